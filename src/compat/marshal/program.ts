// What outlasts one call between foreign code and the emulator: contexts in real memory, static strings, the program's
// callbacks, and pointers that stand for the emulator's objects.
import { WIN32 } from '../../win32/buffers.js';
import { whenRetired } from '../../win32/contexts.js';
import { fail } from '../../win32/failure.js';
import { type StructValue, structLayout } from '../../win32/fields.js';
import { LOWEST_ADDRESS } from '../../win32/memory.js';
import { type Links, type Parcel, parcelOf, parcelOfFilled, type Setting, writeWord } from '../../win32/packer.js';
import { type Shape, type ShapeOf, struct } from '../../win32/signatures/model.js';
import { Unpacker } from '../../win32/unpacker.js';
import type { Memory } from './memory.js';

/** Zeros after an allocated block, for callers that read it as a C string. */
const TERMINATOR = 4;
/**
 * How many dead contexts keep their memory. A program that uses one after its last free, which often goes unnoticed on
 * Windows, is then refused rather than handed another context or a pointer to rubbish.
 */
const GRAVES = 64;

/** The fields of a certificate or a CRL that are the same in every context of it. */
const SHARED = /^(pb(Cert|Crl)Encoded|p(Cert|Crl)Info)$/;

/** What the emulator gets for a pointer that is no context. It knows no such object. */
const NO_CONTEXT = Object.freeze({});

/** One foreign program, as one FFI library reaches it. */
export class Program implements Links {
  readonly #setting: Setting = { family: WIN32, links: this, outer: () => undefined };
  readonly #addresses = new Map<unknown, number>();
  readonly #contexts = new Map<number, object>();
  readonly #tokens = new Map<number, object>();
  /** What contexts point to, by the emulator's object. A link shares its original's, and so does a collection's view. */
  readonly #parts = new Map<unknown, { readonly address: number; users: number }>();
  /** The blocks of contexts, alive or dead, and of their parts. The program cannot free them. */
  readonly #kept = new Set<number>();
  /** For each dead context, what frees its memory. */
  readonly #graves: (() => void)[] = [];
  readonly #callbacks = new WeakMap<object, number>();

  constructor(readonly memory: Memory) {}

  toWord(shape: Shape, value: unknown): number {
    if (typeof value === 'number') return value;
    if (typeof value === 'function') return this.#callbacks.get(value) ?? 0;
    const known = this.#addresses.get(value);
    if (known !== undefined) return known;
    if (shape.kind !== 'context') return this.#token(value as object);
    const isOther = shape.or && structLayout(shape.or.struct).names.every((name) => name in (value as object));
    return this.#image(isOther ? shape.or.struct : shape.struct, value as StructValue);
  }

  fromWord(shape: Shape, word: number): unknown {
    if (shape.kind === 'context') return this.#contexts.get(word) ?? NO_CONTEXT;
    if (shape.kind === 'callback') return this.#callback(shape, word);
    return shape.kind === 'handle' ? word : (this.#tokens.get(word) ?? word);
  }

  /** The word for a value. What it points to is copied into one new block, which the program frees. */
  give(shape: Shape, value: unknown, setting = this.#setting, allocate = this.memory.allocate): number {
    const parcel = parcelOf(setting, shape, value, shape.kind);
    const isBlock = parcel.size > 0 || (shape.kind === 'bytes' && value !== null);
    return isBlock ? this.#place(parcel, allocate) : parcel.write(new Uint8Array(0), 0);
  }

  /** The address of a string that lasts as long as the process. */
  constant(shape: Shape, text: unknown): number {
    const key = `${'charset' in shape && shape.charset} ${text}`;
    if (!this.#addresses.has(key)) this.#addresses.set(key, this.give(shape, text));
    return this.#addresses.get(key) as number;
  }

  /** Whether a block belongs to a context. */
  keeps(address: number): boolean {
    return this.#kept.has(address);
  }

  /** Frees a block that the program was given, and tells whether it was one. */
  free(address: number): boolean {
    if (address < LOWEST_ADDRESS || this.#kept.has(address)) return false;
    this.#addresses.delete(this.#tokens.get(address));
    this.#tokens.delete(address);
    return this.memory.free(address);
  }

  #place(parcel: Parcel, allocate: Memory['allocate']): number {
    const address = allocate(parcel.size + TERMINATOR);
    return parcel.write(this.memory.view(address, parcel.size + TERMINATOR).fill(0, parcel.size), address);
  }

  #keep(shape: Shape, value: unknown): number {
    const address = this.#place(parcelOfFilled(this.#setting, shape, value), this.memory.allocate);
    this.#kept.add(address);
    return address;
  }

  #discard(address: number): void {
    this.#kept.delete(address);
    this.memory.free(address);
  }

  #image(name: string, context: StructValue): number {
    const { fields, size } = structLayout(name);
    const shared = fields.filter(({ name }) => SHARED.test(name));
    const own = { ...context };
    for (const { name } of shared) own[name] = null;
    const address = this.#keep(struct(name), own);
    const parts = shared.map(({ name, shape, offset }) => {
      const value = context[name];
      const part = this.#parts.get(value) ?? { address: this.#keep(shape, value), users: 0 };
      this.#parts.set(value, part);
      part.users++;
      writeWord(shape, this.memory.view(address, size), offset, part.address);
      return [value, part] as const;
    });
    const free = (): void => {
      this.#discard(address);
      for (const [value, part] of parts) {
        if (--part.users === 0 && this.#parts.delete(value)) this.#discard(part.address);
      }
    };
    this.#addresses.set(context, address);
    this.#contexts.set(address, context);
    whenRetired(context, () => {
      this.#addresses.delete(context);
      this.#contexts.delete(address);
      if (this.#graves.push(free) > GRAVES) this.#graves.shift()?.();
    });
    return address;
  }

  #token(object: object): number {
    const address = this.memory.allocate(TERMINATOR);
    this.#addresses.set(object, address);
    this.#tokens.set(address, object);
    return address;
  }

  /** A function of the program, in the emulator's call shapes. */
  #callback({ type, params, returns }: ShapeOf<'callback'>, address: number): (...args: unknown[]) => unknown {
    if (address < LOWEST_ADDRESS) fail(WIN32.invalid, `${address} is not the address of a ${type}`);
    const call = this.memory.callable(address);
    const callback = (...args: unknown[]): unknown => {
      const blocks: number[] = [];
      const allocate = (length: number): number => blocks[blocks.push(this.memory.allocate(length)) - 1];
      try {
        const shapes = Object.values(params);
        const word = call(shapes.map((shape, index) => this.give(shape, args[index], this.#setting, allocate)));
        return returns === 'void' ? undefined : new Unpacker(this.#setting, this.memory).value(returns, word);
      } finally {
        for (const block of blocks) this.memory.free(block);
      }
    };
    this.#callbacks.set(callback, address);
    return callback;
  }
}
