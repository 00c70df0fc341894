// What all stores have: a handle, properties, and a life that lasts until the last close and the last context's free.
import type { CspState } from '../../csp/state.js';
import type { Element } from '../../formats/serialized/elements.js';
import { E_ACCESSDENIED, E_INVALIDARG, ERROR_CALL_NOT_IMPLEMENTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { handleKind } from '../../win32/handles.js';
import { statePart } from '../../win32/state.js';
import { Content, type Info, type Kind } from './content.js';
import { Context } from './context.js';

const STORE = handleKind<Store>('HCERTSTORE');

/** A search. */
export type Test<I extends Info> = (content: Content<I>) => boolean;

/** The inside of an `HCERTSTORE`. A new one is open once. */
export abstract class Store {
  readonly handle: number;
  readonly properties = new Map<number, Uint8Array>();
  /** The CTLs and key identifiers of the file that it was read from. */
  others: readonly Element[] = [];
  /** Whether an enumeration shows archived certificates. */
  showsArchived = false;
  /** What else ends with the store. */
  onEnd: (() => void) | undefined = undefined;
  #opens = 1;
  /** How many of its contexts are held. */
  #held = 0;
  /** Those that have been held and still live. Each knows its place: a Set would slow an enumeration down. */
  readonly #lent: Context[] = [];
  #hasEnded = false;

  constructor(readonly state: CspState) {
    this.handle = state.handles.add(STORE, this);
  }

  /** The first context that passes the test, or the first after one of this store's. */
  abstract find<I extends Info>(kind: Kind<I>, test: Test<I>, after?: Context<I>): Context<I> | undefined;
  /** Adds content, which becomes the store's, by a `CERT_STORE_ADD_` disposition. Gives the context that has it. */
  abstract add<I extends Info>(content: Content<I>, disposition: number): Context<I>;
  /** Takes one of this store's contexts out. That it is out already is no error. */
  abstract remove(context: Context): void;
  /** Whether an add of this content would meet a match. */
  abstract has(content: Content): boolean;
  /** Lets go of everything in the store. */
  protected abstract empty(): void;

  /** Whether adds and deletes are refused. */
  get isReadOnly(): boolean {
    return false;
  }

  /** The value of `CERT_ACCESS_STATE_PROP_ID`. */
  get accessState(): number {
    return 0;
  }

  /** Makes a change to a property last, before it is made in memory. */
  keepProperty(_context: Context, _id: number, _value: Uint8Array | null): void {}

  /** Serves `CertControlStore`. An event is a file descriptor. */
  control(_type: number, _flags: number, _event?: number): void {
    fail(ERROR_CALL_NOT_IMPLEMENTED, 'a store in memory has nothing to commit or to read again');
  }

  /** Every context of a kind, archived ones too, in the order of enumeration. */
  all<I extends Info>(kind: Kind<I>, test: Test<I> = () => true): Context<I>[] {
    const found: Context<I>[] = [];
    for (let context = this.find(kind, test); context; context = this.find(kind, test, context)) found.push(context);
    return found;
  }

  get isOpen(): boolean {
    return this.#opens > 0;
  }

  /** Whether it would outlive one close. */
  get isInUse(): boolean {
    return this.#opens > 1 || this.#held > 0;
  }

  /** Opens it once more. */
  duplicate(): this {
    this.#opens++;
    return this;
  }

  /** Closes it once. With `force` it is closed for all, and its contexts are freed. */
  close(force = false): void {
    try {
      if (force || this.#opens === 1) this.closing();
    } finally {
      this.#opens = force ? 0 : this.#opens - 1;
      for (const context of force ? [...this.#lent] : []) context.release(true);
      this.#endIfUnused();
    }
  }

  /** For its contexts: the first reference has been taken. */
  contextHeld(context: Context): void {
    this.#held++;
    if (context.place < 0) context.place = this.#lent.push(context) - 1;
  }

  /** For its contexts: the last reference has been dropped. */
  contextReleased(): void {
    if (--this.#held === 0) this.#endIfUnused();
  }

  /** For its contexts: it is neither held nor listed any more. */
  contextDied(context: Context): void {
    if (context.place < 0) return;
    const last = this.#lent.pop() as Context;
    if (last !== context) this.#lent[context.place] = last;
    last.place = context.place;
    context.place = -1;
  }

  /** The last close is under way. */
  protected closing(): void {}

  #endIfUnused(): void {
    if (this.#opens > 0 || this.#held > 0 || this.#hasEnded) return;
    this.#hasEnded = true;
    this.state.handles.remove(this.handle);
    this.onEnd?.();
    this.empty();
  }
}

/** Fails because a store cannot be changed. */
export function readOnly(): never {
  return fail(E_ACCESSDENIED, 'the store is read-only');
}

/** The one store of all contexts that are in none. It is always empty and always open, so it is no open handle. */
class NoStore extends Store {
  constructor(state: CspState) {
    super(state);
    state.handles.remove(this.handle);
  }

  find = (): undefined => undefined;
  add = <I extends Info>(content: Content<I>): Context<I> => new Context(this, content);
  has = (): boolean => false;
  remove(): void {}
  protected empty(): void {}
  override close(): void {}
  override contextHeld(): void {}
  override contextReleased(): void {}
}

/** The `hCertStore` of contexts that are in no store. */
export const noStore = statePart((state: CspState): Store => new NoStore(state));

/** The store behind a handle. */
export function storeOf(state: CspState, handle: number, name = 'hCertStore'): Store {
  const store = state.handles.get(STORE, handle);
  if (store) return store;
  return handle === noStore(state).handle
    ? noStore(state)
    : fail(E_INVALIDARG, state.handles.whyNotOpen(STORE, handle, name));
}

/** A context in no store, held once. */
export function createContext<I extends Info>(state: CspState, kind: Kind<I>, encoded: Uint8Array): Context<I> {
  return new Context(noStore(state), new Content(kind, encoded).checked()).hold();
}
