// Getting keys into and out of the emulator, as Windows' key storage provider does for CngKey.

import { decodeCngBlob, encodeCngBlob } from '../../cng/blobs/index.js';
import { CURVES, findCurve } from '../../cng/keys/ec.js';
import { RSA_BITS, RsaKey } from '../../cng/keys/rsa.js';
import { decodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import type { Emulator } from '../../emulator.js';
import { consuming } from '../../formats/consuming.js';
import { unnamedCurve } from '../../formats/keyfiles/blob-curve.js';
import { convertKey, KeyFileError } from '../../formats/keyfiles/index.js';
import { algorithmName } from '../../ncrypt/blobs.js';
import { out } from '../../win32/buffers.js';
import * as c from '../../win32/constants/cng.js';
import { NTE_BAD_DATA, NTE_INVALID_PARAMETER, NTE_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { encodeString, quote } from '../../win32/text.js';
import { check, open, produce, SafeKey, withAlgorithm } from './bcrypt.js';
import { CngAlgorithmGroup, CngKeyBlobFormat } from './enums.js';
import { refuse, translating } from './exceptions.js';

/** A key in the emulator, and what it is. */
export interface LiveKey {
  readonly safe: SafeKey;
  readonly algorithm: string;
}

const DEFAULT_BITS: Readonly<Record<string, number>> = { RSA: 2048, DSA: 1024, DH: 2048 };
const FIXED_CURVE = /^(?:ECDSA|ECDH)_P(256|384|521)$/;
const LEGACY_FORMAT = /^(?:V2)?CAPI/;

/** Refuses a size that RSA keys do not come in. The storage provider has more sizes than `BCryptGenerateKeyPair`. */
export function checkedRsaSize(bits: number): number {
  const fits = bits >= RSA_BITS.min && bits <= RSA_BITS.max && bits % 8 === 0;
  return fits ? bits : refuse(NTE_INVALID_PARAMETER, `RSA has 384 to 16384 bits in steps of 8, not ${bits}`);
}

/** Whether a format holds the private half. */
export function isPrivateFormat(format: string): boolean {
  return format.includes('PRIVATE');
}

/** Runs work of the key file readers, and turns their errors into `CryptographicException`s. */
export function usingKeyFiles<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof KeyFileError) refuse(NTE_BAD_DATA, error.message);
    throw error;
  }
}

/** Imports a blob. The algorithm is the one that the blob itself names. */
export function importKey(emulator: Emulator, blob: Uint8Array, format: string): LiveKey {
  if (format === CngKeyBlobFormat.Pkcs8PrivateBlob) {
    const converted = usingKeyFiles(() => convertKey(blob, 'cng'));
    return consuming(converted, () => importKey(emulator, converted, c.BCRYPT_PRIVATE_KEY_BLOB));
  }
  const { key } = translating(() =>
    LEGACY_FORMAT.test(format) ? decodeLegacyBlob(blob) : decodeCngBlob(blob, unnamedCurve(blob)),
  );
  key.wipe();
  const algorithm = algorithmName(key);
  const handle = withAlgorithm(emulator, algorithm, (provider) => {
    if ('curve' in key && !FIXED_CURVE.test(algorithm)) {
      const name = encodeString(key.curve.name, 'wide');
      check(emulator, emulator.BCryptSetProperty(provider, c.BCRYPT_ECC_CURVE_NAME, name, name.length, 0));
    }
    return open(emulator, (result) =>
      emulator.BCryptImportKeyPair(provider, null, format, result, blob, blob.length, 0),
    );
  });
  return { algorithm, safe: SafeKey.own(emulator, handle, 'CngKey') };
}

/** Exports a key, whatever its policy. */
export function exportKey(safe: SafeKey, format: string): Buffer {
  if (format === CngKeyBlobFormat.Pkcs8PrivateBlob) {
    return consuming(exportKey(safe, c.BCRYPT_PRIVATE_KEY_BLOB), (blob) =>
      usingKeyFiles(() => convertKey(blob, 'der')),
    );
  }
  const { emulator, handle } = safe;
  const room = out();
  check(emulator, emulator.BCryptExportKey(handle, null, format, null, 0, room, 0));
  return produce(emulator, room.value, (output, size) =>
    emulator.BCryptExportKey(handle, null, format, output, output.length, size, 0),
  );
}

/** Generates a key of plain ECDSA or ECDH on a named curve. */
export function generateOnCurve(
  emulator: Emulator,
  algorithm: string,
  curveName: string,
  length: number | undefined,
  properties: ReadonlyMap<string, Uint8Array>,
): LiveKey {
  const curve = findCurve(curveName) ?? refuse(NTE_NOT_SUPPORTED, `the emulator has no curve ${quote(curveName)}`);
  const isPlain = algorithm === CngAlgorithmGroup.ECDsa || algorithm === CngAlgorithmGroup.ECDiffieHellman;
  if (!isPlain) refuse(NTE_NOT_SUPPORTED, `${quote(algorithm)} takes no curve name`);
  if (curve.bits in CURVES) return generateKey(emulator, `${algorithm}_P${curve.bits}`, length, properties);
  const withCurve = new Map([[c.BCRYPT_ECC_CURVE_NAME, encodeString(curve.name, 'wide')], ...properties]);
  return generateKey(emulator, algorithm, 0, withCurve);
}

function generateOddRsa(emulator: Emulator, bits: number): LiveKey {
  const key = RsaKey.generate(checkedRsaSize(bits));
  const blob = encodeCngBlob(key, 'private', 'full');
  key.wipe();
  return consuming(blob, () => importKey(emulator, blob, c.BCRYPT_RSAFULLPRIVATE_BLOB));
}

/** Generates a key. `properties` are set before it is finalised. */
export function generateKey(
  emulator: Emulator,
  algorithm: string,
  length: number | undefined,
  properties: ReadonlyMap<string, Uint8Array> = new Map(),
): LiveKey {
  const usual = Object.hasOwn(DEFAULT_BITS, algorithm) ? DEFAULT_BITS[algorithm] : FIXED_CURVE.exec(algorithm)?.[1];
  if (!usual && !properties.has(c.BCRYPT_ECC_CURVE_NAME))
    refuse(NTE_NOT_SUPPORTED, `${quote(algorithm)} is not RSA, DSA, DH, or ECDSA or ECDH with a curve`);
  const bits = length ?? Number(usual);
  if (algorithm === c.BCRYPT_RSA_ALGORITHM && (bits < 512 || bits % 64 > 0)) return generateOddRsa(emulator, bits);
  const handle = withAlgorithm(emulator, algorithm, (provider) =>
    open(emulator, (result) => emulator.BCryptGenerateKeyPair(provider, result, bits, 0)),
  );
  const safe = SafeKey.own(emulator, handle, 'CngKey');
  try {
    for (const [name, value] of properties)
      check(emulator, emulator.BCryptSetProperty(handle, name, value, value.length, 0));
    check(emulator, emulator.BCryptFinalizeKeyPair(handle, 0));
  } catch (error) {
    safe.dispose();
    throw error;
  }
  return { algorithm, safe };
}
