// A recipe in Windows' terms: ALG_IDs, flags and parameters.
import { type CipherSpec, findAlgorithm } from '../../csp/algorithms.js';
import { isBytes } from '../../win32/arguments.js';
import * as c from '../../win32/constants/capi.js';
import { badArgument, badRecipe } from './errors.js';
import { cipherParts, findName, hashId, MODE_NAMES, numberFor, plainName, SALT_NAMES } from './names.js';
import { encodePassword, encodingName } from './password.js';
import { bytesField, checkFields, flagField, KEYED_FIELDS, type KeyedRecipe, type Recipe } from './recipe.js';

/** How to make a key and set it up. */
export interface KeyPlan {
  readonly hash: number;
  readonly cipher: CipherSpec;
  /** The flags of `CryptDeriveKey`, with the size. */
  readonly flags: number;
  readonly salt?: Uint8Array;
  readonly effectiveBits?: number;
  readonly mode?: number;
  readonly iv?: Uint8Array | 'leading';
  readonly padded: boolean;
}

/** The bytes to hash, or the key itself. Whoever uses them wipes them. */
export interface SecretBytes {
  readonly bytes: Uint8Array;
  readonly isKey: boolean;
}

const AES_BY_BITS: Readonly<Record<number, number>> = { 128: c.CALG_AES_128, 192: c.CALG_AES_192, 256: c.CALG_AES_256 };
const PADDING_NAMES = { pkcs5: [1, 'pkcs7', 'pkcs#5', 'pkcs#7'], none: [0] } as const;

/** Checks a recipe and its secret. */
export function planRecipe(recipe: KeyedRecipe): { plan: KeyPlan; secret: SecretBytes } {
  checkFields(recipe, KEYED_FIELDS);
  const secret = secretOf(recipe);
  return { plan: planKey(recipe, secret.isKey ? secret.bytes.length : undefined), secret };
}

function secretOf({ password, key, passwordEncoding = 'utf8', passwordNul }: KeyedRecipe): SecretBytes {
  if (typeof passwordEncoding !== 'string') badRecipe('passwordEncoding must be a name, such as ansi or cp1251');
  const [encoding, withNul] = [encodingName(passwordEncoding), flagField('passwordNul', passwordNul)];
  if (key !== undefined && password !== undefined) badRecipe('give a password or a key, not both');
  if (key !== undefined) return { bytes: bytesField('the key', key), isKey: true };
  if (password === undefined) badRecipe('a password or a key is needed');
  if (typeof password !== 'string' && !isBytes(password)) badArgument('the password', 'a string or bytes', password);
  return { bytes: encodePassword(password, encoding, withNul), isKey: false };
}

/** Checks all of a recipe but its secret. `keySize` is the length in bytes of a raw key. */
export function planKey(recipe: Recipe, keySize?: number): KeyPlan {
  if (keySize === 0) badRecipe('the key is empty');
  const parts = cipherParts(recipe.cipher ?? (keySize === undefined ? c.CALG_AES_256 : c.CALG_AES));
  const given = agree('key lengths', bitsField('the key length', recipe.keyLength), parts.bits);
  const cipher = cipherOf(parts.id, given ?? (keySize && 8 * keySize));
  const name = cipher.names[0];
  if (keySize !== undefined && cipher.keySize !== undefined && keySize !== cipher.keySize) {
    badRecipe(`${name} takes a key of ${cipher.keySize} bytes, and this one has ${keySize}`);
  }
  // The size of a DES key may leave out its parity bits.
  if (keySize !== undefined && given && given !== 8 * keySize && !(cipher.parity && given === 7 * keySize)) {
    badRecipe(`the key has ${8 * keySize} bits, and the key length says ${given}`);
  }
  if (recipe.hash === undefined && keySize === undefined && cipher.blockSize === 0) {
    badRecipe('RC4 needs the hash to be named, such as md5 or sha1: a wrong guess would give noise and no error');
  }

  const { flag, salt } = saltOf(recipe.salt);
  if (salt && cipher.keySize) badRecipe(`${name} takes no salt; if the program hashed one, join it to the password`);
  if (flag === c.CRYPT_CREATE_SALT && keySize !== undefined) badRecipe('only a password can create a salt');
  const effectiveBits = bitsField('the effective key length', recipe.effectiveKeyLength);
  if (effectiveBits !== undefined && cipher.core !== 'RC2') badRecipe(`${name} has no effective key length; RC2 has`);

  const modeId = (mode: unknown): number | undefined =>
    mode === undefined ? undefined : numberFor('mode that Windows implements', MODE_NAMES, mode);
  const mode = agree('modes', modeId(recipe.mode), modeId(parts.mode));
  if (mode !== undefined && cipher.blockSize === 0) badRecipe(`${name} is a stream cipher, and has no mode`);
  return {
    hash: hashId(recipe.hash ?? c.CALG_SHA_256),
    cipher,
    flags: (((given ?? 0) << 16) | flag) >>> 0,
    salt,
    effectiveBits,
    mode,
    iv: ivOf(recipe.iv, cipher, mode),
    padded: numberFor('padding', PADDING_NAMES, recipe.padding ?? 'pkcs5') === 1,
  };
}

function agree(what: string, field: number | undefined, inName: number | undefined): number | undefined {
  const differ = field !== undefined && inName !== undefined && field !== inName;
  return differ ? badRecipe(`the recipe and the cipher's name give different ${what}`) : (field ?? inName);
}

/** 0 means the default, as it does on Windows. */
function bitsField(what: string, value: unknown): number | undefined {
  if (value === undefined || value === 0) return undefined;
  const fits = typeof value === 'number' && Number.isInteger(value) && value > 0 && value <= 0xffff;
  return fits ? value : badRecipe(`${what} must be a number of bits, such as 40 or 128`);
}

function cipherOf(id: number, bits: number | undefined): CipherSpec {
  const isTwoKey = id === c.CALG_3DES && (bits === 112 || bits === 128);
  const sized = id === c.CALG_AES ? AES_BY_BITS[bits ?? 0] : isTwoKey ? c.CALG_3DES_112 : id;
  if (sized === undefined) badRecipe(`AES needs a key length of 128, 192 or 256 bits${bits ? `, not ${bits}` : ''}`);
  return findAlgorithm(sized) as CipherSpec;
}

function saltOf(given: Recipe['salt']): { flag: number; salt?: Uint8Array } {
  if (given === undefined) return { flag: 0 };
  // Digits are hex here, so only a word is looked up.
  const isName = typeof given === 'string' && /[g-wyz]/i.test(given) && findName(SALT_NAMES, given) !== undefined;
  if (isName) return { flag: numberFor('salt', SALT_NAMES, given) };
  return { flag: 0, salt: bytesField('the salt', given, 'default, none, create or ') };
}

function ivOf(given: Recipe['iv'], { names, blockSize }: CipherSpec, mode: number | undefined): KeyPlan['iv'] {
  const word = typeof given === 'string' ? plainName(given) : '';
  if (given === undefined || word === 'zero' || word === 'zeros') return undefined;
  if (blockSize === 0 || mode === c.CRYPT_MODE_ECB) badRecipe(`${blockSize === 0 ? names[0] : 'ECB'} has no IV`);
  if (word === 'leading' || word === 'prefix') return 'leading';
  const iv = bytesField('the IV', given, 'leading or ');
  return iv.length === blockSize ? iv : badRecipe(`${names[0]} takes an IV of ${blockSize} bytes, not ${iv.length}`);
}
