import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../../src/index.js';
import { ramp, toHex } from '../../support/bytes.js';
import { ROOT } from '../../support/files.js';
import { replay } from './replay.mjs';

const api = c.createEmulator();
const encode = (bytes, flags, emulator = api) =>
  replay(emulator, { call: 'CryptBinaryToStringW', flags, hex: toHex(bytes) });
const decode = (text, flags) => replay(api, { call: 'CryptStringToBinaryA', flags, text });

describe('crypt32 against recorded Wine results', () => {
  const cases = JSON.parse(readFileSync(join(ROOT, 'fixtures/crypt32/wine.json'), 'utf8'));
  for (const call of new Set(cases.map((step) => step.call))) {
    it(`agrees on ${call}`, () => {
      for (const step of cases.filter((other) => other.call === call)) {
        expect(replay(api, step), JSON.stringify(step).slice(0, 150)).to.deep.equal(step.result);
      }
    });
  }
});

describe('CryptBinaryToString', () => {
  it('counts the terminator in a query and a failure, and not in a success', () => {
    const [size, buffer] = [c.out(6), Buffer.alloc(9, '#')];
    expect(api.CryptBinaryToStringA(Buffer.from('foo'), 3, c.CRYPT_STRING_BASE64, buffer, size)).to.equal(false);
    expect([api.GetLastError(), size.value, String(buffer)]).to.deep.equal([c.ERROR_MORE_DATA, 7, 'Zm9v\r\n###']);
    expect(api.CryptBinaryToStringA(Buffer.from('foo'), 3, c.CRYPT_STRING_BASE64, buffer, size)).to.equal(true);
    expect([size.value, String(buffer)]).to.deep.equal([6, 'Zm9v\r\n\0##']);
  });

  it('wraps base64 at 64 characters before a padded group too, where Wine does not', () => {
    expect(encode(Buffer.alloc(49), c.CRYPT_STRING_BASE64).text).to.equal(`${'A'.repeat(64)}\r\nAA==\r\n`);
  });

  it('writes no line end with NOCRLF and NOCR together, as documented, where Wine does', () => {
    expect(encode(Buffer.alloc(3), c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_NOCRLF | c.CRYPT_STRING_NOCR).text).to.equal(
      'AAAA',
    );
  });

  it('leaves in a short buffer, and in its length, what Windows does', () => {
    const short = (form, flags) => {
      const [size, buffer] = [c.out(4), Buffer.alloc(8, '#')];
      expect(api[`CryptBinaryToString${form}`](Buffer.from('foo'), 3, flags, buffer, size)).to.equal(false);
      return `${size.value} ${buffer.subarray(0, 4)}`;
    };
    const formats = [c.CRYPT_STRING_BASE64, c.CRYPT_STRING_HEX, c.CRYPT_STRING_HEXRAW];
    expect(formats.map((flags) => short('A', flags))).to.eql(['7 Zm9v', '4 ####', '4 66\0#']);
    expect(formats.map((flags) => short('W', flags))).to.eql(['7 ####', '4 ####', '4 ####']);
  });

  it("lays out addresses and characters in certutil's columns", () => {
    const first = '70 71 72 73 74 75 76 77  78 79 7a 7b 7c 7d 7e 7f';
    expect(encode(ramp(18, 0x70), c.CRYPT_STRING_HEXADDR).text).to.equal(`0000\t${first}\r\n0010\t80 81\r\n`);
    expect(encode(ramp(18, 0x70), c.CRYPT_STRING_HEXASCIIADDR).text).to.equal(
      `0000\t${first}   pqrstuvwxyz{|}~.\r\n0010\t${'80 81'.padEnd(first.length)}   ..\r\n`,
    );
  });

  it('lacks on Windows XP what Microsoft says it lacks', () => {
    const xp = c.createEmulator({ profile: 'winxp' });
    expect(encode(Buffer.from('foo'), c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_NOCRLF, xp).text).to.equal('Zm9v\r\n');
    expect(encode(Buffer.from('foo'), c.CRYPT_STRING_HEXRAW, xp)).to.deep.equal({ error: c.ERROR_INVALID_PARAMETER });
  });

  it('may write over its own input', () => {
    const buffer = Buffer.concat([ramp(60), Buffer.alloc(40)]);
    api.CryptBinaryToStringA(buffer, 60, c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_NOCRLF, buffer, c.out(100));
    expect(buffer.toString('latin1', 0, 80)).to.equal(ramp(60).toString('base64'));
  });
});

describe('CryptStringToBinary', () => {
  it('reads back every format, alone and through the ANY that covers it', () => {
    const covers = { 0: 6, 1: 7, 3: 3, 4: 8, 5: 5, 9: 9, 10: 8, 11: 8, 12: 8, 13: 13 };
    const bytes = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 70 }),
      fc.stringMatching(/^[0-9a ]{1,40}$/).map((text) => Buffer.from(text)),
    );
    fc.assert(
      fc.property(bytes, fc.constantFrom(...Object.entries(covers)), (data, [format, any]) => {
        const { text } = encode(data, Number(format));
        expect([decode(text, Number(format)).hex, decode(text, any).hex]).to.deep.equal([toHex(data), toHex(data)]);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('reports the format that an ANY found', () => {
    for (const format of [
      c.CRYPT_STRING_HEX,
      c.CRYPT_STRING_HEXASCII,
      c.CRYPT_STRING_HEXADDR,
      c.CRYPT_STRING_HEXASCIIADDR,
    ]) {
      expect(decode(encode(ramp(20, 0x67), format).text, c.CRYPT_STRING_HEX_ANY).used).to.equal(format);
    }
    expect(decode('!é', c.CRYPT_STRING_ANY)).to.include({ hex: '21e9', used: c.CRYPT_STRING_BINARY });
  });

  it('refuses text after the padding only when strict', () => {
    expect(decode('QQ==x', c.CRYPT_STRING_BASE64).hex).to.equal('41');
    expect(decode('QQ==x', c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_STRICT)).to.deep.equal({
      error: c.ERROR_INVALID_DATA,
    });
    expect(decode('QQ== \r\n', c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_STRICT).hex).to.equal('41');
  });

  it('leaves the hex that it read before a failure, and zeroes the other outputs, as Windows does', () => {
    const run = (text, room) => {
      const [target, size, skip, used] = [room ? Buffer.alloc(room, 0xcc) : null, c.out(room || 9), c.out(7), c.out(7)];
      expect(api.CryptStringToBinaryA(text, 0, c.CRYPT_STRING_HEX, target, size, skip, used)).to.equal(false);
      return [api.GetLastError(), target && toHex(target), size.value, skip.value + used.value];
    };
    expect(run('0102q', 3)).to.eql([c.ERROR_INVALID_DATA, '0102cc', 3, 0]);
    expect(run('010', 0)).to.eql([c.ERROR_INVALID_DATA, null, 0, 0]);
    expect(run('0102', 1)).to.eql([c.ERROR_MORE_DATA, '01', 1, 0]);
    expect(decode('AA==', c.CRYPT_STRING_BASE64 | c.CRYPT_STRING_NOCR)).to.eql({ error: c.ERROR_INVALID_DATA });
  });

  it('heeds both lengths', () => {
    const size = c.out(2);
    const run = (text, length, target) =>
      api.CryptStringToBinaryW(text, length, c.CRYPT_STRING_BASE64, target, size, null, null);
    expect([run('QUJD\0!', 0, Buffer.alloc(2)), api.GetLastError(), size.value]).to.deep.equal([
      false,
      c.ERROR_MORE_DATA,
      2,
    ]);
    expect([run('QUJD!', 3, null), size.value]).to.deep.equal([true, 2]);
    expect([run('QUJD', 5, null), api.GetLastError()]).to.deep.equal([false, c.ERROR_INVALID_PARAMETER]);
  });
});
