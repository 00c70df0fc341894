// Bytes as source code and dump tools list them.
import { asBuffer, fromHex } from '../../win32/bytes.js';
import { characterAt } from './escapes.js';
import { isBlank, Mistake, type Syntax, strayCharacter } from './syntax.js';

/** A comment (perhaps unfinished), a Java or C cast, `[]` or `[16]` or `()` of a declaration, an escaped blank, a word, or one character. */
const TOKEN =
  /\/\*[\s\S]*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*|\((?:byte|BYTE|char|unsigned char|uint8_t)\)|\\[nrt]|(?:&[hH]|[$-])?\w+|[\s\S]/y;
const LONGEST_CAST = '(unsigned char)'.length;
const NUMBER = /^(-?)(?:(?:0x|&h|\$)([\da-f]+)|(\d+))(?:u|uy|u8)?$/i;
const BRACKETS = new Map([
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]);

function byteValue(token: string, index: number): number | undefined {
  const match = NUMBER.exec(token);
  if (!match) return undefined;
  const [, sign, hex, decimal] = match;
  if (decimal?.length > 1 && decimal[0] === '0' && Number(decimal) > 7) {
    throw new Mistake(index, 'a number with a leading zero could be octal, decimal or hex');
  }
  const value = hex ? Number.parseInt(hex, 16) : Number(decimal);
  if (value > (sign ? 128 : 255)) throw new Mistake(index, 'a number does not fit in a byte');
  return sign ? -value & 0xff : value;
}

/** Where the list starts, after a declaration such as `BYTE key[16] = {`, `new byte[] {` or `Buffer.from([`. */
function findList(text: string): { start: number; closer?: string } | undefined {
  const code = text.replace(/\/\*[\s\S]*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*/g, (comment) => ' '.repeat(comment.length));
  const opening = /\{|[[(](?=\s*(?:\(\w+\) ?)?[-$&\d]\w*\s*,)/.exec(code);
  if (opening) return { start: opening.index + 1, closer: BRACKETS.get(opening[0]) };
  return /^\s*(?:-?\d|\$|&h)\w*[\s,]/i.test(code) ? { start: 0 } : undefined;
}

/** One array of bytes in C, C#, Java, JavaScript, Visual Basic or Pascal, or just its numbers. */
export function arraySyntax(): Syntax {
  let list: ReturnType<typeof findList>;
  let closed = false;
  return (text, last) => {
    let index = 0;
    if (!list) {
      list = findList(last ? `${text}\n` : text);
      if (!list && last) throw new Mistake(0, 'there is no list of numbers');
      if (!list) return { bytes: new Uint8Array(0), used: 0 };
      index = list.start;
    }
    const bytes = new Uint8Array((text.length >> 1) + 1);
    let length = 0;
    const settled = last ? text.length : text.length - LONGEST_CAST;
    while (index < settled) {
      TOKEN.lastIndex = index;
      const [token] = TOKEN.exec(text) as RegExpExecArray;
      if (!last && index + token.length === text.length) break;
      if (closed) {
        if (token === '{') throw new Mistake(index, 'a second array starts; keep only one in the file');
      } else if (token === list.closer) {
        closed = true;
      } else if (!/^(?:[,;_\\]$|\/[/*]|#|\(.)/.test(token) && !isBlank(characterAt(token, 0)[0])) {
        const value = byteValue(token, index);
        if (value === undefined) throw strayCharacter(text, index);
        bytes[length++] = value;
      }
      index += token.length;
    }
    if (last && list.closer && !closed) throw new Mistake(text.length, `the closing '${list.closer}' is missing`);
    return { bytes: bytes.subarray(0, length), used: index };
  };
}

/** An address: perhaps after `0x`, cut by WinDbg's backtick or followed by a symbol, and then the rest of its line. */
const DUMP_LINE = /^(?:0x)?([\da-f]{4,16}(?:`[\da-f]{8})?)(?: <[^>]*>)?(?:(:\s*|\s+)(.*))?$/is;
/** Only `xxd`, which puts a colon after the address, groups bytes in their own order. Others show little-endian words. */
const DUMP_GROUPS = { single: /(?:0x)?([\da-f]{2})([\s,]+|-|$)/giy, joined: /(?:0x)?((?:[\da-f]{2})+)([\s,]+|-|$)/giy };
const WIDEST_DUMP = 256;

const lettersAndDigits = (text: string): string => text.replace(/[^\dA-Za-z]/g, '');
const asDotted = (text: string): string => text.replace(/[^ -~]/g, '.').trim();

/** The bytes of a line. Their text may look like more hex, so it is told by having the same letters and digits. */
function dumpedBytes(columns: string, isJoined: boolean): Buffer | undefined {
  const groups = [...columns.matchAll(isJoined ? DUMP_GROUPS.joined : DUMP_GROUPS.single)];
  if (groups.length > 2 * WIDEST_DUMP) return undefined;
  const digits = groups.map((group) => group[1]).join('');
  const bytes = asBuffer(fromHex(digits));
  const endOf = ({ index, 0: text }: RegExpExecArray): number => index + text.length;
  const isAllHex = groups.length > 0 && endOf(groups[groups.length - 1]) === columns.length;
  // `xxd -e` shows words little-endian, and only its text betrays that.
  const comparable = digits.length > 2 * groups.length ? asDotted : lettersAndDigits;
  let length = bytes.length;
  for (const group of groups.toReversed()) {
    const rest = columns.slice(endOf(group));
    const mayBeText = rest !== '' && (!isAllHex || group[2].length > 1);
    if (mayBeText && comparable(rest) === comparable(bytes.toString('latin1', 0, length))) {
      return bytes.subarray(0, length);
    }
    length -= group[1].length / 2;
  }
  return isAllHex || columns === '' ? bytes : undefined;
}

/** The output of `xxd`, `hexdump -C`, `certutil -encodehex` or a debugger: an address, bytes, and perhaps their text. */
export function dumpSyntax(): Syntax {
  let next: bigint | undefined;
  return (text, last) => {
    const used = last ? text.length : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    const bytes = new Uint8Array(used >> 1);
    let length = 0;
    for (const { 0: line, index } of text.slice(0, used).matchAll(/\S[^\r\n]*/g)) {
      if (line[0] === '*') throw new Mistake(index, "'*' stands for lines that were left out; dump again with -v");
      const [, digits, gap = '', columns = ''] = DUMP_LINE.exec(line.trimEnd()) ?? [];
      const address = digits === undefined ? undefined : BigInt(`0x${digits.replace('`', '')}`);
      if (address === undefined || address !== (next ?? address)) {
        throw new Mistake(index, 'the line does not start with the address that comes next');
      }
      const row = dumpedBytes(columns, gap.startsWith(':'));
      if (!row)
        throw new Mistake(index, 'the line holds something other than single bytes and the text that they spell');
      bytes.set(row, length);
      length += row.length;
      next = address + BigInt(row.length);
    }
    return { bytes: bytes.subarray(0, length), used };
  };
}
