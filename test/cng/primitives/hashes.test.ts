import { createHash } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import { findHash, HASHES } from '../../../src/cng/primitives/hashes.js';
import { toHex } from '../../support/bytes.js';
import { openssl, run } from '../../support/files.js';
import { itWithOpenssl } from '../support.js';
import { awkwardSize, cut, KNOWN, LEGACY, noise, QUICK } from './support.js';

const data = noise(140_000);

describe('hashes', () => {
  for (const { origin, hash, text, digest } of KNOWN.hashes) {
    it(`${hash} of ${text.length} bytes is as in ${origin}`, () => {
      expect(toHex(HASHES[hash].digest(Buffer.from(text)))).to.equal(digest);
    });
  }

  it('MD2 of a megabyte is what Wine 8.0 gives', () => {
    const input = new Uint8Array(2 ** 20).map((_, index) => index % 251);
    expect(toHex(HASHES.MD2.digest(input))).to.equal('402c6c949a05f64e156257dd6b2de513');
  });

  itWithOpenssl('MD4 agrees with OpenSSL wherever the padding falls', () => {
    for (const length of [55, 56, 63, 64, 65, 119, 120, 16383, 16384, 16385, data.length]) {
      const input = data.subarray(0, length);
      expect(toHex(HASHES.MD4.digest(input))).to.equal(toHex(openssl(['dgst', ...LEGACY, '-md4', '-binary'], input)));
    }
  });

  it('MD4 counts past 2^32 bits', () => {
    const script = `const hash = require('node:crypto').createHash('md4'), piece = Buffer.alloc(2 ** 20);
      for (let count = 0; count < 513; count++) hash.update(piece);
      process.stdout.write(hash.digest('hex'));`;
    const hasher = HASHES.MD4.create();
    const piece = new Uint8Array(2 ** 20);
    for (let count = 0; count < 513; count++) hasher.update(piece);
    expect(toHex(hasher.digest())).to.equal(run(process.execPath, ['--openssl-legacy-provider', '-e', script]).stdout);
  });

  it('finds a hash by its exact name only', () => {
    expect(findHash('SHA256')).to.equal(HASHES.SHA256);
    for (const name of ['sha256', 'SHA-256', 'toString', '']) expect(findHash(name)).to.equal(undefined);
  });

  for (const algorithm of Object.values(HASHES)) {
    const { name } = algorithm;
    // The tests above tie MD2 and MD4 in one piece to the outside.
    const reference = (input) =>
      toHex(name === 'MD2' || name === 'MD4' ? algorithm.digest(input) : createHash(name).update(input).digest());

    describe(name, () => {
      itWithOpenssl("has OpenSSL's object identifier and its stated size", () => {
        const parsed = openssl(['asn1parse', '-inform', 'DER'], algorithm.oid).toString();
        expect(parsed.trim().split(':').at(-1)).to.equal(name.toLowerCase());
        expect(algorithm.digest()).to.have.length(algorithm.digestSize);
      });

      it('gives the same however the input is cut, and a clone goes its own way', () => {
        const sizes = fc.array(awkwardSize, { maxLength: 4 });
        fc.assert(
          fc.property(sizes, fc.nat(7), (pieceSizes, offset) => {
            const input = data.subarray(offset, offset + pieceSizes.reduce((a, b) => a + b, 0));
            const hasher = algorithm.create();
            for (const piece of cut(input, pieceSizes)) hasher.update(piece);
            const clone = hasher.clone();
            hasher.update(data.subarray(0, 3));
            expect(toHex(hasher.digest())).to.equal(reference(Buffer.concat([input, data.subarray(0, 3)])));
            expect(toHex(clone.digest())).to.equal(reference(input));
          }),
          { ...QUICK, numRuns: name === 'MD2' ? 15 : 40 },
        );
      });

      it('keeps no reference to its input', () => {
        const input = noise(20);
        const hasher = algorithm.create();
        hasher.update(input);
        input.fill(0);
        expect(toHex(hasher.digest())).to.equal(reference(noise(20)));
      });

      it('can be wiped twice without harm to others, and is then of no use', () => {
        const wiped = algorithm.create();
        wiped.update(data.subarray(0, 600));
        wiped.wipe();
        const [first, second] = [algorithm.create(), algorithm.create()];
        first.update(data.subarray(0, 9));
        wiped.wipe();
        expect(() => wiped.update(data.subarray(0, 1))).to.throw('wiped');
        expect(() => wiped.digest()).to.throw('wiped');
        expect(toHex(second.digest())).to.equal(reference(data.subarray(0, 0)));
        expect(toHex(first.digest())).to.equal(reference(data.subarray(0, 9)));
      });
    });
  }
});
