// Finds the functions of a file, and adapts their heads.
import { VOID } from '../main.js';
import type { Code } from './code.js';

/** A function's definition or prototype, by the indexes of its tokens. */
export interface FunctionHead {
  readonly start: number;
  /** Its name, which the parameters follow. */
  readonly name: number;
  /** The brace that opens its body, or the semicolon of a prototype. */
  readonly end: number;
  /** Whether it is in no class or namespace. */
  readonly isGlobal: boolean;
}

const NOT_A_NAME = /^(?:__attribute__|__?declspec|alignas|_Alignas|decltype|__typeof__|typeof|noexcept|throw)$/;
const NOT_OF_THE_TYPE = /^(?:static|extern|_{0,2}inline_{0,2}|virtual|friend|explicit|constexpr|_Noreturn|".*")$/;
const ENTRY = /^(?:w?main|w?WinMain)$/;

/** The functions declared from `first` up to `limit`, in classes and namespaces too. */
export function functionsIn(code: Code, first = 0, limit = code.tokens.length, isGlobal = true): FunctionHead[] {
  const heads: FunctionHead[] = [];
  let [start, name, hasValue, hasInitialisers] = [first, -1, false, false];
  for (let index = first; index < limit; index = code.close(index) + 1) {
    const [text, before] = [code.text(index), code.text(index - 1)];
    if (text === '<' && before === 'template') index = code.closeAngle(index, limit);
    if (text === '(' && name < 0 && !hasValue && !NOT_A_NAME.test(before)) name = index - 1;
    if (text === '=' && before !== 'operator') hasValue = true;
    if (text === ':' && name >= 0) hasInitialisers = true;
    const isAccess = text === ':' && /^(?:public|protected|private)$/.test(before);
    const opens = text === '{' && !hasValue && !(hasInitialisers && !/^[)}]$/.test(before));
    // A definition in the oldest style declares its parameters between their list and its body.
    const isOldStyle = !code.isCpp && name >= start && /^(?!__|asm$)\w+$/.test(code.text(code.close(name + 1) + 1));
    if (!opens && (text !== ';' || isOldStyle) && !isAccess) continue;
    if (name >= start && !hasValue) heads.push({ start, name, end: index, isGlobal });
    else if (opens)
      heads.push(...functionsIn(code, index + 1, code.close(index), isGlobal && /^"C(?:\+\+)?"$/.test(before)));
    [start, name, hasValue, hasInitialisers] = [code.close(index) + 1, -1, false, false];
  }
  return heads;
}

/** The type that a function returns, as text. */
export function returnType(code: Code, { start, name, end }: FunctionHead): string {
  const arrow = code.find(name + 1, ['->'], end);
  if (arrow < end) return code.copy(arrow + 1, code.find(arrow, ['override', 'final'], end));
  let [index, last] = [start, name];
  while (code.text(last - 1) === '::' && code.isName(last - 2)) last -= 2;
  if (code.text(index) === 'template') index = code.closeAngle(index + 1, last) + 1;
  const words: string[] = [];
  for (; index < last; index++) {
    if (/^(?:__attribute__|__?declspec)$/.test(code.text(index))) index = code.close(index + 1);
    else if (code.text(index) === '[') index = code.close(index);
    else if (!NOT_OF_THE_TYPE.test(code.text(index))) words.push(code.tokens[index].out);
  }
  return words.join(' ') || 'int';
}

/**
 * Lets an entry point return anything or fall off its end. One that is `void` gets a name that says so, as C++ has no
 * `void main`, and all get C's linkage, so that `wincrypt run` finds them whatever their parameters are.
 */
export function adaptEntries(code: Code, heads: readonly FunctionHead[]): void {
  const voids = new Set<string>();
  for (const head of heads.filter(({ name, isGlobal }) => isGlobal && ENTRY.test(code.text(name)))) {
    const { start, name, end } = head;
    const isVoid = code.text(name).endsWith('main') && returnType(code, head) === 'void';
    if (isVoid) voids.add(code.text(name));
    else if (code.text(end) === '{') code.prepend(code.close(end), 'return 0;');
    if (start === name) code.prepend(start, 'int');
    else if (!isVoid && code.text(name) === 'main') code.replace(start, 'int', name - 1);
    const needsLinkage = code.isCpp && (isVoid || code.text(name) !== 'main');
    if (needsLinkage && code.find(start, ['extern', 'static'], name) === name) code.prepend(start, 'extern "C"');
  }
  for (const token of code.tokens) {
    if (voids.has(token.text)) token.out = token.out.replace(new RegExp(`${token.text}$`), `${VOID}$&`);
  }
}

/** Microsoft's compiler ignores `throw(...)` and its kin after a function's parameters, which C++17 refuses. */
export function dropExceptionList(code: Code, { name, end }: FunctionHead): void {
  const word = code.find(name, ['throw'], end);
  if (word < end && code.close(word + 1) > word + 2) code.replace(word, '', code.close(word + 1));
}

/** In Microsoft's C an inline function is as in C++: every file may define it, and any may call it. */
export function shareInlineFunction(code: Code, { start, name }: FunctionHead): void {
  const inline = code.find(start, ['inline', '__inline', '__inline__'], name);
  if (inline < name && code.find(start, ['static'], name) === name) code.replace(inline, '__attribute__((weak))');
}

/** To Microsoft's compiler `__FUNCTION__` is a string literal, which may be joined to another or widened. */
export function spellFunctionName(code: Code, { name, end }: FunctionHead): void {
  let first = name;
  while (code.text(first - 1) === '::') first -= 2;
  const literal = JSON.stringify(code.tokens.slice(first, name + 1).reduce((all, { text }) => all + text, ''));
  for (let index = end; index < code.close(end); index++) {
    if (code.text(index) === '__FUNCTION__') code.replace(index, literal);
    if (/^(?:L__FUNCTION__|__FUNCTIONW__)$/.test(code.text(index))) code.replace(index, `L${literal}`);
  }
}
