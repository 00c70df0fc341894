// A password from a file, as people save one.
import { isUtf8 } from 'node:buffer';
import { equalBytes } from '../../cng/compare.js';
import { CODE_PAGE_NAMES, DOUBLE_BYTE_PAGES, decodeCodePage } from '../../formats/text/code-pages.js';
import { decodeTextFile, detectTextEncoding } from '../../formats/text/encoding.js';
import { encodeExactly, encodingName } from '../../toolkit/simple/password.js';
import { inputName, readWhole } from './input.js';
import { warn } from './warn.js';

const MAX_FILE_SIZE = 1 << 16;

/** A file is in the password's code page unless it is Unicode. Bytes of a code page can be valid UTF-8, but then spell what the page lacks. */
function passwordText(bytes: Uint8Array, path: string, encoding: string): string {
  const [text, isUnicode] = [decodeTextFile(bytes), detectTextEncoding(bytes) !== 'windows-1252'];
  const mayBeCodePage = !isUnicode || (isUtf8(bytes) && bytes[0] !== 0xef && !encodeExactly(text, encoding));
  if (DOUBLE_BYTE_PAGES.includes(encoding) ? mayBeCodePage : !isUnicode && CODE_PAGE_NAMES.includes(encoding)) {
    const decoded = decodeCodePage(bytes, encoding);
    if (equalBytes(encodeExactly(decoded, encoding) ?? new Uint8Array(0), bytes))
      return decoded.replace(/\r\n?/g, '\n');
    if (!isUnicode) throw new Error(`the password file ${inputName(path)} is neither Unicode nor ${encoding}`);
  } else if (!isUnicode && encoding !== 'ansi') {
    warn(`${inputName(path)} is not Unicode, and was read as Windows-1252; if that is wrong, save it as UTF-8`);
  }
  if (text.includes('\ufffd')) throw new Error(`the password file ${inputName(path)} has lost characters (U+FFFD)`);
  return text;
}

/** The first line of a file. `encoding` is the recipe's password encoding. */
export async function readPasswordFile(path: string, encoding = 'utf8'): Promise<string> {
  const bytes = await readWhole(path, MAX_FILE_SIZE, 'a password file');
  const [password, ...rest] = passwordText(bytes, path, encodingName(encoding)).split('\n');
  if (password === '') throw new Error(`the first line of the password file ${inputName(path)} is empty`);
  // `echo secret > file` in cmd.exe writes the blank too, and yet a password may really end with one.
  if (password !== password.trim())
    warn(`${inputName(path)} has blanks around the password, and they are used as part of it`);
  if (rest.some((line) => line.trim() !== '')) warn(`${inputName(path)} has several lines, and only the first is used`);
  return password;
}
