import * as c from '../constants/certificates.js';
import {
  BLOB,
  call,
  DWORD_IN,
  dwCertEncodingType,
  hCertStore,
  laidOut,
  named,
  pCertContext,
  pvReserved,
  UNUSED,
  USAGE_FLAGS,
} from './certificate-shapes.js';
import {
  context,
  DWORD,
  flags,
  freed,
  inOut,
  oneOf,
  result,
  type Shape,
  type Signatures,
  struct,
  text,
  typed,
  variant,
  when,
} from './model.js';

const find = (types: readonly number[], shape: Shape) => when('dwFindType', types, shape);

const FIND_PARA = variant(
  [
    find(
      [
        ...[c.CERT_FIND_SHA1_HASH, c.CERT_FIND_MD5_HASH, c.CERT_FIND_SIGNATURE_HASH, c.CERT_FIND_PUBKEY_MD5_HASH],
        ...[c.CERT_FIND_KEY_IDENTIFIER, c.CERT_FIND_SUBJECT_NAME, c.CERT_FIND_ISSUER_NAME],
      ],
      BLOB,
    ),
    find([c.CERT_FIND_SUBJECT_STR_W, c.CERT_FIND_ISSUER_STR_W, c.CERT_FIND_HASH_STR], text('wide')),
    find([c.CERT_FIND_SUBJECT_STR_A, c.CERT_FIND_ISSUER_STR_A], text('ansi')),
    find([c.CERT_FIND_SUBJECT_ATTR, c.CERT_FIND_ISSUER_ATTR], struct('CERT_RDN')),
    find([c.CERT_FIND_PROPERTY, c.CERT_FIND_KEY_SPEC], DWORD_IN),
    find([c.CERT_FIND_EXISTING, c.CERT_FIND_ISSUER_OF], pCertContext),
    find([c.CERT_FIND_SUBJECT_CERT], struct('CERT_INFO')),
    find([c.CERT_FIND_CERT_ID], struct('CERT_ID')),
    find([c.CERT_FIND_PUBLIC_KEY], struct('CERT_PUBLIC_KEY_INFO')),
    find([c.CERT_FIND_ENHKEY_USAGE], struct('CERT_ENHKEY_USAGE')),
  ],
  UNUSED,
);

const pCrlContext = context('CRL_CONTEXT');
const pPrevCrlContext = freed(pCrlContext);
const CHECKS = inOut(
  flags(...named(/^CERT_STORE_(SIGNATURE|TIME_VALIDITY|REVOCATION|NO_CRL|NO_ISSUER|BASE_CRL|DELTA_CRL)_FLAG$/)),
);

/** The calls that enumerate and search. */
export const SEARCHES: Signatures = {
  CertEnumCertificatesInStore: call(
    'Gives the first or the next certificate of a store, and frees the previous one.',
    { hCertStore, pPrevCertContext: freed(pCertContext) },
    pCertContext,
  ),
  CertFindCertificateInStore: call(
    'Gives the first or the next certificate that a search finds, and frees the previous one.',
    {
      hCertStore,
      dwCertEncodingType,
      dwFindFlags: USAGE_FLAGS,
      dwFindType: oneOf(...named(/^CERT_FIND_(?!.*_FLAG$)/)),
      pvFindPara: FIND_PARA,
      pPrevCertContext: freed(pCertContext),
    },
    pCertContext,
  ),
  CertGetSubjectCertificateFromStore: call(
    'Finds a certificate by the issuer and the serial number in a `CERT_INFO`.',
    { hCertStore, dwCertEncodingType, pCertId: laidOut('CERT_INFO') },
    pCertContext,
  ),
  CertGetIssuerCertificateFromStore: call(
    'Gives the first or the next issuer of a certificate, and clears the flag of each check that passes.',
    { hCertStore, pSubjectContext: pCertContext, pPrevIssuerContext: freed(pCertContext), pdwFlags: CHECKS },
    pCertContext,
  ),
  CertVerifySubjectCertificateContext: call(
    "Checks a certificate against its issuer's, and clears the flag of each check that passes.",
    {
      pSubject: pCertContext,
      pIssuer: pCertContext,
      pdwFlags: CHECKS,
    },
  ),
  CertEnumCRLsInStore: call(
    'Gives the first or the next CRL of a store, and frees the previous one.',
    { hCertStore, pPrevCrlContext },
    pCrlContext,
  ),
  CertFindCRLInStore: call(
    'Gives the first or the next CRL that a search finds, and frees the previous one.',
    {
      hCertStore,
      dwCertEncodingType,
      dwFindFlags: flags(...named(/^CRL_FIND_ISSUED_BY_/)),
      dwFindType: oneOf(...named(/^CRL_FIND_(?!.*_FLAG$)/)),
      pvFindPara: variant(
        [
          find([c.CRL_FIND_ISSUED_BY], pCertContext),
          find([c.CRL_FIND_EXISTING], pCrlContext),
          find([c.CRL_FIND_ISSUED_FOR], struct('CRL_FIND_ISSUED_FOR_PARA')),
        ],
        UNUSED,
      ),
      pPrevCrlContext,
    },
    pCrlContext,
  ),
  CertGetCRLFromStore: call(
    'Gives the first or the next CRL of an issuer, and clears the flag of each check that passes.',
    { hCertStore, pIssuerContext: pCertContext, pPrevCrlContext, pdwFlags: CHECKS },
    pCrlContext,
  ),
  CertIsValidCRLForCertificate: call('Tells whether a CRL would list a certificate if that were revoked.', {
    pCert: pCertContext,
    pCrl: pCrlContext,
    dwFlags: DWORD,
    pvReserved,
  }),
  CertFindCertificateInCRL: call("Gives a certificate's entry in a CRL, or NULL if it has none.", {
    pCert: pCertContext,
    pCrlContext,
    dwFlags: DWORD,
    pvReserved,
    ppCrlEntry: typed('PCRL_ENTRY *', result(context('CRL_ENTRY'))),
  }),
};
