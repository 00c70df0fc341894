import { createHash, createPrivateKey, createSecretKey } from 'node:crypto';
import { expect } from 'chai';
import { convertKey, inspectKey, KEY_FORMATS, readKey, writeKey } from '../../../src/formats/keyfiles/index.js';
import { fromHex, ramp } from '../../support/bytes.js';
import { generatePair } from '../../support/node-keys.js';
import { sharedVectors } from '../../support/shared.js';
import { expectRefusal, expectSameKey, fixture, pair } from './support.js';

const rsa = pair('rsa');
const jwk = rsa.private.export({ format: 'jwk' });
const number = (name, source = jwk) => Buffer.from(source[name], 'base64url');
const dwords = (...values) => Buffer.from(Uint32Array.from(values).buffer);

const HOLDS = {
  rsa: KEY_FORMATS,
  dsa: ['pem', 'der', 'xml', 'capi', 'cng', 'pvk'],
  'dsa-2048': ['pem', 'der', 'xml', 'capi', 'cng', 'pvk'],
  dh: ['pem', 'der', 'capi', 'cng', 'pvk'],
  ec: ['pem', 'der', 'jwk', 'xml', 'cng'],
};

describe('key formats', () => {
  for (const [name, formats] of Object.entries(HOLDS)) {
    it(`carries both halves of ${name} through ${formats.join(', ')}, and refuses the rest`, () => {
      for (const format of KEY_FORMATS) {
        for (const [half, key] of Object.entries(pair(name))) {
          const excluded = half === 'public' ? format === 'pvk' : name === 'ec' && format === 'xml';
          if (formats.includes(format) && !excluded) expectSameKey(readKey(writeKey(key, format)), key);
          else expectRefusal(() => writeKey(key, format), 'ERR_KEY_CONVERSION', format);
        }
      }
    });
  }

  it("writes RSA's XML in .NET's order, with every number at its full width", () => {
    const field = (tag, name, width) =>
      `<${tag}>${Buffer.concat([Buffer.alloc(width), number(name)])
        .subarray(-width)
        .toString('base64')}</${tag}>`;
    const halves = Object.entries({ P: 'p', Q: 'q', DP: 'dp', DQ: 'dq', InverseQ: 'qi' }).map(([tag, name]) =>
      field(tag, name, 128),
    );
    expect(String(writeKey(rsa.private, 'xml'))).to.equal(
      `<RSAKeyValue>${field('Modulus', 'n', 256)}<Exponent>AQAB</Exponent>${halves.join('')}${field('D', 'd', 256)}</RSAKeyValue>\n`,
    );
  });

  it("lays out CNG's blobs as Microsoft's pages do", () => {
    const header = Buffer.concat([Buffer.from('RSA1'), dwords(2048, 3, 256, 0, 0)]);
    expect(writeKey(rsa.public, 'cng')).to.deep.equal(Buffer.concat([header, number('e'), number('n')]));
    const short = Buffer.concat([
      Buffer.from('RSA2'),
      dwords(2048, 3, 256, 128, 128),
      ...['e', 'n', 'p', 'q'].map((name) => number(name)),
    ]);
    expect(readKey(short).export({ format: 'jwk' })).to.include({ n: jwk.n, dp: jwk.dp, qi: jwk.qi });
    const ec = pair('ec').private;
    const point = ['x', 'y', 'd'].map((name) => number(name, ec.export({ format: 'jwk' })));
    expect(writeKey(ec, 'cng')).to.deep.equal(Buffer.concat([Buffer.from('ECS2'), dwords(32), ...point]));
    expect(String(convertKey(writeKey(ec, 'cng', { keySpec: 'exchange' }), 'cng').subarray(0, 4))).to.equal('ECK2');
  });

  it('writes strong names as signature keys, and finds their token', () => {
    const blob = fixture('rsa-public.blob');
    blob.writeUInt32LE(0x2400, 4);
    const publicKey = Buffer.concat([dwords(0x2400, 0x8004, blob.length), blob]);
    expect(writeKey(rsa.public, 'snk')).to.deep.equal(publicKey);
    const publicKeyToken = createHash('sha1').update(publicKey).digest().subarray(12).reverse().toString('hex');
    expect(inspectKey(publicKey)).to.include({ format: 'snk', publicKeyToken });
    expect(inspectKey(writeKey(rsa.private, 'snk'))).to.include({ algId: 'CALG_RSA_SIGN', publicKeyToken });
  });

  it('keeps the key spec and the DSS seed between formats that have them', () => {
    expect(convertKey(convertKey(writeKey(rsa.private, 'snk'), 'pvk'), 'capi').readUInt32LE(4)).to.equal(0x2400);
    const blob = writeKey(pair('dsa').private, 'capi');
    blob.set(Buffer.concat([dwords(300), ramp(20)]), blob.length - 24);
    for (const format of ['xml', 'cng', 'pvk'])
      expect(convertKey(convertKey(blob, format), 'capi')).to.deep.equal(blob);
  });

  it('reads and writes symmetric blobs', () => {
    const blob = Buffer.concat([fromHex('08020000 0e660000 10000000'), ramp(16)]);
    expect(readKey(blob).export()).to.deep.equal(ramp(16));
    expect(inspectKey(blob)).to.include({ type: 'secret', bits: 128, algId: 'CALG_AES_128' });
    expect(convertKey(blob, 'capi')).to.deep.equal(blob);
    expect(convertKey(convertKey(blob, 'jwk'), 'cng')).to.deep.equal(
      Buffer.concat([Buffer.from('KDBM'), dwords(1, 16), ramp(16)]),
    );
    expectRefusal(() => writeKey(createSecretKey(ramp(16)), 'capi'), 'ERR_KEY_CONVERSION', 'names its cipher');
    expectRefusal(() => readKey(fromHex('01020000 0e660000 00a40000')), 'ERR_KEY_UNSUPPORTED', 'SIMPLEBLOB');
  });

  it('carries a key with the exponent 1', () => {
    const key = createPrivateKey({ format: 'jwk', key: { ...jwk, e: 'AQ', d: 'AQ', dp: 'AQ', dq: 'AQ' } });
    expectSameKey(readKey(writeKey(key, 'capi')), key);
  });

  it('refuses an exponent that a blob has no room for', () => {
    const wide = JSON.stringify({ kty: 'RSA', n: jwk.n, e: 'AQAAAAE' });
    expectRefusal(() => convertKey(wide, 'capi'), 'ERR_KEY_CONVERSION');
  });

  it('refuses options that it could only ignore', () => {
    expectRefusal(() => writeKey(rsa.private, 'xml', { password: 'x' }), 'ERR_KEY_OPTION', 'cannot be protected');
    expectRefusal(() => writeKey(rsa.public, 'pem', { password: 'x' }), 'ERR_KEY_OPTION', 'public key');
    expectRefusal(() => writeKey(pair('ec').public, 'pem', { pkcs1: true }), 'ERR_KEY_OPTION', 'RSA');
    expectRefusal(() => writeKey(rsa.public, 'constructor'), 'ERR_KEY_OPTION', 'choose from');
    expect(() => writeKey(fixture('rsa.pem'), 'pem')).to.throw(TypeError, 'KeyObject');
  });

  it('carries the larger curves', () => {
    for (const namedCurve of ['P-384', 'P-521']) {
      const { privateKey, publicKey } = generatePair('ec', { namedCurve });
      expectSameKey(readKey(writeKey(privateKey, 'cng')), privateKey);
      expectSameKey(readKey(writeKey(publicKey, 'xml')), publicKey);
    }
  });

  it('rewrites published Windows blobs unchanged, and derives their public blobs', function () {
    const cases = sharedVectors('public-cases').filter(({ kind }) => kind === 'privateToPublicBlob');
    if (cases.length === 0) this.skip();
    for (const {
      inputs: { blobHex: privateBlob },
      expected: publicBlob,
    } of cases) {
      expect(convertKey(privateBlob, 'capi')).to.deep.equal(fromHex(privateBlob));
      expect(convertKey(privateBlob, 'capi', { publicOnly: true })).to.deep.equal(fromHex(publicBlob));
    }
  });
});
