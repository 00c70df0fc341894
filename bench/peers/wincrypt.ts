// The jobs through the built package's public calls, line for line as in wine.c.
import { readFileSync } from 'node:fs';
import * as w from 'wincrypt';
import { ALG_IDS, check, deriveKey, hashOf, importKey, openProvider, sessionKey } from '../calls.js';
import { BULK_SIZE, input, PASSWORD_SIZE, SHORT_SIZE } from '../rows.js';
import { CNG_JOBS } from './bcrypt.js';
import { type Job, serve } from './serve.js';

const provider = openProvider();
const rsaKey = importKey(provider, readFileSync('RSA.blob'));
const message = input(SHORT_SIZE);
const result = Buffer.alloc(256);
const size = w.out();

function hashing(algorithm: string, data: Uint8Array): Job {
  const algId = ALG_IDS[algorithm];
  return () => {
    const hash = hashOf(provider, algId, data);
    size.value = result.length;
    check(w.CryptGetHashParam(hash, w.HP_HASHVAL, result, size, 0));
    check(w.CryptDestroyHash(hash));
    return result;
  };
}

function signing(algorithm: string): Job {
  return () => {
    const hash = hashOf(provider, ALG_IDS[algorithm], message);
    size.value = result.length;
    check(w.CryptSignHashW(hash, w.AT_KEYEXCHANGE, null, 0, result, size));
    check(w.CryptDestroyHash(hash));
    return result;
  };
}

function verifying(algorithm: string): (key: number) => Uint8Array {
  const signature = new Uint8Array(signing(algorithm)());
  return (key) => {
    const hash = hashOf(provider, ALG_IDS[algorithm], message);
    check(w.CryptVerifySignatureW(hash, signature, signature.length, key, null, 0));
    check(w.CryptDestroyHash(hash));
    return signature;
  };
}

await serve({
  hash: (algorithm) => hashing(algorithm, input(BULK_SIZE)),
  digest: (algorithm) => hashing(algorithm, message),
  encrypt(algorithm) {
    const key = sessionKey(provider, algorithm);
    const data = input(BULK_SIZE);
    return () => {
      size.value = data.length;
      check(w.CryptEncrypt(key, 0, false, 0, data, size, data.length));
      return data;
    };
  },
  decrypt(algorithm) {
    const key = sessionKey(provider, algorithm);
    const data = input(BULK_SIZE);
    return () => {
      size.value = data.length;
      check(w.CryptDecrypt(key, 0, false, 0, data, size));
      return data;
    };
  },
  derive(algorithm) {
    const password = input(PASSWORD_SIZE);
    return () => {
      const hash = hashOf(provider, ALG_IDS[algorithm], password);
      const key = deriveKey(provider, w.CALG_AES_256, hash);
      result.set(message);
      size.value = message.length;
      check(w.CryptEncrypt(key, 0, true, 0, result, size, result.length));
      check(w.CryptDestroyKey(key));
      check(w.CryptDestroyHash(hash));
      return result;
    };
  },
  sign: signing,
  verify(algorithm) {
    const verify = verifying(algorithm);
    return () => verify(rsaKey);
  },
  import(algorithm) {
    const verify = verifying(algorithm);
    const blob = Buffer.alloc(276);
    check(w.CryptExportKey(rsaKey, 0, w.PUBLICKEYBLOB, 0, blob, w.out(blob.length)));
    return () => {
      const key = importKey(provider, blob);
      const signature = verify(key);
      check(w.CryptDestroyKey(key));
      return signature;
    };
  },
  ...CNG_JOBS,
});
