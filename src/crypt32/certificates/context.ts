// A context is a place of a certificate or CRL in a store. It lives while its store lists it or anyone holds it.
import type { CspState } from '../../csp/state.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import { retire } from '../../win32/contexts.js';
import { fail } from '../../win32/failure.js';
import type { Member } from './collection.js';
import { CERTIFICATES, type CertInfo, type Content, CRLS, type CrlInfo, type Info, type Kind } from './content.js';
import { checkKind } from './profiles.js';
import type { Store } from './store.js';

/** What callers see of a context: Windows' fields. No copy of it has the private one. */
class Pointer {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
    Object.freeze(Object.assign(this, context.content.kind.struct(context.content, context.store.handle)));
  }

  static contextOf(pointer: object): Context | undefined {
    return #context in pointer ? pointer.#context : undefined;
  }
}

/** The inside of a `PCCERT_CONTEXT` or a `PCCRL_CONTEXT`. What a store returns is borrowed, until `hold` is called. */
export class Context<I extends Info = Info> {
  // These belong to its store. All contexts have all of them from the start, since one shape keeps enumerating fast.
  /** Its place among the contexts that have been given out. */
  place = -1;
  /** In a list: its neighbours. One that has left the list keeps `older`, so that an enumeration can go on from it. */
  newer: Context<I> | undefined = undefined;
  older: Context<I> | undefined = undefined;
  /** In a list: its key in the index. */
  identity = '';
  /** In a collection: the member that has its target. */
  member: Member | undefined = undefined;
  /** How a collection last showed it, which saves making that anew at each step. */
  view: Context<I> | undefined = undefined;

  #references = 0;
  #listed = false;
  #pointer: object | undefined;

  /** A link, and what a collection shows of a member, has the context that it stands for as its `target`. */
  constructor(
    readonly store: Store,
    readonly content: Content<I>,
    readonly target?: Context<I>,
  ) {}

  get encoded(): Buffer {
    return this.content.encoded;
  }

  get info(): I {
    return this.content.info;
  }

  /** The context at the end of all links, whose store keeps the properties. */
  get origin(): Context<I> {
    let context: Context<I> = this;
    while (context.target) context = context.target;
    return context;
  }

  /** The read-only object that callers see. It is always the same one. */
  get pointer(): object {
    this.#pointer ??= new Pointer(this);
    return this.#pointer;
  }

  get isHeld(): boolean {
    return this.#references > 0;
  }

  get isListed(): boolean {
    return this.#listed;
  }

  /** Takes a reference. */
  hold(): this {
    if (this.#references++ > 0) return this;
    this.store.contextHeld(this);
    if (!this.#listed) this.target?.hold();
    return this;
  }

  /** Drops a reference, or all of them. */
  release(all = false): void {
    if (this.#references === 0) return;
    this.#references = all ? 0 : this.#references - 1;
    if (this.#references > 0) return;
    try {
      if (!this.#listed) this.#die();
    } finally {
      this.store.contextReleased();
    }
  }

  /** For its store: it is now in the list. */
  list(): void {
    this.#listed = true;
    this.target?.hold();
  }

  /** For its store: it has left the list. */
  unlist(): void {
    this.#listed = false;
    if (this.#references === 0) this.#die();
  }

  #die(): void {
    this.store.contextDied(this);
    if (this.#pointer) retire(this.#pointer);
    if (this.target) {
      this.target.release();
    } else {
      this.content.key?.release?.();
      this.content.key = undefined;
    }
  }
}

/** A certificate's context. */
export type Certificate = Context<CertInfo>;
/** A CRL's context. */
export type Crl = Context<CrlInfo>;

/** The context behind an argument. NULL, a freed one and a made-up one are `E_INVALIDARG`, where Windows may crash. */
export function contextOf<I extends Info>(
  state: CspState,
  kind: Kind<I>,
  pointer: object | null,
  name: string,
): Context<I> {
  checkKind(state, kind);
  if (!pointer) fail(E_INVALIDARG, `${name} is null`);
  const context = Pointer.contextOf(pointer);
  const isSound = context?.content.kind === kind && context.store.state === state;
  if (isSound && (context.isHeld || context.isListed)) return context as Context<I>;
  return fail(E_INVALIDARG, `${name} has been freed, or is not a ${kind.name} context that this emulator gave out`);
}

/** The certificate behind an argument. */
export function certificateOf(state: CspState, pointer: object | null, name = 'pCertContext'): Certificate {
  return contextOf(state, CERTIFICATES, pointer, name);
}

/** The CRL behind an argument. */
export function crlOf(state: CspState, pointer: object | null, name = 'pCrlContext'): Crl {
  return contextOf(state, CRLS, pointer, name);
}
