// The escapes of JSON, C, XML and URLs, which come along when text is copied out of those.

/** No escape is longer, even after it was escaped again. */
export const LONGEST_ESCAPE = 32;

/** Escaping twice doubles a backslash, turns `&` into `&amp;` or `\u0026`, and turns `%` into `%25`. */
const BACKSLASH = String.raw`\\{1,8}`;
const AMPERSAND = `(?:&|${BACKSLASH}u0026|%26)(?:amp;){0,2}`;
const PERCENT = '%(?:25){0,2}';
const NAMED: Readonly<Record<string, string>> = {
  ...{ n: '\n', r: '\r', t: '\t', '/': '/', '"': '"', "'": "'", '=': '=', ':': ':' },
  ...{ lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', plus: '+', sol: '/', equals: '=' },
};
/** Each form captures a name in `NAMED`, or a character's number in the given base. */
const FORMS: readonly (readonly [pattern: string, base?: number])[] = [
  [`${AMPERSAND}(lt|gt|quot|apos|nbsp|plus|sol|equals);`],
  [`${AMPERSAND}#(\\d{1,5});`, 10],
  [`${AMPERSAND}#[xX]([\\dA-Fa-f]{1,4});`, 16],
  [`(?:${BACKSLASH}|%)u([\\dA-Fa-f]{4})`, 16],
  [`(?:${BACKSLASH}x|${PERCENT})([\\dA-Fa-f]{2})`, 16],
  [`${BACKSLASH}([0-3][0-7]{2}|0(?![0-7]))`, 8],
  // Java's properties files escape the last two.
  [`${BACKSLASH}([nrt/"'=:])`],
];
const PATTERN = FORMS.map(([pattern]) => pattern).join('|');
const ESCAPE_HERE = new RegExp(PATTERN, 'y');

/** An escaped line end becomes a carriage return, so that counting line feeds still gives the file's own lines. */
function characterOf(captures: readonly (string | undefined)[]): string {
  const form = captures.findIndex((capture) => capture !== undefined);
  const [capture, base] = [captures[form] as string, FORMS[form][1]];
  const character = base ? String.fromCharCode(Number.parseInt(capture, base)) : NAMED[capture];
  return character === '\n' ? '\r' : character;
}

/** Whether an escape can start with this UTF-16 code: a backslash, `&` or `%`. */
export function mayStartEscape(code: number): boolean {
  return code === 0x5c || code === 0x26 || code === 0x25;
}

/** The character at an index, decoded if it is an escape, and how many characters spell it. */
export function characterAt(text: string, index: number): [character: string, length: number] {
  ESCAPE_HERE.lastIndex = index;
  const match = ESCAPE_HERE.exec(text);
  return match ? [characterOf(match.slice(1)), match[0].length] : [text[index], 1];
}

/** Text with its escapes decoded. What is not one of them stays, for the reader of the format to refuse. */
export function unescapeText(text: string): string {
  return text.replace(new RegExp(PATTERN, 'g'), (_escape, ...captures) => characterOf(captures));
}
