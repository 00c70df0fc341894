// Bytes as text, piece by piece.
import type { InputDecoder } from '../../formats/text/index.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import { printable } from '../../win32/text.js';

/** The values of `--output-format`. */
export const OUTPUT_FORMATS = ['raw', 'base64', 'hex'] as const;

/** How bytes are written out. */
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The bytes that fill a line of 64 characters. */
const LINE_BYTES = { base64: 48, hex: 32 };
const NOTHING = new Uint8Array(0);

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Writes bytes as they are, or as lines of base64 or hex. */
export function textEncoder(format: OutputFormat): InputDecoder {
  if (format === 'raw') return { update: (chunk) => chunk, final: () => NOTHING };
  const lines = (bytes: Uint8Array): Uint8Array =>
    utf8(
      asBuffer(bytes)
        .toString(format)
        .replace(/.{1,64}/g, '$&\n'),
    );
  let held: Uint8Array = NOTHING;
  return {
    update(chunk) {
      const bytes = pack(held, chunk);
      const whole = bytes.length - (bytes.length % LINE_BYTES[format]);
      held = bytes.subarray(whole);
      return lines(bytes.subarray(0, whole));
    },
    final: () => lines(held),
  };
}

/** Makes UTF-8 safe for a terminal: of the control characters only line ends and tabs stay as they are. */
export function escapedText(): InputDecoder {
  const decoder = new TextDecoder();
  let held = '';
  const show = (text: string): Uint8Array => utf8(text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, printable));
  return {
    update(chunk) {
      const text = held + decoder.decode(chunk, { stream: true });
      held = text.endsWith('\r') ? '\r' : '';
      return show(text.slice(0, text.length - held.length));
    },
    final: () => show(held + decoder.decode()),
  };
}
