import { join } from 'node:path';
import { expect } from 'chai';
import { compileLibrary } from '../support/c.js';
import { ROOT, run, scratchFolder } from '../support/files.js';
import { has } from '../support/tools.js';

const program = (name: string) => join(ROOT, 'test/compat/marshal/programs', name);

// V8 doubles its young generation a few times in any busy program, which would pass for growth.
const FLAGS = ['--expose-gc', '--max-semi-space-size=2', '--import', 'wincrypt/register/win32'];

describe('100,000 cycles of finding and freeing a certificate', () => {
  const env = { WINCRYPT_HOME: scratchFolder() };
  before(() =>
    run(process.execPath, [program('signer.mjs'), join(ROOT, 'fixtures/key-files/rsa-rc2-40.pfx')], { env }),
  );

  for (const name of ['signer.mjs', 'signer-koffi.mjs', 'signer-ffi.cjs', 'signer.c']) {
    it(`leave memory flat in ${name}`, function () {
      if (name.endsWith('.c') && !has('cc')) this.skip();
      const args = name.endsWith('.c') ? ['c', compileLibrary(program(name))] : [program(name)];
      const { status, stdout, stderr } = run(process.execPath, [...FLAGS, program('churn.mjs'), ...args], { env });
      expect(status, stdout + stderr).to.equal(0);
      const { heap, rss } = JSON.parse(stdout);
      // Leaking only the copies of the contexts that die would add 15 MiB.
      expect(heap).to.be.below(1);
      expect(rss).to.be.below(8);
    });
  }
});
