// The values in names: ASN.1's string types, Windows' numbers for them, and their text.
import { isUtf8 } from 'node:buffer';
import type { filled } from '../../generated/structs.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { CRYPT_E_ASN1_CHOICE, CRYPT_E_ASN1_CORRUPT, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { bytesOf, dataBlob } from './blobs.js';
import { Der } from './der.js';
import { CONSTRUCTED } from './header.js';

/** The tag of each `CERT_RDN_*` type, from `CERT_RDN_OCTET_STRING` on. */
const VALUE_TAGS = [-1, -1, 0x04, 0x12, 0x13, 0x14, 0x15, 0x16, 0x19, 0x1a, 0x1b, 0x1c, 0x1e, 0x0c];
const MAX_CODE_POINT = 0x10ffff;

/** A copy with each character of `size` bytes in the other byte order. Bytes left over are dropped. */
function swapped(bytes: Uint8Array, size: 2 | 4): Buffer {
  const whole = asBuffer(copy(bytes.subarray(0, bytes.length - (bytes.length % size))));
  return size === 2 ? whole.swap16() : whole.swap32();
}

/** The size of a character in the struct, where that is not the encoded bytes as they are. */
const WIDTHS: Partial<Record<number, 2 | 4>> = { [c.CERT_RDN_BMP_STRING]: 2, [c.CERT_RDN_UNIVERSAL_STRING]: 4 };

/** A value as Windows' structs hold it: wide characters are little-endian, and UTF-8 has become UTF-16. */
export function decodeValue(element: Der): filled.CERT_NAME_VALUE {
  const dwValueType = VALUE_TAGS.indexOf(element.tag & ~CONSTRUCTED);
  if (dwValueType < 0) return { dwValueType: c.CERT_RDN_ENCODED_BLOB, Value: dataBlob(element.raw) };
  const content = element.view(VALUE_TAGS[dwValueType]);
  if (dwValueType === c.CERT_RDN_UTF8_STRING) {
    return { dwValueType, Value: dataBlob(Buffer.from(content.toString(), 'utf16le')) };
  }
  const width = WIDTHS[dwValueType];
  if (width && content.length % width) fail(CRYPT_E_ASN1_CORRUPT, 'an ASN.1 string ends inside a character');
  return { dwValueType, Value: dataBlob(width ? swapped(content, width) : content) };
}

/** The encoding of a value, or undefined for an encoded one that is empty. */
export function encodeValue({ dwValueType, Value }: filled.CERT_NAME_VALUE): Der | undefined {
  const type = dwValueType & c.CERT_RDN_TYPE_MASK;
  const bytes = bytesOf(Value);
  if (type === c.CERT_RDN_ANY_TYPE) fail(E_INVALIDARG, 'CERT_RDN_ANY_TYPE is only for the X509_UNICODE_ types');
  if (type === c.CERT_RDN_ENCODED_BLOB) return bytes.length > 0 ? Der.parse(copy(bytes)) : undefined;
  const tag = VALUE_TAGS[type] ?? fail(CRYPT_E_ASN1_CHOICE, `dwValueType is ${type}, which is no CERT_RDN_ type`);
  if (type === c.CERT_RDN_UTF8_STRING) return Der.of(tag, Buffer.from(bytes.toString('utf16le')));
  const width = WIDTHS[type];
  return Der.of(tag, width ? swapped(bytes, width) : bytes);
}

/** Whether a `CERT_RDN_*` type is one of characters. */
export const isText = (type: number): boolean => type > c.CERT_RDN_OCTET_STRING && type < VALUE_TAGS.length;

/** The text of a value whose type is one of characters. A T61 string is UTF-8 if it can be, unless that is turned off. */
export function textOf({ dwValueType, Value }: filled.CERT_NAME_VALUE, triesUtf8 = true): string {
  const bytes = bytesOf(Value);
  switch (dwValueType & c.CERT_RDN_TYPE_MASK) {
    case c.CERT_RDN_BMP_STRING:
    case c.CERT_RDN_UTF8_STRING:
      return bytes.toString('utf16le');
    case c.CERT_RDN_UNIVERSAL_STRING:
      return Array.from({ length: bytes.length >>> 2 }, (_, index) => bytes.readUInt32LE(4 * index))
        .map((point) => String.fromCodePoint(point > MAX_CODE_POINT ? 0xfffd : point))
        .join('');
    case c.CERT_RDN_T61_STRING:
      return bytes.toString(triesUtf8 && isUtf8(bytes) ? 'utf8' : 'latin1');
    default:
      return bytes.toString('latin1');
  }
}

/** A text as a value of a type of characters. One that does not fit a T61 string's bytes goes into it as UTF-8. */
export function textValue(dwValueType: number, text: string): filled.CERT_NAME_VALUE {
  if (dwValueType === c.CERT_RDN_UNIVERSAL_STRING) {
    const points = Uint32Array.from(text, (character) => character.codePointAt(0) as number);
    return { dwValueType, Value: dataBlob(new Uint8Array(points.buffer)) };
  }
  const isWide = dwValueType === c.CERT_RDN_BMP_STRING || dwValueType === c.CERT_RDN_UTF8_STRING;
  const needsUtf8 = dwValueType === c.CERT_RDN_T61_STRING && /[\u0100-\uffff]/.test(text);
  return { dwValueType, Value: dataBlob(Buffer.from(text, isWide ? 'utf16le' : needsUtf8 ? 'utf8' : 'latin1')) };
}
