import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { ramp } from '../../support/bytes.js';
import { needs } from '../../support/tools.js';
import { dsaFromBlob, dsaKey, dsaNumbers, dsaPrimesFromSeed } from './openssl-keys.js';
import {
  attempt,
  cng,
  dwords,
  exporting,
  exportKey,
  generatePair,
  get,
  INVALID,
  importPair,
  join,
  ok,
  open,
  same,
  set,
  sign,
  signing,
  startPair,
  verify,
} from './support.js';

const DATA = Buffer.from('a message');
const raw = (key) => ({ key, dsaEncoding: 'ieee-p1363' }) as const;

describe('DSA in CNG', () => {
  for (const [bits, orderBits, hash] of [
    [1024, 160, 'sha1'],
    [2048, 256, 'sha256'],
  ] as const) {
    describe(`at ${bits} bits`, () => {
      const digest = crypto.createHash(hash).update(DATA).digest();
      let theirs: ReturnType<typeof dsaKey>;

      needs('openssl');
      before(() => {
        theirs = dsaKey(bits, orderBits);
      });

      it('signs both ways with OpenSSL', () => {
        const pair = importPair('DSA', 'DSAPRIVATEBLOB', theirs.DSAPRIVATEBLOB);
        const publicKey = importPair('DSA', 'PUBLICBLOB', theirs.DSAPUBLICBLOB);
        expect(crypto.verify(hash, DATA, raw(theirs.publicKey), sign(pair, digest))).to.equal(true);
        const signature = crypto.sign(hash, DATA, raw(theirs.privateKey));
        ok(verify(publicKey, digest, signature));
        expect(verify(publicKey, ramp(digest.length), signature)).to.equal(w.STATUS_INVALID_SIGNATURE);
        expect(attempt(64, signing(pair, ramp(48))).status).to.equal(INVALID);
        expect(attempt(null, exporting(publicKey, 'DSAPRIVATEBLOB')).status).to.equal(INVALID);
      });

      it("re-exports its blobs unchanged, also after a trip through CryptoAPI's", () => {
        const pair = importPair('DSA', 'DSAPRIVATEBLOB', theirs.DSAPRIVATEBLOB);
        const legacy = exportKey(pair, w.LEGACY_DSA_PRIVATE_BLOB);
        expect(legacy.toString('latin1', 8, 12)).to.equal('DSS4');
        for (const key of [pair, importPair('DSA', w.LEGACY_DSA_PRIVATE_BLOB, legacy)]) {
          for (const type of ['DSAPUBLICBLOB', 'DSAPRIVATEBLOB']) same(exportKey(key, type), theirs[type]);
        }
      });

      it('makes a key from given parameters', () => {
        const key = generatePair('DSA', bits, { DSAParameters: theirs.parameters });
        const blob = exportKey(key, 'DSAPUBLICBLOB');
        same(blob.subarray(0, -bits / 8), theirs.DSAPUBLICBLOB.subarray(0, -bits / 8));
        same(get(key, 'DSAParameters'), theirs.parameters);
        expect(crypto.verify(hash, DATA, raw(dsaFromBlob(blob)), sign(key, digest))).to.equal(true);
        expect(set(key, 'DSAParameters', theirs.parameters)).to.equal(INVALID);
      });

      it('refuses parameters of another size, length or magic number', () => {
        const { parameters } = theirs;
        expect(set(startPair('DSA', bits - 64), 'DSAParameters', parameters)).to.equal(INVALID);
        const otherMagic = join(parameters.subarray(0, 4), bits > 1024 ? 'DSPM' : 'DPM2', parameters.subarray(8));
        for (const bad of [
          parameters.subarray(0, -1),
          join(dwords(parameters.length - 1), parameters.subarray(4)),
          otherMagic,
        ]) {
          expect(set(startPair('DSA', bits), 'DSAParameters', bad)).to.equal(INVALID);
        }
      });

      it('generates a seed and count from which OpenSSL gets the same primes', () => {
        const { seed, count, p, q } = dsaNumbers(exportKey(generatePair('DSA', bits), 'DSAPUBLICBLOB'));
        expect(dsaPrimesFromSeed(bits, seed)).to.eql({ p, q, count });
      });
    });
  }

  it('has 512 to 3072 bits in steps of 64', () => {
    expect(sign(generatePair('DSA', 512), ramp(20))).to.have.length(40);
    for (const bits of [448, 520, 3136])
      expect(cng.BCryptGenerateKeyPair(open('DSA'), w.out(), bits, 0)).to.equal(INVALID);
  });
});
