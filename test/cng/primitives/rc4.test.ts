import { expect } from 'chai';
import fc from 'fast-check';
import { createRc4 } from '../../../src/cng/primitives/ciphers.js';
import { fromHex, toHex } from '../../support/bytes.js';
import { openssl, run } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { awkwardSize, cut, KNOWN, LEGACY, noise, overlapping, QUICK } from './support.js';

function keyStream(cipher, length) {
  const stream = new Uint8Array(length);
  cipher.apply(stream, stream);
  return toHex(stream);
}

describe('RC4', () => {
  const key = noise(16, 'key');
  const plaintext = noise(140_000);
  let ciphertext: Buffer;

  needs('openssl');
  before(() => {
    ciphertext = openssl(['enc', ...LEGACY, '-rc4', '-K', toHex(key)], plaintext);
  });

  for (const known of KNOWN.rc4) {
    it(`with ${4 * known.key.length} bits is as in ${known.origin}`, () => {
      expect(keyStream(createRc4(fromHex(known.key)), known.stream.length / 2)).to.equal(known.stream);
    });
  }

  it('agrees with OpenSSL for every size of key, and refuses others', () => {
    const longest = noise(256, 'key');
    const script = `const key = require('node:fs').readFileSync(0);
      for (let size = 1; size <= 256; size++) {
        console.log(require('node:crypto').createCipheriv('rc4', key.subarray(0, size), null).update(Buffer.alloc(16)).toString('hex'));
      }`;
    const { stdout } = run(process.execPath, ['--openssl-legacy-provider', '-e', script], { input: longest });
    const ours = Array.from(longest, (_, index) => keyStream(createRc4(longest.subarray(0, index + 1)), 16));
    expect(ours).to.deep.equal(stdout.trim().split('\n'));
    for (const size of [0, 257]) expect(() => createRc4(noise(size))).to.throw(RangeError);
  });

  it('goes on from piece to piece, in a clone as well', () => {
    fc.assert(
      fc.property(fc.array(awkwardSize, { maxLength: 4 }), (sizes) => {
        const data = Buffer.from(plaintext);
        let cipher = createRc4(key);
        for (const piece of cut(data, sizes)) {
          cipher.apply(piece, piece);
          const original = cipher;
          cipher = original.clone();
          keyStream(original, 5);
          original.wipe();
        }
        expect(data.equals(ciphertext)).to.equal(true);
      }),
      QUICK,
    );
  });

  it('takes unaligned and overlapping views, and writes only the output', () => {
    fc.assert(
      fc.property(awkwardSize, fc.integer({ min: -150, max: 150 }), (size, shift) => {
        const [ours, wanted] = [0, 1].map(() => overlapping(plaintext.subarray(0, size), shift));
        createRc4(key).apply(ours.source, ours.target);
        wanted.target.set(ciphertext.subarray(0, size));
        expect(ours.memory.equals(wanted.memory)).to.equal(true);
      }),
      QUICK,
    );
  });

  it('is of no use once wiped', () => {
    const cipher = createRc4(key);
    cipher.wipe();
    cipher.wipe();
    expect(() => keyStream(cipher, 1)).to.throw('wiped');
  });
});
