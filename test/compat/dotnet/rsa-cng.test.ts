import * as crypto from 'node:crypto';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import {
  ArgumentException,
  AsymmetricPaddingMode,
  CngAlgorithm,
  CngKey,
  CngProvider,
  RSACng,
} from '../../../src/compat/dotnet/index.js';
import { writeKey } from '../../../src/formats/keyfiles/index.js';
import { pair } from '../../formats/keyfiles/support.js';
import { ramp } from '../../support/bytes.js';
import { generatePair } from '../../support/node-keys.js';
import { onNewEmulator, thrown } from './support.js';

const DATA = Buffer.from('Data to sign');
const JWK_NAMES = { Modulus: 'n', Exponent: 'e', P: 'p', Q: 'q', DP: 'dp', DQ: 'dq', InverseQ: 'qi', D: 'd' };
const WIDTHS = { Modulus: 256, Exponent: 3, D: 256 };
const digestOf = (hash) => crypto.createHash(hash).update(DATA).digest();

describe('RSACng', () => {
  let privateKey: crypto.KeyObject;
  let numbers: Record<string, Buffer>;
  let rsa: RSACng;

  before(() => {
    ({ privateKey } = generatePair('rsa', { modulusLength: 2048 }));
    const jwk = privateKey.export({ format: 'jwk' });
    const widened = (field, name) =>
      Buffer.concat([Buffer.alloc(8), Buffer.from(jwk[name], 'base64url')]).subarray(-(WIDTHS[field] ?? 128));
    numbers = Object.fromEntries(Object.entries(JWK_NAMES).map(([field, name]) => [field, widened(field, name)]));
  });

  beforeEach(() => {
    rsa = new RSACng();
    rsa.ImportParameters(numbers);
  });

  afterEach(() => rsa.Dispose());

  it('has the documented defaults', () => {
    const fresh = new RSACng();
    const defaults = {
      KeySize: 2048,
      EncryptionHashAlgorithm: CngAlgorithm.Sha256,
      EncryptionPaddingMode: AsymmetricPaddingMode.Oaep,
      SignatureHashAlgorithm: CngAlgorithm.Sha256,
      SignaturePaddingMode: AsymmetricPaddingMode.Pkcs1,
      SignatureSaltBytes: 20,
      KeyExchangeAlgorithm: 'RSA-PKCS1-KeyEx',
      SignatureAlgorithm: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1',
      Provider: CngProvider.MicrosoftSoftwareKeyStorageProvider,
    };
    for (const [name, value] of Object.entries(defaults)) expect(fresh[name], name).to.equal(value);
    expect(fresh.ExportParameters(false).Modulus).to.have.length(256);
  });

  it('makes keys of 384 to 16384 bits in steps of 8', () => {
    for (const bits of [384, 392, 512, 1032]) {
      const sized = new RSACng(bits);
      sized.SignatureHashAlgorithm = 'MD5';
      const [n, e] = Object.values(sized.ExportParameters(false)).map((number) => number.toString('base64url'));
      const key = crypto.createPublicKey({ format: 'jwk', key: { kty: 'RSA', n, e } });
      expect([key.asymmetricKeyDetails.modulusLength, sized.Key.KeySize]).to.eql([bits, bits]);
      expect(crypto.verify('md5', DATA, key, sized.SignData(DATA))).to.equal(true);
    }
    expect(new RSACng(16384).KeySize).to.equal(16384);
    for (const bits of [0, -8, 376, 1028, 16392, Number.NaN]) thrown('CryptographicException', () => new RSACng(bits));
  });

  it('holds a key of its own on the one it is given', () => {
    const on = onNewEmulator();
    const given = CngKey.Create('RSA', null, { Length: 1024 }, on);
    const [first, second] = [new RSACng(given), new RSACng(given)];
    expect(first.Key).not.to.equal(given);
    expect(first.Key.Export('GenericPublicBlob')).to.eql(given.Export('GenericPublicBlob'));
    const signature = first.SignData(DATA);
    first.Dispose();
    expect(given.KeySize).to.equal(1024);
    given.Dispose();
    expect(second.VerifyData(DATA, signature)).to.equal(true);
    second.Clear();
    expect(on.emulator.openHandles()).to.eql([]);
    thrown('ObjectDisposedException', () => second.SignData(DATA));
    thrown('ArgumentException', () => new RSACng(CngKey.Create(CngAlgorithm.ECDsaP256)));
    expect(thrown('ArgumentNullException', () => new RSACng(null))).to.be.instanceOf(ArgumentException);
  });

  it('disposes its key when another takes its place', () => {
    const resets = [
      () => rsa.ImportParameters(numbers),
      () => Object.assign(rsa, { KeySize: 512 }),
      () => rsa.Dispose(),
    ];
    for (const reset of resets) {
      const { Key } = rsa;
      reset();
      thrown('ObjectDisposedException', () => Key.KeySize);
    }
  });

  it('checks its properties, and takes their values in any natural spelling', () => {
    const set = (name, value) => () => Object.assign(rsa, { [name]: value });
    for (const name of ['EncryptionHashAlgorithm', 'EncryptionPaddingMode', 'SignatureHashAlgorithm']) {
      thrown('ArgumentNullException', set(name, null));
    }
    for (const mode of ['Oaep', 'None', 'other', 3, null])
      thrown('ArgumentOutOfRangeException', set('SignaturePaddingMode', mode));
    thrown('ArgumentOutOfRangeException', set('EncryptionPaddingMode', 'Pss'));
    thrown('ArgumentOutOfRangeException', set('SignatureSaltBytes', -1));
    for (const name of ['sha-384', 'Sha384', 'SHA384'])
      expect(set('SignatureHashAlgorithm', name)().SignatureHashAlgorithm).to.equal('SHA384');
    for (const mode of ['pss', 'PSS', 8])
      expect(set('SignaturePaddingMode', mode)().SignaturePaddingMode).to.equal('Pss');
  });

  it('exports the numbers that it imported, and needs no more than P and Q', () => {
    const { Modulus, Exponent, P, Q } = numbers;
    expect(rsa.ExportParameters(true)).to.eql(numbers);
    expect(rsa.ExportParameters(false)).to.eql({ Modulus, Exponent });
    rsa.ImportParameters({ Modulus, Exponent, P, Q });
    const signature = rsa.SignData(DATA);
    expect(signature).to.eql(crypto.sign('sha256', DATA, privateKey));
    rsa.ImportParameters({ Modulus: Buffer.concat([Buffer.alloc(1), Modulus]), Exponent, P: null });
    expect([rsa.KeySize, rsa.VerifyData(DATA, signature)]).to.eql([2048, true]);
    thrown('CryptographicException', () => rsa.SignData(DATA));
    thrown('CryptographicException', () => rsa.ExportParameters(true));
  });

  it('refuses parameters that are no key, and keeps the old one', () => {
    const { Modulus, Exponent, P } = numbers;
    for (const parameters of [{}, { Modulus }, { Exponent }])
      thrown('ArgumentException', () => rsa.ImportParameters(parameters));
    const changes = [
      { Modulus: ramp(256, 1) },
      { Modulus: ramp(8) },
      { Exponent: ramp(0) },
      { Q: P },
      { DP: P },
      { Q: null },
      { D: ramp(300, 1) },
    ];
    for (const change of changes)
      thrown('CryptographicException', () => rsa.ImportParameters({ ...numbers, ...change }));
    expect(rsa.ExportParameters(true)).to.eql(numbers);
  });

  it('encrypts and decrypts as OpenSSL does', () => {
    for (const oaepHash of ['SHA256', 'SHA1']) {
      expect(crypto.privateDecrypt({ key: privateKey, oaepHash }, rsa.EncryptValue(DATA))).to.eql(DATA);
      expect(rsa.DecryptValue(crypto.publicEncrypt({ key: privateKey, oaepHash }, DATA))).to.eql(DATA);
      rsa.EncryptionHashAlgorithm = CngAlgorithm.Sha1;
    }
    const padded = crypto.publicEncrypt({ key: privateKey, padding: crypto.constants.RSA_PKCS1_PADDING }, DATA);
    thrown('CryptographicException', () => rsa.DecryptValue(padded));
    rsa.EncryptionPaddingMode = AsymmetricPaddingMode.Pkcs1;
    expect(rsa.DecryptValue(padded)).to.eql(DATA);
    thrown('CryptographicException', () => rsa.EncryptValue(ramp(246)));
  });

  it('signs and verifies through every overload as OpenSSL does', async () => {
    const framed = Buffer.concat([ramp(3), DATA, ramp(2)]);
    const stream = () => Readable.from([DATA.subarray(0, 5), DATA.subarray(5)]);
    for (const hash of ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']) {
      const [expected, digest] = [crypto.sign(hash, DATA, privateKey), digestOf(hash)];
      expect([rsa.SignHash(digest, hash), rsa.VerifyHash(digest, expected, hash)]).to.eql([expected, true]);
      rsa.SignatureHashAlgorithm = hash;
      for (const signature of [
        rsa.SignData(DATA),
        rsa.SignData(framed, 3, 12),
        await rsa.SignData(stream()),
        rsa.SignHash(digest),
      ]) {
        expect(signature).to.eql(expected);
      }
      for (const [signature, valid] of [
        [expected, true],
        [ramp(256), false],
        [ramp(3), false],
      ] as const) {
        const verdicts = [
          rsa.VerifyData(DATA, signature),
          rsa.VerifyData(framed, 3, 12, signature),
          await rsa.VerifyData(stream(), signature),
          rsa.VerifyHash(digest, signature),
        ];
        expect(verdicts).to.eql(Array(4).fill(valid));
      }
    }
  });

  it('uses SignatureSaltBytes for PSS', () => {
    rsa.SignaturePaddingMode = AsymmetricPaddingMode.Pss;
    for (const saltLength of [20, 0]) {
      const options = { key: privateKey, padding: crypto.constants.RSA_PKCS1_PSS_PADDING, saltLength };
      expect(crypto.verify('sha256', DATA, options, rsa.SignData(DATA))).to.equal(true);
      expect(rsa.VerifyData(DATA, crypto.sign('sha256', DATA, options))).to.equal(true);
      rsa.SignatureSaltBytes = 0;
    }
  });

  it('signs a stream with the key and hash of the moment of the call, and passes its errors on', async () => {
    const pending = rsa.SignData(Readable.from([DATA], { objectMode: false }).setEncoding('hex'));
    const broken = new Readable({ read: () => broken.destroy(new Error('unreadable')) });
    const failing = rsa.SignData(broken).catch((error) => error.message);
    rsa.SignatureHashAlgorithm = 'MD5';
    rsa.Dispose();
    expect([await pending, await failing]).to.eql([crypto.sign('sha256', DATA, privateKey), 'unreadable']);
  });

  it('throws the documented exceptions', () => {
    const [digest, signature] = [digestOf('sha256'), rsa.SignData(DATA)];
    const calls = {
      EncryptValue: [[DATA]],
      DecryptValue: [[DATA]],
      SignData: [[DATA], [DATA, 0, 1]],
      SignHash: [[digest], [digest, 'SHA256']],
      VerifyData: [
        [DATA, signature],
        [DATA, 0, 1, signature],
      ],
      VerifyHash: [
        [digest, signature],
        [digest, signature, 'SHA256'],
      ],
    };
    for (const [method, overloads] of Object.entries(calls)) {
      for (const args of overloads) {
        for (const [index, arg] of args.entries()) {
          if (typeof arg !== 'number') thrown('ArgumentNullException', () => rsa[method](...args.with(index, null)));
        }
      }
    }
    for (const [offset, count] of [
      [-1, 1],
      [0, -1],
      [0, 13],
      [12, 1],
      [13, 0],
    ]) {
      thrown('ArgumentOutOfRangeException', () => rsa.SignData(DATA, offset, count));
      thrown('ArgumentOutOfRangeException', () => rsa.VerifyData(DATA, offset, count, signature));
    }
    thrown('CryptographicException', () => rsa.SignHash(ramp(20)));
    expect(rsa.VerifyHash(ramp(20), signature)).to.equal(false);
    rsa.SignatureHashAlgorithm = 'MD4';
    for (const method of ['SignData', 'SignHash', 'VerifyData', 'VerifyHash']) {
      thrown('InvalidOperationException', () => rsa[method](...calls[method][0]));
    }
    expect(rsa.VerifyHash(ramp(16), rsa.SignHash(ramp(16), 'MD4'), 'MD4')).to.equal(true);
  });
});

describe("RSACng's XML", () => {
  const { private: key } = pair('rsa');
  const xml = String(writeKey(key, 'xml')).trim();

  it('is read however it is laid out, and written on one line', () => {
    const rsa = new RSACng(onNewEmulator());
    rsa.FromXmlString(
      `<?xml version="1.0"?><!-- <P>AA==</P> -->${xml.replaceAll('RSAKeyValue', 'Key').replaceAll('>', '>\r\n ')}`,
    );
    expect(rsa.SignData(Buffer.alloc(3))).to.eql(crypto.sign('sha256', Buffer.alloc(3), key));
    expect([rsa.ToXmlString(true), rsa.ToXmlString(false)]).to.eql([xml, xml.replace(/<P>.*<\/D>/, '')]);
  });

  it('leaves the key alone when it is not a key', () => {
    const rsa = new RSACng(onNewEmulator());
    rsa.FromXmlString(xml);
    for (const text of ['', xml.replace('<Exponent>', '<Exponent>?'), xml.replace('<P>', '<P>AAAB')])
      thrown('CryptographicException', () => rsa.FromXmlString(text));
    thrown('ArgumentNullException', () => rsa.FromXmlString(null));
    expect(rsa.ToXmlString(true)).to.equal(xml);
  });
});
