// The two forms of koffi's `func`: a C prototype, or a name with types. koffi itself reads each type.
import type { TypeSpec } from '../marshal/koffi.js';
import type { WindowsTypes } from './types.js';

/** The koffi function that marks a parameter as copied back. */
export type Direction = 'out' | 'inout';

/** One declared parameter. */
export interface Parameter {
  readonly type: TypeSpec;
  readonly direction?: Direction;
}

/** What a program declared. */
export interface Declaration {
  readonly name: string;
  readonly result: TypeSpec;
  readonly params: readonly Parameter[];
}

const DIRECTIONS: Readonly<Record<string, Direction | undefined>> = { _Out_: 'out', _Inout_: 'inout' };
/** 64-bit systems have one calling convention. */
const CONVENTION = /\b__(stdcall|cdecl|fastcall|thiscall)\b/;

/** Splits the identifier off the end of `type name`. */
function splitName(text: string): [before: string, name: string] {
  let start = text.length;
  while (start > 0 && /\w/.test(text[start - 1])) start--;
  return [text.slice(0, start).trim(), text.slice(start)];
}

/** Splits `_Out_` and its kin off the start of a type. */
function splitDirection(text: string): Parameter & { readonly type: string } {
  const [marker = ''] = /^_(In|Out|Inout)_\b/.exec(text) ?? [];
  return { type: text.slice(marker.length).trim(), direction: DIRECTIONS[marker] };
}

function parseParameter(types: WindowsTypes, text: string): Parameter {
  const { type: whole, direction } = splitDirection(text);
  // `BYTE data[16]` is a pointer.
  const bracket = whole.indexOf('[');
  if (bracket > 0) return { type: `${parseParameter(types, whole.slice(0, bracket)).type} *`, direction };
  try {
    types.inspect(whole);
    return { type: whole, direction };
  } catch {
    return { type: splitName(whole)[0] || whole, direction };
  }
}

function parsePrototype(types: WindowsTypes, prototype: string): Declaration {
  const [open, close] = [prototype.indexOf('('), prototype.lastIndexOf(')')];
  if (open < 0 || close < open) throw new TypeError('A function prototype needs a parameter list in parentheses');
  const [result, name] = splitName(prototype.slice(0, open).replace(CONVENTION, ' ').trim());
  const list = prototype.slice(open + 1, close).trim();
  const params = list === '' || list === 'void' ? [] : list.split(',');
  return { name, result, params: params.map((text) => parseParameter(types, text.trim())) };
}

/** Reads the arguments of `func`. `markerOf` tells which types came from `koffi.out` and `koffi.inout`. */
export function parseDeclaration(
  types: WindowsTypes,
  args: readonly unknown[],
  markerOf: (type: TypeSpec) => Parameter | undefined,
): Declaration {
  if (args.length === 1 && typeof args[0] === 'string') return parsePrototype(types, args[0]);
  const [name, result, params = []] = typeof args[0] === 'string' && CONVENTION.test(args[0]) ? args.slice(1) : args;
  if (result === undefined || !Array.isArray(params)) {
    throw new TypeError('func takes a prototype, or a name, a result type and an array of parameter types');
  }
  const parameter = (type: TypeSpec): Parameter =>
    typeof type === 'string' ? splitDirection(type) : (markerOf(type) ?? { type });
  return { name: String(name), result: result as TypeSpec, params: params.map(parameter) };
}
