// The statements of a function's body, as far as jumps need them. Expressions stay rows of tokens.
import type { Code } from './code.js';

/** A statement, by the indexes of its first and last tokens. */
export interface Statement {
  /** `guarded` is a `__try`: its children are the guarded block and the `__finally` or `__except` block. */
  readonly kind: 'block' | 'loop' | 'switch' | 'branch' | 'guarded' | 'label' | 'simple';
  readonly first: number;
  readonly last: number;
  readonly children: readonly Statement[];
}

/** The C++ library defines `__try` as `try`, so only what follows the block tells the two apart. */
const TRY = /^_{0,2}try$/;
/** The word after the block of a `__try`. */
export const HANDLER = /^__?(?:finally|except)$/;

function compound(kind: Statement['kind'], first: number, children: readonly Statement[]): Statement {
  return { kind, first, last: children[children.length - 1].last, children };
}

/** The statement that another governs, with any labels before it. */
function governed(code: Code, first: number, limit: number): Statement {
  const statement = parseStatement(code, first, limit);
  if (statement.kind !== 'label') return statement;
  return compound('branch', first, [statement, governed(code, statement.last + 1, limit)]);
}

/** The statement that starts at `first` and ends before `limit`. A label counts as one of its own. */
export function parseStatement(code: Code, first: number, limit = code.tokens.length): Statement {
  const word = first < limit ? code.text(first) : '';
  const afterCondition = (): Statement => governed(code, code.close(code.find(first, ['('], limit)) + 1, limit);
  const upTo = (kind: Statement['kind'], end: string, start = first): Statement => ({
    kind,
    first,
    last: Math.min(code.find(start, [end], limit), limit - 1),
    children: [],
  });
  if (word === '{') {
    const [last, children] = [code.close(first), [] as Statement[]];
    for (let at = first + 1; at < last; at = children[children.length - 1].last + 1) {
      children.push(parseStatement(code, at, last));
    }
    return { kind: 'block', first, last, children };
  }
  if (word === 'for' || word === 'while') return compound('loop', first, [afterCondition()]);
  if (word === 'switch') return compound('switch', first, [afterCondition()]);
  if (word === 'do') {
    const body = governed(code, first + 1, limit);
    return { ...upTo('loop', ';', body.last + 1), children: [body] };
  }
  if (word === 'if') {
    const then = afterCondition();
    const otherwise = code.text(then.last + 1) === 'else' ? [governed(code, then.last + 2, limit)] : [];
    return compound('branch', first, [then, ...otherwise]);
  }
  if (TRY.test(word) && code.text(first + 1) === '{') {
    const blocks = [parseStatement(code, first + 1, limit)];
    const next = (): number => blocks[blocks.length - 1].last + 1;
    const handler = (): number => blocks.push(parseStatement(code, code.find(next(), ['{'], limit), limit));
    const isGuarded = HANDLER.test(code.text(next()));
    if (isGuarded) handler();
    while (code.text(next()) === 'catch') handler();
    return compound(isGuarded ? 'guarded' : 'branch', first, blocks);
  }
  if (word === 'case' || (word && code.isName(first) && code.text(first + 1) === ':')) return upTo('label', ':');
  return upTo('simple', ';');
}

/** A statement and all that are within it, in order. */
export function flatten(statement: Statement, all: Statement[] = []): Statement[] {
  all.push(statement);
  for (const child of statement.children) flatten(child, all);
  return all;
}

/** Where each label of a function is. */
export function labelsOf(code: Code, body: Statement): Map<string, number> {
  const labels = flatten(body).filter(
    ({ kind, first }) => kind === 'label' && !/^(?:case|default)$/.test(code.text(first)),
  );
  return new Map(labels.map(({ first }) => [code.text(first), first]));
}

/** Whether a token is part of a statement. */
export function holds({ first, last }: Statement, index: number): boolean {
  return first <= index && index <= last;
}
