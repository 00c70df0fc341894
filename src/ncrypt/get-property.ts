import { bytesFor } from '../cng/numbers.js';
import type { CspState } from '../csp/state.js';
import { uniqueName } from '../csp/unique-name.js';
import { isBytes, sizedArg } from '../win32/arguments.js';
import { deliver, hasRoom, NCRYPT, required } from '../win32/buffers.js';
import { pack } from '../win32/bytes.js';
import * as b from '../win32/constants/cng.js';
import { NTE_BAD_FLAGS, NTE_NOT_FOUND, NTE_NOT_SUPPORTED } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import { packedSize, packStruct } from '../win32/layout.js';
import { decodeText, encodeString, quote } from '../win32/text.js';
import type { Out } from '../win32/types.js';
import { coreProperty } from './bcrypt.js';
import { checkFlags, holdProvider, keyOf, NCRYPT_PROVIDER, nameOf } from './handles.js';
import type { StorageKey } from './key.js';

/** A `DWORD`, a string or bytes. Undefined means that the property does not apply. */
type Value = number | string | Uint8Array | undefined;

/** The properties that bcrypt.dll keeps, with its names for them. */
export const CORE_PROPERTIES: ReadonlyMap<string, string> = new Map([
  [c.NCRYPT_BLOCK_LENGTH_PROPERTY, b.BCRYPT_BLOCK_LENGTH],
  [c.NCRYPT_CHAINING_MODE_PROPERTY, b.BCRYPT_CHAINING_MODE],
  ...[
    b.BCRYPT_PUBLIC_KEY_LENGTH,
    b.BCRYPT_ECC_CURVE_NAME,
    b.BCRYPT_DH_PARAMETERS,
    b.BCRYPT_DSA_PARAMETERS,
    b.BCRYPT_INITIALIZATION_VECTOR,
    b.BCRYPT_MESSAGE_BLOCK_LENGTH,
  ].map((name) => [name, name] as const),
]);

/** The properties that belong to one handle. They are for dialogs, and there are none. */
export const LOCAL_PROPERTIES: readonly string[] = [c.NCRYPT_WINDOW_HANDLE_PROPERTY, c.NCRYPT_USE_CONTEXT_PROPERTY];

const SETTINGS: readonly string[] = [
  c.NCRYPT_UI_POLICY_PROPERTY,
  c.NCRYPT_LAST_MODIFIED_PROPERTY,
  c.NCRYPT_CERTIFICATE_PROPERTY,
];

const PROVIDER_VALUES = new Map<string, Value>([
  [c.NCRYPT_NAME_PROPERTY, c.MS_KEY_STORAGE_PROVIDER],
  [c.NCRYPT_IMPL_TYPE_PROPERTY, c.NCRYPT_IMPL_SOFTWARE_FLAG],
  [c.NCRYPT_VERSION_PROPERTY, 0x10000],
  [c.NCRYPT_MAX_NAME_LENGTH_PROPERTY, c.NCRYPT_MAX_KEY_NAME_LENGTH],
]);

/** Unlike in bcrypt.dll it is known before finalising, and ECDH has one. */
function signatureLength({ object }: StorageKey): Value {
  if (object.type !== 'pair') return undefined;
  if (object.curve?.prime) return 2 * object.curve.size;
  if (object.provider.algorithm.keyKind === 'rsa') return bytesFor(object.bits);
  return coreProperty(object, b.BCRYPT_SIGNATURE_LENGTH);
}

const GETTERS = new Map<string, (key: StorageKey) => Value>([
  [c.NCRYPT_NAME_PROPERTY, ({ home }) => home?.name],
  [c.NCRYPT_UNIQUE_NAME_PROPERTY, ({ home }) => home && uniqueName(home.name)],
  [c.NCRYPT_ALGORITHM_PROPERTY, ({ offer }) => offer.algorithm.name],
  [c.NCRYPT_ALGORITHM_GROUP_PROPERTY, ({ offer }) => offer.group],
  [c.NCRYPT_LENGTH_PROPERTY, ({ object }) => object.bits],
  [c.NCRYPT_LENGTHS_PROPERTY, ({ offer }) => pack(...offer.sizes, offer.defaultBits)],
  [b.BCRYPT_SIGNATURE_LENGTH, signatureLength],
  [c.NCRYPT_EXPORT_POLICY_PROPERTY, (key) => key.exportPolicy],
  [c.NCRYPT_KEY_USAGE_PROPERTY, (key) => key.usage],
  [c.NCRYPT_KEY_TYPE_PROPERTY, ({ home }) => (home?.scope === 'machine' ? c.NCRYPT_MACHINE_KEY_FLAG : 0)],
]);

const HANDLE_SIZE = 8;
const SECURITY_INFORMATION = 0x1f;

/** Checks the flags of a property call. For a security descriptor they must say which of its parts are meant. */
export function checkPropertyFlags(name: string, flags: number, known: number): void {
  if (name === c.NCRYPT_SECURITY_DESCR_PROPERTY) {
    if (!(flags & SECURITY_INFORMATION)) fail(NTE_BAD_FLAGS, 'dwFlags names no part of the security descriptor');
    fail(NTE_NOT_SUPPORTED, 'security descriptors are not emulated');
  }
  checkFlags(flags, known);
}

/** Fails because an object does not have a property. */
export function noSuchProperty(name: string, verb: string): never {
  return fail(NTE_NOT_SUPPORTED, `${quote(name)} cannot be ${verb} this object`);
}

function found(values: ReadonlyMap<string, Uint8Array>, name: string): Uint8Array {
  return values.get(name) ?? fail(NTE_NOT_FOUND, `${quote(name)} has not been set`);
}

function keyValue(key: StorageKey, name: string, flags: number): Value {
  if (flags & c.NCRYPT_PERSIST_ONLY_FLAG) return found(key.own, name);
  if (LOCAL_PROPERTIES.includes(name)) return found(key.local, name);
  if (SETTINGS.includes(name)) return found(key.settings, name);
  const coreName = CORE_PROPERTIES.get(name);
  return coreName ? coreProperty(key.object, coreName) : (GETTERS.get(name)?.(key) ?? key.own.get(name));
}

/** A UI policy is kept as its flags and then its three texts. It is given out as a struct with all it points to. */
function deliverUiPolicy(stored: Uint8Array, pbOutput: object | null, cbOutput: number, size: Out): void {
  const [pszCreationTitle, pszFriendlyName, pszDescription] = decodeText(stored.subarray(4), 'wide')
    .split('\0')
    .map((text) => text || null);
  const policy = { dwVersion: 1, dwFlags: stored[0], pszCreationTitle, pszFriendlyName, pszDescription };
  const needed = packedSize('NCRYPT_UI_POLICY', policy);
  const buffer =
    pbOutput === null || isBytes(pbOutput)
      ? sizedArg(NCRYPT, pbOutput, cbOutput, 'pbOutput')
      : new Uint8Array(Math.min(cbOutput, needed));
  if (!hasRoom(NCRYPT, buffer, size, needed)) return;
  if (isBytes(pbOutput)) packStruct('NCRYPT_UI_POLICY', policy, buffer);
  else Object.assign(pbOutput as object, policy);
}

/** Reads a property of a provider or a key. */
export function NCryptGetProperty(
  state: CspState,
  hObject: number,
  pszProperty: string | null,
  pbOutput: object | null,
  cbOutput: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const object = state.handles.get(NCRYPT_PROVIDER, hObject) ?? keyOf(state, hObject, 'hObject');
  const [name, size] = [nameOf(pszProperty, 'pszProperty'), required(NCRYPT, pcbResult, 'pcbResult')];
  checkPropertyFlags(name, dwFlags, c.NCRYPT_PERSIST_ONLY_FLAG);
  const buffer = (): Uint8Array | null => sizedArg(NCRYPT, pbOutput, cbOutput, 'pbOutput');
  if ('offer' in object && name === c.NCRYPT_PROVIDER_HANDLE_PROPERTY) {
    const target = buffer();
    if (hasRoom(NCRYPT, target, size, HANDLE_SIZE)) target.set(pack(holdProvider(state, object.hProvider), 0));
    return;
  }
  const value =
    ('offer' in object
      ? keyValue(object, name, dwFlags)
      : LOCAL_PROPERTIES.includes(name)
        ? found(object.local, name)
        : PROVIDER_VALUES.get(name)) ?? noSuchProperty(name, 'read from');
  const bytes =
    typeof value === 'string' ? encodeString(value, 'wide') : typeof value === 'number' ? pack(value) : value;
  if (name === c.NCRYPT_UI_POLICY_PROPERTY) deliverUiPolicy(bytes, pbOutput, cbOutput, size);
  else deliver(NCRYPT, buffer(), size, bytes);
}
