export { CryptAcquireCertificatePrivateKey, CryptFindCertificateKeyProvInfo } from './acquire.js';
export { CertCreateSelfSignCertificate } from './self-sign.js';
export { CryptSignAndEncodeCertificate, CryptSignCertificate } from './sign-certificate.js';
