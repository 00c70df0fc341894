import { constants, createCipheriv, createHash, pbkdf2Sync, privateDecrypt, publicEncrypt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  CryptError,
  createDecryptStream,
  createEncryptStream,
  decrypt,
  deriveKey,
  encrypt,
} from '../../../src/toolkit/simple/index.js';
import { fromHex } from '../../support/bytes.js';
import { ROOT } from '../../support/files.js';
import { capicom, sqlServer } from '../identify/habits.js';
import { encryptUnder, referenceEncrypt } from '../identify/reference.js';

const password = 'Winter2004';
const TEXT = Buffer.from('Order 1041 for the north depot was paid on 7 November.');
const PEM = readFileSync(join(ROOT, 'fixtures/key-files/rsa.pem'));
const wide = (text) => Buffer.from(text, 'utf16le');
const md5 = (data) => createHash('md5').update(data).digest();
const sha256 = (data) => createHash('sha256').update(data).digest();
const dword = (value) => Buffer.from(Uint32Array.of(value).buffer);

function aes(key, iv = Buffer.alloc(16), data = TEXT) {
  const cipher = createCipheriv(`aes-${8 * key.length}-cbc`, key, iv);
  return Buffer.concat([cipher.update(data), cipher.final()]);
}

const PLAIN = aes(sha256(password));
const PIECES = [0, 20, 40].map((at) => aes(sha256(password), undefined, TEXT.subarray(at, at + 20)));
const STREAM = pbkdf2Sync(password, 'pepper', 7, 48, 'sha1');
const HEX = md5(password).toString('hex');
const RC4 = { hash: 'md5', cipher: 'rc4' };

const CASES = [
  [{ kdf: 'none' }, aes(Buffer.concat([Buffer.from(password)], 32))],
  [{ kdf: 'digest', hash: 'md5', cipher: 'aes-128', iv: 'key' }, aes(md5(password), md5(password))],
  [{ kdf: 'digest-twice', hash: 'md5' }, aes(fromHex(`${HEX.slice(0, 30)}${HEX}00`))],
  [{ kdf: 'none', hexDigest: 'md5' }, aes(Buffer.from(HEX))],
  [{ kdf: 'none', hexDigest: 'md5', cipher: 'rc4' }, encryptUnder(RC4, { key: Buffer.from(HEX) }, TEXT)],
  [{ hexDigest: 'md5-upper-wide' }, aes(sha256(wide(HEX.toUpperCase())))],
  [{ passwordEncoding: 'utf16le', passwordBytes: 'wcslen' }, aes(sha256(wide('Winte')))],
  [{ passwordEncoding: 'utf16le', passwordBytes: 4 }, aes(sha256(wide('Wi')))],
  [{ kdfSalt: 'text:pepper', iterations: 7 }, aes(STREAM.subarray(0, 32), STREAM.subarray(32))],
  [{ kdf: 'capi', kdfSalt: 'base64:cGVwcGVy', iv: 'md5' }, aes(sha256(`${password}pepper`), md5(password))],
  [{ cipher: 'aes-128', iv: 'derived' }, aes(sha256(password).subarray(0, 16), sha256(password).subarray(16))],
  [{ pieceSize: 20 }, Buffer.concat(PIECES)],
  [
    { ...RC4, pieceSize: 27 },
    Buffer.concat([0, 27].map((at) => referenceEncrypt(RC4, Buffer.from(password), TEXT.subarray(at, at + 27)))),
  ],
  [{ wrapper: 'length' }, Buffer.concat([dword(PLAIN.length), PLAIN])],
  [{ wrapper: 'length', pieceSize: 20 }, Buffer.concat(PIECES.flatMap((piece) => [dword(piece.length), piece]))],
  [{ vb6String: 'utf8,cp1251' }, Buffer.from(new TextDecoder('windows-1251').decode(PLAIN))],
];

function streamed(create, recipe, bytes, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
  return buffer(Readable.from(chunks).pipe(create(password, recipe)));
}

describe('recipes for the habits of old programs', () => {
  for (const [recipe, ciphertext] of CASES) {
    it(`writes and opens ${JSON.stringify(recipe)}, however it is cut`, () =>
      fc.assert(
        fc.asyncProperty(fc.integer({ min: 1, max: 70 }), async (size) => {
          expect(await streamed(createEncryptStream, recipe, TEXT, size)).to.deep.equal(ciphertext);
          expect(await streamed(createDecryptStream, recipe, ciphertext, size)).to.deep.equal(TEXT);
        }),
        { seed: 1, numRuns: 5, examples: [[1], [200]] },
      ));
  }

  it('skips a header and an end', async () => {
    const file = Buffer.concat([Buffer.from('MYAPP'), PLAIN, Buffer.from('\r\n')]);
    for (const size of [1, 3, 100])
      expect(await streamed(createDecryptStream, { skip: 5, skipEnd: 2 }, file, size)).to.deep.equal(TEXT);
  });

  it('gives the whole of a long RC4 key', () => {
    expect(deriveKey(HEX, { kdf: 'none', cipher: 'rc4' }).toString()).to.equal(HEX);
  });

  for (const [work, message] of [
    [() => encrypt(TEXT, password, { skip: 4 }), 'cannot make up'],
    [() => decrypt(Buffer.concat(PIECES), password, { pieceSize: 19 }), 'a piece has 20 bytes'],
    [() => decrypt(Buffer.concat([dword(80), PLAIN]), password, { wrapper: 'length' }), 'ends before'],
    [() => decrypt(wide('日本'), password, { vb6String: 'utf16le' }), 'stands for no byte'],
    [() => decrypt(PLAIN, password, { iterations: 5 }), 'needs its salt'],
    [() => decrypt(PLAIN, { key: md5(''), kdf: 'digest' }), 'needs a password'],
    [() => decrypt(PLAIN, { key: 'base64:*' }), 'not valid base64'],
    [() => deriveKey(password, { wrapper: 'capicom' }), 'depends on the data'],
  ]) {
    it(`refuses: ${message}`, () => expect(work).to.throw(CryptError, message));
  }
});

describe('CAPICOM', () => {
  // Both were made on Windows. The second is the sample output of a Python tutorial that many repositories copy.
  for (const [source, secret, text, base64] of [
    [
      'microsoft.public.platformsdk.security',
      'p9r8688',
      'prodProducerID',
      'MGoGCSsGAQQBgjdYA6BdMFsGCisGAQQBgjdYAwGgTTBLAgMCAAACAmYCAgIAgAQIPz8ylwBOw2MEENsET3V1ObwGwvnjZqYDgZYEIGgSoptbdq8KwiswDqh3e/yjBt3pr2IC75pMoqedV5f4',
    ],
    [
      'a tutorial',
      'lovebread',
      'hello world',
      'MGEGCSsGAQQBgjdYA6BUMFIGCisGAQQBgjdYAwGgRDBCAgMCAAECAmYBAgFABAgqGpllWj9cswQQh/fnBUZ6ijwKDTH9DLZmBgQYmfaZ3VFyS/lq391oDtjlcRFGnXpxlG7o',
    ],
  ]) {
    it(`opens the value of ${source}`, () =>
      expect(decrypt(Buffer.from(base64, 'base64'), secret)).to.deep.equal(wide(text)));
  }

  it('writes what a second implementation does with the same salt and IV', () => {
    const written = encrypt(TEXT, password, { wrapper: 'capicom', cipher: '3des' });
    const [iv, salt] = [written.subarray(-84, -76), written.subarray(-74, -58)];
    expect(written).to.deep.equal(capicom(password, TEXT, '3des', 192, salt, iv));
  });

  it("lets the padding choose RC2's effective length, and does not guess the salt of 40-bit RC4", () => {
    expect(
      decrypt(capicom(password, TEXT, 'rc2', 128, md5(''), Buffer.alloc(8, 1), { effectiveKeyLength: 40 }), password),
    ).to.deep.equal(TEXT);
    const weak = capicom(password, TEXT, 'rc4', 40, md5(''), Buffer.alloc(0), { salt: 'none' });
    expect(() => decrypt(weak, password)).to.throw('fits two keys');
    expect(decrypt(weak, password, { wrapper: 'capicom', salt: 'none' })).to.deep.equal(TEXT);
  });
});

describe('SQL Server', () => {
  // stackoverflow.com/questions/21684733.
  for (const [secret, plaintext, hex] of [
    ['hello', wide('world'), '01000000AA959FFB3A8E4B06B734051437E198C8B72000A058ACE91D617123DA102287EB'],
    [
      'Radames',
      Buffer.from('LetTheSunShining'),
      '02000000266AD4F387FA9474E825B013B0232E73A398A5F72B79BC90D63BD1E45AE3AA5518828D187125BECC285D55FA7CAFED61',
    ],
  ]) {
    it(`opens version ${hex[1]}, and refuses another password`, () => {
      expect(decrypt(fromHex(hex), secret)).to.deep.equal(plaintext);
      expect(() => decrypt(fromHex(hex), 'other')).to.throw('does not open it');
    });
  }

  it('writes both versions, and drops the hash of an authenticator', () => {
    for (const [version, cipher] of [
      [1, '3des-112'],
      [2, undefined],
    ]) {
      const written = encrypt(TEXT, password, { wrapper: 'sql-server', cipher });
      expect(written).to.deep.equal(sqlServer(password, TEXT, version, written.subarray(4)));
      expect(decrypt(sqlServer(password, TEXT, version, md5(''), Buffer.alloc(20, 7)), password)).to.deep.equal(TEXT);
    }
  });
});

describe('data under an RSA key', () => {
  const block = (data, padding = constants.RSA_PKCS1_PADDING) => publicEncrypt({ key: PEM, padding }, data);

  it("opens OpenSSL's blocks in either byte order and with either padding", () => {
    for (const padding of [constants.RSA_PKCS1_PADDING, constants.RSA_PKCS1_OAEP_PADDING]) {
      const blocks = [block(TEXT.subarray(0, 9), padding), block(TEXT.subarray(9), padding)];
      expect(decrypt(Buffer.concat(blocks), { rsaKey: PEM })).to.deep.equal(TEXT);
      expect(decrypt(Buffer.concat(blocks.map((one) => one.reverse())), { rsaKey: PEM })).to.deep.equal(TEXT);
    }
    expect(() => decrypt(block(TEXT).fill(1, 9, 12), { rsaKey: PEM })).to.throw('does not open');
  });

  it('writes blocks that OpenSSL opens', () => {
    expect(privateDecrypt(PEM, encrypt(TEXT, { rsaKey: PEM, padding: 'oaep' }).reverse())).to.deep.equal(TEXT);
  });

  it('opens a SIMPLEBLOB and its data, with or without the length', () => {
    const blob = Buffer.concat([fromHex('01020000 0e660000 00a40000'), block(md5('')).reverse()]);
    for (const prefix of [dword(blob.length), Buffer.alloc(0)]) {
      expect(decrypt(Buffer.concat([prefix, blob, aes(md5(''))]), { rsaKey: PEM })).to.deep.equal(TEXT);
    }
  });
});
