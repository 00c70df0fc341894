import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { load } from '../../../src/compat/c/index.js';
import * as w from '../../../src/index.js';
import { compileLibrary, describeWithCompiler, sourceFile } from '../../support/c.js';

describeWithCompiler('wincrypt/c', () => {
  let file = '';
  before(() => {
    file = compileLibrary(
      sourceFile(`#include <windows.h>
        BOOL WINAPI HashName(HCRYPTPROV provider, LPCWSTR name, HCRYPTHASH *hash) {
          return CryptCreateHash(provider, CALG_MD5, 0, 0, hash) && CryptHashData(*hash, (BYTE *)name, 2 * wcslen(name), 0);
        }
        NTSTATUS Destroy(BCRYPT_KEY_HANDLE key) { return BCryptDestroyKey(key); }
        DWORD Attributes(LPCWSTR path) { return GetFileAttributesW(path); }`),
    );
  });

  it('serves the run-time where process.env is a copy, as in Jest and in workers', () => {
    const { env } = process;
    process.env = { ...env };
    try {
      const library = load(file);
      expect(library.func('DWORD Attributes(LPCWSTR path)')('.')).to.equal(0x10);
      library.unload();
    } finally {
      process.env = env;
    }
  });

  it('shares handles and the last error with its own emulator', () => {
    const [emulator, other] = [w.createEmulator(), w.createEmulator()];
    const [library, second] = [load(file, { emulator }), load(file, { emulator: other })];
    const prototype = 'BOOL WINAPI HashName(HCRYPTPROV provider, LPCWSTR name, _Out_ HCRYPTHASH *hash)';
    const [provider, hash, digest] = [w.out(), [0], Buffer.alloc(16)];
    emulator.CryptAcquireContextW(provider, null, null, w.PROV_RSA_FULL, w.CRYPT_VERIFYCONTEXT);
    expect(second.func(prototype)(provider.value, 'né', hash)).to.equal(0);
    expect([other.GetLastError(), emulator.GetLastError()]).to.deep.equal([w.ERROR_INVALID_PARAMETER, 0]);
    second.unload();

    const HashName = library.func(prototype);
    expect(HashName(provider.value, 'né', hash)).to.equal(1);
    emulator.CryptGetHashParam(hash[0], w.HP_HASHVAL, digest, w.out(16), 0);
    expect(digest).to.deep.equal(createHash('md5').update('né', 'utf16le').digest());
    library.unload();
    expect(() => HashName(provider.value, 'né', hash)).to.throw(/unloaded/);
  });

  it('throws what the emulator threw, once C has returned', () => {
    const BCryptDestroyKey = () => {
      throw new Error('planted');
    };
    const library = load(file, { emulator: { ...w.createEmulator(), BCryptDestroyKey } });
    expect(() => library.func('Destroy', 'NTSTATUS', ['BCRYPT_KEY_HANDLE'])(0)).to.throw('planted');
    library.unload();
  });
});
