// Finding a provider by name and type, which on Windows is the registry's job.

import type { Scope } from '../store/key-store.js';
import {
  NTE_BAD_PROV_TYPE,
  NTE_KEYSET_NOT_DEF,
  NTE_PROV_TYPE_NO_MATCH,
  NTE_PROV_TYPE_NOT_DEF,
} from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { quote } from '../win32/text.js';
import type { Provider } from './providers.js';
import type { CspState } from './state.js';

const MAX_PROVIDER_TYPE = 999;

/** Refuses a number that cannot be a provider type. */
export function checkProviderType(type: number): void {
  if (type < 1 || type > MAX_PROVIDER_TYPE)
    fail(NTE_BAD_PROV_TYPE, `provider types run from 1 to ${MAX_PROVIDER_TYPE}, and this is ${type}`);
}

/** The name of a type's default provider. A user's choice wins over the machine's. */
export function defaultProviderName({ profile, defaultProviders }: CspState, type: number, scope: Scope): string {
  return (
    defaultProviders[scope].get(type) ??
    defaultProviders.machine.get(type) ??
    profile.defaults.find((provider) => provider.type === type)?.name ??
    fail(NTE_PROV_TYPE_NOT_DEF, `the ${profile.name} profile has no provider of type ${type}`)
  );
}

/** The provider of a name, in any letter case, which must be of this type. */
export function findProvider({ profile }: CspState, name: string, type: number): Provider {
  const provider =
    profile.providers.find((candidate) => candidate.name === name) ??
    profile.providers.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase()) ??
    fail(NTE_KEYSET_NOT_DEF, `the ${profile.name} profile has no provider named ${quote(name.slice(0, 100))}`);
  if (provider.type !== type)
    fail(NTE_PROV_TYPE_NO_MATCH, `"${provider.name}" is of type ${provider.type}, not ${type}`);
  return provider;
}
