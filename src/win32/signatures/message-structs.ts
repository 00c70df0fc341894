// The structs of the low-level and the one-call message functions.
import * as c from '../constants/messages.js';
import { structsOf } from './asn1.js';
import {
  aliased,
  array,
  BOOL,
  bytesIn,
  callback,
  context,
  DWORD,
  flags,
  handle,
  inline,
  type Members,
  OPAQUE,
  oneOf,
  onlyIf,
  reserved,
  type Shape,
  type Structs,
  struct,
  typed,
  union,
  variant,
  when,
} from './model.js';
import { PKCS7_STRUCTURES } from './pkcs7.js';

/** A `dwMsgEncodingType`. */
export const ENCODING_TYPE = flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING');
/** A `CMSG_*` type of message. */
export const MESSAGE_TYPE = oneOf('CMSG_DATA', 'CMSG_SIGNED', 'CMSG_ENVELOPED', 'CMSG_HASHED');
/** A provider handle that Windows no longer uses. */
export const LEGACY_PROVIDER = handle('HCRYPTPROV_LEGACY');
/** A `PCCERT_CONTEXT`. */
export const CERTIFICATE = context('CERT_CONTEXT');
/** A struct that a JavaScript caller may also pass as the bytes in which an earlier call laid it out. */
export const laidOut = (name: string, size: number): Shape =>
  typed(`P${name}`, variant([{ when: [], shape: struct(name) }], bytesIn({ fixed: size })));
/** Whose key checks a signature. */
export const SIGNER: Members = {
  dwSignerType: oneOf('CMSG_VERIFY_SIGNER_*'),
  pvSigner: variant(
    [
      when('dwSignerType', [c.CMSG_VERIFY_SIGNER_PUBKEY], struct('CERT_PUBLIC_KEY_INFO')),
      when('dwSignerType', [c.CMSG_VERIFY_SIGNER_CERT], CERTIFICATE),
      when('dwSignerType', [c.CMSG_VERIFY_SIGNER_CHAIN], context('CERT_CHAIN_CONTEXT')),
    ],
    reserved('void *'),
  ),
};

const BLOB = inline('CRYPT_DATA_BLOB');
const ALGORITHM = inline('CRYPT_ALGORITHM_IDENTIFIER');
const ID = inline('CERT_ID');
const MESSAGE_FLAGS = flags('CRYPT_MESSAGE_*');
const list = (name: string, of: Shape, prefix = 'rg'): Members => ({
  [`c${name}`]: DWORD,
  [prefix + name]: array(of, `c${name}`),
});
const attributes = (name: string): Members => list(name, inline('CRYPT_ATTRIBUTE'));

const PRIVATE_KEY: Members = {
  hCryptProv: aliased(handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE'), 'hNCryptKey'),
  dwKeySpec: oneOf('AT_*'),
};
const HASH: Members = { HashAlgorithm: ALGORITHM, pvHashAuxInfo: OPAQUE };
const SIGNATURE: Members = { HashEncryptionAlgorithm: ALGORITHM, pvHashEncryptionAuxInfo: OPAQUE };
const SIGNER_ATTRIBUTES: Members = { ...attributes('AuthAttr'), ...attributes('UnauthAttr') };
const CERTIFICATES: Members = { ...list('CertEncoded', BLOB), ...list('CrlEncoded', BLOB) };
const CIPHER: Members = {
  hCryptProv: LEGACY_PROVIDER,
  ContentEncryptionAlgorithm: ALGORITHM,
  // RC2 and RC4, whose two structs are alike.
  pvEncryptionAuxInfo: variant(
    [
      when('ContentEncryptionAlgorithm.pszObjId', ['1.2.840.113549.3.2'], struct('CMSG_RC2_AUX_INFO')),
      when('ContentEncryptionAlgorithm.pszObjId', ['1.2.840.113549.3.4'], struct('CMSG_RC4_AUX_INFO')),
    ],
    OPAQUE,
  ),
};
const SIGNER_INFO: Members = {
  HashAlgorithm: ALGORITHM,
  HashEncryptionAlgorithm: ALGORITHM,
  EncryptedHash: BLOB,
  AuthAttrs: inline('CRYPT_ATTRIBUTES'),
  UnauthAttrs: inline('CRYPT_ATTRIBUTES'),
};
const WRAPPED_KEY: Members = {
  EncryptedKey: BLOB,
  Date: inline('FILETIME'),
  pOtherAttr: struct('CRYPT_ATTRIBUTE_TYPE_VALUE'),
};

const TO_ENCODE: Structs = {
  CMSG_STREAM_INFO: {
    cbContent: oneOf('CMSG_INDEFINITE_LENGTH'),
    pfnStreamOutput: callback('PFN_CMSG_STREAM_OUTPUT', BOOL, {
      pvArg: typed('const void *', OPAQUE),
      pbData: typed('BYTE *', bytesIn('cbData')),
      cbData: DWORD,
      fFinal: BOOL,
    }),
    pvArg: OPAQUE,
  },
  CMSG_SIGNER_ENCODE_INFO: {
    cbSize: DWORD,
    pCertInfo: struct('CERT_INFO'),
    ...PRIVATE_KEY,
    ...HASH,
    ...SIGNER_ATTRIBUTES,
    ...onlyIf('CMSG_SIGNER_ENCODE_INFO_HAS_CMS_FIELDS', { SignerId: ID, ...SIGNATURE }),
  },
  CMSG_SIGNED_ENCODE_INFO: {
    cbSize: DWORD,
    ...list('Signers', inline('CMSG_SIGNER_ENCODE_INFO')),
    ...CERTIFICATES,
    ...onlyIf('CMSG_SIGNED_ENCODE_INFO_HAS_CMS_FIELDS', list('AttrCertEncoded', BLOB)),
  },
  CMSG_RC2_AUX_INFO: { cbSize: DWORD, dwBitLen: DWORD },
  CMSG_RC4_AUX_INFO: { cbSize: DWORD, dwBitLen: DWORD },
  CMSG_KEY_TRANS_RECIPIENT_ENCODE_INFO: {
    cbSize: DWORD,
    KeyEncryptionAlgorithm: ALGORITHM,
    pvKeyEncryptionAuxInfo: OPAQUE,
    hCryptProv: LEGACY_PROVIDER,
    RecipientPublicKey: inline('CRYPT_BIT_BLOB'),
    RecipientId: ID,
  },
  CMSG_RECIPIENT_ENCODE_INFO: {
    dwRecipientChoice: DWORD,
    u: union('dwRecipientChoice', {
      pKeyTrans: [c.CMSG_KEY_TRANS_RECIPIENT, struct('CMSG_KEY_TRANS_RECIPIENT_ENCODE_INFO')],
    }),
  },
  CMSG_ENVELOPED_ENCODE_INFO: {
    cbSize: DWORD,
    ...CIPHER,
    ...list('Recipients', struct('CERT_INFO'), 'rgp'),
    ...onlyIf('CMSG_ENVELOPED_ENCODE_INFO_HAS_CMS_FIELDS', {
      rgCmsRecipients: array(inline('CMSG_RECIPIENT_ENCODE_INFO'), 'cRecipients'),
      ...CERTIFICATES,
      ...list('AttrCertEncoded', BLOB),
      ...attributes('UnprotectedAttr'),
    }),
  },
  CMSG_HASHED_ENCODE_INFO: { cbSize: DWORD, hCryptProv: LEGACY_PROVIDER, ...HASH },
};

const DECODED: Structs = {
  ...structsOf(PKCS7_STRUCTURES),
  CERT_ID: {
    dwIdChoice: oneOf('CERT_ID_*'),
    u: union('dwIdChoice', {
      IssuerSerialNumber: [1, inline('CERT_ISSUER_SERIAL_NUMBER')],
      KeyId: [2, BLOB],
      HashId: [3, BLOB],
    }),
  },
  CMSG_SIGNER_INFO: { dwVersion: DWORD, Issuer: BLOB, SerialNumber: BLOB, ...SIGNER_INFO },
  CMSG_CMS_SIGNER_INFO: { dwVersion: DWORD, SignerId: ID, ...SIGNER_INFO },
  CMSG_RECIPIENT_ENCRYPTED_KEY_INFO: { RecipientId: ID, ...WRAPPED_KEY },
  CMSG_KEY_AGREE_RECIPIENT_INFO: {
    dwVersion: DWORD,
    dwOriginatorChoice: oneOf('CMSG_KEY_AGREE_ORIGINATOR_*'),
    u: union('dwOriginatorChoice', {
      OriginatorCertId: [c.CMSG_KEY_AGREE_ORIGINATOR_CERT, ID],
      OriginatorPublicKeyInfo: [c.CMSG_KEY_AGREE_ORIGINATOR_PUBLIC_KEY, inline('CERT_PUBLIC_KEY_INFO')],
    }),
    UserKeyingMaterial: BLOB,
    KeyEncryptionAlgorithm: ALGORITHM,
    ...list('RecipientEncryptedKeys', struct('CMSG_RECIPIENT_ENCRYPTED_KEY_INFO'), 'rgp'),
  },
  CMSG_MAIL_LIST_RECIPIENT_INFO: { dwVersion: DWORD, KeyId: BLOB, KeyEncryptionAlgorithm: ALGORITHM, ...WRAPPED_KEY },
  CMSG_CMS_RECIPIENT_INFO: {
    dwRecipientChoice: DWORD,
    u: union('dwRecipientChoice', {
      pKeyTrans: [c.CMSG_KEY_TRANS_RECIPIENT, struct('CMSG_KEY_TRANS_RECIPIENT_INFO')],
      pKeyAgree: [c.CMSG_KEY_AGREE_RECIPIENT, struct('CMSG_KEY_AGREE_RECIPIENT_INFO')],
      pMailList: [c.CMSG_MAIL_LIST_RECIPIENT, struct('CMSG_MAIL_LIST_RECIPIENT_INFO')],
    }),
  },
};

const CONTROLS: Structs = {
  CMSG_CTRL_VERIFY_SIGNATURE_EX_PARA: { cbSize: DWORD, hCryptProv: LEGACY_PROVIDER, dwSignerIndex: DWORD, ...SIGNER },
  CMSG_CTRL_DECRYPT_PARA: { cbSize: DWORD, ...PRIVATE_KEY, dwRecipientIndex: DWORD },
  CMSG_CTRL_KEY_TRANS_DECRYPT_PARA: {
    cbSize: DWORD,
    ...PRIVATE_KEY,
    pKeyTrans: struct('CMSG_KEY_TRANS_RECIPIENT_INFO'),
    dwRecipientIndex: DWORD,
  },
  CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR_PARA: { cbSize: DWORD, dwSignerIndex: DWORD, blob: BLOB },
  CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR_PARA: { cbSize: DWORD, dwSignerIndex: DWORD, dwUnauthAttrIndex: DWORD },
};

const ONE_CALL: Structs = {
  CRYPT_SIGN_MESSAGE_PARA: {
    cbSize: DWORD,
    dwMsgEncodingType: ENCODING_TYPE,
    pSigningCert: CERTIFICATE,
    ...HASH,
    ...list('MsgCert', CERTIFICATE, 'rgp'),
    ...list('MsgCrl', context('CRL_CONTEXT'), 'rgp'),
    ...SIGNER_ATTRIBUTES,
    dwFlags: MESSAGE_FLAGS,
    dwInnerContentType: MESSAGE_TYPE,
    ...onlyIf('CRYPT_SIGN_MESSAGE_PARA_HAS_CMS_FIELDS', SIGNATURE),
  },
  CRYPT_VERIFY_MESSAGE_PARA: {
    cbSize: DWORD,
    dwMsgAndCertEncodingType: ENCODING_TYPE,
    hCryptProv: LEGACY_PROVIDER,
    pfnGetSignerCertificate: callback('PFN_CRYPT_GET_SIGNER_CERTIFICATE', CERTIFICATE, {
      pvGetArg: OPAQUE,
      dwCertEncodingType: ENCODING_TYPE,
      pSignerId: typed('PCERT_INFO', struct('CERT_INFO')),
      hMsgCertStore: handle('HCERTSTORE'),
    }),
    pvGetArg: OPAQUE,
    ...onlyIf('CRYPT_VERIFY_MESSAGE_PARA_HAS_EXTRA_FIELDS', { pStrongSignPara: reserved('const void *') }),
  },
  CRYPT_ENCRYPT_MESSAGE_PARA: {
    cbSize: DWORD,
    dwMsgEncodingType: ENCODING_TYPE,
    ...CIPHER,
    dwFlags: MESSAGE_FLAGS,
    dwInnerContentType: MESSAGE_TYPE,
  },
  CRYPT_DECRYPT_MESSAGE_PARA: {
    cbSize: DWORD,
    dwMsgAndCertEncodingType: ENCODING_TYPE,
    ...list('CertStore', handle('HCERTSTORE'), 'rgh'),
    ...onlyIf('CRYPT_DECRYPT_MESSAGE_PARA_HAS_EXTRA_FIELDS', { dwFlags: MESSAGE_FLAGS }),
  },
  CRYPT_HASH_MESSAGE_PARA: { cbSize: DWORD, dwMsgEncodingType: ENCODING_TYPE, hCryptProv: LEGACY_PROVIDER, ...HASH },
  CRYPT_KEY_SIGN_MESSAGE_PARA: {
    cbSize: DWORD,
    dwMsgAndCertEncodingType: ENCODING_TYPE,
    ...PRIVATE_KEY,
    ...HASH,
    PubKeyAlgorithm: ALGORITHM,
  },
  CRYPT_KEY_VERIFY_MESSAGE_PARA: { cbSize: DWORD, dwMsgEncodingType: ENCODING_TYPE, hCryptProv: LEGACY_PROVIDER },
};

/** The structs for PKCS #7 messages. */
export const MESSAGES_STRUCTS: Structs = { ...DECODED, ...TO_ENCODE, ...CONTROLS, ...ONE_CALL };
