import { expect } from 'chai';
import { compileLibrary, describeWithCompiler, sourceFile } from '../support/c.js';
import { run } from '../support/files.js';

const CHURN = `#include <windows.h>
  BOOL churn(int rounds) {
    static BYTE data[1024];
    HCRYPTPROV provider; HCRYPTHASH hash; BYTE digest[16]; DWORD size = 16; DATA_BLOB plain = {1024, data}, sealed;
    while (rounds-- && CryptAcquireContext(&provider, NULL, NULL, PROV_RSA_FULL, CRYPT_VERIFYCONTEXT)
      && CryptCreateHash(provider, CALG_MD5, 0, 0, &hash) && CryptHashData(hash, (BYTE *)"a", 1, 0)
      && CryptHashData(hash, (BYTE *)"b", 1, 0) && CryptHashData(hash, (BYTE *)"c", 1, 0)
      && CryptGetHashParam(hash, HP_HASHVAL, digest, &size, 0) && digest[0] == 0x90
      && CryptDestroyHash(hash) && CryptReleaseContext(provider, 0)
      && CryptProtectData(&plain, NULL, NULL, NULL, NULL, 0, &sealed) && !LocalFree(sealed.pbData));
    return rounds < 0;
  }`;

// V8 doubles its young generation a few times in any busy program, which would pass for growth.
const FLAGS = ['--expose-gc', '--max-semi-space-size=2'];

function expectFlat(...args) {
  const { status, stdout, stderr } = run(process.execPath, [
    ...FLAGS,
    'test/compat/marshal/programs/churn.mjs',
    ...args,
  ]);
  expect(status, stderr).to.equal(0);
  const { heap, rss } = JSON.parse(stdout);
  // Leaking only the allocated blocks would add 11 MiB.
  expect(heap).to.be.below(1);
  expect(rss).to.be.below(8);
}

describe('100,000 calls under garbage collection', () => {
  for (const face of ['ffi', 'koffi']) it(`leave memory flat through wincrypt/${face}`, () => expectFlat(face));
  describeWithCompiler('from C', () => {
    it('leave memory flat', () => expectFlat('c', compileLibrary(sourceFile(CHURN))));
  });
});
