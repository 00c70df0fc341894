// Between the provider's blob types and the core's keys. Policy is not checked here.

import type { PairEntry } from '../cng/bcrypt/algorithms.js';
import { BCryptImportKey } from '../cng/bcrypt/index.js';
import { KEY, type KeyObject, type KeyPair } from '../cng/bcrypt/objects.js';
import { exportKeyPair, importKeyPair } from '../cng/bcrypt/pair-blobs.js';
import { Provider } from '../cng/bcrypt/provider.js';
import { exportSymmetricKey } from '../cng/bcrypt/symmetric-keys.js';
import { type AsymmetricKey, type CngBlob, decodeCngBlob, isCngBlob } from '../cng/blobs/index.js';
import { CURVES, type Curve } from '../cng/keys/ec.js';
import { decodeLegacyBlob } from '../cng/legacy-blobs/index.js';
import { consuming } from '../formats/consuming.js';
import { unnamedCurve } from '../formats/keyfiles/blob-curve.js';
import { asBuffer, ByteReader, pack } from '../win32/bytes.js';
import { PRIVATEKEYBLOB } from '../win32/constants/capi.js';
import * as b from '../win32/constants/cng.js';
import { NTE_BAD_DATA, NTE_INVALID_PARAMETER, NTE_NOT_SUPPORTED } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import { decodeText, encodeString, quote, untilNul } from '../win32/text.js';
import { offerOf } from './algorithms.js';
import { lend, newKey, withNteCodes } from './bcrypt.js';

const HEADER_SIZE = 16;
const PAIR_TYPE = /^(?:RSA|RSAFULL|DSA|DH|ECC|ECCFULL|(?:V2)?CAPI(?:DSA|DH)?)?(?:PUBLIC|PRIVATE)BLOB$/;

/** Whether a blob type holds a secret. */
export const isSecretType = (type: string): boolean => !type.includes('PUBLIC');

/** Refuses a blob type that the provider lacks. */
function unknownType(type: string): never {
  return fail(NTE_NOT_SUPPORTED, `the provider has no blob type ${quote(type)} for this key`);
}

/** The name of a key's algorithm. A curve has one of its own only if it is one of the first three and not `generic`. */
export function algorithmName(key: AsymmetricKey, generic = false): string {
  const isNamed = 'curve' in key && !generic && Object.values(CURVES).includes(key.curve);
  return key.kind.toUpperCase() + (isNamed ? `_P${key.bits}` : '');
}

function providerFor(key: AsymmetricKey, generic?: boolean): Provider<PairEntry> {
  const provider = new Provider(offerOf(algorithmName(key, generic)).algorithm as PairEntry, 0);
  if ('curve' in key) provider.curve = key.curve;
  return provider;
}

/** The core's pair over numbers, which it then owns. */
export function pairOf(key: AsymmetricKey): KeyPair {
  const provider = providerFor(key);
  return { type: 'pair', provider, bits: key.bits, curve: provider.curve, key };
}

/** Seen on Windows: unlike bcrypt.dll, the provider refuses an RSA blob that goes on after its numbers. */
function checkRsaLength(blob: Uint8Array): void {
  const reader = new ByteReader(blob, NTE_BAD_DATA);
  const [magic, , e, n, p, q] = Array.from({ length: 6 }, () => reader.dword());
  const secrets = { [b.BCRYPT_RSAPRIVATE_MAGIC]: p + q, [b.BCRYPT_RSAFULLPRIVATE_MAGIC]: 3 * p + 2 * q + n };
  const stated = e + n + (secrets[magic as keyof typeof secrets] ?? 0);
  if (stated !== reader.remaining)
    fail(NTE_BAD_DATA, `the header promises ${stated} bytes of numbers, and ${reader.remaining} follow it`);
}

/** Seen on Windows for RSA: a wrong magic number is a bad parameter, and sizes that do not add up are bad data. */
function decodePair(blob: Uint8Array, curve: Curve | undefined): CngBlob {
  if (!isCngBlob(blob)) fail(NTE_INVALID_PARAMETER, 'the blob does not start with the magic number of a key');
  if (asBuffer(blob).toString('latin1', 0, 3) === 'RSA') checkRsaLength(blob);
  return withNteCodes(() => decodeCngBlob(blob, curve ?? unnamedCurve(blob)), NTE_BAD_DATA);
}

function readPair(type: string, blob: Uint8Array, curve: Curve | undefined, validate: boolean): KeyPair {
  // The blob alone names the algorithm, which bcrypt.dll must be told beforehand.
  const { key, layout } = type.includes('CAPI')
    ? { ...decodeLegacyBlob(blob), layout: 'named' }
    : decodePair(blob, curve);
  key.wipe();
  return importKeyPair(providerFor(key, layout !== 'named'), type, blob, validate);
}

/** An `NCRYPT_KEY_BLOB_HEADER`, the algorithm's name, and bcrypt.dll's `KeyDataBlob`. */
function readCipherKey(blob: Uint8Array): KeyObject {
  const reader = new ByteReader(blob, NTE_BAD_DATA);
  const [size, magic, nameSize, dataSize] = Array.from({ length: 4 }, () => reader.dword());
  if (size !== HEADER_SIZE || magic !== c.NCRYPT_CIPHER_KEY_BLOB_MAGIC) {
    fail(NTE_INVALID_PARAMETER, 'the blob does not start with the header of a CipherKeyBlob');
  }
  const { algorithm } = offerOf(
    untilNul(decodeText(reader.view(nameSize).subarray(0, c.NCRYPT_MAX_ALG_ID_LENGTH), 'wide')),
  );
  const data = reader.view(dataSize);
  return newKey(algorithm, (bcrypt, hAlgorithm, phKey) =>
    BCryptImportKey(bcrypt, hAlgorithm, 0, b.BCRYPT_KEY_DATA_BLOB, phKey, null, 0, data, data.length, 0),
  );
}

/** The key in a blob. `curve` settles which one a blob with a generic magic number is on. */
export function readBlob(type: string, blob: Uint8Array, validate: boolean, curve?: Curve): KeyObject {
  if (type === c.NCRYPT_CIPHER_KEY_BLOB) return readCipherKey(blob);
  return PAIR_TYPE.test(type) ? withNteCodes(() => readPair(type, blob, curve, validate)) : unknownType(type);
}

/** A key as a blob. */
export function writeBlob(key: KeyObject, type: string): Uint8Array {
  if (key.type === 'pair') return withNteCodes(() => exportKeyPair(key, type));
  if (type !== c.NCRYPT_CIPHER_KEY_BLOB) unknownType(type);
  const name = encodeString(key.provider.algorithm.name, 'wide');
  const data = lend(KEY, key, (bcrypt) => exportSymmetricKey(bcrypt, key, 0, b.BCRYPT_KEY_DATA_BLOB));
  return consuming(data, () => pack(HEADER_SIZE, c.NCRYPT_CIPHER_KEY_BLOB_MAGIC, name.length, data.length, name, data));
}

/** The blob that a key is stored as. Only CryptoAPI's has room for the q of a Diffie-Hellman key. */
export function storedBlob(key: KeyObject): Uint8Array {
  if (key.type !== 'pair') return writeBlob(key, c.NCRYPT_CIPHER_KEY_BLOB);
  if (key.key?.kind === 'dh' && key.key.group.q) return writeBlob(key, b.LEGACY_DH_PRIVATE_BLOB);
  return writeBlob(key, key.key?.kind === 'rsa' ? b.BCRYPT_RSAFULLPRIVATE_BLOB : b.BCRYPT_PRIVATE_KEY_BLOB);
}

/** The type of such a blob. */
export function storedType([first]: Uint8Array): string {
  if (first === HEADER_SIZE) return c.NCRYPT_CIPHER_KEY_BLOB;
  return first === PRIVATEKEYBLOB ? b.LEGACY_DH_PRIVATE_BLOB : b.BCRYPT_PRIVATE_KEY_BLOB;
}

/** The key in such a blob. It is not validated, since it may have come with `NCRYPT_NO_KEY_VALIDATION`. */
export const readStoredBlob = (blob: Uint8Array): KeyObject => readBlob(storedType(blob), blob, false);
