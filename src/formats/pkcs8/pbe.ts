// Password-based encryption: PKCS #5's two schemes (RFC 8018) and PKCS #12's (RFC 7292).

import { derivePbkdf2 } from '../../cng/kdf/pbkdf2.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { HashName } from '../../cng/primitives/types.js';
import { CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { Der, TAGS } from '../asn1/der.js';
import { named, octets } from './elements.js';
import { malformed, unknownScheme } from './failures.js';
import { bmpPassword, OLD_ITERATION_COST, type Unlocker } from './passwords.js';
import { CBC_CIPHERS, cipherName, decryptSequence, encrypt, ivSize, type PbeCipher } from './pbe-ciphers.js';
import { derivePkcs12, PURPOSE, type Stretching } from './pkcs12-kdf.js';

/** What was decrypted, and by which scheme, for people. */
export interface Decrypted {
  readonly content: Der;
  readonly protection: string;
}

/** The schemes that Windows writes. `aes` is PBES2, which is written with PBKDF2, SHA-256 and AES-256. */
export const SCHEMES = {
  tripleDes: '1.2.840.113549.1.12.1.3',
  weakRc2: '1.2.840.113549.1.12.1.6',
  aes: '1.2.840.113549.1.5.13',
} as const;

/** The iteration count of what Windows writes. */
export const WINDOWS_ITERATIONS = 2000;

/** The longest salt that is read or written. */
export const MAX_SALT_SIZE = 1024;

const PBES2 = SCHEMES.aes;
const PBKDF2 = '1.2.840.113549.1.5.12';
const HMAC_SHA256 = '1.2.840.113549.2.9';
const SUBJECT = 'the key';

const PKCS12_SCHEMES: Readonly<Record<string, PbeCipher>> = {
  '1.2.840.113549.1.12.1.1': { name: 'RC4', keySize: 16 },
  '1.2.840.113549.1.12.1.2': { name: 'RC4', keySize: 5 },
  [SCHEMES.tripleDes]: { name: '3DES', keySize: 24 },
  '1.2.840.113549.1.12.1.4': { name: '3DES_112', keySize: 16 },
  '1.2.840.113549.1.12.1.5': { name: 'RC2', keySize: 16 },
  [SCHEMES.weakRc2]: { name: 'RC2', keySize: 5 },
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

/** Reads a salt and an iteration count, which is 1 if it is left out. */
export function readStretching(saltField: Der, count: Der | undefined): Stretching {
  const salt = saltField.bytes();
  if (salt.length > MAX_SALT_SIZE) fail(CRYPT_E_ASN1_LARGE, `the salt is over the limit of ${MAX_SALT_SIZE} bytes`);
  return { salt, iterations: (count?.dword() ?? 1) || malformed('its iteration count is 0') };
}

function pkcs12Keys(
  cipher: PbeCipher,
  password: Uint8Array,
  stretching: Stretching,
): [key: Uint8Array, iv: Uint8Array] {
  return [
    derivePkcs12(HASHES.SHA1, password, stretching, PURPOSE.key, cipher.keySize),
    derivePkcs12(HASHES.SHA1, password, stretching, PURPOSE.iv, ivSize(cipher)),
  ];
}

function decryptPkcs12(cipher: PbeCipher, stretching: Stretching, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const blocks = Math.ceil(cipher.keySize / HASHES.SHA1.digestSize) + Math.sign(ivSize(cipher));
  const content = unlocker.withText(SUBJECT, OLD_ITERATION_COST * blocks * stretching.iterations, (password) =>
    decryptSequence(cipher, ...pkcs12Keys(cipher, password, stretching), data),
  );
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
  const { oid, parameters = malformed('its IV is left out') } = scheme.algorithm();
  const cipher = Object.values(CBC_CIPHERS).find((known) => known.oid === oid) ?? unknownScheme(`the cipher ${oid}`);
  if (cipher.name !== 'RC2') return { cipher, iv: parameters.bytes() };
  const [version, iv] = parameters.items(2, 2);
  const effectiveBits = RC2_BITS[version.dword()] ?? unknownScheme('an unusual RC2 key length');
  const keySize = statedKeySize ?? effectiveBits / 8;
  if (keySize < 1 || keySize > 128) malformed(`its RC2 key is said to have ${keySize} bytes`);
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

/** Whether PKCS #8 is an EncryptedPrivateKeyInfo, which starts with an algorithm where the other has a version. */
export function isEncryptedPkcs8(info: Der): boolean {
  return info.items(2)[0].tag === TAGS.sequence;
}

/** The content of an EncryptedPrivateKeyInfo. */
export function decryptPkcs8(info: Der, unlocker: Unlocker): Decrypted {
  const [algorithm, data] = info.items(2, 2);
  return decryptWithPassword(algorithm, data.bytes(), unlocker);
}

/** How to encrypt. Without a salt, a random one of Windows' size is used. */
export interface Protection {
  /** The object identifier of one of PKCS #12's schemes, or of PBES2. */
  readonly scheme: string;
  readonly password: string | null;
  readonly iterations: number;
  readonly salt?: Uint8Array;
}

function encryptPbes2(plain: Uint8Array, { password, iterations, salt = randomBytes(16) }: Protection): Encrypted {
  const cipher = CBC_CIPHERS['AES-256-CBC'];
  const [secret, iv] = [new TextEncoder().encode(password ?? ''), randomBytes(ivSize(cipher))];
  const data = encrypt(cipher, derivePbkdf2(HASHES.SHA256, secret, salt, iterations, cipher.keySize), iv, plain);
  secret.fill(0);
  const derivation = named(PBKDF2, Der.sequence(octets(salt), Der.integer(iterations), named(HMAC_SHA256, Der.null())));
  return { algorithm: named(PBES2, Der.sequence(derivation, named(cipher.oid, octets(iv)))), data };
}

/** Encrypted bytes, and the AlgorithmIdentifier that says how. */
interface Encrypted {
  readonly algorithm: Der;
  readonly data: Uint8Array;
}

/** Encrypts data under a password. */
export function encryptWithPassword(plain: Uint8Array, protection: Protection): Encrypted {
  if (protection.scheme === PBES2) return encryptPbes2(plain, protection);
  const { scheme, iterations, salt = randomBytes(8) } = protection;
  const cipher = Object.hasOwn(PKCS12_SCHEMES, scheme) ? PKCS12_SCHEMES[scheme] : unknownScheme(`the scheme ${scheme}`);
  const secret = bmpPassword(protection.password);
  const data = encrypt(cipher, ...pkcs12Keys(cipher, secret, { salt, iterations }), plain);
  secret.fill(0);
  return { algorithm: named(scheme, Der.sequence(octets(salt), Der.integer(iterations))), data };
}

/** An EncryptedPrivateKeyInfo. */
export function encryptPkcs8(pkcs8: Uint8Array, protection: Protection): Der {
  const { algorithm, data } = encryptWithPassword(pkcs8, protection);
  return Der.sequence(algorithm, octets(data));
}
