// Signing certificates, requests and CRLs.
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import { findOid } from '../../formats/x509/oids.js';
import { hashOfAlgorithm } from '../../formats/x509/signatures.js';
import { SIGNED } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { deliver, input, required, WIN32 } from '../../win32/buffers.js';
import { reversed } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import { CRYPT_HASH_ALG_OID_GROUP_ID } from '../../win32/constants/encoding.js';
import type { Out } from '../../win32/types.js';
import { encodeObject } from '../encoding/objects.js';
import { type KeyHandle, privateKeyOf, signatureSize, signDigest } from './private-key.js';

type Algorithm = filled.CRYPT_ALGORITHM_IDENTIFIER;

/** A caller's `pSignatureAlgorithm`. */
export const algorithmArg = (pointer: object | null): Algorithm =>
  complete('CRYPT_ALGORITHM_IDENTIFIER', required(WIN32, pointer, 'pSignatureAlgorithm'));

/**
 * A signature in the order of its encoding; for a size query, zeros in its place. With a hash as the algorithm it is
 * just the digest, which Windows reverses like any signature.
 */
function signatureOf(
  state: CspState,
  handle: KeyHandle,
  algorithm: Algorithm,
  data: Uint8Array | undefined,
): Uint8Array {
  const hash = hashOfAlgorithm({ ...algorithm, pszObjId: algorithm.pszObjId ?? '' });
  if (findOid(algorithm.pszObjId, CRYPT_HASH_ALG_OID_GROUP_ID)) return hash.digest(data ?? new Uint8Array(0)).reverse();
  const key = privateKeyOf(state, handle, 'sign');
  return data ? signDigest(key, algorithm, hash, hash.digest(data)) : new Uint8Array(signatureSize(key));
}

/** Puts the algorithm and the signature after what was signed. */
export function encodeSigned(toBeSigned: Uint8Array, algorithm: Algorithm, signature: Uint8Array): Uint8Array {
  return SIGNED.encode({
    ToBeSigned: dataBlob(toBeSigned),
    SignatureAlgorithm: algorithm,
    Signature: dataBlob(signature),
  }).raw;
}

/** A signed certificate, request or CRL. */
export function signAndEncode(
  state: CspState,
  key: KeyHandle,
  algorithm: Algorithm,
  toBeSigned: Uint8Array,
  isQuery = false,
): Uint8Array {
  return encodeSigned(toBeSigned, algorithm, signatureOf(state, key, algorithm, isQuery ? undefined : toBeSigned));
}

/** Signs bytes. The result is little-endian, as `CERT_SIGNED_CONTENT_INFO` holds it. */
export function CryptSignCertificate(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  _dwCertEncodingType: number,
  pbEncodedToBeSigned: Uint8Array | null,
  cbEncodedToBeSigned: number,
  pSignatureAlgorithm: object | null,
  _pvHashAuxInfo: unknown,
  pbSignature: Uint8Array | null,
  pcbSignature: Out | null,
): void {
  const data = input(WIN32, pbEncodedToBeSigned, cbEncodedToBeSigned, 'pbEncodedToBeSigned');
  const algorithm = algorithmArg(pSignatureAlgorithm);
  const signature = signatureOf(state, { hCryptProv, dwKeySpec }, algorithm, pbSignature ? data : undefined);
  deliver(WIN32, pbSignature, pcbSignature, reversed(signature));
}

/** Encodes a struct and signs it. */
export function CryptSignAndEncodeCertificate(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pvStructInfo: object | null,
  pSignatureAlgorithm: object | null,
  _pvHashAuxInfo: unknown,
  pbEncoded: Uint8Array | null,
  pcbEncoded: Out | null,
): void {
  const toBeSigned = encodeObject(dwCertEncodingType, lpszStructType, pvStructInfo);
  const algorithm = algorithmArg(pSignatureAlgorithm);
  deliver(
    WIN32,
    pbEncoded,
    pcbEncoded,
    signAndEncode(state, { hCryptProv, dwKeySpec }, algorithm, toBeSigned, !pbEncoded),
  );
}
