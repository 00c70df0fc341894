// What stands in for the operations that BoringSSL lacks, beside OpenSSL's own.
import * as crypto from 'node:crypto';
import { expect } from 'chai';
import { findCurve } from '../../../src/cng/curves.js';
import { openCcm, sealCcm, unwrap, wrap } from '../../../src/cng/primitives/aes-fallback.js';
import { BLOCK_CIPHERS } from '../../../src/cng/primitives/ciphers.js';
import { nobleMultiplier, nobleVerify } from '../../../src/cng/primitives/curve-fallback.js';
import { runFeedback } from '../../../src/cng/primitives/feedback.js';
import { modPow, powersModulo } from '../../../src/cng/primitives/public-key.js';
import { oakleyPrime, privateOperation, publicPower } from '../../../src/cng/primitives/public-key-fallback.js';
import { toHex } from '../../support/bytes.js';
import { generatePair } from '../../support/node-keys.js';
import { noise } from './support.js';

const same = (actual, expected) => expect(toHex(actual)).to.equal(toHex(expected));
const KEY = noise(24, 'key');

describe('the fall-backs for BoringSSL', () => {
  it('run CFB in both widths, in place', () => {
    for (const mode of ['cfb', 'cfb8'] as const) {
      const expected = crypto.createCipheriv(`aes-192-${mode}`, KEY, noise(16, 'iv')).update(noise(480));
      const [cipher, data] = [BLOCK_CIPHERS.AES.create(KEY), noise(480)];
      for (const encrypting of [true, false]) {
        const register = noise(16, 'iv');
        runFeedback(cipher, mode, encrypting, register, data, data);
        same(data, encrypting ? expected : noise(480));
        same(register, expected.subarray(-16));
      }
    }
  });

  it('run CCM, with both encodings of the length of authenticated data', () => {
    for (const [nonceSize, authSize, size, tagSize] of [
      [7, 0, 1, 4],
      [13, 14, 32, 16],
      [12, 0xfeff, 33, 8],
      [9, 0xff00, 70_000, 14],
    ]) {
      const context = { mode: 'ccm', key: KEY, nonce: noise(nonceSize), authData: noise(authSize) } as const;
      const theirs = crypto.createCipheriv('aes-192-ccm', KEY, context.nonce, { authTagLength: tagSize });
      const expected = Buffer.concat([
        theirs.setAAD(context.authData, { plaintextLength: size }).update(noise(size)),
        theirs.final(),
      ]);
      const data = noise(size);
      same(sealCcm(context, data, data, tagSize), theirs.getAuthTag());
      same(data, expected);
      expect(openCcm(context, data, data, theirs.getAuthTag())).to.equal(true);
      same(data, noise(size));
      expect(openCcm(context, expected, data, noise(tagSize))).to.equal(false);
    }
  });

  it('wrap keys', () => {
    for (const size of [16, 24, 512]) {
      const expected = crypto.createCipheriv('id-aes192-wrap', KEY, Buffer.alloc(8, 0xa6)).update(noise(size));
      same(wrap(KEY, noise(size)), expected);
      same(unwrap(KEY, expected), noise(size));
      expect(unwrap(KEY, noise(size + 8))).to.equal(undefined);
    }
  });

  it('run RSA', () => {
    const { privateKey } = generatePair('rsa', { modulusLength: 520 });
    const jwk = privateKey.export({ format: 'jwk' });
    const numbers = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((name) =>
      Buffer.from(String(jwk[name]), 'base64url'),
    );
    const block = noise(65).fill(0, 0, 1);
    const expected = crypto.publicEncrypt({ key: privateKey, padding: crypto.constants.RSA_NO_PADDING }, block);
    same(publicPower(block, numbers[1], numbers[0]), expected);
    same(privateOperation(numbers)(expected), block);
  });

  it('have the two small MODP groups, and raise to any power in them', () => {
    for (const [bits, name] of [
      [768, 'modp1'],
      [1024, 'modp2'],
    ] as const) {
      const p = crypto.getDiffieHellman(name).getPrime();
      same(oakleyPrime(bits), p);
      const minusOne = Buffer.from(p).fill(0xfe, p.length - 1);
      for (const base of [Buffer.of(2), Buffer.of(3), Buffer.of(4), minusOne]) {
        same(powersModulo(p)(base, noise(20)), modPow(base, noise(20), p));
        same(powersModulo(p)(base, minusOne), Buffer.alloc(p.length).fill(1, p.length - 1));
      }
    }
  });

  it('multiply and verify on P-192', () => {
    const curve = findCurve('nistP192');
    const [ours, theirs] = [nobleMultiplier(curve), crypto.createECDH('prime192v1')];
    for (const each of [ours, theirs]) each.setPrivateKey(noise(24));
    same(ours.getPublicKey(), theirs.getPublicKey());
    const { privateKey, publicKey } = generatePair('ec', { namedCurve: 'prime192v1' });
    const point = publicKey.export({ type: 'spki', format: 'der' }).subarray(-49);
    same(ours.computeSecret(point), theirs.computeSecret(point));
    const signature = crypto.sign('sha256', noise(1), { key: privateKey, dsaEncoding: 'ieee-p1363' });
    expect([1, 2].map((size) => nobleVerify(curve, point, noise(size), signature))).to.eql([true, false]);
  });
});
