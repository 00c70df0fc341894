// CryptDecodeObjectEx and CryptEncodeObjectEx.
import type { RsaKey } from '../../cng/keys/rsa.js';
import { decodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import { writeRsaBlob } from '../../cng/legacy-blobs/rsa.js';
import type { CspState } from '../../csp/state.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { decodeRsaPrivateKey, decodeRsaPublicKey, encodeRsaKey } from '../../formats/asn1/key-numbers.js';
import { input, required, WIN32 } from '../../win32/buffers.js';
import { CALG_RSA_KEYX } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/encoding.js';
import {
  CRYPT_E_ASN1_LARGE,
  ERROR_FILE_NOT_FOUND,
  ERROR_INVALID_PARAMETER,
  ERROR_NOT_SUPPORTED,
} from '../../win32/constants/errors.js';
import { fail, failingAs, hex32 } from '../../win32/failure.js';
import type { StructValue } from '../../win32/layout.js';
import { quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { decodePrivateKeyInfo, decodePublicKeyInfo, encodePrivateKeyInfo, encodePublicKeyInfo } from './key-info.js';
import { bytesInput, type Destination, deliverBytes, deliverStruct, structInput } from './structs.js';

interface Codec {
  decode(encoded: Der, destination: Destination): void;
  encode(pvStructInfo: object | null): Der;
}

const structCodec = (
  struct: string,
  decode: (encoded: Der) => StructValue,
  encode: (value: StructValue) => Der,
): Codec => ({
  decode: (encoded, destination) => deliverStruct(destination, struct, decode(encoded)),
  encode: (pvStructInfo) => encode(structInput(struct, pvStructInfo, 'pvStructInfo')),
});

/** The blob of a decoded key, which is an exchange key: DER does not say what a key is for. */
export function rsaBlobOf(key: RsaKey): Uint8Array {
  try {
    return failingAs(CRYPT_E_ASN1_LARGE, () => writeRsaBlob(key, CALG_RSA_KEYX));
  } finally {
    key.wipe();
  }
}

const blobCodec = (half: 'public' | 'private', decode: (encoded: Der) => RsaKey): Codec => ({
  decode: (encoded, destination) => deliverBytes(destination, rsaBlobOf(decode(encoded))),
  encode(pvStructInfo) {
    const { key } = failingAs(ERROR_INVALID_PARAMETER, () =>
      decodeLegacyBlob(bytesInput(pvStructInfo, 'pvStructInfo')),
    );
    try {
      if (key.kind === 'rsa' && key.isPrivate === (half === 'private')) return encodeRsaKey(key);
      return fail(ERROR_INVALID_PARAMETER, `pvStructInfo is not the blob of an RSA ${half} key`);
    } finally {
      key.wipe();
    }
  },
});

function findCodec(dwCertEncodingType: number, type: number | string): Codec {
  if ((dwCertEncodingType & 0xffff || dwCertEncodingType >>> 16) !== c.X509_ASN_ENCODING) {
    fail(ERROR_FILE_NOT_FOUND, `${hex32(dwCertEncodingType)} is neither X509_ASN_ENCODING nor PKCS_7_ASN_ENCODING`);
  }
  switch (type) {
    case c.X509_PUBLIC_KEY_INFO:
      return structCodec('CERT_PUBLIC_KEY_INFO', decodePublicKeyInfo, encodePublicKeyInfo);
    case c.PKCS_PRIVATE_KEY_INFO:
      return structCodec('CRYPT_PRIVATE_KEY_INFO', decodePrivateKeyInfo, encodePrivateKeyInfo);
    case c.RSA_CSP_PUBLICKEYBLOB:
      return blobCodec('public', decodeRsaPublicKey);
    case c.PKCS_RSA_PRIVATE_KEY:
      return blobCodec('private', decodeRsaPrivateKey);
    default:
      return fail(
        ERROR_FILE_NOT_FOUND,
        `structure type ${typeof type === 'string' ? quote(type) : type} is not one of X509_PUBLIC_KEY_INFO, ` +
          'RSA_CSP_PUBLICKEYBLOB, PKCS_RSA_PRIVATE_KEY and PKCS_PRIVATE_KEY_INFO, which are all that wincrypt has',
      );
  }
}

function destinationOf(
  name: string,
  target: object | null,
  size: Out | null,
  allocate: boolean,
  hasAllocator: boolean,
): Destination {
  if (allocate && hasAllocator) {
    fail(ERROR_NOT_SUPPORTED, "the caller's own allocator cannot be used; pass null for it, and free with LocalFree");
  }
  required(WIN32, allocate ? target : size, allocate ? name : 'the length pointer');
  return { name, target, size, allocate };
}

/** Decodes a DER key into a struct or a key blob. The result is always a copy, even with CRYPT_DECODE_NOCOPY_FLAG. */
export function CryptDecodeObjectEx(
  _state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pbEncoded: Uint8Array | null,
  cbEncoded: number,
  dwFlags: number,
  pDecodePara: boolean,
  pvStructInfo: object | null,
  pcbStructInfo: Out | null,
): void {
  const allocate = (dwFlags & c.CRYPT_DECODE_ALLOC_FLAG) !== 0;
  const destination = destinationOf('pvStructInfo', pvStructInfo, pcbStructInfo, allocate, pDecodePara);
  const codec = findCodec(dwCertEncodingType, lpszStructType);
  codec.decode(Der.parse(input(WIN32, pbEncoded, cbEncoded, 'pbEncoded'), TAGS.sequence), destination);
}

/** Encodes a struct or a key blob as DER. */
export function CryptEncodeObjectEx(
  _state: CspState,
  dwCertEncodingType: number,
  lpszStructType: number | string,
  pvStructInfo: object | null,
  dwFlags: number,
  pEncodePara: boolean,
  pvEncoded: object | null,
  pcbEncoded: Out | null,
): void {
  const allocate = (dwFlags & c.CRYPT_ENCODE_ALLOC_FLAG) !== 0;
  const destination = destinationOf('pvEncoded', pvEncoded, pcbEncoded, allocate, pEncodePara);
  deliverBytes(destination, findCodec(dwCertEncodingType, lpszStructType).encode(pvStructInfo).encode());
}
