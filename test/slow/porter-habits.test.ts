import { expect } from 'chai';
import { encrypt, identify } from '../../src/toolkit/simple/index.js';
import { misses } from '../toolkit/identify/accuracy.js';
import { HABITS, habitCase } from '../toolkit/identify/habits.js';

describe('identify and the habits of old programs', () => {
  for (const [cipher, pieceSize] of [
    ['rc4', undefined],
    ['rc4', 12_000_000],
    ['aes-128', undefined],
    ['aes-128', 3_000_001],
  ]) {
    it(`follows ${cipher} through a large file with ${pieceSize ?? 'no'} bytes in a piece`, () => {
      const text = Buffer.alloc(30_000_000, 'The parcel was delivered to the depot, and signed for.\r\n');
      const [{ recipe, notes }] = identify(encrypt(text, 'pw', { hash: 'md5', cipher, pieceSize }), {
        password: 'pw',
      }).matches;
      expect([recipe.pieceSize, notes]).to.deep.equal([pieceSize, []]);
    });
  }

  for (const [index, habit] of HABITS.entries()) {
    it(`finds ${habit}`, () =>
      expect(misses(3, index + 20, [24, 200], (random, lengths) => habitCase(random, lengths, habit))).to.deep.equal(
        [],
      ));
  }
});
