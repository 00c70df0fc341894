// NCrypt's three kinds of handle, and the checks of arguments that its entry points share.
import type { Secret } from '../cng/bcrypt/objects.js';
import { NTE_BAD_FLAGS, NTE_INVALID_HANDLE, RPC_X_NULL_REF_POINTER } from '../win32/constants/errors.js';
import { NCRYPT_SILENT_FLAG } from '../win32/constants/ncrypt.js';
import { fail, hex32 } from '../win32/failure.js';
import { type HandleKind, handleKind } from '../win32/handles.js';
import type { CoreState } from '../win32/state.js';
import { untilNul } from '../win32/text.js';
import { type StorageKey, wipeObject } from './key.js';

/** An open provider. Reading a key's `Provider Handle` adds a reference. */
interface OpenProvider {
  references: number;
  /** The properties that were set on this handle. */
  readonly local: Map<string, Uint8Array>;
}

/** The kind of `NCRYPT_PROV_HANDLE`. */
export const NCRYPT_PROVIDER = handleKind<OpenProvider>('NCRYPT_PROV_HANDLE');
/** The kind of `NCRYPT_KEY_HANDLE`. */
export const NCRYPT_KEY = handleKind<StorageKey>('NCRYPT_KEY_HANDLE');
/** The kind of `NCRYPT_SECRET_HANDLE`. */
export const NCRYPT_SECRET = handleKind<Secret>('NCRYPT_SECRET_HANDLE');

const WIN32_HRESULT = 0x80070000;
/** More than any name may have, so that the rest of a longer one need not be read. */
const MAX_NAME = 1024;

/** The object behind a handle that must be open. */
export function resolve<T extends object>(
  { handles }: CoreState,
  kind: HandleKind<T>,
  handle: number,
  name: string,
): T {
  return handles.get(kind, handle) ?? fail(NTE_INVALID_HANDLE, handles.whyNotOpen(kind, handle, name));
}

/** The key behind a handle. */
export const keyOf = (state: CoreState, handle: number, name = 'hKey'): StorageKey =>
  resolve(state, NCRYPT_KEY, handle, name);

/** The provider behind a handle. */
export const providerOf = (state: CoreState, handle: number): OpenProvider =>
  resolve(state, NCRYPT_PROVIDER, handle, 'hProvider');

/** A handle on the provider that the caller must free: the given one again if that is still open. */
export function holdProvider({ handles }: CoreState, handle = 0): number {
  const open = handles.get(NCRYPT_PROVIDER, handle);
  if (!open) return handles.add(NCRYPT_PROVIDER, { references: 1, local: new Map() });
  open.references++;
  return handle;
}

/** Refuses flags that a call does not know. All calls know `NCRYPT_SILENT_FLAG`. */
export function checkFlags(flags: number, known = 0): void {
  const unknown = flags & ~(known | NCRYPT_SILENT_FLAG);
  if (unknown) fail(NTE_BAD_FLAGS, `dwFlags has the bits ${hex32(unknown)}, which do not apply here`);
}

/** Refuses a NULL input. On Windows the provider runs in another process, and it is RPC that answers. */
export function notNull<T>(pointer: T | null, name: string): T {
  return pointer ?? fail(WIN32_HRESULT + RPC_X_NULL_REF_POINTER, `${name} is null`);
}

/** A name that must be given, up to its NUL. */
export function nameOf(pointer: string | null, name: string): string {
  return untilNul(notNull(pointer, name).slice(0, MAX_NAME));
}

/** Frees a provider, a key or a secret, and erases what it held. The keys of a provider outlive it. */
export function NCryptFreeObject(state: CoreState, hObject: number): void {
  const { handles } = state;
  const [provider, secret] = [handles.get(NCRYPT_PROVIDER, hObject), handles.get(NCRYPT_SECRET, hObject)];
  if (provider && --provider.references > 0) return;
  if (secret) secret.bytes.fill(0);
  else if (!provider) wipeObject(keyOf(state, hObject, 'hObject').object);
  handles.remove(hObject);
}

/** Tells whether a handle is an open key. */
export function NCryptIsKeyHandle({ handles }: CoreState, hKey: number): boolean {
  return handles.get(NCRYPT_KEY, hKey) !== undefined;
}
