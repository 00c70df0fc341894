import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { encodeText } from '../../../src/win32/text.js';
import { describeWithCompiler, drive, programFile, project, recordedOutput, runProgram } from '../../support/c.js';
import { cli, scratchFolder } from '../../support/files.js';

describeWithCompiler('wincrypt cc', () => {
  for (const [name, status, ...flags] of [
    ['integers.c', 0],
    ['guarded.c', 4],
    ['files.c', 0, '-municode'],
    ['system.c', 0],
    ['liberties.cpp', 0],
  ]) {
    it(`gives ${name} its meaning on Windows`, () => {
      expect(runProgram(name, flags)).to.include({ stdout: recordedOutput(name), status });
    });
  }

  it('reads Windows-1252 and UTF-16, finds includes as Windows does, and changes no file', () => {
    const source = readFileSync(programFile('literals.c'), 'utf8').replaceAll('\n', '\r\n');
    const files = {
      'Src/MAIN.C': encodeText(`#include "StdAfx.h"\r\n#include "..\\INC\\outer.H"\r\n${source}\x1a`, 'ansi'),
      'Src/Beside.h': '#pragma once\n#include <SYS\\Types.h>\n#include <WINcrypt.h>\nint once = 1;',
      'inc/Outer.h': encodeText('\ufeff#include "beside.h"\r\n#include <BESIDE.h> // é\r\n', 'wide'),
    };
    const [cwd, TMPDIR] = [project(files), scratchFolder()];
    const library = drive(['src\\main.c', '-I', 'SRC', '-DUNICODE', '-lcrypt32', 'advapi32.lib'], {
      cwd,
      env: { TMPDIR },
    });
    expect(cli(['run', library]).stdout).to.equal(recordedOutput('literals.c'));
    for (const [path, content] of Object.entries(files))
      expect(readFileSync(join(cwd, path))).to.deep.equal(Buffer.from(content));
    expect(readdirSync(TMPDIR)).to.deep.equal([]);
  });

  it("names the user's file and line, and the function that is missing", () => {
    const cwd = project({
      'a.c':
        '#include "B.H"\n#ifdef NEVER\n#include <none.h>\n#endif\nint f(void) { __try { return\n1; } __finally {}\nreturn other; }',
      'b.h': '#include <windows.h>\nDWORD g(void) { return unknown; }',
      'c.c': '\n#include <AtlBase.h>',
      'd.c': '#include <windows.h>\nint main(void) { return RegCloseKey(0); }',
      'e.c': '#include <winsock2.h>\nint main(void) { return socket(0, 0, 0); }',
    });
    const build = (file) => cli(['cc', file, '-o', 'out.so'], { cwd });
    expect(build('a.c').stderr)
      .to.match(/^b\.h:2:.*unknown/m)
      .and.match(/^a\.c:7:.*other/m);
    expect(build('c.c').stderr).to.match(/^c\.c:2:.*AtlBase\.h/m);
    const { status, stderr } = build('d.c');
    expect([status, existsSync(join(cwd, 'out.so'))]).to.deep.equal([1, false]);
    expect(stderr)
      .to.match(/^d\.c:.*RegCloseKey/m)
      .and.not.match(/\b\d+\.h:/);
    expect(build('e.c').stderr).to.include('socket_is_not_supported');
  });

  it('builds the filter of an __except, with a warning, after macros with plain names', () => {
    const cwd = project({
      'a.c': `#define size 5\n#define text "a"\n#include <windows.h>
        int filter(EXCEPTION_POINTERS *fault) { return fault->ExceptionRecord->ExceptionCode == EXCEPTION_ACCESS_VIOLATION; }
        int main(void) { __try { return size + sizeof text; } __except (filter(GetExceptionInformation())) {} }`,
    });
    expect(cli(['cc', 'a.c'], { cwd }).stderr).to.match(/^a\.c:5: warning: __except[^\n]*\n$/);
    expect(cli(['run', 'a.so'], { cwd }).status).to.equal(7);
  });
});
