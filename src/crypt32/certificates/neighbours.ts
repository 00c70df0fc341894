// The parts that build on certificates, and that a few calls here need in turn. Each loads at its first use.
import type { CspState } from '../../csp/state.js';
import { CRYPT_EXPORTABLE } from '../../win32/constants/capi.js';
import { PKCS12_NO_PERSIST_KEY } from '../../win32/constants/pfx.js';
import { type Store, storeOf } from './store.js';

/** Open messages. */
export const messages = (): typeof import('../messages/handles.js') => require('../messages/handles.js');
/** The chain engine's reading of CRLs. */
export const revocation = (): typeof import('../chains/revocation.js') => require('../chains/revocation.js');
/** ncrypt.dll. */
export const ncrypt = (): typeof import('../../ncrypt/index.js') => require('../../ncrypt/index.js');

/** The store of a PFX that has no password. Its keys are not stored. */
export function openPfx(state: CspState, pbData: Uint8Array): Store {
  const { PFXImportCertStore }: typeof import('../pfx/index.js') = require('../pfx/index.js');
  return storeOf(state, PFXImportCertStore(state, { pbData }, '', CRYPT_EXPORTABLE | PKCS12_NO_PERSIST_KEY));
}
