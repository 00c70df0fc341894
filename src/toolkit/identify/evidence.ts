// Weighs one trial decryption. Everything is in bits: n bits is what a wrong key reaches once in 2^n tries.
import { asBuffer } from '../../win32/bytes.js';
import { contentEvidence } from './content.js';
import { findSignature, type Signature } from './signatures.js';

/** What speaks for a plaintext. */
export interface Evidence {
  readonly bits: number;
  readonly signature?: Signature;
  readonly hasKnownText: boolean;
}

/** The share of plaintexts that look like noise, as compressed data does. It bounds what such a look can cost. */
const NOISY_SHARE = 1 / 16;

/** Where one of the known texts is. A text that runs past a cut-off sample counts if it starts the plaintext. */
function findKnown(
  plaintext: Uint8Array,
  known: readonly Uint8Array[],
  isCut: boolean,
): { at: number; length: number } | undefined {
  if (known.length === 0) return undefined;
  const bytes = asBuffer(plaintext);
  for (const text of known) {
    const sought = isCut ? text.subarray(0, bytes.length) : text;
    const at = bytes.indexOf(sought);
    if (at >= 0 && sought.length > 0) return { at, length: sought.length };
  }
  return undefined;
}

/** Options of `weigh`. */
export interface WeighOptions {
  /** The known plaintext, in each encoding. */
  readonly known: readonly Uint8Array[];
  /** Whether the plaintext goes on after these bytes. */
  readonly isCut: boolean;
  /** Marks the bytes that prove nothing. */
  readonly skipped: Uint8Array;
  /** How many bytes the content models read. */
  readonly limit: number;
  /** They give up once the evidence is this low. */
  readonly floor?: number;
}

/** The evidence in a plaintext: its content, its signature and the known text, with no byte counted twice. */
export function weigh(plaintext: Uint8Array, { known, isCut, skipped, limit, floor }: WeighOptions): Evidence {
  const content = (marks: Uint8Array): number => {
    const bits = contentEvidence(plaintext.subarray(0, limit), marks, floor);
    return bits > 40 ? bits : Math.log2((1 - NOISY_SHARE) * 2 ** bits + NOISY_SHARE);
  };
  const plain = content(skipped);
  const signature = findSignature(plaintext);
  const found = findKnown(plaintext, known, isCut);
  if (!signature && !found) return { bits: plain, hasKnownText: false };

  const marks = new Uint8Array(skipped);
  const claim = (start: number, length: number): number => {
    const fresh = marks.subarray(start, start + length).filter((mark) => mark === 0).length;
    marks.fill(1, start, start + length);
    return 8 * fresh;
  };
  let bits = 0;
  // Known text is as likely to be at the start as anywhere else.
  if (found)
    bits += claim(found.at, found.length) - Math.log2(2 * known.length * (found.at === 0 ? 1 : plaintext.length));
  if (signature) bits += Math.max(0, claim(0, signature.length) - signature.cost);
  return { bits: Math.max(plain, bits + content(marks)), signature, hasKnownText: found !== undefined };
}
