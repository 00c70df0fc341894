// Encodings are those of X.690.
import { expect } from 'chai';
import fc from 'fast-check';
import { Der, MAX_ELEMENTS } from '../../../src/formats/asn1/der.js';
import { decodeTime } from '../../../src/formats/asn1/time.js';
import * as c from '../../../src/win32/constants/errors.js';
import { Failure } from '../../../src/win32/failure.js';
import { fromFileTime } from '../../../src/win32/filetime.js';
import { fromHex, toHex } from '../../support/bytes.js';

const parse = (hex: string) => Der.parse(fromHex(hex));
const walk = (element: Der) =>
  element.tag & 0x20 ? element.items(0, Infinity, element.tag).map(walk) : element.content;
const failsWith = (read, code) => expect(read).to.throw(Failure).with.property('code', code);

describe('Der', () => {
  it('keeps the bytes of BER, and joins the pieces of a string', () => {
    const [string, long, high] = parse('3080 2480 040161 2403 040162 0000 02810105 9f8101 00 0000 ffff').items();
    expect([toHex(string.raw), String(string.view()), toHex(long.raw), long.dword(), high.raw.length]).to.eql([
      '248004016124030401620000',
      'ab',
      '02810105',
      5,
      4,
    ]);
  });

  it('names what is wrong', () => {
    for (const hex of ['', '30', '3081', '300200', '3080', '30800500', '3003 020201'])
      failsWith(() => walk(parse(hex)), c.CRYPT_E_ASN1_EOD);
    for (const hex of ['0480', '3080'.repeat(40) + '0000'.repeat(40)])
      failsWith(() => walk(parse(hex)), c.CRYPT_E_ASN1_CORRUPT);
    failsWith(() => parse('04850000000000'), c.CRYPT_E_ASN1_LARGE);
    failsWith(() => parse('060181').oid(), c.CRYPT_E_ASN1_CORRUPT);
  });

  it('counts the elements that are opened, and no others', () => {
    const many = Der.of(0x30, Buffer.alloc(2 * MAX_ELEMENTS, fromHex('0500')));
    expect(Der.sequence(many, many).items()).to.have.length(2);
    failsWith(() => many.items(), c.CRYPT_E_ASN1_LARGE);
  });

  it('has object identifiers with arcs of any size', () => {
    const known = {
      '2.999.3': '0603883703',
      '2.25.329800735698586629295641978511506172918': '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776',
    };
    for (const [dotted, hex] of Object.entries(known))
      expect([toHex(Der.oid(dotted).raw), parse(hex).oid()]).to.eql([hex, dotted]);
  });

  it('reads times with zones and fractions, and refuses a day that there is not', () => {
    const read = (tag, text) => new Date(fromFileTime(decodeTime(Der.of(tag, Buffer.from(text))))).toISOString();
    expect([read(0x17, '4912312359Z'), read(0x17, '500101000000-0130'), read(0x18, '20000229120000.25Z')]).to.eql([
      '2049-12-31T23:59:00.000Z',
      '1950-01-01T01:30:00.000Z',
      '2000-02-29T12:00:00.250Z',
    ]);
    for (const text of ['010229000000Z', '011301000000Z', '010101240000Z', '0101'])
      failsWith(() => read(0x17, text), c.CRYPT_E_ASN1_CORRUPT);
  });

  it('answers any bytes with elements or a Failure', () => {
    const bytes = fc.array(fc.constantFrom(0, 1, 2, 4, 0x1f, 0x24, 0x30, 0x80, 0x81, 0xff), { maxLength: 12 });
    const property = fc.property(bytes, (list) => {
      try {
        walk(Der.parse(Uint8Array.of(0x30, 0x80, ...list, 0, 0)));
      } catch (error) {
        expect(error).to.be.instanceOf(Failure);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
