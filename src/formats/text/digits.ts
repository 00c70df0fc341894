// Base64 and hex, with the line breaks, separators, string quotes and escapes that come along when they are copied.
import { characterAt, LONGEST_ESCAPE, mayStartEscape } from './escapes.js';
import { isBlank, Mistake, type Syntax, strayCharacter } from './syntax.js';

const QUOTES = '"\'`\u2018\u2019\u201c\u201d';
const HEX_SEPARATORS = `:-,;\\+${QUOTES}`;

const NOT_ALL_ESCAPED = 'only some of the bytes are written with \\x';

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
  const values = digitValues('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789');
  const state = { bits: 0, count: 0, padding: 0, strings: 'none' as 'none' | 'inside' | 'between' };
  /** What the text has shown so far. `gap` is the widest blank since the latest digit. */
  const seen = { digit: false, standard: false, url: false, gap: '', lines: false, space: false, oddSpace: false };
  return (text, last) => {
    const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4) + 1);
    let { bits, count } = state;
    let length = 0;
    let index = 0;
    // Four digits make three bytes, so the bits left over say how much padding is due. An encoder leaves them zero.
    const hasRightPadding = (): boolean => state.padding === count / 2;
    const endsOnZeros = (): boolean => (bits & ((1 << count) - 1)) === 0;
    const startRun = (): void => {
      if (state.strings === 'between') throw strayCharacter(text, index);
      if (state.padding > 0) {
        if (!hasRightPadding() || !endsOnZeros()) throw new Mistake(index, "the text goes on after an '='");
        count = state.padding = 0;
      } else if (seen.digit && seen.gap === ' ') {
        seen.space = true;
        seen.oddSpace ||= count > 0;
      }
      seen.lines ||= seen.digit && seen.gap === '\n';
      seen.digit = true;
      seen.gap = '';
    };
    for (let inRun = false, width = 1; index < text.length; index += width, width = 1) {
      const code = text.charCodeAt(index);
      let value = code < 128 ? values[code] : -1;
      if (value < 0) {
        let character = text[index];
        if (mayStartEscape(code)) {
          if (!last && text.length - index < LONGEST_ESCAPE) break;
          [character, width] = characterAt(text, index);
        }
        const sign = '+/-_'.indexOf(character);
        if (state.strings === 'between' && '+&_,;'.includes(character)) continue;
        if (sign >= 0) seen[sign < 2 ? 'standard' : 'url'] = true;
        if (seen.standard && seen.url) throw new Mistake(index, 'the signs of base64 and of base64url are mixed');
        value = sign >= 0 ? 62 + (sign % 2) : (values[character.charCodeAt(0)] ?? -1);
        if (value < 0) {
          inRun = false;
          if (character === '=') {
            if (count === 6 || count === 0)
              throw new Mistake(index, "a character is missing before an '=', or one too many");
            state.padding++;
          } else if (QUOTES.includes(character)) {
            // A quote after bare digits can only close them.
            state.strings =
              state.strings === 'inside' || (state.strings === 'none' && seen.digit) ? 'between' : 'inside';
            seen.gap = '\n';
          } else if (isBlank(character) || /^\\\s/.test(text.slice(index, index + 2))) {
            seen.gap = character === '\n' || character === '\r' ? '\n' : seen.gap || ' ';
          } else {
            throw strayCharacter(text, index);
          }
          continue;
        }
      }
      if (!inRun) startRun();
      inRun = true;
      bits = (bits << 6) | value;
      count += 6;
      if (count >= 8) {
        count -= 8;
        bytes[length++] = bits >>> count;
      }
    }
    if (last) {
      const end = text.trimEnd().length;
      if (seen.space && !seen.lines && !seen.standard && !seen.url && (seen.oddSpace || !hasRightPadding())) {
        throw new Mistake(
          end,
          "the spaces may stand for '+', as they do in a URL: put those back, or remove the spaces",
        );
      }
      // Words above the data shift its end too, and detection says so more clearly.
      const isWhole = hasRightPadding() || endsOnZeros() || (seen.space && seen.lines);
      if (count === 6 || !isWhole) throw new Mistake(end, 'the text stops in the middle of a byte');
    }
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
  let total = 0;
  let escapes = 0;
  return (text, last) => {
    const bytes = new Uint8Array((text.length >> 1) + 1);
    let length = 0;
    let index = 0;
    for (let width = 1; index < text.length; index += width, width = 1) {
      let code = text.charCodeAt(index);
      if (code === 0x30 || mayStartEscape(code)) {
        if (!last && text.length - index < LONGEST_ESCAPE) break;
        if (high < 0 && (code === 0x30 || code === 0x5c) && (text.charCodeAt(index + 1) | 0x20) === 0x78) {
          if (code === 0x5c) escapes++;
          width = 2;
          continue;
        }
        // A backslash before two digits marks a byte, as in LDAP.
        if (code !== 0x30 && !/^\\[\da-f]{2}/i.test(text.slice(index, index + 3))) {
          const escaped = characterAt(text, index);
          [code, width] = [escaped[0].charCodeAt(0), escaped[1]];
        }
      }
      const value = code < 128 ? values[code] : -1;
      if (value < 0) {
        const character = String.fromCharCode(code);
        const blank = isBlank(character);
        if (!blank && !HEX_SEPARATORS.includes(character)) throw strayCharacter(text, index);
        if (!blank && high >= 0) throw new Mistake(index, 'a byte has only one digit');
        // Among \x escapes, any other stands for a byte too.
        if (width > 1 && escapes > 1) throw new Mistake(index, NOT_ALL_ESCAPED);
        gap = true;
        wrapped ||= code === 10 || code === 13;
      } else if (high < 0) {
        high = value;
        gap = wrapped = false;
      } else {
        if (gap && !wrapped) throw new Mistake(index, 'a byte has only one digit');
        bytes[length++] = (high << 4) | value;
        high = -1;
        // One \x may lead all the digits, as PostgreSQL writes them. In a string literal a bare `ab` is two letters.
        if (++total !== escapes && escapes > 1) throw new Mistake(index, NOT_ALL_ESCAPED);
      }
    }
    if (last && high >= 0) throw new Mistake(text.trimEnd().length, 'the number of digits is odd');
    return { bytes: bytes.subarray(0, length), used: index };
  };
}

const LONGEST_DECLARATION = 160;

/** Blanks the `const char *key =` or the `L` before a string literal. Its words would otherwise pass for base64. */
export function withoutDeclaration(text: string): string {
  const start = text.slice(0, LONGEST_DECLARATION);
  const declaration = /^\s*(?:[A-Za-z_$][^"'=\r\n]*=\s*)?[@LNb]?(?=["'`]\s*[^\s"'`])/.exec(start)?.[0] ?? '';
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
