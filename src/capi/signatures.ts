// Signing a hash, and checking a signature.
import { SLOT_NAMES } from '../csp/container.js';
import { requireKind } from '../csp/keys/key.js';
import { checkSignatureFlags, signatureSize, signHash, verifyHash } from '../csp/signing.js';
import type { CspState } from '../csp/state.js';
import { hasRoom, required, WIN32 } from '../win32/buffers.js';
import { fail } from '../win32/failure.js';
import { untilNul } from '../win32/text.js';
import type { Charset, Out } from '../win32/types.js';
import { hashOf, keyOf } from './handles.js';

/** Signs a hash. A size query or a short buffer leaves it open, and without the description. */
export function CryptSignHash(
  state: CspState,
  _form: Charset,
  hHash: number,
  dwKeySpec: number,
  szDescription: string | null,
  dwFlags: number,
  pbSignature: Uint8Array | null,
  pdwSigLen: Out | null,
): void {
  const hash = hashOf(state, hHash);
  checkSignatureFlags(hash, dwFlags);
  if (!SLOT_NAMES[dwKeySpec])
    fail(state.profile.unknownKeySpec, `dwKeySpec is ${dwKeySpec}, neither AT_KEYEXCHANGE nor AT_SIGNATURE`);
  const { key } = hash.context.requirePair(dwKeySpec);
  if (hasRoom(WIN32, pbSignature, pdwSigLen, signatureSize(key, hash))) {
    pbSignature.set(signHash(hash, key, untilNul(szDescription ?? ''), dwFlags));
  }
}

/** Checks a signature. */
export function CryptVerifySignature(
  state: CspState,
  _form: Charset,
  hHash: number,
  pbSignature: Uint8Array | null,
  _dwSigLen: number,
  hPubKey: number,
  szDescription: string | null,
  dwFlags: number,
): void {
  const hash = hashOf(state, hHash);
  const pair = keyOf(state, hPubKey, 'hPubKey');
  const signature = required(WIN32, pbSignature, 'pbSignature');
  checkSignatureFlags(hash, dwFlags);
  const key = requireKind(pair, 'pair', 'CryptVerifySignature').requireKey();
  verifyHash(hash, key, signature, untilNul(szDescription ?? ''), dwFlags);
}
