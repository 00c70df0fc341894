// Reading a message in pieces of any size. The content passes through, and the rest is kept.
import { CRYPT_E_ASN1_EOD, CRYPT_E_INVALID_MSG_TYPE } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { Der, miscounted, TAGS, wrongTag } from '../asn1/der.js';
import { CONSTRUCTED, readHeader, writeHeader } from '../asn1/header.js';
import { BerStream, type Open, type Reading, TOP } from './ber-stream.js';
import { Gatherer } from './gatherer.js';
import { CIPHERTEXT_TAG, CONTENT_TYPES, checkBareTag, createMessage, isBare, type Message, SIDES } from './message.js';

/** How far a reader has come. At `content` the fields before the content are known, and at `done` all are. */
export type Progress = 'head' | 'content' | 'done';

/** The most fields that any type has on one side of its content. */
const MAX_FIELDS = 3;

/** Reads one message. After a failure it must not be used again. */
export class MessageReader {
  readonly message: Message;
  progress: Progress = 'head';
  /** The header of content that is embedded bare, which `update` leaves out like all others. */
  bareHeader: Uint8Array | undefined;
  readonly #stream = new BerStream();
  readonly #reading: Reading;
  #content = new Gatherer();

  /** With a `type` the input is the bare body of such a message, and with 0 a ContentInfo. */
  constructor(type = 0) {
    this.message = createMessage(type);
    this.#reading = type === 0 ? this.#contentInfo() : this.#body(TOP);
  }

  /**
   * Reads on, and returns the content that was in this piece, without tags and lengths: a view, unless BER has cut it
   * up. Whatever follows the message is ignored.
   */
  update(piece: Uint8Array): Uint8Array {
    this.#content = new Gatherer(piece.length);
    this.#stream.feed(piece);
    if (this.#reading.next().done) this.progress = 'done';
    this.#stream.feed(new Uint8Array(0));
    return this.#content.take();
  }

  *#field(parent: Open, tag?: number): Reading<Open> {
    return (yield* this.#stream.next(parent, tag)) ?? miscounted('few');
  }

  *#wholeField(parent: Open, tag: number): Reading<Der> {
    return Der.parse(yield* this.#stream.whole(yield* this.#field(parent, tag)));
  }

  *#close(element: Open): Reading {
    if (yield* this.#stream.next(element)) miscounted('many');
  }

  *#contentInfo(): Reading {
    const outer = yield* this.#field(TOP, TAGS.sequence);
    const oid = (yield* this.#wholeField(outer, TAGS.oid)).oid();
    const type = CONTENT_TYPES.indexOf(oid);
    if (type < 0) fail(CRYPT_E_INVALID_MSG_TYPE, `the content type ${oid} is none of PKCS #7's`);
    this.message.type = type;
    const explicit = yield* this.#field(outer, TAGS.context);
    yield* this.#body(explicit);
    yield* this.#close(explicit);
    yield* this.#close(outer);
  }

  *#body(parent: Open): Reading {
    const { message } = this;
    if (message.type === c.CMSG_DATA) return yield* this.#octets(yield* this.#field(parent), TAGS.octets);
    const { head, tail } =
      SIDES[message.type] ??
      fail(CRYPT_E_INVALID_MSG_TYPE, `message type ${message.type} is not data, signed, enveloped or hashed`);
    const body = yield* this.#field(parent, TAGS.sequence);
    message.version = (yield* this.#wholeField(body, TAGS.integer)).dword();

    // The content is in the first SEQUENCE, but for the one that names the digest of a hashed message.
    const fields = message.type === c.CMSG_HASHED ? [yield* this.#wholeField(body, TAGS.sequence)] : [];
    const inner = (yield* this.#fieldsUntil(body, fields, TAGS.sequence)) ?? miscounted('few');
    head.read(fields, message);
    if (fields.length > 0) miscounted('many');

    yield* this.#innerContentInfo(inner);
    yield* this.#fieldsUntil(body, fields);
    tail.read(fields, message);
    if (fields.length > 0) miscounted('many');
  }

  /** Adds whole fields to the list until one with `tag` starts, or the parent ends. */
  *#fieldsUntil(parent: Open, fields: Der[], tag?: number): Reading<Open | undefined> {
    for (;;) {
      const field = yield* this.#stream.next(parent);
      if (!field || field.tag === tag) return field;
      if (fields.push(Der.parse(yield* this.#stream.whole(field))) > MAX_FIELDS) miscounted('many');
    }
  }

  *#innerContentInfo(inner: Open): Reading {
    const { message } = this;
    const enveloped = message.type === c.CMSG_ENVELOPED;
    // A message that was read out before its first update may have an empty identifier here.
    const innerType = yield* this.#wholeField(inner, TAGS.oid);
    message.innerType = innerType.content.length > 0 ? innerType.oid() : '';
    if (enveloped) message.algorithms = [(yield* this.#wholeField(inner, TAGS.sequence)).raw];
    const holder = yield* this.#stream.next(inner);
    if (!holder) {
      this.progress = 'content';
      return;
    }
    if (enveloped) {
      yield* this.#octets(holder, CIPHERTEXT_TAG);
    } else {
      if (holder.tag !== TAGS.context) wrongTag(holder.tag, TAGS.context);
      yield* this.#embedded(yield* this.#field(holder));
      yield* this.#close(holder);
    }
    yield* this.#close(inner);
  }

  /** CMS puts any content in an OCTET STRING. PKCS #7 does so with data only, and embeds other types bare. */
  *#embedded(element: Open): Reading {
    const { message } = this;
    if (element.tag === (TAGS.octets | CONSTRUCTED) || !isBare({ ...message, contentTag: element.tag })) {
      return yield* this.#octets(element, TAGS.octets);
    }
    checkBareTag(message, element.tag);
    message.contentTag = element.tag;
    const whole = element.length === undefined ? Der.parse(yield* this.#stream.whole(element)).content : undefined;
    const length = element.length ?? whole?.length ?? 0;
    this.bareHeader = writeHeader(element.tag, length);
    this.progress = 'content';
    if (whole) this.#sink(whole);
    else yield* this.#stream.pass(length, this.#sink);
  }

  *#octets(element: Open, tag: number): Reading {
    if ((element.tag & ~CONSTRUCTED) !== tag) wrongTag(element.tag, tag);
    this.message.contentTag ??= tag;
    this.progress = 'content';
    const stream = this.#stream;
    if (element.tag === tag) return yield* stream.pass(element.length as number, this.#sink);
    for (let part = yield* stream.next(element); part; part = yield* stream.next(element)) {
      yield* this.#octets(part, TAGS.octets);
    }
  }

  readonly #sink = (bytes: Uint8Array): void => this.#content.add(bytes);
}

/** Reads a whole message. The content may be a view of the input. */
export function readMessage(bytes: Uint8Array, type = 0): { message: Message; content: Uint8Array } {
  const reader = new MessageReader(type);
  const content = reader.update(bytes);
  if (reader.progress !== 'done') fail(CRYPT_E_ASN1_EOD, `the message is ${bytes.length > 0 ? 'cut short' : 'empty'}`);
  return { message: reader.message, content };
}

/** Whether the bytes start as a ContentInfo does, and not as the bare body of a message. */
export function hasContentInfo(bytes: Uint8Array): boolean {
  const header = bytes[0] === TAGS.sequence ? readHeader(bytes) : undefined;
  return header !== undefined && bytes[header.body] === TAGS.oid;
}
