// From a certificate to its private key.
import { CryptAcquireContext, CryptContextAddRef } from '../../capi/context.js';
import { defaultProviderName } from '../../csp/registry.js';
import type { CspState } from '../../csp/state.js';
import type { KeyProvInfo } from '../../formats/serialized/key-prov-info.js';
import { samePublicKey } from '../../formats/x509/compare.js';
import { publicKeyInfoOf } from '../../formats/x509/signatures.js';
import { attempt, type Scope } from '../../store/key-store.js';
import { out, required, WIN32 } from '../../win32/buffers.js';
import * as capi from '../../win32/constants/capi.js';
import { CERT_NCRYPT_KEY_SPEC, CERT_SET_KEY_CONTEXT_PROP_ID } from '../../win32/constants/certificates.js';
import {
  CRYPT_E_NO_KEY_PROPERTY,
  E_INVALIDARG,
  NTE_BAD_PROV_TYPE,
  NTE_BAD_PUBLIC_KEY,
  NTE_NO_KEY,
} from '../../win32/constants/errors.js';
import { MS_KEY_STORAGE_PROVIDER } from '../../win32/constants/ncrypt.js';
import * as c from '../../win32/constants/signing.js';
import { Failure, fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { type Certificate, certificateOf } from '../certificates/context.js';
import { getKeyProvInfo, releaseHandle, setKeyContext, setKeyProvInfo } from '../certificates/properties.js';
import { type KeyHandle, publicHalfOf } from './private-key.js';

const ncrypt = (): typeof import('../../ncrypt/open.js') => require('../../ncrypt/open.js');

/** A `CRYPT_KEY_PROV_INFO`. Provider type 0 is NCrypt. */
export const provInfo = (
  pwszContainerName: string,
  pwszProvName: string,
  dwProvType: number,
  scope: Scope,
  dwKeySpec: number,
): KeyProvInfo => ({
  pwszContainerName,
  pwszProvName,
  dwProvType,
  dwFlags: scope === 'machine' ? capi.CRYPT_MACHINE_KEYSET : 0,
  cProvParam: 0,
  rgProvParam: [],
  dwKeySpec,
});

/** Calls `CryptAcquireContext` for the container that the information names. */
export function acquireContainer(state: CspState, info: KeyProvInfo, flags = 0): KeyHandle {
  const handle = out();
  const kept = info.dwFlags & (capi.CRYPT_MACHINE_KEYSET | capi.CRYPT_SILENT);
  CryptAcquireContext(state, 'wide', handle, info.pwszContainerName, info.pwszProvName, info.dwProvType, kept | flags);
  return { hCryptProv: handle.value, dwKeySpec: info.dwKeySpec };
}

/** Opens a stored key through the API that the `CRYPT_ACQUIRE_*_NCRYPT_KEY_FLAG`s choose. */
export function openStoredKey(state: CspState, info: KeyProvInfo, flags: number): KeyHandle {
  const { pwszProvName, pwszContainerName, dwProvType, dwKeySpec, dwFlags } = info;
  if (dwProvType === 0 && !(flags & c.CRYPT_ACQUIRE_NCRYPT_KEY_FLAGS_MASK)) {
    fail(NTE_BAD_PROV_TYPE, "the certificate's key is an NCrypt key, which needs CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG");
  }
  const isDss = state.profile.providers.some(({ type, family }) => type === dwProvType && family === 'dss');
  const prefersCng = flags & c.CRYPT_ACQUIRE_PREFER_NCRYPT_KEY_FLAG && !isDss;
  const viaCng = (): KeyHandle => {
    const keySpec = dwKeySpec === CERT_NCRYPT_KEY_SPEC ? 0 : dwKeySpec;
    const scope = dwFlags & capi.CRYPT_MACHINE_KEYSET;
    const hCryptProv = ncrypt().openKeyHandle(state, pwszProvName || null, pwszContainerName ?? '', keySpec, scope);
    return { hCryptProv, dwKeySpec: CERT_NCRYPT_KEY_SPEC };
  };
  if (dwProvType === 0 || flags & c.CRYPT_ACQUIRE_ONLY_NCRYPT_KEY_FLAG) return viaCng();
  const preferred = prefersCng ? attempt(viaCng) : undefined;
  if (preferred && !(preferred instanceof Failure)) return preferred;
  return acquireContainer(state, info, flags & c.CRYPT_ACQUIRE_SILENT_FLAG ? capi.CRYPT_SILENT : 0);
}

/** Closes what `openStoredKey` opened. */
export const releaseKey = (state: CspState, key: KeyHandle): void =>
  releaseHandle(state, key.hCryptProv, key.dwKeySpec);

function openCompared(state: CspState, certificate: Certificate, info: KeyProvInfo, flags: number): KeyHandle {
  const key = openStoredKey(state, info, flags);
  try {
    if (samePublicKey(publicKeyInfoOf(publicHalfOf(state, key)), certificate.info.SubjectPublicKeyInfo)) return key;
    return fail(NTE_BAD_PUBLIC_KEY, "the key that the certificate names is not the certificate's");
  } catch (thrown) {
    releaseKey(state, key);
    throw thrown;
  }
}

const noKey = (): never =>
  fail(CRYPT_E_NO_KEY_PROPERTY, 'the certificate has neither an open private key nor the name of a stored one');

/** Runs `work` with the certificate's open key, or with its stored key, which is opened for that time. */
export function withCertificateKey<T>(state: CspState, certificate: Certificate, work: (key: KeyHandle) => T): T {
  const { content } = certificate;
  if (content.key?.handle) return work({ hCryptProv: content.key.handle, dwKeySpec: content.key.keySpec });
  const key = openCompared(
    state,
    certificate,
    getKeyProvInfo(content) ?? noKey(),
    c.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG,
  );
  try {
    return work(key);
  } finally {
    releaseKey(state, key);
  }
}

function acquire(state: CspState, certificate: Certificate, flags: number): KeyHandle & { callerFrees: boolean } {
  const info = getKeyProvInfo(certificate.content);
  const caches =
    (flags & c.CRYPT_ACQUIRE_CACHE_FLAG) !== 0 ||
    ((flags & c.CRYPT_ACQUIRE_USE_PROV_INFO_FLAG) !== 0 && ((info?.dwFlags ?? 0) & CERT_SET_KEY_CONTEXT_PROP_ID) !== 0);
  const cached = certificate.content.key;
  if (cached?.handle && (caches || !info)) {
    // A caller who asked for no cached handle may release it without looking, so that must be harmless.
    const callerFrees = !caches && cached.keySpec !== CERT_NCRYPT_KEY_SPEC;
    if (callerFrees) CryptContextAddRef(state, cached.handle, false, 0);
    return { hCryptProv: cached.handle, dwKeySpec: cached.keySpec, callerFrees };
  }
  const key =
    flags & c.CRYPT_ACQUIRE_COMPARE_KEY_FLAG
      ? openCompared(state, certificate, info ?? noKey(), flags)
      : openStoredKey(state, info ?? noKey(), flags);
  if (caches) setKeyContext(certificate, key.hCryptProv, key.dwKeySpec);
  return { ...key, callerFrees: !caches };
}

/** Opens a certificate's private key. */
export function CryptAcquireCertificatePrivateKey(
  state: CspState,
  pCert: object | null,
  dwFlags: number,
  _pvParameters: unknown,
  phCryptProvOrNCryptKey: Out | null,
  pdwKeySpec: Out | null,
  pfCallerFreeProvOrNCryptKey: Out<boolean | number> | null,
): void {
  if (pfCallerFreeProvOrNCryptKey) pfCallerFreeProvOrNCryptKey.value = false;
  const handle = required(WIN32, phCryptProvOrNCryptKey, 'phCryptProvOrNCryptKey');
  handle.value = 0;
  const { hCryptProv, dwKeySpec, callerFrees } = acquire(state, certificateOf(state, pCert, 'pCert'), dwFlags);
  handle.value = hCryptProv;
  if (pdwKeySpec) pdwKeySpec.value = dwKeySpec;
  if (pfCallerFreeProvOrNCryptKey) pfCallerFreeProvOrNCryptKey.value = callerFrees;
  state.errors.set(0);
}

/** Every place where a key may be. The providers of a family share their containers, so its default stands for all. */
function* storedKeys(state: CspState, flags: number): Generator<KeyProvInfo> {
  const scopes = flags & (c.CRYPT_FIND_USER_KEYSET_FLAG | c.CRYPT_FIND_MACHINE_KEYSET_FLAG) || -1;
  for (const [scope, flag] of [
    ['user', c.CRYPT_FIND_USER_KEYSET_FLAG],
    ['machine', c.CRYPT_FIND_MACHINE_KEYSET_FLAG],
  ] as const) {
    if (!(scopes & flag)) continue;
    for (const { type, family } of state.profile.defaults) {
      if (type !== capi.PROV_RSA_FULL && type !== capi.PROV_DSS_DH) continue;
      for (const name of state.keyStore.list(scope, family)) {
        for (const keySpec of [capi.AT_KEYEXCHANGE, capi.AT_SIGNATURE]) {
          yield provInfo(name, defaultProviderName(state, type, scope), type, scope, keySpec);
        }
      }
    }
    if (!(flags & c.CRYPT_ACQUIRE_NCRYPT_KEY_FLAGS_MASK)) continue;
    for (const name of state.keyStore.list(scope, 'cng')) yield provInfo(name, MS_KEY_STORAGE_PROVIDER, 0, scope, 0);
  }
}

/** Finds the stored key of a certificate, unless the one that it names is right. */
export function CryptFindCertificateKeyProvInfo(
  state: CspState,
  pCert: object | null,
  dwFlags: number,
  pvReserved: boolean,
): void {
  const certificate = certificateOf(state, pCert, 'pCert');
  if (pvReserved) fail(E_INVALIDARG, 'pvReserved is not null');
  const matches = (info: KeyProvInfo): boolean =>
    !(attempt(() => releaseKey(state, openCompared(state, certificate, info, dwFlags))) instanceof Failure);
  const named = getKeyProvInfo(certificate.content);
  if (named && matches(named)) return;
  for (const info of storedKeys(state, dwFlags)) {
    if (!matches(info)) continue;
    setKeyProvInfo(certificate, info);
    return;
  }
  fail(NTE_NO_KEY, "no container that could be read has the certificate's key");
}
