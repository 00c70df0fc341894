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
