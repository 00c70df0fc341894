// PFX files, NCrypt's blobs and its stored keys, damaged. The calls must answer with a code, and leave nothing behind.
import assert from 'node:assert';
import { X509Certificate } from 'node:crypto';
import { Der } from '../../src/formats/asn1/der.js';
import { convertKey, inspectKey, KeyFileError, writeKey } from '../../src/formats/keyfiles/index.js';
import { SCHEMES } from '../../src/formats/pkcs8/pbe.js';
import { attributesField, OIDS } from '../../src/formats/pkcs12/bags.js';
import { writePfx } from '../../src/formats/pkcs12/write.js';
import { serializeStore } from '../../src/formats/serialized/elements.js';
import * as w from '../../src/index.js';
import { fixture, pair } from '../formats/keyfiles/support.js';
import { list, PKCS8, pkcs8Of, storage } from '../ncrypt/support.js';
import type { Dice } from '../support/dice.js';
import { mutate } from './mutate.js';
import type { Probe } from './targets.js';

const KEYS = ['rsa', 'dsa', 'dh', 'ec'].map((name) => pair(name).private);
const CERTIFICATE = new X509Certificate(fixture('rsa.crt')).raw;
const IMPORT_FLAGS = [0, w.PKCS12_NO_PERSIST_KEY, w.PKCS12_ALWAYS_CNG_KSP, w.PKCS12_INCLUDE_EXTENDED_PROPERTIES];

const typed = (oid, value, ...more) => Der.sequence(Der.oid(oid), Der.of(0xa0, [value]), ...more);

/** A MAC would turn all damage away at the door, so these files have none. */
function samplePfx(dice: Dice): Uint8Array {
  const attributes = {
    name: 'Name',
    keyId: dice.oneIn(2) ? Uint8Array.of(1) : undefined,
    machine: true,
    properties: new Map([[20, dice.bytes(20)]]),
  };
  const key = { ...attributes, content: pkcs8Of(dice.pick(KEYS)), provider: w.MS_ENHANCED_PROV };
  const scheme = dice.pick(Object.values(SCHEMES));
  const sealed = writePfx([key], [{ ...attributes, content: CERTIFICATE }], {
    password: 'secret',
    scheme,
    iterations: 1,
  });
  if (dice.oneIn(2)) return Der.sequence(...Der.parse(sealed).items().slice(0, 2)).raw;
  const data = (content) => typed(OIDS.data, Der.of(4, content.raw));
  const bags = Der.sequence(
    typed(OIDS.keyBag, Der.parse(key.content), ...attributesField(key)),
    typed(OIDS.certificateBag, typed(OIDS.x509Certificate, Der.of(4, CERTIFICATE)), ...attributesField(attributes)),
  );
  return Der.sequence(Der.integer(3), data(Der.sequence(data(bags)))).raw;
}

function asKeyFile(file: Uint8Array): void {
  try {
    inspectKey(file, { password: 'secret' });
    convertKey(file, 'pfx', { password: 'secret' });
  } catch (error) {
    if (!(error instanceof KeyFileError)) throw error;
  }
}

/** Fuzzes the PFX calls, and the key file reader with PFX files and serialized stores. */
export function fuzzPfx(dice: Dice, probe: Probe): void {
  for (let count = 0; count < 10; count++) {
    const [pbData, flags] = [mutate(dice, samplePfx(dice)), dice.pick(IMPORT_FLAGS) | w.CRYPT_EXPORTABLE];
    const store = mutate(dice, serializeStore([{ kind: 'certificate', encoded: CERTIFICATE, properties: new Map() }]));
    probe(
      () => ({ pbData, flags, store }),
      () => {
        const api = w.createEmulator();
        const handle = api.PFXImportCertStore({ pbData }, 'secret', flags);
        if (handle) api.PFXExportCertStore(handle, { pbData: null }, '', w.EXPORT_PRIVATE_KEYS);
        const left = ['rsa', 'dss', 'cng'].flatMap((family) => api.keyStore.list('machine', family));
        assert(handle || left.length === 0, 'a failed import left a container');
        assert(
          api.CertCloseStore(handle, w.CERT_CLOSE_STORE_CHECK_FLAG) && api.openHandles().length === 0,
          'a handle is left',
        );
        asKeyFile(pbData);
        asKeyFile(store);
      },
    );
  }
}

const checkStatus = (status) => assert(status === 0 || status >>> 28 === 8, `${status} is no HRESULT`);

/** Fuzzes `NCryptImportKey`, and the opening of what it stored. */
export function fuzzNamedKeys(dice: Dice, probe: Probe): void {
  const n = storage();
  const id = { scope: 'user', family: 'cng', name: 'key' } as const;
  const aes = n.exportKey(n.create('AES', null, { 'Export Policy': 3 }), 'CipherKeyBlob');
  const use = (key) => {
    for (const status of [
      n.trySign(key),
      n.set(key, 'Export Policy', 3),
      n.tryExport(key, PKCS8),
      n.tryExport(key, 'PUBLICBLOB'),
    ])
      checkStatus(status);
    n.ok(n.api.NCryptFreeObject(key));
  };
  for (let count = 0; count < 10; count++) {
    const key = dice.pick(KEYS);
    const [type, sound] = dice.pick([
      [PKCS8, pkcs8Of(key)],
      ['PRIVATEBLOB', writeKey(key, 'cng')],
      ['CAPIPRIVATEBLOB', fixture('rsa.blob')],
      ['CipherKeyBlob', aes],
    ] as const);
    n.importKey(type, sound, { NCRYPTBUFFER_PKCS_KEY_NAME: id.name }, w.NCRYPT_OVERWRITE_KEY_FLAG);
    const [blob, record] = [mutate(dice, sound), mutate(dice, n.api.keyStore.read(id).slots.key)];
    probe(
      () => ({ type, blob, record }),
      () => {
        const handle = w.out();
        n.api.keyStore.write(id, 'key', record);
        const status = n.api.NCryptOpenKey(n.provider, handle, id.name, 0, 0);
        if (status === 0) use(handle.value);
        else assert.equal(status, w.NTE_KEYSET_ENTRY_BAD);
        const name = list({ NCRYPTBUFFER_PKCS_KEY_NAME: id.name });
        const imported = n.api.NCryptImportKey(
          n.provider,
          0,
          type,
          name,
          handle,
          blob,
          blob.length,
          w.NCRYPT_OVERWRITE_KEY_FLAG,
        );
        checkStatus(imported);
        if (imported !== 0) return;
        use(handle.value);
        use(n.open(id.name));
      },
    );
  }
}
