// Follows a key that opens the start of a file through the rest of it, to see whether the program started it again.
import { paddingLength } from '../../cng/padding.js';
import { isBytes } from '../../win32/arguments.js';
import { pack } from '../../win32/bytes.js';
import { CRYPT_MODE_CFB, CRYPT_MODE_ECB } from '../../win32/constants/capi.js';
import { openKey } from '../simple/cipher.js';
import { MAX_HELD } from '../simple/converter.js';
import { encryptedSize } from '../simple/pieces.js';
import type { KeyedRecipe } from '../simple/recipe.js';
import { contentEvidence } from './content.js';
import { Probe } from './probe.js';
import { type Sample, trimmed } from './sample.js';

/** What the rest of a file shows. */
export interface Survey {
  /** The sizes of plaintext after which the program may have passed `Final`, the likeliest first. Mostly there is none. */
  readonly pieceSizes: readonly number[];
  /** About where the plaintext turns into noise, if it does under the best reading. */
  readonly noiseAt?: number;
  /** Whether the first block is noise and what follows is clearly not, as with a wrong IV. */
  readonly startsWithNoise?: boolean;
}

type Window = readonly [start: number, end: number];

/** Pieces of any size are found up to here with RC4 and AES. Past that, only those of a tidy size are. */
const REACH = 1 << 23;
/** The same for the slower ciphers, and for CFB. */
const SLOW_REACH = 1 << 19;
const WINDOW = 48;
/** A window that scores less is taken for noise. */
const SIGNAL_BITS = 8;
/** What it costs to claim pieces of a round size. Another size costs twice that, and more as it grows. */
const ROUND_BITS = 5;
/** Binary data often holds 01 or 02 02, so a size with so little padding costs more. */
const SHORT_PADDING_BITS = 10;
const FURTHER_PIECE_BITS = 4;
const BOUNDARIES = 64;
const MAX_SUSPECTS = 64;
const FINALISTS = 6;
/** A size that scores this close to the best may be the true one. */
const TIE_BITS = 4;
/** The piece size of a program that passed `Final` once. */
const WHOLE = Infinity;
const ROUND_SIZES = [
  ...Array.from({ length: 24 }, (_, power) => 8 << power),
  ...[10, 20, 50, 1024 * 10].flatMap((first) => [1, 10, 100, 1000, 10_000, 100_000].map((factor) => first * factor)),
].filter((size) => size <= MAX_HELD);
/** A tidy size is up to a hundred of one of these. */
const TIDY_UNITS = [10_000, 100_000, 1_000_000, 1 << 14, 1 << 16, 1 << 20, 102_400, 1_024_000];

/** The plaintext of one file under one key, for any piece size. */
class Reader {
  readonly size: number;

  constructor(
    private readonly probe: Probe,
    readonly sample: Sample,
    readonly iv: Uint8Array,
    readonly block = iv.length,
  ) {
    this.size = sample.size ?? Infinity;
  }

  stride(pieceSize: number): number {
    return pieceSize === WHOLE ? WHOLE : encryptedSize(pieceSize, this.block);
  }

  /** The plaintext of a stretch inside one piece, if that can be reached. */
  decrypt(pieceStart: number, [start, end]: Window): Uint8Array | undefined {
    const { block, probe, sample } = this;
    const bytes = sample.read(start, end - start);
    if (bytes.length < end - start) return undefined;
    if (block === 0) return end - pieceStart > REACH ? undefined : probe.decryptStream(start - pieceStart, bytes);
    const before = start === pieceStart ? this.iv : sample.read(start - block, block);
    return before.length === block ? probe.decrypt(before, bytes) : undefined;
  }

  /** A stretch widened to whole blocks, and cut to the file. */
  window(start: number, end: number): Window {
    const step = this.block || 1;
    return [
      Math.max(0, start - (start % step)),
      Math.min(Math.ceil(end / step) * step, this.size - (this.size % step || 0)),
    ];
  }

  /** The evidence, in bits, of a window if pieces have this size: that of their padding, and that of the rest. */
  evidence(pieceSize: number, [start, end]: Window): number {
    const stride = this.stride(pieceSize);
    const skipped = new Uint8Array(Math.max(0, end - start));
    const parts: Uint8Array[] = [];
    let paddingBits = 0;
    for (let at = start; at < end; ) {
      const pieceStart = at - (at % stride);
      // A stretch is also cut where RC4's reach ends, so that what two readings share is scored alike under both.
      const isInReach = this.block === 0 && at < pieceStart + REACH;
      const stop = Math.min(end, pieceStart + (isInReach ? Math.min(stride, REACH) : stride));
      const bytes = this.decrypt(pieceStart, [at, stop]);
      if (!bytes) {
        skipped.fill(1, at - start, stop - start);
      } else if (this.block > 0 && stop === pieceStart + stride && stop < this.size) {
        if (paddingLength(bytes, this.block) !== stride - pieceSize) return -Infinity;
        skipped.fill(1, stop - start - (stride - pieceSize), stop - start);
        paddingBits += 8 * (stride - pieceSize);
      } else if (this.block > 0 && stop === this.size && pieceSize !== WHOLE) {
        const padding = paddingLength(bytes, this.block);
        if (padding === 0 || stop - pieceStart - padding > pieceSize) return -Infinity;
      }
      parts.push(bytes ?? new Uint8Array(stop - at));
      at = stop;
    }
    // Compressed data is as likely as not, so two kinds of noise score the same.
    const bits = contentEvidence(pack(...parts), skipped);
    return paddingBits + (bits > 40 ? bits : Math.log2(1 + 2 ** bits));
  }

  /** How many of the first pieces can be seen to end in the padding of this size. It is 0 if one does not. */
  paddedPieces(pieceSize: number): number {
    const stride = this.stride(pieceSize);
    let count = 0;
    for (let end = stride; end < this.size && count < BOUNDARIES; end += stride, count++) {
      const last = this.decrypt(end - stride, [end - this.block, end]);
      if (!last) break;
      if (paddingLength(last, this.block) !== stride - pieceSize) return 0;
    }
    return count;
  }

  /** Whether the plaintext from a position on is no noise. */
  hasSignal(pieceSize: number, at: number): boolean {
    return this.evidence(pieceSize, this.window(at, at + WINDOW)) > SIGNAL_BITS;
  }

  /** The places that tell most about a piece size: the first two boundaries, the last one, and the end. */
  windowsFor(pieceSize: number): Window[] {
    const stride = this.stride(pieceSize);
    const ends = this.size === Infinity ? [] : [Math.floor((this.size - 1) / stride) * stride, this.size];
    return [stride, 2 * stride, ...ends].filter((at) => at <= this.size).map((at) => this.window(at - 32, at + WINDOW));
  }

  /** About where the last plaintext that is not noise starts, and whether noise follows it. */
  lastSignal(pieceSize: number): { at: number; isFollowedByNoise: boolean } {
    const reach = Math.min(this.size, this.block === 0 && pieceSize > REACH ? REACH : Infinity);
    const isSignal = (at: number): boolean => this.hasSignal(pieceSize, at);
    const places = [];
    for (
      let at = 0;
      at < reach - WINDOW && this.sample.read(at, WINDOW).length === WINDOW;
      at += Math.max(32, Math.floor(at / 4))
    )
      places.push(at);
    if (reach - WINDOW > 0 && reach < Infinity && this.sample.read(reach - WINDOW, WINDOW).length === WINDOW)
      places.push(reach - WINDOW);
    const last = places.findLastIndex(isSignal);
    let [good, bad] = [places[last] ?? 0, places[last + 1] ?? 0];
    while (bad - good > 16) {
      const middle = Math.floor((good + bad) / 2);
      [good, bad] = isSignal(middle) ? [middle, bad] : [good, middle];
    }
    return { at: good, isFollowedByNoise: last + 1 < places.length && this.size > 2 * WINDOW };
  }
}

/** The sizes that are worth weighing: the round ones, and where the signal of RC4 ends or a block ends like padding. */
function suspects(reader: Reader, reach: number): number[] {
  const { block } = reader;
  const sizes = new Set(ROUND_SIZES);
  if (block === 0) {
    const { at } = reader.lastSignal(WHOLE);
    for (let size = at + 1; size <= at + 2 * WINDOW; size++) {
      // So many sizes would fit the end of a compressed file by chance, so each must show itself at its first boundary.
      if (size + WINDOW > reader.size || reader.hasSignal(size, size)) sizes.add(size);
    }
  } else {
    const plaintext =
      reader.decrypt(0, reader.window(0, reader.sample.read(0, reach).length - block + 1)) ?? new Uint8Array(0);
    for (let end = block; end <= plaintext.length; end += block) {
      const padding = plaintext[end - 1] > block ? 0 : paddingLength(plaintext.subarray(end - block, end), block);
      if (padding > 0 && padding < end) sizes.add(end - padding);
    }
  }
  for (const unit of TIDY_UNITS) {
    for (let size = unit; size <= Math.min(100 * unit, MAX_HELD, reader.size); size += unit) {
      if (size > reach && (block > 0 || reader.hasSignal(size, size))) sizes.add(size);
    }
  }
  const fitting = [...sizes].filter((size) => reader.stride(size) < reader.size).sort((a, b) => a - b);
  if (block === 0) return fitting;
  // Every multiple of the true size has its padding too.
  const kept: number[] = [];
  for (const size of fitting) {
    const isMultiple = kept.some((smaller) => reader.stride(size) % reader.stride(smaller) === 0);
    const paddingBytes = isMultiple ? 0 : reader.paddedPieces(size) * (reader.stride(size) - size);
    if (paddingBytes > (ROUND_SIZES.includes(size + 1) ? 0 : 1) && kept.length < MAX_SUSPECTS) kept.push(size);
  }
  return kept;
}

function merged(windows: readonly Window[]): Window[] {
  const result: Window[] = [];
  for (const [start, end] of windows.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) result[result.length - 1] = [last[0], Math.max(last[1], end)];
    else result.push([start, end]);
  }
  return result;
}

/** What speaks for a size before its windows are read: how usual it is, and the padded pieces that they leave out. */
function priorOf(reader: Reader, size: number): number {
  const cost = ROUND_SIZES.includes(size) ? ROUND_BITS : 2 * ROUND_BITS + Math.log2(1 + size / 8);
  if (reader.block === 0) return -cost;
  const further = Math.max(0, reader.paddedPieces(size) - 2) * FURTHER_PIECE_BITS;
  const padding = reader.stride(size) - size;
  if (padding === 1 && ROUND_SIZES.includes(size + 1)) return further - SHORT_PADDING_BITS;
  return further - cost - (padding <= 2 && cost > ROUND_BITS ? SHORT_PADDING_BITS : 0);
}

/** The sizes that explain some windows better than one `Final` does, the best first. */
function ranked(
  reader: Reader,
  sizes: readonly number[],
  windowsFor: (size: number) => Window[],
): { size: number; gain: number }[] {
  const gainOf = (size: number): number => {
    let gain = priorOf(reader, size);
    for (const window of merged(windowsFor(size))) {
      gain += reader.evidence(size, window);
      if (gain === -Infinity) break;
      gain -= reader.evidence(WHOLE, window);
    }
    return gain;
  };
  return sizes
    .map((size) => ({ size, gain: gainOf(size) }))
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain);
}

/** Looks for pieces and for noise. The sample has no wrapper or header, and the recipe no piece size. */
export function survey(sample: Sample, recipe: KeyedRecipe): Survey {
  const { context, key, plan } = openKey(recipe);
  return context.use(() => {
    const block = plan.cipher.blockSize;
    const iv = isBytes(plan.iv) ? plan.iv : plan.iv ? sample.read(0, block) : new Uint8Array(block);
    if (iv.length < block) return { pieceSizes: [] };
    const reader = new Reader(new Probe(context, key), trimmed(sample, plan.iv === 'leading' ? block : 0), iv);
    const isQuick = block !== 8 && plan.mode !== CRYPT_MODE_CFB;
    const good = ranked(reader, suspects(reader, isQuick ? REACH : SLOW_REACH), (size) => reader.windowsFor(size)).map(
      ({ size }) => size,
    );
    // A multiple of the true size does well at its own boundaries, so the best are weighed again on the same windows.
    const finalists = good.filter((size, index) => index < FINALISTS || good[0] % size === 0);
    const best = ranked(reader, finalists, () => finalists.flatMap((size) => reader.windowsFor(size)));
    const pieceSizes = best.filter(({ gain }) => gain > best[0].gain - TIE_BITS).map(({ size }) => size);
    const { at, isFollowedByNoise } = reader.lastSignal(pieceSizes[0] ?? WHOLE);
    const [size] = pieceSizes;
    const isUnconfirmed = block === 0 && size + WINDOW <= reader.size && !reader.hasSignal(size, size);
    const first = block > 0 && plan.mode !== CRYPT_MODE_ECB ? reader.decrypt(0, [0, block]) : undefined;
    const startsWithNoise =
      first &&
      contentEvidence(first, new Uint8Array(block)) < -SIGNAL_BITS / 2 &&
      reader.evidence(WHOLE, reader.window(block, block + WINDOW)) > 4 * SIGNAL_BITS;
    return { pieceSizes, startsWithNoise, noiseAt: isUnconfirmed ? size : isFollowedByNoise ? at : undefined };
  });
}
