// S/MIME (RFC 8551): a message under mail headers, or content and its signature as the two parts of a multipart/signed.
// Text here has one character for each byte.

/** The headers of a mail or of one of its parts. */
export interface Entity {
  /** The media type, in small letters. */
  readonly type: string;
  readonly boundary: string | undefined;
  readonly isBase64: boolean;
  /** Where the body starts. */
  readonly body: number;
}

/** The headers that start the text, if it starts with some that state a type. */
export function readHeaders(text: string): Entity | undefined {
  const start = /^(?:\xef\xbb\xbf)?\s*(?=From |[\w-]+:)/.exec(text)?.[0].length;
  const end = start === undefined ? null : /\n[ \t]*\r?\n|\r\r(?!\n)/.exec(text.slice(start));
  if (start === undefined || !end) return undefined;
  const headers = text.slice(start, start + end.index).replace(/[\r\n]+[ \t]/g, ' ');
  const field = (name: string): string | undefined => new RegExp(`^${name}:(.*)`, 'im').exec(headers)?.[1].trim();
  const type = field('Content-Type');
  if (type === undefined) return undefined;
  const boundary = /;\s*boundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/i.exec(type);
  return {
    type: type.split(';')[0].trim().toLowerCase(),
    boundary: boundary?.[1] ?? boundary?.[2],
    isBase64: field('Content-Transfer-Encoding')?.toLowerCase() !== 'binary',
    body: start + end.index + end[0].length,
  };
}

/** The two parts of a multipart/signed. The line end before a boundary belongs to that. */
export function signedParts(text: string, { boundary, body }: Entity): [content: string, signature: string] {
  const literal = (boundary ?? '').replace(/\W/g, '\\$&');
  const marks = [];
  for (const mark of text.matchAll(new RegExp(`(?<=\\n)--${literal}(--)?[ \\t]*(\\r?\\n|$)`, 'g'))) {
    if (mark.index >= body && marks.push(mark) > 3) break;
  }
  if (boundary === undefined || marks.length !== 3 || !marks[2][1]) {
    throw new Error('the multipart/signed mail is cut short, or does not have just two parts');
  }
  const [first, second, last] = marks;
  const contentEnd = second.index - (text.endsWith(second[2], second.index) ? second[2].length : 1);
  return [
    text.slice(first.index + first[0].length, contentEnd),
    text.slice(second.index + second[0].length, last.index),
  ];
}
