// The two key pairs of a context, kept in the key store or, for a temporary context, nowhere.
import type { LegacyKey } from '../cng/legacy-blobs/index.js';
import type { StoredContainer } from '../store/key-store.js';
import type { OpenContainer } from '../store/open-container.js';
import { ByteReader, pack } from '../win32/bytes.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE, CRYPT_EXPORTABLE } from '../win32/constants/capi.js';
import { NTE_BAD_KEYSET, NTE_KEYSET_ENTRY_BAD } from '../win32/constants/errors.js';
import { fail, failingAs } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { findAlgorithm, type PairSpec } from './algorithms.js';

const blobs = (): typeof import('../cng/legacy-blobs/index.js') => require('../cng/legacy-blobs/index.js');

/** The name in the key store of each of the two slots. */
export const SLOT_NAMES: Readonly<Record<number, string | undefined>> = {
  [AT_KEYEXCHANGE]: 'exchange',
  [AT_SIGNATURE]: 'signature',
};

/** A key pair in a slot. */
export interface StoredPair {
  readonly algorithm: PairSpec;
  readonly key: LegacyKey;
  readonly exportable: boolean;
}

/** A slot is a `DWORD` of flags and a private key blob; docs/key-store.md describes it. */
function encodePair({ algorithm, key, exportable }: StoredPair, version: 2 | 3): Uint8Array {
  const blob = blobs().encodeLegacyBlob(key, algorithm.id, 'private', version);
  const slot = pack(exportable ? CRYPT_EXPORTABLE : 0, blob);
  blob.fill(0);
  return slot;
}

/** The pair in a slot's bytes. */
export function decodePair(slot: Uint8Array): StoredPair {
  return failingAs(NTE_KEYSET_ENTRY_BAD, () => {
    const reader = new ByteReader(slot, NTE_KEYSET_ENTRY_BAD, 'the stored key');
    const exportable = (reader.dword() & CRYPT_EXPORTABLE) !== 0;
    const { algId, key } = blobs().decodeLegacyBlob(reader.view(reader.remaining));
    const algorithm = findAlgorithm(algId);
    if (algorithm?.kind !== 'pair' || algorithm.core !== key.kind || !key.isPrivate) {
      fail(NTE_KEYSET_ENTRY_BAD, 'the stored key is not a key pair');
    }
    return { algorithm, key, exportable };
  });
}

interface Slot {
  readonly pair: StoredPair;
  /** The stored bytes that `pair` was read from. */
  readonly bytes?: Uint8Array;
  revision?: string;
}

/** The key pairs of one context. */
export class Container {
  readonly #slots = new Map<number, Slot>();

  /** Without a `home`, the container is temporary. */
  constructor(readonly home?: OpenContainer) {}

  /** Takes over the slots of the container as it was just read. */
  load(stored: StoredContainer): void {
    for (const keySpec of [AT_KEYEXCHANGE, AT_SIGNATURE]) {
      const bytes = stored.slots[SLOT_NAMES[keySpec] as string];
      const known = this.#slots.get(keySpec)?.bytes;
      if (bytes && known && Buffer.compare(bytes, known) === 0) bytes.fill(0);
      else this.#replace(keySpec, bytes && { pair: decodePair(bytes), bytes });
    }
  }

  /**
   * The pair in a slot as it is now, since another handle or process may have replaced it. If the container has been
   * deleted, this context keeps the keys that it had, even if another container has taken the name.
   */
  get(keySpec: number): StoredPair | undefined {
    const name = SLOT_NAMES[keySpec];
    if (this.home && name) {
      const { store, id } = this.home;
      const revision = store.revision?.(id, name);
      if (revision === undefined || revision !== this.#slots.get(keySpec)?.revision) {
        const stored = this.home.read();
        if (stored) this.load(stored);
        const slot = this.#slots.get(keySpec);
        if (slot) slot.revision = revision;
      }
    }
    return this.#slots.get(keySpec)?.pair;
  }

  /** Puts a copy of a pair into a slot, stored as a blob of this version. */
  put(keySpec: number, pair: StoredPair, version: 2 | 3): void {
    const bytes = this.home && encodePair(pair, version);
    if (bytes && !this.home.write(SLOT_NAMES[keySpec] as string, bytes)) {
      bytes.fill(0);
      fail(
        NTE_BAD_KEYSET,
        `the container ${quote(this.home.id.name)} was deleted while it was open, so the key was not stored`,
      );
    }
    this.#replace(keySpec, { pair: { ...pair, key: pair.key.clone() }, bytes });
  }

  /** Erases the keys from memory. */
  wipe(): void {
    for (const keySpec of this.#slots.keys()) this.#replace(keySpec, undefined);
  }

  #replace(keySpec: number, slot: Slot | undefined): void {
    const old = this.#slots.get(keySpec);
    old?.pair.key.wipe();
    old?.bytes?.fill(0);
    if (slot) this.#slots.set(keySpec, slot);
    else this.#slots.delete(keySpec);
  }
}
