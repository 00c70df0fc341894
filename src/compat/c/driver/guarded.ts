// `__try`, `__finally`, `__leave` and `__except`. A jump out of a guarded block notes where it was going, goes to the
// `__finally` block, and carries on from its end:
//
//   { int exit = 0;  { ... { exit = 1; goto finally; } ... }  finally: { ... }  if (exit == 1) break; }
import type { Code } from './code.js';
import { type FunctionHead, returnType } from './functions.js';
import { HANDLER, holds, labelsOf, type Statement } from './statements.js';

/** The `__try` statements of one function. */
export class GuardedBlocks {
  readonly #labels: Map<string, number>;
  /** For each `__try` with a `__finally`, how each jump that left it carries on. */
  readonly #exits = new Map<Statement, string[]>();
  #keepsResult = false;

  constructor(
    private readonly code: Code,
    private readonly head: FunctionHead,
    private readonly body: Statement,
  ) {
    this.#labels = labelsOf(code, body);
  }

  rewrite(): void {
    this.#visit(this.body, []);
    if (!this.#keepsResult) return;
    const { code, head, body } = this;
    if (code.text(head.name + 2) === '*') {
      code.report('error', head.name, 'a function that returns from a __try needs a typedef for this return type');
    }
    code.append(body.first, `${returnType(code, head)} wincrypt_result = ${code.isCpp ? '{}' : '{0}'};`);
    // The compiler cannot see that a function which returns from its last `__try` never reaches its end.
    if (body.children.at(-1)?.kind === 'guarded') code.prepend(body.last, 'return wincrypt_result;');
  }

  /** `around` is the loops, switches and guarded blocks that a statement is in, innermost first. */
  #visit(statement: Statement, around: readonly Statement[]): void {
    const { kind, children } = statement;
    if (kind === 'simple') this.#jump(statement, around);
    else if (kind === 'guarded') this.#guarded(statement, around);
    else {
      const inner = kind === 'loop' || kind === 'switch' ? [statement, ...around] : around;
      for (const child of children) this.#visit(child, inner);
    }
  }

  #guarded(statement: Statement, around: readonly Statement[]): void {
    const { code } = this;
    const { first, last } = statement;
    const [block, handler] = statement.children;
    const [word, exit, thrown] = [block.last + 1, `wincrypt_exit_${first}`, `wincrypt_thrown_${first}`];
    const exits: string[] = [];
    if (code.text(word).endsWith('finally')) this.#exits.set(statement, exits);
    this.#visit(block, [statement, ...around]);
    this.#visit(handler, around);
    const label = `wincrypt_end_${first}: __attribute__((unused));`;
    if (!this.#exits.has(statement)) {
      code.report(
        'warning',
        word,
        '__except cannot catch a fault here: its handler never runs, and a fault ends the program',
      );
      code.replace(first, '{');
      code.replace(word, `${label} if (0 &&`);
      code.prepend(handler.first, ')');
      code.append(last, '}');
      return;
    }
    // A C++ exception runs the block too.
    const [opening, catching] = code.isCpp
      ? [`std::exception_ptr ${thrown}; try`, `catch (...) { ${thrown} = std::current_exception(); ${exit} = -1; }`]
      : ['', ''];
    code.replace(first, `{ int ${exit} __attribute__((unused)) = 0; ${opening}`);
    code.replace(word, `${catching} ${label}`);
    for (let index = handler.first; index < last; index++) {
      const isQuestion = /^(?:AbnormalTermination|_abnormal_termination)$/.test(code.tokens[index].out);
      if (isQuestion) code.replace(index, `(${exit} != 0)`, index + 2);
    }
    const onward = exits.map((jump, index) => `if (${exit} == ${index + 1}) ${jump}`);
    if (code.isCpp) onward.push(`if (${exit} < 0) std::rethrow_exception(${thrown});`);
    code.append(last, `${onward.join(' ')} }`);
  }

  /** The statements that a jump leaves. */
  #left(first: number, around: readonly Statement[]): readonly Statement[] {
    const word = this.code.text(first);
    const label = this.#labels.get(this.code.text(first + 1)) ?? -1;
    const stops: Record<string, (each: Statement) => boolean> = {
      break: ({ kind }) => kind !== 'guarded',
      continue: ({ kind }) => kind === 'loop',
      goto: (each) => holds(each.children[0], label),
      return: () => false,
    };
    if (!Object.hasOwn(stops, word)) return [];
    const stop = around.findIndex(stops[word]);
    return stop < 0 ? around : around.slice(0, stop);
  }

  #jump({ first, last }: Statement, around: readonly Statement[]): void {
    const { code } = this;
    const innermost = around.find(({ kind }) => kind === 'guarded');
    if (innermost && /^__?leave$/.test(code.text(first))) code.replace(first, `goto wincrypt_end_${innermost.first}`);
    const left = this.#left(first, around).filter((each) => this.#exits.has(each));
    if (left.length === 0) return;
    const through = (jump: string): string =>
      left.reduceRight((onward, each) => {
        const number = this.#exits.get(each)?.push(onward);
        return `{ wincrypt_exit_${each.first} = ${number}; goto wincrypt_end_${each.first}; }`;
      }, jump);
    if (code.text(first) !== 'return' || last === first + 1) {
      code.replace(first, through(code.copy(first, last + 1)), last);
      return;
    }
    // The value is taken before any `__finally` block runs.
    const isVoid = returnType(code, this.head) === 'void';
    const [open, close] = code.text(first + 1) === '{' ? ['', ''] : ['(', ')'];
    this.#keepsResult ||= !isVoid;
    code.replace(first, `{ ${isVoid ? '' : 'wincrypt_result = '}${open}`);
    code.replace(last, `${close}; ${through(isVoid ? 'return;' : 'return wincrypt_result;')} }`);
  }
}

/** Refuses what is left: a `__try` where no statement was found, as in a lambda. */
export function refuseUnhandledGuards(code: Code): void {
  for (const [index, { text, out }] of code.tokens.entries()) {
    if (HANDLER.test(out) && code.text(index - 1) === '}') {
      code.report(
        'error',
        index,
        `${text} is supported only in the body of a function, not of a lambda or a local class`,
      );
    }
  }
}
