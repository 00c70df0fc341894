// The life of an HCRYPTMSG.
import type { CspState } from '../../csp/state.js';
import { input, WIN32 } from '../../win32/buffers.js';
import { complete } from '../../win32/complete.js';
import { CRYPT_E_ASN1_LARGE, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { checkEncoding, checkLowLevel } from './checks.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import { MESSAGE, messageOf } from './handles.js';
import { type Stream, using } from './open-message.js';

const streamOf = (pointer: object | null): Stream | undefined =>
  pointer ? complete('CMSG_STREAM_INFO', pointer) : undefined;

/** Opens a message to be encoded. All that the arguments point to is copied, but the signers' keys must stay open. */
export function CryptMsgOpenToEncode(
  state: CspState,
  dwMsgEncodingType: number,
  dwFlags: number,
  dwMsgType: number,
  pvMsgEncodeInfo: object | null,
  pszInnerContentObjID: string | null,
  pStreamInfo: object | null,
): number {
  checkLowLevel(state);
  checkEncoding(dwMsgEncodingType);
  const encoder = new Encoder(state, dwFlags, dwMsgType, pvMsgEncodeInfo, pszInnerContentObjID, streamOf(pStreamInfo));
  encoder.adopt(dwFlags, encoder.plan.providers);
  return state.handles.add(MESSAGE, encoder);
}

/** The length of a message for content of `cbData` bytes. */
export function CryptMsgCalculateEncodedLength(
  state: CspState,
  dwMsgEncodingType: number,
  dwFlags: number,
  dwMsgType: number,
  pvMsgEncodeInfo: object | null,
  pszInnerContentObjID: string | null,
  cbData: number,
): number {
  checkLowLevel(state);
  checkEncoding(dwMsgEncodingType);
  const encoder = new Encoder(state, dwFlags, dwMsgType, pvMsgEncodeInfo, pszInnerContentObjID);
  const length = using(encoder, () => encoder.encodedLength(cbData));
  return length <= 0xffffffff ? length : fail(CRYPT_E_ASN1_LARGE, 'the length of the message does not fit a DWORD');
}

/** Opens a message to be decoded. Any number is taken as its type. */
export function CryptMsgOpenToDecode(
  state: CspState,
  dwMsgEncodingType: number,
  dwFlags: number,
  dwMsgType: number,
  hCryptProv: number,
  pRecipientInfo: boolean,
  pStreamInfo: object | null,
): number {
  checkLowLevel(state);
  checkEncoding(dwMsgEncodingType);
  if (pRecipientInfo) fail(E_INVALIDARG, 'pRecipientInfo is not null');
  const decoder = new Decoder(state, dwFlags, dwMsgType, streamOf(pStreamInfo));
  decoder.adopt(dwFlags, [hCryptProv]);
  return state.handles.add(MESSAGE, decoder);
}

/** Gives a message content to encode, or bytes to decode. */
export function CryptMsgUpdate(
  state: CspState,
  hCryptMsg: number,
  pbData: Uint8Array | null,
  cbData: number,
  fFinal: boolean,
): void {
  messageOf(state, hCryptMsg).update(input(WIN32, pbData, cbData, 'pbData'), fFinal);
}

/** Adds a reference. The handle is the same one. */
export function CryptMsgDuplicate(state: CspState, hCryptMsg: number): number {
  if (hCryptMsg !== 0) messageOf(state, hCryptMsg).references++;
  return hCryptMsg;
}

/** Drops a reference. */
export function CryptMsgClose(state: CspState, hCryptMsg: number): void {
  if (hCryptMsg === 0) return;
  const open = messageOf(state, hCryptMsg);
  if (--open.references > 0) return;
  state.handles.remove(hCryptMsg);
  open.close();
}
