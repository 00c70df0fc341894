// RSA encryption, big-endian (RFC 8017, 7). Too much plaintext fails with NTE_BAD_LEN, a ciphertext that does not open
// with NTE_BAD_DATA. Unpadding looks at every byte and branches only on the verdict.
import { copy } from '../../win32/bytes.js';
import { NTE_BAD_DATA, NTE_BAD_LEN } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { fillRandom } from '../primitives/random.js';
import type { HashAlgorithm } from '../primitives/types.js';
import { applyMask } from './mgf1.js';
import type { RsaKey } from './rsa.js';

const PKCS1_MIN_FILLER = 8;

/** OAEP's parameters. Where they may be left out, the padding is PKCS #1 v1.5. */
export interface Oaep {
  readonly hash: HashAlgorithm;
  readonly label: Uint8Array;
  /** The hash of MGF1, where it is another. */
  readonly maskHash?: HashAlgorithm;
}

/** The most plaintext that one block holds; negative when the key is too small for the padding. */
function rsaCapacity(key: RsaKey, oaep?: Oaep): number {
  return key.size - (oaep ? 2 * oaep.hash.digestSize + 2 : PKCS1_MIN_FILLER + 3);
}

/** Fails unless so much plaintext fits one block. */
export function checkRsaCapacity(key: RsaKey, length: number, oaep?: Oaep): void {
  const capacity = rsaCapacity(key, oaep);
  if (length > capacity) {
    fail(
      NTE_BAD_LEN,
      `a ${key.bits}-bit key encrypts at most ${Math.max(capacity, 0)} bytes with this padding, not ${length}`,
    );
  }
}

/** Encrypts one block. `fillerTail` replaces the end of the PKCS #1 filler, as SSL 2 asks. */
export function rsaEncrypt(key: RsaKey, message: Uint8Array, oaep?: Oaep, fillerTail?: Uint8Array): Uint8Array {
  checkRsaCapacity(key, message.length, oaep);
  const block = new Uint8Array(key.size);
  const separator = key.size - message.length - 1;
  block.set(message, separator + 1);
  if (oaep) {
    const [seed, data] = oaepParts(block, oaep.hash);
    fillRandom(seed);
    data.set(oaep.hash.digest(oaep.label));
    block[separator] = 1;
    applyMask(oaep.maskHash ?? oaep.hash, seed, data);
    applyMask(oaep.maskHash ?? oaep.hash, data, seed);
  } else {
    block[1] = 2;
    fillRandom(block.subarray(2, separator));
    for (let index = 2; index < separator; index++) {
      while (block[index] === 0) fillRandom(block.subarray(index, index + 1));
    }
    if (fillerTail) block.set(fillerTail, separator - fillerTail.length);
  }
  try {
    return key.applyPublic(block);
  } finally {
    block.fill(0);
  }
}

/** Decrypts one block. */
export function rsaDecrypt(key: RsaKey, ciphertext: Uint8Array, oaep?: Oaep): Uint8Array {
  const block = key.applyPrivate(ciphertext);
  const start = rsaCapacity(key, oaep) < 0 ? 0 : oaep ? oaepMessageStart(block, oaep) : pkcs1MessageStart(block);
  const message = copy(block.subarray(start));
  block.fill(0);
  if (start !== 0) return message;
  message.fill(0);
  return fail(
    NTE_BAD_DATA,
    `the block has no ${oaep ? 'OAEP' : 'PKCS #1'} padding: the key, the byte order or the padding mode is not the one it was encrypted with`,
  );
}

function oaepParts(block: Uint8Array, hash: HashAlgorithm): [seed: Uint8Array, data: Uint8Array] {
  return [block.subarray(1, 1 + hash.digestSize), block.subarray(1 + hash.digestSize)];
}

/** All ones for a zero byte, else 0. */
function zeroMask(byte: number): number {
  return (byte - 1) >> 31;
}

/** Where the message starts, or 0 for bad padding. */
function pkcs1MessageStart(block: Uint8Array): number {
  let start = 0;
  let searching = -1;
  for (let index = 2; index < block.length; index++) {
    const found = searching & zeroMask(block[index]);
    start |= found & (index + 1);
    searching &= ~found;
  }
  const tooEarly = (start - PKCS1_MIN_FILLER - 3) >> 31;
  return start & zeroMask(block[0] | (block[1] ^ 2)) & ~tooEarly;
}

/** Unmasks the block; gives where the message starts, or 0 for bad padding. */
function oaepMessageStart(block: Uint8Array, { hash, label, maskHash = hash }: Oaep): number {
  const [seed, data] = oaepParts(block, hash);
  applyMask(maskHash, data, seed);
  applyMask(maskHash, seed, data);
  let wrong = block[0];
  for (const [index, byte] of hash.digest(label).entries()) wrong |= byte ^ data[index];
  let start = 0;
  let searching = -1;
  for (let index = 1 + 2 * hash.digestSize; index < block.length; index++) {
    const found = searching & ~zeroMask(block[index]);
    wrong |= found & (block[index] ^ 1);
    start |= found & (index + 1);
    searching &= ~found;
  }
  return start & zeroMask(wrong);
}
