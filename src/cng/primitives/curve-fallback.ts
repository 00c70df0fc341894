// A prime curve that the host lacks, as BoringSSL lacks P-192. It is bigint arithmetic, and not constant-time.
import { type WeierstrassPointCons, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { copy } from '../../win32/bytes.js';
import type { Curve, PrimeCurve } from '../curves.js';
import { fromBigInt, leftmostBits, toBigInt } from '../numbers.js';
import type { Multiplier } from './curves.js';
import { HASHES } from './hashes.js';

const known = new Map<Curve, WeierstrassPointCons<bigint>>();

function pointsOf(curve: Curve): WeierstrassPointCons<bigint> {
  const prime = curve.prime as PrimeCurve;
  const points = known.get(curve) ?? weierstrass({ ...prime, a: prime.p - 3n, h: 1n });
  known.set(curve, points);
  return points;
}

/** Stands in for Node's `ECDH`. */
export function nobleMultiplier(curve: Curve): Multiplier {
  const Point = pointsOf(curve);
  let scalar: bigint;
  return {
    setPrivateKey(bytes) {
      scalar = toBigInt(bytes);
    },
    getPublicKey: () => Point.BASE.multiply(scalar).toBytes(false),
    computeSecret: (point) => fromBigInt(Point.fromBytes(copy(point)).multiply(scalar).x, curve.size),
  };
}

/** Stands in for Node's `verify` with SHA-256, for an r and an s that are in range. */
export function nobleVerify(curve: Curve, point: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const { BASE, Fn, fromBytes } = pointsOf(curve);
  const [r, s] = [signature.subarray(0, curve.size), signature.subarray(curve.size)].map(toBigInt);
  const z = leftmostBits(HASHES.SHA256.digest(message), curve.bits);
  const sum = BASE.multiplyUnsafe(Fn.div(z, s)).add(fromBytes(copy(point)).multiplyUnsafe(Fn.div(r, s)));
  return !sum.is0() && Fn.create(sum.x) === r;
}
