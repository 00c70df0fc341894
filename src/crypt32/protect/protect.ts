// CryptProtectData and CryptUnprotectData.
import { randomBytes } from '../../cng/primitives/random.js';
import type { CspState } from '../../csp/state.js';
import type { ContainerId, KeyStore, Scope } from '../../store/key-store.js';
import { dwordArg } from '../../win32/arguments.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { asBuffer } from '../../win32/bytes.js';
import {
  ERROR_INVALID_PARAMETER,
  ERROR_PASSWORD_RESTRICTION,
  NTE_KEYSET_ENTRY_BAD,
} from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/protection.js';
import { fail } from '../../win32/failure.js';
import { untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { blobBytes, fillStruct } from '../encoding/structs.js';
import { seal, unseal } from './protected-blob.js';

const MASTER_KEY_SIZE = 32;
const NO_ENTROPY = new Uint8Array(0);

const containerOf = (scope: Scope): ContainerId => ({ scope, family: 'protect', name: 'master' });

function readMasterKey(store: KeyStore, scope: Scope): Uint8Array | undefined {
  const container = store.read(containerOf(scope));
  if (!container) return undefined;
  const { key } = container.slots;
  // A new key would hide the loss, and leave the data of two keys mixed.
  return key?.length === MASTER_KEY_SIZE
    ? key
    : fail(NTE_KEYSET_ENTRY_BAD, `the ${scope} master key in the key store is damaged`);
}

/** The master key, made on first use. Of processes that race to make it one wins, and the others read its key. */
function ensureMasterKey(store: KeyStore, scope: Scope): Uint8Array {
  const existing = readMasterKey(store, scope);
  if (existing) return existing;
  const key = randomBytes(MASTER_KEY_SIZE);
  store.create(containerOf(scope), { key });
  key.fill(0);
  return (
    readMasterKey(store, scope) ?? fail(NTE_KEYSET_ENTRY_BAD, `the key store did not keep the new ${scope} master key`)
  );
}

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
}
