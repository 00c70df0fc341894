// The words and small liberties of Microsoft's compiler, each of which is decided by a token and its neighbours.
import type { Code } from './code.js';

/** The source annotation language, by the first word of each family: `_In_reads_(n)`, and the older `__in_ecount(n)`. */
const NEW_SAL =
  'In Out Inout Outptr Outref COM_Outptr Deref Ret Pre Post Prepost Field Struct_size Success Return_type_success ' +
  'Check_return Must_inspect_result Use_decl_annotations When At Always On_failure Group Reserved Const Literal ' +
  'Notliteral Null Notnull Maybenull NullNull Valid Notvalid Readable Writable Result Printf_format_string Points_to_data ' +
  'Scanf_format_string Scanf_s_format_string Analysis Frees_ptr Function_class Called_from_function_class Satisfies ' +
  'Acquires Releases Requires Guarded_by Interlocked Unchanged Raises_SEH_exception Maybe_raises_SEH_exception IRQL';
const OLD_SAL =
  'in out inout deref ecount bcount xcount field range bound success checkReturn nullterminated nullnullterminated ' +
  'reserved callback override fallthrough format_string blocksOn analysis typefix notnull maybenull drv RPC_';
const anyOf = (words: string): string => `(?:${words.replaceAll(' ', '|')})`;
const ANNOTATION = new RegExp(`^(?:_${anyOf(NEW_SAL)}_(?:\\w+_)?|__${anyOf(OLD_SAL)}(?:_\\w*[a-zA-Z])?)$`);

/** The parts of `__declspec` that change what a program does. */
const ATTRIBUTES = new Map(
  Object.entries({ align: '__attribute__((aligned#))', selectany: '__attribute__((weak))', thread: '__thread' }),
);
const OPERATOR_WORDS = new Set('and or xor not compl bitand bitor and_eq or_eq xor_eq not_eq'.split(' '));
const NULLS = /^(?:0|__null|nullptr|\(\(void\*\)0\))$/;

function declspec(code: Code, index: number): void {
  const end = code.close(index + 1);
  const kept: string[] = [];
  for (let at = index + 2; at < end; at = code.close(at) + 1) {
    kept.push(ATTRIBUTES.get(code.text(at))?.replace('#', code.copy(at + 1, code.close(at + 1) + 1)) ?? '');
  }
  const attributes = kept.join(' ').trim();
  // Before `struct`, an alignment belongs to the type.
  const isOfType = /^(?:struct|union|class)$/.test(code.text(end + 1)) && attributes.includes('aligned');
  code.replace(index, isOfType ? '' : attributes, end);
  if (isOfType) code.append(end + 1, attributes);
}

/** Drops annotations, translates `__declspec`, and refuses assembly. */
export function translateKeywords(code: Code): void {
  for (const [index, { kind, text, out }] of code.tokens.entries()) {
    if (kind !== 'name' || out === '') continue;
    const hasArguments = code.text(index + 1) === '(';
    if (ANNOTATION.test(text)) code.replace(index, '', hasArguments ? code.close(index + 1) : index);
    else if (/^__?declspec$/.test(text) && hasArguments) declspec(code, index);
    else if (/^__?asm$/.test(text) && !/^(?:\(|(?:__)?volatile(?:__)?)$/.test(code.text(index + 1))) {
      code.report('error', index, `inline assembly (${text}) is not supported`);
    }
  }
}

/** To Microsoft's compiler `xor` and its kin are plain names. One that stands where no operator can is renamed. */
export function freeOperatorWords(code: Code): void {
  const isName = (index: number): boolean => {
    const [before, after] = [code.text(index - 1), code.text(index + 1)];
    if (/^(?:[=;,)\]]|\.|->)$/.test(after) || /^(?:\.|->|::|void|int|char|bool)$/.test(before)) return true;
    if (/^(?:not|compl)$/.test(code.text(index))) return false;
    const isDefinition = after === '(' && code.text(code.close(index + 1) + 1) === '{' && before !== 'operator';
    return isDefinition || /^(?:[(={};,*]|return|else)$/.test(before);
  };
  const words = [...code.tokens.keys()].filter((index) => OPERATOR_WORDS.has(code.text(index)));
  const names = new Set(words.filter(isName).map((index) => code.text(index)));
  for (const index of words) if (names.has(code.text(index))) code.replace(index, `${code.text(index)}_name`);
}

/** On Windows a `va_list` is a pointer, which programs set to NULL and copy with `=`. */
export function assignArgumentLists(code: Code): void {
  const lists = new Set<string>();
  const declared = new Set<number>();
  for (const [index, { text }] of code.tokens.entries()) {
    const isDeclared = code.text(index - 1) === 'va_list' || declared.has(index);
    const comma = isDeclared ? code.find(index, [',', ';', ')']) : -1;
    if (code.text(comma) === ',' && /^[=,;]$/.test(code.text(comma + 2))) declared.add(comma + 1);
    // A name is a list from its declaration until the next one that gives it another type.
    if (isDeclared) lists.add(text);
    else if (code.text(index - 1) === '*' || (code.isName(index - 1) && code.text(index - 1) !== 'else'))
      lists.delete(text);
    if (!lists.has(text) || code.text(index + 1) !== '=' || /^(?:\.|->)$/.test(code.text(index - 1))) continue;
    const end = code.find(index + 2, [';', ',', ')']);
    const value = code.copy(index + 2, end).replaceAll(' ', '');
    if (NULLS.test(value)) code.replace(index, isDeclared ? text : '(void)0', end - 1);
    else if (lists.has(value) && code.text(end) === ';') {
      code.replace(index, `${isDeclared ? `${text}; ` : ''}__builtin_va_copy(${text}, ${value})`, end - 1);
    }
  }
}

/** Mends what only Microsoft's compiler and library accept. */
export function allowLiberties(code: Code): void {
  for (const [index, { text }] of code.tokens.entries()) {
    const [next, second] = [code.text(index + 1), code.text(index + 2)];
    // The comma before an empty __VA_ARGS__.
    if (text === ',' && next === ')') code.replace(index, '');
    // `sizeof DWORD`.
    else if (text === 'sizeof' && code.isName(index + 1) && /^[;,)\]*/+]$/.test(second)) {
      code.replace(index + 1, `(${code.tokens[index + 1].out})`);
    }
  }
}

/** Microsoft's `std::exception` takes a message, also as a base class, and its `what` is not `noexcept`. */
export function adaptExceptions(code: Code): void {
  const hasOwn = code.tokens.some(
    ({ text }, index) => /^(?:class|struct)$/.test(text) && code.text(index + 1) === 'exception',
  );
  for (const [index, { text }] of code.tokens.entries()) {
    if (text === 'what' && /^\(\)const(?:[{;]|override)$/.test(code.copy(index + 1, index + 5).replaceAll(' ', ''))) {
      code.append(index + 3, 'noexcept');
    }
    if (text !== 'exception') continue;
    const first = code.text(index - 2) === 'std' ? index - 2 : index;
    const [before, isQualified] = [code.text(first - 1), first < index];
    const isMade = code.text(index + 1) === '(' && (isQualified || before === 'throw');
    if ((isQualified || !hasOwn) && (isMade || before === 'public')) code.replace(first, 'wincrypt::exception', index);
  }
}
