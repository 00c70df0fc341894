export * from './context-calls.js';
export {
  CertEnumCRLsInStore,
  CertFindCertificateInCRL,
  CertFindCRLInStore,
  CertIsValidCRLForCertificate,
} from './crls.js';
export { CertEnumCertificatesInStore, CertFindCertificateInStore, CertGetSubjectCertificateFromStore } from './find.js';
export * from './issuers.js';
export { CertGetNameString } from './name-string.js';
export * from './property-calls.js';
export { CryptQueryObject } from './query.js';
export { CertSaveStore } from './save.js';
export * from './store-calls.js';
export * from './system-calls.js';
export {
  CertAddEnhancedKeyUsageIdentifier,
  CertGetEnhancedKeyUsage,
  CertRemoveEnhancedKeyUsageIdentifier,
  CertSetEnhancedKeyUsage,
} from './usage.js';
