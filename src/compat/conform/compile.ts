// Checks a whole script before any of it runs.
import { PROFILE_NAMES } from '../../csp/profiles.js';
import { type EntryPoint, entryPoints } from '../../win32/signatures/index.js';
import { argumentsAt, type CompiledArguments, kindOf } from './arguments.js';
import { type Expectation, expectationAt } from './expectations.js';
import {
  invalid,
  listAt,
  mention,
  objectAt,
  SCRIPT_VERSION,
  type Script,
  type ScriptCall,
  type ScriptCase,
  textAt,
} from './format.js';
import { shapeAtPath } from './outputs.js';
import { isVariable, type Scope } from './values.js';

const MAX_CALLS = 10_000;
/** What the budget counts for bytes that the callee allocates, whose size the script does not state. */
const ALLOCATED_SIZE = 1 << 14;

/** A call that is ready to run. */
export interface Step {
  readonly source: ScriptCall;
  readonly entry: EntryPoint;
  readonly args: CompiledArguments;
  readonly expectation: Expectation;
}

/** A case that is ready to run. */
export interface CompiledCase {
  readonly source: ScriptCase;
  readonly steps: readonly Step[];
}

/** Checks parsed JSON. A script of one case may have its `calls` at the top. */
export function compileScript(json: unknown): { script: Script; cases: CompiledCase[] } {
  const { version } = objectAt('the script', json);
  if (typeof version === 'number' && version > SCRIPT_VERSION) {
    invalid('version', `is ${version}, and this wincrypt reads version ${SCRIPT_VERSION}; upgrade it`);
  }
  if (version !== SCRIPT_VERSION) invalid('version', `must be ${SCRIPT_VERSION}`);
  const {
    calls,
    cases: listed,
    ...head
  } = objectAt('the script', json, ['version', 'title', 'profile', 'recordedOn', 'cases', 'calls']);
  optionalTexts('', head, ['title', 'recordedOn']);
  if (head.profile !== undefined && !PROFILE_NAMES.some((name) => name === head.profile)) {
    invalid('profile', `must be one of ${PROFILE_NAMES.join(', ')}`);
  }
  if (calls !== undefined && listed !== undefined) invalid('the script', 'has both "cases" and "calls"');

  const entries = new Map<string, EntryPoint>();
  for (const entry of entryPoints()) entries.set(entry.name, entry).set(entry.baseName, entry);
  const budget = { used: 0 };
  let count = 0;
  const sources = calls === undefined ? listAt('cases', listed) : [{ name: head.title ?? 'calls', calls }];
  const cases = sources.map((item, index): CompiledCase => {
    const prefix = calls === undefined ? `cases[${index}].` : '';
    const fields = objectAt(`cases[${index}]`, item, ['name', 'origin', 'calls']);
    textAt(`${prefix}name`, fields.name);
    optionalTexts(prefix, fields, ['origin']);
    const scope: Scope = { variables: new Map(), budget };
    const steps = listAt(`${prefix}calls`, fields.calls).map((call, position) => {
      if (++count > MAX_CALLS) invalid('the script', `may have at most ${MAX_CALLS} calls`);
      return stepAt(`${prefix}calls[${position}]`, call, entries, scope);
    });
    return { source: fields as unknown as ScriptCase, steps };
  });
  return { script: { ...head, version: SCRIPT_VERSION, cases: cases.map(({ source }) => source) }, cases };
}

function optionalTexts(prefix: string, fields: Record<string, unknown>, names: readonly string[]): void {
  for (const name of names) if (fields[name] !== undefined) textAt(prefix + name, fields[name]);
}

function stepAt(place: string, json: unknown, entries: ReadonlyMap<string, EntryPoint>, scope: Scope): Step {
  const fields = objectAt(place, json, ['call', 'note', 'args', 'save', 'ignore', 'expect']);
  optionalTexts(`${place}.`, fields, ['note']);
  const name = textAt(`${place}.call`, fields.call);
  const entry = entries.get(name) ?? invalid(`${place}.call`, `${mention(name)} is not a function that wincrypt has`);
  const args = argumentsAt(`${place}.args`, entry, fields.args, scope);
  const ignored = fields.ignore === undefined ? [] : listAt(`${place}.ignore`, fields.ignore);
  for (const item of ignored) {
    const path = textAt(`${place}.ignore`, item);
    if (!shapeAtPath(args.shapes, path)) invalid(`${place}.ignore`, `${mention(path)} is not an output of ${name}`);
    if (Object.hasOwn(Object(fields.expect), path)) invalid(place, `${mention(path)} is both expected and ignored`);
  }
  const expectation = expectationAt(`${place}.expect`, entry, args.shapes, fields.expect, scope);

  for (const [path, variable] of [...args.handles, ...Object.entries(objectAt(`${place}.save`, fields.save ?? {}))]) {
    const shape = shapeAtPath(args.shapes, path);
    const kind = shape && kindOf(shape);
    if (!kind) invalid(`${place}.save`, `${mention(path)} is not a buffer or struct that ${name} returns`);
    if (!isVariable(variable)) invalid(`${place}.save.${path}`, 'must be a variable, such as "$signature"');
    scope.variables.set(variable, { kind, size: args.sizes.get(path) ?? ALLOCATED_SIZE });
  }
  return { source: fields as unknown as ScriptCall, entry, args, expectation };
}
