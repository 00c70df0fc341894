import type { CspState } from '../../csp/state.js';
import { dwordArg } from '../../win32/arguments.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { asBuffer } from '../../win32/bytes.js';
import { ERROR_INVALID_PARAMETER, ERROR_PASSWORD_RESTRICTION } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/protection.js';
import { fail } from '../../win32/failure.js';
import { untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { blobBytes, fillStruct } from '../encoding/structs.js';
import { ensureMasterKey, readMasterKey } from './master-key.js';
import { seal, unseal } from './protected-blob.js';

const NO_ENTROPY = new Uint8Array(0);

/** Windows leaves no earlier error standing after these calls succeed (seen on Windows, by Wine's conformance tests). */
const clearLastError = (state: CspState): void => state.errors.set(0);

/** Checks the arguments that the two calls share. No prompt is ever shown. */
function checkArguments(
  pDataIn: object | null,
  pOptionalEntropy: object | null,
  pvReserved: boolean,
  pPromptStruct: object | null,
  dwFlags: number,
  pDataOut: object | null,
): { input: Uint8Array; target: object; entropy: Uint8Array } {
  if (pvReserved) fail(ERROR_INVALID_PARAMETER, 'pvReserved is not null');
  const { dwPromptFlags = 0 } = (pPromptStruct ?? {}) as { dwPromptFlags?: unknown };
  if (dwordArg(WIN32, dwPromptFlags, 'dwPromptFlags') !== 0 && dwFlags & c.CRYPTPROTECT_UI_FORBIDDEN) {
    fail(ERROR_PASSWORD_RESTRICTION, 'pPromptStruct asks for a prompt, and dwFlags has CRYPTPROTECT_UI_FORBIDDEN');
  }
  return {
    input: required(WIN32, blobBytes(required(WIN32, pDataIn, 'pDataIn'), 'pDataIn'), 'pDataIn.pbData'),
    target: required(WIN32, pDataOut, 'pDataOut'),
    entropy: blobBytes(pOptionalEntropy, 'pOptionalEntropy') ?? NO_ENTROPY,
  };
}

/** Encrypts and authenticates data under the key store's master key. */
export function CryptProtectData(
  state: CspState,
  pDataIn: object | null,
  szDataDescr: string | null,
  pOptionalEntropy: object | null,
  pvReserved: boolean,
  pPromptStruct: object | null,
  dwFlags: number,
  pDataOut: object | null,
): void {
  const { input, target, entropy } = checkArguments(
    pDataIn,
    pOptionalEntropy,
    pvReserved,
    pPromptStruct,
    dwFlags,
    pDataOut,
  );
  const scope = dwFlags & c.CRYPTPROTECT_LOCAL_MACHINE ? 'machine' : 'user';
  const master = ensureMasterKey(state.keyStore, scope);
  try {
    const blob = seal({ data: input, description: untilNul(szDataDescr ?? '') }, scope, master, entropy);
    fillStruct(target, { cbData: blob.length, pbData: asBuffer(blob) });
    clearLastError(state);
  } finally {
    master.fill(0);
  }
}

/** Opens data that `CryptProtectData` protected with the same key store. The data itself names its scope. */
export function CryptUnprotectData(
  state: CspState,
  pDataIn: object | null,
  ppszDataDescr: Out<unknown> | null,
  pOptionalEntropy: object | null,
  pvReserved: boolean,
  pPromptStruct: object | null,
  dwFlags: number,
  pDataOut: object | null,
): void {
  const { input, target, entropy } = checkArguments(
    pDataIn,
    pOptionalEntropy,
    pvReserved,
    pPromptStruct,
    dwFlags,
    pDataOut,
  );
  const { data, description } = unseal(input, (scope) => readMasterKey(state.keyStore, scope), entropy);
  fillStruct(target, { cbData: data.length, pbData: asBuffer(data) });
  if (ppszDataDescr) ppszDataDescr.value = description;
  clearLastError(state);
}
