// OpenSSL's public-key arithmetic, on big-endian bytes.
import type { KeyObject } from 'node:crypto';
import { asBuffer, copy } from '../../win32/bytes.js';
import { NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { Failure, fail } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { padded, trimmed } from '../numbers.js';
import { contents, element, integer, TAG } from './openssl-der.js';
import { untraced } from './untraced.js';

/** dhKeyAgreement, 1.2.840.113549.1.3.1. */
const DH_OID = [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x03, 0x01];
const ZERO = new Uint8Array(0);
const RSA_NO_PADDING = 3;

/** The raw RSA operation of one key, on a block of the modulus' size that is below the modulus. */
export type RsaOperation = (block: Uint8Array) => Uint8Array;

/** Numbers that OpenSSL refuses are a bad key, not an exception. */
function refusing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) throw error;
    return fail(NTE_BAD_KEY, `the key's numbers cannot be used (${(error as Error).message})`);
  }
}

/** Node's object for a private key in DER, which is then wiped. */
export function importPrivate(der: Uint8Array, type: 'pkcs1' | 'pkcs8' | 'sec1'): KeyObject {
  try {
    return nodeCrypto().createPrivateKey({ key: asBuffer(der), format: 'der', type });
  } finally {
    der.fill(0);
  }
}

/** The public operation of a key. */
export function rsaPublicOperation(n: Uint8Array, e: Uint8Array): RsaOperation {
  const text = (number: Uint8Array): string => asBuffer(trimmed(number)).toString('base64url');
  const key = refusing(() =>
    nodeCrypto().createPublicKey({ format: 'jwk', key: { kty: 'RSA', n: text(n), e: text(e) } }),
  );
  const options = { key, padding: RSA_NO_PADDING };
  return (block) => refusing(() => untraced(() => nodeCrypto().publicEncrypt(options, block)));
}

/**
 * The private operation of a key given as n, e, d, p, q, dp, dq and qi. Padding is never left to OpenSSL: Node 20
 * refuses to remove PKCS #1 v1.5 padding, and Node 24 answers bad padding with made-up bytes.
 */
export function rsaPrivateOperation(numbers: readonly Uint8Array[]): RsaOperation {
  const key = refusing(() => importPrivate(element(TAG.sequence, ...[ZERO, ...numbers].map(integer)), 'pkcs1'));
  const options = { key, padding: RSA_NO_PADDING };
  return (block) => refusing(() => untraced(() => nodeCrypto().privateDecrypt(options, block)));
}

/** A new RSA key of at least 512 bits, as n, e, d, p, q, dp, dq and qi. */
export function generateRsaNumbers(bits: number): Uint8Array[] {
  const { privateKey } = nodeCrypto().generateKeyPairSync('rsa', {
    modulusLength: bits,
    publicKeyEncoding: { type: 'pkcs1', format: 'der' },
    privateKeyEncoding: { type: 'pkcs1', format: 'der' },
  });
  const numbers = contents(contents(privateKey)[0])
    .slice(1)
    .map((number) => copy(trimmed(number)));
  privateKey.fill(0);
  return numbers;
}

/**
 * `base` to the power of `exponent`, as long as the odd `modulus`. It is computed as the public half of a
 * Diffie-Hellman key, which is constant-time and, unlike `createDiffieHellman`, does not test the modulus for primality.
 */
export function modPow(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array {
  const group = element(TAG.sequence, integer(modulus), integer(base));
  const algorithm = element(TAG.sequence, element(TAG.oid, Uint8Array.from(DH_OID)), group);
  const der = element(TAG.sequence, integer(ZERO), algorithm, element(TAG.octets, integer(exponent)));
  const spki = refusing(() =>
    nodeCrypto().createPublicKey(importPrivate(der, 'pkcs8')).export({ type: 'spki', format: 'der' }),
  );
  const [, bitString] = contents(contents(spki)[0]);
  const power = padded(contents(bitString.subarray(1))[0], modulus.length);
  spki.fill(0);
  return power;
}

/** A random prime of exactly `bits` bits; with `step`, one more than a multiple of it. */
export function randomPrime(bits: number, step?: bigint): bigint {
  for (;;) {
    const prime = nodeCrypto().generatePrimeSync(bits, step ? { bigint: true, add: step, rem: 1n } : { bigint: true });
    if (prime >> BigInt(bits - 1) === 1n) return prime;
  }
}

/** Whether a number is prime. */
export function isPrime(candidate: bigint): boolean {
  return nodeCrypto().checkPrimeSync(candidate);
}
