// What the readers of the text formats have in common.

/** What a reader made of some text. */
export interface Step {
  readonly bytes: Uint8Array;
  /** How many characters it used. The rest comes again, with more text after it. */
  readonly used: number;
}

/** Reads one format from text that arrives in pieces. */
export type Syntax = (text: string, last: boolean) => Step;

/** Text that breaks a format's rules. The message never quotes more than one character: the text may be a key. */
export class Mistake extends Error {
  constructor(
    readonly index: number,
    problem: string,
  ) {
    super(problem);
  }
}

/** The mistake of a character that has no place in the format. */
export function strayCharacter(text: string, index: number): Mistake {
  const code = text.codePointAt(index) ?? 0;
  const unicode = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return new Mistake(index, `${code > 0x20 && code < 0x7f ? `'${text[index]}'` : unicode} does not belong there`);
}

/** White space, what web pages slip into copied text, and the NUL or Ctrl-Z that old programs leave at the end. */
export function isBlank(character: string): boolean {
  if (character > ' ' && character < '\x7f') return false;
  return character === ' ' || character === '\0' || character === '\x1a' || /[\s\u00ad\u200b\u2060]/.test(character);
}
