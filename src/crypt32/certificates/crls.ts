// Enumerating and searching a store's CRLs, and the entries of one.
import type { CspState } from '../../csp/state.js';
import { sameInteger, sameName } from '../../formats/x509/compare.js';
import { verifySigned } from '../../formats/x509/signatures.js';
import type { filled } from '../../generated/structs.js';
import { attempt } from '../../store/key-store.js';
import { contextArg } from '../../win32/arguments.js';
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_NO_MATCH, E_INVALIDARG } from '../../win32/constants/errors.js';
import { retire, whenRetired } from '../../win32/contexts.js';
import { Failure, fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { type CertInfo, type Content, CRLS, type CrlInfo, isDeltaCrl } from './content.js';
import { certificateOf, crlOf } from './context.js';
import { step } from './cursor.js';
import { isIssuerOf, tolerant } from './find.js';
import { revocation } from './neighbours.js';
import { given, structAt } from './pointers.js';
import type { Test } from './store.js';

/** Whether a certificate's key made the signature of a certificate or a CRL. */
export function isSignedBy({ encoded }: Content, issuer: Content<CertInfo>): boolean {
  return !(attempt(() => verifySigned(issuer.info.SubjectPublicKeyInfo, encoded)) instanceof Failure);
}

/** The entry that revokes a certificate, if the list has one. */
export function entryFor({ Issuer, SerialNumber }: CertInfo, crl: CrlInfo): filled.CRL_ENTRY | undefined {
  return sameName(Issuer, crl.Issuer)
    ? crl.rgCRLEntry.find((entry) => sameInteger(entry.SerialNumber, SerialNumber))
    : undefined;
}

/** The CRLs of an issuer, or of any, that meet the `CRL_FIND_ISSUED_BY_` flags. */
export function isIssuedBy(issuer: Content<CertInfo> | undefined, flags: number): Test<CrlInfo> {
  const kinds = flags & (c.CRL_FIND_ISSUED_BY_BASE_FLAG | c.CRL_FIND_ISSUED_BY_DELTA_FLAG);
  return tolerant((crl: Content<CrlInfo>) => {
    if (kinds && !(kinds & (isDeltaCrl(crl.info) ? c.CRL_FIND_ISSUED_BY_DELTA_FLAG : c.CRL_FIND_ISSUED_BY_BASE_FLAG)))
      return false;
    if (!issuer) return true;
    const isNamed =
      flags & c.CRL_FIND_ISSUED_BY_AKI_FLAG
        ? isIssuerOf(crl.info)(issuer)
        : sameName(issuer.info.Subject, crl.info.Issuer);
    return isNamed && (!(flags & c.CRL_FIND_ISSUED_BY_SIGNATURE_FLAG) || isSignedBy(crl, issuer));
  });
}

function search(state: CspState, type: number, flags: number, para: object | null): Test<CrlInfo> {
  const certificate = (pointer: object | null): Content<CertInfo> =>
    certificateOf(state, contextArg(pointer, 'pvFindPara'), 'pvFindPara').content;
  if (type === c.CRL_FIND_ANY) return () => true;
  if (type === c.CRL_FIND_ISSUED_BY) return isIssuedBy(para ? certificate(para) : undefined, flags);
  if (type === c.CRL_FIND_EXISTING) {
    const identity = para && CRLS.identity(crlOf(state, contextArg(para, 'pvFindPara'), 'pvFindPara').content);
    return (crl) => !identity || CRLS.identity(crl) === identity;
  }
  if (type !== c.CRL_FIND_ISSUED_FOR) fail(E_INVALIDARG, `${type} is no CRL_FIND_ type`);
  const { pSubjectCert, pIssuerCert } = structAt<filled.CRL_FIND_ISSUED_FOR_PARA>(
    'CRL_FIND_ISSUED_FOR_PARA',
    para,
    'pvFindPara',
  );
  const [{ info }, isOfIssuer] = [certificate(pSubjectCert), isIssuedBy(certificate(pIssuerCert), flags)];
  return (crl) => sameName(info.Issuer, crl.info.Issuer) && isOfIssuer(crl);
}

/** Gives the first or the next CRL of a store. */
export function CertEnumCRLsInStore(
  state: CspState,
  hCertStore: number,
  pPrevCrlContext: object | null,
): object | null {
  return step(state, 'CertEnumCRLsInStore', CRLS, hCertStore, pPrevCrlContext, () => () => true);
}

/** Gives the first or the next CRL that a search finds. */
export function CertFindCRLInStore(
  state: CspState,
  hCertStore: number,
  _dwCertEncodingType: number,
  dwFindFlags: number,
  dwFindType: number,
  pvFindPara: object | null,
  pPrevCrlContext: object | null,
): object | null {
  return step(state, 'CertFindCRLInStore', CRLS, hCertStore, pPrevCrlContext, () =>
    search(state, dwFindType, dwFindFlags, pvFindPara),
  );
}

/** Whether a CRL's issuing distribution point, if it has one, takes in a certificate. The issuers may differ. */
export function CertIsValidCRLForCertificate(
  state: CspState,
  pCert: object | null,
  pCrl: object | null,
  _dwFlags: number,
  _pvReserved: boolean,
): void {
  if (!revocation().isInScope(crlOf(state, pCrl, 'pCrl').info, certificateOf(state, pCert, 'pCert').info))
    fail(CRYPT_E_NO_MATCH, "the CRL's issuing distribution point is for other certificates, or for some reasons only");
}

/** The entries that have been given out, each of which lasts as long as its CRL. */
const LENT = new WeakSet<object>();

/** Gives a certificate's entry in a CRL, or NULL and success if it is not revoked there. */
export function CertFindCertificateInCRL(
  state: CspState,
  pCert: object | null,
  pCrlContext: object | null,
  _dwFlags: number,
  _pvReserved: boolean,
  ppCrlEntry: Out<object | null> | null,
): void {
  const { info, origin } = crlOf(state, pCrlContext);
  const entry = entryFor(certificateOf(state, pCert, 'pCert').info, info);
  given(ppCrlEntry, 'ppCrlEntry').value = entry ?? null;
  if (!entry || LENT.has(entry)) return;
  LENT.add(entry);
  whenRetired(origin.pointer, () => retire(entry));
}
