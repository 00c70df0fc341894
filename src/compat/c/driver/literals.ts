// The encodings of source files, and of the narrow literals in them.
import { isUtf8 } from 'node:buffer';
import { ANSI_PAGE, decodePage, encodeInPage, UTF8_PAGE } from '../code-pages.js';
import type { Code } from './code.js';

/**
 * Whether a literal is narrow is known only after preprocessing, since `TEXT` may widen it, and by then its file is
 * not. So each character that a narrow literal must have in the code page travels behind this noncharacter.
 */
const MARK = '\ufdd0';
const MARKED_OR_ESCAPED = /\ufdd0(.)|\\u([\da-fA-F]{4})|\\U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|\\./gsu;

/**
 * The text of a source file. Microsoft's compiler takes UTF-8 without a byte order mark for ANSI text, so the narrow
 * literals of such a file keep their bytes.
 */
export function decodeSource(bytes: Buffer, page: number | undefined): { text: string; keepsBytes: boolean } {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  if (isBigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return {
      text: (isBigEndian ? units.swap16() : units).toString('utf16le').replace(/^\ufeff/, ''),
      keepsBytes: false,
    };
  }
  if (bytes.toString('utf8', 0, 3) === '\ufeff') return { text: bytes.toString('utf8', 3), keepsBytes: false };
  if (page === undefined && isUtf8(bytes)) return { text: bytes.toString(), keepsBytes: true };
  return { text: decodePage(bytes, page ?? ANSI_PAGE), keepsBytes: false };
}

/** A literal with its characters marked for `encodeLiterals`. */
export function markForCodePage(literal: string): string {
  return literal.replace(/\P{ASCII}/gu, `${MARK}$&`);
}

/** A raw string as an ordinary one, followed by as many line ends as it held. */
function cooked(literal: string): string {
  const [, , body] = /^R"([^(]*)\((.*)\)\1"$/s.exec(literal) ?? [];
  if (body === undefined) return literal;
  return `"${body.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"${body.replace(/[^\n]/g, '')}`;
}

/** Puts narrow literals in a code page. The tokens hold bytes, one to a character. */
export function encodeLiterals(code: Code, page: number): void {
  const isPrefixed = (index: number, step: number): boolean => {
    let at = index;
    while (code.tokens[at]?.kind === 'literal' && !/^[LuU]/.test(code.text(at))) at += step;
    return code.tokens[at]?.kind === 'literal';
  };
  for (const [index, token] of code.tokens.entries()) {
    if (token.kind !== 'literal' || !/\xef\xb7\x90|\\u/i.test(token.text)) continue;
    const text = Buffer.from(token.text, 'latin1').toString();
    const encode = (match: string, marked?: string, short?: string, long?: string): string => {
      const hex = short ?? long;
      const character = hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : marked;
      if (!character) return match;
      const bytes = encodeInPage(character, page);
      if (!bytes) {
        code.report('warning', index, `code page ${page} has no ${character}, so this narrow literal gets ? for it`);
      }
      return Array.from(
        bytes ?? Buffer.from('?'.repeat(character.length)),
        (byte) => `\\${byte.toString(8).padStart(3, '0')}`,
      ).join('');
    };
    // A narrow literal beside a wide one is wide.
    const staysUnicode = page === UTF8_PAGE || isPrefixed(index, -1) || isPrefixed(index, 1);
    const encoded = staysUnicode ? text : cooked(text).replace(MARKED_OR_ESCAPED, encode);
    token.out = Buffer.from(encoded.replaceAll(MARK, '')).toString('latin1');
  }
}
