// Code pages by Windows' numbers for them.
import { CODE_PAGE_NAMES, decodeCodePage, encodeCharacter } from '../../formats/text/code-pages.js';
import { asBuffer } from '../../win32/bytes.js';
import { decodeText, encodeText, quote } from '../../win32/text.js';

/** The ANSI code page. */
export const ANSI_PAGE = 1252;
/** `CP_UTF8`. */
export const UTF8_PAGE = 65001;
const LATIN1_PAGE = 28591;

/** Whether there is such a page. */
export function isPage(page: number): boolean {
  return page === UTF8_PAGE || page === LATIN1_PAGE || CODE_PAGE_NAMES.includes(`cp${page}`);
}

/** The page of a name that compilers take, such as `CP1251`, `windows-1251` or `UTF-8`. */
export function codePageNamed(name: string): number {
  const named: Record<string, number> = {
    utf8: UTF8_PAGE,
    iso88591: LATIN1_PAGE,
    latin1: LATIN1_PAGE,
    gbk: 936,
    shiftjis: 932,
  };
  const plain = name.toLowerCase().replace(/[-_]/g, '');
  const page = named[plain] ?? Number(plain.replace(/^(?:cp|windows|ibm)/, ''));
  if (!isPage(page))
    throw new Error(`${quote(name)} is no known code page. Try UTF-8, or one of ${CODE_PAGE_NAMES.join(', ')}`);
  return page;
}

/** The text of bytes in a page, with U+FFFD for a code that has no character. */
export function decodePage(bytes: Uint8Array, page: number): string {
  if (page === ANSI_PAGE) return decodeText(bytes, 'ansi');
  if (page === UTF8_PAGE || page === LATIN1_PAGE)
    return asBuffer(bytes).toString(page === UTF8_PAGE ? 'utf8' : 'latin1');
  return decodeCodePage(bytes, `cp${page}`);
}

/** The bytes of one character, if the page has it. */
export function encodeInPage(character: string, page: number): Uint8Array | undefined {
  if (page === UTF8_PAGE) return Buffer.from(character);
  if (page !== ANSI_PAGE && page !== LATIN1_PAGE) return encodeCharacter(character, `cp${page}`);
  const bytes = page === ANSI_PAGE ? encodeText(character, 'ansi') : Buffer.from(character, 'latin1');
  return decodePage(bytes, page) === character ? bytes : undefined;
}
