// A caller's struct with nothing left out, so that what reads it need not know what may be.
import * as check from './arguments.js';
import { type ErrorFamily, WIN32 } from './buffers.js';
import { NCRYPTBUFFER_PKCS_ALG_OID } from './constants/ncrypt.js';
import { fail } from './failure.js';
import { counterOf, type StructValue, structLayout, zeroOf } from './fields.js';
import { isDate, toFileTime } from './filetime.js';
import type { Shape } from './signatures/model.js';
import { type Lookup, resolveVariant, within } from './signatures/variants.js';
import { encodeString } from './text.js';

/** How to complete a value. */
export interface Completion {
  readonly family: ErrorFamily;
  /** The fields and arguments around the value, on which a variant in it may depend. */
  readonly outer: Lookup;
  /** Leaves a NULL pointer with a count as it is, for a callee to judge. */
  readonly keepsNull?: boolean;
}

function completeFields(struct: string, given: unknown, name: string, how: Completion): StructValue {
  if (struct === 'FILETIME' && isDate(given)) {
    return Number.isNaN(given.getTime())
      ? fail(how.family.invalid, `${name} is an invalid Date`)
      : { ...toFileTime(given) };
  }
  const { size, names, inOrderOfNeed, isSized } = structLayout(struct);
  const source = check.fieldsArg(given, name, names) ?? {};
  const value: StructValue = {};
  const inner = { family: how.family, keepsNull: how.keepsNull, outer: within(value, how.outer) };
  for (const { name, shape, offset, size: length, chosen } of inOrderOfNeed) {
    if (chosen && value[chosen[0]] !== chosen[1]) continue;
    const isCutOff = isSized && offset > 0 && offset + length > (value.cbSize as number);
    let field = isCutOff ? undefined : source[name];
    for (const alias of isCutOff ? [] : (shape.aliases ?? [])) field ||= source[alias] ?? field;
    if (field === undefined && name === 'cbSize') field = size;
    if (field === undefined && name === 'dwInfoVersion') field = 1;
    const target = resolveVariant(shape, inner.outer);
    const counter = counterOf(target);
    const stated = counter && source[counter] !== undefined ? (value[counter] as number) : undefined;
    // A parameter that is text may be given as a string.
    if (struct === 'BCryptBuffer' && typeof field === 'string') {
      field = encodeString(field, value.BufferType === NCRYPTBUFFER_PKCS_ALG_OID ? 'ansi' : 'wide');
    }
    // Of two arrays under one count, one is NULL.
    const isSpare =
      counter && !field && inOrderOfNeed.some((other) => counterOf(other.shape) === counter && source[other.name]);
    value[name] = completeValue(target, field ?? zeroOf(target), name, inner, isSpare ? 0 : stated);
    if (counter && stated === undefined && !isSpare)
      value[counter] = (value[name] as ArrayLike<unknown> | null)?.length ?? 0;
    for (const alias of shape.aliases ?? []) value[alias] = value[name];
  }
  return value;
}

/** One checked field or element. `stated` is its count of bytes or elements, if the caller gave one. */
export function completeValue(shape: Shape, value: unknown, name: string, how: Completion, stated?: number): unknown {
  const { family } = how;
  if (value === null && stated && how.keepsNull) return null;
  switch (shape.kind) {
    case 'dword':
      return shape.type === 'LONG' ? check.dwordArg(family, value, name) | 0 : check.dwordArg(family, value, name);
    case 'qword':
      return check.qwordArg(family, value, name);
    case 'bool':
      return check.boolArg(value, name);
    case 'handle':
      return check.handleArg(value, name);
    case 'string':
      return check.stringArg(value, name);
    case 'id':
      return check.idArg(value, name);
    case 'context':
      return check.contextArg(value, name);
    case 'callback':
      return check.callbackArg(value, name);
    case 'bytes': {
      const length = 'fixed' in shape.size ? shape.size.fixed : stated;
      if (value === null && shape.inline) return new Uint8Array(length ?? 0);
      if (value === null && stated) fail(family.invalid, `${name} is null, but its length is ${stated}`);
      return length === undefined ? check.bytesArg(value, name) : check.sizedArg(family, value, length, name);
    }
    case 'struct':
      return value === null && !shape.inline ? null : completeFields(shape.struct, value, name, how);
    case 'array':
      return check.arrayArg(family, value, stated ?? (value as unknown[] | null)?.length ?? 0, name, (element) =>
        completeValue(shape.of, element ?? zeroOf(shape.of), name, how),
      );
    default:
      return value;
  }
}

/**
 * A checked copy of a caller's struct, nested ones too, in which every field is set. Counts and `cbSize` are filled in;
 * bytes and arrays are cut to their counts; a `Date` is a `FILETIME`; fields past `cbSize` are 0 or null. Bytes and
 * contexts are still the caller's. `args` are the arguments of the call that decide a variant in the struct.
 */
export function complete<T = StructValue>(struct: string, value: unknown, args: StructValue = {}, family = WIN32): T {
  return completeFields(struct, value, struct, { family, outer: (name) => args[name] }) as T;
}
