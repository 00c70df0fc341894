// Files that hold more than one bare key, and keys that are easily changed on the way.
import crypto, { createPrivateKey, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import { convertKey, inspectKey, KeyFileError, readKey, writeKey } from '../../../src/formats/keyfiles/index.js';
import { openssl } from '../../support/files.js';
import { generatePair } from '../../support/node-keys.js';
import { needs } from '../../support/tools.js';
import { expectRefusal, expectSameKey, fixture, pair, saved } from './support.js';

const rsa = pair('rsa');
const certificate = fixture('rsa.crt');
const thumbprint = new X509Certificate(certificate).fingerprint.replaceAll(':', '');
const bundle = Array.from({ length: 400 }, (_, index) => rootCertificates[index % rootCertificates.length]).join('\n');

describe('files of several entries', () => {
  it('are listed, with an entry that cannot be read', () => {
    const locked = rsa.private.export({ format: 'pem', type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'other' });
    expect(inspectKey(`${certificate}${fixture('ec.pem')}${locked}`).entries).to.eql([
      { index: 1, kind: 'certificate', algorithm: 'RSA', bits: 2048, subject: 'O=Example, CN=Test key', thumbprint },
      { index: 2, kind: 'private key', algorithm: 'EC', bits: 256 },
      { index: 3, kind: 'private key' },
    ]);
  });

  it("may be 400 certificates in UTF-16, with the key's own as the last", () => {
    const file = Buffer.from(`\ufeff${bundle}\n${certificate}${fixture('rsa.pem')}`, 'utf16le');
    const info = inspectKey(file);
    expect([file.length > 2 ** 20, info.entries.length, info.certificate.thumbprint]).to.eql([true, 402, thumbprint]);
    expectRefusal(() => readKey(Buffer.concat([certificate, Buffer.alloc(8 << 20, ' ')])), 'ERR_KEY_LIMIT', 'bundle');
  });
});

describe('key files and OpenSSL', () => {
  needs('openssl');

  it('writes a PFX that OpenSSL opens without its legacy provider', () => {
    const chain = `${rootCertificates[0]}\n${certificate}`;
    const pfx = convertKey(fixture('rsa.pvk'), 'pfx', {
      password: 'secret',
      outputPassword: 'pä',
      certificates: chain,
      keySpec: 'signature',
    });
    const text = String(openssl(['pkcs12', '-nodes', '-passin', 'pass:pä'], pfx));
    expectSameKey(createPrivateKey(text), rsa.private);
    expect(text).to.match(/X509v3 Key Usage: 80/);
    expect(text.match(/^(?:\s+localKeyID|subject)/gm).map((line) => line.trim())).to.eql([
      'localKeyID',
      'localKeyID',
      'subject',
      'subject',
    ]);
    expect(new X509Certificate(text).checkPrivateKey(rsa.private)).to.equal(true);
  });

  it('carries certificates from a PFX to another, and tells when a key has none', () => {
    const pfx = convertKey(fixture('rsa-rc2-40.pfx'), 'pfx', { password: 'secret', onNote: expect.fail });
    expect(String(openssl(['pkcs12', '-nokeys', '-passin', 'pass:'], pfx))).to.contain(String(certificate));
    const notes = [];
    expectSameKey(
      readKey(writeKey(pair('ec').private, 'pfx', { onNote: (note) => notes.push(note) })),
      pair('ec').private,
    );
    expect(notes.join()).to.contain('--cert');
    expectRefusal(
      () => writeKey(pair('ec').private, 'pfx', { certificates: certificate }),
      'ERR_KEY_CONVERSION',
      'none of the',
    );
    expectRefusal(() => writeKey(rsa.public, 'pfx'), 'ERR_KEY_CONVERSION');
    expectRefusal(() => writeKey(rsa.private, 'pem', { certificates: certificate }), 'ERR_KEY_OPTION');
  });

  it('reads a PKCS #7 file of 400 certificates', () => {
    const file = openssl(['crl2pkcs7', '-nocrl', '-outform', 'DER', '-certfile', saved(`${bundle}\n${certificate}`)]);
    expectSameKey(readKey(file, { index: 401 }), rsa.public);
  });

  it('keeps the q and the seed of an X9.42 key, and tells when a format has no room for q', () => {
    const parameters = openssl(
      'genpkey -genparam -algorithm DHX -pkeyopt type:fips186_2 -pkeyopt pbits:1024 -pkeyopt qbits:160'.split(' '),
    );
    const pem = openssl(['genpkey', '-paramfile', saved(parameters)]);
    for (const format of ['der', 'capi', 'pvk', 'pfx'])
      expect(convertKey(convertKey(pem, format), 'pem'), format).to.eql(pem);
    expect(convertKey(pem, 'pem', { publicOnly: true })).to.eql(openssl(['pkey', '-pubout'], pem));
    const notes = [];
    convertKey(pem, 'cng', { onNote: (note) => notes.push(note) });
    expect(notes.join()).to.contain('no room for q');
  });
});

describe('reading keys', () => {
  it('carries P-192, P-224 and X25519 through CNG blobs', () => {
    for (const [type, namedCurve, bits] of [
      ['ec', 'P-192', 192],
      ['ec', 'P-224', 224],
      ['x25519', undefined, 255],
    ]) {
      for (const key of Object.values(generatePair(type, { namedCurve }))) {
        expectSameKey(readKey(writeKey(key, 'cng')), key);
        expect(inspectKey(writeKey(key, 'der')).bits).to.equal(bits);
      }
    }
    expect(inspectKey(writeKey(generatePair('ec', { namedCurve: 'secp256k1' }).publicKey, 'pem')).bits).to.equal(256);
  });

  it('decodes the escapes of a key that was pasted from JSON, XML or a URL', () => {
    const [xml, jwk, pem] = ['xml', 'jwk', 'pem'].map((format) => String(writeKey(rsa.private, format)));
    const inJson = (text) =>
      JSON.stringify({ key: text })
        .replace(/[+<>]/g, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`)
        .replaceAll('/', '\\/');
    const inXml = (text) => `<a b="${text.replace(/[+<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"/>`;
    for (const text of [xml, jwk, pem].flatMap((key) => [
      inJson(key),
      JSON.stringify(key),
      inXml(key),
      encodeURIComponent(key),
    ]))
      expectSameKey(readKey(text), rsa.private);
  });

  it("reports only OpenSSL's refusals as the file's fault", () => {
    const { createPrivateKey: original } = crypto;
    const readWhen = (error, file) => {
      crypto.createPrivateKey = () => {
        throw error;
      };
      try {
        return readKey(file);
      } finally {
        crypto.createPrivateKey = original;
      }
    };
    const edwards = writeKey(generatePair('ed25519').privateKey, 'pem');
    expect(() => readWhen(new TypeError('ours'), edwards))
      .to.throw(TypeError)
      .that.is.not.instanceOf(KeyFileError);
    const lacking = Object.assign(new Error(), { code: 'ERR_OSSL_EVP_UNSUPPORTED_ALGORITHM' });
    for (const file of [edwards, fixture('dh.pem')])
      expectRefusal(() => readWhen(lacking, file), 'ERR_KEY_UNSUPPORTED', 'runtime');
  });
});
