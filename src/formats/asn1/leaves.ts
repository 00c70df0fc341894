// The types that hold no others, between their ASN.1 and what Windows' structs have for them.
import type { filled } from '../../generated/structs.js';
import { asBuffer, copy, pack, reversed } from '../../win32/bytes.js';
import { CERT_RDN_BMP_STRING, CERT_RDN_IA5_STRING } from '../../win32/constants/encoding.js';
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_LARGE, CRYPT_E_INVALID_IA5_STRING } from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import type { FileTime } from '../../win32/filetime.js';
import type { Leaf } from '../../win32/signatures/asn1.js';
import { untilNul } from '../../win32/text.js';
import { bytesOf, dataBlob } from './blobs.js';
import { Der, TAGS } from './der.js';
import { CONSTRUCTED } from './header.js';
import { decodeOid, encodeOid } from './oid.js';
import { decodeValue, encodeValue, textOf, textValue } from './strings.js';
import { decodeTime, encodeTime } from './time.js';

/** One type's two directions. Values have every field set. */
export interface Codec<Value = unknown> {
  /** The tags that it may have; none for any. */
  readonly tags: readonly number[];
  /** The element's tag is already checked. Under IMPLICIT it is none of `tags`. */
  decode(element: Der): Value;
  /** Gives undefined where the value is an empty blob that should hold an encoding. */
  encode(value: Value): Der | undefined;
  /** What the struct has when the field is absent. */
  absent(): Value;
  isAbsent(value: Value): boolean;
}

/** A string that its type cannot hold. `place` is the index of the character, then those of the lists around it. */
export class BadCharacter extends Failure {
  constructor(
    code: number,
    readonly place: number[],
  ) {
    super(code, `character ${place[0]} of a string is not one that its ASN.1 type has`);
  }
}

const NOTHING = new Uint8Array(0);
const IA5 = 0x16;
const BMP = 0x1e;
/** IA5String, VisibleString, BMPString and UTF8String. */
const DISPLAY_TAGS = [IA5, 0x1a, BMP, 0x0c];
const malformed = (type: string): never => fail(CRYPT_E_ASN1_CORRUPT, `an ASN.1 ${type} is malformed`);

/** A two's complement number without the leading bytes that only repeat its sign. */
export function shortestSigned(digits: Uint8Array): Uint8Array {
  let start = 0;
  while (start + 1 < digits.length && digits[start] === (digits[start + 1] < 0x80 ? 0 : 0xff)) start++;
  return digits.subarray(start);
}

/** A type whose absence is one plain value. */
function plain<Value>(
  none: Value,
  tags: number[],
  decode: Codec<Value>['decode'],
  encode: Codec<Value>['encode'],
): Codec<Value> {
  return { tags, decode, encode, absent: () => none, isAbsent: (value) => value === none };
}

function blob(
  tags: number[],
  decode: (element: Der) => Uint8Array,
  encode: (bytes: Uint8Array) => Der | undefined,
): Codec<filled.CRYPT_DATA_BLOB> {
  return {
    tags,
    decode: (element) => dataBlob(decode(element)),
    encode: (value) => encode(bytesOf(value)),
    absent: dataBlob,
    isAbsent: ({ cbData }) => cbData === 0,
  };
}

const whole = (...tags: number[]): Codec =>
  blob(
    tags,
    ({ raw }) => raw,
    (bytes) => (bytes.length > 0 ? Der.parse(bytes) : undefined),
  );

function signed({ content }: Der): number {
  if (content.length > 4) fail(CRYPT_E_ASN1_LARGE, 'an ASN.1 integer does not fit in 32 bits');
  return content.length > 0 ? content.readIntBE(0, content.length) : 0;
}

/** The first `count` bits of these bytes, with the rest of the last byte cleared. */
function firstBits(bytes: Uint8Array, count: number): filled.CRYPT_BIT_BLOB {
  const cUnusedBits = -count & 7;
  const kept = cUnusedBits > 0 ? copy(bytes.subarray(0, Math.ceil(count / 8))) : bytes.subarray(0, count / 8);
  if (cUnusedBits > 0) kept[kept.length - 1] &= 0xff << cUnusedBits;
  return { ...dataBlob(kept), cUnusedBits };
}

function bitString(dropsZeros: boolean): Codec<filled.CRYPT_BIT_BLOB> {
  return {
    tags: [TAGS.bits],
    decode({ content }) {
      if (content[0] > 7) malformed('bit string');
      return firstBits(content.subarray(1), content.length > 1 ? 8 * (content.length - 1) - content[0] : 0);
    },
    encode(value) {
      const bytes = bytesOf(value);
      let count = Math.max(0, 8 * bytes.length - value.cUnusedBits);
      while (dropsZeros && count > 0 && !(bytes[(count - 1) >>> 3] & (0x80 >>> ((count - 1) & 7)))) count--;
      const bits = firstBits(bytes, count);
      return Der.of(TAGS.bits, pack(Uint8Array.of(bits.cUnusedBits), bytesOf(bits)));
    },
    absent: () => firstBits(NOTHING, 0),
    isAbsent: ({ cbData }) => cbData === 0,
  };
}

function time(tag?: number): Codec<FileTime> {
  return {
    tags: tag ? [tag] : [TAGS.utcTime, TAGS.generalizedTime],
    decode: (element) => decodeTime(element, tag),
    encode: (value) => encodeTime(value, tag),
    absent: () => ({ dwLowDateTime: 0, dwHighDateTime: 0 }),
    isAbsent: ({ dwLowDateTime, dwHighDateTime }) => dwLowDateTime === 0 && dwHighDateTime === 0,
  };
}

function string(
  tags: number[],
  decode: (element: Der) => string,
  encode: (text: string) => Der | undefined,
): Codec<string | null> {
  return plain<string | null>(null, tags, decode, (value) => encode(untilNul(value ?? '')));
}

const anyText = (element: Der): string => textOf(decodeValue(element));
const textAs = (type: number) => (text: string) => encodeValue(textValue(type, text));

function ia5(text: string): Der {
  const place = text.search(/[^\0-\x7f]/);
  if (place >= 0) throw new BadCharacter(CRYPT_E_INVALID_IA5_STRING, [place]);
  return Der.of(IA5, Buffer.from(text));
}

/** The codec of each leaf. */
export const LEAF_CODECS: Record<Leaf, Codec> = {
  boolean: plain(
    false,
    [TAGS.boolean],
    ({ content }) => (content.length === 1 ? content[0] !== 0 : malformed('boolean')),
    (value) => Der.of(TAGS.boolean, Uint8Array.of(value ? 0xff : 0)),
  ),
  dword: plain(0, [TAGS.integer], (element) => element.dword(element.tag), Der.integer),
  int: plain(0, [TAGS.integer], signed, (value) => Der.of(TAGS.integer, shortestSigned(pack(value).reverse()))),
  // The struct has an `int`, whose bits are encoded as unsigned (seen in Wine).
  enumerated: plain(
    0,
    [TAGS.enumerated],
    (element) => element.dword(element.tag) | 0,
    (value) => Der.of(TAGS.enumerated, Der.integer(value).content),
  ),
  integer: blob(
    [TAGS.integer],
    ({ content }) => reversed(content),
    (bytes) => Der.of(TAGS.integer, shortestSigned(reversed(bytes))),
  ),
  unsigned: blob(
    [TAGS.integer],
    ({ content }) => reversed(content.subarray(content.length > 1 && content[0] === 0 ? 1 : 0)),
    (bytes) => Der.integer(reversed(bytes)),
  ),
  octets: blob(
    [TAGS.octets, TAGS.octets | CONSTRUCTED],
    (element) => element.view(element.tag),
    (bytes) => Der.of(TAGS.octets, bytes),
  ),
  block: {
    tags: [TAGS.octets],
    decode: ({ content }) => (content.length === 8 ? content : malformed('IV')),
    encode: (bytes) => Der.of(TAGS.octets, bytes as Uint8Array),
    absent: () => asBuffer(new Uint8Array(8)),
    isAbsent: () => false,
  },
  bits: bitString(false),
  namedBits: bitString(true),
  // Windows writes an identifier that is NULL or empty as an element with no content, and reads that back.
  oid: string(
    [TAGS.oid],
    ({ content }) => (content.length > 0 ? decodeOid(content) : ''),
    (dotted) => Der.of(TAGS.oid, dotted ? encodeOid(dotted) : NOTHING),
  ),
  time: time(),
  utcTime: time(TAGS.utcTime),
  generalizedTime: time(TAGS.generalizedTime),
  ia5: string([IA5], ({ content }) => content.toString('latin1'), ia5),
  bmp: string([BMP], anyText, textAs(CERT_RDN_BMP_STRING)),
  displayText: string(DISPLAY_TAGS, anyText, textAs(CERT_RDN_BMP_STRING)),
  ansiText: string(DISPLAY_TAGS, anyText, textAs(CERT_RDN_IA5_STRING)),
  any: whole(),
  encoded: whole(TAGS.sequence),
};
