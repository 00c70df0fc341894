import '../../support/default-store.js';
import { createHash, pbkdf2Sync } from 'node:crypto';
import { promisify } from 'node:util';
import { expect } from 'chai';
import koffi from '../../../src/compat/koffi/index.js';
import * as c from '../../../src/win32/constants/index.js';
import { fromHex } from '../../support/bytes.js';
import { authModeFields } from '../../support/structs.js';

const [advapi32, bcrypt, crypt32] = ['ADVAPI32', 'bcrypt.dll', 'Crypt32.DLL'].map((name) => koffi.load(name));
const GetLastError = koffi.load('kernel32.dll').func('unsigned long __stdcall GetLastError(void)');
const LocalFree = koffi.load('kernel32.dll').func('void*__stdcall LocalFree(void*);');
const wide = (text) => Buffer.from(`${text}\0`, 'ucs2');

function provider() {
  const handle = [0];
  advapi32.func('int CryptAcquireContextA(_Out_ size_t *, str, str, uint, uint)')(
    handle,
    null,
    null,
    1,
    c.CRYPT_VERIFYCONTEXT,
  );
  return handle[0];
}

function keyOf(name, secret, mode) {
  const [alg, key] = [[null], [null]];
  bcrypt.func('long BCryptOpenAlgorithmProvider(_Out_ void **, const wchar_t *, void *, ulong)')(alg, name, null, 0);
  if (mode)
    bcrypt.func('long BCryptSetProperty(void *, str16, str16, uint, uint)')(alg[0], 'ChainingMode', mode, 32, 0);
  const generate = bcrypt.func(
    'long BCryptGenerateSymmetricKey(void *, _Out_ void **, void *, uint, void *, uint, uint)',
  );
  expect(generate(alg[0], key, null, 0, secret, secret.length, 0), koffi.explainLastError()).to.equal(0);
  return key[0];
}

describe('wincrypt/koffi', () => {
  for (const H of ['void *', koffi.pointer(koffi.opaque()), 'uintptr_t', 'uint64_t', 'unsigned long']) {
    it(`takes handles as ${typeof H === 'string' ? H : 'opaque pointers'}`, () => {
      const out = koffi.out(koffi.pointer(H));
      const [context, hash, size, digest] = [[null], [null], [16], new Array(16).fill(0)];
      const none = /int|long/.test(String(typeof H === 'string' && H)) ? 0 : null;
      expect([
        advapi32.func('__stdcall', 'CryptAcquireContextW', 'bool', [out, 'str16', 'wchar_t *', 'ulong', 'long'])(
          context,
          null,
          c.MS_DEF_PROV,
          1,
          c.CRYPT_VERIFYCONTEXT | 0,
        ),
        advapi32.func('CryptCreateHash', 'bool', [H, 'uint', H, 'uint', out])(context[0], c.CALG_MD5, none, 0, hash),
        advapi32.func('CryptHashData', 'int', [H, 'str', 'int', 'int'])(hash[0], 'abc', 3, 0),
        advapi32.func('CryptGetHashParam', 'int', [H, 'int', koffi.out('uint8_t *'), koffi.inout('ulong *'), 'int'])(
          hash[0],
          c.HP_HASHVAL,
          digest,
          size,
          0,
        ),
      ]).to.deep.equal([true, true, 1, 1]);
      expect(Buffer.from(digest)).to.deep.equal(createHash('md5').update('abc').digest());
    });
  }

  it("has Windows' sizes for long and wchar_t", () => {
    const Lengths = koffi.struct({ min: 'ulong', max: 'ulong', step: 'long' });
    expect([koffi.sizeof(Lengths), koffi.offsetof(Lengths, 'step'), koffi.sizeof('wchar_t')]).to.deep.equal([12, 8, 2]);
    const get = bcrypt.func('long BCryptGetProperty(void *, str16, _Out_ void *, ulong, _Out_ ulong *, ulong)');
    const [key, cast, bytes, block] = [keyOf('AES', Buffer.alloc(16)), {}, Buffer.alloc(12), koffi.alloc(Lengths, 1)];
    for (const target of [koffi.as(cast, koffi.pointer(Lengths)), bytes, block])
      get(key, 'KeyLengths', target, 12, [0], 0);
    for (const lengths of [cast, koffi.decode(bytes, Lengths), koffi.decode(block, 0, Lengths)]) {
      expect(lengths).to.deep.equal({ min: 128, max: 256, step: 64 });
    }
    koffi.free(block);
    expect(get(null, 'KeyLengths', null, 0, [0], 0)).to.equal(c.STATUS_INVALID_HANDLE | 0);
  });

  it('fills an array of one string', () => {
    const get = advapi32.func(
      'bool CryptGetDefaultProviderW(uint, void *, uint, _Out_ wchar_t *name, _Inout_ uint *size)',
    );
    const name = ['\0'.repeat(60)];
    expect(get(1, null, c.CRYPT_MACHINE_DEFAULT, name, [120])).to.equal(true);
    expect(name[0]).to.equal(c.MS_STRONG_PROV);
  });

  it('follows a list of KDF parameters', () => {
    const Item = koffi.struct({ size: 'ulong', type: 'ulong', data: 'void *' });
    const List = koffi.struct({ version: 'ulong', count: 'ulong', items: koffi.pointer(Item) });
    const derive = bcrypt.func('BCryptKeyDerivation', 'long', [
      'void *',
      koffi.pointer(List),
      'void *',
      'ulong',
      koffi.out('ulong *'),
      'ulong',
    ]);
    const items = [
      [c.KDF_HASH_ALGORITHM, wide('SHA256')],
      [c.KDF_SALT, Buffer.from('salt')],
      [c.KDF_ITERATION_COUNT, fromHex('0500000000000000')],
    ].map(([type, data]) => ({ size: data.length, type, data }));
    const [key, derived] = [keyOf('PBKDF2', Buffer.from('password')), new Uint8Array(24)];
    expect(derive(key, { version: 0, count: 3, items }, derived, 24, [0], 0)).to.equal(0);
    expect(Buffer.from(derived)).to.deep.equal(pbkdf2Sync('password', 'salt', 5, 24, 'sha256'));
    expect(derive(key, { version: 0, count: 4, items }, derived, 24, [0], 0)).to.equal(c.STATUS_INVALID_PARAMETER | 0);
  });

  it('returns memory that lasts until LocalFree', () => {
    koffi.struct('TEST_BLOB', { cbData: 'ulong', pbData: 'void *' });
    const [protect, unprotect] = ['Protect', 'Unprotect'].map((verb) =>
      crypt32.func(
        `bool Crypt${verb}Data(_In_ const TEST_BLOB* in, void*, void*, void*, void*, uint, _Out_ TEST_BLOB* out)`,
      ),
    );
    const [sealed, opened] = [{}, {}];
    protect({ cbData: 6, pbData: Buffer.from('secret') }, null, null, null, null, 0, sealed);
    unprotect(sealed, null, null, null, null, 0, opened);
    expect(Buffer.from(koffi.view(opened.pbData, opened.cbData)).toString()).to.equal('secret');
    expect([LocalFree(sealed.pbData), LocalFree(opened.pbData)]).to.deep.equal([null, null]);
    expect(LocalFree(opened.pbData)).to.not.equal(null);
    expect(GetLastError()).to.equal(c.ERROR_INVALID_HANDLE);
  });

  it('never writes outside a short Buffer or array', () => {
    const random = advapi32.func('bool CryptGenRandom(size_t prov, uint size, _Out_ uint8_t data[])');
    const arena = Buffer.alloc(32, 0xee);
    for (const short of [arena.subarray(8, 12), [0, 0], new ArrayBuffer(4)]) {
      expect([random(provider(), 20, short), GetLastError()]).to.deep.equal([false, c.ERROR_INVALID_PARAMETER]);
    }
    const [P, D] = ['void *', 'uint'];
    const Mode = koffi.struct(authModeFields(P, D));
    const encrypt = bcrypt.func('BCryptEncrypt', D, [P, P, D, koffi.pointer(Mode), P, D, P, D, koffi.out('uint *'), D]);
    const mode = {
      ...koffi.decode(Buffer.alloc(88), Mode),
      cbSize: 88,
      version: 1,
      nonce: Buffer.alloc(12),
      cbNonce: 12,
      tag: arena.subarray(8, 12),
      cbTag: 16,
    };
    const [key, text] = [keyOf('AES', Buffer.alloc(16), 'ChainingModeGCM'), Buffer.alloc(16)];
    expect(encrypt(key, text, 16, mode, null, 0, text, 16, [0], 0)).to.equal(c.STATUS_INVALID_PARAMETER);
    expect(arena).to.deep.equal(Buffer.alloc(32, 0xee));
  });

  it('calls back later, each call with its own last error', async () => {
    const create = promisify(advapi32.func('bool CryptCreateHash(size_t, uint, size_t, uint, _Out_ size_t *)').async);
    const attempt = async (context, alg) => [await create(context, alg, 0, 0, [0]), GetLastError()];
    expect(await Promise.all([attempt(provider(), 0x1234), attempt(0, c.CALG_MD5)])).to.deep.equal([
      [false, c.NTE_BAD_ALGID],
      [false, c.ERROR_INVALID_PARAMETER],
    ]);
  });

  it("keeps koffi's own checks, and names what it lacks", () => {
    expect(() => LocalFree()).to.throw(TypeError, 'Expected 1 arguments');
    expect(() => LocalFree.async(null)).to.throw(TypeError, 'Expected 2 arguments');
    expect(() => advapi32.func('bool CryptDestroyKey(NO_SUCH key)')).to.throw(/NO_SUCH/);
    expect(() => advapi32.func('bool CryptDestroyKey')).to.throw(TypeError, 'parentheses');
    expect(() => crypt32.func('void *CertFindCTLInStore(void)')).to.throw(/CertFindCTLInStore/);
    expect(() => koffi.load('no-such.dll')).to.throw(/"no-such.dll"/);
  });

  it('has every export of koffi by name', async () => {
    const [ours, theirs] = await Promise.all([import('../../../src/compat/koffi/index.js'), import('koffi')]);
    expect(Object.keys(ours)).to.include.members(Object.keys(theirs));
  });

  it('passes other libraries to koffi', function () {
    if (process.platform !== 'linux') this.skip();
    expect(koffi.load('libc.so.6').func('long labs(long)')(-(2 ** 40))).to.equal(2 ** 40);
  });
});
