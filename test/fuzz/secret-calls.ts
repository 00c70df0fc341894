// Valid calls that hash, derive and protect, for the fuzzer to damage.
import * as w from '../../src/index.js';
import { read } from './certificate-calls.js';

const SECRET = Buffer.alloc(16, 7);
const parameters = {
  pBuffers: [
    { BufferType: w.KDF_HASH_ALGORITHM, pvBuffer: Buffer.from('SHA1\0', 'utf16le') },
    { BufferType: w.KDF_ITERATION_COUNT, pvBuffer: Buffer.of(2, 0, 0, 0, 0, 0, 0, 0) },
  ],
};

/** Hashes, session keys and derivations in all three families, and data protection. */
export function useSecrets(api): void {
  const [provider, hash, key, secret, sealed, room] = [w.out(), w.out(), w.out(), w.out(), {}, Buffer.alloc(20)];
  api.CeGenRandom(20, room);
  api.CryptSetProviderExW(w.MS_ENHANCED_PROV, w.PROV_RSA_FULL, null, w.CRYPT_USER_DEFAULT);
  api.CryptAcquireContextW(provider, null, null, w.PROV_RSA_FULL, w.CRYPT_VERIFYCONTEXT);
  api.CryptCreateHash(provider.value, w.CALG_MD5, 0, 0, hash);
  api.CryptGenKey(provider.value, w.CALG_RC4, 0, key);
  api.CryptHashSessionKey(hash.value, key.value, 0);
  api.CryptProtectData({ pbData: SECRET }, 'a', null, null, null, 0, sealed);
  api.CryptUnprotectData(sealed, w.out(), null, null, null, 0, {});

  api.BCryptGenRandom(0, room, 20, w.BCRYPT_USE_SYSTEM_PREFERRED_RNG);
  api.BCryptOpenAlgorithmProvider(provider, w.BCRYPT_MD5_ALGORITHM, null, 0);
  api.BCryptHash(w.BCRYPT_SHA1_ALG_HANDLE, null, 0, SECRET, 16, room, 20);
  api.BCryptDeriveKeyPBKDF2(w.BCRYPT_HMAC_SHA1_ALG_HANDLE, SECRET, 16, SECRET, 8, 2, room, 20, 0);
  api.BCryptCreateHash(w.BCRYPT_SHA1_ALG_HANDLE, hash, null, 0, null, 0, w.BCRYPT_HASH_REUSABLE_FLAG);
  api.BCryptHashData(hash.value, SECRET, 16, 0);
  api.BCryptDuplicateHash(hash.value, w.out(), null, 0, 0);
  api.BCryptFinishHash(hash.value, room, 20, 0);
  api.BCryptDeriveKeyCapi(hash.value, 0, room, 16, 0);
  api.BCryptDestroyHash(hash.value);
  api.BCryptGenerateSymmetricKey(w.BCRYPT_PBKDF2_ALG_HANDLE, key, null, 0, SECRET, 16, 0);
  api.BCryptKeyDerivation(key.value, parameters, room, 20, w.out(), 0);
  api.BCryptGenerateSymmetricKey(w.BCRYPT_AES_CBC_ALG_HANDLE, key, null, 0, SECRET, 16, 0);
  const mode = Buffer.from(`${w.BCRYPT_CHAIN_MODE_ECB}\0`, 'utf16le');
  api.BCryptSetProperty(key.value, w.BCRYPT_CHAINING_MODE, mode, mode.length, 0);
  const blob = read((buffer, size) => api.BCryptExportKey(key.value, 0, w.BCRYPT_KEY_DATA_BLOB, buffer, 100, size, 0));
  api.BCryptImportKey(w.BCRYPT_AES_CBC_ALG_HANDLE, 0, w.BCRYPT_KEY_DATA_BLOB, w.out(), null, 0, blob, blob.length, 0);
  api.BCryptGenerateKeyPair(w.BCRYPT_ECDH_P256_ALG_HANDLE, key, 256, 0);
  api.BCryptFinalizeKeyPair(key.value, 0);
  api.BCryptSecretAgreement(key.value, key.value, secret, 0);
  api.BCryptDeriveKey(secret.value, w.BCRYPT_KDF_HASH, null, room, 20, w.out(), 0);

  api.NCryptOpenStorageProvider(provider, null, 0);
  api.NCryptCreatePersistedKey(provider.value, key, 'PBKDF2', null, 0, 0);
  api.NCryptSetProperty(key.value, 'KDFKeySecret', SECRET, 16, 0);
  api.NCryptFinalizeKey(key.value, 0);
  api.NCryptKeyDerivation(key.value, parameters, room, 20, w.out(), 0);
}
