// ASN.1 elements as views of the bytes that they were read from, with Windows' error codes. BER is read, DER is written.
import { trimmed } from '../../cng/numbers.js';
import { asBuffer, copy, pack } from '../../win32/bytes.js';
import {
  CRYPT_E_ASN1_BADTAG,
  CRYPT_E_ASN1_CORRUPT,
  CRYPT_E_ASN1_EOD,
  CRYPT_E_ASN1_LARGE,
} from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import { CONSTRUCTED, type Header, readHeader, writeHeader } from './header.js';
import { decodeOid, encodeOid } from './oid.js';

/** The first bytes of the elements in use. `context` is `[0]`, constructed. */
export const TAGS = {
  boolean: 1,
  integer: 2,
  bits: 3,
  octets: 4,
  null: 5,
  oid: 6,
  enumerated: 0x0a,
  utcTime: 0x17,
  generalizedTime: 0x18,
  sequence: 0x30,
  set: 0x31,
  context: 0xa0,
} as const;

/** The most elements that are read from one input. Each reading counts, and what nobody opens does not. */
export const MAX_ELEMENTS = 1 << 20;
/** The most bytes of ASN.1 that are gathered from a stream. */
export const MAX_DER_SIZE = 1 << 26;
/** How deep elements may lie inside one another. */
export const MAX_DEPTH = 32;

const hexByte = (tag: number): string => `0x${tag.toString(16).padStart(2, '0')}`;
const cutShort = (): never => fail(CRYPT_E_ASN1_EOD, 'the ASN.1 is cut short');
const tooDeep = (): never => fail(CRYPT_E_ASN1_CORRUPT, `the ASN.1 is nested more than ${MAX_DEPTH} deep`);

/** Refuses a structure for the number of its fields. */
export function miscounted(how: 'few' | 'many'): never {
  return fail(CRYPT_E_ASN1_CORRUPT, `an ASN.1 structure has too ${how} fields`);
}

/** Refuses an element that is of another type than its place asks for. */
export function wrongTag(actual: number, expected: number): never {
  return fail(CRYPT_E_ASN1_BADTAG, `the ASN.1 has the tag ${hexByte(actual)} where ${hexByte(expected)} belongs`);
}

/** What `read` gives, or undefined where it refuses its input. A fault of our own is thrown on. */
export function unlessMalformed<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

/** Where content of indefinite length ends, before its two zero bytes. */
function indefiniteEnd(bytes: Uint8Array, body: number, limit: number): number {
  let open = 1;
  for (let at = body; ; ) {
    const { tag, body: next, length } = readHeader(bytes, at, limit) ?? cutShort();
    if (tag === 0 && length === 0 && next === at + 2 && --open === 0) return at;
    if (length === undefined && ++open > MAX_DEPTH) tooDeep();
    at = next + (length ?? 0);
  }
}

/** `pack` for lists too long to spread. */
export function join(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** What the elements of one input share. */
interface Source {
  readonly bytes: Buffer;
  elements: number;
}

/**
 * One ASN.1 element. What it holds is read when it is asked for: each reading checks the tag, and fails with a
 * `CRYPT_E_ASN1_*` code. The input must not change while the element or a view of it is in use.
 */
export class Der {
  /** The element's first byte. */
  readonly tag: number;
  readonly #body: number;
  readonly #bodyEnd: number;
  readonly #end: number;

  private constructor(
    private readonly source: Source,
    private readonly start: number,
    limit: number,
    private readonly depth: number,
  ) {
    if (++source.elements > MAX_ELEMENTS) fail(CRYPT_E_ASN1_LARGE, `the ASN.1 has over ${MAX_ELEMENTS} elements`);
    if (depth > MAX_DEPTH) tooDeep();
    const { tag, body, length }: Header = readHeader(source.bytes, start, limit) ?? cutShort();
    this.tag = tag;
    this.#body = body;
    this.#bodyEnd = length === undefined ? indefiniteEnd(source.bytes, body, limit) : body + length;
    this.#end = this.#bodyEnd + (length === undefined ? 2 : 0);
    if (this.#end > limit) cutShort();
  }

  /** Reads BER, which must start with `tag` if that is given. Bytes after its end are ignored, unless it must be the `whole`. */
  static parse(bytes: Uint8Array, tag?: number, extent: 'start' | 'whole' = 'start'): Der {
    if (bytes.length === 0) fail(CRYPT_E_ASN1_EOD, 'the ASN.1 is empty');
    if (tag !== undefined && bytes[0] !== tag) wrongTag(bytes[0], tag);
    const element = new Der({ bytes: asBuffer(bytes), elements: 0 }, 0, bytes.length, 0);
    if (extent === 'whole' && element.#end < bytes.length) fail(CRYPT_E_ASN1_CORRUPT, 'other bytes follow the ASN.1');
    return element;
  }

  /** An element of bytes, or of other elements. */
  static of(tag: number, content: Uint8Array | readonly Der[]): Der {
    const parts = 'byteLength' in content ? [content] : content.map(({ raw }) => raw);
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    return Der.parse(join([writeHeader(tag, length), ...parts]));
  }

  /** A SEQUENCE. */
  static sequence(...items: readonly Der[]): Der {
    return Der.of(TAGS.sequence, items);
  }

  /** A SET OF, whose members DER puts in the order of their encodings. */
  static setOf(members: readonly Der[], tag: number = TAGS.set): Der {
    return Der.of(tag, join(members.map(({ raw }) => raw).sort(Buffer.compare)));
  }

  /** A NULL. */
  static null(): Der {
    return Der.of(TAGS.null, []);
  }

  /** An INTEGER, from an unsigned big-endian number or a `DWORD`. */
  static integer(number: Uint8Array | number): Der {
    const digits = trimmed(typeof number === 'number' ? pack(number).reverse() : number);
    return Der.of(TAGS.integer, digits.length === 0 || digits[0] >= 0x80 ? pack(new Uint8Array(1), digits) : digits);
  }

  /** An OBJECT IDENTIFIER. */
  static oid(dotted: string): Der {
    return Der.of(TAGS.oid, encodeOid(dotted));
  }

  /** A view of the whole element as it stood in the input. */
  get raw(): Buffer {
    return this.source.bytes.subarray(this.start, this.#end);
  }

  /** A view of what follows the header, whatever the tag is. */
  get content(): Buffer {
    return this.source.bytes.subarray(this.#body, this.#bodyEnd);
  }

  /** A copy of `raw`. */
  encode(): Uint8Array {
    return copy(this.raw);
  }

  /** The element inside that comes after `previous`, or without that the first. */
  next(previous: Der | undefined): Der | undefined {
    const at = previous ? previous.#end : this.#body;
    return at < this.#bodyEnd ? new Der(this.source, at, this.#bodyEnd, this.depth + 1) : undefined;
  }

  /** Refuses anything inside that comes after `last`, without reading it. */
  endsWith(last: Der | undefined): void {
    if ((last ? last.#end : this.#body) < this.#bodyEnd) miscounted('many');
  }

  /** The elements inside, of which there must be from `min` to `max`. */
  items(min = 0, max = Infinity, tag: number = TAGS.sequence): Der[] {
    if (this.tag !== tag) wrongTag(this.tag, tag);
    const items: Der[] = [];
    for (let item: Der | undefined; items.length < max; items.push(item)) {
      item = this.next(item);
      if (!item) break;
    }
    this.endsWith(items.at(-1));
    return items.length < min ? miscounted('few') : items;
  }

  /** What an explicit tag holds. */
  explicit(tag: number = TAGS.context): Der {
    return this.items(1, 1, tag)[0];
  }

  /** The content of a primitive element: a view, unless BER has cut it into OCTET STRINGs. */
  view(tag: number = TAGS.octets): Buffer {
    if (this.tag === tag && !(tag & CONSTRUCTED)) return this.content;
    if (this.tag !== (tag | CONSTRUCTED)) wrongTag(this.tag, tag);
    return asBuffer(join(this.items(0, Infinity, this.tag).map((piece) => piece.view())));
  }

  /** A copy of `view`. */
  bytes(tag: number = TAGS.octets): Uint8Array {
    return copy(this.view(tag));
  }

  /** An INTEGER, big-endian. The sign is ignored, since old software often left out the zero byte that keeps it positive. */
  unsigned(): Uint8Array {
    return trimmed(this.bytes(TAGS.integer));
  }

  /** An INTEGER of at most 32 bits. */
  dword(tag: number = TAGS.integer): number {
    const digits = trimmed(this.view(tag));
    if (digits.length > 4) fail(CRYPT_E_ASN1_LARGE, 'an ASN.1 integer does not fit in 32 bits');
    return digits.reduce((value, digit) => value * 256 + digit, 0);
  }

  /** An OBJECT IDENTIFIER in dotted form. */
  oid(): string {
    return decodeOid(this.view(TAGS.oid));
  }

  /** An AlgorithmIdentifier. */
  algorithm(): { oid: string; parameters: Der | undefined } {
    const [oid, parameters] = this.items(1, 2);
    return { oid: oid.oid(), parameters };
  }
}
