// Memory must not grow with the number of searches.
import { join } from 'node:path';
import { expect } from 'chai';
import { FIXTURES } from '../crypt32/certificates/support.js';
import { ROOT, run, scratchFolder } from '../support/files.js';

const PROGRAM = `
const w = require('wincrypt'), bytes = require('node:fs').readFileSync(process.argv[1]);
const stores = [w.CertOpenSystemStore(0, 'MY'), w.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null)];
const add = (store) => w.CertAddEncodedCertificateToStore(store, 1, bytes, bytes.length, w.CERT_STORE_ADD_REPLACE_EXISTING, null);
function heldAfter(cycles) {
  for (let cycle = 0; cycle < cycles; cycle++) {
    if (cycle % 10 === 0) add(stores[1]);
    for (const store of stores) {
      const found = w.CertFindCertificateInStore(store, 1, 0, w.CERT_FIND_SUBJECT_STR, 'server', null);
      if (!found || !w.CertFreeCertificateContext(found)) throw new Error(w.explainLastError());
    }
  }
  gc(), gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
add(stores[0]);
const before = heldAfter(20000);
console.log(String(heldAfter(100000) - before));`;

describe('stores', () => {
  it('leave memory flat over 100,000 cycles of finding and freeing', () => {
    const args = ['--expose-gc', '-e', PROGRAM, join(FIXTURES, 'server.cer')];
    const { stdout, stderr } = run(process.execPath, args, { cwd: ROOT, env: { WINCRYPT_HOME: scratchFolder() } });
    expect(Number.parseInt(stdout, 10), stderr).to.be.below(1 << 20);
  });
});
