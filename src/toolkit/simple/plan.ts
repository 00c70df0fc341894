// A recipe in Windows' terms: ALG_IDs, flags and parameters.
import { type CipherSpec, findAlgorithm } from '../../csp/algorithms.js';
import * as c from '../../win32/constants/capi.js';
import { badRecipe } from './errors.js';
import { type Derivation, IV_SOURCES, type IvSource, KDF_NAMES, type Kdf, KeySource } from './key-source.js';
import {
  cipherParts,
  findName,
  hashId,
  MODE_NAMES,
  numberFor,
  plainHash,
  plainName,
  SALT_NAMES,
  valueFor,
  WRAPPER_NAMES,
} from './names.js';
import { passwordAsUsed } from './password.js';
import { bytesField, checkFields, countField, KEYED_FIELDS, type KeyedRecipe, type Recipe } from './recipe.js';

/** How to make a key and set it up. */
export interface KeyPlan {
  readonly hash: number;
  readonly cipher: CipherSpec;
  /** The flags of `CryptDeriveKey`, with the size. */
  readonly flags: number;
  readonly salt?: Uint8Array;
  /** The salt is the end of an RC4 key that is too long for the provider. */
  readonly isSaltPartOfKey?: boolean;
  readonly effectiveBits?: number;
  readonly mode?: number;
  readonly iv?: Uint8Array | 'leading';
  readonly ivSource?: IvSource;
  readonly padded: boolean;
}

/** The bytes to hash, or the key itself. Whoever uses them wipes them. */
export interface SecretBytes {
  readonly bytes: Uint8Array;
  readonly isKey: boolean;
}

const AES_BY_BITS: Readonly<Record<number, number>> = { 128: c.CALG_AES_128, 192: c.CALG_AES_192, 256: c.CALG_AES_256 };
const LONGEST_RC_KEY = 16;
const USUAL_ITERATIONS: Partial<Record<Kdf, number>> = { pbkdf1: 100, pbkdf2: 1000 };
const MAX_ITERATIONS = 10_000_000;
const PASSWORD_FIELDS = ['passwordBytes', 'hexDigest', 'kdf', 'kdfSalt', 'iterations'] as const;
const PADDING_NAMES = { pkcs5: [1, 'pkcs7', 'pkcs#5', 'pkcs#7'], none: [0] } as const;

/** Checks a recipe and its secret. Whoever uses the secret and its source wipes them. */
export function planRecipe(recipe: KeyedRecipe): { plan: KeyPlan; secret: SecretBytes; source: KeySource } {
  checkFields(recipe, KEYED_FIELDS);
  const { password, key } = recipe;
  if (recipe.rsaKey !== undefined || recipe.byteOrder !== undefined)
    badRecipe('an RSA key and its byte order go only with the wrappers rsa and simpleblob');
  if (!['none', 'length'].includes(valueFor('wrapper', WRAPPER_NAMES, recipe.wrapper ?? 'none')))
    badRecipe('with this wrapper, the key depends on the data');
  if (key !== undefined && password !== undefined) badRecipe('give a password or a key, not both');
  if (key === undefined && password === undefined) badRecipe('a password or a key is needed');
  const used = passwordAsUsed(password ?? '', recipe);
  const source = new KeySource(used, derivationOf(recipe));
  if (key === undefined) return { ...planPassword(planKey(recipe), source), source };
  const extra = PASSWORD_FIELDS.find((field) => recipe[field] !== undefined);
  if (extra) badRecipe(`${extra} needs a password, and this recipe has a key`);
  const bytes = bytesField('the key', key);
  const plan = planKey(recipe, bytes.length);
  if (plan.ivSource && plan.ivSource !== 'key')
    badRecipe(`the IV ${plan.ivSource} needs a password, and this recipe has a key`);
  return { ...withRawKey(plan, bytes), source };
}

/** The plan and the secret for a password. An RC2 or RC4 key that is not derived has the length of what it is made of. */
export function planPassword(plan: KeyPlan, source: KeySource): { plan: KeyPlan; secret: SecretBytes } {
  const { kdf } = source.derivation;
  if (kdf === 'capi') return { plan, secret: { bytes: source.secret(0), isKey: false } };
  if (plan.flags & c.CRYPT_CREATE_SALT) badRecipe('only CryptDeriveKey can create a salt');
  const ownSize = kdf.startsWith('pbkdf') ? LONGEST_RC_KEY : source.stream.length;
  return withRawKey(plan, source.secret(plan.cipher.keySize ?? ((plan.flags >>> 16) / 8 || ownSize)));
}

/** The providers' RC4 keys end at 128 bits. A salt is joined to the key, so the rest of a longer one goes in as that. */
function withRawKey(plan: KeyPlan, bytes: Uint8Array): { plan: KeyPlan; secret: SecretBytes } {
  if (plan.cipher.core !== 'RC4' || bytes.length <= LONGEST_RC_KEY || plan.salt)
    return { plan, secret: { bytes, isKey: true } };
  const [key, salt] = [bytes.slice(0, LONGEST_RC_KEY), bytes.slice(LONGEST_RC_KEY)];
  bytes.fill(0);
  return { plan: { ...plan, salt, isSaltPartOfKey: true }, secret: { bytes: key, isKey: true } };
}

/** How a recipe turns its password into a key. */
export function derivationOf(recipe: Recipe): Derivation {
  const { kdfSalt, iterations } = recipe;
  const kdf = valueFor(
    'key derivation',
    KDF_NAMES,
    recipe.kdf ?? (kdfSalt === undefined && iterations === undefined ? 'capi' : 'pbkdf2'),
  );
  const usual = USUAL_ITERATIONS[kdf];
  if (iterations !== undefined && !usual) badRecipe('only pbkdf1 and pbkdf2 have iterations');
  if (kdfSalt !== undefined && kdf === 'none') badRecipe('a password that is the key has no salt');
  if (kdfSalt === undefined && kdf === 'pbkdf2') badRecipe('pbkdf2 needs its salt, as the KDF salt');
  return {
    kdf,
    hash: plainHash(hashId(recipe.hash ?? (usual ? c.CALG_SHA1 : c.CALG_SHA_256))),
    salt: bytesField('the KDF salt', kdfSalt ?? ''),
    iterations: countField('the number of iterations', iterations, 1, MAX_ITERATIONS) ?? usual ?? 1,
  };
}

/** Checks all of a recipe but its secret. `keySize` is the length in bytes of a raw key. */
export function planKey(recipe: Recipe, keySize?: number): KeyPlan {
  if (keySize === 0) badRecipe('the key is empty');
  const { kdf } = derivationOf(recipe);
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
  if (kdf !== 'capi' && !cipher.keySize && (given ?? 0) % 8 !== 0) badRecipe('the key length must be whole bytes');
  if (
    recipe.hash === undefined &&
    keySize === undefined &&
    cipher.blockSize === 0 &&
    (kdf === 'capi' || kdf.startsWith('digest'))
  ) {
    badRecipe('RC4 needs the hash to be named, such as md5 or sha1: a wrong guess would give noise and no error');
  }

  const { flag, salt } = saltOf(recipe.salt);
  if (salt && cipher.keySize) badRecipe(`${name} takes no salt; the salt of a password is the KDF salt (--kdf-salt)`);
  if (flag === c.CRYPT_CREATE_SALT && keySize !== undefined) badRecipe('only a password can create a salt');
  const effectiveBits = bitsField('the effective key length', recipe.effectiveKeyLength);
  if (effectiveBits !== undefined && cipher.core !== 'RC2') badRecipe(`${name} has no effective key length; RC2 has`);

  const modeId = (mode: unknown): number | undefined =>
    mode === undefined ? undefined : numberFor('mode that Windows implements', MODE_NAMES, mode);
  const mode = agree('modes', modeId(recipe.mode), modeId(parts.mode));
  if (mode !== undefined && cipher.blockSize === 0) badRecipe(`${name} is a stream cipher, and has no mode`);
  const padded = numberFor('padding', PADDING_NAMES, recipe.padding ?? 'pkcs5') === 1;
  if (recipe.pieceSize !== undefined && !padded && cipher.blockSize > 0)
    badRecipe('pieces that end with Final are padded');
  const hasDerivedIv = USUAL_ITERATIONS[kdf] !== undefined && cipher.blockSize > 0 && mode !== c.CRYPT_MODE_ECB;
  return {
    hash: hashId(recipe.hash ?? c.CALG_SHA_256),
    cipher,
    flags: (((given ?? 0) << 16) | flag) >>> 0,
    salt,
    effectiveBits,
    mode,
    ...ivOf(recipe.iv ?? (hasDerivedIv ? 'derived' : undefined), cipher, mode),
    padded,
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

function ivOf(
  given: Recipe['iv'],
  { names, blockSize }: CipherSpec,
  mode: number | undefined,
): Pick<KeyPlan, 'iv' | 'ivSource'> {
  const word = typeof given === 'string' ? plainName(given) : '';
  if (given === undefined || word === 'zero' || word === 'zeros') return {};
  if (blockSize === 0 || mode === c.CRYPT_MODE_ECB) badRecipe(`${blockSize === 0 ? names[0] : 'ECB'} has no IV`);
  if (word === 'leading' || word === 'prefix') return { iv: 'leading' };
  const ivSource = (Object.keys(IV_SOURCES) as IvSource[]).find((name) => plainName(name) === word);
  if (ivSource) return { ivSource };
  const iv = bytesField('the IV', given, `leading, ${Object.keys(IV_SOURCES).join(', ')}, or `);
  return iv.length === blockSize
    ? { iv }
    : badRecipe(`${names[0]} takes an IV of ${blockSize} bytes, not ${iv.length}`);
}
