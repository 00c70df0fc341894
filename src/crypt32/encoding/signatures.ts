// Hashes and signatures of certificates. Since Vista these calls do not use the provider that they are given.
import { findHash } from '../../cng/primitives/hashes.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { CspState } from '../../csp/state.js';
import { OIDS } from '../../formats/x509/oids.js';
import { hashToBeSigned, verifySigned } from '../../formats/x509/signatures.js';
import { PUBLIC_KEY_INFO } from '../../formats/x509/structures.js';
import { deliver, input, required, WIN32 } from '../../win32/buffers.js';
import { CALG_MD5, CALG_SHA1 } from '../../win32/constants/capi.js';
import { NTE_BAD_ALGID, STATUS_NOT_FOUND } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { quote, untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { checkEncoding } from './encoding-type.js';
import { keyInfoInput } from './structs.js';

type Bytes = Uint8Array | null;

function hashOf(Algid: number): HashAlgorithm {
  return (
    findHash(OIDS.find(({ algId }) => algId === Algid)?.cng[0] ?? '') ??
    fail(NTE_BAD_ALGID, `${hex32(Algid)} is not a hash`)
  );
}

/** Hashes bytes, by default with SHA-1. */
export function CryptHashCertificate(
  _state: CspState,
  _hCryptProv: number,
  Algid: number,
  _dwFlags: number,
  pbEncoded: Bytes,
  cbEncoded: number,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  deliver(
    WIN32,
    pbComputedHash,
    pcbComputedHash,
    hashOf(Algid || CALG_SHA1).digest(input(WIN32, pbEncoded, cbEncoded, 'pbEncoded')),
  );
}

/** Hashes bytes with a hash that CNG names. CNG's status for an unknown one becomes the last error. */
export function CryptHashCertificate2(
  _state: CspState,
  pwszCNGHashAlgid: string | null,
  _dwFlags: number,
  _pvReserved: boolean,
  pbEncoded: Bytes,
  cbEncoded: number,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  const name = untilNul(required(WIN32, pwszCNGHashAlgid, 'pwszCNGHashAlgid'));
  const hash = findHash(name.toUpperCase()) ?? fail(STATUS_NOT_FOUND, `CNG has no hash ${quote(name)}`);
  deliver(WIN32, pbComputedHash, pcbComputedHash, hash.digest(input(WIN32, pbEncoded, cbEncoded, 'pbEncoded')));
}

/** Hashes the signed part of a certificate, a CRL or a request, with the hash of its signature. */
export function CryptHashToBeSigned(
  _state: CspState,
  _hCryptProv: number,
  dwCertEncodingType: number,
  pbEncoded: Bytes,
  cbEncoded: number,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  checkEncoding(dwCertEncodingType);
  deliver(WIN32, pbComputedHash, pcbComputedHash, hashToBeSigned(input(WIN32, pbEncoded, cbEncoded, 'pbEncoded')));
}

/** Hashes the encoding of a public key, by default with MD5. */
export function CryptHashPublicKeyInfo(
  _state: CspState,
  _hCryptProv: number,
  Algid: number,
  _dwFlags: number,
  dwCertEncodingType: number,
  pInfo: object | null,
  pbComputedHash: Bytes,
  pcbComputedHash: Out | null,
): void {
  checkEncoding(dwCertEncodingType);
  const { raw } = PUBLIC_KEY_INFO.encode(keyInfoInput(pInfo, 'pInfo'));
  deliver(WIN32, pbComputedHash, pcbComputedHash, hashOf(Algid || CALG_MD5).digest(raw));
}

/** Checks the signature of an encoded certificate, CRL or request. */
export function CryptVerifyCertificateSignature(
  _state: CspState,
  _hCryptProv: number,
  dwCertEncodingType: number,
  pbEncoded: Bytes,
  cbEncoded: number,
  pPublicKey: object | null,
): void {
  checkEncoding(dwCertEncodingType);
  verifySigned(keyInfoInput(pPublicKey, 'pPublicKey'), input(WIN32, pbEncoded, cbEncoded, 'pbEncoded'));
}
