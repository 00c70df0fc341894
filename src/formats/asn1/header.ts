// The tag and length that start every ASN.1 element (X.690, 8.1).
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

/** The bit of a tag which says that the content is other elements. */
export const CONSTRUCTED = 0x20;
const TYPE_BITS = 0x1f;
const MORE = 0x80;
const MAX_TAG_BYTES = 5;
const MAX_LENGTH_BYTES = 4;

/** An element's header. */
export interface Header {
  /** The first byte. */
  readonly tag: number;
  /** Where the content starts. */
  readonly body: number;
  /** The content's length, or undefined for BER's indefinite one, which two zero bytes end. */
  readonly length: number | undefined;
}

/** The header at `start`, or undefined if the bytes end before it does. */
export function readHeader(bytes: Uint8Array, start = 0, end = bytes.length): Header | undefined {
  const tag = bytes[start];
  let at = start + 1;
  if ((tag & TYPE_BITS) === TYPE_BITS) {
    while (at < end && bytes[at++] & MORE) {
      if (at - start > MAX_TAG_BYTES) fail(CRYPT_E_ASN1_LARGE, 'an ASN.1 tag does not fit in 32 bits');
    }
  }
  if (at >= end) return undefined;
  const first = bytes[at++];
  if (first < MORE) return { tag, body: at, length: first };
  if (first === MORE) {
    if (!(tag & CONSTRUCTED)) fail(CRYPT_E_ASN1_CORRUPT, 'a primitive ASN.1 element has no length');
    return { tag, body: at, length: undefined };
  }
  if (first - MORE > MAX_LENGTH_BYTES) fail(CRYPT_E_ASN1_LARGE, 'an ASN.1 length does not fit in 32 bits');
  const body = at + first - MORE;
  if (body > end) return undefined;
  let length = 0;
  while (at < body) length = length * 256 + bytes[at++];
  return { tag, body, length };
}

/** The header of an element with so many bytes of content, in DER. */
export function writeHeader(tag: number, length: number): Uint8Array {
  if (length < MORE) return Uint8Array.of(tag, length);
  const digits: number[] = [];
  for (let rest = length; rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256);
  return Uint8Array.of(tag, MORE + digits.length, ...digits);
}
