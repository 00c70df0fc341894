import type { KeyStore, Scope } from '../store/key-store.js';
import type { CoreState } from '../win32/state.js';
import type { Profile } from './profiles.js';

/** All the state of one emulator. */
export interface CspState extends CoreState {
  readonly profile: Profile;
  readonly keyStore: KeyStore;
  /** The provider names that `CryptSetProviderEx` chose, by provider type. */
  readonly defaultProviders: Record<Scope, Map<number, string>>;
}
