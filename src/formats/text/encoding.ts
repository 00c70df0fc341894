// From a file's bytes to its text.
import { decodeText } from '../../win32/text.js';

/** The encodings in which Windows tools save text. */
export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SAMPLE_BYTES = 4096;

/** UTF-16 without a byte-order mark shows in mostly Latin text as a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): TextEncoding | undefined {
  const units = Math.min(head.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    const [first, second] = [head[2 * unit], head[2 * unit + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (2 * little > units) return 'utf-16le';
  return 2 * big > units ? 'utf-16be' : undefined;
}

/** The encoding of a text file. `complete` is false when `head` is only its first part. */
export function detectTextEncoding(head: Uint8Array, complete = true): TextEncoding {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  const wide = unmarkedUtf16(head);
  if (wide) return wide;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: !complete });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** Decodes a file piece by piece, without its byte-order mark. A character may straddle two pieces. */
export function textStream(encoding: TextEncoding): (chunk: Uint8Array, last: boolean) => string {
  if (encoding === 'windows-1252') return (chunk) => decodeText(chunk, 'ansi');
  const decoder = new TextDecoder(encoding);
  return (chunk, last) => decoder.decode(chunk, { stream: !last });
}

/** A whole file as text, with no byte-order mark and `\n` for every line end. What is not Unicode is Windows-1252. */
export function decodeTextFile(bytes: Uint8Array): string {
  return textStream(detectTextEncoding(bytes))(bytes, true).replace(/\r\n?/g, '\n');
}
