// What BoringSSL refuses to compute, on bigints. None of it is constant-time.
import { nodeCrypto } from '../../win32/node.js';
import { fromBigInt, modInverse, randomBelow, toBigInt } from '../numbers.js';

/** What RFC 2409 (6.1 and 6.2) and RFC 3526 (2) add to the digits of pi to reach a prime, by its size. */
const OAKLEY_OFFSETS: Readonly<Record<number, bigint>> = { 768: 149686n, 1024: 129093n, 1536: 741804n };

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return result;
}

/** A power, as long as the modulus. */
export function publicPower(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array {
  return fromBigInt(power(toBigInt(base), toBigInt(exponent), toBigInt(modulus)), modulus.length);
}

/** RSA's private operation with n, e, d, p, q, dp, dq and qi (RFC 8017, 5.1.2), on a block that is blinded first. */
export function privateOperation(numbers: readonly Uint8Array[]): (block: Uint8Array) => Uint8Array {
  const [n, e, , p, q, dp, dq, qi] = numbers.map(toBigInt);
  return (block) => {
    for (;;) {
      const blind = randomBelow(n);
      const unblind = modInverse(blind, n);
      if (unblind === undefined) continue;
      const input = (toBigInt(block) * power(blind, e, n)) % n;
      const [first, second] = [power(input % p, dp, p), power(input % q, dq, q)];
      const result = second + q * (((first - (second % p) + p) * qi) % p);
      return fromBigInt((result * unblind) % n, block.length);
    }
  };
}

/** The MODP prime of 768 or 1024 bits. The digits of pi in it are taken from that of 1536, which BoringSSL has. */
export function oakleyPrime(bits: number): Uint8Array {
  const frame = (size: number): bigint => 2n ** BigInt(size) - 2n ** BigInt(size - 64) - 1n;
  const pi =
    ((toBigInt(nodeCrypto().getDiffieHellman('modp5').getPrime()) - frame(1536)) >> 64n) - OAKLEY_OFFSETS[1536];
  return fromBigInt(frame(bits) + (((pi >> BigInt(1536 - bits)) + OAKLEY_OFFSETS[bits]) << 64n));
}
