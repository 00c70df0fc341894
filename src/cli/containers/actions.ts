// The work of `wincrypt containers`.

import { defaultContainerName } from '../../csp/acquire.js';
import { decodePair, SLOT_NAMES } from '../../csp/container.js';
import type { Provider } from '../../csp/providers.js';
import { resolveUniqueName } from '../../csp/unique-name.js';
import { convertKey } from '../../formats/keyfiles/index.js';
import { wipeObject } from '../../ncrypt/key.js';
import { findNamedKey } from '../../ncrypt/open.js';
import { deleteRecord } from '../../ncrypt/records.js';
import { createDiskKeyStore, type DiskKeyStore } from '../../store/disk.js';
import { attempt, type ContainerId, type Scope, wipeStored } from '../../store/key-store.js';
import { Context } from '../../toolkit/simple/context.js';
import { KEY_SPEC_NAMES } from '../../toolkit/simple/names.js';
import type { ProviderRecipe } from '../../toolkit/simple/recipe.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_KEYSET } from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import { printable, quote } from '../../win32/text.js';
import { withKeyFile } from '../key/key-file.js';
import { jsonText } from '../shared/json.js';
import { writeOutput } from '../shared/output.js';
import type { PasswordOptions } from '../shared/password.js';
import { warn } from '../shared/warn.js';
import { withStoreFailures } from './store-failures.js';

/** The options of all four subcommands. */
export interface ContainerOptions extends ProviderRecipe, PasswordOptions {
  readonly machine?: boolean;
  readonly long?: boolean;
  readonly json?: boolean;
  readonly bits?: number;
  readonly key?: string;
  readonly keySpec?: keyof typeof KEY_SPEC_NAMES;
  readonly empty?: boolean;
  readonly exportable?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

const FAMILIES = ['rsa', 'dss', 'cng'] as const;
const DEFAULT_BITS = 2048;

/** Whether `--provider` names the key storage provider. */
export const isCngProvider = (name: unknown): boolean =>
  /^(cng|ksp|microsoft software key storage provider)$/i.test(String(name));

/** The CryptoAPI provider that `--provider` and `--profile` name. */
export const providerNamed = (recipe: ProviderRecipe): Provider =>
  new Context(recipe, []).use(({ provider }) => provider);

const scopeOf = ({ machine }: ContainerOptions): Scope => (machine ? 'machine' : 'user');

function pairsOf(store: DiskKeyStore, id: ContainerId): Record<string, string> {
  const stored = store.read(id);
  const slots = Object.entries(stored?.slots ?? {}).filter(([slot]) => Object.values(SLOT_NAMES).includes(slot));
  const keys = slots.map(([slot, bytes]) => {
    const { key } = decodePair(bytes);
    key.wipe();
    return [slot, `${key.bits}-bit ${key.kind.toUpperCase()}`];
  });
  wipeStored(stored);
  return Object.fromEntries(keys);
}

function namedKeyOf(store: DiskKeyStore, id: ContainerId): Record<string, string> {
  const key = findNamedKey(store, id);
  if (!key) return {};
  const keys = { key: `${key.object.bits}-bit ${key.offer.algorithm.name}` };
  wipeObject(key.object);
  return keys;
}

/** What each slot of a container holds, such as `2048-bit RSA`. A damaged container has been warned of, and shows none. */
function keysOf(id: ContainerId): Record<string, string> {
  const keys = attempt(() => (id.family === 'cng' ? namedKeyOf : pairsOf)(createDiskKeyStore(), id));
  return keys instanceof Failure ? {} : keys;
}

/** Lists from the store itself, since `PP_ENUMCONTAINERS` turns what is not Windows-1252 into question marks. */
export async function listContainers(options: ContainerOptions): Promise<void> {
  const [store, scope] = [createDiskKeyStore(), scopeOf(options)];
  const ids = FAMILIES.flatMap((family) => store.list(scope, family).map((name) => ({ name, scope, family })));
  for (const family of FAMILIES) for (const cause of store.damaged(scope, family)) warn(cause);
  const line = (id: ContainerId): string => {
    const keys = options.long ? Object.entries(keysOf(id)).map(([slot, key]) => `${slot}: ${key}`) : [];
    return [printable(id.name), ...(options.long ? [id.family, ...keys] : [])].join('\t');
  };
  const text = options.json
    ? jsonText(ids.map((id) => ({ ...id, keys: keysOf(id) })))
    : ids.map((id) => `${line(id)}\n`).join('');
  await writeOutput(undefined, text);
}

function openContainer(name: string, options: ContainerOptions, flags = 0, needs: readonly number[] = []): Context {
  return new Context(options, needs, { name, machine: options.machine === true, flags });
}

function generatePairs(context: Context, { bits, keySpec }: ContainerOptions, flags: number): void {
  const { keySpecs, offers } = context.provider;
  for (const [spec] of keySpec ? [KEY_SPEC_NAMES[keySpec]] : Object.values(KEY_SPEC_NAMES)) {
    const offer = offers.get(keySpecs[spec] ?? 0);
    if (!offer && !keySpec) continue;
    const size = bits ?? Math.min(DEFAULT_BITS, offer?.maxBits ?? 0);
    context.open((key) => context.calls.CryptGenKey(context.handle, spec, (size << 16) | flags, key));
  }
}

/** Creates a container and its keys. If a key cannot be made, the container goes again. */
export async function createContainer(name: string, options: ContainerOptions): Promise<void> {
  const { key, keySpec = 'signature' } = options;
  const blob =
    key === undefined
      ? undefined
      : await withKeyFile(key, options, (content, password) => convertKey(content, 'capi', { password, keySpec }));
  if (blob && blob[0] !== c.PRIVATEKEYBLOB)
    throw new Error(`${quote(key ?? '')} holds no private key, and a container keeps only key pairs`);
  const needs = blob ? [blob.readUInt32LE(4)] : [];
  const context = openContainer(name, options, c.CRYPT_NEWKEYSET, needs);
  try {
    context.use(() => {
      const flags = options.exportable ? c.CRYPT_EXPORTABLE : 0;
      if (blob) context.importKey(blob, flags);
      else if (!options.empty) generatePairs(context, options, flags);
    });
  } catch (error) {
    openContainer(name, options, c.CRYPT_DELETEKEYSET, needs);
    throw error;
  }
}

/** Writes a pair's public half. */
export async function exportContainer(name: string, options: ContainerOptions): Promise<void> {
  const blob = openContainer(name, options).use((context) => {
    const { calls, handle } = context;
    const key = context.open((result) =>
      calls.CryptGetUserKey(handle, KEY_SPEC_NAMES[options.keySpec ?? 'signature'][0], result),
    );
    return context.read((buffer, size) => calls.CryptExportKey(key, 0, c.PUBLICKEYBLOB, 0, buffer, size));
  });
  await writeOutput(options.output, blob);
}

function conditionOf(store: DiskKeyStore, id: ContainerId): 'absent' | 'sound' | 'damaged' {
  const stored = attempt(() => store.read(id));
  if (stored instanceof Failure) return 'damaged';
  wipeStored(stored);
  return stored ? 'sound' : 'absent';
}

/** With no provider given, a name is that of a CNG key if no container has it, or if force is aimed at a damaged key. */
function findToDelete(store: DiskKeyStore, name: string, options: ContainerOptions): ContainerId {
  const cng: ContainerId = { name: name || defaultContainerName(), scope: scopeOf(options), family: 'cng' };
  if (isCngProvider(options.provider)) return cng;
  const { family } = providerNamed(options);
  const container = resolveUniqueName(store, { ...cng, family });
  if (options.provider !== undefined) return container;
  const meansKey =
    conditionOf(store, container) === 'absent' || (options.force && conditionOf(store, cng) === 'damaged');
  return meansKey ? cng : container;
}

/** Deletes a container or a named CNG key. With `force` it is not read first. */
export function deleteContainer(name: string, options: ContainerOptions): void {
  const store = createDiskKeyStore();
  const id = findToDelete(store, name, options);
  withStoreFailures('containers delete --force', () => {
    if (id.family === 'cng' && !options.force && conditionOf(store, id) === 'sound') deleteRecord(store, id);
    else if (!(options.force ? store.purge(id) : store.delete(id)))
      fail(NTE_BAD_KEYSET, `there is no ${id.scope} container named ${quote(id.name)}`);
  });
}
