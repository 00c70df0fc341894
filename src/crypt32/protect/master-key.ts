// The master keys of data protection, one for the user and one for the machine.
import { randomBytes } from '../../cng/primitives/random.js';
import type { ContainerId, KeyStore, Scope } from '../../store/key-store.js';
import { NTE_KEYSET_ENTRY_BAD } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

/** The size of a master key in bytes. */
export const MASTER_KEY_SIZE = 32;

const containerOf = (scope: Scope): ContainerId => ({ scope, family: 'protect', name: 'master' });

/** The master key, if there is one yet. */
export function readMasterKey(store: KeyStore, scope: Scope): Uint8Array | undefined {
  const container = store.read(containerOf(scope));
  if (!container) return undefined;
  const { key } = container.slots;
  // A new key would hide the loss, and leave the data of two keys mixed.
  return key?.length === MASTER_KEY_SIZE
    ? key
    : fail(NTE_KEYSET_ENTRY_BAD, `the ${scope} master key in the key store is damaged`);
}

/** The master key, made on first use. Of processes that race to make it one wins, and the others read its key. */
export function ensureMasterKey(store: KeyStore, scope: Scope): Uint8Array {
  const existing = readMasterKey(store, scope);
  if (existing) return existing;
  const key = randomBytes(MASTER_KEY_SIZE);
  store.create(containerOf(scope), { key });
  key.fill(0);
  return (
    readMasterKey(store, scope) ?? fail(NTE_KEYSET_ENTRY_BAD, `the key store did not keep the new ${scope} master key`)
  );
}
