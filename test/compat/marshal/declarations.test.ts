// Ways of declaring that outside programs use, and wrong ones that would crash on Windows.
import '../../support/default-store.js';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import ffi from '../../../src/compat/ffi/index.js';
import koffi from '../../../src/compat/koffi/index.js';
import * as w from '../../../src/index.js';
import { ROOT } from '../../support/files.js';

const require = createRequire(import.meta.url);
const ref = require('ref-napi');
const Struct = require('ref-struct-di')(ref);
const DER = readFileSync(join(ROOT, 'fixtures/certificates/server.cer'));
const crypt32 = koffi.load('crypt32');
const lastError = koffi.load('kernel32').func('uint GetLastError()');
const create = () => crypt32.func('void *CertCreateCertificateContext(uint, void *, uint)')(1, DER, DER.length);
/** Above all that Linux maps unasked. */
const NOWHERE = 2 ** 50;

describe('a declaration', () => {
  it('may have directions in a list of type names', () => {
    const [size, names] = [[0], []];
    const params = ['_In_ void *', 'ulong', 'void *', '_Inout_ ulong *'];
    crypt32.func('__stdcall', 'CertGetCertificateContextProperty', 'int', params)(
      create(),
      w.CERT_SHA1_HASH_PROP_ID,
      null,
      size,
    );
    const each = koffi.proto('EachStore', 'int', ['_In_ const wchar_t *', 'ulong', 'void *', 'void *', 'void *']);
    const list = crypt32.func('CertEnumSystemStore', 'int', ['ulong', 'void *', 'void *', koffi.pointer(each)]);
    list(w.CERT_SYSTEM_STORE_CURRENT_USER, null, null, (name) => names.push(name));
    expect(size).to.deep.equal([20]);
    expect(names).to.include('Root');
  });

  it("is refused where ref's 8-byte ulong would misread a context, and only there", () => {
    const Info = Struct({ version: 'ulong', rest: Struct({ first: 'ulong', second: 'ulong' }) });
    const Context = Struct({ type: 'ulong', bytes: 'pointer', size: 'ulong', info: ref.refType(Info) });
    const library = ffi.Library('crypt32', {
      CertCreateCertificateContext: [ref.refType(Context), ['int', 'pointer', 'int']],
      CertDuplicateCertificateContext: ['pointer', ['pointer']],
    });
    const pointer = library.CertCreateCertificateContext(1, DER, DER.length);
    const context = new Context(ref.reinterpret(pointer, Context.size));
    const { size, info } = context;
    expect(ref.address(library.CertDuplicateCertificateContext(context.ref()))).to.equal(ref.address(pointer));
    expect(size).to.equal(DER.length);
    expect(() => info.deref()).to.throw(TypeError, 'wincrypt/register/win32');
    expect(ref.alloc(Info).deref().version).to.equal(0);
  });

  it('is refused if its result is a float or a whole struct', () => {
    const fields = { type: 'uint32', bytes: 'void *' };
    for (const [inKoffi, inFfi] of [
      ['double', 'double'],
      [koffi.struct(fields), Struct(fields)],
    ]) {
      expect(() => crypt32.func('CertDuplicateStore', inKoffi, ['void *'])).to.throw(
        TypeError,
        /not a float or a struct/,
      );
      expect(() => ffi.Library('crypt32', { CertDuplicateStore: [inFfi, ['pointer']] })).to.throw(
        TypeError,
        /not a float or a struct/,
      );
    }
  });
});

(process.platform === 'linux' ? describe : describe.skip)('a pointer to no memory', () => {
  it('fails as a cell, and says which', () => {
    const property = crypt32.func('bool CertGetCertificateContextProperty(void *, uint, void *, uintptr_t)');
    expect([property(create(), 3, null, NOWHERE), lastError()]).to.deep.equal([false, w.ERROR_INVALID_PARAMETER]);
    expect(koffi.explainLastError()).to.match(/^CertGetCertificateContextProperty: .* pcbData holds 0 bytes/);
    crypt32.func('bool CertCloseStore(uintptr_t, uint)')(2, 0);
    expect(koffi.explainLastError()).to.match(/^CertCloseStore/);
  });

  it('fails as a string, and is not taken for an empty one', () => {
    expect(crypt32.func('void *CertOpenSystemStoreW(void *, uintptr_t)')(null, NOWHERE)).to.equal(null);
    expect(koffi.explainLastError()).to.include('points to no memory');
  });

  it('fails inside a struct, and where a handle is given for one', () => {
    const P = 'pointer';
    const library = ffi.Library('crypt32', {
      CryptProtectData: ['bool', [P, P, P, P, P, 'uint', P]],
      CertOpenStore: [P, ['int', 'uint', P, 'uint', P]],
    });
    const inline = Buffer.from('\x05\0\0\0\0\0\0\0hello\x01\x01\0', 'latin1');
    for (const blob of [inline, library.CertOpenStore(2, 0, null, 0, null)]) {
      const result = library.CryptProtectData(blob, null, null, null, null, 0, Buffer.alloc(16));
      expect([result, lastError()]).to.deep.equal([false, w.ERROR_INVALID_PARAMETER]);
    }
  });
});
