// Constants for PKCS #7 messages. The values are those of the public mingw-w64 headers.

/** Object identifier. */
export const szOID_PKCS_7_DATA = '1.2.840.113549.1.7.1';
/** Object identifier. */
export const szOID_PKCS_7_SIGNED = '1.2.840.113549.1.7.2';
/** Object identifier. */
export const szOID_PKCS_7_ENVELOPED = '1.2.840.113549.1.7.3';
/** Object identifier. */
export const szOID_PKCS_7_SIGNEDANDENVELOPED = '1.2.840.113549.1.7.4';
/** Object identifier. */
export const szOID_PKCS_7_DIGESTED = '1.2.840.113549.1.7.5';
/** Object identifier. */
export const szOID_PKCS_7_ENCRYPTED = '1.2.840.113549.1.7.6';
/** Object identifier. */
export const szOID_PKCS_9_CONTENT_TYPE = '1.2.840.113549.1.9.3';
/** Object identifier. */
export const szOID_PKCS_9_MESSAGE_DIGEST = '1.2.840.113549.1.9.4';

/** Message type. */
export const CMSG_DATA = 1;
/** Message type. */
export const CMSG_SIGNED = 2;
/** Message type. */
export const CMSG_ENVELOPED = 3;
/** Message type. */
export const CMSG_SIGNED_AND_ENVELOPED = 4;
/** Message type. */
export const CMSG_HASHED = 5;
/** Message type. */
export const CMSG_ENCRYPTED = 6;

/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_ALL_FLAGS = 0xffffffff;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_DATA_FLAG = 0x2;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_SIGNED_FLAG = 0x4;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_ENVELOPED_FLAG = 0x8;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_SIGNED_AND_ENVELOPED_FLAG = 0x10;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_HASHED_FLAG = 0x20;
/** Message type that `CryptDecodeMessage` accepts. */
export const CMSG_ENCRYPTED_FLAG = 0x40;

/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_BARE_CONTENT_FLAG = 0x1;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_LENGTH_ONLY_FLAG = 0x2;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_DETACHED_FLAG = 0x4;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_AUTHENTICATED_ATTRIBUTES_FLAG = 0x8;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_CONTENTS_OCTETS_FLAG = 0x10;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_MAX_LENGTH_FLAG = 0x20;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_CMS_ENCAPSULATED_CONTENT_FLAG = 0x40;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_SIGNED_DATA_NO_SIGN_FLAG = 0x80;
/** Flag of `CryptMsgOpenToEncode` or `CryptMsgOpenToDecode`. */
export const CMSG_CRYPT_RELEASE_CONTEXT_FLAG = 0x8000;

/** The `cbContent` of a stream whose length is not known. */
export const CMSG_INDEFINITE_LENGTH = 0xffffffff;

/** Parameter of `CryptMsgGetParam`. */
export const CMSG_TYPE_PARAM = 1;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CONTENT_PARAM = 2;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_BARE_CONTENT_PARAM = 3;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_INNER_CONTENT_TYPE_PARAM = 4;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_COUNT_PARAM = 5;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_INFO_PARAM = 6;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_CERT_INFO_PARAM = 7;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_HASH_ALGORITHM_PARAM = 8;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_AUTH_ATTR_PARAM = 9;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_UNAUTH_ATTR_PARAM = 10;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CERT_COUNT_PARAM = 11;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CERT_PARAM = 12;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CRL_COUNT_PARAM = 13;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CRL_PARAM = 14;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ENVELOPE_ALGORITHM_PARAM = 15;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_RECIPIENT_COUNT_PARAM = 17;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_RECIPIENT_INDEX_PARAM = 18;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_RECIPIENT_INFO_PARAM = 19;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_HASH_ALGORITHM_PARAM = 20;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_HASH_DATA_PARAM = 21;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_COMPUTED_HASH_PARAM = 22;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ENCRYPT_PARAM = 26;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ENCRYPTED_DIGEST = 27;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ENCODED_SIGNER = 28;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ENCODED_MESSAGE = 29;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_VERSION_PARAM = 30;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ATTR_CERT_COUNT_PARAM = 31;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_ATTR_CERT_PARAM = 32;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CMS_RECIPIENT_COUNT_PARAM = 33;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CMS_RECIPIENT_INDEX_PARAM = 34;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CMS_RECIPIENT_ENCRYPTED_KEY_INDEX_PARAM = 35;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CMS_RECIPIENT_INFO_PARAM = 36;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_UNPROTECTED_ATTR_PARAM = 37;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_SIGNER_CERT_ID_PARAM = 38;
/** Parameter of `CryptMsgGetParam`. */
export const CMSG_CMS_SIGNER_INFO_PARAM = 39;

/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_VERIFY_SIGNATURE = 1;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DECRYPT = 2;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_VERIFY_HASH = 5;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_SIGNER = 6;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DEL_SIGNER = 7;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR = 8;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR = 9;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_CERT = 10;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DEL_CERT = 11;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_CRL = 12;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DEL_CRL = 13;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_ATTR_CERT = 14;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_DEL_ATTR_CERT = 15;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_KEY_TRANS_DECRYPT = 16;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_KEY_AGREE_DECRYPT = 17;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_MAIL_LIST_DECRYPT = 18;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_VERIFY_SIGNATURE_EX = 19;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ADD_CMS_SIGNER_INFO = 20;
/** Operation of `CryptMsgControl`. */
export const CMSG_CTRL_ENABLE_STRONG_SIGNATURE = 21;

/** What `pvSigner` points to. */
export const CMSG_VERIFY_SIGNER_PUBKEY = 1;
/** What `pvSigner` points to. */
export const CMSG_VERIFY_SIGNER_CERT = 2;
/** What `pvSigner` points to. */
export const CMSG_VERIFY_SIGNER_CHAIN = 3;
/** What `pvSigner` points to. */
export const CMSG_VERIFY_SIGNER_NULL = 4;

/** Kind of recipient. */
export const CMSG_KEY_TRANS_RECIPIENT = 1;
/** Kind of recipient. */
export const CMSG_KEY_AGREE_RECIPIENT = 2;
/** Kind of recipient. */
export const CMSG_MAIL_LIST_RECIPIENT = 3;

/** How a key agreement names its originator. */
export const CMSG_KEY_AGREE_ORIGINATOR_CERT = 1;
/** How a key agreement names its originator. */
export const CMSG_KEY_AGREE_ORIGINATOR_PUBLIC_KEY = 2;

/** Flag in `pvEncryptionAuxInfo`. */
export const CMSG_RC4_NO_SALT_FLAG = 0x40000000;
/** Flag in `pvEncryptionAuxInfo`. */
export const CMSG_SP3_COMPATIBLE_ENCRYPT_FLAG = 0x80000000;

/** Version number. */
export const CMSG_SIGNED_DATA_V1 = 1;
/** Version number. */
export const CMSG_SIGNED_DATA_V3 = 3;
/** Version number. */
export const CMSG_SIGNED_DATA_PKCS_1_5_VERSION = 1;
/** Version number. */
export const CMSG_SIGNED_DATA_CMS_VERSION = 3;
/** Version number. */
export const CMSG_SIGNER_INFO_V1 = 1;
/** Version number. */
export const CMSG_SIGNER_INFO_V3 = 3;
/** Version number. */
export const CMSG_SIGNER_INFO_PKCS_1_5_VERSION = 1;
/** Version number. */
export const CMSG_SIGNER_INFO_CMS_VERSION = 3;
/** Version number. */
export const CMSG_HASHED_DATA_V0 = 0;
/** Version number. */
export const CMSG_HASHED_DATA_V2 = 2;
/** Version number. */
export const CMSG_HASHED_DATA_PKCS_1_5_VERSION = 0;
/** Version number. */
export const CMSG_HASHED_DATA_CMS_VERSION = 2;
/** Version number. */
export const CMSG_ENVELOPED_DATA_V0 = 0;
/** Version number. */
export const CMSG_ENVELOPED_DATA_V2 = 2;
/** Version number. */
export const CMSG_ENVELOPED_DATA_PKCS_1_5_VERSION = 0;
/** Version number. */
export const CMSG_ENVELOPED_DATA_CMS_VERSION = 2;
/** Version number. */
export const CMSG_ENVELOPED_RECIPIENT_V0 = 0;
/** Version number. */
export const CMSG_ENVELOPED_RECIPIENT_V2 = 2;
/** Version number. */
export const CMSG_ENVELOPED_RECIPIENT_V3 = 3;
/** Version number. */
export const CMSG_ENVELOPED_RECIPIENT_V4 = 4;
/** Version number. */
export const CMSG_KEY_TRANS_PKCS_1_5_VERSION = 0;
/** Version number. */
export const CMSG_KEY_TRANS_CMS_VERSION = 2;
/** Version number. */
export const CMSG_KEY_AGREE_VERSION = 3;
/** Version number. */
export const CMSG_MAIL_LIST_VERSION = 4;

/** Flag of `CryptMsgGetAndVerifySigner`. */
export const CMSG_TRUSTED_SIGNER_FLAG = 0x1;
/** Flag of `CryptMsgGetAndVerifySigner`. */
export const CMSG_SIGNER_ONLY_FLAG = 0x2;
/** Flag of `CryptMsgGetAndVerifySigner`. */
export const CMSG_USE_SIGNER_INDEX_FLAG = 0x4;

/** Flag of `CryptMsgVerifyCountersignatureEncodedEx`. */
export const CMSG_VERIFY_COUNTER_SIGN_ENABLE_STRONG_FLAG = 0x1;

/** Flag of the one-call message functions. */
export const CRYPT_MESSAGE_BARE_CONTENT_OUT_FLAG = 0x1;
/** Flag of the one-call message functions. */
export const CRYPT_MESSAGE_ENCAPSULATED_CONTENT_OUT_FLAG = 0x2;
/** Flag of the one-call message functions. */
export const CRYPT_MESSAGE_KEYID_SIGNER_FLAG = 0x4;
/** Flag of the one-call message functions. */
export const CRYPT_MESSAGE_SILENT_KEYSET_FLAG = 0x40;
/** Flag of the one-call message functions. */
export const CRYPT_MESSAGE_KEYID_RECIPIENT_FLAG = 0x4;
