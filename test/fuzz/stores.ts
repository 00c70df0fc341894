// Damaged stores in every form, and random work on contexts and stores that may be dead.
import assert from 'node:assert';
import { readCertificateFile } from '../../src/cli/certs/read.js';
import * as w from '../../src/index.js';
import { CA, NEW_CRL, OLD_CRL, PLAIN, SERVER, stores, USER, wide } from '../crypt32/certificates/support.js';
import type { Dice } from '../support/dice.js';
import { mutate } from './mutate.js';
import type { Probe } from './targets.js';

let samples: Buffer[] | undefined;

function makeSamples(): Buffer[] {
  const s = stores();
  const store = s.memory(CA, PLAIN);
  const context = s.add(store, SERVER);
  s.api.CertAddEncodedCRLToStore(store, 1, NEW_CRL, NEW_CRL.length, 4, null);
  s.api.CertSetCertificateContextProperty(context, 2, 0, {
    pwszContainerName: 'box',
    rgProvParam: [{ pbData: Buffer.of(1) }],
  });
  s.api.CertAddEnhancedKeyUsageIdentifier(context, '1.2.3');
  s.set(context, 11, wide('Name'));
  const element = s.read((buffer, size) => s.api.CertSerializeCertificateStoreElement(context, 0, buffer, size));
  const pem = `-----BEGIN CERTIFICATE-----\n${SERVER.toString('base64')}\n-----END CERTIFICATE-----\n`;
  return [SERVER, NEW_CRL, element, s.save(store), s.save(store, w.CERT_STORE_SAVE_AS_PKCS7), Buffer.from(pem + pem)];
}

function useEverything(api: w.Emulator, store: number): void {
  for (
    let each = api.CertEnumCertificatesInStore(store, null);
    each;
    each = api.CertEnumCertificatesInStore(store, each)
  ) {
    for (const id of [2, 6, 15, 20, 92]) api.CertGetCertificateContextProperty(each, id, Buffer.alloc(512), w.out(512));
    for (let type = 1; type <= 8; type++) api.CertGetNameStringW(each, type, type & 1, null, Buffer.alloc(20), 10);
    api.CertGetEnhancedKeyUsage(each, 0, {}, w.out());
    api.CertFreeCertificateContext(api.CertGetIssuerCertificateFromStore(store, each, null, w.out(7)));
  }
  api.CertFreeCertificateContext(api.CertFindCertificateInStore(store, 1, 0, w.CERT_FIND_SUBJECT_STR, 'none', null));
  api.CertFreeCRLContext(api.CertGetCRLFromStore(store, null, null, w.out(3)));
  for (const saveAs of [1, 2]) assert(api.CertSaveStore(store, 1, saveAs, w.CERT_STORE_SAVE_TO_MEMORY, {}, 0));
  assert(api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG), api.explainLastError());
}

/** Fuzzes the readers of certificates, CRLs, serialized stores and bundles, and all that reads what they let through. */
export function fuzzStoreFiles(dice: Dice, probe: Probe): void {
  samples ??= makeSamples();
  const api = w.createEmulator();
  for (let count = 0; count < 20; count++) {
    const pbData = mutate(dice, dice.pick(samples));
    const work = () => {
      const store = w.out();
      api.CryptQueryObject(2, { pbData }, 0xffff, 0xe, 0, null, null, null, store, null, null);
      if (store.value) useEverything(api, store.value);
      assert.deepEqual(api.openHandles(), []);
      try {
        readCertificateFile(pbData);
      } catch (error) {
        if (error.constructor !== Error && error.code === undefined) throw error;
      }
    };
    probe(() => ({ pbData }), work);
  }
}

/** Makes random calls on stores and contexts, alive or not. Closing them all by force must leave no handle open. */
export function fuzzStoreLives(dice: Dice, probe: Probe): void {
  const api = w.createEmulator();
  const [handles, contexts, made] = [[0], [null], w.out(null)];
  const [store, context] = [() => dice.pick(handles), () => dice.pick(contexts)];
  const added = (call: (disposition: number) => boolean) => call(1 + dice.below(7)) && contexts.push(made.value);
  const steps = {
    open: () => handles.push(api.CertOpenStore(dice.pick([2, 2, 10, 11, 13]), 0, 0, USER, dice.pick(['MY', 'CA']))),
    close: () => api.CertCloseStore(store(), dice.pick([0, 0, 1, 2])),
    duplicate: () => api.CertDuplicateStore(store()) && api.CertDuplicateCertificateContext(context()),
    join: () => api.CertAddStoreToCollection(store(), store(), dice.below(2), dice.below(3)),
    part: () => api.CertRemoveStoreFromCollection(store(), store()),
    add: (bytes = dice.pick([CA, PLAIN])) =>
      added((how) => api.CertAddEncodedCertificateToStore(store(), 1, bytes, bytes.length, how, made)),
    addCrl: (bytes = dice.pick([OLD_CRL, NEW_CRL])) =>
      api.CertAddEncodedCRLToStore(store(), 1, bytes, bytes.length, 1 + dice.below(7), null),
    copy: () => added((how) => api.CertAddCertificateContextToStore(store(), context(), how, made)),
    link: () => added((how) => api.CertAddCertificateLinkToStore(store(), context(), how, made)),
    next: (previous = context()) =>
      contexts.push(api.CertEnumCertificatesInStore(previous?.hCertStore ?? store(), previous)),
    set: () =>
      api.CertSetCertificateContextProperty(
        context(),
        dice.pick([3, 11, 19]),
        0,
        dice.pick([null, { pbData: Buffer.of(1) }]),
      ),
    resync: () => api.CertControlStore(store(), 0, dice.pick([1, 4]), null),
    delete: () => api.CertDeleteCertificateFromStore(context()),
    free: () => api.CertFreeCertificateContext(context()),
  };
  const names = Array.from({ length: 150 }, () => dice.pick(Object.keys(steps)));
  const work = () => {
    for (const name of names) steps[name]();
    for (const { handle } of api.openHandles())
      api.CertCloseStore(api.CertDuplicateStore(handle), w.CERT_CLOSE_STORE_FORCE_FLAG);
    assert.deepEqual(api.openHandles(), []);
  };
  probe(() => names.join(' '), work);
}
