// Listing the providers, and choosing the default ones.
import { checkFlags } from '../csp/flags.js';
import { PROVIDER_TYPE_NAMES } from '../csp/providers.js';
import { checkProviderType, defaultProviderName, findProvider } from '../csp/registry.js';
import type { CspState } from '../csp/state.js';
import type { Scope } from '../store/key-store.js';
import { deliver, required, WIN32 } from '../win32/buffers.js';
import { CRYPT_DELETE_DEFAULT, CRYPT_MACHINE_DEFAULT, CRYPT_USER_DEFAULT } from '../win32/constants/capi.js';
import { ERROR_ACCESS_DENIED, ERROR_NO_MORE_ITEMS, NTE_BAD_FLAGS } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { encodeString, untilNul } from '../win32/text.js';
import type { Charset, Out } from '../win32/types.js';
import { checkReserved } from './checks.js';

type Enumerate = (
  state: CspState,
  form: Charset,
  dwIndex: number,
  pdwReserved: boolean,
  dwFlags: number,
  pdwProvType: Out | null,
  szName: Uint8Array | null,
  pcbName: Out | null,
) => void;

function enumerator(list: (state: CspState) => readonly { type: number; name: string }[]): Enumerate {
  return (state, form, dwIndex, pdwReserved, dwFlags, pdwProvType, szName, pcbName) => {
    checkReserved(pdwReserved);
    const result = required(WIN32, pdwProvType, 'pdwProvType');
    checkFlags(dwFlags);
    const items = list(state);
    const { type, name } =
      items[dwIndex] ?? fail(ERROR_NO_MORE_ITEMS, `there are ${items.length}, and the index is ${dwIndex}`);
    result.value = type;
    deliver(WIN32, szName, pcbName, encodeString(name, form));
  };
}

/** Gives the provider at an index. */
export const CryptEnumProviders: Enumerate = enumerator(({ profile }) => profile.providers);

/** Gives the provider type at an index. */
export const CryptEnumProviderTypes: Enumerate = enumerator(({ profile }) =>
  profile.defaults.map(({ type }) => ({ type, name: PROVIDER_TYPE_NAMES[type] })),
);

function scopeOf(flags: number): Scope {
  if (flags === CRYPT_USER_DEFAULT) return 'user';
  return flags === CRYPT_MACHINE_DEFAULT
    ? 'machine'
    : fail(NTE_BAD_FLAGS, 'dwFlags must name one of CRYPT_USER_DEFAULT and CRYPT_MACHINE_DEFAULT');
}

/** Gives the name of a type's default provider. */
export function CryptGetDefaultProvider(
  state: CspState,
  form: Charset,
  dwProvType: number,
  pdwReserved: boolean,
  dwFlags: number,
  pszProvName: Uint8Array | null,
  pcbProvName: Out | null,
): void {
  checkReserved(pdwReserved);
  const scope = scopeOf(dwFlags);
  checkProviderType(dwProvType);
  deliver(WIN32, pszProvName, pcbProvName, encodeString(defaultProviderName(state, dwProvType, scope), form));
}

/** Sets or deletes a default provider, for the life of the emulator. */
export function CryptSetProviderEx(
  state: CspState,
  _form: Charset,
  pszProvName: string | null,
  dwProvType: number,
  pdwReserved: boolean,
  dwFlags: number,
): void {
  checkReserved(pdwReserved);
  const scope = scopeOf(dwFlags & ~CRYPT_DELETE_DEFAULT);
  checkProviderType(dwProvType);
  if (dwFlags & CRYPT_DELETE_DEFAULT) {
    if (scope === 'machine')
      fail(ERROR_ACCESS_DENIED, "the emulated user has no right to delete the machine's default provider");
    state.defaultProviders[scope].delete(dwProvType);
  } else {
    const name = untilNul(required(WIN32, pszProvName, 'pszProvName'));
    state.defaultProviders[scope].set(dwProvType, findProvider(state, name, dwProvType).name);
  }
}

/** Sets the user's default provider. */
export function CryptSetProvider(state: CspState, form: Charset, pszProvName: string | null, dwProvType: number): void {
  CryptSetProviderEx(state, form, pszProvName, dwProvType, false, CRYPT_USER_DEFAULT);
}
