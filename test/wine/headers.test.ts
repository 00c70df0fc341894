// The signature table and the C headers against mingw-w64's.
import { expect } from 'chai';
import { callbackShapes, fieldType, functionType } from '../../scripts/headers/declarations.js';
import * as constants from '../../src/win32/constants/index.js';
import { structLayout, structSizes } from '../../src/win32/fields.js';
import { FLAT_STRUCTS, STRUCT_ALIASES, TYPEDEFS } from '../../src/win32/signatures/c-types.js';
import { entryPoints, STRUCTS } from '../../src/win32/signatures/index.js';
import { compileLibrary, sourceFile } from '../support/c.js';
import { cli, run } from '../support/files.js';
import { compileExe, runExe } from './support/index.js';

/** What mingw-w64 10 lacks. */
const ABSENT = /^WINCRYPT_|_V2$|_ENUM$|^LPCBYTE$|^CeGenRandom$/;
const present = (names) => names.filter((name) => !ABSENT.test(name));

/** This struct also answers to the names of CERT_DH_PARAMETERS, which has the same structure type. */
const namesOf = (struct, { name, shape }) => [name, ...((struct !== 'CERT_ECC_SIGNATURE' && shape.aliases) || [])];

const structs = present(Object.keys(STRUCTS));
const macros = new Set(structs.flatMap((name) => structLayout(name).fields.flatMap(({ shape }) => shape.macro ?? [])));
const DEFINES = [...macros].map((macro) => `#define ${macro}\n`).join('');
const INCLUDES = ['windows', 'wincrypt', 'bcrypt', 'ncrypt', 'ntstatus', 'stdio']
  .map((name) => `#include <${name}.h>\n`)
  .join('');

/** The claims that mingw-w64's C++ compiler finds false, and anything else that it refuses. */
function falseClaims(prelude: string, claims: string[]): string[] {
  const source = `${prelude}${INCLUDES}#include <type_traits>
    using namespace std;
    // Whatever can be passed to Windows' function can be passed to ours, in as many bytes.
    template <class Theirs, class Ours> constexpr bool serves = false;
    template <class R, class... A, class S, class... B> requires (sizeof...(A) == sizeof...(B))
    constexpr bool serves<R(A...), S(B...)> = is_convertible_v<S, R> && ((is_convertible_v<A, B> && sizeof(A) == sizeof(B)) && ...);
    ${claims.map((claim) => `static_assert(${claim}, "${claim}");`).join('\n')}`;
  const { stderr } = run('x86_64-w64-mingw32-g++', [
    '-std=c++20',
    '-fsyntax-only',
    '-w',
    sourceFile(source, 'claims.cpp'),
  ]);
  return [...stderr.matchAll(/error: (?:static assertion failed: )?(.*)/g)].map(([, claim]) => claim);
}

describe("the signature table against mingw-w64's headers", () => {
  it('has the same functions, callbacks, layouts and types of fields', () => {
    // mingw-w64's `long` is 32 bits wide, and our names stand for its types here.
    const functions = entryPoints().filter(({ name }) => !ABSENT.test(name));
    const claims = [
      ...functions.map(
        ({ name, returns, params, charset }) => `serves<decltype(${name}), ${functionType(returns, params, charset)}>`,
      ),
      ...callbackShapes().map(
        ({ type, returns, params }) => `is_same_v<remove_pointer_t<${type}>, ${functionType(returns, params)}>`,
      ),
      ...Object.entries(STRUCT_ALIASES).flatMap(([name, aliases]) =>
        present(aliases.split(' ')).map((alias) => `sizeof(${name}) == sizeof(${alias})`),
      ),
      ...structs.flatMap((struct) => [
        `sizeof(${struct}) == ${structLayout(struct).size}`,
        ...structLayout(struct).fields.flatMap(({ name, shape, offset }) => [
          ...namesOf(struct, { name, shape }).map((each) => `offsetof(${struct}, ${each}) == ${offset}`),
          ...(shape.kind === 'dword' ||
          shape.kind === 'reserved' ||
          name === 'hKeyBase' ||
          shape.of?.type === 'LONG' ||
          (shape.kind === 'bytes' && shape.inline)
            ? []
            : [`is_same_v<decltype(${struct}::${name}), ${fieldType(struct, name, shape)}>`]),
        ]),
      ]),
    ];
    expect(claims.length).to.be.above(700);
    expect(falseClaims(DEFINES, claims)).to.deep.equal([]);
  });

  it('has the same sizes without the optional fields', () => {
    expect(
      falseClaims(
        '',
        structs.map((name) => `sizeof(${name}) == ${structSizes(name).at(-1)}`),
      ),
    ).to.deep.equal([]);
  });

  it('gives C the same sizes, offsets and constants', () => {
    const fieldsOf = (name) =>
      STRUCTS[name]
        ? structLayout(name).fields.flatMap((field) => namesOf(name, field))
        : FLAT_STRUCTS[name].match(/\w+(?=(\[\d+])?([,;]|$))/g);
    const all = present(Object.keys({ ...STRUCTS, ...FLAT_STRUCTS }));
    const types = present(Object.values(TYPEDEFS).flatMap((names) => names.split(' ')));
    const number = (text) => `printf("${text} %u\\n", (unsigned)(size_t)(${text}));`;
    const constant = ([name, value]) =>
      `#ifdef ${name}\n${typeof value === 'number' ? number(name) : `dump("${name}", ${name}, sizeof ${name});`}\n#endif`;
    const file = sourceFile(`${DEFINES}${INCLUDES}
      static void dump(const char *name, const void *text, size_t size) {
        printf("%s ", name);
        while (size--) printf("%02x", ((const BYTE *)text)[size]);
        printf("\\n");
      }
      int main(void) {
        ${[...types, ...all].map((name) => number(`sizeof(${name})`)).join('\n')}
        ${all.flatMap((name) => fieldsOf(name).map((field) => number(`offsetof(${name}, ${field})`))).join('\n')}
        ${Object.entries(constants)
          .filter(([name]) => name !== 'default')
          .map(constant)
          .join('\n')}
      }`);
    const theirs = runExe(compileExe(file, ['-w']))
      .stdout.trim()
      .split('\n');
    expect(theirs.length).to.be.above(2000);
    const ours = new Set(cli(['run', compileLibrary(file)]).stdout.split('\n'));
    expect(theirs.filter((line) => !ours.has(line))).to.deep.equal([]);
  });
});
