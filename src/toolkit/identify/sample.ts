// The part of a ciphertext that is looked at. It is all that the time depends on, whatever the file's size.
import { asBuffer } from '../../win32/bytes.js';

/** How many bytes are read from the start. */
export const HEAD_SIZE = 4096;
/** How many are read from the end: the last block, and the one that it chains from. */
export const TAIL_SIZE = 32;

/** The two ends of a ciphertext. They may overlap. */
export interface Sample {
  readonly head: Uint8Array;
  /** Left out when the end could not be reached in time. */
  readonly end?: { readonly tail: Uint8Array; readonly size: number };
}

/** The sample of a whole ciphertext. */
export function sampleOf(ciphertext: Uint8Array): Sample {
  return {
    head: ciphertext.subarray(0, HEAD_SIZE),
    end: { tail: ciphertext.subarray(-TAIL_SIZE), size: ciphertext.length },
  };
}

/**
 * Marks the bytes that any key turns into a repeat of earlier ones: repeated blocks, or in CFB repeated registers.
 * Their regularity is the ciphertext's, and says nothing for the key.
 */
export function repeats(ciphertext: Uint8Array, blockSize: number, isCfb: boolean): Uint8Array {
  const marks = new Uint8Array(ciphertext.length);
  if (blockSize === 0) return marks;
  const text = `${isCfb ? '\0'.repeat(blockSize) : ''}${asBuffer(ciphertext).toString('latin1')}`;
  const seen = new Set<string>();
  const step = isCfb ? 1 : blockSize;
  for (let at = 0; at < ciphertext.length; at += step) {
    const input = text.slice(at, at + blockSize);
    if (seen.has(input)) marks.fill(1, at, at + step);
    seen.add(input);
  }
  return marks;
}
