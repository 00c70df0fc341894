import { LOWEST_ADDRESS, type Reader } from '../../win32/memory.js';
import { mappedLength } from './mappings.js';

/** The process's memory, as one FFI library reaches it. */
export interface Memory extends Reader {
  addressOf(bytes: Uint8Array): number;
  /** A block for the caller, who frees it with `LocalFree` or `BCryptFreeBuffer`. */
  allocate(length: number): number;
  /** Frees a block, and tells whether it was one. */
  free(address: number): boolean;
  /** The program's function at an address. */
  callable(address: number): (words: readonly number[]) => number;
}

const LONGEST_VIEW = 2 ** 32 - 1;

/**
 * Reads and writes raw memory through a few long-lived ArrayBuffers, each twice `stride` long. One external
 * ArrayBuffer per access would be slow, and Node frees those only when its event loop turns, which it never does
 * while a C program runs. A window may span unmapped pages: only the bytes that a caller named are touched.
 */
export function windowedReader(stride: number, map: (address: number, length: number) => Uint8Array): Reader {
  const windows = new Map<number, Uint8Array>();
  return {
    view(address, length) {
      if (length === 0 || address < LOWEST_ADDRESS || !Number.isSafeInteger(address)) return new Uint8Array(0);
      if (length > stride) return map(address, Math.min(length, LONGEST_VIEW));
      // An odd base is never NULL, nor the start of a Buffer, which ref-napi would hand back in the window's place.
      const base = address - ((address - 1) % stride);
      let window = windows.get(base);
      if (!window) {
        window = map(base, 2 * stride);
        windows.set(base, window);
      }
      return new Uint8Array(window.buffer, window.byteOffset + address - base, length);
    },
  };
}

/** A return register as a number. A 32-bit result leaves anything in the upper half, which must not round the lower. */
export function resultWord(register: bigint): number {
  return Number(register < 2n ** 53n ? register : BigInt.asUintN(32, register));
}

/** The same memory, where the blocks in `known` (by address) end where they do, and all else where its mapping does. */
export function boundedReader(memory: Reader, known: ReadonlyMap<number, Uint8Array>): Reader {
  return {
    view: (address, length) =>
      known.get(address)?.subarray(0, length) ?? memory.view(address, mappedLength(address, length)),
  };
}

/** Notes a block that a struct points to. Of two that start at one address the longer counts. */
export function noteBlock(known: Map<number, Uint8Array>, address: number, block: Uint8Array): void {
  if (block.length >= (known.get(address)?.length ?? 0)) known.set(address, block);
}
