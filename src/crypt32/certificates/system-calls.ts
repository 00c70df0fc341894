// Listing and registering system stores.
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import { foldName } from '../../store/key-store.js';
import * as c from '../../win32/constants/certificates.js';
import { X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import {
  E_INVALIDARG,
  ERROR_FILE_EXISTS,
  ERROR_FILE_NOT_FOUND,
  ERROR_NOT_SUPPORTED,
} from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { structLayout } from '../../win32/fields.js';
import { encodeString, quote, untilNul } from '../../win32/text.js';
import type { Charset } from '../../win32/types.js';
import { CertAddEncodedCertificateToStore } from './context-calls.js';
import { asRegistry } from './physical-stores.js';
import { given, structAt, textAt } from './pointers.js';
import { encodeRegistration, type PhysicalInfo, registrationsOf } from './registered.js';
import {
  listSystemStores,
  locationOf,
  locationsOf,
  openSystemStore,
  SystemStoreName,
  titleOf,
} from './system-stores.js';

type Callback = ((...args: never[]) => unknown) | null;

/** Calls back for each item. A callback that gives FALSE ends the call, which fails with the error that it left. */
function callEach(state: CspState, callback: Callback, items: readonly unknown[][]): void {
  const call = given(callback, 'pfnEnum') as (...args: unknown[]) => unknown;
  for (const args of items) if (!call(...args)) fail(state.errors.lastError, 'the callback ended the enumeration');
}

const storeNamed = (state: CspState, name: unknown, flags: number): SystemStoreName =>
  new SystemStoreName(state, locationOf(state, flags, E_INVALIDARG), textAt(name, 'pvSystemStore'));

/** Calls back with each location. */
export function CertEnumSystemStoreLocation(
  state: CspState,
  _dwFlags: number,
  pvArg: unknown,
  pfnEnum: Callback,
): void {
  callEach(
    state,
    pfnEnum,
    locationsOf(state).map(({ title, flag }) => [title, flag, null, pvArg]),
  );
}

/** Calls back with each system store of a location, or of one service or user there. */
export function CertEnumSystemStore(
  state: CspState,
  dwFlags: number,
  pvSystemStoreLocationPara: string | null,
  pvArg: unknown,
  pfnEnum: Callback,
): void {
  const location = locationOf(state, dwFlags);
  const owner = untilNul(pvSystemStoreLocationPara ?? '');
  if (owner && !location.hasOwners) fail(ERROR_NOT_SUPPORTED, 'there are no stores of other computers');
  const names = listSystemStores(state, location, owner);
  const cbSize = structLayout('CERT_SYSTEM_STORE_INFO').size;
  callEach(
    state,
    pfnEnum,
    names.map((name) => [name, dwFlags, { cbSize }, null, pvArg]),
  );
}

/** Calls back with each physical store of a system store. */
export function CertEnumPhysicalStore(
  state: CspState,
  pvSystemStore: string | null,
  dwFlags: number,
  pvArg: unknown,
  pfnEnum: Callback,
): void {
  const store = storeNamed(state, pvSystemStore, dwFlags);
  store.checkExists();
  const members = [[c.CERT_PHYSICAL_STORE_DEFAULT_NAME, store] as const, ...store.siblings].map(([title, member]) => {
    const isDefault = member === store;
    const info = {
      cbSize: structLayout('CERT_PHYSICAL_STORE_INFO').size,
      pszOpenStoreProvider: isDefault ? c.sz_CERT_STORE_PROV_SYSTEM_REGISTRY : c.sz_CERT_STORE_PROV_SYSTEM,
      dwOpenEncodingType: 0,
      dwOpenFlags: member.location.flag | (isDefault ? 0 : c.CERT_STORE_READONLY_FLAG),
      OpenParameters: dataBlob(encodeString(member.name, 'wide')),
      dwFlags: isDefault ? c.CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG : 0,
      dwPriority: 0,
    };
    return [store.name, (dwFlags | c.CERT_PHYSICAL_STORE_PREDEFINED_ENUM_FLAG) >>> 0, title, info, null, pvArg];
  });
  const registered = registrationsOf(store.stored).map(([title, info]) => [
    store.name,
    dwFlags,
    title,
    info,
    null,
    pvArg,
  ]);
  callEach(state, pfnEnum, [...members, ...registered]);
}

/** Adds a certificate to one of the user's stores, unless it is there. */
export function CertAddEncodedCertificateToSystemStore(
  state: CspState,
  _form: Charset,
  szCertStoreName: string | null,
  pbCertEncoded: Uint8Array | null,
  cbCertEncoded: number,
): void {
  const store = openSystemStore(state, textAt(szCertStoreName, 'szCertStoreName'), c.CERT_SYSTEM_STORE_CURRENT_USER);
  try {
    CertAddEncodedCertificateToStore(
      state,
      store.handle,
      X509_ASN_ENCODING,
      pbCertEncoded,
      cbCertEncoded,
      c.CERT_STORE_ADD_USE_EXISTING,
      null,
    );
  } finally {
    store.close();
  }
}

/** Gives the title under which an English Windows shows a store. */
export function CryptFindLocalizedName(_state: CspState, pwszCryptName: string | null): string | null {
  return titleOf(textAt(pwszCryptName, 'pwszCryptName')) ?? null;
}

/** Creates a system store. */
export function CertRegisterSystemStore(
  state: CspState,
  pvSystemStore: string | null,
  dwFlags: number,
  _pStoreInfo: object | null,
  _pvReserved: boolean,
): void {
  storeNamed(state, pvSystemStore, dwFlags).ensure(dwFlags & c.CERT_STORE_CREATE_NEW_FLAG);
}

/** Deletes a system store with all that it holds. */
export function CertUnregisterSystemStore(state: CspState, pvSystemStore: string | null, dwFlags: number): void {
  const store = storeNamed(state, pvSystemStore, dwFlags);
  if (dwFlags & c.CERT_STORE_OPEN_EXISTING_FLAG || store.stored.exists()) store.delete();
}

function isRegistered({ stored }: SystemStoreName, name: string): boolean {
  return registrationsOf(stored).some(([title]) => foldName(title) === foldName(name));
}

/** Makes another store a member of a system store, from its next opening on. */
export function CertRegisterPhysicalStore(
  state: CspState,
  pvSystemStore: string | null,
  dwFlags: number,
  pwszStoreName: string | null,
  pStoreInfo: object | null,
  _pvReserved: boolean,
): void {
  const [store, name] = [storeNamed(state, pvSystemStore, dwFlags), textAt(pwszStoreName, 'pwszStoreName')];
  const info = structAt<PhysicalInfo>('CERT_PHYSICAL_STORE_INFO', pStoreInfo, 'pStoreInfo');
  if (name === '' || name.includes('\\') || !info.pszOpenStoreProvider)
    fail(E_INVALIDARG, 'a physical store needs a provider, and a name without a backslash');
  if (name.startsWith('.')) fail(ERROR_NOT_SUPPORTED, 'the predefined physical stores cannot be redefined');
  if (dwFlags & c.CERT_STORE_OPEN_EXISTING_FLAG) store.checkExists();
  if (dwFlags & c.CERT_STORE_CREATE_NEW_FLAG && isRegistered(store, name))
    fail(ERROR_FILE_EXISTS, `the physical store ${quote(name)} is registered already`);
  asRegistry(() => store.stored.setMember(name, encodeRegistration(name, info)));
}

/** Takes a registered store out of a system store. What it holds stays where it is. */
export function CertUnregisterPhysicalStore(
  state: CspState,
  pvSystemStore: string | null,
  dwFlags: number,
  pwszStoreName: string | null,
): void {
  const [store, name] = [storeNamed(state, pvSystemStore, dwFlags), textAt(pwszStoreName, 'pwszStoreName')];
  if (dwFlags & c.CERT_STORE_DELETE_FLAG)
    fail(ERROR_NOT_SUPPORTED, 'a physical store is not deleted by unregistering it');
  if (isRegistered(store, name)) asRegistry(() => store.stored.setMember(name, null));
  else if (dwFlags & c.CERT_STORE_OPEN_EXISTING_FLAG)
    fail(ERROR_FILE_NOT_FOUND, `no physical store ${quote(name)} is registered`);
}
