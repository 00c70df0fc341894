// One call of foreign code: its arguments in the emulator's shapes, and its results on their way back into memory.
import { ERROR_NOT_ENOUGH_MEMORY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { isScalar, type StructValue, structLayout } from '../../win32/fields.js';
import { beforeNul, LOWEST_ADDRESS, type Reader, readDword, readPointer, writePointer } from '../../win32/memory.js';
import { parcelOf, type Setting, writeWord } from '../../win32/packer.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Members, Shape, ShapeOf, Size } from '../../win32/signatures/model.js';
import { resolveVariant } from '../../win32/signatures/variants.js';
import { charSize, decodeText, encodeText } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';
import { Unpacker } from '../../win32/unpacker.js';
import type { Program } from './program.js';
import { BLOB_HEADER_SIZE, blobSize, charsetOf, familyOf, type StatedSize, sizeUnit, statedSize } from './sizes.js';

/** An argument: an integer or an address, or the memory that a pointer points to where its extent is known. */
export type Word = number | Uint8Array;

/** More than any IV, salt, digest or provider name. The callee touches only what it needs of a view this long. */
const AMPLE = 1024;

/** Parameters are read after those that may give their lengths and their targets. */
function rank(shape: Shape): number {
  if (shape.kind === 'array') return shape.of.kind === 'dword' ? 1 : 2;
  return shape.kind === 'struct' ? 1 : shape.kind === 'bytes' || shape.kind === 'variant' ? 2 : 0;
}

/** An entry point's parameters in their own order and in the order of reading. */
interface Plan {
  readonly names: readonly string[];
  readonly order: readonly (readonly [name: string, shape: Shape, index: number])[];
}

const plans = new WeakMap<Members, Plan>();

function planOf({ params }: EntryPoint): Plan {
  let plan = plans.get(params);
  if (!plan) {
    const order = Object.entries(params).map(([name, shape], index) => [name, shape, index] as const);
    plan = { names: Object.keys(params), order: order.sort((a, b) => rank(a[1]) - rank(b[1])) };
    plans.set(params, plan);
  }
  return plan;
}

/** A pointer to an integer or a handle. A handle cell may be 4 bytes long, as in a program for 32-bit Windows. */
class MemoryCell implements Out {
  constructor(private readonly bytes: Uint8Array) {}

  get value(): number {
    return readDword(this.bytes);
  }

  set value(value: number) {
    writePointer(this.bytes, 0, value >>> 0);
  }
}

/** A pointer to a pointer, which knows whether the callee set it. */
class PointerCell implements Out<unknown> {
  isSet = false;

  constructor(private held: unknown) {}

  get value(): unknown {
    return this.held;
  }

  set value(value: unknown) {
    this.held = value;
    this.isSet = true;
  }
}

/** One call. */
export class Call {
  /** The address that the call is to free, if that is what it does. */
  block: number | undefined;
  readonly #plan: Plan;
  readonly #setting: Setting;
  readonly #unpacker: Unpacker;
  readonly #args: unknown[];
  readonly #results: ((succeeded: boolean) => void)[] = [];
  /** Where each struct among the arguments lies, for a call that returns one of them. */
  readonly #places: Map<unknown, number> | undefined;

  constructor(
    private readonly entry: EntryPoint,
    private readonly program: Program,
    private readonly reader: Reader,
    private readonly words: readonly Word[],
  ) {
    const places = typeof entry.returns !== 'string' && entry.returns.kind === 'struct' ? new Map() : undefined;
    this.#places = places;
    this.#plan = planOf(entry);
    this.#args = new Array(this.#plan.names.length);
    this.#setting = {
      family: familyOf(entry),
      links: program,
      outer: (name) => this.#arg(name),
      note: places && ((struct, address) => places.set(struct, address)),
    };
    this.#unpacker = new Unpacker(this.#setting, reader);
  }

  /** The arguments in the emulator's shapes. */
  read(): unknown[] {
    for (const [name, shape, index] of this.#plan.order) {
      this.#args[index] = this.#argument(name, shape, this.words[index] ?? 0);
    }
    return this.#args;
  }

  /** Stores what the call returned in objects. Buffers and the cells of integers were written in place. */
  finish(succeeded: boolean): void {
    for (const store of this.#results) store(succeeded);
  }

  /** The return register. */
  returned(result: unknown): number {
    const { returns } = this.entry;
    if (typeof returns === 'string' || typeof result === 'number' || !result) return Number(result ?? 0) >>> 0;
    if (returns.kind === 'struct') return this.#places?.get(result) ?? 0;
    return returns.kind === 'string' ? this.program.constant(returns, result) : this.program.give(returns, result);
  }

  #word(name: string): Word {
    return this.words[this.#plan.names.indexOf(name)] ?? 0;
  }

  #arg(name: string): unknown {
    return this.#args[this.#plan.names.indexOf(name)];
  }

  #integer(word: Word): number {
    return typeof word === 'number' ? word : this.program.memory.addressOf(word);
  }

  #view(word: Word, length: number): Uint8Array {
    if (typeof word === 'number') return this.reader.view(word, length);
    return word.length > length ? word.subarray(0, length) : word;
  }

  /** A view that holds at least `least` of the `length` bytes asked for. */
  #room(name: string, length: number, least = length): Uint8Array {
    const bytes = this.#view(this.#word(name), length);
    if (bytes.length < least)
      fail(this.#setting.family.invalid, `${name} holds ${bytes.length} bytes, and needs ${least}`);
    return bytes;
  }

  #stringBytes(word: Word, charset: Charset): Uint8Array {
    return typeof word === 'number' ? this.#unpacker.string(word, charset) : beforeNul(word, charset);
  }

  #argument(name: string, declared: Shape, word: Word): unknown {
    const shape = resolveVariant(declared, this.#setting.outer);
    if (shape.kind === 'memory') this.block = this.#integer(word);
    if (word === 0) return this.#unpacker.value(shape, 0);
    switch (shape.kind) {
      case 'id':
        return this.#integer(word) < LOWEST_ADDRESS
          ? this.#integer(word)
          : decodeText(this.#stringBytes(word, 'ansi'), 'ansi');
      case 'string':
        return this.#string(name, shape);
      case 'cell':
        return this.#cell(name, shape);
      case 'bytes':
        return this.#bytes(word, shape.size, declared);
      case 'struct':
        return shape.direction === 'out' ? this.#outStruct(name, shape, declared) : this.#inStruct(word, shape);
      case 'array':
        return this.#unpacker.elements(shape.of, this.#arg(shape.count) as number, this.#place(word), (length) =>
          this.#view(word, length),
        );
      default:
        return this.#unpacker.value(shape, this.#integer(word));
    }
  }

  /** The address of an argument, where the call has a use for it. */
  #place(word: Word): number {
    return this.#places ? this.#integer(word) : 0;
  }

  #string(name: string, shape: ShapeOf<'string'>): string {
    const charset = charsetOf(shape, this.entry);
    const length = shape.count ? (this.#integer(this.#word(shape.count)) >>> 0) * charSize(charset) : 0;
    return decodeText(length > 0 ? this.#room(name, length) : this.#stringBytes(this.#word(name), charset), charset);
  }

  #stated(size: StatedSize | undefined): number {
    if (!size) return 0;
    const source = this.#arg(size.from) as number | Out | null;
    const length = typeof source === 'number' ? source : (source?.value ?? 0);
    return size.unbounded && length === 0xffffffff ? AMPLE : length * sizeUnit(size, this.entry);
  }

  /** A view that is too short is passed on: the emulator refuses it, and says why. */
  #bytes(word: Word, size: Size, declared: Shape): Uint8Array {
    if ('from' in size) return this.#view(word, this.#stated(size));
    if ('fixed' in size) return this.#view(word, size.fixed);
    if ('rsaBlob' in size) return this.#view(word, blobSize(this.#view(word, BLOB_HEADER_SIZE)));
    if ('query' in size) return this.#view(word, AMPLE);
    const whole = this.#stringBytes(word, size.terminated).length + charSize(size.terminated);
    return this.#view(word, Math.max(whole, this.#stated(statedSize(declared))));
  }

  #cell(name: string, { of, direction }: ShapeOf<'cell'>): Out<unknown> {
    if (of.kind === 'dword' || of.kind === 'bool') return new MemoryCell(this.#room(name, 4));
    if (of.kind === 'handle') return new MemoryCell(this.#room(name, 8, 4));
    const slot = this.#room(name, 8);
    const cell = new PointerCell(direction === 'inout' ? this.#unpacker.value(of, readPointer(slot)) : null);
    this.#results.push((succeeded) => {
      if (succeeded || cell.isSet) writePointer(slot, 0, this.#give(of, cell.value || null));
    });
    return cell;
  }

  /** The word for a result. What it points to is copied into a block that the caller frees. */
  #give(shape: Shape, value: unknown): number {
    if (value === null) return 0;
    if (shape.kind === 'rest') return this.#addressOfRest(shape.of, value as string);
    const settled = shape.kind === 'string' ? { ...shape, charset: charsetOf(shape, this.entry) } : shape;
    const pfnAlloc = (this.#arg(this.entry.allocator ?? '') as StructValue | null)?.pfnAlloc as
      | ((size: number) => unknown)
      | null;
    const allocate = (size: number): number =>
      Number(pfnAlloc?.(size)) || fail(ERROR_NOT_ENOUGH_MEMORY, "the caller's pfnAlloc returned NULL");
    return this.program.give(settled, value, this.#setting, pfnAlloc ? allocate : undefined);
  }

  #addressOfRest(name: string, rest: string): number {
    const whole = this.#arg(name) as string;
    const start = encodeText(whole.slice(0, whole.length - rest.length), this.entry.charset).length;
    return this.#integer(this.#word(name)) + start;
  }

  #inStruct(word: Word, { struct, direction }: ShapeOf<'struct'>): StructValue {
    const bytes = this.#view(word, structLayout(struct).size);
    const value = this.#unpacker.struct(struct, bytes, this.#place(word));
    if (direction === 'in') return value;
    const before = { ...value };
    this.#results.push(() => {
      for (const { name, shape, offset } of structLayout(struct).fields) {
        if (isScalar(shape) && value[name] !== before[name]) writeWord(shape, bytes, offset, Number(value[name]));
      }
    });
    return value;
  }

  #outStruct(name: string, shape: ShapeOf<'struct'>, declared: Shape): StructValue | Uint8Array {
    const value: StructValue = {};
    const size = statedSize(declared);
    const target = this.#room(name, size ? this.#stated(size) : structLayout(shape.struct).size);
    // Beside an object, the emulator takes a size of 0 for "not stated".
    if (target.length === 0) return target;
    this.#results.push((succeeded) => {
      if (!succeeded) return;
      if (size) parcelOf(this.#setting, shape, value, name).write(target, this.#integer(this.#word(name)));
      else this.#fill(shape.struct, value, target);
    });
    return value;
  }

  /** Fills a struct that the caller has. Each thing that it points to is a block for the caller to free. */
  #fill(struct: string, value: StructValue, target: Uint8Array): void {
    for (const { name, shape, offset } of structLayout(struct).fields) {
      if (value[name] === undefined) continue;
      if (shape.kind === 'struct' && shape.inline)
        this.#fill(shape.struct, value[name] as StructValue, target.subarray(offset));
      else writeWord(shape, target, offset, this.#give(shape, value[name]));
    }
  }
}
