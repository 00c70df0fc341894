// Making, importing, exporting and copying symmetric keys and the secrets of key derivations.
import { input, NT, required } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_INVALID_HANDLE, STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import { encodeString, quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { readerOf } from '../blobs/fields.js';
import { equalBytes } from '../compare.js';
import { bigEndian32 } from '../kdf/blocks.js';
import { unwrapKey, wrapKey } from '../primitives/aes-modes.js';
import { HASHES } from '../primitives/hashes.js';
import type { HashAlgorithm } from '../primitives/types.js';
import { invalid } from '../status.js';
import { type CipherEntry, describeRange, inRange, type KdfEntry } from './algorithms.js';
import { checkFlags, checkObjectBuffer, nameArg } from './checks.js';
import { KEY, resolve, resolveProvider } from './objects.js';
import { decodeOpaqueBlob, encodeOpaqueBlob } from './opaque-blob.js';
import type { Provider } from './provider.js';
import { CipherKey, KdfKey } from './symmetric-key.js';

type SymmetricProvider = Provider<CipherEntry | KdfEntry>;
type SymmetricKey = CipherKey | KdfKey;

/** Key wrap works on halves of an AES block, and adds one. */
const WRAP_UNIT = 8;

function resolveSymmetric(state: CoreState, hAlgorithm: number): SymmetricProvider {
  return resolveProvider(state, hAlgorithm, 'hAlgorithm', ['cipher', 'kdf'], 'make symmetric keys');
}

function isCipher(provider: SymmetricProvider): provider is Provider<CipherEntry> {
  return provider.algorithm.kind === 'cipher';
}

function makeKey(provider: SymmetricProvider, secret: Uint8Array): SymmetricKey {
  const { name, keyBits } = provider.algorithm;
  if (!inRange(keyBits, 8 * secret.length)) {
    invalid(`the key has ${8 * secret.length} bits, and ${name} takes ${describeRange(keyBits)}`);
  }
  return isCipher(provider) ? new CipherKey(provider, secret) : new KdfKey(provider as Provider<KdfEntry>, secret);
}

/** The bytes of the AES key that wraps or unwraps, if the blob type is the one that needs it. */
function wrappingKey(state: CoreState, type: string, handle: number, name: string): Uint8Array | undefined {
  const wraps = type === c.BCRYPT_AES_WRAP_KEY_BLOB;
  if (handle === 0) return wraps ? invalid(`${name} must be the AES key that wraps the blob`) : undefined;
  const key = resolve(state, KEY, handle, name);
  if (!wraps) invalid(`${name} is only for ${c.BCRYPT_AES_WRAP_KEY_BLOB}`);
  const isAes = key.type === 'cipher' && key.provider.algorithm.name === c.BCRYPT_AES_ALGORITHM;
  return isAes ? key.secret : invalid(`${name} is not an AES key`);
}

function unknownBlobType({ algorithm }: SymmetricProvider, type: string): never {
  return fail(STATUS_NOT_SUPPORTED, `${algorithm.name} has no blob type ${quote(type)}`);
}

function readKeyData(blob: Uint8Array): Uint8Array {
  const reader = readerOf(blob);
  if (reader.dword() !== c.BCRYPT_KEY_DATA_BLOB_MAGIC || reader.dword() !== c.BCRYPT_KEY_DATA_BLOB_VERSION1) {
    invalid('the blob does not start with "KDBM" and version 1');
  }
  return reader.view(reader.dword());
}

/** What stands before the key in the blob of a finalised HKDF key, as Microsoft's go-crypto-winnative reads it. */
function hkdfPrefix({ name }: HashAlgorithm): Uint8Array {
  const text = encodeString(name, 'wide');
  return pack(bigEndian32(text.length), text);
}

function importKeyData(provider: SymmetricProvider, data: Uint8Array): SymmetricKey {
  for (const hash of provider.algorithm.name === c.BCRYPT_HKDF_ALGORITHM ? Object.values(HASHES) : []) {
    const prefix = hkdfPrefix(hash);
    if (!equalBytes(prefix, data.subarray(0, prefix.length))) continue;
    return Object.assign(makeKey(provider, data.subarray(prefix.length)), { hash, extracted: true });
  }
  return makeKey(provider, data);
}

function importWrapped(provider: SymmetricProvider, blob: Uint8Array, wrapper: Uint8Array): SymmetricKey {
  const longest = provider.algorithm.keyBits[1] / 8 + WRAP_UNIT;
  if (blob.length < 2 * WRAP_UNIT || blob.length > longest || blob.length % WRAP_UNIT > 0) {
    invalid(`${blob.length} bytes cannot be a wrapped key of ${provider.algorithm.name}`);
  }
  const secret = unwrapKey(wrapper, blob) ?? invalid('the blob was altered, or wrapped with another key');
  try {
    return makeKey(provider, secret);
  } finally {
    secret.fill(0);
  }
}

function importKey(provider: SymmetricProvider, type: string, blob: Uint8Array, wrapper?: Uint8Array): SymmetricKey {
  if (wrapper) return importWrapped(provider, blob, wrapper);
  if (type === c.BCRYPT_KEY_DATA_BLOB) return importKeyData(provider, readKeyData(blob));
  if (type === c.BCRYPT_OPAQUE_KEY_BLOB && isCipher(provider)) return decodeOpaqueBlob(provider, blob);
  return unknownBlobType(provider, type);
}

/** A symmetric key as a blob. */
export function exportSymmetricKey(state: CoreState, key: SymmetricKey, hExportKey: number, type: string): Uint8Array {
  const wrapper = wrappingKey(state, type, hExportKey, 'hExportKey');
  const { secret } = key;
  const hash = key.type === 'kdf' ? key.hash : undefined;
  if (key.type === 'kdf' && hash && (wrapper || !key.extracted)) {
    fail(
      STATUS_NOT_SUPPORTED,
      `an HKDF key that has a hash is exported once finalised, as a ${c.BCRYPT_KEY_DATA_BLOB}`,
    );
  }
  if (wrapper) {
    if (secret.length === 0 || secret.length % WRAP_UNIT > 0) invalid('key wrap needs a key of a multiple of 8 bytes');
    return wrapKey(wrapper, secret);
  }
  if (type === c.BCRYPT_KEY_DATA_BLOB) {
    const prefix = hash ? hkdfPrefix(hash) : new Uint8Array(0);
    return pack(
      c.BCRYPT_KEY_DATA_BLOB_MAGIC,
      c.BCRYPT_KEY_DATA_BLOB_VERSION1,
      prefix.length + secret.length,
      prefix,
      secret,
    );
  }
  if (type === c.BCRYPT_OPAQUE_KEY_BLOB && key.type === 'cipher') return encodeOpaqueBlob(key);
  return unknownBlobType(key.provider, type);
}

/** Makes a symmetric key, or the secret of a key derivation, from bytes. */
export function BCryptGenerateSymmetricKey(
  state: CoreState,
  hAlgorithm: number,
  phKey: Out | null,
  pbKeyObject: Uint8Array | null,
  cbKeyObject: number,
  pbSecret: Uint8Array | null,
  cbSecret: number,
  dwFlags: number,
): void {
  const provider = resolveSymmetric(state, hAlgorithm);
  const result = required(NT, phKey, 'phKey');
  const fipsChecks = provider.settings.mode === 'xts' ? c.BCRYPT_ENABLE_INCOMPATIBLE_FIPS_CHECKS : 0;
  checkFlags(dwFlags, c.BCRYPT_EXTENDED_KEYSIZE | fipsChecks);
  checkObjectBuffer(provider.algorithm, pbKeyObject, cbKeyObject);
  const secret = input(NT, pbSecret, cbSecret, 'pbSecret');
  // Seen on Windows with AES: a secret beyond the longest key is cut, not refused.
  const used = isCipher(provider) ? secret.subarray(0, provider.algorithm.keyBits[1] / 8) : secret;
  if (dwFlags & fipsChecks) {
    const half = used.length / 2;
    if (equalBytes(used.subarray(0, half), used.subarray(half))) invalid('FIPS 140 forbids an XTS key of equal halves');
  }
  result.value = state.handles.add(KEY, makeKey(provider, used));
}

/** Makes a symmetric key from a blob. */
export function BCryptImportKey(
  state: CoreState,
  hAlgorithm: number,
  hImportKey: number,
  pszBlobType: string | null,
  phKey: Out | null,
  pbKeyObject: Uint8Array | null,
  cbKeyObject: number,
  pbInput: Uint8Array | null,
  _cbInput: number,
  dwFlags: number,
): void {
  const provider = resolveSymmetric(state, hAlgorithm);
  const type = nameArg(pszBlobType, 'pszBlobType');
  const wrapper = wrappingKey(state, type, hImportKey, 'hImportKey');
  const result = required(NT, phKey, 'phKey');
  checkFlags(dwFlags, c.BCRYPT_EXTENDED_KEYSIZE);
  checkObjectBuffer(provider.algorithm, pbKeyObject, cbKeyObject);
  result.value = state.handles.add(KEY, importKey(provider, type, required(NT, pbInput, 'pbInput'), wrapper));
}

/** Copies a symmetric key with its mode and its place in the chain or stream. */
export function BCryptDuplicateKey(
  state: CoreState,
  hKey: number,
  phNewKey: Out | null,
  pbKeyObject: Uint8Array | null,
  cbKeyObject: number,
  dwFlags: number,
): void {
  const key = resolve(state, KEY, hKey, 'hKey');
  if (key.type === 'pair') fail(STATUS_INVALID_HANDLE, 'only a symmetric key can be duplicated');
  const result = required(NT, phNewKey, 'phNewKey');
  checkFlags(dwFlags);
  checkObjectBuffer(key.provider.algorithm, pbKeyObject, cbKeyObject);
  result.value = state.handles.add(KEY, key.clone());
}
