// The `expect` of a call, and how an outcome differs from it.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Members, Shape } from '../../win32/signatures/model.js';
import { errorName, formatDword } from '../../win32/symbols.js';
import { quote } from '../../win32/text.js';
import { isRecord } from '../../win32/trace/values.js';
import { countAt, invalid, listAt, mention, objectAt, textAt } from './format.js';
import { isOutput, type Outcome, type Output, outputAtPath } from './outputs.js';
import { bytesAt, dwordAt, MAX_BUFFER, type Scope, spend, type Variables } from './values.js';

/** One way in which a call did not do as expected. */
export interface Mismatch {
  /** `result`, or the path of an output. */
  readonly field: string;
  readonly expected: string;
  readonly actual: string;
  /** For bytes, where they first differ. `expected` and `actual` then show the same stretch around that. */
  readonly offset?: number;
  /** The position of that byte in `expected` and `actual`. */
  readonly column?: number;
}

/** Compares an outcome with what was expected. */
export type Expectation = (outcome: Outcome, variables: Variables) => Mismatch | undefined;

type Comparison = (actual: Output | undefined, variables: Variables) => Omit<Mismatch, 'field'> | undefined;

const SHOWN_BYTES = 24;

/** Whether a call that fails says why in the last error. */
export const usesLastError = ({ returns }: EntryPoint): boolean => returns === 'BOOL' || typeof returns !== 'string';

/** Whether `result` is a value to compare. For a handle or a pointer it only tells whether there was one. */
export const returnsValue = ({ returns }: EntryPoint): boolean =>
  typeof returns !== 'string' && ['dword', 'bool', 'string'].includes(returns.kind);

/** Checks the `expect` of a call. */
export function expectationAt(
  place: string,
  entry: EntryPoint,
  shapes: Members,
  json: unknown,
  scope: Scope,
): Expectation {
  const { result, error, ...outputs } = objectAt(place, json ?? {});
  if (returnsValue(entry) && result !== undefined) outputs.result = result;
  const ending = endingAt(place, entry, returnsValue(entry) ? undefined : result, error);
  const comparisons = Object.entries(outputs).map(([field, value]) => {
    const shape = outputAtPath(shapes, field);
    if (shape) return { field, compare: comparisonAt(`${place}.${field}`, shape, value, scope) };
    const names = [...new Set(['result', 'error', ...Object.keys(shapes).filter((name) => isOutput(shapes[name]))])];
    return invalid(place, `${mention(field)} is not an output of ${entry.name}; choose from ${names.join(', ')}`);
  });
  return (outcome, variables) => {
    if (outcome.thrown !== undefined || !ending.allows(outcome)) {
      return { field: 'result', expected: ending.text, actual: outcome.thrown ?? describeEnding(entry, outcome) };
    }
    for (const { field, compare } of comparisons) {
      const mismatch = compare(outcome.outputs.get(field), variables);
      if (mismatch) return { field, ...mismatch };
    }
    return undefined;
  };
}

/** How a call ended, in Windows' words. */
export function describeEnding(entry: EntryPoint, { failed, code }: Pick<Outcome, 'failed' | 'code'>): string {
  const { returns } = entry;
  if (typeof returns !== 'string') return failed ? `failure with ${errorName(code)}` : 'success';
  if (returns === 'BOOL') return failed ? `FALSE with ${errorName(code)}` : 'TRUE';
  return returns === 'NTSTATUS' && !failed ? 'STATUS_SUCCESS' : errorName(code);
}

/** A list of codes stands for any one of them, since versions of Windows do not always agree. */
function endingAt(
  place: string,
  entry: EntryPoint,
  result: unknown,
  error: unknown,
): { text: string; allows(outcome: Outcome): boolean } {
  const isBool = usesLastError(entry);
  if (isBool && result !== undefined && typeof result !== 'boolean')
    invalid(`${place}.result`, 'must be true or false');
  if (error !== undefined && (isBool ? result === true : result !== undefined)) {
    invalid(place, 'has both a result and an error');
  }
  const [at, named] = error === undefined && !isBool ? [`${place}.result`, result] : [`${place}.error`, error];
  if (named === undefined) {
    const failed = result === false;
    const text = failed ? (entry.returns === 'BOOL' ? 'FALSE' : 'NULL') : describeEnding(entry, { failed, code: 0 });
    return { text, allows: (outcome) => outcome.failed === failed };
  }
  const codes = (Array.isArray(named) ? listAt(at, named) : [named]).map((code) => dwordAt(at, code));
  return {
    text: [...new Set(codes)].map((code) => describeEnding(entry, { failed: isBool || code !== 0, code })).join(' or '),
    allows: (outcome) => codes.includes(outcome.code) && (outcome.failed || !isBool),
  };
}

function comparisonAt(place: string, shape: Shape, json: unknown, scope: Scope): Comparison {
  const show = (value: Output | undefined): string => {
    if (value === undefined || value === null) return 'NULL';
    if (isBytes(value)) return `${value.length} bytes`;
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    return typeof value === 'string' ? quote(value) : formatDword(value, shape.kind === 'dword' ? shape : {});
  };
  if (shape.kind !== 'bytes') {
    if (json !== null && ('struct' in shape || shape.kind === 'array')) {
      invalid(place, 'must be null; name the fields of a struct one by one, as in "pDataOut.pbData"');
    }
    const expected = json === null ? null : plainValueAt(place, shape, json);
    return (actual) =>
      (typeof actual === 'number' ? actual >>> 0 : actual) === expected
        ? undefined
        : { expected: show(expected), actual: show(actual) };
  }
  const pattern = patternAt(place, json, scope);
  return (actual, variables) => {
    const expected = pattern(variables);
    if (!isBytes(actual)) return { expected: `${expected.length / 2} bytes`, actual: show(actual) };
    return compareHex(expected, asBuffer(actual).toString('hex'));
  };
}

function plainValueAt(place: string, shape: Shape, json: unknown): Output {
  if (shape.kind === 'bool') return typeof json === 'boolean' ? json : invalid(place, 'must be true or false');
  const isText = shape.kind === 'string' || shape.kind === 'rest' || (shape.kind === 'id' && typeof json === 'string');
  return isText ? textAt(place, json) : dwordAt(place, json);
}

/** Expected bytes as hex, in which `??` stands for any byte. */
function patternAt(place: string, json: unknown, scope: Scope): (variables: Variables) => string {
  if (isRecord(json) && 'random' in json) {
    const length = countAt(place, objectAt(place, json, ['random']).random, MAX_BUFFER);
    spend(place, length, scope);
    return () => '??'.repeat(length);
  }
  if (typeof json === 'number') invalid(place, 'must be bytes; for any bytes of one length write {"random": length}');
  const isPattern = typeof json === 'string' && json.includes('?');
  const { build } = bytesAt(place, isPattern ? json.replaceAll('?', '0') : json, scope);
  if (isPattern) return () => json.replace(/\s/g, '').toLowerCase();
  return (variables) => asBuffer(build(variables).buffer).toString('hex');
}

function compareHex(expected: string, actual: string): Omit<Mismatch, 'field'> | undefined {
  let digit = 0;
  while (digit < actual.length && (expected[digit] === actual[digit] || expected[digit] === '?')) digit++;
  if (digit === expected.length && digit === actual.length) return undefined;
  const offset = digit >> 1;
  const start = offset < SHOWN_BYTES ? 0 : offset - SHOWN_BYTES / 3;
  const lead = start > 0 ? '...' : '';
  const show = (hex: string): string => {
    const end = 2 * (start + SHOWN_BYTES);
    return `${lead}${hex.slice(2 * start, end)}${hex.length > end ? '...' : ''} (${hex.length / 2} bytes)`.trimStart();
  };
  return { expected: show(expected), actual: show(actual), offset, column: lead.length + 2 * (offset - start) };
}
