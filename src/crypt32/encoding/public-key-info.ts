// CryptImportPublicKeyInfo and CryptExportPublicKeyInfo. As on Windows they go through the provider, whose errors they pass on.

import { contextOf, keyOf } from '../../capi/handles.js';
import { CryptDestroyKey, CryptGetUserKey, CryptImportKey } from '../../capi/keys.js';
import { decodeLegacyBlob, encodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import { planBlob } from '../../csp/blobs/export.js';
import type { CspState } from '../../csp/state.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import {
  decodeDsaPublicKey,
  decodeRsaPublicKey,
  encodeDsaParameters,
  encodeRsaKey,
} from '../../formats/asn1/key-numbers.js';
import { out, required, WIN32 } from '../../win32/buffers.js';
import { CALG_DSS_SIGN, PUBLICKEYBLOB } from '../../win32/constants/capi.js';
import { szOID_RSA_RSA, szOID_X957_DSA, X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import { CRYPT_E_ASN1_EOD, ERROR_FILE_NOT_FOUND, NTE_BAD_ALGID } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { algorithmFields } from './key-info.js';
import { rsaBlobOf } from './objects.js';
import { blobBytes, dataBlob, deliverStruct, structInput } from './structs.js';

const STRUCT = 'CERT_PUBLIC_KEY_INFO';

function checkEncoding(dwCertEncodingType: number): void {
  if ((dwCertEncodingType & 0xffff) !== X509_ASN_ENCODING) {
    fail(ERROR_FILE_NOT_FOUND, `the encoding type ${hex32(dwCertEncodingType)} lacks X509_ASN_ENCODING`);
  }
}

function publicBlobOf(pInfo: object | null): Uint8Array {
  const info = structInput(STRUCT, pInfo, 'pInfo');
  const { oid, parameters } = algorithmFields(info.Algorithm);
  if (oid !== szOID_RSA_RSA && oid !== szOID_X957_DSA) {
    fail(ERROR_FILE_NOT_FOUND, `the algorithm ${quote(oid.slice(0, 64))} is neither RSA nor DSA`);
  }
  const key = blobBytes(info.PublicKey, 'PublicKey') ?? fail(CRYPT_E_ASN1_EOD, 'pInfo.PublicKey is empty');
  if (oid === szOID_RSA_RSA) return rsaBlobOf(decodeRsaPublicKey(Der.parse(key, TAGS.sequence)));
  const dsa = decodeDsaPublicKey(Der.parse(parameters, TAGS.sequence), Der.parse(key, TAGS.integer));
  return encodeLegacyBlob(dsa, CALG_DSS_SIGN, 'public');
}

/** Makes a key from a decoded SubjectPublicKeyInfo. An RSA key becomes an exchange key, which also verifies. */
export function CryptImportPublicKeyInfo(
  state: CspState,
  hCryptProv: number,
  dwCertEncodingType: number,
  pInfo: object | null,
  phKey: Out | null,
): void {
  contextOf(state, hCryptProv);
  required(WIN32, phKey, 'phKey');
  checkEncoding(dwCertEncodingType);
  const blob = publicBlobOf(pInfo);
  CryptImportKey(state, hCryptProv, blob, blob.length, 0, 0, phKey);
}

function userPublicBlob(state: CspState, hCryptProv: number, dwKeySpec: number): Uint8Array {
  const handle = out();
  CryptGetUserKey(state, hCryptProv, dwKeySpec, handle);
  try {
    return planBlob(keyOf(state, handle.value), undefined, PUBLICKEYBLOB, 0).make();
  } finally {
    CryptDestroyKey(state, handle.value);
  }
}

/** Gives the public half of one of the container's pairs as a SubjectPublicKeyInfo. */
export function CryptExportPublicKeyInfo(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  dwCertEncodingType: number,
  pInfo: object | null,
  pcbInfo: Out | null,
): void {
  contextOf(state, hCryptProv);
  required(WIN32, pcbInfo, 'pcbInfo');
  checkEncoding(dwCertEncodingType);
  const { key } = decodeLegacyBlob(userPublicBlob(state, hCryptProv, dwKeySpec));
  if (key.kind === 'dh') fail(NTE_BAD_ALGID, 'only RSA and DSS keys can be exported this way, not Diffie-Hellman keys');
  const [pszObjId, parameters, publicKey] =
    key.kind === 'rsa'
      ? [szOID_RSA_RSA, Der.null(), encodeRsaKey(key)]
      : [szOID_X957_DSA, encodeDsaParameters(key), Der.integer(key.y)];
  deliverStruct({ target: pInfo, name: 'pInfo', size: pcbInfo, allocate: false }, STRUCT, {
    Algorithm: { pszObjId, Parameters: dataBlob(parameters.encode()) },
    PublicKey: { ...dataBlob(publicKey.encode()), cUnusedBits: 0 },
  });
}
