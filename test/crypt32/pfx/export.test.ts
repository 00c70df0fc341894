import { createPrivateKey, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { expectSameKey, fixture, pair } from '../../formats/keyfiles/support.js';
import { wide } from '../../ncrypt/support.js';
import { run } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { pfxSession } from './support.js';

const OPENSSL = fixture('rsa-rc2-40.pfx');
const KEYS = w.EXPORT_PRIVATE_KEYS;

function described(input, ...options) {
  const { status, stdout, stderr } = run('openssl', ['pkcs12', '-info', '-nodes', '-passin', 'pass:pä', ...options], {
    input,
  });
  expect(status, stderr).to.equal(0);
  return stderr + stdout;
}

describe('PFXExportCertStoreEx', () => {
  describe('as OpenSSL reads it', () => {
    needs('openssl');

    it("has Windows' layout", () => {
      const s = pfxSession();
      const store = s.importStore(OPENSSL, 'secret', w.CRYPT_EXPORTABLE);
      const text = described(s.exportStore(store, 'pä', KEYS));
      expect(text).to.match(
        /MAC: sha1, Iteration 2000\nMAC length: 20, salt length: 20\nPKCS7 Data\nShrouded Keybag: pbeWithSHA1And3-KeyTripleDES-CBC, Iteration 2000\nPKCS7 Data\nCertificate bag/,
      );
      for (const line of [
        'localKeyID: 01 00 00 00',
        `CSP Name: ${w.MS_ENHANCED_PROV}`,
        `friendlyName: ${s.stored()[0]}`,
        'Key Usage: 10',
        fixture('rsa.crt'),
      ])
        expect(text).to.contain(String(line));
      expectSameKey(createPrivateKey(text), pair('rsa').private);
    });

    it('uses AES when asked, and 40-bit RC2 for the certificates on XP', () => {
      const s = pfxSession();
      const store = s.importStore(
        OPENSSL,
        'secret',
        w.CRYPT_EXPORTABLE | w.PKCS12_ALWAYS_CNG_KSP | w.PKCS12_NO_PERSIST_KEY,
      );
      const flags = KEYS | w.PKCS12_EXPORT_PBES2_PARAMS | w.PKCS12_ENCRYPT_CERTIFICATES;
      const text = described(s.exportStore(store, 'pä', flags, { pwszPbes2Alg: w.PKCS12_PBES2_ALG_AES256_SHA256 }));
      expect(text).to.match(/MAC: sha256[\s\S]*Keybag: PBES2, PBKDF2, AES-256-CBC[\s\S]*Encrypted data: PBES2/);
      expectSameKey(createPrivateKey(text), pair('rsa').private);
      const xp = pfxSession({ profile: 'winxp' });
      expect(described(xp.exportStore(xp.importStore(OPENSSL, 'secret'), 'pä', 0), '-legacy')).to.contain(
        '40BitRC2-CBC, Iteration 2000',
      );
    });
  });

  it('leaves out a key that is missing or locked in, unless a flag asks to hear of it', () => {
    const s = pfxSession();
    const store = s.importStore(OPENSSL, 'secret');
    const tryExport = (flags) => s.api.PFXExportCertStore(store, { pbData: null }, '', KEYS | flags);
    expect(s.provInfo(s.importAll(s.exportStore(store, null, KEYS | w.REPORT_NO_PRIVATE_KEY), '')[0])).to.equal(
      undefined,
    );
    s.fails(tryExport(w.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY), w.NTE_BAD_KEY_STATE);
    const root = new X509Certificate(rootCertificates[0]).raw;
    s.ok(
      s.api.CertAddEncodedCertificateToStore(store, w.X509_ASN_ENCODING, root, root.length, w.CERT_STORE_ADD_NEW, null),
    );
    s.fails(tryExport(w.REPORT_NO_PRIVATE_KEY), w.CRYPT_E_NOT_FOUND);
    s.fails(s.api.PFXExportCertStore(store, { pbData: null }, '', w.REPORT_NO_PRIVATE_KEY), w.CRYPT_E_NOT_FOUND);
    const exportable = s.importStore(OPENSSL, 'secret', w.CRYPT_EXPORTABLE | w.PKCS12_NO_PERSIST_KEY);
    expect(s.exportStore(exportable, '', w.REPORT_NO_PRIVATE_KEY)).to.have.length(
      s.exportStore(exportable, '', 0).length,
    );
    s.api.keyStore.write({ scope: 'user', family: 'rsa', name: s.stored()[0] }, 'exchange', Buffer.alloc(9));
    s.fails(tryExport(0), w.NTE_KEYSET_ENTRY_BAD);
  });

  it('reports the size for a short buffer, and carries properties', () => {
    const s = pfxSession();
    const store = s.importStore(OPENSSL, 'secret');
    const [certificate] = s.certificates(store);
    const [name, mine] = [w.CERT_FRIENDLY_NAME_PROP_ID, w.CERT_FIRST_USER_PROP_ID];
    for (const id of [name, mine])
      s.ok(s.api.CertSetCertificateContextProperty(certificate, id, 0, { pbData: wide('Näme') }));
    const file = s.exportStore(store, 'x', w.PKCS12_INCLUDE_EXTENDED_PROPERTIES);
    const short = { cbData: 9, pbData: Buffer.alloc(9) };
    s.fails(s.api.PFXExportCertStore(store, short, 'x', w.PKCS12_INCLUDE_EXTENDED_PROPERTIES), w.ERROR_MORE_DATA);
    const [[plain], [extended]] = [0, w.PKCS12_INCLUDE_EXTENDED_PROPERTIES].map((flags) =>
      s.importAll(file, 'x', flags),
    );
    expect([short.cbData, s.property(plain, name), s.property(extended, mine)]).to.eql([
      file.length,
      wide('Näme'),
      wide('Näme'),
    ]);
    s.fails(s.api.CertGetCertificateContextProperty(plain, mine, null, w.out()), w.CRYPT_E_NOT_FOUND);
  });
});

describe('CryptExportPKCS8', () => {
  it('writes an exportable pair with the usage of its slot', () => {
    const s = pfxSession();
    const call = (oid) => (buffer, size) =>
      s.api.CryptExportPKCS8(s.prov, w.AT_KEYEXCHANGE, oid, buffer ? 0x8000 : 0, null, buffer, size);
    s.fails(call(w.szOID_RSA_RSA)(null, w.out()), w.NTE_NO_KEY);
    s.importKey(fixture('rsa.blob'));
    s.fails(call(w.szOID_RSA_RSA)(null, w.out()), w.NTE_BAD_KEY_STATE);
    s.importKey(fixture('rsa.blob'), w.CRYPT_EXPORTABLE);
    s.fails(call(w.szOID_X957_DSA)(null, w.out()), w.ERROR_UNSUPPORTED_TYPE);
    const key = s.read(call(w.szOID_RSA_RSA));
    expectSameKey(createPrivateKey({ key, format: 'der', type: 'pkcs8' }), pair('rsa').private);
    expect(key.subarray(-15).toString('hex')).to.equal('a00d300b0603551d0f310403020010');
  });
});
