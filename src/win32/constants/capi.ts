// Constants of wincrypt.h for the provider API. The values are those of the public mingw-w64 headers.

/** Provider type. */
export const PROV_RSA_FULL = 1;
/** Provider type. */
export const PROV_RSA_SIG = 2;
/** Provider type. */
export const PROV_DSS = 3;
/** Provider type. */
export const PROV_FORTEZZA = 4;
/** Provider type. */
export const PROV_MS_EXCHANGE = 5;
/** Provider type. */
export const PROV_SSL = 6;
/** Provider type. */
export const PROV_RSA_SCHANNEL = 12;
/** Provider type. */
export const PROV_DSS_DH = 13;
/** Provider type. */
export const PROV_DH_SCHANNEL = 18;
/** Provider type. */
export const PROV_RNG = 21;
/** Provider type. */
export const PROV_RSA_AES = 24;

/** `CryptAcquireContext` flag. */
export const CRYPT_VERIFYCONTEXT = 0xf0000000;
/** `CryptAcquireContext` flag. */
export const CRYPT_NEWKEYSET = 8;
/** `CryptAcquireContext` flag. */
export const CRYPT_DELETEKEYSET = 0x10;
/** `CryptAcquireContext` flag. */
export const CRYPT_MACHINE_KEYSET = 0x20;
/** `CryptAcquireContext` flag. */
export const CRYPT_SILENT = 0x40;
/** `CryptAcquireContext` flag. */
export const CRYPT_DEFAULT_CONTAINER_OPTIONAL = 0x80;

/** Flag for a new, derived or imported key. */
export const CRYPT_EXPORTABLE = 1;
/** Flag for a new, derived or imported key. */
export const CRYPT_USER_PROTECTED = 2;
/** Flag for a new, derived or imported key. */
export const CRYPT_CREATE_SALT = 4;
/** Flag for a new, derived or imported key. */
export const CRYPT_UPDATE_KEY = 8;
/** Flag for a new, derived or imported key. */
export const CRYPT_NO_SALT = 0x10;
/** Flag for a new, derived or imported key. */
export const CRYPT_PREGEN = 0x40;
/** Flag for a new, derived or imported key. */
export const CRYPT_IPSEC_HMAC_KEY = 0x100;
/** Flag for a new, derived or imported key. */
export const CRYPT_SERVER = 0x400;
/** Flag for a new, derived or imported key. */
export const CRYPT_ARCHIVABLE = 0x4000;
/** Flag for a new, derived or imported key. */
export const CRYPT_FORCE_KEY_PROTECTION_HIGH = 0x8000;
/** Flag for a new, derived or imported key. */
export const RSA1024BIT_KEY = 0x4000000;
/** Flag for a new, derived or imported key. */
export const KEY_LENGTH_MASK = 0xffff0000;

/** `CryptExportKey` flag. */
export const CRYPT_Y_ONLY = 1;
/** `CryptExportKey` flag. */
export const CRYPT_SSL2_FALLBACK = 2;
/** `CryptExportKey` flag. */
export const CRYPT_DESTROYKEY = 4;
/** `CryptExportKey` flag. */
export const CRYPT_BLOB_VER3 = 0x80;

/** RSA padding flag. */
export const CRYPT_OAEP = 0x40;
/** RSA padding flag. */
export const CRYPT_DECRYPT_RSA_NO_PADDING_CHECK = 0x20;

/** `CryptHashData` flag. */
export const CRYPT_USERDATA = 1;

/** `CryptHashSessionKey` flag. */
export const CRYPT_LITTLE_ENDIAN = 1;

/** Signature flag. */
export const CRYPT_NOHASHOID = 1;
/** Signature flag. */
export const CRYPT_TYPE2_FORMAT = 2;
/** Signature flag. */
export const CRYPT_X931_FORMAT = 4;

/** Default-provider flag. */
export const CRYPT_MACHINE_DEFAULT = 1;
/** Default-provider flag. */
export const CRYPT_USER_DEFAULT = 2;
/** Default-provider flag. */
export const CRYPT_DELETE_DEFAULT = 4;

/** Enumeration flag of `CryptGetProvParam`. */
export const CRYPT_FIRST = 1;
/** Enumeration flag of `CryptGetProvParam`. */
export const CRYPT_NEXT = 2;

/** Key slot of a container. */
export const AT_KEYEXCHANGE = 1;
/** Key slot of a container. */
export const AT_SIGNATURE = 2;

/** Key blob type. */
export const SIMPLEBLOB = 1;
/** Key blob type. */
export const PUBLICKEYBLOB = 6;
/** Key blob type. */
export const PRIVATEKEYBLOB = 7;
/** Key blob type. */
export const PLAINTEXTKEYBLOB = 8;
/** Key blob type. */
export const OPAQUEKEYBLOB = 9;
/** Key blob type. */
export const PUBLICKEYBLOBEX = 0xa;
/** Key blob type. */
export const SYMMETRICWRAPKEYBLOB = 0xb;

/** Version byte of a key blob. */
export const CUR_BLOB_VERSION = 2;

/** Hash `ALG_ID`. */
export const CALG_MD2 = 0x8001;
/** Hash `ALG_ID`. */
export const CALG_MD4 = 0x8002;
/** Hash `ALG_ID`. */
export const CALG_MD5 = 0x8003;
/** Hash `ALG_ID`. */
export const CALG_SHA1 = 0x8004;
/** Hash `ALG_ID`. */
export const CALG_SHA = 0x8004;
/** Hash `ALG_ID`. */
export const CALG_MAC = 0x8005;
/** Hash `ALG_ID`. */
export const CALG_SSL3_SHAMD5 = 0x8008;
/** Hash `ALG_ID`. */
export const CALG_HMAC = 0x8009;
/** Hash `ALG_ID`. */
export const CALG_TLS1PRF = 0x800a;
/** Hash `ALG_ID`. */
export const CALG_SHA_256 = 0x800c;
/** Hash `ALG_ID`. */
export const CALG_SHA_384 = 0x800d;
/** Hash `ALG_ID`. */
export const CALG_SHA_512 = 0x800e;

/** Cipher `ALG_ID`. */
export const CALG_DES = 0x6601;
/** Cipher `ALG_ID`. */
export const CALG_3DES_112 = 0x6609;
/** Cipher `ALG_ID`. */
export const CALG_3DES = 0x6603;
/** Cipher `ALG_ID`. */
export const CALG_DESX = 0x6604;
/** Cipher `ALG_ID`. */
export const CALG_RC2 = 0x6602;
/** Cipher `ALG_ID`. */
export const CALG_RC4 = 0x6801;
/** Cipher `ALG_ID`. */
export const CALG_RC5 = 0x660d;
/** Cipher `ALG_ID`. */
export const CALG_SEAL = 0x6802;
/** Cipher `ALG_ID`. */
export const CALG_CYLINK_MEK = 0x660c;
/** Cipher `ALG_ID`. */
export const CALG_AES_128 = 0x660e;
/** Cipher `ALG_ID`. */
export const CALG_AES_192 = 0x660f;
/** Cipher `ALG_ID`. */
export const CALG_AES_256 = 0x6610;
/** Cipher `ALG_ID`. */
export const CALG_AES = 0x6611;

/** Public-key `ALG_ID`. */
export const CALG_RSA_SIGN = 0x2400;
/** Public-key `ALG_ID`. */
export const CALG_RSA_KEYX = 0xa400;
/** Public-key `ALG_ID`. */
export const CALG_DSS_SIGN = 0x2200;
/** Public-key `ALG_ID`. */
export const CALG_NO_SIGN = 0x2000;
/** Public-key `ALG_ID`. */
export const CALG_DH_SF = 0xaa01;
/** Public-key `ALG_ID`. */
export const CALG_DH_EPHEM = 0xaa02;
/** Public-key `ALG_ID`. */
export const CALG_AGREEDKEY_ANY = 0xaa03;

/** SChannel `ALG_ID`. */
export const CALG_SSL3_MASTER = 0x4c01;
/** SChannel `ALG_ID`. */
export const CALG_SCHANNEL_MASTER_HASH = 0x4c02;
/** SChannel `ALG_ID`. */
export const CALG_SCHANNEL_MAC_KEY = 0x4c03;
/** SChannel `ALG_ID`. */
export const CALG_SCHANNEL_ENC_KEY = 0x4c07;
/** SChannel `ALG_ID`. */
export const CALG_PCT1_MASTER = 0x4c04;
/** SChannel `ALG_ID`. */
export const CALG_SSL2_MASTER = 0x4c05;
/** SChannel `ALG_ID`. */
export const CALG_TLS1_MASTER = 0x4c06;

/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_ANY = 0;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_SIGNATURE = 0x2000;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_MSG_ENCRYPT = 0x4000;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_DATA_ENCRYPT = 0x6000;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_HASH = 0x8000;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_KEY_EXCHANGE = 0xa000;
/** Class bits of an `ALG_ID`. */
export const ALG_CLASS_ALL = 0xe000;

/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_ANY = 0;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_DSS = 0x200;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_RSA = 0x400;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_BLOCK = 0x600;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_STREAM = 0x800;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_DH = 0xa00;
/** Type bits of an `ALG_ID`. */
export const ALG_TYPE_SECURECHANNEL = 0xc00;

/** Hash parameter. */
export const HP_ALGID = 1;
/** Hash parameter. */
export const HP_HASHVAL = 2;
/** Hash parameter. */
export const HP_HASHSIZE = 4;
/** Hash parameter. */
export const HP_HMAC_INFO = 5;
/** Hash parameter. */
export const HP_TLS1PRF_LABEL = 6;
/** Hash parameter. */
export const HP_TLS1PRF_SEED = 7;

/** Key parameter. */
export const KP_IV = 1;
/** Key parameter. */
export const KP_SALT = 2;
/** Key parameter. */
export const KP_PADDING = 3;
/** Key parameter. */
export const KP_MODE = 4;
/** Key parameter. */
export const KP_MODE_BITS = 5;
/** Key parameter. */
export const KP_PERMISSIONS = 6;
/** Key parameter. */
export const KP_ALGID = 7;
/** Key parameter. */
export const KP_BLOCKLEN = 8;
/** Key parameter. */
export const KP_KEYLEN = 9;
/** Key parameter. */
export const KP_SALT_EX = 10;
/** Key parameter. */
export const KP_P = 11;
/** Key parameter. */
export const KP_G = 12;
/** Key parameter. */
export const KP_Q = 13;
/** Key parameter. */
export const KP_X = 14;
/** Key parameter. */
export const KP_Y = 15;
/** Key parameter. */
export const KP_EFFECTIVE_KEYLEN = 19;
/** Key parameter. */
export const KP_SCHANNEL_ALG = 20;
/** Key parameter. */
export const KP_CLIENT_RANDOM = 21;
/** Key parameter. */
export const KP_SERVER_RANDOM = 22;
/** Key parameter. */
export const KP_CERTIFICATE = 26;
/** Key parameter. */
export const KP_PUB_PARAMS = 39;
/** Key parameter. */
export const KP_VERIFY_PARAMS = 40;
/** Key parameter. */
export const KP_HIGHEST_VERSION = 41;
/** Key parameter. */
export const KP_KEYVAL = 30;
/** Key parameter. */
export const KP_OAEP_PARAMS = 36;

/** `KP_PADDING` value. */
export const PKCS5_PADDING = 1;
/** `KP_PADDING` value. */
export const RANDOM_PADDING = 2;
/** `KP_PADDING` value. */
export const ZERO_PADDING = 3;

/** `KP_MODE` value. */
export const CRYPT_MODE_CBC = 1;
/** `KP_MODE` value. */
export const CRYPT_MODE_ECB = 2;
/** `KP_MODE` value. */
export const CRYPT_MODE_OFB = 3;
/** `KP_MODE` value. */
export const CRYPT_MODE_CFB = 4;
/** `KP_MODE` value. */
export const CRYPT_MODE_CTS = 5;

/** `KP_PERMISSIONS` bit. */
export const CRYPT_ENCRYPT = 1;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_DECRYPT = 2;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_EXPORT = 4;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_READ = 8;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_WRITE = 0x10;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_MAC = 0x20;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_EXPORT_KEY = 0x40;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_IMPORT_KEY = 0x80;
/** `KP_PERMISSIONS` bit. */
export const CRYPT_ARCHIVE = 0x100;

/** Provider parameter. */
export const PP_ENUMALGS = 1;
/** Provider parameter. */
export const PP_ENUMCONTAINERS = 2;
/** Provider parameter. */
export const PP_IMPTYPE = 3;
/** Provider parameter. */
export const PP_NAME = 4;
/** Provider parameter. */
export const PP_VERSION = 5;
/** Provider parameter. */
export const PP_CONTAINER = 6;
/** Provider parameter. */
export const PP_KEYSET_SEC_DESCR = 8;
/** Provider parameter. */
export const PP_PROVTYPE = 16;
/** Provider parameter. */
export const PP_KEYSTORAGE = 17;
/** Provider parameter. */
export const PP_SYM_KEYSIZE = 19;
/** Provider parameter. */
export const PP_SESSION_KEYSIZE = 20;
/** Provider parameter. */
export const PP_UI_PROMPT = 21;
/** Provider parameter. */
export const PP_ENUMALGS_EX = 22;
/** Provider parameter. */
export const PP_DELETEKEY = 24;
/** Provider parameter. */
export const PP_KEYSET_TYPE = 27;
/** Provider parameter. */
export const PP_KEYEXCHANGE_PIN = 32;
/** Provider parameter. */
export const PP_SIGNATURE_PIN = 33;
/** Provider parameter. */
export const PP_SIG_KEYSIZE_INC = 34;
/** Provider parameter. */
export const PP_KEYX_KEYSIZE_INC = 35;
/** Provider parameter. */
export const PP_UNIQUE_CONTAINER = 36;
/** Provider parameter. */
export const PP_USE_HARDWARE_RNG = 38;
/** Provider parameter. */
export const PP_KEYSPEC = 39;
/** Provider parameter: succeeds if `PP_ENUMALGS_EX` fills in `dwProtocols`. */
export const PP_ENUMEX_SIGNING_PROT = 40;
/** Provider parameter. */
export const PP_CLIENT_HWND = 1;

/** `PP_IMPTYPE` value. */
export const CRYPT_IMPL_HARDWARE = 1;
/** `PP_IMPTYPE` value. */
export const CRYPT_IMPL_SOFTWARE = 2;
/** `PP_IMPTYPE` value. */
export const CRYPT_IMPL_MIXED = 3;
/** `PP_IMPTYPE` value. */
export const CRYPT_IMPL_UNKNOWN = 4;
/** `PP_IMPTYPE` value. */
export const CRYPT_IMPL_REMOVABLE = 8;

/** `PP_KEYSTORAGE` bit. */
export const CRYPT_SEC_DESCR = 1;
/** `PP_KEYSTORAGE` bit. */
export const CRYPT_PSTORE = 2;
/** `PP_KEYSTORAGE` bit. */
export const CRYPT_UI_PROMPT = 4;

/** `PP_KEYSET_SEC_DESCR` flag. */
export const OWNER_SECURITY_INFORMATION = 1;
/** `PP_KEYSET_SEC_DESCR` flag. */
export const GROUP_SECURITY_INFORMATION = 2;
/** `PP_KEYSET_SEC_DESCR` flag. */
export const DACL_SECURITY_INFORMATION = 4;
/** `PP_KEYSET_SEC_DESCR` flag. */
export const SACL_SECURITY_INFORMATION = 8;

/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_PCT1 = 1;
/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_SSL2 = 2;
/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_SSL3 = 4;
/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_TLS1 = 8;
/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_IPSEC = 0x10;
/** Protocol bit of `PROV_ENUMALGS_EX`. */
export const CRYPT_FLAG_SIGNING = 0x20;

/** Longest container name, in characters. */
export const MAX_PATH = 260;

/** Provider name. */
export const MS_DEF_PROV = 'Microsoft Base Cryptographic Provider v1.0';
/** Provider name. */
export const MS_DEF_PROV_A = 'Microsoft Base Cryptographic Provider v1.0';
/** Provider name. */
export const MS_DEF_PROV_W = 'Microsoft Base Cryptographic Provider v1.0';
/** Provider name. */
export const MS_ENHANCED_PROV = 'Microsoft Enhanced Cryptographic Provider v1.0';
/** Provider name. */
export const MS_ENHANCED_PROV_A = 'Microsoft Enhanced Cryptographic Provider v1.0';
/** Provider name. */
export const MS_ENHANCED_PROV_W = 'Microsoft Enhanced Cryptographic Provider v1.0';
/** Provider name. */
export const MS_STRONG_PROV = 'Microsoft Strong Cryptographic Provider';
/** Provider name. */
export const MS_STRONG_PROV_A = 'Microsoft Strong Cryptographic Provider';
/** Provider name. */
export const MS_STRONG_PROV_W = 'Microsoft Strong Cryptographic Provider';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV = 'Microsoft Enhanced RSA and AES Cryptographic Provider';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV_A = 'Microsoft Enhanced RSA and AES Cryptographic Provider';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV_W = 'Microsoft Enhanced RSA and AES Cryptographic Provider';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV_XP = 'Microsoft Enhanced RSA and AES Cryptographic Provider (Prototype)';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV_XP_A = 'Microsoft Enhanced RSA and AES Cryptographic Provider (Prototype)';
/** Provider name. */
export const MS_ENH_RSA_AES_PROV_XP_W = 'Microsoft Enhanced RSA and AES Cryptographic Provider (Prototype)';
/** Provider name. */
export const MS_DEF_RSA_SIG_PROV = 'Microsoft RSA Signature Cryptographic Provider';
/** Provider name. */
export const MS_DEF_RSA_SIG_PROV_A = 'Microsoft RSA Signature Cryptographic Provider';
/** Provider name. */
export const MS_DEF_RSA_SIG_PROV_W = 'Microsoft RSA Signature Cryptographic Provider';
/** Provider name. */
export const MS_DEF_RSA_SCHANNEL_PROV = 'Microsoft RSA SChannel Cryptographic Provider';
/** Provider name. */
export const MS_DEF_RSA_SCHANNEL_PROV_A = 'Microsoft RSA SChannel Cryptographic Provider';
/** Provider name. */
export const MS_DEF_RSA_SCHANNEL_PROV_W = 'Microsoft RSA SChannel Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_PROV = 'Microsoft Base DSS Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_PROV_A = 'Microsoft Base DSS Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_PROV_W = 'Microsoft Base DSS Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_DH_PROV = 'Microsoft Base DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_DH_PROV_A = 'Microsoft Base DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DSS_DH_PROV_W = 'Microsoft Base DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_ENH_DSS_DH_PROV = 'Microsoft Enhanced DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_ENH_DSS_DH_PROV_A = 'Microsoft Enhanced DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_ENH_DSS_DH_PROV_W = 'Microsoft Enhanced DSS and Diffie-Hellman Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DH_SCHANNEL_PROV = 'Microsoft DH SChannel Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DH_SCHANNEL_PROV_A = 'Microsoft DH SChannel Cryptographic Provider';
/** Provider name. */
export const MS_DEF_DH_SCHANNEL_PROV_W = 'Microsoft DH SChannel Cryptographic Provider';
/** Provider name. */
export const MS_SCARD_PROV = 'Microsoft Base Smart Card Crypto Provider';
/** Provider name. */
export const MS_SCARD_PROV_A = 'Microsoft Base Smart Card Crypto Provider';
/** Provider name. */
export const MS_SCARD_PROV_W = 'Microsoft Base Smart Card Crypto Provider';
