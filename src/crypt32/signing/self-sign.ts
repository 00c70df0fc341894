// CertCreateSelfSignCertificate.
import { contextOf } from '../../capi/handles.js';
import { CryptDestroyKey, CryptGenKey } from '../../capi/keys.js';
import { randomBytes } from '../../cng/primitives/random.js';
import { defaultProviderName } from '../../csp/registry.js';
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import type { KeyProvInfo } from '../../formats/serialized/key-prov-info.js';
import { publicKeyInfoOf } from '../../formats/x509/signatures.js';
import { CERTIFICATE } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { attempt } from '../../store/key-store.js';
import { out, required, WIN32 } from '../../win32/buffers.js';
import { complete } from '../../win32/complete.js';
import { AT_SIGNATURE, CRYPT_DELETEKEYSET, CRYPT_NEWKEYSET, PROV_RSA_FULL } from '../../win32/constants/capi.js';
import { CERT_V3, szOID_ECDSA_SHA1, szOID_RSA_SHA1RSA, szOID_X957_SHA1DSA } from '../../win32/constants/encoding.js';
import { ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { MS_KEY_STORAGE_PROVIDER } from '../../win32/constants/ncrypt.js';
import * as c from '../../win32/constants/signing.js';
import { Failure, fail } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { CERTIFICATES } from '../certificates/content.js';
import { structAt } from '../certificates/pointers.js';
import { checkDesktop } from '../certificates/profiles.js';
import { setKeyProvInfo } from '../certificates/properties.js';
import { createContext } from '../certificates/store.js';
import { acquireContainer, openStoredKey, provInfo, releaseKey } from './acquire.js';
import { type KeyHandle, kindOf, publicHalfOf } from './private-key.js';
import { algorithmArg, encodeSigned, signAndEncode } from './sign-certificate.js';

const SERIAL_SIZE = 16;
const DEFAULT_ALGORITHMS = {
  rsa: szOID_RSA_SHA1RSA,
  dsa: szOID_X957_SHA1DSA,
  dh: szOID_X957_SHA1DSA,
  ec: szOID_ECDSA_SHA1,
};

function dateOf(time: object, name: string): Date {
  const { wYear, wMonth, wDay, wHour, wMinute, wSecond } = structAt<filled.SYSTEMTIME>('SYSTEMTIME', time, name);
  const date = new Date(Date.UTC(wYear, wMonth - 1, wDay, wHour, wMinute, wSecond));
  const isReal = wYear >= 1601 && date.getUTCMonth() === wMonth - 1 && wHour < 24 && wMinute < 60 && wSecond < 60;
  return isReal ? date : fail(ERROR_INVALID_PARAMETER, `${name} is no moment of the calendar`);
}

/** Positive and of full length; the last byte is the most significant. */
function newSerial(): Uint8Array {
  const serial = randomBytes(SERIAL_SIZE);
  serial[SERIAL_SIZE - 1] = (serial[SERIAL_SIZE - 1] & 0x7f) | 0x10;
  return serial;
}

/** Where the key of a handle is stored, if it is. */
function locate(state: CspState, handle: number): KeyProvInfo | undefined {
  const named = state.handles.get(NCRYPT_KEY, handle);
  if (named) return named.home && provInfo(named.home.name, MS_KEY_STORAGE_PROVIDER, 0, named.home.scope, 0);
  const { container, providerName, provider, scope } = contextOf(state, handle);
  return container.home && provInfo(container.home.id.name, providerName, provider.type, scope, AT_SIGNATURE);
}

/** Runs `work` with a stored key, which is made if it is missing. A container made for work that fails is deleted. */
function withStoredKey<T>(state: CspState, info: KeyProvInfo, work: (key: KeyHandle) => T): T {
  const created = info.dwProvType === 0 ? undefined : attempt(() => acquireContainer(state, info, CRYPT_NEWKEYSET));
  const isNew = created !== undefined && !(created instanceof Failure);
  const key = isNew ? created : openStoredKey(state, info, c.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG);
  try {
    if (info.dwProvType !== 0 && !contextOf(state, key.hCryptProv).container.get(key.dwKeySpec)) {
      const pair = out();
      CryptGenKey(state, key.hCryptProv, key.dwKeySpec, 0, pair);
      CryptDestroyKey(state, pair.value);
    }
    return work(key);
  } catch (thrown) {
    if (isNew) acquireContainer(state, info, CRYPT_DELETEKEYSET);
    throw thrown;
  } finally {
    releaseKey(state, key);
  }
}

/** Makes a self-signed certificate. Without a handle it also makes the container and the key, if they are missing. */
export function CertCreateSelfSignCertificate(
  state: CspState,
  hCryptProv: number,
  pSubjectIssuerBlob: object | null,
  dwFlags: number,
  pKeyProvInfo: object | null,
  pSignatureAlgorithm: object | null,
  pStartTime: object | null,
  pEndTime: object | null,
  pExtensions: object | null,
): object {
  checkDesktop(state, 'CertCreateSelfSignCertificate');
  const name = complete<filled.CRYPT_DATA_BLOB>(
    'CRYPT_DATA_BLOB',
    required(WIN32, pSubjectIssuerBlob, 'pSubjectIssuerBlob'),
  );
  const { rgExtension } = complete<filled.CERT_EXTENSIONS>('CERT_EXTENSIONS', pExtensions);
  const NotBefore = pStartTime ? dateOf(pStartTime, 'pStartTime') : new Date();
  const NotAfter = pEndTime
    ? dateOf(pEndTime, 'pEndTime')
    : new Date(new Date(NotBefore).setUTCFullYear(NotBefore.getUTCFullYear() + 1));
  const given = pKeyProvInfo && complete<KeyProvInfo>('CRYPT_KEY_PROV_INFO', pKeyProvInfo);
  if (given?.dwProvType) given.dwKeySpec ||= AT_SIGNATURE;

  const create = (key: KeyHandle, info: KeyProvInfo | undefined): object => {
    const publicKey = publicHalfOf(state, key);
    const algorithm = algorithmArg(pSignatureAlgorithm ?? { pszObjId: DEFAULT_ALGORITHMS[kindOf(publicKey)] });
    const toBeSigned = CERTIFICATE.encode({
      dwVersion: CERT_V3,
      SerialNumber: dataBlob(newSerial()),
      SignatureAlgorithm: algorithm,
      Issuer: name,
      NotBefore,
      NotAfter,
      Subject: name,
      SubjectPublicKeyInfo: publicKeyInfoOf(publicKey),
      rgExtension,
    }).raw;
    const encoded =
      dwFlags & c.CERT_CREATE_SELFSIGN_NO_SIGN
        ? encodeSigned(toBeSigned, algorithm, new Uint8Array(0))
        : signAndEncode(state, key, algorithm, toBeSigned);
    const certificate = createContext(state, CERTIFICATES, encoded);
    if (info && !(dwFlags & c.CERT_CREATE_SELFSIGN_NO_KEY_INFO)) setKeyProvInfo(certificate, info);
    return certificate.pointer;
  };

  if (hCryptProv !== 0)
    return create({ hCryptProv, dwKeySpec: given?.dwKeySpec ?? 0 }, given ?? locate(state, hCryptProv));
  const provider = defaultProviderName(state, PROV_RSA_FULL, 'user');
  const info = given ?? provInfo(nodeCrypto().randomUUID(), provider, PROV_RSA_FULL, 'user', AT_SIGNATURE);
  return withStoredKey(state, info, (key) => create(key, info));
}
