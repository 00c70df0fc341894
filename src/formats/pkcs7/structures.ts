// The signers and recipients of a message.
import type { filled } from '../../generated/structs.js';
import { CRYPT_E_UNEXPECTED_ENCODING } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { PKCS7 } from '../../win32/signatures/pkcs7.js';
import { bytesOf } from '../asn1/blobs.js';
import { Der, TAGS } from '../asn1/der.js';
import { structure } from '../x509/structures.js';
import { certIdOf, type IssuerSerial, keyIdOf } from './identity.js';
import { SECOND_CONTEXT } from './message.js';

/** A SignerInfo. */
export const SIGNER_INFO = structure<filled.CMSG_CMS_SIGNER_INFO>('CMSG_CMS_SIGNER_INFO', PKCS7);
/** A KeyTransRecipientInfo. */
export const KEY_TRANSPORT = structure<filled.CMSG_KEY_TRANS_RECIPIENT_INFO>('CMSG_KEY_TRANS_RECIPIENT_INFO', PKCS7);
const KEY_AGREEMENT = structure<filled.CMSG_KEY_AGREE_RECIPIENT_INFO>('CMSG_KEY_AGREE_RECIPIENT_INFO', PKCS7);
const MAIL_LIST = structure<filled.CMSG_MAIL_LIST_RECIPIENT_INFO>('CMSG_MAIL_LIST_RECIPIENT_INFO', PKCS7);

/** Where the signed attributes stand among a SignerInfo's fields. */
const SIGNED_ATTRIBUTES = 3;

/** What a signer with attributes has signed: they as they stand, in any order, under the tag of a SET. */
export function signedAttributesOf(signer: Uint8Array): Uint8Array | undefined {
  const field = Der.parse(signer).items()[SIGNED_ATTRIBUTES];
  return field.tag === TAGS.context ? Der.of(TAGS.set, field.content).raw : undefined;
}

/** A SignerInfo with changed unsigned attributes. All else keeps its bytes. */
export function withUnsignedAttributes(signer: Uint8Array, change: (attributes: Der[]) => void): Uint8Array {
  const fields = [...Der.parse(signer).items()];
  const old = fields.at(-1)?.tag === SECOND_CONTEXT ? fields.pop() : undefined;
  const attributes = [...(old?.items(0, Infinity, SECOND_CONTEXT) ?? [])];
  change(attributes);
  return Der.sequence(...fields, ...(attributes.length > 0 ? [Der.setOf(attributes, SECOND_CONTEXT)] : [])).raw;
}

/** Whether a RecipientInfo is one of key transport, which is the only kind that PKCS #7 has. */
export const isKeyTransport = (recipient: Uint8Array): boolean => recipient[0] === TAGS.sequence;

/** As declared, an agreed key has the arms of its recipient's name beside its other fields. */
type AgreedKey = filled.CMSG_RECIPIENT_ENCRYPTED_KEY_INFO & {
  IssuerSerialNumber: IssuerSerial;
  KeyId: filled.CRYPT_DATA_BLOB;
};

function keyAgreement(recipient: Uint8Array): filled.CMSG_KEY_AGREE_RECIPIENT_INFO {
  const info = KEY_AGREEMENT.decode(recipient);
  const keys = (info.rgpRecipientEncryptedKeys as AgreedKey[]).map(({ IssuerSerialNumber, KeyId, ...rest }) => ({
    ...rest,
    RecipientId: KeyId.pbData ? keyIdOf(bytesOf(KeyId)) : certIdOf(IssuerSerialNumber),
  }));
  return { ...info, rgpRecipientEncryptedKeys: keys };
}

/** A RecipientInfo of any kind that Windows has a struct for. */
export function decodeRecipient(recipient: Uint8Array): filled.CMSG_CMS_RECIPIENT_INFO {
  switch (recipient[0]) {
    case TAGS.sequence:
      return { dwRecipientChoice: c.CMSG_KEY_TRANS_RECIPIENT, pKeyTrans: KEY_TRANSPORT.decode(recipient) };
    case TAGS.context + 1:
      return { dwRecipientChoice: c.CMSG_KEY_AGREE_RECIPIENT, pKeyAgree: keyAgreement(recipient) };
    case TAGS.context + 2:
      return { dwRecipientChoice: c.CMSG_MAIL_LIST_RECIPIENT, pMailList: MAIL_LIST.decode(recipient) };
    default:
      return fail(CRYPT_E_UNEXPECTED_ENCODING, 'the recipient is a password, or of another kind that Windows lacks');
  }
}
