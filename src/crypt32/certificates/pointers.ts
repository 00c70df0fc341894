// What a `void *` points to, once another argument has said what that is.
import { bytesArg, bytesField, dwordArg, stringArg, structArg } from '../../win32/arguments.js';
import { WIN32 } from '../../win32/buffers.js';
import { ByteReader } from '../../win32/bytes.js';
import { E_INVALIDARG, ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { filledInput } from '../encoding/structs.js';

/** Refuses NULL, as crypt32 does. */
export const given = <T>(pointer: T | null, name: string): T => pointer ?? fail(E_INVALIDARG, `${name} is null`);

/** The bytes of a `CRYPT_DATA_BLOB`. */
export function blobAt(pointer: unknown, name: string): Uint8Array {
  return bytesField(WIN32, given(structArg<object>(pointer, name), name), 'pbData', 'cbData') ?? new Uint8Array(0);
}

/** Whether a pointer is a `{ value }`. */
export const isCell = (pointer: unknown): pointer is Out<unknown> =>
  typeof pointer === 'object' && pointer !== null && 'value' in pointer;

/** A `DWORD`: four bytes, or a `{ value }`. */
export function dwordAt(pointer: unknown, name: string): number {
  if (isCell(pointer)) return dwordArg(WIN32, pointer.value, name);
  return new ByteReader(given(bytesArg(pointer, name), name), ERROR_INVALID_PARAMETER, name).dword();
}

/** A string. */
export const textAt = (pointer: unknown, name: string): string => untilNul(given(stringArg(pointer, name), name));

/** A struct with every field set, from a plain object or from the bytes that an earlier call laid it out in. */
export function structAt<T>(struct: string, pointer: unknown, name: string): T {
  return filledInput<T>(struct, given(pointer as object | null, name), name);
}
