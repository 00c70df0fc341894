// An emulated function as a real koffi function. koffi converts the arguments as it would for a DLL, and the pointer
// that it then calls is a callback into the emulator. So every way of passing a value behaves as koffi's own.
import type { Shape } from '../../win32/signatures/model.js';
import {
  type Koffi,
  type KoffiFunction,
  type KoffiMemory,
  koffiMemory,
  prototypeOf,
  type TypeInfo,
  type TypeSpec,
} from '../marshal/koffi.js';
import { sharingLastError } from '../marshal/last-error.js';
import { callLater, type Export, findExport, missingFunction, wrongResult } from '../marshal/libraries.js';
import { boundedReader } from '../marshal/memory.js';
import { Program } from '../marshal/program.js';
import { type Direction, type Parameter, parseDeclaration } from './declaration.js';
import { Extents } from './extents.js';
import { WindowsTypes } from './types.js';

/** An argument, with the type that it is passed as. */
interface Passed {
  readonly value: unknown;
  readonly type: TypeInfo;
}

/** The direction of a parameter by the table. */
function directionOf(shape: Shape | undefined): Direction | undefined {
  const target = shape?.kind === 'variant' ? shape.otherwise : shape;
  return target && 'direction' in target && target.direction !== 'in' ? target.direction : undefined;
}

/** Makes emulated functions for one koffi module. */
export class EmulatedFunctions {
  readonly types: WindowsTypes;
  /** What `koffi.out`, `koffi.inout` and `koffi.as` were given: koffi has no way to ask their results. */
  readonly markers = new WeakMap<object, Parameter>();
  readonly casts = new WeakMap<object, { readonly value: unknown; readonly type: TypeSpec }>();
  /** For a registered callback whose types are other on Windows: the same function in those types, by address. */
  readonly twinCallbacks = new Map<number, unknown>();
  readonly #raw: KoffiMemory;
  readonly #program: Program;
  /** Windows' own `LocalFree`, once the program uses one of its DLLs. */
  #freeReal: KoffiFunction | undefined;
  readonly #callbacks = new Map<string, unknown>();
  #passed: readonly Passed[] = [];

  constructor(private readonly koffi: Koffi) {
    const raw = koffiMemory(koffi);
    this.#raw = raw;
    const blocks = new Set<number>();
    this.types = new WindowsTypes(koffi);
    this.#program = new Program({
      ...raw,
      allocate(length) {
        const address = raw.allocate(length);
        blocks.add(address);
        return address;
      },
      free: (address) => (blocks.delete(address) ? raw.free(address) : this.#freeReal?.(address) === 0),
      callable: (address) => {
        const twin = this.twinCallbacks.get(address);
        return raw.callable(twin ? Number(koffi.address(twin)) : address);
      },
    });
  }

  /** Forgets all that `koffi.reset` is about to free. */
  clear(): void {
    for (const callbacks of [this.#callbacks, this.twinCallbacks]) {
      for (const callback of callbacks.values()) this.koffi.unregister(callback);
      callbacks.clear();
    }
    this.#raw.forgetTypes();
    this.types.clear();
  }

  /** Does the work of `func` for an emulated DLL. */
  declare(dll: string, args: readonly unknown[]): KoffiFunction {
    const { koffi, types } = this;
    const { name, result, params } = parseDeclaration(types, args, (type) => this.markers.get(type as object));
    const entry = findExport(dll, name, `Cannot find function '${name}' in shared library`);
    if (entry === 'real') return this.#fromWindows(dll, args);
    if (!('serve' in entry)) return Object.assign(missingFunction(entry), { info: { name } });
    const { primitive, size } = types.inspect(types.twin(result));
    if (primitive.startsWith('Float') || size > 8) throw wrongResult(name);
    const shapes = Object.values(entry.params);
    const callbackTypes = params.map(({ type }) => types.callbackOnWindows(type));
    const specs = params.map((param, index) =>
      callbackTypes[index] ? 'void *' : this.#onWindows(param, shapes[index]),
    );
    const infos = specs.map((spec) => types.inspect(spec));
    const prototype = prototypeOf(koffi, types.twin(result), specs);
    const native = koffi.decode(this.#callback(dll, entry, infos), prototype) as KoffiFunction;

    const call = (...values: unknown[]): unknown => {
      const transient: unknown[] = [];
      this.#passed = infos.map((type, index) => {
        if (callbackTypes[index] && typeof values[index] === 'function') {
          values[index] = koffi.register(values[index], callbackTypes[index]);
          transient.push(values[index]);
        }
        const cast = this.casts.get(values[index] as object);
        if (!cast) return { value: values[index], type };
        const spec = this.#onWindows(this.markers.get(cast.type as object) ?? { type: cast.type }, undefined);
        values[index] = koffi.as(cast.value, spec);
        return { value: cast.value, type: types.inspect(spec) };
      });
      try {
        return native(...values);
      } finally {
        this.#passed = [];
        for (const callback of transient) koffi.unregister(callback);
      }
    };
    const async = (...values: unknown[]): void => {
      const count = infos.length;
      if (values.length <= count) throw new TypeError(`Expected ${count + 1} arguments, got ${values.length}`);
      const callback = values[count] as Parameters<typeof callLater>[1];
      if (typeof callback !== 'function') throw new TypeError('Expected callback function as last argument');
      callLater(() => call(...values.slice(0, count)), callback);
    };
    return Object.assign(call, { async, info: { ...(native.info as object), name } });
  }

  #fromWindows(dll: string, args: readonly unknown[]): KoffiFunction {
    const call = this.koffi.load(`${dll}.dll`).func(...args);
    const kernel32 = this.koffi.load('kernel32.dll');
    this.#freeReal ??= kernel32.func('uintptr_t LocalFree(uintptr_t)');
    return sharingLastError(
      call,
      kernel32.func('uint32_t GetLastError()'),
      kernel32.func('void SetLastError(uint32_t)'),
    );
  }

  #onWindows({ type, direction }: Parameter, shape: Shape | undefined): TypeSpec {
    const twin = this.types.twin(type);
    const { primitive, size } = this.types.inspect(twin);
    // 64-bit Windows passes a struct of more than 8 bytes as a pointer, so a program may leave out the asterisk.
    if (primitive === 'Record' && size > 8) return this.koffi.pointer(twin);
    // A type object may be a marker from the real koffi, which its twin would lose. The table then stands in for it.
    const copied = direction ?? (twin !== type && typeof type !== 'string' ? directionOf(shape) : undefined);
    const isPointer = /^(Pointer|String)/.test(primitive);
    return copied && (direction || isPointer) ? this.koffi[copied](twin) : twin;
  }

  /** The pointer to call. koffi has room for few callbacks, so declarations of the same widths share one. */
  #callback(dll: string, entry: Export, params: readonly TypeInfo[]): unknown {
    const widths = params.map(({ primitive, size }) => {
      const isNumber = /^(Bool|U?Int)/.test(primitive);
      if (!isNumber && !/^(Pointer|String|Callback)/.test(primitive)) {
        throw new TypeError(`${entry.name} takes only integers and pointers, not a ${primitive}`);
      }
      return `${primitive.startsWith('Int') ? '' : 'u'}int${8 * size}_t`;
    });
    const key = `${dll} ${entry.name} ${widths}`;
    if (!this.#callbacks.has(key)) {
      const receive = (...words: (number | bigint)[]): number => {
        const extents = new Extents(this.types, this.#program.memory);
        const args = this.#passed.map(({ value, type }, index) => {
          const word = Number(words[index]);
          return extents.blockOf(value, type, word) ?? word;
        });
        return entry.serve(this.#program, args, boundedReader(this.#program.memory, extents.known));
      };
      const type = this.koffi.pointer(prototypeOf(this.koffi, 'uint64_t', widths));
      this.#callbacks.set(key, this.koffi.register(receive, type));
    }
    return this.#callbacks.get(key);
  }
}
