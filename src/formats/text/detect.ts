// Works out how the bytes in a file are written.
import { pack } from '../../win32/bytes.js';
import { createInputDecoder, textReader } from './decoder.js';
import { withoutDeclaration } from './digits.js';
import { detectTextEncoding, type TextEncoding, textStream } from './encoding.js';
import { unescapeText } from './escapes.js';
import { FORMAT_NAMES, type InputFormat, InputFormatError, parseInputFormat, type TextFormat } from './formats.js';
import { PEM_BEGIN } from './pem.js';

/** How much of a file `detectInput` looks at. */
export const DETECTION_BYTES = 65536;

/** Below this many bytes, random data looks like text often enough to matter: once in 2^24 or more. */
const SHORT_INPUT = 12;

/** Base64 has only hex digits for longer than this with a chance of less than 2^-50. */
const DOUBTFUL_HEX_DIGITS = 32;

/** A dump's first address: zero, one with a colon, or one that is clearly not of a kind with the single bytes after it. */
const DUMP_STARTS = [
  /^\s*0{4,16}(?:\t| {2})[\da-f]{2}/i,
  /^\s*(?:0{4,16}|(?:0x)?[\da-f]{8,16}(?: <[^>]*>)?|0x[\da-f]{4,7}):[ \t]+(?:0x)?[\da-f]{2}/i,
  /^\s*(?:0{6,16}|0x[\da-f]{4,16}|[\da-f`]{8,17}[ \t])[ \t]+(?:(?:0x)?[\da-f]{2},?[ \t]+){2}/i,
];

/** How a file is read. */
export interface Reading {
  readonly format: InputFormat;
  /** The encoding of the text; it means nothing for raw input. */
  readonly encoding: TextEncoding;
  /** Other formats that fit as well and give other bytes, the likeliest first. */
  readonly alternatives: readonly InputFormat[];
  /** Set where the reading is in doubt: a sentence for the user that names `--input-format`. */
  readonly note?: string;
}

/** Options of `detectInput`. */
export interface DetectOptions {
  /** A format that the user named, in any spelling that `parseInputFormat` knows. The default is `auto`. */
  readonly format?: string;
  /** False when more of the file follows. The default is true. */
  readonly complete?: boolean;
}

/** The bytes that a file spells, and how it was read. */
export interface PastedBytes extends Reading {
  readonly bytes: Uint8Array;
}

function count(text: string, characters: RegExp): number {
  return text.length - text.replace(characters, '').length;
}

/** The format that a text resembles so closely that a mistake in it is damage, not a sign of another format. */
function evidentFormat(text: string): TextFormat | undefined {
  if (PEM_BEGIN.test(text)) return 'pem';
  if (DUMP_STARTS.some((start) => start.test(text))) return 'hexdump';
  return /[{[(]\s*(?:\(\w+\) ?)?(?:0x|&h|\$)[\da-f]{1,2}\s*,/i.test(text) ? 'c-array' : undefined;
}

/** Hex with a typing mistake is still valid base64. `A` is left out of the count, since it is base64 for zeros. */
function isMostlyHex(text: string): boolean {
  const letters = count(text, /[\dB-Za-wyz]/g);
  return letters >= 16 && count(text, /[\dB-Fa-f]/g) > 0.9 * letters;
}

/** Prose is valid base64 too, but for its many spaces. */
function isMostlyBase64(text: string): boolean {
  const digits = count(text, /[\w+/=-]/g);
  return digits > 0.8 * count(text, /\S/g) && count(text, /(?<=[\w+/]) (?=[\w+/])/g) <= digits / 16;
}

/** The formats in which the text is valid, without those that give the same bytes as an earlier one. */
function fittingFormats(text: string, complete: boolean): TextFormat[] {
  const plain = unescapeText(text);
  const found: { format: TextFormat; bytes: Uint8Array }[] = [];
  for (const format of ['hex', 'c-array', 'base64'] as const) {
    if (format === 'base64') {
      const plainGroups = /^[\da-f\r\n]*$/i.test(text.trim()) && (!complete || count(text, /\S/g) % 4 === 0);
      const isDoubtful = plainGroups && count(text, /\S/g) <= DOUBTFUL_HEX_DIGITS;
      if (found.length > 0 ? !isDoubtful : isMostlyHex(plain) || !isMostlyBase64(plain)) continue;
    }
    try {
      const bytes = textReader(format)(text, complete);
      const common = (other: Uint8Array): number => (complete ? Infinity : Math.min(bytes.length, other.length));
      const repeats = found.some(
        ({ bytes: other }) => Buffer.compare(bytes.subarray(0, common(other)), other.subarray(0, common(other))) === 0,
      );
      if (bytes.length > 0 && !repeats) found.push({ format, bytes });
    } catch (error) {
      if (!(error instanceof InputFormatError)) throw error;
    }
  }
  return found.map(({ format }) => format);
}

function ambiguity(format: InputFormat, alternatives: readonly InputFormat[]): string | undefined {
  if (alternatives.length === 0) return undefined;
  const others = alternatives.map((other) => FORMAT_NAMES[other]).join(' or ');
  const flags = alternatives.map((other) => `--input-format ${other}`).join(' or ');
  return `the input is ambiguous: it was read as ${FORMAT_NAMES[format]}, but could be ${others}; for that, add ${flags}`;
}

/** Words are valid base64, so a title above the data would become part of it. */
function titleDoubt(format: InputFormat, text: string): string | undefined {
  const [first, second = ''] = text
    .match(/\S[^\r\n]*/g)
    ?.slice(0, 2)
    .map((line) => line.trimEnd()) ?? [''];
  const differs = first.length < second.length || (first.includes(' ') && second !== '' && !second.includes(' '));
  if (format !== 'base64' || !differs || /["'`]/.test(first + second)) return undefined;
  return (
    'the input is ambiguous: its first line was read as base64, but could be a title; ' +
    'if it is one, remove it, and if not, add --input-format base64'
  );
}

/** Tells from a file's first `DETECTION_BYTES` bytes how to read it. Damage to the text shows when it is decoded. */
export function detectInput(start: Uint8Array, options: DetectOptions = {}): Reading {
  const head = start.subarray(0, DETECTION_BYTES);
  const complete = (options.complete ?? true) && head.length === start.length;
  const encoding = detectTextEncoding(head, complete);
  const plain = (format: InputFormat): Reading => ({ format, encoding, alternatives: [] });
  const named = parseInputFormat(options.format ?? 'auto');
  if (named !== 'auto') return plain(named);

  const text = textStream(encoding)(head, complete);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they tell binary from text, but for a final NUL or Ctrl-Z
  if (/[\0-\x08\x0e-\x1f]/.test(text.replace(/[\0\x1a]{1,2}$/, ''))) return plain('raw');
  const unescaped = unescapeText(text);
  const evident = evidentFormat(unescaped);
  if (evident) return plain(evident);

  const [format, ...others] = fittingFormats(withoutDeclaration(text), complete);
  if (format) {
    const alternatives: InputFormat[] = head.length < SHORT_INPUT ? [...others, 'raw'] : others;
    return { format, encoding, alternatives, note: ambiguity(format, alternatives) ?? titleDoubt(format, text) };
  }
  if (text.length < 2 * SHORT_INPUT || count(text, /[\s -~]/g) < 0.9 * text.length) return plain('raw');
  if (isMostlyHex(text) || isMostlyHex(unescaped)) return plain('hex');
  if (isMostlyBase64(text) || isMostlyBase64(unescaped)) return plain('base64');
  return {
    ...plain('raw'),
    note:
      'the input is text, but not base64, hex, PEM or a byte array, so it was read as raw bytes; ' +
      'remove any words around the data, or name its format with --input-format',
  };
}

/** Reads a whole file, or a pasted string, as the bytes that it spells. Raw input is returned as it is, not copied. */
export function readPastedBytes(input: Uint8Array | string, format = 'auto'): PastedBytes {
  const file = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  const reading = detectInput(file, { format });
  if (reading.format === 'raw') return { ...reading, bytes: file };
  const decoder = createInputDecoder(reading);
  const parts = [decoder.update(file), decoder.final()];
  const bytes = pack(...parts);
  for (const part of parts) part.fill(0);
  return { ...reading, bytes };
}
