import { generateKeyPairSync, sign as nodeSign, verify as nodeVerify } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { sign, verify } from '../../../src/toolkit/simple/index.js';
import { startVerify } from '../../../src/toolkit/simple/signing.js';
import { ROOT } from '../../support/files.js';

const DATA = Buffer.from('licence 1041');
const file = (name) => readFileSync(join(ROOT, 'fixtures/key-files', name));
const curve = (namedCurve) =>
  generateKeyPairSync('ec', { namedCurve }).privateKey.export({ type: 'pkcs8', format: 'pem' });
const KEYS = {
  RSA: [file('rsa.pem'), 'md5'],
  DSA: [file('dsa.pem'), 'sha1'],
  'P-256': [curve('P-256'), 'sha256'],
  'P-521': [curve('P-521'), 'sha1'],
};
const check =
  (signature, recipe, data = DATA) =>
  () =>
    startVerify(signature, recipe).final(data);

describe("signatures in .NET's byte order", () => {
  for (const [name, [key, hash]] of Object.entries(KEYS)) {
    const [recipe, theirKey] = [
      { key, hash, byteOrder: 'big' },
      { key, dsaEncoding: 'ieee-p1363' },
    ];

    it(`signs and verifies with ${name} as OpenSSL does, also in DER`, () => {
      expect(nodeVerify(hash, DATA, theirKey, sign(DATA, recipe))).to.equal(true);
      for (const signature of [nodeSign(hash, DATA, theirKey), nodeSign(hash, DATA, key)]) {
        expect([verify(DATA, signature, recipe), verify('other', signature, recipe)]).to.deep.equal([true, false]);
      }
    });

    it(`names the byte order that a signature of ${name} has`, () => {
      expect(check(nodeSign(hash, DATA, theirKey), { ...recipe, byteOrder: 'little' })).to.throw(
        'use --byte-order big',
      );
      expect(check(sign(DATA, { ...recipe, byteOrder: 'little' }), recipe)).to.throw('use --byte-order little');
    });
  }

  it('names the hash that an RSA signature holds, and tells other data from another key', () => {
    const [key] = KEYS.RSA;
    expect(check(nodeSign('md5', DATA, key), { key, hash: 'sha1' })).to.throw(/use --hash md5; .* --byte-order big/);
    expect(check(nodeSign('md5', DATA, key).reverse(), { key, hash: 'md5' }, Buffer.from('x'))).to.throw(
      'of other data',
    );
  });
});
