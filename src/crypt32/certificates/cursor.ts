// One step of an enumeration or a search.
import type { CspState } from '../../csp/state.js';
import { CRYPT_E_NOT_FOUND, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { Info, Kind } from './content.js';
import { contextOf } from './context.js';
import { checkKind } from './profiles.js';
import { type Store, storeOf, type Test } from './store.js';

/** Gives the next context that passes a test, held, and frees the previous one whatever happens. */
export function step<I extends Info>(
  state: CspState,
  call: string,
  kind: Kind<I>,
  hCertStore: number,
  pPrevious: object | null,
  testOf: (store: Store) => Test<I>,
): object | null {
  const previous = pPrevious ? contextOf(state, kind, pPrevious, 'the previous context') : undefined;
  try {
    const store = previous?.store.handle === hCertStore ? previous.store : storeOf(state, hCertStore);
    if (previous && previous.store !== store) fail(E_INVALIDARG, 'the previous context is from another store');
    const found = store.find(checkKind(state, kind), testOf(store), previous);
    if (found) return found.hold().pointer;
    // Every enumeration ends here, and an exception would cost more than all its steps.
    state.errors.set(CRYPT_E_NOT_FOUND, call, previous ? 'the store has no further match' : 'the store has no match');
    return null;
  } finally {
    previous?.release();
  }
}
