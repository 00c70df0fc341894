import * as c from '../constants/encoding.js';
import { structsOf } from './asn1.js';
import { BLOB, call, dwCertEncodingType } from './certificate-shapes.js';
import {
  ALG_ID,
  aliased,
  array,
  BOOL,
  bytesIn,
  bytesOut,
  callback,
  context,
  DWORD,
  flags,
  handle,
  id,
  inline,
  LENGTH,
  LONG,
  type Members,
  OPAQUE,
  oneOf,
  onlyIf,
  PREDICATE,
  packed,
  present,
  reserved,
  restOf,
  result,
  type Shape,
  type Signatures,
  type Structs,
  struct,
  text,
  textOut,
  type VariantCase,
  variant,
  when,
  whenFlag,
} from './model.js';
import { STRUCT_TYPES, type StructTypeIds } from './struct-types.js';
import { X509 } from './x509.js';

const ofType = (ids: StructTypeIds, shape: Shape): VariantCase => when('lpszStructType', ids, shape);
const always = (shape: Shape, otherwise: Shape): Shape => variant([{ when: [], shape }], otherwise);

const TEXT_FORMAT = oneOf('CRYPT_STRING_*');
const NAME_FORMAT = flags('CERT_X500_NAME_STR', 'CERT_OID_NAME_STR', 'CERT_SIMPLE_NAME_STR', 'CERT_NAME_STR_*');
const CERT_INFO = struct('CERT_INFO');
const UNUSED_PROVIDER = handle('HCRYPTPROV_LEGACY');
const ENCODED: Members = { pbEncoded: bytesIn('cbEncoded'), cbEncoded: DWORD };
const COMPUTED_HASH: Members = {
  pbComputedHash: bytesOut('pcbComputedHash', 'pcbComputedHash'),
  pcbComputedHash: LENGTH,
};
/** A JavaScript caller may also pass the bytes in which an earlier call laid the struct out. */
const KEY_INFO = always(struct('CERT_PUBLIC_KEY_INFO'), bytesIn({ fixed: 48 }));
const KEY_INFO_OUT: Members = { pInfo: packed('CERT_PUBLIC_KEY_INFO', 'pcbInfo'), pcbInfo: LENGTH };
const KEY_CHOICE = flags('CRYPT_OID_INFO_PUBKEY_*');
const ALLOCATOR: Members = {
  cbSize: DWORD,
  pfnAlloc: callback('PFN_CRYPT_ALLOC', OPAQUE, { cbSize: { kind: 'qword', cType: 'size_t' } }),
  pfnFree: callback('PFN_CRYPT_FREE', 'void', { pv: OPAQUE }),
};

/** An `lpszStructType`. */
export const STRUCT_TYPE = id('X509_*', 'PKCS_*', 'RSA_CSP_PUBLICKEYBLOB', 'CNG_RSA_*', 'X942_DH_PARAMETERS');
/** The `pvStructInfo` that is to be encoded. */
export const STRUCT_INFO = variant(
  [
    ...STRUCT_TYPES.map(({ ids, struct: name }) => ofType(ids, struct(name))),
    ofType([c.X509_DSS_SIGNATURE], bytesIn({ fixed: c.CERT_DSS_SIGNATURE_LEN })),
    ofType(
      [c.RSA_CSP_PUBLICKEYBLOB, c.PKCS_RSA_PRIVATE_KEY, c.CNG_RSA_PUBLIC_KEY_BLOB, c.CNG_RSA_PRIVATE_KEY_BLOB],
      bytesIn({ rsaBlob: true }),
    ),
  ],
  bytesIn({ fixed: 0 }),
);

const DECODE: Members = {
  dwCertEncodingType,
  lpszStructType: STRUCT_TYPE,
  ...ENCODED,
  dwFlags: flags('CRYPT_DECODE_*'),
};
const ENCODE: Members = { dwCertEncodingType, lpszStructType: STRUCT_TYPE, pvStructInfo: STRUCT_INFO };
const DECODED_CASES = STRUCT_TYPES.map(({ ids, struct: name }) => ofType(ids, struct(name, 'out')));
const ALLOCATED = variant(
  STRUCT_TYPES.map(({ ids, struct: name }) => ofType(ids, result(struct(name)))),
  result(bytesOut('pcbStructInfo')),
);

const keyTypes = (...types: number[]): number[] =>
  types.flatMap((type) =>
    [0, c.CRYPT_OID_INFO_PUBKEY_SIGN_KEY_FLAG, c.CRYPT_OID_INFO_PUBKEY_ENCRYPT_KEY_FLAG].map((flag) => flag + type),
  );

/** The structs of encodings, names and object identifiers. */
export const ENCODING_STRUCTS: Structs = {
  CRYPT_BIT_BLOB: { cbData: DWORD, pbData: bytesIn('cbData'), cUnusedBits: DWORD },
  ...structsOf(X509),
  CRYPT_DECODE_PARA: ALLOCATOR,
  CRYPT_ENCODE_PARA: ALLOCATOR,
  CRYPT_OID_INFO: {
    cbSize: DWORD,
    pszOID: present(text('ansi')),
    pwszName: present(text('wide')),
    dwGroupId: DWORD,
    Algid: aliased(ALG_ID, 'dwValue', 'dwLength'),
    ExtraInfo: inline('CRYPT_DATA_BLOB'),
    ...onlyIf('CRYPT_OID_INFO_HAS_EXTRA_FIELDS', { pwszCNGAlgid: text('wide'), pwszCNGExtraAlgid: text('wide') }),
  },
  // Windows takes an array of two strings.
  WINCRYPT_CNG_SIGN_KEY: { pwszHashAlgid: text('wide'), pwszPubKeyAlgid: text('wide') },
};

const TEXT: Signatures = {
  CryptStringToBinary: {
    ...call('Decodes base64, PEM or hex text.', {
      pszString: { kind: 'string', charset: 'form', count: 'cchString', secret: true },
      cchString: DWORD,
      dwFlags: TEXT_FORMAT,
      pbBinary: bytesOut('pcbBinary', 'pcbBinary'),
      pcbBinary: LENGTH,
      pdwSkip: result(DWORD),
      pdwFlags: result(TEXT_FORMAT),
    }),
    forms: true,
  },
  CryptBinaryToString: {
    ...call('Encodes bytes as base64, PEM or hex text. The length counts characters.', {
      pbBinary: bytesIn('cbBinary'),
      cbBinary: DWORD,
      dwFlags: TEXT_FORMAT,
      pszString: {
        kind: 'bytes',
        direction: 'out',
        size: { from: 'pcchString', unit: 'char' },
        written: 'pcchString',
        text: 'form',
      },
      pcchString: LENGTH,
    }),
    forms: true,
  },
};

const OBJECTS: Signatures = {
  CryptDecodeObject: call('Decodes ASN.1 into a struct or a key blob.', {
    ...DECODE,
    pvStructInfo: variant(DECODED_CASES, bytesOut('pcbStructInfo', 'pcbStructInfo')),
    pcbStructInfo: LENGTH,
  }),
  CryptDecodeObjectEx: {
    ...call('Decodes ASN.1 into a struct or a key blob, which it can allocate.', {
      ...DECODE,
      pDecodePara: always(struct('CRYPT_DECODE_PARA'), reserved('PVOID')),
      pvStructInfo: variant(
        [whenFlag('dwFlags', c.CRYPT_DECODE_ALLOC_FLAG, ALLOCATED), ...DECODED_CASES],
        bytesOut('pcbStructInfo', 'pcbStructInfo'),
      ),
      pcbStructInfo: LENGTH,
    }),
    allocator: 'pDecodePara',
  },
  CryptEncodeObject: call('Encodes a struct or a key blob as DER.', {
    ...ENCODE,
    pbEncoded: bytesOut('pcbEncoded', 'pcbEncoded'),
    pcbEncoded: LENGTH,
  }),
  CryptEncodeObjectEx: {
    ...call('Encodes a struct or a key blob as DER, which it can allocate.', {
      ...ENCODE,
      dwFlags: flags('CRYPT_ENCODE_*', 'CRYPT_UNICODE_NAME_ENCODE_*'),
      pEncodePara: always(struct('CRYPT_ENCODE_PARA'), reserved('PVOID')),
      pvEncoded: variant(
        [whenFlag('dwFlags', c.CRYPT_ENCODE_ALLOC_FLAG, result(bytesOut('pcbEncoded')))],
        bytesOut('pcbEncoded', 'pcbEncoded'),
      ),
      pcbEncoded: LENGTH,
    }),
    allocator: 'pEncodePara',
  },
};

const KEYS: Signatures = {
  CryptImportPublicKeyInfo: call('Makes a key from a decoded SubjectPublicKeyInfo.', {
    hCryptProv: handle('HCRYPTPROV'),
    dwCertEncodingType,
    pInfo: KEY_INFO,
    phKey: result(handle('HCRYPTKEY')),
  }),
  CryptImportPublicKeyInfoEx: call('Makes a key of a stated algorithm from a decoded SubjectPublicKeyInfo.', {
    hCryptProv: handle('HCRYPTPROV'),
    dwCertEncodingType,
    pInfo: KEY_INFO,
    aiKeyAlg: ALG_ID,
    dwFlags: DWORD,
    pvAuxInfo: reserved('PVOID'),
    phKey: result(handle('HCRYPTKEY')),
  }),
  CryptImportPublicKeyInfoEx2: call('Makes a CNG key from a decoded SubjectPublicKeyInfo.', {
    dwCertEncodingType,
    pInfo: KEY_INFO,
    dwFlags: KEY_CHOICE,
    pvAuxInfo: reserved('PVOID'),
    phKey: result(handle('BCRYPT_KEY_HANDLE')),
  }),
  CryptExportPublicKeyInfo: call(
    "Gives the public half of a container's pair, or of an NCrypt key, as a SubjectPublicKeyInfo.",
    {
      hCryptProv: handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE'),
      dwKeySpec: oneOf('AT_*'),
      dwCertEncodingType,
      ...KEY_INFO_OUT,
    },
  ),
  CryptExportPublicKeyInfoEx: call('Gives the same under a stated object identifier.', {
    hCryptProv: handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE'),
    dwKeySpec: oneOf('AT_*'),
    dwCertEncodingType,
    pszPublicKeyObjId: text('ansi'),
    dwFlags: KEY_CHOICE,
    pvAuxInfo: reserved('PVOID'),
    ...KEY_INFO_OUT,
  }),
  CryptExportPublicKeyInfoFromBCryptKeyHandle: call('Gives the public half of a CNG key as a SubjectPublicKeyInfo.', {
    hBCryptKey: handle('BCRYPT_KEY_HANDLE'),
    dwCertEncodingType,
    pszPublicKeyObjId: text('ansi'),
    dwFlags: KEY_CHOICE,
    pvAuxInfo: reserved('PVOID'),
    ...KEY_INFO_OUT,
  }),
  CertGetPublicKeyLength: call(
    'Gives the size of a public key in bits.',
    { dwCertEncodingType, pPublicKey: KEY_INFO },
    DWORD,
  ),
};

const NAMES: Signatures = {
  CertNameToStr: {
    ...call(
      'Gives an encoded name as text, and the count of its characters with the NUL.',
      { dwCertEncodingType, pName: BLOB, dwStrType: NAME_FORMAT, psz: textOut('csz'), csz: DWORD },
      DWORD,
    ),
    forms: 'also-ce',
  },
  CertRDNValueToStr: {
    ...call(
      'Gives one value of a name as text, and the count of its characters with the NUL.',
      { dwValueType: oneOf('CERT_RDN_*'), pValue: BLOB, psz: textOut('csz'), csz: DWORD },
      DWORD,
    ),
    forms: 'also-ce',
  },
  CertStrToName: {
    ...call('Encodes a name that is given as text.', {
      dwCertEncodingType,
      pszX500: text('form'),
      dwStrType: NAME_FORMAT,
      pvReserved: reserved('PVOID'),
      pbEncoded: bytesOut('pcbEncoded', 'pcbEncoded'),
      pcbEncoded: LENGTH,
      ppszError: result(restOf('pszX500')),
    }),
    forms: 'also-ce',
  },
};

const OIDS: Signatures = {
  CryptFindOIDInfo: call(
    'Finds what is known of an object identifier, a name or an algorithm.',
    {
      dwKeyType: oneOf('CRYPT_OID_INFO_*'),
      pvKey: variant(
        [
          when('dwKeyType', keyTypes(c.CRYPT_OID_INFO_OID_KEY), text('ansi')),
          when('dwKeyType', keyTypes(c.CRYPT_OID_INFO_NAME_KEY, c.CRYPT_OID_INFO_CNG_ALGID_KEY), text('wide')),
          when('dwKeyType', keyTypes(c.CRYPT_OID_INFO_ALGID_KEY), bytesIn({ fixed: 4 })),
          when('dwKeyType', keyTypes(c.CRYPT_OID_INFO_SIGN_KEY), bytesIn({ fixed: 8 })),
          when('dwKeyType', keyTypes(c.CRYPT_OID_INFO_CNG_SIGN_KEY), struct('WINCRYPT_CNG_SIGN_KEY')),
        ],
        reserved('PVOID'),
      ),
      dwGroupId: DWORD,
    },
    context('CRYPT_OID_INFO'),
  ),
  CryptEnumOIDInfo: call(
    'Calls back with each known object identifier, until told to stop.',
    {
      dwGroupId: DWORD,
      dwFlags: DWORD,
      pvArg: OPAQUE,
      pfnEnumOIDInfo: callback('PFN_CRYPT_ENUM_OID_INFO', BOOL, { pInfo: context('CRYPT_OID_INFO'), pvArg: OPAQUE }),
    },
    PREDICATE,
  ),
  CertOIDToAlgId: call("Gives an algorithm's `ALG_ID`, or 0.", { pszObjId: text('ansi') }, DWORD),
  CertAlgIdToOID: call("Gives an algorithm's object identifier, or NULL.", { dwAlgId: ALG_ID }, text('ansi')),
};

const PARTS: Signatures = {
  CertCompareCertificate: call(
    'Tells whether two certificates have one issuer and serial number.',
    { dwCertEncodingType, pCertId1: CERT_INFO, pCertId2: CERT_INFO },
    PREDICATE,
  ),
  CertCompareCertificateName: call(
    'Tells whether two encoded names are the same bytes.',
    { dwCertEncodingType, pCertName1: BLOB, pCertName2: BLOB },
    PREDICATE,
  ),
  CertCompareIntegerBlob: call('Tells whether two integers are equal.', { pInt1: BLOB, pInt2: BLOB }, PREDICATE),
  CertComparePublicKeyInfo: call(
    'Tells whether two public keys are one.',
    { dwCertEncodingType, pPublicKey1: KEY_INFO, pPublicKey2: KEY_INFO },
    PREDICATE,
  ),
  CertIsRDNAttrsInCertificateName: call('Tells whether a name has all of these attributes.', {
    dwCertEncodingType,
    dwFlags: flags('CERT_UNICODE_IS_RDN_ATTRS_FLAG', 'CERT_CASE_INSENSITIVE_IS_RDN_ATTRS_FLAG'),
    pCertName: BLOB,
    pRDN: struct('CERT_RDN'),
  }),
  CertFindExtension: call(
    'Finds the first extension with an identifier.',
    { pszObjId: text('ansi'), cExtensions: DWORD, rgExtensions: array(inline('CERT_EXTENSION'), 'cExtensions') },
    struct('CERT_EXTENSION'),
  ),
  CertFindAttribute: call(
    'Finds the first attribute with an identifier.',
    { pszObjId: text('ansi'), cAttr: DWORD, rgAttr: array(inline('CRYPT_ATTRIBUTE'), 'cAttr') },
    struct('CRYPT_ATTRIBUTE'),
  ),
  CertFindRDNAttr: call(
    'Finds the first attribute of a name with an identifier.',
    { pszObjId: text('ansi'), pName: struct('CERT_NAME_INFO') },
    struct('CERT_RDN_ATTR'),
  ),
  CertGetIntendedKeyUsage: call(
    "Gives the bytes of a certificate's key usage, if it has one.",
    { dwCertEncodingType, pCertInfo: CERT_INFO, pbKeyUsage: bytesOut('cbKeyUsage'), cbKeyUsage: DWORD },
    PREDICATE,
  ),
  CertVerifyTimeValidity: {
    ...call(
      "Gives -1, 0 or 1 as a time is before, in or after a certificate's validity.",
      { pTimeToVerify: struct('FILETIME'), pCertInfo: CERT_INFO },
      LONG,
    ),
    onFailure: -1,
  },
  CertVerifyCRLTimeValidity: {
    ...call(
      "Gives -1, 0 or 1 as a time is before, in or after a CRL's validity.",
      { pTimeToVerify: struct('FILETIME'), pCrlInfo: struct('CRL_INFO') },
      LONG,
    ),
    onFailure: -1,
  },
  CertVerifyValidityNesting: call(
    "Tells whether a certificate's validity lies within its issuer's.",
    { pSubjectInfo: CERT_INFO, pIssuerInfo: CERT_INFO },
    PREDICATE,
  ),
  CertVerifyCRLRevocation: call(
    'Tells whether a serial number is on none of these CRLs.',
    { dwCertEncodingType, pCertId: CERT_INFO, cCrlInfo: DWORD, rgpCrlInfo: array(struct('CRL_INFO'), 'cCrlInfo') },
    PREDICATE,
  ),
};

const SIGNATURES: Signatures = {
  CryptHashCertificate: call('Hashes bytes, by default with SHA-1.', {
    hCryptProv: UNUSED_PROVIDER,
    Algid: ALG_ID,
    dwFlags: DWORD,
    ...ENCODED,
    ...COMPUTED_HASH,
  }),
  CryptHashCertificate2: call('Hashes bytes with a hash that CNG names.', {
    pwszCNGHashAlgid: text('wide'),
    dwFlags: DWORD,
    pvReserved: reserved('PVOID'),
    ...ENCODED,
    ...COMPUTED_HASH,
  }),
  CryptHashToBeSigned: call('Hashes the signed part of a certificate, a CRL or a request.', {
    hCryptProv: UNUSED_PROVIDER,
    dwCertEncodingType,
    ...ENCODED,
    ...COMPUTED_HASH,
  }),
  CryptHashPublicKeyInfo: call('Hashes the encoding of a public key, by default with MD5.', {
    hCryptProv: UNUSED_PROVIDER,
    Algid: ALG_ID,
    dwFlags: DWORD,
    dwCertEncodingType,
    pInfo: KEY_INFO,
    ...COMPUTED_HASH,
  }),
  CryptVerifyCertificateSignature: call('Checks the signature of an encoded certificate, CRL or request.', {
    hCryptProv: UNUSED_PROVIDER,
    dwCertEncodingType,
    ...ENCODED,
    pPublicKey: KEY_INFO,
  }),
};

/** The calls of crypt32.dll that need no store: text, ASN.1, names, object identifiers and signatures. */
export const ENCODING: Signatures = { ...TEXT, ...OBJECTS, ...KEYS, ...NAMES, ...OIDS, ...PARTS, ...SIGNATURES };
