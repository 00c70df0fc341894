import { asBuffer } from '../win32/bytes.js';
import { nodeCrypto } from '../win32/node.js';
import { type ContainerId, type KeyStore, type Slots, type StoredContainer, wipeStored } from './key-store.js';

/** The slot of random bytes that tells a container from an earlier one of its name. Older containers have none. */
const INSTANCE = 'instance';

const instanceOf = ({ slots }: StoredContainer): string =>
  slots[INSTANCE] ? asBuffer(slots[INSTANCE]).toString('hex') : '';

/** The container behind a handle. Once it is deleted, a new container of the same name is out of the handle's reach. */
export class OpenContainer {
  /** The name as it was spelled at creation. */
  readonly name: string;
  readonly #instance: string;

  /** Holds on to the container that was just read. */
  constructor(
    readonly store: KeyStore,
    readonly id: ContainerId,
    stored: StoredContainer,
  ) {
    this.name = stored.name;
    this.#instance = instanceOf(stored);
  }

  /** Makes a container with its first slots. Undefined if the name is taken. */
  static create(store: KeyStore, id: ContainerId, first: Slots = {}): OpenContainer | undefined {
    const slots = { ...first, [INSTANCE]: nodeCrypto().randomFillSync(new Uint8Array(16)) };
    if (!store.create(id, slots)) return undefined;
    // Someone's own store may keep only the slots that it knows.
    const stored = store.read(id);
    wipeStored(stored);
    return new OpenContainer(store, id, stored && !stored.slots[INSTANCE] ? stored : { name: id.name, slots });
  }

  /** Reads the container, unless it has been deleted. */
  read(): StoredContainer | undefined {
    const stored = this.store.read(this.id);
    return stored && this.#isThis(stored) ? stored : void wipeStored(stored);
  }

  /** Replaces or empties one slot. False if the container has been deleted. */
  write(slot: string, value: Uint8Array | null): boolean {
    return this.#exists() && this.store.write(this.id, slot, value, this.#isThis);
  }

  /** Deletes the container. False if that has already happened. */
  delete(): boolean {
    return this.#exists() && this.store.delete(this.id);
  }

  readonly #isThis = (stored: StoredContainer): boolean => instanceOf(stored) === this.#instance;

  #exists(): boolean {
    const stored = this.read();
    wipeStored(stored);
    return stored !== undefined;
  }
}
