// Importing and exporting keys.

import { findCurve } from '../cng/keys/ec.js';
import type { CspState } from '../csp/state.js';
import { Der } from '../formats/asn1/der.js';
import { consuming } from '../formats/consuming.js';
import { Unlocker, WINDOWS_RULES } from '../formats/pkcs8/passwords.js';
import {
  decryptPkcs8,
  encryptPkcs8,
  isEncryptedPkcs8,
  MAX_SALT_SIZE,
  type Protection,
  SCHEMES,
  WINDOWS_ITERATIONS,
} from '../formats/pkcs8/pbe.js';
import { attempt } from '../store/key-store.js';
import { deliver, NCRYPT, required } from '../win32/buffers.js';
import { ByteReader } from '../win32/bytes.js';
import { complete } from '../win32/complete.js';
import { AT_SIGNATURE, CALG_RSA_SIGN } from '../win32/constants/capi.js';
import {
  ERROR_INVALID_PASSWORD,
  NTE_BAD_DATA,
  NTE_INVALID_PARAMETER,
  NTE_NO_KEY,
  NTE_NOT_SUPPORTED,
} from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { Failure, fail } from '../win32/failure.js';
import { decodeText, quote, untilNul } from '../win32/text.js';
import type { Charset, Out } from '../win32/types.js';
import { isSecretType, readBlob, writeBlob } from './blobs.js';
import { checkFlags, keyOf, NCRYPT_KEY, nameOf, notNull, providerOf } from './handles.js';
import { StorageKey, wipeObject } from './key.js';
import { FINALIZE_FLAGS, finalize, freePlace, LASTING_POLICY, PLACE_FLAGS } from './life.js';
import { keyOfPkcs8, pkcs8OfKey } from './pkcs8.js';

const MAX_ITERATIONS = 600_000;

interface BufferList {
  readonly pBuffers: readonly { readonly BufferType: number; readonly pvBuffer: Uint8Array | string | null }[];
}

/** The buffers of an `NCryptBufferDesc`. One that holds text may be given as a string. */
class Parameters {
  readonly #buffers: BufferList['pBuffers'];

  constructor(private readonly list: object | null) {
    this.#buffers = complete<BufferList>('BCryptBufferDesc', list, {}, NCRYPT).pBuffers;
  }

  has(type: number): boolean {
    return this.#buffers.some(({ BufferType }) => BufferType === type);
  }

  bytes(type: number): Uint8Array | undefined {
    return (this.#buffers.find(({ BufferType }) => BufferType === type)?.pvBuffer as Uint8Array | null) ?? undefined;
  }

  text(type: number, charset: Charset = 'wide'): string | undefined {
    const index = this.#buffers.findIndex(({ BufferType }) => BufferType === type);
    const [given, bytes] = [(this.list as BufferList | null)?.pBuffers?.[index]?.pvBuffer, this.bytes(type)];
    return bytes && untilNul(typeof given === 'string' ? given : decodeText(bytes, charset));
  }
}

function checkNoWrapper(state: CspState, handle: number, name: string): void {
  if (handle === 0) return;
  keyOf(state, handle, name);
  fail(NTE_NOT_SUPPORTED, `no blob type is wrapped by another key here: ${name} must be null`);
}

function readPkcs8Key(info: Der, password: string | undefined): StorageKey {
  if (!isEncryptedPkcs8(info)) return keyOfPkcs8(info);
  const opened = attempt(() => decryptPkcs8(info, new Unlocker(password, WINDOWS_RULES)).content);
  if (!(opened instanceof Failure)) return consuming(opened.raw, () => keyOfPkcs8(opened));
  // crypt32's code for it is no HRESULT.
  throw opened.code === ERROR_INVALID_PASSWORD ? new Failure(NTE_BAD_DATA, opened.message) : opened;
}

function readKey(type: string, blob: Uint8Array, parameters: Parameters, flags: number): StorageKey {
  if (type === c.NCRYPT_PKCS8_PRIVATE_KEY_BLOB)
    return readPkcs8Key(Der.parse(blob), parameters.text(c.NCRYPTBUFFER_PKCS_SECRET));
  const name = parameters.text(c.NCRYPTBUFFER_ECC_CURVE_NAME);
  const curve =
    name === undefined
      ? name
      : (findCurve(name) ?? fail(NTE_NOT_SUPPORTED, `the emulator has no curve ${quote(name.slice(0, 64))}`));
  const object = readBlob(type, blob, !(flags & c.NCRYPT_NO_KEY_VALIDATION), curve);
  const signs = object.type === 'pair' && object.legacy?.algId === CALG_RSA_SIGN;
  return Object.assign(new StorageKey(object), { keySpec: signs ? AT_SIGNATURE : 0 });
}

/** Makes a key from a blob. A public key is never stored. */
export function NCryptImportKey(
  state: CspState,
  hProvider: number,
  hImportKey: number,
  pszBlobType: string | null,
  pParameterList: object | null,
  phKey: Out | null,
  pbData: Uint8Array | null,
  _cbData: number,
  dwFlags: number,
): void {
  providerOf(state, hProvider);
  checkNoWrapper(state, hImportKey, 'hImportKey');
  const result = required(NCRYPT, phKey, 'phKey');
  checkFlags(dwFlags, PLACE_FLAGS | FINALIZE_FLAGS | c.NCRYPT_DO_NOT_FINALIZE_FLAG);
  const parameters = new Parameters(pParameterList);
  const key = readKey(nameOf(pszBlobType, 'pszBlobType'), notNull(pbData, 'pbData'), parameters, dwFlags);
  try {
    const name = key.isSecret ? parameters.text(c.NCRYPTBUFFER_PKCS_KEY_NAME) : undefined;
    const home = name === undefined ? name : freePlace(state.keyStore, name, dwFlags);
    Object.assign(key, { home, hProvider, flags: dwFlags, imported: true });
    if (!(dwFlags & c.NCRYPT_DO_NOT_FINALIZE_FLAG && key.isSecret)) finalize(state.keyStore, key, dwFlags);
  } catch (error) {
    wipeObject(key.object);
    throw error;
  }
  result.value = state.handles.add(NCRYPT_KEY, key);
}

/** `NCRYPTBUFFER_PKCS_ALG_PARAM` is a `CRYPT_PKCS12_PBE_PARAMS` with the salt behind it. */
function protectionOf(parameters: Parameters): Protection | undefined {
  const scheme = parameters.text(c.NCRYPTBUFFER_PKCS_ALG_OID, 'ansi');
  if (scheme === undefined && !parameters.has(c.NCRYPTBUFFER_PKCS_SECRET)) return undefined;
  const choice = { scheme: scheme ?? SCHEMES.tripleDes, password: parameters.text(c.NCRYPTBUFFER_PKCS_SECRET) ?? null };
  const stretching = parameters.bytes(c.NCRYPTBUFFER_PKCS_ALG_PARAM);
  if (!stretching) return { ...choice, iterations: WINDOWS_ITERATIONS };
  const reader = new ByteReader(stretching, NTE_INVALID_PARAMETER, 'the CRYPT_PKCS12_PBE_PARAMS');
  const [iterations, salt] = [reader.dword(), reader.view(reader.dword())];
  if (iterations < 1 || iterations > MAX_ITERATIONS || salt.length > MAX_SALT_SIZE) {
    fail(NTE_INVALID_PARAMETER, `the limits are 1 to ${MAX_ITERATIONS} iterations and ${MAX_SALT_SIZE} bytes of salt`);
  }
  return { ...choice, iterations, salt };
}

/** Whether a key's policy lets its secret out, in the clear or encrypted. */
export function mayExport({ exportPolicy }: StorageKey, encrypted: boolean): boolean {
  const plain = c.NCRYPT_ALLOW_PLAINTEXT_EXPORT_FLAG | c.NCRYPT_ALLOW_PLAINTEXT_ARCHIVING_FLAG;
  return (
    (exportPolicy & (encrypted ? plain | c.NCRYPT_ALLOW_EXPORT_FLAG | c.NCRYPT_ALLOW_ARCHIVING_FLAG : plain)) !== 0
  );
}

function blobOf(key: StorageKey, type: string, protection: Protection | undefined): Uint8Array {
  if (type !== c.NCRYPT_PKCS8_PRIVATE_KEY_BLOB) return writeBlob(key.ready, type);
  const plain = pkcs8OfKey(key);
  return protection ? consuming(plain, () => encryptPkcs8(plain, protection).raw) : plain;
}

/** Writes a key as a blob. The archiving bits of its policy are spent by the first secret that leaves. */
export function NCryptExportKey(
  state: CspState,
  hKey: number,
  hExportKey: number,
  pszBlobType: string | null,
  pParameterList: object | null,
  pbOutput: Uint8Array | null,
  _cbOutput: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const key = keyOf(state, hKey);
  checkNoWrapper(state, hExportKey, 'hExportKey');
  checkFlags(dwFlags);
  const [type, parameters] = [nameOf(pszBlobType, 'pszBlobType'), new Parameters(pParameterList)];
  const protection = type === c.NCRYPT_PKCS8_PRIVATE_KEY_BLOB ? protectionOf(parameters) : undefined;
  if (key.finalized && isSecretType(type)) {
    if (!mayExport(key, protection !== undefined)) {
      fail(
        NTE_NOT_SUPPORTED,
        `the key's Export Policy does not let it out${protection ? '' : ' in the clear'} as ${quote(type)}`,
      );
    }
    if (!key.isSecret) fail(NTE_NO_KEY, 'the key has no private half');
    key.checkSilence(dwFlags);
  }
  consuming(blobOf(key, type, protection), (blob) => deliver(NCRYPT, pbOutput, pcbResult, blob));
  if (pbOutput && isSecretType(type)) key.exportPolicy &= LASTING_POLICY;
}
