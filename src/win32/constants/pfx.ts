// Constants for PFX files and PKCS #8. The values are those of the public mingw-w64 headers.

/** `PFXImportCertStore` flag. */
export const PKCS12_IMPORT_SILENT = 0x40;
/** `PFXImportCertStore` flag. */
export const CRYPT_USER_KEYSET = 0x1000;
/** `PFXImportCertStore` flag. */
export const PKCS12_PREFER_CNG_KSP = 0x100;
/** `PFXImportCertStore` flag. */
export const PKCS12_ALWAYS_CNG_KSP = 0x200;
/** `PFXImportCertStore` flag. */
export const PKCS12_ONLY_CERTIFICATES = 0x400;
/** `PFXImportCertStore` flag. */
export const PKCS12_ONLY_NOT_ENCRYPTED_CERTIFICATES = 0x800;
/** `PFXImportCertStore` flag. */
export const PKCS12_ALLOW_OVERWRITE_KEY = 0x4000;
/** `PFXImportCertStore` flag. */
export const PKCS12_NO_PERSIST_KEY = 0x8000;
/** `PFXImportCertStore` flag. */
export const PKCS12_VIRTUAL_ISOLATION_KEY = 0x10000;

/** `PFXImportCertStore` and `PFXExportCertStoreEx` flag. */
export const PKCS12_INCLUDE_EXTENDED_PROPERTIES = 0x10;

/** What the provider info says of a key that `PKCS12_ONLY_CERTIFICATES` left out. */
export const PKCS12_ONLY_CERTIFICATES_PROVIDER_TYPE = 0;
/** What the provider info says of a key that `PKCS12_ONLY_CERTIFICATES` left out. */
export const PKCS12_ONLY_CERTIFICATES_PROVIDER_NAME = 'PfxProvider';
/** What the provider info says of a key that `PKCS12_ONLY_CERTIFICATES` left out. */
export const PKCS12_ONLY_CERTIFICATES_CONTAINER_NAME = 'PfxContainer';

/** `PFXExportCertStoreEx` flag. */
export const REPORT_NO_PRIVATE_KEY = 1;
/** `PFXExportCertStoreEx` flag. */
export const REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY = 2;
/** `PFXExportCertStoreEx` flag. */
export const EXPORT_PRIVATE_KEYS = 4;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_PROTECT_TO_DOMAIN_SIDS = 0x20;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_EXPORT_SILENT = 0x40;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_EXPORT_PBES2_PARAMS = 0x80;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_DISABLE_ENCRYPT_CERTIFICATES = 0x100;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_ENCRYPT_CERTIFICATES = 0x200;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_EXPORT_ECC_CURVE_PARAMETERS = 0x1000;
/** `PFXExportCertStoreEx` flag. */
export const PKCS12_EXPORT_ECC_CURVE_OID = 0x2000;

/** The algorithm of a `PKCS12_PBES2_EXPORT_PARAMS`. */
export const PKCS12_PBES2_ALG_AES256_SHA256 = 'AES256-SHA256';
