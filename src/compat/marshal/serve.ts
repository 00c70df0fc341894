// Serves one call from foreign code: machine words in, the emulator's call shapes, and the results back into memory.
// The FFI stand-ins and the C bridge differ only in how they get the words and in their `Memory`.
import type { Calls } from '../../generated/calls.js';
import { type ErrorFamily, out } from '../../win32/buffers.js';
import { ERROR_INVALID_HANDLE } from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import { packedSize, packStruct, readStruct, type StructValue, structLayout } from '../../win32/layout.js';
import { beforeNul, readDword, stringBytes, writeDword, writePointer } from '../../win32/memory.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Members, Shape, ShapeOf, Size } from '../../win32/signatures/model.js';
import { resolveVariant } from '../../win32/signatures/variants.js';
import { charSize, decodeText, encodeString } from '../../win32/text.js';
import type { Charset, Out } from '../../win32/types.js';
import { LOWEST_ADDRESS, type Memory } from './memory.js';
import { charsetOf, familyOf, RSA_HEADER_SIZE, rsaBlobSize, type StatedSize, sizeUnit, statedSize } from './sizes.js';

/** An argument: an integer or an address, or the memory that a pointer points to where its extent is known. */
export type Word = number | Uint8Array;

/** More than any IV, salt, digest or provider name. The callee touches only what it needs of a view this long. */
const AMPLE = 1024;
/** Zeros after an allocated block, for callers that read it as a C string. */
const TERMINATOR = 4;

/** Other arguments give the lengths and the targets of these kinds, which are therefore read last. */
const READ_LAST: readonly Shape['kind'][] = ['bytes', 'variant'];

/** An entry point's parameters in their own order and in the order of reading, and whether it frees its argument. */
interface Plan {
  readonly names: readonly string[];
  readonly order: readonly (readonly [name: string, shape: Shape, index: number])[];
  readonly frees: boolean;
}

const plans = new WeakMap<Members, Plan>();

function planOf({ params }: EntryPoint): Plan {
  let plan = plans.get(params);
  if (!plan) {
    const order = Object.entries(params).map(([name, shape], index) => [name, shape, index] as const);
    order.sort((a, b) => Number(READ_LAST.includes(a[1].kind)) - Number(READ_LAST.includes(b[1].kind)));
    plan = { names: Object.keys(params), order, frees: order[0]?.[1].kind === 'memory' };
    plans.set(params, plan);
  }
  return plan;
}

/** A `DWORD *` or a pointer to a handle. A handle cell may be 4 bytes long, as in a program for 32-bit Windows. */
class MemoryCell implements Out {
  constructor(private readonly bytes: Uint8Array) {}

  get value(): number {
    return readDword(this.bytes);
  }

  set value(value: number) {
    writePointer(this.bytes, 0, value >>> 0);
  }
}

class Call {
  readonly #family: ErrorFamily;
  readonly #plan: Plan;
  readonly #args: unknown[];
  readonly #results: (() => void)[] = [];

  constructor(
    private readonly entry: EntryPoint,
    private readonly memory: Memory,
    private readonly words: readonly Word[],
  ) {
    this.#family = familyOf(entry);
    this.#plan = planOf(entry);
    this.#args = new Array(this.#plan.names.length);
  }

  /** The arguments in the emulator's shapes. */
  read(): unknown[] {
    for (const [name, shape, index] of this.#plan.order) {
      this.#args[index] = this.#argument(name, shape, this.words[index] ?? 0);
    }
    return this.#args;
  }

  /** Stores what a successful call returned in objects. Buffers and cells were written in place. */
  finish(): void {
    for (const store of this.#results) store();
  }

  #word(name: string): Word {
    return this.words[this.#plan.names.indexOf(name)] ?? 0;
  }

  #arg(name: string): unknown {
    return this.#args[this.#plan.names.indexOf(name)];
  }

  #integer(word: Word): number {
    return typeof word === 'number' ? word : this.memory.addressOf(word);
  }

  #view(word: Word, length: number): Uint8Array {
    if (typeof word === 'number') return this.memory.view(word, length);
    return word.length > length ? word.subarray(0, length) : word;
  }

  /** A view that holds at least `least` of the `length` bytes asked for. */
  #room(name: string, length: number, least = length): Uint8Array {
    const bytes = this.#view(this.#word(name), length);
    if (bytes.length < least) fail(this.#family.invalid, `${name} holds ${bytes.length} bytes, and needs ${least}`);
    return bytes;
  }

  #stringBytes(word: Word, charset: Charset): Uint8Array {
    if (typeof word !== 'number') return beforeNul(word, charset);
    if (word < LOWEST_ADDRESS) fail(this.#family.invalid, `${word} is not the address of a string`);
    return stringBytes(this.memory, word, charset);
  }

  #argument(name: string, declared: Shape, word: Word): unknown {
    const shape = resolveVariant(declared, (param) => this.#arg(param));
    switch (shape.kind) {
      case 'handle':
      case 'qword':
      case 'memory':
        return this.#integer(word);
      case 'dword':
      case 'bool':
        return this.#integer(word) >>> 0;
      case 'id': {
        const id = this.#integer(word);
        return id < LOWEST_ADDRESS ? id : decodeText(this.#stringBytes(word, 'ansi'), 'ansi');
      }
    }
    if (word === 0) return null;
    switch (shape.kind) {
      case 'string':
        return this.#string(name, shape);
      case 'cell':
        return this.#cell(name, shape.of);
      case 'bytes':
        return this.#bytes(word, shape.size, declared);
      case 'struct':
        return shape.direction === 'out' ? this.#outStruct(name, shape, declared) : this.#inStruct(word, shape);
      default:
        return word;
    }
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
    if ('rsaBlob' in size) return this.#view(word, rsaBlobSize(this.#view(word, RSA_HEADER_SIZE)));
    if ('query' in size) return this.#view(word, AMPLE);
    const whole = this.#stringBytes(word, size.terminated).length + charSize(size.terminated);
    return this.#view(word, Math.max(whole, this.#stated(statedSize(declared))));
  }

  #cell(name: string, of: Shape): Out<unknown> {
    if (of.kind === 'dword') return new MemoryCell(this.#room(name, 4));
    if (of.kind === 'handle') return new MemoryCell(this.#room(name, 8, 4));
    const slot = this.#room(name, 8);
    const cell = out<unknown>(null);
    this.#results.push(() => writePointer(slot, 0, cell.value === null ? 0 : this.#allocated(of, cell.value)));
    return cell;
  }

  #block(length: number): [address: number, bytes: Uint8Array] {
    const address = this.memory.allocate(length + TERMINATOR);
    return [address, this.memory.view(address, length)];
  }

  /** Copies a result into a block that the caller frees. */
  #allocated(shape: Shape, value: unknown): number {
    if (shape.kind === 'struct' || shape.kind === 'array') {
      const { struct } = (shape.kind === 'array' ? shape.of : shape) as ShapeOf<'struct'>;
      const [address, block] = this.#block(packedSize(struct, value as object));
      packStruct(struct, value as object, block, address);
      return address;
    }
    const bytes = shape.kind === 'string' ? encodeString(value as string, charsetOf(shape, this.entry)) : value;
    const [address, block] = this.#block((bytes as Uint8Array).length);
    block.set(bytes as Uint8Array);
    return address;
  }

  #inStruct(word: Word, { struct, direction }: ShapeOf<'struct'>): StructValue {
    const { size, fields } = structLayout(struct);
    const bytes = this.#view(word, size);
    const value = readStruct(this.memory, struct, bytes, this.#family);
    if (direction === 'in') return value;
    this.#results.push(() => {
      for (const { name, shape, offset } of fields) {
        if (shape.kind === 'dword') writeDword(bytes, offset, value[name] as number);
        if (shape.kind === 'qword') writePointer(bytes, offset, Number(value[name]));
      }
    });
    return value;
  }

  #outStruct(name: string, shape: ShapeOf<'struct'>, declared: Shape): StructValue | Uint8Array {
    const value: StructValue = {};
    const size = statedSize(declared);
    if (size) {
      const buffer = this.#room(name, this.#stated(size));
      // Beside an object, the emulator takes a size of 0 for "not stated".
      if (buffer.length === 0) return buffer;
      this.#results.push(() => packStruct(shape.struct, value, buffer, this.#integer(this.#word(name))));
      return value;
    }
    // A blob: the caller has the struct, and frees its bytes.
    const { size: length, fields } = structLayout(shape.struct);
    const target = this.#room(name, length);
    this.#results.push(() => {
      for (const { name: field, shape: held, offset } of fields) {
        if (held.kind === 'dword') writeDword(target, offset, value[field] as number);
        else writePointer(target, offset, this.#allocated(held, value[field]));
      }
    });
    return value;
  }
}

/** Makes a call for foreign code, and gives the value of the return register. */
export function serve(entry: EntryPoint, calls: Calls, memory: Memory, words: readonly Word[]): number {
  const call = new Call(entry, memory, words);
  let args: unknown[];
  try {
    args = call.read();
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    if (entry.returns === 'NTSTATUS') return thrown.code;
    calls.SetLastError(thrown.code);
    return 0;
  }
  const result = (calls[entry.name as keyof Calls] as (...args: unknown[]) => unknown)(...args);
  if (planOf(entry).frees) return release(entry, calls, memory, args[0] as number);
  if (result === (entry.returns === 'NTSTATUS' ? 0 : true)) call.finish();
  return Number(result ?? 0);
}

/** `LocalFree` returns NULL, or on failure its argument. */
function release(entry: EntryPoint, calls: Calls, memory: Memory, address: number): number {
  if (address === 0 || memory.free(address) || entry.returns === 'void') return 0;
  calls.SetLastError(ERROR_INVALID_HANDLE);
  return address;
}
