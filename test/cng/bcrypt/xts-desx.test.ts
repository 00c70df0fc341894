import { createCipheriv } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { LEGACY, noise } from '../primitives/support.js';
import { itWithOpenssl } from '../support.js';
import {
  attempt,
  cng,
  decrypt,
  encrypt,
  encrypting,
  exportKey,
  getNumber,
  handle,
  INVALID,
  join,
  keyOn,
  ok,
  same,
  set,
  symmetricKey,
} from './support.js';

const XTS = w.BCRYPT_XTS_AES_ALG_HANDLE;
const unitNumber = (number) => Buffer.from(BigUint64Array.of(BigInt(number)).buffer);

function xtsKey(secret, unit) {
  const key = keyOn(XTS, secret);
  ok(set(key, 'MessageBlockLength', unit));
  return key;
}

describe('XTS-AES', () => {
  it('equals OpenSSL on each data unit, and counts the units up from the IV', () => {
    for (const size of [32, 64]) {
      for (const unit of [16, 17, 47, 512, 4096]) {
        const [key, data, iv] = [xtsKey(noise(size, 'key'), unit), noise(3 * unit), unitNumber(0xffff)];
        const units = [0, 1, 2].map((index) =>
          createCipheriv(
            `aes-${4 * size}-xts`,
            noise(size, 'key'),
            join(unitNumber(0xffff + index), unitNumber(0)),
          ).update(data.subarray(index * unit, (index + 1) * unit)),
        );
        same(encrypt(key, data, { iv }), join(...units));
        same(decrypt(key, join(...units), { iv }), data);
      }
    }
  });

  it('gives vector 1 of IEEE 1619, whose equal halves only the FIPS flag refuses', () => {
    const zeros = Buffer.alloc(32);
    same(
      encrypt(xtsKey(zeros, 32), zeros, { iv: unitNumber(0) }),
      fromHex('917cf69ebd68b2ec9b9fe9a3eadda692cd43d2f59598ed858c02c2652fbf922e'),
    );
    const flags = w.BCRYPT_EXTENDED_KEYSIZE | w.BCRYPT_ENABLE_INCOMPATIBLE_FIPS_CHECKS;
    const status = (algorithm, secret, asked = flags) =>
      cng.BCryptGenerateSymmetricKey(algorithm, w.out(), null, 0, secret, 32, asked);
    expect([status(XTS, zeros), status(XTS, ramp(32)), status(w.BCRYPT_AES_CBC_ALG_HANDLE, ramp(32))]).to.eql([
      INVALID,
      0,
      INVALID,
    ]);
    ok(status(w.BCRYPT_AES_CBC_ALG_HANDLE, zeros, w.BCRYPT_EXTENDED_KEYSIZE));
  });

  it('keeps its data unit in an opaque blob', () => {
    const blob = exportKey(xtsKey(ramp(48), 512), 'OpaqueKeyBlob');
    const key = handle((result) => cng.BCryptImportKey(XTS, 0, 'OpaqueKeyBlob', result, null, 0, blob, blob.length, 0));
    expect(getNumber(key, 'MessageBlockLength')).to.equal(512);
  });

  it('needs a data unit, whole units, an IV of 8 bytes and no padding', () => {
    const [key, iv] = [xtsKey(ramp(32), 32), unitNumber(0)];
    const status = (target, length, options) => attempt(64, encrypting(target, ramp(length), options)).status;
    expect(status(key, 48, { iv })).to.equal(w.STATUS_INVALID_BUFFER_SIZE);
    for (const options of [{}, { iv: ramp(16) }, { iv, flags: w.BCRYPT_BLOCK_PADDING }])
      expect(status(key, 32, options)).to.equal(INVALID);
    expect(status(keyOn(XTS, ramp(32)), 32, { iv })).to.equal(INVALID);
    for (const unit of [0, 15, 2 ** 24 + 1]) expect(set(key, 'MessageBlockLength', unit)).to.equal(INVALID);
  });
});

describe('DESX', () => {
  const [secret, data] = [noise(24, 'key'), noise(40)];
  const theirs = (input, iv) =>
    openssl(['enc', ...LEGACY, '-desx-cbc', '-nopad', '-K', toHex(secret), '-iv', toHex(iv)], input);
  const block = (input) => theirs(input, Buffer.alloc(8));

  itWithOpenssl('equals OpenSSL in CBC, and leaves the last ciphertext block in the IV', () => {
    const [key, expected] = [symmetricKey('DESX', secret), theirs(data, ramp(8))];
    for (const [run, input, output] of [
      [encrypt, data, expected],
      [decrypt, expected, data],
    ] as const) {
      const iv = ramp(8);
      same(join(run(key, input, { iv }), iv), join(output, expected.subarray(-8)));
    }
  });

  itWithOpenssl("builds ECB and CFB on OpenSSL's block", () => {
    const [ecb, cfb] = ['ECB', 'CFB'].map((mode) => symmetricKey('DESX', secret, mode));
    const stream = block(ramp(8));
    same(encrypt(ecb, join(ramp(8), ramp(8))), join(stream, stream));
    same(decrypt(ecb, stream), ramp(8));
    const bytes = join([stream[0], block(join(ramp(7, 1), [stream[0]]))[0]]);
    same(encrypt(cfb, Buffer.alloc(2), { iv: ramp(8) }), bytes);
    same(decrypt(cfb, bytes, { iv: ramp(8) }), Buffer.alloc(2));
    ok(set(cfb, 'MessageBlockLength', 8));
    same(encrypt(cfb, Buffer.alloc(16), { iv: ramp(8) }), join(stream, block(stream)));
  });
});
