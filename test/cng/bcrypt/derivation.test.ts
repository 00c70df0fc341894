import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { ramp, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { itWithOpenssl } from '../support.js';
import { opensslKdf } from './openssl-keys.js';
import {
  attempt,
  BAD_HANDLE,
  cng,
  createHash,
  exporting,
  exportKey,
  feed,
  handle,
  INVALID,
  join,
  keyDerivation,
  list,
  NONE,
  ok,
  open,
  same,
  set,
  symmetricKey,
  UNSUPPORTED,
  wide,
} from './support.js';

const SECRET = ramp(22, 3);
const [A, B, C, D, E] = ['label', 'context', 'third', 'public', 'private'].map((text) => Buffer.from(text));
const hashed = (name) => [w.KDF_HASH_ALGORITHM, name];
const count = (value) => [w.KDF_ITERATION_COUNT, new Uint8Array(BigUint64Array.of(BigInt(value)).buffer)];
const statusOf = (name, ...pairs) => keyDerivation(symmetricKey(name, SECRET), list(...pairs), 16).status;

function derived(key, length, pairs, flags = 0) {
  const { status, len, buffer } = keyDerivation(key, list(...pairs), length, flags);
  ok(status);
  expect(len).to.equal(length);
  return buffer;
}

const derive = (name, length, ...pairs) => derived(symmetricKey(name, SECRET), length, pairs);

/** Each parameter must be there. */
function expectRequired(name, ...pairs) {
  for (const left of pairs) expect(statusOf(name, ...pairs.filter((pair) => pair !== left))).to.equal(INVALID);
}

/** The expansion that Microsoft's page on CryptDeriveKey describes. */
function expansion(hash, data) {
  const digest = crypto.createHash(hash).update(data).digest();
  const half = (pad) =>
    crypto
      .createHash(hash)
      .update(Buffer.alloc(64).map((_, at) => pad ^ (digest[at] ?? 0)))
      .digest();
  return { digest, expanded: join(half(0x36), half(0x5c)) };
}

describe('BCryptKeyDerivation', () => {
  it('reads the hash as a string or as UTF-16 with or without its NUL, and honours the counts', () => {
    const expected = expansion('sha256', SECRET).digest;
    for (const name of ['SHA256', wide('SHA256'), Buffer.from('SHA256', 'utf16le')]) {
      same(derive('CAPI_KDF', 32, hashed(name)), expected);
    }
    const key = symmetricKey('CAPI_KDF', SECRET);
    const pBuffers = [{ BufferType: 0, pvBuffer: wide('SHA256X'), cbBuffer: 12 }, null];
    same(keyDerivation(key, { ulVersion: 9, cBuffers: 1, pBuffers }, 32).data, expected);
    for (const cBuffers of [0, 2, 3]) expect(keyDerivation(key, { cBuffers, pBuffers }, 32).status).to.equal(INVALID);
  });

  it('checks its arguments', () => {
    const [key, parameters] = [symmetricKey('CAPI_KDF', SECRET), list(hashed('SHA1'))];
    expect(keyDerivation(null, parameters, 16).status).to.equal(BAD_HANDLE);
    expect(keyDerivation(symmetricKey('AES', ramp(16)), parameters, 16).status).to.equal(UNSUPPORTED);
    for (const length of [null, 0, 41]) expect(keyDerivation(key, parameters, length).status).to.equal(INVALID);
    expect(keyDerivation(key, null, 16).status).to.equal(INVALID);
    expect(statusOf('CAPI_KDF', hashed('RNG'))).to.equal(UNSUPPORTED);
    expect(cng.BCryptGenerateSymmetricKey(open('PBKDF2'), w.out(), null, 0, ramp(2049), 2049, 0)).to.equal(INVALID);
    const salted = list(hashed('SHA1'), [w.KDF_SALT, A]);
    expect(keyDerivation(symmetricKey('PBKDF2', SECRET), salted, 16, w.BCRYPT_CAPI_AES_FLAG).status).to.equal(INVALID);
  });

  it('expands in CAPI_KDF when the digest is short, or for AES unless the hash is SHA-2', () => {
    const { digest, expanded } = expansion('sha1', SECRET);
    same(derive('CAPI_KDF', 16, hashed('SHA1'), [w.KDF_GENERIC_PARAMETER, A]), digest.subarray(0, 16));
    same(derive('CAPI_KDF', 24, hashed('SHA1')), expanded.subarray(0, 24));
    const forAes = (hash) => derived(symmetricKey('CAPI_KDF', SECRET), 16, [hashed(hash)], w.BCRYPT_CAPI_AES_FLAG);
    same(forAes('SHA1'), expanded.subarray(0, 16));
    same(forAes('SHA256'), expansion('sha256', SECRET).digest.subarray(0, 16));
  });

  itWithOpenssl('derives SP800-108 as OpenSSL does', () => {
    const name = 'SP800_108_CTR_HMAC';
    for (const digest of ['SHA1', 'SHA256', 'SHA512']) {
      const expected = opensslKdf('KBKDF', 77, { mac: 'HMAC', digest, key: SECRET, salt: A, info: B });
      same(derive(name, 77, hashed(digest), [w.KDF_CONTEXT, B], [w.KDF_LABEL, A]), expected);
      same(derive(name, 77, hashed(digest), [w.KDF_GENERIC_PARAMETER, join(A, '\0', B)]), expected);
    }
    const empty = opensslKdf('KBKDF', 8, { mac: 'HMAC', digest: 'SHA1', key: SECRET });
    same(derive(name, 8, hashed('SHA1'), [w.KDF_CONTEXT, null], [w.KDF_LABEL, NONE]), empty);
    expectRequired(name, hashed('SHA1'), [w.KDF_LABEL, A], [w.KDF_CONTEXT, B]);
    expect(statusOf(name, hashed('SHA1'), [w.KDF_LABEL, A], [w.KDF_GENERIC_PARAMETER, B])).to.equal(INVALID);
  });

  itWithOpenssl('derives SP800-56A as OpenSSL does', () => {
    const name = 'SP800_56A_CONCAT';
    const needed = [hashed('SHA256'), [w.KDF_PARTYVINFO, C], [w.KDF_PARTYUINFO, B], [w.KDF_ALGORITHMID, A]];
    const expected = (info) => opensslKdf('SSKDF', 70, { digest: 'SHA256', key: SECRET, info });
    same(derive(name, 70, ...needed), expected(join(A, B, C)));
    same(derive(name, 70, [w.KDF_SUPPPRIVINFO, E], [w.KDF_SUPPPUBINFO, D], ...needed), expected(join(A, B, C, D, E)));
    same(derive(name, 70, hashed('SHA256'), [w.KDF_GENERIC_PARAMETER, E]), expected(E));
    expectRequired(name, ...needed);
  });

  itWithOpenssl("derives TLS's functions from a label and a seed of any length, or from neither", () => {
    for (const [name, digest, ...hash] of [
      ['TLS1_1_KDF', 'MD5-SHA1'],
      ['TLS1_2_KDF', 'SHA384', hashed('SHA384')],
    ] as const) {
      const expected = opensslKdf('TLS1-PRF', 100, { digest, secret: SECRET, seed: join(A, B) });
      same(derive(name, 100, ...hash, [w.KDF_TLS_PRF_SEED, B], [w.KDF_TLS_PRF_LABEL, 'label']), expected);
      same(derive(name, 100, ...hash, [w.KDF_TLS_PRF_SEED, join(A, B)]), expected);
      same(derive(name, 100, ...hash, [w.KDF_TLS_PRF_LABEL, join(A, B)]), expected);
    }
    expectRequired('TLS1_2_KDF', hashed('SHA256'));
  });

  itWithOpenssl('takes AES-CMAC in SP 800-108 and PBKDF2, under a key that AES has', () => {
    const [key, cmac] = [ramp(16), hashed('AES-CMAC')];
    same(
      derived(symmetricKey('SP800_108_CTR_HMAC', key), 40, [cmac, [w.KDF_LABEL, A], [w.KDF_CONTEXT, B]]),
      opensslKdf('KBKDF', 40, { mac: 'CMAC', cipher: 'AES-128-CBC', key, salt: A, info: B }),
    );
    same(
      derived(symmetricKey('PBKDF2', key), 16, [cmac, [w.KDF_SALT, A], count(1)]),
      openssl(
        ['mac', '-binary', '-cipher', 'AES-128-CBC', '-macopt', `hexkey:${toHex(key)}`, 'CMAC'],
        join(A, [0, 0, 0, 1]),
      ),
    );
    expect(statusOf('PBKDF2', cmac)).to.equal(INVALID);
    expect(statusOf('PBKDF2', hashed('AES-GMAC'))).to.equal(UNSUPPORTED);
  });

  it("exports HKDF's pseudorandom key behind the name of its hash, and takes that blob back", () => {
    const key = symmetricKey('HKDF', SECRET);
    ok(set(key, 'HkdfHashAlgorithm', 'SHA256'));
    expect(attempt(null, exporting(key, 'KeyDataBlob')).status).to.equal(UNSUPPORTED);
    ok(set(key, 'HkdfSaltAndFinalize', A));
    const blob = exportKey(key, 'KeyDataBlob');
    const extracted = crypto.createHmac('sha256', A).update(SECRET).digest();
    same(blob, join('KDBM', w.dword(1), w.dword(50), [0, 0, 0, 14], wide('SHA256'), extracted));
    const twin = handle((result) =>
      cng.BCryptImportKey(open('HKDF'), 0, 'KeyDataBlob', result, null, 0, blob, blob.length, 0),
    );
    same(derived(twin, 40, [[w.KDF_HKDF_INFO, B]]), Buffer.from(crypto.hkdfSync('sha256', SECRET, A, B, 40)));
  });

  it('derives PBKDF2, by default with 10000 iterations', () => {
    same(
      derive('PBKDF2', 50, hashed('SHA256'), [w.KDF_SALT, A], count(3)),
      crypto.pbkdf2Sync(SECRET, A, 3, 50, 'sha256'),
    );
    same(
      derive('PBKDF2', 9, hashed('SHA1'), [w.KDF_GENERIC_PARAMETER, A]),
      crypto.pbkdf2Sync(SECRET, A, 10000, 9, 'sha1'),
    );
    same(derive('PBKDF2', 9, hashed('SHA1'), count(2)), crypto.pbkdf2Sync(SECRET, NONE, 2, 9, 'sha1'));
    expectRequired('PBKDF2', hashed('SHA1'));
    for (const bad of [count(0), count(2 ** 32), count(2n ** 64n - 1n), [w.KDF_ITERATION_COUNT, w.dword(1)]]) {
      expect(statusOf('PBKDF2', hashed('SHA1'), [w.KDF_SALT, A], bad)).to.equal(INVALID);
    }
  });

  it('derives HKDF from properties or from the list (RFC 5869, A.1)', () => {
    const [secret, salt, info] = [Buffer.alloc(22, 0x0b), ramp(13), [w.KDF_HKDF_INFO, ramp(10, 0xf0)]];
    const expected = '3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf34007208d5b887185865';
    const key = symmetricKey('HKDF', secret);
    expect(toHex(derived(key, 42, [hashed('SHA256'), [w.KDF_HKDF_SALT, salt], info]))).to.equal(expected);
    expect(set(key, 'HkdfSaltAndFinalize', salt)).to.equal(INVALID);
    ok(set(key, 'HkdfHashAlgorithm', 'SHA256'));
    expect(keyDerivation(key, list(info), 42).status).to.equal(INVALID);
    ok(set(key, 'HkdfSaltAndFinalize', salt));
    expect(set(key, 'HkdfSaltAndFinalize', salt)).to.equal(INVALID);
    expect(toHex(derived(key, 42, [info]))).to.equal(expected);
    same(derived(key, 8160, []), new Uint8Array(crypto.hkdfSync('sha256', secret, salt, NONE, 8160)));
    expect(keyDerivation(key, null, 8161).status).to.equal(INVALID);

    const extracted = symmetricKey('HKDF', crypto.createHmac('sha256', salt).update(secret).digest());
    ok(set(extracted, 'HkdfHashAlgorithm', 'SHA256'));
    ok(set(extracted, 'HkdfPrkAndFinalize', null));
    expect(toHex(derived(extracted, 42, [info]))).to.equal(expected);
  });
});

describe('BCryptDeriveKeyCapi', () => {
  function fedHash() {
    const hash = createHash(open('SHA1'));
    feed(hash, SECRET);
    return hash;
  }

  it('gives the digest or its expansion', () => {
    const { digest, expanded } = expansion('sha1', SECRET);
    const cases = [
      [null, 20, digest],
      [null, 40, expanded],
      ['RC4', 16, digest],
      ['AES', 16, expanded],
      ['3DES', 24, expanded],
    ];
    for (const [target, length, expected] of cases as [string, number, Buffer][]) {
      const key = Buffer.alloc(length);
      ok(cng.BCryptDeriveKeyCapi(fedHash(), target && open(target), key, length, 0));
      same(key, expected.subarray(0, length));
    }
  });

  it('refuses bad arguments without harm to the hash, and otherwise spends it', () => {
    const [hash, key] = [fedHash(), Buffer.alloc(41)];
    for (const args of [
      [null, null, key, 20, 0],
      [hash, null, null, 20, 0],
      [hash, null, key, 0, 0],
      [hash, null, key, 41, 0],
      [hash, null, key, 20, 1],
    ]) {
      expect(cng.BCryptDeriveKeyCapi(...(args as Parameters<typeof cng.BCryptDeriveKeyCapi>))).to.equal(INVALID);
    }
    expect(cng.BCryptDeriveKeyCapi(hash, 0x1234, key, 20, 0)).to.equal(BAD_HANDLE);
    ok(cng.BCryptDeriveKeyCapi(hash, null, key, 20, 0));
    expect(cng.BCryptDeriveKeyCapi(hash, null, key, 20, 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptHashData(hash, key, 1, 0)).to.equal(BAD_HANDLE);
    ok(cng.BCryptDestroyHash(hash));
  });
});

describe('BCryptDeriveKeyPBKDF2', () => {
  function pbkdf2(prf, password, salt, iterations, length) {
    const key = Buffer.alloc(length);
    const status = cng.BCryptDeriveKeyPBKDF2(
      prf,
      password,
      password.length,
      salt,
      salt?.length ?? 0,
      iterations,
      key,
      length,
      0,
    );
    return status || toHex(key);
  }

  it('gives the answers of RFC 6070', () => {
    const prf = open('SHA1', w.BCRYPT_ALG_HANDLE_HMAC_FLAG);
    expect(pbkdf2(prf, join('password'), join('salt'), 2, 20)).to.equal('ea6c014dc72d6f8ccd1ed92ace1d41f0d8de8957');
    expect(pbkdf2(prf, join('pass\0word'), join('sa\0lt'), 4096n, 16)).to.equal('56fa6aa75548099dcc37d7f03425e0c3');
    expect(pbkdf2(prf, A, null, 5, 30)).to.equal(toHex(crypto.pbkdf2Sync(A, NONE, 5, 30, 'sha1')));
  });

  itWithOpenssl("works with MD4, which Node's OpenSSL lacks", () => {
    const options = ['digest:MD4', 'pass:label', 'salt:context', 'iter:7'].flatMap((option) => ['-kdfopt', option]);
    const expected = openssl([
      'kdf',
      '-provider',
      'legacy',
      '-provider',
      'default',
      '-binary',
      '-keylen',
      '40',
      ...options,
      'PBKDF2',
    ]);
    expect(pbkdf2(w.BCRYPT_HMAC_MD4_ALG_HANDLE, A, B, 7, 40)).to.equal(toHex(expected));
  });

  it('takes a password and a salt of 1 MiB, and no more', () => {
    const prf = w.BCRYPT_HMAC_SHA1_ALG_HANDLE;
    const [longest, tooLong] = [Buffer.alloc(1 << 20, 1), Buffer.alloc((1 << 20) + 1)];
    expect(pbkdf2(prf, longest, longest, 2, 20)).to.equal(toHex(crypto.pbkdf2Sync(longest, longest, 2, 20, 'sha1')));
    expect(pbkdf2(prf, tooLong, B, 1, 20)).to.equal(INVALID);
    expect(pbkdf2(prf, A, tooLong, 1, 20)).to.equal(INVALID);
  });

  it('refuses no iterations, too many, and a hash without the HMAC flag', () => {
    for (const iterations of [0, 100_000_001])
      expect(pbkdf2(w.BCRYPT_HMAC_SHA1_ALG_HANDLE, A, B, iterations, 20)).to.equal(INVALID);
    expect(pbkdf2(open('SHA1'), A, B, 1, 20)).to.equal(INVALID);
    expect(pbkdf2(null, A, B, 1, 20)).to.equal(BAD_HANDLE);
  });
});
