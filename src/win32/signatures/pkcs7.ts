// The parts of a message that name a signer or a recipient (RFC 5652), each declared once for its struct and its ASN.1.
import { type Declarations, declared, type Fields, implicit, leaf, optional, pointerTo, sequenceOf } from './asn1.js';

const ALGORITHM = declared('CRYPT_ALGORITHM_IDENTIFIER');
const ATTRIBUTES = declared('CRYPT_ATTRIBUTES');
const ISSUER_SERIAL = declared('CERT_ISSUER_SERIAL_NUMBER');

/** Those whose struct has the fields of their ASN.1, in that order. */
export const PKCS7_STRUCTURES: Declarations = {
  CERT_ISSUER_SERIAL_NUMBER: { sequence: { Issuer: leaf.encoded, SerialNumber: leaf.integer } },
  CRYPT_ATTRIBUTE_TYPE_VALUE: { sequence: { pszObjId: leaf.oid, Value: optional(leaf.any) } },
  CMSG_KEY_TRANS_RECIPIENT_INFO: {
    sequence: {
      dwVersion: leaf.dword,
      RecipientId: declared('CERT_ID'),
      KeyEncryptionAlgorithm: ALGORITHM,
      EncryptedKey: leaf.octets,
    },
  },
};

const KEY_IDENTIFIER: Fields = {
  KeyId: leaf.octets,
  Date: optional(leaf.generalizedTime),
  pOtherAttr: optional(pointerTo('CRYPT_ATTRIBUTE_TYPE_VALUE')),
};

/** Those whose struct, in ./message-structs.ts, has more members or another order. */
const ENCODINGS: Declarations = {
  CERT_ID: {
    bare: {
      u: { by: 'dwIdChoice', choice: { IssuerSerialNumber: [1, ISSUER_SERIAL], KeyId: [2, implicit(0, leaf.octets)] } },
    },
  },
  CMSG_CMS_SIGNER_INFO: {
    sequence: {
      dwVersion: leaf.dword,
      SignerId: declared('CERT_ID'),
      HashAlgorithm: ALGORITHM,
      AuthAttrs: implicit(0, ATTRIBUTES),
      HashEncryptionAlgorithm: ALGORITHM,
      EncryptedHash: leaf.octets,
      UnauthAttrs: implicit(1, ATTRIBUTES),
    },
  },
  CMSG_MAIL_LIST_RECIPIENT_INFO: {
    bare: {
      kekri: implicit(2, {
        group: {
          dwVersion: leaf.dword,
          kekid: { group: KEY_IDENTIFIER },
          KeyEncryptionAlgorithm: ALGORITHM,
          EncryptedKey: leaf.octets,
        },
      }),
    },
  },
  CMSG_RECIPIENT_ENCRYPTED_KEY_INFO: {
    sequence: {
      IssuerSerialNumber: optional(ISSUER_SERIAL),
      rKeyId: implicit(0, { group: KEY_IDENTIFIER }),
      EncryptedKey: leaf.octets,
    },
  },
  CMSG_KEY_AGREE_RECIPIENT_INFO: {
    bare: {
      kari: implicit(1, {
        group: {
          dwVersion: leaf.dword,
          originator: {
            explicit: 0,
            by: 'dwOriginatorChoice',
            // The arm that takes any tag must be the last.
            choice: {
              OriginatorPublicKeyInfo: [2, implicit(1, declared('CERT_PUBLIC_KEY_INFO'))],
              OriginatorCertId: [1, declared('CERT_ID')],
            },
          },
          UserKeyingMaterial: { ...optional(leaf.octets), explicit: 1 },
          KeyEncryptionAlgorithm: ALGORITHM,
          rgpRecipientEncryptedKeys: sequenceOf(
            pointerTo('CMSG_RECIPIENT_ENCRYPTED_KEY_INFO'),
            'cRecipientEncryptedKeys',
          ),
        },
      }),
    },
  },
};

/** Every structure of a message. */
export const PKCS7: Declarations = { ...PKCS7_STRUCTURES, ...ENCODINGS };
