// Constants of ncrypt.h. The values are those of the public mingw-w64 headers and of Microsoft's reference pages.

/** Key storage provider name. */
export const MS_KEY_STORAGE_PROVIDER = 'Microsoft Software Key Storage Provider';
/** Key storage provider name. */
export const MS_SMART_CARD_KEY_STORAGE_PROVIDER = 'Microsoft Smart Card Key Storage Provider';
/** Key storage provider name. */
export const MS_PLATFORM_KEY_STORAGE_PROVIDER = 'Microsoft Platform Crypto Provider';

/** Limit of ncrypt.dll. */
export const NCRYPT_MAX_KEY_NAME_LENGTH = 512;
/** Limit of ncrypt.dll. */
export const NCRYPT_MAX_ALG_ID_LENGTH = 512;
/** Limit of ncrypt.dll. */
export const NCRYPT_MAX_PROPERTY_NAME = 64;
/** Limit of ncrypt.dll. */
export const NCRYPT_MAX_PROPERTY_DATA = 0x100000;

/** Algorithm name. */
export const NCRYPT_RSA_ALGORITHM = 'RSA';
/** Algorithm name. */
export const NCRYPT_RSA_SIGN_ALGORITHM = 'RSA_SIGN';
/** Algorithm name. */
export const NCRYPT_DH_ALGORITHM = 'DH';
/** Algorithm name. */
export const NCRYPT_DSA_ALGORITHM = 'DSA';
/** Algorithm name. */
export const NCRYPT_MD2_ALGORITHM = 'MD2';
/** Algorithm name. */
export const NCRYPT_MD4_ALGORITHM = 'MD4';
/** Algorithm name. */
export const NCRYPT_MD5_ALGORITHM = 'MD5';
/** Algorithm name. */
export const NCRYPT_SHA1_ALGORITHM = 'SHA1';
/** Algorithm name. */
export const NCRYPT_SHA256_ALGORITHM = 'SHA256';
/** Algorithm name. */
export const NCRYPT_SHA384_ALGORITHM = 'SHA384';
/** Algorithm name. */
export const NCRYPT_SHA512_ALGORITHM = 'SHA512';
/** Algorithm name. */
export const NCRYPT_ECDSA_P256_ALGORITHM = 'ECDSA_P256';
/** Algorithm name. */
export const NCRYPT_ECDSA_P384_ALGORITHM = 'ECDSA_P384';
/** Algorithm name. */
export const NCRYPT_ECDSA_P521_ALGORITHM = 'ECDSA_P521';
/** Algorithm name. */
export const NCRYPT_ECDH_P256_ALGORITHM = 'ECDH_P256';
/** Algorithm name. */
export const NCRYPT_ECDH_P384_ALGORITHM = 'ECDH_P384';
/** Algorithm name. */
export const NCRYPT_ECDH_P521_ALGORITHM = 'ECDH_P521';
/** Algorithm name. */
export const NCRYPT_AES_ALGORITHM = 'AES';
/** Algorithm name. */
export const NCRYPT_RC2_ALGORITHM = 'RC2';
/** Algorithm name. */
export const NCRYPT_3DES_ALGORITHM = '3DES';
/** Algorithm name. */
export const NCRYPT_DES_ALGORITHM = 'DES';
/** Algorithm name. */
export const NCRYPT_DESX_ALGORITHM = 'DESX';
/** Algorithm name. */
export const NCRYPT_3DES_112_ALGORITHM = '3DES_112';
/** Algorithm name. */
export const NCRYPT_SP800108_CTR_HMAC_ALGORITHM = 'SP800_108_CTR_HMAC';
/** Algorithm name. */
export const NCRYPT_SP80056A_CONCAT_ALGORITHM = 'SP800_56A_CONCAT';
/** Algorithm name. */
export const NCRYPT_PBKDF2_ALGORITHM = 'PBKDF2';
/** Algorithm name. */
export const NCRYPT_CAPI_KDF_ALGORITHM = 'CAPI_KDF';
/** Algorithm name. */
export const NCRYPT_KEY_STORAGE_ALGORITHM = 'KEY_STORAGE';
/** Algorithm name. */
export const NCRYPT_ECDSA_ALGORITHM = 'ECDSA';
/** Algorithm name. */
export const NCRYPT_ECDH_ALGORITHM = 'ECDH';

/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_RSA_ALGORITHM_GROUP = 'RSA';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_DH_ALGORITHM_GROUP = 'DH';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_DSA_ALGORITHM_GROUP = 'DSA';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_ECDSA_ALGORITHM_GROUP = 'ECDSA';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_ECDH_ALGORITHM_GROUP = 'ECDH';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_AES_ALGORITHM_GROUP = 'AES';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_RC2_ALGORITHM_GROUP = 'RC2';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_DES_ALGORITHM_GROUP = 'DES';
/** Value of `NCRYPT_ALGORITHM_GROUP_PROPERTY`. */
export const NCRYPT_KEY_DERIVATION_GROUP = 'KEY_DERIVATION';

/** Class of algorithms. */
export const NCRYPT_CIPHER_INTERFACE = 1;
/** Class of algorithms. */
export const NCRYPT_HASH_INTERFACE = 2;
/** Class of algorithms. */
export const NCRYPT_ASYMMETRIC_ENCRYPTION_INTERFACE = 3;
/** Class of algorithms. */
export const NCRYPT_SECRET_AGREEMENT_INTERFACE = 4;
/** Class of algorithms. */
export const NCRYPT_SIGNATURE_INTERFACE = 5;
/** Class of algorithms. */
export const NCRYPT_KEY_DERIVATION_INTERFACE = 7;
/** Class of algorithms. */
export const NCRYPT_KEY_STORAGE_INTERFACE = 0x10001;

/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_CIPHER_OPERATION = 1;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_HASH_OPERATION = 2;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION = 4;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_SECRET_AGREEMENT_OPERATION = 8;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_SIGNATURE_OPERATION = 0x10;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_RNG_OPERATION = 0x20;
/** `NCryptEnumAlgorithms` class bit. */
export const NCRYPT_KEY_DERIVATION_OPERATION = 0x40;

/** The version of an `NCryptBufferDesc`. */
export const NCRYPTBUFFER_VERSION = 0;

/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_EMPTY = 0;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_DATA = 1;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_OID = 40;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_ALG_OID = 41;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_ALG_PARAM = 42;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_ALG_ID = 43;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_ATTRS = 44;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_KEY_NAME = 45;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_PKCS_SECRET = 46;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_CERT_BLOB = 47;
/** `NCryptBuffer` type. */
export const NCRYPTBUFFER_ECC_CURVE_NAME = 60;

/** Padding flag. */
export const NCRYPT_NO_PADDING_FLAG = 1;
/** Padding flag. */
export const NCRYPT_PAD_PKCS1_FLAG = 2;
/** Padding flag. */
export const NCRYPT_PAD_OAEP_FLAG = 4;
/** Padding flag. */
export const NCRYPT_PAD_PSS_FLAG = 8;
/** Padding flag. */
export const NCRYPT_PAD_CIPHER_FLAG = 0x10;

/** `NCRYPT_CIPHER_PADDING_INFO` flag. */
export const NCRYPT_CIPHER_NO_PADDING_FLAG = 0;
/** `NCRYPT_CIPHER_PADDING_INFO` flag. */
export const NCRYPT_CIPHER_BLOCK_PADDING_FLAG = 1;
/** `NCRYPT_CIPHER_PADDING_INFO` flag. */
export const NCRYPT_CIPHER_OTHER_PADDING_FLAG = 2;

/** Flag of the calls that make, open and export keys. */
export const NCRYPT_NO_KEY_VALIDATION = 8;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_MACHINE_KEY_FLAG = 0x20;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_SILENT_FLAG = 0x40;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_OVERWRITE_KEY_FLAG = 0x80;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG = 0x200;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_DO_NOT_FINALIZE_FLAG = 0x400;
/** Flag of the calls that make, open and export keys. */
export const NCRYPT_EXPORT_LEGACY_FLAG = 0x800;

/** `NCryptSetProperty` flag. */
export const NCRYPT_PERSIST_ONLY_FLAG = 0x40000000;
/** `NCryptSetProperty` flag. */
export const NCRYPT_PERSIST_FLAG = 0x80000000;

/** Property name. */
export const NCRYPT_NAME_PROPERTY = 'Name';
/** Property name. */
export const NCRYPT_UNIQUE_NAME_PROPERTY = 'Unique Name';
/** Property name. */
export const NCRYPT_ALGORITHM_PROPERTY = 'Algorithm Name';
/** Property name. */
export const NCRYPT_LENGTH_PROPERTY = 'Length';
/** Property name. */
export const NCRYPT_LENGTHS_PROPERTY = 'Lengths';
/** Property name. */
export const NCRYPT_BLOCK_LENGTH_PROPERTY = 'Block Length';
/** Property name. */
export const NCRYPT_CHAINING_MODE_PROPERTY = 'Chaining Mode';
/** Property name. */
export const NCRYPT_AUTH_TAG_LENGTH = 'AuthTagLength';
/** Property name. */
export const NCRYPT_UI_POLICY_PROPERTY = 'UI Policy';
/** Property name. */
export const NCRYPT_EXPORT_POLICY_PROPERTY = 'Export Policy';
/** Property name. */
export const NCRYPT_WINDOW_HANDLE_PROPERTY = 'HWND Handle';
/** Property name. */
export const NCRYPT_USE_CONTEXT_PROPERTY = 'Use Context';
/** Property name. */
export const NCRYPT_IMPL_TYPE_PROPERTY = 'Impl Type';
/** Property name. */
export const NCRYPT_KEY_USAGE_PROPERTY = 'Key Usage';
/** Property name. */
export const NCRYPT_KEY_TYPE_PROPERTY = 'Key Type';
/** Property name. */
export const NCRYPT_VERSION_PROPERTY = 'Version';
/** Property name. */
export const NCRYPT_SECURITY_DESCR_SUPPORT_PROPERTY = 'Security Descr Support';
/** Property name. */
export const NCRYPT_SECURITY_DESCR_PROPERTY = 'Security Descr';
/** Property name. */
export const NCRYPT_USE_COUNT_ENABLED_PROPERTY = 'Enabled Use Count';
/** Property name. */
export const NCRYPT_USE_COUNT_PROPERTY = 'Use Count';
/** Property name. */
export const NCRYPT_LAST_MODIFIED_PROPERTY = 'Modified';
/** Property name. */
export const NCRYPT_MAX_NAME_LENGTH_PROPERTY = 'Max Name Length';
/** Property name. */
export const NCRYPT_ALGORITHM_GROUP_PROPERTY = 'Algorithm Group';
/** Property name. */
export const NCRYPT_DH_PARAMETERS_PROPERTY = 'DHParameters';
/** Property name. */
export const NCRYPT_PROVIDER_HANDLE_PROPERTY = 'Provider Handle';
/** Property name. */
export const NCRYPT_PIN_PROPERTY = 'SmartCardPin';
/** Property name. */
export const NCRYPT_READER_PROPERTY = 'SmartCardReader';
/** Property name. */
export const NCRYPT_SMARTCARD_GUID_PROPERTY = 'SmartCardGuid';
/** Property name. */
export const NCRYPT_CERTIFICATE_PROPERTY = 'SmartCardKeyCertificate';
/** Property name. */
export const NCRYPT_PIN_PROMPT_PROPERTY = 'SmartCardPinPrompt';
/** Property name. */
export const NCRYPT_USER_CERTSTORE_PROPERTY = 'SmartCardUserCertStore';
/** Property name. */
export const NCRYPT_ROOT_CERTSTORE_PROPERTY = 'SmartcardRootCertStore';
/** Property name. */
export const NCRYPT_SECURE_PIN_PROPERTY = 'SmartCardSecurePin';
/** Property name. */
export const NCRYPT_READER_ICON_PROPERTY = 'SmartCardReaderIcon';
/** Property name. */
export const NCRYPT_KDF_SECRET_VALUE = 'KDFKeySecret';
/** Property name. */
export const NCRYPT_INITIALIZATION_VECTOR = 'IV';
/** Property name. */
export const NCRYPT_ECC_CURVE_NAME_PROPERTY = 'ECCCurveName';
/** Property name. */
export const NCRYPT_ECC_PARAMETERS_PROPERTY = 'ECCParameters';
/** Property name. */
export const NCRYPT_PUBLIC_LENGTH_PROPERTY = 'PublicKeyLength';
/** Property name. */
export const NCRYPT_SIGNATURE_LENGTH_PROPERTY = 'SignatureLength';

/** Bit of `NCRYPT_EXPORT_POLICY_PROPERTY`. */
export const NCRYPT_ALLOW_EXPORT_FLAG = 1;
/** Bit of `NCRYPT_EXPORT_POLICY_PROPERTY`. */
export const NCRYPT_ALLOW_PLAINTEXT_EXPORT_FLAG = 2;
/** Bit of `NCRYPT_EXPORT_POLICY_PROPERTY`. */
export const NCRYPT_ALLOW_ARCHIVING_FLAG = 4;
/** Bit of `NCRYPT_EXPORT_POLICY_PROPERTY`. */
export const NCRYPT_ALLOW_PLAINTEXT_ARCHIVING_FLAG = 8;

/** Bit of `NCRYPT_KEY_USAGE_PROPERTY`. */
export const NCRYPT_ALLOW_DECRYPT_FLAG = 1;
/** Bit of `NCRYPT_KEY_USAGE_PROPERTY`. */
export const NCRYPT_ALLOW_SIGNING_FLAG = 2;
/** Bit of `NCRYPT_KEY_USAGE_PROPERTY`. */
export const NCRYPT_ALLOW_KEY_AGREEMENT_FLAG = 4;
/** Bit of `NCRYPT_KEY_USAGE_PROPERTY`. */
export const NCRYPT_ALLOW_ALL_USAGES = 0xffffff;

/** Bit of `NCRYPT_IMPL_TYPE_PROPERTY`. */
export const NCRYPT_IMPL_HARDWARE_FLAG = 1;
/** Bit of `NCRYPT_IMPL_TYPE_PROPERTY`. */
export const NCRYPT_IMPL_SOFTWARE_FLAG = 2;
/** Bit of `NCRYPT_IMPL_TYPE_PROPERTY`. */
export const NCRYPT_IMPL_REMOVABLE_FLAG = 8;
/** Bit of `NCRYPT_IMPL_TYPE_PROPERTY`. */
export const NCRYPT_IMPL_HARDWARE_RNG_FLAG = 0x10;

/** `NCRYPT_UI_POLICY` flag. */
export const NCRYPT_UI_PROTECT_KEY_FLAG = 1;
/** `NCRYPT_UI_POLICY` flag. */
export const NCRYPT_UI_FORCE_HIGH_PROTECTION_FLAG = 2;

/** Blob type. */
export const NCRYPT_CIPHER_KEY_BLOB = 'CipherKeyBlob';
/** Blob type. */
export const NCRYPT_PROTECTED_KEY_BLOB = 'ProtectedKeyBlob';
/** Blob type. */
export const NCRYPT_PKCS7_ENVELOPE_BLOB = 'PKCS7_ENVELOPE';
/** Blob type. */
export const NCRYPT_PKCS8_PRIVATE_KEY_BLOB = 'PKCS8_PRIVATEKEY';
/** Blob type. */
export const NCRYPT_OPAQUETRANSPORT_BLOB = 'OpaqueTransport';

/** Magic number of an `NCRYPT_KEY_BLOB_HEADER`. */
export const NCRYPT_CIPHER_KEY_BLOB_MAGIC = 0x52485043;
/** Magic number of an `NCRYPT_KEY_BLOB_HEADER`. */
export const NCRYPT_PROTECTED_KEY_BLOB_MAGIC = 0x4b545250;
