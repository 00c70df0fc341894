// Which of bcrypt.dll's algorithms the software provider has, and in which sizes.
import { type Algorithm, algorithms, describeRange, inRange, type Range } from '../cng/bcrypt/algorithms.js';
import { BCryptGenerateKeyPair, BCryptGenerateSymmetricKey } from '../cng/bcrypt/index.js';
import type { KeyObject } from '../cng/bcrypt/objects.js';
import { randomBytes } from '../cng/primitives/random.js';
import { NTE_INVALID_PARAMETER, NTE_NOT_SUPPORTED } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import { newKey } from './bcrypt.js';

/** An algorithm as the provider offers it. */
export interface Offer {
  readonly algorithm: Algorithm;
  readonly group: string;
  /** The `NCRYPT_*_OPERATION` bits. */
  readonly operations: number;
  readonly sizes: Range;
  /** 0 where a curve is still to be chosen. */
  readonly defaultBits: number;
}

type Group = readonly [group: string, names: RegExp, operations: number, defaultBits?: number, sizes?: Range];

const SIGN = c.NCRYPT_SIGNATURE_OPERATION;
const AGREE = c.NCRYPT_SECRET_AGREEMENT_OPERATION;
const CIPHER = c.NCRYPT_CIPHER_OPERATION;

/** Without a default, a group's algorithms have one size each. RSA's sizes were seen on Windows. */
const GROUPS: readonly Group[] = [
  [c.NCRYPT_RSA_ALGORITHM_GROUP, /^RSA$/, c.NCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION | SIGN, 1024, [512, 16384, 8]],
  [c.NCRYPT_DH_ALGORITHM_GROUP, /^DH$/, AGREE, 1024],
  [c.NCRYPT_DSA_ALGORITHM_GROUP, /^DSA$/, SIGN, 1024],
  [c.NCRYPT_ECDH_ALGORITHM_GROUP, /^ECDH/, AGREE | SIGN],
  [c.NCRYPT_ECDSA_ALGORITHM_GROUP, /^ECDSA/, SIGN],
  [c.NCRYPT_AES_ALGORITHM_GROUP, /^AES$/, CIPHER, 128],
  [c.NCRYPT_RC2_ALGORITHM_GROUP, /^RC2$/, CIPHER, 128],
  [c.NCRYPT_DES_ALGORITHM_GROUP, /^3?DES/, CIPHER],
  [c.NCRYPT_KEY_DERIVATION_GROUP, /^(?:SP800_|PBKDF2|CAPI_KDF)/, c.NCRYPT_KEY_DERIVATION_OPERATION, 256],
];

let byName: ReadonlyMap<string, Offer> | undefined;

function listOffers(): Offer[] {
  return GROUPS.flatMap(([group, names, operations, defaultBits, ownSizes]) =>
    [...algorithms().values()].flatMap((algorithm) => {
      const sizes = ownSizes ?? algorithm.keyBits;
      if (!sizes || !names.test(algorithm.name)) return [];
      return {
        algorithm,
        group,
        operations,
        sizes,
        defaultBits: defaultBits ?? (sizes[0] === sizes[1] ? sizes[0] : 0),
      };
    }),
  );
}

/** Every offer, by the name of its algorithm. */
export function offers(): ReadonlyMap<string, Offer> {
  byName ??= new Map(listOffers().map((offer) => [offer.algorithm.name, offer]));
  return byName;
}

/** The offer of a name, in any case. */
export function offerOf(name: string): Offer {
  return offers().get(name.toUpperCase()) ?? fail(NTE_NOT_SUPPORTED, `the provider has no algorithm ${quote(name)}`);
}

/** A symmetric key, or the secret of a key derivation. */
export function symmetricKey({ algorithm }: Offer, secret: Uint8Array): KeyObject {
  return newKey(algorithm, (bcrypt, hAlgorithm, phKey) =>
    BCryptGenerateSymmetricKey(bcrypt, hAlgorithm, phKey, null, 0, secret, secret.length, 0),
  );
}

/** Refuses a size that an algorithm does not have. */
export function checkSize({ algorithm, sizes }: Offer, bits: number): void {
  if (!inRange(sizes, bits))
    fail(NTE_INVALID_PARAMETER, `${algorithm.name} takes ${describeRange(sizes)} bits, not ${bits}`);
}

/** A pair that is still to be generated, or a random symmetric key. */
export function draftKey(offer: Offer, bits = offer.defaultBits): KeyObject {
  if (offer.algorithm.kind === 'pair') {
    return newKey(offer.algorithm, (bcrypt, hAlgorithm, phKey) =>
      BCryptGenerateKeyPair(bcrypt, hAlgorithm, phKey, bits, 0),
    );
  }
  const secret = randomBytes(bits / 8);
  const key = symmetricKey(offer, secret);
  secret.fill(0);
  return key;
}
