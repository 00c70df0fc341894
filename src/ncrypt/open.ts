// Opening stored keys, and the key pairs of CryptoAPI as if they were.

import { contextOf, keyOf as legacyKeyOf } from '../capi/handles.js';
import { decodePair, SLOT_NAMES, type StoredPair } from '../csp/container.js';
import type { CspState } from '../csp/state.js';
import { resolveUniqueName } from '../csp/unique-name.js';
import { consuming } from '../formats/consuming.js';
import { type ContainerId, type Family, type KeyStore, wipeStored } from '../store/key-store.js';
import { NCRYPT, required } from '../win32/buffers.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE } from '../win32/constants/capi.js';
import { BCRYPT_CHAINING_MODE } from '../win32/constants/cng.js';
import {
  NTE_INVALID_HANDLE,
  NTE_INVALID_PARAMETER,
  NTE_KEYSET_ENTRY_BAD,
  NTE_NOT_SUPPORTED,
  NTE_PROV_DLL_NOT_FOUND,
} from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail, failingAs } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import type { Out } from '../win32/types.js';
import { setCoreProperty } from './bcrypt.js';
import { pairOf, readStoredBlob } from './blobs.js';
import { checkFlags, holdProvider, NCRYPT_KEY, nameOf, providerOf } from './handles.js';
import { StorageKey } from './key.js';
import { checkKeySpec, LASTING_POLICY } from './life.js';
import { findRecord, keyId, noSuchKey } from './records.js';

/** Refuses any provider but the software one, which also answers to the names of the CryptoAPI providers. */
export function checkProvider({ profile }: CspState, name: string | null): void {
  if (profile.name.startsWith('ce')) fail(NTE_NOT_SUPPORTED, `the ${profile.name} profile has no ncrypt.dll`);
  const known = [
    c.MS_KEY_STORAGE_PROVIDER,
    ...profile.providers.filter((csp) => !csp.needsCard).map((csp) => csp.name),
  ];
  if (name === null || known.some((candidate) => candidate.toLowerCase() === name.toLowerCase())) return;
  fail(
    NTE_PROV_DLL_NOT_FOUND,
    `there is no key storage provider ${quote(name)}; smart cards and TPMs are not emulated`,
  );
}

/** The named key of a place, if there is one. */
export function findNamedKey(store: KeyStore, id: ContainerId): StorageKey | undefined {
  const record = findRecord(store, id);
  if (!record) return undefined;
  const { name, blob, ...attributes } = record;
  const mode = record.settings.get(c.NCRYPT_CHAINING_MODE_PROPERTY);
  const object = consuming(blob, () => failingAs(NTE_KEYSET_ENTRY_BAD, () => readStoredBlob(blob)));
  if (mode) failingAs(NTE_KEYSET_ENTRY_BAD, () => setCoreProperty(object, BCRYPT_CHAINING_MODE, mode));
  return Object.assign(new StorageKey(object), attributes, {
    exportPolicy: record.exportPolicy & LASTING_POLICY,
    home: { ...id, name },
    finalized: true,
    sealed: true,
  });
}

/** A CryptoAPI pair as a key of the provider, which then owns its numbers. */
function legacyKey({ algorithm, key, exportable }: StoredPair, home?: ContainerId): StorageKey {
  const keySpec = algorithm.keySpec ?? 0;
  return Object.assign(new StorageKey({ ...pairOf(key), legacy: { algId: algorithm.id, version: 3 } }), {
    exportPolicy: exportable ? LASTING_POLICY : 0,
    usage: keySpec === AT_SIGNATURE ? c.NCRYPT_ALLOW_SIGNING_FLAG : c.NCRYPT_ALLOW_ALL_USAGES,
    keySpec,
    home,
    finalized: true,
    sealed: true,
  });
}

function findLegacyKey(store: KeyStore, id: ContainerId, keySpec: number): StorageKey | undefined {
  const stored = store.read(id);
  try {
    const slot = stored?.slots[SLOT_NAMES[keySpec] as string];
    return slot && legacyKey(decodePair(slot), { ...id, name: stored.name });
  } finally {
    wipeStored(stored);
  }
}

/** The named key of a place, or the pair of a container: without a key spec, its exchange pair. */
export function findKey(store: KeyStore, id: ContainerId, keySpec: number): StorageKey | undefined {
  if (id.family === 'cng') return findNamedKey(store, id);
  return findLegacyKey(store, id, keySpec === AT_SIGNATURE ? keySpec : AT_KEYEXCHANGE);
}

/** Opens a named key, or else a pair of the CryptoAPI container of that name. */
export function openKey(store: KeyStore, name: string, keySpec: number, flags: number, only?: Family): StorageKey {
  const id = keyId(name, (flags & c.NCRYPT_MACHINE_KEY_FLAG) !== 0);
  for (const family of only ? [only] : (['cng', 'rsa', 'dss'] as const)) {
    const key = findKey(store, resolveUniqueName(store, { ...id, family }), keySpec);
    if (key) return key;
  }
  return noSuchKey(id);
}

/** Opens the key that a certificate's provider info names, and returns its handle. */
export function openKeyHandle(
  state: CspState,
  provider: string | null,
  name: string,
  keySpec: number,
  flags: number,
): number {
  checkProvider(state, provider || null);
  // A key of the same name may be among the named keys, and it is not the one that a CryptoAPI provider means.
  const csp = state.profile.providers.find((candidate) => candidate.name.toLowerCase() === provider?.toLowerCase());
  return state.handles.add(NCRYPT_KEY, openKey(state.keyStore, name, keySpec, flags, csp?.family));
}

/** Opens a stored key. */
export function NCryptOpenKey(
  state: CspState,
  hProvider: number,
  phKey: Out | null,
  pszKeyName: string | null,
  dwLegacyKeySpec: number,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  const result = required(NCRYPT, phKey, 'phKey');
  checkFlags(dwFlags, c.NCRYPT_MACHINE_KEY_FLAG);
  checkKeySpec(dwLegacyKeySpec);
  const key = openKey(state.keyStore, nameOf(pszKeyName, 'pszKeyName'), dwLegacyKeySpec, dwFlags);
  result.value = state.handles.add(NCRYPT_KEY, Object.assign(key, { hProvider }));
}

function keySpecOf(state: CspState, hLegacyKey: number): number {
  const key = failingAs(NTE_INVALID_HANDLE, () => legacyKeyOf(state, hLegacyKey, 'hLegacyKey'));
  return (
    (key.kind === 'pair' && key.algorithm.keySpec) ||
    fail(NTE_INVALID_PARAMETER, 'hLegacyKey is not the pair of a container')
  );
}

/** Opens a pair of a CryptoAPI context. Without a key spec or a key, that is its exchange pair if it has one. */
export function NCryptTranslateHandle(
  state: CspState,
  phProvider: Out | null,
  phKey: Out | null,
  hLegacyProv: number,
  hLegacyKey: number,
  dwLegacyKeySpec: number,
  dwFlags: number,
): void {
  const context = failingAs(NTE_INVALID_HANDLE, () => contextOf(state, hLegacyProv));
  const result = required(NCRYPT, phKey, 'phKey');
  checkFlags(dwFlags);
  checkKeySpec(dwLegacyKeySpec);
  checkProvider(state, context.provider.name);
  const { container } = context;
  const keySpec =
    dwLegacyKeySpec ||
    (hLegacyKey ? keySpecOf(state, hLegacyKey) : container.get(AT_KEYEXCHANGE) ? AT_KEYEXCHANGE : AT_SIGNATURE);
  const pair = context.requirePair(keySpec);
  const key = legacyKey({ ...pair, key: pair.key.clone() }, container.home?.id);
  if (phProvider) phProvider.value = key.hProvider = holdProvider(state);
  result.value = state.handles.add(NCRYPT_KEY, key);
}
