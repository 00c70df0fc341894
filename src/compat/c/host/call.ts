// The functions of the C run-time that are written in JavaScript. A table maps each one's C prototype to its work, and
// the headers get a stub for each row. A prototype with `XCHAR` or `_X` in it has an A and a W form.
import { isUtf8 } from 'node:buffer';
import type { ProfileName } from '../../../csp/profiles.js';
import { ERROR_INVALID_PARAMETER } from '../../../win32/constants/errors.js';
import { fail } from '../../../win32/failure.js';
import { readString, stringBytes } from '../../../win32/memory.js';
import { decodeText, encodeString } from '../../../win32/text.js';
import type { Memory } from '../../marshal/memory.js';

/** A function's work. Every argument is a number. Returning no number means `TRUE`; `fail` and Node's errors set the last error. */
export type Service = (call: Call, ...args: number[]) => unknown;
/** Functions by their C prototypes. */
export type Services = Readonly<Record<string, Service>>;

/** What the functions know of the program that calls them. */
export interface Program {
  profile: ProfileName;
  /** Whether its narrow text is in the ANSI code page, as under `wincrypt cc`, rather than UTF-8. */
  isAnsi: boolean;
  argv: readonly string[];
  /** The paths that each open `FindFirstFile` has yet to give. */
  readonly searches: Map<number, string[]>;
}

/** Text as a program's narrow C string. What the ANSI code page lacks stays UTF-8, so that it can still name a file. */
export function narrowString(text: string, isAnsi: boolean): Uint8Array {
  const ansi = encodeString(text, 'ansi');
  return isAnsi && decodeText(ansi, 'ansi') === `${text}\0` ? ansi : Buffer.from(`${text}\0`);
}

/** One call from C. */
export class Call {
  /** What the function returns if it fails. */
  failure = 0;
  /** The last error to set although it succeeds. */
  lastError: number | undefined;

  constructor(
    readonly program: Program,
    readonly memory: Memory,
    /** The size of a character in the form that was called. */
    readonly unit: number,
  ) {}

  bytes(address: number, size: number): Buffer {
    if (address === 0 && size > 0) fail(ERROR_INVALID_PARAMETER, 'a pointer is NULL');
    const view = this.memory.view(address, size);
    return Buffer.from(view.buffer, view.byteOffset, view.length);
  }

  /** A string, or '' for NULL. Narrow text is UTF-8 if it can be, and otherwise ANSI. */
  text(address: number): string {
    if (this.unit === 2) return readString(this.memory, address, 'wide');
    const bytes = stringBytes(this.memory, address, 'ansi');
    return isUtf8(bytes) ? Buffer.from(bytes).toString() : decodeText(bytes, 'ansi');
  }

  /** A C string in the form that was called. */
  encode(text: string): Uint8Array {
    return this.unit === 2 ? encodeString(text, 'wide') : narrowString(text, this.program.isAnsi);
  }

  /** Stores a string and gives its length, or gives the room that it needs with its NUL. */
  put(text: string, address: number, room: number): number {
    const bytes = this.encode(text);
    const needed = bytes.length / this.unit;
    if (address === 0 || needed > room) return needed;
    this.bytes(address, bytes.length).set(bytes);
    return needed - 1;
  }

  /** A new block with these bytes, which C frees. */
  allocate(bytes: Uint8Array, size = 0): number {
    const address = this.memory.allocate(Math.max(bytes.length, size));
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }
}
