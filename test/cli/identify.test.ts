import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { posixWord } from '../../src/cli/identify/shell.js';
import { decrypt } from '../../src/toolkit/simple/index.js';
import { printable } from '../../src/win32/text.js';
import { cli, ROOT, run, scratchFolder } from '../support/files.js';
import { referenceEncrypt } from '../toolkit/identify/reference.js';

const RECIPE = { provider: 'enhanced', hash: 'sha1', cipher: 'rc2', effectiveKeyLength: 40 };
const PLAINTEXT = Buffer.from('The combination of the safe is written under the desk.\x1b[2J');
const seal = (password) => referenceEncrypt(RECIPE, Buffer.from(password, 'utf16le'), PLAINTEXT);

describe('wincrypt identify', () => {
  let cwd: string;
  beforeEach(() => {
    cwd = scratchFolder();
    fs.mkdirSync(join(cwd, 'node_modules'));
    fs.symlinkSync(ROOT, join(cwd, 'node_modules/wincrypt'));
    fs.symlinkSync(join(ROOT, 'dist/cli.js'), join(cwd, 'wincrypt'));
  });

  function expectToRun({ command, code }, variables = {}) {
    const options = { cwd, env: { PATH: `${cwd}:${process.env.PATH}`, ...variables } };
    fs.writeFileSync(join(cwd, 'open.mjs'), code);
    expect(run('sh', ['-c', command], options).bytes, command).to.deep.equal(PLAINTEXT);
    expect(run(process.execPath, ['open.mjs'], options).bytes, code).to.deep.equal(PLAINTEXT);
  }

  it('prints a command and code that run, whatever the name and the password hold', () => {
    const [name, password] = ['-it\'s "$(a)" \x1b[2J\n.dat', '-p\'a"ss\\ `$HOME` %s é\u2028'];
    fs.writeFileSync(join(cwd, name), seal(password));
    const { status, stdout } = cli(['identify', '--password', password, '--', name], { cwd });
    expect(status).to.equal(0);
    expect(stdout).to.include('under the desk.\\u001b[2J').and.not.include('\x1b');
    expectToRun({ command: /^wincrypt decrypt .*/m.exec(stdout)[0], code: stdout.slice(stdout.indexOf('import {')) });
  });

  it('does not repeat a password from a file or the environment, and reads pasted text', () => {
    fs.writeFileSync(join(cwd, 'old.txt'), `\ufeff${seal('hunter22').toString('base64')}\r\n`, 'utf16le');
    fs.writeFileSync(join(cwd, 'pw'), 'hunter22\r\n');
    for (const [args, env] of [[['--password-file', 'pw']], [[], { WINCRYPT_PASSWORD: 'hunter22' }]]) {
      const { stdout } = cli(['identify', 'old.txt', '--json', ...args], { cwd, env });
      expect(stdout).not.to.include('hunter22');
      const [match] = JSON.parse(stdout).matches;
      expect(decrypt(seal('hunter22'), { ...match.recipe, password: 'hunter22' })).to.deep.equal(PLAINTEXT);
      expectToRun(match, env);
    }
  });

  it('reads only the ends of a large file, and prints code that streams', () => {
    const file = join(cwd, 'large.dat');
    fs.writeFileSync(
      file,
      referenceEncrypt({ hash: 'md5', cipher: 'rc4' }, Buffer.from('pw'), Buffer.alloc(5000, PLAINTEXT)),
    );
    fs.truncateSync(file, 2 ** 36);
    const [match] = JSON.parse(cli(['identify', file, '-p', 'pw', '--json']).stdout).matches;
    fs.writeFileSync(join(cwd, 'open.mjs'), match.code);
    fs.truncateSync(file, PLAINTEXT.length);
    expect(match.code).to.include('createDecryptStream');
    expect(run(process.execPath, ['open.mjs'], { cwd }).bytes).to.deep.equal(PLAINTEXT);
  });

  it('says so and exits with 1 when nothing fits', () => {
    const { status, stdout, stderr } = cli(['identify', '-', '-p', 'wrong', '--json'], { input: seal('right') });
    expect(status).to.equal(1);
    expect(JSON.parse(stdout)).to.deep.include({ found: false, matches: [] });
    expect(stderr).to.include('no match');
  });

  it('quotes any word for the shell', () => {
    const character = fc.constantFrom(...'a -\'"`$\\%!*~#=;\n\r\t\x1b\x85é\u202e😀7');
    const words = fc.sample(fc.string({ unit: character }), { seed: 1, numRuns: 200 });
    const quoted = words.map(posixWord).join(' ');
    expect(printable(quoted.replaceAll('\n', ''))).to.equal(quoted.replaceAll('\n', ''));
    expect(run('sh', ['-c', `printf '%s\\0' ${quoted}`]).stdout.split('\0')).to.deep.equal([...words, '']);
  });
});
