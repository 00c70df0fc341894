// CryptDecodeObject and CryptEncodeObject, with and without Ex. A success clears the last error (seen in Wine).
import type { CspState } from '../../csp/state.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { BadCharacter } from '../../formats/asn1/leaves.js';
import { input, required, WIN32 } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { ERROR_FILE_NOT_FOUND } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { checkDesktop } from '../certificates/profiles.js';
import { checkEncoding } from './encoding-type.js';
import { FLAT_TYPES, type FlatType } from './flat-types.js';
import { STRUCT_TYPE_CODECS, type StructType } from './struct-types.js';
import { bytesInput, type Destination, deliverBytes, deliverStruct, structInput } from './structs.js';

function findType(dwCertEncodingType: number, type: number | string): StructType | FlatType {
  checkEncoding(dwCertEncodingType & 0xffff || dwCertEncodingType >>> 16);
  return (
    STRUCT_TYPE_CODECS.get(type) ??
    FLAT_TYPES.get(type) ??
    fail(ERROR_FILE_NOT_FOUND, `wincrypt has no structure type ${typeof type === 'string' ? quote(type) : type}`)
  );
}

function destinationOf(name: string, target: object | null, size: Out | null, dwFlags: number): Destination {
  const allocate = (dwFlags & c.CRYPT_DECODE_ALLOC_FLAG) !== 0;
  required(WIN32, allocate ? target : size, allocate ? name : 'the length pointer');
  return { name, target, size, allocate };
}

/** Decodes ASN.1 into a struct or a key blob. The result is always a copy, even with CRYPT_DECODE_NOCOPY_FLAG. */
export function CryptDecodeObjectEx(
  state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pbEncoded: Uint8Array | null,
  cbEncoded: number,
  dwFlags: number,
  _pDecodePara: unknown,
  pvStructInfo: object | null,
  pcbStructInfo: Out | null,
): void {
  const destination = destinationOf('pvStructInfo', pvStructInfo, pcbStructInfo, dwFlags);
  const type = findType(dwCertEncodingType, lpszStructType);
  const encoded = input(WIN32, pbEncoded, cbEncoded, 'pbEncoded');
  if ('struct' in type) deliverStruct(destination, type.struct, type.decode(copy(encoded), dwFlags));
  else deliverBytes(destination, type.decode(Der.parse(encoded, TAGS.sequence)));
  state.errors.set(0);
}

/** The same, into the caller's buffer only. */
export function CryptDecodeObject(
  state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pbEncoded: Uint8Array | null,
  cbEncoded: number,
  dwFlags: number,
  pvStructInfo: object | null,
  pcbStructInfo: Out | null,
): void {
  checkDesktop(state, 'CryptDecodeObject without Ex');
  const flags = dwFlags & ~c.CRYPT_DECODE_ALLOC_FLAG;
  CryptDecodeObjectEx(
    state,
    dwCertEncodingType,
    lpszStructType,
    pbEncoded,
    cbEncoded,
    flags,
    null,
    pvStructInfo,
    pcbStructInfo,
  );
}

/** The DER of a caller's struct or key blob. */
export function encodeObject(
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pvStructInfo: object | null,
  dwFlags = 0,
): Uint8Array {
  const type = findType(dwCertEncodingType, lpszStructType);
  if (!('struct' in type)) return type.encode(bytesInput(pvStructInfo, 'pvStructInfo')).raw;
  return type.encode(structInput(type.struct, pvStructInfo, 'pvStructInfo'), dwFlags).raw;
}

/** Where a bad character stands, as the `GET_*_ERR_INDEX` macros take it apart: the shifts of its indexes, from the inside out. */
function errorLocation({ place }: BadCharacter, lpszStructType: number | string): number {
  const shifts = lpszStructType === c.X509_UNICODE_NAME ? [0, 16, 22] : [0, 16, 24];
  return place.reduce((location, index, level) => location | (index << (shifts[level] ?? 0)), 0) >>> 0;
}

/** Encodes a struct or a key blob as DER. Where a string has a bad character, the length tells which. */
export function CryptEncodeObjectEx(
  state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pvStructInfo: object | null,
  dwFlags: number,
  _pEncodePara: unknown,
  pvEncoded: object | null,
  pcbEncoded: Out | null,
): void {
  const destination = destinationOf('pvEncoded', pvEncoded, pcbEncoded, dwFlags);
  try {
    deliverBytes(destination, encodeObject(dwCertEncodingType, lpszStructType, pvStructInfo, dwFlags));
  } catch (thrown) {
    if (thrown instanceof BadCharacter && pcbEncoded) pcbEncoded.value = errorLocation(thrown, lpszStructType);
    throw thrown;
  }
  state.errors.set(0);
}

/** The same, into the caller's buffer only. */
export function CryptEncodeObject(
  state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pvStructInfo: object | null,
  pbEncoded: Uint8Array | null,
  pcbEncoded: Out | null,
): void {
  checkDesktop(state, 'CryptEncodeObject without Ex');
  CryptEncodeObjectEx(state, dwCertEncodingType, lpszStructType, pvStructInfo, 0, null, pbEncoded, pcbEncoded);
}
