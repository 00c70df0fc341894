// From the arguments of CryptMsgOpenToEncode to what an encoder needs.
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { encodeOid } from '../../formats/asn1/oid.js';
import { type ContentCipher, newCipher, newKey, readCipher } from '../../formats/pkcs7/ciphers.js';
import { CIPHERTEXT_TAG, createMessage, type Message, SECOND_CONTEXT } from '../../formats/pkcs7/message.js';
import { SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { hasParameters } from '../../formats/x509/compare.js';
import { ALGORITHM, ATTRIBUTE } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail, failingAs } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { checkSize, sized } from './checks.js';
import { encodeHash, hashOf } from './digests.js';
import { type Recipient, wrapKey } from './recipients.js';
import { idOf, planSigner, type Signer } from './signers.js';

/** A message that is to be encoded. */
export interface Plan {
  readonly message: Message;
  readonly signers?: readonly Signer[];
  readonly hashes?: readonly HashAlgorithm[];
  /** The content key is the encoder's to wipe. */
  readonly envelope?: { readonly cipher: ContentCipher; readonly key: Uint8Array };
  /** What `CMSG_CRYPT_RELEASE_CONTEXT_FLAG` releases. */
  readonly providers: readonly number[];
}

/** A checked copy of a caller's certificate or CRL. */
export const elementOf = (blob: filled.CRYPT_DATA_BLOB): Uint8Array => Der.parse(bytesOf(blob), TAGS.sequence).encode();
/** A caller's attribute certificate, under the tag that it has among a message's certificates. */
export const attributeCertificateOf = (blob: filled.CRYPT_DATA_BLOB): Uint8Array =>
  Der.of(SECOND_CONTEXT, Der.parse(bytesOf(blob), TAGS.sequence).content).raw;

const certificatesOf = (
  info: filled.CMSG_SIGNED_ENCODE_INFO | filled.CMSG_ENVELOPED_ENCODE_INFO,
): Partial<Message> => ({
  certificates: info.rgCertEncoded.map(elementOf),
  attributeCertificates: info.rgAttrCertEncoded.map(attributeCertificateOf),
  crls: info.rgCrlEncoded.map(elementOf),
});

function planData(pointer: unknown): Plan {
  if (pointer) fail(e.E_INVALIDARG, 'a data message takes no pvMsgEncodeInfo');
  return { message: createMessage(c.CMSG_DATA, { contentTag: TAGS.octets }), providers: [] };
}

function planSigned(pointer: unknown, encapsulates: boolean): Plan {
  const info = sized<filled.CMSG_SIGNED_ENCODE_INFO>('CMSG_SIGNED_ENCODE_INFO', pointer);
  const signers = info.rgSigners.map(planSigner);
  const hashes = signers.map(({ hash }) => hash);
  const digests = new Map(signers.map(({ info: { HashAlgorithm } }) => [HashAlgorithm.pszObjId, HashAlgorithm]));
  const isCms = encapsulates || info.cAttrCertEncoded > 0 || signers.some(({ info }) => info.SignerId.KeyId);
  const message = createMessage(c.CMSG_SIGNED, {
    version: isCms ? c.CMSG_SIGNED_DATA_CMS_VERSION : c.CMSG_SIGNED_DATA_PKCS_1_5_VERSION,
    algorithms: [...digests.values()].map(encodeHash),
    // They can be read before the final update signs them.
    signers: signers.map(({ info }) => SIGNER_INFO.encode(info).raw),
    contentTag: TAGS.octets,
    ...certificatesOf(info),
  });
  return { message, signers, hashes, providers: signers.map(({ hCryptProv }) => hCryptProv) };
}

function planHashed(pointer: unknown, encapsulates: boolean): Plan {
  const info = sized<filled.CMSG_HASHED_ENCODE_INFO>('CMSG_HASHED_ENCODE_INFO', pointer);
  const hash = hashOf(info.HashAlgorithm);
  const message = createMessage(c.CMSG_HASHED, {
    version: encapsulates ? c.CMSG_HASHED_DATA_CMS_VERSION : c.CMSG_HASHED_DATA_PKCS_1_5_VERSION,
    algorithms: [encodeHash(info.HashAlgorithm)],
    contentTag: TAGS.octets,
  });
  return { message, hashes: [hash], providers: [info.hCryptProv] };
}

function recipientsOf({ rgpRecipients, rgCmsRecipients, cRecipients }: filled.CMSG_ENVELOPED_ENCODE_INFO): Recipient[] {
  const recipients = [
    ...rgpRecipients.map((info) => {
      const { Algorithm, PublicKey } = (info ?? fail(e.E_INVALIDARG, 'a recipient is null')).SubjectPublicKeyInfo;
      return { KeyEncryptionAlgorithm: Algorithm, RecipientPublicKey: PublicKey, RecipientId: idOf(undefined, info) };
    }),
    ...rgCmsRecipients.map(({ pKeyTrans }) => {
      if (!pKeyTrans) fail(e.E_NOTIMPL, 'wincrypt writes only recipients of key transport, CMSG_KEY_TRANS_RECIPIENT');
      checkSize('CMSG_KEY_TRANS_RECIPIENT_ENCODE_INFO', pKeyTrans);
      return { ...pKeyTrans, RecipientId: idOf(pKeyTrans.RecipientId, null) };
    }),
  ];
  if (recipients.length !== cRecipients)
    fail(e.E_INVALIDARG, 'just one of rgpRecipients and rgCmsRecipients must be set');
  return recipients;
}

function cipherOf(info: filled.CMSG_ENVELOPED_ENCODE_INFO): { cipher: ContentCipher; algorithm: Uint8Array } {
  const given = info.ContentEncryptionAlgorithm;
  const known =
    readCipher(given) ??
    fail(e.CRYPT_E_UNKNOWN_ALGO, `the cipher ${quote(given.pszObjId ?? '')} is not one that wincrypt has`);
  if (hasParameters(given)) return { cipher: known, algorithm: ALGORITHM.encode(given).raw };
  const aux = known.name.startsWith('RC') ? (info.pvEncryptionAuxInfo as filled.CMSG_RC2_AUX_INFO | null) : null;
  const { cipher, parameters } = newCipher(known, aux?.dwBitLen ?? 0);
  return { cipher, algorithm: Der.sequence(Der.oid(given.pszObjId), parameters).raw };
}

function planEnveloped(pointer: unknown, encapsulates: boolean): Plan {
  const info = sized<filled.CMSG_ENVELOPED_ENCODE_INFO>('CMSG_ENVELOPED_ENCODE_INFO', pointer);
  const { cipher, algorithm } = cipherOf(info);
  const recipients = recipientsOf(info);
  const extras = info.cCertEncoded + info.cCrlEncoded + info.cAttrCertEncoded + info.cUnprotectedAttr;
  const isCms = encapsulates || extras > 0 || recipients.some(({ RecipientId }) => RecipientId.KeyId);
  const key = newKey(cipher);
  const message = createMessage(c.CMSG_ENVELOPED, {
    version: isCms ? c.CMSG_ENVELOPED_DATA_CMS_VERSION : c.CMSG_ENVELOPED_DATA_PKCS_1_5_VERSION,
    algorithms: [algorithm],
    contentTag: CIPHERTEXT_TAG,
    ...certificatesOf(info),
    unprotectedAttributes: info.rgUnprotectedAttr.map((attribute) => ATTRIBUTE.encode(attribute).raw),
    recipients: recipients.map((recipient) => wrapKey(recipient, key)),
  });
  return { message, envelope: { cipher, key }, providers: [info.hCryptProv] };
}

const PLANNERS: Readonly<Record<number, ((pointer: unknown, encapsulates: boolean) => Plan) | undefined>> = {
  [c.CMSG_DATA]: planData,
  [c.CMSG_SIGNED]: planSigned,
  [c.CMSG_ENVELOPED]: planEnveloped,
  [c.CMSG_HASHED]: planHashed,
};

/** Checks and copies all that describes a new message. */
export function planMessage(type: number, info: unknown, innerOid: string | null | undefined, flags: number): Plan {
  const planner = PLANNERS[type] ?? fail(e.CRYPT_E_INVALID_MSG_TYPE, `message type ${type} cannot be encoded`);
  if (flags & c.CMSG_SIGNED_DATA_NO_SIGN_FLAG) fail(e.E_NOTIMPL, 'wincrypt lacks CMSG_SIGNED_DATA_NO_SIGN_FLAG');
  const innerType = (type !== c.CMSG_DATA && innerOid) || c.szOID_PKCS_7_DATA;
  failingAs(e.CRYPT_E_OID_FORMAT, () => encodeOid(innerType));
  const plan = planner(info, innerType !== c.szOID_PKCS_7_DATA && (flags & c.CMSG_CMS_ENCAPSULATED_CONTENT_FLAG) !== 0);
  plan.message.innerType = innerType;
  // Data and envelopes keep their content whatever the flag says.
  if (flags & c.CMSG_DETACHED_FLAG && plan.hashes) plan.message.contentTag = undefined;
  return plan;
}
