// Contexts, their properties and their lives. Expected values are those of Windows' conformance tests and pages.
import { X509Certificate } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { CA, digest, NEW_CRL, OLD_CRL, PLAIN, SERVER, stores, wide } from './support.js';

const isOpen = (s, handle: number) => s.api.openHandles().some((open) => open.handle === handle);

describe('a certificate context', () => {
  it("is a read-only copy with Windows' fields, in a store that stays empty", () => {
    const s = stores();
    const bytes = Buffer.from(SERVER);
    const [context, other] = [s.create(bytes), s.create(PLAIN)];
    bytes.fill(0);
    expect(context).to.deep.include({ dwCertEncodingType: 1, pbCertEncoded: SERVER, hCertStore: other.hCertStore });
    expect(context.pCertInfo.SerialNumber.pbData).to.eql(Buffer.of(1, 0xd0, 0));
    expect([context.pCertInfo.dwVersion, other.pCertInfo.dwVersion]).to.eql([2, 0]);
    expect([context, context.pCertInfo, context.pCertInfo.Subject].every(Object.isFrozen)).to.equal(true);
    s.add(context.hCertStore, CA);
    expect(s.list(context.hCertStore)).to.eql([]);
    s.fails(s.api.CertCloseStore(context.hCertStore, 0), w.E_UNEXPECTED);
  });

  it('is refused for a wrong encoding type, no bytes and a CRL', () => {
    const s = stores();
    s.refuses(s.api.CertCreateCertificateContext(0, CA, CA.length), w.E_INVALIDARG);
    s.refuses(s.api.CertCreateCertificateContext(1, null, 0), w.CRYPT_E_ASN1_EOD);
    s.refuses(s.api.CertCreateCertificateContext(1, OLD_CRL, OLD_CRL.length), w.CRYPT_E_ASN1_BADTAG);
  });

  it("is counted, and refused once freed, made up or another emulator's", () => {
    const s = stores();
    const context = s.create(CA);
    expect([
      s.api.CertDuplicateCertificateContext(context),
      s.api.CertDuplicateCertificateContext(null),
    ]).to.have.ordered.members([context, null]);
    for (const each of [context, context, null]) s.ok(s.api.CertFreeCertificateContext(each));
    const crl = s.api.CertCreateCRLContext(1, OLD_CRL, OLD_CRL.length);
    for (const bad of [context, { ...s.create(CA) }, stores().create(CA), crl as never]) {
      s.fails(s.api.CertFreeCertificateContext(bad), w.E_INVALIDARG, /has been freed, or is not/);
      s.fails(s.api.CertGetCertificateContextProperty(bad, 3, null, w.out()), w.E_INVALIDARG);
      s.refuses(s.api.CertEnumCertificatesInStore(s.memory(CA), bad), w.E_INVALIDARG);
    }
  });

  it('keeps its store alive past the close, and outlives its deletion', () => {
    const s = stores();
    const store = s.memory(CA);
    const context = s.add(store, SERVER);
    for (const _ of [1, 2]) s.ok(s.api.CertDeleteCertificateFromStore(s.api.CertDuplicateCertificateContext(context)));
    s.fails(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG), w.CRYPT_E_PENDING_CLOSE);
    expect([s.get(context, 3), s.list(context.hCertStore)]).to.eql([digest(SERVER), [CA]]);
    s.ok(s.api.CertFreeCertificateContext(context));
    expect(isOpen(s, store)).to.equal(false);
  });

  it('is created by its type, unless that is a CTL or the bytes are to be freed by a callback', () => {
    const s = stores();
    const create = (type: number, bytes: Buffer, para = null) =>
      s.api.CertCreateContext(type, 1, bytes, bytes.length, w.CERT_CREATE_CONTEXT_NOCOPY_FLAG, para);
    const [certificate, crl] = [create(1, SERVER), create(2, NEW_CRL, { cbSize: 40 })] as [
      w.CERT_CONTEXT,
      w.CRL_CONTEXT,
    ];
    expect([certificate.pbCertEncoded, crl.pbCrlEncoded]).to.eql([SERVER, NEW_CRL]);
    s.ok(s.api.CertFreeCertificateContext(certificate) && s.api.CertFreeCRLContext(crl));
    s.refuses(create(0, SERVER), w.E_INVALIDARG);
    s.refuses(create(w.CERT_STORE_CTL_CONTEXT, SERVER), w.ERROR_NOT_SUPPORTED, /CTL/);
    s.refuses(create(1, SERVER, { pfnFree() {} }), w.ERROR_NOT_SUPPORTED, /pfnFree/);
  });

  it('is freed by a forced close', () => {
    const s = stores();
    const store = s.api.CertDuplicateStore(s.memory());
    const context = s.add(store, CA);
    s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_FORCE_FLAG));
    s.refuses(s.api.CertDuplicateCertificateContext(context), w.E_INVALIDARG);
    expect(isOpen(s, store)).to.equal(false);
  });
});

describe('the properties of a certificate', () => {
  it('are computed on demand, and listed from then on', () => {
    const s = stores();
    const context = s.create(PLAIN);
    expect(s.ids(context)).to.eql([]);
    const spki = new X509Certificate(PLAIN).publicKey.export({ type: 'spki', format: 'der' });
    expect([3, 4, 107, 20].map((id) => s.get(context, id))).to.eql([
      digest(PLAIN),
      digest(PLAIN, 'md5'),
      digest(PLAIN, 'sha256'),
      digest(spki),
    ]);
    expect(s.ids(context)).to.eql([3, 4, 20, 107]);
    expect(s.get(context, w.CERT_ACCESS_STATE_PROP_ID)).to.eql(w.dword(0));
  });

  it('go into a { value } if they are a DWORD or a handle, also under a trace', () => {
    const s = stores({ trace() {} });
    const [store, handle] = [s.system('My'), s.acquire(null, w.CRYPT_VERIFYCONTEXT)];
    const context = s.add(store, SERVER);
    const read = (
      id: number,
      call = s.api.CertGetCertificateContextProperty as (...args) => boolean,
      owner = context,
    ) => {
      const [value, size] = [w.out(), w.out(8)];
      s.ok(call(owner, id, value, size));
      return [value.value, size.value];
    };
    s.ok(s.api.CertSetCertificateContextProperty(context, w.CERT_KEY_PROV_HANDLE_PROP_ID, 0, handle));
    expect(read(w.CERT_KEY_PROV_HANDLE_PROP_ID)).to.eql([handle, 8]);
    expect(read(w.CERT_KEY_SPEC_PROP_ID)).to.eql([w.AT_SIGNATURE, 4]);
    expect(read(w.CERT_ACCESS_STATE_PROP_ID, s.api.CertGetStoreProperty, store)).to.eql([3, 4]);
    expect(() => read(w.CERT_SHA1_HASH_PROP_ID)).to.throw(TypeError);
  });

  it('can be false, empty and removed', () => {
    const s = stores();
    const context = s.create(CA);
    s.set(context, 3, Buffer.alloc(20));
    s.set(context, w.CERT_FIRST_USER_PROP_ID, Buffer.alloc(0));
    expect([s.get(context, 3), s.get(context, 0x8000)]).to.eql([Buffer.alloc(20), Buffer.alloc(0)]);
    s.ok(s.api.CertSetCertificateContextProperty(context, 3, 0, null));
    expect(s.get(context, 3)).to.eql(digest(CA));
    s.fails(s.api.CertGetCertificateContextProperty(context, 11, null, w.out()), w.CRYPT_E_NOT_FOUND);
    s.fails(s.api.CertGetCertificateContextProperty(context, 3, Buffer.alloc(19), w.out(19)), w.ERROR_MORE_DATA);
    for (const id of [0, 32, 0x10000])
      s.fails(s.api.CertSetCertificateContextProperty(context, id, 0, {}), w.E_INVALIDARG);
  });

  it("hold the key's provider information as a struct, which a copy takes and the open key does not", () => {
    const s = stores();
    const context = s.create(SERVER);
    const rgProvParam = [{ dwParam: 1, pbData: Buffer.of(1, 2, 3), cbData: 3, dwFlags: 4 }];
    const info = {
      pwszContainerName: 'ключ',
      pwszProvName: null,
      dwProvType: 24,
      dwFlags: 0x20,
      cProvParam: 1,
      rgProvParam,
      dwKeySpec: 1,
    };
    s.ok(s.api.CertSetCertificateContextProperty(context, 2, 0, info));
    s.ok(s.api.CertSetCertificateContextProperty(context, 1, w.CERT_STORE_NO_CRYPT_RELEASE_FLAG, s.prov));
    s.set(context, 11, wide('Name'));
    const [copy, read, key] = [w.out(null), {}, {}];
    s.ok(s.api.CertGetCertificateContextProperty(context, 5, key, w.out()));
    expect(key).to.include({ cbSize: 24, hCryptProv: s.prov, dwKeySpec: 1 });
    s.ok(s.api.CertAddCertificateContextToStore(s.memory(), context, w.CERT_STORE_ADD_NEW, copy));
    s.ok(s.api.CertGetCertificateContextProperty(copy.value, 2, read, w.out()));
    expect([read, s.ids(context), s.ids(copy.value), s.get(copy.value, 6)]).to.eql([
      info,
      [2, 5, 11],
      [2, 11],
      w.dword(1),
    ]);
    s.ok(s.api.CertFreeCertificateContext(context));
    expect(isOpen(s, s.prov)).to.equal(true);
  });

  it('release a provider when it is replaced, and at the last free of the context and its links', () => {
    const s = stores();
    const [context, store] = [s.create(SERVER), s.memory()];
    const [first, second] = [1, 2].map(() => s.acquire(null, w.CRYPT_VERIFYCONTEXT));
    s.fails(s.api.CertSetCertificateContextProperty(context, 5, 0, { cbSize: 8, hCryptProv: first }), w.E_INVALIDARG);
    for (const hCryptProv of [first, second])
      s.ok(s.api.CertSetCertificateContextProperty(context, 5, 0, { hCryptProv, dwKeySpec: 2 }));
    expect(s.get(context, 1).readBigUInt64LE()).to.equal(BigInt(second));
    s.ok(s.api.CertAddCertificateLinkToStore(store, context, w.CERT_STORE_ADD_NEW, null));
    s.ok(s.api.CertFreeCertificateContext(context));
    expect([isOpen(s, first), isOpen(s, second)]).to.eql([false, true]);
    s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
    expect(isOpen(s, second)).to.equal(false);
  });

  it('limit its usages together with the extension', () => {
    const s = stores();
    const usages = (context, flags = 0) => {
      const usage: w.CERT_ENHKEY_USAGE = {};
      s.ok(s.api.CertGetEnhancedKeyUsage(context, flags, usage, w.out()));
      return usage.cUsageIdentifier ? usage.rgpszUsageIdentifier : s.api.GetLastError();
    };
    const [serverAuth, clientAuth, codeSigning] = [1, 2, 3].map((last) => `1.3.6.1.5.5.7.3.${last}`);
    const context = s.create(SERVER);
    expect([usages(s.create(PLAIN)), usages(context)]).to.eql([w.CRYPT_E_NOT_FOUND, [serverAuth, clientAuth]]);
    for (const oid of [clientAuth, codeSigning, clientAuth])
      s.ok(s.api.CertAddEnhancedKeyUsageIdentifier(context, oid));
    expect([usages(context), usages(context, w.CERT_FIND_PROP_ONLY_ENHKEY_USAGE_FLAG)]).to.eql([
      [clientAuth],
      [clientAuth, codeSigning],
    ]);
    s.ok(s.api.CertRemoveEnhancedKeyUsageIdentifier(context, clientAuth));
    expect([usages(context), s.get(context, 9).toString('hex')]).to.eql([0, '300a06082b06010505070303']);
    s.ok(s.api.CertSetEnhancedKeyUsage(context, null));
    expect(usages(context)).to.have.length(2);
  });
});
