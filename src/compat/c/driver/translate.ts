// Gives the user's part of a preprocessed file the meaning that it has on Windows.
import { Code, type Diagnostic } from './code.js';
import { adaptEntries, dropExceptionList, functionsIn, shareInlineFunction, spellFunctionName } from './functions.js';
import { GuardedBlocks, refuseUnhandledGuards } from './guarded.js';
import { allowJumpsPastInitialisers } from './initialisers.js';
import { narrowLongs } from './integers.js';
import {
  adaptExceptions,
  allowLiberties,
  assignArgumentLists,
  freeOperatorWords,
  translateKeywords,
} from './keywords.js';
import { encodeLiterals } from './literals.js';
import { DialectNames } from './names.js';
import { parseStatement } from './statements.js';
import { preprocessedTokens, print } from './tokens.js';

function translateFunctions(code: Code): void {
  const heads = functionsIn(code);
  for (const head of heads) {
    if (code.text(head.end) === '{') {
      const body = parseStatement(code, head.end);
      spellFunctionName(code, head);
      if (code.isCpp) allowJumpsPastInitialisers(code, body);
      new GuardedBlocks(code, head, body).rewrite();
    }
    if (code.isCpp) dropExceptionList(code, head);
    else shareInlineFunction(code, head);
  }
  adaptEntries(code, heads);
  refuseUnhandledGuards(code);
}

/** Translates the preprocessor's output, whose narrow literals are to be in a code page. */
export function translate(source: Buffer, isCpp: boolean, page: number): { output: Buffer; diagnostics: Diagnostic[] } {
  const names = new DialectNames();
  // One character to a byte, so that whatever is not rewritten passes unchanged.
  const whole = new Code(preprocessedTokens(source.toString('latin1'), names.ofSystem), isCpp);
  translateKeywords(whole);
  const code = whole.withoutDropped();
  encodeLiterals(code, page);
  narrowLongs(code);
  names.apply(code);
  if (isCpp) {
    freeOperatorWords(code);
    adaptExceptions(code);
  }
  assignArgumentLists(code);
  allowLiberties(code);
  if (code.isBalanced) translateFunctions(code);
  return { output: Buffer.from(print(whole.tokens), 'latin1'), diagnostics: code.diagnostics };
}
