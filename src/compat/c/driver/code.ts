import type { Token } from './tokens.js';

/** What the driver has to say about a line of the user's. An error stops the build. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/** A row of tokens with its brackets paired. An index past either end reads as an empty token. */
export class Code {
  /** Whether every bracket has its partner. If not, the compiler will say where. */
  readonly isBalanced: boolean;
  readonly #partners = new Map<number, number>();

  constructor(
    readonly tokens: readonly Token[],
    readonly isCpp: boolean,
    readonly diagnostics: Diagnostic[] = [],
  ) {
    const open: number[] = [];
    for (const [index, { text }] of tokens.entries()) {
      if (CLOSERS.has(text)) open.push(index);
      else if (text === CLOSERS.get(this.text(open.at(-1) ?? -1))) this.#partners.set(open.pop() ?? -1, index);
    }
    this.isBalanced = open.length === 0;
  }

  /** The same code without the tokens that print as nothing. */
  withoutDropped(): Code {
    const kept = this.tokens.filter(({ out }) => out !== '');
    return new Code(kept, this.isCpp, this.diagnostics);
  }

  text(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  isName(index: number): boolean {
    return this.tokens[index]?.kind === 'name';
  }

  /** The index of the bracket that closes this one; for any other token, its own. */
  close(index: number): number {
    return this.#partners.get(index) ?? index;
  }

  /** The `>` that closes a template's `<`, or else the last token before `limit`. */
  closeAngle(open: number, limit: number): number {
    for (let [index, depth] = [open, 0]; index < limit; index = this.close(index) + 1) {
      depth += Number(this.text(index) === '<') - Number(this.text(index) === '>');
      if (depth === 0) return index;
    }
    return limit - 1;
  }

  /** The first token from `start` on that is one of `texts` and not within brackets, or else `limit`. */
  find(start: number, texts: readonly string[], limit = this.tokens.length): number {
    let index = start;
    while (index < limit && !texts.includes(this.text(index))) index = this.close(index) + 1;
    return Math.min(index, limit);
  }

  /** What the tokens from `start` up to `end` print as, on one line. */
  copy(start: number, end: number): string {
    const tokens = this.tokens.slice(start, end);
    return tokens.map(({ lead, out }) => (lead ? ` ${out}` : out)).join('');
  }

  /** Makes the tokens from `first` to `last` print as `text`. */
  replace(first: number, text: string, last = first): void {
    for (const token of this.tokens.slice(first, last + 1)) token.out = '';
    this.tokens[first].out = text;
  }

  prepend(index: number, text: string): void {
    this.tokens[index].out = `${text} ${this.tokens[index].out}`;
  }

  append(index: number, text: string): void {
    this.tokens[index].out += ` ${text}`;
  }

  report(severity: Diagnostic['severity'], index: number, message: string): void {
    const { file, line } = this.tokens[index];
    this.diagnostics.push({ severity, file, line, message });
  }
}
