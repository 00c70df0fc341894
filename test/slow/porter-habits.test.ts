import { expect } from 'chai';
import { misses } from '../toolkit/identify/accuracy.js';
import { HABITS, habitCase } from '../toolkit/identify/habits.js';

describe('identify and the habits of old programs', () => {
  for (const [index, habit] of HABITS.entries()) {
    it(`finds ${habit}`, () =>
      expect(misses(3, index + 20, [24, 200], (random, lengths) => habitCase(random, lengths, habit))).to.deep.equal(
        [],
      ));
  }
});
