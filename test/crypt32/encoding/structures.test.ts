// Expected bytes are Wine's where it is right, and else those of the RFCs, node:crypto and OpenSSL.
import { createHash, sign, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import * as c from '../../../src/index.js';
import { fromFileTime } from '../../../src/win32/filetime.js';
import { pair } from '../../formats/keyfiles/support.js';
import { fromHex, toHex } from '../../support/bytes.js';
import { openssl, ROOT } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { outcomes } from './object-cases.mjs';
import { api, decode, encode, failsWith, nameBlob, ok } from './support.js';

const SHA256 = '300d06096086480165030402010500';
const blob = (hex) => ({ pbData: fromHex(hex) });
const spki = (name) => decode(c.X509_PUBLIC_KEY_INFO, pair(name).public.export({ format: 'der', type: 'spki' }));
/** A structure with node:crypto's signature around it. */
function signed(body, SignatureAlgorithm, hash, key) {
  const value = { ToBeSigned: { pbData: body }, SignatureAlgorithm, Signature: { pbData: sign(hash, body, key) } };
  return encode(c.X509_CERT, value, c.CRYPT_ENCODE_NO_SIGNATURE_BYTE_REVERSAL_FLAG);
}

describe('the structure types', () => {
  it('give what Wine was recorded to give', () => {
    const recorded = JSON.parse(readFileSync(join(ROOT, 'fixtures/crypt32/wine-objects.json'), 'utf8'));
    expect(JSON.parse(JSON.stringify(outcomes(api)))).to.eql(recorded);
  });

  it('follow the standards where Wine does not', () => {
    const sha256 = { pszObjId: c.szOID_NIST_sha256 };
    const cases = [
      [c.X509_INTEGER, { value: -1 }, '0201ff'],
      [c.X509_MULTI_BYTE_INTEGER, blob('ffff'), '0201ff'],
      [c.X509_KEY_USAGE, blob('8000'), '03020780'],
      [c.X509_CHOICE_OF_TIME, new Date('2050-01-01Z'), `180f${toHex(Buffer.from('20500101000000Z'))}`],
      [c.X509_OBJECT_IDENTIFIER, { value: '2.999.3' }, '0603883703'],
      [c.X509_ALGORITHM_IDENTIFIER, { pszObjId: c.szOID_RSA_SHA1RSA }, '300d06092a864886f70d0101050500'],
      [c.X509_ALGORITHM_IDENTIFIER, { pszObjId: c.szOID_ECDSA_SHA256 }, '300a06082a8648ce3d040302'],
      [c.X509_ECC_SIGNATURE, { r: blob('01ff'), s: blob('02') }, '3008020300ff01020102'],
      [c.X509_DH_PARAMETERS, { p: blob('17'), g: blob('02') }, '3006020117020102'],
      [c.X509_DSS_SIGNATURE, fromHex(`0180${'00'.repeat(18)}02${'00'.repeat(19)}`), '30080203008001020102'],
      [
        c.PKCS_RC2_CBC_PARAMETERS,
        { dwVersion: 160, fIV: true, rgbIV: Buffer.alloc(8) },
        `300e020200a00408${'00'.repeat(8)}`,
      ],
      [c.PKCS_RSA_SSA_PSS_PARAMETERS, {}, '3000'],
      [
        c.PKCS_RSA_SSA_PSS_PARAMETERS,
        { HashAlgorithm: sha256 },
        `3034a00f${SHA256}a11c301a06092a864886f70d010108${SHA256}a203020120`,
      ],
      [c.PKCS_RSAES_OAEP_PARAMETERS, {}, '3000'],
    ];
    for (const [type, value, hex] of cases)
      expect([toHex(encode(type, value)), toHex(encode(type, decode(type, fromHex(hex))))], `${type}`).to.eql([
        hex,
        hex,
      ]);
  });

  it('put a struct without pointers in a buffer of just its size', () => {
    const [number, basic] = [Buffer.alloc(4), Buffer.alloc(12)];
    ok(api.CryptDecodeObject(1, c.X509_INTEGER, fromHex('0201fe'), 3, 0, number, c.out(4)));
    ok(api.CryptDecodeObject(1, c.szOID_BASIC_CONSTRAINTS2, fromHex('30060101ff020103'), 8, 0, basic, c.out(12)));
    expect([number.readInt32LE(), toHex(basic), toHex(encode(c.X509_INTEGER, c.dword(5)))]).to.eql([
      -2,
      '010000000100000003000000',
      '020105',
    ]);
    const cell = c.out();
    ok(api.CryptDecodeObject(1, c.X509_INTEGER, fromHex('020107'), 3, 0, cell, c.out(4)));
    expect(cell.value).to.equal(7);
  });

  it('take back a buffer in which they laid out many strings', () => {
    const encoded = encode(c.X509_ENHANCED_KEY_USAGE, { rgpszUsageIdentifier: Array(500).fill('1.2.3') });
    const layout = Buffer.alloc(16 + 500 * 16);
    ok(api.CryptDecodeObject(1, c.X509_ENHANCED_KEY_USAGE, encoded, encoded.length, 0, layout, c.out(layout.length)));
    expect(encode(c.X509_ENHANCED_KEY_USAGE, layout)).to.eql(encoded);
  });

  it("neither keep nor change the caller's bytes", () => {
    const [given, encoded] = [blob('0500'), fromHex('040161')];
    ok(
      api.CryptEncodeObject(
        1,
        c.X509_NAME_VALUE,
        { dwValueType: c.CERT_RDN_ENCODED_BLOB, Value: given },
        Buffer.alloc(2),
        c.out(2),
      ),
    );
    const decoded = decode(c.X509_OCTET_STRING, encoded);
    encoded.fill(0);
    expect([toHex(given.pbData), toHex(decoded.pbData)]).to.eql(['0500', '61']);
  });

  it('lack the forms without Ex on Windows CE', () => {
    const ce = c.createEmulator({ profile: 'ce6' });
    expect([ce.CryptEncodeObject(1, c.X509_INTEGER, c.out(1), null, c.out()), ce.GetLastError()]).to.eql([
      false,
      c.ERROR_CALL_NOT_IMPLEMENTED,
    ]);
  });
});

describe("Node's root certificates", () => {
  const KEYS = {
    '2.5.4.3': 'CN',
    '2.5.4.6': 'C',
    '2.5.4.7': 'L',
    '2.5.4.8': 'ST',
    '2.5.4.10': 'O',
    '2.5.4.11': 'OU',
    '2.5.4.5': 'serialNumber',
    '2.5.4.97': 'organizationIdentifier',
    [c.szOID_RSA_emailAddr]: 'emailAddress',
  };
  const lines = ({ pbData }) =>
    decode(c.X509_UNICODE_NAME, pbData)
      .rgRDN.map(({ rgRDNAttr: [{ pszObjId, Value }] }) => `${KEYS[pszObjId]}=${Value.pbData.toString('utf16le')}`)
      .join('\n');

  it('have the fields that X509Certificate reads, signatures that hold, and extensions that encode as they were', () => {
    for (const theirs of rootCertificates.map((pem) => new X509Certificate(pem))) {
      const { raw, publicKey } = theirs;
      const info = decode(c.X509_CERT_TO_BE_SIGNED, raw);
      const contentOf = (oid) => api.CertFindExtension(oid, info.cExtension, info.rgExtension)?.Value.pbData;
      const basic = contentOf(c.szOID_BASIC_CONSTRAINTS2);
      expect(
        [
          BigInt(`0x${toHex(Buffer.from(info.SerialNumber.pbData).reverse())}`),
          [info.Subject, info.Issuer].map(lines),
          [info.NotBefore, info.NotAfter].map(fromFileTime),
          encode(c.X509_PUBLIC_KEY_INFO, info.SubjectPublicKeyInfo),
          api.CertGetPublicKeyLength(1, info.SubjectPublicKeyInfo),
          basic ? decode(c.X509_BASIC_CONSTRAINTS2, basic).fCA : theirs.ca,
        ],
        theirs.subject,
      ).to.eql([
        BigInt(`0x${theirs.serialNumber}`),
        [theirs.subject, theirs.issuer].map((name) => name.replace(/\\(.)/g, '$1')),
        [theirs.validFrom, theirs.validTo].map(Date.parse),
        publicKey.export({ format: 'der', type: 'spki' }),
        publicKey.asymmetricKeyDetails.modulusLength ?? Number(/\d{3}/.exec(publicKey.asymmetricKeyDetails.namedCurve)),
        theirs.ca,
      ]);
      ok(api.CryptVerifyCertificateSignature(0, 1, raw, raw.length, info.SubjectPublicKeyInfo));
      for (const oid of [
        '2.5.29.14',
        '2.5.29.17',
        '2.5.29.31',
        '2.5.29.32',
        '2.5.29.35',
        c.szOID_AUTHORITY_INFO_ACCESS,
      ].filter(contentOf)) {
        expect(encode(oid, decode(oid, contentOf(oid))), oid).to.eql(contentOf(oid));
      }
    }
  });
});

describe('signatures', () => {
  const body = fromHex('3003020101');
  const sha256 = { pszObjId: c.szOID_NIST_sha256 };
  const pss = {
    HashAlgorithm: sha256,
    MaskGenAlgorithm: { pszObjId: c.szOID_RSA_MGF1, HashAlgorithm: sha256 },
    dwSaltLength: 32,
    dwTrailerField: 1,
  };

  for (const [name, pszObjId, hash] of [
    ['rsa', c.szOID_RSA_MD5RSA, 'md5'],
    ['rsa', c.szOID_RSA_SSA_PSS, 'sha256'],
    ['dsa', c.szOID_X957_SHA1DSA, 'sha1'],
    ['ec', c.szOID_ECDSA_SHA512, 'sha512'],
  ]) {
    it(`of ${pszObjId} hold, and do not once a byte is changed`, () => {
      const isPss = pszObjId === c.szOID_RSA_SSA_PSS;
      const algorithm = { pszObjId, Parameters: { pbData: isPss ? encode(pszObjId, pss) : null } };
      const bytes = signed(body, algorithm, hash, {
        key: pair(name).private,
        ...(isPss && { padding: 6, saltLength: 32 }),
      });
      const [digest, size] = [Buffer.alloc(64), c.out(64)];
      ok(api.CryptHashToBeSigned(0, 1, bytes, bytes.length, digest, size));
      expect(digest.subarray(0, size.value)).to.eql(createHash(hash).update(body).digest());
      ok(api.CryptVerifyCertificateSignature(0, 1, bytes, bytes.length, spki(name)));
      failsWith(
        api.CryptVerifyCertificateSignature(0, 1, bytes, bytes.length, spki(name === 'ec' ? 'rsa' : 'ec')),
        c.NTE_BAD_SIGNATURE,
      );
      bytes[bytes.indexOf(body) + 4] ^= 2;
      failsWith(api.CryptVerifyCertificateSignature(0, 1, bytes, bytes.length, spki(name)), c.NTE_BAD_SIGNATURE);
    });
  }
});

describe('OpenSSL', () => {
  needs('openssl');
  const extension = (pszObjId, value) => ({ pszObjId, Value: { pbData: encode(pszObjId, value) } });
  const SignatureAlgorithm = { pszObjId: c.szOID_RSA_SHA256RSA };
  const shown = (command, type, info, ...options) =>
    String(
      openssl(
        [command, '-inform', 'DER', '-noout', '-text', ...options],
        signed(encode(type, info), SignatureAlgorithm, 'sha256', pair('rsa').private),
      ),
    );

  it('reads a request with its extensions', () => {
    const upn = { dwAltNameChoice: 1, pOtherName: { pszObjId: c.szOID_NT_PRINCIPAL_NAME, Value: blob('0c03614062') } };
    const rgExtension = [
      extension(c.szOID_SUBJECT_ALT_NAME2, { rgAltEntry: [upn, { dwAltNameChoice: 3, pwszDNSName: 'a.example' }] }),
    ];
    const rgAttribute = [
      { pszObjId: c.szOID_RSA_certExtensions, rgValue: [{ pbData: encode(c.X509_EXTENSIONS, { rgExtension }) }] },
    ];
    const text = shown(
      'req',
      c.X509_CERT_REQUEST_TO_BE_SIGNED,
      { Subject: nameBlob('CN=Ann'), SubjectPublicKeyInfo: spki('rsa'), rgAttribute },
      '-verify',
    );
    expect(text).to.match(/Subject: CN ?= ?Ann[\s\S]*UPN::?a@b, DNS:a\.example/);
  });

  it('reads a CRL with its reasons', () => {
    const rgCRLEntry = [
      {
        SerialNumber: blob('0201'),
        RevocationDate: new Date(0),
        rgExtension: [extension(c.szOID_CRL_REASON_CODE, c.out(1))],
      },
    ];
    const info = {
      dwVersion: 1,
      SignatureAlgorithm,
      Issuer: nameBlob('CN=CA'),
      ThisUpdate: new Date('2051-02-03Z'),
      rgCRLEntry,
    };
    expect(shown('crl', c.X509_CERT_CRL_TO_BE_SIGNED, info)).to.match(
      /Feb {2}3 00:00:00 2051[\s\S]*Serial Number: 0102[\s\S]*Key Compromise/,
    );
  });
});
