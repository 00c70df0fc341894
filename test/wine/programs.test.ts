// The same sources under Wine with the real modules, headers and DLLs, and here on the emulator.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import constants from '../../src/win32/constants/index.js';
import { structLayout } from '../../src/win32/layout.js';
import { FLAT_STRUCTS, TYPEDEFS } from '../../src/win32/signatures/c-types.js';
import { STRUCTS } from '../../src/win32/signatures/index.js';
import { compileLibrary, sourceFile } from '../support/c.js';
import { cli, ROOT, run, scratchFolder } from '../support/files.js';
import { compileExe, runExe, runScript } from './support/index.js';

const fixture = (name) => readFileSync(join(ROOT, 'fixtures', name), 'utf8');

function expectSame(wine, here, recorded) {
  expect(here.stdout, here.stderr).to.equal(wine.stdout);
  expect(here.status, wine.stderr).to.equal(wine.status);
  expect(wine.stdout).to.equal(fixture(recorded));
}

describe('programs under Wine and on the emulator', () => {
  for (const example of ['ffi-napi/tour.cjs', 'koffi/tour.mjs']) {
    it(`${example} prints the same`, () => {
      const file = join(ROOT, 'examples', example);
      const here = run(process.execPath, ['--import', 'wincrypt/register', file]);
      expectSame(runScript(file), here, `examples/${example.replace(/\/.*/, '.txt')}`);
    });
  }

  it('c/tour.c prints the same', () => {
    const file = join(ROOT, 'examples/c/tour.c');
    expectSame(runExe(compileExe(file)), cli(['run', compileLibrary(file)]), 'examples/c.txt');
  });

  for (const flags of [[], ['-DUNICODE', '-D_UNICODE']]) {
    it(`the C helpers behave as msvcrt's and kernel32's ${flags[0] ?? ''}`, () => {
      const [file, args] = [join(ROOT, 'test/compat/c/runtime.c'), ['-x', 'two words']];
      const exe = compileExe(file, [
        ...flags,
        '-D__USE_MINGW_ANSI_STDIO=0',
        ...(flags.length > 0 ? ['-municode'] : []),
      ]);
      expectSame(
        runExe(exe, args),
        cli(['run', compileLibrary(file, ...flags), ...args], { cwd: scratchFolder() }),
        'c/runtime.txt',
      );
    });
  }

  it("the headers have mingw-w64's sizes, offsets and constants", () => {
    // mingw-w64 10 lacks these.
    const newer = /_V2$|_ENUM$|^LPCBYTE$|^SECURITY_STATUS$/;
    const fieldsOf = (name) =>
      STRUCTS[name] ? Object.keys(STRUCTS[name]) : FLAT_STRUCTS[name].match(/\w+(?=(\[\d+])?([,;]|$))/g);
    const structs = Object.keys({ ...STRUCTS, ...FLAT_STRUCTS }).filter((name) => !newer.test(name));
    const types = Object.values(TYPEDEFS)
      .flatMap((names) => names.split(' '))
      .filter((name) => !newer.test(name));
    const number = (text) => `printf("${text} %u\\n", (unsigned)(size_t)(${text}));`;
    const constant = ([name, value]) =>
      `#ifdef ${name}\n${typeof value === 'number' ? number(name) : `dump("${name}", ${name}, sizeof ${name});`}\n#endif`;
    const file =
      sourceFile(`#include <windows.h>\n#include <wincrypt.h>\n#include <bcrypt.h>\n#include <ntstatus.h>\n#include <stdio.h>
      static void dump(const char *name, const void *text, size_t size) {
        printf("%s ", name);
        while (size--) printf("%02x", ((const BYTE *)text)[size]);
        printf("\\n");
      }
      int main(void) {
        ${[...types, ...structs].map((name) => number(`sizeof(${name})`)).join('\n')}
        ${structs.flatMap((name) => fieldsOf(name).map((field) => number(`offsetof(${name}, ${field})`))).join('\n')}
        ${Object.entries(constants).map(constant).join('\n')}
      }`);
    const theirs = runExe(compileExe(file, ['-w']))
      .stdout.trim()
      .split('\n');
    expect(theirs.length).to.be.above(700);
    const ours = new Set(cli(['run', compileLibrary(file)]).stdout.split('\n'));
    expect(theirs.filter((line) => !ours.has(line))).to.deep.equal([]);
    for (const name of Object.keys(STRUCTS)) {
      const lines = structLayout(name).fields.map((field) => `offsetof(${name}, ${field.name}) ${field.offset}`);
      expect(theirs).to.include.members([`sizeof(${name}) ${structLayout(name).size}`, ...lines]);
    }
  });
});
