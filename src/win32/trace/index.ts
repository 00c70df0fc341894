// One line for each call, derived from the signature table. An emulator that does not trace never comes here.
import { explainFailure, type FailureReport } from '../failure.js';
import { type EntryPoint, entryPoints } from '../signatures/index.js';
import { looksFailed, returnsAnswer } from '../signatures/results.js';
import { resolveVariant } from '../signatures/variants.js';
import { errorName } from '../symbols.js';
import { printable } from '../text.js';
import { formatValue, isRecord, type Siblings } from './values.js';

/** Any of Windows' functions. */
export type AnyCall = (...args: unknown[]) => unknown;

/** A copy of `calls` in which `wrap` has replaced each of Windows' functions. A bare name stays its W form. */
function wrapCalls<T extends object>(calls: T, wrap: (entry: EntryPoint, call: AnyCall) => AnyCall): T {
  const wrapped = { ...calls } as Record<string, AnyCall>;
  for (const entry of entryPoints()) {
    wrapped[entry.name] = wrap(entry, wrapped[entry.name]);
    if (entry.charset === 'wide') wrapped[entry.baseName] = wrapped[entry.name];
  }
  return wrapped as T;
}

/** The same functions, each of which also hands `write` a line. `lastFailure` explains the ones that fail. */
export function traceCalls<T extends object>(
  calls: T,
  write: (line: string) => void,
  lastFailure: () => FailureReport | undefined,
): T {
  return wrapCalls(calls, (entry, call) => (...args) => {
    const params = Object.entries(entry.params);
    const named = Object.fromEntries(params.map(([name], index) => [name, args[index]]));
    const inputs = params.map(([name]) => `${name}=${formatArgument(entry, name, named)}`);
    const start = `${entry.name}(${inputs.join(', ')})`;
    const before = cellValues(entry, named);
    const earlier = returnsAnswer(entry) ? JSON.stringify(lastFailure()) : undefined;
    let result: unknown;
    try {
      result = call(...args);
    } catch (error) {
      write(`${start} threw ${printable(String(error))}`);
      throw error;
    }
    const latest = looksFailed(entry, result) ? lastFailure() : undefined;
    // NULL, 0 and FALSE may also be answers, which leave the failure of some earlier call in place.
    const failure = latest?.call === entry.name && JSON.stringify(latest) !== earlier ? latest : undefined;
    const failed = failure !== undefined;
    // After a failure, a cell that kept its value was not written.
    const outputs = [...cellValues(entry, named)].filter(([name, value]) => !failed || value !== before.get(name));
    const explanation = failure ? `; ${printable(explainFailure(failure).slice(failure.call.length + 2))}` : '';
    const written = outputs.map(([name, value]) => `, *${name}=${value}`).join('');
    write(`${start}${formatResult(entry, result)}${written}${explanation}`);
    return result;
  });
}

function formatArgument(entry: EntryPoint, name: string, named: Siblings): string {
  const value = named[name];
  const isCode = entry.name === 'SetLastError' && typeof value === 'number';
  return isCode ? errorName(value) : formatValue(entry.params[name], value, named);
}

/** What the pointers through which a call answers hold now. */
function cellValues(entry: EntryPoint, named: Siblings): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, declared] of Object.entries(entry.params)) {
    const shape = resolveVariant(declared, (other) => named[other]);
    const pointer = named[name];
    if (!isRecord(pointer)) continue;
    if (shape.kind === 'cell') values.set(name, formatValue(shape.of, pointer.value, named));
    else if (shape.kind === 'struct' && shape.direction === 'out') values.set(name, formatValue(shape, pointer, named));
  }
  return values;
}

function formatResult({ returns }: EntryPoint, result: unknown): string {
  if (typeof returns !== 'string') return ` = ${formatValue(returns, result, {})}`;
  if (returns === 'void') return '';
  if (returns === 'BOOL') return result ? ' = TRUE' : ' = FALSE';
  if (returns === 'HLOCAL') return ' = NULL';
  return ` = ${returns === 'NTSTATUS' && result === 0 ? 'STATUS_SUCCESS' : errorName(Number(result))}`;
}
