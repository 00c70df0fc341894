import * as codes from './constants/errors.js';

/** What is known about an error code, whichever call returned it. */
export interface ErrorCodeInfo {
  readonly code: number;
  readonly name: string;
  readonly meaning: string;
  readonly remedy: string;
}

type CodeName = keyof typeof codes;

const TEXTS: Record<CodeName, readonly [meaning: string, remedy: string]> = {
  ERROR_SUCCESS: ['The operation succeeded', ''],
  ERROR_FILE_NOT_FOUND: [
    'Nothing is registered under that name or type',
    'Check the structure type or provider that was asked for',
  ],
  ERROR_ACCESS_DENIED: ['The caller may not do this', 'Check the permissions of the key store'],
  ERROR_INVALID_HANDLE: ['A value passed as a handle is not one', 'Pass the `.value` that a successful call wrote'],
  ERROR_NOT_ENOUGH_MEMORY: ['Out of memory', 'Release handles that are no longer needed'],
  ERROR_INVALID_DATA: ['The data is malformed or was altered', 'Check the format of the input and any entropy'],
  ERROR_NOT_SUPPORTED: ['The request is not supported', 'See docs/compatibility.md for what is supported'],
  ERROR_INVALID_PARAMETER: [
    'An argument is invalid, or a handle is no longer open',
    'Check handles, null pointers and lengths; releasing a context also destroys its keys and hashes',
  ],
  ERROR_CALL_NOT_IMPLEMENTED: ['This system does not have the function', 'On Windows CE call the W form'],
  ERROR_INSUFFICIENT_BUFFER: ['The buffer is too small', 'Call again with the size that was reported'],
  ERROR_BUSY: ['The context is in use', 'Finish the other call first'],
  ERROR_MORE_DATA: ['The buffer is too small', 'Call again with a buffer of the size now in the length argument'],
  ERROR_NO_MORE_ITEMS: ['The enumeration has ended', 'Stop the loop; start again from index 0 or with CRYPT_FIRST'],
  ERROR_PASSWORD_RESTRICTION: ['A prompt was both asked for and forbidden', 'Pass null for pPromptStruct'],
  ERROR_INTERNAL_ERROR: ['An internal error occurred', 'Check the arguments of the call'],
  E_INVALIDARG: ['An argument is invalid', 'Check null pointers and lengths'],
  NTE_BAD_UID: ['The context of this object is not open', 'Destroy hashes and keys before releasing their context'],
  NTE_BAD_HASH: ['The hash is not valid here', 'Create a new hash with CryptCreateHash'],
  NTE_BAD_KEY: [
    'The key is not valid for this operation',
    'Check the algorithm of the key, and that it has the private half where that is needed',
  ],
  NTE_BAD_LEN: ['A length is wrong', 'Check the length against the size of the key'],
  NTE_BAD_DATA: [
    'The data does not fit the key or the format',
    'When decrypting, check the provider, key length and password encoding; otherwise check the blob or value',
  ],
  NTE_BAD_SIGNATURE: [
    'The signature does not match',
    'Check the key, hash algorithm, description and byte order: CryptoAPI signatures are little-endian',
  ],
  NTE_BAD_VER: ['The key blob has an unknown version', 'Check that the bytes are a CryptoAPI key blob'],
  NTE_BAD_ALGID: [
    'The provider does not offer the algorithm for this use',
    'AES and SHA-2 need PROV_RSA_AES; 3DES needs any provider but Base',
  ],
  NTE_BAD_FLAGS: [
    'The flags, or the key size in their upper 16 bits, are invalid',
    'Pass only the flags documented for the call, and a size the provider allows',
  ],
  NTE_BAD_TYPE: [
    'The parameter number or blob type is unknown',
    'Check that the parameter or blob type applies to this object',
  ],
  NTE_BAD_KEY_STATE: [
    'The key may not be used or exported in its state',
    'To export a key, create or import it with CRYPT_EXPORTABLE; open protected data where it was protected',
  ],
  NTE_BAD_HASH_STATE: [
    'The hash is finished',
    'Create a new hash, or call CryptDuplicateHash before reading, signing or deriving',
  ],
  NTE_NO_KEY: [
    'The key does not exist',
    'Fill the slot with CryptGenKey or CryptImportKey, or try the other of AT_SIGNATURE and AT_KEYEXCHANGE',
  ],
  NTE_NO_MEMORY: ['The provider ran out of memory', 'Release handles that are no longer needed'],
  NTE_EXISTS: ['The container already exists', 'Open it without CRYPT_NEWKEYSET, or with NCryptOpenKey'],
  NTE_PERM: ['Access is denied', 'Check the permissions of the key and of the key store'],
  NTE_NOT_FOUND: ['The object was not found', 'Check that it was set or created first'],
  NTE_DOUBLE_ENCRYPT: ['The data is already encrypted', 'Encrypt each buffer once'],
  NTE_BAD_PROVIDER: ['The provider is invalid', 'List the providers with CryptEnumProviders'],
  NTE_BAD_PROV_TYPE: [
    'The provider type is out of range',
    'Pass a PROV_ constant such as PROV_RSA_FULL or PROV_RSA_AES',
  ],
  NTE_BAD_PUBLIC_KEY: ['The public key is invalid', 'Check which key was passed to wrap or unwrap the blob'],
  NTE_BAD_KEYSET: [
    'The key container does not exist',
    'Create it with CRYPT_NEWKEYSET, or pass CRYPT_VERIFYCONTEXT when no stored key is needed; in NCrypt, create it with NCryptCreatePersistedKey',
  ],
  NTE_PROV_TYPE_NOT_DEF: ['No provider of that type is registered', 'List the types with CryptEnumProviderTypes'],
  NTE_PROV_TYPE_ENTRY_BAD: ['The registration of the provider type is damaged', 'Set the default provider again'],
  NTE_KEYSET_NOT_DEF: [
    'No provider has that name',
    'List the providers with CryptEnumProviders, or pass null for the default',
  ],
  NTE_KEYSET_ENTRY_BAD: [
    'The stored key container cannot be read',
    'Restore the file from a backup, or upgrade wincrypt if a newer version wrote it',
  ],
  NTE_PROV_TYPE_NO_MATCH: [
    'The provider is of another type',
    'Pass the type that CryptEnumProviders lists for that name',
  ],
  NTE_PROVIDER_DLL_FAIL: ['The provider could not start', 'Choose another provider'],
  NTE_PROV_DLL_NOT_FOUND: ['The provider is not installed', 'Choose another provider'],
  NTE_BAD_KEYSET_PARAM: ['The container name is invalid', 'Use a name of at most 260 characters'],
  NTE_FAIL: ['The provider failed internally', "See the cause; check the key store's disk and permissions"],
  NTE_SILENT_CONTEXT: [
    'The call needs a dialog, and the context is silent',
    'Drop CRYPT_USER_PROTECTED, or acquire the context without CRYPT_SILENT and CRYPT_VERIFYCONTEXT',
  ],
  NTE_INVALID_HANDLE: ['The handle is invalid', 'Do not use a key after disposing of it'],
  NTE_INVALID_PARAMETER: ['An argument is invalid', 'Check the sizes and the padding mode'],
  NTE_BUFFER_TOO_SMALL: ['The buffer is too small', 'Call again with the size that was reported'],
  NTE_NOT_SUPPORTED: ['The operation is not supported', "Check the algorithm and the key's export policy"],
  SCARD_E_NO_SERVICE: [
    'The smart card service is not running',
    'Use a software provider; smart cards are not emulated',
  ],
  CRYPT_E_NOT_FOUND: ['The object was not found', 'Check the name or identifier'],
  CRYPT_E_BAD_ENCODE: ['The structure cannot be encoded or decoded', 'Check the structure type'],
  CRYPT_E_ASN1_ERROR: ['The ASN.1 data is invalid', 'Check that the bytes are DER'],
  CRYPT_E_ASN1_EOD: ['The ASN.1 data ends early', 'Check that the whole input was passed'],
  CRYPT_E_ASN1_CORRUPT: ['The ASN.1 data is corrupt', 'Check that the bytes are DER'],
  CRYPT_E_ASN1_LARGE: [
    'An ASN.1 value is too large',
    'Check that the bytes are DER, that an exponent fits 32 bits, and the limits in docs/crypt32.md',
  ],
  CRYPT_E_ASN1_BADTAG: [
    'The ASN.1 data has an unexpected tag',
    'Decode PEM with CryptStringToBinary first, and check the structure type',
  ],
  ERROR_PATH_NOT_FOUND: ['The folder does not exist', 'Check the path'],
  ERROR_FILE_EXISTS: ['The file or store already exists', 'Open it without the flag that asks for a new one'],
  ERROR_INVALID_PASSWORD: ['The password is wrong', 'Check the password of the PFX file'],
  ERROR_END_OF_MEDIA: ['The serialized data ends early', 'Pass the whole element'],
  ERROR_CANCELLED: ["The caller's callback stopped the call", ''],
  E_NOTIMPL: ['The operation is not implemented', 'See docs/compatibility.md for what is supported'],
  E_FAIL: ['The operation failed', ''],
  E_UNEXPECTED: ['The call is not valid for this object', ''],
  E_ACCESSDENIED: [
    'The store may not be changed',
    'Open the store without CERT_STORE_READONLY_FLAG, or add to one that is writable',
  ],
  E_OUTOFMEMORY: ['Out of memory', 'Free contexts and handles that are no longer needed'],
  NTE_NO_MORE_ITEMS: ['The enumeration has ended', 'Stop the loop, and free the state with NCryptFreeBuffer'],
  NTE_DECRYPTION_FAILURE: ['The data cannot be decrypted', 'Check the key and the padding'],
  NTE_INTERNAL_ERROR: ['An internal error occurred', 'Check the arguments of the call'],
  CRYPT_E_MSG_ERROR: [
    'The message is not in a state for this call',
    'Check the order of the updates, and which one is final',
  ],
  CRYPT_E_UNKNOWN_ALGO: ['The algorithm is unknown', 'Check the object identifier'],
  CRYPT_E_OID_FORMAT: ['The object identifier is malformed', 'Write it in dotted form'],
  CRYPT_E_INVALID_MSG_TYPE: ['The message is of another type', 'Read CMSG_TYPE_PARAM to see what it is'],
  CRYPT_E_UNEXPECTED_ENCODING: ['The message has an unexpected encoding', ''],
  CRYPT_E_AUTH_ATTR_MISSING: ['A signed attribute is missing', ''],
  CRYPT_E_HASH_VALUE: [
    'The digest does not match the content',
    'Check that the content is the one that was signed, line endings included',
  ],
  CRYPT_E_INVALID_INDEX: ['The index is past the end', 'Read the count first'],
  CRYPT_E_ALREADY_DECRYPTED: ['The message is already decrypted', 'Read CMSG_CONTENT_PARAM'],
  CRYPT_E_NOT_DECRYPTED: ['The message is not decrypted yet', 'Call CryptMsgControl with CMSG_CTRL_DECRYPT'],
  CRYPT_E_RECIPIENT_NOT_FOUND: ['The message has no such recipient', 'Check the certificate'],
  CRYPT_E_CONTROL_TYPE: ['The control type is unknown', ''],
  CRYPT_E_ISSUER_SERIALNUMBER: ['The issuer or serial number is invalid', ''],
  CRYPT_E_SIGNER_NOT_FOUND: ['The message has no such signer', 'Check the issuer and serial number of the certificate'],
  CRYPT_E_ATTRIBUTES_MISSING: ['The signer has no such attributes', ''],
  CRYPT_E_STREAM_MSG_NOT_READY: ['The streamed message has not got that far', 'Pass more of it to CryptMsgUpdate'],
  CRYPT_E_STREAM_INSUFFICIENT_DATA: ['The streamed message ends early', 'Pass all of it before the final update'],
  CRYPT_E_BAD_LEN: ['A length is wrong', ''],
  CRYPT_E_FILE_ERROR: ['The file cannot be read or written as a store', 'Check that it is whole'],
  CRYPT_E_EXISTS: ['The object is already there', 'Add it with another disposition'],
  CRYPT_E_SELF_SIGNED: ['The certificate is self-signed', 'It has no other issuer'],
  CRYPT_E_NO_MATCH: ['The data is of none of the kinds that were asked for', 'Widen the content and format flags'],
  CRYPT_E_UNEXPECTED_MSG_TYPE: ['The message is of another type', 'Call CryptDecodeMessage to see what it is'],
  CRYPT_E_NO_KEY_PROPERTY: [
    'The certificate has no private key',
    'Import the PFX file that holds it, or set CERT_KEY_PROV_INFO_PROP_ID',
  ],
  CRYPT_E_NO_DECRYPT_CERT: [
    'No recipient of the message has a private key in these stores',
    "Import the recipient's PFX file",
  ],
  CRYPT_E_BAD_MSG: ['The message is malformed', ''],
  CRYPT_E_NO_SIGNER: ['The message has no signer at that index', 'Read the count with CryptGetMessageSignerCount'],
  CRYPT_E_PENDING_CLOSE: ['The store is closed, but contexts or handles still refer to it', 'Free them first'],
  CRYPT_E_REVOKED: ['The certificate is revoked', ''],
  CRYPT_E_NO_REVOCATION_CHECK: ['Revocation could not be checked', ''],
  CRYPT_E_REVOCATION_OFFLINE: [
    'Revocation could not be checked without the network',
    'Put a current CRL in one of the stores',
  ],
  CRYPT_E_INVALID_NUMERIC_STRING: ['The text has a character that a NumericString lacks', ''],
  CRYPT_E_INVALID_PRINTABLE_STRING: ['The text has a character that a PrintableString lacks', ''],
  CRYPT_E_INVALID_IA5_STRING: ['The text has a character that an IA5String lacks', ''],
  CRYPT_E_INVALID_X500_STRING: [
    'The name is malformed',
    'Write it as in CN=Name, O=Company, and quote values that hold separators',
  ],
  CRYPT_E_NOT_CHAR_STRING: ['The value is not text', ''],
  CRYPT_E_NO_TRUSTED_SIGNER: ['No signer could be verified', "Pass a store that holds the signer's certificate"],
  CRYPT_E_ASN1_CONSTRAINT: ['An ASN.1 value is out of its range', ''],
  CRYPT_E_ASN1_CHOICE: ['An ASN.1 choice is none of its alternatives', ''],
  TRUST_E_CERT_SIGNATURE: ['The signature of a certificate does not match', 'Check that the issuer is the right one'],
  TRUST_E_BASIC_CONSTRAINTS: ['A certificate issued another against its basic constraints', ''],
  CERT_E_EXPIRED: ['A certificate is not valid at that time', 'Pass the time at which it was used'],
  CERT_E_VALIDITYPERIODNESTING: ['A certificate outlasts its issuer', ''],
  CERT_E_ROLE: ['A certificate is used in a role that it does not have', ''],
  CERT_E_PATHLENCONST: ['The chain is longer than an issuer allows', ''],
  CERT_E_CRITICAL: ['A certificate has a critical extension that is not understood', ''],
  CERT_E_PURPOSE: ['A certificate is used for a purpose that it does not have', ''],
  CERT_E_MALFORMED: ['A certificate is malformed', ''],
  CERT_E_UNTRUSTEDROOT: [
    'The chain ends in a root that is not trusted',
    "Add the root to the Root store, or to an engine's exclusive roots",
  ],
  CERT_E_CHAINING: ['No chain leads to a root', 'Pass a store that holds the issuers'],
  TRUST_E_FAIL: ['The chain cannot be trusted', ''],
  CERT_E_REVOKED: ['A certificate is revoked', ''],
  CERT_E_REVOCATION_FAILURE: ['Revocation could not be checked', ''],
  CERT_E_CN_NO_MATCH: ['The certificate is for another name', ''],
  CERT_E_WRONG_USAGE: ['A certificate is not valid for this usage', ''],
  TRUST_E_EXPLICIT_DISTRUST: ['A certificate is in the Disallowed store', ''],
  CERT_E_INVALID_POLICY: ['The chain breaks a certificate policy', ''],
  CERT_E_INVALID_NAME: ['A name is outside what an issuer permits', ''],
  ERROR_UNSUPPORTED_TYPE: ['Data of this type is not supported', ''],
  RPC_X_NULL_REF_POINTER: ['A required pointer is NULL', 'Pass a value for each argument that is not optional'],
  STATUS_SUCCESS: ['The operation succeeded', ''],
  STATUS_UNSUCCESSFUL: ['The operation failed', 'Check the key and the input'],
  STATUS_ACCESS_VIOLATION: ['Windows caught a fault inside the call', 'Check for a null callback or pointer'],
  STATUS_NOT_IMPLEMENTED: ['The operation is not implemented', 'See docs/compatibility.md for what is supported'],
  STATUS_INVALID_HANDLE: [
    'The handle is not open, or not ready for this call',
    'Finalise a key pair before use, and do not reuse a finished hash',
  ],
  STATUS_INVALID_PARAMETER: [
    'An argument is invalid',
    'Check null pointers, lengths, flags and the padding information',
  ],
  STATUS_NO_MEMORY: ['Out of memory', 'Release handles that are no longer needed'],
  STATUS_ACCESS_DENIED: [
    'The object may not be changed',
    'Open the algorithm with BCryptOpenAlgorithmProvider instead of using a pseudo-handle',
  ],
  STATUS_BUFFER_TOO_SMALL: ['The buffer is too small', 'Call again with a buffer of the size now in pcbResult'],
  STATUS_DATA_ERROR: ['The decrypted data is not padded correctly', 'Check the key, the IV and the chaining mode'],
  STATUS_NOT_SUPPORTED: ['The algorithm does not offer this', 'Check the algorithm, property or blob type'],
  STATUS_INTERNAL_ERROR: ['An internal error occurred', 'Check the key and the input'],
  STATUS_INVALID_BUFFER_SIZE: [
    'The input is not a whole number of blocks',
    'Pass BCRYPT_BLOCK_PADDING, or whole blocks',
  ],
  STATUS_NOT_FOUND: ['No such algorithm or provider', 'List the algorithms with BCryptEnumAlgorithms'],
  STATUS_INVALID_SIGNATURE: [
    'The signature does not match',
    'Check the key, digest, padding and byte order: CNG signatures are big-endian',
  ],
  STATUS_AUTH_TAG_MISMATCH: [
    'The authentication tag does not match',
    'Check the key, nonce, authenticated data and tag',
  ],
};

/** Looks up an error code by its number (signed or not) or by its name. */
export function describeErrorCode(codeOrName: number | string): ErrorCodeInfo | undefined {
  const found = Object.entries(codes).find(([name, code]) =>
    typeof codeOrName === 'string' ? name === codeOrName : code === codeOrName >>> 0,
  );
  if (!found) return undefined;
  const [name, code] = found;
  const [meaning, remedy] = TEXTS[name as CodeName];
  return { code, name, meaning, remedy };
}
