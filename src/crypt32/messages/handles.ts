// From an HCRYPTMSG to its message, and from a message to its certificates.
import type { CspState } from '../../csp/state.js';
import type { CertificateBag } from '../../formats/pkcs7/certificates.js';
import { CRYPT_E_INVALID_MSG_TYPE, E_INVALIDARG } from '../../win32/constants/errors.js';
import { CMSG_ENVELOPED, CMSG_SIGNED } from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { handleKind } from '../../win32/handles.js';
import { cargoOfBag } from '../certificates/carriers.js';
import { MemoryStore } from '../certificates/memory-store.js';
import type { Store } from '../certificates/store.js';
import { Decoder } from './decoder.js';
import type { OpenMessage } from './open-message.js';

/** The kind of `HCRYPTMSG`. */
export const MESSAGE = handleKind<OpenMessage>('HCRYPTMSG');

/** The message behind a handle. */
export function messageOf({ handles }: CspState, handle: number): OpenMessage {
  return handles.get(MESSAGE, handle) ?? fail(E_INVALIDARG, handles.whyNotOpen(MESSAGE, handle, 'hCryptMsg'));
}

/** The message behind a handle that was opened to decode. */
export function decoderOf(state: CspState, handle: number, code = E_INVALIDARG): Decoder {
  const open = messageOf(state, handle);
  return open instanceof Decoder ? open : fail(code, 'the message was opened to encode');
}

/** Opens a handle on a whole message that has a ContentInfo. */
export function openDecoded(state: CspState, bytes: Uint8Array): number {
  const decoder = new Decoder(state);
  decoder.update(bytes, true);
  return state.handles.add(MESSAGE, decoder);
}

/** The certificates and CRLs in a decoded message. */
export function certificatesOfMessage(state: CspState, handle: number): CertificateBag {
  const decoder = decoderOf(state, handle, CRYPT_E_INVALID_MSG_TYPE);
  decoder.expect([CMSG_SIGNED, CMSG_ENVELOPED]);
  return decoder.message;
}

/** A new store in memory with a message's certificates and CRLs. */
export const storeOfBag = (state: CspState, bag: CertificateBag): Store => {
  const cargo = cargoOfBag(bag);
  return new MemoryStore(state).load(cargo);
};
