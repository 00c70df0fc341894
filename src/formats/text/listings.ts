// Bytes as source code and dump tools list them.
import { isBlank, Mistake, type Syntax, strayCharacter } from './syntax.js';

/** A comment (perhaps unfinished), a Java or C cast, `[]` or `[16]` or `()` of a declaration, a word, or one character. */
const TOKEN =
  /\/\*[\s\S]*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*|\((?:byte|BYTE|char|unsigned char|uint8_t)\)|(?:&[hH]|[$-])?\w+|[\s\S]/y;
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
      } else if (!/^(?:[,;_\\]$|\/[/*]|#|\(.)/.test(token) && !isBlank(token)) {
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

const DUMP_WIDTH = 16;

/** The output of `xxd`, `hexdump -C` or `certutil -encodehex`: an address, up to 16 bytes, and perhaps their text. */
export function dumpSyntax(): Syntax {
  let total = 0;
  return (text, last) => {
    const used = last ? text.length : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    const bytes = new Uint8Array(used >> 1);
    let length = 0;
    for (const { 0: line, index } of text.slice(0, used).matchAll(/\S[^\r\n]*/g)) {
      if (line[0] === '*') throw new Mistake(index, "'*' stands for lines that were left out; dump again with -v");
      const match = /^([\da-f]{4,16})(?:(?:: +|\t| {2})(.*))?$/is.exec(line.trimEnd());
      if (!match || Number.parseInt(match[1], 16) !== total + length) {
        throw new Mistake(index, 'the line does not start with the address that comes next');
      }
      const end = length + DUMP_WIDTH;
      const [columns] = (match[2] ?? '').split(/ {3}|\|/, 1);
      for (const group of columns.match(/\S+/g) ?? []) {
        if (length >= end) break;
        if (!/^(?:[\da-f]{2}){1,16}$/i.test(group))
          throw new Mistake(index, 'the line holds something other than bytes');
        for (let at = 0; at < group.length; at += 2) bytes[length++] = Number.parseInt(group.slice(at, at + 2), 16);
      }
    }
    total += length;
    return { bytes: bytes.subarray(0, length), used };
  };
}
