// Opening the provider, and listing it, its algorithms and its keys.
import type { CspState } from '../csp/state.js';
import type { ContainerId, KeyStore } from '../store/key-store.js';
import { NCRYPT, required } from '../win32/buffers.js';
import { NTE_INVALID_PARAMETER, NTE_KEYSET_ENTRY_BAD, NTE_NO_MORE_ITEMS } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { Failure, fail, hex32 } from '../win32/failure.js';
import type { Out } from '../win32/types.js';
import { offerOf, offers } from './algorithms.js';
import { checkFlags, holdProvider, nameOf, providerOf } from './handles.js';
import { wipeObject } from './key.js';
import { checkProvider, findNamedKey } from './open.js';

const ALL_OPERATIONS = 2 * c.NCRYPT_KEY_DERIVATION_OPERATION - 1;

/** Opens the provider. */
export function NCryptOpenStorageProvider(
  state: CspState,
  phProvider: Out | null,
  pszProviderName: string | null,
  dwFlags: number,
): void {
  const result = required(NCRYPT, phProvider, 'phProvider');
  checkFlags(dwFlags);
  checkProvider(state, pszProviderName && nameOf(pszProviderName, 'pszProviderName'));
  result.value = holdProvider(state);
}

function deliverList(count: Out | null, list: Out<unknown> | null, items: readonly object[]): void {
  required(NCRYPT, list, 'the pointer to the list').value = items;
  required(NCRYPT, count, 'the pointer to the count').value = items.length;
}

/** Lists the one provider. */
export function NCryptEnumStorageProviders(
  state: CspState,
  pdwProviderCount: Out | null,
  ppProviderList: Out<unknown> | null,
  dwFlags: number,
): void {
  checkFlags(dwFlags);
  checkProvider(state, null);
  deliverList(pdwProviderCount, ppProviderList, [{ pszName: c.MS_KEY_STORAGE_PROVIDER, pszComment: null }]);
}

/** Lists the algorithms that have one of the given operations, or with 0 all. */
export function NCryptEnumAlgorithms(
  state: CspState,
  hProvider: number,
  dwAlgOperations: number,
  pdwAlgCount: Out | null,
  ppAlgList: Out<unknown> | null,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  checkFlags(dwFlags);
  if (dwAlgOperations > ALL_OPERATIONS)
    fail(NTE_INVALID_PARAMETER, `${hex32(dwAlgOperations)} is not a set of NCRYPT_*_OPERATION bits`);
  const listed = [...offers().values()]
    .filter(({ operations }) => operations & (dwAlgOperations || ALL_OPERATIONS))
    .map(({ algorithm, operations }) => ({
      pszName: algorithm.name,
      dwClass: algorithm.class,
      dwAlgOperations: operations,
      dwFlags: 0,
    }));
  deliverList(pdwAlgCount, ppAlgList, listed);
}

/** Succeeds if the provider has an algorithm. Seen on Windows: the flags are checked first. */
export function NCryptIsAlgSupported(
  state: CspState,
  hProvider: number,
  pszAlgId: string | null,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  checkFlags(dwFlags);
  offerOf(nameOf(pszAlgId, 'pszAlgId'));
}

/** The keys that an enumeration has still to give, last first. */
class Enumeration {
  readonly #left: ContainerId[];

  constructor(store: KeyStore, scope: ContainerId['scope']) {
    this.#left = store
      .list(scope, 'cng')
      .map((name): ContainerId => ({ scope, family: 'cng', name }))
      .reverse();
  }

  static next(pointer: unknown): ContainerId | undefined {
    const isOurs = typeof pointer === 'object' && pointer !== null && #left in pointer;
    return isOurs
      ? pointer.#left.pop()
      : fail(NTE_INVALID_PARAMETER, 'ppEnumState holds neither NULL nor what NCryptEnumKeys put there');
  }
}

/** A damaged key is listed without an algorithm, so that it hides neither itself nor the keys after it. */
function describe(store: KeyStore, id: ContainerId): { pszAlgid: string; dwLegacyKeySpec: number } | undefined {
  try {
    const key = findNamedKey(store, id);
    if (key) wipeObject(key.object);
    return key && { pszAlgid: key.offer.algorithm.name, dwLegacyKeySpec: key.keySpec };
  } catch (error) {
    if (error instanceof Failure && error.code === NTE_KEYSET_ENTRY_BAD) return { pszAlgid: '', dwLegacyKeySpec: 0 };
    throw error;
  }
}

/** Gives the next named key of those that were there at the first call. The provider has no use for `pszScope`. */
export function NCryptEnumKeys(
  state: CspState,
  hProvider: number,
  _pszScope: string | null,
  ppKeyName: Out<unknown> | null,
  ppEnumState: Out<unknown> | null,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  const [result, progress] = [required(NCRYPT, ppKeyName, 'ppKeyName'), required(NCRYPT, ppEnumState, 'ppEnumState')];
  checkFlags(dwFlags, c.NCRYPT_MACHINE_KEY_FLAG);
  progress.value ||= new Enumeration(state.keyStore, dwFlags & c.NCRYPT_MACHINE_KEY_FLAG ? 'machine' : 'user');
  for (;;) {
    const id = Enumeration.next(progress.value) ?? fail(NTE_NO_MORE_ITEMS, 'there are no more keys');
    const description = describe(state.keyStore, id);
    if (!description) continue;
    result.value = {
      pszName: id.name,
      ...description,
      dwFlags: id.scope === 'machine' ? c.NCRYPT_MACHINE_KEY_FLAG : 0,
    };
    return;
  }
}

/** Frees a list or the state of an enumeration. Here they are ordinary objects, which the garbage collector frees. */
export function NCryptFreeBuffer(_state: CspState, _pvInput: unknown): void {}
