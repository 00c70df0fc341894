// The C types and functions, from the signature table.
import { FLAT_STRUCTS, STRUCT_ALIASES, TYPEDEFS } from '../../src/win32/signatures/c-types.js';
import { type EntryPoint, entryPoints, STRUCTS } from '../../src/win32/signatures/index.js';
import type { Members, Shape, ShapeOf } from '../../src/win32/signatures/model.js';
import { shapesWithin } from '../../src/win32/signatures/variants.js';
import type { Charset } from '../../src/win32/types.js';

/** The structs whose strings Windows declares `const`. */
const CONST_TEXT = /PADDING_INFO|PROMPTSTRUCT|UI_POLICY|OID_INFO|REVOCATION_INFO|CHAIN_ELEMENT/;

/** The C type of a member. What the callee only reads is `const` where `isInput` is set. */
function cType(name: string, shape: Shape, form: Charset, isInput: boolean): string {
  const pointer = (target: string, direction = 'in'): string =>
    `${isInput && direction === 'in' ? 'const ' : ''}${target} *`;
  const character = (charset: string): string => ((charset === 'form' ? form : charset) === 'wide' ? 'WCHAR' : 'CHAR');
  if (shape.cType) return shape.cType;
  switch (shape.kind) {
    case 'callback':
    case 'handle':
    case 'dword':
    case 'reserved':
      return shape.type;
    case 'qword':
      return 'ULONGLONG';
    case 'bool':
      return 'BOOL';
    case 'id':
      return 'LPCSTR';
    case 'opaque':
    case 'union':
    case 'memory':
      return 'void *';
    case 'string':
      return pointer(character(shape.charset));
    case 'rest':
      return `const ${character('form')} *`;
    case 'context':
      return `const ${shape.struct} *`;
    case 'cell':
      return `${cType(name, shape.of, form, false)} *`;
    case 'bytes':
      return pointer(shape.text ? character(shape.text) : /^(rg)?pb/.test(name) ? 'BYTE' : 'void', shape.direction);
    case 'struct':
      return shape.inline ? shape.struct : pointer(shape.struct, shape.direction);
    case 'array':
      return `${cType(name, shape.of, form, isInput && shape.of.kind === 'bytes')} *`;
    case 'variant':
      return pointer(
        name.startsWith('pb') ? 'BYTE' : 'void',
        'direction' in shape.otherwise ? shape.otherwise.direction : 'in',
      );
  }
}

const declare = (type: string, name: string): string => (type.endsWith('*') ? `${type}${name}` : `${type} ${name}`);

function structNames(name: string): string {
  const names = [name, ...(STRUCT_ALIASES[name]?.split(' ') ?? [])];
  return `typedef struct _${name} ${names.flatMap((each) => [each, `*P${each}`, `*LP${each}`]).join(', ')};
typedef const ${name} ${names.map((each) => `*PC${each}`).join(', ')};`;
}

/** The C type of a field that is no union or inline array. */
export const fieldType = (struct: string, name: string, shape: Shape): string =>
  cType(name, shape, 'wide', shape.kind === 'string' && CONST_TEXT.test(struct));

function field(struct: string, name: string, shape: Shape): string {
  const { aliases, macro, ...plain } = shape;
  if (macro) return `\n#ifdef ${macro}\n${field(struct, name, { ...plain, aliases })}\n#endif\n`;
  if (aliases) return `union { ${[name, ...aliases].map((alias) => field(struct, alias, plain)).join(' ')} };`;
  if (shape.kind === 'union') {
    return `union { ${Object.entries(shape.members)
      .map(([member, [, held]]) => field(struct, member, held))
      .join(' ')} };`;
  }
  if (shape.kind === 'bytes' && shape.inline && 'fixed' in shape.size) return `BYTE ${name}[${shape.size.fixed}];`;
  return `${declare(fieldType(struct, name, shape), name)};`;
}

/** The table's structs, each after those that it holds whole. */
function structDefinitions(): string[] {
  const definitions = new Map<string, string>();
  const define = (name: string): void => {
    if (definitions.has(name)) return;
    for (const shape of Object.values(STRUCTS[name])) {
      const held = shape.kind === 'union' ? Object.values(shape.members).map(([, member]) => member) : [shape];
      for (const each of held) if (each.kind === 'struct' && each.inline) define(each.struct);
    }
    const fields = Object.entries(STRUCTS[name]).map(([member, shape]) => field(name, member, shape));
    definitions.set(name, `struct _${name} { ${fields.join(' ')} };`);
  };
  Object.keys(STRUCTS).forEach(define);
  return [...definitions.values()];
}

const parameters = (params: Members, form: Charset): string =>
  Object.entries(params)
    .map(([name, shape]) => declare(cType(name, shape, form, true), name))
    .join(', ') || 'void';

const returned = (returns: string | Shape): string =>
  typeof returns === 'string' ? returns : cType('', returns, 'wide', returns.kind === 'string');

/** The C type of a function. */
export const functionType = (returns: string | Shape, params: Members, form: Charset = 'wide'): string =>
  `${returned(returns)} (${parameters(params, form)})`;

/** The types of callback, each once. */
export function callbackShapes(): ShapeOf<'callback'>[] {
  const members = [...entryPoints().map(({ params }) => params), ...Object.values(STRUCTS)].flatMap(Object.values);
  const callbacks = members
    .flatMap(shapesWithin)
    .filter((shape): shape is ShapeOf<'callback'> => shape.kind === 'callback');
  return [...new Map(callbacks.map((shape) => [shape.type, shape])).values()];
}

/** The typedefs and structs. */
export function typeDeclarations(): string[] {
  return [
    ...Object.entries(TYPEDEFS).flatMap(([type, names]) =>
      names.split(' ').map((name) => `typedef ${declare(type, name)};`),
    ),
    '#ifdef UNICODE\ntypedef WCHAR TCHAR;\n#else\ntypedef CHAR TCHAR;\n#endif',
    'typedef TCHAR *PTCHAR, *PTSTR, *LPTSTR;\ntypedef const TCHAR *PCTSTR, *LPCTSTR;',
    '#ifdef _WIN32_WCE\ntypedef WCHAR PROV_CHAR;\n#else\ntypedef CHAR PROV_CHAR;\n#endif',
    'typedef union _LARGE_INTEGER { struct { DWORD LowPart; LONG HighPart; }; struct { DWORD LowPart; LONG HighPart; } u; LONGLONG QuadPart; } LARGE_INTEGER, *PLARGE_INTEGER;',
    '#define _CRYPTOAPI_BLOB _CRYPT_DATA_BLOB',
    ...Object.keys({ ...FLAT_STRUCTS, ...STRUCTS }).map(structNames),
    ...callbackShapes().map(
      ({ type, returns, params }) => `typedef ${returned(returns)} (*${type})(${parameters(params, 'wide')});`,
    ),
    ...Object.entries(FLAT_STRUCTS).map(([name, fields]) => `struct _${name} { ${fields}; };`),
    ...structDefinitions(),
  ];
}

function stub(entry: EntryPoint, name: string): string {
  const members = Object.entries(entry.params);
  const returns = returned(entry.returns);
  // One word more than there are arguments, since C has no empty array.
  const words = [...members.map(([param]) => `(uintptr_t)${param}`), '0'];
  const call = `wincrypt_call("${name}", words);`;
  return `/* ${entry.summary} */
WINCRYPT_INLINE ${declare(returns, name)}(${parameters(entry.params, entry.charset)}) {
  const uint64_t words[] = {${words.join(', ')}};
  ${entry.returns === 'void' ? call : `return (${returns})${call}`}
}`;
}

/** A function for each entry point. Without UNICODE the bare name is a function too, so that the bridge can tell. */
export function functionDefinitions(): string[] {
  return entryPoints().flatMap((entry) => {
    const { name, baseName, charset } = entry;
    if (charset === 'wide') return [stub(entry, name)];
    return [
      stub(entry, name),
      `#ifdef UNICODE\n#define ${baseName} ${baseName}W\n#else\n${stub(entry, baseName)}\n#endif`,
    ];
  });
}
