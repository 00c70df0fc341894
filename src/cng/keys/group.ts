// The groups of DSA and Diffie-Hellman, and how new ones are made.
import { copy } from '../../win32/bytes.js';
import { bytesFor, compare, fromBigInt, toBigInt } from '../numbers.js';
import { HASHES } from '../primitives/hashes.js';
import { isPrime, modPow, modpPrime, randomPrime } from '../primitives/public-key.js';
import { randomBytes } from '../primitives/random.js';
import type { HashName } from '../primitives/types.js';

/** What lets anyone check that p and q were generated as FIPS 186 says. */
export interface GroupSeed {
  readonly seed: Uint8Array;
  readonly counter: number;
  /** The hash of FIPS 186-3. Without it the method is that of FIPS 186-2. */
  readonly hash?: HashName;
}

/** A prime p and a generator g, big-endian. DSA adds the generator's order q; X9.42 may add the cofactor j. */
export interface Group {
  readonly bits: number;
  readonly p: Uint8Array;
  readonly g: Uint8Array;
  readonly q?: Uint8Array;
  readonly j?: Uint8Array;
  readonly origin?: GroupSeed;
}

const FIPS_186_2 = { maxBits: 1024, orderBits: 160, tries: 4096 };
const LARGE_ORDER_BITS = 256;

function withGenerator(bits: number, prime: bigint, order: bigint): Group {
  const p = fromBigInt(prime, bytesFor(bits));
  const cofactor = fromBigInt((prime - 1n) / order);
  for (let base = 2n; ; base++) {
    const g = modPow(fromBigInt(base), cofactor, p);
    if (compare(g, Uint8Array.of(1)) > 0) return { bits, p, g, q: fromBigInt(order) };
  }
}

/**
 * The DSA group that a seed leads to, if any: by FIPS 186-2 appendix 2.2, or given a hash by FIPS 186-3 A.1.1.2.
 * The order has as many bits as the seed.
 */
export function dsaGroupFromSeed(bits: number, seed: Uint8Array, hash?: HashName): Group | undefined {
  const algorithm = HASHES[hash ?? 'SHA1'];
  const orderBits = 8 * seed.length;
  const start = toBigInt(seed);
  const hashAt = (offset: number): bigint =>
    toBigInt(algorithm.digest(fromBigInt(BigInt.asUintN(orderBits, start + BigInt(offset)), seed.length)));
  const withTopBit = (value: bigint, length: number): bigint =>
    BigInt.asUintN(length, value) | (1n << BigInt(length - 1));

  const q = withTopBit(hash ? hashAt(0) : hashAt(0) ^ hashAt(1), orderBits) | 1n;
  if (!isPrime(q)) return undefined;
  const digestBits = 8 * algorithm.digestSize;
  let offset = hash ? 1 : 2;
  for (let counter = 0; counter < (hash ? 4 * bits : FIPS_186_2.tries); counter++) {
    let joined = 0n;
    for (let shift = 0; shift < bits; shift += digestBits) joined |= hashAt(offset++) << BigInt(shift);
    const candidate = withTopBit(joined, bits);
    const p = candidate - (candidate % (2n * q)) + 1n;
    if (p >> BigInt(bits - 1) === 1n && isPrime(p))
      return { ...withGenerator(bits, p, q), origin: { seed: copy(seed), counter, hash } };
  }
  return undefined;
}

/** A new DSA group with its seed and counter: FIPS 186-2 up to 1024 bits, and above that FIPS 186-3 with SHA-256. */
export function generateDsaGroup(bits: number): Group {
  const large = bits > FIPS_186_2.maxBits;
  for (;;) {
    const seed = randomBytes(bytesFor(large ? LARGE_ORDER_BITS : FIPS_186_2.orderBits));
    const group = dsaGroupFromSeed(bits, seed, large ? 'SHA256' : undefined);
    if (group) return group;
  }
}

/** A new Diffie-Hellman group whose generator has a large prime order. */
export function generateDhGroup(bits: number): Group {
  const q = randomPrime(bits > FIPS_186_2.maxBits ? LARGE_ORDER_BITS : FIPS_186_2.orderBits);
  return withGenerator(bits, randomPrime(bits, 2n * q), q);
}

/** The standard Diffie-Hellman group of a size, if there is one. */
export function standardDhGroup(bits: number): Group | undefined {
  const p = modpPrime(bits);
  return p && { bits, p, g: fromBigInt(2n, p.length) };
}
