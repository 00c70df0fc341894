export { CertDuplicateCertificateChain, CertFreeCertificateChain, CertGetCertificateChain } from './chain.js';
export {
  CertCreateCertificateChainEngine,
  CertFreeCertificateChainEngine,
  CertResyncCertificateChainEngine,
} from './engine.js';
export { CertVerifyCertificateChainPolicy } from './policy.js';
export { CryptVerifyCertificateSignatureEx } from './verify.js';
