// System stores in each kind of key store, and then what only the disk can get wrong.
import { X509Certificate } from 'node:crypto';
import { closeSync, cpSync, existsSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { race, start } from '../../store/processes.js';
import { ROOT, scratchFolder } from '../../support/files.js';
import {
  CA,
  digest,
  FIXTURES,
  MACHINE,
  NEW_CRL,
  numbered,
  OLD_CRL,
  PLAIN,
  SERVER,
  stores,
  USER,
  wide,
} from './support.js';

/** A store with only the five methods that the first release asked for. */
function customKeyStore(): w.KeyStore {
  const { create, read, write, delete: remove, list } = w.createMemoryKeyStore();
  return { create, read, write: (id, slot, value) => write(id, slot, value), delete: remove, list };
}

const onDisk = (home: string) => stores({ keyStore: w.createDiskKeyStore(home) });
const filesIn = (home: string) =>
  readdirSync(home, { recursive: true, encoding: 'utf8' })
    .map((path) => join(home, path))
    .filter((path) => statSync(path).isFile());

for (const [kind, create] of Object.entries({
  custom: customKeyStore,
  disk: () => w.createDiskKeyStore(scratchFolder()),
})) {
  describe(`a system store in a ${kind} key store`, () => {
    it('shows adds, properties and deletes to the next open at once', () => {
      const keyStore = create();
      const [s, other] = [stores({ keyStore }), stores({ keyStore })];
      const store = s.system('MY');
      const [kept, deleted] = [s.add(store, SERVER), s.add(store, PLAIN)];
      s.set(kept, 11, wide('Name'));
      s.set(kept, 0xffff, Buffer.of(1));
      s.ok(s.api.CertSetCertificateContextProperty(kept, 13, w.CERT_SET_PROPERTY_INHIBIT_PERSIST_FLAG, {}));
      s.ok(s.api.CertDeleteCertificateFromStore(deleted));
      const again = other.got(other.api.CertOpenSystemStoreA(0, 'my'));
      const context = other.api.CertEnumCertificatesInStore(again, null);
      expect([other.list(again), other.ids(context), other.get(context, 11)]).to.eql([
        [SERVER],
        [3, 11, 0xffff],
        wide('Name'),
      ]);
      expect(other.list(other.system('MY', MACHINE))).to.eql([]);
    });

    it('meets what another handle has added or deleted since it was opened', () => {
      const s = stores({ keyStore: create() });
      const [first, second] = [s.system('MY'), s.system('MY')];
      s.set(s.add(first, SERVER), 11, wide('Name'));
      s.fails(s.api.CertAddEncodedCertificateToStore(second, 1, SERVER, SERVER.length, 1, null), w.CRYPT_E_EXISTS);
      const context = s.add(second, SERVER, w.CERT_STORE_ADD_USE_EXISTING);
      expect(s.get(context, 11)).to.eql(wide('Name'));
      s.ok(s.api.CertDeleteCertificateFromStore(s.api.CertEnumCertificatesInStore(first, null)));
      s.fails(s.api.CertSetCertificateContextProperty(context, 11, 0, {}), w.CRYPT_E_NOT_FOUND, /deleted/);
      s.add(first, PLAIN);
      expect(s.list(second)).to.eql([SERVER]);
      s.ok(s.api.CertControlStore(second, 0, w.CERT_STORE_CTRL_RESYNC, null));
      expect(s.list(second)).to.eql([PLAIN]);
      s.ok(s.api.CertControlStore(second, 0, w.CERT_STORE_CTRL_AUTO_RESYNC, null));
      s.add(first, CA);
      expect(s.list(second)).to.eql([CA, PLAIN]);
    });

    it('replaces a certificate with its properties, and a CRL with a later one', () => {
      const s = stores({ keyStore: create() });
      const store = s.system('CA');
      s.set(s.add(store, CA), 11, wide('Name'));
      s.add(store, CA, w.CERT_STORE_ADD_REPLACE_EXISTING);
      for (const crl of [OLD_CRL, NEW_CRL])
        s.ok(s.api.CertAddEncodedCRLToStore(store, 1, crl, crl.length, w.CERT_STORE_ADD_NEWER, null));
      const again = s.system('CA');
      expect([s.list(again), s.ids(s.api.CertEnumCertificatesInStore(again, null)), s.crls(again)]).to.eql([
        [CA],
        [3],
        [NEW_CRL],
      ]);
    });

    it('is created by opening, listed, and deleted with all it holds', () => {
      const s = stores({ keyStore: create() });
      const open = (flags: number) => s.api.CertOpenStore(w.CERT_STORE_PROV_SYSTEM, 0, 0, USER | flags, '../Свой');
      const names = () => {
        const found = [];
        s.ok(
          s.api.CertEnumSystemStore(USER, null, found, (name, _flags, _info, _reserved, list: string[]) =>
            list.push(name),
          ),
        );
        return found;
      };
      s.refuses(open(w.CERT_STORE_OPEN_EXISTING_FLAG), w.ERROR_FILE_NOT_FOUND);
      const store = s.got(open(w.CERT_STORE_CREATE_NEW_FLAG));
      s.add(store, CA);
      s.refuses(open(w.CERT_STORE_CREATE_NEW_FLAG), w.ERROR_FILE_EXISTS);
      expect(names()).to.include.members(['My', 'Root', 'Trust', 'CA', '../Свой']);
      s.refuses(open(w.CERT_STORE_DELETE_FLAG), 0);
      s.fails(s.api.CertAddEncodedCertificateToStore(store, 1, PLAIN, PLAIN.length, 4, null), w.ERROR_FILE_NOT_FOUND);
      expect(names()).not.to.include('../Свой');
      s.ok(s.api.CertRegisterSystemStore('../свой', USER, null, null));
      expect(s.list(s.got(open(w.CERT_STORE_OPEN_EXISTING_FLAG)))).to.eql([]);
      s.ok(s.api.CertUnregisterSystemStore('../свой', USER));
      s.refuses(open(w.CERT_STORE_DELETE_FLAG), w.ERROR_FILE_NOT_FOUND);
    });
  });
}

describe('the system stores', () => {
  it("have Node's roots in the machine's Root, read-only, and show them in the user's", () => {
    const s = stores();
    const roots = rootCertificates.map((pem) => new X509Certificate(pem).raw);
    const [machine, user] = [s.system('ROOT', MACHINE), s.system('Root')];
    expect(s.list(machine).reverse()).to.eql(roots);
    s.fails(
      s.api.CertAddEncodedCertificateToStore(machine, 1, CA, CA.length, 1, null),
      w.ERROR_ACCESS_DENIED,
      /read-only/,
    );
    for (const store of [machine, user])
      s.fails(s.api.CertDeleteCertificateFromStore(s.api.CertEnumCertificatesInStore(store, null)), w.E_ACCESSDENIED);
    s.add(user, CA);
    s.add(s.system('AuthRoot', MACHINE), PLAIN);
    expect([MACHINE, USER].map((flags) => s.list(s.system('Root', flags)).length - roots.length)).to.eql([1, 2]);
    expect(s.list(s.open(w.CERT_STORE_PROV_PHYSICAL, USER, 'Root\\.Default'))).to.eql([CA]);
  });

  it('refuse changes when opened read-only, and say whether changes last', () => {
    const s = stores();
    const state = (context) => s.get(context, w.CERT_ACCESS_STATE_PROP_ID).readUInt32LE();
    const writable = s.add(s.system('MY'), CA);
    const store = s.system('MY', USER | w.CERT_STORE_READONLY_FLAG);
    const context = s.api.CertEnumCertificatesInStore(store, null);
    expect([state(writable), state(context)]).to.eql([3, 2]);
    s.fails(s.api.CertAddEncodedCertificateToStore(store, 1, PLAIN, PLAIN.length, 1, null), w.E_ACCESSDENIED);
    s.fails(s.api.CertSetCertificateContextProperty(context, 11, 0, {}), w.E_ACCESSDENIED);
    s.ok(s.api.CertSetCertificateContextProperty(context, 11, w.CERT_SET_PROPERTY_IGNORE_PERSIST_ERROR_FLAG, {}));
    s.fails(s.api.CertDeleteCertificateFromStore(context), w.E_ACCESSDENIED);
    s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
  });

  it('need one location and a name, and are collections', () => {
    const s = stores();
    for (const flags of [0, USER | MACHINE]) {
      s.refuses(s.api.CertOpenStore(w.CERT_STORE_PROV_SYSTEM, 0, 0, flags, 'MY'), w.ERROR_FILE_NOT_FOUND);
      s.refuses(s.api.CertOpenStore(w.CERT_STORE_PROV_SYSTEM_REGISTRY, 0, 0, flags, 'MY'), w.E_INVALIDARG);
    }
    for (const name of [null, '', '\\\\host\\MY']) s.refuses(s.api.CertOpenSystemStore(0, name), w.E_INVALIDARG);
    const store = s.system('MY');
    s.ok(s.api.CertAddStoreToCollection(store, s.memory(CA), 0, 0));
    s.fails(s.api.CertAddCertificateLinkToStore(store, s.create(CA), 4, null), w.E_INVALIDARG);
    s.add(s.system('Spooler\\MY', w.CERT_SYSTEM_STORE_SERVICES), PLAIN);
    expect([s.list(store), s.list(s.system('MY', MACHINE))]).to.eql([[CA], []]);
  });

  it('list their locations and physical stores until the callback says no', () => {
    const s = stores();
    const seen = [];
    s.ok(s.api.CertEnumPhysicalStore('CA', USER, null, (_store, _flags, name) => seen.push(name)));
    s.api.SetLastError(0);
    expect(s.api.CertEnumSystemStoreLocation(0, null, (name) => seen.push(name) < 5)).to.equal(false);
    expect(seen).to.eql(['.Default', '.GroupPolicy', '.LocalMachine', 'CurrentUser', 'LocalMachine']);
    expect(s.api.CryptFindLocalizedName('my')).to.equal('Personal');
  });

  it('show the stores that are registered with them, but for a missing one and themselves', () => {
    const s = stores();
    const register = (name: string, pszOpenStoreProvider: number | string, path: string) => {
      const info = {
        pszOpenStoreProvider,
        dwOpenFlags: pszOpenStoreProvider === 'System' ? USER : 0,
        OpenParameters: { pbData: wide(path) },
        dwPriority: 1,
      };
      s.ok(s.api.CertRegisterPhysicalStore('Mine', USER, name, info, null));
    };
    register('File', w.CERT_STORE_PROV_FILENAME, join(FIXTURES, 'root.cer'));
    register('Missing', w.CERT_STORE_PROV_FILENAME, join(FIXTURES, 'missing'));
    register('Loop', 'System', 'Mine');
    s.system('Mine');
    s.ok(s.api.CertUnregisterPhysicalStore('Mine', USER, 'loop'));
    s.add(s.system('Mine'), PLAIN);
    const seen = [];
    s.ok(s.api.CertEnumPhysicalStore('Mine', USER, null, (_store, _flags, name) => seen.push(name)));
    expect([seen, s.list(s.system('Mine')), s.list(s.open('Physical', USER, 'Mine\\file'))]).to.eql([
      ['.Default', 'File', 'Missing'],
      [CA, PLAIN],
      [CA],
    ]);
  });

  it('are fewer on Windows CE, which has no CRLs, collections or CryptQueryObject', () => {
    const [ce3, ce6] = (['ce3', 'ce6'] as const).map((profile) => stores({ profile }));
    for (const s of [ce3, ce6]) {
      s.ok(
        s.api.CertGetNameStringA(s.add(s.system('MY'), CA), w.CERT_NAME_SIMPLE_DISPLAY_TYPE, 0, null, null, 0) === 12,
      );
      s.refuses(s.api.CertOpenStore(w.CERT_STORE_PROV_COLLECTION, 0, 0, 0, null), w.ERROR_FILE_NOT_FOUND);
      s.refuses(s.api.CertCreateCRLContext(1, OLD_CRL, OLD_CRL.length), w.ERROR_CALL_NOT_IMPLEMENTED);
      s.fails(
        s.api.CryptQueryObject(2, { pbData: CA }, 2, 2, 0, null, null, null, null, null, null),
        w.ERROR_CALL_NOT_IMPLEMENTED,
      );
    }
    const pbData = ce6.save(ce6.system('MY'), w.CERT_STORE_SAVE_AS_PKCS7);
    ce6.open(w.CERT_STORE_PROV_PKCS7, 0, { pbData });
    ce3.refuses(ce3.api.CertOpenStore(w.CERT_STORE_PROV_PKCS7, 0, 0, 0, { pbData }), w.ERROR_FILE_NOT_FOUND);
  });
});

describe('system stores on disk', () => {
  it('open the committed sample of version 1', () => {
    const home = scratchFolder();
    cpSync(join(ROOT, 'fixtures/key-store/stores-v1'), home, { recursive: true });
    const s = onDisk(home);
    const [context, info] = [s.api.CertEnumCertificatesInStore(s.system('MY'), null), {}];
    s.ok(s.api.CertGetCertificateContextProperty(context, w.CERT_KEY_PROV_INFO_PROP_ID, info, w.out()));
    expect(info).to.include({ pwszContainerName: 'Sample', dwProvType: 24, dwKeySpec: 1 });
    expect([context.pbCertEncoded, s.get(context, 11)]).to.eql([SERVER, wide('Образец')]);
    expect(s.list(s.system('Lists', MACHINE))).to.eql([SERVER]);
    expect(s.crls(s.system('Lists', MACHINE | w.CERT_STORE_OPEN_EXISTING_FLAG))).to.eql([NEW_CRL]);
  });

  it('write nothing to be opened, and no other file to add', () => {
    const home = join(scratchFolder(), 'home');
    const s = onDisk(home);
    const store = s.system('MY');
    expect(existsSync(home)).to.equal(false);
    s.add(store, CA);
    const marks = (files: string[]) => files.map((file) => `${statSync(file).ino} ${statSync(file).mtimeMs}`);
    const [files, before] = [filesIn(home), marks(filesIn(home))];
    s.add(store, PLAIN);
    expect(marks(files)).to.eql(before);
  });

  it('report damage in any file, or a newer version, and never overwrite it', () => {
    const home = scratchFolder();
    const s = onDisk(home);
    const store = s.system('MY');
    s.set(s.add(store, CA), 11, wide('Name'));
    for (const file of filesIn(home)) {
      const sound = readFileSync(file, 'utf8');
      writeFileSync(file, sound.slice(0, 50));
      s.refuses(s.api.CertOpenSystemStore(0, 'MY'), w.NTE_KEYSET_ENTRY_BAD, /is damaged/);
      s.fails(s.api.CertAddEncodedCertificateToStore(store, 1, CA, CA.length, 3, null), w.NTE_KEYSET_ENTRY_BAD);
      s.refuses(s.api.CertOpenStore(10, 0, 0, USER | w.CERT_STORE_DELETE_FLAG, 'MY'), w.NTE_KEYSET_ENTRY_BAD);
      expect(readFileSync(file, 'utf8')).to.equal(sound.slice(0, 50));
      writeFileSync(file, sound);
    }
    expect(s.list(s.system('MY'))).to.eql([CA]);
    s.api.keyStore.write({ scope: 'user', family: 'stores', name: 'MY' }, 'version', w.dword(2));
    s.refuses(s.api.CertOpenSystemStore(0, 'MY'), w.NTE_KEYSET_ENTRY_BAD, /version 2/);
  });

  it('set an event when another emulator adds', async () => {
    const [home, event] = [scratchFolder(), join(scratchFolder(), 'event')];
    const [s, other, descriptor] = [onDisk(home), onDisk(home), openSync(event, 'w')];
    const store = s.system('MY');
    s.ok(s.api.CertControlStore(store, 0, w.CERT_STORE_CTRL_NOTIFY_CHANGE, w.out(descriptor)));
    expect(statSync(event).size).to.equal(0);
    other.add(other.system('MY'), CA);
    while (statSync(event).size === 0) await setTimeout(20);
    s.ok(s.api.CertCloseStore(store, 0));
    closeSync(descriptor);
  });

  const PRELUDE = `const store = w.CertOpenSystemStore(0, 'MY'), bytes = Buffer.from('${SERVER.toString('hex')}', 'hex');
    const add = (number, disposition) => (bytes.writeUInt32BE(number, bytes.length - 4), w.CertAddEncodedCertificateToStore(store, 1, bytes, bytes.length, disposition, key));`;

  it('let one of several processes add a certificate, and keep the properties that each sets', async () => {
    const home = scratchFolder();
    const body = (id: number) => `${PRELUDE} go(); for (let n = 0; n < 10; n++) {
      writeSync(1, add(n, 1) ? 'W' : add(n, 2) ? '.' : '?'); w.CertSetCertificateContextProperty(key.value, ${id}, 0, {}); }`;
    const outputs = await race(home, [0x8000, 0x8001, 0x8002].map(body));
    const s = onDisk(home);
    const store = s.system('MY');
    for (let round = 0; round < 10; round++) {
      const context = s.api.CertFindCertificateInStore(
        store,
        1,
        0,
        w.CERT_FIND_HASH,
        { pbData: digest(numbered(round)) },
        null,
      );
      expect([outputs.map((output) => output[round]).sort(), s.ids(context)]).to.eql([
        ['.', '.', 'W'],
        [3, 0x8000, 0x8001, 0x8002],
      ]);
    }
  });

  it('keep all that a killed process was told it had added', async () => {
    const home = scratchFolder();
    const { child, ready, done } = start(
      home,
      `${PRELUDE} go(); for (let n = 0; add(n, 1) && add(0, 3); n++) writeSync(1, '+');`,
    );
    await ready;
    child.stdin.end('!');
    await setTimeout(150);
    child.kill('SIGKILL');
    const told = Array.from(await done, (_, number) => numbered(number));
    const s = onDisk(home);
    expect(s.list(s.system('MY'))).to.include.deep.members(told);
  });
});
