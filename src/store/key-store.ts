import { Failure } from '../win32/failure.js';
import { nodeCrypto } from '../win32/node.js';
import { encodeText } from '../win32/text.js';

/** Whose container it is: `CRYPT_MACHINE_KEYSET` picks the machine's. */
export type Scope = 'user' | 'machine';

/**
 * A separate set of container names: each family of providers, named CNG keys, the data protection master keys, the
 * system stores, and the contents of each system store.
 */
export type Family = 'rsa' | 'dss' | 'cng' | 'protect' | 'stores' | `store-${string}`;

/** Names one container. Names are compared without regard to case, as on Windows. */
export interface ContainerId {
  readonly scope: Scope;
  readonly family: Family;
  readonly name: string;
}

/** The contents of a container: bytes under short names of lower-case letters. */
export type Slots = Readonly<Record<string, Uint8Array>>;

/** A container as it was read. The bytes are the reader's own. */
export interface StoredContainer {
  /** The name as it was spelled at creation. */
  readonly name: string;
  readonly slots: Slots;
}

/** Where an emulator keeps its key containers. A store that cannot do its work throws a `Failure`. */
export interface KeyStore {
  /** Makes a container with its first slots in one step. False if it exists. */
  create(id: ContainerId, slots?: Slots): boolean;
  /** Reads a container, if it exists. */
  read(id: ContainerId): StoredContainer | undefined;
  /** A cheap mark that changes whenever a slot does, for a store where `read` is costly. Undefined for an empty slot. */
  revision?(id: ContainerId, slot: string): string | undefined;
  /**
   * Replaces one slot, or with null empties it, and leaves the others alone. False if the container does not exist.
   * A store that several processes share should also give false unless `isMeant` holds for the container that it writes to.
   */
  write(
    id: ContainerId,
    slot: string,
    value: Uint8Array | null,
    isMeant?: (found: StoredContainer) => boolean,
  ): boolean;
  /** Deletes a container. False if it does not exist. */
  delete(id: ContainerId): boolean;
  /** The names of the containers, sorted. */
  list(scope: Scope, family: Family): string[];
  /** Reads all the containers, for a store that does it faster than `list` and `read`. A damaged one gives its failure. */
  readAll?(scope: Scope, family: Family): (StoredContainer | Failure)[];
  /** The folder that has an entry for each container, if there is one. Changes are watched for there. */
  folder?(scope: Scope, family: Family): string;
}

/** Erases what was read from a key store. */
export function wipeStored(stored: StoredContainer | undefined): void {
  for (const bytes of Object.values(stored?.slots ?? {})) bytes.fill(0);
}

/** A name with its case folded one character at a time, as Windows does, so that `ß` and `ss` stay different. */
export function foldName(name: string): string {
  return name.replace(/[^\0-@]/g, (character) => {
    const upper = character.toUpperCase();
    return upper.length === 1 ? upper : character;
  });
}

/** Forty hex digits for a name. Unlike the name, they cannot leave a folder, be too long, or mean a device. */
export function nameDigest(name: string): string {
  return nodeCrypto()
    .hash('sha256', encodeText(foldName(name), 'wide'), 'hex')
    .slice(0, 40);
}

/** Runs `work`, and gives its failure in place of a result. */
export function attempt<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
