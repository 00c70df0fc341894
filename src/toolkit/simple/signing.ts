// Signatures as the provider API makes them: little-endian.
import type { KeyObject } from 'node:crypto';
import { convertKey, writeKey } from '../../formats/keyfiles/index.js';
import { isBytes } from '../../win32/arguments.js';
import { copy, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import type { Converter } from './cipher.js';
import { Context } from './context.js';
import { badArgument, badRecipe, CryptError } from './errors.js';
import { type HashRecipe, hashConverter, requiredHash } from './hashing.js';
import { KEY_SPEC_NAMES, numberFor } from './names.js';
import { binary, checkFields, type Data, dataBytes, flagField, PROVIDER_FIELDS } from './recipe.js';

/** Which hash and key make a signature. Give either `key` or `container`. */
export interface SignatureRecipe extends HashRecipe {
  /** An RSA or DSA key: one of Node's, or the content of any key file that `readKey` reads. */
  readonly key?: KeyObject | Uint8Array | string;
  /** The password of that key file. */
  readonly password?: string;
  /** The name of a key container; the empty name is the default container. */
  readonly container?: string;
  /** Whether the container is the machine's and not the user's. */
  readonly machine?: boolean;
  /** Which of the container's pairs. The default is `signature`. */
  readonly keySpec?: 'signature' | 'exchange' | number;
  /** The `sDescription` that old programs hashed in. */
  readonly description?: string;
  /** `CRYPT_NOHASHOID`: the digest is signed without the name of its algorithm. */
  readonly noHashOid?: boolean;
  /** The data is already the digest, as `createHashStream` gives it for a large file. */
  readonly prehashed?: boolean;
}

interface Signing {
  readonly context: Context;
  readonly hash: number;
  readonly key: number;
  readonly keySpec: number;
  readonly description: string | null;
  readonly flags: number;
}

const FIELDS = [
  ...PROVIDER_FIELDS,
  'hash',
  'key',
  'password',
  'container',
  'machine',
  'keySpec',
  'description',
  'noHashOid',
  'prehashed',
];

function blobOf({ key, password, container }: SignatureRecipe, publicOnly: boolean): Buffer | undefined {
  if ((key === undefined) === (container === undefined)) badRecipe('give either a key or a container');
  if (key === undefined) return undefined;
  if (typeof key === 'string' || isBytes(key))
    return convertKey(key, 'capi', { password: password ?? undefined, publicOnly });
  const isKeyObject = typeof key?.export === 'function';
  return isKeyObject
    ? writeKey(key, 'capi', { publicOnly })
    : badArgument('the key', "a KeyObject or a key file's content", key);
}

/** Opens the key and the hash. `finish` gets them when all the data has come. */
function start(recipe: SignatureRecipe, publicOnly: boolean, finish: (signing: Signing) => Buffer): Converter {
  checkFields(recipe, FIELDS);
  const { container: name, description = null } = recipe;
  for (const [field, text] of Object.entries({ container: name, description, password: recipe.password })) {
    if (typeof (text ?? '') !== 'string') badRecipe(`${field} must be a string`);
  }
  const algorithm = requiredHash(recipe.hash);
  const flags = flagField('noHashOid', recipe.noHashOid) ? c.CRYPT_NOHASHOID : 0;
  const isDigest = flagField('prehashed', recipe.prehashed);
  const container = name === undefined ? undefined : { name, machine: flagField('machine', recipe.machine) };
  const slot = numberFor('key spec', KEY_SPEC_NAMES, recipe.keySpec ?? c.AT_SIGNATURE);
  const blob = blobOf(recipe, publicOnly);
  try {
    if (blob?.[0] === c.PUBLICKEYBLOB && !publicOnly) badRecipe('signing needs a private key, and this one is public');
    const keyAlgorithm = blob?.readUInt32LE(4);
    if (keyAlgorithm === c.CALG_DSS_SIGN && algorithm !== c.CALG_SHA1) badRecipe('a DSS key signs only the hash sha1');
    // A blob goes into the slot that its algorithm names.
    const keySpec = blob ? (keyAlgorithm === c.CALG_RSA_KEYX ? c.AT_KEYEXCHANGE : c.AT_SIGNATURE) : slot;
    return new Context(recipe, [keyAlgorithm ?? c.CALG_RSA_SIGN, algorithm], container).guard((context) => {
      const key = blob
        ? context.importKey(blob)
        : context.openKey((result) => context.calls.CryptGetUserKey(context.handle, keySpec, result));
      const hash = context.createHash(algorithm);
      const signing = { context, hash, key, keySpec, description, flags };
      return isDigest
        ? digestConverter(context, hash, () => finish(signing))
        : hashConverter(context, hash, () => finish(signing));
    });
  } finally {
    blob?.fill(0);
  }
}

/** Takes the data as the hash's value. */
function digestConverter(context: Context, hash: number, finish: () => Buffer): Converter {
  const { calls } = context;
  const size = context
    .read((buffer, length) => calls.CryptGetHashParam(hash, c.HP_HASHSIZE, buffer, length, 0))
    .readUInt32LE();
  let digest: Uint8Array = new Uint8Array(0);
  const update = (data: Uint8Array): Buffer => {
    // One byte too many is enough to refuse it.
    digest = pack(digest, data.subarray(0, size + 1 - digest.length));
    return Buffer.alloc(0);
  };
  const final = (data: Uint8Array): Buffer => {
    update(data);
    if (digest.length !== size) badRecipe(`the data is not a digest of this hash, which has ${size} bytes`);
    context.check(calls.CryptSetHashParam(hash, c.HP_HASHVAL, digest, 0));
    return finish();
  };
  return { update, final: (data) => context.use(() => final(data)), close: () => context.close() };
}

/** Starts a signature. Its `final` gives the signature. */
export function startSign(recipe: SignatureRecipe): Converter {
  return start(recipe, false, ({ context, hash, keySpec, description, flags }) =>
    context.read((buffer, size) => context.calls.CryptSignHashW(hash, keySpec, description, flags, buffer, size)),
  );
}

/** Starts to check a signature. Its `final` gives no bytes, or throws NTE_BAD_SIGNATURE with the explanation. */
export function startVerify(signature: Uint8Array, recipe: SignatureRecipe): Converter {
  const bytes = copy(binary(signature, 'the signature'));
  return start(recipe, true, ({ context, hash, key, description, flags }) => {
    context.check(context.calls.CryptVerifySignatureW(hash, bytes, bytes.length, key, description, flags));
    return Buffer.alloc(0);
  });
}

/** Signs as `CryptSignHash` does. An RSA signature is OpenSSL's in reverse. */
export function sign(data: Data, recipe: SignatureRecipe): Buffer {
  const bytes = dataBytes(data);
  return startSign(recipe).final(bytes);
}

/** Whether a signature matches, as `CryptVerifySignature` decides. Any other failure throws. */
export function verify(data: Data, signature: Uint8Array, recipe: SignatureRecipe): boolean {
  const bytes = dataBytes(data);
  try {
    startVerify(signature, recipe).final(bytes);
    return true;
  } catch (error) {
    if (error instanceof CryptError && error.errno === NTE_BAD_SIGNATURE) return false;
    throw error;
  }
}
