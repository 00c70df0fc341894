// Public keys and signatures as X.509 and PKCS #7 carry them (RFC 3279, RFC 4055, RFC 5758).
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { dsaSignatureSize, verifyDsa } from '../../cng/keys/dsa.js';
import { verifyEcdsa } from '../../cng/keys/ec.js';
import type { RsaKey } from '../../cng/keys/rsa.js';
import { verifyPkcs1, verifyPss } from '../../cng/keys/rsa-signature.js';
import { padded, trimmed } from '../../cng/numbers.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { filled } from '../../generated/structs.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { CRYPT_E_BAD_ENCODE, NTE_BAD_ALGID, NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { bytesOf } from '../asn1/blobs.js';
import { Der, TAGS, unlessMalformed } from '../asn1/der.js';
import { encodeSpki, readSpki } from '../pkcs8/keys.js';
import { hashOfOid, signingKindOfOid } from './oids.js';
import { ALGORITHM, PUBLIC_KEY_INFO, SIGNED, structure } from './structures.js';

type Algorithm = filled.CRYPT_ALGORITHM_IDENTIFIER;

const PSS_PARAMETERS = structure<filled.CRYPT_RSA_SSA_PSS_PARAMETERS>('CRYPT_RSA_SSA_PSS_PARAMETERS');

const unknown = (what: string, oid: string): never =>
  fail(NTE_BAD_ALGID, `the ${what} ${quote(oid)} is not one that wincrypt has`);

/** The key of a `CERT_PUBLIC_KEY_INFO`. */
export function publicKeyOf(info: filled.CERT_PUBLIC_KEY_INFO): AsymmetricKey {
  return readSpki(PUBLIC_KEY_INFO.encode(info)) ?? unknown('key algorithm or the curve of', info.Algorithm.pszObjId);
}

/** The `CERT_PUBLIC_KEY_INFO` of a key. */
export const publicKeyInfoOf = (key: AsymmetricKey): filled.CERT_PUBLIC_KEY_INFO =>
  PUBLIC_KEY_INFO.decode(encodeSpki(key));

/** The encoding of a DSA or ECDSA signature that is r and then s, big-endian and of one length. */
export function encodeDsaSignature(signature: Uint8Array): Der {
  const half = signature.length / 2;
  return Der.sequence(Der.integer(signature.subarray(0, half)), Der.integer(signature.subarray(half)));
}

/** The r and s of an encoded signature, each of `half` bytes. */
export function decodeDsaSignature(encoded: Der, half: number): Uint8Array {
  const numbers = encoded.items(2, 2).map((number) => number.unsigned());
  if (numbers.some(({ length }) => length > half))
    fail(CRYPT_E_BAD_ENCODE, `a number of the signature has over ${half} bytes`);
  return pack(...numbers.map((number) => padded(number, half)));
}

/** The hash of a signature algorithm, which its identifier or its parameters name. */
export function hashOfAlgorithm({ pszObjId, Parameters }: Algorithm): HashAlgorithm {
  let oid = pszObjId;
  if (oid === c.szOID_RSA_SSA_PSS) oid = PSS_PARAMETERS.decode(bytesOf(Parameters)).HashAlgorithm.pszObjId;
  else if (oid === c.szOID_ECDSA_SPECIFIED) oid = ALGORITHM.decode(bytesOf(Parameters)).pszObjId;
  return hashOfOid(oid) ?? unknown('signature algorithm or hash', oid);
}

/** The length of the salt that PSS parameters state. CNG masks with the hash that it signs with, and with no other. */
export function pssSaltLength({ Parameters }: Algorithm, hash: HashAlgorithm): number {
  const { HashAlgorithm, MaskGenAlgorithm, dwSaltLength, dwTrailerField } = PSS_PARAMETERS.decode(bytesOf(Parameters));
  const hashes = [HashAlgorithm, MaskGenAlgorithm.HashAlgorithm].map(({ pszObjId }) => hashOfOid(pszObjId));
  if (
    MaskGenAlgorithm.pszObjId !== c.szOID_RSA_MGF1 ||
    hashes.some((other) => other !== hash) ||
    dwTrailerField !== 1
  ) {
    fail(NTE_BAD_ALGID, `the PSS parameters are not those of MGF1 with ${hash.name} throughout`);
  }
  return dwSaltLength;
}

function holdsForRsa(
  key: RsaKey,
  algorithm: Algorithm,
  hash: HashAlgorithm,
  digest: Uint8Array,
  signature: Uint8Array,
): boolean {
  if (signature.length !== trimmed(key.n).length) return false;
  return algorithm.pszObjId === c.szOID_RSA_SSA_PSS
    ? verifyPss(key, hash, digest, signature, pssSaltLength(algorithm, hash))
    : verifyPkcs1(key, hash, digest, signature);
}

/** An r and an s. Only their one encoding counts, so that no changed byte of a signature goes unnoticed. */
function numbersOf(signature: Uint8Array, half: number): Uint8Array | undefined {
  const numbers = unlessMalformed(() => decodeDsaSignature(Der.parse(signature, TAGS.sequence), half));
  return numbers && encodeDsaSignature(numbers).raw.equals(signature) ? numbers : undefined;
}

/** Checks a signature, as it is encoded, over a digest. `algorithm` is a signature's or a key's. */
export function verifyDigest(
  info: filled.CERT_PUBLIC_KEY_INFO,
  algorithm: Algorithm,
  hash: HashAlgorithm,
  digest: Uint8Array,
  signature: Uint8Array,
): void {
  const key = publicKeyOf(info);
  // A message whose signer stated no key algorithm has an empty identifier, and Windows verifies it.
  const oid = algorithm.pszObjId || info.Algorithm.pszObjId;
  const kind = signingKindOfOid(oid) ?? unknown('signature algorithm', oid);
  if (kind !== ('curve' in key ? 'ec' : key.kind))
    fail(NTE_BAD_SIGNATURE, `the signature is one of ${kind.toUpperCase()}, and the key is not`);
  let holds: boolean | undefined;
  if (key.kind === 'rsa') holds = holdsForRsa(key, algorithm, hash, digest, signature);
  else {
    const numbers = numbersOf(signature, 'curve' in key ? key.curve.size : dsaSignatureSize(key) / 2);
    holds = numbers && ('curve' in key ? verifyEcdsa(key, digest, numbers) : verifyDsa(key, digest, numbers));
  }
  if (!holds) fail(NTE_BAD_SIGNATURE, 'the signature was not made with this key over this data');
}

/** The hash of the signed part of a certificate, a CRL or a request, by the hash of its signature. */
export function hashToBeSigned(encoded: Uint8Array): Uint8Array {
  const { ToBeSigned, SignatureAlgorithm } = SIGNED.decode(encoded);
  return hashOfAlgorithm(SignatureAlgorithm).digest(bytesOf(ToBeSigned));
}

/** Checks the signature of a certificate, a CRL or a request. */
export function verifySigned(info: filled.CERT_PUBLIC_KEY_INFO, encoded: Uint8Array): void {
  const { ToBeSigned, SignatureAlgorithm, Signature } = SIGNED.decode(encoded);
  const hash = hashOfAlgorithm(SignatureAlgorithm);
  if (Signature.cUnusedBits > 0) fail(NTE_BAD_SIGNATURE, 'the signature is not whole bytes');
  verifyDigest(info, SignatureAlgorithm, hash, hash.digest(bytesOf(ToBeSigned)), bytesOf(Signature));
}
