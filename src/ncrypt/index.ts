// The entry points of ncrypt.dll.
export { NCryptDeleteKey } from './delete.js';
export { NCryptGetProperty } from './get-property.js';
export { NCryptFreeObject, NCryptIsKeyHandle } from './handles.js';
export { NCryptCreatePersistedKey, NCryptFinalizeKey } from './life.js';
export { NCryptOpenKey, NCryptTranslateHandle } from './open.js';
export {
  NCryptDecrypt,
  NCryptDeriveKey,
  NCryptEncrypt,
  NCryptKeyDerivation,
  NCryptSecretAgreement,
  NCryptSignHash,
  NCryptVerifySignature,
} from './operations.js';
export {
  NCryptEnumAlgorithms,
  NCryptEnumKeys,
  NCryptEnumStorageProviders,
  NCryptFreeBuffer,
  NCryptIsAlgSupported,
  NCryptOpenStorageProvider,
} from './providers.js';
export { NCryptSetProperty } from './set-property.js';
export { NCryptExportKey, NCryptImportKey } from './transfer.js';
