// Keys on elliptic curves, with ECDH and with ECDSA over a ready digest.
import { copy, pack } from '../../win32/bytes.js';
import { NTE_BAD_DATA, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { Curve, PrimeCurve } from '../curves.js';
import { compare, fromBigInt, leftmostBits, modInverse, toBigInt } from '../numbers.js';
import { createMultiplier, type Multiplier, verifyMessage } from '../primitives/curves.js';
import { HASHES } from '../primitives/hashes.js';
import { unlessRefused } from '../primitives/host.js';
import { randomBytes } from '../primitives/random.js';
import { readSignature, signNumber } from './discrete-log.js';

export { ALL_CURVES, CURVES, type Curve, findCurve } from '../curves.js';

const UNCOMPRESSED = Uint8Array.of(4);

function primeOf({ name, prime }: Curve): PrimeCurve {
  return prime ?? fail(NTE_BAD_KEY, `${name} is only for agreeing on secrets`);
}

/** The numbers that define a prime curve, each of the curve's size: p, a, b, the generator's x and y, and its order. */
export function curveNumbers(curve: Curve): Uint8Array[] {
  const { p, b, Gx, Gy, n } = primeOf(curve);
  return [p, p - 3n, b, Gx, Gy, n].map((number) => fromBigInt(number, curve.size));
}

/** Whether a number can be a private one. X25519 takes any. */
function isScalar({ prime }: Curve, d: Uint8Array): boolean {
  return !prime || (d.some(Boolean) && compare(d, fromBigInt(prime.n)) < 0);
}

function isOnCurve({ p, b }: PrimeCurve, x: bigint, y: bigint): boolean {
  return x < p && y < p && (y * y - (x * x - 3n) * x - b) % p === 0n;
}

function multiplierFor(curve: Curve, d: Uint8Array): Multiplier {
  if (!isScalar(curve, d)) fail(NTE_BAD_KEY, `the private number is not between 0 and the order of ${curve.name}`);
  const multiplier = createMultiplier(curve);
  multiplier.setPrivateKey(d);
  return multiplier;
}

function coordinates({ size }: Curve, point: Uint8Array): [x: Uint8Array, y: Uint8Array] {
  return [point.subarray(1, 1 + size), point.subarray(1 + size)];
}

/**
 * A point and perhaps its private number, big-endian and of the curve's size. On curve25519 x and d are little-endian,
 * as in RFC 7748 and in CNG's blobs, and y is zeros. Numbers that make no sense fail with NTE_BAD_KEY when they are
 * checked or used. The key owns the arrays it is made from.
 */
export class EcKey {
  #checked = false;
  /** The host's copy of d, once it is known to belong to the point. */
  #own: Multiplier | undefined;
  /** Holds the last nonce, which gives d away and so is kept no longer than the key. */
  #other: Multiplier | undefined;

  constructor(
    readonly kind: 'ecdsa' | 'ecdh',
    readonly curve: Curve,
    readonly x: Uint8Array,
    readonly y: Uint8Array,
    readonly d?: Uint8Array,
  ) {}

  /** A new key, by testing candidates (FIPS 186-4, B.4.2). On curve25519 it is clamped (RFC 7748, 5), as Windows needs. */
  static generate(kind: EcKey['kind'], curve: Curve): EcKey {
    for (;;) {
      const d = randomBytes(curve.size);
      if (curve.prime) {
        d[0] &= 0xff >> (8 * curve.size - curve.bits);
      } else {
        d[0] &= 0xf8;
        d[31] = (d[31] & 0x7f) | 0x40;
      }
      if (isScalar(curve, d)) return EcKey.fromSecret(kind, curve, d);
    }
  }

  /** A key from its private number, with the point computed. */
  static fromSecret(kind: EcKey['kind'], curve: Curve, d: Uint8Array): EcKey {
    const own = multiplierFor(curve, d);
    const [x, y] = coordinates(curve, own.getPublicKey());
    const key = new EcKey(kind, curve, copy(x), copy(y), d);
    key.#checked = true;
    key.#own = own;
    return key;
  }

  /** The size of the curve in bits. */
  get bits(): number {
    return this.curve.bits;
  }

  /** Whether the key has its private half. */
  get isPrivate(): boolean {
    return this.d !== undefined;
  }

  /** The point as SEC 1 writes it: 4, x and y. */
  get point(): Uint8Array {
    return pack(UNCOMPRESSED, this.x, this.y);
  }

  /** Fails unless the point is on the curve and belongs to the private number. */
  check(): void {
    if (this.#checked) return;
    const { curve, x, y, d } = this;
    const fits = x.length === curve.size && y.length === curve.size;
    if (!fits || (curve.prime && !isOnCurve(curve.prime, toBigInt(x), toBigInt(y)))) {
      fail(NTE_BAD_KEY, `the public point is not on ${curve.name}; check the byte order`);
    }
    const own = d && multiplierFor(curve, d);
    if (own && compare(own.getPublicKey(), this.point) !== 0) {
      fail(NTE_BAD_KEY, 'the private number does not belong to the public point');
    }
    this.#own = own;
    this.#checked = true;
  }

  /** The private number, once it is known to belong to the point. */
  checkedSecret(): Uint8Array {
    this.check();
    return this.d ?? fail(NTE_BAD_KEY, 'the key has no private half');
  }

  /** The x of a point on the curve times the private number. X25519 refuses a point of small order. */
  multiply(point: Uint8Array): Uint8Array {
    this.checkedSecret();
    const compute = (): Uint8Array => (this.#own as Multiplier).computeSecret(point);
    if (this.curve.prime) return compute();
    return unlessRefused(compute) ?? fail(NTE_BAD_DATA, "the peer's public number leads to a trivial secret");
  }

  /** The generator times a number between 0 and the order. */
  raiseGenerator(scalar: Uint8Array): [x: Uint8Array, y: Uint8Array] {
    this.#other ??= createMultiplier(this.curve);
    this.#other.setPrivateKey(scalar);
    return coordinates(this.curve, this.#other.getPublicKey());
  }

  /** The key without its private half. */
  publicHalf(): EcKey {
    return new EcKey(this.kind, this.curve, this.x, this.y);
  }

  /** Erases the private number. */
  wipe(): void {
    this.d?.fill(0);
    this.#own = undefined;
    this.#other = undefined;
    this.#checked = false;
  }
}

/** Signs a digest. The signature is r then s, each of the curve's size. */
export function signEcdsa(key: EcKey, digest: Uint8Array): Uint8Array {
  const { curve } = key;
  const z = leftmostBits(digest, curve.bits);
  return signNumber(primeOf(curve).n, curve.size, key.checkedSecret(), z, (nonce) => key.raiseGenerator(nonce)[0]);
}

/** The sum of two points that differ in x, or else nothing. */
function addPoints(p: bigint, [x1, y1]: bigint[], [x2, y2]: bigint[]): bigint[] | undefined {
  const inverse = modInverse(x2 - x1 + p, p);
  if (inverse === undefined) return undefined;
  const slope = ((y2 - y1 + p) * inverse) % p;
  const x = (slope * slope + 2n * p - x1 - x2) % p;
  return [x, (slope * (x1 - x + p) + p - y1) % p];
}

/**
 * Checks a signature. Like Windows, it accepts both values of s.
 *
 * node:crypto verifies only a message that it hashes itself. But the verdict depends on the digest z and the key Q only
 * through zG + rQ, so it is the same for a message with the digest z' under the key Q + tG, where t = (z - z') / r.
 * For at most three values of z' that sum is a special case; the next message is taken then.
 */
export function verifyEcdsa(key: EcKey, digest: Uint8Array, signature: Uint8Array): boolean {
  const { curve } = key;
  const { p, n } = primeOf(curve);
  key.check();
  const [r] = readSignature(n, curve.size, signature) ?? [];
  if (r === undefined) return false;
  const [z, inverse] = [leftmostBits(digest, curve.bits), modInverse(r, n) as bigint];
  for (const message = Uint8Array.of(0); ; message[0]++) {
    const t = ((z - leftmostBits(HASHES.SHA256.digest(message), curve.bits) + 2n * n) * inverse) % n;
    const shift = t > 0n && key.raiseGenerator(fromBigInt(t, curve.size));
    const moved = shift && addPoints(p, [key.x, key.y].map(toBigInt), shift.map(toBigInt));
    if (!moved) continue;
    const point = pack(UNCOMPRESSED, ...moved.map((number) => fromBigInt(number, curve.size)));
    return verifyMessage(curve, point, message, signature);
  }
}

/** The secret that one's own key shares with a peer's: the x of the common point. */
export function agreeEcdh(own: EcKey, peer: EcKey): Uint8Array {
  if (own.curve !== peer.curve) fail(NTE_BAD_DATA, `one key is on ${own.curve.name}, the other on ${peer.curve.name}`);
  peer.check();
  return own.multiply(peer.point);
}
