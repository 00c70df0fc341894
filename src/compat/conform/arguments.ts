// From the `args` of a script to the arguments of a call, by way of the signature table.
import { type EntryPoint, STRUCTS } from '../../win32/signatures/index.js';
import type { Members, Shape } from '../../win32/signatures/model.js';
import { resolveVariant } from '../../win32/signatures/variants.js';
import { parseDword } from '../../win32/symbols.js';
import { sizeUnit } from '../marshal/sizes.js';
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
  /** The parameters, with each variant settled. */
  readonly shapes: Members;
  /** The greatest size of each buffer. */
  readonly sizes: ReadonlyMap<string, number>;
  /** The variables that receive handles, by parameter. */
  readonly handles: ReadonlyMap<string, string>;
  readonly build: Build<Arguments>;
}

/** The kinds whose values are fixed in the script, and so may decide what a variant is. */
const CONSTANT_KINDS = ['dword', 'string', 'id'];

/** Checks the `args` of a call. */
export function argumentsAt(place: string, entry: EntryPoint, json: unknown, scope: Scope): CompiledArguments {
  const given = objectAt(place, json ?? {}, Object.keys(entry.params));
  const constant = (name: string): unknown =>
    CONSTANT_KINDS.includes(entry.params[name].kind)
      ? valueAt(`${place}.${name}`, entry.params[name], given[name], scope)(new Map())
      : undefined;
  const shapes: Record<string, Shape> = {};
  const builds = new Map<string, Build>();
  const buffers = new Map<string, BytesValue>();
  const handles = new Map<string, string>();
  for (const [name, declared] of Object.entries(entry.params)) {
    const [at, value, shape] = [`${place}.${name}`, given[name], resolveVariant(declared, constant)];
    shapes[name] = shape;
    const isSizedStruct = declared.kind === 'variant' && shape.kind === 'struct' && shape.direction === 'out';
    if ((shape.kind === 'bytes' || isSizedStruct) && value !== undefined && value !== null) {
      buffers.set(name, bytesAt(at, value, scope));
    } else if (shape.kind === 'cell' && shape.of.kind === 'handle' && isVariable(value)) {
      handles.set(name, value);
      builds.set(name, () => ({ value: 0 }));
    } else {
      const isResult = declared.kind === 'struct' && declared.direction === 'out' && value === undefined;
      builds.set(name, isResult ? () => ({}) : valueAt(at, shape, value, scope));
    }
  }

  const build: Build<Arguments> = (variables) => {
    const args: Arguments = {};
    for (const name of Object.keys(shapes)) args[name] = builds.get(name)?.(variables);
    const setLength = (name: string | undefined, length: number): void => {
      if (name === undefined || given[name] !== undefined) return;
      args[name] = shapes[name].kind === 'cell' ? { value: length } : length;
    };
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

function valueAt(place: string, shape: Shape, json: unknown, scope: Scope): Build {
  const fixed =
    (value: unknown): Build =>
    () =>
      value;
  if (shape.kind === 'cell' && json !== null) {
    const isNumber = shape.of.kind === 'dword' || shape.of.kind === 'handle';
    if (!isNumber && json !== undefined) invalid(place, 'is an output: leave it out, or pass null');
    const initial = isNumber ? dwordAt(place, json ?? 0) : null;
    return () => ({ value: initial });
  }
  if (json === undefined || json === null) {
    return fixed(['dword', 'qword', 'bool', 'handle', 'id'].includes(shape.kind) ? 0 : null);
  }
  switch (shape.kind) {
    case 'dword':
    case 'reserved':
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
      if (!isVariable(json)) return fixed(dwordAt(place, json));
      useVariable(place, json, 'a handle', scope);
      return (variables) => variables.get(json) ?? 0;
    case 'memory':
      useVariable(place, json, undefined, scope);
      return (variables) => variables.get(String(json)) ?? null;
    case 'bytes': {
      const { build } = bytesAt(place, json, scope);
      return (variables) => build(variables).buffer;
    }
    case 'struct':
      return structAt(place, shape.struct, json, scope);
    case 'array': {
      if (!Array.isArray(json) || json.length > MAX_BUFFER >> 10) return invalid(place, 'must be a short list');
      const items = json.map((item, index) => valueAt(`${place}[${index}]`, shape.of, item, scope));
      return (variables) => items.map((item) => item(variables));
    }
    default:
      return invalid(place, 'cannot be given in a script');
  }
}

/** A struct. With `from` it is the very one that an earlier call saved, as a chain of GCM calls needs. */
function structAt(place: string, struct: string, json: unknown, scope: Scope): Build {
  const members = STRUCTS[struct];
  const { from, ...fields } = objectAt(place, isVariable(json) ? { from: json } : json, [
    ...Object.keys(members),
    'from',
  ]);
  if (from !== undefined) useVariable(place, from, `a ${struct}`, scope);
  const builds = Object.entries(fields).map(
    ([name, value]) => [name, valueAt(`${place}.${name}`, members[name], value, scope)] as const,
  );
  return (variables) =>
    Object.assign(
      (from !== undefined && variables.get(String(from))) || {},
      Object.fromEntries(builds.map(([name, build]) => [name, build(variables)])),
    );
}
