// The host's arithmetic on elliptic curves. A point is as SEC 1 writes it: 4, x and y. Callers check that a point is on
// its curve and that a scalar is between 0 and the order.
import type { KeyObject } from 'node:crypto';
import { asBuffer, copy, pack } from '../../win32/bytes.js';
import { nodeCrypto } from '../../win32/node.js';
import type { Curve } from '../curves.js';
import { hostHasCurve } from './host.js';
import { bitString, element, objectId, TAG, version } from './openssl-der.js';
import { importPrivate } from './public-key.js';

const EC_PUBLIC_KEY = '1.2.840.10045.2.1';

/** Holds one secret scalar at a time. It is the part of Node's `ECDH` that is needed. */
export interface Multiplier {
  setPrivateKey(scalar: Uint8Array): void;
  /** The generator times the scalar. */
  getPublicKey(): Uint8Array;
  /** The x of a point times the scalar. */
  computeSecret(point: Uint8Array): Uint8Array;
}

const fallback = (): typeof import('./curve-fallback.js') => require('./curve-fallback.js');

/** X25519, whose keys Node takes only as the DER of RFC 8410. */
function montgomeryMultiplier({ oid, size }: Curve): Multiplier {
  const algorithm = (): Uint8Array => element(TAG.sequence, objectId(oid));
  let privateKey: KeyObject;
  return {
    setPrivateKey(scalar) {
      const secret = element(TAG.octets, element(TAG.octets, copy(scalar)));
      privateKey = importPrivate(element(TAG.sequence, version(), algorithm(), secret), 'pkcs8');
    },
    getPublicKey() {
      const info = nodeCrypto().createPublicKey(privateKey).export({ type: 'spki', format: 'der' });
      return pack(Uint8Array.of(4), info.subarray(-size), new Uint8Array(size));
    },
    computeSecret(point) {
      const key = asBuffer(element(TAG.sequence, algorithm(), bitString(point.subarray(1, 1 + size))));
      const publicKey = nodeCrypto().createPublicKey({ key, type: 'spki', format: 'der' });
      return nodeCrypto().diffieHellman({ privateKey, publicKey });
    },
  };
}

/** A multiplier that has no scalar yet. On curve25519 numbers are little-endian, and y is zeros. */
export function createMultiplier(curve: Curve): Multiplier {
  if (!curve.prime) return montgomeryMultiplier(curve);
  return hostHasCurve(curve.openSslName)
    ? nodeCrypto().createECDH(curve.openSslName)
    : fallback().nobleMultiplier(curve);
}

/** Whether r and s are an ECDSA signature of a message under SHA-256. */
export function verifyMessage(curve: Curve, point: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  if (!hostHasCurve(curve.openSslName)) return fallback().nobleVerify(curve, point, message, signature);
  const algorithm = element(TAG.sequence, objectId(EC_PUBLIC_KEY), objectId(curve.oid));
  const key = asBuffer(element(TAG.sequence, algorithm, bitString(point)));
  return nodeCrypto().verify(
    'sha256',
    message,
    { key, type: 'spki', format: 'der', dsaEncoding: 'ieee-p1363' },
    signature,
  );
}
