import { expect } from 'chai';
import fc from 'fast-check';
import {
  createInputDecoder,
  decodeTextFile,
  detectInput,
  InputFormatError,
  pemBlocks,
  readPastedBytes,
} from '../../../src/formats/text/index.js';

const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
const pairs = (data) => data.toString('hex').match(/../g);
const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('\n');
const base64 = (data) => data.toString('base64');
const rows = (data, row, width = 16) =>
  Array.from({ length: Math.ceil(data.length / width) }, (_, index) => {
    const part = data.subarray(width * index, width * (index + 1));
    return row((width * index).toString(16), pairs(part), part.toString('latin1').replace(/[^ -~]/g, '.'));
  }).join('\n');

const SPELLINGS = {
  base64: ['base64', base64],
  'wrapped base64': ['base64', (data) => `${wrap(base64(data), 30).replaceAll('\n', '  \n')}\n\n`],
  base64url: ['base64', (data) => data.toString('base64url')],
  'base64 in string literals': ['base64', (data) => `"${wrap(base64(data), 40).replaceAll('\n', '" +\n  "')}";`],
  'a declared base64 string': ['base64', (data) => `static const char *key =\n  "${base64(data)}";`],
  'a declared hex string': ['hex', (data) => `Dim data As String = "${data.toString('hex')}"`],
  'base64 in JSON': [
    'base64',
    (data) =>
      JSON.stringify(wrap(base64(data), 32).replaceAll('\n', '\r\n\t'))
        .replaceAll('+', '\\u002B')
        .replaceAll('/', '\\/'),
  ],
  'base64 in JSON in JSON': [
    'base64',
    (data) => JSON.stringify(`"${base64(data).replaceAll('+', '\\u002B')}"`).slice(1, -1),
  ],
  'base64 with the escapes of C': [
    'base64',
    (data) => `L"${base64(data).replaceAll('+', '\\053').replaceAll('=', '\\x3d')}\\0"`,
  ],
  'base64 in XML': [
    'base64',
    (data) =>
      wrap(base64(data), 32).replaceAll('\n', '&#xD;&#10;').replaceAll('+', '&#43;').replaceAll('/', '&amp;#x2F;'),
  ],
  'base64 in a URL': ['base64', (data) => encodeURIComponent(wrap(base64(data), 64))],
  'base64 in a URL in a URL': ['base64', (data) => encodeURIComponent(encodeURIComponent(base64(data)))],
  'base64 with spaces for line ends': ['base64', (data) => wrap(base64(data), 64).replaceAll('\n', ' ')],
  'hex in JSON': ['hex', (data) => JSON.stringify(wrap(data.toString('hex'), 32))],
  'hex in a URL': ['hex', (data) => encodeURIComponent(pairs(data).join(':'))],
  'an array in JSON': ['c-array', (data) => JSON.stringify(`{\n\t0x${pairs(data).join(',\n\t0x')}\n}`)],
  'wide xxd': [
    'hexdump',
    (data) =>
      rows(data, (at, bytes, text) => `${at.padStart(8, '0')}: ${bytes.join('').replace(/..../g, '$& ')} ${text}`, 32),
  ],
  'a dump with 0x addresses': [
    'hexdump',
    (data) => rows(data, (at, bytes, text) => `0x${at.padStart(8, '0')}  ${bytes.join(' ')}  ${text}`, 8),
  ],
  "a debugger's memory": [
    'hexdump',
    (data) =>
      rows(
        data,
        (at, bytes, text) =>
          `00007ff6\`1${at.padStart(7, '0')}  ${bytes.join(' ').replace(/^(.{23}) /, '$1-')}  ${text}`,
      ),
  ],
  'base64 with its NUL': ['base64', (data) => `${base64(data)}\n\0`],
  'hex wrapped at an odd column': ['hex', (data) => wrap(data.toString('hex'), 75)],
  'hex with spaces': ['hex', (data) => pairs(data).join(' ')],
  'hex with colons': ['hex', (data) => wrap(pairs(data).join(':'), 45).replaceAll('\n', '\n    ')],
  'hex with dashes': ['hex', (data) => pairs(data).join('-').toUpperCase()],
  'a SQL literal': ['hex', (data) => `0x${data.toString('hex')}`],
  'a C string': ['hex', (data) => `"\\x${pairs(data).join('\\x')}"`],
  'a C array': [
    'c-array',
    (data) =>
      `/* {1, 2} */\nBYTE key2[${data.length}] = { // 7\n0x${pairs(data).join(', 0x')}, /* 9 */\n};\nint n = 3;`,
  ],
  'a C# array': ['c-array', (data) => `byte[] key = new byte[] { ${data.join(', ')} };`],
  'a Java array': ['c-array', (data) => `{ ${[...new Int8Array(data)].map((value) => `(byte) ${value}`).join(',')} }`],
  'a JavaScript array': ['c-array', (data) => `Buffer.from([${data.join(',')}])`],
  'a Visual Basic array': ['c-array', (data) => `Dim key() As Byte = {&H${pairs(data).join(', &H')}}`],
  'a Pascal array': ['c-array', (data) => `Key: array[0..9] of Byte = ($${pairs(data).join(', $')});`],
  xxd: [
    'hexdump',
    (data) =>
      rows(
        data,
        (at, bytes, text) =>
          `${at.padStart(8, '0')}: ${wrap(bytes.join(''), 4).replaceAll('\n', ' ').padEnd(39)}  ${text}`,
      ),
  ],
  certutil: [
    'hexdump',
    (data) => rows(data, (at, bytes, text) => `${at.padStart(4, '0')}\t${bytes.join(' ').padEnd(48)}   ${text}`),
  ],
  PEM: ['pem', (data) => `Voilà: {1, 2}\n-----BEGIN DATA-----\n${wrap(base64(data), 64)}\n-----END DATA-----\nBye`],
};

const SAVINGS = {
  plain: (text) => Buffer.from(text),
  'BOM and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  ANSI: (text) => Buffer.from(text, 'latin1'),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'unmarked UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'unmarked UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

const data = fc
  .uint8Array({ minLength: 16, maxLength: 150 })
  .map((bytes) => Buffer.concat([Buffer.from('fbe3a7', 'hex'), bytes.map((byte, index) => byte ^ (index * 73))]));

describe('pasted bytes', () => {
  for (const [name, [format, spell]] of Object.entries(SPELLINGS)) {
    it(`reads ${name}, however it is saved and cut into pieces`, () => {
      const saving = fc.constantFrom(...Object.values(SAVINGS));
      fc.assert(
        fc.property(data, saving, fc.integer({ min: 1, max: 40 }), (bytes, save, size) => {
          const file = save(spell(bytes));
          const whole = readPastedBytes(file);
          expect([whole.format, hexOf(whole.bytes)]).to.deep.equal([format, hexOf(bytes)]);
          const decoder = createInputDecoder(whole);
          const parts = [];
          for (let at = 0; at < file.length; at += size) parts.push(decoder.update(file.subarray(at, at + size)));
          expect(hexOf(Buffer.concat([...parts, decoder.final()]))).to.equal(hexOf(bytes));
        }),
        { seed: 1, numRuns: 25 },
      );
    });

    it(`detects ${name} from the first part of a long file`, () => {
      const long = Buffer.from(Array.from({ length: 70_000 }, (_, index) => (index * index) >> 3));
      const head = Buffer.from(spell(long)).subarray(0, 5001);
      expect(detectInput(head, { complete: false }).format).to.equal(format);
    });
  }

  it('leaves binary alone, even after what looks like a byte-order mark', () => {
    fc.assert(
      fc.property(data, fc.constantFrom('', 'fffe', 'feff', 'efbbbf'), (bytes, mark) => {
        const file = Buffer.concat([Buffer.from(mark, 'hex'), bytes]);
        expect(readPastedBytes(file)).to.include({ format: 'raw', bytes: file });
      }),
      { seed: 2 },
    );
  });

  it('says when text is both hex and base64, and obeys a named format', () => {
    const text = '00112233445566778899aabbccddeeff';
    expect(readPastedBytes(text)).to.deep.include({ format: 'hex', alternatives: ['base64'] });
    expect(readPastedBytes(text).note).to.contain('ambiguous').and.contain('--input-format base64');
    expect(hexOf(readPastedBytes(text, 'B64').bytes)).to.equal(hexOf(Buffer.from(text, 'base64')));
    expect(readPastedBytes(text, 'binary').bytes).to.have.length(32);
    expect(readPastedBytes('10, 20, 30, 40, 50').alternatives).to.deep.equal(['c-array']);
    expect(readPastedBytes('0x10, 0x20, 0x30').note).to.equal(undefined);
    expect(readPastedBytes('Zm9v').alternatives).to.deep.equal(['raw']);
  });

  it('is sure of long hex', () => {
    expect(readPastedBytes('0011223344556677'.repeat(3))).to.deep.include({ alternatives: [], note: undefined });
  });

  it('tells the text of a dump from more bytes', () => {
    expect(hexOf(readPastedBytes('00000000: 6162 3132  ab12').bytes)).to.equal('61623132');
    expect(hexOf(readPastedBytes('00000000  61 62  31 32').bytes)).to.equal('61623132');
  });

  it('says when the first line of base64 could be a title', () => {
    const lines = wrap(base64(Buffer.alloc(90, 'xyz')), 64);
    expect(readPastedBytes(`The old data\n${lines}`).note)
      .to.contain('title')
      .and.contain('--input-format');
    expect(readPastedBytes(lines).note).to.equal(undefined);
  });

  it('reads prose as raw bytes, and says so', () => {
    const reading = readPastedBytes('The quick brown fox jumps over the lazy dog');
    expect(reading.format).to.equal('raw');
    expect(reading.note).to.contain('--input-format');
  });

  for (const [text, message] of [
    ['00112233445566778899\naabbccddeeffO0', "hex: on line 2, 'O' does not belong"],
    ['00112233445566778899aabbccddeeff0', 'number of digits is odd'],
    ['VGhlIHF1aWNrIGJyb3duIGZveCBq\ndW1w?yBvdmVy', "base64: on line 2, '?'"],
    ['{ 0x01, 0x02,\n0x103 }', 'on line 2, a number does not fit'],
    ['{ 0x01, 0x02,', "closing '}' is missing"],
    ['a = { 0x01, 0x02 }; b = { 0x03 };', 'a second array'],
    ['-----BEGIN X-----\nAAAA\n', 'END line is missing'],
    ['-----BEGIN X-----\nAAAA\n-----END X-----\n-----BEGIN X-----', 'on line 4, a second block'],
    ['00000000: 01020341 04050607  A.......', 'other than single bytes'],
    ['00000000  00 01 02 03  zz 05 06 07', 'other than single bytes'],
    ['VGhlIHF1aWNrIGJyb3duIGZveCBq\\qdW1wcyBvdmVy', "'\\' does not belong"],
    ['data=VGhlIHF1aWNrIGJyb3duIGZveCBq', "before an '='"],
    ['key=VGhlIHF1aWNrIGJyb3duIGZveCBq', "goes on after an '='"],
    ['VGhlIHF1aWNrIGJyb3duI ZveCBqdW1wcyBvdmVy', "may stand for '+'"],
    ['VGhlIHF1aWNrIGJyb3duIGZveCBqdW1wcyBvdmV', 'middle of a byte'],
    ['VGhlIHF1aWNr+GJyb3duIGZveCBq-W1wcyBvdmVy', 'are mixed'],
    ["b'\\x9c\\x01\\x02\\x03\\x04\\x05ab\\x06\\x07\\x08'", 'only some of the bytes'],
    ["b'\\x9c\\x01\\x02\\x03\\x04\\x05\\n\\x06\\x07\\x08'", 'only some of the bytes'],
    ['00000000  00 01\n00000010  02', 'address that comes next'],
  ]) {
    it(`refuses damaged text: ${message}`, () => {
      expect(() => readPastedBytes(text)).to.throw(InputFormatError, message);
    });
  }

  it('throws nothing but its own error', () => {
    const pieces = fc.constantFrom(
      ...'0 1 f x 0x , { } [ ( ) /* */ // " \\ = - : 0000\t \n'.split(' '),
      ' ',
      '-----BEGIN A-----',
      '-----END ',
    );
    const formats = fc.constantFrom('auto', 'hex', 'base64', 'c-array', 'hexdump', 'pem');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 30 }), formats, (parts, format) => {
        try {
          readPastedBytes(parts.join(''), format);
        } catch (error) {
          expect(error).to.be.instanceOf(InputFormatError);
        }
      }),
      { seed: 3, numRuns: 2000 },
    );
  });
});

describe('text files', () => {
  for (const [name, save] of Object.entries(SAVINGS)) {
    it(`decodes ${name}`, () => expect(decodeTextFile(save('pässword\nline 2\n'))).to.equal('pässword\nline 2\n'));
  }

  it('finds PEM blocks in a quoted mail and in JSON', () => {
    const text =
      '> -----BEGIN A-----\n> AAEC\n> -----END A-----\n{"k": "-----BEGIN B-----\\nAwQF\\n-----END B-----\\n"}';
    expect(pemBlocks(text).map(({ label, body, line }) => [label, body.trim(), line])).to.deep.equal([
      ['A', 'AAEC', 1],
      ['B', 'AwQF', 4],
    ]);
  });
});
