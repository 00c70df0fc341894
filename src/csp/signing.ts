// Signatures in CryptoAPI's byte order: an RSA signature is little-endian, a DSS one is r then s, each little-endian.
import { dsaSignatureSize, signDsa, verifyDsa } from '../cng/keys/dsa.js';
import { signPkcs1, signX931, verifyPkcs1, verifyX931 } from '../cng/keys/rsa-signature.js';
import type { LegacyKey } from '../cng/legacy-blobs/index.js';
import { copy, reversed } from '../win32/bytes.js';
import { CRYPT_NOHASHOID, CRYPT_X931_FORMAT } from '../win32/constants/capi.js';
import { NTE_BAD_ALGID, NTE_BAD_KEY, NTE_BAD_SIGNATURE } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { encodeText } from '../win32/text.js';
import { checkFlags } from './flags.js';
import type { HashObject } from './hash.js';

/** Refuses the flags that the profile does not know. Windows CE knows none. */
export function checkSignatureFlags({ context }: HashObject, flags: number): void {
  checkFlags(flags, context.profile.signatureFlags ? CRYPT_NOHASHOID | CRYPT_X931_FORMAT : 0);
}

/** The length of this key's signature over this hash. Fails if the two do not go together. */
export function signatureSize(key: LegacyKey, { algorithm }: HashObject): number {
  if (key.kind === 'dh') fail(NTE_BAD_KEY, 'a Diffie-Hellman key makes no signatures');
  if (key.kind === 'dsa' && algorithm.core !== 'SHA1')
    fail(NTE_BAD_ALGID, `DSS signs only SHA-1, and this hash is ${algorithm.names[0]}`);
  if (algorithm.core === 'HMAC' || algorithm.core === 'MAC')
    fail(NTE_BAD_ALGID, `a CALG_${algorithm.core} value cannot be signed`);
  return key.kind === 'rsa' ? key.size : dsaSignatureSize(key);
}

/** The description goes into the hash as UTF-16 without its NUL, in the A form too (the Platform SDK's worked example). */
function digestOf(hash: HashObject, description: string): Uint8Array {
  if (description) hash.requireOpen().update(encodeText(description, 'wide'));
  return hash.finish();
}

function reverseHalves(signature: Uint8Array): Uint8Array {
  signature.subarray(0, signature.length / 2).reverse();
  signature.subarray(signature.length / 2).reverse();
  return signature;
}

function spend(hash: HashObject, use: 'sign' | 'verify', call: string): void {
  if (hash.context.profile.hashSpentBy.includes(use)) hash.spentBy = call;
}

/** Signs a hash, which finishes it. */
export function signHash(hash: HashObject, key: LegacyKey, description: string, flags: number): Uint8Array {
  const digest = digestOf(hash, description);
  let signature: Uint8Array;
  if (key.kind !== 'rsa') signature = reverseHalves(signDsa(key, digest));
  else if (flags & CRYPT_X931_FORMAT) signature = signX931(key, hash.base, digest).reverse();
  else signature = signPkcs1(key, flags & CRYPT_NOHASHOID ? undefined : hash.base, digest).reverse();
  spend(hash, 'sign', 'CryptSignHash');
  return signature;
}

function matches(hash: HashObject, key: LegacyKey, digest: Uint8Array, signature: Uint8Array, flags: number): boolean {
  if (key.kind !== 'rsa') return verifyDsa(key, digest, reverseHalves(copy(signature)));
  // A signature is no secret, so it may use Node's shared pool, which is quicker than new memory.
  const bigEndian = Buffer.from(signature).reverse();
  if (flags & CRYPT_X931_FORMAT) return verifyX931(key, hash.base, digest, bigEndian);
  // With no flags Windows also accepts a signature that was made with CRYPT_NOHASHOID.
  return verifyPkcs1(key, flags & CRYPT_NOHASHOID ? undefined : hash.base, digest, bigEndian, true);
}

/** Checks a signature, which finishes the hash. */
export function verifyHash(
  hash: HashObject,
  key: LegacyKey,
  signature: Uint8Array,
  description: string,
  flags: number,
): void {
  const size = signatureSize(key, hash);
  if (signature.length !== size)
    fail(NTE_BAD_SIGNATURE, `the signature has ${signature.length} bytes, and this key's signatures have ${size}`);
  const digest = digestOf(hash, description);
  spend(hash, 'verify', 'CryptVerifySignature');
  if (matches(hash, key, digest, signature, flags)) return;
  const swapped = key.kind === 'rsa' ? reversed(signature) : reverseHalves(copy(signature));
  fail(
    NTE_BAD_SIGNATURE,
    matches(hash, key, digest, swapped, flags)
      ? `the signature is valid but big-endian, as OpenSSL, CNG and .NET write it: reverse ${key.kind === 'rsa' ? 'its bytes' : 'each of its halves'}`
      : `this key did not sign this ${hash.algorithm.names[0]} hash${description ? ' with this description' : ''}`,
  );
}
