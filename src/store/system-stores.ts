// System stores in a key store. Each certificate or CRL is a container of its own, with a slot for each property. So an
// add touches nothing else, one of several adders wins, and writers of different properties never meet.
// docs/key-store.md describes the format.
import { ByteReader, pack } from '../win32/bytes.js';
import { ERROR_FILE_NOT_FOUND, NTE_KEYSET_ENTRY_BAD } from '../win32/constants/errors.js';
import { Failure, fail } from '../win32/failure.js';
import { nodeCrypto } from '../win32/node.js';
import { quote } from '../win32/text.js';
import type { DiskKeyStore } from './disk.js';
import { attempt, type ContainerId, type KeyStore, nameDigest, type Scope, type StoredContainer } from './key-store.js';

const VERSION = 1;
const MEMBER = 'member';
const PROPERTY_SLOT = /^property([a-j]{1,10})$/;
const ENTRY_NAME = /^(certificate|crl)-([0-9A-F]{40})$/;

/** What a system store keeps of a certificate or a CRL. */
export interface Entry {
  readonly kind: 'certificate' | 'crl';
  readonly encoded: Uint8Array;
  readonly properties: ReadonlyMap<number, Uint8Array>;
}

/** A slot's name is letters only. */
const inLetters = (text: string, letters: string): string => text.replace(/\d/g, (digit) => letters[+digit]);
const slotOf = (property: number): string => `property${inLetters(String(property), 'abcdefghij')}`;
const propertyOf = (letters: string): number =>
  Number(letters.replace(/./g, (letter) => `${parseInt(letter, 20) - 10}`));

const nameOf = ({ kind, encoded }: Entry): string =>
  `${kind}-${nodeCrypto().hash('sha1', encoded, 'hex').toUpperCase()}`;

function entryOf({ name, slots }: StoredContainer): Entry {
  const properties = new Map<number, Uint8Array>();
  for (const [slot, value] of Object.entries(slots)) {
    const letters = PROPERTY_SLOT.exec(slot)?.[1];
    if (letters) properties.set(propertyOf(letters), value);
  }
  const entry = { kind: ENTRY_NAME.exec(name)?.[1] as Entry['kind'], encoded: slots.encoded, properties };
  if (!entry.encoded || nameOf(entry) !== name)
    fail(NTE_KEYSET_ENTRY_BAD, `the stored ${quote(name)} is damaged: it does not hold what its name says`);
  return entry;
}

/** The names of the system stores that have been created. */
export const listStoredStores = (keyStore: KeyStore, scope: Scope): string[] => keyStore.list(scope, 'stores');

/** One system store, which need not exist. */
export class StoredStore {
  /** The container that says that the store exists, and in which version of the format. */
  readonly id: ContainerId;
  /** The scope and the family of its entries. */
  readonly contents: Omit<ContainerId, 'name'>;

  /** A predefined store always exists, and nothing of it is written before its first entry. */
  constructor(
    readonly keyStore: KeyStore,
    scope: Scope,
    readonly name: string,
    private readonly isPredefined = false,
  ) {
    this.id = { scope, family: 'stores', name };
    this.contents = { scope, family: `store-${nameDigest(name)}` };
  }

  /** Whether the store exists. One of a newer version is refused. */
  exists(): boolean {
    return this.#isMarked() || this.isPredefined;
  }

  #isMarked(): boolean {
    const stored = this.keyStore.read(this.id);
    if (!stored) return false;
    const subject = `the system store ${quote(this.name)}`;
    const version = new ByteReader(stored.slots.version ?? pack(), NTE_KEYSET_ENTRY_BAD, subject).dword();
    if (version !== VERSION)
      fail(
        NTE_KEYSET_ENTRY_BAD,
        `${subject} has format version ${version}, and this wincrypt reads version ${VERSION}`,
      );
    return true;
  }

  /** Creates the store. False if it exists. */
  create(): boolean {
    return !this.exists() && this.#mark();
  }

  #mark(): boolean {
    return this.keyStore.create(this.id, { version: pack(VERSION) });
  }

  /** The records of the physical stores that are registered with it. */
  members(): Uint8Array[] {
    const slots = Object.entries(this.keyStore.read(this.id)?.slots ?? {});
    return slots.filter(([slot]) => slot.startsWith(MEMBER)).map(([, record]) => record);
  }

  /** Sets or removes the record of one, and so creates the store. */
  setMember(name: string, record: Uint8Array | null): void {
    if (!this.#isMarked()) this.#mark();
    if (!this.keyStore.write(this.id, MEMBER + inLetters(nameDigest(name), 'ghijklmnop'), record)) this.#wasDeleted();
  }

  #wasDeleted(): never {
    return fail(ERROR_FILE_NOT_FOUND, `the system store ${quote(this.name)} was deleted while it was open`);
  }

  /** Deletes the store. Its entries go first, so that a killed process leaves none for a later store to inherit. */
  delete(): void {
    for (const entry of this.entries()) this.remove(entry);
    this.keyStore.delete(this.id);
  }

  /** Every entry in the order of the thumbprints, after the failure of each that is damaged. */
  survey(): { entries: Entry[]; damage: Failure[] } {
    const { keyStore, contents } = this;
    const outcomes =
      keyStore.readAll?.(contents.scope, contents.family) ??
      keyStore
        .list(contents.scope, contents.family)
        .flatMap((name) => attempt(() => keyStore.read({ ...contents, name })) ?? []);
    const nameIn = (outcome: StoredContainer | Failure): string => (outcome instanceof Failure ? '' : outcome.name);
    const read = outcomes
      .sort((a, b) => (nameIn(a) < nameIn(b) ? -1 : 1))
      .map((outcome) => (outcome instanceof Failure ? outcome : attempt(() => entryOf(outcome))));
    return {
      entries: read.filter((outcome): outcome is Entry => !(outcome instanceof Failure)),
      damage: read.filter((outcome) => outcome instanceof Failure),
    };
  }

  /** Every entry. Damage fails the whole, since a certificate that is silently missing may be one that was distrusted. */
  entries(): Entry[] {
    const { entries, damage } = this.survey();
    if (damage.length > 0) throw damage[0];
    return entries;
  }

  /** The entry with the same encoding, as it is stored now. */
  read(entry: Entry): Entry | undefined {
    const stored = this.keyStore.read(this.#idOf(entry));
    return stored && entryOf(stored);
  }

  /** Stores an entry in one step. False if it is there already. */
  add(entry: Entry): boolean {
    if (!this.#isMarked()) {
      if (!this.isPredefined) this.#wasDeleted();
      this.#mark();
    }
    const slots = Object.fromEntries([...entry.properties].map(([property, value]) => [slotOf(property), value]));
    return this.keyStore.create(this.#idOf(entry), { ...slots, encoded: entry.encoded });
  }

  /** Stores an entry, or gives its properties to the one that is there. At no moment is the store without it. */
  put(entry: Entry): true {
    while (!this.add(entry)) {
      const old = this.read(entry);
      const changed = new Set([...entry.properties.keys(), ...(old?.properties.keys() ?? [])]);
      if (old && [...changed].every((id) => this.setProperty(entry, id, entry.properties.get(id) ?? null))) break;
    }
    return true;
  }

  /** Sets or removes one property. False if the entry has been deleted. */
  setProperty(entry: Entry, property: number, value: Uint8Array | null): boolean {
    return this.keyStore.write(this.#idOf(entry), slotOf(property), value);
  }

  /** Deletes an entry, if it is still there. */
  remove(entry: Entry): void {
    this.keyStore.delete(this.#idOf(entry));
  }

  /** Where the certificate or the CRL with a thumbprint would be. */
  idsOf(thumbprint: string): ContainerId[] {
    return ['certificate', 'crl'].map((kind) => ({ ...this.contents, name: `${kind}-${thumbprint}` }));
  }

  /** Deletes what keeps the store from opening, and gives the causes. A sound entry stays, whatever else is damaged. */
  purgeDamaged(disk: DiskKeyStore): string[] {
    const { scope, family } = this.contents;
    const causes = disk.purgeDamaged(scope, family, entryOf);
    const marker = attempt(() => this.#isMarked());
    if (!(marker instanceof Failure)) return causes;
    disk.purge(this.id);
    this.#mark();
    return [...causes, marker.message];
  }

  #idOf(entry: Entry): ContainerId {
    return { ...this.contents, name: nameOf(entry) };
  }
}
