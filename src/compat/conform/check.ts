// Compares what the calls of a script do with what it expects.
import { printable } from '../../win32/text.js';
import { type CompiledCase, compileScript } from './compile.js';
import type { Mismatch } from './expectations.js';
import type { Script, ScriptCall } from './format.js';
import { formatOpenHandles, type LeftOpen } from './handles.js';
import { Run } from './run.js';
import { findTarget, type RunOptions, type Target } from './targets.js';

/** The first call of a case that did not do as expected. */
export interface Difference extends Mismatch {
  /** The number of the call in its case, from 1. */
  readonly step: number;
  readonly call: ScriptCall;
  /** The emulator's account, if the call failed. */
  readonly explanation?: string;
}

/** What one case did. */
export interface CaseReport {
  readonly name: string;
  readonly origin?: string;
  /** The case stops at its first difference, since later calls depend on it. */
  readonly difference?: Difference;
  /** The handles that a case without a difference did not close. */
  readonly leftOpen: readonly LeftOpen[];
}

/** What a script did. */
export interface Report {
  /** Whether no case had a difference. */
  readonly ok: boolean;
  /** What the calls ran on, in words. */
  readonly target: string;
  readonly cases: readonly CaseReport[];
}

const MAX_SHOWN = 70;

/** Runs a script and compares each call with what it expects. */
export function check(script: Script, options: RunOptions = {}): Report {
  const compiled = compileScript(script);
  const target = findTarget(compiled.script, options);
  const cases = compiled.cases.map((one) => checkCase(one, target));
  return { ok: cases.every(({ difference }) => !difference), target: target.name, cases };
}

/** Runs one case up to its first difference. */
export function checkCase({ source, steps }: CompiledCase, target: Target): CaseReport {
  const { name, origin } = source;
  const run = new Run(target.open());
  for (const [index, step] of steps.entries()) {
    const { outcome, mismatch } = run.step(step);
    if (!mismatch) continue;
    run.finish();
    const difference = { ...mismatch, step: index + 1, call: step.source, explanation: outcome.explanation };
    return { name, origin, difference, leftOpen: [] };
  }
  return { name, origin, leftOpen: run.finish() };
}

/** A case's difference, or else the handles it left open, for a person to read. Empty if there is neither. */
export function formatCase({ name, origin, difference, leftOpen }: CaseReport): string {
  if (!difference) return leftOpen.length > 0 ? `${printable(name)}: ${formatOpenHandles(leftOpen)}` : '';
  const { step, call, field, expected, actual, offset, column, explanation } = difference;
  const lines = [
    `${name}: call ${step} differs in ${field}${offset === undefined ? '' : ` at byte ${offset}`}`,
    `  call      ${formatCall(call)}`,
    `  expected  ${expected}`,
    `  actual    ${actual}`,
    column !== undefined && `            ${' '.repeat(column)}^^`,
    explanation && `  because   ${explanation}`,
    call.note && `  note      ${call.note}`,
    origin && `  origin    ${origin}`,
  ];
  return lines.flatMap((line) => (line ? [printable(line)] : [])).join('\n');
}

/** Every difference and open handle of a report, and a closing count. */
export function formatReport({ target, cases }: Report): string {
  const matching = cases.filter(({ difference }) => !difference).length;
  const blocks = cases.map(formatCase).filter((block) => block !== '');
  return [...blocks, `${matching} of ${cases.length} cases match on ${target}.`].join('\n\n');
}

/** Buffers are left out: they may hold keys, and the script has them. */
function formatCall({ call, args }: ScriptCall): string {
  const shown = Object.entries(args ?? {}).map(([name, value]) => {
    const isData = /^p[bv]|^pszString$|Password/.test(name) && typeof value === 'string' && !value.startsWith('$');
    const text = value === null ? 'NULL' : isData || typeof value === 'object' ? '...' : String(value);
    return `${name}=${text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text}`;
  });
  return `${call}(${shown.join(', ')})`;
}
