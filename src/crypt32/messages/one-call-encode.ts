// The functions that sign or encrypt a whole message in one call.
import { HASHES } from '../../cng/primitives/hashes.js';
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import { join } from '../../formats/asn1/der.js';
import { type CertId, certIdOf, keyIdOf } from '../../formats/pkcs7/identity.js';
import { CONTENT_TYPES } from '../../formats/pkcs7/message.js';
import { messageParts } from '../../formats/pkcs7/write.js';
import { publicKeyInfoOf } from '../../formats/x509/signatures.js';
import { PUBLIC_KEY_INFO } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { input, required, WIN32 } from '../../win32/buffers.js';
import { CERT_KEY_IDENTIFIER_PROP_ID } from '../../win32/constants/certificates.js';
import { E_INVALIDARG } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { type Certificate, certificateOf, crlOf } from '../certificates/context.js';
import { getProperty } from '../certificates/properties.js';
import { withCertificateKey } from '../signing/acquire.js';
import { publicHalfOf } from '../signing/private-key.js';
import { paraOf, zeroingOnFailure } from './checks.js';
import { Encoder } from './encoder.js';
import { using } from './open-message.js';
import { deliverParts } from './params.js';

type Pieces = readonly (Uint8Array | null)[];
/** Runs `work` with an encoder, and closes that. */
type WithEncoder = <T>(work: (encoder: Encoder) => T) => T;

/** The flags that the parameters of signing and of encrypting share. */
interface Options {
  readonly dwFlags: number;
  readonly dwInnerContentType: number;
}

const NO_OPTIONS: Options = { dwFlags: 0, dwInnerContentType: 0 };

function encoderOf(state: CspState, type: number, info: object, options: Options, isDetached = false): WithEncoder {
  const { dwFlags, dwInnerContentType } = options;
  const flags =
    (isDetached ? c.CMSG_DETACHED_FLAG : 0) |
    (dwFlags & c.CRYPT_MESSAGE_BARE_CONTENT_OUT_FLAG ? c.CMSG_BARE_CONTENT_FLAG : 0) |
    (dwFlags & c.CRYPT_MESSAGE_ENCAPSULATED_CONTENT_OUT_FLAG ? c.CMSG_CMS_ENCAPSULATED_CONTENT_FLAG : 0);
  const innerOid =
    CONTENT_TYPES[dwInnerContentType || c.CMSG_DATA] ??
    fail(E_INVALIDARG, `dwInnerContentType cannot be ${dwInnerContentType}`);
  return (work) => using(new Encoder(state, flags, type, info, innerOid), work);
}

function encode(encoder: Encoder, pieces: Pieces): Uint8Array[] {
  encoder.updateAll(pieces);
  return messageParts(encoder.message, encoder.content, (encoder.flags & c.CMSG_BARE_CONTENT_FLAG) !== 0);
}

const lengthOf = (pieces: Pieces): number => pieces.reduce((sum, piece) => sum + (piece?.length ?? 0), 0);

/** A size query neither hashes nor signs. */
function deliverMessage(withEncoder: WithEncoder, pieces: Pieces, target: Uint8Array | null, size: Out | null): void {
  withEncoder((encoder) => {
    if (target) deliverParts(target, size, encode(encoder, pieces));
    else required(WIN32, size, 'the length pointer').value = encoder.encodedLength(lengthOf(pieces));
  });
}

/** How a message is to name a certificate. */
export const idOfCertificate = ({ content, info }: Certificate, byKeyId?: boolean): CertId =>
  byKeyId ? keyIdOf(getProperty(content, CERT_KEY_IDENTIFIER_PROP_ID) as Uint8Array) : certIdOf(info);

/** A `CMSG_RECIPIENT_ENCODE_INFO`. The algorithm is that of the certificate's key, unless another is given. */
export function keyTransportTo(certificate: Certificate, byKeyId?: boolean, algorithm?: object): object {
  const { Algorithm, PublicKey } = certificate.info.SubjectPublicKeyInfo;
  const RecipientId = idOfCertificate(certificate, byKeyId);
  const pKeyTrans = { KeyEncryptionAlgorithm: algorithm ?? Algorithm, RecipientPublicKey: PublicKey, RecipientId };
  return { dwRecipientChoice: c.CMSG_KEY_TRANS_RECIPIENT, pKeyTrans };
}

function signing(state: CspState, pSignPara: object | null, isDetached: boolean): WithEncoder {
  const para = paraOf<filled.CRYPT_SIGN_MESSAGE_PARA>(state, 'CRYPT_SIGN_MESSAGE_PARA', pSignPara);
  const rgCertEncoded = para.rgpMsgCert.map((pointer) => dataBlob(certificateOf(state, pointer, 'rgpMsgCert').encoded));
  const rgCrlEncoded = para.rgpMsgCrl.map((pointer) => dataBlob(crlOf(state, pointer, 'rgpMsgCrl').encoded));
  const signedBy = (...rgSigners: object[]): WithEncoder =>
    encoderOf(state, c.CMSG_SIGNED, { rgSigners, rgCertEncoded, rgCrlEncoded }, para, isDetached);
  if (!para.pSigningCert) return signedBy();
  const certificate = certificateOf(state, para.pSigningCert, 'pSigningCert');
  const { HashAlgorithm, HashEncryptionAlgorithm, rgAuthAttr, rgUnauthAttr } = para;
  const SignerId = idOfCertificate(certificate, (para.dwFlags & c.CRYPT_MESSAGE_KEYID_SIGNER_FLAG) !== 0);
  const signer = {
    pCertInfo: certificate.info,
    SignerId,
    HashAlgorithm,
    HashEncryptionAlgorithm,
    rgAuthAttr,
    rgUnauthAttr,
  };
  return (work) => withCertificateKey(state, certificate, (key) => signedBy({ ...signer, ...key })(work));
}

function encrypting(state: CspState, pEncryptPara: object | null, recipients: readonly (object | null)[]): WithEncoder {
  const para = paraOf<filled.CRYPT_ENCRYPT_MESSAGE_PARA>(state, 'CRYPT_ENCRYPT_MESSAGE_PARA', pEncryptPara);
  const byKeyId = (para.dwFlags & c.CRYPT_MESSAGE_KEYID_RECIPIENT_FLAG) !== 0;
  const rgCmsRecipients = recipients.map((pointer) =>
    keyTransportTo(certificateOf(state, pointer, 'rgpRecipientCert'), byKeyId),
  );
  const { ContentEncryptionAlgorithm, pvEncryptionAuxInfo } = para;
  const info = { ContentEncryptionAlgorithm, pvEncryptionAuxInfo, cRecipients: recipients.length, rgCmsRecipients };
  return encoderOf(state, c.CMSG_ENVELOPED, info, para);
}

/** Signs with a certificate's key. Without a certificate the message has no signer. */
export function CryptSignMessage(
  state: CspState,
  pSignPara: object | null,
  fDetachedSignature: boolean,
  _cToBeSigned: number,
  rgpbToBeSigned: Pieces,
  _rgcbToBeSigned: number[],
  pbSignedBlob: Uint8Array | null,
  pcbSignedBlob: Out | null,
): void {
  zeroingOnFailure([pcbSignedBlob], () =>
    deliverMessage(signing(state, pSignPara, fDetachedSignature), rgpbToBeSigned, pbSignedBlob, pcbSignedBlob),
  );
}

/** Signs with a key that has no certificate. The signer is named by the identifier that one would have. */
export function CryptSignMessageWithKey(
  state: CspState,
  pSignPara: object | null,
  pbToBeSigned: Uint8Array | null,
  cbToBeSigned: number,
  pbSignedBlob: Uint8Array | null,
  pcbSignedBlob: Out | null,
): void {
  zeroingOnFailure([pcbSignedBlob], () => {
    const para = paraOf<filled.CRYPT_KEY_SIGN_MESSAGE_PARA>(state, 'CRYPT_KEY_SIGN_MESSAGE_PARA', pSignPara);
    const { hCryptProv, dwKeySpec, HashAlgorithm, PubKeyAlgorithm } = para;
    const SubjectPublicKeyInfo = publicKeyInfoOf(publicHalfOf(state, para));
    const SignerId = keyIdOf(HASHES.SHA1.digest(PUBLIC_KEY_INFO.encode(SubjectPublicKeyInfo).raw));
    const signer = { pCertInfo: { SubjectPublicKeyInfo }, SignerId, hCryptProv, dwKeySpec, HashAlgorithm };
    const info = { rgSigners: [{ ...signer, HashEncryptionAlgorithm: PubKeyAlgorithm }] };
    const data = input(WIN32, pbToBeSigned, cbToBeSigned, 'pbToBeSigned');
    deliverMessage(encoderOf(state, c.CMSG_SIGNED, info, NO_OPTIONS), [data], pbSignedBlob, pcbSignedBlob);
  });
}

/** Encrypts for the keys of certificates. */
export function CryptEncryptMessage(
  state: CspState,
  pEncryptPara: object | null,
  _cRecipientCert: number,
  rgpRecipientCert: (object | null)[],
  pbToBeEncrypted: Uint8Array | null,
  cbToBeEncrypted: number,
  pbEncryptedBlob: Uint8Array | null,
  pcbEncryptedBlob: Out | null,
): void {
  zeroingOnFailure([pcbEncryptedBlob], () => {
    const data = input(WIN32, pbToBeEncrypted, cbToBeEncrypted, 'pbToBeEncrypted');
    deliverMessage(encrypting(state, pEncryptPara, rgpRecipientCert), [data], pbEncryptedBlob, pcbEncryptedBlob);
  });
}

/** Encrypts a whole signed message. */
export function CryptSignAndEncryptMessage(
  state: CspState,
  pSignPara: object | null,
  pEncryptPara: object | null,
  _cRecipientCert: number,
  rgpRecipientCert: (object | null)[],
  pbData: Uint8Array | null,
  cbData: number,
  pbBlob: Uint8Array | null,
  pcbBlob: Out | null,
): void {
  zeroingOnFailure([pcbBlob], () => {
    const data = input(WIN32, pbData, cbData, 'pbToBeSignedAndEncrypted');
    const signed = signing(state, pSignPara, false)((encoder) => join(encode(encoder, [data])));
    deliverMessage(encrypting(state, pEncryptPara, rgpRecipientCert), [signed], pbBlob, pcbBlob);
  });
}
