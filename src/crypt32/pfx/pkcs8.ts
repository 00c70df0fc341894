// A container's key pair as PKCS #8.

import { contextOf } from '../../capi/handles.js';
import type { Context } from '../../csp/context.js';
import type { CspState } from '../../csp/state.js';
import { consuming } from '../../formats/consuming.js';
import { encodePkcs8, legacyKindOf } from '../../formats/pkcs8/keys.js';
import { USAGE } from '../../formats/pkcs8/usage.js';
import { deliver, WIN32 } from '../../win32/buffers.js';
import { AT_SIGNATURE } from '../../win32/constants/capi.js';
import { ERROR_INVALID_PARAMETER, ERROR_UNSUPPORTED_TYPE, NTE_BAD_KEY_STATE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote, untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { checkDesktop } from '../certificates/profiles.js';

/** The PrivateKeyInfo of an exportable pair, whose key usage attribute tells its slot. */
export function pkcs8OfPair(context: Context, keySpec: number): Uint8Array {
  const { key, exportable } = context.requirePair(keySpec);
  if (!exportable) fail(NTE_BAD_KEY_STATE, 'the key was not made or imported with CRYPT_EXPORTABLE');
  return encodePkcs8(key, keySpec === AT_SIGNATURE ? USAGE.sign : key.kind === 'dh' ? USAGE.agree : USAGE.decrypt);
}

/** Writes a pair as PKCS #8. The flags say nothing that the buffer does not. */
export function CryptExportPKCS8(
  state: CspState,
  hCryptProv: number,
  dwKeySpec: number,
  pszPrivateKeyObjId: string | null,
  _dwFlags: number,
  pvAuxInfo: boolean,
  pbPrivateKeyBlob: Uint8Array | null,
  pcbPrivateKeyBlob: Out | null,
): void {
  checkDesktop(state, 'CryptExportPKCS8');
  const context = contextOf(state, hCryptProv);
  if (pvAuxInfo) fail(ERROR_INVALID_PARAMETER, 'pvAuxInfo is not null');
  const { kind } = context.requirePair(dwKeySpec).key;
  if (pszPrivateKeyObjId !== null && legacyKindOf(untilNul(pszPrivateKeyObjId)) !== kind) {
    fail(
      ERROR_UNSUPPORTED_TYPE,
      `${quote(pszPrivateKeyObjId.slice(0, 64))} is not the algorithm of this ${kind.toUpperCase()} key`,
    );
  }
  consuming(pkcs8OfPair(context, dwKeySpec), (blob) => deliver(WIN32, pbPrivateKeyBlob, pcbPrivateKeyBlob, blob));
}
