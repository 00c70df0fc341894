import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { itWithOpenssl } from '../support.js';
import {
  attempt,
  BAD_HANDLE,
  cng,
  decrypt,
  decrypting,
  dwords,
  encrypt,
  encrypting,
  exporting,
  exportKey,
  get,
  getNumber,
  handle,
  INVALID,
  join,
  keyOn,
  ok,
  open,
  same,
  set,
  symmetricKey,
  TOO_SMALL,
  UNSUPPORTED,
} from './support.js';

const PAD = w.BCRYPT_BLOCK_PADDING;
const BAD_SIZE = w.STATUS_INVALID_BUFFER_SIZE;
const aes = (mode?) => symmetricKey('AES', ramp(16), mode);
const aesCbc = (data, iv = ramp(16)) => crypto.createCipheriv('aes-128-cbc', ramp(16), iv).update(data);
const duplicate = (key) => handle((result) => cng.BCryptDuplicateKey(key, result, null, 0, 0));
const importStatus = (name, type, blob, wrapper = null, result = w.out()) =>
  cng.BCryptImportKey(open(name), wrapper, type, result, null, 0, blob, blob.length, 0);
const importKey = (name, type, blob, wrapper?) => handle((result) => importStatus(name, type, blob, wrapper, result));

function opensslEnc(cipher, key, iv, data) {
  const ivArgs = iv ? ['-iv', toHex(iv)] : [];
  return openssl(
    ['enc', '-provider', 'legacy', '-provider', 'default', `-${cipher}`, '-nopad', '-K', toHex(key), ...ivArgs],
    data,
  );
}

describe('BCryptEncrypt and BCryptDecrypt with symmetric keys', () => {
  const CIPHERS = [
    ['AES', 16, 'aes-128', ['ecb', 'cbc', 'cfb8', 'cfb']],
    ['AES', 32, 'aes-256', ['cbc']],
    ['3DES', 24, 'des-ede3', ['ecb', 'cbc', 'cfb8', 'cfb']],
    ['3DES_112', 16, 'des-ede', ['ecb', 'cbc', 'cfb']],
    ['DES', 8, 'des', ['ecb', 'cbc', 'cfb8', 'cfb']],
    ['RC2', 16, 'rc2', ['ecb', 'cbc', 'cfb']],
  ] as const;
  for (const [name, keySize, prefix, modes] of CIPHERS) {
    for (const mode of modes) {
      itWithOpenssl(`equals OpenSSL's ${prefix}-${mode}, padded and in pieces`, () => {
        const [secret, block] = [ramp(keySize, 7), name === 'AES' ? 16 : 8];
        const key = symmetricKey(name, secret, mode.slice(0, 3).toUpperCase());
        if (mode === 'cfb') ok(set(key, 'MessageBlockLength', block));
        const start = () => (mode === 'ecb' ? null : ramp(block, 50));
        const expected = opensslEnc(`${prefix}-${mode}`, secret, start(), join(ramp(45), [3, 3, 3]));
        same(encrypt(key, ramp(45), { iv: start(), flags: PAD }), expected);
        same(decrypt(key, expected, { iv: start(), flags: PAD }), ramp(45));
        let iv = start();
        same(join(encrypt(key, ramp(16), { iv }), encrypt(key, ramp(29, 16), { iv, flags: PAD })), expected);
        if (iv) same(iv, expected.subarray(-block));
        iv = start();
        same(
          join(decrypt(key, expected.subarray(0, 32), { iv }), decrypt(key, expected.subarray(32), { iv, flags: PAD })),
          ramp(45),
        );
        if (iv) same(iv, expected.subarray(-block));
      });
    }
  }

  itWithOpenssl('runs RC4 on from call to call, also in a duplicate', () => {
    const expected = opensslEnc('rc4', ramp(16), null, ramp(30));
    const key = symmetricKey('RC4', ramp(16));
    same(encrypt(key, ramp(7)), expected.subarray(0, 7));
    same(decrypt(duplicate(key), expected.subarray(7)), ramp(23, 7));
    same(encrypt(key, ramp(23, 7)), expected.subarray(7));
  });

  it("honours RC2's effective length, on the algorithm or the key (RFC 2268)", () => {
    const algorithm = open('RC2');
    ok(set(algorithm, 'EffectiveKeyLength', 64));
    const key = keyOn(algorithm, fromHex('88bca90e90875a7f0f79c384627bafb2'));
    expect(toHex(encrypt(key, Buffer.alloc(8), { iv: Buffer.alloc(8) }))).to.equal('1a807d272bbe5db1');
    ok(set(key, 'EffectiveKeyLength', 128));
    expect(toHex(encrypt(key, Buffer.alloc(8), { iv: Buffer.alloc(8) }))).to.equal('2269552ab0f85ca6');
    for (const bits of [0, 1025]) expect(set(key, 'EffectiveKeyLength', bits)).to.equal(INVALID);
  });

  it('goes on from the last call when the IV is null', () => {
    const [key, expected] = [aes(), aesCbc(ramp(48))];
    encrypt(key, ramp(16), { iv: ramp(16) });
    same(encrypt(duplicate(key), ramp(32, 16)), expected.subarray(16));
    same(encrypt(key, ramp(32, 16)), expected.subarray(16));
    same(get(key, 'IV'), expected.subarray(32));
    ok(set(key, 'IV', ramp(16)));
    same(join(decrypt(key, expected.subarray(0, 16)), decrypt(key, expected.subarray(16))), ramp(48));
    same(encrypt(aes(), ramp(16)), aesCbc(ramp(16), Buffer.alloc(16)));
  });

  it('answers size queries without touching the IV', () => {
    const iv = ramp(16);
    expect(attempt(null, encrypting(aes(), ramp(32), { iv, flags: PAD }))).to.include({ status: 0, len: 48 });
    expect(attempt(null, decrypting(aes(), ramp(32), { iv, flags: PAD }))).to.include({ status: 0, len: 32 });
    expect(attempt(null, encrypting(aes(), null, { iv }))).to.include({ status: 0, len: 0 });
    expect(attempt(null, decrypting(aes(), null, { iv }))).to.include({ status: 0, len: 0 });
    same(iv, ramp(16));
  });

  it('refuses unaligned input, except in 8-bit CFB', () => {
    for (const room of [null, 64]) {
      expect(attempt(room, encrypting(aes(), ramp(17)))).to.include({ status: BAD_SIZE, len: 17 });
      for (const flags of [0, PAD])
        expect(attempt(room, decrypting(aes(), ramp(17), { flags }))).to.include({ status: BAD_SIZE, len: 17 });
    }
    const key = aes('CFB');
    same(
      encrypt(key, ramp(17), { iv: ramp(16) }),
      crypto.createCipheriv('aes-128-cfb8', ramp(16), ramp(16)).update(ramp(17)),
    );
    ok(set(key, 'MessageBlockLength', 16));
    expect(attempt(32, encrypting(key, ramp(17))).status).to.equal(BAD_SIZE);
  });

  it('needs room only for the true plaintext, and reports sizes as Windows does', () => {
    const attemptWith = (length, room) => {
      const [iv, key] = [ramp(16), aes()];
      const outcome = attempt(
        room,
        decrypting(key, encrypt(key, ramp(length), { iv: ramp(16), flags: PAD }), { iv, flags: PAD }),
      );
      if (outcome.status) same(join(iv, outcome.buffer), join(ramp(16), Buffer.alloc(room, 0xee)));
      else same(outcome.data, ramp(length));
      return [outcome.status, outcome.len];
    };
    expect(attemptWith(17, 17)).to.eql([0, 17]);
    expect(attemptWith(17, 16)).to.eql([TOO_SMALL, 17]);
    expect(attemptWith(17, 15)).to.eql([TOO_SMALL, 32]);
    expect(attemptWith(32, 31)).to.eql([TOO_SMALL, 48]);
    expect(attemptWith(0, 0)).to.eql([0, 0]);
    expect(attempt(31, encrypting(aes(), ramp(17), { flags: PAD }))).to.include({ status: TOO_SMALL, len: 32 });
  });

  it('writes nothing when the padding is bad', () => {
    const { status, buffer } = attempt(32, decrypting(aes(), aesCbc(ramp(32)), { iv: ramp(16), flags: PAD }));
    expect(status).to.equal(w.STATUS_DATA_ERROR);
    same(buffer, Buffer.alloc(32, 0xee));
  });

  it('works in place, and with buffers that overlap', () => {
    const expected = aesCbc(join(ramp(40), Buffer.alloc(8, 8)));
    for (const shift of [0, 5]) {
      const [memory, size] = [join(ramp(40), Buffer.alloc(20)), w.out()];
      const moved = memory.subarray(shift);
      ok(cng.BCryptEncrypt(aes(), memory, 40, null, ramp(16), 16, moved, 48, size, PAD));
      same(moved.subarray(0, 48), expected);
      ok(cng.BCryptDecrypt(aes(), moved, 48, null, ramp(16), 16, memory, 48, size, PAD));
      same(memory.subarray(0, size.value), ramp(40));
    }
  });

  it('refuses an IV in ECB, one of the wrong size, unknown flags and stray padding info', () => {
    expect(attempt(16, encrypting(aes('ECB'), ramp(16), { iv: ramp(16) }))).to.include({ status: INVALID, len: 16 });
    ok(cng.BCryptEncrypt(aes('ECB'), ramp(16), 16, null, null, 16, ramp(16), 16, w.out(), 0));
    for (const options of [{ iv: ramp(8) }, { flags: 2 }, { info: { pbNonce: ramp(12) } }]) {
      expect(attempt(16, encrypting(aes(), ramp(16), options)).status).to.equal(INVALID);
    }
    expect(attempt(16, decrypting(null, ramp(16))).status).to.equal(BAD_HANDLE);
    expect(attempt(16, decrypting(symmetricKey('PBKDF2', ramp(16)), ramp(16))).status).to.equal(UNSUPPORTED);
  });
});

describe('symmetric CNG keys', () => {
  it('refuses secrets of the wrong size, and cuts one that is too long', () => {
    const result = w.out(7);
    const generate = (algorithm, length, object = null) =>
      cng.BCryptGenerateSymmetricKey(algorithm, result, object, object?.length ?? 0, ramp(length), length, 0);
    expect([generate(open('AES'), 1), generate(open('AES'), 17), generate(open('3DES'), 16)]).to.eql([
      INVALID,
      INVALID,
      INVALID,
    ]);
    expect([generate(null, 16), generate(open('SHA1'), 16)]).to.eql([BAD_HANDLE, UNSUPPORTED]);
    expect(generate(open('AES'), 16, ramp(8))).to.equal(TOO_SMALL);
    expect(cng.BCryptDuplicateKey(null, result, null, 0, 0)).to.equal(BAD_HANDLE);
    expect(result.value).to.equal(7);
    same(exportKey(symmetricKey('AES', ramp(33)), 'KeyDataBlob'), join('KDBM', dwords(1, 32), ramp(32)));
  });

  it('is destroyed once', () => {
    const key = aes();
    ok(cng.BCryptDestroyKey(key));
    for (const bad of [key, null]) expect(cng.BCryptDestroyKey(bad)).to.equal(BAD_HANDLE);
  });

  it('moves through a KeyDataBlob', () => {
    const blob = join('KDBM', dwords(1, 16), ramp(16));
    same(encrypt(importKey('AES', 'KeyDataBlob', blob), ramp(16), { iv: ramp(16) }), aesCbc(ramp(16)));
    expect(attempt(27, exporting(aes(), 'KeyDataBlob'))).to.include({ status: TOO_SMALL, len: 28 });
    for (const bad of [blob.subarray(0, 27), join('KDBX', blob.subarray(4)), join('KDBM', dwords(2, 16), ramp(16))]) {
      expect(importStatus('AES', 'KeyDataBlob', bad)).to.equal(INVALID);
    }
    expect(importStatus('AES', 'nonsense', blob)).to.equal(UNSUPPORTED);
    expect(attempt(null, exporting(aes(), 'RSAPUBLICBLOB')).status).to.equal(UNSUPPORTED);
  });

  it('moves through an opaque blob with its mode and chaining value, in a layout that stays readable', () => {
    const sample = fromHex(`57434f4b 01000000 03000000 414553 03000000 636662 10000000 000102030405060708090a0b0c0d0e0f
      10000000 202122232425262728292a2b2c2d2e2f 01000000 00000000`);
    const key = importKey('AES', 'OpaqueKeyBlob', sample);
    same(exportKey(key, 'OpaqueKeyBlob'), sample);
    expect(getNumber(key, 'MessageBlockLength')).to.equal(16);
    same(encrypt(key, ramp(32)), crypto.createCipheriv('aes-128-cfb', ramp(16), ramp(16, 32)).update(ramp(32)));
    expect(importStatus('RC2', 'OpaqueKeyBlob', sample)).to.equal(INVALID);
    expect(importStatus('AES', 'OpaqueKeyBlob', join('WCOK', dwords(2), sample.subarray(8)))).to.equal(INVALID);
  });

  it('is wrapped as in RFC 3394, sections 4.1 and 2', () => {
    const type = w.BCRYPT_AES_WRAP_KEY_BLOB;
    const secret = fromHex('00112233445566778899aabbccddeeff');
    const wrapped = fromHex('1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5');
    same(exportKey(symmetricKey('AES', secret), type, aes()), wrapped);
    same(exportKey(importKey('AES', type, wrapped, aes()), 'KeyDataBlob').subarray(12), secret);
    const single = aesCbc(join(Buffer.alloc(8, 0xa6), ramp(8)), Buffer.alloc(16));
    same(exportKey(symmetricKey('DES', ramp(8)), type, aes()), single);
    same(exportKey(importKey('DES', type, single, aes()), 'KeyDataBlob').subarray(12), ramp(8));

    for (const bad of [ramp(24), ramp(16), ramp(20), ramp(0)])
      expect(importStatus('AES', type, bad, aes())).to.equal(INVALID);
    expect(importStatus('AES', type, wrapped)).to.equal(INVALID);
    expect(attempt(null, exporting(symmetricKey('RC4', ramp(5)), type, aes())).status).to.equal(INVALID);
    expect(attempt(null, exporting(aes(), type, symmetricKey('3DES', ramp(24)))).status).to.equal(INVALID);
  });
});
