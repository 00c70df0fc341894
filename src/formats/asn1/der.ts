// ASN.1 through node-forge, as bytes and with Windows' error codes.
import type { asn1 as Forge } from 'node-forge';
import { trimmed } from '../../cng/numbers.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import {
  CRYPT_E_ASN1_BADTAG,
  CRYPT_E_ASN1_CORRUPT,
  CRYPT_E_ASN1_EOD,
  CRYPT_E_ASN1_ERROR,
  CRYPT_E_ASN1_LARGE,
} from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

/** The first bytes of the elements in use. `context` is `[0]`, constructed. */
export const TAGS = {
  integer: 2,
  bits: 3,
  octets: 4,
  null: 5,
  oid: 6,
  sequence: 0x30,
  set: 0x31,
  context: 0xa0,
} as const;

/** The most bytes that are parsed at once. node-forge takes 300 bytes of memory for the smallest element. */
export const MAX_DER_SIZE = 1 << 18;
const MAX_DEPTH = 32;
const MAX_OID_SIZE = 128;
const CLASS_BITS = 0xc0;
const CONSTRUCTED = 0x20;
const TYPE_BITS = 0x1f;

let loaded: typeof Forge | undefined;

function forge(): typeof Forge {
  loaded ??= (require('./forge.js') as typeof import('./forge.js')).asn1;
  return loaded;
}

/** Bytes as node-forge holds them: one character each. */
export const toBinary = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1');

/** The bytes of one of node-forge's strings. */
export function fromBinary(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  asBuffer(bytes).write(binary, 'latin1');
  return bytes;
}

function hexByte(tag: number): string {
  return `0x${tag.toString(16).padStart(2, '0')}`;
}

/** Refuses ASN.1, or a struct to be encoded, that is past the limit. */
export function tooLarge(): never {
  return fail(CRYPT_E_ASN1_LARGE, `the ASN.1 is over the limit of ${MAX_DER_SIZE} bytes`);
}

function wrongTag(actual: number, expected: number): never {
  return fail(CRYPT_E_ASN1_BADTAG, `the ASN.1 has the tag ${hexByte(actual)} where ${hexByte(expected)} belongs`);
}

/** One ASN.1 element. Each reading checks the tag, and fails with a `CRYPT_E_ASN1_*` code. */
export class Der {
  private constructor(private readonly node: Forge.Asn1) {}

  /** Parses BER, which must start with `tag` if that is given. Bytes after its end are ignored, unless it must be the `whole`. */
  static parse(bytes: Uint8Array, tag?: number, extent: 'start' | 'whole' = 'start'): Der {
    if (bytes.length === 0) fail(CRYPT_E_ASN1_EOD, 'the ASN.1 is empty');
    if (tag !== undefined && bytes[0] !== tag) wrongTag(bytes[0], tag);
    if (bytes.length > MAX_DER_SIZE || bytes[1] > 0x84) tooLarge();
    const options = { strict: true, parseAllBytes: extent === 'whole', decodeBitStrings: false, maxDepth: MAX_DEPTH };
    const { fromDer } = forge();
    try {
      // The published types know only the older form of this argument.
      return new Der(fromDer(toBinary(bytes), options as never));
    } catch (error) {
      const { message } = error as Error;
      if (message.startsWith('Too few bytes')) return fail(CRYPT_E_ASN1_EOD, 'the ASN.1 is cut short');
      return fail(CRYPT_E_ASN1_CORRUPT, `the ASN.1 is malformed, or nested more than ${MAX_DEPTH} deep`);
    }
  }

  /** An element of bytes, or of other elements. */
  static of(tag: number, content: Uint8Array | readonly Der[]): Der {
    if (content.length > MAX_DER_SIZE) tooLarge();
    const value = 'byteLength' in content ? toBinary(content) : content.map(({ node }) => node);
    return new Der(forge().create(tag & CLASS_BITS, tag & TYPE_BITS, (tag & CONSTRUCTED) !== 0, value));
  }

  /** A SEQUENCE. */
  static sequence(...items: readonly Der[]): Der {
    return Der.of(TAGS.sequence, items);
  }

  /** A NULL. */
  static null(): Der {
    return Der.of(TAGS.null, new Uint8Array(0));
  }

  /** An INTEGER, from an unsigned big-endian number or a `DWORD`. */
  static integer(number: Uint8Array | number): Der {
    const digits = trimmed(typeof number === 'number' ? pack(number).reverse() : number);
    return Der.of(TAGS.integer, digits.length === 0 || digits[0] >= 0x80 ? pack(new Uint8Array(1), digits) : digits);
  }

  /** An OBJECT IDENTIFIER. */
  static oid(dotted: string): Der {
    const wellFormed = dotted.length <= MAX_OID_SIZE && /^(?:[01]\.[1-3]?\d|2\.\d+)(?:\.\d+)*$/.test(dotted);
    if (!wellFormed || dotted.split('.').some((arc) => Number(arc) > 0xffffffff)) {
      fail(CRYPT_E_ASN1_ERROR, 'pszObjId is not an object identifier in dotted form');
    }
    return Der.of(TAGS.oid, fromBinary(forge().oidToDer(dotted).getBytes()));
  }

  /** The element's first byte. */
  get tag(): number {
    return this.node.tagClass | this.node.type | (this.node.constructed ? CONSTRUCTED : 0);
  }

  /** The element in DER. */
  encode(): Uint8Array {
    return fromBinary(forge().toDer(this.node).getBytes());
  }

  /** The elements inside, of which there must be from `min` to `max`. */
  items(min = 0, max = Infinity, tag: number = TAGS.sequence): Der[] {
    if (this.tag !== tag) wrongTag(this.tag, tag);
    const nodes = this.node.value as Forge.Asn1[];
    if (nodes.length < min || nodes.length > max) {
      fail(CRYPT_E_ASN1_CORRUPT, `an ASN.1 structure has too ${nodes.length < min ? 'few' : 'many'} fields`);
    }
    return nodes.map((node) => new Der(node));
  }

  /** What an explicit `[0]` holds. */
  explicit(): Der {
    return this.items(1, 1, TAGS.context)[0];
  }

  /** The content of a primitive element. BER may have cut it into OCTET STRINGs. */
  bytes(tag: number = TAGS.octets): Uint8Array {
    return fromBinary(this.#binary(tag));
  }

  #binary(tag: number): string {
    if (this.tag === tag) return this.node.value as string;
    if (this.tag !== (tag | CONSTRUCTED)) wrongTag(this.tag, tag);
    return this.items(0, Infinity, this.tag)
      .map((piece) => piece.#binary(TAGS.octets))
      .join('');
  }

  /** An INTEGER, big-endian. The sign is ignored, since old software often left out the zero byte that keeps it positive. */
  unsigned(): Uint8Array {
    return trimmed(this.bytes(TAGS.integer));
  }

  /** An INTEGER of at most 32 bits. */
  dword(): number {
    const digits = this.unsigned();
    if (digits.length > 4) fail(CRYPT_E_ASN1_LARGE, 'an ASN.1 integer does not fit in 32 bits');
    return digits.reduce((value, digit) => value * 256 + digit, 0);
  }

  /** An OBJECT IDENTIFIER in dotted form. */
  oid(): string {
    const content = this.#binary(TAGS.oid);
    if (content.length > 0 && content.length <= MAX_OID_SIZE) {
      const { derToOid } = forge();
      try {
        return derToOid(content as never);
      } catch {}
    }
    return fail(CRYPT_E_ASN1_CORRUPT, 'an ASN.1 object identifier is malformed');
  }

  /** An AlgorithmIdentifier. */
  algorithm(): { oid: string; parameters: Der | undefined } {
    const [oid, parameters] = this.items(1, 2);
    return { oid: oid.oid(), parameters };
  }
}
