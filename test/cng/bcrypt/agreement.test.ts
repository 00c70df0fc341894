import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { ramp } from '../../support/bytes.js';
import { itWithOpenssl } from '../support.js';
import { opensslKdf, widen } from './openssl-keys.js';
import {
  agree,
  attempt,
  BAD_HANDLE,
  cng,
  deriving,
  dwords,
  encrypting,
  exporting,
  exportKey,
  generatePair,
  get,
  getStatus,
  INVALID,
  importPair,
  importStatus,
  join,
  list,
  ok,
  open,
  read,
  same,
  set,
  signing,
  startPair,
  TOO_SMALL,
  UNSUPPORTED,
} from './support.js';

const hashed = (name) => [w.KDF_HASH_ALGORITHM, name];
const [A, B, C] = ['first', 'second', 'third'].map((text) => Buffer.from(text));

describe('Diffie-Hellman in CNG', () => {
  const theirs = crypto.getDiffieHellman('modp2');
  const group = join(dwords(128), theirs.getPrime(), widen(theirs.getGenerator(), 128));
  const parameters = join(dwords(268), 'DHPM', group);
  const theirBlob = join('DHPB', group, widen(theirs.generateKeys(), 128));

  it('agrees with OpenSSL in a given group', () => {
    const ours = generatePair('DH', 1024, { DHParameters: parameters });
    const expected = widen(theirs.computeSecret(exportKey(ours, 'DHPUBLICBLOB').subarray(-128)), 128).reverse();
    same(read(deriving(agree(ours, importPair('DH', 'DHPUBLICBLOB', theirBlob)), 'TRUNCATE')), expected);
    const imported = importPair(
      'DH',
      'DHPRIVATEBLOB',
      join('DHPV', theirBlob.subarray(4), widen(theirs.getPrivateKey(), 128)),
    );
    same(read(deriving(agree(imported, ours), 'TRUNCATE')), expected);
    same(exportKey(imported, 'DHPUBLICBLOB'), theirBlob);
    same(get(ours, 'DHParameters'), parameters);
  });

  it("chooses a group when given none, and moves it through CryptoAPI's blobs", () => {
    const first = generatePair('DH', 512);
    const second = generatePair('DH', 512, { DHParameters: get(first, 'DHParameters') });
    const [pair, publicKey] = [w.LEGACY_DH_PRIVATE_BLOB, w.LEGACY_DH_PUBLIC_BLOB].map((type) =>
      importPair('DH', type, exportKey(first, type)),
    );
    same(exportKey(pair, 'DHPRIVATEBLOB'), exportKey(first, 'DHPRIVATEBLOB'));
    same(read(deriving(agree(pair, second), 'TRUNCATE')), read(deriving(agree(second, publicKey), 'TRUNCATE')));
  });

  it('reports mistakes as Windows does', () => {
    expect(cng.BCryptGenerateKeyPair(open('DH'), w.out(), 256, 0)).to.equal(INVALID);
    const key = startPair('DH', 512);
    expect(getStatus(key, 'DHParameters')).to.equal(BAD_HANDLE);
    expect(attempt(null, exporting(key, 'DHPUBLICBLOB')).status).to.equal(BAD_HANDLE);
    expect(set(key, 'DHParameters', parameters)).to.equal(INVALID);
    ok(cng.BCryptFinalizeKeyPair(key, 0));
    for (const call of [signing(key, ramp(20)), encrypting(key, A)])
      expect(attempt(64, call).status).to.equal(UNSUPPORTED);
    expect(importStatus(open('DH'), 'DHPUBLICBLOB', join(theirBlob, [0]))).to.equal(INVALID);
  });

  it('refuses a peer of another group or algorithm, or with a trivial number', () => {
    const ours = generatePair('DH', 1024, { DHParameters: parameters });
    const trivial = importPair('DH', 'DHPUBLICBLOB', join('DHPB', group, widen([1], 128)));
    for (const peer of [trivial, generatePair('DH', 768), generatePair('ECDH_P256', 256)]) {
      expect(cng.BCryptSecretAgreement(ours, peer, w.out(), 0)).to.equal(INVALID);
    }
    expect(cng.BCryptSecretAgreement(importPair('DH', 'DHPUBLICBLOB', theirBlob), ours, w.out(), 0)).to.equal(INVALID);
  });
});

describe('BCryptSecretAgreement', () => {
  it('checks its arguments, and gives a secret that outlives the key', () => {
    const key = generatePair('ECDH_P256', 256);
    expect(cng.BCryptSecretAgreement(null, key, w.out(), 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptSecretAgreement(key, null, w.out(), 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptSecretAgreement(key, key, null, 0)).to.equal(INVALID);
    expect(cng.BCryptSecretAgreement(key, generatePair('ECDH_P384', 384), w.out(), 0)).to.equal(INVALID);
    expect(cng.BCryptSecretAgreement(generatePair('ECDSA_P256', 256), key, w.out(), 0)).to.equal(UNSUPPORTED);
    const secret = agree(key, key);
    const before = read(deriving(secret, 'TRUNCATE'));
    for (const bad of [null, key]) {
      expect(cng.BCryptDestroySecret(bad)).to.equal(BAD_HANDLE);
      expect(attempt(null, deriving(bad, 'HASH')).status).to.equal(BAD_HANDLE);
    }
    ok(cng.BCryptDestroyKey(key));
    same(read(deriving(secret, 'TRUNCATE')), before);
    ok(cng.BCryptDestroySecret(secret));
    expect(cng.BCryptDestroySecret(secret)).to.equal(BAD_HANDLE);
  });
});

describe('BCryptDeriveKey', () => {
  let secret: number;
  let bytes: Buffer;
  const derive = (name, ...pairs) => read(deriving(secret, name, list(...pairs)));

  before(() => {
    const key = generatePair('ECDH_P384', 384);
    secret = agree(key, key);
    bytes = read(deriving(secret, 'TRUNCATE')).reverse();
  });

  it('hashes the big-endian secret between its affixes, by default with SHA-1', () => {
    same(read(deriving(secret, 'HASH')), crypto.createHash('sha1').update(bytes).digest());
    const affixes = [
      [w.KDF_SECRET_APPEND, C],
      [w.KDF_SECRET_PREPEND, A],
      [w.KDF_SECRET_PREPEND, B],
    ];
    same(
      derive('HASH', hashed('SHA256'), ...affixes),
      crypto
        .createHash('sha256')
        .update(join(A, B, bytes, C))
        .digest(),
    );
  });

  it('cuts the key to a short buffer, and reports the true size for a long one', () => {
    const whole = derive('HASH');
    same(attempt(7, deriving(secret, 'HASH')).data, whole.subarray(0, 7));
    same(attempt(30, deriving(secret, 'HASH')).buffer, join(whole, Buffer.alloc(10, 0xee)));
  });

  it('computes an HMAC under a given key or under the secret', () => {
    same(
      derive('HMAC', [w.KDF_HMAC_KEY, A], [w.KDF_SECRET_APPEND, B]),
      crypto.createHmac('sha1', A).update(join(bytes, B)).digest(),
    );
    const keyed = deriving(secret, 'HMAC', list(hashed('SHA512')), w.KDF_USE_SECRET_AS_HMAC_KEY_FLAG);
    same(read(keyed), crypto.createHmac('sha512', bytes).update(bytes).digest());
  });

  itWithOpenssl("derives TLS's master secret as OpenSSL does", () => {
    const inputs = [
      [w.KDF_TLS_PRF_LABEL, 'master secret'],
      [w.KDF_TLS_PRF_SEED, ramp(64)],
    ];
    const tls12 = [w.KDF_TLS_PRF_PROTOCOL, w.dword(w.TLS1_2_PROTOCOL_VERSION)];
    const expected = (digest) =>
      opensslKdf('TLS1-PRF', 48, { digest, secret: bytes, seed: join('master secret', ramp(64)) });
    same(derive('TLS_PRF', ...inputs), expected('MD5-SHA1'));
    same(derive('TLS_PRF', ...inputs, tls12), expected('SHA256'));
    same(derive('TLS_PRF', ...inputs, tls12, hashed('SHA384')), expected('SHA384'));
    expect(attempt(47, deriving(secret, 'TLS_PRF', list(...inputs)))).to.include({ status: TOO_SMALL, len: 48 });
    expect(attempt(48, deriving(secret, 'TLS_PRF', list(inputs[0], [w.KDF_TLS_PRF_SEED, A]))).status).to.equal(INVALID);
  });

  itWithOpenssl('derives SP800-56A and HKDF as OpenSSL does', () => {
    const parties = list([w.KDF_ALGORITHMID, A], [w.KDF_PARTYUINFO, B], [w.KDF_PARTYVINFO, C]);
    const concatenated = opensslKdf('SSKDF', 60, { digest: 'SHA384', key: bytes, info: join(A, B, C) });
    same(attempt(60, deriving(secret, 'SP800_56A_CONCAT', parties)).data, concatenated);
    const salted = list(hashed('SHA256'), [w.KDF_HKDF_SALT, A], [w.KDF_HKDF_INFO, B]);
    same(
      attempt(60, deriving(secret, 'HKDF', salted)).data,
      new Uint8Array(crypto.hkdfSync('sha256', bytes, A, B, 60)),
    );
  });

  it('checks its arguments', () => {
    expect(attempt(null, deriving(secret, null)).status).to.equal(INVALID);
    expect(cng.BCryptDeriveKey(secret, 'HASH', null, null, 0, null, 0)).to.equal(INVALID);
    expect(attempt(null, deriving(secret, 'nonsense')).status).to.equal(UNSUPPORTED);
    for (const name of ['nonsense', 'RNG'])
      expect(attempt(20, deriving(secret, 'HASH', list(hashed(name)))).status).to.equal(UNSUPPORTED);
  });
});
