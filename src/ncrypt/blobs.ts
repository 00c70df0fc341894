// Between the provider's blob types and the core's keys. Policy is not checked here.
import type { PairEntry } from '../cng/bcrypt/algorithms.js';
import { BCryptImportKey } from '../cng/bcrypt/index.js';
import type { KeyObject, KeyPair } from '../cng/bcrypt/objects.js';
import { exportKeyPair, importKeyPair } from '../cng/bcrypt/pair-blobs.js';
import { Provider } from '../cng/bcrypt/provider.js';
import { type AsymmetricKey, decodeCngBlob, isCngBlob } from '../cng/blobs/index.js';
import { CURVES, type Curve } from '../cng/keys/ec.js';
import { decodeLegacyBlob } from '../cng/legacy-blobs/index.js';
import { unnamedCurve } from '../formats/keyfiles/blob-curve.js';
import { asBuffer, ByteReader, pack } from '../win32/bytes.js';
import * as b from '../win32/constants/cng.js';
import { NTE_BAD_DATA, NTE_INVALID_PARAMETER, NTE_NOT_SUPPORTED } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail } from '../win32/failure.js';
import { decodeText, encodeString, quote, untilNul } from '../win32/text.js';
import { offerOf } from './algorithms.js';
import { newKey, withNteCodes } from './bcrypt.js';

const HEADER_SIZE = 16;
const PAIR_TYPE = /^(?:RSA|RSAFULL|DSA|DH|ECC|ECCFULL|(?:V2)?CAPI(?:DSA|DH)?)?(?:PUBLIC|PRIVATE)BLOB$/;

/** Whether a blob type holds a secret. */
export const isSecretType = (type: string): boolean => !type.includes('PUBLIC');

/** Whether a name is that of a blob type that `readBlob` takes. */
export const isBlobType = (name: string): boolean => PAIR_TYPE.test(name) || name === c.NCRYPT_CIPHER_KEY_BLOB;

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

function readPair(type: string, blob: Uint8Array, curve: Curve | undefined, validate: boolean): KeyPair {
  const isLegacy = type.includes('CAPI');
  if (!isLegacy && !isCngBlob(blob))
    fail(NTE_INVALID_PARAMETER, 'the blob does not start with the magic number of a key');
  if (asBuffer(blob).toString('latin1', 0, 3) === 'RSA') checkRsaLength(blob);
  // The blob alone names the algorithm, which bcrypt.dll must be told beforehand.
  const { key, layout } = isLegacy
    ? { ...decodeLegacyBlob(blob), layout: 'named' }
    : decodeCngBlob(blob, curve ?? unnamedCurve(blob));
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
export function readBlob(type: string, blob: Uint8Array, curve?: Curve, validate = true): KeyObject {
  if (type === c.NCRYPT_CIPHER_KEY_BLOB) return readCipherKey(blob);
  return PAIR_TYPE.test(type) ? withNteCodes(() => readPair(type, blob, curve, validate)) : unknownType(type);
}

/** A key as a blob. */
export function writeBlob(key: KeyObject, type: string): Uint8Array {
  if (key.type === 'pair') return withNteCodes(() => exportKeyPair(key, type));
  if (type !== c.NCRYPT_CIPHER_KEY_BLOB) unknownType(type);
  const name = encodeString(key.provider.algorithm.name, 'wide');
  const header = pack(b.BCRYPT_KEY_DATA_BLOB_MAGIC, b.BCRYPT_KEY_DATA_BLOB_VERSION1, key.secret.length);
  const dataSize = header.length + key.secret.length;
  return pack(HEADER_SIZE, c.NCRYPT_CIPHER_KEY_BLOB_MAGIC, name.length, dataSize, name, header, key.secret);
}

/** The blob that a key is stored as. */
export function storedBlob(key: KeyObject): Uint8Array {
  if (key.type !== 'pair') return writeBlob(key, c.NCRYPT_CIPHER_KEY_BLOB);
  return writeBlob(key, key.key?.kind === 'rsa' ? b.BCRYPT_RSAFULLPRIVATE_BLOB : b.BCRYPT_PRIVATE_KEY_BLOB);
}

/** The key in such a blob. */
export function readStoredBlob(blob: Uint8Array): KeyObject {
  return readBlob(isCngBlob(blob) ? b.BCRYPT_PRIVATE_KEY_BLOB : c.NCRYPT_CIPHER_KEY_BLOB, blob);
}
