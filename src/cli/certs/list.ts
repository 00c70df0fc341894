import { type Content, KINDS } from '../../crypt32/certificates/content.js';
import { contentOf } from '../../crypt32/certificates/physical-stores.js';
import { attempt } from '../../store/key-store.js';
import { Failure } from '../../win32/failure.js';
import { withStoreFailures } from '../containers/store-failures.js';
import { warn } from '../shared/warn.js';
import { NamedStore, removalOf, type StoreOptions } from './store.js';

/** What a program would find in the store. If damage keeps programs out, then what is sound in it. */
function contentsOf(named: NamedStore, options: StoreOptions): Content[] {
  const store = attempt(() => named.open());
  if (!(store instanceof Failure))
    return Object.values(KINDS).flatMap((kind) => store.all(kind).map(({ content }) => content));
  const { entries, damage } = named.name.stored.survey();
  if (damage.length === 0) throw store;
  for (const { message } of damage) warn(message);
  warn(
    `programs cannot open ${named.title} until that is restored, or removed with \`wincrypt ${removalOf(options)}\``,
  );
  return entries.map(contentOf);
}

/** Prints a store's certificates and CRLs. */
export function listCertificates(which: string | undefined, options: StoreOptions): Promise<void> {
  return withStoreFailures(removalOf(options), () => {
    const named = new NamedStore(options);
    return named.print(contentsOf(named, options).filter(named.meaning(which)));
  });
}
