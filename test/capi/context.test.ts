import { createHash } from 'node:crypto';
import { userInfo } from 'node:os';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { toHex } from '../support/bytes.js';
import { bits, session } from '../support/capi.js';
import { opensslRsa } from '../support/openssl-keys.js';

describe('CryptAcquireContext', () => {
  const { api, fails } = session();
  const refusals: [string, string | null, string | null, number, number, number][] = [
    ['type 0, whatever else is given', null, w.MS_DEF_PROV, 0, w.CRYPT_VERIFYCONTEXT, w.NTE_BAD_PROV_TYPE],
    ['type 1000', null, null, 1000, 0, w.NTE_BAD_PROV_TYPE],
    ['a type that nobody registered', null, null, 999, 0, w.NTE_PROV_TYPE_NOT_DEF],
    ['an empty name, as none', null, '', 999, 0, w.NTE_PROV_TYPE_NOT_DEF],
    ['an unknown name', null, w.MS_DEF_RSA_SIG_PROV, 1, 0, w.NTE_KEYSET_NOT_DEF],
    ["XP's name of the AES provider", null, w.MS_ENH_RSA_AES_PROV_XP, 24, 0, w.NTE_KEYSET_NOT_DEF],
    ['a known name with another type', null, w.MS_DEF_PROV, 24, 0, w.NTE_PROV_TYPE_NO_MATCH],
    ['a name with CRYPT_VERIFYCONTEXT', 'x', null, 1, w.CRYPT_VERIFYCONTEXT, w.NTE_BAD_FLAGS],
    ['unknown flags', 'x', null, 1, 0x400, w.NTE_BAD_FLAGS],
    ['a missing container', 'x', null, 1, 0, w.NTE_BAD_KEYSET],
    ['the missing default container', null, null, 1, 0, w.NTE_BAD_KEYSET],
    ['deleting a missing container', 'x', null, 1, w.CRYPT_DELETEKEYSET, w.NTE_BAD_KEYSET],
    ['a name of 261 characters', 'x'.repeat(261), null, 1, w.CRYPT_NEWKEYSET, w.NTE_BAD_KEYSET_PARAM],
    ['a container on a smart card', 'x', w.MS_SCARD_PROV, 1, w.CRYPT_NEWKEYSET, w.SCARD_E_NO_SERVICE],
  ];
  for (const [what, container, provider, type, flags, code] of refusals) {
    it(`refuses ${what}`, () => {
      for (const call of [api.CryptAcquireContextA, api.CryptAcquireContextW])
        fails(call(w.out(), container, provider, type, flags), code);
    });
  }

  it('checks the type before phProv, and phProv before creating anything', () => {
    fails(api.CryptAcquireContext(null, null, null, 0, 0), w.NTE_BAD_PROV_TYPE);
    fails(api.CryptAcquireContext(null, 'x', null, 1, w.CRYPT_NEWKEYSET), w.ERROR_INVALID_PARAMETER);
    expect(api.keyStore.list('user', 'rsa')).to.eql([]);
  });

  itWithOpenssl('gives each temporary context empty slots of its own', () => {
    const s = session();
    s.importKey(opensslRsa().privateBlob);
    s.userKey(w.AT_KEYEXCHANGE);
    const other = s.acquire(null, w.CRYPT_VERIFYCONTEXT | w.CRYPT_NEWKEYSET);
    s.fails(s.api.CryptGetUserKey(other, w.AT_KEYEXCHANGE, w.out()), w.NTE_NO_KEY);
  });

  it('shares containers inside a family, in any letter case, but not across scopes or families', () => {
    const s = session();
    s.acquire('Box', w.CRYPT_NEWKEYSET, w.MS_DEF_PROV, 1);
    s.fails(s.api.CryptAcquireContextW(w.out(), 'BOX', null, 24, w.CRYPT_NEWKEYSET), w.NTE_EXISTS);
    s.fails(s.api.CryptAcquireContextW(w.out(), 'Box', null, 1, w.CRYPT_MACHINE_KEYSET), w.NTE_BAD_KEYSET);
    s.fails(s.api.CryptAcquireContextW(w.out(), 'Box', null, w.PROV_DSS, 0), w.NTE_BAD_KEYSET);
    s.acquire(null, w.CRYPT_NEWKEYSET, null, w.PROV_DSS);
    for (const type of [w.PROV_DSS_DH, w.PROV_DH_SCHANNEL]) s.acquire('', 0, null, type);
    const handle = w.out(7);
    s.ok(s.api.CryptAcquireContextW(handle, 'box', null, 1, w.CRYPT_DELETEKEYSET));
    expect(handle.value).to.equal(0);
  });

  itWithOpenssl('shows a new key to a second handle at once, and keeps it past release', () => {
    const s = session();
    const [first, second] = [s.acquire('box', w.CRYPT_NEWKEYSET), s.acquire('box')];
    s.generate(w.AT_KEYEXCHANGE, bits(512), second);
    s.importKey(opensslRsa().privateBlob, 0, 0, first);
    expect(s.exportKey(s.userKey(w.AT_KEYEXCHANGE, second), w.PUBLICKEYBLOB)).to.eql(opensslRsa().publicBlob);
    s.ok(s.api.CryptReleaseContext(first, 0) && s.api.CryptReleaseContext(second, 0));
    expect(s.exportKey(s.userKey(w.AT_KEYEXCHANGE, s.acquire('box')), w.PUBLICKEYBLOB)).to.eql(opensslRsa().publicBlob);
  });

  it('keeps the keys of an open container that was deleted, and stores no new one', () => {
    const s = session();
    const open = s.acquire('box', w.CRYPT_NEWKEYSET);
    s.generate(w.AT_SIGNATURE, bits(512), open);
    s.acquire('box', w.CRYPT_DELETEKEYSET);
    expect(s.sign(s.hash(w.CALG_MD5, 'x', open))).to.have.length(64);
    s.fails(s.api.CryptGenKey(open, w.AT_KEYEXCHANGE, bits(512), w.out()), w.NTE_BAD_KEYSET, /deleted/);
  });
});

describe('CryptReleaseContext', () => {
  it('counts references, and takes hashes and keys with the last', () => {
    const s = session();
    const [hash, key] = [s.hash(w.CALG_MD5), s.generate(w.CALG_RC4)];
    s.ok(s.api.CryptDestroyKey(s.generate(w.CALG_RC2)));
    s.ok(s.api.CryptContextAddRef(s.prov, null, 0) && s.api.CryptReleaseContext(s.prov, 0));
    s.update(hash, 'still open');
    s.fails(s.api.CryptReleaseContext(s.prov, 1), w.NTE_BAD_FLAGS);
    s.fails(s.api.CryptReleaseContext(s.prov, 1), w.ERROR_INVALID_PARAMETER, /closed/);
    s.fails(s.api.CryptDestroyHash(hash), w.ERROR_INVALID_PARAMETER);
    s.fails(s.api.CryptDestroyKey(key), w.ERROR_INVALID_PARAMETER);
    expect(s.api.openHandles()).to.eql([]);
  });

  it('checks a handle before anything else, and refuses one of another kind or emulator', () => {
    const s = session();
    for (const bad of [0, null, 0xdeadbeef, s.hash(w.CALG_MD5), session().prov]) {
      s.fails(s.api.CryptContextAddRef(bad, null, 0), w.ERROR_INVALID_PARAMETER);
      s.fails(s.api.CryptCreateHash(bad, 0x1234, 0, 1, w.out()), w.ERROR_INVALID_PARAMETER);
      s.fails(s.api.CryptGetKeyParam(bad, 999, null, w.out(), 1), w.ERROR_INVALID_PARAMETER);
      s.fails(s.api.CryptExportKey(bad, 0, 99, 1, null, w.out()), w.ERROR_INVALID_PARAMETER);
    }
    s.fails(s.api.CryptExportKey(s.generate(w.CALG_RC4), 0xdeadbeef, 99, 0, null, w.out()), w.ERROR_INVALID_PARAMETER);
  });
});

describe('CryptGenRandom', () => {
  it('fills the stated length and no more', () => {
    const s = session();
    const buffer = Buffer.alloc(70_004);
    s.ok(s.api.CryptGenRandom(s.prov, 70_000, buffer));
    expect(new Set(buffer.subarray(66_000, 70_000)).size).to.be.above(250);
    expect(toHex(buffer.subarray(70_000))).to.equal('00000000');
    s.fails(s.api.CryptGenRandom(s.prov, 1, null), w.ERROR_INVALID_PARAMETER);
  });
});

describe('CryptGetProvParam', () => {
  it('gives the figures of an RSA provider', () => {
    const s = session();
    const figures = [
      [w.PP_VERSION, 0x200],
      [w.PP_PROVTYPE, 24],
      [w.PP_IMPTYPE, 2],
      [w.PP_KEYSPEC, 3],
      [w.PP_SIG_KEYSIZE_INC, 8],
      [w.PP_KEYX_KEYSIZE_INC, 8],
      [w.PP_KEYSET_TYPE, 0],
      [w.PP_KEYSTORAGE, w.CRYPT_SEC_DESCR],
    ];
    for (const [param, value] of figures) expect(s.provParam(param).readUInt32LE(), `${param}`).to.equal(value);
    expect(
      s.provParam(w.PP_KEYSET_TYPE, 0, s.acquire('m', w.CRYPT_NEWKEYSET | w.CRYPT_MACHINE_KEYSET)).readUInt32LE(),
    ).to.equal(0x20);
    s.fails(s.api.CryptGetProvParam(s.prov, 999, null, w.out(), 0), w.NTE_BAD_TYPE);
  });

  it('gives names with their NUL', () => {
    const s = session(w.MS_DEF_PROV.toUpperCase(), 1);
    expect(String(s.provParam(w.PP_NAME))).to.equal(`${w.MS_DEF_PROV.toUpperCase()}\0`);
    expect(String(s.provParam(w.PP_CONTAINER, 0, s.acquire(null, w.CRYPT_NEWKEYSET)))).to.equal(
      `${userInfo().username}\0`,
    );
    const box = s.acquire('b€x', w.CRYPT_NEWKEYSET);
    expect(toHex(s.provParam(w.PP_CONTAINER, 0, box))).to.equal('62807800');
    const unique = s.provParam(w.PP_UNIQUE_CONTAINER, 0, box);
    expect(unique).to.have.length(70);
    expect(String(unique)).to.match(
      new RegExp(`^${toHex(createHash('md5').update(Buffer.from('62807800', 'hex')).digest().swap32())}_[-0-9a-f]{36}`),
    );
  });

  it("lists Strong's algorithms in Windows' order", () => {
    const s = session(null, 1);
    const [record, rows] = [Buffer.alloc(88), []];
    for (
      let flags = w.CRYPT_FIRST;
      s.api.CryptGetProvParam(s.prov, w.PP_ENUMALGS_EX, record, w.out(88), flags);
      flags = 0
    ) {
      rows.push(`${record.toString('latin1', 24, 23 + record.readUInt32LE(20))} ${record.readUInt32LE(4)}`);
    }
    expect(s.api.GetLastError()).to.equal(w.ERROR_NO_MORE_ITEMS);
    expect(rows.join()).to.equal(
      'RC2 128,RC4 128,DES 56,3DES TWO KEY 112,3DES 168,SHA-1 160,MD2 128,MD4 128,MD5 128,SSL3 SHAMD5 288,MAC 0,RSA_SIGN 1024,RSA_KEYX 1024,HMAC 0',
    );
    expect(toHex(s.provParam(w.PP_ENUMALGS, w.CRYPT_FIRST))).to.equal('026600008000000004000000524332'.padEnd(64, '0'));
  });

  it('lists containers, leaving the length alone', () => {
    const s = session();
    for (const name of ['two', 'one']) s.acquire(name, w.CRYPT_NEWKEYSET);
    const [size, buffer] = [w.out(), Buffer.alloc(261)];
    s.ok(s.api.CryptGetProvParam(s.prov, w.PP_ENUMCONTAINERS, null, size, w.CRYPT_FIRST));
    s.fails(s.api.CryptGetProvParam(s.prov, w.PP_ENUMCONTAINERS, buffer, w.out(3), w.CRYPT_FIRST), w.ERROR_MORE_DATA);
    for (const [name, flags] of [
      ['one', w.CRYPT_FIRST],
      ['two', 0],
    ] as const) {
      s.ok(s.api.CryptGetProvParam(s.prov, w.PP_ENUMCONTAINERS, buffer, size, flags));
      expect([buffer.toString('latin1', 0, 4), size.value]).to.eql([`${name}\0`, 261]);
    }
    s.fails(s.api.CryptGetProvParam(s.prov, w.PP_ENUMCONTAINERS, buffer, size, 0), w.ERROR_NO_MORE_ITEMS);
  });

  it('succeeds in sizing the security descriptor, and still leaves an error', () => {
    const s = session();
    const size = w.out();
    s.ok(
      s.api.CryptGetProvParam(
        s.acquire('box', w.CRYPT_NEWKEYSET),
        w.PP_KEYSET_SEC_DESCR,
        null,
        size,
        w.DACL_SECURITY_INFORMATION,
      ),
    );
    expect([size.value, s.api.GetLastError()]).to.eql([48, w.ERROR_INSUFFICIENT_BUFFER]);
  });
});

describe('CryptSetProvParam', () => {
  it('takes the parent window, and refuses what it cannot do', () => {
    const s = session();
    s.ok(s.api.CryptSetProvParam(0, w.PP_CLIENT_HWND, w.dword(1), 0));
    s.fails(s.api.CryptSetProvParam(0, w.PP_UI_PROMPT, w.dword(0), 0), w.ERROR_INVALID_PARAMETER);
    s.fails(s.api.CryptSetProvParam(s.prov, w.PP_SIGNATURE_PIN, w.dword(0), 0), w.NTE_BAD_TYPE);
  });
});
