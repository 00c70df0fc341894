// Reads the table's structs out of memory.
import { copy } from './bytes.js';
import { fail } from './failure.js';
import { counterOf, extentOf, type StructValue, scalarOf, strideOf, structLayout, zeroOf } from './fields.js';
import { LOWEST_ADDRESS, type Reader, readDword, readPointer, stringBytes } from './memory.js';
import type { Setting } from './packer.js';
import type { Shape } from './signatures/model.js';
import { holds, type Lookup, resolveVariant, within } from './signatures/variants.js';
import { charSize, decodeText } from './text.js';
import type { Charset } from './types.js';

/** The most elements that an array may have. */
const MAX_ELEMENTS = 2 ** 20;

/** Whether the value of a name is a string, and not CERT_RDN_ENCODED_BLOB or CERT_RDN_OCTET_STRING. */
const holdsText = (lookup: Lookup): boolean => ![1, 2].includes((lookup('dwValueType') as number) & 0xff);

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
        return word < LOWEST_ADDRESS ? word : this.#text(word, 'ansi');
      case 'string':
        return this.#text(word, shape.charset === 'ansi' ? 'ansi' : 'wide');
      case 'bytes': {
        const { size } = shape;
        let length = 'fixed' in size ? size.fixed : count;
        if ('terminated' in size) length = this.string(word, size.terminated).length + charSize(size.terminated);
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

  /** The bytes of the C string at an address, without its NUL. */
  string(address: number, charset: Charset): Uint8Array {
    const bytes = stringBytes(this.memory, address, charset);
    if (bytes.length > 0 || this.memory.view(address, 1).length > 0) return bytes;
    return fail(this.setting.family.invalid, 'a pointer to a string points to no memory');
  }

  #text(address: number, charset: Charset): string {
    return decodeText(this.string(address, charset), charset);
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
      const text = this.#bytes(this.string(start, 'wide'));
      return { cbData: text.length, pbData: text };
    }
    const { size } = extentOf(shape);
    if (shape.kind === 'bytes' && shape.inline) return this.#bytes(bytes.subarray(offset, offset + size));
    const word = size === 8 ? readPointer(bytes, offset) : readDword(bytes.subarray(offset, offset + size));
    return this.value(shape, word, count, outer);
  }
}
