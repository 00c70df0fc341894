// Writing a message: what goes before its content and what goes after, so that the content can stream in between.
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/messages.js';
import { Der, TAGS } from '../asn1/der.js';
import { CONSTRUCTED, writeHeader } from '../asn1/header.js';
import { CONTENT_TYPES, type Message, SIDES } from './message.js';

/** The bytes on either side of the content. */
export interface Frame {
  readonly prefix: Uint8Array;
  readonly suffix: Uint8Array;
}

/** One of the elements that hold the content, with its fields before and after. */
type Level = readonly [tag: number, before?: readonly Der[], after?: readonly Der[]];

const INDEFINITE = 0x80;
const END_OF_CONTENTS = new Uint8Array(2);
const NOTHING = new Uint8Array(0);

/** From the outside in. */
function levelsOf(message: Message, bare: boolean): Level[] {
  const { type, innerType, contentTag } = message;
  const levels: Level[] = bare ? [] : [[TAGS.sequence, [Der.oid(CONTENT_TYPES[type] as string)]], [TAGS.context]];
  const sides = SIDES[type];
  if (sides) {
    const enveloped = type === c.CMSG_ENVELOPED;
    levels.push(
      [TAGS.sequence, [Der.integer(message.version), ...sides.head.write(message)], sides.tail.write(message)],
      [
        TAGS.sequence,
        [
          innerType ? Der.oid(innerType) : Der.of(TAGS.oid, NOTHING),
          ...(enveloped ? [Der.parse(message.algorithms[0])] : []),
        ],
      ],
    );
    if (contentTag !== undefined && !enveloped) levels.push([TAGS.context]);
  }
  return contentTag === undefined ? levels : [...levels, [contentTag]];
}

/**
 * The frame for content of this length, in DER. Without a length it is BER, and each piece of content needs an OCTET
 * STRING header. A `bare` message has no ContentInfo.
 */
export function frameMessage(message: Message, length: number | undefined, bare = false): Frame {
  const raw = (fields: readonly Der[]): Uint8Array[] => fields.map((field) => field.raw);
  const contentLength = message.contentTag === undefined ? 0 : (length ?? 0);
  let prefix: Uint8Array = NOTHING;
  let suffix: Uint8Array = NOTHING;
  for (const [tag, before = [], after = []] of levelsOf(message, bare).reverse()) {
    prefix = pack(...raw(before), prefix);
    suffix = pack(suffix, ...raw(after), length === undefined ? END_OF_CONTENTS : NOTHING);
    const header =
      length === undefined
        ? Uint8Array.of(tag | CONSTRUCTED, INDEFINITE)
        : writeHeader(tag, prefix.length + contentLength + suffix.length);
    prefix = pack(header, prefix);
  }
  return { prefix, suffix };
}

/** A whole message in DER, as the parts to be joined. The content is left out if the message is detached. */
export function messageParts(message: Message, content: Uint8Array, bare = false): Uint8Array[] {
  const { prefix, suffix } = frameMessage(message, content.length, bare);
  return message.contentTag === undefined ? [prefix, suffix] : [prefix, content, suffix];
}
