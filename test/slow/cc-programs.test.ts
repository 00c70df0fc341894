// The builds that take the compiler a while.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { describeWithCompiler, drive, project, recordedOutput, runProgram, sourceFile } from '../support/c.js';
import { cli, ROOT } from '../support/files.js';

const CASES = join(ROOT, '../shared/c-cases');

describeWithCompiler('wincrypt cc, at length', () => {
  it('runs the C++ library on 16-bit characters', () => {
    expect(runProgram('library.cpp', ['-DT=1'])).to.include({ stdout: recordedOutput('library.cpp'), status: 0 });
  });

  it('runs __finally in optimised C++, also for an exception', () => {
    expect(runProgram('guarded.c', ['-x', 'c++', '-O2'])).to.include({
      stdout: recordedOutput('guarded.c'),
      status: 4,
    });
    const text = `struct A { long f() const { __try { throw 5; } __finally { printf("finally "); } return 0; } };
      DWORD main() { try { A().f(); } catch (int code) { return code; } }`;
    const library = drive([sourceFile(`#include <windows.h>\n${text}`, 'a.cpp')]);
    expect(cli(['run', library])).to.include({ stdout: 'finally ', status: 5 });
  });

  it('links objects of C and C++, with ANSI arguments and a message box', () => {
    const cwd = project({
      'shared.h': '__inline long twice(long value) { return 2 * value; }',
      'a.c': '#include "shared.h"\nlong first(const char *text) { return twice((unsigned char)*text); }',
      'b.cpp': `#include <windows.h>\nextern "C" long first(const char *);
        int main(int, char **argv) { printf("%ld ", first(argv[1])); return MessageBoxW(0, L"Sure?", L"Keys", MB_YESNO); }`,
    });
    expect(cli(['cc', '-c', 'a.c', 'b.cpp'], { cwd })).to.include({ status: 0, stderr: '' });
    const library = drive(['a.o', 'b.o'], { cwd });
    expect(cli(['run', library, 'é'], { input: 'Yes\r\n' })).to.include({
      stdout: '466 Keys: Sure?\n[yn] ',
      status: 6,
    });
    expect(cli(['run', library, 'é'], { input: '' }).status).to.equal(7);
  });

  for (const [name, output, ...flags] of [
    ['noret.cpp', /^done\n$/, '-DUNICODE', '-D_UNICODE', '-O2'],
    ['ver.c', /^XP branch\n$/],
    ['twice.c', /^CloseHandle 1 0 err 6\nfclose 0 -1\n$/],
    ['path.c', /^CreateFile 1 fopen 1\n$/],
    ['fmt.c', /^2 .*cannot find the file/],
    ['x509.c', /^1 0\n$/],
  ]) {
    (existsSync(CASES) ? it : it.skip)(`gets ${name} right`, () => {
      const { status, stdout } = cli(['run', drive([...flags, name], { cwd: CASES })], { cwd: CASES });
      expect(stdout).to.match(output);
      expect(status).to.equal(0);
    });
  }
});
