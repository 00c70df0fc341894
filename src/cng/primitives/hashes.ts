import { createOpenSslHasher } from './openssl-hashes.js';
import type { HashAlgorithm, Hasher, HashName } from './types.js';

const DER_OID = 0x06;
// 1.2.840.113549.2, 1.3.14.3.2 and 2.16.840.1.101.3.4.2
const RSA_DIGESTS = [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x02];
const OIW_ALGORITHMS = [0x2b, 0x0e, 0x03, 0x02];
const NIST_HASHES = [0x60, 0x86, 0x48, 0x01, 0x65, 0x03, 0x04, 0x02];

let kernelHashes: typeof import('./kernel-hashes.js') | undefined;

function createKernelHasher(name: 'MD2' | 'MD4'): Hasher {
  kernelHashes ??= require('./kernel-hashes.js') as typeof import('./kernel-hashes.js');
  return kernelHashes.createKernelHasher(name);
}

function defineHash(
  name: HashName,
  digestSize: number,
  blockSize: number,
  oid: readonly number[],
  create: () => Hasher,
): HashAlgorithm {
  return {
    name,
    digestSize,
    blockSize,
    oid: Uint8Array.of(DER_OID, oid.length, ...oid),
    create,
    digest(...parts) {
      const hasher = create();
      for (const part of parts) hasher.update(part);
      return hasher.digest();
    },
  };
}

/** Every hash, by its CNG name. */
export const HASHES: Readonly<Record<HashName, HashAlgorithm>> = {
  MD2: defineHash('MD2', 16, 16, [...RSA_DIGESTS, 2], () => createKernelHasher('MD2')),
  MD4: defineHash('MD4', 16, 64, [...RSA_DIGESTS, 4], () => createKernelHasher('MD4')),
  MD5: defineHash('MD5', 16, 64, [...RSA_DIGESTS, 5], () => createOpenSslHasher('md5')),
  SHA1: defineHash('SHA1', 20, 64, [...OIW_ALGORITHMS, 26], () => createOpenSslHasher('sha1')),
  SHA256: defineHash('SHA256', 32, 64, [...NIST_HASHES, 1], () => createOpenSslHasher('sha256')),
  SHA384: defineHash('SHA384', 48, 128, [...NIST_HASHES, 2], () => createOpenSslHasher('sha384')),
  SHA512: defineHash('SHA512', 64, 128, [...NIST_HASHES, 3], () => createOpenSslHasher('sha512')),
};

const BY_NAME = new Map<string, HashAlgorithm>(Object.entries(HASHES));

/** The hash with exactly this CNG name, if there is one. */
export function findHash(name: string): HashAlgorithm | undefined {
  return BY_NAME.get(name);
}
