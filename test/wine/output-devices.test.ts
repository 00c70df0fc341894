import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../support/files.js';
import { runCli } from './support/index.js';

describe("the command line and Windows' device names", () => {
  for (const [name, status] of [
    ['NUL', 0],
    ['.\\nul:', 0],
    ['nul.txt', 2],
  ] as const) {
    it(`leaves no file for -o ${name}`, () => {
      const cwd = scratchFolder();
      writeFileSync(join(cwd, 'plain'), 'text');
      const result = runCli(['encrypt', 'plain', '-p', 'x', '-o', name], { cwd });
      expect([result.status, readdirSync(cwd)], result.stderr).to.deep.equal([status, ['plain']]);
    });
  }
});
