// The size protocol: a null buffer asks for the size, a short one fails with the size, success reports the bytes written.
import {
  ERROR_INVALID_PARAMETER,
  ERROR_MORE_DATA,
  NTE_BUFFER_TOO_SMALL,
  NTE_INVALID_PARAMETER,
  STATUS_BUFFER_TOO_SMALL,
  STATUS_INVALID_PARAMETER,
} from './constants/errors.js';
import { fail } from './failure.js';
import type { Out } from './types.js';

/** The codes in which the Win32 and the CNG calls report the same two mistakes. */
export interface ErrorFamily {
  readonly invalid: number;
  readonly short: number;
}

/** The family of calls that return `BOOL`. */
export const WIN32: ErrorFamily = { invalid: ERROR_INVALID_PARAMETER, short: ERROR_MORE_DATA };
/** The family of calls that return `NTSTATUS`. */
export const NT: ErrorFamily = { invalid: STATUS_INVALID_PARAMETER, short: STATUS_BUFFER_TOO_SMALL };
/** The family of calls that return `SECURITY_STATUS`. */
export const NCRYPT: ErrorFamily = { invalid: NTE_INVALID_PARAMETER, short: NTE_BUFFER_TOO_SMALL };

/** Makes the `{ value }` object that stands for a `DWORD *` or a pointer to a handle. */
export function out(initial?: number): Out;
/** Makes a `{ value }` object for a pointer to something else, such as a string. */
export function out<T>(initial: T): Out<T>;
export function out(initial: unknown = 0): Out<unknown> {
  return { value: initial };
}

/** The four little-endian bytes of a `DWORD`, for the calls that take one through a `BYTE *`. */
export function dword(value: number): Buffer {
  if (typeof value !== 'number') throw new TypeError(`dword() takes a number, not ${typeof value}`);
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value >>> 0);
  return bytes;
}

/** Refuses a NULL where Windows needs a pointer. */
export function required<T>(family: ErrorFamily, pointer: T | null, name: string): T {
  return pointer ?? fail(family.invalid, `${name} is null`);
}

const NOTHING = new Uint8Array(0);

/** An input buffer, which may be NULL only when its length is 0. */
export function input(family: ErrorFamily, bytes: Uint8Array | null, length: number, name: string): Uint8Array {
  return bytes ?? (length === 0 ? NOTHING : fail(family.invalid, `${name} is null, but its length is ${length}`));
}

/**
 * Reports `needed` in `size`, and tells whether to go on and fill `target`: false for a size query.
 * A short buffer fails, untouched. `target` arrives cut to the length that the caller stated.
 */
export function hasRoom(
  family: ErrorFamily,
  target: Uint8Array | null,
  size: Out | null,
  needed: number,
): target is Uint8Array {
  required(family, size, 'the length pointer').value = needed;
  if (target === null) return false;
  if (target.length < needed)
    fail(family.short, `${needed} bytes are needed, and the buffer has room for ${target.length}`);
  return true;
}

/** Runs the size protocol for a value that is already at hand. */
export function deliver(family: ErrorFamily, target: Uint8Array | null, size: Out | null, value: Uint8Array): void {
  if (hasRoom(family, target, size, value.length)) target.set(value);
}
