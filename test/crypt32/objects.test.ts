// The keys and their blobs are OpenSSL's.
import { sign } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../src/index.js';
import { fixture, pair } from '../formats/keyfiles/support.js';
import { fromHex, toHex } from '../support/bytes.js';
import { openssl } from '../support/files.js';
import { has } from '../support/tools.js';

const api = c.createEmulator();
const der = (name, type) => pair(name)[type === 'spki' ? 'public' : 'private'].export({ format: 'der', type });
const ok = (result) => expect(result, api.explainLastError()).to.equal(true);
const failsWith = (result, code) => expect([result, api.GetLastError()]).to.deep.equal([false, code]);
const decodeInto = (type, bytes, flags, target, size) =>
  api.CryptDecodeObjectEx(c.X509_ASN_ENCODING, type, bytes, bytes.length, flags, null, target, size);

function decode(type, bytes) {
  const result = c.out();
  ok(decodeInto(type, bytes, c.CRYPT_DECODE_ALLOC_FLAG, result, c.out()));
  return result.value;
}

function encode(type, value) {
  const result = c.out();
  ok(
    api.CryptEncodeObjectEx(
      c.X509_ASN_ENCODING | c.PKCS_7_ASN_ENCODING,
      type,
      value,
      c.CRYPT_ENCODE_ALLOC_FLAG,
      null,
      result,
      c.out(),
    ),
  );
  return result.value;
}

function context(type) {
  const prov = c.out();
  ok(api.CryptAcquireContextW(prov, null, null, type, c.CRYPT_VERIFYCONTEXT));
  return prov.value;
}

describe('CryptDecodeObjectEx and CryptEncodeObjectEx', () => {
  it("turn PKCS #8 into OpenSSL's PRIVATEKEYBLOB, and back", () => {
    const info = decode(c.PKCS_PRIVATE_KEY_INFO, der('rsa', 'pkcs8'));
    expect(info).to.include({ Version: 0, pAttributes: null });
    expect(info.Algorithm).to.deep.equal({
      pszObjId: c.szOID_RSA_RSA,
      Parameters: { cbData: 2, pbData: fromHex('0500') },
    });
    expect(decode(c.PKCS_RSA_PRIVATE_KEY, info.PrivateKey.pbData)).to.deep.equal(fixture('rsa.blob'));
    const built = {
      Algorithm: { pszObjId: c.szOID_RSA_RSA },
      PrivateKey: { pbData: encode(c.PKCS_RSA_PRIVATE_KEY, fixture('rsa.blob')) },
    };
    expect(encode(c.PKCS_PRIVATE_KEY_INFO, built)).to.deep.equal(der('rsa', 'pkcs8'));
  });

  it('keep the attributes of a private key', () => {
    const encoded = fromHex('301e 020100 3007 06032a0304 0500 040107 a00d 300b 0603551d0f 3104 03020080');
    const info = decode(c.PKCS_PRIVATE_KEY_INFO, encoded);
    expect(info.pAttributes.rgAttr).to.deep.equal([
      { pszObjId: '2.5.29.15', cValue: 1, rgValue: [{ cbData: 4, pbData: fromHex('03020080') }] },
    ]);
    expect(encode(c.PKCS_PRIVATE_KEY_INFO, info)).to.deep.equal(encoded);
  });

  it('re-encode the public key of any algorithm unchanged', () => {
    for (const name of ['rsa', 'dsa', 'dh', 'ec']) {
      expect(encode(c.X509_PUBLIC_KEY_INFO, decode(c.X509_PUBLIC_KEY_INFO, der(name, 'spki')))).to.deep.equal(
        der(name, 'spki'),
      );
    }
  });

  it('give a struct to an object, a cell or a buffer, under one size protocol', () => {
    const spki = der('rsa', 'spki');
    const size = c.out();
    ok(decodeInto(c.X509_PUBLIC_KEY_INFO, spki, 0, null, size));
    // The struct, then the identifier, the NULL and the key, each padded to 8 bytes.
    expect(size.value).to.equal(48 + 24 + 8 + 272);
    for (const target of [{}, c.out(), Buffer.alloc(size.value)]) {
      const short = c.out(size.value - 1);
      failsWith(decodeInto(c.X509_PUBLIC_KEY_INFO, spki, 0, target, short), c.ERROR_MORE_DATA);
      ok(decodeInto(c.X509_PUBLIC_KEY_INFO, spki, 0, target, short));
      expect(encode(c.X509_PUBLIC_KEY_INFO, target)).to.deep.equal(spki);
    }
  });

  it('fail with the codes of ASN.1 and of a missing decoder', () => {
    const attempt = (type, bytes) => decodeInto(type, bytes, 0, null, c.out());
    failsWith(attempt(c.X509_PUBLIC_KEY_INFO, fixture('rsa.pem')), c.CRYPT_E_ASN1_BADTAG);
    failsWith(attempt(c.X509_PUBLIC_KEY_INFO, der('rsa', 'spki').subarray(0, 99)), c.CRYPT_E_ASN1_EOD);
    failsWith(attempt(c.PKCS_RSA_PRIVATE_KEY, der('rsa', 'pkcs8')), c.CRYPT_E_ASN1_BADTAG);
    failsWith(attempt(c.PKCS_PRIVATE_KEY_INFO, der('rsa', 'pkcs1')), c.CRYPT_E_ASN1_BADTAG);
    failsWith(attempt('1.2.3', fromHex('3000')), c.ERROR_FILE_NOT_FOUND);
    failsWith(
      decodeInto(c.RSA_CSP_PUBLICKEYBLOB, fromHex('3000'), c.CRYPT_DECODE_ALLOC_FLAG, null, c.out()),
      c.ERROR_INVALID_PARAMETER,
    );
    failsWith(
      api.CryptEncodeObjectEx(1, c.RSA_CSP_PUBLICKEYBLOB, fixture('rsa.blob'), 0, null, null, c.out()),
      c.E_INVALIDARG,
    );
  });

  it('refuse at once a layout whose offsets multiply its size', () => {
    const count = 5000;
    const layout = Buffer.alloc(72 + 24 * count + 16 * count);
    const put = (at, ...words) => words.map((word, index) => layout.writeUInt32LE(word, at + 8 * index));
    put(48, 56, count, 72);
    for (let index = 0; index < count; index++) put(72 + 24 * index, 0, count, 72 + 24 * count);
    failsWith(
      api.CryptEncodeObjectEx(1, c.PKCS_PRIVATE_KEY_INFO, layout, 0, null, null, c.out()),
      c.CRYPT_E_ASN1_LARGE,
    );
  });

  it('never throw on mutated DER or on a mutated layout', () => {
    const layout = Buffer.alloc(352);
    ok(decodeInto(c.X509_PUBLIC_KEY_INFO, der('rsa', 'spki'), 0, layout, c.out(352)));
    const samples = fc.constantFrom(
      der('rsa', 'spki'),
      der('rsa', 'pkcs1'),
      der('ec', 'pkcs8'),
      fixture('rsa.blob'),
      layout,
    );
    fc.assert(
      fc.property(samples, fc.array(fc.tuple(fc.nat(60), fc.nat(255)), { maxLength: 3 }), (sample, changes) => {
        const bytes = Buffer.from(sample);
        for (const [at, byte] of changes) bytes[at] = byte;
        for (const type of [8, 19, 43, 44]) {
          expect(decodeInto(type, bytes, c.CRYPT_DECODE_ALLOC_FLAG, c.out(), c.out())).to.be.a('boolean');
          expect(api.CryptEncodeObjectEx(1, type, bytes, 0, null, null, c.out())).to.be.a('boolean');
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('CryptImportPublicKeyInfo and CryptExportPublicKeyInfo', () => {
  for (const [name, type, keySpec] of [
    ['rsa', c.PROV_RSA_FULL, c.AT_KEYEXCHANGE],
    ['dsa', c.PROV_DSS, c.AT_SIGNATURE],
  ]) {
    it(`import a ${name} key that verifies OpenSSL's signature`, () => {
      const [prov, key, hash, data] = [context(type), c.out(), c.out(), Buffer.from('signed')];
      ok(
        api.CryptImportPublicKeyInfo(prov, c.X509_ASN_ENCODING, decode(c.X509_PUBLIC_KEY_INFO, der(name, 'spki')), key),
      );
      const theirs = sign('sha1', data, { key: pair(name).private, dsaEncoding: 'ieee-p1363' });
      const signature =
        name === 'rsa'
          ? theirs.reverse()
          : Buffer.concat([theirs.subarray(0, 20).reverse(), theirs.subarray(20).reverse()]);
      ok(api.CryptCreateHash(prov, c.CALG_SHA1, 0, 0, hash));
      ok(api.CryptHashData(hash.value, data, data.length, 0));
      ok(api.CryptVerifySignatureW(hash.value, signature, signature.length, key.value, null, 0));
      ok(api.CryptReleaseContext(prov, 0));
    });

    it(`export the ${name} key as OpenSSL encodes it, and leave no handle open`, function () {
      if (!has('openssl')) this.skip();
      const blob = openssl([name, '-outform', 'MSBLOB'], fixture(`${name}.pem`));
      const [prov, size] = [context(type), c.out()];
      failsWith(api.CryptExportPublicKeyInfo(prov, keySpec, c.X509_ASN_ENCODING, null, size), c.NTE_NO_KEY);
      ok(api.CryptImportKey(prov, blob, blob.length, 0, 0, c.out()));
      const open = api.openHandles();
      ok(api.CryptExportPublicKeyInfo(prov, keySpec, c.X509_ASN_ENCODING, null, size));
      const info = Buffer.alloc(size.value);
      ok(api.CryptExportPublicKeyInfo(prov, keySpec, c.X509_ASN_ENCODING, info, size));
      expect(toHex(encode(c.X509_PUBLIC_KEY_INFO, info))).to.equal(toHex(der(name, 'spki')));
      expect(api.openHandles()).to.deep.equal(open);
      ok(api.CryptImportPublicKeyInfo(prov, c.X509_ASN_ENCODING, info, c.out()));
      ok(api.CryptReleaseContext(prov, 0));
    });
  }

  it('have no function for other algorithms or encodings', () => {
    const prov = context(c.PROV_RSA_FULL);
    failsWith(
      api.CryptImportPublicKeyInfo(prov, 1, decode(c.X509_PUBLIC_KEY_INFO, der('ec', 'spki')), c.out()),
      c.ERROR_FILE_NOT_FOUND,
    );
    failsWith(api.CryptExportPublicKeyInfo(prov, c.AT_SIGNATURE, 0, null, c.out()), c.ERROR_FILE_NOT_FOUND);
    ok(api.CryptReleaseContext(prov, 0));
  });
});
