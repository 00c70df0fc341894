import type { Scope } from '../store/key-store.js';
import { NTE_NO_KEY } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { type Container, SLOT_NAMES, type StoredPair } from './container.js';
import type { Profile } from './profiles.js';
import type { Provider } from './providers.js';

/** A hash or a key. It belongs to a context, and dies with it. */
export abstract class Owned {
  /** Its handle, once it has one. */
  handle = 0;
  /** Its place in the context's list. */
  position = 0;

  constructor(readonly context: Context) {}

  /** Erases its secrets. Safe to call twice. */
  abstract wipe(): void;
}

/** What `CryptAcquireContext` opens: a provider and a container. */
export class Context {
  references = 1;
  /** Where `PP_ENUMALGS` has got to. */
  algorithmIndex = 0;
  /** The names that `PP_ENUMCONTAINERS` has still to give, last first. */
  containersLeft: string[] | undefined;
  readonly #owned: Owned[] = [];

  /** `providerName` is the name as the caller spelled it. A `silent` context may show no dialog. */
  constructor(
    readonly profile: Profile,
    readonly provider: Provider,
    readonly providerName: string,
    readonly container: Container,
    readonly scope: Scope,
    readonly silent: boolean,
  ) {}

  /** Whether the last reference has gone. */
  get released(): boolean {
    return this.references === 0;
  }

  /** Takes an object into the context. */
  adopt(object: Owned, handle: number): void {
    object.handle = handle;
    object.position = this.#owned.push(object) - 1;
  }

  /** Erases an object and forgets it. */
  discard(object: Owned): void {
    object.wipe();
    const last = this.#owned.pop() as Owned;
    if (last === object) return;
    last.position = object.position;
    this.#owned[last.position] = last;
  }

  /** Erases everything in the context, and returns the hashes and keys that were still open. */
  close(): Owned[] {
    this.container.wipe();
    for (const object of this.#owned) object.wipe();
    return this.#owned.splice(0);
  }

  /** The pair in a slot; NTE_NO_KEY if there is none. */
  requirePair(keySpec: number): StoredPair {
    const pair = this.container.get(keySpec);
    if (pair) return pair;
    const { home } = this.container;
    const slot =
      SLOT_NAMES[keySpec] ?? fail(NTE_NO_KEY, `key spec ${keySpec} is neither AT_KEYEXCHANGE nor AT_SIGNATURE`);
    return fail(
      NTE_NO_KEY,
      `${home ? `the container ${quote(home.id.name)}` : 'this CRYPT_VERIFYCONTEXT context'} has no ${slot} key`,
    );
  }
}
