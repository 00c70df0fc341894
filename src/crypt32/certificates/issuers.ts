// The calls that came before chains: they check a certificate or a CRL against one issuer. The caller sets a flag for
// each check, and the call clears those that pass.

import type { CspState } from '../../csp/state.js';
import { placeInPeriod } from '../../formats/x509/validity.js';
import { dwordArg } from '../../win32/arguments.js';
import { WIN32 } from '../../win32/buffers.js';
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_SELF_SIGNED, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { type FileTime, toFileTime } from '../../win32/filetime.js';
import type { Out } from '../../win32/types.js';
import { CERTIFICATES, CRLS, isDeltaCrl } from './content.js';
import { type Certificate, certificateOf, crlOf } from './context.js';
import { entryFor, isIssuedBy, isSignedBy } from './crls.js';
import { step } from './cursor.js';
import { isIssuerOf, tolerant } from './find.js';
import { given } from './pointers.js';

const SIGNATURE = c.CERT_STORE_SIGNATURE_FLAG;
const TIME = c.CERT_STORE_TIME_VALIDITY_FLAG;
const REVOCATION = c.CERT_STORE_REVOCATION_FLAG;
const CRL_KINDS = c.CERT_STORE_BASE_CRL_FLAG | c.CERT_STORE_DELTA_CRL_FLAG;

function checksIn(cell: Out | null, allowed: number): number {
  const checks = dwordArg(WIN32, given(cell, 'pdwFlags').value, 'pdwFlags.value');
  return checks & ~allowed
    ? fail(E_INVALIDARG, `${hex32(checks & ~allowed)} in pdwFlags is no check of this call`)
    : checks;
}

/** A CRL need not say when it ends. */
function isCurrent(start: FileTime, end: FileTime): boolean {
  return placeInPeriod(toFileTime(Date.now()), start, end.dwHighDateTime === 0 ? undefined : end) === 0;
}

/** The checks that do not pass. CRLs are looked for in the issuer's store. */
function failedChecks(subject: Certificate, issuer: Certificate | undefined, checks: number): number {
  let failed = checks;
  if (isCurrent(subject.info.NotBefore, subject.info.NotAfter)) failed &= ~TIME;
  if (!issuer) return checks & (SIGNATURE | REVOCATION) ? failed | c.CERT_STORE_NO_ISSUER_FLAG : failed;
  if (checks & SIGNATURE && isSignedBy(subject.content, issuer.content)) failed &= ~SIGNATURE;
  if (!(checks & REVOCATION)) return failed;
  const crls = issuer.store.all(CRLS, isIssuedBy(issuer.content, c.CRL_FIND_ISSUED_BY_SIGNATURE_FLAG));
  if (crls.length === 0) return failed | c.CERT_STORE_NO_CRL_FLAG;
  return crls.some(({ info }) => entryFor(subject.info, info)) ? failed : failed & ~REVOCATION;
}

/** Checks a certificate against its issuer's, which may be left out for the time alone. */
export function CertVerifySubjectCertificateContext(
  state: CspState,
  pSubject: object | null,
  pIssuer: object | null,
  pdwFlags: Out | null,
): void {
  const checks = checksIn(pdwFlags, SIGNATURE | TIME | REVOCATION);
  const issuer = pIssuer ? certificateOf(state, pIssuer, 'pIssuer') : undefined;
  (pdwFlags as Out).value = failedChecks(certificateOf(state, pSubject, 'pSubject'), issuer, checks);
}

/** Gives the first or the next issuer of a certificate, and checks the certificate against it. */
export function CertGetIssuerCertificateFromStore(
  state: CspState,
  hCertStore: number,
  pSubjectContext: object | null,
  pPrevIssuerContext: object | null,
  pdwFlags: Out | null,
): object | null {
  let check: (issuer: Certificate | undefined) => void = () => {};
  const found = step(state, 'CertGetIssuerCertificateFromStore', CERTIFICATES, hCertStore, pPrevIssuerContext, () => {
    const subject = certificateOf(state, pSubjectContext, 'pSubjectContext');
    const checks = checksIn(pdwFlags, SIGNATURE | TIME | REVOCATION);
    check = (issuer) => {
      (pdwFlags as Out).value = failedChecks(subject, issuer, checks);
    };
    const test = tolerant(isIssuerOf(subject.info));
    if (!test(subject.content)) return test;
    check(subject);
    return fail(CRYPT_E_SELF_SIGNED, 'the certificate is its own issuer');
  });
  check(found ? certificateOf(state, found) : undefined);
  return found;
}

/** Gives the first or the next CRL of an issuer, or of any, and checks it. */
export function CertGetCRLFromStore(
  state: CspState,
  hCertStore: number,
  pIssuerContext: object | null,
  pPrevCrlContext: object | null,
  pdwFlags: Out | null,
): object | null {
  const issuerOf = (): Certificate | undefined =>
    pIssuerContext ? certificateOf(state, pIssuerContext, 'pIssuerContext') : undefined;
  let checks = 0;
  const found = step(state, 'CertGetCRLFromStore', CRLS, hCertStore, pPrevCrlContext, () => {
    checks = checksIn(pdwFlags, SIGNATURE | TIME | CRL_KINDS);
    const base = checks & c.CERT_STORE_BASE_CRL_FLAG && c.CRL_FIND_ISSUED_BY_BASE_FLAG;
    return isIssuedBy(
      issuerOf()?.content,
      base | (checks & c.CERT_STORE_DELTA_CRL_FLAG && c.CRL_FIND_ISSUED_BY_DELTA_FLAG),
    );
  });
  if (!found) return null;
  const [{ content, info }, issuer] = [crlOf(state, found), issuerOf()];
  checks &= ~(isDeltaCrl(info) ? c.CERT_STORE_DELTA_CRL_FLAG : c.CERT_STORE_BASE_CRL_FLAG);
  if (isCurrent(info.ThisUpdate, info.NextUpdate)) checks &= ~TIME;
  if (checks & SIGNATURE && !issuer) checks |= c.CERT_STORE_NO_ISSUER_FLAG;
  else if (issuer && checks & SIGNATURE && isSignedBy(content, issuer.content)) checks &= ~SIGNATURE;
  (pdwFlags as Out).value = checks;
  return found;
}
