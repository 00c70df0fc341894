import { createPaddedHmac } from '../cng/hmac.js';
import { findHash } from '../cng/primitives/hashes.js';
import type { HashAlgorithm, Hasher } from '../cng/primitives/types.js';
import { copy, wipeSmall } from '../win32/bytes.js';
import { NTE_BAD_ALGID, NTE_BAD_HASH_STATE, NTE_BAD_KEY } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { algorithmName, findAlgorithm, type HashSpec } from './algorithms.js';
import { type Context, Owned } from './context.js';
import { type Key, requireKind } from './keys/key.js';
import type { SessionKey } from './keys/session-key.js';

/** An MD5 digest followed by a SHA-1 digest. */
const SSL3_SIZE = 36;

/** Whatever stands behind an `HCRYPTHASH`. It is open, and takes data, until it has a value. */
export class HashObject extends Owned {
  /** The core's hash under a plain hash, or under an HMAC once `HP_HMAC_INFO` has named it. */
  base: HashAlgorithm | undefined = undefined;
  /** The size of the value in bytes; 0 for an HMAC before `HP_HMAC_INFO`. */
  size = 0;
  /** On Windows CE, the call after which the hash can only be destroyed. */
  spentBy: string | undefined = undefined;
  #hasher: Hasher | undefined;
  #value: Uint8Array | undefined;
  /** An HMAC's own copy of its key, so that the key handle may be destroyed first. */
  #hmacKey: Uint8Array | undefined;
  /** The key whose register an old Windows' MAC chains through. */
  #sharedKey: SessionKey | undefined;

  private constructor(
    context: Context,
    readonly algorithm: HashSpec,
  ) {
    super(context);
  }

  /** A new hash. Only HMAC and MAC look at the key. */
  static create(context: Context, algorithm: HashSpec, key: Key | undefined): HashObject {
    const hash = new HashObject(context, algorithm);
    const { core, plain } = algorithm;
    if (plain) {
      hash.#start(plain, plain.create());
    } else if (core === 'SSL3') {
      hash.size = SSL3_SIZE;
    } else {
      const session = requireKind(
        key ?? fail(NTE_BAD_KEY, `CALG_${core} needs a key, and hKey is 0`),
        'session',
        `CALG_${core}`,
      );
      if (core === 'HMAC') {
        hash.#hmacKey = copy(session.bytes);
      } else {
        hash.#hasher = session.createMac();
        hash.size = session.algorithm.blockSize;
        if (context.profile.macSharesRegister) hash.#sharedKey = session;
      }
    }
    return hash;
  }

  /** Starts an HMAC over the hash of this ALG_ID, which the provider itself need not offer (seen on Windows). */
  startHmac(algId: number, innerPad: Uint8Array, outerPad: Uint8Array): void {
    const key =
      this.#hmacKey ??
      fail(NTE_BAD_ALGID, `HP_HMAC_INFO is for CALG_HMAC, and this hash is ${this.algorithm.names[0]}`);
    const base =
      findHash(findAlgorithm(algId)?.core ?? '') ??
      fail(NTE_BAD_ALGID, `HMAC_INFO.HashAlgid is ${algorithmName(algId)}, which is not a plain hash`);
    this.#forget();
    this.#start(base, createPaddedHmac(base, key, innerPad, outerPad));
  }

  /** The running hash; fails if it takes no data, or no more. */
  requireOpen(): Hasher {
    if (this.#hasher && !this.#value) return this.#hasher;
    if (this.algorithm.core === 'SSL3')
      fail(NTE_BAD_ALGID, 'CALG_SSL3_SHAMD5 hashes nothing itself: set its 36 bytes with HP_HASHVAL');
    this.requireSize();
    return fail(
      NTE_BAD_HASH_STATE,
      'the hash takes no more data, because its value has been read, set, signed, verified or used to derive a key',
    );
  }

  /** The size of the value; fails for an HMAC that has none yet. */
  requireSize(): number {
    return this.size || fail(NTE_BAD_ALGID, 'the HMAC has no hash algorithm yet: set HP_HMAC_INFO first');
  }

  /** Finishes the hash if it is still open, and returns its value, which stays the hash's own. */
  finish(): Uint8Array {
    if (this.#value) return this.#value;
    if (this.algorithm.core === 'SSL3')
      fail(NTE_BAD_HASH_STATE, 'the CALG_SSL3_SHAMD5 hash has no value yet: set its 36 bytes with HP_HASHVAL');
    const hasher = this.requireOpen();
    this.#value = hasher.lendDigest ? hasher.lendDigest() : hasher.digest();
    this.#sharedKey?.restart();
    return this.#value;
  }

  /** Finishes the hash with a value that was computed elsewhere. */
  setValue(value: Uint8Array): void {
    this.#forget();
    this.#value = copy(value);
  }

  /** An independent copy in the same state. */
  duplicate(): HashObject {
    const twin = new HashObject(this.context, this.algorithm);
    twin.base = this.base;
    twin.size = this.size;
    twin.#hasher = this.#value ? undefined : this.#hasher?.clone();
    twin.#value = this.#value && copy(this.#value);
    twin.#hmacKey = this.#hmacKey && copy(this.#hmacKey);
    return twin;
  }

  wipe(): void {
    this.#forget();
    this.#hmacKey?.fill(0);
  }

  #start(base: HashAlgorithm, hasher: Hasher): void {
    this.base = base;
    this.size = base.digestSize;
    this.#hasher = hasher;
  }

  #forget(): void {
    if (!this.#hasher?.lendDigest) wipeSmall(this.#value);
    this.#value = undefined;
    this.#hasher?.wipe();
    this.#hasher = undefined;
  }
}
