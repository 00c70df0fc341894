import { createHash, verify, X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { storage } from '../../ncrypt/support.js';
import { flip, session } from '../../support/capi.js';

const DATA = Buffer.from('data');

/** An emulator with helpers for PFX files. */
export function pfxSession(options = {}) {
  const capi = session(null, w.PROV_RSA_FULL, options);
  const { api, ok, read } = capi;
  const certificates = (store) => {
    const found = [];
    for (let one = api.CertEnumCertificatesInStore(store, null); one; one = api.CertEnumCertificatesInStore(store, one))
      found.push(api.CertDuplicateCertificateContext(one));
    return found;
  };
  const struct = (certificate, id) => {
    const value = {};
    return api.CertGetCertificateContextProperty(certificate, id, value, w.out()) ? value : undefined;
  };
  const tryImport = (pbData, password, flags = 0) => api.PFXImportCertStore({ pbData }, password, flags);
  const importStore = (...args) => {
    const store = tryImport(...args);
    ok(store !== 0);
    return store;
  };
  return {
    ...capi,
    certificates,
    tryImport,
    importStore,
    importAll: (...args) => certificates(importStore(...args)),
    provInfo: (certificate) => struct(certificate, w.CERT_KEY_PROV_INFO_PROP_ID),
    keyContext: (certificate) => struct(certificate, w.CERT_KEY_CONTEXT_PROP_ID),
    property: (certificate, id) =>
      read((buffer, size) => api.CertGetCertificateContextProperty(certificate, id, buffer, size)),
    stored: () =>
      ['user', 'machine'].flatMap((scope) =>
        ['rsa', 'dss', 'cng'].flatMap((family) => api.keyStore.list(scope, family)),
      ),
    exportStore(store, password, flags, pvPara = null) {
      const blob = { cbData: 0, pbData: null };
      ok(api.PFXExportCertStoreEx(store, blob, password, pvPara, flags));
      blob.pbData = Buffer.alloc(blob.cbData);
      ok(api.PFXExportCertStoreEx(store, blob, password, pvPara, flags));
      expect(blob.cbData).to.equal(blob.pbData.length);
      return blob.pbData;
    },
    /** Signs with a certificate's key through the API that has it, and has node:crypto check that with `publicKey`. */
    signs(certificate, publicKey = new X509Certificate(certificate.pbCertEncoded).publicKey) {
      const [key, spec] = [w.out(), w.out()];
      ok(
        api.CryptAcquireCertificatePrivateKey(
          certificate,
          w.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG | w.CRYPT_ACQUIRE_CACHE_FLAG,
          null,
          key,
          spec,
          null,
        ),
      );
      let signature: Buffer;
      if (spec.value === w.CERT_NCRYPT_KEY_SPEC) {
        signature = storage(api).sign(
          key.value,
          createHash('sha1').update(DATA).digest(),
          { pszAlgId: 'SHA1' },
          w.NCRYPT_PAD_PKCS1_FLAG,
        );
      } else {
        const signed = capi.sign(capi.hash(w.CALG_SHA1, DATA, key.value), spec.value);
        signature =
          signed.length === 40
            ? Buffer.concat([flip(signed.subarray(0, 20)), flip(signed.subarray(20))])
            : flip(signed);
      }
      return verify('sha1', DATA, { key: publicKey, dsaEncoding: 'ieee-p1363' }, signature);
    },
  };
}
