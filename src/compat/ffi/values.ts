// Arguments and results in the types that an ffi-napi program declared for them.
import { readPointer, writePointer } from '../../win32/memory.js';
import { isLong } from './longs.js';
import type { RefMemory } from './memory.js';
import { type Ref, type RefType, type TypedBuffer, terminated } from './ref.js';

const INTEGER = /^u?(int(8|16|32|64)?|char|short|long|longlong)$|^(bool|byte|size_t)$/;

function pointer(ref: Ref, memory: RefMemory, value: unknown): 0 | TypedBuffer {
  if (value === null || value === ref.NULL) return 0;
  if (!Buffer.isBuffer(value)) throw new TypeError(`a pointer must be a Buffer or null, not ${typeof value}`);
  const extent = memory.extentOf(value);
  // An empty Buffer may be NULL, a pointer of unknown extent, or a part of a longer one.
  return extent.length === 0 && ref.address(extent) === 0 ? 0 : extent;
}

/** A 32-bit argument may have either sign: `A | B` goes negative in JavaScript. */
function integer(type: RefType, value: unknown): number {
  if (type.name === 'bool' && typeof value !== 'number') return value ? 1 : 0;
  const isWide = type.size === 8 && !isLong(type);
  if (isWide && !['number', 'string', 'bigint'].includes(typeof value)) {
    throw new TypeError(`a 64-bit integer must be a number or a string, not ${typeof value}`);
  }
  const number = Math.trunc(Number(value)) || 0;
  if (isWide) return number;
  const bits = 8 * Math.min(type.size, 4);
  if (number < -(2 ** (bits - 1)) || number >= 2 ** bits) throw new RangeError(`the value does not fit ${bits} bits`);
  return number;
}

/** An argument as an integer, or as the Buffer that it points to. */
export function toWord(ref: Ref, memory: RefMemory, type: RefType, value: unknown): number | TypedBuffer {
  if (type.indirection > 1) return pointer(ref, memory, value);
  if (type.size === 0) return 0;
  if (type.set === ref.types.CString.set) {
    return typeof value === 'string' ? terminated(value, 'utf8') : pointer(ref, memory, value ?? null);
  }
  if (INTEGER.test(type.name ?? '') && type.set === ref.types[type.name ?? ''].set) return integer(type, value);
  // ref-wchar's string, which would be UTF-32 here.
  if (type.name === 'WCString' && typeof value === 'string') return terminated(value, 'utf16le');
  // 64-bit Windows passes a struct of more than 8 bytes as a pointer, so a program may leave out the refType.
  if (type.fields && type.size > 8) return (value as { ref(): TypedBuffer }).ref();
  // A type of the program's own, such as a wide string or an array, stores itself.
  const slot = Buffer.alloc(Math.max(type.size, 8));
  ref.set(slot, 0, value, type);
  const [stored] = memory.pointersIn(slot);
  return stored ? pointer(ref, memory, stored.target) : readPointer(slot);
}

const register = Buffer.alloc(8);

/** The return register as the declared type. */
export function fromWord(ref: Ref, type: RefType, word: number): unknown {
  if (isLong(type)) return type.name === 'long' ? word | 0 : word >>> 0;
  if (type.indirection > 1 && word === 0) return ref.NULL;
  writePointer(register, 0, word);
  return ref.get(register, 0, type);
}
