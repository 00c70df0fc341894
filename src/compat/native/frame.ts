// One call's arguments on their way to a real DLL, and its results on their way back. The checks are the emulator's:
// here a length that overstates its buffer would let the DLL write outside it.
import * as check from '../../win32/arguments.js';
import { type ErrorFamily, out } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import { completeValue } from '../../win32/complete.js';
import { fail } from '../../win32/failure.js';
import { counterOf, type StructValue, scalarOf, structLayout, structSizes, zeroOf } from '../../win32/fields.js';
import { readDword, readerOver, readPointer, writeDword, writePointer } from '../../win32/memory.js';
import { parcelOf, type Setting } from '../../win32/packer.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Shape, ShapeOf } from '../../win32/signatures/model.js';
import { referenceChange, structOfContext, typeOfHandle } from '../../win32/signatures/results.js';
import { resolveVariant } from '../../win32/signatures/variants.js';
import { charSize, encodeString } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { Unpacker } from '../../win32/unpacker.js';
import type { KoffiMemory } from '../marshal/koffi.js';
import { blobSize, charsetOf, familyOf, type StatedSize, sizeUnit, statedSize } from '../marshal/sizes.js';
import type { Loans, Pointers } from './pointers.js';

/** What a call needs from the back end. */
export interface Backend {
  readonly memory: KoffiMemory;
  readonly pointers: Pointers;
  /** Zeroed memory, for a pointer that only has to be something other than NULL. */
  readonly blank: Uint8Array;
  /** Frees a block that the entry point's DLL allocated. */
  free(entry: EntryPoint, address: number): void;
  /** The size that a getter reports for a parameter, or 0. */
  query(getter: string, handle: unknown, param: unknown): number;
}

/** The most that is set aside for a struct and all that it points to. */
const MAX_STRUCT_ROOM = 2 ** 26;
const UNSTATED_ROOM = 2 ** 20;
/** Zeros after an input without a stated length, in case Windows reads more of it than the table says. */
const SLACK = 1024;
const UNWRITTEN = -1;

/** Older systems refuse the size of a struct with its optional fields, so that is stated only where one is given. */
function withLeastSize(struct: string, value: StructValue): StructValue {
  const [, least] = structSizes(struct);
  const isLong =
    !least || structLayout(struct).fields.some(({ name, shape }) => shape.macro && value[name] !== undefined);
  return isLong || value.cbSize !== undefined ? value : Object.create(value, { cbSize: { value: least } });
}

/** The native arguments of one call. */
export class Frame {
  readonly words: number[];
  readonly #family: ErrorFamily;
  readonly #loans: Loans;
  readonly #setting: Setting;
  readonly #unpacker: Unpacker;
  readonly #args: Record<string, unknown>;
  readonly #cells: ((succeeded: boolean) => void)[] = [];
  /** Sizes that the DLL is told in place of the stated ones. They follow their buffer in every signature. */
  readonly #rooms = new Map<string, number>();
  readonly #results: (() => void)[] = [];
  /** Our copies of the arguments. They must outlive the call, and may hold secrets. */
  readonly #copies: Uint8Array[] = [];

  constructor(
    private readonly backend: Backend,
    private readonly entry: EntryPoint,
    args: readonly unknown[],
  ) {
    const params = Object.entries(entry.params);
    this.#family = familyOf(entry);
    this.#args = Object.fromEntries(params.map(([name], index) => [name, args[index]]));
    // The result that tells a context's type is needed here, whether or not the caller asks for it.
    for (const [, shape] of params) {
      if (shape.kind === 'cell' && shape.of.kind === 'context' && shape.of.or)
        this.#args[shape.of.or.when.param.split('.')[0]] ??= out();
    }
    this.#loans = backend.pointers.lend();
    this.#setting = { family: this.#family, links: this.#loans, outer: (name) => this.#args[name], copies: true };
    this.#unpacker = new Unpacker(this.#setting, backend.memory);
    try {
      this.words = params.map(([name, shape]) => {
        const word = this.#word(name, shape, this.#args[name]);
        // An empty array has no address, and NULL would turn a short buffer into a size query.
        return typeof word === 'number' ? word : backend.memory.addressOf(word.length > 0 ? word : backend.blank);
      });
    } catch (thrown) {
      this.#loans.end();
      throw thrown;
    }
  }

  /** Copies the results into the caller's objects, and gives what the return register points to, if anything. */
  finish(succeeded: boolean, word: number): unknown {
    const { entry, backend } = this;
    // What the call freed goes first: its address may be that of the result.
    for (const [name, shape] of Object.entries(entry.params)) {
      backend.pointers.count(this.#args[name], referenceChange(entry, shape, !succeeded));
    }
    for (const update of this.#cells) update(succeeded);
    if (succeeded) for (const update of this.#results) update();
    const { returns } = entry;
    const result = typeof returns === 'string' || word === 0 ? undefined : this.#received(returns, word);
    for (const bytes of this.#copies) bytes.fill(0);
    // A message keeps the callback of its stream.
    this.#loans.end(typeof returns !== 'string' && returns.kind === 'handle' ? result : undefined);
    return result;
  }

  /** What a word from the DLL stands for. A handle or a context is now the caller's. */
  #received(shape: Shape, word: number, count = 0): unknown {
    const { pointers } = this.backend;
    if (shape.kind === 'context') return pointers.ownContext(structOfContext(shape, this.#args), word);
    const type = shape.kind === 'handle' && typeOfHandle(shape.type, this.#args);
    return type ? pointers.ownHandle(type, word) : this.#unpacker.value(shape, word, count);
  }

  #keep(bytes: Uint8Array): Uint8Array {
    this.#copies.push(bytes);
    return bytes;
  }

  /** A copy of a value with all that it points to, in at least `room` bytes. */
  #pack(name: string, shape: Shape, value: unknown, count?: number, room = 0): [word: number, block: Uint8Array] {
    const parcel = parcelOf(this.#setting, shape, value, name, count);
    const block = this.#keep(new Uint8Array(Math.max(parcel.size, room)));
    return [parcel.write(block, block.length > 0 ? this.backend.memory.addressOf(block) : 0), block];
  }

  #word(name: string, declared: Shape, value: unknown): number | Uint8Array {
    const shape = resolveVariant(declared, this.#setting.outer);
    // What a DLL allocates is copied and freed at once, so the caller's allocator has nothing to do.
    if (name === this.entry.allocator) return 0;
    switch (shape.kind) {
      case 'dword':
        return this.#rooms.get(name) ?? check.dwordArg(this.#family, value, name);
      case 'reserved':
        return check.reservedArg(value, name) ? this.backend.blank : 0;
      case 'memory':
        return this.backend.pointers.takeBlock(value);
      case 'string':
        return this.#string(name, shape, check.stringArg(value, name));
      case 'cell':
        return this.#cell(name, shape, check.cellArg<unknown>(value, name));
      case 'bytes':
        return this.#bytes(name, shape, value);
      case 'struct':
        return this.#struct(name, shape, declared, shape.direction === 'in' ? check.contentOf(value) : value);
      case 'array':
        return this.#array(name, shape, value);
      default:
        return this.#pack(name, shape, value)[0];
    }
  }

  #string(name: string, shape: ShapeOf<'string'>, text: string | null): Uint8Array | 0 {
    if (text === null) return 0;
    const count = shape.count ? check.dwordArg(this.#family, this.#args[shape.count], shape.count) : 0;
    // The count may include the NUL.
    if (count > text.length + 1) fail(this.#family.invalid, `${name} has ${text.length} characters, not ${count}`);
    return this.#keep(encodeString(text, charsetOf(shape, this.entry)));
  }

  #array(name: string, shape: ShapeOf<'array'>, value: unknown): number {
    const count = check.dwordArg(this.#family, this.#args[shape.count], shape.count);
    const sizes = counterOf(shape.of);
    // Without the array of sizes, which follows that of the buffers, each buffer counts whole.
    if (sizes)
      this.#args[sizes] ??= check.elementsOf(value, name).map((bytes) => check.bytesArg(bytes, name)?.length ?? 0);
    const elements = check.arrayArg(this.#family, value, count, name, (element, index) => {
      if (!sizes) return element;
      const size = check.dwordArg(this.#family, check.elementsOf(this.#args[sizes], sizes)[index] ?? 0, sizes);
      return completeValue(shape.of, element, name, this.#setting, size);
    });
    return this.#pack(name, shape, elements)[0];
  }

  /** The length in bytes that another argument states for a buffer. */
  #stated(size: StatedSize, buffer: unknown): number {
    const length =
      this.entry.params[size.from].kind === 'cell'
        ? check.statedLength(this.#family, buffer, this.#args[size.from], size.from)
        : check.dwordArg(this.#family, this.#args[size.from], size.from);
    return length * sizeUnit(size, this.entry);
  }

  /** The room for a struct with all that it points to. Beside an object, a size of 0 means "not stated". */
  #room(size: StatedSize, struct: StructValue): number {
    const stated = this.#stated(size, struct);
    const room = Math.min(stated || UNSTATED_ROOM, MAX_STRUCT_ROOM);
    if (room !== stated) this.#rooms.set(size.from, room);
    return room;
  }

  #bytes(name: string, shape: ShapeOf<'bytes'>, value: unknown): Uint8Array | 0 {
    const bytes = check.bytesArg(shape.direction === 'in' ? check.contentOf(value) : value, name);
    if (bytes === null) return 0;
    const { size } = shape;
    if ('from' in size) {
      const stated = this.#stated(size, bytes);
      if (size.unbounded && stated === 0xffffffff) {
        const room = this.#keep(new Uint8Array(bytes.length + SLACK));
        this.#results.push(() => bytes.set(room.subarray(0, Math.min(bytes.length, this.#stated(size, bytes)))));
        return room;
      }
      check.sizedArg(this.#family, bytes, stated, name);
      return bytes;
    }
    const [handle, param] = Object.values(this.#args);
    let needed = 'fixed' in size ? size.fixed : 0;
    if ('query' in size) needed = this.backend.query(size.query, handle, param);
    if ('rsaBlob' in size) needed = blobSize(bytes);
    if (bytes.length < needed) fail(this.#family.invalid, `${name} holds ${bytes.length} bytes, and needs ${needed}`);
    return shape.direction === 'in' ? this.#keep(pack(bytes, new Uint8Array(SLACK))) : bytes;
  }

  #cell(name: string, { of, direction }: ShapeOf<'cell'>, cell: Out<unknown> | null): Uint8Array | 0 {
    if (cell === null) return 0;
    const slot = this.#keep(new Uint8Array(8));
    if (of.kind === 'dword' || of.kind === 'bool') {
      const before = this.#rooms.get(name) ?? (Number(cell.value) || 0) >>> 0;
      writeDword(slot, 0, before);
      this.#cells.push((succeeded) => {
        if (succeeded || readDword(slot) !== before) cell.value = scalarOf(of, readDword(slot));
      });
      return slot;
    }
    writePointer(slot, 0, direction === 'inout' ? this.#pack(name, of, cell.value || null)[0] : UNWRITTEN);
    this.#cells.push(() => {
      const word = readPointer(slot);
      if (word === 0) cell.value = zeroOf(of);
      else if (word !== UNWRITTEN && of.kind === 'rest') cell.value = this.#rest(of.of, word);
    });
    this.#results.push(() => {
      const word = readPointer(slot);
      if (word === 0 || word === UNWRITTEN || of.kind === 'rest') return;
      cell.value = this.#received(of, word, ((this.#args[counterOf(of) ?? ''] as Out | null) ?? out()).value);
      if (!['handle', 'context', 'opaque'].includes(of.kind)) this.backend.free(this.entry, word);
    });
    return slot;
  }

  #rest(name: string, address: number): string {
    const start = this.words[Object.keys(this.#args).indexOf(name)];
    return (this.#args[name] as string).slice((address - start) / charSize(this.entry.charset));
  }

  #struct(name: string, shape: ShapeOf<'struct'>, declared: Shape, given: unknown): number | Uint8Array {
    const { struct, direction } = shape;
    const size = statedSize(declared);
    if (check.isBytes(given) && declared.kind === 'variant') {
      if (size && direction === 'out') return this.#bytes(name, { kind: 'bytes', direction, size }, given);
      // The bytes that an earlier call laid it out in. No pointer in them may lead outside.
      const own = readerOver(given, this.backend.memory.addressOf(given));
      return this.#pack(name, shape, new Unpacker(this.#setting, own).struct(struct, given, 0))[0];
    }
    const value =
      direction === 'out'
        ? check.structArg<StructValue>(given, name)
        : check.fieldsArg(given, name, structLayout(struct).names);
    if (value === null) return 0;
    // With a stated size, the struct shares its buffer with what it points to.
    const room = size && direction === 'out' ? this.#room(size, value) : undefined;
    const [address, block] = this.#pack(
      name,
      shape,
      direction === 'out' ? {} : withLeastSize(struct, value),
      undefined,
      room,
    );
    const read = (): StructValue => this.#unpacker.struct(struct, block, address);
    if (direction === 'inout') this.#cells.push(this.#updater(struct, value, block, read));
    if (direction !== 'out') return address;
    this.#results.push(() => {
      const after = read();
      Object.assign(value, after, 'value' in value && !('value' in after) ? { value: after } : undefined);
      // With no shared buffer, the DLL allocated the bytes that it points to.
      for (const { shape: held, offset } of room === undefined ? structLayout(struct).fields : []) {
        if (held.kind === 'bytes' && !held.inline) this.backend.free(this.entry, readPointer(block, offset));
      }
    });
    return address;
  }

  /** Copies back what a call changed in a struct: numbers always, and bytes after a success, when their count holds. */
  #updater(
    struct: string,
    value: StructValue,
    block: Uint8Array,
    read: () => StructValue,
  ): (succeeded: boolean) => void {
    const before = block.slice(0, structLayout(struct).size);
    return (succeeded) => {
      const after = succeeded ? read() : {};
      for (const { name, shape, offset } of structLayout(struct).fields) {
        const field = after[name];
        if (check.isBytes(field)) (value[name] as Uint8Array).set(field);
        else if (shape.kind === 'qword') value[name] = readPointer(block, offset);
        else if (
          shape.kind === 'dword' &&
          (readDword(block, offset) !== readDword(before, offset) || (succeeded && !name.startsWith('cb')))
        ) {
          value[name] = scalarOf(shape, readDword(block, offset));
        }
      }
    };
  }
}
