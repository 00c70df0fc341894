// Turns a file of any size into the bytes that it spells, piece by piece.
import { afterDeclaration, base64Syntax, hexSyntax } from './digits.js';
import { type TextEncoding, textStream } from './encoding.js';
import { FORMAT_NAMES, type InputFormat, InputFormatError, type TextFormat } from './formats.js';
import { arraySyntax, dumpSyntax } from './listings.js';
import { pemSyntax } from './pem.js';
import { Mistake, type Syntax } from './syntax.js';

const SYNTAXES: Readonly<Record<TextFormat, () => Syntax>> = {
  base64: () => afterDeclaration(base64Syntax()),
  hex: () => afterDeclaration(hexSyntax()),
  'c-array': arraySyntax,
  hexdump: dumpSyntax,
  pem: pemSyntax,
};

/** The longest comment, declaration or dump line, in characters. */
const MAX_PENDING = 65536;
const NOTHING = new Uint8Array(0);

/** Decodes a file from its first byte on. Both methods throw an `InputFormatError` that names the line. */
export interface InputDecoder {
  /** The bytes that this piece completes. For raw input that is the piece itself. */
  update(chunk: Uint8Array): Uint8Array;
  /** The remaining bytes, at the end of the file. */
  final(): Uint8Array;
}

function countLines(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Reads text of one format in pieces. `line` is the number of its first line. */
export function textReader(format: TextFormat, line = 1): (piece: string, last: boolean) => Uint8Array {
  const syntax = SYNTAXES[format]();
  let pending = '';
  return (piece, last) => {
    const text = pending + piece;
    try {
      const { bytes, used } = syntax(text, last);
      if (text.length - used > MAX_PENDING) throw new Mistake(used, `no byte comes for ${MAX_PENDING} characters`);
      line += countLines(text, used);
      pending = text.slice(used);
      return bytes;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      throw new InputFormatError(
        `the input cannot be read as ${FORMAT_NAMES[format]}: on line ${line + countLines(text, error.index)}, ` +
          `${error.message}. If it is in another format, name that with --input-format`,
      );
    }
  };
}

/** Makes the decoder for what `detectInput` found. Its memory does not grow with the file. */
export function createInputDecoder(reading: { format: InputFormat; encoding: TextEncoding }): InputDecoder {
  if (reading.format === 'raw') return { update: (chunk) => chunk, final: () => NOTHING };
  const decode = textStream(reading.encoding);
  const read = textReader(reading.format);
  return {
    update: (chunk) => read(decode(chunk, false), false),
    final: () => read(decode(NOTHING, true), true),
  };
}
