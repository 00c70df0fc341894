// The same sources under Wine with the real modules, headers and DLLs, and here on the emulator.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { compileLibrary } from '../support/c.js';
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
});
