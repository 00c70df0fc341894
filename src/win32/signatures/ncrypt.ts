import * as c from '../constants/ncrypt.js';
import {
  array,
  bytesIn,
  bytesInOut,
  bytesOut,
  DWORD,
  flags,
  freed,
  handle,
  inline,
  inOut,
  MEMORY,
  type Members,
  OPAQUE,
  oneOf,
  PREDICATE,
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

const hProvider = handle('NCRYPT_PROV_HANDLE');
const hKey = handle('NCRYPT_KEY_HANDLE');
const hSecret = handle('NCRYPT_SECRET_HANDLE');
const hObject = handle('NCRYPT_HANDLE');
const WIDE = text('wide');
const NOTHING = bytesIn({ fixed: 0 });
const KEY_SPEC = oneOf('AT_*');
const pcbResult = result(DWORD);
const pParameterList = struct('BCryptBufferDesc');
const input = { pbInput: bytesIn('cbInput'), cbInput: DWORD };
const output = { pbOutput: bytesOut('cbOutput', 'pcbResult'), cbOutput: DWORD, pcbResult };
const derivedKey = { pbDerivedKey: bytesOut('cbDerivedKey', 'pcbResult'), cbDerivedKey: DWORD, pcbResult };

const silentOr = (...names: string[]): Shape => flags('NCRYPT_SILENT_FLAG', ...names);
const PLACE_FLAGS = ['NCRYPT_MACHINE_KEY_FLAG', 'NCRYPT_OVERWRITE_KEY_FLAG'];
const FINALIZE_FLAGS = ['NCRYPT_NO_KEY_VALIDATION', 'NCRYPT_WRITE_KEY_TO_LEGACY_STORE_FLAG'];
const SIGNATURE_FLAGS = silentOr('NCRYPT_PAD_PKCS1_FLAG', 'NCRYPT_PAD_PSS_FLAG');

const signedDigest: Members = {
  hKey,
  pPaddingInfo: variant(
    [
      whenFlag('dwFlags', c.NCRYPT_PAD_PSS_FLAG, struct('BCRYPT_PSS_PADDING_INFO')),
      whenFlag('dwFlags', c.NCRYPT_PAD_PKCS1_FLAG, struct('BCRYPT_PKCS1_PADDING_INFO')),
    ],
    NOTHING,
  ),
  pbHashValue: bytesIn('cbHashValue'),
  cbHashValue: DWORD,
};

const cipherParams: Members = {
  hKey,
  ...input,
  pPaddingInfo: variant(
    [
      whenFlag('dwFlags', c.NCRYPT_PAD_OAEP_FLAG, struct('BCRYPT_OAEP_PADDING_INFO')),
      whenFlag('dwFlags', c.NCRYPT_PAD_CIPHER_FLAG, struct('NCRYPT_CIPHER_PADDING_INFO', 'inout')),
    ],
    NOTHING,
  ),
  ...output,
  dwFlags: silentOr('NCRYPT_NO_PADDING_FLAG', 'NCRYPT_PAD_*'),
};

const call = (summary: string, params: Members): Signature => ({
  summary,
  dlls: ['ncrypt'],
  returns: 'SECURITY_STATUS',
  params,
});

/** The structs of ncrypt.dll that hold pointers. */
export const NCRYPT_STRUCTS: Structs = {
  NCryptAlgorithmName: { pszName: WIDE, dwClass: DWORD, dwAlgOperations: DWORD, dwFlags: DWORD },
  NCryptKeyName: { pszName: WIDE, pszAlgid: WIDE, dwLegacyKeySpec: KEY_SPEC, dwFlags: DWORD },
  NCryptProviderName: { pszName: WIDE, pszComment: WIDE },
  NCRYPT_UI_POLICY: {
    dwVersion: DWORD,
    dwFlags: flags('NCRYPT_UI_PROTECT_KEY_FLAG', 'NCRYPT_UI_FORCE_HIGH_PROTECTION_FLAG'),
    pszCreationTitle: WIDE,
    pszFriendlyName: WIDE,
    pszDescription: WIDE,
  },
  NCRYPT_CIPHER_PADDING_INFO: {
    cbSize: DWORD,
    dwFlags: flags('NCRYPT_CIPHER_BLOCK_PADDING_FLAG', 'NCRYPT_CIPHER_OTHER_PADDING_FLAG'),
    pbIV: bytesInOut('cbIV'),
    cbIV: DWORD,
    pbOtherInfo: variant(
      [
        whenFlag(
          'dwFlags',
          c.NCRYPT_CIPHER_OTHER_PADDING_FLAG,
          struct('BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO', 'inout'),
        ),
      ],
      NOTHING,
    ),
    cbOtherInfo: DWORD,
  },
};

/** CNG's key storage: ncrypt.dll. */
export const NCRYPT: Signatures = {
  NCryptOpenStorageProvider: call('Opens the software key storage provider.', {
    phProvider: result(hProvider),
    pszProviderName: WIDE,
    dwFlags: flags(),
  }),
  NCryptEnumStorageProviders: call('Lists the key storage providers.', {
    pdwProviderCount: result(DWORD),
    ppProviderList: result(array(inline('NCryptProviderName'), 'pdwProviderCount')),
    dwFlags: silentOr(),
  }),
  NCryptEnumAlgorithms: call("Lists a provider's algorithms of the given classes.", {
    hProvider,
    dwAlgOperations: flags(...Object.keys(c).filter((name) => name.endsWith('_OPERATION'))),
    pdwAlgCount: result(DWORD),
    ppAlgList: result(array(inline('NCryptAlgorithmName'), 'pdwAlgCount')),
    dwFlags: silentOr(),
  }),
  NCryptIsAlgSupported: call('Succeeds if a provider has an algorithm.', {
    hProvider,
    pszAlgId: WIDE,
    dwFlags: silentOr(),
  }),
  NCryptEnumKeys: call('Gives the next stored key.', {
    hProvider,
    pszScope: WIDE,
    ppKeyName: result(struct('NCryptKeyName')),
    ppEnumState: inOut(OPAQUE),
    dwFlags: silentOr('NCRYPT_MACHINE_KEY_FLAG'),
  }),
  NCryptFreeBuffer: call('Frees what an `NCryptEnum*` call allocated.', { pvInput: MEMORY }),
  NCryptFreeObject: call('Frees a provider, a key or a secret. A stored key stays.', { hObject: freed(hObject) }),
  NCryptIsKeyHandle: { ...call('Tells whether a handle is an open NCrypt key.', { hKey }), returns: PREDICATE },

  NCryptCreatePersistedKey: call(
    'Starts a key, which `NCryptFinalizeKey` completes. Without a name it is not stored.',
    {
      hProvider,
      phKey: result(hKey),
      pszAlgId: WIDE,
      pszKeyName: WIDE,
      dwLegacyKeySpec: KEY_SPEC,
      dwFlags: silentOr(...PLACE_FLAGS),
    },
  ),
  NCryptFinalizeKey: call('Generates a key, and stores it if it has a name.', {
    hKey,
    dwFlags: silentOr(...FINALIZE_FLAGS),
  }),
  NCryptOpenKey: call('Opens a stored key, or else the CryptoAPI container of that name.', {
    hProvider,
    phKey: result(hKey),
    pszKeyName: WIDE,
    dwLegacyKeySpec: KEY_SPEC,
    dwFlags: silentOr('NCRYPT_MACHINE_KEY_FLAG'),
  }),
  NCryptTranslateHandle: call('Opens the key pair of a CryptoAPI context as an NCrypt key.', {
    phProvider: result(hProvider),
    phKey: result(hKey),
    hLegacyProv: handle('HCRYPTPROV'),
    hLegacyKey: handle('HCRYPTKEY'),
    dwLegacyKeySpec: KEY_SPEC,
    dwFlags: flags(),
  }),
  NCryptDeleteKey: call('Deletes a stored key, and frees its handle.', { hKey: freed(hKey), dwFlags: silentOr() }),
  NCryptGetProperty: call('Reads a property of a provider or a key.', {
    hObject,
    pszProperty: WIDE,
    ...output,
    pbOutput: variant(
      [when('pszProperty', [c.NCRYPT_UI_POLICY_PROPERTY], struct('NCRYPT_UI_POLICY', 'out'))],
      output.pbOutput,
    ),
    dwFlags: silentOr('NCRYPT_PERSIST_ONLY_FLAG'),
  }),
  NCryptSetProperty: call('Sets a property of a provider or a key.', {
    hObject,
    pszProperty: WIDE,
    pbInput: variant(
      [
        when('pszProperty', [c.NCRYPT_UI_POLICY_PROPERTY], struct('NCRYPT_UI_POLICY')),
        when('pszProperty', [c.NCRYPT_CHAINING_MODE_PROPERTY], bytesIn({ terminated: 'wide' })),
      ],
      input.pbInput,
    ),
    cbInput: DWORD,
    dwFlags: silentOr('NCRYPT_PERSIST_FLAG', 'NCRYPT_PERSIST_ONLY_FLAG'),
  }),
  NCryptImportKey: call('Makes a key from a blob, and stores it if the parameters name it.', {
    hProvider,
    hImportKey: hKey,
    pszBlobType: WIDE,
    pParameterList,
    phKey: result(hKey),
    pbData: bytesIn('cbData'),
    cbData: DWORD,
    dwFlags: silentOr(...PLACE_FLAGS, ...FINALIZE_FLAGS, 'NCRYPT_DO_NOT_FINALIZE_FLAG'),
  }),
  NCryptExportKey: call('Writes a key as a blob, if its export policy allows.', {
    hKey,
    hExportKey: hKey,
    pszBlobType: WIDE,
    pParameterList,
    ...output,
    dwFlags: silentOr(),
  }),

  NCryptSignHash: call('Signs a digest. The signature is big-endian.', {
    ...signedDigest,
    pbSignature: bytesOut('cbSignature', 'pcbResult'),
    cbSignature: DWORD,
    pcbResult,
    dwFlags: SIGNATURE_FLAGS,
  }),
  NCryptVerifySignature: call('Checks a signature against a digest.', {
    ...signedDigest,
    pbSignature: bytesIn('cbSignature'),
    cbSignature: DWORD,
    dwFlags: SIGNATURE_FLAGS,
  }),
  NCryptEncrypt: call('Encrypts with an RSA or a symmetric key.', cipherParams),
  NCryptDecrypt: call('Decrypts with an RSA or a symmetric key.', cipherParams),
  NCryptSecretAgreement: call("Agrees on a secret from a private key and the peer's public key.", {
    hPrivKey: hKey,
    hPubKey: hKey,
    phAgreedSecret: result(hSecret),
    dwFlags: silentOr(),
  }),
  NCryptDeriveKey: call('Derives bytes from an agreed secret.', {
    hSharedSecret: hSecret,
    pwszKDF: WIDE,
    pParameterList,
    ...derivedKey,
    dwFlags: flags('KDF_USE_SECRET_AS_HMAC_KEY_FLAG'),
  }),
  NCryptKeyDerivation: call('Derives bytes from a key of a key derivation algorithm.', {
    hKey,
    pParameterList,
    ...derivedKey,
    dwFlags: silentOr('BCRYPT_CAPI_AES_FLAG'),
  }),
};
