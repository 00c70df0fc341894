import '../../support/default-store.js';
import { createHash, createHmac, createPublicKey, pbkdf2Sync } from 'node:crypto';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import ffi from '../../../src/compat/ffi/index.js';
import * as c from '../../../src/win32/constants/index.js';
import { entryPoints } from '../../../src/win32/signatures/index.js';
import { fromHex, toHex } from '../../support/bytes.js';
import { authModeFields } from '../../support/structs.js';

const require = createRequire(import.meta.url);
const ref = require('ref-napi');
const Struct = require('ref-struct-di')(ref);

const wide = (text) => Buffer.from(`${text}\0`, 'ucs2');
const kernel32 = ffi.Library('kernel32', {
  GetLastError: ['ulong', []],
  SetLastError: ['void', ['ulong']],
  LocalFree: ['pointer', ['pointer']],
});

/** Calls a function, declaring each argument by its value: a number as `ulong`, a string, or else a pointer. */
function call(dll, name, ...args) {
  const types = args.map((arg) => ({ number: 'ulong', string: 'string' })[typeof arg] ?? 'pointer');
  return ffi.Library(dll, { [name]: ['ulong', types] })[name](...args);
}

/** Calls a function that returns a handle where `open` stands among the arguments. */
function open(dll, name, ...args) {
  const cell = ref.alloc('uint64');
  const result = call(dll, name, ...args.map((arg) => (arg === open ? cell : arg)));
  expect(result, ffi.explainLastError()).to.equal(dll === 'bcrypt' ? 0 : 1);
  return cell.deref();
}

const provider = (dll = 'advapi32') => open(dll, 'CryptAcquireContextW', open, null, null, 1, c.CRYPT_VERIFYCONTEXT);
const md5 = () => open('advapi32', 'CryptCreateHash', provider(), c.CALG_MD5, 0, 0, open);
const algorithm = (name) => open('bcrypt', 'BCryptOpenAlgorithmProvider', open, wide(name), null, 0);
const keyOf = (alg, secret) =>
  open('bcrypt', 'BCryptGenerateSymmetricKey', alg, open, null, 0, secret, secret.length, 0);

describe('wincrypt/ffi', () => {
  describe('Library', () => {
    for (const name of ['advapi32', 'ADVAPI32.DLL', 'Advapi32.dll', 'C:\\Windows\\System32\\advapi32.dll']) {
      it(`opens ${name}`, () => expect(provider(name)).to.be.above(0));
    }

    it('works with new, binds onto an object, and has an async option', async () => {
      const target = {};
      const bound = new ffi.Library('kernel32', { GetLastError: ['int', [], { async: true }] }, target);
      kernel32.SetLastError(c.NTE_BAD_KEY);
      expect(bound).to.equal(target);
      expect(await promisify(bound.GetLastError)()).to.equal(c.NTE_BAD_KEY | 0);
    });

    it('works through DynamicLibrary and ForeignFunction', () => {
      kernel32.SetLastError(5);
      expect(ffi.ForeignFunction(new ffi.DynamicLibrary('kernel32.dll').get('GetLastError'), 'int', [])()).to.equal(5);
    });

    it('names what it lacks', () => {
      expect(() => call('crypt32', 'CertFindCTLInStore')).to.throw(/CertFindCTLInStore/);
      expect(() => call('advapi32', 'CryptAcquireContext')).to.throw(/CryptAcquireContextA and CryptAcquireContextW/);
      expect(() => call('advapi32', 'BCryptHash')).to.throw(/in bcrypt.dll/);
      expect(() => call('advapi32', 'constructor')).to.throw(/has no constructor/);
      expect(() => call('coredll', 'CryptAcquireContextA')).to.throw(/has no CryptAcquireContextA/);
      expect(() => call('user32', 'MessageBoxW')).to.throw(/"user32".*ffi-napi is not installed/);
    });

    it('gives coredll the CE profile, and shares the last error', () => {
      const size = ref.alloc('ulong');
      const context = provider('coredll');
      call('coredll', 'CryptGetProvParam', context, c.PP_ENUMALGS, null, size, c.CRYPT_FIRST);
      expect(size.deref()).to.equal(52);
      expect(call('coredll', 'CryptCreateHash', context, 0x1234, 0, 0, ref.alloc('pointer'))).to.equal(0);
      expect([call('coredll', 'GetLastError'), kernel32.GetLastError()]).to.deep.equal([
        c.NTE_BAD_ALGID,
        c.NTE_BAD_ALGID,
      ]);
    });
  });

  describe('declared types', () => {
    const HANDLES = [
      'pointer',
      'void *',
      ref.refType('void'),
      ref.refType('ulong'),
      'uint64',
      'int64',
      'size_t',
      'ulong',
      'int',
    ];
    for (const [index, H] of HANDLES.entries()) {
      it(`takes handles as ${H.name ?? H}`, () => {
        const [BOOL, yes] = index % 2 ? ['bool', true] : ['int', 1];
        const lib = ffi.Library('advapi32', {
          CryptAcquireContextA: [BOOL, [ref.refType(H), 'string', 'string', 'long', 'long']],
          CryptCreateHash: [BOOL, [H, 'uint', H, 'int', 'pointer']],
          CryptHashData: [BOOL, [H, 'string', 'uint32', 'uint32']],
          CryptGetHashParam: [BOOL, [H, 'ulong', 'byte *', 'ulong *', 'ulong']],
        });
        const [context, hash, size, digest] = [ref.alloc(H), ref.alloc(H), ref.alloc('ulong', 20), Buffer.alloc(20)];
        expect([
          lib.CryptAcquireContextA(context, null, c.MS_DEF_PROV, 1, c.CRYPT_VERIFYCONTEXT | c.CRYPT_SILENT),
          lib.CryptCreateHash(context.deref(), c.CALG_MD5, ref.alloc(H).deref(), 0, hash),
          lib.CryptHashData(hash.deref(), 'abc', 3, 0),
          lib.CryptGetHashParam(hash.deref(), c.HP_HASHVAL, digest, size, 0),
        ]).to.deep.equal([yes, yes, yes, yes]);
        expect(digest.subarray(0, size.deref())).to.deep.equal(createHash('md5').update('abc').digest());
      });
    }

    it('signs an NTSTATUS as declared', () => {
      const status = (type) => ffi.Library('bcrypt', { BCryptDestroyKey: [type, ['pointer']] }).BCryptDestroyKey(null);
      const code = c.STATUS_INVALID_HANDLE;
      expect(['long', 'int', 'int32', 'ulong', 'uint32'].map(status)).to.deep.equal([
        code | 0,
        code | 0,
        code | 0,
        code,
        code,
      ]);
    });

    it("lets a type of the program's own store itself", () => {
      const WString = Object.create(ref.types.CString);
      WString.set = (buffer, offset, text) => buffer.writePointer(text === null ? null : wide(text), offset);
      const lib = ffi.Library('bcrypt', {
        BCryptOpenAlgorithmProvider: ['long', ['pointer', WString, WString, 'ulong']],
      });
      expect(lib.BCryptOpenAlgorithmProvider(ref.alloc('pointer'), 'SHA1', null, 0)).to.equal(0);
    });

    it('throws as ffi-napi does for a wrong count or type', () => {
      expect(() => kernel32.LocalFree()).to.throw(TypeError, 'Expected 1 arguments, got 0');
      expect(() => kernel32.LocalFree('x')).to.throw(TypeError, 'error setting argument 1');
      expect(() => kernel32.SetLastError(2 ** 32)).to.throw(RangeError, 'error setting argument 1');
    });
  });

  describe('structs', () => {
    for (const DWORD of ['uint32', 'ulong']) {
      describe(`with ${DWORD} fields`, () => {
        it('reads a flat key blob, and an HMAC_INFO with its own pads', () => {
          const Header = Struct({ type: 'byte', version: 'byte', reserved: 'ushort', alg: DWORD });
          const Blob = Struct({ header: Header, size: DWORD, low: DWORD, high: DWORD });
          const blob = new Blob({
            header: { type: 8, version: 2, alg: c.CALG_RC2 },
            size: 8,
            low: 0x64636261,
            high: 0x68676665,
          });
          const context = provider();
          const key = open(
            'advapi32',
            'CryptImportKey',
            context,
            blob.ref(),
            Blob.size,
            0,
            c.CRYPT_IPSEC_HMAC_KEY,
            open,
          );
          const hash = open('advapi32', 'CryptCreateHash', context, c.CALG_HMAC, key, 0, open);
          const Info = Struct({ alg: DWORD, inner: 'pointer', innerSize: DWORD, outer: 'byte *', outerSize: DWORD });
          const [inner, outer] = [Buffer.alloc(64, 0x36), Buffer.alloc(64, 0x5c)];
          const info = new Info({ alg: c.CALG_SHA1, inner, innerSize: 64, outer, outerSize: 64 });
          const digest = Buffer.alloc(20);
          call('advapi32', 'CryptSetHashParam', hash, c.HP_HMAC_INFO, info.ref(), 0);
          call('advapi32', 'CryptGetHashParam', hash, c.HP_HASHVAL, digest, ref.alloc(DWORD, 20), 0);
          expect(digest).to.deep.equal(createHmac('sha1', 'abcdefgh').digest());
        });

        it('fills a flat struct', () => {
          const lengths = new (Struct({ min: DWORD, max: DWORD, step: DWORD }))();
          call(
            'bcrypt',
            'BCryptGetProperty',
            algorithm('AES'),
            wide('KeyLengths'),
            lengths.ref(),
            lengths.ref().length,
            ref.alloc(DWORD),
            0,
          );
          expect(lengths.toObject()).to.deep.equal({ min: 128, max: 256, step: 64 });
        });

        it('follows a list of KDF parameters', () => {
          const Item = Struct({ size: DWORD, type: DWORD, data: 'pointer' });
          const values = [
            [c.KDF_HASH_ALGORITHM, wide('SHA256')],
            [c.KDF_SALT, Buffer.from('salt')],
            [c.KDF_ITERATION_COUNT, fromHex('0500000000000000')],
          ];
          const items = values.map(([type, data]) => new Item({ size: data.length, type, data }));
          const List = Struct({ version: DWORD, count: DWORD, items: 'pointer' });
          const list = new List({ count: 3, items: Buffer.concat(items.map((item) => item.ref())) });
          const derived = Buffer.alloc(24);
          const key = keyOf(algorithm('PBKDF2'), Buffer.from('password'));
          expect(call('bcrypt', 'BCryptKeyDerivation', key, list.ref(), derived, 24, ref.alloc(DWORD), 0)).to.equal(0);
          expect(derived).to.deep.equal(pbkdf2Sync('password', 'salt', 5, 24, 'sha256'));
        });

        it('chains GCM calls, and refuses a short tag Buffer (McGrew and Viega, case 2)', () => {
          const [P, D] = ['pointer', DWORD];
          const Mode = Struct(authModeFields(P, D));
          const aes = algorithm('AES');
          call('bcrypt', 'BCryptSetProperty', aes, wide('ChainingMode'), wide('ChainingModeGCM'), 32, 0);
          const key = keyOf(aes, Buffer.alloc(16));
          const [tag, text, iv, size] = [Buffer.alloc(16), Buffer.alloc(16), Buffer.alloc(16), ref.alloc(D)];
          const mode = new Mode({
            cbSize: Mode.size,
            version: 1,
            nonce: Buffer.alloc(12),
            cbNonce: 12,
            tag: tag.subarray(0, 8),
            cbTag: 16,
            mac: Buffer.alloc(16),
            cbMac: 16,
          });
          const encrypt = (length) =>
            call('bcrypt', 'BCryptEncrypt', key, text, length, mode.ref(), iv, 16, text, length, size, 0);
          expect(encrypt(16)).to.equal(c.STATUS_INVALID_PARAMETER);
          expect(tag).to.deep.equal(Buffer.alloc(16));
          Object.assign(mode, { tag, flags: c.BCRYPT_AUTH_MODE_CHAIN_CALLS_FLAG });
          expect([encrypt(16), mode.cbData, mode.cbSize]).to.deep.equal([0, 16, Mode.size]);
          mode.flags &= ~c.BCRYPT_AUTH_MODE_CHAIN_CALLS_FLAG;
          expect([encrypt(0), toHex(tag)]).to.deep.equal([0, 'ab6e47d42cec13bdf53a67b21257bddf']);
        });
      });
    }
  });

  describe('memory that a call allocates', () => {
    const Blob = Struct({ cbData: 'ulong', pbData: ref.refType('byte') });

    it('can be read, passed on through a new struct, and freed once', () => {
      const [sealed, opened] = [new Blob(), new Blob()];
      call(
        'crypt32',
        'CryptProtectData',
        new Blob({ cbData: 6, pbData: Buffer.from('secret') }).ref(),
        null,
        null,
        null,
        null,
        0,
        sealed.ref(),
      );
      const again = new Blob({ cbData: sealed.cbData, pbData: sealed.pbData });
      expect(call('crypt32', 'CryptUnprotectData', again.ref(), null, null, null, null, 0, opened.ref())).to.equal(1);
      expect(ref.reinterpret(opened.pbData, opened.cbData).toString()).to.equal('secret');
      expect(opened.pbData.readCString()).to.equal('secret');
      expect(call('advapi32', 'CryptHashData', md5(), opened.pbData, 6, 0)).to.equal(1);
      expect(kernel32.LocalFree(opened.pbData).isNull()).to.equal(true);
      expect(kernel32.LocalFree(opened.pbData).address()).to.equal(opened.pbData.address());
      expect(kernel32.GetLastError()).to.equal(c.ERROR_INVALID_HANDLE);
    });

    it('is reached through addresses that a program keeps as numbers', () => {
      const [secret, plain, sealed, opened] = [Buffer.from('secret'), ...[0, 1, 2].map(() => Buffer.alloc(16))];
      plain.writeUInt32LE(secret.length);
      plain.writeBigUInt64LE(BigInt(secret.address()), 8);
      call('crypt32', 'CryptProtectData', plain, null, null, null, null, 0, sealed);
      call('crypt32', 'CryptUnprotectData', sealed, null, null, null, null, 0, opened);
      expect(opened.readPointer(8, opened.readUInt32LE()).toString()).to.equal(secret.toString());
      const { LocalFree } = ffi.Library('kernel32', { LocalFree: ['uint64', ['uint64']] });
      expect(LocalFree(opened.readUInt64LE(8))).to.equal(0);
    });

    it('holds a struct whose pointers lead into it', () => {
      const context = provider();
      open('advapi32', 'CryptGenKey', context, c.AT_SIGNATURE, 512 << 16, open);
      const [size, der, decoded] = [ref.alloc('ulong'), ref.alloc('pointer'), ref.alloc('pointer')];
      expect(call('crypt32', 'CryptExportPublicKeyInfo', context, c.AT_SIGNATURE, 1, Buffer.alloc(1), size)).to.equal(
        0,
      );
      const info = Buffer.alloc(size.deref());
      call('crypt32', 'CryptExportPublicKeyInfo', context, c.AT_SIGNATURE, 1, info, size);
      call('crypt32', 'CryptEncodeObjectEx', 1, c.X509_PUBLIC_KEY_INFO, info, 0x8000, null, der, size);
      const key = createPublicKey({ key: der.deref().reinterpret(size.deref()), format: 'der', type: 'spki' });
      expect(key.asymmetricKeyDetails.modulusLength).to.equal(512);
      call(
        'crypt32',
        'CryptDecodeObjectEx',
        1,
        c.X509_PUBLIC_KEY_INFO,
        der.deref(),
        size.deref(),
        0x8000,
        null,
        decoded,
        size,
      );
      expect(decoded.readPointer(0, 8).readPointer(0).readCString()).to.equal(c.szOID_RSA_RSA);
      expect(open('crypt32', 'CryptImportPublicKeyInfo', context, 1, decoded.deref(), open)).to.be.above(0);
    });
  });

  describe('async', () => {
    it('calls back later, each call with its own last error', async () => {
      const lib = ffi.Library('advapi32', {
        CryptCreateHash: ['bool', ['uint64', 'uint', 'uint64', 'uint', 'pointer']],
      });
      const attempt = async (context, alg) => [
        await promisify(lib.CryptCreateHash.async)(context, alg, 0, 0, ref.alloc('pointer')),
        kernel32.GetLastError(),
      ];
      expect(await Promise.all([attempt(provider(), 0x1234), attempt(0, c.CALG_MD5)])).to.deep.equal([
        [false, c.NTE_BAD_ALGID],
        [false, c.ERROR_INVALID_PARAMETER],
      ]);
    });

    it('hands a bad argument to the callback', (done) => {
      kernel32.LocalFree.async(7, (error) => done(/argument 1/.test(error.message) ? undefined : error));
    });
  });

  describe('short Buffers', () => {
    it('fails when a length overstates one, and writes nothing', () => {
      const arena = Buffer.alloc(32, 0xee);
      expect(call('advapi32', 'CryptGenRandom', provider(), 32, arena.subarray(8, 12))).to.equal(0);
      expect(call('advapi32', 'CryptGetHashParam', md5(), c.HP_HASHVAL, null, arena.subarray(8, 10), 0)).to.equal(0);
      expect(kernel32.GetLastError()).to.equal(c.ERROR_INVALID_PARAMETER);
      expect(arena).to.deep.equal(Buffer.alloc(32, 0xee));
    });

    it('keeps every function inside its Buffers, whatever the lengths', () => {
      const context = provider();
      const aes = algorithm('AES');
      const handles = {
        HCRYPTPROV: () => context,
        HCRYPTHASH: md5,
        HCRYPTKEY: () => open('advapi32', 'CryptGenKey', context, c.CALG_RC2, 1, open),
        BCRYPT_KEY_HANDLE: () => keyOf(aes, Buffer.alloc(16)),
      };
      const entries = entryPoints().filter(({ name }) => !/Release|Close|SetProvider|Acquire/.test(name));
      const draws = fc.array(fc.oneof(fc.nat(2), fc.nat(100)), { minLength: 10, maxLength: 10 });
      const property = fc.property(fc.constantFrom(...entries), draws, (entry, numbers) => {
        const arena = Buffer.alloc(128 * 10, 0xee);
        const args = Object.values(entry.params).map((shape, index) => {
          if (shape.kind === 'handle') return handles[shape.type]?.() ?? aes;
          if (['dword', 'qword', 'bool', 'id'].includes(shape.kind)) return numbers[index];
          const buffer = arena.subarray(128 * index, 128 * index + numbers[index]).fill(0);
          return buffer.fill(numbers[0], 0, Math.min(1, buffer.length));
        });
        call(entry.dlls[0], entry.name, ...args);
        for (const arg of args) if (Buffer.isBuffer(arg)) arg.fill(0xee);
        expect(arena.every((byte) => byte === 0xee)).to.equal(true);
      });
      fc.assert(property, { seed: 6, numRuns: 1000 });
    });
  });
});
