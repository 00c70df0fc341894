// The start of a plaintext, safe to print.

import { detectTextEncoding, type TextEncoding, textStream } from '../../formats/text/encoding.js';
import { asBuffer } from '../../win32/bytes.js';
import { printable } from '../../win32/text.js';

const TEXT_CHARACTERS = 200;
const BINARY_BYTES = 64;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
  '\\': '\\\\',
};
const TEXT_KINDS: Readonly<Record<TextEncoding, string>> = {
  'utf-8': 'text',
  'utf-16le': 'UTF-16 text',
  'utf-16be': 'UTF-16 text',
  'windows-1252': 'ANSI text',
};

function escapeText(text: string): string {
  return printable(text.replace(/[\n\r\t\0\\]/g, (character) => SHORT_ESCAPES[character]));
}

/** The encodings to try, each with the characters that speak against it. */
function guesses(bytes: Uint8Array): [TextEncoding, RegExp][] {
  const detected = detectTextEncoding(bytes, false);
  // Greek, Cyrillic, Hebrew, Arabic and Thai in UTF-16 have a small number, not a zero, in every second byte.
  const small = bytes.filter((byte, index) => index % 2 === 1 && byte <= 0x0e).length;
  const isAlphabet = detected !== 'utf-16be' && bytes.length >= 4 && small > 0.4 * bytes.length;
  return [
    [isAlphabet ? 'utf-16le' : detected, /(?![\t\r\n])[\p{Cc}\p{Co}\p{Cn}\ufffd]/u],
    ['utf-16le', /[^\s -~\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff00-\uffef]/u],
  ];
}

/** The first characters with controls escaped, and what kind of text they are. Other data is shown byte by byte. */
export function previewOf(plaintext: Uint8Array): { preview: string; textKind?: string } {
  for (const [encoding, strange] of guesses(plaintext)) {
    const text = textStream(encoding)(plaintext, false);
    // C programs often encrypted the NUL too.
    const body = [...(text.endsWith('\0') ? text.slice(0, -1) : text)];
    const isTooShort = body.length < (encoding === 'utf-8' ? 1 : 3);
    if (isTooShort || body.filter((character) => strange.test(character)).length > body.length / 20) continue;
    const preview =
      body.length > TEXT_CHARACTERS ? `${escapeText(body.slice(0, TEXT_CHARACTERS).join(''))}...` : escapeText(text);
    return { preview, textKind: TEXT_KINDS[encoding] };
  }
  const shown = asBuffer(plaintext)
    .toString('latin1', 0, BINARY_BYTES)
    .replace(/[^ -[\]-~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return { preview: plaintext.length > BINARY_BYTES ? `${shown}...` : shown };
}
