// How much likelier some bytes are as a plaintext than as the noise that a wrong key gives.
//
// Each model below is a probability distribution for the next byte, and the bytes may switch between models. Because
// the probabilities add up to one, noise scores n bits or more with a chance of at most 2^-n, whatever the models are.

/** What the models may know of the bytes so far. */
interface History {
  readonly bytes: Uint8Array;
  readonly counts: Uint16Array;
  index: number;
  /** The latest UTF-8 lead byte, and how many of its continuation bytes are still to come. */
  lead: number;
  owed: number;
}

type Model = (byte: number, history: History) => number;
type Share = readonly [members: string | readonly [first: number, last: number] | Float64Array, weight: number];

/** The chance, at each byte, of moving to any one other model. */
const SWITCH = 2 ** -10;
/** The chance that a plaintext starts as prose. */
const PROSE_SHARE = 0.4;

/** A distribution over bytes in which each group of bytes, or each other distribution, has its share. */
function distribution(...shares: readonly Share[]): Float64Array {
  const table = new Float64Array(256);
  const total = shares.reduce((sum, [, weight]) => sum + weight, 0);
  for (const [members, weight] of shares) {
    if (members instanceof Float64Array) {
      for (let byte = 0; byte < 256; byte++) table[byte] += (members[byte] * weight) / total;
      continue;
    }
    const bytes =
      typeof members === 'string'
        ? [...members].map((character) => character.charCodeAt(0))
        : Array.from({ length: members[1] - members[0] + 1 }, (_, index) => members[0] + index);
    for (const byte of bytes) table[byte] += weight / total / bytes.length;
  }
  return table;
}

function createModels(): readonly Model[] {
  const ANY = [0, 0xff] as const;
  const printable = distribution([[0x20, 0x7e], 95], ['\r\n\t', 3], ['\0', 0.5], [ANY, 0.1]);
  const prose = distribution(
    [' ', 14],
    ['etaoinsr', 42],
    ['hldcum', 16],
    ['fpgwyb', 8],
    [[0x41, 0x5a], 5],
    [[0x30, 0x39], 4],
    ['.,\r\n', 4],
    [printable, 7],
    [[0xc0, 0xff], 1],
  );
  const numbers = distribution([[0x30, 0x39], 60], ['abcdefABCDEF', 12], [' ,.;:-/\r\n\t', 18], [printable, 10]);
  const token = distribution([[0x61, 0x7a], 44], [[0x41, 0x5a], 34], [[0x30, 0x39], 15], ['+/= ', 4], [printable, 3]);
  const alphabet = distribution([[0xe0, 0xff], 52], [[0xc0, 0xdf], 18], [' ', 12], [prose, 10], [[0x80, 0xff], 8]);
  const doubleByte = distribution([[0x81, 0x83], 14], [[0xa1, 0xfe], 60], [[0x40, 0xfe], 20], [prose, 6]);
  const binary = distribution(['\0', 36], ['\xff', 4], [[1, 0x20], 16], [printable, 16], [ANY, 28]);
  const utf8Start = distribution([prose, 55], [[0xc2, 0xdf], 20], [[0xe0, 0xef], 23], ['\xf0', 2]);
  const utf8Rest = distribution([[0x80, 0xbf], 999], [ANY, 1]);
  const lowAlphabet = distribution([[0x20, 0x5f], 60], [[0xb0, 0xef], 20], [ANY, 20]);
  const anyRow = distribution(['\0', 70], [[1, 6], 20], [' ', 4], [ANY, 6]);
  const asianRow = distribution([[0x4e, 0x9f], 55], ['\x30', 22], [[0xac, 0xd7], 12], ['\0\xff', 10], [ANY, 1]);

  /** A model that guesses one byte, with that confidence, and leaves the rest to a distribution. */
  const guess = (byte: number, guessed: number | undefined, confidence: number, rest: number): number =>
    guessed === undefined ? rest : (byte === guessed ? confidence : 0) + (1 - confidence) * rest;
  const utf16 =
    (highAt: number): Model =>
    (byte, { bytes, index }) => {
      if (index % 2 === highAt) return guess(byte, index < 2 ? undefined : bytes[index - 2], 0.75, anyRow[byte]);
      return index > 0 && bytes[index - 1] !== 0 ? lowAlphabet[byte] : 0.9 * prose[byte] + 0.1 * lowAlphabet[byte];
    };
  return [
    // First comes noise itself, which a plaintext may turn into (compressed data) but does not start as; then prose.
    () => 1 / 256,
    ...[prose, printable, numbers, token, alphabet, doubleByte, binary].map(
      (table): Model =>
        (byte) =>
          table[byte],
    ),
    (byte, { lead, owed }) => (owed > 0 ? utf8Rest[byte] : guess(byte, lead || undefined, 0.4, utf8Start[byte])),
    utf16(1),
    utf16(0),
    (byte, { index }) => (index % 2 === 1 ? asianRow[byte] : 1 / 256),
    // Runs and counters, then records of 32-bit numbers, then whatever bytes have come often.
    (byte, { bytes, index }) =>
      guess(byte, index < 2 ? undefined : (2 * bytes[index - 1] - bytes[index - 2]) & 0xff, 0.8, binary[byte]),
    (byte, { bytes, index }) => guess(byte, index < 4 ? undefined : bytes[index - 4], 0.5, binary[byte]),
    (byte, { counts, index }) => (counts[byte] + 16 * binary[byte]) / (index + 16),
  ];
}

/** The arrays are reused, since making them costs more than a short call does. */
let shared: { models: readonly Model[]; weights: Float64Array; counts: Uint16Array } | undefined;

/**
 * The evidence, in bits, that at most 65535 bytes are not noise; negative if they look more like noise. Bytes that are
 * marked in `skipped` have been accounted for in another way, and anything may follow them. Reading stops once
 * the evidence is below `floor`.
 */
export function contentEvidence(bytes: Uint8Array, skipped: Uint8Array, floor = -Infinity): number {
  if (!shared) {
    const models = createModels();
    shared = { models, weights: new Float64Array(models.length), counts: new Uint16Array(256) };
  }
  const { models, weights, counts } = shared;
  const count = models.length;
  weights.fill((1 - PROSE_SHARE) / (count - 2));
  weights[0] = 0;
  weights[1] = PROSE_SHARE;
  const history: History = { bytes, counts: counts.fill(0), index: 0, lead: 0, owed: 0 };
  let bits = 0;
  for (let index = 0; index < bytes.length && bits >= floor; index++) {
    const byte = bytes[index];
    history.index = index;
    if (skipped[index]) {
      weights.fill(1 / count);
    } else {
      let total = 0;
      for (let model = 0; model < count; model++) {
        weights[model] *= models[model](byte, history);
        total += weights[model];
      }
      bits += Math.log2(256 * total);
      const keep = (1 - count * SWITCH) / total;
      for (let model = 0; model < count; model++) weights[model] = weights[model] * keep + SWITCH;
    }
    history.counts[byte]++;
    if (byte >= 0xc2 && byte <= 0xf4) history.lead = byte;
    history.owed = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc2 ? 1 : byte >= 0x80 ? history.owed - 1 : 0;
  }
  return bits;
}

/** How many bytes `mayBeContent` looks at. */
export const GLIMPSE = 16;

/**
 * A test that is a hundred times as quick as the models, for the many trials that are unlikely. It passes text and small
 * numbers: ASCII or UTF-8, high bytes throughout, or the rows of Asian UTF-16. Of noise it passes one in twenty.
 */
export function mayBeContent(bytes: Uint8Array, start = 0): boolean {
  const length = Math.min(GLIMPSE, bytes.length - start);
  let strays = 0;
  let lows = 0;
  let oddRows = 0;
  let owed = 0;
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index];
    if (byte < 0x80) {
      if (byte !== 0x20) lows++;
      if (owed > 0) strays++;
      owed = 0;
    } else if (byte < 0xc0 && owed > 0) {
      owed--;
    } else {
      if (owed > 0 || byte < 0xc2 || (byte > 0xef && byte < 0xff)) strays++;
      owed = byte < 0xc2 || byte > 0xef ? 0 : byte < 0xe0 ? 1 : 2;
    }
    if (index % 2 === 1 && (byte < 0x4e ? byte !== 0 && byte !== 0x30 : byte > 0xd7 && byte < 0xff)) oddRows++;
  }
  return 8 * strays <= length || 5 * lows <= length || oddRows === 0;
}
