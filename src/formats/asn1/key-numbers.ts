// RSA keys as PKCS #1 holds them, and DSA public keys as RFC 3279 does.
import { GROUP_BITS, GroupKey } from '../../cng/keys/group-key.js';
import { RSA_BITS, RsaKey } from '../../cng/keys/rsa.js';
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { Der } from './der.js';

/** A blob's bit length is that of whole bytes, whatever the top byte of the modulus is (seen in Wine). */
function blobBits(modulus: Uint8Array, max: number): number {
  const bits = 8 * modulus.length;
  return bits <= max ? bits : fail(CRYPT_E_ASN1_LARGE, `the key has ${bits} bits, and the limit is ${max}`);
}

/** A SEQUENCE of `count` INTEGERs. Tags are checked before the count, since they tell best that it is another structure. */
function numbersOf(encoded: Der, count: number): Uint8Array[] {
  const fields = encoded.items();
  const numbers = fields.slice(0, count).map((field) => field.unsigned());
  if (fields.length !== count) fail(CRYPT_E_ASN1_CORRUPT, `the key has ${fields.length} fields, not ${count}`);
  return numbers;
}

/** The key in an RSAPublicKey. */
export function decodeRsaPublicKey(encoded: Der): RsaKey {
  const [n, e] = numbersOf(encoded, 2);
  return new RsaKey(blobBits(n, RSA_BITS.max), n, e);
}

/** The key in an RSAPrivateKey of two primes. */
export function decodeRsaPrivateKey(encoded: Der): RsaKey {
  const [, n, e, d, p, q, dp, dq, qi] = numbersOf(encoded, 9);
  return new RsaKey(blobBits(n, RSA_BITS.max), n, e, { p, q, dp, dq, qi, d });
}

/** An RSAPublicKey, or with the key's private numbers an RSAPrivateKey. */
export function encodeRsaKey({ n, e, secret }: RsaKey): Der {
  const numbers = secret ? [0, n, e, secret.d, secret.p, secret.q, secret.dp, secret.dq, secret.qi] : [n, e];
  return Der.sequence(...numbers.map(Der.integer));
}

/** The key of a Dss-Parms and a DSAPublicKey. */
export function decodeDsaPublicKey(parameters: Der, y: Der): GroupKey {
  const [p, q, g] = numbersOf(parameters, 3);
  return new GroupKey('dsa', { bits: blobBits(p, GROUP_BITS.max), p, q, g }, y.unsigned());
}

/** The Dss-Parms of a DSA key. */
export function encodeDsaParameters({ group: { p, q, g } }: GroupKey): Der {
  return Der.sequence(...[p, q ?? 0, g].map(Der.integer));
}
