// Expected behaviour is what .NET's tests assert on Windows, or else what Microsoft's pages say.
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { expect } from 'chai';
import { Der } from '../../../src/formats/asn1/der.js';
import { readKey } from '../../../src/formats/keyfiles/index.js';
import { SCHEMES } from '../../../src/formats/pkcs8/pbe.js';
import { OIDS } from '../../../src/formats/pkcs12/bags.js';
import { writePfx } from '../../../src/formats/pkcs12/write.js';
import * as w from '../../../src/index.js';
import { fail } from '../../../src/win32/failure.js';
import { fixture, pair, sharedFiles } from '../../formats/keyfiles/support.js';
import { pkcs8Of, storage, wide } from '../../ncrypt/support.js';
import { pfxSession } from './support.js';

const OPENSSL = fixture('rsa-rc2-40.pfx');
const KEY = { content: pkcs8Of(pair('rsa').private) };
const CERTIFICATE = { content: new X509Certificate(fixture('rsa.crt')).raw };
const ROOT = { content: new X509Certificate(rootCertificates[0]).raw };
const [ONE, TWO] = [1, 2].map((id) => ({ keyId: Uint8Array.of(id) }));
const pfxOf = (keys, certificates, password = 'secret', scheme = SCHEMES.tripleDes) =>
  writePfx(keys, certificates, { password, scheme, iterations: 1 });
const named = (attributes) => pfxOf([{ ...KEY, ...attributes }], [CERTIFICATE]);

describe('PFXImportCertStore', () => {
  it("stores the key of OpenSSL's file in the Enhanced provider, where it outlives the store", () => {
    const s = pfxSession();
    const [certificate] = s.importAll(OPENSSL, 'secret');
    const info = s.provInfo(certificate);
    expect(info).to.include({
      pwszProvName: w.MS_ENHANCED_PROV,
      dwProvType: 1,
      dwFlags: 0,
      dwKeySpec: w.AT_KEYEXCHANGE,
    });
    expect(info.pwszContainerName).to.match(/^\{[0-9A-F-]{36}\}$/);
    expect([s.keyContext(certificate), s.signs(certificate)]).to.eql([undefined, true]);
    const key = s.userKey(w.AT_KEYEXCHANGE, s.acquire(info.pwszContainerName));
    s.fails(s.api.CryptExportKey(key, 0, w.PRIVATEKEYBLOB, 0, null, w.out()), w.NTE_BAD_KEY_STATE);
  });

  it('with PKCS12_NO_PERSIST_KEY gives an open key instead, which goes with the certificate', () => {
    for (const [flags, dwKeySpec] of [
      [0, w.AT_KEYEXCHANGE],
      [w.PKCS12_ALWAYS_CNG_KSP, w.CERT_NCRYPT_KEY_SPEC],
    ]) {
      const s = pfxSession();
      const store = s.importStore(OPENSSL, 'secret', flags | w.PKCS12_NO_PERSIST_KEY);
      const [certificate] = s.certificates(store);
      const { hCryptProv } = s.keyContext(certificate);
      expect([s.provInfo(certificate), s.keyContext(certificate).dwKeySpec, s.stored(), s.signs(certificate)]).to.eql([
        undefined,
        dwKeySpec,
        [],
        true,
      ]);
      s.api.CertFreeCertificateContext(certificate);
      s.ok(s.api.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
      expect(s.api.openHandles().map(({ handle }) => handle)).to.not.include(hCryptProv);
    }
  });

  it('refuses a wrong password and what is no PFX, and takes NULL and "" for each other', () => {
    const { api, tryImport, importAll, fails, ok } = pfxSession();
    fails(tryImport(OPENSSL, 'wrong') !== 0, w.ERROR_INVALID_PASSWORD);
    fails(api.PFXImportCertStore(null, '', 0) !== 0, w.ERROR_INVALID_PARAMETER);
    fails(tryImport(OPENSSL, 'secret', 0x40000000) !== 0, w.ERROR_INVALID_PARAMETER);
    fails(api.PFXVerifyPassword({ pbData: OPENSSL }, null, 0), w.ERROR_INVALID_PASSWORD);
    ok(api.PFXVerifyPassword({ pbData: OPENSSL }, 'secret', 0) && api.PFXIsPFXBlob({ pbData: OPENSSL }));
    for (const pbData of [
      CERTIFICATE.content,
      KEY.content,
      OPENSSL.subarray(0, 900),
      Buffer.alloc(0),
      fixture('rsa.pem'),
    ]) {
      fails(api.PFXIsPFXBlob({ pbData }), w.CRYPT_E_BAD_ENCODE);
      fails(tryImport(pbData, 'secret') !== 0, w.CRYPT_E_BAD_ENCODE);
    }
    for (const written of [null, ''])
      for (const given of [null, '']) expect(importAll(pfxOf([KEY], [CERTIFICATE], written), given)).to.have.length(1);
    const ce = pfxSession({ profile: 'ce6' });
    ce.fails(ce.tryImport(OPENSSL, 'secret') !== 0, w.ERROR_CALL_NOT_IMPLEMENTED);
  });

  it('needs no password for a file without a MAC or a cipher, and one form of the empty password for a whole file', () => {
    const { importAll, tryImport, fails } = pfxSession();
    const parts = (pfx) => Der.parse(pfx).items();
    expect(importAll(Der.sequence(...parts(pfxOf([], [ROOT])).slice(0, 2)).raw, 'any')).to.have.length(1);
    const safes = (pfx) => Der.parse(parts(pfx)[1].items()[1].explicit().view()).items();
    const certificates = writePfx([], [{ ...CERTIFICATE, ...ONE }], {
      password: '',
      scheme: SCHEMES.weakRc2,
      certificateScheme: SCHEMES.weakRc2,
      iterations: 1,
    });
    const mixed = Der.sequence(...safes(pfxOf([{ ...KEY, ...ONE }], [], null)), ...safes(certificates));
    const content = Der.sequence(Der.oid(w.szOID_PKCS_7_DATA), Der.of(0xa0, [Der.of(4, mixed.raw)]));
    fails(tryImport(Der.sequence(Der.integer(3), content).raw, '') !== 0, w.NTE_FAIL);
  });

  it("leaves the caller's bytes alone when it wipes a key that was not encrypted", () => {
    const typed = (oid, value) => Der.sequence(Der.oid(oid), Der.of(0xa0, [value]));
    const data = (...items) => typed(OIDS.data, Der.of(4, Der.sequence(...items).raw));
    const certificate = typed(OIDS.certificateBag, typed(OIDS.x509Certificate, Der.of(4, CERTIFICATE.content)));
    const file = Der.sequence(Der.integer(3), data(data(typed(OIDS.keyBag, Der.parse(KEY.content)), certificate))).raw;
    const [s, before] = [pfxSession(), Buffer.from(file)];
    expect([s.signs(s.importAll(file, null)[0]), readKey(file).type, file]).to.eql([true, 'private', before]);
  });

  it('enumerates in reverse, keeps twins, and pairs by id without a look at the numbers', () => {
    const s = pfxSession();
    const other = { content: pkcs8Of(pair('ec').private) };
    const file = pfxOf(
      [
        { ...other, ...ONE },
        { ...KEY, ...ONE },
      ],
      [{ ...ROOT, ...ONE, name: 'Röot' }, CERTIFICATE, CERTIFICATE],
    );
    const [third, second, first] = s.importAll(file, 'secret');
    expect([first.pbCertEncoded, s.property(first, w.CERT_FRIENDLY_NAME_PROP_ID)]).to.eql([ROOT.content, wide('Röot')]);
    expect([s.signs(first, pair('ec').public), s.signs(second), s.provInfo(third), s.stored().length]).to.eql([
      true,
      true,
      s.provInfo(second),
      2,
    ]);
    const n = storage(s.api);
    expect(n.text(n.open(s.provInfo(first).pwszContainerName), 'Algorithm Name')).to.equal('ECDH_P256');
  });

  it('ignores a broken key that no certificate needs, except on XP, and stores nothing if one does', () => {
    const broken = { content: Der.sequence(Der.integer(0)).raw, ...TWO };
    const spare = pfxOf([{ ...KEY, ...ONE }, broken], [{ ...CERTIFICATE, ...ONE }, ROOT]);
    expect(pfxSession().importAll(spare, 'secret')).to.have.length(2);
    for (const [profile, file] of [
      ['winxp', spare],
      [
        'win10',
        pfxOf(
          [{ ...KEY, ...ONE }, broken],
          [
            { ...CERTIFICATE, ...ONE },
            { ...ROOT, ...TWO },
          ],
        ),
      ],
      ['win10', pfxOf([KEY], [CERTIFICATE, KEY])],
    ]) {
      const s = pfxSession({ profile });
      const handles = s.api.openHandles();
      s.fails(s.tryImport(file, 'secret') !== 0, w.CRYPT_E_BAD_ENCODE);
      expect([s.stored(), s.api.openHandles()]).to.eql([[], handles]);
    }
  });

  it('refuses an RSA key that is too small for a container to be read again', () => {
    // The textbook key of the primes 61 and 53.
    const numbers = Der.sequence(...[0, 3233, 17, 2753, 61, 53, 53, 49, 38].map(Der.integer));
    const content = Der.sequence(...Der.parse(KEY.content).items().slice(0, 2), Der.of(4, numbers.raw)).raw;
    const s = pfxSession();
    s.fails(
      s.tryImport(pfxOf([{ content, ...ONE }], [{ ...CERTIFICATE, ...ONE }]), 'secret') !== 0,
      w.NTE_BAD_KEY,
      /need 384/,
    );
    expect(s.stored()).to.eql([]);
  });

  it('takes back the keys that it stored or overwrote when a later one cannot be stored', () => {
    const memory = w.createMemoryKeyStore();
    const create = (id, slots) =>
      id.family === 'cng' ? fail(w.NTE_FAIL, 'the disk is full') : memory.create(id, slots);
    const keyStore = new Proxy(memory, {
      get: (target, name) => (name === 'create' ? create : target[name]?.bind(target)),
    });
    const s = pfxSession({ keyStore });
    const before = s.exportKey(
      s.generate(w.AT_KEYEXCHANGE, 512 << 16, s.acquire('taken', w.CRYPT_NEWKEYSET)),
      w.PUBLICKEYBLOB,
    );
    const keys = [
      { ...KEY, name: 'taken' },
      { ...KEY, name: 'new' },
      { ...KEY, provider: w.MS_KEY_STORAGE_PROVIDER },
    ];
    const withIds = (bags) => bags.map((bag, index) => ({ ...bag, keyId: Uint8Array.of(index) }));
    const file = pfxOf(withIds(keys), withIds([CERTIFICATE, CERTIFICATE, CERTIFICATE]));
    s.fails(s.tryImport(file, 'secret', w.PKCS12_ALLOW_OVERWRITE_KEY) !== 0, w.NTE_FAIL);
    expect([s.stored(), s.exportKey(s.userKey(w.AT_KEYEXCHANGE, s.acquire('taken')), w.PUBLICKEYBLOB)]).to.eql([
      ['taken'],
      before,
    ]);
  });

  it('chooses the provider, the key set and the name from the file and the flags', () => {
    const s = pfxSession();
    const info = (attributes, flags = 0) => s.provInfo(s.importAll(named(attributes), 'secret', flags)[0]);
    const KSP = w.MS_KEY_STORAGE_PROVIDER;
    const AES = { provider: w.MS_ENH_RSA_AES_PROV };
    expect(info(AES, w.PKCS12_PREFER_CNG_KSP)).to.include({ pwszProvName: AES.provider, dwProvType: w.PROV_RSA_AES });
    for (const found of [
      info({}, w.PKCS12_PREFER_CNG_KSP),
      info(AES, w.PKCS12_ALWAYS_CNG_KSP),
      info({ provider: KSP }),
    ])
      expect(found).to.include({ pwszProvName: KSP, dwProvType: 0 });
    expect(info({ provider: 'Some card' }).pwszProvName).to.equal(w.MS_STRONG_PROV);
    expect(
      [info({ machine: true }), info({ machine: true }, w.CRYPT_USER_KEYSET), info({}, w.CRYPT_MACHINE_KEYSET)].map(
        ({ dwFlags }) => dwFlags,
      ),
    ).to.eql([0x20, 0, 0x20]);
    const names = [
      0,
      0,
      w.PKCS12_ALWAYS_CNG_KSP,
      w.PKCS12_ALLOW_OVERWRITE_KEY,
      w.PKCS12_ALWAYS_CNG_KSP | w.PKCS12_ALLOW_OVERWRITE_KEY,
    ].map((flags) => info({ name: 'Mine' }, flags).pwszContainerName);
    expect(names.map((name) => name[0])).to.eql(['M', '{', '{', 'M', 'M']);
    const n = storage(s.api);
    const key = n.open(info({ provider: KSP }, w.CRYPT_EXPORTABLE).pwszContainerName);
    expect([n.number(key, 'Export Policy'), n.set(key, 'Export Policy', 3)]).to.eql([1, w.NTE_NOT_SUPPORTED]);
    const count = s.stored().length;
    expect(s.provInfo(s.importAll(OPENSSL, 'secret', w.PKCS12_ONLY_CERTIFICATES)[0]).pwszProvName).to.equal(
      'PfxProvider',
    );
    expect(s.stored()).to.have.length(count);
  });

  it('on XP has no key storage provider, AES files or unstored keys', () => {
    const s = pfxSession({ profile: 'winxp' });
    expect(s.provInfo(s.importAll(named({ provider: w.MS_KEY_STORAGE_PROVIDER }), 'secret')[0]).dwProvType).to.equal(1);
    s.fails(
      s.tryImport(pfxOf([KEY], [CERTIFICATE], 'secret', SCHEMES.aes), 'secret') !== 0,
      w.ERROR_INVALID_PASSWORD,
      /SHA256/,
    );
    const withoutMac = Der.sequence(
      ...Der.parse(pfxOf([KEY], [CERTIFICATE], 'secret', SCHEMES.aes))
        .items()
        .slice(0, 2),
    );
    s.fails(s.tryImport(withoutMac.raw, 'secret') !== 0, w.NTE_BAD_ALGID);
    s.fails(s.tryImport(OPENSSL, 'secret', w.PKCS12_NO_PERSIST_KEY) !== 0, w.ERROR_INVALID_PARAMETER);
  });

  for (const { content, password } of sharedFiles(/DSAParametersInherited/)) {
    it('pairs without ids a DSA certificate that inherits its parameters', () => {
      const s = pfxSession();
      const key = readKey(content, { password });
      const file = pfxOf([{ content: pkcs8Of(key) }], [{ content: s.importAll(content, password)[0].pbCertEncoded }]);
      expect(s.signs(s.importAll(file, 'secret')[0], key)).to.equal(true);
    });
  }

  for (const { file, content, password, expected } of sharedFiles(/\.(pfx|p12)$/)) {
    it(`gives the certificates of the published ${file}, and keys that work and leave again`, () => {
      const s = pfxSession();
      const store = s.importStore(content, password, w.CRYPT_EXPORTABLE);
      const certificates = s.certificates(store);
      const thumbprints = certificates.map((one) =>
        s.property(one, w.CERT_SHA1_HASH_PROP_ID).toString('hex').toUpperCase(),
      );
      expect(thumbprints).to.have.members(expected.thumbprints ?? []);
      const keyed = certificates.filter(s.provInfo);
      expect(keyed).to.have.length(expected.all_private_keys_spki_sha256?.length ?? Number(expected.private ?? 0));
      if (expected.csp_names)
        expect(keyed.map((one) => s.provInfo(one).pwszProvName)).to.have.members(expected.csp_names);
      if (keyed.length === 0) return;
      const flags = w.EXPORT_PRIVATE_KEYS | w.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY;
      const [original, exported] = [readKey(content, { password }), s.exportStore(store, '', flags)];
      expect(readKey(exported, { index: keyed.length }).equals(original)).to.equal(true);
      // A DSA certificate may leave its parameters to its issuer, and then has no whole key to check with.
      if (expected.type !== 'DH')
        for (const one of keyed) expect(s.signs(one, expected.type === 'DSA' ? original : undefined)).to.equal(true);
    });
  }
});
