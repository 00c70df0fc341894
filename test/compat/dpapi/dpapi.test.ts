import { expect } from 'chai';
import '../../support/default-store.js';
import { protectData, unprotectData } from '../../../src/compat/dpapi/index.js';
import * as c from '../../../src/index.js';

const [DATA, ENTROPY] = [Buffer.from('secret'), Buffer.from('pepper')];

describe('wincrypt/dpapi', () => {
  it('writes what CryptUnprotectData opens, under the scope that is named in any case', () => {
    for (const [scope, number] of Object.entries({ CurrentUser: 0, LocalMachine: 1, localmachine: 1 })) {
      const [sealed, opened] = [protectData(DATA, ENTROPY, scope), {}];
      expect(c.CryptUnprotectData({ pbData: sealed }, null, { pbData: ENTROPY }, null, null, 0, opened)).to.equal(true);
      expect([opened.pbData, sealed.readUInt32LE(8)]).to.eql([DATA, number]);
    }
  });

  it('takes no bytes', () => {
    expect(unprotectData(protectData(new Uint8Array(0), null, 'CurrentUser'), null, 'CurrentUser')).to.have.length(0);
  });

  it("throws with Windows' code for the wrong entropy", () => {
    expect(() => unprotectData(protectData(DATA, ENTROPY, 'CurrentUser'), null, 'CurrentUser'))
      .to.throw(/^Encryption\/Decryption failed. Error code: 13\b/)
      .that.includes({ code: 'ERROR_INVALID_DATA', errno: 13 });
  });

  it('refuses what the addons refuse', () => {
    expect(() => protectData(DATA, null)).to.throw(RangeError);
    for (const args of [
      ['text', null, 'CurrentUser'],
      [DATA, 'text', 'CurrentUser'],
      [DATA, undefined, 'CurrentUser'],
      [DATA, null, 0],
    ]) {
      expect(() => protectData(...args)).to.throw(TypeError);
    }
  });
});
