// The entry points of advapi32.dll. Those of keyed.ts bring in every cipher and key, so they load at their first call.
export * from './context.js';
export * from './hashes.js';
export * from './kernel32.js';
export * from './providers.js';

type Keyed = typeof import('./keyed.js');

let loaded: Keyed | undefined;

function keyed(): Keyed {
  loaded ??= require('./keyed.js') as Keyed;
  return loaded;
}

export const CryptDecrypt: Keyed['CryptDecrypt'] = (...args) => keyed().CryptDecrypt(...args);
export const CryptDeriveKey: Keyed['CryptDeriveKey'] = (...args) => keyed().CryptDeriveKey(...args);
export const CryptDestroyKey: Keyed['CryptDestroyKey'] = (...args) => keyed().CryptDestroyKey(...args);
export const CryptDuplicateKey: Keyed['CryptDuplicateKey'] = (...args) => keyed().CryptDuplicateKey(...args);
export const CryptEncrypt: Keyed['CryptEncrypt'] = (...args) => keyed().CryptEncrypt(...args);
export const CryptExportKey: Keyed['CryptExportKey'] = (...args) => keyed().CryptExportKey(...args);
export const CryptGenKey: Keyed['CryptGenKey'] = (...args) => keyed().CryptGenKey(...args);
export const CryptGetKeyParam: Keyed['CryptGetKeyParam'] = (...args) => keyed().CryptGetKeyParam(...args);
export const CryptGetUserKey: Keyed['CryptGetUserKey'] = (...args) => keyed().CryptGetUserKey(...args);
export const CryptImportKey: Keyed['CryptImportKey'] = (...args) => keyed().CryptImportKey(...args);
export const CryptSetKeyParam: Keyed['CryptSetKeyParam'] = (...args) => keyed().CryptSetKeyParam(...args);
export const CryptSignHash: Keyed['CryptSignHash'] = (...args) => keyed().CryptSignHash(...args);
export const CryptVerifySignature: Keyed['CryptVerifySignature'] = (...args) => keyed().CryptVerifySignature(...args);
