// Stores in memory and collections. Expected values are those of Windows' conformance tests and pages.
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { CA, digest, PLAIN, SERVER, stores, wide } from './support.js';

describe('a memory store', () => {
  it('enumerates newest first, past what is added and deleted meanwhile', () => {
    const s = stores();
    const store = s.memory(CA);
    const [middle, newest] = [s.add(store, SERVER), s.add(store, PLAIN)];
    const first = s.api.CertEnumCertificatesInStore(store, null);
    expect(first).to.equal(newest);
    s.add(store, SERVER);
    for (const context of [newest, middle]) s.ok(s.api.CertDeleteCertificateFromStore(context));
    expect(s.api.CertEnumCertificatesInStore(store, first).pbCertEncoded).to.eql(CA);
    expect(s.list(store)).to.eql([SERVER, CA]);
    s.refuses(s.api.CertEnumCertificatesInStore(store, s.create(CA)), w.E_INVALIDARG, /another store/);
  });

  const [OLD, NEW, EXTRA] = ['old', 'new', 'extra'].map(wide);
  const dispositions = {
    USE_EXISTING: { value: 2, isSame: true, count: 1, name: OLD, ids: [11, 12, 13] },
    REPLACE_EXISTING: { value: 3, isSame: false, count: 1, name: NEW, ids: [11, 13] },
    ALWAYS: { value: 4, isSame: false, count: 2, name: NEW, ids: [11, 13] },
    REPLACE_EXISTING_INHERIT_PROPERTIES: { value: 5, isSame: true, count: 1, name: NEW, ids: [11, 12, 13] },
  };
  for (const [disposition, { value: number, ...expected }] of Object.entries(dispositions)) {
    it(`adds a certificate that it has by ${disposition}`, () => {
      const s = stores();
      const [store, newcomer, result] = [s.memory(), s.create(CA), w.out(null)];
      const old = s.add(store, CA);
      for (const [context, id, value] of [
        [old, 11, OLD],
        [old, 12, EXTRA],
        [newcomer, 11, NEW],
        [newcomer, 13, EXTRA],
      ])
        s.set(context, id, value);
      s.ok(s.api.CertAddCertificateContextToStore(store, newcomer, number, result));
      const [isSame, count] = [result.value === old, s.list(store).length];
      expect({ isSame, count, name: s.get(result.value, 11), ids: s.ids(result.value).filter((id) => id > 3) }).to.eql(
        expected,
      );
    });
  }

  it('refuses a match under NEW and NEWER, and a disposition that is none', () => {
    const s = stores();
    const store = s.memory(CA);
    const result = w.out(s.create(CA));
    const add = (disposition: number) =>
      s.api.CertAddEncodedCertificateToStore(store, 1, CA, CA.length, disposition, result);
    for (const disposition of [1, 6, 7]) s.fails(add(disposition), w.CRYPT_E_EXISTS);
    for (const disposition of [0, 8]) s.fails(add(disposition), w.E_INVALIDARG);
    expect(result.value).to.equal(null);
  });

  it('takes a link, which shares the bytes and the properties', () => {
    const s = stores();
    const [context, store, link] = [s.add(s.memory(), CA), s.memory(), w.out(null)];
    s.ok(s.api.CertAddCertificateLinkToStore(store, context, w.CERT_STORE_ADD_ALWAYS, link));
    s.set(link.value, 11, wide('shared'));
    expect(link.value).to.include({
      pbCertEncoded: context.pbCertEncoded,
      pCertInfo: context.pCertInfo,
      hCertStore: store,
    });
    expect(s.get(context, 11)).to.eql(wide('shared'));
  });

  it('hides an archived certificate from all but an exact search', () => {
    const s = stores();
    const [plain, showing] = [0, w.CERT_STORE_ENUM_ARCHIVED_FLAG].map((flags) => s.open('memory', flags));
    for (const store of [plain, showing]) s.set(s.add(store, CA), w.CERT_ARCHIVED_PROP_ID, null);
    const byHash = s.find(plain, w.CERT_FIND_HASH, { pbData: digest(CA) });
    expect([s.list(plain), s.find(plain, w.CERT_FIND_SUBJECT_STR, 'Root'), byHash, s.list(showing)]).to.eql([
      [],
      [],
      [CA],
      [CA],
    ]);
  });

  it('has properties, and on Windows XP releases the provider that it was given', () => {
    const s = stores({ profile: 'winxp' });
    const store = s.api.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, s.prov, w.CERT_STORE_READONLY_FLAG, null);
    const get = (id: number) => s.read((buffer, size) => s.api.CertGetStoreProperty(store, id, buffer, size));
    s.fails(s.api.CertGetStoreProperty(store, 0x1000, null, w.out()), w.CRYPT_E_NOT_FOUND);
    s.ok(s.api.CertSetStoreProperty(store, 0x1000, 0, { pbData: wide('Mine') }));
    expect([get(0x1000), get(w.CERT_ACCESS_STATE_PROP_ID)]).to.eql([wide('Mine'), w.dword(0)]);
    s.fails(s.api.CertControlStore(store, 0, w.CERT_STORE_CTRL_COMMIT, null), w.ERROR_CALL_NOT_IMPLEMENTED);
    s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
    expect(s.api.openHandles()).to.eql([]);
  });

  it('is the wrong thing to delete, and some providers are unknown or not supported', () => {
    const s = stores();
    s.refuses(s.api.CertOpenStore(2, 0, 0, w.CERT_STORE_DELETE_FLAG, null), w.ERROR_CALL_NOT_IMPLEMENTED);
    for (const provider of [0, 'Mine']) s.refuses(s.api.CertOpenStore(provider, 0, 0, 0, null), w.ERROR_FILE_NOT_FOUND);
    s.refuses(s.api.CertOpenStore(w.CERT_STORE_PROV_LDAP, 0, 0, 0, 'ldap:'), w.ERROR_NOT_SUPPORTED, /LDAP/);
  });
});

describe('a collection', () => {
  function collect(s, ...members: [store: number, flags: number, priority: number][]) {
    const collection = s.open(w.CERT_STORE_PROV_COLLECTION);
    for (const member of members) s.ok(s.api.CertAddStoreToCollection(collection, ...member));
    return collection;
  }

  it('enumerates by priority, and adds to the first member that takes adds', () => {
    const s = stores();
    const [low, high, tied] = [s.memory(CA), s.memory(SERVER), s.memory(PLAIN)];
    const collection = collect(s, [low, 0, 0], [high, 0, 5], [0, 0, 0], [collect(s, [tied, 1, 0]), 1, 0]);
    expect(s.list(collection)).to.eql([SERVER, CA, PLAIN]);
    expect(s.add(collection, CA).hCertStore).to.equal(collection);
    s.ok(s.api.CertDeleteCertificateFromStore(s.api.CertEnumCertificatesInStore(collection, null)));
    s.api.CertRemoveStoreFromCollection(collection, low);
    expect([s.list(high), s.list(tied), s.list(collection)]).to.eql([[], [CA, PLAIN], [CA, PLAIN]]);
  });

  it('without such a member takes only what it has', () => {
    const s = stores();
    const collection = collect(s, [s.memory(CA), 0, 0]);
    s.fails(s.api.CertAddEncodedCertificateToStore(collection, 1, PLAIN, PLAIN.length, 3, null), w.E_ACCESSDENIED);
    for (const disposition of [2, 3]) s.add(collection, CA, disposition);
    expect(s.list(collection)).to.eql([CA]);
  });

  it('keeps its members open, and refuses links, itself and a plain store in its place', () => {
    const s = stores();
    const member = s.memory(CA);
    const collection = collect(s, [member, 1, 0]);
    const outer = collect(s, [collection, 0, 0]);
    s.fails(s.api.CertAddStoreToCollection(collection, outer, 0, 0), w.E_INVALIDARG, /itself/);
    s.fails(s.api.CertAddStoreToCollection(member, collection, 0, 0), w.E_INVALIDARG);
    s.fails(s.api.CertAddCertificateLinkToStore(collection, s.create(CA), 4, null), w.E_INVALIDARG);
    for (const store of [member, collection])
      s.fails(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG), w.CRYPT_E_PENDING_CLOSE);
    expect(s.list(outer)).to.eql([CA]);
    s.ok(s.api.CertCloseStore(outer, w.CERT_CLOSE_STORE_CHECK_FLAG));
    expect(s.api.openHandles()).to.have.length(1);
  });
});
