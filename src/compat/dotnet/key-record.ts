// A named CngKey in the key store: one container of the family `cng`, with one slot. docs/dotnet.md describes it.
import type { ContainerId, KeyStore } from '../../store/key-store.js';
import { ByteReader, pack } from '../../win32/bytes.js';
import {
  NTE_BAD_KEYSET,
  NTE_EXISTS,
  NTE_INVALID_PARAMETER,
  NTE_KEYSET_ENTRY_BAD,
} from '../../win32/constants/errors.js';
import { quote } from '../../win32/text.js';
import { refuse, translating } from './exceptions.js';

/** What a key may do. */
export interface KeyPolicy {
  /** `CngExportPolicies`. */
  readonly exportPolicy: number;
  /** `CngKeyUsages`. */
  readonly usage: number;
}

/** A stored key. */
export interface KeyRecord extends KeyPolicy {
  /** The name as it was spelled at creation. */
  readonly name: string;
  /** CNG's private blob, whose magic number tells the algorithm. */
  readonly blob: Uint8Array;
}

const SLOT = 'key';
/** "WCNK". */
const MAGIC = 0x4b4e4357;
const VERSION = 1;
const MAX_NAME_LENGTH = 512;

/** The place of a named key. */
export function keyId(name: string, machine: boolean): ContainerId {
  if (name.length === 0 || name.length > MAX_NAME_LENGTH) {
    refuse(NTE_INVALID_PARAMETER, `a key's name has 1 to ${MAX_NAME_LENGTH} characters`);
  }
  return { scope: machine ? 'machine' : 'user', family: 'cng', name };
}

/** Whether the store has a key. */
export function hasKey(store: KeyStore, id: ContainerId): boolean {
  const container = translating(() => store.read(id));
  container?.slots[SLOT]?.fill(0);
  return container !== undefined;
}

/** Fails because a name is taken. */
export function nameIsTaken({ name }: ContainerId): never {
  return refuse(NTE_EXISTS, `there already is a key named ${quote(name)}; OverwriteExistingKey replaces it`);
}

/** Fails because there is no such key. */
export function noSuchKey({ name, scope }: ContainerId): never {
  return refuse(NTE_BAD_KEYSET, `there is no ${scope} key named ${quote(name)}`);
}

/** Reads a key. The caller wipes its blob. */
export function loadKey(store: KeyStore, id: ContainerId): KeyRecord {
  return translating(() => {
    const { name, slots } = store.read(id) ?? noSuchKey(id);
    const subject = `the stored key ${quote(name)}`;
    const reader = new ByteReader(slots[SLOT] ?? new Uint8Array(0), NTE_KEYSET_ENTRY_BAD, subject);
    const [magic, version] = [reader.dword(), reader.dword()];
    if (magic !== MAGIC) refuse(NTE_KEYSET_ENTRY_BAD, `${subject} is damaged`);
    if (version !== VERSION) {
      refuse(
        NTE_KEYSET_ENTRY_BAD,
        `${subject} has format version ${version}, and this wincrypt reads version ${VERSION}`,
      );
    }
    return { name, exportPolicy: reader.dword(), usage: reader.dword(), blob: reader.view(reader.remaining) };
  });
}

/** Stores a key in one step, so that its name never stands for half a key or none. */
export function saveKey(
  store: KeyStore,
  id: ContainerId,
  policy: KeyPolicy,
  blob: Uint8Array,
  overwrite: boolean,
): void {
  const slot = pack(MAGIC, VERSION, policy.exportPolicy, policy.usage, blob);
  try {
    // Another process may delete the key between the two attempts.
    while (!translating(() => store.create(id, { [SLOT]: slot }))) {
      if (!overwrite) nameIsTaken(id);
      if (translating(() => store.write(id, SLOT, slot))) return;
    }
  } finally {
    slot.fill(0);
  }
}
