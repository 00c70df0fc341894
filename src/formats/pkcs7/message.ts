// A PKCS #7 or CMS message without its content (RFC 2315, RFC 5652), and the fields on either side of that content.
import { CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { Der, miscounted, TAGS, wrongTag } from '../asn1/der.js';

/** Each list holds encoded elements as they stood, so that a changed message keeps the bytes that were signed. */
export interface Message {
  /** `CMSG_DATA`, `CMSG_SIGNED`, `CMSG_ENVELOPED` or `CMSG_HASHED`. */
  type: number;
  version: number;
  innerType: string;
  /** The digests of a signed message, the one digest of a hashed message, or the one cipher of an envelope. */
  algorithms: Uint8Array[];
  certificates: Uint8Array[];
  /** With their implicit tag. */
  attributeCertificates: Uint8Array[];
  crls: Uint8Array[];
  signers: Uint8Array[];
  recipients: Uint8Array[];
  unprotectedAttributes: Uint8Array[];
  /** The value in a hashed message. */
  digest: Uint8Array;
  /** The tag round the content: OCTET STRING, or the content's own if it is embedded bare. None if it is detached. */
  contentTag: number | undefined;
}

/** The content types of PKCS #7, by their `CMSG_*` number. */
export const CONTENT_TYPES: readonly (string | undefined)[] = [
  undefined,
  c.szOID_PKCS_7_DATA,
  c.szOID_PKCS_7_SIGNED,
  c.szOID_PKCS_7_ENVELOPED,
  c.szOID_PKCS_7_SIGNEDANDENVELOPED,
  c.szOID_PKCS_7_DIGESTED,
  c.szOID_PKCS_7_ENCRYPTED,
];

/** The implicit tag of an envelope's ciphertext. */
export const CIPHERTEXT_TAG = 0x80;
/** `[1]`, constructed. */
export const SECOND_CONTEXT = TAGS.context + 1;

/** A message of this type, with nothing in it but what `fields` gives. */
export function createMessage(type: number, fields: Partial<Message> = {}): Message {
  return {
    type,
    version: 0,
    innerType: c.szOID_PKCS_7_DATA,
    algorithms: [],
    certificates: [],
    attributeCertificates: [],
    crls: [],
    signers: [],
    recipients: [],
    unprotectedAttributes: [],
    digest: new Uint8Array(0),
    contentTag: undefined,
    ...fields,
  };
}

/** The fields between the version and the content, or those after the content. */
interface Side {
  /** Takes the fields that it knows off the front of the list. */
  read(fields: Der[], message: Message): void;
  write(message: Message): Der[];
}

const optional = (fields: Der[], tag: number): Der | undefined => (fields[0]?.tag === tag ? fields.shift() : undefined);
const next = (fields: Der[], tag: number): Der =>
  optional(fields, tag) ?? wrongTag((fields[0] ?? miscounted('few')).tag, tag);

/** The most members of any list, and the most signers: work grows with the product of signers and certificates. */
const MAX_MEMBERS = 1 << 16;
const MAX_SIGNERS = 256;

function members(set: Der | undefined, limit = MAX_MEMBERS): Uint8Array[] {
  const list: Uint8Array[] = [];
  for (let item = set?.next(undefined); item; item = set?.next(item)) {
    if (list.push(item.raw) > limit)
      fail(CRYPT_E_ASN1_LARGE, `a list in the message is over its limit of ${limit} members`);
  }
  return list;
}

const parsed = (list: readonly Uint8Array[]): Der[] => list.map((element) => Der.parse(element));
const unlessEmpty = (set: Der): Der[] => (set.content.length > 0 ? [set] : []);

/** Windows leaves certificates and CRLs in the order given, though they are a SET OF. */
const CERTIFICATES: Side = {
  read(fields, message) {
    const all = members(optional(fields, TAGS.context));
    message.certificates = all.filter(([tag]) => tag === TAGS.sequence);
    message.attributeCertificates = all.filter(([tag]) => tag !== TAGS.sequence);
    message.crls = members(optional(fields, SECOND_CONTEXT));
  },
  write: ({ certificates, attributeCertificates, crls }) => [
    ...unlessEmpty(Der.of(TAGS.context, parsed(certificates.concat(attributeCertificates)))),
    ...unlessEmpty(Der.of(SECOND_CONTEXT, parsed(crls))),
  ],
};

/** The head and the tail of each type of message that has fields. */
export const SIDES: Readonly<Record<number, { head: Side; tail: Side } | undefined>> = {
  [c.CMSG_SIGNED]: {
    head: {
      read(fields, message) {
        message.algorithms = members(next(fields, TAGS.set));
      },
      write: ({ algorithms }) => [Der.setOf(parsed(algorithms))],
    },
    tail: {
      read(fields, message) {
        CERTIFICATES.read(fields, message);
        message.signers = members(next(fields, TAGS.set), MAX_SIGNERS);
      },
      write: (message) => [...CERTIFICATES.write(message), Der.setOf(parsed(message.signers))],
    },
  },
  [c.CMSG_ENVELOPED]: {
    head: {
      read(fields, message) {
        CERTIFICATES.read(parsed(members(optional(fields, TAGS.context))), message);
        message.recipients = members(next(fields, TAGS.set));
      },
      write: (message) => [
        ...unlessEmpty(Der.of(TAGS.context, CERTIFICATES.write(message))),
        Der.setOf(parsed(message.recipients)),
      ],
    },
    tail: {
      read(fields, message) {
        message.unprotectedAttributes = members(optional(fields, SECOND_CONTEXT));
      },
      write: ({ unprotectedAttributes }) => unlessEmpty(Der.setOf(parsed(unprotectedAttributes), SECOND_CONTEXT)),
    },
  },
  [c.CMSG_HASHED]: {
    head: {
      read(fields, message) {
        message.algorithms = [next(fields, TAGS.sequence).raw];
      },
      write: ({ algorithms }) => parsed(algorithms),
    },
    tail: {
      read(fields, message) {
        message.digest = (fields.shift() ?? miscounted('few')).view();
      },
      write: ({ digest }) => [Der.of(TAGS.octets, digest)],
    },
  },
};

/** The first version of each type that follows CMS. */
const CMS_VERSION = 2;

/**
 * Whether the content is embedded as PKCS #7 does it with any type but data: the message then holds, hashes and
 * encrypts only what follows the content's own header. CMS takes all content as octets.
 */
export function isBare({ innerType, version, contentTag }: Message): boolean {
  if (contentTag === undefined || innerType === c.szOID_PKCS_7_DATA) return false;
  return version < CMS_VERSION || (contentTag !== TAGS.octets && contentTag !== CIPHERTEXT_TAG);
}

const LONG_TAG = 0x1f;

/** No signature covers the tag of bare content, so where the content's type settles it, no other is taken. */
export function checkBareTag({ innerType }: Message, tag: number): void {
  const isSettled = CONTENT_TYPES.includes(innerType) && tag !== TAGS.sequence && tag !== TAGS.octets;
  if (isSettled || (tag & LONG_TAG) === LONG_TAG) wrongTag(tag, TAGS.sequence);
}
