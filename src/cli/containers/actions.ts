// The work of `wincrypt containers`.

import { defaultContainerName } from '../../csp/acquire.js';
import { decodePair, SLOT_NAMES, wipeStored } from '../../csp/container.js';
import { convertKey } from '../../formats/keyfiles/index.js';
import { createDiskKeyStore } from '../../store/disk.js';
import type { ContainerId, Scope } from '../../store/key-store.js';
import { Context } from '../../toolkit/simple/context.js';
import { windowsError } from '../../toolkit/simple/errors.js';
import { KEY_SPEC_NAMES } from '../../toolkit/simple/names.js';
import type { ProviderRecipe } from '../../toolkit/simple/recipe.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_KEYSET } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import { printable, quote } from '../../win32/text.js';
import { withKeyFile } from '../key/key-file.js';
import { jsonText } from '../shared/json.js';
import { writeOutput } from '../shared/output.js';
import type { PasswordOptions } from '../shared/password.js';
import { warn } from '../shared/warn.js';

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

const FAMILIES = ['rsa', 'dss'] as const;
const DEFAULT_BITS = 2048;

const scopeOf = ({ machine }: ContainerOptions): Scope => (machine ? 'machine' : 'user');

/** What each slot of a container holds, such as `2048-bit RSA`. A damaged container has been warned of, and shows none. */
function keysOf(id: ContainerId): Record<string, string> {
  try {
    const stored = createDiskKeyStore().read(id);
    const slots = Object.entries(stored?.slots ?? {}).filter(([slot]) => Object.values(SLOT_NAMES).includes(slot));
    const keys = slots.map(([slot, bytes]) => {
      const { key } = decodePair(bytes);
      key.wipe();
      return [slot, `${key.bits}-bit ${key.kind.toUpperCase()}`];
    });
    wipeStored(stored);
    return Object.fromEntries(keys);
  } catch (error) {
    if (error instanceof Failure) return {};
    throw error;
  }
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

/** Deletes a container. With `force` it is not read first. */
export function deleteContainer(name: string, options: ContainerOptions): void {
  if (!options.force) {
    openContainer(name, options, c.CRYPT_DELETEKEYSET);
    return;
  }
  const { family } = new Context(options, []).use(({ provider }) => provider);
  if (createDiskKeyStore().purge({ name: name || defaultContainerName(), scope: scopeOf(options), family })) return;
  throw windowsError({
    call: 'CryptAcquireContextW',
    code: NTE_BAD_KEYSET,
    cause: `there is no container named ${quote(name)}`,
  });
}
