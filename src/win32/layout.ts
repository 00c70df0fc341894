// The table's structs in memory. A packed struct is followed by all that it points to, in field order, each piece padded
// to 8 bytes.
import { type ErrorFamily, WIN32 } from './buffers.js';
import { copy, pack } from './bytes.js';
import { completeValue } from './complete.js';
import { fail } from './failure.js';
import { alignUp, counterOf, extentOf, type StructValue, scalarOf, structLayout, zeroOf } from './fields.js';
import {
  LOWEST_ADDRESS,
  type Reader,
  readDword,
  readPointer,
  readString,
  stringBytes,
  writeDword,
  writePointer,
} from './memory.js';
import { array, inline, type Shape } from './signatures/model.js';
import { holds, type Lookup, resolveVariant, within } from './signatures/variants.js';
import { charSize, encodeString } from './text.js';

export type { StructValue } from './fields.js';

/** How a face spells, as machine words, the values that are not data: handles, contexts, callbacks, opaque pointers. */
export interface Links {
  toWord(shape: Shape, value: unknown): number;
  fromWord(shape: Shape, word: number): unknown;
}

/** What packing and reading need to know of the call. */
export interface Setting {
  readonly family: ErrorFamily;
  readonly links: Links;
  readonly outer: Lookup;
  /** Makes what is read a copy, and not a view. */
  readonly copies?: boolean;
  /** Is told where each struct was found. */
  readonly note?: (struct: object, address: number) => void;
}

/** The most elements that an array may have. */
const MAX_ELEMENTS = 2 ** 20;

/** Within JavaScript's own bytes only a number can be a word. */
const NUMBERS: Links = {
  toWord: (_, value) => (typeof value === 'number' ? value : 0),
  fromWord: (shape, word) => word || zeroOf(shape),
};

const plain = (family: ErrorFamily): Setting => ({ family, links: NUMBERS, outer: () => undefined });

/** Lays completed values out in `target`, which lies at `base`, or without a target only adds up their size. */
class Packer {
  end = 0;

  constructor(
    private readonly setting: Setting,
    private readonly target: Uint8Array | null = null,
    private readonly base = 0,
  ) {}

  /** Appends what a pointer of this shape points to, and gives the word that stands for the value. */
  word(shape: Shape, value: unknown, outer = this.setting.outer): number {
    if (value === null) return 0;
    switch (shape.kind) {
      case 'dword':
      case 'qword':
      case 'bool':
        return Number(value);
      case 'id':
        return typeof value === 'number' ? value & 0xffff : this.#bytes(encodeString(value as string, 'ansi'));
      case 'string':
        return this.#bytes(encodeString(value as string, shape.charset === 'ansi' ? 'ansi' : 'wide'));
      case 'bytes':
        return this.#bytes(value as Uint8Array);
      case 'struct':
        return this.#elements(inline(shape.struct), [value], outer);
      case 'array':
        return (value as unknown[]).length === 0 ? 0 : this.#elements(shape.of, value as unknown[], outer);
      default:
        return this.target ? this.setting.links.toWord(shape, value) : 0;
    }
  }

  #reserve(length: number): number {
    const start = alignUp(this.end, 8);
    // The first piece needs no padding if it stays the only one, as a lone integer does.
    const end = start + (start === 0 ? length : alignUp(length, 8));
    this.target?.fill(0, this.end, end);
    this.end = end;
    return start;
  }

  #bytes(bytes: Uint8Array): number {
    const start = this.#reserve(bytes.length);
    this.target?.set(bytes, start);
    return this.base + start;
  }

  #elements(shape: Shape, values: readonly unknown[], outer: Lookup): number {
    const stride =
      values.length > 1 ? strideOf(shape, (values[0] as StructValue | null)?.cbSize) : extentOf(shape).size;
    const start = this.#reserve(stride * (values.length - 1) + extentOf(shape).size);
    for (const [index, value] of values.entries()) this.#put(shape, value, start + index * stride, outer);
    return this.base + start;
  }

  #put(shape: Shape, value: unknown, start: number, outer: Lookup): void {
    if (shape.kind === 'struct' && shape.inline) {
      const struct = shape.isText ? withNul(value as StructValue) : (value as StructValue);
      const inner = within(struct, outer);
      for (const { name, shape: held, offset } of structLayout(shape.struct).fields) {
        const field = struct[name];
        // An integer takes no room but its own, so measuring can pass it over.
        if (field === undefined || (!this.target && typeof field === 'number')) continue;
        this.#put(resolveVariant(held, inner), field, start + offset, inner);
      }
    } else if (shape.kind === 'bytes' && shape.inline) {
      this.target?.set(value as Uint8Array, start);
    } else {
      const word = this.word(shape, value, outer);
      if (this.target) writeWord(shape, this.target, start, word);
    }
  }
}

/** Whether the value of a name is a string, and not CERT_RDN_ENCODED_BLOB or CERT_RDN_OCTET_STRING. */
const holdsText = (lookup: Lookup): boolean => ![1, 2].includes((lookup('dwValueType') as number) & 0xff);

function withNul(blob: StructValue): StructValue {
  return blob.pbData ? { ...blob, pbData: pack(blob.pbData as Uint8Array, new Uint8Array(2)) } : blob;
}

/** The elements of an array lie as far apart as the first one's `cbSize` says, if they have that field. */
function strideOf(shape: Shape, cbSize: unknown): number {
  const isSized = shape.kind === 'struct' && shape.inline && structLayout(shape.struct).isSized;
  return isSized && typeof cbSize === 'number' && cbSize >= 8 && cbSize <= 0x400 ? cbSize : extentOf(shape).size;
}

/** A checked value with all that it points to, ready to be laid out. */
export interface Parcel {
  readonly size: number;
  /** Writes it into `size` bytes that lie at `base`, and gives the word that stands for it. */
  write(target: Uint8Array, base: number): number;
}

/** Checks and measures the value of a shape. `stated` is its count of bytes or elements. */
export function parcelOf(setting: Setting, shape: Shape, given: unknown, name: string, stated?: number): Parcel {
  return parcelOfFilled(setting, shape, completeValue(shape, given, name, { ...setting, keepsNull: true }, stated));
}

/** Measures a value that has every field set, as a context has. */
export function parcelOfFilled(setting: Setting, shape: Shape, value: unknown): Parcel {
  const measure = new Packer(setting);
  measure.word(shape, value);
  return { size: measure.end, write: (target, base) => new Packer(setting, target, base).word(shape, value) };
}

/** Stores an integer or a pointer in the room that its shape takes. */
export function writeWord(shape: Shape, bytes: Uint8Array, offset: number, word: number): void {
  const { size } = extentOf(shape);
  if (size === 8) writePointer(bytes, offset, word);
  else writeDword(size === 4 ? bytes : bytes.subarray(0, offset + size), offset, word);
}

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

/** Reads values out of memory. */
export class Unpacker {
  constructor(
    private readonly setting: Setting,
    private readonly memory: Reader,
  ) {}

  /** The value that a word stands for. `count` is that of its bytes or elements. NULL gives `null`. */
  value(shape: Shape, word: number, count = 0, outer = this.setting.outer): unknown {
    if (word === 0) return shape.kind === 'array' && count === 0 ? [] : zeroOf(shape);
    switch (shape.kind) {
      case 'dword':
      case 'bool':
        return scalarOf(shape, word);
      case 'qword':
      case 'reserved':
        return word;
      case 'id':
        return word < LOWEST_ADDRESS ? word : readString(this.memory, word, 'ansi');
      case 'string':
        return readString(this.memory, word, shape.charset === 'ansi' ? 'ansi' : 'wide');
      case 'bytes': {
        const { size } = shape;
        let length = 'fixed' in size ? size.fixed : count;
        if ('terminated' in size)
          length = stringBytes(this.memory, word, size.terminated).length + charSize(size.terminated);
        return this.#bytes(this.memory.view(word, length));
      }
      case 'struct':
        return this.struct(shape.struct, this.memory.view(word, structLayout(shape.struct).size), word, outer);
      case 'array':
        return this.elements(shape.of, count, word, (length) => this.memory.view(word, length), outer);
      default:
        return this.setting.links.fromWord(shape, word);
    }
  }

  /** The struct at the start of `bytes`, which lie at `address`. Nothing past its `cbSize` is touched. */
  struct(struct: string, bytes: Uint8Array, address: number, outer = this.setting.outer): StructValue {
    const { size, fields, inOrderOfNeed, isSized } = structLayout(struct);
    const end = isSized ? Math.max(4, Math.min(size, readDword(bytes))) : size;
    if (bytes.length < end) {
      fail(this.setting.family.invalid, `${struct} takes ${end} bytes, and its buffer holds ${bytes.length}`);
    }
    const value: StructValue = {};
    for (const { name, chosen } of fields) if (!chosen) value[name] = undefined;
    const inner = within(value, outer);
    for (const { name, shape: declared, offset, size: length, chosen } of inOrderOfNeed) {
      if (offset + length > end || (chosen && value[chosen[0]] !== chosen[1])) continue;
      const shape = resolveVariant(declared, inner);
      value[name] = this.#get(shape, bytes, offset, address, value[counterOf(shape) ?? ''] as number, inner);
      for (const alias of declared.aliases ?? []) value[alias] = value[name];
    }
    this.setting.note?.(value, address);
    return value;
  }

  /** The elements of the array at `address`, of which `view` gives the bytes. */
  elements(
    shape: Shape,
    count: number,
    address: number,
    view: (length: number) => Uint8Array,
    outer = this.setting.outer,
  ): unknown[] {
    const { family } = this.setting;
    if (count > MAX_ELEMENTS) fail(family.invalid, `an array has ${count} elements, and the limit is ${MAX_ELEMENTS}`);
    const stride = count > 0 ? strideOf(shape, readDword(view(4))) : extentOf(shape).size;
    const bytes = view(stride * count);
    if (bytes.length < stride * count) fail(family.invalid, `an array ends before its ${count} elements do`);
    const sizes = shape.kind === 'bytes' ? (outer(counterOf(shape) ?? '') as number[] | null) : [];
    if (count > 0 && !sizes) fail(family.invalid, `${counterOf(shape)} is null`);
    return Array.from({ length: count }, (_, index) =>
      this.#get(shape, bytes, index * stride, address, sizes?.[index] ?? 0, outer),
    );
  }

  #bytes(view: Uint8Array): Uint8Array {
    return this.setting.copies ? Buffer.from(copy(view).buffer) : view;
  }

  #get(shape: Shape, bytes: Uint8Array, offset: number, address: number, count: number, outer: Lookup): unknown {
    if (shape.kind === 'struct' && shape.inline) {
      const isOpenEnded =
        shape.isText && readDword(bytes, offset) === 0 && holds(shape.isText, outer) && holdsText(outer);
      const start = isOpenEnded ? readPointer(bytes, offset + 8) : 0;
      if (start === 0) return this.struct(shape.struct, bytes.subarray(offset), address + offset, outer);
      const text = this.#bytes(stringBytes(this.memory, start, 'wide'));
      return { cbData: text.length, pbData: text };
    }
    const { size } = extentOf(shape);
    if (shape.kind === 'bytes' && shape.inline) return this.#bytes(bytes.subarray(offset, offset + size));
    const word = size === 8 ? readPointer(bytes, offset) : readDword(bytes.subarray(offset, offset + size));
    return this.value(shape, word, count, outer);
  }
}

/** Reads the struct at the start of `bytes`, following its pointers through `memory`. Byte fields are views. */
export function readStruct(memory: Reader, struct: string, bytes: Uint8Array, family: ErrorFamily): StructValue {
  return new Unpacker(plain(family), memory).struct(struct, bytes, 0);
}
