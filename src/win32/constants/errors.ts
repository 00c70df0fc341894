// Win32 errors, HRESULTs and NTSTATUS codes, as unsigned numbers. The values are those of the mingw-w64 headers.

/** The operation succeeded. */
export const ERROR_SUCCESS = 0;
/** Nothing is registered under that name or type. */
export const ERROR_FILE_NOT_FOUND = 2;
/** The caller may not do this. */
export const ERROR_ACCESS_DENIED = 5;
/** A value passed as a handle is not one. */
export const ERROR_INVALID_HANDLE = 6;
/** Out of memory. */
export const ERROR_NOT_ENOUGH_MEMORY = 8;
/** The data is malformed or was altered. */
export const ERROR_INVALID_DATA = 13;
/** The request is not supported. */
export const ERROR_NOT_SUPPORTED = 50;
/** An argument is invalid, or a handle is no longer open. */
export const ERROR_INVALID_PARAMETER = 87;
/** This system does not have the function. */
export const ERROR_CALL_NOT_IMPLEMENTED = 120;
/** The buffer is too small. */
export const ERROR_INSUFFICIENT_BUFFER = 122;
/** The context is in use. */
export const ERROR_BUSY = 170;
/** The buffer is too small. */
export const ERROR_MORE_DATA = 234;
/** The enumeration has ended. */
export const ERROR_NO_MORE_ITEMS = 259;
/** A prompt was both asked for and forbidden. */
export const ERROR_PASSWORD_RESTRICTION = 1325;
/** An internal error occurred. */
export const ERROR_INTERNAL_ERROR = 1359;
/** An argument is invalid. */
export const E_INVALIDARG = 0x80070057;
/** The context of this object is not open. */
export const NTE_BAD_UID = 0x80090001;
/** The hash is not valid here. */
export const NTE_BAD_HASH = 0x80090002;
/** The key is not valid for this operation. */
export const NTE_BAD_KEY = 0x80090003;
/** A length is wrong. */
export const NTE_BAD_LEN = 0x80090004;
/** The data does not fit the key or the format. */
export const NTE_BAD_DATA = 0x80090005;
/** The signature does not match. */
export const NTE_BAD_SIGNATURE = 0x80090006;
/** The key blob has an unknown version. */
export const NTE_BAD_VER = 0x80090007;
/** The provider does not offer the algorithm for this use. */
export const NTE_BAD_ALGID = 0x80090008;
/** The flags, or the key size in their upper 16 bits, are invalid. */
export const NTE_BAD_FLAGS = 0x80090009;
/** The parameter number or blob type is unknown. */
export const NTE_BAD_TYPE = 0x8009000a;
/** The key may not be used or exported in its state. */
export const NTE_BAD_KEY_STATE = 0x8009000b;
/** The hash is finished. */
export const NTE_BAD_HASH_STATE = 0x8009000c;
/** The key does not exist. */
export const NTE_NO_KEY = 0x8009000d;
/** The provider ran out of memory. */
export const NTE_NO_MEMORY = 0x8009000e;
/** The container already exists. */
export const NTE_EXISTS = 0x8009000f;
/** Access is denied. */
export const NTE_PERM = 0x80090010;
/** The object was not found. */
export const NTE_NOT_FOUND = 0x80090011;
/** The data is already encrypted. */
export const NTE_DOUBLE_ENCRYPT = 0x80090012;
/** The provider is invalid. */
export const NTE_BAD_PROVIDER = 0x80090013;
/** The provider type is out of range. */
export const NTE_BAD_PROV_TYPE = 0x80090014;
/** The public key is invalid. */
export const NTE_BAD_PUBLIC_KEY = 0x80090015;
/** The key container does not exist. */
export const NTE_BAD_KEYSET = 0x80090016;
/** No provider of that type is registered. */
export const NTE_PROV_TYPE_NOT_DEF = 0x80090017;
/** The registration of the provider type is damaged. */
export const NTE_PROV_TYPE_ENTRY_BAD = 0x80090018;
/** No provider has that name. */
export const NTE_KEYSET_NOT_DEF = 0x80090019;
/** The stored key container cannot be read. */
export const NTE_KEYSET_ENTRY_BAD = 0x8009001a;
/** The provider is of another type. */
export const NTE_PROV_TYPE_NO_MATCH = 0x8009001b;
/** The provider could not start. */
export const NTE_PROVIDER_DLL_FAIL = 0x8009001d;
/** The provider is not installed. */
export const NTE_PROV_DLL_NOT_FOUND = 0x8009001e;
/** The container name is invalid. */
export const NTE_BAD_KEYSET_PARAM = 0x8009001f;
/** The provider failed internally. */
export const NTE_FAIL = 0x80090020;
/** The call needs a dialog, and the context is silent. */
export const NTE_SILENT_CONTEXT = 0x80090022;
/** The handle is invalid. */
export const NTE_INVALID_HANDLE = 0x80090026;
/** An argument is invalid. */
export const NTE_INVALID_PARAMETER = 0x80090027;
/** The buffer is too small. */
export const NTE_BUFFER_TOO_SMALL = 0x80090028;
/** The operation is not supported. */
export const NTE_NOT_SUPPORTED = 0x80090029;
/** The smart card service is not running. */
export const SCARD_E_NO_SERVICE = 0x8010001d;
/** The object was not found. */
export const CRYPT_E_NOT_FOUND = 0x80092004;
/** The structure cannot be encoded or decoded. */
export const CRYPT_E_BAD_ENCODE = 0x80092002;
/** The ASN.1 data is invalid. */
export const CRYPT_E_ASN1_ERROR = 0x80093100;
/** The ASN.1 data ends early. */
export const CRYPT_E_ASN1_EOD = 0x80093102;
/** The ASN.1 data is corrupt. */
export const CRYPT_E_ASN1_CORRUPT = 0x80093103;
/** An ASN.1 value is too large. */
export const CRYPT_E_ASN1_LARGE = 0x80093104;
/** The ASN.1 data has an unexpected tag. */
export const CRYPT_E_ASN1_BADTAG = 0x8009310b;
/** The folder does not exist. */
export const ERROR_PATH_NOT_FOUND = 3;
/** The file or store already exists. */
export const ERROR_FILE_EXISTS = 80;
/** The password is wrong. */
export const ERROR_INVALID_PASSWORD = 86;
/** The serialized data ends early. */
export const ERROR_END_OF_MEDIA = 1100;
/** The caller's callback stopped the call. */
export const ERROR_CANCELLED = 1223;
/** The operation is not implemented. */
export const E_NOTIMPL = 0x80004001;
/** The operation failed. */
export const E_FAIL = 0x80004005;
/** The call is not valid for this object. */
export const E_UNEXPECTED = 0x8000ffff;
/** The store may not be changed. */
export const E_ACCESSDENIED = 0x80070005;
/** Out of memory. */
export const E_OUTOFMEMORY = 0x8007000e;
/** The enumeration has ended. */
export const NTE_NO_MORE_ITEMS = 0x8009002a;
/** The data cannot be decrypted. */
export const NTE_DECRYPTION_FAILURE = 0x8009002c;
/** An internal error occurred. */
export const NTE_INTERNAL_ERROR = 0x8009002d;
/** The message is not in a state for this call. */
export const CRYPT_E_MSG_ERROR = 0x80091001;
/** The algorithm is unknown. */
export const CRYPT_E_UNKNOWN_ALGO = 0x80091002;
/** The object identifier is malformed. */
export const CRYPT_E_OID_FORMAT = 0x80091003;
/** The message is of another type. */
export const CRYPT_E_INVALID_MSG_TYPE = 0x80091004;
/** The message has an unexpected encoding. */
export const CRYPT_E_UNEXPECTED_ENCODING = 0x80091005;
/** A signed attribute is missing. */
export const CRYPT_E_AUTH_ATTR_MISSING = 0x80091006;
/** The digest does not match the content. */
export const CRYPT_E_HASH_VALUE = 0x80091007;
/** The index is past the end. */
export const CRYPT_E_INVALID_INDEX = 0x80091008;
/** The message is already decrypted. */
export const CRYPT_E_ALREADY_DECRYPTED = 0x80091009;
/** The message is not decrypted yet. */
export const CRYPT_E_NOT_DECRYPTED = 0x8009100a;
/** The message has no such recipient. */
export const CRYPT_E_RECIPIENT_NOT_FOUND = 0x8009100b;
/** The control type is unknown. */
export const CRYPT_E_CONTROL_TYPE = 0x8009100c;
/** The issuer or serial number is invalid. */
export const CRYPT_E_ISSUER_SERIALNUMBER = 0x8009100d;
/** The message has no such signer. */
export const CRYPT_E_SIGNER_NOT_FOUND = 0x8009100e;
/** The signer has no such attributes. */
export const CRYPT_E_ATTRIBUTES_MISSING = 0x8009100f;
/** The streamed message has not got that far. */
export const CRYPT_E_STREAM_MSG_NOT_READY = 0x80091010;
/** The streamed message ends early. */
export const CRYPT_E_STREAM_INSUFFICIENT_DATA = 0x80091011;
/** A length is wrong. */
export const CRYPT_E_BAD_LEN = 0x80092001;
/** The file cannot be read or written as a store. */
export const CRYPT_E_FILE_ERROR = 0x80092003;
/** The object is already there. */
export const CRYPT_E_EXISTS = 0x80092005;
/** The certificate is self-signed. */
export const CRYPT_E_SELF_SIGNED = 0x80092007;
/** The data is of none of the kinds that were asked for. */
export const CRYPT_E_NO_MATCH = 0x80092009;
/** The message is of another type. */
export const CRYPT_E_UNEXPECTED_MSG_TYPE = 0x8009200a;
/** The certificate has no private key. */
export const CRYPT_E_NO_KEY_PROPERTY = 0x8009200b;
/** No recipient of the message has a private key in these stores. */
export const CRYPT_E_NO_DECRYPT_CERT = 0x8009200c;
/** The message is malformed. */
export const CRYPT_E_BAD_MSG = 0x8009200d;
/** The message has no signer at that index. */
export const CRYPT_E_NO_SIGNER = 0x8009200e;
/** The store is closed, but contexts or handles still refer to it. */
export const CRYPT_E_PENDING_CLOSE = 0x8009200f;
/** The certificate is revoked. */
export const CRYPT_E_REVOKED = 0x80092010;
/** Revocation could not be checked. */
export const CRYPT_E_NO_REVOCATION_CHECK = 0x80092012;
/** Revocation could not be checked without the network. */
export const CRYPT_E_REVOCATION_OFFLINE = 0x80092013;
/** The text has a character that a NumericString lacks. */
export const CRYPT_E_INVALID_NUMERIC_STRING = 0x80092020;
/** The text has a character that a PrintableString lacks. */
export const CRYPT_E_INVALID_PRINTABLE_STRING = 0x80092021;
/** The text has a character that an IA5String lacks. */
export const CRYPT_E_INVALID_IA5_STRING = 0x80092022;
/** The name is malformed. */
export const CRYPT_E_INVALID_X500_STRING = 0x80092023;
/** The value is not text. */
export const CRYPT_E_NOT_CHAR_STRING = 0x80092024;
/** No signer could be verified. */
export const CRYPT_E_NO_TRUSTED_SIGNER = 0x8009202b;
/** An ASN.1 value is out of its range. */
export const CRYPT_E_ASN1_CONSTRAINT = 0x80093105;
/** An ASN.1 choice is none of its alternatives. */
export const CRYPT_E_ASN1_CHOICE = 0x8009310c;
/** The signature of a certificate does not match. */
export const TRUST_E_CERT_SIGNATURE = 0x80096004;
/** A certificate issued another against its basic constraints. */
export const TRUST_E_BASIC_CONSTRAINTS = 0x80096019;
/** A certificate is not valid at that time. */
export const CERT_E_EXPIRED = 0x800b0101;
/** A certificate outlasts its issuer. */
export const CERT_E_VALIDITYPERIODNESTING = 0x800b0102;
/** A certificate is used in a role that it does not have. */
export const CERT_E_ROLE = 0x800b0103;
/** The chain is longer than an issuer allows. */
export const CERT_E_PATHLENCONST = 0x800b0104;
/** A certificate has a critical extension that is not understood. */
export const CERT_E_CRITICAL = 0x800b0105;
/** A certificate is used for a purpose that it does not have. */
export const CERT_E_PURPOSE = 0x800b0106;
/** A certificate is malformed. */
export const CERT_E_MALFORMED = 0x800b0108;
/** The chain ends in a root that is not trusted. */
export const CERT_E_UNTRUSTEDROOT = 0x800b0109;
/** No chain leads to a root. */
export const CERT_E_CHAINING = 0x800b010a;
/** The chain cannot be trusted. */
export const TRUST_E_FAIL = 0x800b010b;
/** A certificate is revoked. */
export const CERT_E_REVOKED = 0x800b010c;
/** Revocation could not be checked. */
export const CERT_E_REVOCATION_FAILURE = 0x800b010e;
/** The certificate is for another name. */
export const CERT_E_CN_NO_MATCH = 0x800b010f;
/** A certificate is not valid for this usage. */
export const CERT_E_WRONG_USAGE = 0x800b0110;
/** A certificate is in the Disallowed store. */
export const TRUST_E_EXPLICIT_DISTRUST = 0x800b0111;
/** The chain breaks a certificate policy. */
export const CERT_E_INVALID_POLICY = 0x800b0113;
/** A name is outside what an issuer permits. */
export const CERT_E_INVALID_NAME = 0x800b0114;
/** Data of this type is not supported. */
export const ERROR_UNSUPPORTED_TYPE = 1630;
/** A required pointer is NULL. NCrypt returns this as the HRESULT 0x800706F4. */
export const RPC_X_NULL_REF_POINTER = 1780;
/** The operation succeeded. */
export const STATUS_SUCCESS = 0;
/** The operation failed. */
export const STATUS_UNSUCCESSFUL = 0xc0000001;
/** Windows caught a fault inside the call. */
export const STATUS_ACCESS_VIOLATION = 0xc0000005;
/** The operation is not implemented. */
export const STATUS_NOT_IMPLEMENTED = 0xc0000002;
/** The handle is not open, or not ready for this call. */
export const STATUS_INVALID_HANDLE = 0xc0000008;
/** An argument is invalid. */
export const STATUS_INVALID_PARAMETER = 0xc000000d;
/** Out of memory. */
export const STATUS_NO_MEMORY = 0xc0000017;
/** The object may not be changed. */
export const STATUS_ACCESS_DENIED = 0xc0000022;
/** The buffer is too small. */
export const STATUS_BUFFER_TOO_SMALL = 0xc0000023;
/** The decrypted data is not padded correctly. */
export const STATUS_DATA_ERROR = 0xc000003e;
/** The algorithm does not offer this. */
export const STATUS_NOT_SUPPORTED = 0xc00000bb;
/** An internal error occurred. */
export const STATUS_INTERNAL_ERROR = 0xc00000e5;
/** The input is not a whole number of blocks. */
export const STATUS_INVALID_BUFFER_SIZE = 0xc0000206;
/** No such algorithm or provider. */
export const STATUS_NOT_FOUND = 0xc0000225;
/** The signature does not match. */
export const STATUS_INVALID_SIGNATURE = 0xc000a000;
/** The authentication tag does not match. */
export const STATUS_AUTH_TAG_MISMATCH = 0xc000a002;
