// Puts a key pair that came through another DLL into a container.
import type { LegacyKey } from '../cng/legacy-blobs/index.js';
import { type ContainerId, type KeyStore, wipeStored } from '../store/key-store.js';
import { OpenContainer } from '../store/open-container.js';
import { AT_SIGNATURE, CALG_DH_SF, CALG_DSS_SIGN, CALG_RSA_KEYX, CALG_RSA_SIGN } from '../win32/constants/capi.js';
import { findAlgorithm, type PairSpec } from './algorithms.js';
import { Container, type StoredPair } from './container.js';

/** A key as the pair of a slot. Only RSA has a choice of slots. */
export function pairFor(key: LegacyKey, keySpec: number, exportable: boolean): StoredPair {
  const rsa = keySpec === AT_SIGNATURE ? CALG_RSA_SIGN : CALG_RSA_KEYX;
  return {
    algorithm: findAlgorithm({ rsa, dsa: CALG_DSS_SIGN, dh: CALG_DH_SF }[key.kind]) as PairSpec,
    key,
    exportable,
  };
}

/** Puts a copy of a pair into its slot. */
export function putPair(container: Container, pair: StoredPair): void {
  container.put(pair.algorithm.keySpec as number, pair, 3);
}

/** Stores a pair in a new container, or with `reuse` in the one of that name. False if the name is taken. */
export function storePair(store: KeyStore, id: ContainerId, pair: StoredPair, reuse: boolean): boolean {
  const created = OpenContainer.create(store, id);
  const stored = !created && reuse ? store.read(id) : undefined;
  const home = created ?? (stored && new OpenContainer(store, id, stored));
  wipeStored(stored);
  if (!home) return false;
  const container = new Container(home);
  try {
    putPair(container, pair);
    return true;
  } catch (error) {
    created?.delete();
    throw error;
  } finally {
    container.wipe();
  }
}
