// A signed message as a carrier of certificates and CRLs: a .p7b or .spc file.
import { pack } from '../../win32/bytes.js';
import { CRYPT_E_INVALID_MSG_TYPE } from '../../win32/constants/errors.js';
import { CMSG_SIGNED, CMSG_SIGNED_DATA_V1 } from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { createMessage, type Message } from './message.js';
import { hasContentInfo, readMessage } from './read.js';
import { messageParts } from './write.js';

/** Encoded certificates and CRLs, in their order in the message. */
export type CertificateBag = Pick<Message, 'certificates' | 'crls'>;

/** Reads a SignedData, with or without its ContentInfo. Another type of message is `CRYPT_E_INVALID_MSG_TYPE`. */
export function readCertificateBag(bytes: Uint8Array): CertificateBag {
  const { message } = readMessage(bytes, hasContentInfo(bytes) ? 0 : CMSG_SIGNED);
  return message.type === CMSG_SIGNED ? message : fail(CRYPT_E_INVALID_MSG_TYPE, 'the message is not a signed one');
}

/** Writes a signed message without content or signers, as `CertSaveStore` does. */
export function writeCertificateBag({ certificates, crls }: CertificateBag): Uint8Array {
  const message = createMessage(CMSG_SIGNED, { version: CMSG_SIGNED_DATA_V1, certificates, crls });
  return pack(...messageParts(message, new Uint8Array(0)));
}
