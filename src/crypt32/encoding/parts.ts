// Comparing, finding and reading the parts of a decoded certificate.
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { hasRdnAttrs, sameCertificate, sameInteger, sameName, samePublicKey } from '../../formats/x509/compare.js';
import { keyUsage } from '../../formats/x509/extensions.js';
import { compareTimes, placeInPeriod } from '../../formats/x509/validity.js';
import type { CERT_NAME_INFO, filled } from '../../generated/structs.js';
import { stringArg } from '../../win32/arguments.js';
import { input, required, WIN32 } from '../../win32/buffers.js';
import { complete } from '../../win32/complete.js';
import { CRYPT_E_NO_MATCH } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { type FileTime, toFileTime } from '../../win32/filetime.js';
import { untilNul } from '../../win32/text.js';
import { checkDesktop } from '../certificates/profiles.js';
import { checkEncoding } from './encoding-type.js';
import { blobInput, filledInput, keyInfoInput, structInput } from './structs.js';

type Pointer = object | null;

const certInfo = (pointer: Pointer, name: string): filled.CERT_INFO => filledInput('CERT_INFO', pointer, name);
const timeOrNow = (pointer: Pointer): FileTime => complete('FILETIME', pointer ?? toFileTime(Date.now()));

/** Tells whether two certificates have one issuer and serial number. */
export function CertCompareCertificate(
  _state: CspState,
  _encoding: number,
  pCertId1: Pointer,
  pCertId2: Pointer,
): boolean {
  return sameCertificate(certInfo(pCertId1, 'pCertId1'), certInfo(pCertId2, 'pCertId2'));
}

/** Tells whether two encoded names are the same bytes. */
export function CertCompareCertificateName(
  _state: CspState,
  _encoding: number,
  first: Pointer,
  second: Pointer,
): boolean {
  return sameName(blobInput(first, 'pCertName1'), blobInput(second, 'pCertName2'));
}

/** Tells whether two integers are equal. */
export function CertCompareIntegerBlob(_state: CspState, pInt1: Pointer, pInt2: Pointer): boolean {
  return sameInteger(blobInput(pInt1, 'pInt1'), blobInput(pInt2, 'pInt2'));
}

/** Tells whether two public keys are one. */
export function CertComparePublicKeyInfo(
  _state: CspState,
  _encoding: number,
  first: Pointer,
  second: Pointer,
): boolean {
  return samePublicKey(keyInfoInput(first, 'pPublicKey1'), keyInfoInput(second, 'pPublicKey2'));
}

/** Fails with `CRYPT_E_NO_MATCH` unless a name has all of these attributes. */
export function CertIsRDNAttrsInCertificateName(
  _state: CspState,
  dwCertEncodingType: number,
  dwFlags: number,
  pCertName: Pointer,
  pRDN: Pointer,
): void {
  checkEncoding(dwCertEncodingType);
  if (!hasRdnAttrs(bytesOf(blobInput(pCertName, 'pCertName')), filledInput('CERT_RDN', pRDN, 'pRDN'), dwFlags)) {
    fail(CRYPT_E_NO_MATCH, 'the name lacks one of the attributes');
  }
}

/** The caller's own element with an identifier. Finding none sets no error. */
function findByOid(
  _state: CspState,
  pszObjId: string | null,
  count: number,
  elements: readonly { pszObjId?: unknown }[],
): Pointer {
  if (count === 0) return null;
  const wanted = untilNul(required(WIN32, pszObjId, 'pszObjId'));
  return elements.find((element) => stringArg(element?.pszObjId ?? null, 'pszObjId') === wanted) ?? null;
}

export { findByOid as CertFindExtension, findByOid as CertFindAttribute };

/** Finds the first attribute of a name with an identifier. */
export function CertFindRDNAttr(state: CspState, pszObjId: string | null, pName: Pointer): Pointer {
  const given = structInput('CERT_NAME_INFO', pName, 'pName') as CERT_NAME_INFO;
  const attributes = complete<filled.CERT_NAME_INFO>('CERT_NAME_INFO', given).rgRDN.flatMap(
    ({ cRDNAttr }, index) => given.rgRDN?.[index]?.rgRDNAttr?.slice(0, cRDNAttr) ?? [],
  );
  return findByOid(state, pszObjId, 1, attributes);
}

/** Gives the bytes of the key usage, with zeros after them. Without one it is FALSE, and the last error 0. */
export function CertGetIntendedKeyUsage(
  state: CspState,
  dwCertEncodingType: number,
  pCertInfo: Pointer,
  pbKeyUsage: Uint8Array | null,
  cbKeyUsage: number,
): boolean {
  const target = input(WIN32, pbKeyUsage, cbKeyUsage, 'pbKeyUsage').fill(0);
  const usage = keyUsage(certInfo(pCertInfo, 'pCertInfo'));
  if (!usage?.length) {
    state.errors.set(0);
    return false;
  }
  checkEncoding(dwCertEncodingType);
  target.set(usage.subarray(0, target.length));
  return true;
}

/** Gives -1, 0 or 1 as a time, or now, is before, in or after a certificate's validity. */
export function CertVerifyTimeValidity(_state: CspState, pTimeToVerify: Pointer, pCertInfo: Pointer): number {
  const { NotBefore, NotAfter } = certInfo(pCertInfo, 'pCertInfo');
  return placeInPeriod(timeOrNow(pTimeToVerify), NotBefore, NotAfter);
}

/** The same for a CRL, which never ends if it names no next update. */
export function CertVerifyCRLTimeValidity(state: CspState, pTimeToVerify: Pointer, pCrlInfo: Pointer): number {
  checkDesktop(state, 'CRLs');
  const { ThisUpdate, NextUpdate } = filledInput<filled.CRL_INFO>('CRL_INFO', pCrlInfo, 'pCrlInfo');
  return placeInPeriod(timeOrNow(pTimeToVerify), ThisUpdate, NextUpdate.dwHighDateTime ? NextUpdate : undefined);
}

/** Tells whether a certificate's validity lies within its issuer's. */
export function CertVerifyValidityNesting(_state: CspState, pSubjectInfo: Pointer, pIssuerInfo: Pointer): boolean {
  const [subject, issuer] = [certInfo(pSubjectInfo, 'pSubjectInfo'), certInfo(pIssuerInfo, 'pIssuerInfo')];
  return compareTimes(subject.NotBefore, issuer.NotBefore) >= 0 && compareTimes(subject.NotAfter, issuer.NotAfter) <= 0;
}

/** Tells whether a certificate's serial number is on none of these CRLs. Their issuers are not looked at. */
export function CertVerifyCRLRevocation(
  state: CspState,
  _encoding: number,
  pCertId: Pointer,
  _cCrlInfo: number,
  rgpCrlInfo: readonly Pointer[],
): boolean {
  checkDesktop(state, 'CRLs');
  const { SerialNumber } = certInfo(pCertId, 'pCertId');
  return !rgpCrlInfo.some((crl) =>
    filledInput<filled.CRL_INFO>('CRL_INFO', crl, 'rgpCrlInfo').rgCRLEntry.some((entry) =>
      sameInteger(entry.SerialNumber, SerialNumber),
    ),
  );
}
