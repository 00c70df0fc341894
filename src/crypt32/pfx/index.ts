// crypt32.dll: PFX files and PKCS #8.
export { PFXExportCertStore, PFXExportCertStoreEx } from './export.js';
export { PFXImportCertStore, PFXIsPFXBlob, PFXVerifyPassword } from './import.js';
export { CryptExportPKCS8 } from './pkcs8.js';
