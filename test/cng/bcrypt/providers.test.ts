import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { ramp } from '../../support/bytes.js';
import { BAD_HANDLE, cng, createHash, finish, get, getNumber, INVALID, ok, open, same, set, wide } from './support.js';

const NAMES =
  `AES 3DES 3DES_112 DES DESX XTS-AES TLS1_1_KDF TLS1_2_KDF RC2 RC4 MD2 MD4 MD5 SHA1 SHA256 SHA384 SHA512 AES-GMAC AES-CMAC RSA RSA_SIGN DSA DH
  ECDH ECDH_P256 ECDH_P384 ECDH_P521 ECDSA ECDSA_P256 ECDSA_P384 ECDSA_P521 RNG FIPS186DSARNG DUALECRNG
  CAPI_KDF PBKDF2 SP800_108_CTR_HMAC SP800_56A_CONCAT HKDF`.split(/\s+/);

// From Microsoft's page "CNG Algorithm Pseudo-handles".
const PSEUDO_HANDLES = `01 MD2, 11 MD4, 21 MD5, 31 SHA1, 41 SHA256, 51 SHA384, 61 SHA512, 71 RC4, 81 RNG, 101 AES-CMAC,
  111 AES-GMAC, 91 MD5 HMAC, a1 SHA1 HMAC, b1 SHA256 HMAC, c1 SHA384 HMAC, d1 SHA512 HMAC, 121 MD2 HMAC, 131 MD4 HMAC,
  141 3DES CBC, 151 3DES ECB, 161 3DES CFB, 171 3DES_112 CBC, 181 3DES_112 ECB, 191 3DES_112 CFB, 1a1 AES CBC,
  1b1 AES ECB, 1c1 AES CFB, 1d1 AES CCM, 1e1 AES GCM, 1f1 DES CBC, 201 DES ECB, 211 DES CFB, 251 RC2 CBC, 261 RC2 ECB,
  271 RC2 CFB, e1 RSA, f1 ECDSA, 281 DH, 291 ECDH, 2a1 ECDH_P256, 2b1 ECDH_P384, 2c1 ECDH_P521, 2d1 DSA,
  2e1 ECDSA_P256, 2f1 ECDSA_P384, 301 ECDSA_P521, 311 RSA_SIGN, 321 CAPI_KDF, 331 PBKDF2, 341 SP800_108_CTR_HMAC,
  351 SP800_56A_CONCAT, 391 HKDF`;

function listed(classes) {
  const [count, list] = [w.out(), w.out(null)];
  ok(cng.BCryptEnumAlgorithms(classes, count, list, 0));
  expect(list.value).to.have.length(count.value);
  cng.BCryptFreeBuffer(list.value);
  return list.value;
}

describe('BCryptOpenAlgorithmProvider', () => {
  it('opens every algorithm, under its name in any case', () => {
    for (const name of NAMES) same(get(open(name.toLowerCase()), 'AlgorithmName'), wide(name));
    ok(cng.BCryptOpenAlgorithmProvider(w.out(), 'AES', w.MS_PRIMITIVE_PROVIDER, w.BCRYPT_PROV_DISPATCH));
  });

  it('does not find other algorithms and providers, and leaves the handle alone', () => {
    const result = w.out(7);
    for (const name of ['', 'nonsense', 'constructor', 'CHACHA20_POLY1305', 'SHA3-256']) {
      expect(cng.BCryptOpenAlgorithmProvider(result, name, null, 0)).to.equal(w.STATUS_NOT_FOUND);
    }
    expect(cng.BCryptOpenAlgorithmProvider(result, 'RSA', w.MS_PLATFORM_CRYPTO_PROVIDER, 0)).to.equal(
      w.STATUS_NOT_FOUND,
    );
    expect(result.value).to.equal(7);
  });

  it('refuses null pointers and unknown flags', () => {
    expect(cng.BCryptOpenAlgorithmProvider(null, 'AES', null, 0)).to.equal(INVALID);
    expect(cng.BCryptOpenAlgorithmProvider(w.out(), null, null, 0)).to.equal(INVALID);
    expect(cng.BCryptOpenAlgorithmProvider(w.out(), 'AES', null, 0x8000)).to.equal(INVALID);
  });
});

describe('BCryptCloseAlgorithmProvider', () => {
  it('closes once, and leaves what was made from the algorithm usable', () => {
    const algorithm = open('MD5');
    const hash = createHash(algorithm);
    ok(cng.BCryptCloseAlgorithmProvider(algorithm, 0));
    for (const closed of [algorithm, null, hash, w.BCRYPT_MD5_ALG_HANDLE]) {
      expect(cng.BCryptCloseAlgorithmProvider(closed, 0)).to.equal(BAD_HANDLE);
    }
    expect(finish(hash).toString('hex')).to.equal('d41d8cd98f00b204e9800998ecf8427e');
  });
});

describe('pseudo-handles', () => {
  it('stand for the documented algorithms, and cannot be changed', () => {
    for (const entry of PSEUDO_HANDLES.split(/,\s+/)) {
      const [digits, name, variant] = entry.split(' ');
      const handle = Number.parseInt(digits, 16);
      same(get(handle, 'AlgorithmName'), wide(name));
      if (variant === 'HMAC') expect(getNumber(handle, 'IsKeyedHash')).to.equal(1);
      else if (variant) same(get(handle, 'ChainingMode').subarray(0, 32), wide(`ChainingMode${variant}`));
      expect(set(handle, 'ChainingMode', 'ChainingModeECB')).to.equal(w.STATUS_ACCESS_DENIED);
    }
    expect(set(0x3a1, 'ChainingMode', 'ChainingModeECB')).to.equal(BAD_HANDLE);
  });
});

describe('BCryptEnumAlgorithms', () => {
  it('lists all algorithms, or those of some classes', () => {
    expect(listed(0).map(({ pszName }) => pszName)).to.have.members(NAMES);
    expect(listed(w.BCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION)).to.eql([{ pszName: 'RSA', dwClass: 3, dwFlags: 0 }]);
    const classes = listed(w.BCRYPT_HASH_OPERATION | w.BCRYPT_KEY_DERIVATION_OPERATION).map(({ dwClass }) => dwClass);
    expect([...new Set(classes)]).to.eql([w.BCRYPT_HASH_INTERFACE, w.BCRYPT_KEY_DERIVATION_INTERFACE]);
  });

  it('refuses null pointers and unknown classes', () => {
    expect(cng.BCryptEnumAlgorithms(0, null, w.out(), 0)).to.equal(INVALID);
    expect(cng.BCryptEnumAlgorithms(0, w.out(), null, 0)).to.equal(INVALID);
    expect(cng.BCryptEnumAlgorithms(0xffffffff, w.out(), w.out(), 0)).to.equal(INVALID);
  });
});

describe('BCryptGetFipsAlgorithmMode', () => {
  it('writes one zero byte', () => {
    const enabled = Buffer.from([1, 1]);
    ok(cng.BCryptGetFipsAlgorithmMode(enabled));
    expect([...enabled]).to.eql([0, 1]);
    expect(cng.BCryptGetFipsAlgorithmMode(null)).to.equal(INVALID);
  });
});

describe('BCryptGenRandom', () => {
  const SYSTEM = w.BCRYPT_USE_SYSTEM_PREFERRED_RNG;

  it('fills the stated length and no more', () => {
    for (const [algorithm, flags] of [
      [null, SYSTEM],
      [open('RNG'), 0],
      [w.BCRYPT_RNG_ALG_HANDLE, 1],
    ]) {
      const buffer = ramp(40);
      ok(cng.BCryptGenRandom(algorithm, buffer, 32, flags));
      expect(buffer.subarray(0, 32)).not.to.eql(ramp(32));
      same(buffer.subarray(32), ramp(8, 32));
    }
  });

  it('checks the handle before the buffer', () => {
    expect(cng.BCryptGenRandom(null, null, 0, 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptGenRandom(open('AES'), ramp(8), 8, 0)).to.equal(BAD_HANDLE);
    expect(cng.BCryptGenRandom(null, null, 8, SYSTEM)).to.equal(INVALID);
    expect(cng.BCryptGenRandom(null, ramp(8), 9, SYSTEM)).to.equal(INVALID);
    ok(cng.BCryptGenRandom(null, ramp(8), 0, SYSTEM));
  });
});
