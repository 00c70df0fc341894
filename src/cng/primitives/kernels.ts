// The bridge to the WebAssembly kernels in assembly/. Each object keeps its own state in a slot and lends it for the
// length of one call, so WebAssembly memory never grows and holds no secret between calls.
import { pieceOf, safeInput } from './pieces.js';
import { liveSlot, SLOT_SIZE, takeSlot } from './slots.js';

/** The functions that assembly/index.ts exports. Lengths count bytes in the window. */
export interface KernelFunctions {
  md2Start(): void;
  md2Update(length: number): void;
  md2Finish(): void;
  md4Start(): void;
  md4Update(length: number): void;
  md4Finish(): void;
  rc4Schedule(keyLength: number): void;
  rc4Apply(length: number): void;
  rc2Schedule(keyLength: number, effectiveBits: number): void;
  desSchedule(keyLength: number): void;
  runMode(cipher: number, mode: number, encrypting: boolean, length: number): void;
  /** Only with SIMD. */
  aesRun(keyLength: number, chained: boolean, encrypting: boolean, length: number): void;
  wipe(length: number): void;
}

type Exports = KernelFunctions &
  Record<'STATE' | 'REGISTER' | 'WIDE_REGISTER' | 'WINDOW' | 'WINDOW_SIZE', { value: number }> & {
    memory: { buffer: ArrayBuffer };
  };

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  validate(code: Uint8Array): boolean;
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** The kernels, and views of the memory that they work on (see assembly/layout.ts). */
export class Kernels {
  readonly call: KernelFunctions;
  readonly state: Uint8Array;
  readonly register: Uint8Array;
  readonly wideRegister: Uint8Array;
  readonly window: Uint8Array;

  constructor(
    code: Uint8Array,
    readonly hasSimd: boolean,
  ) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code));
    const { buffer } = exports.memory;
    this.call = exports;
    this.state = new Uint8Array(buffer, exports.STATE.value, SLOT_SIZE);
    this.register = new Uint8Array(buffer, exports.REGISTER.value, 8);
    this.wideRegister = new Uint8Array(buffer, exports.WIDE_REGISTER.value, 16);
    this.window = new Uint8Array(buffer, exports.WINDOW.value, exports.WINDOW_SIZE.value);
  }

  /** Puts an object's state in place. */
  enter(slot: Uint8Array): void {
    this.state.set(liveSlot(slot));
  }

  /** Passes the input through the window, calling `kernel` on each windowful, and collects any output. */
  stream(input: Uint8Array, output: Uint8Array | null, kernel: (length: number) => void): void {
    const { window } = this;
    const source = output ? safeInput(input, output, window.length) : input;
    for (let offset = 0; offset < source.length; offset += window.length) {
      const piece = pieceOf(source, offset, window.length);
      window.set(piece);
      kernel(piece.length);
      output?.set(pieceOf(window, 0, piece.length), offset);
    }
  }

  /** Runs `stream` on an object's state, and saves what it has become. */
  advance(slot: Uint8Array, input: Uint8Array, output: Uint8Array | null, kernel: (length: number) => void): void {
    try {
      this.enter(slot);
      this.stream(input, output, kernel);
      slot.set(this.state);
    } finally {
      this.leave(input.length);
    }
  }

  /** Wipes the memory after a call on `length` bytes. */
  leave(length: number): void {
    this.call.wipe(Math.min(length, this.window.length));
  }

  /** A new slot with the state that `setUp` makes of a key, starting from zeros. */
  start(key: Uint8Array, setUp: (keyLength: number) => void): Uint8Array {
    const slot = takeSlot();
    this.state.set(slot);
    this.window.set(key);
    setUp(key.length);
    slot.set(this.state);
    this.leave(key.length);
    return slot;
  }
}

let loaded: Kernels | undefined;

function load(): Kernels {
  if (typeof WebAssembly === 'undefined') {
    throw new Error('MD2, MD4, RC2, RC4 and DES need WebAssembly, which is turned off (as by node --jitless)');
  }
  const {
    WITH_SIMD,
    WITHOUT_SIMD,
  }: typeof import('../../generated/kernels.js') = require('../../generated/kernels.js');
  const code = Buffer.from(WITH_SIMD, 'base64');
  return WebAssembly.validate(code) ? new Kernels(code, true) : new Kernels(Buffer.from(WITHOUT_SIMD, 'base64'), false);
}

/** The kernels, compiled on first use. */
export function kernels(): Kernels {
  loaded ??= load();
  return loaded;
}

/** Whether there are kernels, and those that need SIMD among them. */
export function kernelsHaveSimd(): boolean {
  return (loaded !== undefined || typeof WebAssembly !== 'undefined') && kernels().hasSimd;
}
