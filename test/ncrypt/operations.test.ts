// The results are checked by node:crypto.
import * as crypto from 'node:crypto';
import { expect } from 'chai';
import { CngKey } from '../../src/compat/dotnet/index.js';
import { Der } from '../../src/formats/asn1/der.js';
import { writeKey } from '../../src/formats/keyfiles/index.js';
import * as w from '../../src/index.js';
import { expectSameKey, pair } from '../formats/keyfiles/support.js';
import { ramp } from '../support/bytes.js';
import { generatePair } from '../support/node-keys.js';
import { list, PKCS8, pkcs8Of, storage } from './support.js';

const DATA = Buffer.from('data');
const digest = (hash) => crypto.createHash(hash).update(DATA).digest();
const rsa = pair('rsa');
const fromPkcs8 = (key, passphrase?) => crypto.createPrivateKey({ key, format: 'der', type: 'pkcs8', passphrase });

describe('NCrypt operations', () => {
  const n = storage();
  const { api } = n;
  const cipher = (call, key, data, info, flags) =>
    n.read((...output) => api[call](key, data, data.length, info, ...output, flags));

  it('sign with RSA, and tell a wrong signature from a wrong length', () => {
    const key = n.importKey(PKCS8, pkcs8Of(rsa.private));
    const [hash, info] = [digest('sha256'), { pszAlgId: 'SHA256', cbSalt: 32 }];
    const signature = n.sign(key, hash, info, w.NCRYPT_PAD_PKCS1_FLAG | w.NCRYPT_SILENT_FLAG);
    expect(signature).to.eql(crypto.sign('sha256', DATA, rsa.private));
    const pss = { key: rsa.public, padding: crypto.constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };
    expect(crypto.verify('sha256', DATA, pss, n.sign(key, hash, info, w.NCRYPT_PAD_PSS_FLAG))).to.equal(true);
    const publicKey = n.importKey('RSAPUBLICBLOB', writeKey(rsa.public, 'cng'));
    const check = (hashed, signed, flags = w.NCRYPT_PAD_PKCS1_FLAG) =>
      api.NCryptVerifySignature(publicKey, info, hashed, hashed?.length ?? 0, signed, signed?.length ?? 0, flags);
    expect([check(hash, signature), check(ramp(32), signature), check(hash, signature, 0x100)]).to.eql([
      0,
      w.NTE_BAD_SIGNATURE,
      w.NTE_BAD_FLAGS,
    ]);
    for (const status of [check(hash, signature.subarray(1)), check(ramp(4), signature), check(hash, signature, 0)])
      expect(status).to.equal(w.NTE_INVALID_PARAMETER);
    expect([check(null, signature), check(hash, null), n.trySign(publicKey)]).to.eql([
      0x800706f4,
      0x800706f4,
      w.NTE_NO_KEY,
    ]);
  });

  it('sign with DSA, and with a PKCS #8 key on a curve, which becomes ECDH', () => {
    for (const [name, algorithm] of [
      ['dsa', 'DSA'],
      ['ec', 'ECDH_P256'],
    ]) {
      const key = n.importKey(PKCS8, pkcs8Of(pair(name).private));
      const [hash, signature] = [digest('sha1'), n.sign(key, digest('sha1'))];
      expect(n.text(key, 'Algorithm Name')).to.equal(algorithm);
      expect(crypto.verify('sha1', DATA, { key: pair(name).public, dsaEncoding: 'ieee-p1363' }, signature)).to.equal(
        true,
      );
      n.ok(api.NCryptVerifySignature(key, null, hash, 20, signature, signature.length, 0));
    }
  });

  it('encrypt and decrypt with RSA', () => {
    const key = n.importKey(PKCS8, pkcs8Of(rsa.private));
    const oaep = [{ pszAlgId: 'SHA1' }, w.NCRYPT_PAD_OAEP_FLAG] as const;
    expect(crypto.privateDecrypt(rsa.private, cipher('NCryptEncrypt', key, DATA, ...oaep))).to.eql(DATA);
    const sealed = crypto.publicEncrypt({ key: rsa.public, padding: crypto.constants.RSA_PKCS1_PADDING }, DATA);
    expect(cipher('NCryptDecrypt', key, sealed, null, w.NCRYPT_PAD_PKCS1_FLAG)).to.eql(DATA);
    const raw = (handle, room) =>
      api.NCryptEncrypt(
        handle,
        DATA,
        4,
        null,
        room ? Buffer.alloc(room) : null,
        room,
        w.out(),
        w.NCRYPT_NO_PADDING_FLAG,
      );
    expect([raw(key, 0), raw(key, 255), raw(key, 256), raw(n.draft('RSA'), 0)]).to.eql([
      0,
      w.NTE_BUFFER_TOO_SMALL,
      w.NTE_INVALID_PARAMETER,
      w.NTE_BAD_KEY_STATE,
    ]);
  });

  it('obey Key Usage', () => {
    const key = n.create('RSA', 'decrypts', { Length: 512, 'Key Usage': w.NCRYPT_ALLOW_DECRYPT_FLAG });
    expect([n.trySign(key), n.trySign(n.open('decrypts'))]).to.eql([w.NTE_PERM, w.NTE_PERM]);
  });

  it('agree on a secret on every curve and with DH', () => {
    const kinds = [
      ...['P-192', 'P-224', 'P-521'].map((namedCurve) => ['ec', { namedCurve }]),
      ['x25519', {}],
      ['dh', { group: 'modp2' }],
    ];
    for (const [type, options] of kinds) {
      const [own, peer] = [generatePair(type, options), generatePair(type, options)];
      const keys = [
        n.importKey(PKCS8, pkcs8Of(own.privateKey)),
        n.importKey('PUBLICBLOB', writeKey(peer.publicKey, 'cng', { keySpec: 'exchange' })),
      ];
      const secret = n.made((result) => api.NCryptSecretAgreement(...keys, result, 0));
      const derived = n.read((...output) =>
        api.NCryptDeriveKey(secret, 'HASH', list({ KDF_HASH_ALGORITHM: 'SHA256' }), ...output, 0),
      );
      const agreed = crypto.diffieHellman({ privateKey: peer.privateKey, publicKey: own.publicKey });
      expect(derived, type).to.eql(crypto.createHash('sha256').update(agreed).digest());
      n.ok(api.NCryptFreeObject(secret));
    }
  });

  it('derive from a stored secret', () => {
    n.create('PBKDF2', 'secret', { KDFKeySecret: DATA });
    const parameters = list({ KDF_HASH_ALGORITHM: 'SHA256', KDF_SALT: ramp(8) });
    const derived = Buffer.alloc(40);
    n.ok(api.NCryptKeyDerivation(n.open('secret'), parameters, derived, 40, w.out(), 0));
    expect(derived).to.eql(crypto.pbkdf2Sync(DATA, ramp(8), 10000, 40, 'sha256'));
  });

  it('encrypt with a stored AES key, in its mode or with a padding info', () => {
    const blob = n.exportKey(
      n.create('AES', 'aes', { 'Chaining Mode': 'ChainingModeGCM', Length: 256, 'Export Policy': 3 }),
      'CipherKeyBlob',
    );
    expect(blob.subarray(0, 28).toString('latin1')).to.equal('\x10\0\0\0CPHR\b\0\0\0,\0\0\0A\0E\0S\0\0\0KDBM');
    const run = (mode, iv, data) => {
      const theirs = crypto.createCipheriv(`aes-256-${mode}`, blob.subarray(-32), iv);
      return Buffer.concat([theirs.update(data), theirs.final(), ...(mode === 'gcm' ? [theirs.getAuthTag()] : [])]);
    };
    const pbOtherInfo = { pbNonce: ramp(12), pbTag: Buffer.alloc(16) };
    const sealed = cipher('NCryptEncrypt', n.open('aes'), DATA, { dwFlags: 2, pbOtherInfo }, w.NCRYPT_PAD_CIPHER_FLAG);
    expect(Buffer.concat([sealed, pbOtherInfo.pbTag])).to.eql(run('gcm', ramp(12), DATA));
    const key = n.importKey('CipherKeyBlob', blob);
    expect(
      cipher(
        'NCryptDecrypt',
        key,
        run('cbc', ramp(16), DATA),
        { dwFlags: 1, pbIV: ramp(16) },
        w.NCRYPT_PAD_CIPHER_FLAG,
      ),
    ).to.eql(DATA);
    n.ok(n.set(key, 'IV', ramp(16)));
    expect(cipher('NCryptEncrypt', key, ramp(32), null, 0)).to.eql(run('cbc', ramp(16), ramp(32)).subarray(0, 32));
  });
});

describe('importing and exporting NCrypt keys', () => {
  const n = storage();
  const SECRET = { NCRYPTBUFFER_PKCS_SECRET: 'pässword' };

  it('refuses a blob with a wrong magic number or size, but not a wrong bit length', () => {
    const blob = writeKey(rsa.public, 'cng');
    const changed = (offset, value) =>
      Buffer.concat([blob.subarray(0, offset), w.dword(value), blob.subarray(offset + 4)]);
    const statuses = [
      changed(0, 1),
      blob.subarray(0, -1),
      Buffer.concat([blob, DATA.subarray(3)]),
      changed(8, 2),
      changed(4, 999),
    ];
    expect(statuses.map((bytes) => n.tryImport('RSAPUBLICBLOB', bytes))).to.eql([
      w.NTE_INVALID_PARAMETER,
      w.NTE_BAD_DATA,
      w.NTE_BAD_DATA,
      w.NTE_BAD_DATA,
      0,
    ]);
    expect(n.tryImport('OpaqueTransport', blob)).to.equal(w.NTE_NOT_SUPPORTED);
    n.ok(n.set(n.importKey('RSAPUBLICBLOB', blob), 'Length', 512));
  });

  it('takes a byte too few or too many for bad data with every algorithm, and so a wrong password', () => {
    for (const name of ['dsa', 'dh', 'ec']) {
      const blob = writeKey(pair(name).private, 'cng');
      for (const bytes of [blob.subarray(0, -1), Buffer.concat([blob, Buffer.alloc(1)])])
        expect(n.tryImport('PRIVATEBLOB', bytes), name).to.equal(w.NTE_BAD_DATA);
    }
    const sealed = rsa.private.export({ format: 'der', type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'other' });
    expect([n.tryImport(PKCS8, sealed, SECRET), n.tryImport(PKCS8, sealed)]).to.eql([w.NTE_BAD_DATA, w.NTE_BAD_DATA]);
  });

  it('stores no key that it would not open again', () => {
    const NAME = { NCRYPTBUFFER_PKCS_KEY_NAME: 'odd' };
    const dsa = pkcs8Of(pair('dsa').private);
    Der.parse(dsa).items()[1].items()[1].items()[2].content[9] ^= 1; // g
    expect([n.tryImport(PKCS8, dsa, NAME), n.tryOpen('odd')]).to.eql([w.NTE_BAD_KEY, w.NTE_BAD_KEYSET]);
    const shortModulus = writeKey(rsa.private, 'capi').fill(
      0,
      28,
      20 + rsa.private.asymmetricKeyDetails.modulusLength / 8,
    );
    expect([n.tryImport('CAPIPRIVATEBLOB', shortModulus, NAME), n.tryOpen('odd')]).to.eql([
      w.NTE_BAD_KEY,
      w.NTE_BAD_KEYSET,
    ]);
    const offCurve = writeKey(pair('ec').private, 'cng');
    offCurve[9] ^= 1;
    n.importKey('PRIVATEBLOB', offCurve, NAME, w.NCRYPT_NO_KEY_VALIDATION);
    n.ok(n.api.NCryptDeleteKey(n.open('odd'), 0));
  });

  it('stores a Diffie-Hellman key with its q', () => {
    const [, algorithm, x] = Der.parse(pkcs8Of(pair('dsa').private)).items();
    const [p, q, g] = algorithm.items()[1].items();
    const x942 = Der.sequence(Der.oid('1.2.840.10046.2.1'), Der.sequence(p, g, q));
    const blob = Der.sequence(Der.integer(0), x942, x).raw;
    const key = n.importKey(PKCS8, blob, { NCRYPTBUFFER_PKCS_KEY_NAME: 'x942' }, w.NCRYPT_DO_NOT_FINALIZE_FLAG);
    n.ok(n.set(key, 'Export Policy', 3));
    n.ok(n.api.NCryptFinalizeKey(key, 0));
    expect(Der.parse(n.exportKey(n.open('x942'), PKCS8)).items()[1].raw).to.eql(x942.raw);
    expect(CngKey.Open('x942', { emulator: n.api }).Export('PUBLICBLOB')).to.eql(n.exportKey(key, 'PUBLICBLOB'));
    n.ok(n.api.NCryptDeleteKey(key, 0));
  });

  it('lets out what the policy allows', () => {
    const statuses = (key) => [
      n.tryExport(key, 'RSAPRIVATEBLOB'),
      n.tryExport(key, PKCS8),
      n.tryExport(key, PKCS8, SECRET),
    ];
    const NO = w.NTE_NOT_SUPPORTED;
    const withPolicy = (policy, name = null) => n.create('RSA', name, { Length: 512, 'Export Policy': policy });
    expect([0, 1, 3, 4, 8].map((policy) => statuses(withPolicy(policy)))).to.eql([
      [NO, NO, NO],
      [NO, NO, 0],
      [0, 0, 0],
      [NO, NO, 0],
      [0, NO, NO],
    ]);
    withPolicy(8, 'archived');
    expect(statuses(n.open('archived'))).to.eql([NO, NO, NO]);
    expect([n.set(withPolicy(0), 'Export Policy', 3), n.set(withPolicy(1, 'stored'), 'Export Policy', 3)]).to.eql([
      0,
      NO,
    ]);
    n.ok(n.set(n.open('stored'), 'Export Policy', 0));
    expect(statuses(n.open('stored'))).to.eql([NO, NO, NO]);
    const key = n.create('RSA', null, { 'Export Policy': 3 });
    expect(['RSAPRIVATEBLOB', 'RSAFULLPRIVATEBLOB'].map((type) => n.exportKey(key, type).length)).to.eql([283, 603]);
  });

  for (const name of ['rsa', 'dsa', 'dh', 'ec']) {
    it(`carries OpenSSL's ${name} key through the store as PKCS #8, plain and encrypted`, () => {
      const encrypted = pair(name).private.export({
        format: 'der',
        type: 'pkcs8',
        cipher: 'aes-128-cbc',
        passphrase: 'pässword',
      });
      expect(n.tryImport(PKCS8, encrypted, { NCRYPTBUFFER_PKCS_SECRET: 'wrong' })).to.not.equal(0);
      const key = n.importKey(
        PKCS8,
        encrypted,
        { ...SECRET, NCRYPTBUFFER_PKCS_KEY_NAME: name },
        w.NCRYPT_DO_NOT_FINALIZE_FLAG,
      );
      expect(n.tryOpen(name)).to.equal(w.NTE_BAD_KEYSET);
      n.ok(n.set(key, 'Export Policy', 3));
      n.ok(n.api.NCryptFinalizeKey(key, 0));
      expect(n.tryImport(PKCS8, encrypted, { ...SECRET, NCRYPTBUFFER_PKCS_KEY_NAME: name })).to.equal(w.NTE_EXISTS);
      expectSameKey(fromPkcs8(n.exportKey(n.open(name), PKCS8)), pair(name).private);
      const sealed = n.exportKey(key, PKCS8, {
        ...SECRET,
        NCRYPTBUFFER_PKCS_ALG_OID: Buffer.from('1.2.840.113549.1.12.1.3\0'),
        NCRYPTBUFFER_PKCS_ALG_PARAM: Buffer.concat([w.dword(5), w.dword(8), ramp(8)]),
      });
      expect(sealed.includes(ramp(8))).to.equal(true);
      expectSameKey(fromPkcs8(sealed, 'pässword'), pair(name).private);
    });
  }

  it('keeps ECDSA apart from ECDH in PKCS #8', () => {
    for (const algorithm of ['ECDSA_P384', 'ECDH_P384']) {
      const blob = n.exportKey(n.create(algorithm, null, { 'Export Policy': 3 }), PKCS8);
      expect(n.text(n.importKey(PKCS8, blob), 'Algorithm Name')).to.equal(algorithm);
    }
  });

  it('stores a blob that is set as a property, if it is of the right algorithm', () => {
    n.create('RSA', 'blob', { CAPIPRIVATEBLOB: writeKey(rsa.private, 'capi') });
    expectSameKey(n.publicKey(n.open('blob')), rsa.public);
    expect(n.set(n.draft('ECDSA_P384'), PKCS8, pkcs8Of(pair('ec').private))).to.equal(w.NTE_BAD_KEY);
  });
});
