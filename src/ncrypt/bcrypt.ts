// As on Windows, bcrypt.dll does the provider's arithmetic. Its objects have handles only for the length of one call,
// in a table of their own, so that no caller can reach past a key's policy.
import type { Algorithm } from '../cng/bcrypt/algorithms.js';
import { BCryptGetProperty, BCryptSetProperty } from '../cng/bcrypt/index.js';
import { KEY, type KeyObject, PROVIDER } from '../cng/bcrypt/objects.js';
import { Provider } from '../cng/bcrypt/provider.js';
import { out } from '../win32/buffers.js';
import * as e from '../win32/constants/errors.js';
import { ErrorState, Failure } from '../win32/failure.js';
import { type HandleKind, HandleTable } from '../win32/handles.js';
import type { CoreState } from '../win32/state.js';
import type { Out } from '../win32/types.js';

/** NCrypt never returns an NTSTATUS. */
const CODES: Readonly<Record<number, number | undefined>> = {
  [e.STATUS_BUFFER_TOO_SMALL]: e.NTE_BUFFER_TOO_SMALL,
  [e.STATUS_NOT_SUPPORTED]: e.NTE_NOT_SUPPORTED,
  [e.STATUS_INVALID_SIGNATURE]: e.NTE_BAD_SIGNATURE,
  [e.STATUS_INVALID_HANDLE]: e.NTE_BAD_KEY_STATE,
  [e.STATUS_DATA_ERROR]: e.NTE_BAD_DATA,
  [e.STATUS_AUTH_TAG_MISMATCH]: e.NTE_BAD_DATA,
};
const FIRST_NTSTATUS_ERROR = 0xc0000000;
const FIRST_HANDLE = 0x10000;

/** Runs work of the core, and gives its failures NCrypt's codes: `other` for a status that has none of its own. */
export function withNteCodes<T>(work: () => T, other: number = e.NTE_INVALID_PARAMETER): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure) || error.code < FIRST_NTSTATUS_ERROR) throw error;
    throw new Failure(CODES[error.code] ?? other, error.message);
  }
}

/** Runs calls of bcrypt.dll on an object. */
export function lend<O extends object, T>(
  kind: HandleKind<O>,
  object: O,
  work: (bcrypt: CoreState, handle: number) => T,
): T {
  const bcrypt: CoreState = { handles: new HandleTable(FIRST_HANDLE), errors: new ErrorState(), parts: new Map() };
  return withNteCodes(() => work(bcrypt, bcrypt.handles.add(kind, object)));
}

/** The key that a call makes on an algorithm. */
export function newKey(
  algorithm: Algorithm,
  make: (bcrypt: CoreState, hAlgorithm: number, phKey: Out) => void,
): KeyObject {
  return lend(PROVIDER, new Provider(algorithm, 0), (bcrypt, hAlgorithm) => {
    const phKey = out();
    make(bcrypt, hAlgorithm, phKey);
    return bcrypt.handles.get(KEY, phKey.value) as KeyObject;
  });
}

/** Reads one of bcrypt.dll's properties. */
export function coreProperty(key: KeyObject, name: string): Uint8Array {
  return lend(KEY, key, (bcrypt, hKey) => {
    const size = out();
    BCryptGetProperty(bcrypt, hKey, name, null, 0, size, 0);
    const value = new Uint8Array(size.value);
    BCryptGetProperty(bcrypt, hKey, name, value, value.length, size, 0);
    return value;
  });
}

/** Sets one of bcrypt.dll's properties. */
export function setCoreProperty(key: KeyObject, name: string, value: Uint8Array): void {
  lend(KEY, key, (bcrypt, hKey) => BCryptSetProperty(bcrypt, hKey, name, value, value.length, 0));
}
