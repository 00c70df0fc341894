// Unencrypted keys in DER: SubjectPublicKeyInfo, PKCS #8, and the older forms of one algorithm each.
import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { CURVES, type Curve, EcKey } from '../../cng/keys/ec.js';
import type { Group } from '../../cng/keys/group.js';
import { GroupKey } from '../../cng/keys/group-key.js';
import { RsaKey } from '../../cng/keys/rsa.js';
import { bitLength, padded } from '../../cng/numbers.js';
import { importPrivate } from '../../cng/primitives/public-key.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import { szOID_RSA_RSA, szOID_X957_DSA } from '../../win32/constants/encoding.js';
import { nodeCrypto } from '../../win32/node.js';
import { Der, TAGS } from '../asn1/der.js';
import {
  decodeDsaPublicKey,
  decodeRsaPrivateKey,
  decodeRsaPublicKey,
  encodeDsaParameters,
  encodeRsaKey,
} from '../asn1/key-numbers.js';
import { damaged, inOpenSsl, refuse } from './errors.js';
import { hasNumbers, type Material } from './model.js';

const OIDS = { dh: '1.2.840.113549.1.3.1', x942: '1.2.840.10046.2.1', ec: '1.2.840.10045.2.1' };
const EC_PUBLIC_KEY = TAGS.context + 1;

/** The object identifiers of the curves that Windows' blobs hold, by their size. */
export const CURVE_OIDS: Readonly<Record<Curve['bits'], string>> = {
  256: '1.2.840.10045.3.1.7',
  384: '1.3.132.0.34',
  521: '1.3.132.0.35',
};

/** The curve with an object identifier, if the core has it. */
export function curveOf(oid: string | undefined): Curve | undefined {
  return Object.values(CURVES).find(({ bits }) => CURVE_OIDS[bits] === oid);
}

const namedCurve = (parameters: Der | undefined): Curve | undefined =>
  curveOf(parameters?.tag === TAGS.oid ? parameters.oid() : undefined);

/** OpenSSL states the exact bit length in the blobs it writes, where crypt32 rounds up to bytes. */
const exact = ({ n, e, secret }: RsaKey): RsaKey => new RsaKey(bitLength(n), n, e, secret);

function groupOf(oid: string, parameters: Der | undefined): { kind: GroupKey['kind']; group: Group } {
  const fields = parameters ?? damaged('its p and g are left out');
  if (oid === szOID_X957_DSA) return { kind: 'dsa', group: decodeDsaPublicKey(fields, Der.integer(0)).group };
  const [p, g, q] = fields.items(oid === OIDS.x942 ? 3 : 2);
  const group = { bits: bitLength(p.unsigned()), p: p.unsigned(), g: g.unsigned() };
  return { kind: 'dh', group: oid === OIDS.x942 ? { ...group, q: q.unsigned() } : group };
}

const isGroupOid = (oid: string): boolean => oid === szOID_X957_DSA || oid === OIDS.dh || oid === OIDS.x942;

function pointKey(curve: Curve, point: Uint8Array, d?: Uint8Array): EcKey {
  const whole = inOpenSsl(() => nodeCrypto().ECDH.convertKey(point, curve.openSslName) as Buffer);
  if (whole.length !== 1 + 2 * curve.size) damaged('its point is at infinity');
  return new EcKey('ecdsa', curve, whole.subarray(1, 1 + curve.size), whole.subarray(1 + curve.size), d);
}

const readPrivate = (der: Uint8Array, type: 'pkcs8' | 'sec1'): KeyObject => inOpenSsl(() => importPrivate(der, type));

function importPublic(der: Uint8Array): KeyObject {
  return inOpenSsl(() => nodeCrypto().createPublicKey({ key: asBuffer(der), format: 'der', type: 'spki' }));
}

/** The key in a SubjectPublicKeyInfo. */
export function readSpki(info: Der): Material {
  const [algorithm, bits] = info.items(2, 2);
  const { oid, parameters } = algorithm.algorithm();
  const key = bits.bytes(TAGS.bits).subarray(1);
  if (oid === szOID_RSA_RSA) return readPkcs1(Der.parse(key));
  if (isGroupOid(oid)) {
    const { kind, group } = groupOf(oid, parameters);
    return new GroupKey(kind, group, Der.parse(key).unsigned());
  }
  const curve = oid === OIDS.ec && namedCurve(parameters);
  return curve ? pointKey(curve, key) : importPublic(info.encode());
}

/** The key in a PKCS #8 PrivateKeyInfo. */
export function readPkcs8(info: Der): Material {
  const [, algorithm, octets] = info.items(3);
  const { oid, parameters } = algorithm.algorithm();
  if (oid === szOID_RSA_RSA) return readPkcs1(Der.parse(octets.bytes()));
  if (isGroupOid(oid)) {
    const { kind, group } = groupOf(oid, parameters);
    return new GroupKey(kind, group, undefined, Der.parse(octets.bytes()).unsigned());
  }
  const curve = oid === OIDS.ec && namedCurve(parameters);
  return curve ? readSec1(Der.parse(octets.bytes()), curve) : readPrivate(info.encode(), 'pkcs8');
}

/** The key in an RSAPublicKey or an RSAPrivateKey. */
export function readPkcs1(key: Der): Material {
  const { length } = key.items();
  if (length === 10)
    refuse('ERR_KEY_UNSUPPORTED', 'the RSA key has more than two primes, which Windows does not allow');
  return exact(length > 2 ? decodeRsaPrivateKey(key) : decodeRsaPublicKey(key));
}

/** The key in OpenSSL's own DSA structure: a version, p, q, g, y and x. */
export function readOpenSslDsa(key: Der): Material {
  const [, p, q, g, y, x] = key.items(6, 6).map((number) => number.unsigned());
  return new GroupKey('dsa', { bits: bitLength(p), p, q, g }, y, x);
}

/** The key in an ECPrivateKey (RFC 5915). */
export function readSec1(key: Der, outerCurve?: Curve): Material {
  const [, octets, ...optional] = key.items(2, 4);
  const curve = outerCurve ?? namedCurve(optional.find(({ tag }) => tag === TAGS.context)?.explicit());
  if (!curve) return readPrivate(key.encode(), 'sec1');
  const d = padded(octets.bytes(), curve.size);
  const point = optional.find(({ tag }) => tag === EC_PUBLIC_KEY)?.items(1, 1, EC_PUBLIC_KEY)[0];
  return point ? pointKey(curve, point.bytes(TAGS.bits).subarray(1), d) : EcKey.fromSecret('ecdsa', curve, d);
}

/** A key's algorithm identifier, and the content of its BIT STRING or OCTET STRING. */
function standardParts(key: AsymmetricKey): [oid: string, parameters: Der, content: Uint8Array] {
  if (key.kind === 'rsa') return [szOID_RSA_RSA, Der.null(), encodeRsaKey(key).encode()];
  if ('curve' in key) {
    const content = key.d
      ? Der.sequence(Der.integer(1), Der.of(TAGS.octets, key.d), Der.of(EC_PUBLIC_KEY, [bitString(key.point)])).encode()
      : key.point;
    return [OIDS.ec, Der.oid(CURVE_OIDS[key.curve.bits]), content];
  }
  const content = Der.integer(key.x ?? key.y).encode();
  if (key.kind === 'dsa') return [szOID_X957_DSA, encodeDsaParameters(key), content];
  return [OIDS.dh, Der.sequence(Der.integer(key.group.p), Der.integer(key.group.g)), content];
}

const bitString = (bytes: Uint8Array): Der => Der.of(TAGS.bits, pack(new Uint8Array(1), bytes));

/** Node's object for a key. */
export function toKeyObject(material: Material): KeyObject {
  if (!hasNumbers(material)) return material;
  const [oid, parameters, content] = standardParts(material);
  const algorithm = Der.sequence(Der.oid(oid), parameters);
  if (!material.isPrivate) return importPublic(Der.sequence(algorithm, bitString(content)).encode());
  const info = Der.sequence(Der.integer(0), algorithm, Der.of(TAGS.octets, content));
  content.fill(0);
  return readPrivate(info.encode(), 'pkcs8');
}

/**
 * The numbers of one of Node's keys, where the core has its algorithm. A caller's key is only ever exported as DER:
 * Node 20 can deadlock on the JWK or the details of a key that `generateKeyPairSync` has just made.
 */
export function fromKeyObject(key: KeyObject): Material {
  if (key.type === 'secret') return key;
  const isPrivate = key.type === 'private';
  const der = inOpenSsl(() => key.export({ format: 'der', type: isPrivate ? 'pkcs8' : 'spki' }));
  try {
    return (isPrivate ? readPkcs8 : readSpki)(Der.parse(der));
  } finally {
    der.fill(0);
  }
}
