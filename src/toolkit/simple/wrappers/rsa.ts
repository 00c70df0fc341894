// Data under an RSA key: bare blocks, or a session key in a SIMPLEBLOB and then the data.
import type { RsaKey } from '../../../cng/keys/rsa.js';
import { type Oaep, rsaDecrypt, rsaEncrypt } from '../../../cng/keys/rsa-encryption.js';
import { blobHeader } from '../../../cng/legacy-blobs/header.js';
import { HASHES } from '../../../cng/primitives/hashes.js';
import { type CipherSpec, findAlgorithm } from '../../../csp/algorithms.js';
import { asBuffer, pack, reversed } from '../../../win32/bytes.js';
import { CALG_RSA_KEYX, SIMPLEBLOB } from '../../../win32/constants/capi.js';
import { NTE_BAD_DATA } from '../../../win32/constants/errors.js';
import { Failure } from '../../../win32/failure.js';
import { badFormat, joinChunks } from '../converter.js';
import { badRecipe, windowsError } from '../errors.js';
import { type KeyInput, withNumbers } from '../key-numbers.js';
import { BYTE_ORDER_NAMES, hashId, type NameTable, plainHash, valueFor } from '../names.js';
import { type KeyedRecipe, onlyFields, type Recipe } from '../recipe.js';

/** The blob's header, and the ALG_ID of the key that wraps it. */
const BLOB_HEADER_SIZE = 12;
const PKCS1_OVERHEAD = 11;
const NO_LABEL = new Uint8Array(0);
const PADDING_NAMES = { pkcs1: [false], oaep: [true] } as const satisfies NameTable<boolean>;

/** Bytes enough for a length and the blob of the largest key. */
export const SIMPLEBLOB_HEAD = 4 + BLOB_HEADER_SIZE + 2048;
/** The most bare ciphertext. Each block takes a private operation. */
export const MAX_RSA_DATA = 1 << 20;

/** Where a SIMPLEBLOB is in a file. */
export interface BlobPlace {
  readonly cipher: CipherSpec;
  /** Where the wrapped key starts. */
  readonly start: number;
  /** Its size, which is that of the RSA key, if a length comes before the blob. */
  readonly size?: number;
}

/** The SIMPLEBLOB that a file starts with, after its length or without one. */
export function findSimpleBlob(head: Uint8Array): BlobPlace | undefined {
  const bytes = asBuffer(head);
  for (const at of [4, 0]) {
    if (bytes.length < at + BLOB_HEADER_SIZE || bytes.readUInt32LE(at) !== 0x200 + SIMPLEBLOB) continue;
    const cipher = findAlgorithm(bytes.readUInt32LE(at + 4));
    if (cipher?.kind !== 'cipher' || bytes.readUInt32LE(at + 8) !== CALG_RSA_KEYX) continue;
    return { cipher, start: at + BLOB_HEADER_SIZE, size: at > 0 ? bytes.readUInt32LE() - BLOB_HEADER_SIZE : undefined };
  }
  return undefined;
}

function withRsaKey<T>({ rsaKey, password }: KeyedRecipe, needsSecret: boolean, use: (key: RsaKey) => T): T {
  if (rsaKey === undefined) badRecipe('this wrapper needs an RSA key');
  return withNumbers(rsaKey as KeyInput, password, (key) => {
    if (key.kind !== 'rsa') return badRecipe(`only an RSA key encrypts, and this is a ${key.kind.toUpperCase()} key`);
    if (needsSecret && !key.isPrivate) badRecipe('decrypting needs the private key, and this one is public');
    return use(key);
  });
}

/** The paddings that a recipe allows, the surest first: a wrong block cannot pass for OAEP. */
function paddingsOf({ padding, hash }: Recipe): (Oaep | undefined)[] {
  const isOaep = padding === undefined ? undefined : valueFor('padding of RSA', PADDING_NAMES, padding);
  const hashes = hash === undefined ? [HASHES.SHA1, HASHES.SHA256] : [plainHash(hashId(hash))];
  return [
    ...(isOaep === false ? [] : hashes.map((one) => ({ hash: one, label: NO_LABEL }))),
    ...(isOaep ? [] : [undefined]),
  ];
}

/** The plaintext of all the blocks, if each has this padding. */
function tryBlocks(key: RsaKey, data: Uint8Array, isBig: boolean, oaep: Oaep | undefined): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  try {
    for (let at = 0; at < data.length; at += key.size) {
      const block = isBig ? data.subarray(at, at + key.size) : reversed(data.subarray(at, at + key.size));
      if (!key.accepts(block)) return undefined;
      parts.push(rsaDecrypt(key, block, oaep));
    }
    return joinChunks(parts);
  } catch (error) {
    if (error instanceof Failure && error.code === NTE_BAD_DATA) return undefined;
    throw error;
  } finally {
    for (const part of parts) part.fill(0);
  }
}

function openBlocks(key: RsaKey, data: Uint8Array, recipe: Recipe): Uint8Array {
  const refuse = (cause: string): never => {
    throw windowsError({ call: 'CryptDecrypt', code: NTE_BAD_DATA, cause }, false);
  };
  if (data.length === 0 || data.length % key.size !== 0)
    refuse(`${data.length} bytes are not whole blocks of this ${key.bits}-bit RSA key`);
  const orders =
    recipe.byteOrder === undefined
      ? [false, true]
      : [valueFor('byte order', BYTE_ORDER_NAMES, recipe.byteOrder) === 'big'];
  for (const oaep of paddingsOf(recipe)) {
    const [plaintext, rival] = orders
      .flatMap((isBig) => [tryBlocks(key, data, isBig, oaep)])
      .filter((bytes) => bytes !== undefined);
    if (rival) badRecipe('the data has valid padding in both byte orders; name one');
    if (plaintext) return plaintext;
  }
  return refuse(`this ${key.bits}-bit RSA key does not open the data: it was made for another key, or is damaged`);
}

const BARE_FIELDS = ['rsaKey', 'byteOrder', 'padding', 'hash'] as const;

/** Opens bare RSA blocks, in either byte order and with either padding unless the recipe says which. */
export function decryptRsa(data: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  onlyFields(recipe, BARE_FIELDS, 'the data is bare RSA blocks');
  return withRsaKey(recipe, true, (key) => openBlocks(key, data, recipe));
}

/** Writes as many RSA blocks as the data needs, by default as `CryptEncrypt` does: little-endian, with PKCS #1 padding. */
export function encryptRsa(data: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  onlyFields(recipe, BARE_FIELDS, 'bare RSA has no session key, as the wrapper simpleblob has');
  const [oaep] = paddingsOf({ padding: 'pkcs1', ...recipe });
  const isBig = valueFor('byte order', BYTE_ORDER_NAMES, recipe.byteOrder ?? 'little') === 'big';
  return withRsaKey(recipe, false, (key) => {
    const capacity = key.size - (oaep ? 2 * oaep.hash.digestSize + 2 : PKCS1_OVERHEAD);
    if (capacity <= 0) badRecipe(`a ${key.bits}-bit key is too small for OAEP with this hash`);
    const blocks = Array.from({ length: Math.ceil(data.length / capacity) || 1 }, (_, index) =>
      rsaEncrypt(key, data.subarray(index * capacity, (index + 1) * capacity), oaep),
    );
    return joinChunks(isBig ? blocks : blocks.map(reversed));
  });
}

/** Unwraps the session key at the start of a file. The recipe that results has that key, and skips the blob. */
export function openSimpleBlob(head: Uint8Array, recipe: KeyedRecipe): KeyedRecipe {
  const { cipher, start, size } =
    findSimpleBlob(head) ?? badFormat('the data does not start with a SIMPLEBLOB, or with its length');
  const { rsaKey, password, wrapper, ...rest } = recipe;
  if (rest.cipher !== undefined) badRecipe('leave the cipher out: the SIMPLEBLOB states it');
  return withRsaKey(recipe, true, (key) => {
    if (size !== undefined && size !== key.size)
      badFormat(`the SIMPLEBLOB is for an RSA key of ${8 * size} bits, and this one has ${key.bits}`);
    const sessionKey = openBlocks(key, head.subarray(start, start + key.size), { byteOrder: 'little' });
    return { ...rest, cipher: cipher.id, key: sessionKey, skip: start + key.size } as KeyedRecipe;
  });
}

/** A length, and the SIMPLEBLOB of a session key. */
export function writeSimpleBlob(cipher: number, sessionKey: Uint8Array, recipe: KeyedRecipe): Uint8Array {
  const wrapped = withRsaKey(recipe, false, (key) => rsaEncrypt(key, sessionKey).reverse());
  return pack(BLOB_HEADER_SIZE + wrapped.length, blobHeader(SIMPLEBLOB, cipher), CALG_RSA_KEYX, wrapped);
}
