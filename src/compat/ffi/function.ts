import { STRUCTS } from '../../win32/signatures/index.js';
import type { Shape } from '../../win32/signatures/model.js';
import type { Word } from '../marshal/call.js';
import { callLater, type Export, wrongResult } from '../marshal/libraries.js';
import { boundedReader, noteBlock } from '../marshal/memory.js';
import { statedSize } from '../marshal/sizes.js';
import { holdsLong, type Narrowed, narrow, withLongs } from './longs.js';
import { isBare, type RefMemory } from './memory.js';
import type { Ref, RefType, TypedBuffer } from './ref.js';
import { fromWord, toWord } from './values.js';

/** A function of a library, with its asynchronous form, which takes a callback last. */
export interface ForeignCall {
  (...args: unknown[]): unknown;
  async(...args: unknown[]): void;
}

/** An emulated function and the types that a program declared for it. */
export interface Declaration {
  readonly entry: Export;
  readonly result: string | RefType;
  readonly params: readonly (string | RefType)[];
}

/** The Buffers that one call reaches, each in Windows' layout. */
class Arguments {
  readonly known = new Map<number, Uint8Array>();
  readonly narrowed = new Map<Buffer, Narrowed>();
  readonly #followed = new Set<Buffer>();

  constructor(
    private readonly ref: Ref,
    private readonly memory: RefMemory,
  ) {}

  /** `shape` is what the table expects there, if that is known. `inherits` is set below a struct that holds a long. */
  add(buffer: TypedBuffer, shape: Shape | undefined, inherits = false): Uint8Array {
    // A context is known by its address, which a copy would lose.
    if (shape?.kind === 'context') return buffer;
    let type = this.memory.typeOf(buffer);
    // Buffer.concat and ref-array lose the elements' type. They are then taken to be declared like their parent.
    if (!type?.fields && inherits && shape?.kind === 'array' && shape.of.kind === 'struct')
      type = withLongs(this.ref, shape.of.struct);
    const count = type ? buffer.length / type.size : 0;
    const fits = !shape || shape.kind === 'array' ? Number.isInteger(count) : count === 1;
    const isWide = fits && type !== undefined && holdsLong(type);
    if (type && isWide && !this.narrowed.has(buffer)) this.narrowed.set(buffer, narrow(buffer, type, count));
    const holdsPointers = shape ? ['struct', 'array', 'variant'].includes(shape.kind) : type?.fields;
    if (holdsPointers) this.#follow(buffer, shape, isWide);
    return this.narrowed.get(buffer)?.bytes ?? buffer;
  }

  #follow(holder: Buffer, shape: Shape | undefined, isWide: boolean): void {
    if (this.#followed.has(holder)) return;
    this.#followed.add(holder);
    const fields = shape?.kind === 'struct' ? Object.values(STRUCTS[shape.struct]) : [];
    const arrays = fields.filter((field) => field.kind === 'array');
    // Which field a pointer lies in is not known, so the elements of an array are known only where it is the only pointer.
    const array =
      arrays.length === 1 && fields.every(({ kind }) => kind === 'array' || kind === 'dword') ? arrays[0] : undefined;
    for (const { address, target } of this.memory.pointersIn(holder)) {
      const block = this.add(target, array, isWide);
      if (!isBare(block)) noteBlock(this.known, address, block);
    }
  }
}

/** An emulated function that is called as ffi-napi's are. */
export function foreignCall(ref: Ref, memory: RefMemory, { entry, result, params }: Declaration): ForeignCall {
  const resultType = ref.coerceType(result);
  const isValue = resultType.indirection === 1;
  if (isValue && (resultType.size > 8 || /^(float|double)$/.test(resultType.name ?? ''))) throw wrongResult(entry.name);
  const types = params.map((type) => ref.coerceType(type));
  const names = Object.keys(entry.params);
  const shapes = Object.values(entry.params);
  /** For each parameter, the position of the one that states its length. */
  const lengths = shapes.map((shape) => names.indexOf(statedSize(shape)?.from ?? ''));

  function convert(args: readonly unknown[]): (number | TypedBuffer)[] {
    return types.map((type, index) => {
      try {
        return toWord(ref, memory, type, args[index]);
      } catch (error) {
        if (error instanceof Error) error.message = `error setting argument ${index + 1} - ${error.message}`;
        throw error;
      }
    });
  }

  function run(values: readonly (number | TypedBuffer)[]): unknown {
    const reached = new Arguments(ref, memory);
    const words = values.map((value, index): Word => {
      if (typeof value === 'number') return value;
      const bytes = reached.add(value, shapes[index]);
      return isBare(bytes) ? memory.addressOf(bytes) : bytes;
    });
    for (const [index, value] of values.entries()) {
      // A length taken from the type's size here stands for its size on Windows.
      const copy = reached.narrowed.get(value as Buffer);
      if (copy && words[lengths[index]] === copy.bytes.length) words[lengths[index]] = copy.size;
    }
    const word = entry.serve(memory.program, words, boundedReader(memory, reached.known));
    for (const copy of reached.narrowed.values()) copy.widen();
    return fromWord(ref, resultType, word);
  }

  function expect(count: number, args: readonly unknown[]): void {
    if (args.length !== count) throw new TypeError(`Expected ${count} arguments, got ${args.length}`);
  }

  const call = (...args: unknown[]): unknown => {
    expect(types.length, args);
    return run(convert(args));
  };
  call.async = (...args: unknown[]): void => {
    expect(types.length + 1, args);
    const callback = args.at(-1) as Parameters<typeof callLater>[1];
    if (typeof callback !== 'function') {
      throw new TypeError(`Expected a callback function as argument number: ${types.length}`);
    }
    try {
      const values = convert(args);
      callLater(() => run(values), callback);
    } catch (error) {
      process.nextTick(callback, error);
    }
  };
  return call;
}
