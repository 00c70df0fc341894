// Just enough DER to hand numbers to OpenSSL and take them back, in bytes that can be wiped. It never reads a user's file.
import { pack } from '../../win32/bytes.js';
import { trimmed } from '../numbers.js';

/** The tags in use. */
export const TAG = { integer: 0x02, bits: 0x03, octets: 0x04, oid: 0x06, sequence: 0x30 } as const;

/** One element around its content, which is then wiped. */
export function element(tag: number, ...content: readonly Uint8Array[]): Uint8Array {
  const length = content.reduce((sum, part) => sum + part.length, 0);
  const header = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >>> 8, length];
  const encoded = pack(Uint8Array.of(tag, ...header), ...content);
  for (const part of content) part.fill(0);
  return encoded;
}

/** An unsigned big-endian number as an INTEGER. */
export function integer(number: Uint8Array): Uint8Array {
  const digits = trimmed(number);
  return element(TAG.integer, pack(new Uint8Array(digits.length === 0 || digits[0] >= 0x80 ? 1 : 0), digits));
}

/** The version of a private key, which is 0. */
export function version(): Uint8Array {
  return Uint8Array.of(TAG.integer, 1, 0);
}

/** Whole bytes as a BIT STRING. */
export function bitString(bytes: Uint8Array): Uint8Array {
  return element(TAG.bits, pack(Uint8Array.of(0), bytes));
}

/** An OBJECT IDENTIFIER from its dotted form. */
export function objectId(dotted: string): Uint8Array {
  const [first, second, ...rest] = dotted.split('.').map(Number);
  const leading = (arc: number): number[] => (arc > 0 ? [...leading(arc >>> 7), 0x80 | (arc & 0x7f)] : []);
  const digits = [40 * first + second, ...rest].flatMap((arc) => [...leading(arc >>> 7), arc & 0x7f]);
  return Uint8Array.of(TAG.oid, digits.length, ...digits);
}

/** Views of the contents of consecutive elements that OpenSSL wrote. */
export function contents(encoded: Uint8Array): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let offset = 0; offset < encoded.length; ) {
    let length = encoded[offset + 1];
    offset += 2;
    if (length >= 0x80) {
      const end = offset + length - 0x80;
      for (length = 0; offset < end; offset++) length = length * 256 + encoded[offset];
    }
    found.push(encoded.subarray(offset, offset + length));
    offset += length;
  }
  return found;
}
