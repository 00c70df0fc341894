import { expect } from 'chai';
import { ROOT, run } from '../support/files.js';

describe('the core', () => {
  it('passes its tests on a host with the gaps of BoringSSL', () => {
    const options = ['--no-config', '--require', './test/cng/boringssl.cjs', '--timeout', '60000', '--reporter', 'dot'];
    const tests = ['test/cng/bcrypt/*.test.ts', 'test/capi/*.test.ts'];
    const args = ['--import', 'tsx', 'node_modules/mocha/bin/mocha.js', ...options, ...tests];
    const { status, stdout, stderr } = run(process.execPath, args, { cwd: ROOT, timeout: 170_000 });
    expect(status, stdout + stderr).to.equal(0);
  });
});
