import type { HashAlgorithm, Hasher } from '../../cng/primitives/types.js';
import { hashOfOid } from '../../formats/x509/oids.js';
import { ALGORITHM } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { CRYPT_E_UNKNOWN_ALGO } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';

/** The hash of a digest algorithm. Programs often give a signature algorithm in its place, which Windows accepts. */
export function hashOf({ pszObjId }: filled.CRYPT_ALGORITHM_IDENTIFIER, code = CRYPT_E_UNKNOWN_ALGO): HashAlgorithm {
  return (
    hashOfOid(pszObjId) ?? fail(code, `the digest algorithm ${quote(pszObjId ?? '')} is not one that wincrypt has`)
  );
}

/** A digest algorithm under the caller's identifier, with the NULL parameter that Windows gives it. */
export const encodeHash = ({ pszObjId }: filled.CRYPT_ALGORITHM_IDENTIFIER): Uint8Array =>
  ALGORITHM.encode({ pszObjId }).raw;

/** The known hashes among encoded digest algorithms. */
export const hashesOf = (algorithms: readonly Uint8Array[]): HashAlgorithm[] =>
  algorithms.flatMap((algorithm) => hashOfOid(ALGORITHM.decode(algorithm).pszObjId) ?? []);

/** The digests of a message's content. */
export class Digests {
  readonly #hashers = new Map<HashAlgorithm, Hasher>();

  /** Content that passes by needs its hashes named first. Content that is kept `whole` is hashed when that is needed. */
  constructor(
    hashes: readonly HashAlgorithm[],
    private readonly whole?: Uint8Array,
  ) {
    for (const hash of new Set(hashes)) this.#hashers.set(hash, hash.create());
  }

  update(piece: Uint8Array): void {
    for (const hasher of this.#hashers.values()) hasher.update(piece);
  }

  /** The digest of the content so far. */
  of(hash: HashAlgorithm): Uint8Array {
    let hasher = this.#hashers.get(hash);
    if (!hasher) {
      if (!this.whole)
        fail(CRYPT_E_UNKNOWN_ALGO, `the content has passed, and the message did not ask for its ${hash.name}`);
      hasher = hash.create();
      hasher.update(this.whole);
      this.#hashers.set(hash, hasher);
    }
    return hasher.clone().digest();
  }

  wipe(): void {
    for (const hasher of this.#hashers.values()) hasher.wipe();
    this.#hashers.clear();
  }
}
