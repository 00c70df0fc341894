// The stub that checks an entry point's arguments and reports its failure.
import { counterOf } from '../src/win32/fields.js';
import type { EntryPoint } from '../src/win32/signatures/index.js';
import type { Shape } from '../src/win32/signatures/model.js';
import { shapesWithin } from '../src/win32/signatures/variants.js';
import { checkerOf, variantCheck } from './struct-checks.js';
import { declaration, isText, returnType } from './types.js';

/** What the text of a `declaration` needs. */
export const TYPE_IMPORTS = `import type * as structs from './structs.js';
import type { Handle, Out } from '../win32/types.js';
`;

/** What the text of a `stub` needs, besides the implementation as `dll`. */
export const STUB_IMPORTS = `${TYPE_IMPORTS}import { ansiForm } from '../capi/checks.js';
import type { CspState } from '../csp/state.js';
import * as check from '../win32/arguments.js';
import { NCRYPT, NT, WIN32 } from '../win32/buffers.js';
`;

/** The JavaScript types, besides objects, that a variant's targets have. */
function primitivesOf(shape: Shape): string {
  const shapes = shapesWithin(shape);
  const hasString = shapes.some((each) => each.kind === 'string' || each.kind === 'id' || isText(each));
  const hasNumber = shapes.some((each) => ['handle', 'id', 'dword', 'opaque', 'reserved'].includes(each.kind));
  return [hasString && 'string', hasNumber && 'number'].filter(Boolean).join(', a ');
}

/** The expression that checks one argument, or one `value` of it, and gives what the implementation receives. */
function checked(entry: EntryPoint, name: string, shape: Shape, value = name): string {
  const family = entry.returns === 'NTSTATUS' ? 'NT' : entry.returns === 'SECURITY_STATUS' ? 'NCRYPT' : 'WIN32';
  const simple = (check: string): string => `check.${check}(${value}, '${name}')`;
  switch (shape.kind) {
    case 'dword':
    case 'qword':
      return `check.${shape.kind}Arg(${family}, ${value}, '${name}')${shape.kind === 'dword' && shape.type === 'LONG' ? ' | 0' : ''}`;
    case 'memory':
    case 'opaque':
      return value;
    case 'bytes': {
      if (!('from' in shape.size)) return simple('bytesArg');
      const { from, unit, unbounded } = shape.size;
      const source = entry.params[from];
      let length = checked(entry, from, source);
      if (source.kind === 'cell') length = `check.statedLength(${family}, ${name}, ${from}, '${from}')`;
      // Without the array of sizes, each buffer counts whole.
      if (source.kind === 'array')
        length = checked(
          entry,
          from,
          source.of,
          `${from} ? ${from}[index] ?? 0 : (element as Uint8Array | null)?.length ?? 0`,
        );
      if (unit === 'char' && entry.charset === 'wide') length = `2 * ${length}`;
      return `check.${unbounded ? 'unboundedArg' : 'sizedArg'}(${family}, ${value}, ${length}, '${name}')`;
    }
    case 'array': {
      const count = checked(entry, shape.count, entry.params[shape.count]);
      const isParallel = shape.of.kind === 'bytes' && 'from' in shape.of.size;
      const element = `(element${isParallel ? ', index' : ''}) => ${checked(entry, name, shape.of, 'element')}`;
      const isSizes = Object.values(entry.params).some(
        (other) => other.kind === 'array' && counterOf(other.of) === name,
      );
      return `check.arrayArg(${family}, ${value}, ${isSizes ? `${value} === null ? 0 : ` : ''}${count}, '${name}', ${element})`;
    }
    case 'struct':
      if (shape.direction === 'out') return simple('structArg');
      return shape.inline
        ? `${checkerOf(shape.struct)}<never>(${value} ?? undefined, '${name}') as never`
        : `${checkerOf(shape.struct)}(${shape.struct === 'CRYPT_DATA_BLOB' && shape.direction === 'in' ? `check.contentOf(${value})` : value}, '${name}')`;
    case 'variant':
      return `check.variantArg(${variantCheck(shape, value, name, (param) => param)}, '${name}', '${primitivesOf(shape)}')`;
    default:
      return simple(`${shape.kind}Arg`);
  }
}

function body({ name, returns, onFailure }: EntryPoint, call: string): string {
  const guarded = (success: string, failure: string): string => `try { ${success}; } catch (thrown) { ${failure}; }`;
  const failed = (family: string): string => `state.errors.failed${family}('${name}', thrown)`;
  switch (returns) {
    case 'BOOL':
      return guarded(`${call} satisfies void; return true`, `return ${failed('Bool')}`);
    case 'NTSTATUS':
    case 'SECURITY_STATUS':
      return guarded(`${call} satisfies void; return 0`, `return ${failed('Status')}`);
    case 'void':
      return guarded(call, failed('Bool'));
    case 'DWORD':
    case 'HLOCAL':
      return `return ${call};`;
    default: {
      const type = returnType(returns, 'structs.');
      const nothing = onFailure ?? { number: 0, boolean: false }[type] ?? null;
      // An implementation may know its contexts and structs by types of its own.
      const cast = 'struct' in returns ? ` as unknown as ${type}` : '';
      return guarded(`return ${call}${cast}`, `${failed('Bool')}; return ${nothing}`);
    }
  }
}

/** A function that takes the state and then the caller's arguments, checks them, and calls the implementation. */
export function stub(entry: EntryPoint): string {
  const ansi = entry.forms === 'also-ce' ? "'ansi'" : 'ansiForm(state)';
  const form = entry.forms ? [entry.charset === 'ansi' ? ansi : "'wide'"] : [];
  const args = ['state', ...form, ...Object.entries(entry.params).map(([name, shape]) => checked(entry, name, shape))];
  const head = declaration(entry, 'structs.').replace('(', '(state: CspState, ');
  return `export function ${entry.name}${head} {\n  ${body(entry, `dll.${entry.baseName}(${args.join(', ')})`)}\n}\n`;
}
