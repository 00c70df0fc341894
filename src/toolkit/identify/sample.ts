// The parts of a ciphertext that can be looked at. The time that a search takes does not depend on the file's size.
import { asBuffer } from '../../win32/bytes.js';

/** How many bytes from the start show whether a key is right. */
export const HEAD_SIZE = 4096;

/** A ciphertext, of which a pipe or a long text file shows only the two ends. */
export interface Sample {
  /** Left out when the end could not be reached in time. */
  readonly size: number | undefined;
  /** So many bytes from a position, or as many of them as can be had. */
  read(at: number, length: number): Uint8Array;
}

/** The sample of a whole ciphertext. */
export function sampleOf(ciphertext: Uint8Array): Sample {
  return { size: ciphertext.length, read: (at, length) => ciphertext.subarray(at, at + length) };
}

/** A sample without so many bytes at its start and at its end. */
export function trimmed({ size, read }: Sample, start: number, end = 0): Sample {
  const left = size === undefined ? undefined : Math.max(0, size - start - end);
  return { size: left, read: (at, length) => read(start + at, Math.max(0, Math.min(length, (left ?? Infinity) - at))) };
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
