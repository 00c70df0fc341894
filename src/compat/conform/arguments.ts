// From the `args` of a script to the arguments of a call, by way of the signature table.
import { isBytes } from '../../win32/arguments.js';
import { copy } from '../../win32/bytes.js';
import { type StructValue, structLayout, zeroOf } from '../../win32/fields.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import { DWORD, type Members, result, type Shape, type ShapeOf } from '../../win32/signatures/model.js';
import { type Lookup, resolveVariant } from '../../win32/signatures/variants.js';
import { parseDword } from '../../win32/symbols.js';
import { sizeUnit, statedSize } from '../marshal/sizes.js';
import { countAt, invalid, objectAt } from './format.js';
import {
  type Build,
  type BytesValue,
  bytesAt,
  dwordAt,
  isVariable,
  MAX_BUFFER,
  type Scope,
  stringAt,
  useVariable,
} from './values.js';

/** The arguments of one call by name, in order. */
export type Arguments = Record<string, unknown>;

/** The checked arguments of one call. */
export interface CompiledArguments {
  /** The parameters, with each variant settled, and after them the other things that the call gives back. */
  readonly shapes: Members;
  /** The greatest size of each buffer. */
  readonly sizes: ReadonlyMap<string, number>;
  /** The variables that receive handles and contexts, by parameter. */
  readonly handles: ReadonlyMap<string, string>;
  readonly build: Build<Arguments>;
}

/** The kinds whose values are fixed in the script, and so may decide what a variant is. */
const CONSTANT_KINDS = ['dword', 'string', 'id'];

/** Once a case has given a callback, each call tells how often it called back, and with which bytes in all. */
const CALLBACK_OUTPUTS: Members = {
  callbacks: result(DWORD),
  streamed: result({ kind: 'bytes', direction: 'out', size: { fixed: 0 } }),
};

/** The variable in which a run collects, for each call of a callback, the bytes that it was given. */
export const CALLED_BACK = 'called back';

/** Whether a shape is a handle or a context, which a script knows by a variable alone. */
export const isHeld = (shape: Shape): boolean => shape.kind === 'handle' || shape.kind === 'context';

/** What a variable that holds a value of this shape is called in messages. */
export function kindOf(shape: Shape): string | undefined {
  if ('struct' in shape) return `a ${shape.struct}`;
  return { bytes: 'bytes', handle: 'a handle', array: 'a list', opaque: 'a pointer' }[shape.kind as string];
}

/** Finds the arguments or fields on which a variant may depend. */
function constantsOf(place: string, members: Members, given: StructValue, scope: Scope, outer: Lookup): Lookup {
  return (name) => {
    if (!Object.hasOwn(members, name)) return outer(name);
    const isConstant = CONSTANT_KINDS.includes(members[name].kind);
    return isConstant ? valueAt(`${place}.${name}`, members[name], given[name], scope, outer)(new Map()) : given[name];
  };
}

/** Checks the `args` of a call. */
export function argumentsAt(place: string, entry: EntryPoint, json: unknown, scope: Scope): CompiledArguments {
  const given = objectAt(place, json ?? {}, Object.keys(entry.params));
  const constant = constantsOf(place, entry.params, given, scope, () => undefined);
  const shapes: Record<string, Shape> = {};
  const builds = new Map<string, Build>();
  const buffers = new Map<string, BytesValue>();
  const handles = new Map<string, string>();
  for (const [name, declared] of Object.entries(entry.params)) {
    const [at, value, shape] = [`${place}.${name}`, given[name], resolveVariant(declared, constant)];
    shapes[name] = shape;
    const isSizedStruct = statedSize(declared) && shape.kind === 'struct' && shape.direction === 'out';
    if ((shape.kind === 'bytes' || isSizedStruct) && value !== undefined && value !== null) {
      buffers.set(name, bytesAt(at, value, scope));
    } else if (shape.kind === 'cell' && isHeld(shape.of) && isVariable(value)) {
      handles.set(name, value);
      builds.set(name, () => ({ value: 0 }));
    } else {
      const isResult = declared.kind === 'struct' && declared.direction !== 'in' && value === undefined;
      builds.set(name, isResult ? () => ({}) : valueAt(at, shape, value, scope, constant));
    }
  }

  if (typeof entry.returns !== 'string') shapes.result = result(entry.returns);
  if (scope.callsBack) Object.assign(shapes, CALLBACK_OUTPUTS);

  const build: Build<Arguments> = (variables) => {
    const args: Arguments = {};
    for (const name of Object.keys(entry.params)) args[name] = builds.get(name)?.(variables);
    const setLength = (name: string | undefined, length: number): void => {
      if (name === undefined || given[name] !== undefined) return;
      args[name] = shapes[name].kind === 'cell' ? { value: length } : length;
    };
    for (const [name, shape] of Object.entries(entry.params)) {
      if (shape.kind === 'array' && args[name]) setLength(shape.count, (args[name] as unknown[]).length);
    }
    for (const [name, value] of buffers) {
      const { buffer, length } = value.build(variables);
      args[name] = shapes[name].kind === 'bytes' ? buffer : {};
      const declared = entry.params[name];
      const sized = [shapes[name], declared.kind === 'variant' ? declared.otherwise : declared];
      for (const shape of sized) {
        if (shape.kind !== 'bytes' || !('from' in shape.size)) continue;
        const unit = sizeUnit(shape.size, entry);
        setLength(shape.size.from, Math.floor((shape.direction === 'in' ? length : buffer.length) / unit));
        if (shape.direction === 'inout') setLength(shape.written, length);
      }
    }
    return args;
  };
  return { shapes, sizes: new Map([...buffers].map(([name, { maxSize }]) => [name, maxSize])), handles, build };
}

function valueAt(place: string, declared: Shape, json: unknown, scope: Scope, outer: Lookup): Build {
  const shape = resolveVariant(declared, outer);
  const fixed =
    (value: unknown): Build =>
    () =>
      value;
  const variable = (kind: string | undefined, unset: unknown): Build => {
    useVariable(place, json, kind, scope);
    return (variables) => variables.get(String(json)) || unset;
  };
  if (shape.kind === 'cell' && json !== null) {
    if (shape.direction === 'inout' && isVariable(json)) {
      const held = variable(kindOf(shape.of), null);
      return (variables) => ({ value: held(variables) });
    }
    const isNumber = shape.of.kind === 'dword' || shape.of.kind === 'handle';
    if (!isNumber && json !== undefined) invalid(place, 'is an output: leave it out, or pass null');
    const initial = isNumber ? dwordAt(place, json ?? 0) : null;
    return () => ({ value: initial });
  }
  if (json === undefined || json === null) return fixed(zeroOf(shape));
  switch (shape.kind) {
    case 'dword':
    case 'reserved':
    case 'opaque':
      return fixed(dwordAt(place, json));
    case 'qword':
      return fixed(countAt(place, json, Number.MAX_SAFE_INTEGER));
    case 'bool':
      return fixed(typeof json === 'boolean' ? json : dwordAt(place, json));
    case 'string':
      return fixed(stringAt(place, json));
    case 'id':
      return fixed(typeof json === 'string' ? (parseDword(json) ?? stringAt(place, json)) : dwordAt(place, json));
    case 'handle':
      // A number would name one of the files of the process that runs the script.
      if (shape.type === 'HANDLE') return invalid(place, 'is a file, which a script cannot open');
      return isVariable(json) ? variable(kindOf(shape), 0) : fixed(dwordAt(place, json));
    case 'context':
      return variable(kindOf(shape), null);
    case 'memory':
      return variable(undefined, null);
    case 'callback':
      return callbackAt(place, shape, json, scope, outer);
    case 'bytes': {
      const { build } = bytesAt(place, json, scope);
      return (variables) => build(variables).buffer;
    }
    case 'struct':
      return structAt(place, shape.struct, json, scope, outer);
    case 'array': {
      if (isVariable(json)) return variable(kindOf(shape), null);
      if (!Array.isArray(json) || json.length > MAX_BUFFER >> 10) return invalid(place, 'must be a short list');
      const items = json.map((item, index) => valueAt(`${place}[${index}]`, shape.of, item, scope, outer));
      return (variables) => items.map((item) => item(variables));
    }
    default:
      return invalid(place, 'cannot be given in a script');
  }
}

/** A callback, which is written as what it returns. */
function callbackAt(
  place: string,
  { returns }: ShapeOf<'callback'>,
  json: unknown,
  scope: Scope,
  outer: Lookup,
): Build {
  const answer = returns === 'void' ? undefined : valueAt(place, returns, json, scope, outer);
  scope.callsBack = true;
  return (variables) =>
    (...args: unknown[]) => {
      (variables.get(CALLED_BACK) as Uint8Array[]).push(copy(args.find(isBytes) ?? new Uint8Array(0)));
      return answer?.(variables);
    };
}

/** A struct. With `from` it is the very one that an earlier call saved, as a chain of GCM calls needs. */
function structAt(place: string, struct: string, json: unknown, scope: Scope, outer: Lookup): Build {
  if (struct === 'FILETIME' && typeof json === 'string' && !isVariable(json)) {
    const time = /^\d{4}-.*Z$/.test(json) ? Date.parse(json) : Number.NaN;
    return Number.isNaN(time) ? invalid(place, 'must be a time such as "2020-01-31T12:00:00Z"') : () => new Date(time);
  }
  const members: Members = Object.fromEntries(
    structLayout(struct).fields.flatMap(({ name, shape }) =>
      [name, ...(shape.aliases ?? [])].map((each) => [each, shape]),
    ),
  );
  const { from, ...fields } = objectAt(place, isVariable(json) ? { from: json } : json, [
    ...Object.keys(members),
    'from',
  ]);
  if (from !== undefined) useVariable(place, from, `a ${struct}`, scope);
  const inner = constantsOf(place, members, fields, scope, outer);
  const builds = Object.entries(fields).map(
    ([name, value]) => [name, valueAt(`${place}.${name}`, members[name], value, scope, inner)] as const,
  );
  return (variables) => {
    const saved = ((from !== undefined && variables.get(String(from))) || {}) as StructValue;
    // A part of a context cannot be changed, so its copy is.
    const isCopied = builds.length > 0 && Object.isFrozen(saved);
    const start = isCopied ? Object.fromEntries(Object.keys(members).map((name) => [name, saved[name]])) : saved;
    return Object.assign(start, Object.fromEntries(builds.map(([name, build]) => [name, build(variables)])));
  };
}
