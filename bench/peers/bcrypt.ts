// wincrypt's jobs in CNG.
import { readFileSync } from 'node:fs';
import * as w from 'wincrypt';
import { check } from '../calls.js';
import { ITERATIONS, input, KEY_SIZES, NONCE_SIZE, PASSWORD_SIZE, SHORT_SIZE, SIGNED_HASHES } from '../rows.js';
import { signaturesOf } from './keys.js';
import type { Jobs } from './serve.js';

const message = input(SHORT_SIZE);
const result = Buffer.alloc(96);
const [handle, size] = [w.out(), w.out()];

const ok = (status: number): void => check(status === 0);

function open(name: string, flags = 0): number {
  ok(w.BCryptOpenAlgorithmProvider(handle, name, null, flags));
  return handle.value;
}

function secretKey(algorithm: number, length: number): number {
  ok(w.BCryptGenerateSymmetricKey(algorithm, handle, null, 0, input(length), length, 0));
  return handle.value;
}

function importPair(algorithm: string, file: string): number {
  const blob = readFileSync(`${file}.blob`);
  ok(w.BCryptImportKeyPair(open(algorithm), 0, w.BCRYPT_PRIVATE_KEY_BLOB, handle, blob, blob.length, 0));
  return handle.value;
}

/** A key, and the function that hashes the message for it. */
function signer(name: string): [key: number, digest: () => Buffer] {
  const hash = open(SIGNED_HASHES[name]);
  ok(w.BCryptGetProperty(hash, w.BCRYPT_HASH_LENGTH, result, 4, size, 0));
  const output = Buffer.alloc(result.readUInt32LE());
  const digest = (): Buffer => {
    ok(w.BCryptHash(hash, null, 0, message, message.length, output, output.length));
    return output;
  };
  return [importPair(name === 'DSA' ? name : `ECDSA_${name}`, name), digest];
}

/** The jobs. A signature is random, so OpenSSL checks ours, and the result that the peers compare is the message. */
export const CNG_JOBS: Jobs = {
  pairSign(name) {
    const [key, digest] = signer(name);
    const job = (): Buffer => {
      const hash = digest();
      ok(w.BCryptSignHash(key, null, hash, hash.length, result, result.length, size, 0));
      return message;
    };
    job();
    signaturesOf(name).check(result.subarray(0, size.value));
    return job;
  },
  pairVerify(name) {
    const [key, digest] = signer(name);
    const signature = signaturesOf(name).make();
    return () => {
      const hash = digest();
      ok(w.BCryptVerifySignature(key, null, hash, hash.length, signature, signature.length, 0));
      return message;
    };
  },
  agree(name) {
    const [own, peer] = [`${name}-exchange`, 'peer'].map((file) => importPair(`ECDH_${name}`, file));
    return () => {
      ok(w.BCryptSecretAgreement(own, peer, handle, 0));
      ok(w.BCryptDeriveKey(handle.value, w.BCRYPT_KDF_RAW_SECRET, null, result, result.length, size, 0));
      ok(w.BCryptDestroySecret(handle.value));
      return result;
    };
  },
  seal(algorithm) {
    const key = secretKey(w.BCRYPT_AES_GCM_ALG_HANDLE, KEY_SIZES[algorithm]);
    const info = { pbNonce: input(NONCE_SIZE), pbTag: Buffer.alloc(16) };
    return () => {
      ok(w.BCryptEncrypt(key, message, message.length, info, null, 0, result, result.length, size, 0));
      return info.pbTag;
    };
  },
  sp800108(algorithm) {
    const [key, output] = [secretKey(w.BCRYPT_SP800108_CTR_HMAC_ALG_HANDLE, 32), Buffer.alloc(32)];
    const pBuffers = [
      { BufferType: w.KDF_HASH_ALGORITHM, pvBuffer: Buffer.from(`${algorithm}\0`, 'utf16le') },
      { BufferType: w.KDF_LABEL, pvBuffer: input(NONCE_SIZE) },
      { BufferType: w.KDF_CONTEXT, pvBuffer: input(NONCE_SIZE) },
    ];
    return () => {
      ok(w.BCryptKeyDerivation(key, { pBuffers }, output, output.length, size, 0));
      return output;
    };
  },
  hmac(algorithm) {
    const [mac, key, output] = [open(algorithm, w.BCRYPT_ALG_HANDLE_HMAC_FLAG), input(32), Buffer.alloc(32)];
    return () => {
      ok(w.BCryptHash(mac, key, key.length, message, message.length, output, output.length));
      return output;
    };
  },
  pbkdf2(algorithm) {
    const [mac, password] = [open(algorithm, w.BCRYPT_ALG_HANDLE_HMAC_FLAG), input(PASSWORD_SIZE)];
    return () => {
      ok(w.BCryptDeriveKeyPBKDF2(mac, password, password.length, message, message.length, ITERATIONS, result, 32, 0));
      return result;
    };
  },
};
