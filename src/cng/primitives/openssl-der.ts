// Just enough DER to hand numbers to OpenSSL and take them back, in bytes that can be wiped. It never reads a user's file.
import { pack } from '../../win32/bytes.js';
import { trimmed } from '../numbers.js';

/** The tags in use. */
export const TAG = { integer: 0x02, bits: 0x03, octets: 0x04, oid: 0x06, sequence: 0x30 } as const;

function header(tag: number, length: number): number[] {
  return length < 0x80 ? [tag, length] : length < 0x100 ? [tag, 0x81, length] : [tag, 0x82, length >>> 8, length];
}

/** What stands before the digits of an unsigned INTEGER. */
function integerHeader(digits: Uint8Array): number[] {
  const needsSign = digits.length === 0 || digits[0] >= 0x80;
  return needsSign ? [...header(TAG.integer, digits.length + 1), 0] : header(TAG.integer, digits.length);
}

/** One element around its content, which is then wiped. */
export function element(tag: number, ...content: readonly Uint8Array[]): Uint8Array {
  const length = content.reduce((sum, part) => sum + part.length, 0);
  const encoded = pack(Uint8Array.from(header(tag, length)), ...content);
  for (const part of content) part.fill(0);
  return encoded;
}

/** An unsigned big-endian number as an INTEGER. */
export function integer(number: Uint8Array): Uint8Array {
  const digits = trimmed(number);
  return pack(Uint8Array.from(integerHeader(digits)), digits);
}

/** An RSAPublicKey. It is no secret, so it is built in Node's shared pool, which is quicker than new memory. */
export function rsaPublicKey(n: Uint8Array, e: Uint8Array): Buffer {
  const parts = [trimmed(n), trimmed(e)].flatMap((digits) => [Buffer.from(integerHeader(digits)), digits]);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([Buffer.from(header(TAG.sequence, length)), ...parts]);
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
