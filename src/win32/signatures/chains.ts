import { CERT_CHAIN_POLICY_SSL } from '../constants/chains.js';
import * as c from '../constants/encoding.js';
import { call } from './certificate-shapes.js';
import {
  aliased,
  array,
  BOOL,
  context,
  DWORD,
  flags,
  freed,
  handle,
  id,
  inline,
  LONG,
  type Members,
  oneOf,
  onlyIf,
  present,
  reserved,
  result,
  type Signatures,
  type Structs,
  struct,
  text,
  variant,
  when,
} from './model.js';

const STORE = handle('HCERTSTORE');
const ENGINE = handle('HCERTCHAINENGINE');
const CHAIN = context('CERT_CHAIN_CONTEXT');
const CERTIFICATE = context('CERT_CONTEXT');
const TrustStatus = inline('CERT_TRUST_STATUS');
const FRESHNESS: Members = { fHasRevocationFreshnessTime: BOOL, dwRevocationFreshnessTime: DWORD };

/** The structs of chains, their engines and their policies. */
export const CHAINS_STRUCTS: Structs = {
  CERT_CHAIN_ENGINE_CONFIG: {
    cbSize: DWORD,
    hRestrictedRoot: STORE,
    hRestrictedTrust: STORE,
    hRestrictedOther: STORE,
    cAdditionalStore: DWORD,
    rghAdditionalStore: array(STORE, 'cAdditionalStore'),
    dwFlags: flags('CERT_CHAIN_USE_LOCAL_MACHINE_STORE', 'CERT_CHAIN_CACHE_*'),
    dwUrlRetrievalTimeout: DWORD,
    MaximumCachedCertificates: DWORD,
    CycleDetectionModulus: DWORD,
    hExclusiveRoot: STORE,
    hExclusiveTrustedPeople: STORE,
    dwExclusiveFlags: flags('CERT_CHAIN_EXCLUSIVE_*'),
  },
  CERT_USAGE_MATCH: { dwType: oneOf('USAGE_MATCH_TYPE_*'), Usage: inline('CERT_ENHKEY_USAGE') },
  CERT_CHAIN_PARA: {
    cbSize: DWORD,
    RequestedUsage: inline('CERT_USAGE_MATCH'),
    ...onlyIf('CERT_CHAIN_PARA_HAS_EXTRA_FIELDS', {
      RequestedIssuancePolicy: inline('CERT_USAGE_MATCH'),
      dwUrlRetrievalTimeout: DWORD,
      fCheckRevocationFreshnessTime: BOOL,
      dwRevocationFreshnessTime: DWORD,
      pftCacheResync: struct('FILETIME'),
      pStrongSignPara: reserved('const void *'),
      dwStrongSignFlags: DWORD,
    }),
  },
  CERT_TRUST_STATUS: { dwErrorStatus: DWORD, dwInfoStatus: DWORD },
  CERT_REVOCATION_CRL_INFO: {
    cbSize: DWORD,
    pBaseCrlContext: context('CRL_CONTEXT'),
    pDeltaCrlContext: context('CRL_CONTEXT'),
    pCrlEntry: struct('CRL_ENTRY'),
    fDeltaCrlEntry: BOOL,
  },
  CERT_REVOCATION_INFO: {
    cbSize: DWORD,
    dwRevocationResult: DWORD,
    pszRevocationOid: text('ansi'),
    pvOidSpecificInfo: reserved('PVOID'),
    fHasFreshnessTime: BOOL,
    dwFreshnessTime: DWORD,
    pCrlInfo: struct('CERT_REVOCATION_CRL_INFO'),
  },
  CERT_CHAIN_ELEMENT: {
    cbSize: DWORD,
    pCertContext: present(CERTIFICATE),
    TrustStatus,
    pRevocationInfo: struct('CERT_REVOCATION_INFO'),
    pIssuanceUsage: struct('CERT_ENHKEY_USAGE'),
    pApplicationUsage: struct('CERT_ENHKEY_USAGE'),
    pwszExtendedErrorInfo: text('wide'),
  },
  CERT_SIMPLE_CHAIN: {
    cbSize: DWORD,
    TrustStatus,
    cElement: DWORD,
    rgpElement: array(present(struct('CERT_CHAIN_ELEMENT')), 'cElement'),
    pTrustListInfo: reserved('PVOID'),
    ...FRESHNESS,
  },
  CERT_CHAIN_CONTEXT: {
    cbSize: DWORD,
    TrustStatus,
    cChain: DWORD,
    rgpChain: array(present(struct('CERT_SIMPLE_CHAIN')), 'cChain'),
    cLowerQualityChainContext: DWORD,
    rgpLowerQualityChainContext: array(CHAIN, 'cLowerQualityChainContext'),
    ...FRESHNESS,
    dwCreateFlags: DWORD,
    ChainId: inline('GUID'),
  },
  // Its size is not heeded: a caller who forgets to set it must not lose the check of the name.
  SSL_EXTRA_CERT_CHAIN_POLICY_PARA: {
    cbStruct: aliased(DWORD, 'cbSize'),
    dwAuthType: oneOf('AUTHTYPE_*'),
    fdwChecks: flags('SECURITY_FLAG_IGNORE_*'),
    pwszServerName: text('wide'),
  },
  CERT_CHAIN_POLICY_PARA: {
    cbSize: DWORD,
    dwFlags: flags('CERT_CHAIN_POLICY_IGNORE_*', 'CERT_CHAIN_POLICY_ALLOW_*', 'BASIC_CONSTRAINTS_CERT_CHAIN_POLICY_*'),
    pvExtraPolicyPara: variant(
      [when('pszPolicyOID', [CERT_CHAIN_POLICY_SSL], struct('SSL_EXTRA_CERT_CHAIN_POLICY_PARA'))],
      reserved('PVOID'),
    ),
  },
  CERT_CHAIN_POLICY_STATUS: {
    cbSize: DWORD,
    dwError: DWORD,
    lChainIndex: LONG,
    lElementIndex: LONG,
    pvExtraPolicyStatus: reserved('PVOID'),
  },
};

/** The calls of crypt32.dll that build and judge certificate chains. */
export const CHAINS: Signatures = {
  CertCreateCertificateChainEngine: call('Makes a chain engine that has its own roots or stores.', {
    pConfig: struct('CERT_CHAIN_ENGINE_CONFIG'),
    phChainEngine: result(ENGINE),
  }),
  CertFreeCertificateChainEngine: call('Frees a chain engine.', { hChainEngine: freed(ENGINE) }, 'void'),
  CertResyncCertificateChainEngine: call('Succeeds for any engine, since none keeps what it has read.', {
    hChainEngine: ENGINE,
  }),
  CertGetCertificateChain: call('Builds the best chain from a certificate to a root. The verdict is in its status.', {
    hChainEngine: ENGINE,
    pCertContext: CERTIFICATE,
    pTime: struct('FILETIME'),
    hAdditionalStore: STORE,
    pChainPara: struct('CERT_CHAIN_PARA'),
    dwFlags: flags('CERT_CHAIN_REVOCATION_*', 'CERT_CHAIN_ENABLE_PEER_TRUST', 'CERT_CHAIN_TIMESTAMP_TIME'),
    pvReserved: reserved('PVOID'),
    ppChainContext: result(CHAIN),
  }),
  CertDuplicateCertificateChain: call('Takes one more reference to a chain.', { pChainContext: CHAIN }, CHAIN),
  CertFreeCertificateChain: call('Drops a reference to a chain.', { pChainContext: freed(CHAIN) }, 'void'),
  CertVerifyCertificateChainPolicy: call('Judges a chain by a policy. The verdict is in `dwError`.', {
    pszPolicyOID: id('CERT_CHAIN_POLICY_BASE', 'CERT_CHAIN_POLICY_SSL', 'CERT_CHAIN_POLICY_BASIC_CONSTRAINTS'),
    pChainContext: CHAIN,
    pPolicyPara: struct('CERT_CHAIN_POLICY_PARA'),
    pPolicyStatus: struct('CERT_CHAIN_POLICY_STATUS', 'inout'),
  }),
  CryptVerifyCertificateSignatureEx: call(
    "Checks a certificate's or a CRL's signature with a key, a certificate or a chain.",
    {
      hCryptProv: handle('HCRYPTPROV_LEGACY'),
      dwCertEncodingType: flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING'),
      dwSubjectType: oneOf('CRYPT_VERIFY_CERT_SIGN_SUBJECT_*'),
      pvSubject: variant(
        [
          when('dwSubjectType', [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_BLOB], struct('CRYPT_DATA_BLOB')),
          when('dwSubjectType', [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_CERT], CERTIFICATE),
          when('dwSubjectType', [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_CRL], context('CRL_CONTEXT')),
        ],
        reserved('PVOID'),
      ),
      dwIssuerType: oneOf('CRYPT_VERIFY_CERT_SIGN_ISSUER_*'),
      pvIssuer: variant(
        [
          when('dwIssuerType', [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_PUBKEY], struct('CERT_PUBLIC_KEY_INFO')),
          when('dwIssuerType', [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_CERT], CERTIFICATE),
          when('dwIssuerType', [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_CHAIN], CHAIN),
        ],
        reserved('PVOID'),
      ),
      dwFlags: flags('CRYPT_VERIFY_CERT_SIGN_DISABLE_MD2_MD4_FLAG'),
      pvExtra: reserved('PVOID'),
    },
  ),
};
