// Constants of bcrypt.h. The values are those of the public mingw-w64 headers and of Microsoft's reference pages.

/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_HASH = 'HASH';
/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_HMAC = 'HMAC';
/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_TLS_PRF = 'TLS_PRF';
/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_SP80056A_CONCAT = 'SP800_56A_CONCAT';
/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_RAW_SECRET = 'TRUNCATE';
/** `BCryptDeriveKey` function name. */
export const BCRYPT_KDF_HKDF = 'HKDF';

/** `BCryptBuffer` type. */
export const KDF_HASH_ALGORITHM = 0;
/** `BCryptBuffer` type. */
export const KDF_SECRET_PREPEND = 1;
/** `BCryptBuffer` type. */
export const KDF_SECRET_APPEND = 2;
/** `BCryptBuffer` type. */
export const KDF_HMAC_KEY = 3;
/** `BCryptBuffer` type. */
export const KDF_TLS_PRF_LABEL = 4;
/** `BCryptBuffer` type. */
export const KDF_TLS_PRF_SEED = 5;
/** `BCryptBuffer` type. */
export const KDF_TLS_PRF_PROTOCOL = 7;
/** `BCryptBuffer` type. */
export const KDF_ALGORITHMID = 8;
/** `BCryptBuffer` type. */
export const KDF_PARTYUINFO = 9;
/** `BCryptBuffer` type. */
export const KDF_PARTYVINFO = 0xa;
/** `BCryptBuffer` type. */
export const KDF_SUPPPUBINFO = 0xb;
/** `BCryptBuffer` type. */
export const KDF_SUPPPRIVINFO = 0xc;
/** `BCryptBuffer` type. */
export const KDF_LABEL = 0xd;
/** `BCryptBuffer` type. */
export const KDF_CONTEXT = 0xe;
/** `BCryptBuffer` type. */
export const KDF_SALT = 0xf;
/** `BCryptBuffer` type. */
export const KDF_ITERATION_COUNT = 0x10;
/** `BCryptBuffer` type. */
export const KDF_GENERIC_PARAMETER = 0x11;
/** `BCryptBuffer` type. */
export const KDF_KEYBITLENGTH = 0x12;
/** `BCryptBuffer` type. */
export const KDF_HKDF_SALT = 0x13;
/** `BCryptBuffer` type. */
export const KDF_HKDF_INFO = 0x14;

/** Algorithm name. */
export const BCRYPT_RSA_ALGORITHM = 'RSA';
/** Algorithm name. */
export const BCRYPT_RSA_SIGN_ALGORITHM = 'RSA_SIGN';
/** Algorithm name. */
export const BCRYPT_DH_ALGORITHM = 'DH';
/** Algorithm name. */
export const BCRYPT_DSA_ALGORITHM = 'DSA';
/** Algorithm name. */
export const BCRYPT_RC2_ALGORITHM = 'RC2';
/** Algorithm name. */
export const BCRYPT_RC4_ALGORITHM = 'RC4';
/** Algorithm name. */
export const BCRYPT_AES_ALGORITHM = 'AES';
/** Algorithm name. */
export const BCRYPT_DES_ALGORITHM = 'DES';
/** Algorithm name. */
export const BCRYPT_DESX_ALGORITHM = 'DESX';
/** Algorithm name. */
export const BCRYPT_3DES_ALGORITHM = '3DES';
/** Algorithm name. */
export const BCRYPT_3DES_112_ALGORITHM = '3DES_112';
/** Algorithm name. */
export const BCRYPT_MD2_ALGORITHM = 'MD2';
/** Algorithm name. */
export const BCRYPT_MD4_ALGORITHM = 'MD4';
/** Algorithm name. */
export const BCRYPT_MD5_ALGORITHM = 'MD5';
/** Algorithm name. */
export const BCRYPT_SHA1_ALGORITHM = 'SHA1';
/** Algorithm name. */
export const BCRYPT_SHA256_ALGORITHM = 'SHA256';
/** Algorithm name. */
export const BCRYPT_SHA384_ALGORITHM = 'SHA384';
/** Algorithm name. */
export const BCRYPT_SHA512_ALGORITHM = 'SHA512';
/** Algorithm name. */
export const BCRYPT_AES_GMAC_ALGORITHM = 'AES-GMAC';
/** Algorithm name. */
export const BCRYPT_AES_CMAC_ALGORITHM = 'AES-CMAC';
/** Algorithm name. */
export const BCRYPT_ECDSA_P256_ALGORITHM = 'ECDSA_P256';
/** Algorithm name. */
export const BCRYPT_ECDSA_P384_ALGORITHM = 'ECDSA_P384';
/** Algorithm name. */
export const BCRYPT_ECDSA_P521_ALGORITHM = 'ECDSA_P521';
/** Algorithm name. */
export const BCRYPT_ECDH_P256_ALGORITHM = 'ECDH_P256';
/** Algorithm name. */
export const BCRYPT_ECDH_P384_ALGORITHM = 'ECDH_P384';
/** Algorithm name. */
export const BCRYPT_ECDH_P521_ALGORITHM = 'ECDH_P521';
/** Algorithm name. */
export const BCRYPT_RNG_ALGORITHM = 'RNG';
/** Algorithm name. */
export const BCRYPT_RNG_FIPS186_DSA_ALGORITHM = 'FIPS186DSARNG';
/** Algorithm name. */
export const BCRYPT_RNG_DUAL_EC_ALGORITHM = 'DUALECRNG';
/** Algorithm name. */
export const BCRYPT_SP800108_CTR_HMAC_ALGORITHM = 'SP800_108_CTR_HMAC';
/** Algorithm name. */
export const BCRYPT_SP80056A_CONCAT_ALGORITHM = 'SP800_56A_CONCAT';
/** Algorithm name. */
export const BCRYPT_PBKDF2_ALGORITHM = 'PBKDF2';
/** Algorithm name. */
export const BCRYPT_CAPI_KDF_ALGORITHM = 'CAPI_KDF';
/** Algorithm name. */
export const BCRYPT_ECDSA_ALGORITHM = 'ECDSA';
/** Algorithm name. */
export const BCRYPT_ECDH_ALGORITHM = 'ECDH';
/** Algorithm name. */
export const BCRYPT_HKDF_ALGORITHM = 'HKDF';
/** Algorithm name. */
export const BCRYPT_TLS1_1_KDF_ALGORITHM = 'TLS1_1_KDF';
/** Algorithm name. */
export const BCRYPT_TLS1_2_KDF_ALGORITHM = 'TLS1_2_KDF';
/** Algorithm name. */
export const BCRYPT_XTS_AES_ALGORITHM = 'XTS-AES';
/** Algorithm name. */
export const BCRYPT_CHACHA20_POLY1305_ALGORITHM = 'CHACHA20_POLY1305';

/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_CBC = 'ChainingModeCBC';
/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_CCM = 'ChainingModeCCM';
/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_CFB = 'ChainingModeCFB';
/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_ECB = 'ChainingModeECB';
/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_GCM = 'ChainingModeGCM';
/** `BCRYPT_CHAINING_MODE` value. */
export const BCRYPT_CHAIN_MODE_NA = 'ChainingModeN/A';

/** Key blob type. */
export const BCRYPT_OPAQUE_KEY_BLOB = 'OpaqueKeyBlob';
/** Key blob type. */
export const BCRYPT_KEY_DATA_BLOB = 'KeyDataBlob';
/** Key blob type. */
export const BCRYPT_AES_WRAP_KEY_BLOB = 'Rfc3565KeyWrapBlob';
/** Key blob type. */
export const BCRYPT_PUBLIC_KEY_BLOB = 'PUBLICBLOB';
/** Key blob type. */
export const BCRYPT_PRIVATE_KEY_BLOB = 'PRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_RSAPUBLIC_BLOB = 'RSAPUBLICBLOB';
/** Key blob type. */
export const BCRYPT_RSAPRIVATE_BLOB = 'RSAPRIVATEBLOB';
/** Key blob type. */
export const LEGACY_RSAPUBLIC_BLOB = 'CAPIPUBLICBLOB';
/** Key blob type. */
export const LEGACY_RSAPRIVATE_BLOB = 'CAPIPRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_RSAFULLPRIVATE_BLOB = 'RSAFULLPRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_ECCPUBLIC_BLOB = 'ECCPUBLICBLOB';
/** Key blob type. */
export const BCRYPT_ECCPRIVATE_BLOB = 'ECCPRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_ECCFULLPUBLIC_BLOB = 'ECCFULLPUBLICBLOB';
/** Key blob type. */
export const BCRYPT_ECCFULLPRIVATE_BLOB = 'ECCFULLPRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_DH_PUBLIC_BLOB = 'DHPUBLICBLOB';
/** Key blob type. */
export const BCRYPT_DH_PRIVATE_BLOB = 'DHPRIVATEBLOB';
/** Key blob type. */
export const LEGACY_DH_PUBLIC_BLOB = 'CAPIDHPUBLICBLOB';
/** Key blob type. */
export const LEGACY_DH_PRIVATE_BLOB = 'CAPIDHPRIVATEBLOB';
/** Key blob type. */
export const BCRYPT_DSA_PUBLIC_BLOB = 'DSAPUBLICBLOB';
/** Key blob type. */
export const BCRYPT_DSA_PRIVATE_BLOB = 'DSAPRIVATEBLOB';
/** Key blob type. */
export const LEGACY_DSA_PUBLIC_BLOB = 'CAPIDSAPUBLICBLOB';
/** Key blob type. */
export const LEGACY_DSA_PRIVATE_BLOB = 'CAPIDSAPRIVATEBLOB';
/** Key blob type. */
export const LEGACY_DSA_V2_PUBLIC_BLOB = 'V2CAPIDSAPUBLICBLOB';
/** Key blob type. */
export const LEGACY_DSA_V2_PRIVATE_BLOB = 'V2CAPIDSAPRIVATEBLOB';

/** Magic number of a blob. */
export const BCRYPT_RSAPUBLIC_MAGIC = 0x31415352;
/** Magic number of a blob. */
export const BCRYPT_RSAPRIVATE_MAGIC = 0x32415352;
/** Magic number of a blob. */
export const BCRYPT_RSAFULLPRIVATE_MAGIC = 0x33415352;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PUBLIC_P256_MAGIC = 0x314b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PRIVATE_P256_MAGIC = 0x324b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PUBLIC_P384_MAGIC = 0x334b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PRIVATE_P384_MAGIC = 0x344b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PUBLIC_P521_MAGIC = 0x354b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PRIVATE_P521_MAGIC = 0x364b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PUBLIC_GENERIC_MAGIC = 0x504b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDH_PRIVATE_GENERIC_MAGIC = 0x564b4345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PUBLIC_P256_MAGIC = 0x31534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PRIVATE_P256_MAGIC = 0x32534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PUBLIC_P384_MAGIC = 0x33534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PRIVATE_P384_MAGIC = 0x34534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PUBLIC_P521_MAGIC = 0x35534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PRIVATE_P521_MAGIC = 0x36534345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PUBLIC_GENERIC_MAGIC = 0x50444345;
/** Magic number of a blob. */
export const BCRYPT_ECDSA_PRIVATE_GENERIC_MAGIC = 0x56444345;
/** Magic number of a blob. */
export const BCRYPT_DH_PUBLIC_MAGIC = 0x42504844;
/** Magic number of a blob. */
export const BCRYPT_DH_PRIVATE_MAGIC = 0x56504844;
/** Magic number of a blob. */
export const BCRYPT_DH_PARAMETERS_MAGIC = 0x4d504844;
/** Magic number of a blob. */
export const BCRYPT_DSA_PUBLIC_MAGIC = 0x42505344;
/** Magic number of a blob. */
export const BCRYPT_DSA_PRIVATE_MAGIC = 0x56505344;
/** Magic number of a blob. */
export const BCRYPT_DSA_PUBLIC_MAGIC_V2 = 0x32425044;
/** Magic number of a blob. */
export const BCRYPT_DSA_PRIVATE_MAGIC_V2 = 0x32565044;
/** Magic number of a blob. */
export const BCRYPT_KEY_DATA_BLOB_MAGIC = 0x4d42444b;
/** Magic number of a blob. */
export const BCRYPT_DSA_PARAMETERS_MAGIC = 0x4d505344;
/** Magic number of a blob. */
export const BCRYPT_DSA_PARAMETERS_MAGIC_V2 = 0x324d5044;

/** Padding flag. */
export const BCRYPT_SUPPORTED_PAD_ROUTER = 1;
/** Padding flag. */
export const BCRYPT_SUPPORTED_PAD_PKCS1_ENC = 2;
/** Padding flag. */
export const BCRYPT_SUPPORTED_PAD_PKCS1_SIG = 4;
/** Padding flag. */
export const BCRYPT_SUPPORTED_PAD_OAEP = 8;
/** Padding flag. */
export const BCRYPT_SUPPORTED_PAD_PSS = 0x10;
/** Padding flag. */
export const BCRYPT_BLOCK_PADDING = 1;
/** Padding flag. */
export const BCRYPT_PAD_NONE = 1;
/** Padding flag. */
export const BCRYPT_PAD_PKCS1 = 2;
/** Padding flag. */
export const BCRYPT_PAD_OAEP = 4;
/** Padding flag. */
export const BCRYPT_PAD_PSS = 8;
/** Padding flag. */
export const BCRYPT_PAD_PKCS1_OPTIONAL_HASH_OID = 0x10;

/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_CIPHER_OPERATION = 1;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_HASH_OPERATION = 2;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION = 4;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_SECRET_AGREEMENT_OPERATION = 8;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_SIGNATURE_OPERATION = 0x10;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_RNG_OPERATION = 0x20;
/** `BCryptEnumAlgorithms` class bit. */
export const BCRYPT_KEY_DERIVATION_OPERATION = 0x40;

/** Algorithm class. */
export const BCRYPT_CIPHER_INTERFACE = 1;
/** Algorithm class. */
export const BCRYPT_HASH_INTERFACE = 2;
/** Algorithm class. */
export const BCRYPT_ASYMMETRIC_ENCRYPTION_INTERFACE = 3;
/** Algorithm class. */
export const BCRYPT_SECRET_AGREEMENT_INTERFACE = 4;
/** Algorithm class. */
export const BCRYPT_SIGNATURE_INTERFACE = 5;
/** Algorithm class. */
export const BCRYPT_RNG_INTERFACE = 6;
/** Algorithm class. */
export const BCRYPT_KEY_DERIVATION_INTERFACE = 7;

/** Provider name. */
export const MS_PRIMITIVE_PROVIDER = 'Microsoft Primitive Provider';
/** Provider name. */
export const MS_PLATFORM_CRYPTO_PROVIDER = 'Microsoft Platform Crypto Provider';

/** Structure version. */
export const BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO_VERSION = 1;
/** Structure version. */
export const BCRYPTBUFFER_VERSION = 0;
/** Structure version. */
export const BCRYPT_KEY_DATA_BLOB_VERSION1 = 1;

/** Flag of the `BCrypt*` calls. */
export const KDF_USE_SECRET_AS_HMAC_KEY_FLAG = 1;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_AUTH_MODE_CHAIN_CALLS_FLAG = 1;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_AUTH_MODE_IN_PROGRESS_FLAG = 2;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_PROV_DISPATCH = 1;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_ALG_HANDLE_HMAC_FLAG = 8;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_CAPI_AES_FLAG = 0x10;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_HASH_REUSABLE_FLAG = 0x20;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_NO_KEY_VALIDATION = 8;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_EXTENDED_KEYSIZE = 0x80;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_ENABLE_INCOMPATIBLE_FIPS_CHECKS = 0x100;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_RNG_USE_ENTROPY_IN_BUFFER = 1;
/** Flag of the `BCrypt*` calls. */
export const BCRYPT_USE_SYSTEM_PREFERRED_RNG = 2;

/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_NISTP256 = 'nistP256';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_NISTP384 = 'nistP384';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_NISTP521 = 'nistP521';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_SECP256R1 = 'secP256r1';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_SECP384R1 = 'secP384r1';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_SECP521R1 = 'secP521r1';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_NISTP192 = 'nistP192';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_NISTP224 = 'nistP224';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_SECP192R1 = 'secP192r1';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_SECP224R1 = 'secP224r1';
/** `BCRYPT_ECC_CURVE_NAME` value. */
export const BCRYPT_ECC_CURVE_25519 = 'curve25519';

/** Hash of a version 2 DSA blob. */
export const DSA_HASH_ALGORITHM_SHA1 = 0;
/** Hash of a version 2 DSA blob. */
export const DSA_HASH_ALGORITHM_SHA256 = 1;
/** Hash of a version 2 DSA blob. */
export const DSA_HASH_ALGORITHM_SHA512 = 2;

/** Standard of a version 2 DSA blob. */
export const DSA_FIPS186_2 = 0;
/** Standard of a version 2 DSA blob. */
export const DSA_FIPS186_3 = 1;

/** `KDF_TLS_PRF_PROTOCOL` value. */
export const TLS1_0_PROTOCOL_VERSION = 0x0301;
/** `KDF_TLS_PRF_PROTOCOL` value. */
export const TLS1_1_PROTOCOL_VERSION = 0x0302;
/** `KDF_TLS_PRF_PROTOCOL` value. */
export const TLS1_2_PROTOCOL_VERSION = 0x0303;
/** `KDF_TLS_PRF_PROTOCOL` value. */
export const DTLS1_0_PROTOCOL_VERSION = 0xfeff;

/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_MD2_ALG_HANDLE = 0x1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_MD4_ALG_HANDLE = 0x11;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_MD5_ALG_HANDLE = 0x21;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SHA1_ALG_HANDLE = 0x31;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SHA256_ALG_HANDLE = 0x41;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SHA384_ALG_HANDLE = 0x51;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SHA512_ALG_HANDLE = 0x61;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RC4_ALG_HANDLE = 0x71;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RNG_ALG_HANDLE = 0x81;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_MD5_ALG_HANDLE = 0x91;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_SHA1_ALG_HANDLE = 0xa1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_SHA256_ALG_HANDLE = 0xb1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_SHA384_ALG_HANDLE = 0xc1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_SHA512_ALG_HANDLE = 0xd1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RSA_ALG_HANDLE = 0xe1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDSA_ALG_HANDLE = 0xf1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_CMAC_ALG_HANDLE = 0x101;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_GMAC_ALG_HANDLE = 0x111;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_MD2_ALG_HANDLE = 0x121;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HMAC_MD4_ALG_HANDLE = 0x131;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_CBC_ALG_HANDLE = 0x141;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_ECB_ALG_HANDLE = 0x151;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_CFB_ALG_HANDLE = 0x161;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_112_CBC_ALG_HANDLE = 0x171;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_112_ECB_ALG_HANDLE = 0x181;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_3DES_112_CFB_ALG_HANDLE = 0x191;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_CBC_ALG_HANDLE = 0x1a1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_ECB_ALG_HANDLE = 0x1b1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_CFB_ALG_HANDLE = 0x1c1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_CCM_ALG_HANDLE = 0x1d1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_AES_GCM_ALG_HANDLE = 0x1e1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DES_CBC_ALG_HANDLE = 0x1f1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DES_ECB_ALG_HANDLE = 0x201;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DES_CFB_ALG_HANDLE = 0x211;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DESX_CBC_ALG_HANDLE = 0x221;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DESX_ECB_ALG_HANDLE = 0x231;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DESX_CFB_ALG_HANDLE = 0x241;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RC2_CBC_ALG_HANDLE = 0x251;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RC2_ECB_ALG_HANDLE = 0x261;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RC2_CFB_ALG_HANDLE = 0x271;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DH_ALG_HANDLE = 0x281;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDH_ALG_HANDLE = 0x291;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDH_P256_ALG_HANDLE = 0x2a1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDH_P384_ALG_HANDLE = 0x2b1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDH_P521_ALG_HANDLE = 0x2c1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_DSA_ALG_HANDLE = 0x2d1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDSA_P256_ALG_HANDLE = 0x2e1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDSA_P384_ALG_HANDLE = 0x2f1;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_ECDSA_P521_ALG_HANDLE = 0x301;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_RSA_SIGN_ALG_HANDLE = 0x311;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_CAPI_KDF_ALG_HANDLE = 0x321;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_PBKDF2_ALG_HANDLE = 0x331;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SP800108_CTR_HMAC_ALG_HANDLE = 0x341;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_SP80056A_CONCAT_ALG_HANDLE = 0x351;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_TLS1_1_KDF_ALG_HANDLE = 0x361;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_TLS1_2_KDF_ALG_HANDLE = 0x371;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_XTS_AES_ALG_HANDLE = 0x381;
/** Pseudo-handle: an algorithm that is always open. */
export const BCRYPT_HKDF_ALG_HANDLE = 0x391;

/** Property: the algorithm's name, as UTF-16 with its NUL. */
export const BCRYPT_ALGORITHM_NAME = 'AlgorithmName';
/** Property: the least and greatest tag size and the step, in bytes, of an algorithm in GCM or CCM. */
export const BCRYPT_AUTH_TAG_LENGTH = 'AuthTagLength';
/** Property: a cipher's block size in bytes, which is also the size of its IV. */
export const BCRYPT_BLOCK_LENGTH = 'BlockLength';
/** Property: the block sizes that a cipher supports, as `DWORD`s. */
export const BCRYPT_BLOCK_SIZE_LIST = 'BlockSizeList';
/** Property: a `BCRYPT_CHAIN_MODE_*` string, on an algorithm or a key. Reading it takes 64 bytes. */
export const BCRYPT_CHAINING_MODE = 'ChainingMode';
/** Property: a `BCRYPT_DH_PARAMETER_HEADER`, then p and g. Set it before `BCryptFinalizeKeyPair`. */
export const BCRYPT_DH_PARAMETERS = 'DHParameters';
/** Property: a `BCRYPT_DSA_PARAMETER_HEADER` or its V2 form, then the numbers. Set it before finalising. */
export const BCRYPT_DSA_PARAMETERS = 'DSAParameters';
/** Property: a `BCRYPT_ECC_CURVE_*` string, which the plain ECDSA and ECDH algorithms need. */
export const BCRYPT_ECC_CURVE_NAME = 'ECCCurveName';
/** Property: the effective length of an RC2 key in bits. */
export const BCRYPT_EFFECTIVE_KEY_LENGTH = 'EffectiveKeyLength';
/** Property: a hash's block size in bytes. */
export const BCRYPT_HASH_BLOCK_LENGTH = 'HashBlockLength';
/** Property: the size of a digest or MAC in bytes. */
export const BCRYPT_HASH_LENGTH = 'HashDigestLength';
/** Property: a `BCRYPT_OID_LIST` of a hash's identifier, with and without its NULL parameter. */
export const BCRYPT_HASH_OID_LIST = 'HashOIDList';
/** Property: the name of an HKDF key's hash. Set it first. */
export const BCRYPT_HKDF_HASH_ALGORITHM = 'HkdfHashAlgorithm';
/** Property: set with no data, takes an HKDF secret as already extracted. */
export const BCRYPT_HKDF_PRK_AND_FINALIZE = 'HkdfPrkAndFinalize';
/** Property: set to the salt, runs HKDF's extract step. */
export const BCRYPT_HKDF_SALT_AND_FINALIZE = 'HkdfSaltAndFinalize';
/** Property: a key's chaining value, or the nonce of an AES-GMAC hash. */
export const BCRYPT_INITIALIZATION_VECTOR = 'IV';
/** Property: 1 for a MAC, 0 for a plain hash. */
export const BCRYPT_IS_KEYED_HASH = 'IsKeyedHash';
/** Property: 1 for a hash that restarts when it is finished. */
export const BCRYPT_IS_REUSABLE_HASH = 'IsReusableHash';
/** Property: a key's size in bits. */
export const BCRYPT_KEY_LENGTH = 'KeyLength';
/** Property: the least and greatest key size and the step, in bits. */
export const BCRYPT_KEY_LENGTHS = 'KeyLengths';
/** Property: the number of bits in a key. */
export const BCRYPT_KEY_STRENGTH = 'KeyStrength';
/** Property: the bytes that CFB feeds back: 1, the default, or the block size. */
export const BCRYPT_MESSAGE_BLOCK_LENGTH = 'MessageBlockLength';
/** Property: the size of the buffer that a caller may supply for a hash or key object. */
export const BCRYPT_OBJECT_LENGTH = 'ObjectLength';
/** Property: the `BCRYPT_SUPPORTED_PAD_*` bits of RSA. */
export const BCRYPT_PADDING_SCHEMES = 'PaddingSchemes';
/** Property: the algorithm handle that made a hash or key, as a 64-bit pointer. */
export const BCRYPT_PROVIDER_HANDLE = 'ProviderHandle';
/** Property: a key pair's size in bits. */
export const BCRYPT_PUBLIC_KEY_LENGTH = 'PublicKeyLength';
/** Property: the size of a key's signatures in bytes. */
export const BCRYPT_SIGNATURE_LENGTH = 'SignatureLength';
