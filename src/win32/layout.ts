// The table's structs in bytes that JavaScript holds, where a pointer is an offset from a base.
import { type ErrorFamily, WIN32 } from './buffers.js';
import { type StructValue, zeroOf } from './fields.js';
import type { Reader } from './memory.js';
import { type Links, type Parcel, parcelOf, type Setting } from './packer.js';
import { array, inline } from './signatures/model.js';
import { Unpacker } from './unpacker.js';

export type { StructValue };

/** Within JavaScript's own bytes only a number can be a word. */
const NUMBERS: Links = {
  toWord: (_, value) => (typeof value === 'number' ? value : 0),
  fromWord: (shape, word) => word || zeroOf(shape),
};

const plain = (family: ErrorFamily): Setting => ({ family, links: NUMBERS, outer: () => undefined });

function structsParcel(struct: string, value: object, family: ErrorFamily): Parcel {
  return parcelOf(plain(family), array(inline(struct), ''), Array.isArray(value) ? value : [value], struct);
}

/** The size of a struct, or of an array of them, with all that it points to. */
export function packedSize(struct: string, value: object, family = WIN32): number {
  return structsParcel(struct, value, family).size;
}

/** Writes a struct, or an array of them, into `packedSize` bytes of `target`. A pointer is `base` plus an offset. */
export function packStruct(struct: string, value: object, target: Uint8Array, base = 0, family = WIN32): void {
  structsParcel(struct, value, family).write(target, base);
}

/** Reads the struct at the start of `bytes`, following its pointers through `memory`. Byte fields are views. */
export function readStruct(memory: Reader, struct: string, bytes: Uint8Array, family: ErrorFamily): StructValue {
  return new Unpacker(plain(family), memory).struct(struct, bytes, 0);
}
