import * as c from '../constants/certificates.js';
import {
  aliased,
  anyContext,
  array,
  BOOL,
  bytesIn,
  bytesOut,
  callback,
  context,
  DWORD,
  FILE,
  flags,
  freed,
  handle,
  id,
  inline,
  LENGTH,
  type Members,
  OPAQUE,
  oneOf,
  packed,
  present,
  reserved,
  result,
  type Shape,
  type Signature,
  type Signatures,
  type Structs,
  struct,
  text,
  typed,
  variant,
  when,
} from './model.js';

const hCertStore = handle('HCERTSTORE');
const pCertContext = context('CERT_CONTEXT');
const dwCertEncodingType = flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING');
const dwAddDisposition = oneOf('CERT_STORE_ADD_*');
const dwPropId = oneOf(...Object.keys(c).filter((name) => name.endsWith('_PROP_ID') && !name.includes('_SET_')));
const BLOB = struct('CRYPT_DATA_BLOB');
const DWORD_IN = bytesIn({ fixed: 4 });
const UNUSED = reserved('const void *');
const pvReserved = reserved('void *');
const pvSystemStore = typed('const void *', text('wide'));
const USAGE_FLAGS = flags(...Object.keys(c).filter((name) => name.endsWith('_ENHKEY_USAGE_FLAG')));
const OPEN_FLAGS = flags(
  'CERT_SYSTEM_STORE_CURRENT_USER',
  'CERT_SYSTEM_STORE_LOCAL_MACHINE',
  'CERT_FILE_STORE_COMMIT_ENABLE_FLAG',
  ...['DELETE', 'READONLY', 'OPEN_EXISTING', 'CREATE_NEW', 'ENUM_ARCHIVED'].map((name) => `CERT_STORE_${name}_FLAG`),
);

const call = (summary: string, params: Members, returns: Signature['returns'] = 'BOOL'): Signature => ({
  summary,
  dlls: ['crypt32'],
  returns,
  params,
});

const contextStruct = (name: 'Cert' | 'Crl', info: string): Members => ({
  dwCertEncodingType,
  [`pb${name}Encoded`]: present(bytesIn(`cb${name}Encoded`)),
  [`cb${name}Encoded`]: DWORD,
  [`p${name}Info`]: present(struct(info)),
  hCertStore,
});

/** The structs for certificates and stores. */
export const CERTIFICATES_STRUCTS: Structs = {
  CERT_CONTEXT: contextStruct('Cert', 'CERT_INFO'),
  CRL_CONTEXT: contextStruct('Crl', 'CRL_INFO'),
  CRYPT_KEY_PROV_PARAM: { dwParam: DWORD, pbData: bytesIn('cbData'), cbData: DWORD, dwFlags: DWORD },
  CRYPT_KEY_PROV_INFO: {
    pwszContainerName: text('wide'),
    pwszProvName: text('wide'),
    dwProvType: DWORD,
    dwFlags: DWORD,
    cProvParam: DWORD,
    rgProvParam: array(inline('CRYPT_KEY_PROV_PARAM'), 'cProvParam'),
    dwKeySpec: DWORD,
  },
  CERT_KEY_CONTEXT: {
    cbSize: DWORD,
    hCryptProv: aliased(handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE'), 'hNCryptKey'),
    dwKeySpec: DWORD,
  },
  CERT_SYSTEM_STORE_INFO: { cbSize: DWORD },
  CERT_PHYSICAL_STORE_INFO: {
    cbSize: DWORD,
    pszOpenStoreProvider: typed('LPSTR', id('CERT_STORE_PROV_*')),
    dwOpenEncodingType: DWORD,
    dwOpenFlags: DWORD,
    OpenParameters: inline('CRYPT_DATA_BLOB'),
    dwFlags: DWORD,
    dwPriority: DWORD,
  },
};

const PROPERTY_OUT = variant(
  [
    when('dwPropId', [c.CERT_KEY_PROV_INFO_PROP_ID], struct('CRYPT_KEY_PROV_INFO', 'out')),
    when('dwPropId', [c.CERT_KEY_CONTEXT_PROP_ID], struct('CERT_KEY_CONTEXT', 'out')),
  ],
  bytesOut('pcbData', 'pcbData'),
);

const PROPERTY_IN = variant(
  [
    when('dwPropId', [c.CERT_KEY_PROV_INFO_PROP_ID], struct('CRYPT_KEY_PROV_INFO')),
    when('dwPropId', [c.CERT_KEY_CONTEXT_PROP_ID], struct('CERT_KEY_CONTEXT')),
    when('dwPropId', [c.CERT_KEY_SPEC_PROP_ID], DWORD_IN),
    when('dwPropId', [c.CERT_DATE_STAMP_PROP_ID], struct('FILETIME')),
    when(
      'dwPropId',
      [
        c.CERT_KEY_PROV_HANDLE_PROP_ID,
        c.CERT_NCRYPT_KEY_HANDLE_PROP_ID,
        c.CERT_HCRYPTPROV_OR_NCRYPT_KEY_HANDLE_PROP_ID,
        c.CERT_HCRYPTPROV_TRANSFER_PROP_ID,
        c.CERT_NCRYPT_KEY_HANDLE_TRANSFER_PROP_ID,
      ],
      handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE'),
    ),
  ],
  BLOB,
);

/** The calls that certificates and CRLs both have. */
function contextCalls(Kind: 'Certificate' | 'CRL', noun: string, Short: 'Cert' | 'Crl'): Signatures {
  const pointer = context(`${Short.toUpperCase()}_CONTEXT`);
  const one = (shape: Shape = pointer): Members => ({ [`p${Short}Context`]: shape });
  const encoded = {
    dwCertEncodingType,
    [`pb${Short}Encoded`]: bytesIn(`cb${Short}Encoded`),
    [`cb${Short}Encoded`]: DWORD,
  };
  const added = { dwAddDisposition, ppStoreContext: result(pointer) };
  return {
    [`CertCreate${Kind}Context`]: call(`Decodes a ${noun} into a context that is in no store.`, encoded, pointer),
    [`CertDuplicate${Kind}Context`]: call(`Adds a reference to a ${noun}, and gives the same pointer.`, one(), pointer),
    [`CertFree${Kind}Context`]: call(`Drops a reference to a ${noun}.`, one(freed(pointer))),
    [`CertAddEncoded${Kind}ToStore`]: call(`Decodes a ${noun} into a store.`, { hCertStore, ...encoded, ...added }),
    [`CertAdd${Kind}ContextToStore`]: call(`Copies a ${noun} into a store, with its properties.`, {
      hCertStore,
      ...one(),
      ...added,
    }),
    [`CertAdd${Kind}LinkToStore`]: call(`Adds a link, which shares the ${noun} and its properties.`, {
      hCertStore,
      ...one(),
      ...added,
    }),
    [`CertDelete${Kind}FromStore`]: call(`Takes a ${noun} out of its store, and frees it.`, one(freed(pointer))),
    [`CertSerialize${Kind}StoreElement`]: call(`Writes a ${noun} with its properties.`, {
      ...one(),
      dwFlags: DWORD,
      pbElement: bytesOut('pcbElement', 'pcbElement'),
      pcbElement: LENGTH,
    }),
    [`CertGet${Kind}ContextProperty`]: call(`Reads a property of a ${noun}.`, {
      ...one(),
      dwPropId,
      pvData: PROPERTY_OUT,
      pcbData: LENGTH,
    }),
    [`CertSet${Kind}ContextProperty`]: call(`Sets a property of a ${noun}, or with NULL removes it.`, {
      ...one(),
      dwPropId,
      dwFlags: flags('CERT_STORE_NO_CRYPT_RELEASE_FLAG', 'CERT_SET_PROPERTY_*'),
      pvData: PROPERTY_IN,
    }),
    [`CertEnum${Kind}ContextProperties`]: call(
      `Gives the next property of a ${noun}, or 0.`,
      { ...one(), dwPropId },
      dwPropId,
    ),
  };
}

const provider = (ids: readonly (number | string)[], shape: Shape) => ({
  when: [{ param: 'lpszStoreProvider', oneOf: ids, anyCase: true as const }],
  shape,
});

const OPEN_PARA = variant(
  [
    provider(
      [c.CERT_STORE_PROV_SYSTEM_A, c.CERT_STORE_PROV_SYSTEM_REGISTRY_A, c.CERT_STORE_PROV_FILENAME_A],
      text('ansi'),
    ),
    provider(
      [
        ...[
          c.CERT_STORE_PROV_SYSTEM,
          c.CERT_STORE_PROV_SYSTEM_REGISTRY,
          c.CERT_STORE_PROV_PHYSICAL,
          c.CERT_STORE_PROV_FILENAME,
        ],
        ...[
          c.sz_CERT_STORE_PROV_SYSTEM,
          c.sz_CERT_STORE_PROV_SYSTEM_REGISTRY,
          c.sz_CERT_STORE_PROV_PHYSICAL,
          c.sz_CERT_STORE_PROV_FILENAME,
        ],
      ],
      text('wide'),
    ),
    provider(
      [
        c.CERT_STORE_PROV_SERIALIZED,
        c.sz_CERT_STORE_PROV_SERIALIZED,
        c.CERT_STORE_PROV_PKCS7,
        c.sz_CERT_STORE_PROV_PKCS7,
      ],
      BLOB,
    ),
    provider([c.CERT_STORE_PROV_FILE], FILE),
    provider([c.CERT_STORE_PROV_MSG], handle('HCRYPTMSG')),
  ],
  UNUSED,
);

const STORES: Signatures = {
  CertOpenStore: call(
    'Opens a store in memory, a collection, a system store, or one from a file, a blob or a message.',
    {
      lpszStoreProvider: id('CERT_STORE_PROV_*'),
      dwEncodingType: dwCertEncodingType,
      hCryptProv: handle('HCRYPTPROV_LEGACY'),
      dwFlags: OPEN_FLAGS,
      pvPara: OPEN_PARA,
    },
    hCertStore,
  ),
  CertOpenSystemStore: {
    ...call(
      "Opens one of the user's system stores.",
      { hProv: handle('HCRYPTPROV_LEGACY'), szSubsystemProtocol: text('form') },
      hCertStore,
    ),
    forms: true,
  },
  CertDuplicateStore: call('Adds a reference to a store, and gives the same handle.', { hCertStore }, hCertStore),
  CertCloseStore: call('Drops a reference to a store.', {
    hCertStore: freed(hCertStore),
    dwFlags: flags('CERT_CLOSE_STORE_*'),
  }),
  CertAddStoreToCollection: call('Makes a store a member of a collection.', {
    hCollectionStore: hCertStore,
    hSiblingStore: hCertStore,
    dwUpdateFlags: flags('CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG'),
    dwPriority: DWORD,
  }),
  CertRemoveStoreFromCollection: call(
    'Takes a store out of a collection.',
    { hCollectionStore: hCertStore, hSiblingStore: hCertStore },
    'void',
  ),
  CertAddSerializedElementToStore: call('Adds a serialized certificate or CRL to a store, with its properties.', {
    hCertStore,
    pbElement: bytesIn('cbElement'),
    cbElement: DWORD,
    dwAddDisposition,
    dwFlags: DWORD,
    dwContextTypeFlags: flags('CERT_STORE_CERTIFICATE_CONTEXT_FLAG', 'CERT_STORE_CRL_CONTEXT_FLAG'),
    pdwContextType: result(oneOf('CERT_STORE_CERTIFICATE_CONTEXT', 'CERT_STORE_CRL_CONTEXT')),
    ppvContext: anyContext('pdwContextType', [c.CERT_STORE_CRL_CONTEXT]),
  }),
  CertSaveStore: call('Writes a store, serialized or as PKCS #7, to a file or into a blob.', {
    hCertStore,
    dwEncodingType: dwCertEncodingType,
    dwSaveAs: oneOf('CERT_STORE_SAVE_AS_*'),
    dwSaveTo: oneOf('CERT_STORE_SAVE_TO_*'),
    pvSaveToPara: variant(
      [
        when('dwSaveTo', [c.CERT_STORE_SAVE_TO_MEMORY], struct('CRYPT_DATA_BLOB', 'inout')),
        when('dwSaveTo', [c.CERT_STORE_SAVE_TO_FILE], FILE),
        when('dwSaveTo', [c.CERT_STORE_SAVE_TO_FILENAME_A], text('ansi')),
        when('dwSaveTo', [c.CERT_STORE_SAVE_TO_FILENAME_W], text('wide')),
      ],
      UNUSED,
    ),
    dwFlags: DWORD,
  }),
  CertControlStore: call('Commits a file store, or reads a system store again.', {
    hCertStore,
    dwFlags: flags('CERT_STORE_CTRL_COMMIT_FORCE_FLAG', 'CERT_STORE_CTRL_COMMIT_CLEAR_FLAG'),
    dwCtrlType: oneOf(...['RESYNC', 'NOTIFY_CHANGE', 'COMMIT', 'AUTO_RESYNC'].map((name) => `CERT_STORE_CTRL_${name}`)),
    pvCtrlPara: UNUSED,
  }),
  CertGetStoreProperty: call('Reads a property of a store.', {
    hCertStore,
    dwPropId,
    pvData: typed('void *', bytesOut('pcbData', 'pcbData')),
    pcbData: LENGTH,
  }),
  CertSetStoreProperty: call('Sets a property of a store, or with NULL removes it.', {
    hCertStore,
    dwPropId,
    dwFlags: DWORD,
    pvData: typed('const void *', BLOB),
  }),
};

const SYSTEM_STORES: Signatures = {
  CertEnumSystemStoreLocation: call('Calls back with each location of system stores.', {
    dwFlags: DWORD,
    pvArg: OPAQUE,
    pfnEnum: callback('PFN_CERT_ENUM_SYSTEM_STORE_LOCATION', BOOL, {
      pwszStoreLocation: text('wide'),
      dwFlags: OPEN_FLAGS,
      pvReserved,
      pvArg: OPAQUE,
    }),
  }),
  CertEnumSystemStore: call('Calls back with each system store of a location.', {
    dwFlags: OPEN_FLAGS,
    pvSystemStoreLocationPara: typed('void *', text('wide')),
    pvArg: OPAQUE,
    pfnEnum: callback('PFN_CERT_ENUM_SYSTEM_STORE', BOOL, {
      pvSystemStore,
      dwFlags: OPEN_FLAGS,
      pStoreInfo: typed('PCERT_SYSTEM_STORE_INFO', struct('CERT_SYSTEM_STORE_INFO')),
      pvReserved,
      pvArg: OPAQUE,
    }),
  }),
  CertEnumPhysicalStore: call('Calls back with each physical store of a system store.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pvArg: OPAQUE,
    pfnEnum: callback('PFN_CERT_ENUM_PHYSICAL_STORE', BOOL, {
      pvSystemStore,
      dwFlags: OPEN_FLAGS,
      pwszStoreName: text('wide'),
      pStoreInfo: typed('PCERT_PHYSICAL_STORE_INFO', struct('CERT_PHYSICAL_STORE_INFO')),
      pvReserved,
      pvArg: OPAQUE,
    }),
  }),
  CertRegisterSystemStore: call('Creates a system store.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pStoreInfo: struct('CERT_SYSTEM_STORE_INFO'),
    pvReserved,
  }),
  CertUnregisterSystemStore: call('Deletes a system store with all that it holds.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
  }),
  CertRegisterPhysicalStore: call('Not supported: fails with `ERROR_NOT_SUPPORTED`.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pwszStoreName: text('wide'),
    pStoreInfo: struct('CERT_PHYSICAL_STORE_INFO'),
    pvReserved,
  }),
  CertUnregisterPhysicalStore: call('Not supported: fails with `ERROR_NOT_SUPPORTED`.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pwszStoreName: text('wide'),
  }),
};

const find = (types: readonly number[], shape: Shape) => when('dwFindType', types, shape);
/** A JavaScript caller may also pass the bytes in which an earlier call laid the struct out. */
const laidOut = (name: string): Shape => variant([{ when: [], shape: struct(name) }], bytesIn({ fixed: 0 }));

const FIND_PARA = variant(
  [
    find(
      [
        ...[c.CERT_FIND_SHA1_HASH, c.CERT_FIND_MD5_HASH, c.CERT_FIND_SIGNATURE_HASH, c.CERT_FIND_PUBKEY_MD5_HASH],
        ...[c.CERT_FIND_KEY_IDENTIFIER, c.CERT_FIND_SUBJECT_NAME, c.CERT_FIND_ISSUER_NAME],
      ],
      BLOB,
    ),
    find([c.CERT_FIND_SUBJECT_STR_W, c.CERT_FIND_ISSUER_STR_W, c.CERT_FIND_HASH_STR], text('wide')),
    find([c.CERT_FIND_SUBJECT_STR_A, c.CERT_FIND_ISSUER_STR_A], text('ansi')),
    find([c.CERT_FIND_SUBJECT_ATTR, c.CERT_FIND_ISSUER_ATTR], struct('CERT_RDN')),
    find([c.CERT_FIND_PROPERTY, c.CERT_FIND_KEY_SPEC], DWORD_IN),
    find([c.CERT_FIND_EXISTING, c.CERT_FIND_ISSUER_OF], pCertContext),
    find([c.CERT_FIND_SUBJECT_CERT], struct('CERT_INFO')),
    find([c.CERT_FIND_PUBLIC_KEY], struct('CERT_PUBLIC_KEY_INFO')),
    find([c.CERT_FIND_ENHKEY_USAGE], struct('CERT_ENHKEY_USAGE')),
  ],
  UNUSED,
);

const SEARCHES: Signatures = {
  CertEnumCertificatesInStore: call(
    'Gives the first or the next certificate of a store, and frees the previous one.',
    { hCertStore, pPrevCertContext: freed(pCertContext) },
    pCertContext,
  ),
  CertFindCertificateInStore: call(
    'Gives the first or the next certificate that a search finds, and frees the previous one.',
    {
      hCertStore,
      dwCertEncodingType,
      dwFindFlags: USAGE_FLAGS,
      dwFindType: oneOf(...Object.keys(c).filter((name) => /^CERT_FIND_(?!.*_FLAG$)/.test(name))),
      pvFindPara: FIND_PARA,
      pPrevCertContext: freed(pCertContext),
    },
    pCertContext,
  ),
  CertGetSubjectCertificateFromStore: call(
    'Finds a certificate by the issuer and the serial number in a `CERT_INFO`.',
    { hCertStore, dwCertEncodingType, pCertId: laidOut('CERT_INFO') },
    pCertContext,
  ),
};

const USAGES: Signatures = {
  CertGetEnhancedKeyUsage: call("Lists the usages that a certificate's extension and its property both allow.", {
    pCertContext,
    dwFlags: USAGE_FLAGS,
    pUsage: packed('CERT_ENHKEY_USAGE', 'pcbUsage'),
    pcbUsage: LENGTH,
  }),
  CertSetEnhancedKeyUsage: call("Sets a certificate's usage property, or with NULL removes it.", {
    pCertContext,
    pUsage: laidOut('CERT_ENHKEY_USAGE'),
  }),
  CertAddEnhancedKeyUsageIdentifier: call("Adds a usage to a certificate's property.", {
    pCertContext,
    pszUsageIdentifier: text('ansi'),
  }),
  CertRemoveEnhancedKeyUsageIdentifier: call("Takes a usage out of a certificate's property.", {
    pCertContext,
    pszUsageIdentifier: text('ansi'),
  }),
};

/** The calls for certificates and stores. */
export const CERTIFICATES: Signatures = {
  ...contextCalls('Certificate', 'certificate', 'Cert'),
  ...STORES,
  ...SEARCHES,
  ...USAGES,
  ...SYSTEM_STORES,
  ...contextCalls('CRL', 'CRL', 'Crl'),
};
