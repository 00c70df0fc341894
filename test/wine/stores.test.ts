// Memory stores, searches, properties and names, for which Wine is a usable guide.
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run } from '../support/files.js';
import { runScript, windowsPath } from './support/index.js';

const PROGRAM = join(ROOT, 'test/wine/stores-program.mjs');
const FILES = ['root', 'server', 'plain'].map((name) => join(ROOT, `fixtures/certificates/${name}.cer`));

describe('stores beside Wine', () => {
  it('give the same results for the same random work', () => {
    const theirs = runScript(PROGRAM, ['wincrypt/native', ...FILES.map(windowsPath)]);
    const ours = run(process.execPath, [PROGRAM, 'wincrypt', ...FILES], { cwd: ROOT });
    expect([theirs.status, ours.status], theirs.stderr + ours.stderr).to.eql([0, 0]);
    expect(ours.stdout.split('\n')).to.eql(theirs.stdout.split('\n'));
  });
});
