// docs/api.md, from the signature table.
import { entryPoints, STRUCTS } from '../src/win32/signatures/index.js';
import type { Dll, Members, Shape } from '../src/win32/signatures/model.js';
import { returnType, typeOf } from './stubs.js';

const DLLS: readonly Dll[] = ['advapi32', 'bcrypt', 'crypt32', 'ncrypt', 'kernel32', 'coredll'];

/** What the type does not say about a parameter or field. */
function remark(shape: Shape): string {
  switch (shape.kind) {
    case 'handle':
      return shape.type;
    case 'dword':
    case 'id':
      return shape.names?.join(', ') || ('flags' in shape ? 'none' : '');
    case 'reserved':
      return 'null';
    case 'cell':
      return [shape.direction === 'out' ? 'out' : 'in and out', shape.of.kind === 'handle' && shape.of.type]
        .filter(Boolean)
        .join(': ');
    case 'bytes': {
      const direction = { in: '', out: 'out', inout: 'in and out' }[shape.direction];
      return [direction, 'from' in shape.size && `sized by ${shape.size.from}`].filter(Boolean).join(', ');
    }
    case 'variant': {
      const deciders = new Set(shape.cases.flatMap(({ when }) => when.map(({ param }) => param)));
      return deciders.size > 0 ? `depends on ${[...deciders].join(' and ')}` : '';
    }
    default:
      return '';
  }
}

function members(list: Members): string {
  const lines = Object.entries(list).map(([name, shape]) => [`  ${name}: ${typeOf(shape)},`, remark(shape)]);
  return lines.map(([code, note]) => (note ? `${code.padEnd(39)} // ${note}\n` : `${code}\n`)).join('');
}

/** The text of docs/api.md. */
export function apiReference(): string {
  const functions = entryPoints().filter(({ charset }) => charset === 'wide');
  const sections = DLLS.map((dll) => {
    const own = functions.filter(({ dlls }) => dlls[0] === dll);
    const index = own.map(({ baseName }) => `[${baseName}](#${baseName.toLowerCase()})`).join(', ');
    const entries = own.map(({ baseName, summary, forms, params, returns }) => {
      const list = members(params);
      const synopsis = `${baseName}(${list && `\n${list}`}): ${returnType(returns)}`;
      return `### ${baseName}\n\n${summary}${forms ? ' It has `A` and `W` forms.' : ''}\n\n\`\`\`text\n${synopsis}\n\`\`\`\n`;
    });
    return [`## ${dll}\n`, `${index}\n`, ...entries].join('\n');
  });
  const structs = Object.entries(STRUCTS).map(([name, fields]) => `${name} {\n${members(fields)}}\n`);
  return [
    '# API reference\n',
    'Generated from the signature table by `npm run docs`. [Calling the API](calling.md) explains the call shapes:',
    '`Handle` is a number or `null`, and `Out` is a `{ value }` object. On Windows CE, coredll also exports the functions',
    'of advapi32 and kernel32 and the two data protection calls, without their `A` forms.\n',
    ...sections,
    '## Structs\n\nEach is a plain object. Count, size and version fields may be left out.\n',
    `\`\`\`text\n${structs.join('\n')}\`\`\`\n`,
  ].join('\n');
}
