// Microsoft's C++ lets a `goto` pass a declaration that has an initialiser. Standard C++ lets it pass one that has none,
// so each that is passed becomes a bare declaration, and a statement that initialises it in place.
import type { Code } from './code.js';
import { flatten, holds, labelsOf, type Statement } from './statements.js';

/** One variable of a declaration, by token indexes: `*name[4] = value` runs from `first` up to `end`. */
interface Declarator {
  readonly first: number;
  readonly name: number;
  /** Where the initialiser starts, with its `=`. Without one this is `end`. */
  readonly initialiser: number;
  readonly end: number;
}

const NO_VARIABLE = /^(?:return|goto|delete|throw|new|typedef|using|namespace|static|extern|thread_local|co_\w+)$/;
const OF_A_POINTER = /^(?:\*|const|volatile|__restrict)$/;

/** The first variable's name, if the statement is a type and then a name. */
function firstName(code: Code, { first, last }: Statement): number | undefined {
  let index = first;
  if (!code.isName(first) && code.text(first) !== '::') return undefined;
  while (index < last && !NO_VARIABLE.test(code.text(index))) {
    const text = code.text(index);
    if (text === '<') index = code.closeAngle(index, last) + 1;
    else if (/^(?:decltype|__typeof__)$/.test(text)) index = code.close(index + 1) + 1;
    else if (/^(?:struct|union|enum)$/.test(text) && code.find(index, ['{'], index + 3) < index + 3) {
      index = code.close(code.find(index, ['{'])) + 1;
    } else if (code.isName(index) || text === '::' || text === '*') index++;
    else break;
  }
  const name = index - 1;
  const isName = name > first && code.isName(name) && code.text(name - 1) !== '::';
  return isName && /^[=[,;({]$/.test(code.text(index)) ? name : undefined;
}

/** Whether brackets hold a prototype's parameters rather than a value. A lone name in capitals is taken for a type. */
function areParameters(code: Code, open: number): boolean {
  const inner = code.tokens.slice(open + 1, code.close(open)).map(({ text }) => text);
  return /^(?:|void|int|char|[A-Z_]+|(?!new |sizeof )\w+ \w.*|[A-Z_]+ [*&] \w+|.* [*&]|.* , .*)$/.test(inner.join(' '));
}

/** The variables that a statement declares: none if it is no declaration, or declares a function or a reference. */
function declarators(code: Code, statement: Statement): Declarator[] {
  let name = firstName(code, statement);
  if (name === undefined) return [];
  let first = name;
  while (OF_A_POINTER.test(code.text(first - 1))) first--;
  first = code.find(first, ['*'], name);
  const found: Declarator[] = [];
  while (code.isName(name)) {
    let initialiser: number = name + 1;
    while (code.text(initialiser) === '[') initialiser = code.close(initialiser) + 1;
    if (code.text(initialiser) === '(' && areParameters(code, initialiser)) return [];
    const end = code.find(initialiser, [','], statement.last);
    found.push({ first, name, initialiser, end });
    if (end === statement.last) return found;
    first = end + 1;
    for (name = first; OF_A_POINTER.test(code.text(name)); ) name++;
  }
  return [];
}

/** Whether an initialiser has only literals, `sizeof` and known constants, so that it may size an array. */
function isConstant(code: Code, { initialiser, end }: Declarator, constants: ReadonlySet<string>): boolean {
  for (let index = initialiser; index < end; index++) {
    if (code.text(index) === 'sizeof') index = code.close(index + 1);
    else if (code.isName(index) && !constants.has(code.text(index))) return false;
  }
  return true;
}

function split(code: Code, statement: Statement, variables: readonly Declarator[]): void {
  const base = `wincrypt_type_${statement.first}`;
  const isAuto = code.find(statement.first, ['auto'], variables[0].first) < variables[0].first;
  const head = isAuto
    ? ''
    : `typedef ${code.copy(statement.first, variables[0].first).replace(/\bregister\b/, '')} ${base};`;
  code.replace(statement.first, head, variables[0].first - 1);
  for (const { first, name, initialiser, end } of variables) {
    const [variable, type] = [code.tokens[name].out, `${base}_${name}`];
    // The value's own tokens stay where they are, for the sake of their lines.
    const start = initialiser + Number(code.text(initialiser) === '=');
    const value = code.copy(start, end);
    const declared = `typedef ${base} ${code.copy(first, name)} ${type} ${code.copy(name + 1, initialiser)};`;
    const isUnsized = code.text(name + 1) === '[' && code.text(name + 2) === ']';
    const sized = isUnsized ? `decltype(${type}${code.text(start) === '{' ? value : `{${value}}`})` : type;
    const bare = isAuto
      ? `decltype(wincrypt_decay(${value})) ${variable};`
      : `${declared} typename wincrypt_slot<${sized}>::type ${variable};`;
    const placed = `::new (wincrypt_place{(void *)&${variable}}) wincrypt_slot<decltype(${variable})>{`;
    code.replace(first, start === end ? bare : `${bare} ${placed}`, start - 1);
    code.replace(end, start === end ? '' : '};');
  }
}

/** Rewrites each declaration of a function that a `goto` jumps past. */
export function allowJumpsPastInitialisers(code: Code, body: Statement): void {
  const [statements, labels] = [flatten(body), labelsOf(code, body)];
  const jumps = statements
    .filter(({ first }) => code.text(first) === 'goto')
    .map(({ first }) => ({ from: first, to: labels.get(code.text(first + 1)) ?? -1 }));
  if (jumps.length === 0) return;
  const constants = new Set<string>();
  for (const block of statements.filter(({ kind }) => kind === 'block')) {
    for (const statement of block.children.filter(({ kind }) => kind === 'simple')) {
      const scope = { ...block, first: statement.first };
      const variables = declarators(code, statement);
      if (variables.every(({ initialiser, end }) => initialiser === end)) continue;
      const qualifier = code.text(code.find(statement.first, ['const', 'constexpr'], variables[0].first));
      const isFixed = ({ first, name }: Declarator): boolean => first === name;
      const areConstants =
        qualifier === 'constexpr' ||
        (qualifier === 'const' && variables.every((each) => isFixed(each) && isConstant(code, each, constants)));
      if (areConstants) for (const { name } of variables) constants.add(code.text(name));
      if (!jumps.some(({ from, to }) => holds(scope, to) && !holds(scope, from))) continue;
      if (areConstants) code.prepend(statement.first, 'static');
      else split(code, statement, variables);
    }
  }
}
