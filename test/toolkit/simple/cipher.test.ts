import { createCipheriv } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import fc from 'fast-check';
import { CALG_MD5, CALG_RC4, createEmulator, defaultEmulator, MS_DEF_PROV } from '../../../src/index.js';
import {
  createDecryptStream,
  createEncryptStream,
  decrypt,
  deriveKey,
  encrypt,
} from '../../../src/toolkit/simple/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import { randomCase, referenceEncrypt, seeded } from '../identify/reference.js';

// The interoperability test of the Platform SDK, June 1998.
const SDK = { provider: 'base', hash: 'md5', cipher: 'rc4', password: '1134-kelp' };
const SDK_CIPHERTEXT = '2659de2444fa369c110cbb9db6a2bd24042ee3ba7276f3278dd5b42f56cff8c9';

const failure = (work) => {
  try {
    work();
  } catch (error) {
    return error;
  }
  return expect.fail('it succeeded');
};
const through = (stream, pieces) => buffer(Readable.from(pieces).pipe(stream));

describe('wincrypt/simple ciphers', () => {
  let open = 0;
  beforeEach(() => {
    open = defaultEmulator().openHandles().length;
  });
  afterEach(() => expect(defaultEmulator().openHandles()).to.have.length(open));

  it('gives the published ciphertext, however the recipe is spelled', () => {
    const spellings = [
      {},
      { provider: MS_DEF_PROV.toUpperCase(), hash: 'MD-5', cipher: 'RC4' },
      { provider: 'MS_DEF_PROV', hash: 'CALG_MD5', cipher: '0x6801' },
      { provider: 'enhanced', hash: CALG_MD5, cipher: CALG_RC4, keyLength: 40 },
      { provider: undefined, cipher: 'rc4-40' },
      { provider: 1, profile: 'ce3' },
      { salt: '00'.repeat(11), password: Buffer.from(SDK.password) },
    ];
    for (const spelling of spellings)
      expect(toHex(encrypt(ramp(32), { ...SDK, ...spelling }))).to.equal(SDK_CIPHERTEXT);
    const { password, ...recipe } = SDK;
    expect(decrypt(fromHex(SDK_CIPHERTEXT), password, recipe)).to.deep.equal(ramp(32));
  });

  it('agrees with an independent implementation on random recipes', () => {
    const random = seeded(11);
    for (let count = 0; count < 300; count++) {
      const { recipe, password, plaintext, ciphertext } = randomCase(random, [0, 40]);
      expect(decrypt(ciphertext, { ...recipe, password }), JSON.stringify(recipe)).to.deep.equal(plaintext);
      if (!recipe.iv) expect(encrypt(plaintext, { ...recipe, password })).to.deep.equal(ciphertext);
    }
  });

  it('puts a new IV in front each time', () => {
    const recipe = { hash: 'sha1', cipher: 'aes-128', iv: 'leading' };
    const [first, second] = [1, 2].map(() => encrypt('some text', 'pw', recipe));
    expect(first).to.deep.equal(referenceEncrypt(recipe, Buffer.from('pw'), Buffer.from('some text'), first));
    expect(first).not.to.deep.equal(second);
  });

  it('takes a raw key', () => {
    const openssl = createCipheriv('aes-192-cbc', ramp(24), ramp(16, 7));
    const expected = Buffer.concat([openssl.update('some text'), openssl.final()]);
    expect(encrypt('some text', { key: ramp(24), iv: ramp(16, 7) })).to.deep.equal(expected);
    expect(encrypt('some text', { cipher: 'AES-192-CBC', key: toHex(ramp(24)), iv: toHex(ramp(16, 7)) })).to.deep.equal(
      expected,
    );
  });

  it('derives the published key and salt', () => {
    expect(toHex(deriveKey({ ...SDK, salt: 'create', withSalt: true }).subarray(5))).to.equal('b8ea399395aa29d638b52a');
    // From .NET's tests of PasswordDeriveBytes.CryptDeriveKey.
    expect(toHex(deriveKey('PasswordGoesHere', { hash: 'sha1', cipher: 'des' }))).to.equal('b0685d8c98f4854a');
  });

  it('encodes passwords in code pages as iconv does, and never as a question mark', () => {
    const cases = [
      ['ansi', 'é€', 'e980'],
      ['windows-1251', 'яЁ', 'ffa8'],
      ['Shift_JIS', '鍵ｱa', '8caeb161'],
      ['cp936', '密码', 'c3dcc2eb'],
      ['cp949', '암호', 'becfc8a3'],
      ['big5', '密碼', 'b14bbd58'],
      ['UTF-16', 'é', 'e900'],
      ['utf16be', 'é', '00e9'],
    ];
    for (const [passwordEncoding, password, bytes] of cases) {
      expect(deriveKey({ password, passwordEncoding }), passwordEncoding).to.deep.equal(
        deriveKey({ password: fromHex(bytes) }),
      );
    }
    const error = failure(() => deriveKey({ password: 'пароль', passwordEncoding: 'ansi' }));
    expect(error.code).to.equal('ERR_PASSWORD_ENCODING');
    expect(error.message).not.to.match(/[а-я]/);
  });

  it('refuses a recipe that would be misread', () => {
    const cases = [
      [{ keylength: 40 }, 'did you mean keyLength'],
      [{ hash: 'sha3' }, 'choose from md2'],
      [{ hash: undefined }, 'RC4 needs the hash'],
      [{ provider: 'basic' }, 'choose from base'],
      [{ cipher: 'rc4-40', keyLength: 56 }, 'different key lengths'],
      [{ mode: 'cbc' }, 'has no mode'],
      [{ cipher: 'des', iv: '0011' }, 'an IV of 8 bytes'],
      [{ cipher: 'des', salt: '0011' }, 'takes no salt'],
      [{ key: ramp(5) }, 'not both'],
      [{ password: undefined }, 'a password or a key'],
    ];
    for (const [fields, message] of cases) {
      const error = failure(() => encrypt('', { ...SDK, ...fields }));
      expect(error.code).to.equal('ERR_INVALID_RECIPE');
      expect(error.message).to.include(message);
    }
  });

  it("throws Windows' errors by name, with their explanation", () => {
    const error = failure(() => decrypt(encrypt('some text', 'right'), 'wrong'));
    expect(error).to.include({ code: 'NTE_BAD_DATA', errno: 0x80090005, call: 'CryptDecrypt' });
    expect(error.message).to.include('padding');
    expect(failure(() => encrypt('', { ...SDK, cipher: 'aes-128' })).code).to.equal('NTE_BAD_ALGID');
    expect(failure(() => decrypt(ramp(33), 'pw')).message).to.include('33 bytes are not whole blocks');
  });

  it('goes through the emulator that it is given', () => {
    const lines = [];
    encrypt('', 'pw', { emulator: createEmulator({ trace: (line) => lines.push(line) }) });
    expect(lines.join()).to.include('CryptDeriveKey(').and.include('CryptEncrypt(');
  });

  it('streams give the same bytes however the data is cut', async () => {
    const cut = (bytes, sizes) => {
      let at = 0;
      const pieces = sizes.map((size) => {
        at += size;
        return bytes.subarray(at - size, at);
      });
      return [...pieces, bytes.subarray(at)];
    };
    const property = fc.asyncProperty(fc.nat(), fc.array(fc.nat(33), { maxLength: 8 }), async (seed, sizes) => {
      const { recipe, password, plaintext, ciphertext } = randomCase(seeded(seed), [0, 60]);
      expect(await through(createDecryptStream(password, recipe), cut(ciphertext, sizes))).to.deep.equal(plaintext);
      const streamed = await through(createEncryptStream(password, recipe), cut(plaintext, sizes));
      expect(recipe.iv ? decrypt(streamed, password, recipe) : streamed).to.deep.equal(
        recipe.iv ? plaintext : ciphertext,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('a stream that fails or is destroyed closes its handles', async () => {
    const error = await through(createDecryptStream('wrong'), [encrypt('some text', 'right')]).catch(
      (thrown) => thrown,
    );
    expect(error.code).to.equal('NTE_BAD_DATA');
    createEncryptStream('pw').destroy();
  });
});
