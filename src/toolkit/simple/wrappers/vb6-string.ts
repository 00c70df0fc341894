// Ciphertext that a program kept in a String: each byte became a character of the ANSI code page, and was saved as Unicode.
import { CODE_PAGE_NAMES, decodeCodePage } from '../../../formats/text/code-pages.js';
import { type TextEncoding, textStream } from '../../../formats/text/encoding.js';
import { decodeText } from '../../../win32/text.js';
import { badFormat, type Converter, converterOf } from '../converter.js';
import { badRecipe } from '../errors.js';
import { encodeExactly, encodingName } from '../password.js';

/** Random bytes this long are valid UTF-8 less than once in a million times. */
export const EVIDENT_TEXT = 24;

const SAVED_AS: Readonly<Record<string, TextEncoding>> = { utf16le: 'utf-16le', utf8: 'utf-8', utf16be: 'utf-16be' };
const OTHER_PAGES = CODE_PAGE_NAMES.filter((page) => /^cp(?:874|125[^2])$/.test(page));
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function parse(given: unknown): { savedAs: string; characters: string; page: string } {
  const [savedAs, page = 'ansi', extra] = typeof given === 'string' ? given.split(',').map(encodingName) : [];
  if (!Object.hasOwn(SAVED_AS, savedAs) || extra !== undefined || !['ansi', ...OTHER_PAGES].includes(page)) {
    badRecipe(
      'a VB6 string is saved as utf16le, utf16be or utf8; a single-byte code page may follow, as in utf8,cp1251',
    );
  }
  return {
    savedAs,
    page,
    characters: page === 'ansi' ? decodeText(ALL_BYTES, 'ansi') : decodeCodePage(ALL_BYTES, page),
  };
}

/** Reads text in pieces. The result is undefined if a character stands for no byte. */
function reader(format: unknown): (data: Uint8Array, isLast: boolean) => Uint8Array | undefined {
  const { savedAs, characters, page } = parse(format);
  const bytesByUnit = new Int16Array(0x10000).fill(-1);
  // ChrW and .NET's Latin-1 take each byte for the character of that number.
  if (page === 'ansi') bytesByUnit.set(ALL_BYTES);
  for (const byte of ALL_BYTES) bytesByUnit[characters.charCodeAt(byte)] = byte;
  const decode = textStream(SAVED_AS[savedAs]);
  return (data, isLast) => {
    const text = decode(data, isLast);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const byte = bytesByUnit[text.charCodeAt(index)];
      if (byte < 0) return undefined;
      bytes[index] = byte;
    }
    return bytes;
  };
}

/** Turns such text back into its bytes. */
export function fromVb6String(format: unknown): Converter {
  const read = reader(format);
  return converterOf(
    (data, isLast) =>
      read(data, isLast) ??
      badFormat(
        'the text has a character that stands for no byte: it has another encoding or code page, or lost bytes',
      ),
  );
}

/** Writes bytes as such text, with no byte-order mark. */
export function toVb6String(format: unknown): Converter {
  const { savedAs, characters } = parse(format);
  return converterOf(
    (data) => encodeExactly(Array.from(data, (byte) => characters[byte]).join(''), savedAs) as Uint8Array,
  );
}

/** The formats in which the start of a file is such text, the likeliest first. Plain ASCII is not counted. */
export function vb6Formats(head: Uint8Array): string[] {
  const start = head.subarray(0, 4096);
  const fits = (format: string): boolean => reader(format)(start, false)?.some((byte) => byte >= 0x80) ?? false;
  return Object.keys(SAVED_AS).flatMap((savedAs) => {
    // No single-byte page has a character from U+2600 on, but for private ones. Random bytes nearly always do.
    if (/[\u2600-\uf7ff\uf900-\uffff]/.test(textStream(SAVED_AS[savedAs])(start, false))) return [];
    return fits(savedAs) ? [savedAs] : OTHER_PAGES.map((page) => `${savedAs},${page}`).filter(fits);
  });
}
