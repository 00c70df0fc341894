// Windows' key blobs as files: CryptoAPI's, CNG's, and the strong-name keys of .NET.
import { type AsymmetricKey, decodeCngBlob, encodeCngBlob, isCngBlob } from '../../cng/blobs/index.js';
import { equalBytes } from '../../cng/compare.js';
import { EcKey } from '../../cng/keys/ec.js';
import { BLOB_HEADER_SIZE, blobHeader, readBlobHeader } from '../../cng/legacy-blobs/header.js';
import { decodeLegacyBlob, encodeLegacyBlob, type LegacyKey } from '../../cng/legacy-blobs/index.js';
import { RSA_MAGIC } from '../../cng/legacy-blobs/rsa.js';
import { bitLength, bytesFor } from '../../cng/numbers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { asBuffer, ByteReader, pack, reversed } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { BCRYPT_KEY_DATA_BLOB_MAGIC, BCRYPT_KEY_DATA_BLOB_VERSION1 } from '../../win32/constants/cng.js';
import { NTE_BAD_DATA } from '../../win32/constants/errors.js';
import { nodeCrypto } from '../../win32/node.js';
import { unnamedCurve } from './blob-curve.js';
import { damaged, refuse } from './errors.js';
import type { FoundKey, KeySpec } from './model.js';

const BLOB_TYPES: readonly number[] = [c.SIMPLEBLOB, c.PUBLICKEYBLOB, c.PRIVATEKEYBLOB, c.PLAINTEXTKEYBLOB];
const STRONG_NAME_HEADER_SIZE = 12;
const RSA_HEADER_SIZE = 20;
/** What stands for .NET's own key in the core assemblies (ECMA-335, II.6.2.1.3). */
const ECMA_KEY = pack(0, 0, 4, 0);
const DSS_ORDER_BITS = 160;

/** Both kinds of symmetric blob have 8 bytes of header, the key's length, and the key. */
function symmetricKey(blob: Uint8Array): FoundKey['material'] {
  const reader = new ByteReader(blob, NTE_BAD_DATA);
  reader.view(BLOB_HEADER_SIZE);
  const key = reader.view(reader.dword());
  return key.length > 0 ? nodeCrypto().createSecretKey(key) : damaged('it is empty');
}

/** Whether bytes start with a `BLOBHEADER`. */
export function isCapiBlob([type, version, low, high]: Uint8Array): boolean {
  return BLOB_TYPES.includes(type) && (version === 2 || version === 3) && low === 0 && high === 0;
}

/** An RSA private blob that ends inside d, its last number, gets zeros for the rest; d is then computed anew. */
function withExponent(blob: Uint8Array): Uint8Array {
  if (blob.length < RSA_HEADER_SIZE || asBuffer(blob).readUInt32LE(BLOB_HEADER_SIZE) !== RSA_MAGIC.private) return blob;
  const bits = asBuffer(blob).readUInt32LE(BLOB_HEADER_SIZE + 4);
  const digits = blob.length - (RSA_HEADER_SIZE + bytesFor(bits) + 5 * bytesFor(bits / 2));
  return digits >= 0 && digits < bytesFor(bits / 2) ? pack(blob, new Uint8Array(bytesFor(bits) - digits)) : blob;
}

/** Reads what `CryptExportKey` wrote. */
export function readCapiBlob(blob: Uint8Array): FoundKey {
  const { type, algId } = readBlobHeader(new ByteReader(blob, NTE_BAD_DATA));
  if (type === c.PLAINTEXTKEYBLOB) return { material: symmetricKey(blob), structure: 'PLAINTEXTKEYBLOB', algId };
  if (type === c.SIMPLEBLOB) {
    refuse(
      'ERR_KEY_UNSUPPORTED',
      'the input is a SIMPLEBLOB, a session key encrypted to an RSA key; open it with CryptImportKey and that key',
    );
  }
  const { key } = decodeLegacyBlob(withExponent(blob));
  const signs = algId === c.CALG_RSA_SIGN || key.kind === 'dsa';
  return {
    material: key,
    structure: key.isPrivate ? 'PRIVATEKEYBLOB' : 'PUBLICKEYBLOB',
    algId,
    keySpec: signs ? 'signature' : 'exchange',
  };
}

/** The blob for `CryptImportKey`. Version 3 is used where version 2 has no room for q, or would lose p and g. */
export function writeCapiBlob(key: LegacyKey, keySpec: KeySpec | undefined): Uint8Array {
  const half = key.isPrivate ? 'private' : 'public';
  if (key.kind === 'rsa')
    return encodeLegacyBlob(key, keySpec === 'signature' ? c.CALG_RSA_SIGN : c.CALG_RSA_KEYX, half);
  const { q } = key.group;
  if (key.kind === 'dh') return encodeLegacyBlob(key, c.CALG_DH_SF, half, key.isPrivate && !q ? 2 : 3);
  return encodeLegacyBlob(key, c.CALG_DSS_SIGN, half, q && bitLength(q) > DSS_ORDER_BITS ? 3 : 2);
}

/** A PLAINTEXTKEYBLOB, or without an `ALG_ID` CNG's KeyDataBlob. The key's bytes are wiped. */
export function writeSymmetricBlob(key: Uint8Array, algId?: number): Uint8Array {
  const header =
    algId === undefined
      ? pack(BCRYPT_KEY_DATA_BLOB_MAGIC, BCRYPT_KEY_DATA_BLOB_VERSION1)
      : blobHeader(c.PLAINTEXTKEYBLOB, algId);
  const blob = pack(header, key.length, key);
  key.fill(0);
  return blob;
}

const isKeyDataBlob = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && asBuffer(bytes).readUInt32LE() === BCRYPT_KEY_DATA_BLOB_MAGIC;

/** Whether bytes start with one of CNG's magic numbers. */
export function isCngKey(bytes: Uint8Array): boolean {
  return isKeyDataBlob(bytes) || isCngBlob(bytes);
}

/** Reads what `BCryptExportKey` wrote. */
export function readCngKey(blob: Uint8Array): FoundKey {
  const structure = `CNG blob ${asBuffer(blob).toString('latin1', 0, 4)}`;
  if (isKeyDataBlob(blob)) return { material: symmetricKey(blob), structure };
  const { key } = decodeCngBlob(blob, unnamedCurve(blob));
  return {
    material: key,
    structure,
    keySpec: key.kind === 'ecdh' ? 'exchange' : key.kind === 'ecdsa' ? 'signature' : undefined,
  };
}

/** The blob for `BCryptImportKeyPair`. A private RSA key gets the full form, which keeps every number as it is. */
export function writeCngKey(key: AsymmetricKey, keySpec: KeySpec | undefined): Uint8Array {
  const half = key.isPrivate ? 'private' : 'public';
  if (!('curve' in key)) return encodeCngBlob(key, half, key.kind === 'rsa' ? 'full' : 'named');
  const { curve, x, y, d } = key;
  if (curve.prime) return encodeCngBlob(new EcKey(keySpec === 'exchange' ? 'ecdh' : 'ecdsa', curve, x, y, d), half);
  const blob = encodeCngBlob(key, half);
  // Windows needs the private number clamped (RFC 7748, 5), which leaves it the same key.
  if (d) blob.set([d[0] & 0xf8, ...d.subarray(1, -1), (d[d.length - 1] & 0x7f) | 0x40], blob.length - d.length);
  return blob;
}

/** Whether bytes are the public key of a strong name: two `ALG_ID`s and a length, then a PUBLICKEYBLOB. */
export function isStrongNameKey(bytes: Uint8Array): boolean {
  if (equalBytes(bytes, ECMA_KEY)) return true;
  return bytes[STRONG_NAME_HEADER_SIZE] === c.PUBLICKEYBLOB && isCapiBlob(bytes.subarray(STRONG_NAME_HEADER_SIZE));
}

/** What .NET calls the strong name with this public key: the end of its SHA-1, backwards. */
export function publicKeyToken(publicKey: Uint8Array): string {
  return asBuffer(reversed(HASHES.SHA1.digest(publicKey).subarray(-8))).toString('hex');
}

/** Reads what `sn -p` wrote. (A key pair from `sn -k` is a plain PRIVATEKEYBLOB.) */
export function readStrongNameKey(bytes: Uint8Array): FoundKey {
  if (equalBytes(bytes, ECMA_KEY)) {
    refuse(
      'ERR_KEY_UNSUPPORTED',
      `the input is the ECMA standard public key, a placeholder with no numbers; its public key token is ${publicKeyToken(bytes)}`,
    );
  }
  const reader = new ByteReader(bytes, NTE_BAD_DATA);
  reader.view(STRONG_NAME_HEADER_SIZE - 4);
  const found = readCapiBlob(reader.view(reader.dword()));
  return {
    ...found,
    structure: 'strong-name public key',
    strongName: bytes.subarray(0, bytes.length - reader.remaining),
  };
}

/** A .snk file of an RSA key: a signature key pair, or the public key with SHA-1 as its hash. */
export function writeStrongNameKey(key: LegacyKey): Uint8Array {
  const blob = writeCapiBlob(key, 'signature');
  return key.isPrivate ? blob : pack(c.CALG_RSA_SIGN, c.CALG_SHA1, blob.length, blob);
}
