// Runs one row on every peer in turn, again and again, so that a busy moment hits all alike.
import type { Peer, PeerName } from './programs.js';
import { ROWS, type Row } from './rows.js';

/** How many turns each peer gets. Its best counts. */
export const ROUNDS = 12;

/** The least length of a turn in milliseconds: long enough to include the garbage collections that a job causes. */
export const TURN = 80;

// node-forge is only there for scale, and one repetition can take it half a second.
const FORGE_ROUNDS = 3;

/** A row's rates, and ours over the faster of Wine and OpenSSL if either ran. */
export interface Measurement {
  readonly row: Row;
  readonly rates: ReadonlyMap<PeerName, number>;
  readonly ratio: number | undefined;
}

/** The peers that have this job. They must agree on its result, or they are not doing the same work. */
async function prepare(row: Row, peers: ReadonlyMap<PeerName, Peer>): Promise<[PeerName, Peer][]> {
  const able: [PeerName, Peer][] = [];
  let ours: string | undefined;
  for (const [name, peer] of peers) {
    const result = await peer.ask(`prepare ${row.kind} ${row.algorithm}`);
    if (result === 'none') continue;
    ours ??= result;
    if (result !== ours) throw new Error(`${row.title}: wincrypt gives ${ours}, but ${name} gives ${result}`);
    able.push([name, peer]);
  }
  return able;
}

/** Has a peer do every job for a moment. V8 compiles a call that has seen one algorithm better than a real program's. */
export async function useEverything(peer: Peer): Promise<void> {
  for (const { kind, algorithm } of ROWS) {
    await peer.ask(`prepare ${kind} ${algorithm}`);
    await peer.ask(`run ${TURN / 4}`);
  }
}

/** Measures one row. */
export async function measure(row: Row, peers: ReadonlyMap<PeerName, Peer>): Promise<Measurement> {
  const able = await prepare(row, peers);
  const rates = new Map<PeerName, number>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, peer] of able) {
      if (name === 'node-forge' && round >= FORGE_ROUNDS) continue;
      rates.set(name, Math.max(rates.get(name) ?? 0, Number(await peer.ask(`run ${TURN}`))));
    }
  }
  const rival = Math.max(rates.get('Wine') ?? 0, rates.get('OpenSSL') ?? 0);
  return { row, rates, ratio: rival > 0 ? (rates.get('wincrypt') ?? 0) / rival : undefined };
}
