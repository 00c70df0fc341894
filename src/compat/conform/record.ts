// Writes what the calls of a script do into the script. Outputs that change from run to run are kept by shape alone.
import { isBytes } from '../../win32/arguments.js';
import { asBuffer } from '../../win32/bytes.js';
import { ERROR_MORE_DATA, NTE_BUFFER_TOO_SMALL, STATUS_BUFFER_TOO_SMALL } from '../../win32/constants/errors.js';
import { returnsStatus } from '../../win32/signatures/results.js';
import { errorName } from '../../win32/symbols.js';
import { isRecord } from '../../win32/trace/values.js';
import { type CompiledCase, compileScript, type Step } from './compile.js';
import { describeEnding, returnsValue, usesLastError } from './expectations.js';
import { invalid, mention, type Script, type ScriptCall, type ScriptCase } from './format.js';
import type { Outcome, Output } from './outputs.js';
import { Run } from './run.js';
import { findTarget, type RunOptions, type Target } from './targets.js';

/** A case is repeated until a random output would have come out the same by a chance of one in this many bytes. */
const EVIDENCE_BYTES = 4;
/** Working memory that the caller only lends, and the parts of a context that follow from its encoded bytes. */
const UNRECORDED = /\.pbMacContext$|\.p(Cert|Crl)Info\./;

/** Runs a script, and returns it with every call's `expect` set to what happened. */
export function record(script: Script, options: RunOptions = {}): Script {
  const { script: checked, cases } = compileScript(script);
  const target = findTarget(checked, options);
  const { cases: _, ...head } = checked;
  return {
    ...head,
    profile: options.profile ?? head.profile,
    recordedOn: target.name,
    cases: cases.map((one) => recordCase(one, target)),
  };
}

function recordCase({ source, steps }: CompiledCase, target: Target): ScriptCase {
  const runOnce = (): Outcome[] => {
    const run = new Run(target.open());
    const outcomes = steps.map((step) => run.step(step).outcome);
    run.finish();
    return outcomes;
  };
  const runs = [runOnce()];
  const shortest = runs[0]
    .flatMap(({ outputs }) => [...outputs.values()])
    .reduce<number>((least, output) => (isBytes(output) && output.length ? Math.min(least, output.length) : least), 4);
  for (let evidence = 0; evidence < EVIDENCE_BYTES; evidence += shortest) runs.push(runOnce());

  const calls = steps.map((step, index) => {
    const place = `case ${mention(source.name)}, call ${index + 1} (${step.entry.name})`;
    return recordCall(
      place,
      step,
      runs.map((outcomes) => outcomes[index]),
    );
  });
  return { name: source.name, origin: `Recorded on ${target.name}.`, calls };
}

function recordCall(place: string, { entry, source, args }: Step, outcomes: readonly Outcome[]): ScriptCall {
  const [first] = outcomes;
  if (first.thrown !== undefined) invalid(place, first.thrown);
  const other = outcomes.find(({ failed, code }) => failed !== first.failed || code !== first.code);
  if (other) {
    const endings = `${describeEnding(entry, first)} on one run and ${describeEnding(entry, other)} on the next`;
    invalid(place, `gave ${endings}, so it cannot be recorded`);
  }

  const expect: Record<string, unknown> = {};
  if (usesLastError(entry) && !returnsValue(entry)) expect.result = !first.failed;
  if (usesLastError(entry) && first.failed) expect.error = errorName(first.code);
  if (returnsStatus(entry) || entry.returns === 'DWORD') expect.result = describeEnding(entry, first);

  // After a failure Windows defines the outputs only where it reports the size that is needed.
  const reportsSize = [ERROR_MORE_DATA, STATUS_BUFFER_TOO_SMALL, NTE_BUFFER_TOO_SMALL].includes(first.code);
  for (const [path, output] of first.outputs) {
    const earlier = source.expect?.[path];
    const isSize = reportsSize && args.shapes[path]?.kind === 'cell' && typeof output === 'number';
    if (path === 'result' && !returnsValue(entry)) continue;
    const isDefined = (!first.failed || isSize || path === 'result') && !UNRECORDED.test(path);
    if (isIgnored(source, path) || !(isDefined || earlier !== undefined)) continue;
    const value = recordOutput(
      outcomes.map(({ outputs }) => outputs.get(path)),
      earlier,
    );
    if (value !== undefined) expect[path] = value;
  }
  return { ...source, expect };
}

function isIgnored({ ignore = [] }: ScriptCall, path: string): boolean {
  return ignore.some((ignored) => path === ignored || path.startsWith(`${ignored}.`) || path.startsWith(`${ignored}[`));
}

/** The expectation that all the runs meet, or undefined if not even their lengths agree. */
function recordOutput([first, ...others]: readonly (Output | undefined)[], earlier: unknown): unknown {
  if (!isBytes(first)) return others.every((other) => other === first) ? first : undefined;
  if (!others.every((other) => isBytes(other) && other.length === first.length)) return undefined;
  const isSame = others.every((other) => asBuffer(first).equals(other as Uint8Array));
  const hex = asBuffer(first).toString('hex');
  // Bytes that the script marks as arbitrary stay so: they may be fixed on one machine and differ on the next.
  const mask = typeof earlier === 'string' && earlier.includes('?') ? earlier.replace(/\s/g, '') : undefined;
  if (mask?.length === hex.length) {
    const masked = (bytes: Uint8Array): string =>
      asBuffer(bytes)
        .toString('hex')
        .replace(/./g, (digit, index: number) => (mask[index] === '?' ? '?' : digit));
    if (others.every((other) => masked(other as Uint8Array) === masked(first))) return masked(first);
  }
  return isSame && !(isRecord(earlier) && 'random' in earlier) ? hex : { random: first.length };
}
