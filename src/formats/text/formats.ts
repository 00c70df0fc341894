import { quote } from '../../win32/text.js';

/** The values of `--input-format`. */
export const INPUT_FORMATS = ['auto', 'raw', 'base64', 'hex', 'c-array', 'hexdump', 'pem'] as const;

/** How bytes are written in a file. */
export type InputFormat = Exclude<(typeof INPUT_FORMATS)[number], 'auto'>;

/** The formats that are text. */
export type TextFormat = Exclude<InputFormat, 'raw'>;

/** Each format as a message names it. */
export const FORMAT_NAMES: Readonly<Record<InputFormat, string>> = {
  raw: 'raw bytes',
  base64: 'base64',
  hex: 'hex',
  'c-array': 'a byte array',
  hexdump: 'a hex dump',
  pem: 'PEM',
};

const ALIASES = new Map<string, InputFormat>([
  ['binary', 'raw'],
  ['bin', 'raw'],
  ['b64', 'base64'],
  ['base64url', 'base64'],
  ['c', 'c-array'],
  ['carray', 'c-array'],
  ['array', 'c-array'],
]);

/** Input that is not written in the format it was read as, or a format that does not exist. */
export class InputFormatError extends Error {
  override readonly name = 'InputFormatError';
  readonly code = 'ERR_INPUT_FORMAT';
}

/** The format that a user named, in any of its usual spellings. */
export function parseInputFormat(name: string): InputFormat | 'auto' {
  const lower = name.toLowerCase();
  const format = INPUT_FORMATS.find((known) => known === lower) ?? ALIASES.get(lower);
  if (format) return format;
  throw new InputFormatError(`${quote(name)} is not an input format; choose from ${INPUT_FORMATS.join(', ')}`);
}
