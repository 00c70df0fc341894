// Unsigned big numbers. Keys hold them as big-endian bytes, which can be wiped; a bigint cannot, so it is made only
// for arithmetic that OpenSSL does not offer. None of this is constant-time.
import { asBuffer, fromHex } from '../win32/bytes.js';
import { NTE_BAD_KEY } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { randomBytes } from './primitives/random.js';

/** The bytes needed for so many bits. */
export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

/** A view without the leading zero bytes. */
export function trimmed(number: Uint8Array): Uint8Array {
  let start = 0;
  while (start < number.length && number[start] === 0) start++;
  return start === 0 ? number : number.subarray(start);
}

/** A copy of exactly `length` bytes. A number that does not fit means a malformed key. */
export function padded(number: Uint8Array, length: number): Uint8Array {
  const digits = number.length > length ? trimmed(number) : number;
  if (digits.length > length) fail(NTE_BAD_KEY, `a number of the key takes ${digits.length} bytes where ${length} fit`);
  const result = new Uint8Array(length);
  result.set(digits, length - digits.length);
  return result;
}

/** The position of the highest set bit. */
export function bitLength(number: Uint8Array): number {
  const digits = trimmed(number);
  return digits.length === 0 ? 0 : 8 * digits.length + 24 - Math.clz32(digits[0]);
}

/** Whether the lowest bit is set. */
export function isOdd(number: Uint8Array): boolean {
  return ((number.at(-1) ?? 0) & 1) === 1;
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. */
export function compare(a: Uint8Array, b: Uint8Array): number {
  const [left, right] = [trimmed(a), trimmed(b)];
  return left.length - right.length || Buffer.compare(left, right);
}

/** Big-endian bytes as a bigint. */
export function toBigInt(number: Uint8Array): bigint {
  return BigInt(`0x0${asBuffer(number).toString('hex')}`);
}

/** A bigint as big-endian bytes: `length` of them, or as few as it takes. */
export function fromBigInt(value: bigint, length?: number): Uint8Array {
  const hex = value.toString(16);
  const bytes = fromHex(hex.length % 2 ? `0${hex}` : hex);
  return length === undefined ? bytes : padded(bytes, length);
}

/** The number in the first `bits` bits of a digest, or in all of a shorter one. */
export function leftmostBits(digest: Uint8Array, bits: number): bigint {
  const leading = digest.subarray(0, bytesFor(bits));
  return toBigInt(leading) >> BigInt(Math.max(0, 8 * leading.length - bits));
}

/**
 * The matrix of as many steps of Euclid's algorithm as the first 48 bits of two numbers decide, and of at least one
 * (Lehmer's method: Knuth, volume 2, 4.5.2, algorithm L). It spares most of the divisions of bigints.
 */
function euclidSteps(larger: bigint, smaller: bigint): bigint[] {
  const shift = BigInt(4 * larger.toString(16).length - 48);
  let [u, v, a, b, c, d] = [Number(larger >> shift), Number(smaller >> shift), 1, 0, 0, 1];
  for (;;) {
    const quotient = Math.floor((u + a) / (v + c));
    if (v + c === 0 || quotient !== Math.floor((u + b) / (v + d))) break;
    const [w, e, f] = [u - quotient * v, a - quotient * c, b - quotient * d];
    u = v;
    a = c;
    b = d;
    v = w;
    c = e;
    d = f;
  }
  return b === 0 ? [0n, 1n, 1n, -(larger / smaller)] : [BigInt(a), BigInt(b), BigInt(c), BigInt(d)];
}

/** The inverse of `value`, which is not negative, modulo `modulus`, if there is one. */
export function modInverse(value: bigint, modulus: bigint): bigint | undefined {
  if (modulus < 2n) return undefined;
  let [remainder, next, factor, nextFactor] = [modulus, value % modulus, 0n, 1n];
  while (next !== 0n) {
    const [a, b, c, d] = euclidSteps(remainder, next);
    [remainder, next] = [a * remainder + b * next, c * remainder + d * next];
    [factor, nextFactor] = [a * factor + b * nextFactor, c * factor + d * nextFactor];
  }
  return remainder === 1n ? (factor + modulus) % modulus : undefined;
}

/** A random number from 1 to `limit - 1`, by the extra-bits method of FIPS 186-4, B.1.1. */
export function randomBelow(limit: bigint): bigint {
  const bytes = randomBytes(bytesFor(4 * limit.toString(16).length) + 8);
  const value = (toBigInt(bytes) % (limit - 1n)) + 1n;
  bytes.fill(0);
  return value;
}
