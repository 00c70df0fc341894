// What the signature table's shapes are in TypeScript.
import { type EntryPoint, STRUCTS } from '../src/win32/signatures/index.js';
import type { Members, Shape, Signature } from '../src/win32/signatures/model.js';

const RETURN_TYPES = {
  BOOL: 'boolean',
  NTSTATUS: 'number',
  SECURITY_STATUS: 'number',
  DWORD: 'number',
  HLOCAL: 'null',
  void: 'void',
};

/** Whether JavaScript may give a string for these bytes. */
export function isText(shape: Shape): boolean {
  return shape.kind === 'bytes' && 'terminated' in shape.size && shape.size.terminated === 'wide';
}

/** The type of what a shape points to or holds, without `null`: as a caller may give it, or `filled` as a callee does. */
function valueType(shape: Shape, scope: string, filled: boolean): string {
  switch (shape.kind) {
    case 'handle':
    case 'dword':
      return 'number';
    case 'qword':
      return filled ? 'number' : 'number | bigint';
    case 'bool':
      return filled ? 'boolean' : 'boolean | number';
    case 'string':
    case 'rest':
      return 'string';
    case 'id':
      return 'number | string';
    case 'reserved':
    case 'memory':
    case 'opaque':
    case 'union':
      return 'unknown';
    case 'cell': {
      const isNumber = shape.of.kind === 'dword' || shape.of.kind === 'handle';
      return `Out<${isNumber ? 'number' : `${valueType(shape.of, scope, false)} | number | null`}>`;
    }
    case 'bytes':
      return isText(shape) ? 'Uint8Array | string' : 'Uint8Array';
    case 'context':
      return [shape, ...(shape.or ? [shape.or] : [])].map(({ struct }) => `${scope}filled.${struct}`).join(' | ');
    case 'struct':
      if (filled) return `${scope}filled.${shape.struct}`;
      return `${scope}${shape.struct}${shape.struct === 'FILETIME' && shape.direction === 'in' ? ' | Date' : ''}`;
    case 'array': {
      const element = filled ? valueType(shape.of, scope, true) : typeOf(shape.of, scope);
      return `${filled || shape.of.kind === 'struct' ? '' : 'readonly '}${element.includes(' ') ? `(${element})` : element}[]`;
    }
    case 'callback':
      return `((${parameters(shape.params, scope, true)}) => ${shape.returns === 'void' ? 'void' : typeOf(shape.returns, scope)})`;
    case 'variant': {
      const targets = [...shape.cases.map((option) => option.shape), shape.otherwise];
      return [...new Set(targets.map((target) => valueType(target, scope, filled)))].join(' | ');
    }
  }
}

/** The TypeScript type of a parameter or field. */
export function typeOf(shape: Shape, scope = '', filled = false): string {
  if (shape.kind === 'handle' && !filled) return 'Handle';
  const neverNull =
    ['handle', 'dword', 'qword', 'bool', 'reserved', 'memory', 'opaque'].includes(shape.kind) ||
    ('inline' in shape && shape.inline) ||
    (filled && (shape.present || shape.kind === 'array' || shape.kind === 'id'));
  return `${valueType(shape, scope, filled)}${neverNull ? '' : ' | null'}`;
}

function parameters(params: Members, scope: string, filled: boolean): string {
  return Object.entries(params)
    .map(([name, shape]) => `${name}: ${typeOf(shape, scope, filled)}`)
    .join(', ');
}

/** The TypeScript type of what a function returns. */
export function returnType(returns: Signature['returns'], scope = ''): string {
  return typeof returns === 'string' ? RETURN_TYPES[returns] : typeOf(returns, scope, true);
}

/** The parameter list and return type of an entry point, in TypeScript. */
export function declaration(entry: EntryPoint, scope = ''): string {
  return `(${parameters(entry.params, scope, false)}): ${returnType(entry.returns, scope)}`;
}

/** A struct's fields as JavaScript has them: with the members of its unions, and under each of their names. */
export function fieldsOf(struct: string): [name: string, shape: Shape, isChosen: boolean][] {
  return Object.entries(STRUCTS[struct]).flatMap(([name, shape]): [string, Shape, boolean][] =>
    shape.kind === 'union'
      ? Object.entries(shape.members).map(([member, [, held]]) => [member, held, true])
      : [name, ...(shape.aliases ?? [])].map((each) => [each, shape, false]),
  );
}

/** Two interfaces for each struct: as a caller may give it, and in the namespace `filled` as a call gives it. */
export function structTypes(): string {
  const given = Object.keys(STRUCTS).map((name) => {
    const members = fieldsOf(name).map(([field, shape]) => {
      // A KDF parameter that is a name may be given as a string.
      const extra = name === 'BCryptBuffer' && shape.kind === 'bytes' ? 'string | ' : '';
      return `  ${field}?: ${extra}${typeOf(shape)};\n`;
    });
    return `/** Windows' \`${name}\` as a plain object. Count, size and version fields may be left out. */\nexport interface ${name} {\n${members.join('')}}\n`;
  });
  const filled = Object.keys(STRUCTS).map((name) => {
    const members = fieldsOf(name).map(
      ([field, shape, isChosen]) => `    ${field}${isChosen ? '?' : ''}: ${typeOf(shape, '', true)};\n`,
    );
    return `  /** Windows' \`${name}\` with every field set. */\n  export interface ${name} {\n${members.join('')}  }\n`;
  });
  return `import type { Handle, Out } from '../win32/types.js';
${given.join('')}/** The structs as calls give them out. */
export declare namespace filled {\n${filled.join('')}}\n`;
}
