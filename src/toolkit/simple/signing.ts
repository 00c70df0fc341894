import { convertKey, KeyFileError, writeKey } from '../../formats/keyfiles/index.js';
import { isBytes } from '../../win32/arguments.js';
import { asBuffer, copy, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import { Context } from './context.js';
import type { Converter } from './converter.js';
import { badArgument, badRecipe, CryptError } from './errors.js';
import { type HashRecipe, hashConverter, requiredHash } from './hashing.js';
import type { KeyInput } from './key-numbers.js';
import { binary, checkFields, type Data, dataBytes, flagField, PROVIDER_FIELDS } from './recipe.js';
import { cngSigner, NEEDS_PRIVATE_KEY, providerSigner, type Signer } from './signers.js';

/** Which hash and key make a signature. Give either `key` or `container`. */
export interface SignatureRecipe extends HashRecipe {
  /** An RSA, DSA or EC key: one of Node's, or the content of any key file that `readKey` reads. */
  readonly key?: KeyInput;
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
  /** `little` is CryptoAPI's, and the default for the keys that it has. `big` is that of .NET, CNG and OpenSSL. */
  readonly byteOrder?: 'little' | 'big';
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
  'byteOrder',
];

const BLOB_VERSION = 2;

/** The key as a blob if the providers take it, and else as DER. */
function keyOf({ key, password, container }: SignatureRecipe, publicOnly: boolean): { blob?: Buffer; der?: Buffer } {
  if ((key === undefined) === (container === undefined)) badRecipe('give either a key or a container');
  if (key === undefined) return {};
  const isFile = typeof key === 'string' || isBytes(key);
  if (!isFile && typeof key?.export !== 'function') badArgument('the key', "a KeyObject or a key file's content", key);
  const written = (format: 'capi' | 'der'): Buffer =>
    isFile
      ? convertKey(key, format, { password: password ?? undefined, publicOnly })
      : writeKey(key, format, { publicOnly });
  try {
    const blob = written('capi');
    if (blob[1] === BLOB_VERSION) return { blob };
    blob.fill(0);
  } catch (error) {
    if (!(error instanceof KeyFileError && error.code === 'ERR_KEY_CONVERSION')) throw error;
  }
  return { der: written('der') };
}

/** Opens the key and the hash. `finish` is called when all the data has come. */
function start(recipe: SignatureRecipe, publicOnly: boolean, finish: (signer: Signer) => Uint8Array): Converter {
  checkFields(recipe, FIELDS);
  const { container: name, description, password } = recipe;
  for (const [field, text] of Object.entries({ container: name, description, password })) {
    if (typeof (text ?? '') !== 'string') badRecipe(`${field} must be a string`);
  }
  const algorithm = requiredHash(recipe.hash);
  const isDigest = flagField('prehashed', recipe.prehashed);
  const container = name === undefined ? undefined : { name, machine: flagField('machine', recipe.machine) };
  const { blob, der } = keyOf(recipe, publicOnly);
  try {
    if (blob?.[0] === c.PUBLICKEYBLOB && !publicOnly) badRecipe(NEEDS_PRIVATE_KEY);
    const keyAlgorithm = blob?.readUInt32LE(4);
    if (keyAlgorithm === c.CALG_DSS_SIGN && algorithm !== c.CALG_SHA1) badRecipe('a DSS key signs only the hash sha1');
    return new Context(recipe, [keyAlgorithm ?? c.CALG_RSA_SIGN, algorithm], container).guard((context) => {
      const hash = context.createHash(algorithm);
      const signer = der
        ? cngSigner(() => context.hashValue(hash), recipe, der, publicOnly)
        : providerSigner(context, hash, recipe, blob);
      return (isDigest ? digestConverter : hashConverter)(context, hash, () => {
        try {
          return asBuffer(finish(signer));
        } finally {
          der?.fill(0);
        }
      });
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
  return start(recipe, false, (signer) => signer.sign());
}

/** Starts to check a signature. Its `final` gives no bytes, or throws NTE_BAD_SIGNATURE with the explanation. */
export function startVerify(signature: Uint8Array, recipe: SignatureRecipe): Converter {
  const bytes = copy(binary(signature, 'the signature'));
  return start(recipe, true, (signer) => {
    signer.verify(bytes);
    return Buffer.alloc(0);
  });
}

/** Signs as `CryptSignHash` does. Unless `byteOrder` is `big`, an RSA signature is OpenSSL's in reverse. */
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
