// Contexts, allocators and kernel32's helpers in real memory. All faces share the code, so koffi mostly stands for them.
import '../../support/default-store.js';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import ffi from '../../../src/compat/ffi/index.js';
import koffi from '../../../src/compat/koffi/index.js';
import * as w from '../../../src/index.js';
import { fromHex } from '../../support/bytes.js';
import { ROOT, run } from '../../support/files.js';

const require = createRequire(import.meta.url);
const ref = require('ref-napi');
const Struct = require('ref-struct-di')(ref);
const fixture = (name: string) => readFileSync(join(ROOT, 'fixtures/certificates', name));
const [crypt32, kernel32] = ['crypt32', 'kernel32'].map((name) => koffi.load(name));
const lastError = kernel32.func('uint GetLastError()');
const LocalFree = kernel32.func('void *LocalFree(void *)');
const Context = koffi.struct({ type: 'uint', bytes: 'void *', size: 'uint', info: 'void *', store: 'void *' });
const Blob = koffi.struct({ size: 'uint', bytes: 'void *' });
const create = (kind: string, bytes: Buffer) =>
  crypt32.func(`void *CertCreate${kind}Context(uint, void *, uint)`)(1, bytes, bytes.length);
const free = crypt32.func('bool CertFreeCertificateContext(void *)');

describe('a context in real memory', () => {
  const property = crypt32.func('bool CertGetCertificateContextProperty(void *, uint, void *, _Inout_ uint *)');

  it('is one pointer until its last free, and is refused after that', () => {
    const cert = create('Certificate', fixture('server.cer'));
    expect(koffi.address(crypt32.func('void *CertDuplicateCertificateContext(void *)')(cert))).to.equal(
      koffi.address(cert),
    );
    free(cert);
    const { bytes, size } = koffi.decode(cert, Context);
    expect(Buffer.from(koffi.decode(bytes, 'uint8_t', size))).to.deep.equal(fixture('server.cer'));
    expect([property(cert, w.CERT_SHA1_HASH_PROP_ID, null, [0]), LocalFree(cert) === null]).to.deep.equal([
      true,
      false,
    ]);
    free(cert);
    const next = create('Certificate', fixture('server.cer'));
    for (const pointer of [cert, Buffer.from(koffi.decode(next, 'uint8_t', 40))]) {
      expect([property(pointer, w.CERT_SHA1_HASH_PROP_ID, null, [0]), lastError()]).to.deep.equal([
        false,
        w.E_INVALIDARG,
      ]);
    }
  });

  it('shares its bytes and its CERT_INFO with a link, which keeps them', () => {
    const [cert, link] = [create('Certificate', fixture('server.cer')), [null]];
    const store = crypt32.func('void *CertOpenStore(int, uint, void *, uint, void *)')(2, 0, null, 0, null);
    crypt32.func('bool CertAddCertificateLinkToStore(void *, void *, uint, _Out_ void **)')(store, cert, 4, link);
    const [first, second] = [cert, link[0]].map((each) => koffi.decode(each, Context));
    const addresses = ({ bytes, info }) => [bytes, info].map(koffi.address);
    expect(koffi.address(link[0])).not.to.equal(koffi.address(cert));
    expect(addresses(second)).to.deep.equal(addresses(first));
    free(cert);
    for (let count = 0; count < 100; count++) free(create('Certificate', fixture('root.cer')));
    expect(LocalFree(second.bytes)).not.to.equal(null);
    expect(Buffer.from(koffi.decode(second.bytes, 'uint8_t', second.size))).to.deep.equal(fixture('server.cer'));
  });

  it('is laid out as the kind that the call gave', () => {
    const [element, size, added] = [Buffer.alloc(2000), [2000], [null]];
    crypt32.func('bool CertSerializeCRLStoreElement(void *, uint, void *, _Inout_ uint *)')(
      create('CRL', fixture('new.crl')),
      0,
      element,
      size,
    );
    const add = crypt32.func(
      'bool CertAddSerializedElementToStore(void *, void *, uint, uint, uint, uint, void *, _Out_ void **)',
    );
    expect(add(null, element, size[0], w.CERT_STORE_ADD_ALWAYS, 0, 0xffffffff, null, added)).to.equal(true);
    const { info } = koffi.decode(added[0], Context);
    // A CRL_INFO has its algorithm where a CERT_INFO has its serial number.
    expect(koffi.decode(info, 8, 'str')).to.equal(w.szOID_RSA_SHA256RSA);
  });
});

describe('structs of foreign code', () => {
  it("are allocated by the caller's pfnAlloc", () => {
    const Allocate = koffi.pointer(koffi.proto('void *TestAllocate(size_t)'));
    const Para = koffi.struct({ cbSize: 'uint', allocate: Allocate, free: 'void *' });
    const decode = crypt32.func('CryptDecodeObjectEx', 'bool', [
      'uint',
      'size_t',
      'void *',
      'uint',
      'uint',
      koffi.pointer(Para),
      koffi.out('void **'),
      'void *',
    ]);
    const [block, result, der] = [koffi.alloc('uint8_t', 100), [null], fromHex('0403616263')];
    const call = (allocate) =>
      decode(
        1,
        w.X509_OCTET_STRING,
        der,
        5,
        w.CRYPT_DECODE_ALLOC_FLAG,
        { cbSize: 24, allocate, free: null },
        result,
        null,
      );
    expect([call(() => block), koffi.address(result[0])]).to.deep.equal([true, koffi.address(block)]);
    expect(koffi.decode(koffi.decode(block, Blob).bytes, 'char', 3)).to.equal('abc');
    expect([call(() => null), lastError()]).to.deep.equal([false, w.ERROR_NOT_ENOUGH_MEMORY]);
  });

  it('may be declared by value, which on 64-bit Windows is by pointer', () => {
    const [one, two] = [1, 2].map((byte) => ({ size: 1, bytes: Buffer.of(byte) }));
    const RefBlob = Struct({ size: 'ulong', bytes: 'pointer' });
    const viaFfi = ffi.Library('crypt32', {
      CertCompareIntegerBlob: ['bool', [RefBlob, RefBlob]],
    }).CertCompareIntegerBlob;
    for (const same of [
      crypt32.func('CertCompareIntegerBlob', 'bool', [Blob, Blob]),
      (a, b) => viaFfi(new RefBlob(a), new RefBlob(b)),
    ]) {
      expect([same(one, one), same(one, two)]).to.deep.equal([true, false]);
    }
  });

  it("have Windows' long at any depth through ffi-napi", () => {
    const List = Struct({ count: 'ulong', items: 'pointer' });
    const Attribute = Struct({ oid: 'string', type: 'ulong', value: Struct({ size: 'ulong', bytes: 'pointer' }) });
    const Constraints = Struct({ isCa: 'long', isLimited: 'long', limit: 'ulong' });
    const attribute = new Attribute({
      oid: '2.5.4.3',
      type: w.CERT_RDN_PRINTABLE_STRING,
      value: { size: 1, bytes: Buffer.from('a') },
    });
    const name = new List({ count: 1, items: new List({ count: 1, items: attribute.ref() }).ref() });
    const { CryptEncodeObject } = ffi.Library('crypt32', {
      CryptEncodeObject: ['bool', ['ulong', 'size_t', 'pointer', 'pointer', 'pointer']],
    });
    const encode = (type, struct) => {
      const [der, size] = [Buffer.alloc(20), ref.alloc('ulong', 20)];
      return CryptEncodeObject(1, type, struct.ref(), der, size) && der.toString('hex', 0, size.deref());
    };
    expect(encode(w.X509_NAME, name)).to.equal('300c310a30080603550403130161');
    expect(encode(w.X509_BASIC_CONSTRAINTS2, new Constraints({ isCa: 1, isLimited: 1, limit: 3 }))).to.equal(
      '30060101ff020103',
    );
  });

  it('may end the text of a Unicode name with a NUL', () => {
    const Value = koffi.struct({ type: 'uint', blob: koffi.struct({ size: 'uint', text: 'str16' }) });
    const encode = crypt32.func('CryptEncodeObject', 'bool', [
      'uint',
      'size_t',
      koffi.pointer(Value),
      'void *',
      koffi.inout('uint *'),
    ]);
    const der = Buffer.alloc(4);
    expect(
      encode(
        1,
        w.X509_UNICODE_NAME_VALUE,
        { type: w.CERT_RDN_PRINTABLE_STRING, blob: { size: 0, text: 'ab' } },
        der,
        [4],
      ),
    ).to.equal(true);
    expect(der).to.deep.equal(fromHex('13026162'));
  });

  it("have Windows' long in a union, and Windows' wchar_t in a registered callback", () => {
    expect(koffi.sizeof(koffi.struct({ x: 'ulong', u: koffi.union({ a: 'ulong', b: 'uint8' }) }))).to.equal(8);
    const names = [];
    const type = koffi.pointer(koffi.proto('TestLocation', 'long', ['wchar_t *', 'ulong', 'void *', 'void *']));
    const callback = koffi.register((name) => names.push(name), type);
    crypt32.func('bool CertEnumSystemStoreLocation(uint, void *, void *)')(0, null, callback);
    koffi.unregister(callback);
    expect(names).to.include.members(['CurrentUser', 'LocalMachine']);
  });

  it("let a callback's exception through", () => {
    const list = crypt32.func('CertEnumSystemStoreLocation', 'bool', [
      'uint',
      'void *',
      koffi.pointer(koffi.proto('int TestThrow()')),
    ]);
    expect(() => list(0, null, () => expect.fail('from inside'))).to.throw('from inside');
  });
});

describe("kernel32's helpers", () => {
  it('allocate, copy, measure and free', () => {
    const block = kernel32.func('void *LocalAlloc(uint, size_t)')(0x40, 8);
    kernel32.func('void RtlMoveMemory(void *, str16, size_t)')(block, 'abc', 4);
    expect([kernel32.func('int lstrlenW(void *)')(block), LocalFree(block)]).to.deep.equal([2, null]);
    const heap = kernel32.func('void *GetProcessHeap()')();
    const other = kernel32.func('void *HeapAlloc(void *, uint, size_t)')(heap, 0, 0);
    const HeapFree = kernel32.func('bool HeapFree(void *, uint, void *)');
    expect([HeapFree(heap, 0, other), HeapFree(heap, 0, other)]).to.deep.equal([true, false]);
  });

  it('put an error into words', () => {
    const format = kernel32.func('uint FormatMessageW(uint, void *, uint, uint, _Out_ void *, uint, void *)');
    const [text, pointer] = [Buffer.alloc(400), Buffer.alloc(8)];
    const length = format(0x1200, null, w.NTE_BAD_KEYSET, 0, text, 200, null);
    expect(format(0x1300, null, w.NTE_BAD_KEYSET, 0, pointer, 0, null)).to.equal(length);
    expect(koffi.decode(pointer, 'str16'))
      .to.equal(text.toString('utf16le', 0, 2 * length))
      .and.match(/key/i);
    expect([format(0x1200, null, w.NTE_BAD_KEYSET, 0, text, 3, null), lastError()]).to.deep.equal([
      0,
      w.ERROR_INSUFFICIENT_BUFFER,
    ]);
  });

  it('convert times', () => {
    const [toParts, toTicks] = ['FileTimeToSystemTime', 'SystemTimeToFileTime'].map((name) =>
      kernel32.func(`bool ${name}(void *, void *)`),
    );
    const [parts, ticks] = [new Uint16Array(8), new BigUint64Array(1)];
    toParts(BigUint64Array.of(116444736000000000n), parts);
    expect([...parts]).to.deep.equal([1970, 1, 4, 1, 0, 0, 0, 0]);
    expect([toTicks(parts, ticks), ticks[0]]).to.deep.equal([true, 116444736000000000n]);
    expect(toTicks(Uint16Array.of(2001, 2, 0, 29, 0, 0, 0, 0), ticks)).to.equal(false);
  });
});

describe('under wincrypt/register/win32', () => {
  it("types have Windows' sizes, and what is not emulated fails at its call", () => {
    const program = `const [ref, ffi, koffi] = ['ref-napi', 'ffi-napi', 'koffi'].map(require);
      const calls = [koffi.load('user32.dll').func('int MessageBeep(NO_SUCH_TYPE)'), ffi.Library('crypt32', { CertFindCTLInStore: ['int', []] }).CertFindCTLInStore];
      console.log(ref.sizeof.long, ref.alloc('ulong').length, koffi.struct({ a: 'long', b: 'wchar_t' }).size, ffi.FFI_WIN64);
      for (const call of calls) try { call(); } catch (error) { console.log(error.message.split(': ')[1]); }`;
    const { stdout, stderr } = run(process.execPath, [
      '--import',
      'wincrypt/register/win32',
      '--input-type=commonjs',
      '-e',
      program,
    ]);
    expect(stdout, stderr).to.equal(
      "4 4 8 1\nwincrypt's user32.dll has no MessageBeep\nwincrypt's crypt32.dll has no CertFindCTLInStore\n",
    );
  });
});
