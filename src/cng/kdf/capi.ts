// The derivation behind CryptDeriveKey, BCryptDeriveKeyCapi and CAPI_KDF.
import { wipeSmall } from '../../win32/bytes.js';
import type { HashAlgorithm } from '../primitives/types.js';

const PAD_SIZE = 64;
const PADS = [0x36, 0x5c];
const SHA2_MIN_DIGEST = 32;

/**
 * Whether a key for AES is expanded although the digest would have been enough: it is with every hash but SHA-2
 * (seen on Windows with AES-128 from MD5 and from SHA-1).
 */
export function expandsForAes(hash: HashAlgorithm): boolean {
  return hash.digestSize < SHA2_MIN_DIGEST;
}

/**
 * The first `length` bytes of the digest, or of its expansion: the hashes of the digest XORed into 64 bytes of 0x36
 * and of 0x5C. The digest is expanded when it is too short, or when `expand` says so. `length` is at most twice the digest.
 */
export function capiKdf(hash: HashAlgorithm, digest: Uint8Array, length: number, expand: boolean): Uint8Array {
  const key = new Uint8Array(length);
  if (length <= digest.length && !expand) {
    for (let index = 0; index < length; index++) key[index] = digest[index];
    return key;
  }
  const block = new Uint8Array(PAD_SIZE);
  for (let half = 0, offset = 0; offset < length; half++) {
    block.fill(PADS[half]);
    for (let index = 0; index < digest.length; index++) block[index] ^= digest[index];
    const expanded = hash.digest(block);
    for (let index = 0; index < expanded.length && offset < length; index++) key[offset++] = expanded[index];
    wipeSmall(expanded);
  }
  block.fill(0);
  return key;
}
