// The real DLLs' pointers in the emulator's call shapes: handles as 32-bit numbers, and contexts as objects. References
// are counted here too, since a pointer that is dead or made up could crash the DLL.
import { WIN32 } from '../../win32/buffers.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { counterOf, isScalar, zeroOf } from '../../win32/fields.js';
import { HandleTable, type HandleType, handleKind, type OpenHandle } from '../../win32/handles.js';
import { type Links, parcelOf, type Setting } from '../../win32/packer.js';
import { type Shape, type ShapeOf, struct } from '../../win32/signatures/model.js';
import { freerOf, typeOfHandle } from '../../win32/signatures/results.js';
import type { AnyCall } from '../../win32/trace/index.js';
import { Unpacker } from '../../win32/unpacker.js';
import { type Koffi, type KoffiFunction, type KoffiMemory, prototypeOf } from '../marshal/koffi.js';

/** CNG's pseudo-handles are small odd numbers, which stand for themselves. So does the machine's chain engine. */
const PSEUDO_HANDLE_LIMIT = 0x1000;
/** The handles that are counted like contexts: a duplicate is the same pointer. */
const SHARED: readonly HandleType[] = ['HCERTSTORE', 'HCRYPTMSG'];

/** A handle or a context that is alive. */
interface Held {
  readonly pointer: number;
  /** Its number or its object. */
  readonly value: unknown;
  /** The caller's references, and how many contexts point to it. */
  references: number;
  holders: number;
  readonly atEnd: (() => void)[];
}

/** The callbacks and opaque values that a DLL has been given for a while. */
export interface Loans extends Links {
  /** Takes them back: now, or when the handle `keeper` is closed. */
  end(keeper?: unknown): void;
}

/** All that one binding of the DLLs has given out or passed in. */
export class Pointers {
  readonly #numbers = new HandleTable();
  readonly #byValue = new Map<unknown, Held>();
  readonly #byPointer = new Map<number, Held>();
  /** The caller's opaque values by the word that stands for each, and the DLL's opaque blocks by their stand-ins. */
  readonly #lent = new Map<number, unknown>();
  readonly #blocks = new Map<unknown, number>();
  readonly #callbackTypes = new Map<number, object>();
  #lastLent = 0;
  #osHandle: KoffiFunction | undefined;

  /** `blank` is the address of zeroed memory. It replaces a closed or made-up handle. */
  constructor(
    private readonly koffi: Koffi,
    private readonly memory: KoffiMemory,
    private readonly blank: number,
  ) {}

  /** The number for a handle that a DLL has just given to the caller. */
  ownHandle(type: HandleType, pointer: number): unknown {
    return this.#own(this.#handle(type, pointer, SHARED.includes(type)));
  }

  /** The object for a context that a DLL has just given to the caller. */
  ownContext(name: string, pointer: number): unknown {
    // Nothing would tell when one without a count dies, so that is only copied.
    if (!freerOf(name)) return this.#reader(this.lend(), Object.freeze).value(struct(name), pointer);
    return this.#own(this.#context(name, pointer));
  }

  /** Counts a reference taken or dropped. */
  count(value: unknown, change: number): void {
    const held = change === 0 ? undefined : this.#byValue.get(value);
    if (!held) return;
    held.references = Math.max(0, held.references + change);
    this.#settle(held);
  }

  /** The address to free for something that a call gave out: 0 but for an opaque block, as all else was freed at once. */
  takeBlock(value: unknown): number {
    const address = this.#blocks.get(value) ?? 0;
    this.#blocks.delete(value);
    return address;
  }

  /** Every handle that the caller has yet to close, oldest first. */
  openHandles(): OpenHandle[] {
    return this.#numbers.list().filter(({ handle }) => this.#byValue.get(handle)?.references);
  }

  /** The links of one call. What it borrows from the DLL is let go by `holds`, or else never. */
  lend(holds: (() => void)[] = []): Loans {
    const returns: (() => void)[] = [];
    return {
      toWord: (shape, value) => this.#toWord(shape, value, returns),
      fromWord: (shape, word) => this.#fromWord(shape, word, holds),
      end: (keeper) => {
        const held = this.#byValue.get(keeper);
        if (held) held.atEnd.push(...returns);
        else for (const takeBack of returns) takeBack();
      },
    };
  }

  #toWord(shape: Shape, value: unknown, returns: (() => void)[]): number {
    if (shape.kind === 'handle')
      return shape.type === 'HANDLE' ? this.#file(value as number) : this.#pointerOf(value as number);
    if (shape.kind === 'context') {
      return (
        this.#byValue.get(value)?.pointer ?? fail(E_INVALIDARG, `a ${shape.struct} has been freed, or never was one`)
      );
    }
    if (shape.kind === 'callback') {
      const callback = this.#register(shape, value as AnyCall);
      returns.push(() => this.koffi.unregister(callback));
      return Number(this.koffi.address(callback));
    }
    if (shape.kind === 'reserved') return value ? this.blank : 0;
    const word = this.#blocks.get(value) ?? ++this.#lastLent;
    this.#lent.set(word, value);
    returns.push(() => this.#lent.delete(word));
    return word;
  }

  #fromWord(shape: Shape, word: number, holds: (() => void)[]): unknown {
    if (shape.kind !== 'handle' && shape.kind !== 'context') {
      if (this.#lent.has(word)) return this.#lent.get(word);
      const standIn = {};
      this.#blocks.set(standIn, word);
      return standIn;
    }
    const type = shape.kind === 'handle' ? (typeOfHandle(shape.type, {}) ?? 'HCRYPTPROV') : undefined;
    const held = type ? this.#handle(type, word, true) : this.#context((shape as ShapeOf<'context'>).struct, word);
    held.holders++;
    holds.push(() => {
      held.holders--;
      this.#settle(held);
    });
    return held.value;
  }

  #pointerOf(handle: number): number {
    const isPseudo = handle > 0 && handle < PSEUDO_HANDLE_LIMIT && handle % 2 === 1;
    return handle === 0 || isPseudo ? handle : (this.#byValue.get(handle)?.pointer ?? this.blank);
  }

  /** The `HANDLE` behind one of Node's file descriptors. */
  #file(descriptor: number): number {
    this.#osHandle ??= this.koffi.load(process.execPath).func('intptr_t uv_get_osfhandle(int)');
    return descriptor === 0 ? 0 : Number(this.#osHandle(descriptor));
  }

  #handle(type: HandleType, pointer: number, isShared: boolean): Held {
    const known = isShared ? this.#byPointer.get(pointer) : undefined;
    if (typeof known?.value === 'number') return known;
    const handle = this.#numbers.add(handleKind(type), {});
    return this.#add(pointer, handle, [() => this.#numbers.remove(handle)]);
  }

  #context(name: string, pointer: number): Held {
    const known = this.#byPointer.get(pointer);
    if (typeof known?.value === 'object') return known;
    const holds: (() => void)[] = [];
    return this.#add(pointer, this.#reader(this.lend(holds), Object.freeze).value(struct(name), pointer), holds);
  }

  #setting(links: Links, note?: Setting['note']): Setting {
    return { family: WIN32, links, outer: () => undefined, copies: true, note };
  }

  #reader(links: Links, note?: Setting['note']): Unpacker {
    return new Unpacker(this.#setting(links, note), this.memory);
  }

  #add(pointer: number, value: unknown, atEnd: (() => void)[]): Held {
    const held = { pointer, value, references: 0, holders: 0, atEnd };
    this.#byValue.set(value, held);
    this.#byPointer.set(pointer, held);
    return held;
  }

  #own(held: Held): unknown {
    held.references++;
    return held.value;
  }

  #settle(held: Held): void {
    if (held.references > 0 || held.holders > 0) return;
    this.#byValue.delete(held.value);
    if (this.#byPointer.get(held.pointer) === held) this.#byPointer.delete(held.pointer);
    for (const end of held.atEnd) end();
  }

  /** A function that a DLL can call. */
  #register({ params, returns }: ShapeOf<'callback'>, body: AnyCall): unknown {
    const [names, shapes] = [Object.keys(params), Object.values(params)];
    const receive = (...registers: (number | bigint)[]): number => {
      // A 32-bit argument leaves anything in the upper half of its register.
      const words = registers.map((word, index) =>
        Number(isScalar(shapes[index]) && shapes[index].kind !== 'handle' ? BigInt.asUintN(32, BigInt(word)) : word),
      );
      const holds: (() => void)[] = [];
      const loans = this.lend(holds);
      try {
        const reader = this.#reader(loans);
        const result = body(
          ...shapes.map((shape, index) =>
            reader.value(shape, words[index], words[names.indexOf(counterOf(shape) ?? '')]),
          ),
        );
        if (returns === 'void') return 0;
        const value = returns.kind === 'bool' ? Boolean(result) : (result ?? zeroOf(returns));
        const word = parcelOf(this.#setting(loans), returns, value, "the callback's result").write(
          new Uint8Array(0),
          0,
        );
        // A context that a callback returns is the DLL's to free.
        if (returns.kind === 'context') this.count(result, -1);
        return word;
      } finally {
        for (const release of holds) release();
      }
    };
    if (!this.#callbackTypes.has(shapes.length)) {
      this.#callbackTypes.set(
        shapes.length,
        this.koffi.pointer(
          prototypeOf(
            this.koffi,
            'int64_t',
            shapes.map(() => 'int64_t'),
          ),
        ),
      );
    }
    return this.koffi.register(receive, this.#callbackTypes.get(shapes.length));
  }
}
