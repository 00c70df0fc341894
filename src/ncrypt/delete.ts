// Deleting a stored key, and the check that keeps a stale handle off the key that has taken its name since.
import { equalBytes } from '../cng/compare.js';
import type { CspState } from '../csp/state.js';
import type { ContainerId, KeyStore } from '../store/key-store.js';
import { storedBlob } from './blobs.js';
import { checkFlags, keyOf, NCryptFreeObject } from './handles.js';
import { type StorageKey, wipeObject } from './key.js';
import { findKey } from './open.js';
import { deleteRecord, noSuchKey } from './records.js';

/** Fails unless a place in the store still holds this very key. */
export function checkStillStored(store: KeyStore, home: ContainerId, key: StorageKey): void {
  const { object } = findKey(store, home, key.keySpec) ?? noSuchKey(home);
  const [stored, own] = [object, key.object].map(storedBlob);
  const isSame = equalBytes(stored, own);
  wipeObject(object);
  stored.fill(0);
  own.fill(0);
  if (!isSame) noSuchKey(home);
}

/** Deletes a stored key, or the container that a key was opened from, and frees the handle unless that fails. */
export function NCryptDeleteKey(state: CspState, hKey: number, dwFlags: number): void {
  const key = keyOf(state, hKey);
  checkFlags(dwFlags);
  if (key.finalized && key.home) {
    checkStillStored(state.keyStore, key.home, key);
    deleteRecord(state.keyStore, key.home);
  }
  NCryptFreeObject(state, hKey);
}
