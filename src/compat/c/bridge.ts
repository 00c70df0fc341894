// The one callback through which every compiled library reaches an emulator.
import { defaultEmulator, type Emulator } from '../../emulator.js';
import { STATUS_INTERNAL_ERROR } from '../../win32/constants/errors.js';
import { readPointer, readString } from '../../win32/memory.js';
import { type EntryPoint, entryPoints } from '../../win32/signatures/index.js';
import { type Koffi, type KoffiMemory, koffiMemory, loadKoffi, prototypeOf } from '../marshal/koffi.js';
import { Program } from '../marshal/program.js';
import { serve } from '../marshal/serve.js';

/**
 * What a bare name such as `CryptSignHash` means in a build without UNICODE. On the desktop it is the A form. Windows
 * CE has only W forms and only UNICODE builds, so there the W form is called with the same text, where that can be done.
 */
function genericForm(ansi: EntryPoint, emulator: Emulator): EntryPoint {
  const returnsText = Object.values(ansi.params).some((shape) => shape.kind === 'bytes' && shape.text);
  return emulator.profile.startsWith('ce') && !returnsText && ansi.forms !== 'also-ce'
    ? { ...ansi, name: `${ansi.baseName}W` }
    : ansi;
}

/** koffi, and the callback. */
export class Bridge {
  readonly koffi: Koffi = loadKoffi('The C bridge');
  readonly memory: KoffiMemory = koffiMemory(this.koffi);
  /** The address of the callback. */
  readonly address: bigint;
  readonly #program = new Program(this.memory);
  readonly #entries = new Map(entryPoints().map((entry) => [entry.name, entry]));
  #emulator: Emulator | undefined;
  #fault: { readonly error: unknown } | undefined;

  constructor() {
    const type = this.koffi.pointer(prototypeOf(this.koffi, 'uint64_t', ['uintptr_t', 'uintptr_t']));
    const callback = this.koffi.register((name: number, words: number) => this.#receive(name, words), type);
    this.address = this.koffi.address(callback);
  }

  /** Runs C code whose calls go to this emulator. */
  using<T>(emulator: Emulator, run: () => T): T {
    const outer = this.#emulator;
    this.#emulator = emulator;
    try {
      const result = run();
      if (this.#fault) throw this.#fault.error;
      return result;
    } finally {
      this.#fault = undefined;
      this.#emulator = outer;
    }
  }

  #receive(nameAddress: number, wordsAddress: number): number {
    const emulator = this.#emulator ?? defaultEmulator();
    const name = readString(this.memory, nameAddress, 'ansi');
    const exact = this.#entries.get(name);
    const ansi = exact ? undefined : this.#entries.get(`${name}A`);
    const entry = ansi ? genericForm(ansi, emulator) : exact;
    try {
      if (!entry) throw new Error(`The library calls ${name}, which this version of wincrypt lacks`);
      return serve(entry, emulator, this.#program, this.#words(entry, wordsAddress));
    } catch (error) {
      // C cannot be unwound, and koffi would answer it with 0, which is STATUS_SUCCESS. The error waits for its return.
      this.#fault ??= { error };
      return /^[BN]Crypt(?!IsKeyHandle)/.test(name) ? STATUS_INTERNAL_ERROR : (entry?.onFailure ?? 0) >>> 0;
    }
  }

  #words(entry: EntryPoint, address: number): number[] {
    const names = Object.keys(entry.params);
    const bytes = this.memory.view(address, 8 * names.length);
    return names.map((_, index) => readPointer(bytes, 8 * index));
  }
}

let shared: Bridge | undefined;

/** The process's bridge. Without koffi this throws, and says what to install. */
export function sharedBridge(): Bridge {
  shared ??= new Bridge();
  return shared;
}
