// Unencrypted keys in DER: SubjectPublicKeyInfo, PKCS #8, and the older forms of one algorithm each.

import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { checkDsaKey } from '../../cng/keys/dsa.js';
import { ALL_CURVES, type Curve, EcKey, findCurve } from '../../cng/keys/ec.js';
import type { Group } from '../../cng/keys/group.js';
import { GroupKey } from '../../cng/keys/group-key.js';
import { RSA_BITS, RsaKey } from '../../cng/keys/rsa.js';
import { bitLength, padded } from '../../cng/numbers.js';
import { hostHasCurve } from '../../cng/primitives/host.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { NTE_BAD_KEY, NTE_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { Der, TAGS } from '../asn1/der.js';
import {
  decodeDsaPublicKey,
  decodeRsaPrivateKey,
  decodeRsaPublicKey,
  encodeDsaParameters,
  encodeRsaKey,
} from '../asn1/key-numbers.js';
import { consuming } from '../consuming.js';
import { named, octets } from './elements.js';
import { malformed } from './failures.js';
import { usageField } from './usage.js';

const EC_PUBLIC_KEY = TAGS.context + 1;
const UNCOMPRESSED = 4;
const NO_COUNTER = 0xffffffff;

/** The curve of X25519, which RFC 8410 treats as an algorithm of its own. */
export const CURVE_25519 = findCurve('curve25519') as Curve;

/** The algorithms of the core by object identifier. RSA is also named by OAEP and by X.500, and both by the OIW. */
const ALGORITHMS: Readonly<Record<string, 'rsa' | 'dsa' | 'dh' | 'x942' | 'ec' | 'x25519' | undefined>> = {
  [c.szOID_RSA_RSA]: 'rsa',
  '1.2.840.113549.1.1.7': 'rsa',
  '2.5.8.1.1': 'rsa',
  '1.3.14.3.2.22': 'rsa',
  [c.szOID_X957_DSA]: 'dsa',
  '1.3.14.3.2.12': 'dsa',
  [c.szOID_RSA_DH]: 'dh',
  [c.szOID_ANSI_X942_DH]: 'x942',
  [c.szOID_ECC_PUBLIC_KEY]: 'ec',
  [CURVE_25519.oid]: 'x25519',
};

/** The prime curve with an object identifier, if the core has it. */
export function curveOf(oid: string | undefined): Curve | undefined {
  return ALL_CURVES.find((curve) => curve.prime && curve.oid === oid);
}

const namedCurve = (parameters: Der | undefined): Curve | undefined =>
  curveOf(parameters?.tag === TAGS.oid ? parameters.oid() : undefined);

const bitString = (bytes: Uint8Array): Der => Der.of(TAGS.bits, pack(new Uint8Array(1), bytes));
const bitsOf = (element: Der): Uint8Array => element.bytes(TAGS.bits).subarray(1);

/** PKCS #3 has p and g. X9.42 goes on with q, and perhaps j and the seed that led to p (RFC 3279, 2.3.3). */
function dhGroup(parameters: Der, isX942: boolean): Group {
  const [p, g, q, ...optional] = parameters.items(isX942 ? 3 : 2, 5);
  const group = { bits: bitLength(p.unsigned()), p: p.unsigned(), g: g.unsigned() };
  if (!isX942) return group;
  const j = optional.find(({ tag }) => tag === TAGS.integer)?.unsigned();
  const [seed, counter] = optional.find(({ tag }) => tag === TAGS.sequence)?.items(2, 2) ?? [];
  return { ...group, q: q.unsigned(), j, origin: seed && { seed: bitsOf(seed), counter: counter.dword() } };
}

function dhParameters({ p, g, q, j, origin }: Group): Der {
  const numbers = [p, g, q, q && j].filter((number) => number !== undefined).map(Der.integer);
  const hasSeed = q && origin && origin.counter !== NO_COUNTER;
  return Der.sequence(
    ...numbers,
    ...(hasSeed ? [Der.sequence(bitString(origin.seed), Der.integer(origin.counter))] : []),
  );
}

function groupKey(algorithm: string, parameters: Der | undefined, y: Uint8Array | undefined, x?: Uint8Array): GroupKey {
  if (!parameters || parameters.tag === TAGS.null) {
    if (algorithm !== 'dsa' || x) malformed('its p and g are left out');
    fail(NTE_NOT_SUPPORTED, "the DSA key takes its p, q and g from its issuer's certificate, so it is not a whole key");
  }
  return algorithm === 'dsa'
    ? new GroupKey('dsa', decodeDsaPublicKey(parameters, Der.integer(0)).group, y, x)
    : new GroupKey('dh', dhGroup(parameters, algorithm === 'x942'), y, x);
}

function uncompressed({ name, openSslName }: Curve, point: Uint8Array): Uint8Array {
  if (!hostHasCurve(openSslName)) fail(NTE_NOT_SUPPORTED, `this runtime cannot read a compressed point on ${name}`);
  try {
    return nodeCrypto().ECDH.convertKey(point, openSslName) as Buffer;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_CRYPTO_OPERATION_FAILED') throw error;
    return malformed(`its point is not on ${name}`);
  }
}

function pointKey(curve: Curve, point: Uint8Array, d?: Uint8Array): EcKey {
  const whole = point[0] === UNCOMPRESSED ? point : uncompressed(curve, point);
  if (whole.length !== 1 + 2 * curve.size) malformed(`its point is not one of ${curve.name}`);
  return new EcKey('ecdsa', curve, whole.subarray(1, 1 + curve.size), whole.subarray(1 + curve.size), d);
}

const x25519Number = (bytes: Uint8Array): Uint8Array =>
  bytes.length === CURVE_25519.size
    ? bytes
    : malformed(`an X25519 key has ${CURVE_25519.size} bytes, not ${bytes.length}`);

/** The kind of key that an object identifier stands for, if it is one of CryptoAPI's. */
export function legacyKindOf(oid: string): string | undefined {
  return ALGORITHMS[oid] === 'x942' ? 'dh' : ALGORITHMS[oid];
}

/** The key in a SubjectPublicKeyInfo, if the core has its algorithm. */
export function readSpki(info: Der): AsymmetricKey | undefined {
  const [identifier, bits] = info.items(2, 2);
  const { oid, parameters } = identifier.algorithm();
  const [algorithm, key] = [ALGORITHMS[oid], bitsOf(bits)];
  if (algorithm === 'rsa') return readPkcs1(Der.parse(key));
  if (algorithm === 'x25519') return new EcKey('ecdh', CURVE_25519, x25519Number(key), new Uint8Array(key.length));
  if (algorithm !== 'ec') return algorithm && groupKey(algorithm, parameters, Der.parse(key).unsigned());
  const curve = namedCurve(parameters);
  return curve && pointKey(curve, key);
}

/** The key in a PKCS #8 PrivateKeyInfo, if the core has its algorithm. */
export function readPkcs8(info: Der): AsymmetricKey | undefined {
  const [, identifier, content] = info.items(3);
  const { oid, parameters } = identifier.algorithm();
  const algorithm = ALGORITHMS[oid];
  if (!algorithm) return undefined;
  const key = Der.parse(content.view());
  if (algorithm === 'rsa') return readPkcs1(key);
  if (algorithm === 'x25519') return EcKey.fromSecret('ecdh', CURVE_25519, x25519Number(key.bytes()));
  if (algorithm !== 'ec') return groupKey(algorithm, parameters, undefined, key.unsigned());
  const curve = namedCurve(parameters);
  return curve && readSec1(key, curve);
}

/** The key in a PrivateKeyInfo for one of Windows' providers, once its numbers are known to belong together. */
export function requirePkcs8(info: Der): AsymmetricKey {
  const [, identifier, content] = info.items(3);
  const { oid, parameters } = identifier.algorithm();
  // The providers have no keys that are bound to PSS, which in a key file are left to Node.
  const key = oid === c.szOID_RSA_SSA_PSS ? readPkcs1(Der.parse(content.view())) : readPkcs8(info);
  const curve = parameters?.tag === TAGS.oid ? ` on the curve ${parameters.oid()}` : '';
  if (!key) fail(NTE_NOT_SUPPORTED, `no provider has the key's algorithm, which is ${oid}${curve}`);
  if (!key.isPrivate) malformed('the PKCS #8 holds only a public key');
  if (key.kind === 'rsa' && key.bits < RSA_BITS.min)
    fail(NTE_BAD_KEY, `the key has ${key.bits} bits, and the providers need ${RSA_BITS.min}`);
  if (key.kind === 'rsa') key.applyPrivate(padded(Uint8Array.of(2), key.size));
  else key.checkedSecret();
  if (key.kind === 'dsa') checkDsaKey(key);
  return key;
}

/** The key in an RSAPublicKey or an RSAPrivateKey. Its size is exact, as OpenSSL states it, where crypt32 rounds up. */
export function readPkcs1(key: Der): RsaKey {
  const { length } = key.items();
  if (length === 10) fail(NTE_NOT_SUPPORTED, 'the RSA key has more than two primes, which Windows does not allow');
  const { n, e, secret } = length > 2 ? decodeRsaPrivateKey(key) : decodeRsaPublicKey(key);
  return new RsaKey(bitLength(n), n, e, secret);
}

/** The key in OpenSSL's own DSA structure: a version, p, q, g, y and x. */
export function readOpenSslDsa(key: Der): GroupKey {
  const [, p, q, g, y, x] = key.items(6, 6).map((number) => number.unsigned());
  return new GroupKey('dsa', { bits: bitLength(p), p, q, g }, y, x);
}

/** The key in an ECPrivateKey (RFC 5915), if the core has its curve. */
export function readSec1(key: Der, outerCurve?: Curve): EcKey | undefined {
  const [, content, ...optional] = key.items(2, 4);
  const curve = outerCurve ?? namedCurve(optional.find(({ tag }) => tag === TAGS.context)?.explicit());
  if (!curve) return undefined;
  const d = padded(content.bytes(), curve.size);
  const point = optional.find(({ tag }) => tag === EC_PUBLIC_KEY)?.explicit(EC_PUBLIC_KEY);
  return point ? pointKey(curve, bitsOf(point), d) : EcKey.fromSecret('ecdsa', curve, d);
}

function identifierOf(key: AsymmetricKey): Der {
  if (key.kind === 'rsa') return named(c.szOID_RSA_RSA, Der.null());
  if ('curve' in key)
    return key.curve.prime ? named(c.szOID_ECC_PUBLIC_KEY, Der.oid(key.curve.oid)) : named(key.curve.oid);
  if (key.kind === 'dsa') return named(c.szOID_X957_DSA, encodeDsaParameters(key));
  return named(key.group.q ? c.szOID_ANSI_X942_DH : c.szOID_RSA_DH, dhParameters(key.group));
}

/** What the BIT STRING of a key's SubjectPublicKeyInfo holds. */
export function publicBits(key: AsymmetricKey): Uint8Array {
  if ('curve' in key) return key.curve.prime ? key.point : key.x;
  return (key.kind === 'rsa' ? encodeRsaKey(key.publicHalf()) : Der.integer(key.y)).raw;
}

/** The SubjectPublicKeyInfo of a key's public half. */
export function encodeSpki(key: AsymmetricKey): Der {
  return Der.sequence(identifierOf(key), bitString(publicBits(key)));
}

function privateContent(key: AsymmetricKey): Der {
  if (key.kind === 'rsa') return encodeRsaKey(key);
  if (!('curve' in key)) return Der.integer(key.checkedSecret());
  if (!key.curve.prime) return octets(key.checkedSecret());
  const point = Der.of(EC_PUBLIC_KEY, [bitString(key.point)]);
  return Der.sequence(Der.integer(1), octets(key.checkedSecret()), point);
}

/** The PrivateKeyInfo of a key pair, with Windows' key usage attribute if there are `USAGE` bits. */
export function encodePkcs8(key: AsymmetricKey, usage?: number): Uint8Array {
  const content = consuming(privateContent(key).raw, octets);
  const attributes = usage ? [usageField(usage)] : [];
  return consuming(content.raw, () => Der.sequence(Der.integer(0), identifierOf(key), content, ...attributes).raw);
}
