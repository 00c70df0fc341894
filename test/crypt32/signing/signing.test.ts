import { createHash, createPublicKey, verify, X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import { convertKey } from '../../../src/formats/keyfiles/index.js';
import * as w from '../../../src/index.js';
import { openssl, run } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import {
  algorithm,
  CONTENT,
  certificateBytes,
  ENCODING,
  fixture,
  messages,
  pathOf,
  saved,
} from '../messages/support.js';

const { CRYPT_ACQUIRE_CACHE_FLAG: CACHE, CRYPT_ACQUIRE_COMPARE_KEY_FLAG: COMPARE } = w;

function signing() {
  const m = messages();
  const { api } = m;
  const name = {
    pbData: m.read((buffer, size) =>
      api.CertStrToName(ENCODING, 'CN=Self', w.CERT_X500_NAME_STR, null, buffer, size, null),
    ),
  };
  return {
    ...m,
    name,
    /** A certificate whose key is in the container `box`. */
    stored(more = {}, keyName = 'second') {
      const provider = m.acquire('box', api.keyStore.list('user', 'rsa').length > 0 ? 0 : w.CRYPT_NEWKEYSET);
      m.importKey(convertKey(fixture(`${keyName}.pem`), 'capi'), 0, 0, provider);
      m.ok(api.CryptReleaseContext(provider, 0));
      const context = m.certificate(certificateBytes('second'));
      const info = { pwszContainerName: 'box', dwProvType: w.PROV_RSA_FULL, dwKeySpec: w.AT_KEYEXCHANGE, ...more };
      m.ok(api.CertSetCertificateContextProperty(context, w.CERT_KEY_PROV_INFO_PROP_ID, 0, info));
      return context;
    },
    acquireKey(context, flags = 0) {
      const [handle, keySpec, frees] = [w.out(), w.out(), w.out(true)];
      const success = api.CryptAcquireCertificatePrivateKey(context, flags, null, handle, keySpec, frees);
      return { success, handle: handle.value, keySpec: keySpec.value, frees: frees.value };
    },
    provInfo(context): w.CRYPT_KEY_PROV_INFO {
      const info = {};
      return api.CertGetCertificateContextProperty(context, w.CERT_KEY_PROV_INFO_PROP_ID, info, w.out())
        ? info
        : undefined;
    },
    selfSign: ({
      handle = 0,
      flags = 0,
      info = null,
      oid = null,
      start = null,
      end = null,
      extensions = null,
      subject = name,
    } = {}) =>
      api.CertCreateSelfSignCertificate(handle, subject, flags, info, oid && algorithm(oid), start, end, extensions),
  };
}

describe('CryptAcquireCertificatePrivateKey', () => {
  it('gives a handle that the caller frees, or one that the certificate keeps until its last free', () => {
    const m = signing();
    const context = m.stored();
    m.api.SetLastError(5);
    const own = m.acquireKey(context, w.CRYPT_ACQUIRE_USE_PROV_INFO_FLAG | COMPARE);
    expect([own.keySpec, own.frees, m.api.GetLastError()]).to.deep.equal([w.AT_KEYEXCHANGE, true, 0]);
    const cached = m.acquireKey(context, CACHE);
    expect([cached.frees, m.acquireKey(context, CACHE).handle]).to.deep.equal([false, cached.handle]);
    m.ok(m.api.CertFreeCertificateContext(context) && m.api.CryptReleaseContext(own.handle, 0));
    m.fails(m.api.CryptReleaseContext(cached.handle, 0), w.ERROR_INVALID_PARAMETER);
    expect(
      m.acquireKey(m.stored({ dwFlags: w.CERT_SET_KEY_CONTEXT_PROP_ID }), w.CRYPT_ACQUIRE_USE_PROV_INFO_FLAG).frees,
    ).to.equal(false);
  });

  it('leaves an unstored key open after the caller has released it', () => {
    const m = signing();
    const { context } = m.identity('second');
    m.ok(m.api.CryptReleaseContext(m.acquireKey(context).handle, 0));
    m.ok(m.tryVerify(m.sign(m.signPara(context))));
  });

  it('fails without a key, a container or the right key, and leaves nothing open', () => {
    const m = signing();
    const before = m.api.openHandles().length;
    for (const [context, code] of [
      [m.certificate(certificateBytes('rsa')), w.CRYPT_E_NO_KEY_PROPERTY],
      [m.stored({ pwszContainerName: 'other' }), w.NTE_BAD_KEYSET],
      [m.stored({ dwProvType: 0 }), w.NTE_BAD_PROV_TYPE],
      [m.stored({}, 'rsa'), w.NTE_BAD_PUBLIC_KEY],
    ] as const) {
      const { success, frees } = m.acquireKey(context, COMPARE);
      m.fails(success || frees, code);
    }
    expect(m.api.openHandles()).to.have.length(before);
  });

  it("opens a provider's key through NCrypt where that is preferred", () => {
    const m = signing();
    const flags = [
      w.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG,
      w.CRYPT_ACQUIRE_PREFER_NCRYPT_KEY_FLAG,
      w.CRYPT_ACQUIRE_ONLY_NCRYPT_KEY_FLAG,
    ];
    const results = flags.map((flag) => m.acquireKey(m.stored(), flag | COMPARE));
    expect(results.map(({ keySpec }) => keySpec)).to.deep.equal([
      w.AT_KEYEXCHANGE,
      w.CERT_NCRYPT_KEY_SPEC,
      w.CERT_NCRYPT_KEY_SPEC,
    ]);
    expect(m.api.NCryptFreeObject(results[2].handle)).to.equal(0);
  });
});

describe('CryptFindCertificateKeyProvInfo', () => {
  it('finds the container of a key, in the scopes that it may search', () => {
    const m = signing();
    const context = m.stored({ pwszContainerName: 'gone' });
    m.fails(m.api.CryptFindCertificateKeyProvInfo(context, w.CRYPT_FIND_MACHINE_KEYSET_FLAG, null), w.NTE_NO_KEY);
    m.ok(m.api.CryptFindCertificateKeyProvInfo(context, 0, null));
    expect(m.provInfo(context)).to.include({ pwszContainerName: 'box', dwKeySpec: w.AT_KEYEXCHANGE });
    m.fails(m.api.CryptFindCertificateKeyProvInfo(m.certificate(certificateBytes('rsa')), 0, null), w.NTE_NO_KEY);
  });
});

describe('CertCreateSelfSignCertificate', () => {
  it('makes a stored signature key, and a certificate of one year under SHA-1', () => {
    const m = signing();
    const context = m.opened(m.selfSign());
    const parsed = new X509Certificate(context.pbCertEncoded);
    expect([parsed.subject, parsed.verify(parsed.publicKey)]).to.deep.equal(['CN=Self', true]);
    expect(new Date(parsed.validTo).getUTCFullYear() - new Date(parsed.validFrom).getUTCFullYear()).to.equal(1);
    expect(context.pCertInfo.SignatureAlgorithm.pszObjId).to.equal(w.szOID_RSA_SHA1RSA);
    const info = m.provInfo(context);
    expect(info).to.include({ dwKeySpec: w.AT_SIGNATURE, dwFlags: 0, dwProvType: w.PROV_RSA_FULL });
    m.fails(m.api.CryptGetUserKey(m.acquire(info.pwszContainerName), w.AT_KEYEXCHANGE, w.out()), w.NTE_NO_KEY);
    m.ok(m.tryVerify(m.sign(m.signPara(context))));
  });

  it('makes no key for a handle, and takes the signature slot unless told otherwise', () => {
    const m = signing();
    const handle = m.identity('second').key.hCryptProv;
    m.fails(m.selfSign({ handle }) !== null, w.NTE_NO_KEY);
    const info = { dwProvType: w.PROV_RSA_FULL, dwKeySpec: w.AT_KEYEXCHANGE };
    const context = m.opened(
      m.selfSign({ handle, info, flags: w.CERT_CREATE_SELFSIGN_NO_KEY_INFO | w.CERT_CREATE_SELFSIGN_NO_SIGN }),
    );
    expect([m.provInfo(context), context.pbCertEncoded.subarray(-3).toString('hex')]).to.deep.equal([
      undefined,
      '030100',
    ]);
  });

  it('makes a named container once, and leaves none behind if it fails', () => {
    const m = signing();
    const info = { pwszContainerName: 'named', dwProvType: w.PROV_RSA_FULL, dwKeySpec: w.AT_KEYEXCHANGE };
    m.fails(m.selfSign({ info, oid: w.szOID_ECDSA_SHA256 }) !== null, w.NTE_BAD_ALGID);
    m.fails(m.selfSign({ start: { wYear: 2020, wMonth: 2, wDay: 30 } }) !== null, w.ERROR_INVALID_PARAMETER);
    expect(m.api.keyStore.list('user', 'rsa')).to.deep.equal([]);
    const [first, again] = [0, 1].map(() => m.opened(m.selfSign({ info })).pCertInfo);
    expect(again.SubjectPublicKeyInfo).to.deep.equal(first.SubjectPublicKeyInfo);
    expect(again.SerialNumber).not.to.deep.equal(first.SerialNumber);
  });

  it('takes a SYSTEMTIME as its bytes', () => {
    const m = signing();
    const start = Buffer.from('e407020000000300040005000600' + '0000', 'hex');
    expect(new X509Certificate(m.opened(m.selfSign({ start })).pbCertEncoded).validFrom).to.equal(
      'Feb  3 04:05:06 2020 GMT',
    );
    m.fails(m.selfSign({ start: start.subarray(0, 8) }) !== null, w.ERROR_INVALID_PARAMETER);
  });

  it('names a stored NCrypt key, and keeps the given dates and extensions', () => {
    const m = signing();
    const provider = m.made((result) => m.api.NCryptOpenStorageProvider(result, null, 0) === 0);
    const handle = m.made(
      (result) => m.api.NCryptCreatePersistedKey(provider, result, 'ECDSA_P521', 'curve', 0, 0) === 0,
    );
    expect(m.api.NCryptFinalizeKey(handle, 0)).to.equal(0);
    const extensions = {
      rgExtension: [{ pszObjId: w.szOID_SUBJECT_ALT_NAME2, Value: { pbData: Buffer.from('30038201' + '61', 'hex') } }],
    };
    const [start, end] = [2001, 2051].map((wYear) => ({ wYear, wMonth: 2, wDay: 3, wHour: 4, wMinute: 5, wSecond: 6 }));
    const context = m.opened(m.selfSign({ handle, oid: w.szOID_ECDSA_SHA512, start, end, extensions }));
    const parsed = new X509Certificate(context.pbCertEncoded);
    expect([parsed.verify(parsed.publicKey), parsed.subjectAltName, parsed.validTo]).to.deep.equal([
      true,
      'DNS:a',
      'Feb  3 04:05:06 2051 GMT',
    ]);
    m.ok(m.tryVerify(m.sign(m.signPara(context))));
    const bare = m.certificate(context.pbCertEncoded);
    m.ok(m.api.CryptFindCertificateKeyProvInfo(bare, w.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG, null));
    expect(m.provInfo(bare))
      .to.deep.equal(m.provInfo(context))
      .and.include({ pwszContainerName: 'curve', dwProvType: 0 });
  });
});

describe('signing certificates', () => {
  const m = signing();
  const signers = [
    ['second', w.szOID_RSA_SHA256RSA, 'sha256'],
    ['dsa', w.szOID_X957_SHA1DSA, 'sha1'],
    ['ec', w.szOID_ECDSA_SHA384, 'sha384'],
  ].map(([name, oid, hash]) => ({ name, hash, signature: algorithm(oid), ...m.identity(name) }));
  const signBytes = ({ hCryptProv, dwKeySpec }, signature) =>
    m.read((buffer, size) =>
      m.api.CryptSignCertificate(
        hCryptProv,
        dwKeySpec,
        ENCODING,
        CONTENT,
        CONTENT.length,
        signature,
        null,
        buffer,
        size,
      ),
    );

  it('gives a little-endian signature, always of the size that was promised, or just a digest', () => {
    for (const { name, key, signature, hash } of signers) {
      const made = Array.from({ length: 6 }, () => signBytes(key, signature));
      expect(new Set(made.map(({ length }) => length)).size).to.equal(1);
      expect(verify(hash, CONTENT, createPublicKey(fixture(`${name}.pem`)), made[0].reverse()), name).to.equal(true);
    }
    expect(signBytes({ hCryptProv: 0, dwKeySpec: 0 }, algorithm(w.szOID_RSA_MD5))).to.deep.equal(
      createHash('md5').update(CONTENT).digest(),
    );
  });

  describe('for OpenSSL', () => {
    needs('openssl');
    for (const { name, key, signature, info } of signers) {
      it(`makes a request, a CRL and a certificate with the ${name} key`, () => {
        const signed = (type: number, value: object) =>
          saved(
            m.read((buffer, size) =>
              m.api.CryptSignAndEncodeCertificate(
                key.hCryptProv,
                key.dwKeySpec,
                ENCODING,
                type,
                value,
                signature,
                null,
                buffer,
                size,
              ),
            ),
          );
        const says = (...args: string[]) => run('openssl', [...args, '-inform', 'der', '-noout']).stderr;
        const request = signed(w.X509_CERT_REQUEST_TO_BE_SIGNED, {
          Subject: m.name,
          SubjectPublicKeyInfo: info.SubjectPublicKeyInfo,
        });
        expect(says('req', '-verify', '-in', request)).to.match(/verify OK/);
        const rgCRLEntry = [{ SerialNumber: info.SerialNumber, RevocationDate: new Date() }];
        const crl = signed(w.X509_CERT_CRL_TO_BE_SIGNED, {
          SignatureAlgorithm: signature,
          Issuer: info.Subject,
          ThisUpdate: new Date(),
          rgCRLEntry,
        });
        expect(says('crl', '-CAfile', pathOf(`${name}.pem`), '-in', crl)).to.match(/verify OK/);
        const own = signed(w.X509_CERT_TO_BE_SIGNED, {
          ...info,
          Issuer: info.Subject,
          SignatureAlgorithm: signature,
          cExtension: 0,
        });
        const pem = saved(openssl(['x509', '-inform', 'der', '-in', own]));
        expect(String(openssl(['verify', '-auth_level', '0', '-check_ss_sig', '-CAfile', pem, pem]))).to.match(/OK/);
      });
    }
  });
});
