export * from './context-calls.js';
export { CertEnumCertificatesInStore, CertFindCertificateInStore, CertGetSubjectCertificateFromStore } from './find.js';
export * from './property-calls.js';
export { CertSaveStore } from './save.js';
export * from './store-calls.js';
export * from './system-calls.js';
export {
  CertAddEnhancedKeyUsageIdentifier,
  CertGetEnhancedKeyUsage,
  CertRemoveEnhancedKeyUsageIdentifier,
  CertSetEnhancedKeyUsage,
} from './usage.js';
