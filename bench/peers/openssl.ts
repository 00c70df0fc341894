// The jobs through node:crypto. It must be started with --openssl-legacy-provider.
import * as crypto from 'node:crypto';
import { BULK_SIZE, ITERATIONS, input, KEY_SIZES, NONCE_SIZE, PASSWORD_SIZE, SHORT_SIZE } from '../rows.js';
import { deriveAes256 } from './derive.js';
import { readKey, signaturesOf } from './keys.js';
import { type Job, serve } from './serve.js';

const { createCipheriv, createDecipheriv, createHash, createHmac, sign, verify } = crypto;

const CIPHERS: Readonly<Record<string, readonly [name: string, ivSize: number]>> = {
  RC4: ['rc4', 0],
  RC2: ['rc2-cbc', 8],
  DES: ['des-cbc', 8],
  '3DES': ['des-ede3-cbc', 8],
  AES: ['aes-128-cbc', 16],
};

const rsaKey = readKey('RSA');
const message = input(SHORT_SIZE);

function hashing(algorithm: string, data: Buffer): Job | undefined {
  return algorithm === 'MD2' ? undefined : () => createHash(algorithm).update(data).digest();
}

function ciphering(create: typeof createCipheriv | typeof createDecipheriv, algorithm: string): Job {
  const [name, ivSize] = CIPHERS[algorithm];
  const cipher = create(name, input(KEY_SIZES[algorithm]), Buffer.alloc(ivSize)).setAutoPadding(false);
  const data = input(BULK_SIZE);
  return () => cipher.update(data);
}

function verifying(algorithm: string, key: crypto.KeyObject | crypto.VerifyPublicKeyInput): Job {
  const signature = sign(algorithm, message, rsaKey);
  const littleEndian = signature.toReversed();
  return () => {
    if (!verify(algorithm, message, key, signature)) throw new Error('The signature does not verify');
    return littleEndian;
  };
}

await serve({
  hash: (algorithm) => hashing(algorithm, input(BULK_SIZE)),
  digest: (algorithm) => hashing(algorithm, message),
  encrypt: (algorithm) => ciphering(createCipheriv, algorithm),
  decrypt: (algorithm) => ciphering(createDecipheriv, algorithm),
  derive(algorithm) {
    const password = input(PASSWORD_SIZE);
    const iv = Buffer.alloc(16);
    const hash = (data: Buffer): Buffer => createHash(algorithm).update(data).digest();
    return () => {
      const cipher = createCipheriv('aes-256-cbc', deriveAes256(hash, password), iv);
      return Buffer.concat([cipher.update(message), cipher.final()]);
    };
  },
  sign: (algorithm) => () => sign(algorithm, message, rsaKey).reverse(),
  verify: (algorithm) => verifying(algorithm, rsaKey),
  import(algorithm) {
    const key = crypto.createPublicKey(rsaKey).export({ format: 'der', type: 'pkcs1' });
    return verifying(algorithm, { key, format: 'der', type: 'pkcs1' });
  },
  pairSign(name) {
    const { make } = signaturesOf(name);
    return () => make() && message;
  },
  pairVerify(name) {
    const { make, check } = signaturesOf(name);
    const signature = make();
    return () => {
      check(signature);
      return message;
    };
  },
  agree(name) {
    const keys = { privateKey: readKey(name), publicKey: crypto.createPublicKey(readKey('peer')) };
    return () => crypto.diffieHellman(keys).reverse();
  },
  seal(algorithm) {
    const [key, nonce] = [input(KEY_SIZES[algorithm]), input(NONCE_SIZE)];
    return () => {
      const cipher = createCipheriv('aes-128-gcm', key, nonce);
      cipher.update(message);
      cipher.final();
      return cipher.getAuthTag();
    };
  },
  sp800108(algorithm) {
    const [key, text] = [input(32), input(NONCE_SIZE)];
    const [counter, separator, bits] = [Buffer.of(0, 0, 0, 1), Buffer.of(0), Buffer.of(0, 0, 1, 0)];
    return () =>
      createHmac(algorithm, key)
        .update(Buffer.concat([counter, text, separator, text, bits]))
        .digest();
  },
  hmac(algorithm) {
    const key = input(32);
    return () => createHmac(algorithm, key).update(message).digest();
  },
  pbkdf2(algorithm) {
    const password = input(PASSWORD_SIZE);
    return () => crypto.pbkdf2Sync(password, message, ITERATIONS, 32, algorithm);
  },
});
