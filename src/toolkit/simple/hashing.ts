// Hashes and HMACs.
import { CALG_HMAC, CALG_RC2, CRYPT_IPSEC_HMAC_KEY, CRYPT_NO_SALT, HP_HMAC_INFO } from '../../win32/constants/capi.js';
import { openKey } from './cipher.js';
import { Context } from './context.js';
import type { Converter } from './converter.js';
import { badRecipe } from './errors.js';
import { hashId } from './names.js';
import {
  bytesField,
  checkFields,
  type Data,
  dataBytes,
  type HashChoice,
  KEYED_FIELDS,
  type KeyedRecipe,
  PROVIDER_FIELDS,
  type ProviderRecipe,
} from './recipe.js';

/** Which hash, and where. */
export interface HashRecipe extends ProviderRecipe {
  readonly hash: HashChoice;
}

/** A hash, with a raw key or with the recipe that derives one. */
export type HmacRecipe = KeyedRecipe & {
  readonly hash: HashChoice;
  /** The hash inside the HMAC, where that is not the one that derives the key. */
  readonly hmacHash?: HashChoice;
};

/** A short HMAC key is filled with zeros up to the block, so this many change nothing, and any provider imports them. */
const SMALLEST_BLOCK = 16;

/** The ALG_ID of the hash that a recipe must name. */
export function requiredHash(given: unknown): number {
  return hashId(given ?? badRecipe('the hash must be named, such as md5, sha1 or sha256'));
}

/** Feeds a hash. At the end it gives what `finish` does, which by default is the hash's value. */
export function hashConverter(
  context: Context,
  hash: number,
  finish = (): Buffer => context.hashValue(hash),
): Converter {
  return {
    update(data) {
      context.guard(() => context.hashData(hash, data));
      return Buffer.alloc(0);
    },
    final: (data) =>
      context.use(() => {
        context.hashData(hash, data);
        return finish();
      }),
    close: () => context.close(),
  };
}

/** Starts a hash. */
export function startHash(choice: HashChoice | HashRecipe): Converter {
  const recipe = typeof choice === 'string' || typeof choice === 'number' ? { hash: choice } : choice;
  checkFields(recipe, [...PROVIDER_FIELDS, 'hash']);
  const algorithm = requiredHash(recipe.hash);
  return new Context(recipe, [algorithm]).guard((context) => hashConverter(context, context.createHash(algorithm)));
}

/** Starts an HMAC. */
export function startHmac(given: HmacRecipe): Converter {
  checkFields(given, [...KEYED_FIELDS, 'hmacHash']);
  const { hmacHash, ...recipe } = given;
  const algorithm = requiredHash(hmacHash ?? recipe.hash);
  if (recipe.cipher === undefined && recipe.key === undefined) {
    badRecipe('an HMAC needs a key, or a password and the cipher for which CryptDeriveKey made the key');
  }
  const { context, key } = recipe.cipher === undefined ? openRawKey(recipe, algorithm) : openKey(recipe);
  return context.guard(() => {
    const hash = context.createHash(CALG_HMAC, key);
    context.check(context.calls.CryptSetHashParam(hash, HP_HMAC_INFO, { HashAlgid: algorithm }, 0));
    return hashConverter(context, hash);
  });
}

/** Windows takes an HMAC key of any length as an RC2 key with CRYPT_IPSEC_HMAC_KEY. */
function openRawKey(recipe: KeyedRecipe, algorithm: number): { context: Context; key: number } {
  checkFields(recipe, [...PROVIDER_FIELDS, 'hash', 'key']);
  const given = bytesField('the key', recipe.key);
  const bytes = new Uint8Array(Math.max(given.length, SMALLEST_BLOCK));
  bytes.set(given);
  try {
    return new Context(recipe, [CALG_HMAC, algorithm]).guard((context) => ({
      context,
      key: context.importRawKey(CALG_RC2, bytes, CRYPT_IPSEC_HMAC_KEY | CRYPT_NO_SALT),
    }));
  } finally {
    given.fill(0);
    bytes.fill(0);
  }
}

/** The digest of some data. */
export function hash(data: Data, recipe: HashChoice | HashRecipe): Buffer {
  const bytes = dataBytes(data);
  return startHash(recipe).final(bytes);
}

/** The HMAC of some data, as `CALG_HMAC` computes it. */
export function hmac(data: Data, recipe: HmacRecipe): Buffer {
  const bytes = dataBytes(data);
  return startHmac(recipe).final(bytes);
}
