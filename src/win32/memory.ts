// Little-endian values and C strings in memory that is reached by address.
import { charSize, decodeText } from './text.js';
import type { Charset } from './types.js';

/** Memory that is reached by address. */
export interface Reader {
  /** A view of `length` bytes, or of fewer where the block is known to end sooner. Making it touches none of them. */
  view(address: number, length: number): Uint8Array;
}

/** Windows never maps the first 64 KiB, so a pointer into them is a small integer. */
export const LOWEST_ADDRESS = 0x10000;
/** The longest NUL-terminated string that is read, in bytes. */
const MAX_STRING = 2 ** 28;
const FIRST_LOOK = 0x100;

/** The memory of one buffer that lies at `base`. */
export function readerOver(bytes: Uint8Array, base: number): Reader {
  return {
    view: (address, length) =>
      address < base ? bytes.subarray(0, 0) : bytes.subarray(address - base, address - base + length),
  };
}

/** The `DWORD` at an offset. */
export function readDword(bytes: Uint8Array, offset = 0): number {
  return (bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24)) >>> 0;
}

/** Stores a `DWORD`. Bytes that would lie past the end are dropped. */
export function writeDword(bytes: Uint8Array, offset: number, value: number): void {
  for (let index = 0; index < 4; index++) bytes[offset + index] = value >>> (8 * index);
}

/** The pointer or `ULONGLONG` at an offset. It is signed, and exact up to 2^53, which is above every user-space address. */
export function readPointer(bytes: Uint8Array, offset = 0): number {
  return readDword(bytes, offset) + (readDword(bytes, offset + 4) | 0) * 2 ** 32;
}

/** Stores a pointer or a `ULONGLONG`. Bytes that would lie past the end are dropped. */
export function writePointer(bytes: Uint8Array, offset: number, value: number): void {
  writeDword(bytes, offset, value);
  writeDword(bytes, offset + 4, Math.floor(value / 2 ** 32));
}

/** The bytes of a C string before its NUL, or all of them if there is none. Nothing after the NUL is touched. */
export function beforeNul(bytes: Uint8Array, charset: Charset): Uint8Array {
  const step = charSize(charset);
  let end = 0;
  while (end < bytes.length && (bytes[end] !== 0 || (step === 2 && bytes[end + 1]))) end += step;
  return bytes.subarray(0, end);
}

/** The bytes of the C string at an address, without its NUL. The end of a known block also ends it. */
export function stringBytes(memory: Reader, address: number, charset: Charset): Uint8Array {
  for (let length = FIRST_LOOK; ; length *= 16) {
    const bytes = beforeNul(memory.view(address, length), charset);
    if (bytes.length < length || length >= MAX_STRING) return bytes;
  }
}

/** The C string at an address. */
export function readString(memory: Reader, address: number, charset: Charset): string {
  return decodeText(stringBytes(memory, address, charset), charset);
}
