// What the flags and the container name of CryptAcquireContext ask for.

import type { ContainerId } from '../store/key-store.js';
import { OpenContainer } from '../store/open-container.js';
import * as c from '../win32/constants/capi.js';
import {
  NTE_BAD_FLAGS,
  NTE_BAD_KEYSET,
  NTE_BAD_KEYSET_PARAM,
  NTE_EXISTS,
  SCARD_E_NO_SERVICE,
} from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { Container } from './container.js';
import { Context } from './context.js';
import { checkFlags } from './flags.js';
import type { Provider } from './providers.js';
import type { CspState } from './state.js';
import { resolveUniqueName } from './unique-name.js';

const ACQUIRE_FLAGS =
  c.CRYPT_VERIFYCONTEXT |
  c.CRYPT_NEWKEYSET |
  c.CRYPT_DELETEKEYSET |
  c.CRYPT_MACHINE_KEYSET |
  c.CRYPT_SILENT |
  c.CRYPT_DEFAULT_CONTAINER_OPTIONAL;

/** The default container is named after the logon name, as on Windows. */
export function defaultContainerName(): string {
  try {
    return process.getBuiltinModule('node:os').userInfo().username || 'user';
  } catch {
    // A user id with no entry in the password file, which is common in containers.
    return 'user';
  }
}

function missing({ name, scope }: ContainerId): never {
  return fail(NTE_BAD_KEYSET, `there is no ${scope} container named ${quote(name)}`);
}

/** Opens or creates a container and returns its context, or deletes it and returns nothing. */
export function acquire(
  { profile, keyStore }: CspState,
  provider: Provider,
  providerName: string,
  name: string,
  flags: number,
): Context | undefined {
  checkFlags(flags, ACQUIRE_FLAGS);
  const scope = flags & c.CRYPT_MACHINE_KEYSET ? 'machine' : 'user';
  const context = (container: Container): Context =>
    new Context(
      profile,
      provider,
      providerName,
      container,
      scope,
      (flags & (c.CRYPT_SILENT | c.CRYPT_VERIFYCONTEXT)) !== 0,
    );

  if (flags & c.CRYPT_VERIFYCONTEXT) {
    if (name) fail(NTE_BAD_FLAGS, 'CRYPT_VERIFYCONTEXT opens no container, so the container name must be null');
    if (flags & c.CRYPT_DELETEKEYSET)
      fail(NTE_BAD_FLAGS, 'CRYPT_VERIFYCONTEXT opens no container that CRYPT_DELETEKEYSET could delete');
    return context(new Container());
  }
  if (flags & c.CRYPT_NEWKEYSET && flags & c.CRYPT_DELETEKEYSET)
    fail(NTE_BAD_FLAGS, 'CRYPT_NEWKEYSET and CRYPT_DELETEKEYSET exclude each other');
  if (provider.needsCard) fail(SCARD_E_NO_SERVICE, 'the containers of this provider are on a smart card');
  if (name.length > c.MAX_PATH) fail(NTE_BAD_KEYSET_PARAM, `the container name has ${name.length} characters`);

  const id = resolveUniqueName(keyStore, { scope, family: provider.family, name: name || defaultContainerName() });
  if (flags & c.CRYPT_DELETEKEYSET) return keyStore.delete(id) ? undefined : missing(id);
  if (flags & c.CRYPT_NEWKEYSET) {
    const home =
      OpenContainer.create(keyStore, id) ??
      fail(NTE_EXISTS, `there is already a ${scope} container named ${quote(id.name)}`);
    return context(new Container(home));
  }
  const stored = keyStore.read(id) ?? missing(id);
  const container = new Container(new OpenContainer(keyStore, id, stored));
  container.load(stored);
  return context(container);
}
