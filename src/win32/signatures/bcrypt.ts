import * as c from '../constants/cng.js';
import {
  array,
  bytesIn,
  bytesInOut,
  bytesOut,
  DWORD,
  flags,
  handle,
  inline,
  type Members,
  oneOf,
  result,
  type Shape,
  type Signature,
  type Signatures,
  type Structs,
  struct,
  text,
  variant,
  when,
  whenFlag,
} from './model.js';

const hAlgorithm = handle('BCRYPT_ALG_HANDLE');
const hHash = handle('BCRYPT_HASH_HANDLE');
const hKey = handle('BCRYPT_KEY_HANDLE');
const hSecret = handle('BCRYPT_SECRET_HANDLE');
const hObject = handle('BCRYPT_HANDLE');
const dwFlags = flags();
const WIDE = text('wide');
const QWORD: Shape = { kind: 'qword' };
const NOTHING = bytesIn({ fixed: 0 });
const pcbResult = result(DWORD);
const input = { pbInput: bytesIn('cbInput'), cbInput: DWORD };
const secret = { pbSecret: bytesIn('cbSecret'), cbSecret: DWORD };
const output = { pbOutput: bytesOut('cbOutput', 'pcbResult'), cbOutput: DWORD, pcbResult };
const fullOutput = { pbOutput: bytesOut('cbOutput'), cbOutput: DWORD };
const derivedKey = { pbDerivedKey: bytesOut('cbDerivedKey', 'pcbResult'), cbDerivedKey: DWORD, pcbResult };
const fullDerivedKey = { pbDerivedKey: bytesOut('cbDerivedKey'), cbDerivedKey: DWORD };
const hashObject = { pbHashObject: bytesIn('cbHashObject'), cbHashObject: DWORD };
const keyObject = { pbKeyObject: bytesIn('cbKeyObject'), cbKeyObject: DWORD };
const pParameterList = struct('BCryptBufferDesc');

const signaturePadding = variant(
  [
    whenFlag('dwFlags', c.BCRYPT_PAD_PSS, struct('BCRYPT_PSS_PADDING_INFO')),
    whenFlag('dwFlags', c.BCRYPT_PAD_PKCS1, struct('BCRYPT_PKCS1_PADDING_INFO')),
  ],
  NOTHING,
);
const SIGNATURE_FLAGS = flags('BCRYPT_PAD_PKCS1', 'BCRYPT_PAD_PSS', 'BCRYPT_PAD_PKCS1_OPTIONAL_HASH_OID');
const cipherParams: Members = {
  hKey,
  ...input,
  pPaddingInfo: variant(
    [
      whenFlag('dwFlags', c.BCRYPT_PAD_OAEP, struct('BCRYPT_OAEP_PADDING_INFO')),
      whenFlag('dwFlags', c.BCRYPT_PAD_PKCS1, NOTHING),
    ],
    struct('BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO', 'inout'),
  ),
  pbIV: bytesInOut('cbIV'),
  cbIV: DWORD,
  ...output,
  dwFlags: flags('BCRYPT_BLOCK_PADDING', 'BCRYPT_PAD_PKCS1', 'BCRYPT_PAD_OAEP'),
};

const call = (summary: string, params: Members): Signature => ({
  summary,
  dlls: ['bcrypt'],
  returns: 'NTSTATUS',
  params,
});

/** The structs of bcrypt.dll that hold pointers. */
export const BCRYPT_STRUCTS: Structs = {
  BCRYPT_ALGORITHM_IDENTIFIER: { pszName: WIDE, dwClass: DWORD, dwFlags: DWORD },
  BCRYPT_OID: { cbOID: DWORD, pbOID: bytesIn('cbOID') },
  BCRYPT_OID_LIST: { dwOIDCount: DWORD, pOIDs: array(inline('BCRYPT_OID'), 'dwOIDCount') },
  BCRYPT_PKCS1_PADDING_INFO: { pszAlgId: WIDE },
  BCRYPT_PSS_PADDING_INFO: { pszAlgId: WIDE, cbSalt: DWORD },
  BCRYPT_OAEP_PADDING_INFO: { pszAlgId: WIDE, pbLabel: bytesIn('cbLabel'), cbLabel: DWORD },
  BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO: {
    cbSize: DWORD,
    dwInfoVersion: DWORD,
    pbNonce: bytesIn('cbNonce'),
    cbNonce: DWORD,
    pbAuthData: bytesIn('cbAuthData'),
    cbAuthData: DWORD,
    pbTag: bytesInOut('cbTag'),
    cbTag: DWORD,
    pbMacContext: bytesInOut('cbMacContext'),
    cbMacContext: DWORD,
    cbAAD: DWORD,
    cbData: QWORD,
    dwFlags: flags('BCRYPT_AUTH_MODE_*'),
  },
  BCryptBuffer: { cbBuffer: DWORD, BufferType: oneOf('KDF_*'), pvBuffer: bytesIn('cbBuffer') },
  BCryptBufferDesc: {
    ulVersion: DWORD,
    cBuffers: DWORD,
    pBuffers: array(inline('BCryptBuffer'), 'cBuffers'),
  },
};

/** CNG's primitives: bcrypt.dll. */
export const BCRYPT: Signatures = {
  BCryptOpenAlgorithmProvider: call('Opens an algorithm by name.', {
    phAlgorithm: result(hAlgorithm),
    pszAlgId: WIDE,
    pszImplementation: WIDE,
    dwFlags: flags('BCRYPT_ALG_HANDLE_HMAC_FLAG', 'BCRYPT_HASH_REUSABLE_FLAG', 'BCRYPT_PROV_DISPATCH'),
  }),
  BCryptCloseAlgorithmProvider: call('Closes an algorithm.', { hAlgorithm, dwFlags }),
  BCryptEnumAlgorithms: call('Lists the algorithms of the given classes.', {
    dwAlgOperations: flags(
      'BCRYPT_CIPHER_OPERATION',
      'BCRYPT_HASH_OPERATION',
      'BCRYPT_ASYMMETRIC_ENCRYPTION_OPERATION',
      'BCRYPT_SECRET_AGREEMENT_OPERATION',
      'BCRYPT_SIGNATURE_OPERATION',
      'BCRYPT_RNG_OPERATION',
      'BCRYPT_KEY_DERIVATION_OPERATION',
    ),
    pAlgCount: result(DWORD),
    ppAlgList: result(array(inline('BCRYPT_ALGORITHM_IDENTIFIER'), 'pAlgCount')),
    dwFlags,
  }),
  BCryptFreeBuffer: {
    ...call('Frees a list that a `BCrypt*` call allocated.', { pvBuffer: { kind: 'memory' } }),
    returns: 'void',
  },
  BCryptGetFipsAlgorithmMode: call('Tells, in one byte, whether FIPS mode is on. It never is.', {
    pfEnabled: { kind: 'bytes', direction: 'out', size: { fixed: 1 } },
  }),
  BCryptGetProperty: call('Reads a property of an algorithm, hash or key.', {
    hObject,
    pszProperty: WIDE,
    ...output,
    pbOutput: variant(
      [when('pszProperty', [c.BCRYPT_HASH_OID_LIST], struct('BCRYPT_OID_LIST', 'out'))],
      output.pbOutput,
    ),
    dwFlags,
  }),
  BCryptSetProperty: call('Sets a property of an algorithm, hash or key.', {
    hObject,
    pszProperty: WIDE,
    pbInput: variant([when('pszProperty', [c.BCRYPT_CHAINING_MODE], bytesIn({ terminated: 'wide' }))], input.pbInput),
    cbInput: DWORD,
    dwFlags,
  }),
  BCryptGenRandom: call('Fills a buffer with random bytes.', {
    hAlgorithm,
    pbBuffer: bytesOut('cbBuffer'),
    cbBuffer: DWORD,
    dwFlags: flags('BCRYPT_RNG_USE_ENTROPY_IN_BUFFER', 'BCRYPT_USE_SYSTEM_PREFERRED_RNG'),
  }),

  BCryptCreateHash: call('Starts a hash or a MAC.', {
    hAlgorithm,
    phHash: result(hHash),
    ...hashObject,
    ...secret,
    dwFlags: flags('BCRYPT_HASH_REUSABLE_FLAG'),
  }),
  BCryptHashData: call('Adds bytes to a hash.', { hHash, ...input, dwFlags }),
  BCryptFinishHash: call('Finishes a hash into a buffer of exactly its size.', { hHash, ...fullOutput, dwFlags }),
  BCryptDuplicateHash: call('Copies a hash with its state.', {
    hHash,
    phNewHash: result(hHash),
    ...hashObject,
    dwFlags,
  }),
  BCryptDestroyHash: call('Destroys a hash.', { hHash }),
  BCryptHash: call('Computes a hash or a MAC in one call.', { hAlgorithm, ...secret, ...input, ...fullOutput }),

  BCryptKeyDerivation: call('Derives bytes from a key made on a key derivation algorithm.', {
    hKey,
    pParameterList,
    ...derivedKey,
    dwFlags: flags('BCRYPT_CAPI_AES_FLAG'),
  }),
  BCryptDeriveKeyCapi: call('Derives key bytes from a hash as `CryptDeriveKey` does.', {
    hHash,
    hTargetAlg: hAlgorithm,
    ...fullDerivedKey,
    dwFlags,
  }),
  BCryptDeriveKeyPBKDF2: call('Derives bytes from a password with PBKDF2.', {
    hPrf: hAlgorithm,
    pbPassword: bytesIn('cbPassword'),
    cbPassword: DWORD,
    pbSalt: bytesIn('cbSalt'),
    cbSalt: DWORD,
    cIterations: QWORD,
    ...fullDerivedKey,
    dwFlags,
  }),

  BCryptGenerateSymmetricKey: call('Makes a symmetric key, or the secret of a key derivation, from bytes.', {
    hAlgorithm,
    phKey: result(hKey),
    ...keyObject,
    ...secret,
    dwFlags: flags('BCRYPT_EXTENDED_KEYSIZE', 'BCRYPT_ENABLE_INCOMPATIBLE_FIPS_CHECKS'),
  }),
  BCryptImportKey: call('Makes a symmetric key from a blob.', {
    hAlgorithm,
    hImportKey: hKey,
    pszBlobType: WIDE,
    phKey: result(hKey),
    ...keyObject,
    ...input,
    dwFlags: flags('BCRYPT_EXTENDED_KEYSIZE'),
  }),
  BCryptExportKey: call('Writes a key as a blob.', { hKey, hExportKey: hKey, pszBlobType: WIDE, ...output, dwFlags }),
  BCryptDuplicateKey: call('Copies a symmetric key with its state.', {
    hKey,
    phNewKey: result(hKey),
    ...keyObject,
    dwFlags,
  }),
  BCryptDestroyKey: call('Destroys a key.', { hKey }),
  BCryptEncrypt: call('Encrypts with a symmetric or an RSA key.', cipherParams),
  BCryptDecrypt: call('Decrypts with a symmetric or an RSA key.', cipherParams),

  BCryptGenerateKeyPair: call('Starts a key pair, which `BCryptFinalizeKeyPair` completes.', {
    hAlgorithm,
    phKey: result(hKey),
    dwLength: DWORD,
    dwFlags,
  }),
  BCryptFinalizeKeyPair: call('Generates the numbers of a key pair.', { hKey, dwFlags }),
  BCryptImportKeyPair: call('Makes a public key or a key pair from a blob.', {
    hAlgorithm,
    hImportKey: hKey,
    pszBlobType: WIDE,
    phKey: result(hKey),
    ...input,
    dwFlags: flags('BCRYPT_NO_KEY_VALIDATION'),
  }),
  BCryptSignHash: call('Signs a digest. The signature is big-endian.', {
    hKey,
    pPaddingInfo: signaturePadding,
    ...input,
    ...output,
    dwFlags: SIGNATURE_FLAGS,
  }),
  BCryptVerifySignature: call('Checks a signature against a digest.', {
    hKey,
    pPaddingInfo: signaturePadding,
    pbHash: bytesIn('cbHash'),
    cbHash: DWORD,
    pbSignature: bytesIn('cbSignature'),
    cbSignature: DWORD,
    dwFlags: SIGNATURE_FLAGS,
  }),
  BCryptSecretAgreement: call("Agrees on a secret from a private key and the peer's public key.", {
    hPrivKey: hKey,
    hPubKey: hKey,
    phAgreedSecret: result(hSecret),
    dwFlags,
  }),
  BCryptDeriveKey: call('Derives bytes from an agreed secret.', {
    hSharedSecret: hSecret,
    pwszKDF: WIDE,
    pParameterList,
    ...derivedKey,
    dwFlags: flags('KDF_USE_SECRET_AS_HMAC_KEY_FLAG'),
  }),
  BCryptDestroySecret: call('Destroys an agreed secret.', { hSecret }),
};
