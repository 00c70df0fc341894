import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { contentEvidence } from '../../../src/toolkit/identify/content.js';
import { decrypt, identify } from '../../../src/toolkit/simple/index.js';
import { fromHex } from '../../support/bytes.js';
import { sharedVectors } from '../../support/shared.js';
import { falseMatches, misses } from './accuracy.js';
import { digest, referenceEncrypt, seeded } from './reference.js';

const password = 'secret';
const TEXT = Buffer.from('Minutes of the meeting on Tuesday. Nothing was decided, and all agreed on it.');
const AES = { provider: 'aes', hash: 'sha1', cipher: 'aes-128', mode: 'cbc' };
const RC4 = { provider: 'base', hash: 'md5', cipher: 'rc4' };
const IV = fromHex('8f1ee2c49b07d3a65c90fb4471ad28e3');
const seal = (recipe, plaintext, iv?) => referenceEncrypt(recipe, Buffer.from(password), plaintext, iv);

function best(ciphertext, options = {}) {
  const [match] = identify(ciphertext, { password, ...options }).matches;
  expect(match, 'a match').to.be.an('object');
  return { ...match, plaintext: decrypt(ciphertext, { ...match.recipe, password: options.password ?? password }) };
}

describe('identify', () => {
  it('puts a right recipe first for random recipes', () => expect(misses(25, 7)).to.deep.equal([]));
  it('claims nothing for wrong passwords', () => expect(falseMatches(2, 7)).to.deep.equal([]));

  for (const vector of sharedVectors('public-cases').filter(({ kind, cipherHex }) => kind === 'derive' && cipherHex)) {
    it(`finds the published ${vector.id}`, () => {
      const bytes = fromHex(vector.passwordHex);
      const ciphertext = fromHex((vector.params[0]?.hex ?? '') + vector.cipherHex);
      const { plaintext } = best(ciphertext, { password: bytes.toString(bytes[1] ? 'latin1' : 'utf16le') });
      expect(plaintext).to.deep.equal(fromHex(vector.plainHex));
    });
  }

  it('prefers an IV from the digest to dropping the first block', () => {
    const iv = digest('sha256', password).subarray(16);
    const match = best(seal({ ...AES, hash: 'sha256' }, TEXT, iv));
    expect([match.recipe.iv, match.plaintext]).to.deep.equal(['derived', TEXT]);
  });

  it('keeps a first block that is text, although the rest is better text', () => {
    const text = Buffer.concat([Buffer.from('# EASY-INSTALL-DEV-SCRIPT: '), TEXT]);
    expect(best(seal({ ...AES, cipher: '3des', mode: 'ecb' }, text)).plaintext).to.deep.equal(text);
  });

  for (const [recipe, size] of [
    [RC4, 777],
    [RC4, 64],
    [AES, 160],
    [{ ...AES, mode: 'ecb' }, 15],
  ]) {
    it(`finds ${recipe.cipher} pieces of ${size} bytes, and not a multiple of that`, () => {
      const text = Buffer.alloc(9000, TEXT);
      const pieces = Array.from({ length: Math.ceil(9000 / size) }, (_, index) =>
        text.subarray(index * size, (index + 1) * size),
      );
      const match = best(Buffer.concat(pieces.map((piece) => seal(recipe, piece))));
      expect([match.recipe.pieceSize, match.plaintext.equals(text)]).to.deep.equal([size, true]);
    });
  }

  it('takes no run of zeros in a header for plaintext', () => {
    const header = Buffer.concat([Buffer.from('MYAPP\0\x01')], 64);
    expect(best(Buffer.concat([header, seal({ ...AES, mode: 'cfb' }, TEXT)])).plaintext).to.deep.equal(TEXT);
  });

  it('says where a plaintext turns into noise', () => {
    const { notes, recipe } = best(seal(RC4, Buffer.concat([Buffer.alloc(6000, TEXT), seeded(5).bytes(3000)])));
    expect([recipe.pieceSize, notes.join()]).to.satisfy(
      ([size, text]) => !size && /byte 59\d\d on .* noise/.test(text),
    );
  });

  it('finds records that follow their lengths, and a line end after the data', () => {
    const records = [TEXT, TEXT.subarray(9), TEXT].map((text) => seal(AES, text));
    const file = Buffer.concat(records.flatMap((record) => [Buffer.of(record.length, 0, 0, 0), record]));
    expect(best(file).plaintext).to.deep.equal(Buffer.concat([TEXT, TEXT.subarray(9), TEXT]));
    for (const [recipe, end] of [
      [RC4, '\r\n'],
      [AES, '\n'],
    ]) {
      expect(best(Buffer.concat([seal(recipe, TEXT), Buffer.from(end)])).plaintext).to.deep.equal(TEXT);
    }
  });

  it('merges the providers that make the same key', () => {
    const { matches } = identify(seal(RC4, TEXT), { password });
    expect(matches).to.have.length(1);
    expect(matches[0].recipe).to.deep.equal({ ...RC4, keyLength: 40, passwordEncoding: 'ansi' });
    expect(matches[0].equivalents.map(({ provider }) => provider)).to.have.members(['strong', 'enhanced', 'aes']);
  });

  it('finds the code page of a password that Windows-1252 lacks', () => {
    const ciphertext = referenceEncrypt(RC4, fromHex('ef e0 f0 ee eb fc'), TEXT);
    expect(best(ciphertext, { password: 'пароль' }).recipe.passwordEncoding).to.equal('cp1251');
  });

  it('knows compressed data by its signature', () => {
    expect(best(seal(RC4, gzipSync(TEXT.toString().repeat(9)))).evidence).to.include('the signature of gzip data');
  });

  it('takes valid padding alone for chance, until some plaintext is known', () => {
    const noise = seeded(3).bytes(79);
    expect(identify(seal(AES, noise), { password }).matches).to.deep.equal([]);
    expect(best(seal(AES, noise), { plaintext: noise.subarray(30, 38) }).plaintext).to.deep.equal(noise);
  });

  it('says that an unknown IV may have cost the first block, and recovers it from known text', () => {
    const ciphertext = seal(AES, TEXT, IV);
    expect(best(ciphertext).notes.join()).to.include('16 bytes of plaintext are missing');
    expect(best(ciphertext, { plaintext: 'Minutes of the meeting' }).recipe.iv).to.equal(IV.toString('hex'));
    expect(best(ciphertext, { iv: IV }).plaintext).to.deep.equal(TEXT);
  });

  it('says so when nothing confirms the zero IV', () => {
    expect(best(seal(AES, seeded(4).bytes(64))).notes.join()).to.include('IV');
  });

  it('opens data that lost its end, and explains a ragged length', () => {
    const ciphertext = seal(AES, TEXT);
    expect(best(ciphertext.subarray(0, 48)).plaintext).to.deep.equal(TEXT.subarray(0, 48));
    expect(identify(ciphertext.subarray(0, 50), { password }).notes[0]).to.include('Keep its first 48 bytes');
  });

  it('is not misled by repeats that any key would keep', () => {
    const ecb = seal({ ...AES, mode: 'ecb' }, Buffer.alloc(2000));
    for (const ciphertext of [ecb, Buffer.alloc(512), Buffer.alloc(0)]) {
      expect(identify(ciphertext, { password: 'wrong' }).matches).to.deep.equal([]);
    }
  });

  it('shows text in its own encoding, with controls escaped', () => {
    for (const text of [
      'Договор подписан вчера вечером',
      '本日の会議は午後三時から第二会議室で行います。資料は事前に',
    ]) {
      expect(best(seal(AES, Buffer.from(text, 'utf16le'))).preview).to.equal(text);
    }
    const { preview } = best(seal(AES, Buffer.from(`\x1b[2J\u202e${TEXT}\n`)));
    expect(preview).to.equal(`\\u001b[2J\\u202e${TEXT}\\n`);
  });

  it('has models whose probabilities add up to one, on which the bound for false matches rests', () => {
    const evidence = (bytes) => contentEvidence(Uint8Array.from(bytes), new Uint8Array(bytes.length));
    const property = fc.property(fc.uint8Array({ maxLength: 9 }), (history) => {
      const ratios = Array.from({ length: 256 }, (_, next) => 2 ** (evidence([...history, next]) - evidence(history)));
      expect(ratios.reduce((sum, ratio) => sum + ratio) / 256).to.be.closeTo(1, 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
