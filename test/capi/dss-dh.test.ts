import { createDiffieHellman, getDiffieHellman } from 'node:crypto';
import { expect } from 'chai';
import { dsaGroupFromSeed } from '../../src/cng/keys/group.js';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { fromHex, ramp, toHex } from '../support/bytes.js';
import { bits, flip, session } from '../support/capi.js';
import { opensslDsa } from '../support/openssl-keys.js';

const PRIME = getDiffieHellman('modp2').getPrime();
const widened = (number: Uint8Array) => Buffer.concat([flip(number)], 128);

function pregenerated(s, algId: number = w.CALG_DH_EPHEM) {
  const key = s.generate(algId, bits(1024) | w.CRYPT_PREGEN | w.CRYPT_EXPORTABLE);
  s.setKey(key, w.KP_P, { pbData: flip(PRIME) });
  s.setKey(key, w.KP_G, { cbData: 128, pbData: widened(Buffer.of(2)) });
  s.setKey(key, w.KP_X, null);
  return key;
}

describe('Diffie-Hellman', () => {
  for (const provider of [w.MS_DEF_DSS_DH_PROV, w.MS_ENH_DSS_DH_PROV, w.MS_DEF_DH_SCHANNEL_PROV]) {
    it(`agrees on cipher keys on ${provider}`, () => {
      const s = session(provider, provider === w.MS_DEF_DH_SCHANNEL_PROV ? 18 : 13);
      const [alice, bob] = [pregenerated(s), pregenerated(s)];
      for (const algId of [w.CALG_RC4, w.CALG_RC2, w.CALG_DES, w.CALG_3DES, w.CALG_3DES_112, w.CALG_CYLINK_MEK]) {
        const [hers, his] = [
          [alice, bob],
          [bob, alice],
        ].map(([own, peer]) => s.importKey(s.exportKey(peer, w.PUBLICKEYBLOB), 0, own));
        expect(s.keyDword(hers, w.KP_ALGID)).to.equal(w.CALG_AGREEDKEY_ANY);
        s.fails(s.api.CryptEncrypt(hers, 0, true, 0, ramp(8), w.out(1), 8), w.NTE_BAD_KEY, /KP_ALGID/);
        for (const key of [hers, his]) s.setKey(key, w.KP_ALGID, algId);
        expect(String(s.decrypt(his, s.encrypt(hers, 'hello')))).to.equal('hello');
        s.ok(s.api.CryptDestroyKey(hers));
      }
      s.ok(s.api.CryptReleaseContext(s.prov, 0));
      expect(s.api.openHandles()).to.eql([]);
    });
  }

  it("takes its key from the low bytes of OpenSSL's secret", () => {
    const s = session(null, 13);
    const [own, peer] = [pregenerated(s), createDiffieHellman(PRIME, 2)];
    const blob = s.exportKey(own, w.PUBLICKEYBLOB);
    expect(toHex(blob.subarray(0, 16))).to.equal('0602000002aa00000044483100040000');
    const key = s.importKey(Buffer.concat([blob.subarray(0, 16), widened(peer.generateKeys())]), 0, own);
    s.setKey(key, w.KP_ALGID, w.CALG_RC4, bits(96) | w.CRYPT_EXPORTABLE);
    expect(s.exportKey(key, w.PLAINTEXTKEYBLOB).subarray(12)).to.eql(
      flip(peer.computeSecret(flip(blob.subarray(16)))).subarray(0, 12),
    );
    for (const y of [Buffer.of(0), Buffer.of(1), PRIME]) {
      s.fails(
        s.api.CryptImportKey(s.prov, Buffer.concat([blob.subarray(0, 16), widened(y)]), 144, own, 0, w.out()),
        w.NTE_BAD_DATA,
      );
    }
  });

  it('keeps a store-and-forward key in the container, and an ephemeral one out of it', () => {
    const s = session(null, 13);
    pregenerated(s);
    s.fails(s.api.CryptGetUserKey(s.prov, w.AT_KEYEXCHANGE, w.out()), w.NTE_NO_KEY);
    const blob = s.exportKey(pregenerated(s, w.CALG_DH_SF), w.PRIVATEKEYBLOB);
    expect(toHex(blob.subarray(0, 272))).to.equal(
      `0702000001aa00000044483200040000${toHex(flip(PRIME))}${toHex(widened(Buffer.of(2)))}`,
    );
    expect(s.exportKey(s.userKey(w.AT_KEYEXCHANGE), w.PRIVATEKEYBLOB)).to.eql(blob);
    const theirs = createDiffieHellman(PRIME, 2);
    theirs.setPrivateKey(flip(blob.subarray(272)));
    expect(s.keyParam(s.importKey(blob), w.KP_Y)).to.eql(widened(theirs.generateKeys()));
  });

  it('generates a sound group, which another key takes through KP_PUB_PARAMS', () => {
    const s = session(w.MS_DEF_DSS_DH_PROV, 13);
    const first = s.generate(w.AT_KEYEXCHANGE, 0, s.acquire('box', w.CRYPT_NEWKEYSET));
    expect(s.keyParam(first, w.KP_VERIFY_PARAMS)).to.have.length(0);
    const blob = s.exportKey(s.userKey(w.AT_KEYEXCHANGE, s.acquire('box')), w.PUBLICKEYBLOB, 0, w.CRYPT_BLOB_VER3);
    expect(toHex(blob.subarray(0, 24))).to.equal('0603000001aa00000044483300020000a000000000000000');
    for (const start of [0, 8]) {
      const second = s.generate(w.CALG_DH_EPHEM, w.CRYPT_PREGEN);
      s.setKey(second, w.KP_PUB_PARAMS, { pbData: blob.subarray(start, -64) });
      s.setKey(second, w.KP_X, null);
      expect(s.keyParam(second, w.KP_P)).to.eql(s.keyParam(first, w.KP_P));
      s.importKey(blob, 0, second);
    }
  });

  it('refuses bad sizes and unfinished keys', () => {
    const s = session(null, 13);
    for (const size of [448, 513, 1032, 1040, 4160])
      s.fails(s.api.CryptGenKey(s.prov, w.CALG_DH_SF, bits(size), w.out()), w.NTE_BAD_FLAGS);
    const key = s.generate(w.CALG_DH_EPHEM, w.CRYPT_PREGEN);
    s.fails(s.api.CryptSetKeyParam(key, w.KP_P, { pbData: ramp(4) }, 0), w.NTE_BAD_DATA);
    s.fails(s.api.CryptSetKeyParam(key, w.KP_G, { pbData: Buffer.alloc(1 << 21) }, 0), w.NTE_BAD_DATA, /at most/);
    s.fails(s.api.CryptSetKeyParam(key, w.KP_X, null, 0), w.NTE_BAD_KEY_STATE, /KP_P/);
    s.fails(s.api.CryptExportKey(key, 0, w.PUBLICKEYBLOB, 0, null, w.out()), w.NTE_BAD_KEY_STATE);
  });
});

describe('DSS keys', () => {
  it('come from the seed of the example in FIPS 186-2, appendix 5', () => {
    const group = dsaGroupFromSeed(512, fromHex('d5014e4b60ef2ba8b6211b4062ba3224e0427dd3'));
    expect([group.origin.counter, toHex(group.q)]).to.eql([105, 'c773218c737ec8ee993b4f2ded30f48edace915f']);
    expect([toHex(group.p).slice(0, 16), toHex(group.g).slice(0, 16)]).to.eql(['8df2a494492276aa', '626d027839ea0a13']);
  });

  it('export the seed that made their parameters', () => {
    const s = session(null, 3);
    const blob = s.exportKey(s.generate(w.CALG_DSS_SIGN, bits(512)), w.PUBLICKEYBLOB);
    const group = dsaGroupFromSeed(512, flip(blob.subarray(-20)));
    expect([flip(group.p), group.origin.counter]).to.eql([blob.subarray(16, 80), blob.readUInt32LE(blob.length - 24)]);
  });

  itWithOpenssl('take given parameters, and travel in version 3 blobs', () => {
    const s = session(null, 3);
    const source = s.importKey(opensslDsa().privateBlob, w.CRYPT_EXPORTABLE);
    const blob = s.exportKey(source, w.PRIVATEKEYBLOB, 0, w.CRYPT_BLOB_VER3);
    expect(toHex(blob.subarray(0, 28))).to.equal('07030000002200004453533400040000a000000000000000a0000000');
    expect(s.exportKey(s.importKey(blob, w.CRYPT_EXPORTABLE), w.PRIVATEKEYBLOB)).to.eql(opensslDsa().privateBlob);
    const key = s.generate(w.AT_SIGNATURE, w.CRYPT_PREGEN);
    for (const param of [w.KP_P, w.KP_Q, w.KP_G]) s.setKey(key, param, { pbData: s.keyParam(source, param) });
    s.setKey(key, w.KP_X, null);
    const signature = s.sign(s.hash(w.CALG_SHA1, 'data'));
    s.ok(
      s.verify(
        s.hash(w.CALG_SHA1, 'data'),
        signature,
        s.importKey(s.exportKey(key, w.PUBLICKEYBLOB, 0, w.CRYPT_BLOB_VER3)),
      ),
    );
    s.fails(s.verify(s.hash(w.CALG_SHA1, 'data'), signature, source), w.NTE_BAD_SIGNATURE);
  });
});
