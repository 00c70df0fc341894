import { expect } from 'chai';
import { ArgumentException, HashAlgorithmName, SP800108HmacCounterKdf } from '../../../src/compat/dotnet/index.js';
import { opensslKdf } from '../../cng/bcrypt/openssl-keys.js';
import { ramp } from '../../support/bytes.js';
import { has } from '../../support/tools.js';
import { onNewEmulator, thrown } from './support.js';

const [LABEL, CONTEXT] = ['étiquette 🔑', 'context'];
const [label, context] = [LABEL, CONTEXT].map((text) => Buffer.from(text));
const expected = (digest, key, length) =>
  opensslKdf('KBKDF', length, { mac: 'HMAC', digest, key, salt: label, info: context });

describe('SP800108HmacCounterKdf', () => {
  it('derives as OpenSSL does through every overload', function () {
    if (!has('openssl')) this.skip();
    const key = ramp(32);
    const [kdf, answer] = [new SP800108HmacCounterKdf(key, HashAlgorithmName.SHA256), expected('SHA256', key, 70)];
    key.fill(0);
    const characters = (text) => Uint16Array.from(text.split(''), (character: string) => character.charCodeAt(0));
    for (const inputs of [
      [label, context],
      [LABEL, CONTEXT],
      [characters(LABEL), CONTEXT.split('')],
    ] as const) {
      expect(kdf.DeriveKey(...inputs, 70)).to.eql(answer);
      const memory = Buffer.alloc(72);
      kdf.DeriveKey(...inputs, memory.subarray(1, 71));
      expect([...memory]).to.eql([0, ...answer, 0]);
      expect(SP800108HmacCounterKdf.DeriveBytes(ramp(32), 'sha-256', ...inputs, 70)).to.eql(answer);
    }
    expect(kdf.DeriveKey('', '', 0)).to.have.length(0);
  });

  it('takes keys of any length', function () {
    if (!has('openssl')) this.skip();
    for (const [digest, length] of [
      ['SHA1', 64],
      ['SHA1', 65],
      ['SHA384', 129],
      ['SHA512', 5000],
    ] as const) {
      expect(new SP800108HmacCounterKdf(ramp(length), digest).DeriveKey(label, context, 20)).to.eql(
        expected(digest, ramp(length), 20),
      );
    }
    // From EmptyTests in dotnet/runtime's SP800108HmacCounterKdfTests.Functional.cs.
    expect(new SP800108HmacCounterKdf(ramp(0), 'SHA256').DeriveKey('', '', 8).toString('hex')).to.equal(
      '180ff7a2bc8d6e98',
    );
  });

  it('throws the documented exceptions', () => {
    const kdf = new SP800108HmacCounterKdf(ramp(16), 'SHA1');
    expect(thrown('ArgumentNullException', () => kdf.DeriveKey(null, context, 8)).ParamName).to.equal('label');
    expect(thrown('ArgumentNullException', () => kdf.DeriveKey(LABEL, null, ramp(8))).ParamName).to.equal('context');
    for (const length of [-1, 1.5, 0x20000000])
      thrown('ArgumentOutOfRangeException', () => kdf.DeriveKey(label, context, length));
    thrown('ArgumentOutOfRangeException', () => kdf.DeriveKey(label, context, new Uint8Array(0x20000000)));
    for (const [first, second] of [
      ['\ud800', ''],
      ['', 'a\udc00\ud800'],
    ]) {
      expect(thrown('EncoderFallbackException', () => kdf.DeriveKey(first, second, 0))).to.be.instanceOf(
        ArgumentException,
      );
    }
    thrown('ArgumentNullException', () => new SP800108HmacCounterKdf(null, 'SHA1'));
    thrown('ArgumentNullException', () => new SP800108HmacCounterKdf(ramp(16), null));
    thrown('ArgumentException', () => new SP800108HmacCounterKdf(ramp(16), ''));
    thrown('CryptographicException', () => new SP800108HmacCounterKdf(ramp(16), 'MD5'));
  });

  it('gives its handle back when disposed', () => {
    const on = onNewEmulator();
    const kdf = new SP800108HmacCounterKdf(ramp(200), 'SHA256', on);
    expect(on.emulator.openHandles()).to.have.length(1);
    kdf.Dispose();
    kdf.Dispose();
    expect(on.emulator.openHandles()).to.eql([]);
    thrown('ObjectDisposedException', () => kdf.DeriveKey(label, context, 8));
  });
});
