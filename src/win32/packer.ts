// Lays the table's structs out in memory. A packed struct is followed by all that it points to, in field order, each piece padded
// to 8 bytes.
import type { ErrorFamily } from './buffers.js';
import { pack } from './bytes.js';
import { completeValue } from './complete.js';
import { alignUp, extentOf, type StructValue, strideOf, structLayout } from './fields.js';
import { writeDword, writePointer } from './memory.js';
import { inline, type Shape } from './signatures/model.js';
import { type Lookup, resolveVariant, within } from './signatures/variants.js';
import { encodeString } from './text.js';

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

function withNul(blob: StructValue): StructValue {
  return blob.pbData ? { ...blob, pbData: pack(blob.pbData as Uint8Array, new Uint8Array(2)) } : blob;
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
