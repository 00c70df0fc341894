// The functions that verify or decrypt a whole message in one call.
import type { CspState } from '../../csp/state.js';
import { join } from '../../formats/asn1/der.js';
import { readCertificateBag } from '../../formats/pkcs7/certificates.js';
import { CONTENT_TYPES } from '../../formats/pkcs7/message.js';
import { input, WIN32 } from '../../win32/buffers.js';
import { PKCS_7_ASN_ENCODING } from '../../win32/constants/encoding.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { structAt } from '../certificates/pointers.js';
import { checkOneCall, paraOf, zeroingOnFailure } from './checks.js';
import type { Decoder } from './decoder.js';
import { storeOfBag } from './handles.js';
import { deliverParts } from './params.js';
import {
  type Bytes,
  type Cell,
  decoding,
  decrypt,
  decryptParaOf,
  Found,
  jobOf,
  signerAt,
  verify,
  verifyParaOf,
} from './unwrap.js';

/** A size query returns no recipient's certificate. */
const unlessQuery = (cell: Cell, target: Bytes, size: Out | null): Cell => (target || !size ? cell : null);

function deliverContent(open: Decoder, target: Bytes, size: Out | null): void {
  if (size) deliverParts(target, size, open.contentParts());
}

/** Checks one signer of a message that has its content, and gives that. */
export function CryptVerifyMessageSignature(
  state: CspState,
  pVerifyPara: object | null,
  dwSignerIndex: number,
  pbSignedBlob: Bytes,
  cbSignedBlob: number,
  pbDecoded: Bytes,
  pcbDecoded: Out | null,
  ppSignerCert: Cell,
): void {
  Found.during([pcbDecoded], [ppSignerCert], (found) => {
    const para = verifyParaOf(state, pVerifyPara);
    decoding(state, jobOf(c.CMSG_SIGNED_FLAG, pbSignedBlob, cbSignedBlob), (open) => {
      verify(open, para, dwSignerIndex, found, ppSignerCert);
      deliverContent(open, pbDecoded, pcbDecoded);
    });
  });
}

/** Checks one signer against content that is given apart. */
export function CryptVerifyDetachedMessageSignature(
  state: CspState,
  pVerifyPara: object | null,
  dwSignerIndex: number,
  pbDetachedSignBlob: Bytes,
  cbDetachedSignBlob: number,
  _cToBeSigned: number,
  rgpbToBeSigned: Bytes[],
  _rgcbToBeSigned: number[],
  ppSignerCert: Cell,
): void {
  Found.during([], [ppSignerCert], (found) => {
    const para = verifyParaOf(state, pVerifyPara);
    const job = { ...jobOf(c.CMSG_SIGNED_FLAG, pbDetachedSignBlob, cbDetachedSignBlob), detached: rgpbToBeSigned };
    decoding(state, job, (open) => verify(open, para, dwSignerIndex, found, ppSignerCert));
  });
}

/** Checks the first signer with a key. Without a key the content is given unchecked, as Windows documents. */
export function CryptVerifyMessageSignatureWithKey(
  state: CspState,
  pVerifyPara: object | null,
  pPublicKeyInfo: object | null,
  pbSignedBlob: Bytes,
  cbSignedBlob: number,
  pbDecoded: Bytes,
  pcbDecoded: Out | null,
): void {
  zeroingOnFailure([pcbDecoded], () => {
    paraOf(state, 'CRYPT_KEY_VERIFY_MESSAGE_PARA', pVerifyPara);
    decoding(state, jobOf(c.CMSG_SIGNED_FLAG, pbSignedBlob, cbSignedBlob), (open) => {
      signerAt(open, 0);
      if (pPublicKeyInfo) open.verify(0, structAt('CERT_PUBLIC_KEY_INFO', pPublicKeyInfo, 'pPublicKeyInfo'));
      deliverContent(open, pbDecoded, pcbDecoded);
    });
  });
}

/** Opens an envelope with the key of a certificate in the given stores. */
export function CryptDecryptMessage(
  state: CspState,
  pDecryptPara: object | null,
  pbEncryptedBlob: Bytes,
  cbEncryptedBlob: number,
  pbDecrypted: Bytes,
  pcbDecrypted: Out | null,
  ppXchgCert: Cell,
): void {
  const blob = [pbEncryptedBlob, cbEncryptedBlob] as const;
  const results = [pbDecrypted, pcbDecrypted, ppXchgCert] as const;
  CryptDecodeMessage(state, c.CMSG_ENVELOPED_FLAG, pDecryptPara, null, 0, ...blob, 0, null, null, ...results, null);
}

/** Opens an envelope, and checks the signed message in it. */
export function CryptDecryptAndVerifyMessageSignature(
  state: CspState,
  pDecryptPara: object | null,
  pVerifyPara: object | null,
  dwSignerIndex: number,
  pbEncryptedBlob: Bytes,
  cbEncryptedBlob: number,
  pbDecrypted: Bytes,
  pcbDecrypted: Out | null,
  ppXchgCert: Cell,
  ppSignerCert: Cell,
): void {
  Found.during([pcbDecrypted], [ppXchgCert, ppSignerCert], (found) => {
    const [decryptPara, verifyPara] = [decryptParaOf(state, pDecryptPara), verifyParaOf(state, pVerifyPara)];
    decoding(state, jobOf(c.CMSG_ENVELOPED_FLAG, pbEncryptedBlob, cbEncryptedBlob), (envelope) => {
      decrypt(envelope, decryptPara, found, unlessQuery(ppXchgCert, pbDecrypted, pcbDecrypted));
      const inner = { blob: join(envelope.contentParts()), types: c.CMSG_SIGNED_FLAG, statedType: c.CMSG_SIGNED };
      decoding(state, inner, (signed) => {
        verify(signed, verifyPara, dwSignerIndex, found, unlessQuery(ppSignerCert, pbDecrypted, pcbDecrypted));
        deliverContent(signed, pbDecrypted, pcbDecrypted);
      });
    });
  });
}

/** Takes one layer off a message of any of the allowed types. */
export function CryptDecodeMessage(
  state: CspState,
  dwMsgTypeFlags: number,
  pDecryptPara: object | null,
  pVerifyPara: object | null,
  dwSignerIndex: number,
  pbEncodedBlob: Bytes,
  cbEncodedBlob: number,
  dwPrevInnerContentType: number,
  pdwMsgType: Out | null,
  pdwInnerContentType: Out | null,
  pbDecoded: Bytes,
  pcbDecoded: Out | null,
  ppXchgCert: Cell,
  ppSignerCert: Cell,
): void {
  for (const cell of [pdwMsgType, pdwInnerContentType]) if (cell) cell.value = 0;
  Found.during([pcbDecoded], [ppXchgCert, ppSignerCert], (found) => {
    if (!pDecryptPara && !pVerifyPara) fail(e.E_INVALIDARG, 'there are no parameters for decrypting or verifying');
    if (pDecryptPara) decryptParaOf(state, pDecryptPara);
    if (pVerifyPara) verifyParaOf(state, pVerifyPara);
    const job = { ...jobOf(dwMsgTypeFlags, pbEncodedBlob, cbEncodedBlob), statedType: dwPrevInnerContentType };
    decoding(state, job, (open) => {
      const { type, innerType } = open.message;
      if (pdwMsgType) pdwMsgType.value = type;
      if (pdwInnerContentType) pdwInnerContentType.value = Math.max(0, CONTENT_TYPES.indexOf(innerType));
      if (type === c.CMSG_HASHED) open.verifyHash();
      if (type === c.CMSG_SIGNED) verify(open, verifyParaOf(state, pVerifyPara), dwSignerIndex, found, ppSignerCert);
      if (type === c.CMSG_ENVELOPED) {
        decrypt(open, decryptParaOf(state, pDecryptPara), found, unlessQuery(ppXchgCert, pbDecoded, pcbDecoded));
      }
      deliverContent(open, pbDecoded, pcbDecoded);
    });
  });
}

/** The number of a message's signers. */
export function CryptGetMessageSignerCount(
  state: CspState,
  dwMsgEncodingType: number,
  pbSignedBlob: Bytes,
  cbSignedBlob: number,
): number {
  checkOneCall(state, dwMsgEncodingType);
  const job = jobOf(c.CMSG_ALL_FLAGS, pbSignedBlob, cbSignedBlob);
  return decoding(state, job, (open) => {
    open.expect([c.CMSG_SIGNED]);
    return open.message.signers.length;
  });
}

/** Opens a store with the certificates and CRLs of a signed message. */
export function CryptGetMessageCertificates(
  state: CspState,
  dwMsgAndCertEncodingType: number,
  _hCryptProv: number,
  _dwFlags: number,
  pbSignedBlob: Bytes,
  cbSignedBlob: number,
): number {
  checkOneCall(state, dwMsgAndCertEncodingType | PKCS_7_ASN_ENCODING);
  return storeOfBag(state, readCertificateBag(input(WIN32, pbSignedBlob, cbSignedBlob, 'pbSignedBlob'))).handle;
}
