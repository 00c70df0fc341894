// The host's public-key arithmetic, on big-endian bytes. What BoringSSL refuses is done in another way, which
// docs/security.md lists.
import type { KeyObject, publicEncrypt } from 'node:crypto';
import { asBuffer, copy } from '../../win32/bytes.js';
import { nodeCrypto } from '../../win32/node.js';
import { bitLength, fromBigInt, padded, toBigInt, trimmed } from '../numbers.js';
import { unlessRefused } from './host.js';
import { contents, element, integer, objectId, rsaPublicKey, TAG, version } from './openssl-der.js';

const DH_KEY_AGREEMENT = '1.2.840.113549.1.3.1';
const RSA_NO_PADDING = 3;
const SMALLEST_HOST_RSA = 512;
const BORINGSSL_RSA_STEP = 128;
/** The MODP groups of RFC 2409 and RFC 3526, by size. */
const MODP_GROUPS: Readonly<Record<number, string | undefined>> = {
  768: 'modp1',
  1024: 'modp2',
  1536: 'modp5',
  2048: 'modp14',
  3072: 'modp15',
  4096: 'modp16',
};

/** The raw RSA operation of one key, on a block of the modulus' size that is below the modulus. */
export type RsaOperation = (block: Uint8Array) => Uint8Array;

const fallback = (): typeof import('./public-key-fallback.js') => require('./public-key-fallback.js');

/** Node's object for a private key in DER, which is then wiped. */
export function importPrivate(der: Uint8Array, type: 'pkcs1' | 'pkcs8' | 'sec1'): KeyObject {
  try {
    return nodeCrypto().createPrivateKey({ key: asBuffer(der), format: 'der', type });
  } finally {
    der.fill(0);
  }
}

/** The host's operation if it takes the key and the first block. BoringSSL takes no small key and few exponents. */
function hostOr(prepare: () => RsaOperation, otherwise: () => RsaOperation): RsaOperation {
  let chosen: RsaOperation | undefined;
  return (block) => {
    if (chosen) return chosen(block);
    const host = unlessRefused(prepare);
    const result = host && unlessRefused(() => host(block));
    chosen = result ? host : otherwise();
    return result ?? chosen(block);
  };
}

/** Raises blocks to a public exponent, modulo an odd number. Its time depends on the exponent. */
export function rsaPublicOperation(n: Uint8Array, e: Uint8Array): RsaOperation {
  const prepare = (): RsaOperation => {
    const der = { key: rsaPublicKey(n, e), format: 'der', type: 'pkcs1', padding: RSA_NO_PADDING } as const;
    let options: Parameters<typeof publicEncrypt>[0] | undefined;
    return (block) => {
      // Many keys are used once, and a KeyObject costs a fifth of that use.
      if (options === der) options = { key: nodeCrypto().createPublicKey(der), padding: RSA_NO_PADDING };
      options ??= der;
      return nodeCrypto().publicEncrypt(options, block);
    };
  };
  return hostOr(prepare, () => (block) => fallback().publicPower(block, e, trimmed(n)));
}

/**
 * The private operation of a key given as n, e, d, p, q, dp, dq and qi. Padding is never left to OpenSSL: Node 20
 * refuses to remove PKCS #1 v1.5 padding, and Node 24 answers bad padding with made-up bytes.
 */
export function rsaPrivateOperation(numbers: readonly Uint8Array[]): RsaOperation {
  const prepare = (): RsaOperation => {
    const key = importPrivate(element(TAG.sequence, version(), ...numbers.map(integer)), 'pkcs1');
    const options = { key, padding: RSA_NO_PADDING };
    return (block) => nodeCrypto().privateDecrypt(options, block);
  };
  return hostOr(prepare, () => fallback().privateOperation(numbers));
}

function hostRsaNumbers(bits: number): Uint8Array[] | undefined {
  const privateKey = unlessRefused(
    () =>
      nodeCrypto().generateKeyPairSync('rsa', {
        modulusLength: bits,
        publicKeyEncoding: { type: 'pkcs1', format: 'der' },
        privateKeyEncoding: { type: 'pkcs1', format: 'der' },
      }).privateKey,
  );
  if (!privateKey) return undefined;
  const numbers = contents(contents(privateKey)[0]).slice(1).map(trimmed);
  const result = bitLength(numbers[0]) === bits ? numbers.map(copy) : undefined;
  privateKey.fill(0);
  return result;
}

let makesAnySize: boolean | undefined;

/** A new RSA key as n, e, d, p, q, dp, dq and qi, if the host makes keys of exactly that size. */
export function generateRsaNumbers(bits: number): Uint8Array[] | undefined {
  if (bits % BORINGSSL_RSA_STEP !== 0) {
    // BoringSSL rounds a size down without saying so. A small key tells that sooner than the real one would.
    makesAnySize ??= hostRsaNumbers(SMALLEST_HOST_RSA + 8) !== undefined;
    if (!makesAnySize) return undefined;
  }
  return hostRsaNumbers(bits);
}

/** Raises a base to a secret exponent in constant time, giving a number as long as the modulus. */
export type Power = (base: Uint8Array, exponent: Uint8Array) => Uint8Array;

/**
 * Powers modulo an odd p, for many short exponents. Node's `DiffieHellman` spends up to seconds testing a prime modulus,
 * so it is given 3p, and the result is reduced. The base is moved to the multiple of 3 in its class, since 1 and -1
 * are refused as results. The object holds its last exponent until it is collected.
 */
export function powersModulo(modulus: Uint8Array): Power {
  const p = toBigInt(modulus);
  const exchange = unlessRefused(() => nodeCrypto().createDiffieHellman(fromBigInt(3n * p), 2));
  return (base, exponent) => {
    const start = toBigInt(base) % p;
    const lifted = [start, start + p, start + 2n * p].find((candidate) => candidate % 3n === 0n);
    exchange?.setPrivateKey(exponent);
    const power = lifted && unlessRefused(() => exchange?.computeSecret(fromBigInt(lifted)));
    if (!power) return fallback().publicPower(base, exponent, modulus);
    const reduced = fromBigInt(toBigInt(power) % p, modulus.length);
    power.fill(0);
    return reduced;
  };
}

/** One power, as the public half of a Diffie-Hellman key. For a long exponent that is twice as fast as `powersModulo`. */
export function modPow(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array {
  const group = element(TAG.sequence, integer(modulus), integer(base));
  const algorithm = element(TAG.sequence, objectId(DH_KEY_AGREEMENT), group);
  const der = element(TAG.sequence, version(), algorithm, element(TAG.octets, integer(exponent)));
  const spki = unlessRefused(() =>
    nodeCrypto().createPublicKey(importPrivate(der, 'pkcs8')).export({ type: 'spki', format: 'der' }),
  );
  if (!spki) return powersModulo(modulus)(base, exponent);
  const [, bitString] = contents(contents(spki)[0]);
  const power = padded(contents(bitString.subarray(1))[0], modulus.length);
  spki.fill(0);
  return power;
}

/** The prime of the MODP group of a size, if there is one. Its generator is 2. */
export function modpPrime(bits: number): Uint8Array | undefined {
  const name = MODP_GROUPS[bits];
  if (!name) return undefined;
  return copy(unlessRefused(() => nodeCrypto().getDiffieHellman(name).getPrime()) ?? fallback().oakleyPrime(bits));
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
