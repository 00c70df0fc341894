// A store that has its contexts in memory, newest first. Those that also keep them elsewhere extend it.
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_EXISTS } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { Cargo } from './carriers.js';
import { Content, type Info, type Kind } from './content.js';
import { Context } from './context.js';
import { Store, type Test } from './store.js';

interface List {
  newest?: Context;
  /** Made at the first add that looks for a match, so that filling a large store takes linear time. */
  index?: Map<string, Set<Context>>;
}

const alreadyThere = ({ kind }: Content): never => fail(CRYPT_E_EXISTS, `the store already has this ${kind.name}`);

function enter(index: Map<string, Set<Context>>, context: Context): void {
  context.identity = context.content.kind.identity(context.content);
  index.set(context.identity, (index.get(context.identity) ?? new Set<Context>()).add(context));
}

/** `CERT_STORE_PROV_MEMORY`. */
export class MemoryStore extends Store {
  readonly #lists: Record<Kind['name'], List> = { certificate: {}, crl: {} };

  find<I extends Info>(kind: Kind<I>, test: Test<I>, after?: Context<I>): Context<I> | undefined {
    let context = (after ? after.older : this.#lists[kind.name].newest) as Context<I> | undefined;
    while (context && !(context.isListed && test(context.content))) context = context.older;
    return context;
  }

  has(content: Content): boolean {
    return this.match(content) !== undefined;
  }

  /** Takes in what a file or a blob holds. It is enumerated in reverse. */
  load({ contents, others = [] }: Cargo): this {
    for (const content of contents) this.list(content);
    this.others = others;
    return this;
  }

  /** Decodes a certificate or a CRL and adds it, even if it is there already. */
  addEncoded<I extends Info>(kind: Kind<I>, encoded: Uint8Array): Context<I> {
    return this.add(new Content(kind, encoded).checked(), c.CERT_STORE_ADD_ALWAYS);
  }

  /** With a `target`, whose content it is, the new context is a link. */
  add<I extends Info>(content: Content<I>, disposition: number, target?: Context<I>): Context<I> {
    if (disposition === c.CERT_STORE_ADD_ALWAYS) return this.#replace(undefined, content, target);
    let old = this.match(content);
    // Another process may add it between the look and the write.
    for (; !old; old = this.match(content)) if (this.keep(content, false)) return this.list(content, target);
    switch (disposition) {
      case c.CERT_STORE_ADD_NEW:
        return alreadyThere(content);
      case c.CERT_STORE_ADD_USE_EXISTING:
        return inherit(old, content, false);
      case c.CERT_STORE_ADD_REPLACE_EXISTING_INHERIT_PROPERTIES:
        return inherit(old, content, true);
      case c.CERT_STORE_ADD_REPLACE_EXISTING:
        return this.#replace(old, content, target);
    }
    if (content.kind.issued(content.info) <= content.kind.issued(old.info)) alreadyThere(content);
    if (disposition === c.CERT_STORE_ADD_NEWER_INHERIT_PROPERTIES) {
      for (const [id, value] of old.content.properties)
        if (!content.properties.has(id) && !OF_THE_ENCODING.includes(id)) content.properties.set(id, value);
    }
    return this.#replace(old, content, target);
  }

  remove(context: Context): void {
    if (!context.isListed) return;
    this.forget(context);
    this.unlist(context);
  }

  /** Makes new content last. False if it is kept already and is not to be overwritten. */
  protected keep(_content: Content, _overwrite: boolean): boolean {
    return true;
  }

  /** Makes the removal of a context last. */
  protected forget(_context: Context): void {}

  /** The listed contexts with the identity of this content. */
  protected matches<I extends Info>(content: Content<I>): Context<I>[] {
    const list = this.#lists[content.kind.name];
    if (!list.index) {
      list.index = new Map();
      const all: Context[] = [];
      for (let context = list.newest; context; context = context.older) all.push(context);
      for (const context of all.reverse()) enter(list.index, context);
    }
    return [...(list.index.get(content.kind.identity(content)) ?? [])] as Context<I>[];
  }

  /** Of several, the one that was added last. */
  protected match<I extends Info>(content: Content<I>): Context<I> | undefined {
    return this.matches(content).at(-1);
  }

  /** Puts content at the head of its list, or before another, in memory only. */
  protected list<I extends Info>(content: Content<I>, target?: Context<I>, before?: Context<I>): Context<I> {
    const list = this.#lists[content.kind.name];
    const context = new Context(this, content, target);
    context.older = before ?? (list.newest as Context<I> | undefined);
    context.newer = before?.newer;
    if (context.older) context.older.newer = context;
    if (context.newer) context.newer.older = context;
    else list.newest = context;
    if (list.index) enter(list.index, context);
    context.list();
    return context;
  }

  /** Takes a context out of its list, in memory only. */
  protected unlist(context: Context): void {
    const list = this.#lists[context.content.kind.name];
    if (context.older) context.older.newer = context.newer;
    if (context.newer) context.newer.older = context.older;
    else list.newest = context.older;
    context.newer = undefined;
    const same = list.index?.get(context.identity);
    if (same?.delete(context) && same.size === 0) list.index?.delete(context.identity);
    context.unlist();
  }

  protected empty(): void {
    for (const list of Object.values(this.#lists)) while (list.newest) this.unlist(list.newest);
  }

  /** The new one takes the old one's place, as in Wine. It is kept first, so that a kill cannot lose both. */
  #replace<I extends Info>(old: Context<I> | undefined, content: Content<I>, target?: Context<I>): Context<I> {
    this.keep(content, true);
    const context = this.list(content, target, old);
    if (old) this.remove(old);
    return context;
  }
}

/** The properties that follow from the encoding, and so pass to no other. */
const OF_THE_ENCODING = [
  c.CERT_SHA1_HASH_PROP_ID,
  c.CERT_MD5_HASH_PROP_ID,
  c.CERT_SHA256_HASH_PROP_ID,
  c.CERT_SIGNATURE_HASH_PROP_ID,
];

/** Gives a context the properties of a newcomer: all, or those that it lacks. */
function inherit<I extends Info>(context: Context<I>, newcomer: Content<I>, overwrite: boolean): Context<I> {
  const { origin, content } = context;
  for (const [id, value] of [...newcomer.properties]) {
    if (OF_THE_ENCODING.includes(id) || (!overwrite && content.properties.has(id))) continue;
    if (!origin.store.isReadOnly) origin.store.keepProperty(origin, id, value);
    content.properties.set(id, value);
  }
  return context;
}
