import * as crypto from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../../src/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { itWithOpenssl } from '../support.js';
import {
  BAD_HANDLE,
  cng,
  createHash,
  feed,
  finish,
  getNumber,
  handle,
  INVALID,
  ok,
  open,
  same,
  set,
  TOO_SMALL,
  UNSUPPORTED,
} from './support.js';

const HMAC = w.BCRYPT_ALG_HANDLE_HMAC_FLAG;
const REUSABLE = w.BCRYPT_HASH_REUSABLE_FLAG;
const ABC = Buffer.from('abc');
const duplicate = (hash) => handle((result) => cng.BCryptDuplicateHash(hash, result, null, 0, 0));
const sha256 = (text) => crypto.createHash('sha256').update(text).digest();

function once(algorithm, secret, data) {
  const digest = Buffer.alloc(getNumber(algorithm, 'HashDigestLength'));
  ok(cng.BCryptHash(algorithm, secret, secret?.length ?? 0, data, data?.length ?? 0, digest, digest.length));
  return digest;
}

function gmac(key, nonce, data) {
  const cipher = crypto.createCipheriv(`aes-${8 * key.length}-gcm` as 'aes-128-gcm', key, nonce).setAAD(data);
  cipher.final();
  return cipher.getAuthTag();
}

describe('CNG hashes', () => {
  for (const name of ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']) {
    it(`computes ${name} and its HMAC as OpenSSL does`, () => {
      same(once(open(name), null, null), crypto.createHash(name).digest());
      for (const secret of [ramp(0), ramp(20), ramp(200)]) {
        const hash = createHash(open(name, HMAC), secret);
        feed(hash, ramp(100));
        ok(cng.BCryptHashData(hash, null, 0, 0));
        feed(hash, ramp(200, 100));
        same(finish(hash), crypto.createHmac(name, secret).update(ramp(300)).digest());
      }
    });
  }

  it('computes MD2 and MD4 (RFC 1319, RFC 1320), and HMAC-MD2 with a block of 16 bytes', () => {
    expect(toHex(once(open('MD2'), null, ABC))).to.equal('da853b0d3f88d99b30283a69e6ded6bb');
    expect(toHex(once(open('MD4'), null, ABC))).to.equal('a448017aaf21d8525fc10ae87aa6729d');
    const md2 = (pad, data) => once(open('MD2'), null, Buffer.concat([ramp(16).map((byte) => byte ^ pad), data]));
    same(once(w.BCRYPT_HMAC_MD2_ALG_HANDLE, ramp(16), ABC), md2(0x5c, md2(0x36, ABC)));
  });

  it('checks the object buffer, the algorithm and the secret', () => {
    const algorithm = open('SHA256');
    const size = getNumber(algorithm, 'ObjectLength');
    const create = (object, length, on = algorithm) => cng.BCryptCreateHash(on, w.out(), object, length, null, 0, 0);
    ok(create(ramp(size), size));
    expect(create(ramp(size), size - 1)).to.equal(TOO_SMALL);
    expect(create(null, size)).to.equal(INVALID);
    expect(create(null, 0, open('AES'))).to.equal(UNSUPPORTED);
    expect(create(null, 0, null)).to.equal(BAD_HANDLE);
    expect(cng.BCryptCreateHash(algorithm, w.out(), null, 0, ABC, 3, 0)).to.equal(INVALID);
    expect(cng.BCryptDuplicateHash(createHash(algorithm), w.out(), ramp(8), 8, 0)).to.equal(TOO_SMALL);
  });

  it('needs the exact digest size, survives a wrong one, and is then spent', () => {
    const hash = createHash(open('SHA256'));
    feed(hash, ABC);
    for (const size of [31, 33]) expect(cng.BCryptFinishHash(hash, ramp(size), size, 0)).to.equal(INVALID);
    expect(cng.BCryptFinishHash(hash, null, 32, 0)).to.equal(INVALID);
    same(finish(hash), sha256('abc'));
    expect(cng.BCryptFinishHash(hash, ramp(32), 32, 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptHashData(hash, ABC, 3, 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptDuplicateHash(hash, w.out(), null, 0, 0)).to.equal(BAD_HANDLE);
    ok(cng.BCryptDestroyHash(hash));
    for (const bad of [hash, null, open('MD5')]) expect(cng.BCryptDestroyHash(bad)).to.equal(INVALID);
  });

  it('restarts a reusable hash with its secret, whether the flag came at open or at create', () => {
    for (const [atOpen, atCreate] of [
      [REUSABLE, 0],
      [0, REUSABLE],
    ]) {
      const secret = ramp(8);
      const original = createHash(open('SHA256', HMAC | atOpen), secret, atCreate);
      secret.fill(0);
      for (const hash of [original, original, duplicate(original)]) {
        feed(hash, ABC);
        same(finish(hash), crypto.createHmac('sha256', ramp(8)).update(ABC).digest());
      }
    }
  });

  it('makes duplicates that share nothing', () => {
    const hash = createHash(open('SHA256'));
    feed(hash, ABC);
    const twin = duplicate(hash);
    feed(hash, ABC);
    same(finish(hash), sha256('abcabc'));
    ok(cng.BCryptDestroyHash(hash));
    same(finish(twin), sha256('abc'));
  });

  it('checks the output of BCryptHash', () => {
    expect(cng.BCryptHash(open('MD5'), null, 0, ABC, 3, null, 16)).to.equal(INVALID);
    expect(cng.BCryptHash(open('MD5'), null, 0, ABC, 3, ramp(17), 17)).to.equal(INVALID);
    expect(cng.BCryptHash(null, null, 0, ABC, 3, ramp(16), 16)).to.equal(BAD_HANDLE);
  });
});

describe('AES-CMAC', () => {
  it('gives the examples of RFC 4493', () => {
    const key = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
    const message = fromHex('6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e5130c81c46a35ce411');
    expect([0, 16, 40].map((length) => toHex(once(open('AES-CMAC'), key, message.subarray(0, length))))).to.eql([
      'bb1d6929e95937287fa37d129b756746',
      '070a16b46b4d4144f79bdd9dd04a287c',
      'dfa66747de9ae63030ca32611497c827',
    ]);
  });

  itWithOpenssl('equals OpenSSL however the data is cut, also through a duplicate', () => {
    const [key, data] = [ramp(32), ramp(70_000)];
    const expected = openssl(
      ['mac', '-binary', '-cipher', 'AES-256-CBC', '-macopt', `hexkey:${toHex(key)}`, 'CMAC'],
      data,
    );
    const property = fc.property(fc.array(fc.nat(40)), (sizes) => {
      const hash = createHash(w.BCRYPT_AES_CMAC_ALG_HANDLE, key);
      let at = 0;
      for (const size of sizes) {
        feed(hash, data.subarray(at, at + size));
        at += size;
      }
      const twin = duplicate(hash);
      ok(cng.BCryptDestroyHash(hash));
      feed(twin, data.subarray(at));
      same(finish(twin), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('refuses a secret that is no AES key', () => {
    for (const name of ['AES-CMAC', 'AES-GMAC']) {
      expect(cng.BCryptCreateHash(open(name), w.out(), null, 0, ramp(17), 17, 0)).to.equal(INVALID);
    }
  });
});

describe('AES-GMAC', () => {
  it('equals OpenSSL however the data is cut, with the nonce in the IV property', () => {
    const property = fc.property(
      fc.array(fc.uint8Array({ maxLength: 400, size: 'max' }), { maxLength: 5 }),
      (pieces) => {
        const hash = createHash(open('AES-GMAC'), ramp(24));
        ok(set(hash, 'IV', ramp(12, 9)));
        for (const piece of pieces) feed(hash, piece);
        const twin = duplicate(hash);
        for (const each of [hash, twin]) same(finish(each), gmac(ramp(24), ramp(12, 9), Buffer.concat(pieces)));
      },
    );
    fc.assert(property, { seed: 2 });
  });

  it('starts with a nonce of zeros, and takes only 12 bytes', () => {
    same(once(w.BCRYPT_AES_GMAC_ALG_HANDLE, ramp(16), ABC), gmac(ramp(16), Buffer.alloc(12), ABC));
    expect(set(createHash(open('AES-GMAC'), ramp(16)), 'IV', ramp(16))).to.equal(INVALID);
  });
});
