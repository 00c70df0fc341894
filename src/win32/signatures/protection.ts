import { BLOB, call } from './certificate-shapes.js';
import {
  bytesInOut,
  DWORD,
  flags,
  type Members,
  oneOf,
  reserved,
  result,
  type Signatures,
  type Structs,
  struct,
  text,
} from './model.js';

const protection: Members = {
  pOptionalEntropy: BLOB,
  pvReserved: reserved('PVOID'),
  pPromptStruct: struct('CRYPTPROTECT_PROMPTSTRUCT'),
  dwFlags: flags(
    'CRYPTPROTECT_UI_FORBIDDEN',
    'CRYPTPROTECT_LOCAL_MACHINE',
    'CRYPTPROTECT_AUDIT',
    'CRYPTPROTECT_VERIFY_PROTECTION',
  ),
  pDataOut: struct('CRYPT_DATA_BLOB', 'out'),
};
const memory: Members = {
  pDataIn: bytesInOut('cbDataIn'),
  cbDataIn: DWORD,
  dwFlags: oneOf('CRYPTPROTECTMEMORY_SAME_*', 'CRYPTPROTECTMEMORY_CROSS_PROCESS'),
};

/** The structs of data protection. */
export const PROTECTION_STRUCTS: Structs = {
  CRYPTPROTECT_PROMPTSTRUCT: {
    cbSize: DWORD,
    dwPromptFlags: flags('CRYPTPROTECT_PROMPT_*'),
    hwndApp: reserved('HWND'),
    szPrompt: text('wide'),
  },
};

/** The data protection calls of crypt32.dll. */
export const PROTECTION: Signatures = {
  CryptProtectData: {
    ...call("Encrypts and authenticates data under the key store's master key.", {
      pDataIn: BLOB,
      szDataDescr: text('wide'),
      ...protection,
    }),
    dlls: ['crypt32', 'coredll'],
  },
  CryptUnprotectData: {
    ...call('Opens data that `CryptProtectData` protected with the same key store.', {
      pDataIn: BLOB,
      ppszDataDescr: result(text('wide')),
      ...protection,
    }),
    dlls: ['crypt32', 'coredll'],
  },
  CryptProtectMemory: call('Encrypts memory in place, for as long as the program runs.', memory),
  CryptUnprotectMemory: call('Decrypts in place what `CryptProtectMemory` encrypted.', memory),
};
