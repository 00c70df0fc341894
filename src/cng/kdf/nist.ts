// NIST's two counter-based derivations. OpenSSL has both, but `node:crypto` exposes neither.
import type { HashAlgorithm, Hasher } from '../primitives/types.js';
import { bigEndian32, digestFrom, joinBlocks } from './blocks.js';

/** The most that SP 800-108 derives: the length in bits must fit 32 bits. */
export const SP800_108_MAX_LENGTH = 0x1fffffff;

/** SP 800-108 in counter mode, with a keyed MAC that stays as it is. `fixedInput` is the label, 0 and the context. */
export function deriveSp800108(keyed: Hasher, fixedInput: Uint8Array, length: number): Uint8Array {
  const bits = bigEndian32(8 * length);
  return joinBlocks(length, (counter) => digestFrom(keyed, bigEndian32(counter), fixedInput, bits));
}

/** The concatenation derivation of SP 800-56A, section 5.8.1. */
export function deriveSp80056a(
  hash: HashAlgorithm,
  secret: Uint8Array,
  otherInfo: Uint8Array,
  length: number,
): Uint8Array {
  return joinBlocks(length, (counter) => hash.digest(bigEndian32(counter), secret, otherInfo));
}
