// A store that shows other stores.

import { attempt } from '../../store/key-store.js';
import * as c from '../../win32/constants/certificates.js';
import { E_ACCESSDENIED, E_INVALIDARG, ERROR_CALL_NOT_IMPLEMENTED } from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import type { Content, Info, Kind } from './content.js';
import { Context } from './context.js';
import { Store, type Test } from './store.js';

/** A store in a collection. */
export interface Member {
  readonly store: Store;
  readonly takesAdds: boolean;
  readonly priority: number;
  /** How many members were added before it. */
  readonly serial: number;
}

const compare = (a: Member, b: Member): number => b.priority - a.priority || a.serial - b.serial;

/** `CERT_STORE_PROV_COLLECTION`. */
export class Collection extends Store {
  #members: Member[] = [];
  #added = 0;

  /** Adds a member, which stays open for as long as it is one. */
  addMember(store: Store, takesAdds = false, priority = 0): void {
    if (store instanceof Collection && store.#reaches(this)) fail(E_INVALIDARG, 'a collection cannot hold itself');
    this.#members.push({ store: store.duplicate(), takesAdds, priority, serial: this.#added++ });
    this.#members.sort(compare);
  }

  /** Takes a member out, if it is one. */
  removeMember(store: Store): void {
    const index = this.#members.findIndex((member) => member.store === store);
    if (index >= 0) closeMember(this.#members.splice(index, 1)[0]);
  }

  find<I extends Info>(kind: Kind<I>, test: Test<I>, after?: Context<I>): Context<I> | undefined {
    const previous = after?.member;
    for (const member of this.#members) {
      if (previous && previous !== member && compare(member, previous) < 0) continue;
      const found = member.store.find(kind, test, member === previous ? after?.target : undefined);
      if (found) return this.#viewOf(member, found);
    }
    return undefined;
  }

  has(content: Content): boolean {
    return this.#members.some(({ store }) => store.has(content));
  }

  /** A match is dealt with where it is, unless it is to be replaced and cannot be. */
  add<I extends Info>(content: Content<I>, disposition: number): Context<I> {
    const replaces = ![c.CERT_STORE_ADD_NEW, c.CERT_STORE_ADD_USE_EXISTING].includes(disposition);
    const holder = ({ store }: Member): boolean =>
      disposition !== c.CERT_STORE_ADD_ALWAYS && !(replaces && store.isReadOnly) && store.has(content);
    const member =
      this.#members.find(holder) ??
      this.#members.find(({ store, takesAdds }) => takesAdds && !store.isReadOnly) ??
      this.#members.find(({ takesAdds }) => takesAdds) ??
      fail(E_ACCESSDENIED, 'no store in the collection was added with CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG');
    return this.#viewOf(member, member.store.add(content, disposition));
  }

  remove({ target }: Context): void {
    target?.store.remove(target);
  }

  override get isReadOnly(): boolean {
    return this.#members.every(({ store }) => store.isReadOnly);
  }

  override get accessState(): number {
    const stateOf = ({ store, takesAdds }: Member): number =>
      store.accessState & ~(takesAdds ? 0 : c.CERT_ACCESS_STATE_WRITE_PERSIST_FLAG);
    return this.#members.reduce((bits, member) => bits | stateOf(member), 0);
  }

  /** Members that have nothing to control are passed over, unless all are. */
  override control(type: number, flags: number, event?: number): void {
    const outcomes = this.#members.map(({ store }) => attempt(() => store.control(type, flags, event)));
    const failures = outcomes.filter((outcome) => outcome instanceof Failure);
    const failure = failures.find(
      ({ code }) => code !== ERROR_CALL_NOT_IMPLEMENTED || failures.length === outcomes.length,
    );
    if (failure) throw failure;
  }

  protected empty(): void {
    for (const member of this.#members.splice(0)) closeMember(member);
  }

  /** A member's context as the collection shows it. */
  #viewOf<I extends Info>(member: Member, target: Context<I>): Context<I> {
    if (target.view?.member !== member) {
      target.view = new Context(this, target.content, target);
      target.view.member = member;
    }
    return target.view;
  }

  #reaches(wanted: Store): boolean {
    return this === wanted || this.#members.some(({ store }) => store instanceof Collection && store.#reaches(wanted));
  }
}

/** A member may have been closed by force. */
function closeMember({ store }: Member): void {
  if (store.isOpen) store.close();
}
