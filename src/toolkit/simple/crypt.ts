// Encrypting and decrypting a whole file: the cipher, and what a program put around its output.
import { randomBytes } from '../../cng/primitives/random.js';
import { isBytes } from '../../win32/arguments.js';
import { pack } from '../../win32/bytes.js';
import { CRYPT_EXPORTABLE } from '../../win32/constants/capi.js';
import { Cipher, openKey } from './cipher.js';
import { type Converter, chain, converterOf, deferred, MAX_HELD, trimming, whole } from './converter.js';
import { badRecipe } from './errors.js';
import { valueFor, WRAPPER_NAMES } from './names.js';
import { decryptPieces, decryptRecords, encryptPieces } from './pieces.js';
import { planKey } from './plan.js';
import {
  binary,
  checkFields,
  countField,
  type Data,
  dataBytes,
  flagField,
  KEYED_FIELDS,
  type KeyedRecipe,
  type Recipe,
} from './recipe.js';
import { decryptCapicom, encryptCapicom, isCapicom } from './wrappers/capicom.js';
import {
  decryptRsa,
  encryptRsa,
  findSimpleBlob,
  MAX_RSA_DATA,
  openSimpleBlob,
  SIMPLEBLOB_HEAD,
  writeSimpleBlob,
} from './wrappers/rsa.js';
import { decryptSqlServer, encryptSqlServer, isSqlServer, SQL_SERVER_LIMITS } from './wrappers/sql-server.js';
import { fromVb6String, toVb6String } from './wrappers/vb6-string.js';

/** A recipe that holds its password or key, or a password and then a recipe. */
export type RecipeArguments<More = unknown> =
  [recipe: KeyedRecipe & More] | [password: string | Uint8Array, recipe?: Recipe & More];

/** The usual name of a wrapper. */
export type Wrapper = keyof typeof WRAPPER_NAMES;

/** Enough bytes to recognise any wrapper. */
const TELLING_BYTES = 17;

/** Joins a password that was given apart to its recipe. */
export function keyedRecipe<More>([first, second]: RecipeArguments<More>): KeyedRecipe & More {
  if (typeof first !== 'string' && !isBytes(first)) {
    if (second !== undefined) badRecipe('the password goes in the recipe or before it, not after it');
    return first;
  }
  const recipe = second ?? {};
  checkFields(recipe, [...KEYED_FIELDS.filter((field) => field !== 'password'), 'withSalt']);
  return { ...recipe, password: first } as KeyedRecipe & More;
}

/** The cipher alone, or over pieces. */
function startCipher(call: 'CryptEncrypt' | 'CryptDecrypt', recipe: KeyedRecipe, prefixed = false): Converter {
  const pieceSize = countField('the piece size', recipe.pieceSize, 1, MAX_HELD);
  const cipher = new Cipher(call, recipe);
  if (call === 'CryptEncrypt') return pieceSize || prefixed ? encryptPieces(cipher, pieceSize, prefixed) : cipher;
  return prefixed ? decryptRecords(cipher) : pieceSize ? decryptPieces(cipher, pieceSize) : cipher;
}

function startSimpleBlob(recipe: KeyedRecipe): Converter {
  const { rsaKey, password, ...rest } = recipe;
  const { cipher, flags } = planKey({ ...rest, hash: 'sha1' });
  const key = randomBytes(cipher.keySize ?? (flags >>> 16 || 128) / 8);
  try {
    let header = writeSimpleBlob(cipher.id, key, recipe);
    const leading = converterOf((data) => {
      const output = pack(header, data);
      header = new Uint8Array(0);
      return output;
    });
    return chain(startCipher('CryptEncrypt', { ...rest, cipher: rest.cipher ?? cipher.id, key }), leading);
  } finally {
    key.fill(0);
  }
}

/** How each wrapper is written and opened. Each gets a recipe that no longer names it. */
const WRAPPERS: Readonly<Record<Wrapper, Record<'write' | 'open', (recipe: KeyedRecipe) => Converter>>> = {
  none: {
    write: (recipe) => startCipher('CryptEncrypt', recipe),
    open: (recipe) => startCipher('CryptDecrypt', recipe),
  },
  length: {
    write: (recipe) => startCipher('CryptEncrypt', recipe, true),
    open: (recipe) => startCipher('CryptDecrypt', recipe, true),
  },
  capicom: {
    write: (recipe) => whole('CAPICOM', MAX_HELD / 2, (data) => encryptCapicom(data, recipe)),
    open: (recipe) => whole('CAPICOM', MAX_HELD, (data) => decryptCapicom(data, recipe)),
  },
  'sql-server': {
    write: (recipe) => whole('SQL Server', SQL_SERVER_LIMITS.plaintext, (data) => encryptSqlServer(data, recipe)),
    open: (recipe) => whole('SQL Server', SQL_SERVER_LIMITS.value, (data) => decryptSqlServer(data, recipe)),
  },
  rsa: {
    write: (recipe) => whole('bare RSA', MAX_RSA_DATA / 4, (data) => encryptRsa(data, recipe)),
    open: (recipe) => whole('bare RSA', MAX_RSA_DATA, (data) => decryptRsa(data, recipe)),
  },
  simpleblob: {
    write: startSimpleBlob,
    open: (recipe) =>
      deferred(SIMPLEBLOB_HEAD, (head) => startDecrypt({ ...openSimpleBlob(head, recipe), wrapper: 'none' })),
  },
};

/** The wrapper that a recipe names, or else the one that the data's first bytes show. */
export function wrapperOf(recipe: KeyedRecipe, head: Uint8Array): Wrapper {
  if (recipe.wrapper !== undefined) return valueFor('wrapper', WRAPPER_NAMES, recipe.wrapper);
  if (recipe.rsaKey !== undefined) return findSimpleBlob(head) ? 'simpleblob' : 'rsa';
  if (recipe.password === undefined) return 'none';
  if (isCapicom(head)) return 'capicom';
  // Four bytes are a weak sign, so they count only if the recipe says nothing of the key.
  const isSilent = [recipe.cipher, recipe.hash, recipe.kdf, recipe.kdfSalt].every((field) => field === undefined);
  return isSilent && isSqlServer(head) ? 'sql-server' : 'none';
}

/** The fields that were given, apart from those for what is outside the wrapper. */
function innerRecipe(recipe: KeyedRecipe): KeyedRecipe {
  checkFields(recipe, KEYED_FIELDS);
  const { wrapper, skip, skipEnd, vb6String, ...inner } = recipe;
  return Object.fromEntries(Object.entries(inner).filter(([, value]) => value !== undefined)) as KeyedRecipe;
}

/** Starts to encrypt. */
export function startEncrypt(recipe: KeyedRecipe): Converter {
  const inner = innerRecipe(recipe);
  if (recipe.skip || recipe.skipEnd) {
    badRecipe(
      "encrypting cannot make up the bytes that decrypting skips: add them yourself, or use the wrapper 'length'",
    );
  }
  const saving = recipe.vb6String === undefined ? [] : [toVb6String(recipe.vb6String)];
  return chain(WRAPPERS[wrapperOf(recipe, new Uint8Array(0))].write(inner), ...saving);
}

/** Starts to decrypt. */
export function startDecrypt(recipe: KeyedRecipe): Converter {
  const inner = innerRecipe(recipe);
  const [skip = 0, skipEnd = 0] = [recipe.skip, recipe.skipEnd].map((count) =>
    countField('the number of bytes to skip', count, 0, MAX_HELD),
  );
  const outer = [...(recipe.vb6String === undefined ? [] : [fromVb6String(recipe.vb6String)]), trimming(skip, skipEnd)];
  // The wrapper that holds unless the data shows another is opened at once, so that a bad recipe is refused at once.
  const expected = wrapperOf(recipe, new Uint8Array(0));
  const usual = WRAPPERS[expected].open(inner);
  const choosing = deferred(TELLING_BYTES, (head) => {
    const found = wrapperOf(recipe, head);
    if (found === expected) return usual;
    usual.close();
    return WRAPPERS[found].open(inner);
  });
  const close = (): void => {
    usual.close();
    choosing.close();
  };
  return chain(...outer, { ...choosing, close });
}

/** Encrypts as `CryptDeriveKey` and `CryptEncrypt` do. */
export function encrypt(plaintext: Data, ...recipe: RecipeArguments): Buffer {
  const bytes = dataBytes(plaintext, 'the plaintext');
  return startEncrypt(keyedRecipe(recipe)).final(bytes);
}

/** Decrypts as `CryptDeriveKey` and `CryptDecrypt` do. Nothing is authenticated: with RC4 a wrong key gives noise. */
export function decrypt(ciphertext: Uint8Array, ...recipe: RecipeArguments): Buffer {
  const bytes = binary(ciphertext, 'the ciphertext');
  return startDecrypt(keyedRecipe(recipe)).final(bytes);
}

/** The key's bytes, as a PLAINTEXTKEYBLOB holds them. `withSalt` appends the salt, as other libraries need it. */
export function deriveKey(...args: RecipeArguments<{ readonly withSalt?: boolean }>): Buffer {
  const given = keyedRecipe(args);
  checkFields(given, [...KEYED_FIELDS, 'withSalt']);
  const { withSalt, ...recipe } = given;
  const addsSalt = flagField('withSalt', withSalt);
  const { context, key, plan } = openKey(recipe, CRYPT_EXPORTABLE);
  return context.use(() => context.keyBytes(key, addsSalt || plan.isSaltPartOfKey === true));
}
