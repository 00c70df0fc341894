// The keys and their blobs are OpenSSL's.
import { createPrivateKey, createPublicKey, sign } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../../src/index.js';
import { fixture, pair } from '../../formats/keyfiles/support.js';
import { fromHex, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { has } from '../../support/tools.js';
import { api, decode, encode, failsWith, ok } from './support.js';

const der = (name, type) => pair(name)[type === 'spki' ? 'public' : 'private'].export({ format: 'der', type });
const decodeInto = (type, bytes, flags, target, size) =>
  api.CryptDecodeObjectEx(c.X509_ASN_ENCODING, type, bytes, bytes.length, flags, null, target, size);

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

  it("turn PKCS #1 into CNG's blobs, and back", () => {
    const [n, e] = ['n', 'e'].map((name) =>
      Buffer.from(pair('rsa').public.export({ format: 'jwk' })[name], 'base64url'),
    );
    const pkcs1 = pair('rsa').public.export({ format: 'der', type: 'pkcs1' });
    const blob = Buffer.concat([Buffer.from('RSA1'), ...[8 * n.length, 3, n.length, 0, 0].map(c.dword), e, n]);
    expect([decode(c.CNG_RSA_PUBLIC_KEY_BLOB, pkcs1), encode(c.CNG_RSA_PUBLIC_KEY_BLOB, blob)]).to.eql([blob, pkcs1]);
    const secret = decode(c.CNG_RSA_PRIVATE_KEY_BLOB, der('rsa', 'pkcs1'));
    const back = createPrivateKey({ key: encode(c.CNG_RSA_PRIVATE_KEY_BLOB, secret), format: 'der', type: 'pkcs1' });
    expect(sign('sha1', blob, back)).to.eql(sign('sha1', blob, pair('rsa').private));
  });

  it('clear the last error when they succeed, as in Wine', () => {
    for (const call of [() => decode(c.X509_INTEGER, fromHex('020101')), () => encode(c.X509_INTEGER, c.out(1))]) {
      api.SetLastError(5);
      call();
      expect(api.GetLastError()).to.equal(0);
    }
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

  it('take the algorithm that the Ex forms state', () => {
    const [prov, key, algorithm, info] = [context(c.PROV_RSA_FULL), c.out(), Buffer.alloc(4), c.out()];
    ok(
      api.CryptImportPublicKeyInfoEx(
        prov,
        1,
        decode(c.X509_PUBLIC_KEY_INFO, der('rsa', 'spki')),
        c.CALG_RSA_SIGN,
        0,
        null,
        key,
      ),
    );
    ok(api.CryptGetKeyParam(key.value, c.KP_ALGID, algorithm, c.out(4), 0));
    expect(algorithm.readUInt32LE()).to.equal(c.CALG_RSA_SIGN);
    ok(api.CryptImportKey(prov, fixture('rsa.blob'), fixture('rsa.blob').length, 0, 0, key));
    ok(api.CryptExportPublicKeyInfoEx(prov, c.AT_KEYEXCHANGE, 1, c.szOID_OIWSEC_rsaXchg, 0, null, info, c.out()));
    expect(info.value).to.nested.include({ 'Algorithm.pszObjId': c.szOID_OIWSEC_rsaXchg });
    failsWith(
      api.CryptExportPublicKeyInfoEx(prov, c.AT_KEYEXCHANGE, 1, c.szOID_X957_DSA, 0, null, info, c.out()),
      c.ERROR_FILE_NOT_FOUND,
    );
    ok(api.CryptReleaseContext(prov, 0));
  });

  it('carry each kind of key into CNG and back, and know its size', () => {
    for (const name of ['rsa', 'dsa', 'ec']) {
      const [given, key, info] = [decode(c.X509_PUBLIC_KEY_INFO, der(name, 'spki')), c.out(), {}];
      ok(api.CryptImportPublicKeyInfoEx2(1, given, 0, null, key));
      ok(api.CryptExportPublicKeyInfoFromBCryptKeyHandle(key.value, 1, null, 0, null, info, c.out()));
      expect(encode(c.X509_PUBLIC_KEY_INFO, info)).to.deep.equal(der(name, 'spki'));
      expect(api.CertGetPublicKeyLength(1, given)).to.equal(
        pair(name).public.asymmetricKeyDetails.modulusLength ?? 256,
      );
      expect(api.BCryptDestroyKey(key.value)).to.equal(0);
    }
  });

  it('export an NCrypt key as node:crypto reads it', () => {
    const [provider, key, info] = [c.out(), c.out(), {}];
    api.NCryptOpenStorageProvider(provider, null, 0);
    api.NCryptCreatePersistedKey(provider.value, key, 'ECDSA_P384', null, 0, 0);
    api.NCryptFinalizeKey(key.value, 0);
    ok(api.CryptExportPublicKeyInfo(key.value, 0, 1, info, c.out()));
    const read = createPublicKey({ key: encode(c.X509_PUBLIC_KEY_INFO, info), format: 'der', type: 'spki' });
    expect(read.asymmetricKeyDetails.namedCurve).to.equal('secp384r1');
  });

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
