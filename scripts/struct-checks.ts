// The code that refuses an input struct of the wrong JavaScript type, at any depth. Each DLL's stubs get a function for
// each struct that they take, so that no call has to load the table.
import type { Condition, Shape, ShapeOf } from '../src/win32/signatures/model.js';
import { fieldsOf } from './types.js';

/** Gives the expression for a field or an argument, if it is within reach. */
type Reach = (name: string) => string | undefined;

/** The name of the function that checks a struct, and returns it. */
export const checkerOf = (struct: string): string => `check_${struct}`;

function test(condition: Condition, reach: Reach): string | undefined {
  const [name, ...path] = condition.param.split('.');
  const root = reach(name);
  if (root === undefined) return undefined;
  const value = path.reduce((outer, field) => `(${outer} as Record<string, unknown> | null)?.${field}`, root);
  if ('hasBits' in condition) return `check.hasBits(${value}, ${condition.hasBits})`;
  return `check.isOneOf(${value}, ${JSON.stringify(condition.oneOf)}${condition.anyCase ? ', true' : ''})`;
}

/** The value of a variant, checked if the case that holds is an input struct. Whether bytes will do is for the callee. */
export function variantCheck(shape: ShapeOf<'variant'>, value: string, name: string, reach: Reach): string {
  const check = (target: Shape): string =>
    target.kind === 'struct' && target.direction !== 'out'
      ? `check.structOrBytes(${value}, '${name}', ${checkerOf(target.struct)})`
      : value;
  return shape.cases.reduceRight((otherwise, { when, shape: target }) => {
    const tests = when.map((condition) => test(condition, reach));
    if (tests.includes(undefined)) return value;
    if (tests.length === 0 || check(target) === otherwise) return check(target);
    return `${tests.join(' && ')} ? ${check(target)} : ${otherwise}`;
  }, check(shape.otherwise));
}

/** The statement that checks the structs in one field or element, if it can hold any. */
function nested(shape: Shape, value: string, name: string, reach: Reach): string {
  switch (shape.kind) {
    case 'struct':
      return `${checkerOf(shape.struct)}(${value} ?? null, '${name}');`;
    case 'array': {
      const [elements, each] = [`check.elementsOf(${value}, '${name}')`, nested(shape.of, 'element', name, reach)];
      return each ? `for (const element of ${elements}) ${each}` : `${elements};`;
    }
    case 'variant': {
      const checked = variantCheck(shape, value, name, reach);
      return checked === value ? '' : `if (${value}) void (${checked});`;
    }
    default:
      return '';
  }
}

function definition(struct: string): string {
  const fields = fieldsOf(struct);
  const names = fields.map(([name]) => name);
  const reach: Reach = (name) => (names.includes(name) ? `struct.${name}` : undefined);
  const checks = fields.map(([name, shape]) => nested(shape, `struct.${name}`, name, reach)).filter(Boolean);
  return `const fields_${struct} = ${JSON.stringify(names)};
function ${checkerOf(struct)}<T = object>(value: unknown, name: string): T | null {
  const struct = check.fieldsArg(value, name, fields_${struct});
${checks.length > 0 ? `  if (struct) { ${checks.join(' ')} }\n` : ''}  return struct as T | null;
}
`;
}

/** Some stubs, followed by every struct's check that they use. */
export function withStructChecks(stubs: string): string {
  const used = (code: string): string[] => [...code.matchAll(/\bcheck_(\w+)/g)].map(([, struct]) => struct);
  const structs = new Set(used(stubs));
  let code = stubs;
  for (const struct of structs) {
    code += definition(struct);
    for (const inner of used(definition(struct))) structs.add(inner);
  }
  return code;
}
