import { expect } from 'chai';
import { runSeed, TARGETS } from './targets.js';

describe('fuzzing, briefly', () => {
  for (const target of Object.keys(TARGETS)) {
    it(`finds nothing in ${target}`, () => {
      const inputs = Array.from({ length: 10 }, (_, seed) => runSeed(target, seed));
      expect(Math.min(...inputs)).to.be.above(0);
    });
  }
});
