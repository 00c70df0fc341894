// Where the keys of a PFX file go: which provider, which key set, which name.
import { CONTEXT } from '../../capi/handles.js';
import type { LegacyKey } from '../../cng/legacy-blobs/index.js';
import { Container, type StoredPair } from '../../csp/container.js';
import { Context } from '../../csp/context.js';
import { BASE_DSS_DH, ENHANCED, type Provider } from '../../csp/providers.js';
import { defaultProviderName, findProvider } from '../../csp/registry.js';
import type { CspState } from '../../csp/state.js';
import { pairFor, putPair, storePair } from '../../csp/store-pair.js';
import { readUsage, USAGE } from '../../formats/pkcs8/usage.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { type StorageKey, wipeObject } from '../../ncrypt/key.js';
import { finalize } from '../../ncrypt/life.js';
import { keyOfPkcs8 } from '../../ncrypt/pkcs8.js';
import { nameIsTaken } from '../../ncrypt/records.js';
import {
  attempt,
  type ContainerId,
  foldName,
  type KeyStore,
  type Scope,
  type StoredContainer,
  wipeStored,
} from '../../store/key-store.js';
import * as capi from '../../win32/constants/capi.js';
import { CERT_NCRYPT_KEY_SPEC } from '../../win32/constants/certificates.js';
import { NTE_BAD_ALGID, NTE_EXISTS } from '../../win32/constants/errors.js';
import * as n from '../../win32/constants/ncrypt.js';
import * as c from '../../win32/constants/pfx.js';
import { Failure, fail } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { setKeyContext, setKeyProvInfo } from '../certificates/properties.js';
import { provInfo } from '../signing/acquire.js';
import { isModern } from './common.js';
import type { PairedKey } from './pairing.js';

const MAX_DSS_BITS = 1024;

/** The CryptoAPI provider for a key, or undefined for the key storage provider. */
function providerFor(
  state: CspState,
  { bag }: PairedKey,
  { numbers }: StorageKey,
  flags: number,
): Provider | undefined {
  const name = bag.provider?.toLowerCase();
  const needsCng = 'curve' in numbers || (numbers.kind === 'dsa' && numbers.bits > MAX_DSS_BITS);
  const wantsCng =
    flags & c.PKCS12_ALWAYS_CNG_KSP ||
    (name ? name === n.MS_KEY_STORAGE_PROVIDER.toLowerCase() : flags & c.PKCS12_PREFER_CNG_KSP);
  if ((needsCng || wantsCng) && isModern(state)) return undefined;
  if (needsCng)
    fail(NTE_BAD_ALGID, `the ${state.profile.name} profile has no provider for this ${numbers.bits}-bit key`);
  const usual = numbers.kind === 'rsa' ? ENHANCED : BASE_DSS_DH;
  if (!name) return usual;
  const fits = (provider: Provider): boolean =>
    provider.name.toLowerCase() === name && provider.family === usual.family && !provider.needsCard;
  return (
    state.profile.providers.find(fits) ??
    findProvider(state, defaultProviderName(state, usual.type, 'user'), usual.type)
  );
}

/** Opening a name falls back from one family on the others, so a name that any of them has is taken. */
function isTaken(store: KeyStore, id: ContainerId): boolean {
  return (['rsa', 'dss', 'cng'] as const).some((family) => {
    const found = attempt(() => store.read({ ...id, family }));
    if (!(found instanceof Failure)) wipeStored(found);
    return found !== undefined;
  });
}

/** A key with its provider. For CryptoAPI there is also the pair of a slot, over the same numbers. */
interface Loaded {
  readonly key: StorageKey;
  readonly legacy?: { readonly provider: Provider; readonly pair: StoredPair; readonly keySpec: number };
  readonly scope: Scope;
}

function load(state: CspState, paired: PairedKey, flags: number): Loaded {
  const exportable = (flags & capi.CRYPT_EXPORTABLE) !== 0;
  const key = Object.assign(keyOfPkcs8(paired.info), { finalized: true, sealed: true });
  // Reported from Windows: this allows no export in the clear.
  if (exportable) key.exportPolicy = n.NCRYPT_ALLOW_EXPORT_FLAG;
  const isMachines = flags & capi.CRYPT_MACHINE_KEYSET || (paired.bag.machine && !(flags & c.CRYPT_USER_KEYSET));
  const [provider, scope] = [providerFor(state, paired, key, flags), isMachines ? 'machine' : 'user'] as const;
  if (!provider) return { key, scope };
  const signsOnly = (readUsage(paired.info) & (USAGE.sign | USAGE.decrypt)) === USAGE.sign;
  const pair = pairFor(key.numbers as LegacyKey, signsOnly ? capi.AT_SIGNATURE : capi.AT_KEYEXCHANGE, exportable);
  return { key, scope, legacy: { provider, pair, keySpec: pair.algorithm.keySpec as number } };
}

/** Gives each certificate an open key of its own, which is stored nowhere. */
export function attachKeys(state: CspState, keys: readonly PairedKey[], flags: number): void {
  for (const paired of keys) {
    for (const certificate of paired.certificates) {
      const { key, legacy, scope } = load(state, paired, flags);
      if (!legacy) {
        setKeyContext(certificate, state.handles.add(NCRYPT_KEY, key), CERT_NCRYPT_KEY_SPEC);
        continue;
      }
      const context = new Context(state.profile, legacy.provider, legacy.provider.name, new Container(), scope, false);
      putPair(context.container, legacy.pair);
      wipeObject(key.object);
      setKeyContext(certificate, state.handles.add(CONTEXT, context), legacy.keySpec);
    }
  }
}

/** False if another process has just taken the name. */
function write(store: KeyStore, id: ContainerId, { key, legacy }: Loaded, overwrite: boolean): boolean {
  if (legacy) return storePair(store, id, legacy.pair, overwrite);
  Object.assign(key, { home: id, flags: overwrite ? n.NCRYPT_OVERWRITE_KEY_FLAG : 0 });
  const result = attempt(() => finalize(store, key));
  if (result instanceof Failure && result.code !== NTE_EXISTS) throw result;
  return result === undefined;
}

/** A container that an import wrote to, and what it held if it was there before. */
interface Written {
  readonly id: ContainerId;
  readonly before?: StoredContainer;
}

/** Stores a key under the name that the file gives it if that is free or may be overwritten, and else under a GUID. */
function storeKey(store: KeyStore, loaded: Loaded, name: string | undefined, overwrite: boolean): Written {
  const family = loaded.legacy?.provider.family ?? 'cng';
  if (name && name.length <= capi.MAX_PATH) {
    const id: ContainerId = { scope: loaded.scope, family, name };
    const before = overwrite ? store.read(id) : undefined;
    if ((overwrite || !isTaken(store, id)) && write(store, id, loaded, before !== undefined)) return { id, before };
  }
  const id: ContainerId = { scope: loaded.scope, family, name: `{${nodeCrypto().randomUUID().toUpperCase()}}` };
  return write(store, id, loaded, false) ? { id } : nameIsTaken(id);
}

function takeBack(store: KeyStore, { id, before }: Written): void {
  if (!before) return void store.delete(id);
  const now = store.read(id);
  wipeStored(now);
  for (const slot of Object.keys(now?.slots ?? {})) store.write(id, slot, before.slots[slot] ?? null);
}

/** Stores the keys, and names each in its certificates. If one cannot be stored, those before it are taken back. */
export function storeKeys(state: CspState, keys: readonly PairedKey[], flags: number): void {
  const written: Written[] = [];
  const names = new Set<string>();
  try {
    for (const paired of keys) {
      const loaded = load(state, paired, flags);
      const { legacy, key, scope } = loaded;
      // Two keys of one file never overwrite each other.
      const overwrite = (flags & c.PKCS12_ALLOW_OVERWRITE_KEY) !== 0 && !names.has(foldName(paired.bag.name ?? ''));
      try {
        written.unshift(storeKey(state.keyStore, loaded, paired.bag.name, overwrite));
      } finally {
        wipeObject(key.object);
      }
      const { name } = written[0].id;
      names.add(foldName(name));
      const { name: provider, type } = legacy?.provider ?? { name: n.MS_KEY_STORAGE_PROVIDER, type: 0 };
      const info = provInfo(name, provider, type, scope, legacy?.keySpec ?? 0);
      for (const certificate of paired.certificates) setKeyProvInfo(certificate, info);
    }
  } catch (error) {
    for (const container of written) attempt(() => takeBack(state.keyStore, container));
    throw error;
  } finally {
    for (const { before } of written) wipeStored(before);
  }
}
