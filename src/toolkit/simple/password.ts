// A password as the bytes that a Windows program hashed.
import { pack } from '../../win32/bytes.js';
import { decodeText, encodeText, quote } from '../../win32/text.js';
import { badRecipe, CryptError } from './errors.js';

/** The code pages that `TextDecoder` knows, under its labels. */
const CODE_PAGES: ReadonlyMap<number, string> = new Map([
  ...[874, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => [page, `windows-${page}`] as const),
  [866, 'ibm866'],
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
]);
/** The code pages in which a character may take two bytes. */
export const DOUBLE_BYTE_PAGES: readonly string[] = ['cp932', 'cp936', 'cp949', 'cp950'];

/** Other spellings, in lower case and without punctuation. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  ansi: ['ansi', 'acp', 'char', 'latin1', 'iso88591', 'cp1252'],
  ascii: ['ascii', 'usascii'],
  utf8: ['utf8', 'cp65001'],
  utf16le: ['utf16le', 'utf16', 'ucs2', 'ucs2le', 'unicode', 'wide', 'wchar', 'cp1200'],
  utf16be: ['utf16be', 'cp1201'],
  cp932: ['shiftjis', 'sjis'],
  cp936: ['gbk', 'gb2312'],
  cp949: ['euckr'],
  cp950: ['big5'],
};

/** The names of the code pages other than Western `ansi`. */
export const CODE_PAGE_NAMES: readonly string[] = [...CODE_PAGES.keys()].map((page) => `cp${page}`);

const tables = new Map<number, ReadonlyMap<string, number>>();

/** The usual name of an encoding that is given in any of its spellings. */
export function encodingName(given: string): string {
  const plain = given
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(?:windows|win|ibm)?(?=\d+$)/, 'cp');
  const name = Object.keys(SPELLINGS).find((usual) => SPELLINGS[usual].includes(plain)) ?? plain;
  if (Object.hasOwn(SPELLINGS, name) || CODE_PAGE_NAMES.includes(name)) return name;
  return badRecipe(`${quote(given)} is not a password encoding; choose ansi, utf8, utf16le or a code page like cp1251`);
}

/** Text in an encoding that `encodingName` gave, or undefined if the encoding lacks one of its characters. */
export function encodeExactly(text: string, encoding: string): Uint8Array | undefined {
  if (encoding.startsWith('utf16')) {
    const bytes = encodeText(text, 'wide');
    if (encoding === 'utf16be') Buffer.from(bytes.buffer).swap16();
    return bytes;
  }
  if (encoding === 'utf8') return /\p{Cs}/u.test(text) ? undefined : new TextEncoder().encode(text);
  const isAscii = !/[^\p{ASCII}]/u.test(text);
  if (isAscii || encoding === 'ansi') {
    const bytes = encodeText(text, 'ansi');
    return decodeText(bytes, 'ansi') === text ? bytes : undefined;
  }
  if (encoding === 'ascii') return undefined;
  const table = codePage(Number(encoding.slice(2)));
  const bytes: number[] = [];
  for (const character of text) {
    const code = character < '\x80' ? character.charCodeAt(0) : table.get(character);
    if (code === undefined) return undefined;
    if (code > 0xff) bytes.push(code >> 8);
    bytes.push(code & 0xff);
  }
  return Uint8Array.from(bytes);
}

/** The bytes to hash, which belong to the caller. Windows would turn a missing character into `?`; this refuses. */
export function encodePassword(password: string | Uint8Array, encoding: string, withNul: boolean): Uint8Array {
  if (typeof password !== 'string') {
    return pack(password, new Uint8Array(withNul ? (encoding.startsWith('utf16') ? 2 : 1) : 0));
  }
  const bytes = encodeExactly(withNul ? `${password}\0` : password, encoding);
  if (bytes) return bytes;
  throw new CryptError(
    'ERR_PASSWORD_ENCODING',
    `the password has a character that ${encoding === 'ansi' ? 'ansi (Windows-1252)' : encoding} lacks; ` +
      'choose utf8, utf16le or the code page of the old machine (such as cp1251) as the password encoding',
  );
}

/** Node only decodes code pages, so the way back is found by decoding every code. */
function codePage(page: number): ReadonlyMap<string, number> {
  const known = tables.get(page);
  if (known) return known;
  const codes = Array.from({ length: 0x80 }, (_, index) => 0x80 + index);
  if (DOUBLE_BYTE_PAGES.includes(`cp${page}`)) {
    for (let lead = 0x81; lead <= 0xfe; lead++) {
      // Windows writes the characters of Shift-JIS rows 0xED and 0xEE with their second codes, from 0xFA on.
      if (page === 932 && (lead === 0xed || lead === 0xee)) continue;
      for (let trail = 0x40; trail <= 0xfe; trail++) codes.push((lead << 8) | trail);
    }
  }
  // Two line feeds follow each code, since a lead byte without its trail may swallow one.
  const bytes = new Uint8Array(4 * codes.length).fill(0x0a);
  for (const [index, code] of codes.entries()) bytes.set(code > 0xff ? [code >> 8, code & 0xff] : [code], 4 * index);
  const characters = new TextDecoder(CODE_PAGES.get(page)).decode(bytes).split(/\n+/);
  const table = new Map<string, number>();
  for (const [index, code] of codes.entries()) {
    const character = characters[index];
    if (character.length === 1 && character !== '\ufffd' && !table.has(character)) table.set(character, code);
  }
  tables.set(page, table);
  return table;
}
