// The start of a key's life: it is created, gets its properties, and is finalised and stored.

import { BCryptFinalizeKeyPair } from '../cng/bcrypt/index.js';
import { KEY } from '../cng/bcrypt/objects.js';
import type { RsaKey } from '../cng/keys/rsa.js';
import type { CspState } from '../csp/state.js';
import { pairFor, storePair } from '../csp/store-pair.js';
import { consuming } from '../formats/consuming.js';
import type { ContainerId, KeyStore } from '../store/key-store.js';
import { NCRYPT, required } from '../win32/buffers.js';
import { pack } from '../win32/bytes.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE } from '../win32/constants/capi.js';
import {
  NTE_BAD_KEY,
  NTE_INVALID_HANDLE,
  NTE_INVALID_PARAMETER,
  NTE_NOT_SUPPORTED,
} from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail, failingAs } from '../win32/failure.js';
import { toFileTime } from '../win32/filetime.js';
import type { Out } from '../win32/types.js';
import { draftKey, offerOf } from './algorithms.js';
import { lend } from './bcrypt.js';
import { readStoredBlob, storedBlob } from './blobs.js';
import { checkFlags, keyOf, NCRYPT_KEY, nameOf, providerOf } from './handles.js';
import { StorageKey, wipeObject } from './key.js';
import { hasKey, keyId, LEGACY_COPY, nameIsTaken, saveRecord } from './records.js';

/** The flags that say where a new key goes. */
export const PLACE_FLAGS = c.NCRYPT_MACHINE_KEY_FLAG | c.NCRYPT_OVERWRITE_KEY_FLAG;
/** The flags of `NCryptFinalizeKey`. */
export const FINALIZE_FLAGS = c.NCRYPT_NO_KEY_VALIDATION | c.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG;
/** The bits of an export policy that outlast the handle that they were set on. */
export const LASTING_POLICY = c.NCRYPT_ALLOW_EXPORT_FLAG | c.NCRYPT_ALLOW_PLAINTEXT_EXPORT_FLAG;

/** Refuses a `dwLegacyKeySpec` that is none of the three. */
export function checkKeySpec(keySpec: number): void {
  if (keySpec > AT_SIGNATURE)
    fail(NTE_INVALID_PARAMETER, `dwLegacyKeySpec is ${keySpec}, not 0, AT_KEYEXCHANGE or AT_SIGNATURE`);
}

/** The place of a new key, which must be free unless the flags allow overwriting. */
export function freePlace(store: KeyStore, name: string, flags: number): ContainerId {
  const id = keyId(name, (flags & c.NCRYPT_MACHINE_KEY_FLAG) !== 0);
  return flags & c.NCRYPT_OVERWRITE_KEY_FLAG || !hasKey(store, id) ? id : nameIsTaken(id);
}

/** Notes in a stored key's settings that it changes now. */
export function touch(settings: Map<string, Uint8Array>): void {
  const { dwLowDateTime, dwHighDateTime } = toFileTime(Date.now());
  settings.set(c.NCRYPT_LAST_MODIFIED_PROPERTY, pack(dwLowDateTime, dwHighDateTime));
}

function save(store: KeyStore, id: ContainerId, key: StorageKey): void {
  const { object, settings, exportPolicy, flags } = key;
  const overwrite = (flags & c.NCRYPT_OVERWRITE_KEY_FLAG) !== 0;
  const legacyId: ContainerId | undefined =
    flags & c.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG ? { ...id, family: 'rsa' } : undefined;
  if (legacyId && !overwrite && hasKey(store, legacyId)) nameIsTaken(id);
  if (legacyId) settings.set(LEGACY_COPY, new Uint8Array(0));
  touch(settings);
  const attributes = { ...key, exportPolicy: exportPolicy & LASTING_POLICY };
  consuming(storedBlob(object), (blob) => {
    // Some blobs bring in numbers that the stored one refuses. Such a key must not take a name.
    wipeObject(failingAs(NTE_BAD_KEY, () => readStoredBlob(blob)));
    saveRecord(store, id, attributes, blob, overwrite);
  });
  if (legacyId && object.type === 'pair') {
    // CryptoAPI knows only one kind of export, and that is in the clear.
    const exportable = (exportPolicy & c.NCRYPT_ALLOW_PLAINTEXT_EXPORT_FLAG) !== 0;
    storePair(store, legacyId, pairFor(object.key as RsaKey, key.keySpec || AT_KEYEXCHANGE, exportable), true);
  }
  key.sealed = true;
}

/** Generates what a key still lacks, and stores it if it has a name. */
export function finalize(store: KeyStore, key: StorageKey, flags = 0): void {
  const { object, home } = key;
  if (flags & c.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG && key.offer.group !== c.NCRYPT_RSA_ALGORITHM_GROUP) {
    fail(NTE_NOT_SUPPORTED, 'only an RSA key can be written to the legacy store');
  }
  key.checkSilence(flags);
  key.flags |= flags;
  if (object.type === 'pair' && !object.key)
    lend(KEY, object, (bcrypt, hKey) => BCryptFinalizeKeyPair(bcrypt, hKey, 0));
  if (home) save(store, home, key);
  key.finalized = true;
}

/** Starts a key. A name that is taken is refused at once, and again when the key is stored. */
export function NCryptCreatePersistedKey(
  state: CspState,
  hProvider: number,
  phKey: Out | null,
  pszAlgId: string | null,
  pszKeyName: string | null,
  dwLegacyKeySpec: number,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  const result = required(NCRYPT, phKey, 'phKey');
  checkFlags(dwFlags, PLACE_FLAGS);
  const offer = offerOf(nameOf(pszAlgId, 'pszAlgId'));
  checkKeySpec(dwLegacyKeySpec);
  const home = pszKeyName === null ? undefined : freePlace(state.keyStore, nameOf(pszKeyName, 'pszKeyName'), dwFlags);
  const key = Object.assign(new StorageKey(draftKey(offer)), {
    home,
    hProvider,
    flags: dwFlags,
    keySpec: dwLegacyKeySpec,
  });
  if (dwLegacyKeySpec === AT_SIGNATURE) key.usage = c.NCRYPT_ALLOW_SIGNING_FLAG;
  result.value = state.handles.add(NCRYPT_KEY, key);
}

/** Completes a key. Seen on Windows: the second time, its handle counts as invalid. */
export function NCryptFinalizeKey(state: CspState, hKey: number, dwFlags: number): void {
  const key = keyOf(state, hKey);
  checkFlags(dwFlags, FINALIZE_FLAGS);
  if (key.finalized) fail(NTE_INVALID_HANDLE, 'hKey is already finalised');
  finalize(state.keyStore, key, dwFlags);
}
