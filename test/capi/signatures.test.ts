import { createHash, privateEncrypt, sign, verify } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { fromHex, ramp } from '../support/bytes.js';
import { bits, flip, session } from '../support/capi.js';
import { openssl, scratchFolder } from '../support/files.js';
import { opensslDsa, opensslRsa } from '../support/openssl-keys.js';

const DATA = Buffer.from('the quick brown fox');
const HASHES = {
  md5: w.CALG_MD5,
  sha1: w.CALG_SHA1,
  sha256: w.CALG_SHA_256,
  sha384: w.CALG_SHA_384,
  sha512: w.CALG_SHA_512,
};
const sha1 = (data: Uint8Array) => createHash('sha1').update(data).digest();

function rsaSession() {
  const s = session();
  const { pem, file, privateBlob, publicBlob } = opensslRsa();
  s.importKey(privateBlob);
  return {
    ...s,
    pem,
    file,
    key: s.importKey(publicBlob),
    signed: (hash: number, flags = 0, description: string | null = null) =>
      s.sign(hash, w.AT_KEYEXCHANGE, flags, description),
  };
}

describe('CryptSignHash with RSA', () => {
  for (const [name, algId] of Object.entries(HASHES)) {
    itWithOpenssl(`equals OpenSSL's ${name} signature once reversed`, () => {
      const s = rsaSession();
      const theirs = flip(sign(name, DATA, s.pem));
      expect(s.signed(s.hash(algId, DATA))).to.eql(theirs);
      s.ok(s.verify(s.hash(algId, DATA), theirs, s.key));
      s.fails(s.verify(s.hash(algId, 'other'), theirs, s.key), w.NTE_BAD_SIGNATURE);
    });
  }

  itWithOpenssl('uses the DigestInfo of RFC 8017 for MD2, and its twin for MD4', () => {
    const s = rsaSession();
    for (const [algId, arc] of [
      [w.CALG_MD2, '02'],
      [w.CALG_MD4, '04'],
    ] as const) {
      const hash = s.hash(algId, DATA);
      const info = Buffer.concat([fromHex(`3020300c06082a864886f70d02${arc}05000410`), s.digest(hash)]);
      expect(s.signed(hash)).to.eql(flip(privateEncrypt(s.pem, info)));
    }
  });

  for (const size of [384, 392, 504, 512, 1000, 2048]) {
    itWithOpenssl(`makes ${size}-bit keys that OpenSSL reads, checks and signs alike with`, () => {
      const s = session();
      const key = s.generate(w.AT_SIGNATURE, bits(size) | w.CRYPT_EXPORTABLE);
      const blob = s.exportKey(key, w.PRIVATEKEYBLOB);
      expect(String(openssl(['rsa', '-inform', 'MSBLOB', '-noout', '-text', '-check'], blob)))
        .to.include(`(${size} bit`)
        .and.include('RSA key ok');
      const pem = openssl(['rsa', '-inform', 'MSBLOB'], blob);
      expect(s.sign(s.hash(w.CALG_SHA1, DATA))).to.eql(flip(sign('sha1', DATA, pem)));
      const publicPem = openssl(['rsa', '-pubin', '-inform', 'MSBLOB'], s.exportKey(key, w.PUBLICKEYBLOB));
      expect(publicPem).to.eql(openssl(['rsa', '-pubout'], pem));
    });
  }

  itWithOpenssl('signs a bare digest with CRYPT_NOHASHOID, which verifies with or without the flag', () => {
    const s = rsaSession();
    const hash = s.hash(w.CALG_SHA1, DATA);
    const bare = s.signed(hash, w.CRYPT_NOHASHOID);
    expect(bare).to.eql(flip(privateEncrypt(s.pem, sha1(DATA))));
    s.ok(s.verify(hash, bare, s.key, w.CRYPT_NOHASHOID) && s.verify(hash, bare, s.key));
    s.fails(s.verify(hash, s.signed(hash), s.key, w.CRYPT_NOHASHOID), w.NTE_BAD_SIGNATURE);
  });

  itWithOpenssl('signs the 36 bytes of CALG_SSL3_SHAMD5 bare', () => {
    const s = rsaSession();
    const hash = s.hash(w.CALG_SSL3_SHAMD5);
    s.fails(s.api.CryptHashData(hash, DATA, 1, 0), w.NTE_BAD_ALGID);
    s.ok(s.api.CryptSetHashParam(hash, w.HP_HASHVAL, ramp(36), 0));
    expect(s.signed(hash)).to.eql(flip(privateEncrypt(s.pem, ramp(36))));
  });

  itWithOpenssl('signs a digest made elsewhere', () => {
    const s = rsaSession();
    const hash = s.hash(w.CALG_SHA1);
    s.ok(s.api.CryptSetHashParam(hash, w.HP_HASHVAL, sha1(DATA), 0));
    expect(s.signed(hash)).to.eql(flip(sign('sha1', DATA, s.pem)));
  });

  itWithOpenssl("equals OpenSSL's X9.31", () => {
    const s = rsaSession();
    const file = join(scratchFolder(), 'data');
    for (const [index, name] of ['sha1', 'sha1', 'sha1', 'sha256', 'sha384', 'sha512'].entries()) {
      writeFileSync(file, ramp(index));
      const theirs = flip(openssl(['dgst', `-${name}`, '-sign', s.file, '-sigopt', 'rsa_padding_mode:x931', file]));
      const hash = s.hash(HASHES[name], ramp(index));
      expect(s.signed(hash, w.CRYPT_X931_FORMAT)).to.eql(theirs);
      s.ok(s.verify(hash, theirs, s.key, w.CRYPT_X931_FORMAT));
      s.fails(s.verify(hash, theirs, s.key), w.NTE_BAD_SIGNATURE);
    }
  });

  itWithOpenssl('hashes the description in as UTF-16, once, and not on a size query or a short buffer', () => {
    const s = rsaSession();
    const hash = s.hash(w.CALG_SHA1, DATA.subarray(0, 4));
    s.ok(s.api.CryptSignHashA(hash, w.AT_KEYEXCHANGE, 'ignored', 0, null, w.out()));
    s.fails(
      s.api.CryptSignHashA(hash, w.AT_KEYEXCHANGE, 'ignored', 0, Buffer.alloc(127), w.out(127)),
      w.ERROR_MORE_DATA,
    );
    s.update(hash, DATA.subarray(4));
    const signature = s.signed(hash, 0, 'né');
    expect(signature).to.eql(flip(sign('sha1', Buffer.concat([DATA, Buffer.from('né', 'utf16le')]), s.pem)));
    s.ok(s.api.CryptVerifySignatureA(s.hash(w.CALG_SHA1, DATA), signature, 128, s.key, 'né', 0));
    s.fails(s.verify(s.hash(w.CALG_SHA1, DATA), signature, s.key), w.NTE_BAD_SIGNATURE);
    s.fails(s.api.CryptHashData(hash, DATA, 1, 0), w.NTE_BAD_HASH_STATE);
  });

  itWithOpenssl('refuses what Windows refuses', () => {
    const s = rsaSession();
    const hash = s.hash(w.CALG_SHA1, DATA);
    s.fails(s.api.CryptSignHash(hash, w.AT_SIGNATURE, null, 0, null, w.out()), w.NTE_NO_KEY, /no signature key/);
    s.fails(s.api.CryptSignHash(hash, 3, null, 0, null, w.out()), w.NTE_BAD_ALGID);
    s.fails(s.api.CryptSignHash(hash, w.AT_KEYEXCHANGE, null, 8, null, w.out()), w.NTE_BAD_FLAGS);
    const good = s.signed(hash);
    s.fails(s.verify(0, good, s.key), w.ERROR_INVALID_PARAMETER);
    s.fails(s.verify(hash, good, 0), w.ERROR_INVALID_PARAMETER);
    s.fails(s.api.CryptVerifySignature(hash, null, 0, s.key, null, 0), w.ERROR_INVALID_PARAMETER);
    for (const bad of [ramp(0), ramp(1), good.subarray(0, 64), Buffer.alloc(128, 0xff)])
      s.fails(s.verify(hash, bad, s.key), w.NTE_BAD_SIGNATURE);
    s.fails(s.verify(hash, flip(good), s.key), w.NTE_BAD_SIGNATURE, /valid but big-endian/);
    s.generate(w.AT_SIGNATURE, bits(384));
    s.fails(s.api.CryptSignHash(s.hash(w.CALG_SHA_256), w.AT_SIGNATURE, null, 0, ramp(48), w.out(48)), w.NTE_BAD_LEN);
  });
});

describe('CryptSignHash with DSS', () => {
  const swapOrder = (signature: Uint8Array) =>
    Buffer.concat([flip(signature.subarray(0, 20)), flip(signature.subarray(20))]);

  itWithOpenssl('interoperates with OpenSSL in both directions', () => {
    const s = session(null, w.PROV_DSS);
    const { pem, privateBlob, publicBlob } = opensslDsa();
    const key = { key: pem, dsaEncoding: 'ieee-p1363' } as const;
    expect(s.exportKey(s.importKey(privateBlob), w.PUBLICKEYBLOB)).to.eql(publicBlob);
    const [first, second] = [s.sign(s.hash(w.CALG_SHA1, DATA)), s.sign(s.hash(w.CALG_SHA1, DATA))];
    expect(first).to.have.length(40).and.not.eql(second);
    expect(verify('sha1', DATA, key, swapOrder(first))).to.equal(true);
    const theirs = swapOrder(sign('sha1', DATA, key));
    s.ok(s.verify(s.hash(w.CALG_SHA1, DATA), theirs, s.importKey(publicBlob)));
    for (const bad of [theirs, Buffer.alloc(40)])
      s.fails(s.verify(s.hash(w.CALG_SHA1, 'other'), bad, s.importKey(publicBlob)), w.NTE_BAD_SIGNATURE);
    s.fails(s.api.CryptSignHash(s.hash(w.CALG_MD5), w.AT_SIGNATURE, null, 0, null, w.out()), w.NTE_BAD_ALGID);
  });

  itWithOpenssl('generates keys that OpenSSL reads', () => {
    const s = session(null, w.PROV_DSS);
    for (const size of [512, 1024]) {
      const blob = s.exportKey(s.generate(w.AT_SIGNATURE, bits(size) | w.CRYPT_EXPORTABLE), w.PRIVATEKEYBLOB);
      expect(blob).to.have.length(80 + size / 4);
      const key = openssl(['dsa', '-inform', 'MSBLOB'], blob);
      expect(
        verify('sha1', DATA, { key, dsaEncoding: 'ieee-p1363' }, swapOrder(s.sign(s.hash(w.CALG_SHA1, DATA)))),
      ).to.equal(true);
    }
  });
});
