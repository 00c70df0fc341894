// Expected codes and values are those that outside suites assert on Windows, or else Microsoft's pages give.
import { createHash, verify } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { CngKey, RSACng } from '../../src/compat/dotnet/index.js';
import * as w from '../../src/index.js';
import { session } from '../support/capi.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { storage, wide } from './support.js';

const NULL_POINTER = 0x800706f4;
const SMALL = { Length: 512 };
const DATA = Buffer.from('data');
const DIGEST = createHash('sha256').update(DATA).digest();
const PKCS1 = [{ pszAlgId: 'SHA256' }, w.NCRYPT_PAD_PKCS1_FLAG] as const;

function names(n, flags = 0) {
  const [found, name, progress] = [[], w.out(null), w.out(null)];
  let status = n.api.NCryptEnumKeys(n.provider, null, name, progress, flags);
  for (; status === 0; status = n.api.NCryptEnumKeys(n.provider, null, name, progress, flags)) found.push(name.value);
  expect([status, n.api.NCryptFreeBuffer(progress.value)]).to.eql([w.NTE_NO_MORE_ITEMS, 0]);
  return found;
}

function sampleStore(name) {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'fixtures', name), folder, { recursive: true });
  return w.createEmulator({ keyStore: w.createDiskKeyStore(folder) });
}

describe('the key storage provider', () => {
  it('opens by its name or none, and names what it lacks', () => {
    const { api, provider, text, number } = storage();
    expect([text(provider, 'Name'), number(provider, 'Impl Type')]).to.eql([w.MS_KEY_STORAGE_PROVIDER, 2]);
    expect(api.NCryptOpenStorageProvider(w.out(), w.MS_KEY_STORAGE_PROVIDER.toUpperCase(), 0)).to.equal(0);
    for (const name of [w.MS_SMART_CARD_KEY_STORAGE_PROVIDER, w.MS_PLATFORM_KEY_STORAGE_PROVIDER]) {
      expect(api.NCryptOpenStorageProvider(w.out(), name, 0)).to.equal(w.NTE_PROV_DLL_NOT_FOUND);
      expect(api.explainLastError()).to.contain(name);
    }
    expect(w.createEmulator({ profile: 'ce6' }).NCryptOpenStorageProvider(w.out(), null, 0)).to.equal(
      w.NTE_NOT_SUPPORTED,
    );
    const [count, providers] = [w.out(), w.out(null)];
    api.NCryptEnumStorageProviders(count, providers, 0);
    expect([count.value, providers.value[0].pszName]).to.eql([1, w.MS_KEY_STORAGE_PROVIDER]);
  });

  it('tells its algorithms, and can create a key of each', () => {
    const { api, provider, create, text } = storage();
    const supported = (name, flags = 0) => api.NCryptIsAlgSupported(provider, name, flags);
    for (const name of ['RSA', 'DSA', 'ECDSA_P384', 'ECDH_P256', 'AES', '3DES']) expect(supported(name)).to.equal(0);
    for (const name of ['SHA256', 'RNG', 'RSA_SIGN']) expect(supported(name)).to.equal(w.NTE_NOT_SUPPORTED);
    expect([supported('SHA256', 20), supported(null)]).to.eql([w.NTE_BAD_FLAGS, NULL_POINTER]);
    const listed = (operations) => {
      const algorithms = w.out(null);
      api.NCryptEnumAlgorithms(provider, operations, w.out(), algorithms, 0);
      return algorithms.value.map(({ pszName }) => pszName);
    };
    expect(listed(w.NCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION)).to.eql(['RSA']);
    for (const name of listed(0)) {
      const properties =
        /^ECD\w+$/.test(name) && !name.includes('_') ? { ECCCurveName: 'nistP224' } : name === 'DSA' ? SMALL : {};
      expect(text(create(name, name, properties), 'Algorithm Name')).to.equal(name);
      const again = storage(api);
      expect(again.text(again.open(name), 'Algorithm Name')).to.equal(name);
    }
  });

  it('refuses handles of another kind, unknown flags and a second finalising', () => {
    const { api, provider, draft, ok } = storage();
    const key = draft('ECDSA_P256');
    expect([api.NCryptIsKeyHandle(key), api.NCryptIsKeyHandle(provider)]).to.eql([true, false]);
    expect([api.NCryptFreeObject(0), api.NCryptFinalizeKey(provider, 0)]).to.eql([
      w.NTE_INVALID_HANDLE,
      w.NTE_INVALID_HANDLE,
    ]);
    expect(api.NCryptCreatePersistedKey(provider, w.out(), null, null, 0, 0)).to.equal(NULL_POINTER);
    expect(api.NCryptSignHash(key, null, null, 32, null, 0, w.out(), 0)).to.equal(NULL_POINTER);
    expect(api.NCryptFinalizeKey(key, 1)).to.equal(w.NTE_BAD_FLAGS);
    ok(api.NCryptFreeObject(provider));
    ok(api.NCryptFinalizeKey(key, 0));
    expect(api.NCryptFinalizeKey(key, 0)).to.equal(w.NTE_INVALID_HANDLE);
    ok(api.NCryptFreeObject(key));
    expect([api.NCryptFreeObject(key), api.openHandles()]).to.eql([w.NTE_INVALID_HANDLE, []]);
  });
});

describe('NCrypt properties', () => {
  it('are those of Windows for an ephemeral RSA key', () => {
    const { api, provider, draft, get, number, tryGet, set, ok } = storage();
    const key = draft('RSA');
    expect([number(key, 'Length'), number(key, 'SignatureLength')]).to.eql([1024, 128]);
    ok(api.NCryptFinalizeKey(key, 0));
    expect([get(key, 'Algorithm Name'), get(key, 'Algorithm Group')]).to.eql([wide('RSA'), wide('RSA')]);
    const numbers = {
      'Block Length': 128,
      'Export Policy': 0,
      'Key Usage': 0xffffff,
      'Key Type': 0,
      SignatureLength: 128,
      PublicKeyLength: 1024,
    };
    for (const [name, value] of Object.entries(numbers)) expect(number(key, name), name).to.equal(value);
    expect(get(key, 'Lengths')).to.eql(Buffer.concat([512, 16384, 8, 1024].map(w.dword)));
    for (const name of ['UI Policy', 'HWND Handle', 'Use Context', 'Modified', 'SmartCardKeyCertificate'])
      expect(tryGet(key, name), name).to.equal(w.NTE_NOT_FOUND);
    for (const name of [
      'Name',
      'Unique Name',
      'Impl Type',
      'Version',
      'Use Count',
      'SmartCardPin',
      'KeyLength',
      'toString',
    ])
      expect(tryGet(key, name), name).to.equal(w.NTE_NOT_SUPPORTED);
    expect(tryGet(key, 'Security Descr')).to.equal(w.NTE_BAD_FLAGS);
    expect([set(key, 'Name', 'x'), set(key, 'Mine', 1)]).to.eql([w.NTE_NOT_SUPPORTED, w.NTE_NOT_SUPPORTED]);
    const size = w.out();
    expect([api.NCryptGetProperty(key, 'Length', Buffer.alloc(3), 3, size, 0), size.value]).to.eql([
      w.NTE_BUFFER_TOO_SMALL,
      4,
    ]);
    ok(api.NCryptFreeObject(number(key, 'Provider Handle')));
    ok(api.NCryptFreeObject(provider));
    expect(api.openHandles()).to.have.length(1);
    const other = storage();
    expect(other.number(other.draft('ECDH_P521'), 'SignatureLength')).to.equal(132);
  });

  it('give RSA every size in steps of 8, until it is finalised', () => {
    const { draft, create, set, publicKey } = storage();
    const key = create('RSA', null, { Length: 520 });
    expect(publicKey(key).asymmetricKeyDetails.modulusLength).to.equal(520);
    expect([set(key, 'Length', 1024), set(draft('RSA'), 'Length', 516)]).to.eql([
      w.NTE_BAD_KEY_STATE,
      w.NTE_INVALID_PARAMETER,
    ]);
  });

  it("keep a program's own values, also when two handles set them", () => {
    const { api, create, open, tryOpen, set, get, tryGet, ok } = storage();
    const OWN = w.NCRYPT_PERSIST_ONLY_FLAG;
    const [first, second] = [create('ECDSA_P256', 'key'), open('key')];
    expect(tryGet(first, 'one', OWN)).to.equal(w.NTE_NOT_FOUND);
    ok(set(first, 'one', DATA, OWN));
    ok(set(second, 'two', Buffer.alloc(0), OWN | w.NCRYPT_PERSIST_FLAG));
    expect([get(open('key'), 'one', OWN), get(open('key'), 'two', OWN).length]).to.eql([DATA, 0]);
    const successor = create('ECDSA_P256', 'key', {}, w.NCRYPT_OVERWRITE_KEY_FLAG);
    expect([set(first, 'one', DATA, OWN), tryGet(open('key'), 'one', OWN)]).to.eql([w.NTE_BAD_KEYSET, w.NTE_NOT_FOUND]);
    expect([api.NCryptDeleteKey(first, 0), tryOpen('key')]).to.eql([w.NTE_BAD_KEYSET, 0]);
    expect(get(successor, 'Modified')).to.have.length(8);
  });

  it('keep a value that another process sets between the reading of a key and its writing', () => {
    const folder = scratchFolder();
    const keyStore = w.createDiskKeyStore(folder);
    const [ours, theirs] = [keyStore, w.createDiskKeyStore(folder)].map((keyStore) =>
      storage(w.createEmulator({ keyStore })),
    );
    const [key, { write }, OWN] = [ours.create('ECDSA_P256', 'key'), keyStore, w.NCRYPT_PERSIST_ONLY_FLAG];
    keyStore.write = (...args) => {
      keyStore.write = write;
      theirs.ok(theirs.set(theirs.open('key'), 'theirs', DATA, OWN));
      return write(...args);
    };
    ours.ok(ours.set(key, 'ours', DIGEST, OWN));
    expect(['theirs', 'ours'].map((name) => ours.get(ours.open('key'), name, OWN))).to.eql([DATA, DIGEST]);
    keyStore.write = () => false;
    expect(ours.set(key, 'ours', DATA, OWN)).to.equal(w.NTE_FAIL);
  });

  it('keep a UI policy, which fails only the calls that forbid a dialog', () => {
    const { api, draft, open, trySign, ok } = storage();
    const policy = {
      dwVersion: 1,
      dwFlags: 2,
      pszCreationTitle: 'Title',
      pszFriendlyName: null,
      pszDescription: 'Why',
    };
    const key = draft('ECDSA_P256', 'key');
    ok(api.NCryptSetProperty(key, 'UI Policy', policy, 32, 0));
    expect(api.NCryptFinalizeKey(key, w.NCRYPT_SILENT_FLAG)).to.equal(w.NTE_SILENT_CONTEXT);
    ok(api.NCryptFinalizeKey(key, 0));
    expect(api.NCryptSetProperty(key, 'UI Policy', policy, 32, 0)).to.equal(w.NTE_BAD_KEY_STATE);
    const read = {};
    ok(api.NCryptGetProperty(open('key'), 'UI Policy', read, 256, w.out(), 0));
    expect([read, trySign(open('key'), 0), trySign(key, w.NCRYPT_SILENT_FLAG)]).to.eql([
      policy,
      0,
      w.NTE_SILENT_CONTEXT,
    ]);
  });
});

describe('named NCrypt keys', () => {
  it('exist from finalising to deleting, which frees the handle', () => {
    const n = storage();
    const key = n.draft('ECDSA_P256', 'Key');
    expect(n.tryOpen('Key')).to.equal(w.NTE_BAD_KEYSET);
    const rival = n.draft('ECDSA_P256', 'KEY');
    n.ok(n.api.NCryptFinalizeKey(key, 0));
    expect(n.api.NCryptFinalizeKey(rival, 0)).to.equal(w.NTE_EXISTS);
    expect(n.api.NCryptCreatePersistedKey(n.provider, w.out(), 'RSA', 'key', 0, 0)).to.equal(w.NTE_EXISTS);
    const opened = n.open(n.text(key, 'Unique Name'));
    expect([n.text(opened, 'Name'), n.exportKey(opened, 'PUBLICBLOB')]).to.eql(['Key', n.exportKey(key, 'PUBLICBLOB')]);
    n.ok(n.api.NCryptDeleteKey(key, 0));
    expect([n.api.NCryptIsKeyHandle(key), n.tryOpen('Key')]).to.eql([false, w.NTE_BAD_KEYSET]);
    expect([n.api.NCryptDeleteKey(opened, 0), n.api.NCryptFreeObject(opened)]).to.eql([w.NTE_BAD_KEYSET, 0]);
  });

  it('are listed for the user and the machine apart, damaged ones too, and a damaged one can be replaced', () => {
    const n = storage();
    for (const name of ['a', 'b']) n.create('ECDH_P256', name);
    const machine = n.create('AES', 'c', {}, w.NCRYPT_MACHINE_KEY_FLAG);
    n.api.keyStore.write({ scope: 'user', family: 'cng', name: 'a' }, 'key', DATA);
    expect(names(n).map(({ pszName, pszAlgid }) => [pszName, pszAlgid])).to.eql([
      ['a', ''],
      ['b', 'ECDH_P256'],
    ]);
    expect(names(n, w.NCRYPT_MACHINE_KEY_FLAG)).to.eql([
      { pszName: 'c', pszAlgid: 'AES', dwLegacyKeySpec: 0, dwFlags: 0x20 },
    ]);
    expect([n.number(machine, 'Key Type'), n.tryOpen('c'), n.tryOpen('a')]).to.eql([
      0x20,
      w.NTE_BAD_KEYSET,
      w.NTE_KEYSET_ENTRY_BAD,
    ]);
    n.create('AES', 'a', {}, w.NCRYPT_OVERWRITE_KEY_FLAG);
    expect(n.tryOpen('a')).to.equal(0);
    expect(n.api.NCryptEnumKeys(n.provider, null, w.out(), w.out({}), 0)).to.equal(w.NTE_INVALID_PARAMETER);
  });

  it('fall back on a CryptoAPI container, whose signature pair needs its key spec', () => {
    const capi = session();
    const context = capi.acquire('old', w.CRYPT_NEWKEYSET);
    const pair = capi.generate(w.AT_SIGNATURE, 512 << 16, context);
    const n = storage(capi.api);
    expect(n.tryOpen('old')).to.equal(w.NTE_BAD_KEYSET);
    const translated = n.made((result) => n.api.NCryptTranslateHandle(null, result, context, 0, 0, 0));
    for (const key of [n.open('old', w.AT_SIGNATURE), translated]) {
      expect(n.sign(key, DIGEST, ...PKCS1).reverse()).to.eql(capi.sign(capi.hash(w.CALG_SHA_256, DATA, context)));
      expect([n.text(key, 'Name'), n.tryExport(key, 'PRIVATEBLOB')]).to.eql(['old', w.NTE_NOT_SUPPORTED]);
      expect(n.set(key, 'Export Policy', 3)).to.equal(w.NTE_NOT_SUPPORTED);
    }
    expect(n.api.NCryptTranslateHandle(null, w.out(), pair, 0, 0, 0)).to.equal(w.NTE_INVALID_HANDLE);
    n.ok(n.api.NCryptDeleteKey(translated, 0));
    expect(n.api.keyStore.list('user', 'rsa')).to.eql([]);
  });

  it('reach CryptoAPI only through the legacy flag, and that copy is deleted with them', () => {
    const capi = session();
    const n = storage(capi.api);
    const key = n.draft('RSA', 'both');
    n.ok(n.set(key, 'Length', 512));
    n.ok(n.api.NCryptFinalizeKey(key, w.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG));
    const pair = capi.userKey(w.AT_KEYEXCHANGE, capi.acquire('both'));
    expect(capi.exportKey(pair, w.PUBLICKEYBLOB)).to.eql(n.exportKey(key, 'CAPIPUBLICBLOB'));
    n.ok(n.api.NCryptDeleteKey(key, 0));
    expect(n.tryOpen('both')).to.equal(w.NTE_BAD_KEYSET);
    expect(n.api.NCryptFinalizeKey(n.draft('AES', 'x'), w.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG)).to.equal(
      w.NTE_NOT_SUPPORTED,
    );
  });

  for (const [version, folder] of ['dotnet/store', 'ncrypt/v2'].entries()) {
    it(`open from the committed sample of version ${version + 1}, here and as a CngKey`, () => {
      const emulator = sampleStore(folder);
      const n = storage(emulator);
      const key = n.open('sample');
      const publicKey = readFileSync(
        join(ROOT, version ? 'fixtures/key-files/rsa.crt' : 'fixtures/dotnet/sample-public.pem'),
      );
      expect([n.text(key, 'Name'), n.number(key, 'Export Policy'), n.number(key, 'Key Usage')]).to.eql([
        'Sample',
        0,
        2,
      ]);
      for (const signature of [
        n.sign(key, DIGEST, ...PKCS1),
        new RSACng(CngKey.Open('Sample', { emulator })).SignData(DATA),
      ])
        expect(verify('sha256', DATA, publicKey, signature)).to.equal(true);
      if (version)
        expect([n.get(key, 'Note', w.NCRYPT_PERSIST_ONLY_FLAG), names(n)[0].dwLegacyKeySpec]).to.eql([DATA, 2]);
    });
  }

  it('keep the slot of a signature pair that leaves CryptoAPI as a blob and comes back', () => {
    const s = session(null, w.PROV_RSA_FULL);
    const n = storage(s.api);
    const pair = s.generate(w.AT_SIGNATURE, (512 << 16) | w.CRYPT_EXPORTABLE, s.acquire('old', w.CRYPT_NEWKEYSET));
    const blob = n.exportKey(n.open('old', w.AT_SIGNATURE), 'CAPIPRIVATEBLOB');
    expect(blob).to.eql(s.exportKey(pair, w.PRIVATEKEYBLOB));
    n.importKey(
      'CAPIPRIVATEBLOB',
      blob,
      { NCRYPTBUFFER_PKCS_KEY_NAME: 'new' },
      w.NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG,
    );
    expect(s.exportKey(s.userKey(w.AT_SIGNATURE, s.acquire('new')), w.PUBLICKEYBLOB)).to.eql(
      s.exportKey(pair, w.PUBLICKEYBLOB),
    );
  });

  it('are refused by CngKey if they are symmetric', () => {
    const n = storage();
    n.create('AES', 'key');
    expect(() => CngKey.Open('key', { emulator: n.api })).to.throw(/symmetric key/);
  });

  it('are shared with CngKey on every curve', () => {
    const n = storage();
    const on = { emulator: n.api };
    for (const curve of ['nistP192', 'nistP224', 'curve25519']) {
      const theirs = CngKey.Create('ECDH', curve, { Parameters: [{ Name: 'ECCCurveName', Value: curve }] }, on);
      expect([n.text(n.open(curve), 'ECCCurveName'), n.exportKey(n.open(curve), 'PUBLICBLOB')]).to.eql([
        curve,
        theirs.Export('PUBLICBLOB'),
      ]);
      const ours = n.create('ECDH', curve, { ECCCurveName: curve }, w.NCRYPT_OVERWRITE_KEY_FLAG);
      expect(CngKey.Open(curve, on).Export('PUBLICBLOB')).to.eql(n.exportKey(ours, 'PUBLICBLOB'));
    }
  });
});
