// The jobs through node-forge, which holds bytes in binary strings.
import { readFileSync } from 'node:fs';
import forge from 'node-forge';
import { BULK_SIZE, input, KEY_SIZES, PASSWORD_SIZE, SHORT_SIZE } from '../rows.js';
import { deriveAes256 } from './derive.js';
import { type Job, serve } from './serve.js';

const HASHES: Readonly<Record<string, { create(): forge.md.MessageDigest }>> = {
  MD5: forge.md.md5,
  SHA1: forge.md.sha1,
  SHA256: forge.md.sha256,
};

// Its RC2 takes minutes over a megabyte.
const RC2_SIZE = 4096;

const text = (length: number): string => input(length).toString('binary');
const bytes = (binary: string): Buffer => Buffer.from(binary, 'binary');
const hashOf = (algorithm: string, data: string): forge.md.MessageDigest => HASHES[algorithm].create().update(data);

const rsaKey = forge.pki.privateKeyFromPem(readFileSync('RSA.pem', 'utf8'));
const message = text(SHORT_SIZE);

function hashing(algorithm: string, data: string): Job | undefined {
  return algorithm in HASHES ? () => bytes(hashOf(algorithm, data).digest().getBytes()) : undefined;
}

function cbc(algorithm: string, key: string, data: string, encrypting: boolean): Buffer {
  const create = encrypting ? forge.cipher.createCipher : forge.cipher.createDecipher;
  const cipher = create(`${algorithm}-CBC` as forge.cipher.Algorithm, key);
  cipher.start({ iv: '\0'.repeat(algorithm === 'AES' ? 16 : 8) });
  cipher.update(forge.util.createBuffer(data));
  if (encrypting) cipher.finish();
  return bytes(cipher.output.getBytes());
}

function rc2(key: string, data: string, encrypting: boolean): Buffer {
  const cipher = (encrypting ? forge.rc2.createEncryptionCipher : forge.rc2.createDecryptionCipher)(key, 128);
  cipher.start('\0'.repeat(8));
  cipher.update(forge.util.createBuffer(data));
  return bytes(cipher.output.getBytes());
}

function ciphering(algorithm: string, encrypting: boolean): Job | undefined {
  if (algorithm === 'RC4') return undefined;
  const key = text(KEY_SIZES[algorithm]);
  const data = text(algorithm === 'RC2' ? RC2_SIZE : BULK_SIZE);
  if (algorithm === 'RC2') return Object.assign(() => rc2(key, data, encrypting), { share: RC2_SIZE / BULK_SIZE });
  return () => cbc(algorithm, key, data, encrypting);
}

await serve({
  hash: (algorithm) => hashing(algorithm, text(BULK_SIZE)),
  digest: (algorithm) => hashing(algorithm, message),
  encrypt: (algorithm) => ciphering(algorithm, true),
  decrypt: (algorithm) => ciphering(algorithm, false),
  derive(algorithm) {
    const password = input(PASSWORD_SIZE);
    const hash = (data: Buffer): Buffer => bytes(hashOf(algorithm, data.toString('binary')).digest().getBytes());
    return () => cbc('AES', deriveAes256(hash, password).toString('binary'), message, true);
  },
  sign: (algorithm) => () => bytes(rsaKey.sign(hashOf(algorithm, message))).reverse(),
  verify(algorithm) {
    const publicKey = forge.pki.setRsaPublicKey(rsaKey.n, rsaKey.e);
    const signature = rsaKey.sign(hashOf(algorithm, message));
    const littleEndian = bytes(signature).reverse();
    return () => {
      const digest = hashOf(algorithm, message).digest().getBytes();
      if (!publicKey.verify(digest, signature)) throw new Error('The signature does not verify');
      return littleEndian;
    };
  },
});
