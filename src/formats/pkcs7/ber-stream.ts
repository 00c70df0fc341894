// BER that arrives in pieces. Each reading is a generator, which yields when it needs the next piece.
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { MAX_DEPTH, MAX_DER_SIZE, wrongTag } from '../asn1/der.js';
import { type Header, readHeader } from '../asn1/header.js';
import { Gatherer } from './gatherer.js';

/** A reading that may have to wait for input. */
export type Reading<T = void> = Generator<void, T, void>;

/** An element whose header has been read. */
export interface Open {
  readonly tag: number;
  readonly length: number | undefined;
  /** The offset at which it ends; if its length is indefinite, that at which its parent does. */
  readonly end: number;
  readonly depth: number;
}

/** What holds the outermost element. */
export const TOP: Open = { tag: 0, length: undefined, end: Infinity, depth: 0 };

const LONGEST_HEADER = 12;
/** Only an indefinite length makes it necessary to walk over each element inside. */
const MAX_WALKED = 1 << 18;
const overrun = (): never => fail(CRYPT_E_ASN1_CORRUPT, 'an ASN.1 element is longer than the one that holds it');

/** A position in a stream of BER. */
export class BerStream {
  #piece: Uint8Array = new Uint8Array(0);
  #at = 0;
  #offset = 0;
  #kept = 0;
  #walked = 0;
  readonly #header = new Uint8Array(LONGEST_HEADER);
  #headerSize = 0;

  /** Gives the next piece. The last one must have been used up. */
  feed(piece: Uint8Array): void {
    this.#piece = piece;
    this.#at = 0;
  }

  /** The next element in `parent`, or undefined at its end. If `tag` is given, another is refused at its first byte. */
  *next(parent: Open, tag?: number): Reading<Open | undefined> {
    if (parent.length !== undefined && this.#offset === parent.end) return undefined;
    let header: Header | undefined;
    for (this.#headerSize = 0; !header; this.#offset++) {
      while (this.#at === this.#piece.length) yield;
      this.#header[this.#headerSize++] = this.#piece[this.#at++];
      if (tag !== undefined && this.#header[0] !== tag) wrongTag(this.#header[0], tag);
      header = readHeader(this.#header, 0, this.#headerSize);
    }
    const { length } = header;
    if (this.#offset + (length ?? 0) > parent.end) overrun();
    if (header.tag === 0 && length === 0 && this.#headerSize === 2 && parent.length === undefined) return undefined;
    if (parent.depth === MAX_DEPTH) fail(CRYPT_E_ASN1_CORRUPT, `the message is nested more than ${MAX_DEPTH} deep`);
    const end = length === undefined ? parent.end : this.#offset + length;
    return { tag: header.tag, length, end, depth: parent.depth + 1 };
  }

  /** Passes so many bytes to `sink`, as views of the pieces. */
  *pass(length: number, sink: (bytes: Uint8Array) => void): Reading {
    for (let left = length; left > 0; ) {
      while (this.#at === this.#piece.length) yield;
      const bytes = this.#piece.subarray(this.#at, this.#at + left);
      this.#at += bytes.length;
      this.#offset += bytes.length;
      left -= bytes.length;
      sink(bytes);
    }
  }

  /** A copy of the whole of the element that `next` has just given. All that is read so counts against the limits. */
  *whole(element: Open): Reading<Uint8Array> {
    const gathered = new Gatherer();
    yield* this.#copy(element, gathered);
    return gathered.take();
  }

  *#copy(element: Open, into: Gatherer): Reading {
    const keep = (bytes: Uint8Array): void => into.addCopy(bytes);
    this.#kept += this.#headerSize + (element.length ?? 0);
    if (this.#kept > MAX_DER_SIZE) {
      fail(CRYPT_E_ASN1_LARGE, `apart from its content the message is over the limit of ${MAX_DER_SIZE} bytes`);
    }
    if (++this.#walked > MAX_WALKED) {
      fail(CRYPT_E_ASN1_LARGE, `the message's fields of indefinite length hold over ${MAX_WALKED} elements`);
    }
    keep(this.#header.subarray(0, this.#headerSize));
    if (element.length !== undefined) return yield* this.pass(element.length, keep);
    for (let child = yield* this.next(element); child; child = yield* this.next(element))
      yield* this.#copy(child, into);
    keep(this.#header.subarray(0, 2));
  }
}
