// What Microsoft's pages say. The identifiers' names and numbers are those that Wine lists.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import * as c from '../../../src/index.js';
import { fromHex } from '../../support/bytes.js';
import * as pki from '../chains/pki.js';
import { api, decode, failsWith, nameBlob, ok } from './support.js';

const blob = (hex) => ({ pbData: fromHex(hex) });
const plan = { subject: { O: 'Org', CN: 'Ann' }, key: 0, serial: 7, extensions: [pki.keyUsage(0xa0)] };
const infoOf = (changes = {}) => decode(c.X509_CERT_TO_BE_SIGNED, pki.certificate({ ...plan, ...changes }));

describe("a certificate's parts", () => {
  it('compare by value', () => {
    const integers = [
      ['01', '0100'],
      ['80', '80ff'],
      ['80', '8000'],
      ['01', '02'],
    ];
    expect(integers.map(([a, b]) => api.CertCompareIntegerBlob(blob(a), blob(b)))).to.eql([true, true, false, false]);
    expect(
      [{ key: 1 }, { serial: 8 }].map((changes) => api.CertCompareCertificate(1, infoOf(), infoOf(changes))),
    ).to.eql([true, false]);
    expect(['CN=a', 'CN=A'].map((text) => api.CertCompareCertificateName(1, nameBlob('CN=a'), nameBlob(text)))).to.eql([
      true,
      false,
    ]);
    const key = (hex) => ({ Algorithm: { pszObjId: c.szOID_RSA_RSA }, PublicKey: blob(hex) });
    const others = ['300702020081020103', '3006020182020103', '00'];
    expect(others.map((hex) => api.CertComparePublicKeyInfo(1, key('3006020181020103'), key(hex)))).to.eql([
      true,
      false,
      false,
    ]);
  });

  it("are found as the caller's own objects", () => {
    const { rgExtension, Subject } = infoOf();
    const name = decode(c.X509_NAME, Subject.pbData);
    expect(api.CertFindExtension(c.szOID_KEY_USAGE, 1, rgExtension)).to.equal(rgExtension[0]);
    expect(api.CertFindRDNAttr(c.szOID_COMMON_NAME, name)).to.equal(name.rgRDN[1].rgRDNAttr[0]);
    expect(api.CertFindAttribute('1.2.3', 1, [{ pszObjId: '1.2.4' }, { pszObjId: '1.2.3' }])).to.equal(null);
    const has = (flags, text) =>
      api.CertIsRDNAttrsInCertificateName(1, flags, Subject, {
        rgRDNAttr: [{ pszObjId: '2.5.4.10' }, { Value: { pbData: Buffer.from(text, 'utf16le') } }],
      });
    ok(has(c.CERT_UNICODE_IS_RDN_ATTRS_FLAG | c.CERT_CASE_INSENSITIVE_IS_RDN_ATTRS_FLAG, 'ANN'));
    failsWith(has(c.CERT_UNICODE_IS_RDN_ATTRS_FLAG, 'ANN'), c.CRYPT_E_NO_MATCH);
  });

  it('give the key usage, or zeros and no error', () => {
    const usage = Buffer.alloc(2, 0xff);
    expect([api.CertGetIntendedKeyUsage(1, infoOf(), usage, 2), ...usage]).to.eql([true, 0xa0, 0]);
    expect([api.CertGetIntendedKeyUsage(1, infoOf({ isV1: true }), usage, 2), api.GetLastError(), ...usage]).to.eql([
      false,
      0,
      0,
      0,
    ]);
  });

  it('place a time, with both ends inside', () => {
    expect([-11, -10, 10, 11].map((offset) => api.CertVerifyTimeValidity(pki.day(offset), infoOf()))).to.eql([
      -1, 0, 0, 1,
    ]);
    expect(
      [
        [-10, 9],
        [0, 11],
      ].map((days) => api.CertVerifyValidityNesting(infoOf({ days }), infoOf())),
    ).to.eql([true, false]);
    const lists = [[6], [6, 7]].map((serials) => decode(c.X509_CERT_CRL_TO_BE_SIGNED, pki.crl(plan, serials)));
    expect([1, 2].map((count) => api.CertVerifyCRLRevocation(1, infoOf(), count, lists))).to.eql([true, false]);
    expect(api.CertVerifyCRLTimeValidity(pki.day(2), lists[0])).to.equal(1);
  });

  it('hash with SHA-1, and a key with MD5, unless told otherwise', () => {
    const { spki } = pki.keyPair(0);
    const calls = {
      sha1: (...into) => api.CryptHashCertificate(0, 0, 0, spki, spki.length, ...(into as [Buffer, c.Out])),
      sha384: (target, size) => api.CryptHashCertificate2('SHA384', 0, null, spki, spki.length, target, size),
      md5: (target, size) => api.CryptHashPublicKeyInfo(0, 0, 0, 1, infoOf().SubjectPublicKeyInfo, target, size),
    };
    for (const [name, call] of Object.entries(calls)) {
      const [target, size] = [Buffer.alloc(64), c.out(64)];
      ok(call(target, size));
      expect(target.subarray(0, size.value)).to.eql(createHash(name).update(spki).digest());
    }
    failsWith(api.CryptHashCertificate(0, c.CALG_RC4, 0, spki, 1, null, c.out()), c.NTE_BAD_ALGID);
  });
});

describe('the table of object identifiers', () => {
  it('is searched by each kind of key, and gives one object for one entry', () => {
    const found = [
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_OID_KEY, c.szOID_RSA_SHA1RSA, 0),
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_NAME_KEY, 'SHA1rsa', 0),
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_ALGID_KEY, c.dword(c.CALG_SHA1), c.CRYPT_SIGN_ALG_OID_GROUP_ID),
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_ALGID_KEY, c.out(c.CALG_SHA1), c.CRYPT_SIGN_ALG_OID_GROUP_ID),
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_SIGN_KEY, Buffer.concat([c.CALG_SHA1, c.CALG_RSA_SIGN].map(c.dword)), 0),
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_CNG_SIGN_KEY, { pwszHashAlgid: 'SHA1', pwszPubKeyAlgid: 'RSA' }, 0),
    ];
    expect(new Set(found).size).to.equal(1);
    expect(found[0]).to.include({ pwszName: 'sha1RSA', Algid: c.CALG_SHA1, pwszCNGExtraAlgid: 'RSA' });
    expect(
      api.CryptFindOIDInfo(c.CRYPT_OID_INFO_CNG_ALGID_KEY, 'AES', c.CRYPT_ENCRYPT_ALG_OID_GROUP_ID | (192 << 16))
        .pszOID,
    ).to.equal(c.szOID_NIST_AES192_CBC);
    expect(
      api.CryptFindOIDInfo(
        c.CRYPT_OID_INFO_OID_KEY | c.CRYPT_OID_INFO_PUBKEY_ENCRYPT_KEY_FLAG,
        c.szOID_ECC_CURVE_P256,
        0,
      ).pwszName,
    ).to.equal('ECDH_P256');
    expect(api.CryptFindOIDInfo(c.CRYPT_OID_INFO_OID_KEY, '1.2.3', 0)).to.equal(null);
  });

  it('is listed until the callback says no', () => {
    const names = [];
    expect(
      api.CryptEnumOIDInfo(
        c.CRYPT_RDN_ATTR_OID_GROUP_ID,
        0,
        names,
        (info, list: string[]) => list.push(info.pwszName) < 3,
      ),
    ).to.equal(false);
    expect([names, api.CryptEnumOIDInfo(0, 0, null, () => true)]).to.eql([['CN', 'L', 'O'], true]);
  });

  it('maps algorithms both ways', () => {
    expect([c.szOID_RSA_RSA, c.szOID_RSA_MD5RSA, '1.2.3', null].map((oid) => api.CertOIDToAlgId(oid))).to.eql([
      c.CALG_RSA_KEYX,
      c.CALG_MD5,
      0,
      0,
    ]);
    expect([c.CALG_RSA_SIGN, c.CALG_3DES, 0].map((id) => api.CertAlgIdToOID(id))).to.eql([
      c.szOID_RSA_RSA,
      c.szOID_RSA_DES_EDE3_CBC,
      null,
    ]);
  });
});
