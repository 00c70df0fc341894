// The S-box of AES by vector permutes, so that no address depends on a secret (the method of M. Hamburg, "Accelerating
// AES with vector permute instructions", 2009). A byte is written as i·t + j/t, with i and j in the subfield of 16
// elements and t of order 17. With k = i + j and a = (t + 1/t)², its inverse is α/u + β/v, where
//   u = j + 1/(1/i + a/k),  α = (1/t + 1/(t + 1/t))/a,
//   v = i + 1/(1/j + a/k),  β = (t + 1/(t + 1/t))/a.
// Every division is then a table of 16 bytes. 1/0 is an index out of range, which a swizzle in turn takes to 0.
import { WINDOW } from './layout';

const INFINITY: u8 = 0x80;
const ONE_OVER: usize = memory.data(16, 16);
const A_OVER: usize = memory.data(16, 16);

// The tables of one direction: from a byte's two halves to i and k, and from u and v to the two terms of the result.
const FROM_LOW: usize = 0;
const FROM_HIGH: usize = 16;
const FROM_U: usize = 32;
const FROM_V: usize = 48;
const FORWARD: usize = memory.data(64, 16);
const BACKWARD: usize = memory.data(64, 16);

const AFFINE_CONSTANT: u8 = 0x63;

/** Multiplies by x in GF(2^8). */
export function doubled(byte: u8): u8 {
  return (byte << 1) ^ ((byte >> 7) * 0x1b);
}

function times(left: u8, right: u8): u8 {
  return right === 0 ? 0 : ((right & 1) * left) ^ times(doubled(left), right >> 1);
}

function power(base: u8, exponent: i32): u8 {
  return exponent === 0 ? 1 : times(exponent & 1 ? base : 1, power(times(base, base), exponent >> 1));
}

function over(dividend: u8, divisor: u8): u8 {
  return times(dividend, power(divisor, 254));
}

/** The linear part of the S-box's affine map (FIPS 197, 5.1.1). */
function spread(byte: u8): u8 {
  const twice = <u32>byte * 0x0101;
  return <u8>(twice ^ (twice >> 7) ^ (twice >> 6) ^ (twice >> 5) ^ (twice >> 4));
}

// While the tables are made, the window holds the subfield's elements by their numbers, those numbers by the element,
// and i and k by the byte, as it is and after the affine map.
const ELEMENTS: usize = WINDOW;
const NUMBERS: usize = WINDOW + 256;
const PLAIN: usize = WINDOW + 512;
const MAPPED: usize = WINDOW + 768;

function fillInputs(tables: usize, coordinates: usize): void {
  for (let half: usize = 0; half < 16; half++) {
    store<u8>(tables + half, load<u8>(coordinates + half), FROM_LOW);
    store<u8>(tables + half, load<u8>(coordinates + (half << 4)) ^ load<u8>(coordinates), FROM_HIGH);
  }
}

function fillTables(): void {
  // 3 generates the field, and its 17th power the subfield.
  const t = power(3, 15);
  const overT = over(1, t);
  const a = times(t ^ overT, t ^ overT);
  for (let n: usize = 1; n < 16; n++) {
    const lowest = ctz(n);
    const element = load<u8>(n ^ (1 << lowest), ELEMENTS) ^ power(3, 17 * <i32>lowest);
    store<u8>(n, element, ELEMENTS);
    store<u8>(element, n, NUMBERS);
  }
  for (let ik: usize = 0; ik < 256; ik++) {
    const i = load<u8>(ik >> 4, ELEMENTS);
    const byte = times(i, t) ^ times(i ^ load<u8>(ik & 15, ELEMENTS), overT);
    store<u8>(byte, ik, PLAIN);
    store<u8>(spread(byte) ^ AFFINE_CONSTANT, ik, MAPPED);
  }
  fillInputs(FORWARD, PLAIN);
  fillInputs(BACKWARD, MAPPED);
  const alpha = over(overT ^ over(1, t ^ overT), a);
  const beta = over(t ^ over(1, t ^ overT), a);
  store<u8>(ONE_OVER, INFINITY);
  store<u8>(A_OVER, INFINITY);
  for (let n: usize = 1; n < 16; n++) {
    const inverse = over(1, load<u8>(n, ELEMENTS));
    store<u8>(n, load<u8>(inverse, NUMBERS), ONE_OVER);
    store<u8>(n, load<u8>(times(a, inverse), NUMBERS), A_OVER);
    store<u8>(BACKWARD + n, times(alpha, inverse), FROM_U);
    store<u8>(BACKWARD + n, times(beta, inverse), FROM_V);
    store<u8>(FORWARD + n, spread(times(alpha, inverse)), FROM_U);
    store<u8>(FORWARD + n, spread(times(beta, inverse)), FROM_V);
  }
  memory.fill(WINDOW, 0, 1024);
}

fillTables();

@inline
function look(table: usize, indices: v128): v128 {
  return i8x16.swizzle(v128.load(table), indices);
}

@inline
function lowHalves(bytes: v128): v128 {
  return v128.and(bytes, i8x16.splat(15));
}

@inline
function highHalves(bytes: v128): v128 {
  return lowHalves(i16x8.shr_u(bytes, 4));
}

@inline
function invert(tables: usize, bytes: v128): v128 {
  const ik = v128.xor(look(tables + FROM_LOW, lowHalves(bytes)), look(tables + FROM_HIGH, highHalves(bytes)));
  const i = highHalves(ik);
  const k = lowHalves(ik);
  const j = v128.xor(i, k);
  const aOverK = look(A_OVER, k);
  const u = v128.xor(j, look(ONE_OVER, v128.xor(look(ONE_OVER, i), aOverK)));
  const v = v128.xor(i, look(ONE_OVER, v128.xor(look(ONE_OVER, j), aOverK)));
  return v128.xor(look(tables + FROM_U, u), look(tables + FROM_V, v));
}

/** SubBytes. */
@inline
export function substitute(bytes: v128): v128 {
  return v128.xor(invert(FORWARD, bytes), i8x16.splat(AFFINE_CONSTANT));
}

/** InvSubBytes. */
@inline
export function unsubstitute(bytes: v128): v128 {
  return invert(BACKWARD, bytes);
}
