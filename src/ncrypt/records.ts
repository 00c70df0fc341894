// A named key in the key store: one container of the family `cng`, with one slot. docs/ncrypt.md describes it.
import { equalBytes } from '../cng/compare.js';
import { consuming } from '../formats/consuming.js';
import { type ContainerId, type KeyStore, type StoredContainer, wipeStored } from '../store/key-store.js';
import { ByteReader, pack } from '../win32/bytes.js';
import {
  NTE_BAD_KEYSET,
  NTE_EXISTS,
  NTE_FAIL,
  NTE_INVALID_PARAMETER,
  NTE_KEYSET_ENTRY_BAD,
} from '../win32/constants/errors.js';
import { NCRYPT_MAX_KEY_NAME_LENGTH } from '../win32/constants/ncrypt.js';
import { Failure, fail } from '../win32/failure.js';
import { decodeText, encodeText, quote } from '../win32/text.js';

/** What a key may do. */
export interface KeyPolicy {
  readonly exportPolicy: number;
  readonly usage: number;
}

/** All that is stored beside a key's numbers. */
export interface KeyAttributes extends KeyPolicy {
  readonly keySpec: number;
  /** The values of the provider's own properties. */
  readonly settings: Map<string, Uint8Array>;
  /** The properties that a program set with `NCRYPT_PERSIST_ONLY_FLAG`. */
  readonly own: Map<string, Uint8Array>;
}

/** A stored key. */
interface KeyRecord extends KeyAttributes {
  /** The name as it was spelled at creation. */
  readonly name: string;
  /** Its first byte tells its type. */
  readonly blob: Uint8Array;
}

/** The setting of a key that was also written to the CryptoAPI container of its name. */
export const LEGACY_COPY = 'Legacy Copy';

const SLOT = 'key';
const MAX_ATTEMPTS = 100;
/** "WCNK". */
const MAGIC = 0x4b4e4357;

/** The place of a named key. */
export function keyId(name: string, machine: boolean): ContainerId {
  if (name.length === 0 || name.length > NCRYPT_MAX_KEY_NAME_LENGTH) {
    fail(NTE_INVALID_PARAMETER, `a key's name has 1 to ${NCRYPT_MAX_KEY_NAME_LENGTH} characters`);
  }
  return { scope: machine ? 'machine' : 'user', family: 'cng', name };
}

/** Whether the store has a key or a container. */
export function hasKey(store: KeyStore, id: ContainerId): boolean {
  const container = store.read(id);
  wipeStored(container);
  return container !== undefined;
}

/** Fails because a name is taken. */
export function nameIsTaken({ name }: ContainerId): never {
  return fail(NTE_EXISTS, `there already is a key named ${quote(name)}, and the call did not ask to overwrite it`);
}

/** Fails because there is no such key. */
export function noSuchKey({ name, scope }: ContainerId): never {
  return fail(NTE_BAD_KEYSET, `there is no ${scope} key named ${quote(name)}`);
}

function readProperties(reader: ByteReader): Map<string, Uint8Array> {
  const properties = new Map<string, Uint8Array>();
  for (let left = reader.dword(); left > 0; left--) {
    properties.set(decodeText(reader.view(reader.dword()), 'wide'), reader.bytes(reader.dword()));
  }
  return properties;
}

function packProperties(properties: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const parts = [...properties].map(([name, value]) =>
    pack(2 * name.length, encodeText(name, 'wide'), value.length, value),
  );
  return pack(properties.size, ...parts);
}

function decodeRecord(stored: StoredContainer): KeyRecord {
  const subject = `the stored key ${quote(stored.name)}`;
  const reader = new ByteReader(stored.slots[SLOT] ?? new Uint8Array(0), NTE_KEYSET_ENTRY_BAD, subject);
  const [magic, version] = [reader.dword(), reader.dword()];
  if (magic !== MAGIC) fail(NTE_KEYSET_ENTRY_BAD, `${subject} is damaged`);
  if (version !== 1 && version !== 2) {
    fail(NTE_KEYSET_ENTRY_BAD, `${subject} has format version ${version}, and this wincrypt reads versions 1 and 2`);
  }
  const policy = { exportPolicy: reader.dword(), usage: reader.dword() };
  const extras =
    version === 1
      ? { keySpec: 0, settings: new Map(), own: new Map() }
      : { keySpec: reader.dword(), settings: readProperties(reader), own: readProperties(reader) };
  return { name: stored.name, ...policy, ...extras, blob: reader.view(reader.remaining) };
}

/** Reads a key, if there is one. The caller wipes its blob. */
export function findRecord(store: KeyStore, id: ContainerId): KeyRecord | undefined {
  const stored = store.read(id);
  return stored && decodeRecord(stored);
}

/** A bare policy is all that version 1 holds, and such a key keeps that version. */
function encodeRecord(key: KeyPolicy | KeyAttributes, blob: Uint8Array): Uint8Array {
  const policy = pack(key.exportPolicy, key.usage);
  if (!('settings' in key)) return pack(MAGIC, 1, policy, blob);
  return pack(MAGIC, 2, policy, key.keySpec, packProperties(key.settings), packProperties(key.own), blob);
}

/** Stores a key in one step, so that its name never stands for half a key or none. */
export function saveRecord(
  store: KeyStore,
  id: ContainerId,
  key: KeyPolicy | KeyAttributes,
  blob: Uint8Array,
  overwrite: boolean,
): void {
  consuming(encodeRecord(key, blob), (slot) => {
    // Another process may delete the key between the two attempts.
    while (!store.create(id, { [SLOT]: slot })) {
      if (!overwrite) nameIsTaken(id);
      if (store.write(id, SLOT, slot)) return;
    }
  });
}

/** Changes a stored key, and starts again if another process has changed it meanwhile. */
export function updateRecord(store: KeyStore, id: ContainerId, change: (record: KeyRecord) => void): void {
  for (let left = MAX_ATTEMPTS; left > 0; left--) {
    const stored = store.read(id) ?? noSuchKey(id);
    const record = decodeRecord(stored);
    const isUnchanged = ({ slots }: StoredContainer): boolean =>
      SLOT in slots && equalBytes(slots[SLOT], stored.slots[SLOT]);
    const written = consuming(record.blob, (blob) => {
      change(record);
      return consuming(encodeRecord(record, blob), (slot) => store.write(id, SLOT, slot, isUnchanged));
    });
    if (written) return;
  }
  fail(NTE_FAIL, `the store refused ${MAX_ATTEMPTS} attempts to change ${quote(id.name)}`);
}

function hasLegacyCopy(store: KeyStore, id: ContainerId): boolean {
  try {
    const record = findRecord(store, id);
    record?.blob.fill(0);
    return record?.settings.has(LEGACY_COPY) ?? false;
  } catch (error) {
    // Whether a damaged key can be deleted is for the store to say.
    if (error instanceof Failure && error.code === NTE_KEYSET_ENTRY_BAD) return false;
    throw error;
  }
}

/** Deletes a container, or a named key and with it the copy on which opening its name would fall back. */
export function deleteRecord(store: KeyStore, id: ContainerId): void {
  if (id.family === 'cng' && hasLegacyCopy(store, id)) store.delete({ ...id, family: 'rsa' });
  if (!store.delete(id)) noSuchKey(id);
}
