import { expect } from 'chai';
import { decodeCodePage, encodeCharacter } from '../../../src/formats/text/code-pages.js';
import { fromHex, toHex } from '../../support/bytes.js';

// From WideCharToMultiByte under Wine. test/wine/code-pages.test.ts compares every character.
const CODES = [
  ['cp950', '十', 'a451'],
  ['cp950', '═', 'f9f9'],
  ['cp950', '\ue000', 'fa40'],
  ['cp949', '똠', '8c63'],
  ['cp932', '\ue757', 'f9fc'],
  ['cp1251', '\x98', '98'],
  ['cp1253', '\uf8f9', 'aa'],
];

describe('code pages', () => {
  for (const [page, character, hex] of CODES) {
    it(`has ${hex} in ${page}`, () => {
      expect(toHex(encodeCharacter(character, page))).to.equal(hex);
      expect(decodeCodePage(fromHex(hex), page)).to.equal(character);
    });
  }

  it('uses no look-alike and no question mark', () => {
    for (const character of '¥é\ufffd') expect(encodeCharacter(character, 'cp932')).to.equal(undefined);
  });
});
