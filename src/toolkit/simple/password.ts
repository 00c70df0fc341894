// A password as the bytes that a Windows program hashed.
import { CODE_PAGE_NAMES, encodeCharacter } from '../../formats/text/code-pages.js';
import { pack } from '../../win32/bytes.js';
import { decodeText, encodeText, quote } from '../../win32/text.js';
import { badRecipe, CryptError } from './errors.js';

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
  const parts = [...text].map((character) => encodeCharacter(character, encoding));
  return parts.every((part) => part !== undefined) ? Uint8Array.from(parts.flatMap((part) => [...part])) : undefined;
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
