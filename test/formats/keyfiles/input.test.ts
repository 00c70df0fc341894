import { expect } from 'chai';
import fc from 'fast-check';
import { Der } from '../../../src/formats/asn1/der.js';
import {
  convertKey,
  inspectKey,
  KEY_FORMATS,
  KeyFileError,
  readKey,
  writeKey,
} from '../../../src/formats/keyfiles/index.js';
import { fromHex } from '../../support/bytes.js';
import { expectRefusal, expectSameKey, fixture, pair } from './support.js';

const rsa = pair('rsa');
const PASSWORD = { password: 'secret' };
const pem = String(fixture('rsa.pem'));
const xml = String(writeKey(rsa.private, 'xml'));
const jwk = rsa.private.export({ format: 'jwk' });
const wrapped = (bytes) => bytes.toString('base64').replace(/.{1,76}/g, '$&\n');
const pairs = (bytes) => bytes.toString('hex').match(/../g);

const TEXTS = {
  'PEM under other text': `Bag Attributes\n    friendlyName: clé\n${pem}`,
  'PEM on one line': pem.replaceAll('\n', ' '),
  'indented PEM with blanks at the line ends': pem.replace(/.+/g, '    $&  '),
  'PEM in a quoted mail': pem.replace(/.+/g, '> $&'),
  'PEM in JSON': JSON.stringify({ private_key: pem }),
  'PEM in C string literals': `const char *key =\n${pem.replace(/.+/g, '  "$&\\n"')};`,
  'PEM in joined C# strings': `var key = ${pem.trim().replace(/.+/g, '"$&\\r\\n" +')} "";`,
  'PEM as base64': wrapped(Buffer.from(pem)),
  'a certificate and its key': `${fixture('rsa.crt')}${pem}`,
  'a blob as certutil encodes it': `-----BEGIN CERTIFICATE-----\n${wrapped(fixture('rsa.blob'))}-----END CERTIFICATE-----\n`,
  'indented XML': `<?xml version="1.0" encoding="utf-16"?>\n<!-- <P>AA==</P> -->\n${xml.replace(/(<\/\w+>)/g, '$1\n  ')}`,
  'XML with a prefix': xml.replace(/<(\/?)/g, '<$1ds:').replace('Value>', 'Value xmlns:ds="x">'),
  'XML in a setting': `<add key="k" value="${xml.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}" />`,
  'a JWK set': JSON.stringify({ keys: [jwk] }, null, 2),
  ...Object.fromEntries(
    ['rsa.blob', 'rsa.pvk', 'rsa-rc2-40.pfx'].flatMap((name) => [
      [`${name} as base64`, wrapped(fixture(name))],
      [`${name} as plain hex`, pairs(fixture(name)).join('')],
      [`${name} as hex with colons`, pairs(fixture(name)).join(':')],
      [`${name} as a C array`, `static const BYTE key[] = {\n0x${pairs(fixture(name)).join(', 0x')}\n};\n`],
    ]),
  ),
};

describe('reading key files', () => {
  for (const [name, text] of Object.entries(TEXTS)) {
    it(`reads ${name}, also with CRLF and a BOM or as UTF-16`, () => {
      const windows = text.replaceAll('\n', '\r\n');
      for (const file of [
        text,
        Buffer.from(`\ufeff${windows}`),
        Buffer.from(`\ufeff${windows}`, 'utf16le'),
        Buffer.from(text, 'utf16le'),
      ]) {
        expectSameKey(readKey(file, { ...PASSWORD, onNote: expect.fail }), rsa.private);
      }
    });
  }

  it('leaves its input alone', () => {
    const file = fixture('rsa.blob');
    convertKey(file, 'pem');
    expect(file).to.deep.equal(fixture('rsa.blob'));
  });

  it('obeys a named input format', () => {
    expect(inspectKey(TEXTS['rsa.blob as plain hex'])).to.include({ format: 'capi', inputFormat: 'hex' });
    expectRefusal(
      () => readKey(TEXTS['rsa.blob as plain hex'], { inputFormat: 'base64' }),
      'ERR_KEY_UNRECOGNIZED',
      'read as base64',
    );
    expectRefusal(() => readKey('00112233445566778899aabbccddeeff'), 'ERR_KEY_UNRECOGNIZED', '--input-format');
  });

  it('says so when it chooses among several keys', () => {
    const bundle = `${fixture('rsa.crt')}${fixture('ec.pem')}${pem}`;
    expect(inspectKey(bundle)).to.include({ algorithm: 'EC', count: 3 });
    expect(inspectKey(bundle).notes[0]).to.contain('number 2').and.contain('--index');
    expectSameKey(readKey(bundle, { index: 3 }), rsa.private);
    expectRefusal(() => readKey(bundle, { index: 4 }), 'ERR_KEY_OPTION');
  });

  it('refuses numbers that do not belong together, and mends a wrong d', () => {
    const flipped = (bytes, at) =>
      bytes.map((byte, index) => (index === (at + bytes.length) % bytes.length ? byte ^ 2 : byte));
    expectRefusal(() => readKey(flipped(fixture('rsa.blob'), 300)), 'ERR_KEY_DAMAGED', 'do not belong');
    expectRefusal(
      () => readKey(flipped(writeKey(pair('ec').private, 'cng'), -1)),
      'ERR_KEY_DAMAGED',
      'does not belong',
    );
    const notes = [];
    const mended = readKey(flipped(fixture('rsa.blob'), -9), { onNote: (note) => notes.push(note) });
    expect(notes).to.have.length(1);
    expect(inspectKey(writeKey(mended, 'der')).notes).to.deep.equal([]);
  });

  for (const [file, code, message] of [
    ['', 'ERR_KEY_UNRECOGNIZED', 'empty'],
    ['Dear reader, this file is only a letter.', 'ERR_KEY_UNRECOGNIZED', 'not a key'],
    [fixture('rsa.blob').subarray(0, 200), 'ERR_KEY_DAMAGED', 'ends after 200 bytes'],
    [pem.slice(0, 500), 'ERR_KEY_DAMAGED', 'no -----END line'],
    [pem.replace(/\n(.{64})\n./, '\n$1\n?'), 'ERR_INPUT_FORMAT', "on line 3, '?'"],
    [JSON.stringify(jwk).replace(',"d"', '"d"'), 'ERR_KEY_DAMAGED', 'not valid JSON'],
    [xml.replace(/<Modulus>.*<\/Modulus>/, ''), 'ERR_KEY_DAMAGED', 'Modulus is missing'],
    [pem.replaceAll('PRIVATE', 'OPENSSH PRIVATE'), 'ERR_KEY_UNSUPPORTED', 'OPENSSH'],
    [Buffer.alloc(2 ** 20 + 1), 'ERR_KEY_LIMIT', 'limit'],
    [Buffer.alloc(100_000, fromHex('3080')), 'ERR_KEY_DAMAGED', 'nested'],
  ]) {
    it(`refuses with ${code}: ${message}`, () => expectRefusal(() => readKey(file), code, message));
  }

  it('refuses an iteration count past the limit before it does the work', () => {
    const parameters = Der.sequence(Der.of(4, new Uint8Array(8)), Der.integer(0x7fffffff));
    const file = Der.sequence(
      Der.sequence(Der.oid('1.2.840.113549.1.12.1.3'), parameters),
      Der.of(4, new Uint8Array(16)),
    );
    expectRefusal(() => readKey(file.encode(), PASSWORD), 'ERR_KEY_LIMIT', '--max-iterations');
    expectRefusal(() => readKey(fixture('rsa-rc2-40.pfx'), { ...PASSWORD, maxIterations: 5000 }), 'ERR_KEY_LIMIT');
  });

  it('answers a mutated file with a key or a KeyFileError', () => {
    const samples = ['rsa', 'dsa', 'dh', 'ec'].flatMap((name) =>
      KEY_FORMATS.flatMap((format) =>
        Object.values(pair(name)).flatMap((key) => {
          try {
            return [writeKey(key, format)];
          } catch {
            return [];
          }
        }),
      ),
    );
    const edits = fc.array(fc.tuple(fc.oneof(fc.nat(40), fc.nat(3000)), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const sample = fc.constantFrom(...samples, fixture('rsa.pvk'), fixture('rsa-rc2-40.pfx'), fixture('rsa.crt'));
    fc.assert(
      fc.property(sample, edits, fc.constantFrom(...KEY_FORMATS), (original, changes, format) => {
        const file = Buffer.from(original);
        for (const [at, byte] of changes) file[at % file.length] = byte;
        try {
          inspectKey(file, PASSWORD);
          convertKey(file, format, PASSWORD);
        } catch (error) {
          if (!(error instanceof KeyFileError)) throw error;
        }
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
