// The checks that stand between a caller and every entry point. A wrong JavaScript type is a TypeError; anything a C
// caller could also get wrong is a Windows error.
import type { ErrorFamily } from './buffers.js';
import { fail } from './failure.js';
import type { Out } from './types.js';

/** Throws the TypeError for an argument or field of the wrong type. It names the type only: the value may be secret. */
export function wrongType(name: string, expected: string, value: unknown): never {
  const actual =
    value === null ? 'null' : typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;
  throw new TypeError(`${name} must be ${expected}, not ${actual}`);
}

/** A `DWORD`, signed or not, as an unsigned number. */
export function dwordArg(family: ErrorFamily, value: unknown, name: string): number {
  if (typeof value !== 'number') return wrongType(name, 'a number', value);
  const unsigned = value >>> 0;
  if (unsigned !== value && (value | 0) !== value) fail(family.invalid, `${name} is not a 32-bit integer`);
  return unsigned;
}

/** A `BOOL`. */
export function boolArg(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value;
  return typeof value === 'number' ? value !== 0 : wrongType(name, 'a boolean or a number', value);
}

/** A handle, with 0 for none. */
export function handleArg(value: unknown, name: string): number {
  if (typeof value === 'number') return value;
  return value === null ? 0 : wrongType(name, 'a handle (the `.value` of its out()) or null', value);
}

/** An input string. */
export function stringArg(value: unknown, name: string): string | null {
  return typeof value === 'string' || value === null ? value : wrongType(name, 'a string or null', value);
}

/** An `LPCSTR` that is either a small integer or an object identifier. */
export function idArg(value: unknown, name: string): number | string {
  if (value === null) return 0;
  return typeof value === 'string' || typeof value === 'number'
    ? value
    : wrongType(name, 'a number or a string', value);
}

/** A reserved pointer: true when the caller passed anything but NULL. */
export function reservedArg(value: unknown, name: string): boolean {
  return value === undefined ? wrongType(name, 'null', value) : value !== null && value !== 0;
}

/** A pointer to one value. */
export function cellArg<T = number>(value: unknown, name: string): Out<T> | null {
  if (value === null || (typeof value === 'object' && 'value' in value)) return value as Out<T> | null;
  return wrongType(name, 'an object with a `value`, such as out(), or null', value);
}

/** Whether a value is a byte array, from this realm or another (test runners make their own). */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  );
}

/** A `BYTE *` whose length is not an argument. */
export function bytesArg(value: unknown, name: string): Uint8Array | null {
  return value === null || isBytes(value) ? value : wrongType(name, 'a Uint8Array or null', value);
}

/** A `BYTE *`, cut to its stated length so that nothing can be read or written past it. */
export function sizedArg(family: ErrorFamily, value: unknown, length: number, name: string): Uint8Array | null {
  const bytes = bytesArg(value, name);
  if (bytes === null || bytes.length === length) return bytes;
  if (length > bytes.length)
    fail(family.invalid, `${name} holds ${bytes.length} bytes, but its length is given as ${length}`);
  return bytes.subarray(0, length);
}

/** The length that a `DWORD *` states for a buffer. Without a buffer its value may be anything, as in C. */
export function statedLength(family: ErrorFamily, buffer: unknown, cell: unknown, name: string): number {
  const size = cellArg<unknown>(cell, name);
  return buffer === null || size === null ? 0 : dwordArg(family, size.value, `${name}.value`);
}

const STRUCT = "a plain object with Windows' field names, or null";

/** A struct, as a plain object. */
export function structArg<T extends object>(value: unknown, name: string): T | null {
  if (typeof value === 'object' && !ArrayBuffer.isView(value) && !Array.isArray(value)) return value as T | null;
  return wrongType(name, STRUCT, value);
}

/** A struct that is read. It has one of its `fields` or is empty: anything else would pass for an empty one. */
export function fieldsArg(value: unknown, name: string, fields: readonly string[]): Record<string, unknown> | null {
  const struct = structArg<Record<string, unknown>>(value, name);
  if (struct === null) return null;
  for (const field of fields) if (field in struct) return struct;
  const tag = Object.prototype.toString.call(struct);
  if (tag === '[object Date]' && fields[0] === 'dwLowDateTime') return struct;
  if (tag !== '[object Object]') return wrongType(name, STRUCT, value);
  if (Object.keys(struct).length === 0) return struct;
  throw new TypeError(`${name} has none of its struct's fields, which are ${fields.join(', ')}`);
}

/** What a `{ value }` cell holds, where an earlier call put a struct or its bytes there; anything else as it is. */
export function contentOf(pointer: unknown): unknown {
  const held = (pointer as Partial<Out<unknown>> | null)?.value;
  return typeof held === 'object' && held !== null && Object.keys(pointer as object).length === 1 ? held : pointer;
}

/** A variant's struct, checked. The cell that an earlier call put it in, and the bytes that it was laid out in, pass too. */
export function structOrBytes(
  pointer: unknown,
  name: string,
  check: (value: unknown, name: string) => unknown,
): unknown {
  const value = contentOf(pointer);
  return isBytes(value) ? value : check(value, name);
}

/** Whether a `DWORD` has any of these bits. */
export function hasBits(value: unknown, bits: number): boolean {
  return typeof value === 'number' && (value & bits) !== 0;
}

/** Whether a `DWORD` or a string is among the options. */
export function isOneOf(value: unknown, options: readonly (number | string)[], anyCase = false): boolean {
  if (typeof value === 'number') return options.includes(value >>> 0);
  if (typeof value !== 'string') return false;
  return anyCase
    ? options.some((option) => String(option).toLowerCase() === value.toLowerCase())
    : options.includes(value);
}

/** The elements of a field that is an array, or none if it is left out. */
export function elementsOf(value: unknown, name: string): readonly unknown[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) ? value : wrongType(name, 'an array or null', value);
}

/** A context: an object that a call gave out. Whether it is one, and still alive, is for its owner to say. */
export function contextArg<T extends object>(value: unknown, name: string): T | null {
  if (value === null || value === 0) return null;
  if (typeof value === 'object' && !ArrayBuffer.isView(value) && !Array.isArray(value)) {
    if (!('value' in value)) return value as T;
  }
  return wrongType(name, 'a context that a call gave out (the `.value` of its out()), or null', value);
}

/** A pointer to a function. */
export function callbackArg<T>(value: unknown, name: string): T | null {
  return value === null || typeof value === 'function'
    ? (value as T | null)
    : wrongType(name, 'a function or null', value);
}

/** The first `count` elements of an array, each as `check` gives it. The array may be NULL if there are none. */
export function arrayArg<T>(
  family: ErrorFamily,
  value: unknown,
  count: number,
  name: string,
  check: (element: unknown, index: number) => T,
): T[] {
  const elements = value === undefined ? wrongType(name, 'an array or null', value) : elementsOf(value, name);
  if (count > elements.length) fail(family.invalid, `${name} has ${elements.length} elements, not ${count}`);
  return Array.from({ length: count }, (_, index) => check(elements[index], index));
}

/** A pointer whose target depends on another argument; the entry point narrows it. `others` are the types beside objects. */
export function variantArg<T = object>(value: unknown, name: string, others = ''): T | null {
  if (typeof value === 'object' || others.includes(typeof value)) return value as T | null;
  return wrongType(name, `a Uint8Array, a plain object${others && `, a ${others}`} or null`, value);
}

/** A pointer and size pair of a struct. The size may be left out; a pointer that is left out is NULL. */
export function bytesField(family: ErrorFamily, struct: object, pointer: string, size: string): Uint8Array | null {
  const fields = struct as Record<string, unknown>;
  const bytes = bytesArg(fields[pointer] ?? null, pointer);
  if (fields[size] === undefined) return bytes;
  const length = dwordArg(family, fields[size], size);
  if (bytes === null && length > 0) fail(family.invalid, `${pointer} is null, but ${size} is ${length}`);
  return sizedArg(family, bytes, length, pointer);
}

/** Like `sizedArg`, where Windows takes a length of 0xFFFFFFFF for "large enough" (seen in CryptEnumProviders). */
export function unboundedArg(family: ErrorFamily, value: unknown, length: number, name: string): Uint8Array | null {
  return length === 0xffffffff ? bytesArg(value, name) : sizedArg(family, value, length, name);
}

/** A `ULONGLONG`, as a number or a bigint. */
export function qwordArg(family: ErrorFamily, value: unknown, name: string): number {
  if (typeof value !== 'number' && typeof value !== 'bigint') return wrongType(name, 'a number or a bigint', value);
  const number = Number(value);
  return Number.isInteger(number) && number >= 0 ? number : fail(family.invalid, `${name} is not an unsigned integer`);
}
