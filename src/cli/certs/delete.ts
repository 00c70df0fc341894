import { deleteRecord } from '../../ncrypt/records.js';
import { attempt } from '../../store/key-store.js';
import { Failure } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { withStoreFailures } from '../containers/store-failures.js';
import { UsageError } from '../shared/exit.js';
import { warn } from '../shared/warn.js';
import { NamedStore, removalOf, type StoreOptions, thumbprintIn } from './store.js';

/** The options of `certs delete`. */
export interface DeleteOptions extends StoreOptions {
  readonly deleteKey?: boolean;
  readonly force?: boolean;
  readonly damaged?: boolean;
}

/** Deletes an entry that keeps its store from opening. False if the store opens, or has no such entry. */
function purge(named: NamedStore, thumbprint: string | undefined): boolean {
  if (!thumbprint || !(attempt(() => named.name.stored.entries()) instanceof Failure)) return false;
  return named.name.stored.idsOf(thumbprint).some((id) => named.keyStore.purge(id));
}

function deleteOne(named: NamedStore, which: string, { deleteKey }: DeleteOptions): Promise<void> {
  const [context] = named.select(which);
  const { content, origin, store } = context;
  if (origin.store.isReadOnly)
    throw new Error(
      `${named.title} only shows that certificate, which is in a store of the machine or among Node's roots`,
    );
  const key = named.keyOf(content);
  const isSameKey = (other: ReturnType<NamedStore['keyOf']>): boolean =>
    other?.name === key?.name && other?.scope === key?.scope;
  if (
    key &&
    deleteKey &&
    store.all(content.kind, (other) => other !== content && isSameKey(named.keyOf(other))).length > 0
  )
    throw new Error(
      `another certificate in ${named.title} uses the container ${quote(key.name)}, so nothing was deleted`,
    );
  store.remove(context);
  // It is shown as it was, with its key.
  const printed = named.print([content]);
  if (key?.exists && deleteKey) {
    const id = { scope: key.scope, family: key.family, name: key.name };
    if (id.family === 'cng') deleteRecord(named.keyStore, id);
    else named.keyStore.purge(id);
  } else if (key?.exists) {
    warn(`its private key stays in the ${key.scope}'s container ${quote(key.name)}`);
  }
  return printed;
}

/** Deletes one certificate or CRL, or what is damaged. */
export async function deleteCertificate(which: string | undefined, options: DeleteOptions): Promise<void> {
  if (Boolean(which?.trim()) === Boolean(options.damaged))
    throw new UsageError('give either the certificate to delete, or --damaged');
  await withStoreFailures(removalOf(options), () => {
    const named = new NamedStore(options);
    if (!which) {
      for (const cause of named.name.stored.purgeDamaged(named.keyStore)) warn(`deleted, since ${cause}`);
    } else if (!(options.force && purge(named, thumbprintIn(which)))) {
      return deleteOne(named, which, options);
    }
    return named.print([]);
  });
}
