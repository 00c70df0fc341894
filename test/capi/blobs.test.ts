import { constants, privateDecrypt, publicEncrypt } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { fromHex, ramp, toHex } from '../support/bytes.js';
import { bits, flip, plainBlob, session } from '../support/capi.js';
import { openssl } from '../support/files.js';
import { opensslDsa, opensslRsa } from '../support/openssl-keys.js';

const edited = (blob: Uint8Array, offset: number, ...bytes: number[]) => {
  const copy = Buffer.from(blob);
  copy.set(bytes, offset);
  return copy;
};
const refuses = (s, blob: Uint8Array, code: number, wrapper = 0, flags = 0) =>
  s.fails(s.api.CryptImportKey(s.prov, blob, blob.length, wrapper, flags, w.out()), code);
const simpleBlob = (algId: number, key: Uint8Array, padding = constants.RSA_PKCS1_PADDING) =>
  Buffer.concat([
    w.dword(0x0201),
    w.dword(algId),
    w.dword(w.CALG_RSA_KEYX),
    flip(publicEncrypt({ key: opensslRsa().pem, padding }, key)),
  ]);

describe('public and private key blobs', () => {
  itWithOpenssl("re-export OpenSSL's byte for byte", () => {
    for (const [s, { privateBlob, publicBlob }] of [
      [session(), opensslRsa()],
      [session(), opensslRsa(1023)],
      [session(null, 3), opensslDsa()],
    ] as const) {
      expect(s.exportKey(s.importKey(publicBlob), w.PUBLICKEYBLOB)).to.eql(publicBlob);
      const keySpec = publicBlob.readUInt32LE(4) === w.CALG_RSA_KEYX ? w.AT_KEYEXCHANGE : w.AT_SIGNATURE;
      s.fails(s.api.CryptGetUserKey(s.prov, keySpec, w.out()), w.NTE_NO_KEY);
      s.importKey(privateBlob, w.CRYPT_EXPORTABLE);
      expect(s.exportKey(s.userKey(keySpec), w.PRIVATEKEYBLOB)).to.eql(privateBlob);
    }
  });

  itWithOpenssl('may end anywhere in the upper half of d', () => {
    const s = session();
    const { privateBlob } = opensslRsa();
    for (const length of [532, 560, 595]) {
      const whole = s.exportKey(s.importKey(privateBlob.subarray(0, length), w.CRYPT_EXPORTABLE), w.PRIVATEKEYBLOB);
      expect(String(openssl(['rsa', '-inform', 'MSBLOB', '-noout', '-check'], whole))).to.include('RSA key ok');
    }
    refuses(s, privateBlob.subarray(0, 531), w.NTE_BAD_DATA);
  });

  itWithOpenssl('import with nonsense numbers, which fail when used', () => {
    const s = session();
    const { privateBlob, publicBlob } = opensslRsa();
    for (const blob of [
      edited(publicBlob, 20, 2),
      edited(publicBlob, 16, 0, 0, 0),
      edited(publicBlob, 20, ...Buffer.alloc(128)),
    ]) {
      const key = s.importKey(blob);
      expect(s.exportKey(key, w.PUBLICKEYBLOB)).to.eql(blob);
      s.fails(s.verify(s.hash(w.CALG_MD5), ramp(128), key), w.NTE_BAD_KEY);
      s.fails(s.api.CryptEncrypt(key, 0, true, 0, ramp(128), w.out(1), 128), w.NTE_BAD_KEY);
    }
    for (const offset of [30, 160, 230, 290, 350, 410]) {
      s.importKey(edited(privateBlob, offset, privateBlob[offset] ^ 1));
      s.fails(s.api.CryptSignHash(s.hash(w.CALG_MD5), w.AT_KEYEXCHANGE, null, 0, ramp(128), w.out(128)), w.NTE_BAD_KEY);
    }
  });

  itWithOpenssl('are refused with the documented codes', () => {
    const s = session();
    const { publicBlob } = opensslRsa();
    refuses(s, edited(publicBlob, 0, 99), w.NTE_BAD_TYPE);
    refuses(s, edited(publicBlob, 1, 3), w.NTE_BAD_VER);
    refuses(s, edited(publicBlob, 4, 2, 0x66), w.NTE_BAD_ALGID);
    refuses(s, edited(publicBlob, 11, 0x32), w.NTE_BAD_DATA);
    refuses(s, edited(publicBlob, 12, 0xff, 0xff, 0xff, 0xff), w.NTE_BAD_DATA);
    refuses(s, publicBlob.subarray(0, 147), w.NTE_BAD_DATA);
    refuses(s, publicBlob, w.NTE_BAD_FLAGS, 0, 0x8000);
    refuses(s, opensslDsa().publicBlob, w.NTE_BAD_ALGID);
    const key = s.importKey(publicBlob);
    s.fails(s.api.CryptExportKey(key, 0, 99, 0, null, w.out()), w.NTE_BAD_TYPE);
    s.fails(s.api.CryptExportKey(key, key, w.PUBLICKEYBLOB, 0, null, w.out()), w.NTE_BAD_PUBLIC_KEY);
  });

  it('leave only when exportable, or through the handle that made them archivable', () => {
    const s = session();
    const locked = (key: number) =>
      s.fails(s.api.CryptExportKey(key, 0, w.PRIVATEKEYBLOB, 0, null, w.out()), w.NTE_BAD_KEY_STATE);
    locked(s.generate(w.CALG_RSA_SIGN, bits(512)));
    expect(s.exportKey(s.generate(w.AT_SIGNATURE, bits(512) | w.CRYPT_ARCHIVABLE), w.PRIVATEKEYBLOB)).to.have.length(
      308,
    );
    locked(s.userKey(w.AT_SIGNATURE));
    const key = s.generate(w.AT_SIGNATURE, bits(512) | w.CRYPT_EXPORTABLE);
    s.setKey(key, w.KP_PERMISSIONS, 0x3b);
    expect([w.KP_PERMISSIONS, w.KP_KEYLEN, w.KP_BLOCKLEN].map((param) => s.keyDword(key, param))).to.eql([
      0x3f, 512, 512,
    ]);
  });

  itWithOpenssl('are encrypted after the header under a session key', () => {
    const s = session();
    const { privateBlob } = opensslRsa();
    const [pair, wrapper] = [s.importKey(privateBlob, w.CRYPT_EXPORTABLE), s.plainKey(w.CALG_AES_128, ramp(16))];
    const theirs = Buffer.concat([
      privateBlob.subarray(0, 8),
      openssl(['enc', '-aes-128-cbc', '-K', toHex(ramp(16)), '-iv', '0'.repeat(32)], privateBlob.subarray(8)),
    ]);
    expect(s.exportKey(pair, w.PRIVATEKEYBLOB, wrapper)).to.eql(theirs);
    expect(s.exportKey(s.importKey(theirs, w.CRYPT_EXPORTABLE, wrapper), w.PRIVATEKEYBLOB)).to.eql(privateBlob);
    refuses(s, theirs, w.NTE_BAD_DATA, s.plainKey(w.CALG_RC4, ramp(16)));
  });
});

describe('session key blobs', () => {
  it('take the key lengths of the provider, or any RC2 length with CRYPT_IPSEC_HMAC_KEY', () => {
    const [base, strong] = [session(w.MS_DEF_PROV, 1), session(null, 1)];
    expect(base.exportKey(base.plainKey(w.CALG_RC2, ramp(7)), w.PLAINTEXTKEYBLOB)).to.eql(
      plainBlob(w.CALG_RC2, ramp(7)),
    );
    refuses(base, plainBlob(w.CALG_RC2, ramp(16)), w.NTE_BAD_DATA);
    for (const [algId, size] of [
      [w.CALG_RC2, 17],
      [w.CALG_RC2, 4],
      [w.CALG_DES, 7],
      [w.CALG_3DES, 21],
    ])
      refuses(strong, plainBlob(algId, ramp(size)), w.NTE_BAD_DATA);
    for (const size of [4, 16, 80])
      expect(base.keyDword(base.plainKey(w.CALG_RC2, ramp(size), w.CRYPT_IPSEC_HMAC_KEY), w.KP_KEYLEN)).to.equal(
        8 * size,
      );
    strong.fails(
      strong.api.CryptExportKey(strong.generate(w.CALG_RC4), 0, w.PLAINTEXTKEYBLOB, 0, null, w.out()),
      w.NTE_BAD_KEY_STATE,
    );
  });

  itWithOpenssl('travel in a SIMPLEBLOB that OpenSSL opens and makes, without their salt', () => {
    const s = session();
    const pair = s.importKey(opensslRsa().privateBlob);
    const key = s.importKey(simpleBlob(w.CALG_RC4, ramp(5)), w.CRYPT_EXPORTABLE);
    expect(s.keyParam(key, w.KP_SALT)).to.eql(Buffer.alloc(11));
    const blob = s.exportKey(key, w.SIMPLEBLOB, pair, w.CRYPT_OAEP);
    expect(toHex(blob.subarray(0, 12))).to.equal('010200000168000000a40000');
    expect(privateDecrypt(opensslRsa().pem, flip(blob.subarray(12)))).to.eql(ramp(5));
    expect(s.keyParam(s.importKey(blob, w.CRYPT_OAEP | w.CRYPT_NO_SALT, pair), w.KP_SALT)).to.have.length(0);
    refuses(s, edited(blob, 9, 0x24), w.NTE_BAD_ALGID, pair, w.CRYPT_OAEP);
    refuses(s, edited(blob, 40, blob[40] ^ 1), w.NTE_BAD_DATA, pair, w.CRYPT_OAEP);
    s.fails(s.api.CryptExportKey(key, 0, w.SIMPLEBLOB, 0, null, w.out()), w.NTE_NO_KEY);
  });

  itWithOpenssl('may carry an oversized RC2 key, which decrypts but does not encrypt', () => {
    const s = session(w.MS_ENHANCED_PROV, 1);
    // RFC 2268's last vector.
    const secret = fromHex('88bca90e90875a7f0f79c384627bafb216f80a6f85920584c42fceb0be255daf1e');
    const key = s.importKey(simpleBlob(w.CALG_RC2, secret), 0, s.importKey(opensslRsa().privateBlob));
    expect([s.keyDword(key, w.KP_KEYLEN), s.keyDword(key, w.KP_EFFECTIVE_KEYLEN)]).to.eql([264, 264]);
    s.setKey(key, w.KP_EFFECTIVE_KEYLEN, 129);
    expect(s.decrypt(key, fromHex('5b78d3a43dfff1f1'), false)).to.eql(Buffer.alloc(8));
    s.fails(s.api.CryptEncrypt(key, 0, true, 0, ramp(8), w.out(1), 8), w.NTE_BAD_KEY);
    expect(s.digest(s.hash(w.CALG_MAC, 'data', s.prov, key))).to.have.length(8);
  });

  itWithOpenssl("get SSL 2's filler, and are destroyed by export, on the SChannel provider only", () => {
    const s = session(null, w.PROV_RSA_SCHANNEL);
    const key = s.plainKey(w.CALG_RC4, ramp(16, 1));
    const blob = s.exportKey(
      key,
      w.SIMPLEBLOB,
      s.importKey(opensslRsa().publicBlob),
      w.CRYPT_SSL2_FALLBACK | w.CRYPT_DESTROYKEY,
    );
    const block = privateDecrypt({ key: opensslRsa().pem, padding: constants.RSA_NO_PADDING }, flip(blob.subarray(12)));
    expect(toHex(block.subarray(-25, -16))).to.equal('030303030303030300');
    s.fails(s.api.CryptDestroyKey(key), w.ERROR_INVALID_PARAMETER);
    const plain = session();
    plain.fails(
      plain.api.CryptExportKey(plain.generate(w.CALG_RC4, 1), 0, w.PLAINTEXTKEYBLOB, w.CRYPT_DESTROYKEY, null, w.out()),
      w.NTE_BAD_FLAGS,
    );
  });
});

describe('SYMMETRICWRAPKEYBLOB', () => {
  const s = session();
  const wrapBlob = (algId: number, wrapId: number, hex: string) =>
    Buffer.concat([w.dword(0x020b), w.dword(algId), w.dword(wrapId), fromHex(hex)]);
  const opened = (blob: Uint8Array, wrapper: number) =>
    toHex(s.exportKey(s.importKey(blob, w.CRYPT_EXPORTABLE, wrapper), w.PLAINTEXTKEYBLOB).subarray(12));

  itWithOpenssl("opens RFC 3217's Triple-DES example, and OpenSSL opens ours", () => {
    const [kek, cek] = [
      '255e0d1c07b646dfb3134cc843ba8aa71f025b7c0838251f',
      '2923bf85e06dd6ae529149f1f1bae9eab3a7da3d860d3e98',
    ];
    const wrapper = s.plainKey(w.CALG_3DES, fromHex(kek));
    const blob = wrapBlob(
      w.CALG_3DES,
      w.CALG_3DES,
      '690107618ef092b3b48ca1796b234ae9fa33ebb4159604037db5d6a84eb3aac2768c632775a467d4',
    );
    expect(opened(blob, wrapper)).to.equal(cek);
    refuses(s, edited(blob, 20, 0), w.NTE_BAD_DATA, wrapper);
    const ours = s.exportKey(s.plainKey(w.CALG_3DES, fromHex(cek)), w.SYMMETRICWRAPKEYBLOB, wrapper);
    expect(ours.subarray(0, 12)).to.eql(blob.subarray(0, 12));
    expect(toHex(openssl(['enc', '-d', '-des3-wrap', '-K', kek], ours.subarray(12)))).to.equal(cek);
  });

  it("opens RFC 3217's RC2 example", () => {
    const wrapper = s.plainKey(w.CALG_RC2, fromHex('fd04fd08060707fb0003fefffd02fe05'));
    s.setKey(wrapper, w.KP_EFFECTIVE_KEYLEN, 40);
    const blob = wrapBlob(
      w.CALG_RC2,
      w.CALG_RC2,
      '70e699fb5701f7833330fb71e87c85a420bdc99af05d22af5a0e48d35f3138986cbaafb4b28d4f35',
    );
    expect(opened(blob, wrapper)).to.equal('b70a25fbc9d86a86050ce0d711ead4d9');
  });

  it("equals RFC 3394's first example under an AES key", () => {
    const key = s.plainKey(w.CALG_AES_128, fromHex('00112233445566778899aabbccddeeff'));
    const expected = wrapBlob(w.CALG_AES_128, w.CALG_AES_128, '1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5');
    expect(s.exportKey(key, w.SYMMETRICWRAPKEYBLOB, s.plainKey(w.CALG_AES_128, ramp(16)))).to.eql(expected);
  });

  it('carries every session key under every 8-byte cipher', () => {
    for (const wrapId of [w.CALG_RC2, w.CALG_DES, w.CALG_3DES]) {
      for (const [algId, size] of [
        [w.CALG_RC2, 40],
        [w.CALG_RC4, 56],
        [w.CALG_DES, 0],
        [w.CALG_3DES_112, 0],
        [w.CALG_AES_256, 0],
      ]) {
        const [key, wrapper] = [s.generate(algId, bits(size) | 1), s.generate(wrapId)];
        expect(opened(s.exportKey(key, w.SYMMETRICWRAPKEYBLOB, wrapper), wrapper)).to.equal(
          toHex(s.exportKey(key, w.PLAINTEXTKEYBLOB).subarray(12)),
        );
      }
    }
  });
});
