// Countersignatures: signers whose content is another signer's signature (RFC 5652, 11.4).
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { CspState } from '../../csp/state.js';
import { bytesOf, dataBlob } from '../../formats/asn1/blobs.js';
import type { Der } from '../../formats/asn1/der.js';
import { SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { ATTRIBUTE } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { deliver, input, WIN32 } from '../../win32/buffers.js';
import { complete } from '../../win32/complete.js';
import { szOID_RSA_counterSign } from '../../win32/constants/encoding.js';
import { E_INVALIDARG, E_NOTIMPL } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { structAt } from '../certificates/pointers.js';
import { at, checkEncoding, checkLowLevel } from './checks.js';
import { changeAttributes, signerKey } from './control.js';
import { decoderOf } from './handles.js';
import { makeSigner, planSigner, verifySigner } from './signers.js';

function digestOfSignature(signer: Uint8Array): (hash: HashAlgorithm) => Uint8Array {
  const signature = bytesOf(SIGNER_INFO.decode(signer).EncryptedHash);
  return (hash) => hash.digest(signature);
}

/** The attribute with one value for each countersigner. Windows gives them a content type, which RFC 5652 forbids. */
function countersignature(state: CspState, signer: Uint8Array, countersigners: readonly object[]): Der {
  if (countersigners.length === 0) fail(E_INVALIDARG, 'there is no countersigner');
  const subject = { innerType: c.szOID_PKCS_7_DATA, withAttributes: true, digestOf: digestOfSignature(signer) };
  const signers = countersigners.map((info) => planSigner(complete('CMSG_SIGNER_ENCODE_INFO', info)));
  const rgValue = signers.map((planned) => dataBlob(makeSigner(state, planned, subject)));
  return ATTRIBUTE.encode({ pszObjId: szOID_RSA_counterSign, rgValue });
}

/** Adds countersignatures to a signer of a decoded message. */
export function CryptMsgCountersign(
  state: CspState,
  hCryptMsg: number,
  dwIndex: number,
  _cCountersigners: number,
  rgCountersigners: object[],
): void {
  const open = decoderOf(state, hCryptMsg);
  open.expect([c.CMSG_SIGNED]);
  const attribute = countersignature(state, at(open.message.signers, dwIndex, 'signer'), rgCountersigners);
  changeAttributes(open.message, dwIndex, (attributes) => attributes.push(attribute));
}

/** Makes the encoded attribute that countersigns an encoded signer. */
export function CryptMsgCountersignEncoded(
  state: CspState,
  dwEncodingType: number,
  pbSignerInfo: Uint8Array | null,
  cbSignerInfo: number,
  _cCountersigners: number,
  rgCountersigners: object[],
  pbCountersignature: Uint8Array | null,
  pcbCountersignature: Out | null,
): void {
  checkLowLevel(state);
  checkEncoding(dwEncodingType);
  const signer = input(WIN32, pbSignerInfo, cbSignerInfo, 'pbSignerInfo');
  deliver(WIN32, pbCountersignature, pcbCountersignature, countersignature(state, signer, rgCountersigners).raw);
}

/** Checks one value of a countersignature attribute, with a key or a context. */
export function CryptMsgVerifyCountersignatureEncodedEx(
  state: CspState,
  _hCryptProv: number,
  dwEncodingType: number,
  pbSignerInfo: Uint8Array | null,
  cbSignerInfo: number,
  pbCountersignature: Uint8Array | null,
  cbCountersignature: number,
  dwSignerType: number,
  pvSigner: object | null,
  dwFlags: number,
  _pvExtra: unknown,
): void {
  checkLowLevel(state);
  checkEncoding(dwEncodingType);
  if (dwFlags & c.CMSG_VERIFY_COUNTER_SIGN_ENABLE_STRONG_FLAG)
    fail(E_NOTIMPL, 'wincrypt lacks strong signature policies');
  verifySigner(
    input(WIN32, pbCountersignature, cbCountersignature, 'pbSignerInfoCountersignature'),
    signerKey(state, dwSignerType, pvSigner),
    digestOfSignature(input(WIN32, pbSignerInfo, cbSignerInfo, 'pbSignerInfo')),
  );
}

/** Checks one value of a countersignature attribute with the key in a `CERT_INFO`. */
export function CryptMsgVerifyCountersignatureEncoded(
  state: CspState,
  hCryptProv: number,
  dwEncodingType: number,
  pbSignerInfo: Uint8Array | null,
  cbSignerInfo: number,
  pbCountersignature: Uint8Array | null,
  cbCountersignature: number,
  pciCountersigner: object | null,
): void {
  const key = structAt<filled.CERT_INFO>('CERT_INFO', pciCountersigner, 'pciCountersigner').SubjectPublicKeyInfo;
  const signers = [pbSignerInfo, cbSignerInfo, pbCountersignature, cbCountersignature] as const;
  CryptMsgVerifyCountersignatureEncodedEx(
    state,
    hCryptProv,
    dwEncodingType,
    ...signers,
    c.CMSG_VERIFY_SIGNER_PUBKEY,
    key,
    0,
    null,
  );
}
