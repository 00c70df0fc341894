// Constants for signing with a certificate's key. The values are those of the public mingw-w64 headers.

/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_CACHE_FLAG = 0x1;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_USE_PROV_INFO_FLAG = 0x2;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_COMPARE_KEY_FLAG = 0x4;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_NO_HEALING = 0x8;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_SILENT_FLAG = 0x40;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_WINDOW_HANDLE_FLAG = 0x80;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_NCRYPT_KEY_FLAGS_MASK = 0x70000;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG = 0x10000;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_PREFER_NCRYPT_KEY_FLAG = 0x20000;
/** Flag of `CryptAcquireCertificatePrivateKey`. */
export const CRYPT_ACQUIRE_ONLY_NCRYPT_KEY_FLAG = 0x40000;

/** Flag of `CryptFindCertificateKeyProvInfo`. */
export const CRYPT_FIND_USER_KEYSET_FLAG = 0x1;
/** Flag of `CryptFindCertificateKeyProvInfo`. */
export const CRYPT_FIND_MACHINE_KEYSET_FLAG = 0x2;
/** Flag of `CryptFindCertificateKeyProvInfo`. */
export const CRYPT_FIND_SILENT_KEYSET_FLAG = 0x40;

/** Flag of `CertCreateSelfSignCertificate`. */
export const CERT_CREATE_SELFSIGN_NO_SIGN = 1;
/** Flag of `CertCreateSelfSignCertificate`. */
export const CERT_CREATE_SELFSIGN_NO_KEY_INFO = 2;
