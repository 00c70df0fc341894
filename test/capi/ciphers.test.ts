import { constants, createHash, privateDecrypt, publicEncrypt } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { ramp, toHex } from '../support/bytes.js';
import { bits, flip, session } from '../support/capi.js';
import { openssl } from '../support/files.js';
import { opensslRsa } from '../support/openssl-keys.js';

const CIPHERS: [name: string, algId: number, keySize: number, blockSize: number][] = [
  ['rc4', w.CALG_RC4, 16, 0],
  ['rc2', w.CALG_RC2, 16, 8],
  ['des', w.CALG_DES, 8, 8],
  ['des-ede', w.CALG_3DES_112, 16, 8],
  ['des-ede3', w.CALG_3DES, 24, 8],
  ['aes-128', w.CALG_AES_128, 16, 16],
  ['aes-192', w.CALG_AES_192, 24, 16],
  ['aes-256', w.CALG_AES_256, 32, 16],
];
const MODES = { ecb: w.CRYPT_MODE_ECB, cbc: w.CRYPT_MODE_CBC, cfb8: w.CRYPT_MODE_CFB };

describe('CryptEncrypt and CryptDecrypt with a session key', () => {
  const s = session();

  for (const [name, algId, keySize, blockSize] of CIPHERS) {
    for (const [modeName, mode] of blockSize ? Object.entries(MODES) : [['stream', 0] as const]) {
      const makeKey = () => {
        const key = s.plainKey(algId, ramp(keySize, 1));
        if (blockSize) s.setKey(key, w.KP_MODE, mode);
        if (blockSize) s.setKey(key, w.KP_IV, ramp(blockSize, 50));
        return key;
      };

      // OpenSSL has no 8-bit CFB for RC2 or two-key 3DES; the published vectors and Wine cover those.
      if (modeName !== 'cfb8' || !['rc2', 'des-ede'].includes(name)) {
        itWithOpenssl(`equals OpenSSL in ${name} ${modeName}`, () => {
          const padding = blockSize && blockSize - (37 % blockSize);
          const iv = blockSize && modeName !== 'ecb' ? ['-iv', toHex(ramp(blockSize, 50))] : [];
          const args = [
            'enc',
            blockSize ? `-${name}-${modeName}` : '-rc4',
            '-provider',
            'legacy',
            '-provider',
            'default',
            '-nopad',
            '-K',
            toHex(ramp(keySize, 1)),
            ...iv,
          ];
          const theirs = openssl(args, Buffer.concat([ramp(37), Buffer.alloc(padding, padding)]));
          const key = makeKey();
          expect(s.encrypt(key, ramp(37))).to.eql(theirs);
          expect(s.decrypt(key, theirs)).to.eql(ramp(37));
        });
      }

      it(`gives the same ${name} ${modeName} bytes for any legal split`, () => {
        const property = fc.property(
          fc.uint8Array({ maxLength: 700, size: 'max' }),
          fc.array(fc.nat(12), { maxLength: 8 }),
          (data, cuts) => {
            const key = makeKey();
            const inPieces = (work: typeof s.decrypt, input: Uint8Array, keep: number) => {
              const pieces = [];
              let offset = 0;
              for (const length of cuts.map((cut) => cut * (blockSize || 1))) {
                if (offset + length > input.length - keep) break;
                pieces.push(work(key, input.subarray(offset, offset + length), false));
                offset += length;
              }
              return Buffer.concat([...pieces, work(key, input.subarray(offset), true)]);
            };
            const whole = s.encrypt(key, data);
            expect(inPieces(s.encrypt, data, 0)).to.eql(whole);
            expect(inPieces(s.decrypt, whole, blockSize)).to.eql(Buffer.from(data));
          },
        );
        fc.assert(property, { seed: algId + mode, numRuns: 30 });
      });
    }
  }

  it('refuses partial blocks without Final, and unknown flags', () => {
    const key = s.generate(w.CALG_AES_128);
    s.fails(s.api.CryptEncrypt(key, 0, false, 0, ramp(32), w.out(17), 32), w.NTE_BAD_DATA, /whole blocks/);
    for (const final of [0, 1]) s.fails(s.api.CryptDecrypt(key, 0, final, 0, ramp(32), w.out(17)), w.NTE_BAD_DATA);
    s.fails(s.api.CryptDecrypt(key, 0, true, 0, ramp(0), w.out(0)), w.NTE_BAD_LEN);
    s.fails(s.api.CryptEncrypt(key, 0, true, 1, ramp(32), w.out(1), 32), w.NTE_BAD_FLAGS);
    s.fails(s.api.CryptEncrypt(key, 0xdeadbeef, true, 0, ramp(32), w.out(1), 32), w.ERROR_INVALID_PARAMETER);
  });

  it('explains bad padding, keeps the length, and resets the key', () => {
    const key = s.plainKey(w.CALG_3DES, ramp(24));
    const good = s.encrypt(key, 'sixteen bytes ok');
    for (const tail of [[0], [9], [3, 2], [1, 3, 3]]) {
      const bad = s.encrypt(key, Buffer.concat([ramp(16 - tail.length, 64), Buffer.from(tail)])).subarray(0, 16);
      const size = w.out(16);
      s.fails(
        s.api.CryptDecrypt(key, 0, true, 0, bad, size),
        w.NTE_BAD_DATA,
        /provider default.*key length.*password encoding/,
      );
      expect(size.value).to.equal(16);
      expect(String(s.decrypt(key, good))).to.equal('sixteen bytes ok');
    }
  });

  it('hashes the plaintext in both directions, but not on a short buffer', () => {
    const [key, going, coming] = [s.generate(w.CALG_RC2), s.hash(w.CALG_MD5), s.hash(w.CALG_MD5)];
    s.fails(s.api.CryptEncrypt(key, going, true, 0, ramp(5), w.out(5), 5), w.ERROR_MORE_DATA);
    s.decrypt(key, s.encrypt(key, 'hello', true, 0, going), true, 0, coming);
    const expected = createHash('md5').update('hello').digest();
    expect([s.digest(going), s.digest(coming)]).to.eql([expected, expected]);
    s.fails(s.api.CryptEncrypt(key, going, true, 0, ramp(8), w.out(5), 8), w.NTE_BAD_HASH_STATE);
    s.fails(s.api.CryptDecrypt(key, going, true, 0, ramp(8), w.out(8)), w.NTE_BAD_HASH_STATE);
  });

  it('duplicates a key in mid-message', () => {
    for (const algId of [w.CALG_RC4, w.CALG_AES_128]) {
      const key = s.generate(algId);
      const whole = s.encrypt(key, ramp(40));
      s.encrypt(key, ramp(16), false);
      const twin = s.made((result) => s.api.CryptDuplicateKey(key, null, 0, result));
      expect(s.encrypt(key, ramp(24, 16))).to.eql(whole.subarray(16));
      s.ok(s.api.CryptDestroyKey(key));
      expect(s.encrypt(twin, ramp(24, 16))).to.eql(whole.subarray(16));
    }
  });

  it('lets OFB and CTS be set but not used, and the DSS family refuses them at once', () => {
    const dss = session(null, w.PROV_DSS_DH);
    for (const mode of [w.CRYPT_MODE_OFB, w.CRYPT_MODE_CTS]) {
      const key = s.generate(w.CALG_DES);
      s.setKey(key, w.KP_MODE, mode);
      s.fails(s.api.CryptEncrypt(key, 0, true, 0, ramp(8), w.out(1), 8), w.NTE_BAD_ALGID);
      dss.fails(dss.api.CryptSetKeyParam(dss.generate(w.CALG_DES), w.KP_MODE, w.dword(mode), 0), w.NTE_BAD_DATA);
    }
  });
});

describe('CryptEncrypt and CryptDecrypt with RSA', () => {
  const open = () => {
    const s = session();
    return { s, key: s.importKey(opensslRsa().privateBlob), pem: opensslRsa().pem };
  };

  itWithOpenssl('interoperates with OpenSSL in PKCS #1, little-endian', () => {
    const { s, key, pem } = open();
    for (const message of [ramp(0), ramp(1), ramp(117)]) {
      expect(s.decrypt(key, flip(publicEncrypt({ key: pem, padding: constants.RSA_PKCS1_PADDING }, message)))).to.eql(
        message,
      );
      expect(openssl(['pkeyutl', '-decrypt', '-inkey', opensslRsa().file], flip(s.encrypt(key, message)))).to.eql(
        message,
      );
    }
    s.fails(s.api.CryptEncrypt(key, 0, true, 0, ramp(128), w.out(118), 128), w.NTE_BAD_LEN);
  });

  itWithOpenssl('interoperates with OpenSSL in OAEP, with and without a label', () => {
    const { s, key, pem } = open();
    for (const oaepLabel of [ramp(0), ramp(9)]) {
      s.setKey(key, w.KP_OAEP_PARAMS, { pbData: oaepLabel });
      expect(s.decrypt(key, flip(publicEncrypt({ key: pem, oaepLabel }, ramp(86))), true, w.CRYPT_OAEP)).to.eql(
        ramp(86),
      );
      expect(privateDecrypt({ key: pem, oaepLabel }, flip(s.encrypt(key, ramp(86), true, w.CRYPT_OAEP)))).to.eql(
        ramp(86),
      );
    }
    s.fails(s.api.CryptEncrypt(key, 0, true, w.CRYPT_OAEP, ramp(128), w.out(87), 128), w.NTE_BAD_LEN);
    s.fails(
      s.api.CryptDecrypt(key, 0, true, w.CRYPT_OAEP, flip(publicEncrypt(pem, ramp(3))), w.out(128)),
      w.NTE_BAD_DATA,
    );
  });

  itWithOpenssl('refuses every kind of bad block, and leaves the length', () => {
    const { s, key, pem } = open();
    const raw = (...parts: number[][]) =>
      flip(
        publicEncrypt(
          { key: pem, padding: constants.RSA_NO_PADDING },
          Buffer.concat([Buffer.from(parts.flat()), Buffer.alloc(128, 7)], 128),
        ),
      );
    const filler = (length: number) => Array(length).fill(9);
    expect(s.decrypt(key, raw([0, 2], filler(8), [0]))).to.have.length(117);
    for (const bad of [
      raw([0, 2], filler(7), [0]),
      raw([0, 1], filler(8), [0]),
      raw([1, 2], filler(8), [0]),
      raw([0, 2]),
      ramp(127),
      Buffer.alloc(128, 0xff),
    ]) {
      for (const flags of [0, w.CRYPT_OAEP]) {
        const size = w.out(bad.length);
        s.fails(s.api.CryptDecrypt(key, 0, true, flags, bad, size), w.NTE_BAD_DATA);
        expect(size.value).to.equal(bad.length);
      }
    }
    expect(toHex(s.decrypt(key, raw([0, 5]), true, w.CRYPT_DECRYPT_RSA_NO_PADDING_CHECK))).to.equal(
      `0005${'07'.repeat(126)}`,
    );
    s.fails(s.api.CryptDecrypt(key, 0, true, 0x60, raw([0]), w.out(128)), w.NTE_BAD_FLAGS);
  });

  itWithOpenssl('refuses a signature key, and decrypting with a public one', () => {
    const { s } = open();
    s.fails(
      s.api.CryptEncrypt(s.generate(w.AT_SIGNATURE, bits(512)), 0, true, 0, ramp(64), w.out(1), 64),
      w.NTE_BAD_KEY,
    );
    s.fails(s.api.CryptDecrypt(s.importKey(opensslRsa().publicBlob), 0, true, 0, ramp(128), w.out(128)), w.NTE_BAD_KEY);
  });
});
