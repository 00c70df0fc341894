// What the key derivations have in common: output made of numbered blocks.
import { wipeSmall } from '../../win32/bytes.js';
import { pieceOf } from '../primitives/pieces.js';
import type { Hasher } from '../primitives/types.js';

/** A 32-bit number, big-endian. */
export function bigEndian32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  for (let index = 0; index < 4; index++) bytes[index] = value >>> (24 - 8 * index);
  return bytes;
}

/** The digest of the parts under a copy of `start`, which stays as it is. */
export function digestFrom(start: Hasher, ...parts: readonly Uint8Array[]): Uint8Array {
  const hasher = start.clone();
  for (const part of parts) hasher.update(part);
  const digest = hasher.digest();
  hasher.wipe();
  return digest;
}

/** Makes `length` bytes of blocks 1, 2 and so on, each of which may depend on the one before. */
export function joinBlocks(length: number, next: (counter: number, previous: Uint8Array) => Uint8Array): Uint8Array {
  const output = new Uint8Array(length);
  let previous: Uint8Array = new Uint8Array(0);
  for (let at = 0, counter = 1; at < length; at += previous.length, counter++) {
    const block = next(counter, previous);
    output.set(pieceOf(block, 0, length - at), at);
    wipeSmall(previous);
    previous = block;
  }
  wipeSmall(previous);
  return output;
}

/** Runs `work` with a keyed hash, which is then wiped. */
export function withMac<T>(mac: Hasher, work: (mac: Hasher) => T): T {
  try {
    return work(mac);
  } finally {
    mac.wipe();
  }
}
