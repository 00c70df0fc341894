// Short ways to drive certificates and stores from a test.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { session } from '../../support/capi.js';
import { ROOT } from '../../support/files.js';

export const FIXTURES = join(ROOT, 'fixtures/certificates');
export const [CA, SERVER, PLAIN, OLD_CRL, NEW_CRL] = ['root.cer', 'server.cer', 'plain.cer', 'old.crl', 'new.crl'].map(
  (name) => readFileSync(join(FIXTURES, name)),
);
export const USER = w.CERT_SYSTEM_STORE_CURRENT_USER;
export const MACHINE = w.CERT_SYSTEM_STORE_LOCAL_MACHINE;

export const digest = (bytes: Uint8Array, hash = 'sha1') => createHash(hash).update(bytes).digest();
export const wide = (text: string) => Buffer.from(`${text}\0`, 'utf16le');

/** Another certificate for each number: the fixture with the end of its signature changed. */
export function numbered(number: number) {
  const bytes = Buffer.from(SERVER);
  bytes.writeUInt32BE(number, bytes.length - 4);
  return bytes;
}

/** A new emulator with helpers, each of which asserts that its calls succeed. */
export function stores(options: w.EmulatorOptions = {}) {
  const s = session(null, w.PROV_RSA_FULL, options);
  const { api } = s;
  const got = <T>(value: T) => {
    s.ok(Boolean(value));
    return value;
  };
  const open = (provider: number | string, flags = 0, para = null) =>
    got(api.CertOpenStore(provider, 0, 0, flags, para));
  const add = (store: number, bytes: Uint8Array, disposition: number = w.CERT_STORE_ADD_ALWAYS) => {
    const context = w.out(null);
    s.ok(api.CertAddEncodedCertificateToStore(store, 1, bytes, bytes.length, disposition, context));
    return context.value;
  };
  const memory = (...certificates: Uint8Array[]) => {
    const store = open(w.CERT_STORE_PROV_MEMORY);
    for (const bytes of certificates) api.CertFreeCertificateContext(add(store, bytes));
    return store;
  };
  const gather = (next: (previous) => object, field: string) => {
    const found: Buffer[] = [];
    for (let context = next(null); context; context = next(context)) found.push(context[field]);
    expect(api.GetLastError(), api.explainLastError()).to.equal(w.CRYPT_E_NOT_FOUND);
    return found;
  };
  return {
    ...s,
    got,
    open,
    add,
    memory,
    refuses: (value: unknown, code: number, cause?: RegExp) => s.fails(Boolean(value), code, cause),
    system: (name: string, flags: number = USER) => open(w.CERT_STORE_PROV_SYSTEM, flags, name),
    create: (bytes: Uint8Array) => got(api.CertCreateCertificateContext(1, bytes, bytes.length)),
    list: (store: number) => gather((previous) => api.CertEnumCertificatesInStore(store, previous), 'pbCertEncoded'),
    crls: (store: number) => gather((previous) => api.CertEnumCRLsInStore(store, previous), 'pbCrlEncoded'),
    find: (store: number, type: number, para = null, flags = 0) =>
      gather((previous) => api.CertFindCertificateInStore(store, 1, flags, type, para, previous), 'pbCertEncoded'),
    get: (context, id: number) =>
      s.read((buffer, size) => api.CertGetCertificateContextProperty(context, id, buffer, size)),
    set: (context, id: number, pbData: Uint8Array) =>
      s.ok(api.CertSetCertificateContextProperty(context, id, 0, { pbData })),
    ids(context) {
      const ids = [0];
      do ids.push(api.CertEnumCertificateContextProperties(context, ids.at(-1)));
      while (ids.at(-1));
      return ids.slice(1, -1);
    },
    save(store: number, saveAs: number = w.CERT_STORE_SAVE_AS_STORE) {
      const blob = { cbData: 0, pbData: null };
      s.ok(api.CertSaveStore(store, 0x10001, saveAs, w.CERT_STORE_SAVE_TO_MEMORY, blob, 0));
      blob.pbData = Buffer.alloc(blob.cbData);
      s.ok(api.CertSaveStore(store, 0x10001, saveAs, w.CERT_STORE_SAVE_TO_MEMORY, blob, 0));
      return blob.pbData as Buffer;
    },
  };
}
