// Builds and starts the programs that are measured. None of them runs under tsx.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { KeyObject } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { buildSync } from 'esbuild';
import { convertKey } from 'wincrypt/simple';
import { ROOT } from '../test/support/files.js';
import { generatePair } from '../test/support/node-keys.js';
import { compileExe } from '../test/wine/support/index.js';
import { wineEnvironment, winePrefix } from '../test/wine/support/setup.js';

/** Where the programs run. It is inside the package, so that they can import it by its name. */
export const FOLDER = join(ROOT, '.cache/bench');

/** The environment without anything that would give Node flags or change the emulator. */
export const PLAIN_ENVIRONMENT: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => name !== 'NODE_OPTIONS' && !name.startsWith('WINCRYPT_')),
);

/** Turns a source file in bench/ into a script for plain Node, and gives its path. */
export function buildScript(source: string): string {
  const outfile = join(FOLDER, `${basename(source, '.ts')}.js`);
  const entryPoints = [join(ROOT, 'bench', source)];
  buildSync({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  return outfile;
}

/** A running program that answers a line with a line (see peers/serve.ts). */
export class Peer {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncIterator<string>;
  #complaints = '';

  constructor(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
    this.#child = spawn(command, args, { cwd: FOLDER, env: { ...PLAIN_ENVIRONMENT, ...env } });
    const complain = (text: unknown): void => {
      this.#complaints += String(text);
    };
    this.#child.on('error', complain).stderr.on('data', complain);
    this.#child.stdin.on('error', complain);
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  /** Sends a request and waits for the answer. */
  async ask(request: string): Promise<string> {
    this.#child.stdin.write(`${request}\n`);
    const { value, done } = await this.#lines.next();
    if (done) throw new Error(`${this.#child.spawnargs.join(' ')} ended at "${request}":\n${this.#complaints}`);
    return value;
  }

  /** Lets the program end. Wine's server would keep the pipes open for some seconds more. */
  close(): void {
    this.#child.stdin.end();
    this.#child.stdout.destroy();
    this.#child.stderr.destroy();
  }
}

/** How each peer is started, in the order of the table's columns. */
const STARTERS = {
  wincrypt: () => new Peer(process.execPath, [buildScript('peers/wincrypt.ts')]),
  Wine: () => new Peer('wine', [compileExe(join(ROOT, 'bench/peers/wine.c'), ['-O2'])], wineEnvironment(winePrefix())),
  OpenSSL: () => new Peer(process.execPath, ['--openssl-legacy-provider', buildScript('peers/openssl.ts')]),
  'node-forge': () => new Peer(process.execPath, [buildScript('peers/forge.ts')]),
};

/** The name of a column. */
export type PeerName = keyof typeof STARTERS;

/** Every column. */
export const PEER_NAMES = Object.keys(STARTERS) as PeerName[];

/** Writes new keys for all the peers, each as PEM and as a private blob. */
function writeKeys(): void {
  const write = (
    name: string,
    { privateKey }: { privateKey: KeyObject },
    format: 'capi' | 'cng',
    keySpec?: 'exchange',
  ): void => {
    const pem = privateKey.export({ format: 'pem', type: 'pkcs8' });
    writeFileSync(join(FOLDER, `${name}.pem`), pem);
    writeFileSync(join(FOLDER, `${name}.blob`), convertKey(pem, format, { keySpec }));
  };
  const p256 = generatePair('ec', { namedCurve: 'P-256' });
  mkdirSync(FOLDER, { recursive: true });
  write('RSA', generatePair('rsa', { modulusLength: 2048 }), 'capi', 'exchange');
  write('DSA', generatePair('dsa', { modulusLength: 1024, divisorLength: 160 }), 'cng');
  write('P256', p256, 'cng');
  write('P384', generatePair('ec', { namedCurve: 'P-384' }), 'cng');
  write('P256-exchange', p256, 'cng', 'exchange');
  write('peer', generatePair('ec', { namedCurve: 'P-256' }), 'cng', 'exchange');
}

/** Starts every peer. One that cannot run here is reported and left out. */
export async function startPeers(): Promise<Map<PeerName, Peer>> {
  writeKeys();
  const peers = new Map<PeerName, Peer>();
  for (const name of PEER_NAMES) {
    try {
      const peer = STARTERS[name]();
      await peer.ask('prepare encrypt DES');
      peers.set(name, peer);
    } catch (error) {
      if (name === 'wincrypt') throw error;
      console.error(`${name} is skipped. ${(error as Error).message}`);
    }
  }
  return peers;
}
