// The driver's test programs and the headers' constants, against mingw-w64 under Wine.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { C_CONSTANTS } from '../../scripts/headers/constants.js';
import { drive, PROGRAM_ARGUMENTS, programFile, recordedOutput, sourceFile } from '../support/c.js';
import { cli, scratchFolder } from '../support/files.js';
import { runCli, runExe } from './support/index.js';
import { runTool } from './support/setup.js';

function underWine(file, flags = []) {
  const exe = join(scratchFolder(), 'program.exe');
  const compiler = `x86_64-w64-mingw32-${file.endsWith('.cpp') ? 'g++' : 'gcc'}`;
  runTool(compiler, [
    '-w',
    '-static',
    '-D__USE_MINGW_ANSI_STDIO=0',
    ...flags,
    file,
    '-o',
    exe,
    '-lshlwapi',
    '-lws2_32',
  ]);
  return runExe(exe, PROGRAM_ARGUMENTS).stdout;
}

describe("Microsoft's dialect under Wine", () => {
  // The other suites hold the driver to these recordings.
  for (const [name, ...flags] of [
    ['integers.c'],
    ['files.c', '-municode', '-D_UNICODE'],
    ['system.c'],
    ['literals.c', '-DUNICODE', '-fexec-charset=CP1252'],
    ['library.cpp', '-municode'],
  ]) {
    it(`${name} prints what is recorded`, () =>
      expect(underWine(programFile(name), flags)).to.equal(recordedOutput(name)));
  }

  it('cflags prints a path with forward slashes on Windows', () => {
    const [, folder] = /^-IZ:(\/\S+) /.exec(runCli(['cflags']).stdout);
    expect(readFileSync(join(folder, 'wincrypt.h'), 'utf8')).to.include('#include');
  });

  for (const flags of [[], ['-DUNICODE']]) {
    it(`every constant has mingw-w64's value and kind ${flags.join('')}`, () => {
      const rows = Object.entries(C_CONSTANTS).map(
        ([name, value]) => `#ifdef ${name}\n${typeof value === 'string' ? 'STRING' : 'NUMBER'}(${name})\n#endif`,
      );
      const file = sourceFile(`${readFileSync(programFile('constants.h'))}${rows.join('\n')}\n}`);
      const theirs = underWine(file, flags).trim().split('\n');
      expect(theirs.length).to.be.above(0.9 * rows.length);
      const ours = new Set(cli(['run', drive([...flags, file])]).stdout.split('\n'));
      expect(theirs.filter((line) => !ours.has(line))).to.deep.equal([]);
    });
  }
});
