// How much memory stands behind a pointer that koffi made from a JavaScript value.
import { types as kinds } from 'node:util';
import { type Reader, readPointer } from '../../win32/memory.js';
import type { TypeInfo } from '../marshal/koffi.js';
import { noteBlock } from '../marshal/memory.js';
import type { WindowsTypes } from './types.js';

const isString = (type: TypeInfo | undefined): boolean => type?.primitive.startsWith('String') ?? false;

/** The blocks that the arguments of one call point to. */
export class Extents {
  /** Those that a struct points to, by address. */
  readonly known = new Map<number, Uint8Array>();

  constructor(
    private readonly types: WindowsTypes,
    private readonly memory: Reader,
  ) {}

  /** The block at `address`, where koffi put `value`. A value that is a pointer itself has no known extent. */
  blockOf(value: unknown, type: TypeInfo, address: number): Uint8Array | undefined {
    if (address === 0 || !(type.primitive === 'Pointer' || isString(type))) return undefined;
    if (ArrayBuffer.isView(value) || kinds.isAnyArrayBuffer(value)) return this.memory.view(address, value.byteLength);
    const target = type.ref && this.types.inspect(type.ref);
    const unit = target?.size || (type.primitive === 'String16' ? 2 : 1);
    // An array of one string is how koffi takes a buffer for text.
    const text = Array.isArray(value) && !isString(target) ? value[0] : value;
    if (typeof text === 'string') {
      return this.memory.view(address, unit * ((unit === 1 ? Buffer.byteLength(text) : text.length) + 1));
    }
    if (typeof value !== 'object' || kinds.isExternal(value)) return undefined;
    const elements: readonly unknown[] = Array.isArray(value) ? value : [value];
    const block = this.memory.view(address, elements.length * unit);
    if (target?.primitive === 'Record') {
      for (const [index, element] of elements.entries()) this.#follow(element, target, block.subarray(index * unit));
    }
    return block;
  }

  #follow(struct: unknown, type: TypeInfo, bytes: Uint8Array): void {
    for (const [name, member] of Object.entries(type.members ?? {})) {
      const value = (struct as Record<string, unknown> | null)?.[name];
      if (typeof value !== 'object' || value === null) continue;
      const info = this.types.inspect(member.type);
      if (info.primitive === 'Record') {
        this.#follow(value, info, bytes.subarray(member.offset));
      } else if (!info.members) {
        const address = readPointer(bytes, member.offset);
        const block = this.blockOf(value, info, address);
        if (block) noteBlock(this.known, address, block);
      }
    }
  }
}
