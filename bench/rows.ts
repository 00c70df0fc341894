// What is measured. Every peer gets the same jobs and the same input, and must give the same first result.

/** The size of the bulk jobs. Byte `i` of their input is `i % 251`; keys and short messages are its first bytes. */
export const BULK_SIZE = 2 ** 20;

/** The size of the message in the other jobs. */
export const SHORT_SIZE = 64;

/** The size of the password. */
export const PASSWORD_SIZE = 12;

/** The size of each cipher's key. */
export const KEY_SIZES: Readonly<Record<string, number>> = { RC4: 16, RC2: 16, DES: 8, '3DES': 24, AES: 16 };

/** The size of an AES-GCM nonce, and of the label and the context of SP 800-108. */
export const NONCE_SIZE = 12;

/** The iterations of PBKDF2. */
export const ITERATIONS = 1000;

/** The kinds of job in the provider API. Each takes the name of a hash or a cipher. */
type ProviderKind = 'hash' | 'encrypt' | 'decrypt' | 'digest' | 'derive' | 'sign' | 'verify' | 'import';

/** The kinds of job in CNG. Each takes the name of a hash, a cipher or a key's file. */
type CngKind = 'pairSign' | 'pairVerify' | 'agree' | 'seal' | 'sp800108' | 'hmac' | 'pbkdf2';

/** The kinds of job. */
export type JobKind = ProviderKind | CngKind;

/** One row of the table. `floor` and `aim` are ratios to the faster of Wine, where it has the job, and OpenSSL. */
export interface Row {
  readonly kind: JobKind;
  readonly algorithm: string;
  readonly title: string;
  readonly unit: 'MiB/s' | 'per s';
  readonly floor: number;
  readonly aim: number;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  SHA1: 'SHA-1',
  SHA256: 'SHA-256',
  RC2: 'RC2-CBC',
  DES: 'DES-CBC',
  '3DES': '3DES-CBC',
  AES: 'AES-128-CBC',
  P256: 'ECDSA P-256',
  P384: 'ECDSA P-384',
  DSA: 'DSA-1024',
};

function rows(kind: JobKind, algorithms: string[], title: string, floor: number, aim: number): Row[] {
  const unit = ['hash', 'encrypt', 'decrypt'].includes(kind) ? 'MiB/s' : 'per s';
  return algorithms.map((algorithm) => {
    return { kind, algorithm, title: title.replace('%', SPELLINGS[algorithm] ?? algorithm), unit, floor, aim };
  });
}

/** The table. */
export const ROWS: readonly Row[] = [
  ...rows('hash', ['MD2', 'MD4', 'MD5', 'SHA1', 'SHA256'], 'Hash 1 MiB, %', 0.9, 1),
  ...rows('encrypt', ['RC4', 'RC2', 'DES', '3DES', 'AES'], 'Encrypt 1 MiB, %', 0.9, 1.2),
  ...rows('decrypt', ['RC2', 'DES', '3DES'], 'Decrypt 1 MiB, %', 1.3, 2),
  ...rows('digest', ['SHA1'], 'Hash 64 bytes, %', 0.9, 1.5),
  ...rows('derive', ['SHA1', 'SHA256'], 'Derive AES-256 from %, encrypt', 0.6, 1),
  ...rows('sign', ['SHA256'], 'RSA-2048 sign', 0.9, 1),
  ...rows('verify', ['SHA256'], 'RSA-2048 verify', 0.9, 1),
  ...rows('import', ['SHA256'], 'RSA-2048 import, verify, destroy', 0.7, 1),
  ...rows('pairSign', ['P256'], '% sign', 0.3, 0.5),
  ...rows('pairVerify', ['P256'], '% verify', 0.15, 0.5),
  ...rows('pairVerify', ['P384'], '% verify', 0.3, 0.5),
  ...rows('pairSign', ['DSA'], '% sign', 0.25, 0.5),
  ...rows('pairVerify', ['DSA'], '% verify', 0.25, 0.5),
  ...rows('agree', ['P256'], 'ECDH P-256', 0.7, 1),
  ...rows('seal', ['AES'], 'AES-128-GCM, 64 bytes', 0.7, 1),
  ...rows('sp800108', ['SHA256'], 'SP 800-108, %', 0.7, 1),
  ...rows('hmac', ['SHA256'], 'HMAC of 64 bytes, %', 0.7, 1),
  ...rows('pbkdf2', ['SHA256'], 'PBKDF2 of 1,000 rounds, %', 0.9, 1),
];

/** The hash that goes with each key's signatures. */
export const SIGNED_HASHES: Readonly<Record<string, string>> = { P256: 'SHA256', P384: 'SHA384', DSA: 'SHA1' };

/** A new copy of the input. */
export function input(length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let index = 0; index < length; index++) bytes[index] = index % 251;
  return bytes;
}
