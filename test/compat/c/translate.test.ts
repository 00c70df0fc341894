import { expect } from 'chai';
import fc from 'fast-check';
import { commandLine, splitCommandLine } from '../../../src/compat/c/command-line.js';
import { decodeSource } from '../../../src/compat/c/driver/literals.js';
import { parseOptions } from '../../../src/compat/c/driver/options.js';
import { print, sourceLines } from '../../../src/compat/c/driver/tokens.js';
import { translate } from '../../../src/compat/c/driver/translate.js';

function translated(text, isCpp = true) {
  const { output, diagnostics } = translate(Buffer.from(`# 1 "a.cpp"\n${text}`), isCpp, 1252);
  const said = diagnostics.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`);
  return { text: output.toString().replace(/.*\n/, '').replace(/ +/g, ' '), said };
}

describe("the driver's translation", () => {
  for (const [before, after] of [
    [
      'long a; unsigned long int b; long const long c; long double d = 1.0L;',
      'int a; unsigned int b; int const long c; long double d = 1.0L;',
    ],
    ['f(1L, 0xFul, 2LU, 3LL, 4ui64, 5i8, "long 1L", L\'a\');', 'f(1, 0xFu, 2U, 3L, 4uL, 5, "long 1L", L\'a\');'],
    [
      'void f(_In_reads_(g(n)) int a, __deref_out_opt int _Index_, int __in6);',
      'void f( int a, int _Index_, int __in6);',
    ],
    ['int x = (a) xor b, y = not z;', 'int x = (a) xor b, y = not z;'],
    ['# 1 "/s.h" 1 3\nlong s = 1L;\n# 2 "a.cpp" 2\nlong u;', '# 1 "/s.h" 1 3\nlong s = 1L;\n# 2 "a.cpp" 2\nint u;'],
    ['auto s = R"(\n# 1 "/s.h" 1 3\nlong)"; long u;', 'auto s = R"(\n# 1 "/s.h" 1 3\nlong)"; int u;'],
    [
      'void f() { int a = 1; goto e; { int b = 2; } e: int c = 3; }',
      'void f() { int a = 1; goto e; { int b = 2; } e: int c = 3; }',
    ],
  ]) {
    it(`reads ${before.split('\n')[0]}`, () => expect(translated(before)).to.deep.equal({ text: after, said: [] }));
  }

  for (const [text, message] of [
    ['void f() {\n__asm { mov eax, 1 } }', /^a.cpp:2 error inline assembly/],
    ['void f() { __try {}\n\n__except (1) {} }', /^a.cpp:3 warning __except cannot catch/],
    ['auto f = [] { __try {} __finally {} };', /error __finally is supported only/],
    ['int (*f())() { __try { return 0; } __finally {} }', /error a function that returns from a __try needs a typedef/],
    ['std::basic_ifstream<BYTE> f;', /error basic_ifstream is supported only for characters/],
    ['std::wregex r;', /error wregex is not/],
    ['char s[] = "\\u4e2d";', /warning code page 1252 has no 中/],
  ]) {
    it(`says ${message.source}`, () => expect(translated(text).said.join()).to.match(message));
  }

  it('ends on any row of tokens, and keeps every line', () => {
    const words =
      '{ } ( ) [ ] ; : , = * < > __try __finally __except __leave try catch goto return if else do while case long const auto a b main va_list __declspec _In_ 1 \n';
    const row = fc
      .array(fc.constantFrom(...words.split(' ')), { maxLength: 25, size: 'max' })
      .map((each) => each.join(' '));
    fc.assert(
      fc.property(row, fc.boolean(), (text, isCpp) => {
        for (const source of [text, `int f() { goto b; ${text} ; b: ; }`]) {
          expect(translated(source, isCpp).text.split('\n')).to.have.length(source.split('\n').length);
        }
      }),
      { seed: 15, numRuns: 1500 },
    );
  });

  it('loses nothing of a source file', () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\'/*\\\n R(a1.é#'), size: 'medium' });
    fc.assert(
      fc.property(text, (source) => print(sourceLines(source, 'a.c').flat()) === source),
      { seed: 15 },
    );
  });

  it('tells the encoding of a source file', () => {
    const decoded = (hex, page?) => Object.values(decodeSource(Buffer.from(hex, 'hex'), page));
    for (const hex of ['23e9', 'efbbbf23c3a9', 'fffe2300e900', 'feff002300e9', '2300e900'])
      expect(decoded(hex)).to.deep.equal(['#é', false]);
    expect(decoded('23c3a9')).to.deep.equal(['#é', true]);
    expect(decoded('23e9', 1251)).to.deep.equal(['#й', false]);
  });

  it('refuses the options that it cannot honour', () => {
    for (const arg of ['-MD', '-m32', 'notes.txt', '-fexec-charset=EBCDIC', '-o']) {
      expect(() => parseOptions([arg])).to.throw(arg.replace('-fexec-charset=', ''));
    }
  });

  it('splits the command line that it writes', () => {
    const args = fc.array(fc.string({ unit: fc.constantFrom(...'a\\" \t') }));
    fc.assert(
      fc.property(args, (each) => void expect(splitCommandLine(commandLine(each))).to.deep.equal(each)),
      { seed: 15 },
    );
  });
});
