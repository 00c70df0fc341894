// docs/api.md, from the signature table.
import { entryPoints, STRUCTS } from '../src/win32/signatures/index.js';
import type { Dll, Shape } from '../src/win32/signatures/model.js';
import { fieldsOf, returnType, typeOf } from './types.js';

const DLLS: readonly Dll[] = ['advapi32', 'bcrypt', 'crypt32', 'ncrypt', 'kernel32', 'coredll'];
const [MAX_TYPE, MAX_NAMES] = [120, 8];

/** What the type does not say about a parameter or field. */
function remark(shape: Shape): string {
  switch (shape.kind) {
    case 'handle':
      return `${shape.type === 'HANDLE' ? 'a file descriptor' : shape.type}${shape.freed ? ', released' : ''}`;
    case 'context':
      return shape.freed ? 'freed' : '';
    case 'array':
      return `counted by ${shape.count}`;
    case 'callback':
      return shape.type;
    case 'dword':
    case 'id':
      return (
        shape.names
          ?.slice(0, MAX_NAMES)
          .join(', ')
          .concat(shape.names.length > MAX_NAMES ? ', ...' : '') || ('flags' in shape ? 'none' : '')
      );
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

/** A type as the reference shows it. A pointer that may be many things is explained by its remark. */
function shown(shape: Shape): string {
  const type = typeOf(shape).replaceAll('filled.', '');
  return shape.kind === 'variant' && type.length > MAX_TYPE ? 'unknown' : type;
}

function members(list: readonly (readonly [string, Shape, boolean?])[]): string {
  const lines = list.map(([name, shape, isChosen]) => [
    `  ${name}: ${shown(shape)},`,
    isChosen ? 'in a union' : remark(shape),
  ]);
  return lines.map(([code, note]) => (note ? `${code.padEnd(39)} // ${note}\n` : `${code}\n`)).join('');
}

/** The text of docs/api.md. */
export function apiReference(): string {
  const functions = entryPoints().filter(({ charset }) => charset === 'wide');
  const sections = DLLS.map((dll) => {
    const own = functions.filter(({ dlls }) => dlls[0] === dll);
    const index = own.map(({ baseName }) => `[${baseName}](#${baseName.toLowerCase()})`).join(', ');
    const entries = own.map(({ baseName, summary, forms, params, returns }) => {
      const list = members(Object.entries(params));
      const synopsis = `${baseName}(${list && `\n${list}`}): ${typeof returns === 'string' && returns.endsWith('STATUS') ? returns : returnType(returns).replace('filled.', '')}`;
      return `### ${baseName}\n\n${summary}${forms ? ' It has `A` and `W` forms.' : ''}\n\n\`\`\`text\n${synopsis}\n\`\`\`\n`;
    });
    return [`## ${dll}\n`, `${index}\n`, ...entries].join('\n');
  });
  const structs = Object.keys(STRUCTS).map((name) => `${name} {\n${members(fieldsOf(name))}}\n`);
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
