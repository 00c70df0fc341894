// Password-based encryption: PKCS #5's two schemes (RFC 8018), PKCS #12's (RFC 7292) and OpenSSL's old PEM headers.

import { derivePbkdf2 } from '../../cng/kdf/pbkdf2.js';
import { addPadding, paddedLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS } from '../../cng/primitives/ciphers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { HashName } from '../../cng/primitives/types.js';
import { copy, pack } from '../../win32/bytes.js';
import { quote } from '../../win32/text.js';
import { Der, TAGS } from '../asn1/der.js';
import { readPastedBytes } from '../text/index.js';
import { damaged, refuse } from './errors.js';
import { OLD_ITERATION_COST, type Unlocker } from './passwords.js';
import { CBC_CIPHERS, cipherName, decryptSequence, ivSize, type PbeCipher } from './pbe-ciphers.js';
import { derivePkcs12, PURPOSE, type Stretching } from './pkcs12-kdf.js';

/** What was decrypted, and by which scheme, for people. */
export interface Decrypted {
  readonly content: Der;
  readonly protection: string;
}

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';
const HMAC_SHA256 = '1.2.840.113549.2.9';
const MAX_SALT_SIZE = 1024;
const WRITTEN_ITERATIONS = 600_000;
const SUBJECT = 'the key';

const PKCS12_SCHEMES: Readonly<Record<string, PbeCipher>> = {
  '1.2.840.113549.1.12.1.1': { name: 'RC4', keySize: 16 },
  '1.2.840.113549.1.12.1.2': { name: 'RC4', keySize: 5 },
  '1.2.840.113549.1.12.1.3': { name: '3DES', keySize: 24 },
  '1.2.840.113549.1.12.1.4': { name: '3DES_112', keySize: 16 },
  '1.2.840.113549.1.12.1.5': { name: 'RC2', keySize: 16 },
  '1.2.840.113549.1.12.1.6': { name: 'RC2', keySize: 5 },
};

const PBES1_SCHEMES: Readonly<Record<string, readonly [HashName, PbeCipher['name']]>> = {
  '1.2.840.113549.1.5.3': ['MD5', 'DES'],
  '1.2.840.113549.1.5.6': ['MD5', 'RC2'],
  '1.2.840.113549.1.5.10': ['SHA1', 'DES'],
  '1.2.840.113549.1.5.11': ['SHA1', 'RC2'],
};

const HMAC_HASHES: Readonly<Record<string, HashName>> = {
  '1.2.840.113549.2.7': 'SHA1',
  [HMAC_SHA256]: 'SHA256',
  '1.2.840.113549.2.10': 'SHA384',
  '1.2.840.113549.2.11': 'SHA512',
};

/** RC2's effective key length by its "version" (RFC 8018, B.2.3). */
const RC2_BITS: Readonly<Record<number, number>> = { 160: 40, 120: 64, 58: 128 };

/** Refuses a protection that is not implemented. */
export function unknownScheme(name: string): never {
  return refuse(
    'ERR_KEY_UNSUPPORTED',
    `the file is protected with ${name}, which is not supported; openssl may open it`,
  );
}

/** Reads a salt and an iteration count, which is 1 if it is left out. */
export function readStretching(saltField: Der, count: Der | undefined): Stretching {
  const salt = saltField.bytes();
  if (salt.length > MAX_SALT_SIZE) refuse('ERR_KEY_LIMIT', `the salt is over the limit of ${MAX_SALT_SIZE} bytes`);
  return { salt, iterations: (count?.dword() ?? 1) || damaged('its iteration count is 0') };
}

function decryptPkcs12(cipher: PbeCipher, stretching: Stretching, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const { SHA1 } = HASHES;
  const blocks = Math.ceil(cipher.keySize / SHA1.digestSize) + Math.sign(ivSize(cipher));
  const content = unlocker.withText(SUBJECT, OLD_ITERATION_COST * blocks * stretching.iterations, (password) => {
    const key = derivePkcs12(SHA1, password, stretching, PURPOSE.key, cipher.keySize);
    return decryptSequence(cipher, key, derivePkcs12(SHA1, password, stretching, PURPOSE.iv, ivSize(cipher)), data);
  });
  return { content, protection: `${cipherName(cipher)} (PKCS #12)` };
}

function decryptPbes1(oid: string, { salt, iterations }: Stretching, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const [hash, name] = PBES1_SCHEMES[oid];
  const cipher = { name, keySize: 8 };
  const content = unlocker.withBytes(SUBJECT, OLD_ITERATION_COST * iterations, (password) => {
    let derived = HASHES[hash].digest(password, salt);
    for (let done = 1; done < iterations; done++) derived = HASHES[hash].digest(derived);
    return decryptSequence(cipher, derived.subarray(0, 8), derived.subarray(8, 16), data);
  });
  return { content, protection: `${cipherName(cipher)} (PBES1 with ${hash})` };
}

function pbes2Cipher(scheme: Der, statedKeySize: number | undefined): { cipher: PbeCipher; iv: Uint8Array } {
  const { oid, parameters = damaged('its IV is left out') } = scheme.algorithm();
  const cipher = Object.values(CBC_CIPHERS).find((known) => known.oid === oid) ?? unknownScheme(`the cipher ${oid}`);
  if (cipher.name !== 'RC2') return { cipher, iv: parameters.bytes() };
  const [version, iv] = parameters.items(2, 2);
  const effectiveBits = RC2_BITS[version.dword()] ?? unknownScheme('an unusual RC2 key length');
  const keySize = statedKeySize ?? effectiveBits / 8;
  if (keySize < 1 || keySize > 128) damaged(`its RC2 key is said to have ${keySize} bytes`);
  return { cipher: { name: 'RC2', keySize, effectiveBits }, iv: iv.bytes() };
}

function decryptPbes2(parameters: Der, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const [derivation, scheme] = parameters.items(2, 2);
  const kdf = derivation.algorithm();
  if (kdf.oid !== PBKDF2 || !kdf.parameters) unknownScheme(`the key derivation ${kdf.oid}`);
  const [saltField, count, ...optional] = kdf.parameters.items(2, 4);
  const { salt, iterations } = readStretching(saltField, count);
  const mac = optional.find(({ tag }) => tag === TAGS.sequence)?.algorithm().oid;
  const hash = HASHES[mac === undefined ? 'SHA1' : (HMAC_HASHES[mac] ?? unknownScheme(`the HMAC ${mac}`))];
  const { cipher, iv } = pbes2Cipher(scheme, optional.find(({ tag }) => tag === TAGS.integer)?.dword());
  const content = unlocker.withBytes(SUBJECT, iterations * Math.ceil(cipher.keySize / hash.digestSize), (password) =>
    decryptSequence(cipher, derivePbkdf2(hash, password, salt, iterations, cipher.keySize), iv, data),
  );
  return { content, protection: `${cipherName(cipher)} (PBES2 with ${hash.name})` };
}

/** Decrypts data by the scheme that an AlgorithmIdentifier names. */
export function decryptWithPassword(algorithm: Der, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const { oid, parameters } = algorithm.algorithm();
  if (!parameters || !(oid === PBES2 || oid in PKCS12_SCHEMES || oid in PBES1_SCHEMES))
    unknownScheme(`the scheme ${oid}`);
  if (oid === PBES2) return decryptPbes2(parameters, data, unlocker);
  const [salt, count] = parameters.items(2, 2);
  const stretching = readStretching(salt, count);
  return oid in PKCS12_SCHEMES
    ? decryptPkcs12(PKCS12_SCHEMES[oid], stretching, data, unlocker)
    : decryptPbes1(oid, stretching, data, unlocker);
}

/** Decrypts a PEM block with a `DEK-Info` header. The key is a chain of MD5s, salted with the start of the IV. */
export function decryptPemBody(dekInfo: string, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const [name, hex = ''] = dekInfo.toUpperCase().split(',');
  const cipher = CBC_CIPHERS[name] ?? unknownScheme(quote(name.slice(0, 32)));
  const iv = readPastedBytes(hex, 'hex').bytes;
  const content = unlocker.withBytes(SUBJECT, 2, (password) => {
    const first = HASHES.MD5.digest(password, iv.subarray(0, 8));
    const key = pack(first, HASHES.MD5.digest(first, password, iv.subarray(0, 8)));
    return decryptSequence(cipher, key.subarray(0, cipher.keySize), iv, data);
  });
  return { content, protection: `${cipherName(cipher)} (PEM header)` };
}

/** An EncryptedPrivateKeyInfo with PBES2, SHA-256 and AES-256. Node's own export would stop at 2048 iterations. */
export function encryptPkcs8(pkcs8: Uint8Array, password: Uint8Array): Uint8Array {
  const { oid, keySize } = CBC_CIPHERS['AES-256-CBC'];
  const { blockSize } = BLOCK_CIPHERS.AES;
  const [salt, iv] = [randomBytes(blockSize), randomBytes(blockSize)];
  const key = derivePbkdf2(HASHES.SHA256, password, salt, WRITTEN_ITERATIONS, keySize);
  const body = new Uint8Array(paddedLength(pkcs8.length, blockSize));
  body.set(pkcs8);
  addPadding(body, pkcs8.length, blockSize);
  const cipher = BLOCK_CIPHERS.AES.create(key);
  cipher.encrypt('cbc', copy(iv), body, body);
  cipher.wipe();
  key.fill(0);

  const named = (name: string, parameters: Der): Der => Der.sequence(Der.oid(name), parameters);
  const mac = named(HMAC_SHA256, Der.null());
  const derivation = named(PBKDF2, Der.sequence(Der.of(TAGS.octets, salt), Der.integer(WRITTEN_ITERATIONS), mac));
  const scheme = named(PBES2, Der.sequence(derivation, named(oid, Der.of(TAGS.octets, iv))));
  return Der.sequence(scheme, Der.of(TAGS.octets, body)).encode();
}
