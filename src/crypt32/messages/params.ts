// CryptMsgGetParam.
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { issuerSerialOf, toPkcs7Signer } from '../../formats/pkcs7/identity.js';
import { decodeRecipient, isKeyTransport, KEY_TRANSPORT, SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { messageParts } from '../../formats/pkcs7/write.js';
import { ALGORITHM, ATTRIBUTE } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { isBytes, sizedArg, statedLength } from '../../win32/arguments.js';
import { dword, hasRoom, required, WIN32 } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { encodeString } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { deliverStruct } from '../encoding/structs.js';
import { at } from './checks.js';
import { Decoder } from './decoder.js';
import { hashOf } from './digests.js';
import type { Encoder } from './encoder.js';
import { messageOf } from './handles.js';
import { type OpenMessage, wrongType } from './open-message.js';

/** A `DWORD`, bytes in parts, or a struct by its name. */
type Value = number | Uint8Array[] | { readonly struct: string; readonly value: object };
type Getter<M> = (open: M, index: number) => Value;
/** The types of message that have it, and whether a stream has it before or after its content, where that is unusual. */
type Param<M> = readonly [types: readonly number[], get: Getter<M>, isHeadEnough?: boolean];

const SIGNED = [c.CMSG_SIGNED];
const ENVELOPED = [c.CMSG_ENVELOPED];
const HASHED = [c.CMSG_HASHED];
const WITH_CERTIFICATES = [...SIGNED, ...ENVELOPED];
const WITH_FIELDS = [...WITH_CERTIFICATES, ...HASHED];
const ALL = [c.CMSG_DATA, ...WITH_FIELDS];

// Structs are decoded from a copy, since their blobs are views and the caller may change them.
const signerAt = ({ message }: OpenMessage, index: number): filled.CMSG_CMS_SIGNER_INFO =>
  SIGNER_INFO.decode(copy(at(message.signers, index, 'signer')));
const algorithmOf: Getter<OpenMessage> = ({ message }) => ({
  struct: 'CRYPT_ALGORITHM_IDENTIFIER',
  value: ALGORITHM.decode(copy(message.algorithms[0])),
});
const ofSigner = (struct: string, part: (signer: filled.CMSG_CMS_SIGNER_INFO) => object): Param<Decoder> => [
  SIGNED,
  (open, index) => ({ struct, value: part(signerAt(open, index)) }),
];
const certInfo = (fields: object): object => complete('CERT_INFO', fields);
const present = (rgAttr: filled.CRYPT_ATTRIBUTE[]): filled.CRYPT_ATTRIBUTES =>
  rgAttr.length > 0
    ? { cAttr: rgAttr.length, rgAttr }
    : fail(e.CRYPT_E_ATTRIBUTES_MISSING, 'there are no such attributes');
const decryptedFor = ({ recipientIndex }: Decoder): number =>
  recipientIndex ?? fail(e.CRYPT_E_NOT_DECRYPTED, 'the envelope has not been decrypted');

function unstreamed<M extends OpenMessage>(open: M): M {
  return open.stream ? fail(e.E_INVALIDARG, 'the content of a streamed message goes to its callback') : open;
}

const encoded = (bare: boolean): Param<OpenMessage> => [
  ALL,
  (open) => messageParts(unstreamed(open).message, open.content, bare),
];

function recipientInfo({ message }: Decoder, index: number): Value {
  const recipient = at(message.recipients.filter(isKeyTransport), index, 'recipient of key transport');
  const { RecipientId, KeyEncryptionAlgorithm } = KEY_TRANSPORT.decode(copy(recipient));
  const SubjectPublicKeyInfo = { Algorithm: KeyEncryptionAlgorithm };
  return { struct: 'CERT_INFO', value: certInfo({ ...issuerSerialOf(RecipientId), SubjectPublicKeyInfo }) };
}

/** Only a key agreement has more than one key. */
function encryptedKeyIndex(open: Decoder): number {
  decryptedFor(open);
  return 0;
}

function computedHash(open: OpenMessage, index: number): Value {
  const { type, algorithms } = open.message;
  const algorithm = type === c.CMSG_HASHED ? ALGORITHM.decode(algorithms[0]) : signerAt(open, index).HashAlgorithm;
  return [open.digests.of(hashOf(algorithm))];
}

const EITHER_WAY: Readonly<Record<number, Param<OpenMessage>>> = {
  [c.CMSG_VERSION_PARAM]: [WITH_FIELDS, ({ message }) => message.version, true],
  [c.CMSG_ENCODED_SIGNER]: [SIGNED, ({ message }, index) => [at(message.signers, index, 'signer')]],
};

const WHEN_ENCODING: Readonly<Record<number, Param<Encoder> | undefined>> = {
  ...EITHER_WAY,
  [c.CMSG_CONTENT_PARAM]: encoded(false),
  [c.CMSG_BARE_CONTENT_PARAM]: encoded(true),
  [c.CMSG_COMPUTED_HASH_PARAM]: [
    [...SIGNED, ...HASHED],
    ({ plan: { signers, hashes = [] }, digests }, index) => [
      digests.of(signers ? at(signers, index, 'signer').hash : hashes[0]),
    ],
  ],
};

const WHEN_DECODING: Readonly<Record<number, Param<Decoder> | undefined>> = {
  ...EITHER_WAY,
  [c.CMSG_CONTENT_PARAM]: [ALL, (open) => unstreamed(open).contentParts()],
  [c.CMSG_ENCODED_MESSAGE]: encoded(false),
  [c.CMSG_INNER_CONTENT_TYPE_PARAM]: [WITH_FIELDS, ({ message }) => [encodeString(message.innerType, 'ansi')], true],
  [c.CMSG_COMPUTED_HASH_PARAM]: [[...SIGNED, ...HASHED], computedHash],

  [c.CMSG_CERT_COUNT_PARAM]: [WITH_CERTIFICATES, ({ message }) => message.certificates.length],
  [c.CMSG_CERT_PARAM]: [WITH_CERTIFICATES, ({ message }, index) => [at(message.certificates, index, 'certificate')]],
  [c.CMSG_CRL_COUNT_PARAM]: [WITH_CERTIFICATES, ({ message }) => message.crls.length],
  [c.CMSG_CRL_PARAM]: [WITH_CERTIFICATES, ({ message }, index) => [at(message.crls, index, 'CRL')]],
  [c.CMSG_ATTR_CERT_COUNT_PARAM]: [WITH_CERTIFICATES, ({ message }) => message.attributeCertificates.length],
  [c.CMSG_ATTR_CERT_PARAM]: [
    WITH_CERTIFICATES,
    ({ message }, index) => [
      Der.of(TAGS.sequence, Der.parse(at(message.attributeCertificates, index, 'attribute certificate')).content).raw,
    ],
  ],

  [c.CMSG_SIGNER_COUNT_PARAM]: [SIGNED, ({ message }) => message.signers.length],
  [c.CMSG_SIGNER_INFO_PARAM]: ofSigner('CMSG_SIGNER_INFO', toPkcs7Signer),
  [c.CMSG_CMS_SIGNER_INFO_PARAM]: ofSigner('CMSG_CMS_SIGNER_INFO', (signer) => signer),
  [c.CMSG_SIGNER_CERT_INFO_PARAM]: ofSigner('CERT_INFO', ({ SignerId }) => certInfo(issuerSerialOf(SignerId))),
  [c.CMSG_SIGNER_CERT_ID_PARAM]: ofSigner('CERT_ID', ({ SignerId }) => SignerId),
  [c.CMSG_SIGNER_HASH_ALGORITHM_PARAM]: ofSigner('CRYPT_ALGORITHM_IDENTIFIER', ({ HashAlgorithm }) => HashAlgorithm),
  [c.CMSG_SIGNER_AUTH_ATTR_PARAM]: ofSigner('CRYPT_ATTRIBUTES', ({ AuthAttrs }) => present(AuthAttrs.rgAttr)),
  [c.CMSG_SIGNER_UNAUTH_ATTR_PARAM]: ofSigner('CRYPT_ATTRIBUTES', ({ UnauthAttrs }) => present(UnauthAttrs.rgAttr)),
  [c.CMSG_ENCRYPTED_DIGEST]: [SIGNED, (open, index) => [bytesOf(signerAt(open, index).EncryptedHash)]],

  [c.CMSG_ENVELOPE_ALGORITHM_PARAM]: [ENVELOPED, algorithmOf],
  [c.CMSG_ENCRYPT_PARAM]: [ENVELOPED, algorithmOf],
  [c.CMSG_RECIPIENT_COUNT_PARAM]: [ENVELOPED, ({ message }) => message.recipients.filter(isKeyTransport).length],
  [c.CMSG_RECIPIENT_INFO_PARAM]: [ENVELOPED, recipientInfo],
  [c.CMSG_RECIPIENT_INDEX_PARAM]: [
    ENVELOPED,
    (open) => open.message.recipients.slice(0, decryptedFor(open)).filter(isKeyTransport).length,
  ],
  [c.CMSG_CMS_RECIPIENT_COUNT_PARAM]: [ENVELOPED, ({ message }) => message.recipients.length],
  [c.CMSG_CMS_RECIPIENT_INFO_PARAM]: [
    ENVELOPED,
    ({ message }, index) => ({
      struct: 'CMSG_CMS_RECIPIENT_INFO',
      value: decodeRecipient(copy(at(message.recipients, index, 'recipient'))),
    }),
  ],
  [c.CMSG_CMS_RECIPIENT_INDEX_PARAM]: [ENVELOPED, decryptedFor],
  [c.CMSG_CMS_RECIPIENT_ENCRYPTED_KEY_INDEX_PARAM]: [ENVELOPED, encryptedKeyIndex],
  [c.CMSG_UNPROTECTED_ATTR_PARAM]: [
    ENVELOPED,
    ({ message }) => ({
      struct: 'CRYPT_ATTRIBUTES',
      value: present(message.unprotectedAttributes.map((attribute) => ATTRIBUTE.decode(copy(attribute)))),
    }),
    false,
  ],

  [c.CMSG_HASH_ALGORITHM_PARAM]: [HASHED, algorithmOf],
  [c.CMSG_HASH_DATA_PARAM]: [HASHED, ({ message }) => [message.digest]],
};

function parameterOf(open: OpenMessage, param: number, index: number): Value {
  const { type } = open.message;
  if (!(open instanceof Decoder)) {
    const [types, get] =
      WHEN_ENCODING[param] ?? fail(e.CRYPT_E_INVALID_MSG_TYPE, `an encoder lacks parameter ${param}`);
    return types.includes(type) ? get(open as Encoder, index) : wrongType(type);
  }
  if (param === c.CMSG_TYPE_PARAM && (type !== 0 || !open.stream)) return type;
  const [types, get, isHeadEnough] = WHEN_DECODING[param] ?? [[], () => 0];
  open.expect(types, isHeadEnough);
  return get(open, index);
}

/** Runs the size protocol for bytes in parts. */
export function deliverParts(target: Uint8Array | null, size: Out | null, parts: readonly Uint8Array[]): void {
  if (
    !hasRoom(
      WIN32,
      target,
      size,
      parts.reduce((sum, { length }) => sum + length, 0),
    )
  )
    return;
  let offset = 0;
  for (const part of parts) {
    target.set(part, offset);
    offset += part.length;
  }
}

/** Reads a parameter. A `DWORD` goes into four bytes or into a `{ value }`. */
export function CryptMsgGetParam(
  state: CspState,
  hCryptMsg: number,
  dwParamType: number,
  dwIndex: number,
  pvData: object | null,
  pcbData: Out | null,
): void {
  const open = messageOf(state, hCryptMsg);
  const size = required(WIN32, pcbData, 'pcbData');
  const stated = statedLength(WIN32, pvData, size, 'pcbData');
  size.value = 0;
  const value = parameterOf(open, dwParamType, dwIndex);
  if (typeof value === 'number' && pvData && !isBytes(pvData) && 'value' in pvData) {
    pvData.value = value;
    size.value = 4;
  } else if (typeof value === 'number' || Array.isArray(value)) {
    deliverParts(sizedArg(WIN32, pvData, stated, 'pvData'), size, Array.isArray(value) ? value : [dword(value)]);
  } else {
    size.value = stated;
    deliverStruct({ target: pvData, name: 'pvData', size, allocate: false }, value.struct, value.value);
  }
}
