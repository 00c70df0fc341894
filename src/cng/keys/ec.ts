// NIST's prime curves. OpenSSL does all but ECDSA over a ready digest, which `node:crypto` does not offer.
import type { ECDH } from 'node:crypto';
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js';
import { copy, pack } from '../../win32/bytes.js';
import { NTE_BAD_DATA, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { compare, fromBigInt, padded } from '../numbers.js';

/** An elliptic curve. */
export interface Curve {
  /** CNG's name. */
  readonly name: string;
  readonly bits: 256 | 384 | 521;
  /** The size of a coordinate and of a private number, in bytes. */
  readonly size: number;
  readonly openSslName: string;
}

/** The curves, by their size in bits. */
export const CURVES: Readonly<Record<Curve['bits'], Curve>> = {
  256: { name: 'nistP256', bits: 256, size: 32, openSslName: 'prime256v1' },
  384: { name: 'nistP384', bits: 384, size: 48, openSslName: 'secp384r1' },
  521: { name: 'nistP521', bits: 521, size: 66, openSslName: 'secp521r1' },
};

/** The curve with one of CNG's two names for it, in any case. */
export function findCurve(name: string): Curve | undefined {
  const wanted = name.toLowerCase();
  return Object.values(CURVES).find(({ bits }) => wanted === `nistp${bits}` || wanted === `secp${bits}r1`);
}

function arithmetic({ bits }: Curve): ECDSA {
  return (require('@noble/curves/nist.js') as Record<string, ECDSA>)[`p${bits}`];
}

/** The numbers that define a curve, each of the curve's size: p, a, b, the generator's x and y, and its order. */
export function curveNumbers(curve: Curve): Uint8Array[] {
  const { p, a, b, Gx, Gy, n } = arithmetic(curve).Point.CURVE();
  return [p, a, b, Gx, Gy, n].map((number) => fromBigInt(number, curve.size));
}

function exchangeWith(curve: Curve, d: Uint8Array): ECDH {
  const exchange = nodeCrypto().createECDH(curve.openSslName);
  try {
    exchange.setPrivateKey(d);
  } catch {
    fail(NTE_BAD_KEY, `the private number is not between 0 and the order of ${curve.name}`);
  }
  return exchange;
}

const UNCOMPRESSED = Uint8Array.of(4);

/**
 * A point and perhaps its private number, big-endian and of the curve's size. Numbers that make no sense fail with
 * NTE_BAD_KEY when they are checked or used. The key owns the arrays it is made from.
 */
export class EcKey {
  #checked = false;

  constructor(
    readonly kind: 'ecdsa' | 'ecdh',
    readonly curve: Curve,
    readonly x: Uint8Array,
    readonly y: Uint8Array,
    readonly d?: Uint8Array,
  ) {}

  /** A new key. */
  static generate(kind: EcKey['kind'], curve: Curve): EcKey {
    const exchange = nodeCrypto().createECDH(curve.openSslName);
    exchange.generateKeys();
    const d = exchange.getPrivateKey();
    const key = EcKey.fromSecret(kind, curve, padded(d, curve.size));
    d.fill(0);
    return key;
  }

  /** A key from its private number, with the point computed. */
  static fromSecret(kind: EcKey['kind'], curve: Curve, d: Uint8Array): EcKey {
    const point = exchangeWith(curve, d).getPublicKey().subarray(1);
    const key = new EcKey(kind, curve, copy(point.subarray(0, curve.size)), copy(point.subarray(curve.size)), d);
    key.#checked = true;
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
    try {
      nodeCrypto().ECDH.convertKey(this.point, this.curve.openSslName);
    } catch {
      fail(NTE_BAD_KEY, `the public point is not on ${this.curve.name}; check the byte order`);
    }
    if (this.d && compare(exchangeWith(this.curve, this.d).getPublicKey(), this.point) !== 0) {
      fail(NTE_BAD_KEY, 'the private number does not belong to the public point');
    }
    this.#checked = true;
  }

  /** The private number, once it is known to belong to the point. */
  checkedSecret(): Uint8Array {
    this.check();
    return this.d ?? fail(NTE_BAD_KEY, 'the key has no private half');
  }

  /** The key without its private half. */
  publicHalf(): EcKey {
    return new EcKey(this.kind, this.curve, this.x, this.y);
  }

  /** Erases the private number. */
  wipe(): void {
    this.d?.fill(0);
    this.#checked = false;
  }
}

// Windows makes and accepts both values of s. Only the leftmost bits of a long digest count (FIPS 186-4, 6.4).
const OVER_DIGEST = { prehash: false, lowS: false } as const;

/** Signs a digest. The signature is r then s, each of the curve's size. */
export function signEcdsa(key: EcKey, digest: Uint8Array): Uint8Array {
  const options = { ...OVER_DIGEST, extraEntropy: true };
  return arithmetic(key.curve).sign(copy(digest.subarray(0, key.curve.size)), key.checkedSecret(), options);
}

/** Checks a signature. */
export function verifyEcdsa(key: EcKey, digest: Uint8Array, signature: Uint8Array): boolean {
  const { curve } = key;
  key.check();
  return (
    signature.length === 2 * curve.size &&
    arithmetic(curve).verify(copy(signature), copy(digest.subarray(0, curve.size)), key.point, OVER_DIGEST)
  );
}

/** The secret that one's own key shares with a peer's: the x of the common point, big-endian. */
export function agreeEcdh(own: EcKey, peer: EcKey): Uint8Array {
  if (own.curve !== peer.curve) fail(NTE_BAD_DATA, `one key is on ${own.curve.name}, the other on ${peer.curve.name}`);
  peer.check();
  return exchangeWith(own.curve, own.checkedSecret()).computeSecret(peer.point);
}
