import { expect } from 'chai';
import * as w from '../../src/index.js';
import { entryPoints } from '../../src/win32/signatures/index.js';
import { fromHex, ramp, toHex } from '../support/bytes.js';
import { bits, session } from '../support/capi.js';

const wide = (bytes: Buffer) => bytes.toString('utf16le');

for (const profile of ['ce3', 'ce6'] as const) {
  describe(`the ${profile} profile`, () => {
    const open = () => session(null, w.PROV_RSA_FULL, { profile });

    it('has no ANSI forms', () => {
      const s = open();
      for (const { name, params } of entryPoints().filter(
        ({ charset, dlls }) => charset === 'ansi' && dlls.includes('advapi32'),
      )) {
        const args = Object.values(params).map(({ kind }) => (kind === 'dword' ? 0 : null));
        s.fails(s.api[name](...args), w.ERROR_CALL_NOT_IMPLEMENTED, /ANSI/);
      }
    });

    it('tells bad handles apart', () => {
      const s = open();
      const calls = [
        (hash: number) => s.api.CryptGetHashParam(hash, w.HP_HASHSIZE, null, w.out(), 0),
        (hash: number) => s.api.CryptSignHash(hash, w.AT_SIGNATURE, null, 0, null, w.out()),
        (hash: number) => s.api.CryptDestroyHash(hash),
      ];
      const [destroyed, orphan, key] = [s.hash(w.CALG_MD5), s.hash(w.CALG_MD5), s.generate(w.CALG_RC4)];
      s.ok(s.api.CryptDestroyHash(destroyed) && s.api.CryptDestroyKey(key) && s.api.CryptReleaseContext(s.prov, 0));
      for (const call of calls) {
        for (const junk of [0, 1, 0xdeadbeef, 0x12345676, orphan + 0x1000]) s.fails(call(junk), w.ERROR_INVALID_HANDLE);
        s.fails(call(destroyed), w.NTE_BAD_HASH);
        s.fails(call(orphan), w.NTE_BAD_UID);
      }
      s.fails(s.api.CryptDestroyKey(key), w.NTE_BAD_KEY);
      s.fails(s.api.CryptCreateHash(s.prov, w.CALG_MD5, 0, 0, w.out()), w.NTE_BAD_UID);
      expect(s.api.openHandles()).to.eql([]);
    });

    it('takes no signature flags, and limits the hash after signing and verifying', () => {
      const s = open();
      const hash = s.hash(w.CALG_MD5, 'data');
      s.fails(s.api.CryptSignHash(hash, w.AT_SIGNATURE, null, 0, null, w.out()), w.NTE_NO_KEY);
      const key = s.generate(w.AT_SIGNATURE);
      s.fails(s.api.CryptSignHash(hash, w.AT_SIGNATURE, null, w.CRYPT_NOHASHOID, null, w.out()), w.NTE_BAD_FLAGS);
      const signature = s.sign(hash, w.AT_SIGNATURE, 0, 'Test Data');
      s.fails(s.api.CryptHashData(hash, ramp(1), 1, 0), w.NTE_BAD_HASH_STATE);
      s.fails(s.api.CryptHashSessionKey(hash, s.generate(w.CALG_RC4), 0), w.NTE_BAD_HASH_STATE);
      expect(s.api.CryptGetHashParam(hash, w.HP_HASHVAL, ramp(16), w.out(16), 0)).to.equal(profile === 'ce6');
      expect(s.api.CryptDuplicateHash(hash, null, 0, w.out())).to.equal(profile === 'ce6');
      const again = s.hash(w.CALG_MD5, 'data');
      s.fails(s.verify(again, signature, key, w.CRYPT_NOHASHOID, 'Test Data'), w.NTE_BAD_FLAGS);
      s.ok(s.verify(again, signature, key, 0, 'Test Data'));
      s.fails(s.verify(again, signature, key), w.NTE_BAD_HASH_STATE);
      s.ok(s.api.CryptDestroyHash(hash) && s.api.CryptDestroyHash(again));
    });

    it('has wide strings and the larger structs', () => {
      const s = open();
      expect(wide(s.provParam(w.PP_NAME))).to.equal(`${profile === 'ce3' ? w.MS_DEF_PROV : w.MS_ENHANCED_PROV}\0`);
      expect(wide(s.provParam(w.PP_CONTAINER, 0, s.acquire('鍵', w.CRYPT_NEWKEYSET)))).to.equal('鍵\0');
      expect(s.provParam(w.PP_ENUMALGS, w.CRYPT_FIRST)).to.have.length(52);
      const record = s.provParam(w.PP_ENUMALGS_EX, w.CRYPT_FIRST);
      expect([record.length, record.readUInt32LE(20), wide(record.subarray(24, 32)), record.readUInt32LE(64)]).to.eql([
        148,
        4,
        'RC2\0',
        24,
      ]);
    });

    it("has CE's providers and limits", () => {
      const s = open();
      s.fails(
        s.api.CryptAcquireContext(w.out(), null, w.MS_STRONG_PROV, 1, w.CRYPT_VERIFYCONTEXT),
        w.NTE_KEYSET_NOT_DEF,
      );
      s.fails(s.api.CryptCreateHash(s.prov, w.CALG_SHA_256, 0, 0, w.out()), w.NTE_BAD_ALGID);
      expect(s.api.CryptGenKey(s.prov, w.CALG_AES_128, 0, w.out())).to.equal(profile === 'ce6');
      expect(s.api.CeGenRandom(8, ramp(8))).to.equal(profile === 'ce6');
      const base = s.acquire(null, w.CRYPT_VERIFYCONTEXT, w.MS_DEF_PROV);
      s.fails(s.api.CryptGenKey(base, w.AT_KEYEXCHANGE, bits(1024), w.out()), w.ERROR_INVALID_PARAMETER);
      const hmac = s.hash(w.CALG_HMAC, undefined, base, s.generate(w.CALG_RC2, 0, base));
      s.fails(
        s.api.CryptSetHashParam(hmac, w.HP_HMAC_INFO, { HashAlgid: w.CALG_MD5, pbInnerString: ramp(64) }, 0),
        w.ERROR_INVALID_PARAMETER,
      );
    });
  });
}

describe('the desktop profiles', () => {
  it("differ in RC2's effective length, which is 40 on Windows 2000", () => {
    const effective = (['win10', 'winxp', 'win2000'] as const).map((profile) => {
      const s = session(w.MS_ENHANCED_PROV, 1, { profile });
      const key = s.plainKey(w.CALG_RC2, fromHex('88bca90e90875a7f0f79c384627bafb2'));
      return [
        s.keyDword(key, w.KP_EFFECTIVE_KEYLEN),
        toHex(s.encrypt(key, Buffer.alloc(8), false)) === '2269552ab0f85ca6',
      ];
    });
    expect(effective).to.eql([
      [128, true],
      [128, true],
      [40, false],
    ]);
  });

  it('differ in a DES size without parity, which before XP gave another key (KB 331367)', () => {
    for (const profile of ['win10', 'win2000'] as const) {
      const s = session(null, 1, { profile });
      const [plain, full, short] = [0, 192, 168].map((size) =>
        toHex(s.encrypt(s.derive(w.CALG_3DES, bits(size)), 'data')),
      );
      expect([full === plain, short === plain]).to.eql([true, profile === 'win10']);
    }
  });

  it('differ in the AES provider', () => {
    expect(String(session(null, 24, { profile: 'winxp' }).provParam(w.PP_NAME))).to.equal(
      'Microsoft Enhanced RSA and AES Cryptographic Provider (Prototype)\0',
    );
    const old = session(null, 1, { profile: 'win2000' });
    old.fails(old.api.CryptAcquireContext(w.out(), null, null, 24, w.CRYPT_VERIFYCONTEXT), w.NTE_PROV_TYPE_NOT_DEF);
    old.fails(old.api.CeGenRandom(1, ramp(1)), w.ERROR_CALL_NOT_IMPLEMENTED);
  });

  it('are named when an unknown one is asked for', () => {
    expect(() => w.createEmulator({ profile: 'win95' })).to.throw(RangeError, /win10, winxp, win2000, ce3, ce6/);
  });
});
