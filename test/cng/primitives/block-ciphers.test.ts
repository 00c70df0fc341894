import { createCipheriv } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import forge from 'node-forge';
import { BLOCK_CIPHERS } from '../../../src/cng/primitives/ciphers.js';
import { fromHex, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { awkwardSize, cut, KNOWN, LEGACY, noise, overlapping, QUICK } from './support.js';

const plaintext = noise(140_000);

// Our name, the key's size, OpenSSL's name, and the modes that it has under that name.
const PAIRS = [
  ['RC2', 16, 'rc2', ['ecb', 'cbc', 'cfb']],
  ['DES', 8, 'des', ['ecb', 'cbc', 'cfb8', 'cfb']],
  ['3DES_112', 16, 'des-ede', ['ecb', 'cbc', 'cfb']],
  ['3DES', 24, 'des-ede3', ['ecb', 'cbc', 'cfb8', 'cfb']],
  ['AES', 16, 'aes-128', ['ecb', 'cbc', 'cfb8', 'cfb']],
  ['AES', 24, 'aes-192', ['cbc']],
  ['AES', 32, 'aes-256', ['cbc']],
] as const;

function once(cipher, direction, mode, iv, input) {
  const output = Buffer.alloc(input.length);
  cipher[direction](mode, new Uint8Array(iv), input, output);
  return output;
}

describe('block ciphers', () => {
  for (const known of KNOWN.blockCiphers) {
    it(`${known.cipher} in ${known.mode} gives ${known.ciphertext.slice(0, 8)} as in ${known.origin}`, () => {
      const cipher = BLOCK_CIPHERS[known.cipher].create(fromHex(known.key), known.effectiveBits);
      const apply = (direction, input) => toHex(once(cipher, direction, known.mode, fromHex(known.iv), fromHex(input)));
      expect(apply('encrypt', known.plaintext)).to.equal(known.ciphertext);
      expect(apply('decrypt', known.ciphertext)).to.equal(known.plaintext);
    });
  }

  for (const [name, keySize, theirName, modes] of PAIRS) {
    for (const mode of modes) {
      describe(`${theirName}-${mode}`, () => {
        const { blockSize, create } = BLOCK_CIPHERS[name];
        const [key, iv] = [noise(keySize, 'key'), noise(blockSize, 'iv')];
        const unit = mode === 'cfb8' ? 1 : blockSize;
        const runs = { ...QUICK, numRuns: mode === 'cfb8' ? 6 : 25 };
        const directions = fc.constantFrom('encrypt', 'decrypt');
        let texts: Record<string, Buffer[]>;

        needs('openssl');
        before(() => {
          const keying = ['-K', toHex(key), ...(mode === 'ecb' ? [] : ['-iv', toHex(iv)])];
          const ciphertext = openssl(['enc', ...LEGACY, `-${theirName}-${mode}`, '-nopad', ...keying], plaintext);
          texts = { encrypt: [plaintext, ciphertext], decrypt: [ciphertext, plaintext] };
        });

        it('agrees with OpenSSL at every short length, with one object and the IV reset', () => {
          const cipher = create(key);
          for (let length = 0; length <= 26 * unit; length += unit) {
            for (const [direction, [input, expected]] of Object.entries(texts)) {
              const output = once(cipher, direction, mode, iv, input.subarray(0, length));
              expect(toHex(output)).to.equal(expected.toString('hex', 0, length));
            }
          }
        });

        it('carries the IV from piece to piece, even between objects', () => {
          fc.assert(
            fc.property(directions, fc.array(awkwardSize, { maxLength: 4 }), fc.boolean(), (direction, sizes, two) => {
              const ciphers = [create(key), create(key)];
              const register = new Uint8Array(iv);
              const data = Buffer.from(texts[direction][0]);
              cut(data, sizes, unit).forEach((piece, index) => {
                ciphers[two ? index % 2 : 0][direction](mode, register, piece, piece);
              });
              expect(data.equals(texts[direction][1])).to.equal(true);
              expect(toHex(register)).to.equal(toHex(mode === 'ecb' ? iv : texts.decrypt[0].subarray(-blockSize)));
            }),
            runs,
          );
        });

        it('takes unaligned and overlapping views, and writes only the output', () => {
          const cipher = create(key);
          fc.assert(
            fc.property(directions, awkwardSize, fc.integer({ min: -150, max: 150 }), (direction, size, shift) => {
              const [input, expected] = texts[direction].map((text) => text.subarray(0, size - (size % unit)));
              const [ours, wanted] = [overlapping(input, shift), overlapping(input, shift)];
              cipher[direction](mode, new Uint8Array(iv), ours.source, ours.target);
              wanted.target.set(expected);
              expect(ours.memory.equals(wanted.memory)).to.equal(true);
            }),
            runs,
          );
        });
      });
    }
  }

  it('RC2 agrees with node-forge on keys and effective sizes up to the largest', () => {
    const input = plaintext.subarray(0, 88);
    const iv = noise(8, 'iv');
    // node-forge is right only for whole bytes of effective key; RFC 2268 covers the others.
    const keying = fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 128, size: 'max' }),
      fc.integer({ min: 1, max: 128 }),
    );
    fc.assert(
      fc.property(keying, ([key, effectiveBytes]) => {
        const theirs = forge.rc2.createEncryptionCipher(Buffer.from(key).toString('binary'), 8 * effectiveBytes);
        theirs.start(iv.toString('binary'));
        theirs.update(forge.util.createBuffer(input.toString('binary')));
        const expected = fromHex(theirs.output.toHex());
        const cipher = BLOCK_CIPHERS.RC2.create(key, 8 * effectiveBytes);
        expect(once(cipher, 'encrypt', 'cbc', iv, input)).to.deep.equal(expected);
        expect(once(cipher, 'decrypt', 'cbc', iv, expected)).to.deep.equal(input);
      }),
      { ...QUICK, examples: [[[noise(128), 128]], [[noise(128), 1]], [[noise(1), 128]]] },
    );
  });

  it('RC2 in cfb8 is the mode of FIPS 81 over its ECB', () => {
    const cipher = BLOCK_CIPHERS.RC2.create(noise(5, 'key'));
    const iv = noise(8, 'iv');
    const stream = Buffer.concat([iv, plaintext.subarray(0, 30)]);
    for (let at = 0; at < 30; at++)
      stream[at + 8] ^= once(cipher, 'encrypt', 'ecb', iv, stream.subarray(at, at + 8))[0];
    expect(once(cipher, 'encrypt', 'cfb8', iv, plaintext.subarray(0, 30))).to.deep.equal(stream.subarray(8));
    expect(once(cipher, 'decrypt', 'cfb8', iv, stream.subarray(8))).to.deep.equal(plaintext.subarray(0, 30));
  });

  it('DES ignores parity and takes weak keys, and triple DES takes equal ones', () => {
    const input = plaintext.subarray(0, 64);
    const weak = ['0000000000000000', 'ffffffffffffffff', 'e0e0e0e0f1f1f1f1', '01fe01fe01fe01fe'].map(fromHex);
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 8, maxLength: 8 }), (key) => {
        const tripled = Buffer.concat([key, key, key]);
        const expected = createCipheriv('des-ede3', tripled, null).update(input);
        const ciphers = [
          BLOCK_CIPHERS.DES.create(key.map((byte) => byte ^ 1)),
          BLOCK_CIPHERS['3DES_112'].create(tripled.subarray(8)),
          BLOCK_CIPHERS['3DES'].create(tripled),
        ];
        for (const cipher of ciphers) expect(once(cipher, 'encrypt', 'ecb', [], input)).to.deep.equal(expected);
      }),
      { ...QUICK, examples: weak.map((key) => [key]) },
    );
  });

  it('refuses key sizes that a kernel cannot take', () => {
    for (const [size, bits] of [
      [0, 64],
      [129, 64],
      [16, 0],
      [16, 1025],
      [16, Number.NaN],
    ]) {
      expect(() => BLOCK_CIPHERS.RC2.create(noise(size), bits)).to.throw(RangeError);
    }
    for (const size of [0, 7, 32]) expect(() => BLOCK_CIPHERS.DES.create(noise(size))).to.throw(RangeError);
  });

  for (const [name, keySize] of PAIRS) {
    it(`${name} with ${keySize} bytes copies its key, and is of no use once wiped`, () => {
      const { blockSize, create } = BLOCK_CIPHERS[name];
      const block = noise(blockSize);
      const key = noise(keySize, 'key');
      const cipher = create(key);
      const expected = once(create(key), 'encrypt', 'cbc', block, block);
      key.fill(0);
      expect(once(cipher, 'encrypt', 'cbc', block, block)).to.deep.equal(expected);
      cipher.wipe();
      cipher.wipe();
      expect(() => once(cipher, 'encrypt', 'cbc', block, block)).to.throw('wiped');
    });
  }

  it("AES leaves the length of the program's stack traces alone", () => {
    const before = Error.stackTraceLimit;
    once(BLOCK_CIPHERS.AES.create(noise(16)), 'encrypt', 'ecb', [], noise(16));
    expect(Error.stackTraceLimit).to.equal(before);
  });
});
