import * as c from '../constants/messages.js';
import { call } from './certificate-shapes.js';
import { CERTIFICATE, ENCODING_TYPE, LEGACY_PROVIDER, laidOut, MESSAGE_TYPE, SIGNER } from './message-structs.js';
import {
  array,
  BOOL,
  bytesIn,
  bytesOut,
  DWORD,
  flags,
  freed,
  handle,
  inline,
  inOut,
  LENGTH,
  LONG,
  type Members,
  OPAQUE,
  oneOf,
  reserved,
  result,
  type Shape,
  type Signatures,
  struct,
  text,
  variant,
  when,
} from './model.js';

export { MESSAGES_STRUCTS } from './message-structs.js';

const hCryptMsg = handle('HCRYPTMSG');
const input = (name: string): Members => ({ [`pb${name}`]: bytesIn(`cb${name}`), [`cb${name}`]: DWORD });
const output = (name: string): Members => ({
  [`pb${name}`]: bytesOut(`pcb${name}`, `pcb${name}`),
  [`pcb${name}`]: LENGTH,
});
const pieces = (name: string): Members => ({
  [`c${name}`]: DWORD,
  [`rgpb${name}`]: array(bytesIn(`rgcb${name}`), `c${name}`),
  [`rgcb${name}`]: array(DWORD, `c${name}`),
});

const OPEN: Members = {
  dwMsgEncodingType: ENCODING_TYPE,
  dwFlags: flags(
    'CMSG_BARE_CONTENT_FLAG',
    'CMSG_DETACHED_FLAG',
    'CMSG_AUTHENTICATED_ATTRIBUTES_FLAG',
    'CMSG_CONTENTS_OCTETS_FLAG',
    'CMSG_CMS_ENCAPSULATED_CONTENT_FLAG',
    'CMSG_CRYPT_RELEASE_CONTEXT_FLAG',
  ),
  dwMsgType: MESSAGE_TYPE,
};
const TO_ENCODE: Members = {
  ...OPEN,
  pvMsgEncodeInfo: variant(
    [
      when('dwMsgType', [c.CMSG_SIGNED], struct('CMSG_SIGNED_ENCODE_INFO')),
      when('dwMsgType', [c.CMSG_ENVELOPED], struct('CMSG_ENVELOPED_ENCODE_INFO')),
      when('dwMsgType', [c.CMSG_HASHED], struct('CMSG_HASHED_ENCODE_INFO')),
    ],
    reserved('const void *'),
  ),
  pszInnerContentObjID: text('ansi'),
};
const pStreamInfo = struct('CMSG_STREAM_INFO');

/** The parameters that are structs. */
const PARAM_STRUCTS: Readonly<Record<string, number[]>> = {
  CERT_INFO: [c.CMSG_SIGNER_CERT_INFO_PARAM, c.CMSG_RECIPIENT_INFO_PARAM],
  CERT_ID: [c.CMSG_SIGNER_CERT_ID_PARAM],
  CMSG_SIGNER_INFO: [c.CMSG_SIGNER_INFO_PARAM],
  CMSG_CMS_SIGNER_INFO: [c.CMSG_CMS_SIGNER_INFO_PARAM],
  CMSG_CMS_RECIPIENT_INFO: [c.CMSG_CMS_RECIPIENT_INFO_PARAM],
  CRYPT_ATTRIBUTES: [c.CMSG_SIGNER_AUTH_ATTR_PARAM, c.CMSG_SIGNER_UNAUTH_ATTR_PARAM, c.CMSG_UNPROTECTED_ATTR_PARAM],
  CRYPT_ALGORITHM_IDENTIFIER: [
    c.CMSG_SIGNER_HASH_ALGORITHM_PARAM,
    c.CMSG_ENVELOPE_ALGORITHM_PARAM,
    c.CMSG_ENCRYPT_PARAM,
    c.CMSG_HASH_ALGORITHM_PARAM,
  ],
};

/** The controls that take a struct. */
const CONTROL_STRUCTS: Readonly<Record<string, number[]>> = {
  CERT_INFO: [c.CMSG_CTRL_VERIFY_SIGNATURE],
  CMSG_CTRL_VERIFY_SIGNATURE_EX_PARA: [c.CMSG_CTRL_VERIFY_SIGNATURE_EX],
  CMSG_CTRL_DECRYPT_PARA: [c.CMSG_CTRL_DECRYPT],
  CMSG_CTRL_KEY_TRANS_DECRYPT_PARA: [c.CMSG_CTRL_KEY_TRANS_DECRYPT],
  CMSG_SIGNER_ENCODE_INFO: [c.CMSG_CTRL_ADD_SIGNER],
  CMSG_CMS_SIGNER_INFO: [c.CMSG_CTRL_ADD_CMS_SIGNER_INFO],
  CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR_PARA: [c.CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR],
  CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR_PARA: [c.CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR],
  CRYPT_DATA_BLOB: [c.CMSG_CTRL_ADD_CERT, c.CMSG_CTRL_ADD_CRL, c.CMSG_CTRL_ADD_ATTR_CERT],
};
const DELETIONS = [c.CMSG_CTRL_DEL_SIGNER, c.CMSG_CTRL_DEL_CERT, c.CMSG_CTRL_DEL_CRL, c.CMSG_CTRL_DEL_ATTR_CERT];

const COUNTERSIGNERS: Members = {
  cCountersigners: DWORD,
  rgCountersigners: array(inline('CMSG_SIGNER_ENCODE_INFO'), 'cCountersigners'),
};
const COUNTERSIGNED: Members = {
  hCryptProv: LEGACY_PROVIDER,
  dwEncodingType: ENCODING_TYPE,
  ...input('SignerInfo'),
  ...input('SignerInfoCountersignature'),
};

const LOW_LEVEL: Signatures = {
  CryptMsgOpenToEncode: call(
    'Opens a data, signed, enveloped or hashed message to be encoded.',
    { ...TO_ENCODE, pStreamInfo },
    hCryptMsg,
  ),
  CryptMsgCalculateEncodedLength: call(
    'Gives the length of a message for content of `cbData` bytes.',
    { ...TO_ENCODE, cbData: DWORD },
    DWORD,
  ),
  CryptMsgOpenToDecode: call(
    'Opens a message to be decoded. With a type, the input has no ContentInfo.',
    { ...OPEN, hCryptProv: LEGACY_PROVIDER, pRecipientInfo: reserved('PCERT_INFO'), pStreamInfo },
    hCryptMsg,
  ),
  CryptMsgUpdate: call('Gives a message content to encode, or bytes to decode.', {
    hCryptMsg,
    ...input('Data'),
    fFinal: BOOL,
  }),
  CryptMsgGetParam: call('Reads the encoding, the content or a field of a message.', {
    hCryptMsg,
    dwParamType: oneOf(...Object.keys(c).filter((name) => /_PARAM$|^CMSG_ENCODED_|^CMSG_ENCRYPTED_DIGEST/.test(name))),
    dwIndex: DWORD,
    pvData: variant(
      Object.entries(PARAM_STRUCTS).map(([name, params]) => when('dwParamType', params, struct(name, 'out'))),
      bytesOut('pcbData', 'pcbData'),
    ),
    pcbData: LENGTH,
  }),
  CryptMsgControl: call('Verifies, decrypts or changes a decoded message.', {
    hCryptMsg,
    dwFlags: flags('CMSG_CRYPT_RELEASE_CONTEXT_FLAG'),
    dwCtrlType: oneOf('CMSG_CTRL_*'),
    pvCtrlPara: variant(
      [
        ...Object.entries(CONTROL_STRUCTS).map(([name, types]) => when('dwCtrlType', types, struct(name))),
        when('dwCtrlType', DELETIONS, bytesIn({ fixed: 4 })),
      ],
      reserved('const void *'),
    ),
  }),
  CryptMsgDuplicate: call('Adds a reference to a message.', { hCryptMsg }, hCryptMsg),
  CryptMsgClose: call('Drops a reference to a message.', { hCryptMsg: freed(hCryptMsg) }),
  CryptMsgGetAndVerifySigner: call('Finds a signer whose certificate is at hand and whose signature holds.', {
    hCryptMsg,
    cSignerStore: DWORD,
    rghSignerStore: array(handle('HCERTSTORE'), 'cSignerStore'),
    dwFlags: flags('CMSG_TRUSTED_SIGNER_FLAG', 'CMSG_SIGNER_ONLY_FLAG', 'CMSG_USE_SIGNER_INDEX_FLAG'),
    ppSigner: result(CERTIFICATE),
    pdwSignerIndex: inOut(DWORD),
  }),
  CryptMsgCountersign: call('Countersigns a signer of a decoded message.', {
    hCryptMsg,
    dwIndex: DWORD,
    ...COUNTERSIGNERS,
  }),
  CryptMsgCountersignEncoded: call('Makes the attribute that countersigns an encoded signer.', {
    dwEncodingType: ENCODING_TYPE,
    ...input('SignerInfo'),
    ...COUNTERSIGNERS,
    ...output('Countersignature'),
  }),
  CryptMsgVerifyCountersignatureEncoded: call('Checks a countersignature with the key in a `CERT_INFO`.', {
    ...COUNTERSIGNED,
    pciCountersigner: struct('CERT_INFO'),
  }),
  CryptMsgVerifyCountersignatureEncodedEx: call('Checks a countersignature with a key, a certificate or a chain.', {
    ...COUNTERSIGNED,
    ...SIGNER,
    dwFlags: flags('CMSG_VERIFY_COUNTER_SIGN_*'),
    pvExtra: OPAQUE,
  }),
};

const pSignPara = struct('CRYPT_SIGN_MESSAGE_PARA');
const pEncryptPara = struct('CRYPT_ENCRYPT_MESSAGE_PARA');
const pDecryptPara = struct('CRYPT_DECRYPT_MESSAGE_PARA');
const pHashPara = struct('CRYPT_HASH_MESSAGE_PARA');
const VERIFY: Members = { pVerifyPara: struct('CRYPT_VERIFY_MESSAGE_PARA'), dwSignerIndex: DWORD };
const RECIPIENTS: Members = { cRecipientCert: DWORD, rgpRecipientCert: array(CERTIFICATE, 'cRecipientCert') };
const FOUND: Shape = result(CERTIFICATE);

const ONE_CALL: Signatures = {
  CryptSignMessage: call("Makes a signed message with a certificate's key.", {
    pSignPara,
    fDetachedSignature: BOOL,
    ...pieces('ToBeSigned'),
    ...output('SignedBlob'),
  }),
  CryptVerifyMessageSignature: call("Checks a signer and gives the content. The signer's certificate is not judged.", {
    ...VERIFY,
    ...input('SignedBlob'),
    ...output('Decoded'),
    ppSignerCert: FOUND,
  }),
  CryptVerifyDetachedMessageSignature: call('Checks a signer against content that is given apart.', {
    ...VERIFY,
    ...input('DetachedSignBlob'),
    ...pieces('ToBeSigned'),
    ppSignerCert: FOUND,
  }),
  CryptSignMessageWithKey: call('Makes a signed message with a key that has no certificate.', {
    pSignPara: struct('CRYPT_KEY_SIGN_MESSAGE_PARA'),
    ...input('ToBeSigned'),
    ...output('SignedBlob'),
  }),
  CryptVerifyMessageSignatureWithKey: call('Checks the first signer with a public key, and gives the content.', {
    pVerifyPara: struct('CRYPT_KEY_VERIFY_MESSAGE_PARA'),
    pPublicKeyInfo: laidOut('CERT_PUBLIC_KEY_INFO', 48),
    ...input('SignedBlob'),
    ...output('Decoded'),
  }),
  CryptGetMessageSignerCount: {
    ...call(
      'Counts the signers of a message; -1 on failure.',
      { dwMsgEncodingType: ENCODING_TYPE, ...input('SignedBlob') },
      LONG,
    ),
    onFailure: -1,
  },
  CryptGetMessageCertificates: call(
    'Opens a store with the certificates and CRLs of a signed message.',
    { dwMsgAndCertEncodingType: ENCODING_TYPE, hCryptProv: LEGACY_PROVIDER, dwFlags: DWORD, ...input('SignedBlob') },
    handle('HCERTSTORE'),
  ),
  CryptEncryptMessage: call('Makes an envelope for the keys of certificates.', {
    pEncryptPara,
    ...RECIPIENTS,
    ...input('ToBeEncrypted'),
    ...output('EncryptedBlob'),
  }),
  CryptDecryptMessage: call('Opens an envelope with the key of a certificate in the given stores.', {
    pDecryptPara,
    ...input('EncryptedBlob'),
    ...output('Decrypted'),
    ppXchgCert: FOUND,
  }),
  CryptSignAndEncryptMessage: call('Makes a signed message, and an envelope round it.', {
    pSignPara,
    pEncryptPara,
    ...RECIPIENTS,
    ...input('ToBeSignedAndEncrypted'),
    ...output('SignedAndEncryptedBlob'),
  }),
  CryptDecryptAndVerifyMessageSignature: call('Opens an envelope, and checks the signed message in it.', {
    pDecryptPara,
    ...VERIFY,
    ...input('EncryptedBlob'),
    ...output('Decrypted'),
    ppXchgCert: FOUND,
    ppSignerCert: FOUND,
  }),
  CryptDecodeMessage: call('Takes one layer off a message of any type.', {
    dwMsgTypeFlags: flags('CMSG_DATA_FLAG', 'CMSG_SIGNED_FLAG', 'CMSG_ENVELOPED_FLAG', 'CMSG_HASHED_FLAG'),
    pDecryptPara,
    ...VERIFY,
    ...input('EncodedBlob'),
    dwPrevInnerContentType: MESSAGE_TYPE,
    pdwMsgType: result(MESSAGE_TYPE),
    pdwInnerContentType: result(MESSAGE_TYPE),
    ...output('Decoded'),
    ppXchgCert: FOUND,
    ppSignerCert: FOUND,
  }),
  CryptHashMessage: call('Makes a hashed message, or its digest, or both.', {
    pHashPara,
    fDetachedHash: BOOL,
    ...pieces('ToBeHashed'),
    ...output('HashedBlob'),
    ...output('ComputedHash'),
  }),
  CryptVerifyMessageHash: call('Checks a hashed message, and gives its content.', {
    pHashPara,
    ...input('HashedBlob'),
    ...output('ToBeHashed'),
    ...output('ComputedHash'),
  }),
  CryptVerifyDetachedMessageHash: call('Checks a hashed message against content that is given apart.', {
    pHashPara,
    ...input('DetachedHashBlob'),
    ...pieces('ToBeHashed'),
    ...output('ComputedHash'),
  }),
};

/** The calls for PKCS #7 messages. */
export const MESSAGES: Signatures = { ...LOW_LEVEL, ...ONE_CALL };
