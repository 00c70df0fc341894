// Reading and building Windows' byte layouts. Results never come from Node's shared Buffer pool, so they may hold secrets.
import { fail } from './failure.js';

/** A copy. (`slice` on a Buffer would not be one.) */
export function copy(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

/** A copy in the other byte order. */
export function reversed(bytes: Uint8Array): Uint8Array {
  return copy(bytes).reverse();
}

/** Zeroes a digest or a key. For so few bytes a loop is several times as fast as `fill`, which leaves compiled code. */
export function wipeSmall(bytes: Uint8Array | undefined): void {
  if (bytes) for (let index = 0, { length } = bytes; index < length; index++) bytes[index] = 0;
}

/** A Buffer over the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Joins the parts; a number stands for a little-endian `DWORD`. */
export function pack(...parts: readonly (Uint8Array | number)[]): Uint8Array {
  let length = 0;
  for (const part of parts) length += typeof part === 'number' ? 4 : part.length;
  const packed = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    if (typeof part === 'number') {
      for (let shift = 0; shift < 32; shift += 8) packed[offset++] = part >>> shift;
    } else {
      packed.set(part, offset);
      offset += part.length;
    }
  }
  return packed;
}

/** Reads a layout from front to back, and fails with `code` where the bytes run out. */
export class ByteReader {
  #offset = 0;

  constructor(
    private readonly source: Uint8Array,
    private readonly code: number,
    private readonly subject = 'the blob',
  ) {}

  /** How many bytes are still unread. */
  get remaining(): number {
    return this.source.length - this.#offset;
  }

  /** The next `length` bytes, as a view of the source. */
  view(length: number): Uint8Array {
    if (length > this.remaining) {
      fail(
        this.code,
        `${this.subject} ends after ${this.source.length} bytes, and needs at least ${this.#offset + length}`,
      );
    }
    this.#offset += length;
    return this.source.subarray(this.#offset - length, this.#offset);
  }

  /** A copy of the next `length` bytes. */
  bytes(length: number): Uint8Array {
    return copy(this.view(length));
  }

  /** The next little-endian number of `length` bytes, in big-endian order. */
  littleEndian(length: number): Uint8Array {
    return reversed(this.view(length));
  }

  /** The next little-endian `DWORD`. */
  dword(): number {
    const [a, b, c, d] = this.view(4);
    return (a | (b << 8) | (c << 16) | (d << 24)) >>> 0;
  }
}

/** The bytes of hex digits that are already known to be well formed. */
export function fromHex(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length / 2);
  asBuffer(bytes).write(digits, 'hex');
  return bytes;
}
