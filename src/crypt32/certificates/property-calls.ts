// The entry points for the properties of contexts and of stores.
import type { CspState } from '../../csp/state.js';
import { isElementId } from '../../formats/serialized/elements.js';
import type { KeyProvInfo } from '../../formats/serialized/key-prov-info.js';
import type { filled } from '../../generated/structs.js';
import { handleArg } from '../../win32/arguments.js';
import { copy, pack } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import { AT_SIGNATURE } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_NOT_FOUND, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { structLayout } from '../../win32/fields.js';
import type { FileTime } from '../../win32/filetime.js';
import { handleKind } from '../../win32/handles.js';
import type { Out } from '../../win32/types.js';
import { deliverBytes, deliverStruct } from '../encoding/structs.js';
import { CERTIFICATES, CRLS, type Kind } from './content.js';
import { type Context, contextOf } from './context.js';
import { blobAt, dwordAt, isCell, structAt } from './pointers.js';
import { getKeyProvInfo, getKeySpec, getProperty, setKeyContext, setKeyProvInfo, setProperty } from './properties.js';
import { storeOf } from './store.js';

/** The views of the key context's handle: the kind of key that each takes, and whether a read takes it away. */
const HANDLES: Readonly<Record<number, { readonly ncrypt?: boolean; readonly transfers?: true } | undefined>> = {
  [c.CERT_KEY_PROV_HANDLE_PROP_ID]: { ncrypt: false },
  [c.CERT_NCRYPT_KEY_HANDLE_PROP_ID]: { ncrypt: true },
  [c.CERT_HCRYPTPROV_OR_NCRYPT_KEY_HANDLE_PROP_ID]: {},
  [c.CERT_HCRYPTPROV_TRANSFER_PROP_ID]: { ncrypt: false, transfers: true },
  [c.CERT_NCRYPT_KEY_HANDLE_TRANSFER_PROP_ID]: { ncrypt: true, transfers: true },
};

const DWORDS = [c.CERT_KEY_SPEC_PROP_ID, c.CERT_ACCESS_STATE_PROP_ID, c.CERT_SUBJECT_PUB_KEY_BIT_LENGTH_PROP_ID];

const keyContextSize = (): number => structLayout('CERT_KEY_CONTEXT').size;
const missing = (id: number): never => fail(CRYPT_E_NOT_FOUND, `there is no property ${id}`);

function checkSettable(id: number): void {
  if (id === 0 || id > c.CERT_LAST_USER_PROP_ID || id === c.CERT_ACCESS_STATE_PROP_ID || isElementId(id))
    fail(E_INVALIDARG, `${id} is not a property that can be set`);
}

function bytesOfProperty({ content, origin }: Context, id: number): Uint8Array {
  const { key } = content;
  if (HANDLES[id]) {
    const isNcrypt = key?.keySpec === c.CERT_NCRYPT_KEY_SPEC;
    return key?.handle && (HANDLES[id].ncrypt ?? isNcrypt) === isNcrypt ? pack(key.handle, 0) : missing(id);
  }
  if (id === c.CERT_KEY_SPEC_PROP_ID) return pack(getKeySpec(content) ?? missing(id));
  if (id === c.CERT_ACCESS_STATE_PROP_ID) return pack(origin.store.accessState);
  return getProperty(content, id) ?? missing(id);
}

/** Gives a property's bytes. A `DWORD` or a handle may also go into a `{ value }`. */
function deliverProperty(id: number, bytes: Uint8Array, target: object | null, size: Out | null): void {
  if (isCell(target) && (HANDLES[id] || DWORDS.includes(id))) {
    target.value = dwordAt(bytes, 'the property');
    if (size) size.value = bytes.length;
  } else {
    deliverBytes({ target, name: 'pvData', size, allocate: false }, copy(bytes));
  }
}

function get(context: Context, id: number, target: object | null, size: Out | null): void {
  const destination = { target, name: 'pvData', size, allocate: false };
  const { content } = context;
  if (id === c.CERT_KEY_PROV_INFO_PROP_ID) {
    deliverStruct(destination, 'CRYPT_KEY_PROV_INFO', getKeyProvInfo(content) ?? missing(id));
  } else if (id === c.CERT_KEY_CONTEXT_PROP_ID) {
    const { handle, keySpec } = content.key ?? missing(id);
    const struct = { cbSize: keyContextSize(), hCryptProv: handle, hNCryptKey: handle, dwKeySpec: keySpec };
    deliverStruct(destination, 'CERT_KEY_CONTEXT', struct);
  } else {
    deliverProperty(id, bytesOfProperty(context, id), target, size);
    if (target && content.key && HANDLES[id]?.transfers) content.key = { ...content.key, release: undefined };
  }
}

const isNcryptKey = ({ handles }: CspState, handle: number): boolean =>
  handles.get(handleKind('NCRYPT_KEY_HANDLE'), handle) !== undefined;

function set(context: Context, id: number, flags: number, data: unknown): void {
  checkSettable(id);
  const { content, store } = context;
  const owned = !(flags & c.CERT_STORE_NO_CRYPT_RELEASE_FLAG);
  if (HANDLES[id]) {
    const handle = handleArg(data, 'pvData');
    const keySpec = getKeySpec(content);
    const legacySpec = keySpec === undefined || keySpec === c.CERT_NCRYPT_KEY_SPEC ? AT_SIGNATURE : keySpec;
    const isNcrypt = HANDLES[id].ncrypt ?? isNcryptKey(store.state, handle);
    setKeyContext(context, handle, isNcrypt ? c.CERT_NCRYPT_KEY_SPEC : legacySpec, owned);
  } else if (data === null) {
    if (id !== c.CERT_KEY_CONTEXT_PROP_ID) {
      setProperty(context, id, null, flags);
      return;
    }
    content.key?.release?.();
    content.key = undefined;
  } else if (id === c.CERT_KEY_CONTEXT_PROP_ID) {
    const key = structAt<filled.CERT_KEY_CONTEXT>('CERT_KEY_CONTEXT', data, 'pvData');
    if (key.cbSize !== keyContextSize()) fail(E_INVALIDARG, `cbSize is ${key.cbSize}, not ${keyContextSize()}`);
    setKeyContext(context, key.hCryptProv, key.dwKeySpec, owned);
  } else if (id === c.CERT_KEY_SPEC_PROP_ID) {
    content.key = { handle: 0, ...content.key, keySpec: dwordAt(data, 'pvData') };
  } else if (id === c.CERT_KEY_PROV_INFO_PROP_ID) {
    setKeyProvInfo(context, structAt<KeyProvInfo>('CRYPT_KEY_PROV_INFO', data, 'pvData'), flags);
  } else if (id === c.CERT_DATE_STAMP_PROP_ID) {
    const time = complete<FileTime>('FILETIME', data);
    setProperty(context, id, pack(time.dwLowDateTime, time.dwHighDateTime), flags);
  } else {
    setProperty(context, id, blobAt(data, 'pvData'), flags);
  }
}

/** In the order of the ids, so that a property may be removed in mid-enumeration. */
function next({ content: { properties, key } }: Context, previous: number): number {
  const later = [...properties.keys(), ...(key ? [c.CERT_KEY_CONTEXT_PROP_ID] : [])].filter((id) => id > previous);
  return later.length > 0 ? later.reduce((a, b) => Math.min(a, b)) : 0;
}

function callsOf(kind: Kind, name: string) {
  return {
    get: (state: CspState, pointer: object | null, id: number, target: object | null, size: Out | null): void =>
      get(contextOf(state, kind, pointer, name), id, target, size),
    set: (state: CspState, pointer: object | null, id: number, flags: number, data: unknown): void =>
      set(contextOf(state, kind, pointer, name), id, flags, data),
    next: (state: CspState, pointer: object | null, id: number): number =>
      next(contextOf(state, kind, pointer, name), id),
  };
}

export const {
  get: CertGetCertificateContextProperty,
  set: CertSetCertificateContextProperty,
  next: CertEnumCertificateContextProperties,
} = callsOf(CERTIFICATES, 'pCertContext');

export const {
  get: CertGetCRLContextProperty,
  set: CertSetCRLContextProperty,
  next: CertEnumCRLContextProperties,
} = callsOf(CRLS, 'pCrlContext');

/** Reads a property of a store. */
export function CertGetStoreProperty(
  state: CspState,
  hCertStore: number,
  dwPropId: number,
  pvData: object | null,
  pcbData: Out | null,
): void {
  const store = storeOf(state, hCertStore);
  const computed = dwPropId === c.CERT_ACCESS_STATE_PROP_ID ? pack(store.accessState) : undefined;
  deliverProperty(dwPropId, store.properties.get(dwPropId) ?? computed ?? missing(dwPropId), pvData, pcbData);
}

/** Sets or removes a property of a store, which lasts as long as the handle. */
export function CertSetStoreProperty(
  state: CspState,
  hCertStore: number,
  dwPropId: number,
  _dwFlags: number,
  pvData: object | null,
): void {
  const { properties } = storeOf(state, hCertStore);
  if (pvData) properties.set(dwPropId, copy(blobAt(pvData, 'pvData')));
  else properties.delete(dwPropId);
}
