// Base64 and hex, with the line breaks, separators and string quotes that come along when they are copied.
import { isBlank, Mistake, type Syntax, strayCharacter } from './syntax.js';

const QUOTES = '"\'`\u2018\u2019\u201c\u201d';
const HEX_SEPARATORS = `:-,;\\+${QUOTES}`;

/** Maps ASCII codes to their place in any of the alphabets, and to -1 elsewhere. */
function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(128).fill(-1);
  for (const alphabet of alphabets) {
    for (let value = 0; value < alphabet.length; value++) values[alphabet.charCodeAt(value)] = value;
  }
  return values;
}

/** Base64 or base64url. Padding is optional, and may also end each of several pieces that were encoded apart. */
export function base64Syntax(): Syntax {
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
  const values = digitValues(`${letters}+/`, `${letters}-_`);
  const state = { bits: 0, count: 0, quoted: false, betweenStrings: false };
  return (text, last) => {
    const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4) + 1);
    let { bits, count } = state;
    let length = 0;
    let index = 0;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const value = code < 128 ? values[code] : -1;
      if (value >= 0 && !state.betweenStrings) {
        bits = (bits << 6) | value;
        count += 6;
        if (count >= 8) {
          count -= 8;
          bytes[length++] = bits >>> count;
        }
        continue;
      }
      const character = text[index];
      if (code === 10 || code === 13 || isBlank(character)) continue;
      if (character === '\\') {
        // A line continuation, or a line break as JSON and C spell it.
        if (index + 1 === text.length && !last) break;
        if (text[index + 1] === 'n' || text[index + 1] === 'r') index++;
      } else if (QUOTES.includes(character)) {
        state.betweenStrings = state.quoted;
        state.quoted = !state.quoted;
      } else if (character === '=') {
        if (count === 6) throw new Mistake(index, 'a character is missing before the padding');
        count = 0;
      } else if (!(state.betweenStrings && '+&_,;'.includes(character))) {
        throw strayCharacter(text, index);
      }
    }
    if (last && count === 6) throw new Mistake(text.trimEnd().length, 'the text stops in the middle of a byte');
    Object.assign(state, { bits, count });
    return { bytes: bytes.subarray(0, length), used: index };
  };
}

/** Pairs of hex digits, bare or after `0x` or `\x`. Only a line break may come between the two digits of a byte. */
export function hexSyntax(): Syntax {
  const values = digitValues('0123456789abcdef', '0123456789ABCDEF');
  let high = -1;
  let gap = false;
  let wrapped = false;
  return (text, last) => {
    const bytes = new Uint8Array((text.length >> 1) + 1);
    let length = 0;
    let index = 0;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const value = code < 128 ? values[code] : -1;
      if (high < 0 && (code === 0x30 || code === 0x5c)) {
        if (index + 1 === text.length && !last) break;
        if ((text.charCodeAt(index + 1) | 0x20) === 0x78) {
          index++;
          continue;
        }
      }
      if (value < 0) {
        const blank = isBlank(text[index]);
        if (!blank && !HEX_SEPARATORS.includes(text[index])) throw strayCharacter(text, index);
        if (!blank && high >= 0) throw new Mistake(index, 'a byte has only one digit');
        gap = true;
        wrapped ||= code === 10 || code === 13;
      } else if (high < 0) {
        high = value;
        gap = wrapped = false;
      } else {
        if (gap && !wrapped) throw new Mistake(index, 'a byte has only one digit');
        bytes[length++] = (high << 4) | value;
        high = -1;
      }
    }
    if (last && high >= 0) throw new Mistake(text.trimEnd().length, 'the number of digits is odd');
    return { bytes: bytes.subarray(0, length), used: index };
  };
}

const LONGEST_DECLARATION = 160;

/** Blanks the `const char *key =` before a string literal. Its words would otherwise pass for base64. */
export function withoutDeclaration(text: string): string {
  const start = text.slice(0, LONGEST_DECLARATION);
  const declaration = /^\s*[A-Za-z_$][^"'=\r\n]*=\s*[@Lb]?(?=["'`])/.exec(start)?.[0] ?? '';
  return ' '.repeat(declaration.length) + text.slice(declaration.length);
}

/** Lets a syntax start with such a declaration. */
export function afterDeclaration(syntax: Syntax): Syntax {
  let started = false;
  return (text, last) => {
    if (started) return syntax(text, last);
    started = last || text.length >= LONGEST_DECLARATION;
    return started ? syntax(withoutDeclaration(text), last) : { bytes: new Uint8Array(0), used: 0 };
  };
}
