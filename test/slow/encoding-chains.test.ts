import { expect } from 'chai';
import { surprises } from '../crypt32/chains/seeded.js';
import { needs } from '../support/tools.js';

describe('1,000 seeded chains', () => {
  needs('openssl');
  it('get the verdict of openssl verify, and the status of their defect', () => expect(surprises(1000)).to.eql([]));
});
