// Constants of wincrypt.h for crypt32.dll. The values are those of the public mingw-w64 headers.

/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64HEADER = 0;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64 = 1;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BINARY = 2;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64REQUESTHEADER = 3;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEX = 4;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEXASCII = 5;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64_ANY = 6;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_ANY = 7;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEX_ANY = 8;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64X509CRLHEADER = 9;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEXADDR = 0xa;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEXASCIIADDR = 0xb;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_HEXRAW = 0xc;
/** Text format of `CryptStringToBinary` and `CryptBinaryToString`. */
export const CRYPT_STRING_BASE64URI = 0xd;

/** Modifier of a text format. */
export const CRYPT_STRING_STRICT = 0x20000000;
/** Modifier of a text format. */
export const CRYPT_STRING_NOCRLF = 0x40000000;
/** Modifier of a text format. */
export const CRYPT_STRING_NOCR = 0x80000000;

/** Encoding type. */
export const X509_ASN_ENCODING = 1;
/** Encoding type. */
export const PKCS_7_ASN_ENCODING = 0x10000;

/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_PUBLIC_KEY_INFO = 8;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const RSA_CSP_PUBLICKEYBLOB = 19;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_RSA_PRIVATE_KEY = 43;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_PRIVATE_KEY_INFO = 44;

/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_DECODE_NOCOPY_FLAG = 1;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_DECODE_SHARE_OID_STRING_FLAG = 4;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_DECODE_ALLOC_FLAG = 0x8000;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_ENCODE_ALLOC_FLAG = 0x8000;

/** Object identifier. */
export const szOID_RSA_RSA = '1.2.840.113549.1.1.1';
/** Object identifier. */
export const szOID_X957_DSA = '1.2.840.10040.4.1';

/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ANY_TYPE = 0;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ENCODED_BLOB = 1;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_OCTET_STRING = 2;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_NUMERIC_STRING = 3;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_PRINTABLE_STRING = 4;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_TELETEX_STRING = 5;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_T61_STRING = 5;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_VIDEOTEX_STRING = 6;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_IA5_STRING = 7;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_GRAPHIC_STRING = 8;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_VISIBLE_STRING = 9;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ISO646_STRING = 9;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_GENERAL_STRING = 10;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_UNIVERSAL_STRING = 11;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_INT4_STRING = 11;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_BMP_STRING = 12;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_UNICODE_STRING = 12;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_UTF8_STRING = 13;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_TYPE_MASK = 0xff;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_FLAGS_MASK = 0xff000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ENABLE_T61_UNICODE_FLAG = 0x80000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ENABLE_UTF8_UNICODE_FLAG = 0x20000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_FORCE_UTF8_UNICODE_FLAG = 0x10000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_DISABLE_CHECK_TYPE_FLAG = 0x40000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_DISABLE_IE4_UTF8_FLAG = 0x1000000;
/** Type of a value in a name, or a flag with it. */
export const CERT_RDN_ENABLE_PUNYCODE_FLAG = 0x2000000;

/** Object identifier. */
export const szOID_RSA = '1.2.840.113549';
/** Object identifier. */
export const szOID_PKCS = '1.2.840.113549.1';
/** Object identifier. */
export const szOID_RSA_HASH = '1.2.840.113549.2';
/** Object identifier. */
export const szOID_RSA_ENCRYPT = '1.2.840.113549.3';
/** Object identifier. */
export const szOID_PKCS_1 = '1.2.840.113549.1.1';
/** Object identifier. */
export const szOID_PKCS_2 = '1.2.840.113549.1.2';
/** Object identifier. */
export const szOID_PKCS_3 = '1.2.840.113549.1.3';
/** Object identifier. */
export const szOID_PKCS_4 = '1.2.840.113549.1.4';
/** Object identifier. */
export const szOID_PKCS_5 = '1.2.840.113549.1.5';
/** Object identifier. */
export const szOID_PKCS_6 = '1.2.840.113549.1.6';
/** Object identifier. */
export const szOID_PKCS_7 = '1.2.840.113549.1.7';
/** Object identifier. */
export const szOID_PKCS_8 = '1.2.840.113549.1.8';
/** Object identifier. */
export const szOID_PKCS_9 = '1.2.840.113549.1.9';
/** Object identifier. */
export const szOID_PKCS_10 = '1.2.840.113549.1.10';
/** Object identifier. */
export const szOID_PKCS_12 = '1.2.840.113549.1.12';
/** Object identifier. */
export const szOID_RSA_MD2RSA = '1.2.840.113549.1.1.2';
/** Object identifier. */
export const szOID_RSA_MD4RSA = '1.2.840.113549.1.1.3';
/** Object identifier. */
export const szOID_RSA_MD5RSA = '1.2.840.113549.1.1.4';
/** Object identifier. */
export const szOID_RSA_SHA1RSA = '1.2.840.113549.1.1.5';
/** Object identifier. */
export const szOID_RSA_SETOAEP_RSA = '1.2.840.113549.1.1.6';
/** Object identifier. */
export const szOID_RSAES_OAEP = '1.2.840.113549.1.1.7';
/** Object identifier. */
export const szOID_RSA_MGF1 = '1.2.840.113549.1.1.8';
/** Object identifier. */
export const szOID_RSA_PSPECIFIED = '1.2.840.113549.1.1.9';
/** Object identifier. */
export const szOID_RSA_SSA_PSS = '1.2.840.113549.1.1.10';
/** Object identifier. */
export const szOID_RSA_SHA256RSA = '1.2.840.113549.1.1.11';
/** Object identifier. */
export const szOID_RSA_SHA384RSA = '1.2.840.113549.1.1.12';
/** Object identifier. */
export const szOID_RSA_SHA512RSA = '1.2.840.113549.1.1.13';
/** Object identifier. */
export const szOID_RSA_DH = '1.2.840.113549.1.3.1';
/** Object identifier. */
export const szOID_RSA_data = '1.2.840.113549.1.7.1';
/** Object identifier. */
export const szOID_RSA_signedData = '1.2.840.113549.1.7.2';
/** Object identifier. */
export const szOID_RSA_envelopedData = '1.2.840.113549.1.7.3';
/** Object identifier. */
export const szOID_RSA_signEnvData = '1.2.840.113549.1.7.4';
/** Object identifier. */
export const szOID_RSA_digestedData = '1.2.840.113549.1.7.5';
/** Object identifier. */
export const szOID_RSA_hashedData = '1.2.840.113549.1.7.5';
/** Object identifier. */
export const szOID_RSA_encryptedData = '1.2.840.113549.1.7.6';
/** Object identifier. */
export const szOID_RSA_emailAddr = '1.2.840.113549.1.9.1';
/** Object identifier. */
export const szOID_RSA_unstructName = '1.2.840.113549.1.9.2';
/** Object identifier. */
export const szOID_RSA_contentType = '1.2.840.113549.1.9.3';
/** Object identifier. */
export const szOID_RSA_messageDigest = '1.2.840.113549.1.9.4';
/** Object identifier. */
export const szOID_RSA_signingTime = '1.2.840.113549.1.9.5';
/** Object identifier. */
export const szOID_RSA_counterSign = '1.2.840.113549.1.9.6';
/** Object identifier. */
export const szOID_RSA_challengePwd = '1.2.840.113549.1.9.7';
/** Object identifier. */
export const szOID_RSA_unstructAddr = '1.2.840.113549.1.9.8';
/** Object identifier. */
export const szOID_RSA_extCertAttrs = '1.2.840.113549.1.9.9';
/** Object identifier. */
export const szOID_RSA_certExtensions = '1.2.840.113549.1.9.14';
/** Object identifier. */
export const szOID_RSA_SMIMECapabilities = '1.2.840.113549.1.9.15';
/** Object identifier. */
export const szOID_RSA_preferSignedData = '1.2.840.113549.1.9.15.1';
/** Object identifier. */
export const szOID_TIMESTAMP_TOKEN = '1.2.840.113549.1.9.16.1.4';
/** Object identifier. */
export const szOID_RSA_SMIMEalg = '1.2.840.113549.1.9.16.3';
/** Object identifier. */
export const szOID_RSA_SMIMEalgESDH = '1.2.840.113549.1.9.16.3.5';
/** Object identifier. */
export const szOID_RSA_SMIMEalgCMS3DESwrap = '1.2.840.113549.1.9.16.3.6';
/** Object identifier. */
export const szOID_RSA_SMIMEalgCMSRC2wrap = '1.2.840.113549.1.9.16.3.7';
/** Object identifier. */
export const szOID_RSA_MD2 = '1.2.840.113549.2.2';
/** Object identifier. */
export const szOID_RSA_MD4 = '1.2.840.113549.2.4';
/** Object identifier. */
export const szOID_RSA_MD5 = '1.2.840.113549.2.5';
/** Object identifier. */
export const szOID_RSA_RC2CBC = '1.2.840.113549.3.2';
/** Object identifier. */
export const szOID_RSA_RC4 = '1.2.840.113549.3.4';
/** Object identifier. */
export const szOID_RSA_DES_EDE3_CBC = '1.2.840.113549.3.7';
/** Object identifier. */
export const szOID_RSA_RC5_CBCPad = '1.2.840.113549.3.9';
/** Object identifier. */
export const szOID_ANSI_X942 = '1.2.840.10046';
/** Object identifier. */
export const szOID_ANSI_X942_DH = '1.2.840.10046.2.1';
/** Object identifier. */
export const szOID_X957 = '1.2.840.10040';
/** Object identifier. */
export const szOID_X957_SHA1DSA = '1.2.840.10040.4.3';
/** Object identifier. */
export const szOID_ECC_PUBLIC_KEY = '1.2.840.10045.2.1';
/** Object identifier. */
export const szOID_ECC_CURVE_P256 = '1.2.840.10045.3.1.7';
/** Object identifier. */
export const szOID_ECC_CURVE_P384 = '1.3.132.0.34';
/** Object identifier. */
export const szOID_ECC_CURVE_P521 = '1.3.132.0.35';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP160R1 = '1.3.36.3.3.2.8.1.1.1';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP160T1 = '1.3.36.3.3.2.8.1.1.2';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP192R1 = '1.3.36.3.3.2.8.1.1.3';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP192T1 = '1.3.36.3.3.2.8.1.1.4';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP224R1 = '1.3.36.3.3.2.8.1.1.5';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP224T1 = '1.3.36.3.3.2.8.1.1.6';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP256R1 = '1.3.36.3.3.2.8.1.1.7';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP256T1 = '1.3.36.3.3.2.8.1.1.8';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP320R1 = '1.3.36.3.3.2.8.1.1.9';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP320T1 = '1.3.36.3.3.2.8.1.1.10';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP384R1 = '1.3.36.3.3.2.8.1.1.11';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP384T1 = '1.3.36.3.3.2.8.1.1.12';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP512R1 = '1.3.36.3.3.2.8.1.1.13';
/** Object identifier. */
export const szOID_ECC_CURVE_BRAINPOOLP512T1 = '1.3.36.3.3.2.8.1.1.14';
/** Object identifier. */
export const szOID_ECC_CURVE_EC192WAPI = '1.2.156.11235.1.1.2.1';
/** Object identifier. */
export const szOID_ECC_CURVE_NISTP192 = '1.2.840.10045.3.1.1';
/** Object identifier. */
export const szOID_ECC_CURVE_NISTP224 = '1.3.132.0.33';
/** Object identifier. */
export const szOID_ECC_CURVE_NISTP256 = '1.2.840.10045.3.1.7';
/** Object identifier. */
export const szOID_ECC_CURVE_NISTP384 = '1.3.132.0.34';
/** Object identifier. */
export const szOID_ECC_CURVE_NISTP521 = '1.3.132.0.35';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP160K1 = '1.3.132.0.9';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP160R1 = '1.3.132.0.8';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP160R2 = '1.3.132.0.30';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP192K1 = '1.3.132.0.31';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP192R1 = '1.2.840.10045.3.1.1';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP224K1 = '1.3.132.0.32';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP224R1 = '1.3.132.0.33';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP256K1 = '1.3.132.0.10';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP256R1 = '1.2.840.10045.3.1.7';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP384R1 = '1.3.132.0.34';
/** Object identifier. */
export const szOID_ECC_CURVE_SECP521R1 = '1.3.132.0.35';
/** Object identifier. */
export const szOID_ECC_CURVE_WTLS7 = '1.3.132.0.30';
/** Object identifier. */
export const szOID_ECC_CURVE_WTLS9 = '2.23.43.1.4.9';
/** Object identifier. */
export const szOID_ECC_CURVE_WTLS12 = '1.3.132.0.33';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P192V1 = '1.2.840.10045.3.1.1';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P192V2 = '1.2.840.10045.3.1.2';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P192V3 = '1.2.840.10045.3.1.3';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P239V1 = '1.2.840.10045.3.1.4';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P239V2 = '1.2.840.10045.3.1.5';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P239V3 = '1.2.840.10045.3.1.6';
/** Object identifier. */
export const szOID_ECC_CURVE_X962P256V1 = '1.2.840.10045.3.1.7';
/** Object identifier. */
export const szOID_ECDSA_SHA1 = '1.2.840.10045.4.1';
/** Object identifier. */
export const szOID_ECDSA_SPECIFIED = '1.2.840.10045.4.3';
/** Object identifier. */
export const szOID_ECDSA_SHA256 = '1.2.840.10045.4.3.2';
/** Object identifier. */
export const szOID_ECDSA_SHA384 = '1.2.840.10045.4.3.3';
/** Object identifier. */
export const szOID_ECDSA_SHA512 = '1.2.840.10045.4.3.4';
/** Object identifier. */
export const szOID_NIST_AES128_CBC = '2.16.840.1.101.3.4.1.2';
/** Object identifier. */
export const szOID_NIST_AES192_CBC = '2.16.840.1.101.3.4.1.22';
/** Object identifier. */
export const szOID_NIST_AES256_CBC = '2.16.840.1.101.3.4.1.42';
/** Object identifier. */
export const szOID_NIST_AES128_WRAP = '2.16.840.1.101.3.4.1.5';
/** Object identifier. */
export const szOID_NIST_AES192_WRAP = '2.16.840.1.101.3.4.1.25';
/** Object identifier. */
export const szOID_NIST_AES256_WRAP = '2.16.840.1.101.3.4.1.45';
/** Object identifier. */
export const szOID_DH_SINGLE_PASS_STDDH_SHA1_KDF = '1.3.133.16.840.63.0.2';
/** Object identifier. */
export const szOID_DH_SINGLE_PASS_STDDH_SHA256_KDF = '1.3.132.1.11.1';
/** Object identifier. */
export const szOID_DH_SINGLE_PASS_STDDH_SHA384_KDF = '1.3.132.1.11.2';
/** Object identifier. */
export const szOID_OIWSEC_md4RSA = '1.3.14.3.2.2';
/** Object identifier. */
export const szOID_OIWSEC_md5RSA = '1.3.14.3.2.3';
/** Object identifier. */
export const szOID_OIWSEC_md4RSA2 = '1.3.14.3.2.4';
/** Object identifier. */
export const szOID_OIWSEC_desECB = '1.3.14.3.2.6';
/** Object identifier. */
export const szOID_OIWSEC_desCBC = '1.3.14.3.2.7';
/** Object identifier. */
export const szOID_OIWSEC_desOFB = '1.3.14.3.2.8';
/** Object identifier. */
export const szOID_OIWSEC_desCFB = '1.3.14.3.2.9';
/** Object identifier. */
export const szOID_OIWSEC_desMAC = '1.3.14.3.2.10';
/** Object identifier. */
export const szOID_OIWSEC_rsaSign = '1.3.14.3.2.11';
/** Object identifier. */
export const szOID_OIWSEC_dsa = '1.3.14.3.2.12';
/** Object identifier. */
export const szOID_OIWSEC_shaDSA = '1.3.14.3.2.13';
/** Object identifier. */
export const szOID_OIWSEC_mdc2RSA = '1.3.14.3.2.14';
/** Object identifier. */
export const szOID_OIWSEC_shaRSA = '1.3.14.3.2.15';
/** Object identifier. */
export const szOID_OIWSEC_dhCommMod = '1.3.14.3.2.16';
/** Object identifier. */
export const szOID_OIWSEC_desEDE = '1.3.14.3.2.17';
/** Object identifier. */
export const szOID_OIWSEC_sha = '1.3.14.3.2.18';
/** Object identifier. */
export const szOID_OIWSEC_mdc2 = '1.3.14.3.2.19';
/** Object identifier. */
export const szOID_OIWSEC_dsaComm = '1.3.14.3.2.20';
/** Object identifier. */
export const szOID_OIWSEC_dsaCommSHA = '1.3.14.3.2.21';
/** Object identifier. */
export const szOID_OIWSEC_rsaXchg = '1.3.14.3.2.22';
/** Object identifier. */
export const szOID_OIWSEC_keyHashSeal = '1.3.14.3.2.23';
/** Object identifier. */
export const szOID_OIWSEC_md2RSASign = '1.3.14.3.2.24';
/** Object identifier. */
export const szOID_OIWSEC_md5RSASign = '1.3.14.3.2.25';
/** Object identifier. */
export const szOID_OIWSEC_sha1 = '1.3.14.3.2.26';
/** Object identifier. */
export const szOID_OIWSEC_dsaSHA1 = '1.3.14.3.2.27';
/** Object identifier. */
export const szOID_OIWSEC_dsaCommSHA1 = '1.3.14.3.2.28';
/** Object identifier. */
export const szOID_OIWSEC_sha1RSASign = '1.3.14.3.2.29';
/** Object identifier. */
export const szOID_OIWDIR_CRPT = '1.3.14.7.2.1';
/** Object identifier. */
export const szOID_OIWDIR_HASH = '1.3.14.7.2.2';
/** Object identifier. */
export const szOID_OIWDIR_SIGN = '1.3.14.7.2.3';
/** Object identifier. */
export const szOID_OIWDIR_md2 = '1.3.14.7.2.2.1';
/** Object identifier. */
export const szOID_OIWDIR_md2RSA = '1.3.14.7.2.3.1';
/** Object identifier. */
export const szOID_NIST_sha256 = '2.16.840.1.101.3.4.2.1';
/** Object identifier. */
export const szOID_NIST_sha384 = '2.16.840.1.101.3.4.2.2';
/** Object identifier. */
export const szOID_NIST_sha512 = '2.16.840.1.101.3.4.2.3';
/** Object identifier. */
export const szOID_COMMON_NAME = '2.5.4.3';
/** Object identifier. */
export const szOID_SUR_NAME = '2.5.4.4';
/** Object identifier. */
export const szOID_DEVICE_SERIAL_NUMBER = '2.5.4.5';
/** Object identifier. */
export const szOID_COUNTRY_NAME = '2.5.4.6';
/** Object identifier. */
export const szOID_LOCALITY_NAME = '2.5.4.7';
/** Object identifier. */
export const szOID_STATE_OR_PROVINCE_NAME = '2.5.4.8';
/** Object identifier. */
export const szOID_STREET_ADDRESS = '2.5.4.9';
/** Object identifier. */
export const szOID_ORGANIZATION_NAME = '2.5.4.10';
/** Object identifier. */
export const szOID_ORGANIZATIONAL_UNIT_NAME = '2.5.4.11';
/** Object identifier. */
export const szOID_TITLE = '2.5.4.12';
/** Object identifier. */
export const szOID_DESCRIPTION = '2.5.4.13';
/** Object identifier. */
export const szOID_BUSINESS_CATEGORY = '2.5.4.15';
/** Object identifier. */
export const szOID_POSTAL_ADDRESS = '2.5.4.16';
/** Object identifier. */
export const szOID_POSTAL_CODE = '2.5.4.17';
/** Object identifier. */
export const szOID_POST_OFFICE_BOX = '2.5.4.18';
/** Object identifier. */
export const szOID_TELEPHONE_NUMBER = '2.5.4.20';
/** Object identifier. */
export const szOID_X21_ADDRESS = '2.5.4.24';
/** Object identifier. */
export const szOID_GIVEN_NAME = '2.5.4.42';
/** Object identifier. */
export const szOID_INITIALS = '2.5.4.43';
/** Object identifier. */
export const szOID_DN_QUALIFIER = '2.5.4.46';
/** Object identifier. */
export const szOID_DOMAIN_COMPONENT = '0.9.2342.19200300.100.1.25';
/** Object identifier. */
export const szOID_PKCS_12_FRIENDLY_NAME_ATTR = '1.2.840.113549.1.9.20';
/** Object identifier. */
export const szOID_PKCS_12_LOCAL_KEY_ID = '1.2.840.113549.1.9.21';
/** Object identifier. */
export const szOID_PKCS_12_KEY_PROVIDER_NAME_ATTR = '1.3.6.1.4.1.311.17.1';
/** Object identifier. */
export const szOID_LOCAL_MACHINE_KEYSET = '1.3.6.1.4.1.311.17.2';
/** Object identifier. */
export const szOID_PKCS_12_EXTENDED_ATTRIBUTES = '1.3.6.1.4.1.311.17.3';
/** Object identifier. */
export const szOID_PKCS_12_PROTECTED_PASSWORD_SECRET_BAG_TYPE_ID = '1.3.6.1.4.1.311.17.4';
/** Object identifier. */
export const szOID_KEYID_RDN = '1.3.6.1.4.1.311.10.7.1';
/** Object identifier. */
export const szOID_AUTHORITY_KEY_IDENTIFIER = '2.5.29.1';
/** Object identifier. */
export const szOID_KEY_ATTRIBUTES = '2.5.29.2';
/** Object identifier. */
export const szOID_KEY_USAGE_RESTRICTION = '2.5.29.4';
/** Object identifier. */
export const szOID_SUBJECT_ALT_NAME = '2.5.29.7';
/** Object identifier. */
export const szOID_ISSUER_ALT_NAME = '2.5.29.8';
/** Object identifier. */
export const szOID_BASIC_CONSTRAINTS = '2.5.29.10';
/** Object identifier. */
export const szOID_KEY_USAGE = '2.5.29.15';
/** Object identifier. */
export const szOID_PRIVATEKEY_USAGE_PERIOD = '2.5.29.16';
/** Object identifier. */
export const szOID_BASIC_CONSTRAINTS2 = '2.5.29.19';
/** Object identifier. */
export const szOID_CERT_POLICIES = '2.5.29.32';
/** Object identifier. */
export const szOID_ANY_CERT_POLICY = '2.5.29.32.0';
/** Object identifier. */
export const szOID_INHIBIT_ANY_POLICY = '2.5.29.54';
/** Object identifier. */
export const szOID_AUTHORITY_KEY_IDENTIFIER2 = '2.5.29.35';
/** Object identifier. */
export const szOID_SUBJECT_KEY_IDENTIFIER = '2.5.29.14';
/** Object identifier. */
export const szOID_SUBJECT_ALT_NAME2 = '2.5.29.17';
/** Object identifier. */
export const szOID_ISSUER_ALT_NAME2 = '2.5.29.18';
/** Object identifier. */
export const szOID_CRL_REASON_CODE = '2.5.29.21';
/** Object identifier. */
export const szOID_REASON_CODE_HOLD = '2.5.29.23';
/** Object identifier. */
export const szOID_CRL_DIST_POINTS = '2.5.29.31';
/** Object identifier. */
export const szOID_ENHANCED_KEY_USAGE = '2.5.29.37';
/** Object identifier. */
export const szOID_ANY_ENHANCED_KEY_USAGE = '2.5.29.37.0';
/** Object identifier. */
export const szOID_CRL_NUMBER = '2.5.29.20';
/** Object identifier. */
export const szOID_DELTA_CRL_INDICATOR = '2.5.29.27';
/** Object identifier. */
export const szOID_ISSUING_DIST_POINT = '2.5.29.28';
/** Object identifier. */
export const szOID_FRESHEST_CRL = '2.5.29.46';
/** Object identifier. */
export const szOID_NAME_CONSTRAINTS = '2.5.29.30';
/** Object identifier. */
export const szOID_POLICY_MAPPINGS = '2.5.29.33';
/** Object identifier. */
export const szOID_POLICY_CONSTRAINTS = '2.5.29.36';
/** Object identifier. */
export const szOID_ENROLLMENT_NAME_VALUE_PAIR = '1.3.6.1.4.1.311.13.2.1';
/** Object identifier. */
export const szOID_ENROLLMENT_CSP_PROVIDER = '1.3.6.1.4.1.311.13.2.2';
/** Object identifier. */
export const szOID_OS_VERSION = '1.3.6.1.4.1.311.13.2.3';
/** Object identifier. */
export const szOID_ENROLLMENT_AGENT = '1.3.6.1.4.1.311.20.2.1';
/** Object identifier. */
export const szOID_AUTHORITY_INFO_ACCESS = '1.3.6.1.5.5.7.1.1';
/** Object identifier. */
export const szOID_SUBJECT_INFO_ACCESS = '1.3.6.1.5.5.7.1.11';
/** Object identifier. */
export const szOID_CERT_EXTENSIONS = '1.3.6.1.4.1.311.2.1.14';
/** Object identifier. */
export const szOID_NEXT_UPDATE_LOCATION = '1.3.6.1.4.1.311.10.2';
/** Object identifier. */
export const szOID_NT_PRINCIPAL_NAME = '1.3.6.1.4.1.311.20.2.3';
/** Object identifier. */
export const szOID_ANY_APPLICATION_POLICY = '1.3.6.1.4.1.311.10.12.1';
/** Object identifier. */
export const szOID_ENROLL_CERTTYPE_EXTENSION = '1.3.6.1.4.1.311.20.2';
/** Object identifier. */
export const szOID_CERTSRV_CA_VERSION = '1.3.6.1.4.1.311.21.1';
/** Object identifier. */
export const szOID_KP_CA_EXCHANGE = '1.3.6.1.4.1.311.21.5';
/** Object identifier. */
export const szOID_KP_KEY_RECOVERY_AGENT = '1.3.6.1.4.1.311.21.6';
/** Object identifier. */
export const szOID_CERTIFICATE_TEMPLATE = '1.3.6.1.4.1.311.21.7';
/** Object identifier. */
export const szOID_APPLICATION_CERT_POLICIES = '1.3.6.1.4.1.311.21.10';
/** Object identifier. */
export const szOID_APPLICATION_POLICY_MAPPINGS = '1.3.6.1.4.1.311.21.11';
/** Object identifier. */
export const szOID_APPLICATION_POLICY_CONSTRAINTS = '1.3.6.1.4.1.311.21.12';
/** Object identifier. */
export const szOID_SUBJECT_DIR_ATTRS = '2.5.29.9';
/** Object identifier. */
export const szOID_PKIX_KP = '1.3.6.1.5.5.7.3';
/** Object identifier. */
export const szOID_PKIX_KP_SERVER_AUTH = '1.3.6.1.5.5.7.3.1';
/** Object identifier. */
export const szOID_PKIX_KP_CLIENT_AUTH = '1.3.6.1.5.5.7.3.2';
/** Object identifier. */
export const szOID_PKIX_KP_CODE_SIGNING = '1.3.6.1.5.5.7.3.3';
/** Object identifier. */
export const szOID_PKIX_KP_EMAIL_PROTECTION = '1.3.6.1.5.5.7.3.4';
/** Object identifier. */
export const szOID_PKIX_KP_IPSEC_END_SYSTEM = '1.3.6.1.5.5.7.3.5';
/** Object identifier. */
export const szOID_PKIX_KP_IPSEC_TUNNEL = '1.3.6.1.5.5.7.3.6';
/** Object identifier. */
export const szOID_PKIX_KP_IPSEC_USER = '1.3.6.1.5.5.7.3.7';
/** Object identifier. */
export const szOID_PKIX_KP_TIMESTAMP_SIGNING = '1.3.6.1.5.5.7.3.8';
/** Object identifier. */
export const szOID_PKIX_KP_OCSP_SIGNING = '1.3.6.1.5.5.7.3.9';
/** Object identifier. */
export const szOID_PKIX_OCSP_NONCE = '1.3.6.1.5.5.7.48.1.2';
/** Object identifier. */
export const szOID_PKIX_OCSP_NOCHECK = '1.3.6.1.5.5.7.48.1.5';
/** Object identifier. */
export const szOID_KP_CTL_USAGE_SIGNING = '1.3.6.1.4.1.311.10.3.1';
/** Object identifier. */
export const szOID_KP_TIME_STAMP_SIGNING = '1.3.6.1.4.1.311.10.3.2';
/** Object identifier. */
export const szOID_SERVER_GATED_CRYPTO = '1.3.6.1.4.1.311.10.3.3';
/** Object identifier. */
export const szOID_SGC_NETSCAPE = '2.16.840.1.113730.4.1';
/** Object identifier. */
export const szOID_KP_EFS = '1.3.6.1.4.1.311.10.3.4';
/** Object identifier. */
export const szOID_EFS_RECOVERY = '1.3.6.1.4.1.311.10.3.4.1';
/** Object identifier. */
export const szOID_KP_QUALIFIED_SUBORDINATION = '1.3.6.1.4.1.311.10.3.10';
/** Object identifier. */
export const szOID_KP_KEY_RECOVERY = '1.3.6.1.4.1.311.10.3.11';
/** Object identifier. */
export const szOID_KP_DOCUMENT_SIGNING = '1.3.6.1.4.1.311.10.3.12';
/** Object identifier. */
export const szOID_KP_LIFETIME_SIGNING = '1.3.6.1.4.1.311.10.3.13';
/** Object identifier. */
export const szOID_KP_MOBILE_DEVICE_SOFTWARE = '1.3.6.1.4.1.311.10.3.14';
/** Object identifier. */
export const szOID_KP_SMART_DISPLAY = '1.3.6.1.4.1.311.10.3.15';
/** Object identifier. */
export const szOID_KP_CSP_SIGNATURE = '1.3.6.1.4.1.311.10.3.16';
/** Object identifier. */
export const szOID_KP_FLIGHT_SIGNING = '1.3.6.1.4.1.311.10.3.27';
/** Object identifier. */
export const szOID_KP_SMARTCARD_LOGON = '1.3.6.1.4.1.311.20.2.2';
/** Object identifier. */
export const szOID_KP_KERNEL_MODE_CODE_SIGNING = '1.3.6.1.4.1.311.61.1.1';
/** Object identifier. */
export const szOID_KP_KERNEL_MODE_TRUSTED_BOOT_SIGNING = '1.3.6.1.4.1.311.61.4.1';
/** Object identifier. */
export const szOID_KP_KERNEL_MODE_HAL_EXTENSION_SIGNING = '1.3.6.1.4.1.311.61.5.1';
/** Object identifier. */
export const szOID_PKIX_POLICY_QUALIFIER_CPS = '1.3.6.1.5.5.7.2.1';
/** Object identifier. */
export const szOID_PKIX_POLICY_QUALIFIER_USERNOTICE = '1.3.6.1.5.5.7.2.2';
/** Object identifier. */
export const szOID_KP_TPM_EK_CERTIFICATE = '2.23.133.8.1';
/** Object identifier. */
export const szOID_KP_TPM_PLATFORM_CERTIFICATE = '2.23.133.8.2';
/** Object identifier. */
export const szOID_KP_TPM_AIK_CERTIFICATE = '2.23.133.8.3';
/** Object identifier. */
export const szOID_PKIX_OCSP = '1.3.6.1.5.5.7.48.1';
/** Object identifier. */
export const szOID_PKIX_CA_ISSUERS = '1.3.6.1.5.5.7.48.2';
/** Object identifier. */
export const szOID_PKIX_CA_REPOSITORY = '1.3.6.1.5.5.7.48.5';
/** Object identifier. */
export const szOID_NETSCAPE_CERT_TYPE = '2.16.840.1.113730.1.1';
/** Object identifier. */
export const szOID_NETSCAPE_COMMENT = '2.16.840.1.113730.1.13';
/** Object identifier. */
export const szOID_NETSCAPE_CERT_SEQUENCE = '2.16.840.1.113730.2.5';
/** Object identifier. */
export const szOID_PKIX_OCSP_BASIC_SIGNED_RESPONSE = '1.3.6.1.5.5.7.48.1.1';
/** Object identifier. */
export const szOID_PKCS_12_PbeIds = '1.2.840.113549.1.12.1';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And128BitRC4 = '1.2.840.113549.1.12.1.1';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And40BitRC4 = '1.2.840.113549.1.12.1.2';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And3KeyTripleDES = '1.2.840.113549.1.12.1.3';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And2KeyTripleDES = '1.2.840.113549.1.12.1.4';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And128BitRC2 = '1.2.840.113549.1.12.1.5';
/** Object identifier. */
export const szOID_PKCS_12_pbeWithSHA1And40BitRC2 = '1.2.840.113549.1.12.1.6';

/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERT = 1;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERT_TO_BE_SIGNED = 2;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERT_CRL_TO_BE_SIGNED = 3;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERT_REQUEST_TO_BE_SIGNED = 4;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_EXTENSIONS = 5;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_NAME_VALUE = 6;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_NAME = 7;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_AUTHORITY_KEY_ID = 9;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_KEY_ATTRIBUTES = 10;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_KEY_USAGE_RESTRICTION = 11;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ALTERNATE_NAME = 12;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_BASIC_CONSTRAINTS = 13;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_KEY_USAGE = 14;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_BASIC_CONSTRAINTS2 = 15;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERT_POLICIES = 16;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_UTC_TIME = 17;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_UNICODE_NAME = 20;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_ATTRIBUTE = 22;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_CONTENT_INFO_SEQUENCE_OF_ANY = 23;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_UNICODE_NAME_VALUE = 24;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ANY_STRING = 6;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_UNICODE_ANY_STRING = 24;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_OCTET_STRING = 25;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_BITS = 26;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_INTEGER = 27;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_MULTI_BYTE_INTEGER = 28;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ENUMERATED = 29;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CHOICE_OF_TIME = 30;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_AUTHORITY_KEY_ID2 = 31;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_AUTHORITY_INFO_ACCESS = 32;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_SUBJECT_INFO_ACCESS = 32;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CRL_REASON_CODE = 29;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_CONTENT_INFO = 33;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_SEQUENCE_OF_ANY = 34;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CRL_DIST_POINTS = 35;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ENHANCED_KEY_USAGE = 36;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_MULTI_BYTE_UINT = 38;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_DSS_PUBLICKEY = 38;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_DSS_PARAMETERS = 39;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_DSS_SIGNATURE = 40;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_RC2_CBC_PARAMETERS = 41;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_SMIME_CAPABILITIES = 42;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_ENCRYPTED_PRIVATE_KEY_INFO = 45;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_PKIX_POLICY_QUALIFIER_USERNOTICE = 46;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_DH_PUBLICKEY = 38;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_DH_PARAMETERS = 47;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ECC_SIGNATURE = 47;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_ATTRIBUTES = 48;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X942_DH_PARAMETERS = 50;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_BITS_WITHOUT_TRAILING_ZEROES = 51;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ISSUING_DIST_POINT = 54;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_NAME_CONSTRAINTS = 55;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_POLICY_MAPPINGS = 56;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_POLICY_CONSTRAINTS = 57;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_CERTIFICATE_TEMPLATE = 64;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const CNG_RSA_PUBLIC_KEY_BLOB = 72;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_OBJECT_IDENTIFIER = 73;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ALGORITHM_IDENTIFIER = 74;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_RSA_SSA_PSS_PARAMETERS = 75;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS_RSAES_OAEP_PARAMETERS = 76;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_ECC_PRIVATE_KEY = 82;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const CNG_RSA_PRIVATE_KEY_BLOB = 83;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const X509_SUBJECT_DIR_ATTRS = 84;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const PKCS7_SIGNER_INFO = 0x1f4;
/** Structure type of `CryptDecodeObjectEx` and `CryptEncodeObjectEx`. */
export const CMS_SIGNER_INFO = 0x1f5;

/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_ENCODE_NO_SIGNATURE_BYTE_REVERSAL_FLAG = 8;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_UNICODE_NAME_ENCODE_ENABLE_T61_UNICODE_FLAG = 0x80000000;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_UNICODE_NAME_ENCODE_ENABLE_UTF8_UNICODE_FLAG = 0x20000000;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_UNICODE_NAME_ENCODE_FORCE_UTF8_UNICODE_FLAG = 0x10000000;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_UNICODE_NAME_ENCODE_DISABLE_CHECK_TYPE_FLAG = 0x40000000;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_DECODE_TO_BE_SIGNED_FLAG = 2;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_DECODE_NO_SIGNATURE_BYTE_REVERSAL_FLAG = 8;
/** Flag of `CryptDecodeObjectEx` or `CryptEncodeObjectEx`. */
export const CRYPT_UNICODE_NAME_DECODE_DISABLE_IE4_UTF8_FLAG = 0x1000000;

/** Version of a certificate, a CRL or a request. */
export const CERT_V1 = 0;
/** Version of a certificate, a CRL or a request. */
export const CERT_V2 = 1;
/** Version of a certificate, a CRL or a request. */
export const CERT_V3 = 2;
/** Version of a certificate, a CRL or a request. */
export const CRL_V1 = 0;
/** Version of a certificate, a CRL or a request. */
export const CRL_V2 = 1;
/** Version of a certificate, a CRL or a request. */
export const CERT_REQUEST_V1 = 0;

/** Kind of an alternative name. */
export const CERT_ALT_NAME_OTHER_NAME = 1;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_RFC822_NAME = 2;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_DNS_NAME = 3;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_X400_ADDRESS = 4;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_DIRECTORY_NAME = 5;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_EDI_PARTY_NAME = 6;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_URL = 7;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_IP_ADDRESS = 8;
/** Kind of an alternative name. */
export const CERT_ALT_NAME_REGISTERED_ID = 9;

/** Bit of a key usage. */
export const CERT_ENCIPHER_ONLY_KEY_USAGE = 1;
/** Bit of a key usage. */
export const CERT_CRL_SIGN_KEY_USAGE = 2;
/** Bit of a key usage. */
export const CERT_OFFLINE_CRL_SIGN_KEY_USAGE = 2;
/** Bit of a key usage. */
export const CERT_KEY_CERT_SIGN_KEY_USAGE = 4;
/** Bit of a key usage. */
export const CERT_KEY_AGREEMENT_KEY_USAGE = 8;
/** Bit of a key usage. */
export const CERT_DATA_ENCIPHERMENT_KEY_USAGE = 0x10;
/** Bit of a key usage. */
export const CERT_KEY_ENCIPHERMENT_KEY_USAGE = 0x20;
/** Bit of a key usage. */
export const CERT_NON_REPUDIATION_KEY_USAGE = 0x40;
/** Bit of a key usage. */
export const CERT_DIGITAL_SIGNATURE_KEY_USAGE = 0x80;
/** Bit of a key usage. */
export const CERT_DECIPHER_ONLY_KEY_USAGE = 0x80;
/** Bit of a key usage. */
export const CERT_SELECT_BY_KEY_USAGE = 2;

/** Value in an extension or in an algorithm's parameters. */
export const CERT_CA_SUBJECT_FLAG = 0x80;
/** Value in an extension or in an algorithm's parameters. */
export const CERT_END_ENTITY_SUBJECT_FLAG = 0x40;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_UNSPECIFIED = 0;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_KEY_COMPROMISE = 1;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CA_COMPROMISE = 2;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_AFFILIATION_CHANGED = 3;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_SUPERSEDED = 4;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CESSATION_OF_OPERATION = 5;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CERTIFICATE_HOLD = 6;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_REMOVE_FROM_CRL = 8;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_PRIVILEGE_WITHDRAWN = 9;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_AA_COMPROMISE = 10;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_DIST_POINT_NO_NAME = 0;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_DIST_POINT_FULL_NAME = 1;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_UNUSED_FLAG = 0x80;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_KEY_COMPROMISE_FLAG = 0x40;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CA_COMPROMISE_FLAG = 0x20;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_AFFILIATION_CHANGED_FLAG = 0x10;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_SUPERSEDED_FLAG = 8;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CESSATION_OF_OPERATION_FLAG = 4;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_CERTIFICATE_HOLD_FLAG = 2;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_PRIVILEGE_WITHDRAWN_FLAG = 1;
/** Value in an extension or in an algorithm's parameters. */
export const CRL_REASON_AA_COMPROMISE_FLAG = 0x80;
/** Value in an extension or in an algorithm's parameters. */
export const CERT_DSS_R_LEN = 20;
/** Value in an extension or in an algorithm's parameters. */
export const CERT_DSS_S_LEN = 20;
/** Value in an extension or in an algorithm's parameters. */
export const CERT_DSS_SIGNATURE_LEN = 40;
/** Value in an extension or in an algorithm's parameters. */
export const CRYPT_RC2_40BIT_VERSION = 160;
/** Value in an extension or in an algorithm's parameters. */
export const CRYPT_RC2_56BIT_VERSION = 52;
/** Value in an extension or in an algorithm's parameters. */
export const CRYPT_RC2_64BIT_VERSION = 120;
/** Value in an extension or in an algorithm's parameters. */
export const CRYPT_RC2_128BIT_VERSION = 58;
/** Value in an extension or in an algorithm's parameters. */
export const PKCS_RSA_SSA_PSS_TRAILER_FIELD_BC = 1;

/** Form of a name as text, or a flag with it. */
export const CERT_SIMPLE_NAME_STR = 1;
/** Form of a name as text, or a flag with it. */
export const CERT_OID_NAME_STR = 2;
/** Form of a name as text, or a flag with it. */
export const CERT_X500_NAME_STR = 3;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_DISABLE_IE4_UTF8_FLAG = 0x10000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_ENABLE_T61_UNICODE_FLAG = 0x20000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_ENABLE_UTF8_UNICODE_FLAG = 0x40000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_FORCE_UTF8_DIR_STR_FLAG = 0x80000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_FORWARD_FLAG = 0x1000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_REVERSE_FLAG = 0x2000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_COMMA_FLAG = 0x4000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_CRLF_FLAG = 0x8000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_NO_QUOTING_FLAG = 0x10000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_NO_PLUS_FLAG = 0x20000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_SEMICOLON_FLAG = 0x40000000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_DISABLE_UTF8_DIR_STR_FLAG = 0x100000;
/** Form of a name as text, or a flag with it. */
export const CERT_NAME_STR_ENABLE_PUNYCODE_FLAG = 0x200000;

/** Flag of `CertIsRDNAttrsInCertificateName`. */
export const CERT_UNICODE_IS_RDN_ATTRS_FLAG = 1;
/** Flag of `CertIsRDNAttrsInCertificateName`. */
export const CERT_CASE_INSENSITIVE_IS_RDN_ATTRS_FLAG = 2;

/** Group of object identifiers. */
export const CRYPT_HASH_ALG_OID_GROUP_ID = 1;
/** Group of object identifiers. */
export const CRYPT_ENCRYPT_ALG_OID_GROUP_ID = 2;
/** Group of object identifiers. */
export const CRYPT_PUBKEY_ALG_OID_GROUP_ID = 3;
/** Group of object identifiers. */
export const CRYPT_SIGN_ALG_OID_GROUP_ID = 4;
/** Group of object identifiers. */
export const CRYPT_RDN_ATTR_OID_GROUP_ID = 5;
/** Group of object identifiers. */
export const CRYPT_EXT_OR_ATTR_OID_GROUP_ID = 6;
/** Group of object identifiers. */
export const CRYPT_ENHKEY_USAGE_OID_GROUP_ID = 7;
/** Group of object identifiers. */
export const CRYPT_POLICY_OID_GROUP_ID = 8;
/** Group of object identifiers. */
export const CRYPT_TEMPLATE_OID_GROUP_ID = 9;
/** Group of object identifiers. */
export const CRYPT_KDF_OID_GROUP_ID = 10;
/** Group of object identifiers. */
export const CRYPT_LAST_OID_GROUP_ID = 10;
/** Group of object identifiers. */
export const CRYPT_FIRST_ALG_OID_GROUP_ID = 1;
/** Group of object identifiers. */
export const CRYPT_LAST_ALG_OID_GROUP_ID = 4;

/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_OID_KEY = 1;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_NAME_KEY = 2;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_ALGID_KEY = 3;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_SIGN_KEY = 4;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_CNG_ALGID_KEY = 5;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_CNG_SIGN_KEY = 6;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_PUBKEY_SIGN_KEY_FLAG = 0x80000000;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_PUBKEY_ENCRYPT_KEY_FLAG = 0x40000000;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_DISABLE_SEARCH_DS_FLAG = 0x80000000;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_OID_GROUP_BIT_LEN_MASK = 0xfff0000;
/** Key or flag of `CryptFindOIDInfo`. */
export const CRYPT_OID_INFO_OID_GROUP_BIT_LEN_SHIFT = 16;

/** Value in a `CRYPT_OID_INFO`. */
export const CALG_OID_INFO_CNG_ONLY = 0xffffffff;
/** Value in a `CRYPT_OID_INFO`. */
export const CALG_OID_INFO_PARAMETERS = 0xfffffffe;
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_HASH_PARAMETERS_ALGORITHM = 'CryptOIDInfoHashParameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_ECC_PARAMETERS_ALGORITHM = 'CryptOIDInfoECCParameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_MGF1_PARAMETERS_ALGORITHM = 'CryptOIDInfoMgf1Parameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_NO_SIGN_ALGORITHM = 'CryptOIDInfoNoSign';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_OAEP_PARAMETERS_ALGORITHM = 'CryptOIDInfoOAEPParameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_ECC_WRAP_PARAMETERS_ALGORITHM = 'CryptOIDInfoECCWrapParameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INFO_NO_PARAMETERS_ALGORITHM = 'CryptOIDInfoNoParameters';
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_INHIBIT_SIGNATURE_FORMAT_FLAG = 1;
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_USE_PUBKEY_PARA_FOR_PKCS7_FLAG = 2;
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_NO_NULL_ALGORITHM_PARA_FLAG = 4;
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_PUBKEY_ENCRYPT_ONLY_FLAG = 0x40000000;
/** Value in a `CRYPT_OID_INFO`. */
export const CRYPT_OID_PUBKEY_SIGN_ONLY_FLAG = 0x80000000;

/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_SUBJECT_BLOB = 1;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_SUBJECT_CERT = 2;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_SUBJECT_CRL = 3;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_ISSUER_PUBKEY = 1;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_ISSUER_CERT = 2;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_ISSUER_CHAIN = 3;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_ISSUER_NULL = 4;
/** Kind of subject or issuer for `CryptVerifyCertificateSignatureEx`. */
export const CRYPT_VERIFY_CERT_SIGN_DISABLE_MD2_MD4_FLAG = 1;

/** Object identifier. */
export const szOID_PKIX_NO_SIGNATURE = '1.3.6.1.5.5.7.6.2';
