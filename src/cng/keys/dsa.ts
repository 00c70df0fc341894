// DSA over a ready digest, which node:crypto does not offer.
import { NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { bitLength, fromBigInt, leftmostBits, modInverse, padded, toBigInt } from '../numbers.js';
import { isPrime, rsaPublicOperation } from '../primitives/public-key.js';
import { readSignature, signNumber } from './discrete-log.js';
import type { Group } from './group.js';
import { checkGroup, type GroupKey, inGroup } from './group-key.js';

const MAX_ORDER_BITS = 512;
const checkedGroups = new WeakSet<Group>();

/** A power whose exponent is no secret. That is RSA's public operation, with p as the modulus. */
function publicPower({ group, size }: GroupKey, base: Uint8Array, exponent: bigint): bigint {
  return toBigInt(rsaPublicOperation(group.p, fromBigInt(exponent))(padded(base, size)));
}

/** The order q, once it is known to be prime and to be the order of g. */
function orderOf(key: GroupKey): { q: bigint; bits: number } {
  const { group } = key;
  const order = group.q ?? fail(NTE_BAD_KEY, 'the key has no q');
  const [q, bits] = [toBigInt(order), bitLength(order)];
  if (!checkedGroups.has(group)) {
    checkGroup(group);
    if (bits > MAX_ORDER_BITS || !isPrime(q) || publicPower(key, group.g, q) !== 1n) {
      fail(NTE_BAD_KEY, 'q is not the prime order of g');
    }
    checkedGroups.add(group);
  }
  return { q, bits };
}

/** Fails unless the group is sound and the key's own numbers belong to it and to each other. */
export function checkDsaKey(key: GroupKey): void {
  const { q } = orderOf(key);
  if (key.isPrivate) key.checkedSecret();
  else if (!inGroup(key.y, key.group) || publicPower(key, key.y, q) !== 1n) {
    fail(NTE_BAD_KEY, 'the public number y is not a power of g');
  }
}

/** The length of a signature in bytes. */
export function dsaSignatureSize(key: GroupKey): number {
  return 2 * (key.group.q?.length ?? 0);
}

/** Signs a digest. */
export function signDsa(key: GroupKey, digest: Uint8Array): Uint8Array {
  const { q, bits } = orderOf(key);
  const z = leftmostBits(digest, bits);
  return signNumber(q, dsaSignatureSize(key) / 2, key.checkedSecret(), z, (nonce) => key.raiseGenerator(nonce));
}

/** Checks a signature. */
export function verifyDsa(key: GroupKey, digest: Uint8Array, signature: Uint8Array): boolean {
  const { q, bits } = orderOf(key);
  const { p, g } = key.group;
  if (!inGroup(key.y, key.group)) fail(NTE_BAD_KEY, 'the public number y is not between 1 and p');
  const numbers = readSignature(q, dsaSignatureSize(key) / 2, signature);
  if (!numbers) return false;
  const [r, s] = numbers;
  const w = modInverse(s, q) as bigint;
  // Adding q to an exponent changes nothing in the subgroup, and keeps it from being the zero that OpenSSL may refuse.
  const power = (base: Uint8Array, exponent: bigint): bigint => publicPower(key, base, (exponent % q) + q);
  return ((power(g, leftmostBits(digest, bits) * w) * power(key.y, r * w)) % toBigInt(p)) % q === r;
}
