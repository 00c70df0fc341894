// The process's memory as ref-napi shows it. An address alone says neither how long its Buffer is nor what type that
// has, and both are needed for the pointers inside a struct. So ref's reading and writing of pointers is watched.
import { createRequire } from 'node:module';
import { WIN32 } from '../../win32/buffers.js';
import { asBuffer } from '../../win32/bytes.js';
import { fail } from '../../win32/failure.js';
import { LOWEST_ADDRESS, type Reader, readPointer, writePointer } from '../../win32/memory.js';
import { type Memory, resultWord, windowedReader } from '../marshal/memory.js';
import { Program } from '../marshal/program.js';
import { REF_MODULE } from './copies.js';
import { misreads } from './longs.js';
import { findReal } from './real.js';
import type { Ref, RefType, TypedBuffer } from './ref.js';

/** A pointer that a program stored in a Buffer. */
export interface StoredPointer {
  readonly offset: number;
  readonly address: number;
  readonly target: TypedBuffer;
}

/** ref-napi wraps an address that it does not know in an ArrayBuffer of this length. */
const UNKNOWN_EXTENT = 0x3fffffff;
const STRIDE = 2 ** 28;

/** Whether bytes lie in such a wrapper or in a window, whose length says nothing of the memory that is there. */
export const isBare = ({ buffer }: Uint8Array): boolean => [UNKNOWN_EXTENT, 2 * STRIDE].includes(buffer.byteLength);

/** Whether a pointer has the form of a handle. No Buffer's memory starts at such an address. */
const isHandleLike = (address: number): boolean => address < 2 ** 31 && address % 16 !== 0;

type Callable = ReturnType<Memory['callable']>;

/** Memory through ref-napi. */
export class RefMemory implements Memory {
  readonly program = new Program(this);
  /** Frees a block that one of Windows' own DLLs allocated. It is set once the program uses such a DLL. */
  freeReal: ((address: number) => boolean) | undefined;
  readonly #functions = new Map<number, WeakRef<Buffer & { body?: Callable }>>();
  readonly #lostFunctions = new FinalizationRegistry<number>((address) => {
    if (!this.#functions.get(address)?.deref()) this.#functions.delete(address);
  });
  readonly #raw: Reader;
  readonly #blocks = new Map<number, Buffer>();
  readonly #watched = new WeakSet<Ref>();
  readonly #dereferenced = new WeakSet<Buffer>();
  readonly #outerTypes = new WeakMap<Buffer, RefType>();
  readonly #stored = new WeakMap<ArrayBufferLike, Map<number, Omit<StoredPointer, 'offset'>>>();

  constructor(private readonly ref: Ref) {
    const [read, cell] = [ref.readPointer, Buffer.alloc(8)];
    this.#raw = windowedReader(STRIDE, (address, length) => {
      writePointer(cell, 0, address);
      return read(cell, 0, length);
    });
    this.#watch(ref);
    this.watchOtherCopies();
  }

  readonly view = (address: number, length: number): Uint8Array =>
    this.#blocks.get(address)?.subarray(0, length) ?? this.#raw.view(address, length);

  readonly addressOf = (bytes: Uint8Array): number =>
    this.ref.address(Buffer.isBuffer(bytes) ? bytes : asBuffer(bytes));

  /** ref-napi finds this very Buffer again by its address, so a view of it stays sound even after `LocalFree`. */
  readonly allocate = (length: number): number => {
    const block = Buffer.alloc(Math.max(length, 8));
    const address = this.ref.address(block);
    this.#blocks.set(address, block);
    return address;
  };

  readonly free = (address: number): boolean => this.#blocks.delete(address) || (this.freeReal?.(address) ?? false);

  readonly callable = (address: number): Callable => {
    const body = this.#functions.get(address)?.deref()?.body;
    if (body) return body;
    const { ForeignFunction } = findReal().real ?? fail(WIN32.invalid, 'a callback is not a live ffi.Callback');
    const pointer = asBuffer(this.#raw.view(address, 1));
    return (words) => {
      const call = ForeignFunction(
        pointer,
        'uint64',
        words.map(() => 'int64'),
      ) as (...words: number[]) => number | string;
      return resultWord(BigInt(call(...words)));
    };
  };

  /** A Buffer whose address stands for a function. */
  pointerFor(body: Callable): Buffer {
    const pointer = Object.assign(Buffer.allocUnsafeSlow(8).fill(0), { body });
    const address = this.ref.address(pointer);
    this.#functions.set(address, new WeakRef(pointer));
    this.#lostFunctions.register(pointer, address);
    return pointer;
  }

  /** Takes in every loaded copy of ref. ref-struct-napi brings version 1, which then takes over Buffer's methods. */
  watchOtherCopies(): void {
    for (const [path, module] of Object.entries(createRequire(process.execPath).cache)) {
      if (REF_MODULE.test(path) && module?.loaded) this.#watch(module.exports);
    }
  }

  /** What a Buffer argument points to: the Buffer, or for one that only stands for a pointer all that lies behind it. */
  extentOf(buffer: TypedBuffer): TypedBuffer {
    const { byteLength } = buffer.buffer;
    const isPointer = this.#dereferenced.has(buffer) || byteLength >= UNKNOWN_EXTENT;
    // The ArrayBuffer of a NULL is detached, and takes no new view.
    return isPointer && byteLength > 0 ? Buffer.from(buffer.buffer, buffer.byteOffset) : buffer;
  }

  /** The type of a Buffer's whole content. */
  typeOf(buffer: TypedBuffer): RefType | undefined {
    return this.#outerTypes.get(buffer) ?? buffer.type;
  }

  /** The pointers that were stored in a Buffer through ref and are still there. */
  pointersIn(holder: Buffer): StoredPointer[] {
    const found: StoredPointer[] = [];
    for (const [position, { address, target }] of this.#stored.get(holder.buffer) ?? []) {
      const offset = position - holder.byteOffset;
      if (offset < 0 || offset + 8 > holder.length || readPointer(holder, offset) !== address) continue;
      found.push({ offset, address, target: this.extentOf(target) });
    }
    return found;
  }

  #watch(ref: Ref): void {
    if (this.#watched.has(ref)) return;
    this.#watched.add(ref);
    const { readPointer: read, writePointer: write, reinterpret, get, set } = ref;
    ref.readPointer = (buffer, offset = 0, length = 0) => {
      const isInside = Buffer.isBuffer(buffer) && Number.isInteger(offset) && offset + 8 <= buffer.length;
      const address = isInside ? readPointer(buffer, offset) : 0;
      // Version 3 would wrap each handle in a new gigabyte, and V8 answer each with a full collection of 2 ms or more.
      // Version 1 makes a Buffer that looks like any other. Both are better served from a window.
      if (address >= LOWEST_ADDRESS && Number.isSafeInteger(address) && (!ref.instance || isHandleLike(address))) {
        return asBuffer(this.#raw.view(address, length || 1)).subarray(0, length || 0);
      }
      const pointer = this.#inside(buffer, address, length) ?? read(buffer, offset, length);
      this.#dereferenced.add(pointer);
      return pointer;
    };
    ref.writePointer = (buffer, offset, target) => {
      write(buffer, offset, target);
      if (target === null) return;
      const pointers = this.#stored.get(buffer.buffer) ?? new Map();
      this.#stored.set(buffer.buffer, pointers);
      pointers.set(buffer.byteOffset + (offset || 0), { address: readPointer(buffer, offset || 0), target });
    };
    ref.reinterpret = (buffer, size, offset = 0) => {
      const start = Buffer.isBuffer(buffer) ? buffer.byteOffset + offset : -1;
      const fits = start >= 0 && size > 0 && start + size <= buffer.buffer.byteLength;
      return fits ? Buffer.from(buffer.buffer, start, size) : reinterpret(buffer, size, offset);
    };
    ref.get = (buffer, offset, type) => {
      this.#noteType(buffer, offset, type);
      this.#checkLayout(buffer, type);
      return get(buffer, offset, type);
    };
    ref.set = (buffer, offset, value, type) => {
      this.#noteType(buffer, offset, type);
      set(buffer, offset, value, type);
    };
  }

  /** A pointer into the block that holds it, as those of a context are. ref-napi knows a block by its start alone. */
  #inside(holder: Buffer, address: number, length: number): Buffer | undefined {
    if (address < LOWEST_ADDRESS || isBare(holder)) return undefined;
    const { buffer } = holder;
    const offset = address - this.ref.address(Buffer.from(buffer));
    return offset > 0 && offset + length <= buffer.byteLength ? Buffer.from(buffer, offset, length) : undefined;
  }

  #checkLayout(buffer: TypedBuffer, given: RefType | undefined): void {
    const type = given ?? buffer?.type;
    if (!type?.fields || !misreads(type) || !this.program.keeps(this.ref.address(buffer) - buffer.byteOffset)) return;
    throw new TypeError(
      'A struct with an 8-byte long or ulong cannot be read from a context, where those have 4 bytes. ' +
        'Use wincrypt/register/win32, or declare them int32 and uint32',
    );
  }

  /** ref-struct retypes a struct's Buffer whenever a first field that is a struct too, such as a BLOBHEADER, is used. */
  #noteType(buffer: TypedBuffer, offset: number, inner: RefType | undefined): void {
    const type = buffer?.type;
    if (!offset && inner?.fields && type?.fields && type.size === buffer.length) this.#outerTypes.set(buffer, type);
  }
}
