// C and C++ as tokens. A pass changes what a token prints as, never what lies between tokens, so lines keep their numbers.

/** A token of the user's own files. */
export interface Token {
  readonly kind: 'name' | 'number' | 'literal' | 'punctuator';
  readonly text: string;
  /** What comes before it: space and comments, or after preprocessing line markers and the system's headers. */
  readonly lead: string;
  readonly file: string;
  readonly line: number;
  /** What it prints as. */
  out: string;
}

const SPACE = /(?:\s|\\\n|\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?\*\/)/y;
const KINDS = [
  [
    'literal',
    /(?:u8|[LuU])?(?:R"([^\s(]{0,16})\([\s\S]*?\)\1"|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"|'(?:[^'\\\n]|\\.)+')/y,
  ],
  ['number', /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y],
  ['name', /[\w$\x80-\uffff]+/y],
  ['punctuator', /::|->|##|\.\.\.|&&|\|\||\+\+|--|[-+*/%^&|!=<>]=|[\s\S]/y],
] as const;
const MARKER = /^# (\d+) "(.*)"([ \d]*)$/;

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

function tokenAt(source: string, at: number, lead: string, file: string, line: number): Token {
  for (const [kind, pattern] of KINDS) {
    const text = matchAt(pattern, source, at);
    if (text) return { kind, text, out: text, lead, file, line };
  }
  return { kind: 'punctuator', text: '', out: '', lead, file, line };
}

const linesIn = (text: string): number => (text.includes('\n') ? text.split('\n').length - 1 : 0);

/** A source file as its logical lines, so that each directive is one. The last token is empty. */
export function sourceLines(source: string, file: string): Token[][] {
  const lines: Token[][] = [[]];
  for (let at = 0, from = 0, line = 1; ; ) {
    const space = matchAt(SPACE, source, at);
    if (space === '\n') lines.push([]);
    const token = space ? undefined : tokenAt(source, at, source.slice(from, at), file, line);
    const passed = space ?? token?.text ?? '';
    at += passed.length;
    line += linesIn(passed);
    if (!token) continue;
    lines[lines.length - 1].push(token);
    if (!token.text) return lines;
    from = at;
  }
}

/**
 * The user's tokens in the preprocessor's output. The last is empty. The text of a system header goes through
 * `ofSystem`, and becomes part of a lead.
 */
export function preprocessedTokens(source: string, ofSystem: (text: string, file: string) => string): Token[] {
  const tokens: Token[] = [];
  const system = new Set<string>();
  let [at, lead, file, line] = [0, '', '', 1];
  const pass = (text: string): string => {
    at += text.length;
    line += linesIn(text);
    return text;
  };
  for (;;) {
    lead += pass(matchAt(/\s*/y, source, at) ?? '');
    if (source[at] !== '#' || (at > 0 && source[at - 1] !== '\n')) {
      const token = tokenAt(source, at, lead, file, line);
      tokens.push(token);
      if (!pass(token.text)) return tokens;
      lead = '';
      continue;
    }
    const directive = pass(matchAt(/.*/y, source, at) ?? '');
    lead += directive;
    const marker = MARKER.exec(directive);
    if (!marker) continue;
    [line, file] = [Number(marker[1]) - 1, marker[2]];
    // The flag 3 alone may also mark a system macro that was expanded in the user's file.
    if (marker[3].startsWith(' 1 3')) system.add(file);
    if (!system.has(file)) continue;
    const text = source.slice(at, source.indexOf('\n# ', at) + 1 || undefined);
    at += text.length;
    lead += ofSystem(text, file);
  }
}

/** The text that tokens print as. */
export function print(tokens: readonly Token[]): string {
  return tokens.map(({ lead, out }) => lead + out).join('');
}
