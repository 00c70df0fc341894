// The parameters of CryptGetProvParam.
import { deliver, hasRoom, required, WIN32 } from '../win32/buffers.js';
import { pack } from '../win32/bytes.js';
import * as c from '../win32/constants/capi.js';
import {
  ERROR_INSUFFICIENT_BUFFER,
  ERROR_NO_MORE_ITEMS,
  NTE_BAD_KEYSET,
  NTE_BAD_TYPE,
} from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { charSize, encodeString } from '../win32/text.js';
import type { Charset, Out } from '../win32/types.js';
import type { Context } from './context.js';
import { checkFlags } from './flags.js';
import type { Offer, Provider } from './providers.js';
import type { CspState } from './state.js';
import { uniqueName } from './unique-name.js';

const PROVIDER_VERSION = 0x0200;
const NAME_CHARS = 20;
const LONG_NAME_CHARS = 40;
const ENUMERATION_FLAGS = c.CRYPT_FIRST | c.CRYPT_NEXT | c.CRYPT_MACHINE_KEYSET;

/** A self-relative security descriptor whose one entry gives all access to the owner (S-1-3-4), as the files do. */
const OWNER_ONLY = [0x80040001, 0, 0, 0, 20, 0x001c0002, 1, 0x00140000, 0x001f01ff, 0x0101, 0x03000000, 4];

const VALUES: Readonly<Record<number, ((context: Context) => number | string | Uint8Array) | undefined>> = {
  [c.PP_NAME]: ({ providerName }) => providerName,
  [c.PP_VERSION]: () => PROVIDER_VERSION,
  [c.PP_PROVTYPE]: ({ provider }) => provider.type,
  [c.PP_IMPTYPE]: () => c.CRYPT_IMPL_SOFTWARE,
  [c.PP_CONTAINER]: ({ container }) => container.home?.id.name ?? '',
  [c.PP_UNIQUE_CONTAINER]: ({ container }) => (container.home ? uniqueName(container.home.name) : ''),
  [c.PP_KEYSET_TYPE]: ({ scope }) => (scope === 'machine' ? c.CRYPT_MACHINE_KEYSET : 0),
  [c.PP_KEYSTORAGE]: () => c.CRYPT_SEC_DESCR,
  [c.PP_KEYSPEC]: ({ provider }) => c.AT_SIGNATURE | (exchanges(provider) ? c.AT_KEYEXCHANGE : 0),
  // It has no value. Success says that PP_ENUMALGS_EX fills in dwProtocols.
  [c.PP_ENUMEX_SIGNING_PROT]: () => new Uint8Array(0),
  [c.PP_SIG_KEYSIZE_INC]: ({ provider }) => provider.sizeStep,
  [c.PP_KEYX_KEYSIZE_INC]: ({ provider }) => provider.sizeStep,
};

function exchanges(provider: Provider): boolean {
  return provider.offers.has(provider.keySpecs[c.AT_KEYEXCHANGE] ?? 0);
}

/** A name's length in characters with its NUL, then the name in a field of fixed width. */
function nameField(name: string, chars: number, charset: Charset): Uint8Array {
  return pack(name.length + 1, encodeString(name.padEnd(chars - 1, '\0'), charset));
}

function protocolsOf(provider: Provider, { algorithm, maxBits }: Offer): number {
  if (algorithm.kind === 'cipher') return provider.protocols;
  if (algorithm.kind === 'pair') return (provider.protocols || c.CRYPT_FLAG_IPSEC) | c.CRYPT_FLAG_SIGNING;
  return maxBits === 0 || algorithm.core === 'SSL3' ? 0 : provider.protocols | c.CRYPT_FLAG_SIGNING;
}

/** One `PROV_ENUMALGS` or `PROV_ENUMALGS_EX`. On Windows CE the names are wide, which makes them 52 and 148 bytes. */
function algorithmRecord({ provider, profile: { charset } }: Context, offer: Offer, extended: boolean): Uint8Array {
  const { algorithm, defaultBits, minBits, maxBits } = offer;
  const name = nameField(algorithm.names[0], NAME_CHARS, charset);
  if (!extended) return pack(algorithm.id, defaultBits, name);
  const longName = nameField(algorithm.names[1], LONG_NAME_CHARS, charset);
  return pack(algorithm.id, defaultBits, minBits, maxBits, protocolsOf(provider, offer), name, longName);
}

function nextAlgorithm(
  context: Context,
  extended: boolean,
  target: Uint8Array | null,
  size: Out | null,
  flags: number,
): void {
  if (flags & c.CRYPT_FIRST) context.algorithmIndex = 0;
  const offer =
    [...context.provider.offers.values()][context.algorithmIndex] ??
    fail(ERROR_NO_MORE_ITEMS, 'every algorithm has been listed');
  deliver(WIN32, target, size, algorithmRecord(context, offer, extended));
  if (target) context.algorithmIndex++;
}

/** The size reported is that of the longest possible name, and a successful read leaves the length as it was (seen on Windows). */
function nextContainer(
  { keyStore }: CspState,
  context: Context,
  target: Uint8Array | null,
  size: Out | null,
  flags: number,
): void {
  const { charset } = context.profile;
  const longest = (c.MAX_PATH + 1) * charSize(charset);
  required(WIN32, size, 'pdwDataLen');
  if (flags & c.CRYPT_FIRST) context.containersLeft = undefined;
  if (!target) return void hasRoom(WIN32, target, size, longest);
  const scope = flags & c.CRYPT_MACHINE_KEYSET ? 'machine' : context.scope;
  context.containersLeft ??= keyStore.list(scope, context.provider.family).reverse();
  const name = encodeString(
    context.containersLeft.at(-1) ?? fail(ERROR_NO_MORE_ITEMS, 'every container has been listed'),
    charset,
  );
  if (name.length > target.length) hasRoom(WIN32, target, size, Math.max(longest, name.length));
  target.set(name);
  context.containersLeft.pop();
}

/** Reads a parameter of a context into the caller's buffer. */
export function getProviderParam(
  state: CspState,
  context: Context,
  param: number,
  target: Uint8Array | null,
  size: Out | null,
  flags: number,
): void {
  if (param === c.PP_KEYSET_SEC_DESCR) {
    if (!context.container.home) fail(NTE_BAD_KEYSET, 'a CRYPT_VERIFYCONTEXT context has no container to describe');
    deliver(WIN32, target, size, pack(...OWNER_ONLY));
    // The size query succeeds on Windows, yet leaves this error behind.
    if (!target)
      state.errors.set(
        ERROR_INSUFFICIENT_BUFFER,
        'CryptGetProvParam',
        'the call succeeded, and only asked for the size',
      );
    return;
  }
  checkFlags(flags, ENUMERATION_FLAGS);
  if (param === c.PP_ENUMCONTAINERS) {
    nextContainer(state, context, target, size, flags);
  } else if (param === c.PP_ENUMALGS || param === c.PP_ENUMALGS_EX) {
    nextAlgorithm(context, param === c.PP_ENUMALGS_EX, target, size, flags);
  } else {
    const value =
      VALUES[param]?.(context) ?? fail(NTE_BAD_TYPE, `a software provider has no parameter ${param} to read`);
    deliver(
      WIN32,
      target,
      size,
      typeof value === 'string' ? encodeString(value, context.profile.charset) : pack(value),
    );
  }
}
