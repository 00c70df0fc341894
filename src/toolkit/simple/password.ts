// A password as the bytes that a Windows program hashed.
import { CODE_PAGE_NAMES, encodeCharacter } from '../../formats/text/code-pages.js';
import { isBytes } from '../../win32/arguments.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import { decodeText, encodeText, quote } from '../../win32/text.js';
import { badArgument, badRecipe, CryptError } from './errors.js';
import { cutOrPadded } from './key-source.js';
import { hashId, plainHash, plainName } from './names.js';
import { countField, flagField, type Recipe } from './recipe.js';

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

/** Windows would turn a missing character into `?`; this refuses. */
function encodePassword(password: string | Uint8Array, encoding: string, withNul: boolean): Uint8Array {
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

/** The fields that say which bytes a program made of its password. */
export type PasswordFields = Pick<Recipe, 'passwordEncoding' | 'passwordNul' | 'passwordBytes' | 'hexDigest'>;

const MAX_PASSWORD_BYTES = 0xffff;

function shortened(bytes: Uint8Array, count: PasswordFields['passwordBytes']): Uint8Array {
  if (typeof count === 'string' && plainName(count) === 'wcslen') return pack(bytes.subarray(0, bytes.length >> 1));
  const length = countField("the number of the password's bytes, if not wcslen,", count, 1, MAX_PASSWORD_BYTES);
  return cutOrPadded(bytes, 0, length ?? bytes.length);
}

function hexText(bytes: Uint8Array, format: unknown): Uint8Array {
  if (typeof format !== 'string') badRecipe('hexDigest must be a name, such as md5 or md5-upper');
  const digest = plainHash(hashId(format.replace(/upper|lower|wide/gi, ''))).digest(bytes);
  const text = asBuffer(digest).toString('hex');
  digest.fill(0);
  return encodeText(/upper/i.test(format) ? text.toUpperCase() : text, /wide/i.test(format) ? 'wide' : 'ansi');
}

/** The bytes that a program made of its password. They belong to the caller. */
export function passwordAsUsed(password: unknown, fields: PasswordFields): Uint8Array {
  const { passwordEncoding = 'utf8', passwordNul, passwordBytes, hexDigest } = fields;
  if (typeof passwordEncoding !== 'string') badRecipe('passwordEncoding must be a name, such as ansi or cp1251');
  if (typeof password !== 'string' && !isBytes(password)) badArgument('the password', 'a string or bytes', password);
  const encoded = encodePassword(password, encodingName(passwordEncoding), flagField('passwordNul', passwordNul));
  const bytes = shortened(encoded, passwordBytes);
  const used = hexDigest === undefined ? pack(bytes) : hexText(bytes, hexDigest);
  for (const step of [encoded, bytes]) step.fill(0);
  return used;
}
