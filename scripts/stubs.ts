// What the signature table's shapes are in TypeScript, and the stub that checks an entry point's arguments.
import { type EntryPoint, STRUCTS } from '../src/win32/signatures/index.js';
import type { Shape } from '../src/win32/signatures/model.js';

/** What the text of a `declaration` needs. */
export const TYPE_IMPORTS = `import type * as structs from './structs.js';
import type { Handle, Out } from '../win32/types.js';
`;

/** What the text of a `stub` needs, besides the implementation as `dll`. */
export const STUB_IMPORTS = `${TYPE_IMPORTS}import { ansiForm } from '../capi/checks.js';
import type { CspState } from '../csp/state.js';
import * as check from '../win32/arguments.js';
import { NT, WIN32 } from '../win32/buffers.js';
`;

const RETURN_TYPES = { BOOL: 'boolean', NTSTATUS: 'number', DWORD: 'number', HLOCAL: 'null', void: 'void' };

/** The TypeScript type of what a shape points to or holds, without `null`. */
function valueType(shape: Shape, scope: string): string {
  switch (shape.kind) {
    case 'handle':
    case 'dword':
      return 'number';
    case 'qword':
      return 'number | bigint';
    case 'bool':
      return 'boolean | number';
    case 'string':
      return 'string';
    case 'id':
      return 'number | string';
    case 'reserved':
    case 'memory':
      return 'unknown';
    case 'cell':
      return `Out<${isNumber(shape.of) ? 'number' : `${valueType(shape.of, scope)} | number | null`}>`;
    case 'bytes':
      return isText(shape) ? 'Uint8Array | string' : 'Uint8Array';
    case 'struct':
      return `${scope}${shape.struct}`;
    case 'array':
      return `${scope}${shape.struct}[]`;
    case 'variant':
      return [
        ...new Set(
          [...shape.cases.map((option) => option.shape), shape.otherwise].map((target) => valueType(target, scope)),
        ),
      ].join(' | ');
  }
}

function isText(shape: Shape): boolean {
  return shape.kind === 'bytes' && 'terminated' in shape.size && shape.size.terminated === 'wide';
}

function isNumber(shape: Shape): boolean {
  return shape.kind === 'dword' || shape.kind === 'handle';
}

/** The TypeScript type of a parameter or field. */
export function typeOf(shape: Shape, scope = ''): string {
  if (shape.kind === 'handle') return 'Handle';
  const notPointer =
    ['dword', 'qword', 'bool', 'reserved', 'memory'].includes(shape.kind) || (shape.kind === 'struct' && shape.inline);
  return notPointer ? valueType(shape, scope) : `${valueType(shape, scope)} | null`;
}

/** The expression that checks one argument and gives what the implementation receives. */
function checked(entry: EntryPoint, name: string, shape: Shape): string {
  const family = entry.returns === 'NTSTATUS' ? 'NT' : 'WIN32';
  const simple = (check: string): string => `check.${check}(${name}, '${name}')`;
  switch (shape.kind) {
    case 'dword':
    case 'qword':
      return `check.${shape.kind}Arg(${family}, ${name}, '${name}')`;
    case 'memory':
      return name;
    case 'bytes': {
      if (!('from' in shape.size)) return simple('bytesArg');
      const { from, unit, unbounded } = shape.size;
      let length =
        entry.params[from].kind === 'cell'
          ? `check.statedLength(${family}, ${name}, ${from}, '${from}')`
          : checked(entry, from, entry.params[from]);
      if (unit === 'char' && entry.charset === 'wide') length = `2 * ${length}`;
      return `check.${unbounded ? 'unboundedArg' : 'sizedArg'}(${family}, ${name}, ${length}, '${name}')`;
    }
    case 'variant':
      return simple(shape.cases.some((option) => isText(option.shape)) ? 'textVariantArg' : 'variantArg');
    default:
      return simple(`${shape.kind}Arg`);
  }
}

/** A function that takes the state and then the caller's arguments, checks them, and calls the implementation. */
export function stub(entry: EntryPoint): string {
  const params = Object.entries(entry.params);
  const form = entry.forms ? [entry.charset === 'ansi' ? 'ansiForm(state)' : "'wide'"] : [];
  const args = ['state', ...form, ...params.map(([name, shape]) => checked(entry, name, shape))];
  const call = `dll.${entry.baseName}(${args.join(', ')})`;
  const guarded = (success: string, failure: string): string =>
    `try { ${call}; return ${success}; } catch (thrown) { return state.errors.${failure}('${entry.name}', thrown); }`;
  const bodies = {
    BOOL: guarded('true', 'failedBool'),
    NTSTATUS: guarded('0', 'failedStatus'),
    void: `try { ${call}; } catch (thrown) { state.errors.failedBool('${entry.name}', thrown); }`,
    DWORD: `return ${call};`,
    HLOCAL: `return ${call};`,
  };
  const head = declaration(entry, 'structs.').replace('(', '(state: CspState, ');
  return `export function ${entry.name}${head} {\n  ${bodies[entry.returns]}\n}\n`;
}

/** The parameter list and return type of an entry point, in TypeScript. */
export function declaration(entry: EntryPoint, scope = ''): string {
  const params = Object.entries(entry.params).map(([name, shape]) => `${name}: ${typeOf(shape, scope)}`);
  return `(${params.join(', ')}): ${RETURN_TYPES[entry.returns]}`;
}

/** An interface for each struct. */
export function structTypes(): string {
  const interfaces = Object.entries(STRUCTS).map(([name, fields]) => {
    const members = Object.entries(fields).map(([field, shape]) => {
      // A KDF parameter that is a name may be given as a string.
      const extra = name === 'BCryptBuffer' && shape.kind === 'bytes' ? 'string | ' : '';
      return `  ${field}?: ${extra}${typeOf(shape)};\n`;
    });
    return `/** Windows' \`${name}\` as a plain object. Count, size and version fields may be left out. */\nexport interface ${name} {\n${members.join('')}}\n`;
  });
  return interfaces.join('');
}
