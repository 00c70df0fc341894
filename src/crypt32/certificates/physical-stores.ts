// The plain stores that system stores are made of.
import type { CspState } from '../../csp/state.js';
import type { Entry, StoredStore } from '../../store/system-stores.js';
import { signalChanges } from '../../store/watch.js';
import * as c from '../../win32/constants/certificates.js';
import {
  CRYPT_E_NOT_FOUND,
  ERROR_ACCESS_DENIED,
  ERROR_CALL_NOT_IMPLEMENTED,
  NTE_PERM,
} from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import { CERTIFICATES, Content, type Info, KINDS, type Kind } from './content.js';
import type { Context } from './context.js';
import { withFiles } from './files.js';
import { MemoryStore } from './memory-store.js';
import { readOnly, type Test } from './store.js';

/** A system store reports the key store's refusal under the registry's code. */
export function asRegistry<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Failure && error.code === NTE_PERM ? new Failure(ERROR_ACCESS_DENIED, error.message) : error;
  }
}

/** What has been in a system store carries its thumbprint. It is not stored, being the entry's name. */
function stamped<I extends Info>(content: Content<I>): Content<I> {
  content.properties.set(c.CERT_SHA1_HASH_PROP_ID, content.sha1);
  return content;
}

/** The content of a stored entry. */
export const contentOf = ({ kind, encoded, properties }: Entry): Content =>
  stamped(new Content(KINDS[kind], encoded, properties));

const entryOf = ({ kind, encoded, properties }: Content): Entry => ({
  kind: kind.name,
  encoded,
  properties: new Map([...properties].filter(([id]) => id !== c.CERT_SHA1_HASH_PROP_ID)),
});

/** A store in the key store. It is read when it is opened, and each change is written at once. */
export class DurableStore extends MemoryStore {
  #resyncs = false;
  readonly #watches = new Map<number, () => void>();

  /** `access` is its `CERT_ACCESS_STATE_PROP_ID`. */
  constructor(
    state: CspState,
    private readonly stored: StoredStore,
    private readonly access: number,
  ) {
    const entries = stored.entries();
    super(state);
    for (const entry of entries.reverse()) this.list(contentOf(entry));
  }

  override get isReadOnly(): boolean {
    return !(this.access & c.CERT_ACCESS_STATE_WRITE_PERSIST_FLAG);
  }

  override get accessState(): number {
    return this.access;
  }

  override find<I extends Info>(kind: Kind<I>, test: Test<I>, after?: Context<I>): Context<I> | undefined {
    if (this.#resyncs && !after) this.#resync();
    return super.find(kind, test, after);
  }

  override add<I extends Info>(content: Content<I>, disposition: number, target?: Context<I>): Context<I> {
    return super.add(stamped(content), disposition, target);
  }

  override keepProperty({ content }: Context, id: number, value: Uint8Array | null): void {
    if (!this.#changing(() => this.stored.setProperty(entryOf(content), id, value)))
      fail(CRYPT_E_NOT_FOUND, `the ${content.kind.name} has been deleted from its store through another handle`);
  }

  override control(type: number, _flags: number, event = 0): void {
    if (type === c.CERT_STORE_CTRL_RESYNC) this.#resync();
    else if (type === c.CERT_STORE_CTRL_AUTO_RESYNC) this.#resyncs = true;
    else if (type === c.CERT_STORE_CTRL_NOTIFY_CHANGE) this.#watch(event);
    else if (type === c.CERT_STORE_CTRL_CANCEL_NOTIFY) this.#unwatch(event);
    else if (type !== c.CERT_STORE_CTRL_COMMIT)
      fail(ERROR_CALL_NOT_IMPLEMENTED, `a system store has no control ${type}`);
  }

  protected override empty(): void {
    for (const event of this.#watches.keys()) this.#unwatch(event);
    super.empty();
  }

  protected override keep(content: Content, overwrite: boolean): boolean {
    return this.#changing(() => (overwrite ? this.stored.put(entryOf(content)) : this.stored.add(entryOf(content))));
  }

  protected override forget(context: Context): void {
    const hasTwin = this.#twins(context.content).some((twin) => twin !== context);
    this.#changing(() => hasTwin || this.stored.remove(entryOf(context.content)));
  }

  /** Another handle may have added or deleted it since this one read the store. */
  protected override match<I extends Info>(content: Content<I>): Context<I> | undefined {
    const entry = this.stored.read(entryOf(content));
    if (entry) return this.#refresh(contentOf(entry)) as Context<I>;
    for (const twin of this.#twins(content)) this.unlist(twin);
    return super.match(content);
  }

  #watch(event: number): void {
    const { keyStore, contents } = this.stored;
    const folder =
      keyStore.folder?.(contents.scope, contents.family) ??
      fail(ERROR_CALL_NOT_IMPLEMENTED, 'only a key store on disk notifies of changes');
    this.#unwatch(event);
    this.#watches.set(
      event,
      withFiles(() => signalChanges(folder, event)),
    );
  }

  #unwatch(event: number): void {
    this.#watches.get(event)?.();
    this.#watches.delete(event);
  }

  #changing<T>(work: () => T): T {
    return this.isReadOnly ? readOnly() : asRegistry(work);
  }

  #twins(content: Content): Context[] {
    return this.matches(content).filter(({ encoded }) => encoded.equals(content.encoded));
  }

  /** The context of an entry, which keeps its pointer and takes the stored properties. */
  #refresh(stored: Content): Context {
    const [twin] = this.#twins(stored);
    if (!twin) return this.list(stored);
    twin.content.properties.clear();
    for (const [id, value] of stored.properties) twin.content.properties.set(id, value);
    return twin;
  }

  #resync(): void {
    const current = new Set(this.stored.entries().map((entry) => this.#refresh(contentOf(entry))));
    for (const kind of Object.values(KINDS)) {
      const next = (after?: Context): Context | undefined => super.find(kind, () => true, after);
      for (let context = next(); context; context = next(context)) if (!current.has(context)) this.unlist(context);
    }
  }
}

function refuseChange(): never {
  return fail(
    ERROR_ACCESS_DENIED,
    "the machine's Root is Node's list of roots, which is read-only; add to the user's Root, or to the machine's AuthRoot",
  );
}

/** The machine's Root: Node's own list. */
export class NodeRoots extends MemoryStore {
  constructor(state: CspState) {
    super(state);
    for (const pem of process.getBuiltinModule('node:tls').rootCertificates)
      this.list(stamped(new Content(CERTIFICATES, Buffer.from(pem.replace(/-----.+?-----/g, ''), 'base64'))));
  }

  override get isReadOnly(): boolean {
    return true;
  }

  override get accessState(): number {
    return c.CERT_ACCESS_STATE_SYSTEM_STORE_FLAG | c.CERT_ACCESS_STATE_LM_SYSTEM_STORE_FLAG;
  }

  override keepProperty = readOnly;
  protected override keep = refuseChange;
  protected override forget = readOnly;
}
