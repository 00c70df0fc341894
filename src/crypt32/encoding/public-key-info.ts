// Public keys into and out of providers, CNG and NCrypt. As on Windows, the errors of those are passed on.
import { contextOf, keyOf } from '../../capi/handles.js';
import { CryptDestroyKey, CryptGetUserKey, CryptImportKey } from '../../capi/keys.js';
import { BCryptImportKeyPair } from '../../cng/bcrypt/key-pairs.js';
import { finalizedKey, KEY } from '../../cng/bcrypt/objects.js';
import { type AsymmetricKey, encodeCngBlob } from '../../cng/blobs/index.js';
import { EcKey } from '../../cng/keys/ec.js';
import { decodeLegacyBlob, encodeLegacyBlob } from '../../cng/legacy-blobs/index.js';
import { bitLength } from '../../cng/numbers.js';
import { planBlob } from '../../csp/blobs/export.js';
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { decodeDsaPublicKey, decodeRsaPublicKey } from '../../formats/asn1/key-numbers.js';
import { hasParameters } from '../../formats/x509/compare.js';
import { findOid } from '../../formats/x509/oids.js';
import { publicKeyInfoOf, publicKeyOf } from '../../formats/x509/signatures.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { out, required, WIN32 } from '../../win32/buffers.js';
import { PUBLICKEYBLOB } from '../../win32/constants/capi.js';
import * as cng from '../../win32/constants/cng.js';
import * as c from '../../win32/constants/encoding.js';
import {
  CRYPT_E_ASN1_LARGE,
  ERROR_FILE_NOT_FOUND,
  NTE_BAD_ALGID,
  STATUS_INVALID_HANDLE,
} from '../../win32/constants/errors.js';
import { fail, failingAs } from '../../win32/failure.js';
import { quote, untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { checkEncoding } from './encoding-type.js';
import { deliverStruct, keyInfoInput } from './structs.js';

type Pointer = object | null;

/** CNG's pseudo-handles, by the kind of key and for a curve its size. */
const ALGORITHM_HANDLES: Partial<Record<string, number>> = {
  rsa: cng.BCRYPT_RSA_ALG_HANDLE,
  dsa: cng.BCRYPT_DSA_ALG_HANDLE,
  dh: cng.BCRYPT_DH_ALG_HANDLE,
  ecdsa256: cng.BCRYPT_ECDSA_P256_ALG_HANDLE,
  ecdsa384: cng.BCRYPT_ECDSA_P384_ALG_HANDLE,
  ecdsa521: cng.BCRYPT_ECDSA_P521_ALG_HANDLE,
  ecdh256: cng.BCRYPT_ECDH_P256_ALG_HANDLE,
  ecdh384: cng.BCRYPT_ECDH_P384_ALG_HANDLE,
  ecdh521: cng.BCRYPT_ECDH_P521_ALG_HANDLE,
};

const algorithmOf = (oid: string | null): ReturnType<typeof findOid> =>
  findOid(oid ?? '', c.CRYPT_PUBKEY_ALG_OID_GROUP_ID);
const noFunction = (oid: string | null): never =>
  fail(ERROR_FILE_NOT_FOUND, `a key of the algorithm ${quote((oid ?? '').slice(0, 64))} cannot be used in this way`);

/** Makes a provider's key. Unless `aiKeyAlg` says otherwise, an RSA key becomes an exchange key, which also verifies. */
export function CryptImportPublicKeyInfoEx(
  state: CspState,
  hCryptProv: number,
  dwCertEncodingType: number,
  pInfo: Pointer,
  aiKeyAlg: number,
  _dwFlags: number,
  _pvAuxInfo: boolean,
  phKey: Out | null,
): void {
  checkEncoding(dwCertEncodingType);
  contextOf(state, hCryptProv);
  required(WIN32, phKey, 'phKey');
  const { Algorithm, PublicKey } = keyInfoInput(pInfo, 'pInfo');
  const algorithm = algorithmOf(Algorithm.pszObjId) ?? noFunction(Algorithm.pszObjId);
  if (algorithm.cng[0] !== 'RSA' && algorithm.cng[0] !== 'DSA') noFunction(Algorithm.pszObjId);
  const key =
    algorithm.cng[0] === 'RSA'
      ? decodeRsaPublicKey(Der.parse(bytesOf(PublicKey), TAGS.sequence))
      : decodeDsaPublicKey(
          Der.parse(bytesOf(Algorithm.Parameters), TAGS.sequence),
          Der.parse(bytesOf(PublicKey), TAGS.integer),
        );
  const blob = failingAs(CRYPT_E_ASN1_LARGE, () => encodeLegacyBlob(key, aiKeyAlg || algorithm.algId, 'public'));
  CryptImportKey(state, hCryptProv, blob, blob.length, 0, 0, phKey);
}

/** Makes a provider's key of the algorithm that its identifier stands for. */
export function CryptImportPublicKeyInfo(
  state: CspState,
  hCryptProv: number,
  dwCertEncodingType: number,
  pInfo: Pointer,
  phKey: Out | null,
): void {
  CryptImportPublicKeyInfoEx(state, hCryptProv, dwCertEncodingType, pInfo, 0, 0, false, phKey);
}

/** Makes a CNG key. One on a curve is for ECDSA, unless a flag asks for one that encrypts. */
export function CryptImportPublicKeyInfoEx2(
  state: CspState,
  dwCertEncodingType: number,
  pInfo: Pointer,
  dwFlags: number,
  _pvAuxInfo: boolean,
  phKey: Out | null,
): void {
  checkEncoding(dwCertEncodingType);
  required(WIN32, phKey, 'phKey');
  const info = keyInfoInput(pInfo, 'pInfo');
  if (!algorithmOf(info.Algorithm.pszObjId)) noFunction(info.Algorithm.pszObjId);
  let key = publicKeyOf(info);
  if ('curve' in key && dwFlags & c.CRYPT_OID_INFO_PUBKEY_ENCRYPT_KEY_FLAG)
    key = new EcKey('ecdh', key.curve, key.x, key.y);
  const algorithm =
    ALGORITHM_HANDLES['curve' in key ? `${key.kind}${key.bits}` : key.kind] ??
    fail(NTE_BAD_ALGID, `a curve of ${key.bits} bits cannot be imported in this way`);
  const blob = encodeCngBlob(key, 'public');
  BCryptImportKeyPair(state, algorithm, 0, cng.BCRYPT_PUBLIC_KEY_BLOB, phKey, blob, blob.length, 0);
}

function userPublicKey(state: CspState, hCryptProv: number, dwKeySpec: number): AsymmetricKey {
  const handle = out();
  CryptGetUserKey(state, hCryptProv, dwKeySpec, handle);
  try {
    return decodeLegacyBlob(planBlob(keyOf(state, handle.value), undefined, PUBLICKEYBLOB, 0).make()).key;
  } finally {
    CryptDestroyKey(state, handle.value);
  }
}

/** An identifier that the caller states must be one of the key's algorithm, or one that Windows does not know. */
function deliverKey(key: AsymmetricKey, objId: string | null, pInfo: Pointer, size: Out | null): void {
  const info = publicKeyInfoOf(key);
  const stated = untilNul(objId ?? '');
  const [own, other] = [info.Algorithm.pszObjId, stated].map((oid) => algorithmOf(oid)?.cng[0]);
  if (other && other !== own && !('curve' in key && /^ECD/.test(other))) noFunction(stated);
  if (stated && !('curve' in key)) info.Algorithm.pszObjId = stated;
  deliverStruct({ target: pInfo, name: 'pInfo', size, allocate: false }, 'CERT_PUBLIC_KEY_INFO', info);
}

/** Gives the public half of one of a container's pairs, or of an NCrypt key, as a SubjectPublicKeyInfo. */
export function CryptExportPublicKeyInfoEx(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  dwCertEncodingType: number,
  pszPublicKeyObjId: string | null,
  _dwFlags: number,
  _pvAuxInfo: boolean,
  pInfo: Pointer,
  pcbInfo: Out | null,
): void {
  const stored = state.handles.get(NCRYPT_KEY, hCryptProv);
  if (!stored) contextOf(state, hCryptProv);
  required(WIN32, pcbInfo, 'pcbInfo');
  checkEncoding(dwCertEncodingType);
  deliverKey(stored?.publicKey ?? userPublicKey(state, hCryptProv, dwKeySpec), pszPublicKeyObjId, pInfo, pcbInfo);
}

/** The same, under the usual identifier of the key's algorithm. */
export function CryptExportPublicKeyInfo(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  dwCertEncodingType: number,
  pInfo: Pointer,
  pcbInfo: Out | null,
): void {
  CryptExportPublicKeyInfoEx(state, hCryptProv, dwKeySpec, dwCertEncodingType, null, 0, false, pInfo, pcbInfo);
}

/** Gives the public half of a CNG key as a SubjectPublicKeyInfo. */
export function CryptExportPublicKeyInfoFromBCryptKeyHandle(
  state: CspState,
  hBCryptKey: number,
  dwCertEncodingType: number,
  pszPublicKeyObjId: string | null,
  _dwFlags: number,
  _pvAuxInfo: boolean,
  pInfo: Pointer,
  pcbInfo: Out | null,
): void {
  checkEncoding(dwCertEncodingType);
  const pair = state.handles.get(KEY, hBCryptKey);
  if (pair?.type !== 'pair') fail(STATUS_INVALID_HANDLE, 'hBCryptKey is not the handle of a public key or a key pair');
  deliverKey(finalizedKey(pair), pszPublicKeyObjId, pInfo, pcbInfo);
}

/** Gives the size of a public key in bits. A key of an unknown algorithm is read as one of RSA. */
export function CertGetPublicKeyLength(_state: CspState, dwCertEncodingType: number, pPublicKey: Pointer): number {
  checkEncoding(dwCertEncodingType);
  const info = keyInfoInput(pPublicKey, 'pPublicKey');
  const [name, key] = [algorithmOf(info.Algorithm.pszObjId)?.cng[0] ?? 'RSA', bytesOf(info.PublicKey)];
  if (name === 'RSA') return bitLength(decodeRsaPublicKey(Der.parse(key, TAGS.sequence)).n);
  const isOfGroup = name === 'DSA' || name === 'DH';
  // Without its group, which the issuer may have, a key is as long as its public number.
  if (isOfGroup && !hasParameters(info.Algorithm)) return 8 * Der.parse(key, TAGS.integer).unsigned().length;
  return publicKeyOf(info).bits;
}
