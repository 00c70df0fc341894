import * as c from '../constants/certificates.js';
import {
  BLOB,
  call,
  dwAddDisposition,
  dwCertEncodingType,
  dwPropId,
  hCertStore,
  named,
  pvReserved,
  UNUSED,
} from './certificate-shapes.js';
import {
  anyContext,
  BOOL,
  bytesIn,
  bytesOut,
  callback,
  DWORD,
  FILE,
  flags,
  freed,
  handle,
  id,
  inOut,
  LENGTH,
  OPAQUE,
  oneOf,
  result,
  type Shape,
  type Signatures,
  struct,
  text,
  typed,
  variant,
  when,
} from './model.js';

const pvSystemStore = typed('const void *', text('wide'));
const OPEN_FLAGS = flags(
  'CERT_SYSTEM_STORE_CURRENT_USER',
  'CERT_SYSTEM_STORE_LOCAL_MACHINE',
  'CERT_FILE_STORE_COMMIT_ENABLE_FLAG',
  ...['DELETE', 'READONLY', 'OPEN_EXISTING', 'CREATE_NEW', 'ENUM_ARCHIVED'].map((name) => `CERT_STORE_${name}_FLAG`),
);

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
        c.CERT_STORE_PROV_PKCS12,
        c.sz_CERT_STORE_PROV_PKCS12,
      ],
      BLOB,
    ),
    provider([c.CERT_STORE_PROV_FILE], FILE),
    provider([c.CERT_STORE_PROV_MSG], handle('HCRYPTMSG')),
  ],
  UNUSED,
);

/** The calls on stores. */
export const STORES: Signatures = {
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
  CryptQueryObject: call('Tells what a file or a blob holds, and opens it as a store, a message or a context.', {
    dwObjectType: oneOf('CERT_QUERY_OBJECT_*'),
    pvObject: variant(
      [
        when('dwObjectType', [c.CERT_QUERY_OBJECT_FILE], text('wide')),
        when('dwObjectType', [c.CERT_QUERY_OBJECT_BLOB], BLOB),
      ],
      UNUSED,
    ),
    dwExpectedContentTypeFlags: flags('CERT_QUERY_CONTENT_FLAG_*'),
    dwExpectedFormatTypeFlags: flags('CERT_QUERY_FORMAT_FLAG_*'),
    dwFlags: DWORD,
    pdwMsgAndCertEncodingType: result(dwCertEncodingType),
    pdwContentType: result(oneOf(...named(/^CERT_QUERY_CONTENT_(?!FLAG)/))),
    pdwFormatType: result(oneOf(...named(/^CERT_QUERY_FORMAT_(?!FLAG)/))),
    phCertStore: result(hCertStore),
    phMsg: result(handle('HCRYPTMSG')),
    ppvContext: anyContext('pdwContentType', [c.CERT_QUERY_CONTENT_CRL, c.CERT_QUERY_CONTENT_SERIALIZED_CRL]),
  }),
  CertControlStore: call('Commits a file store, reads a system store again, or has an event set when it changes.', {
    hCertStore,
    dwFlags: flags('CERT_STORE_CTRL_COMMIT_FORCE_FLAG', 'CERT_STORE_CTRL_COMMIT_CLEAR_FLAG'),
    dwCtrlType: oneOf(...['RESYNC', 'NOTIFY_CHANGE', 'COMMIT', 'AUTO_RESYNC'].map((name) => `CERT_STORE_CTRL_${name}`)),
    pvCtrlPara: typed(
      'const void *',
      variant(
        [when('dwCtrlType', [c.CERT_STORE_CTRL_NOTIFY_CHANGE, c.CERT_STORE_CTRL_CANCEL_NOTIFY], inOut(FILE))],
        UNUSED,
      ),
    ),
  }),
  CertGetStoreProperty: call('Reads a property of a store.', {
    hCertStore,
    dwPropId,
    pvData: variant([], bytesOut('pcbData', 'pcbData')),
    pcbData: LENGTH,
  }),
  CertSetStoreProperty: call('Sets a property of a store, or with NULL removes it.', {
    hCertStore,
    dwPropId,
    dwFlags: DWORD,
    pvData: typed('const void *', BLOB),
  }),
};

/** The calls on system stores. */
export const SYSTEM_STORES: Signatures = {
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
  CertAddEncodedCertificateToSystemStore: {
    ...call("Adds a certificate to one of the user's system stores, unless it is there.", {
      szCertStoreName: text('form'),
      pbCertEncoded: bytesIn('cbCertEncoded'),
      cbCertEncoded: DWORD,
    }),
    forms: true,
  },
  CryptFindLocalizedName: call(
    'Gives the English title of a predefined system store, or NULL.',
    { pwszCryptName: text('wide') },
    text('wide'),
  ),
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
  CertRegisterPhysicalStore: call('Makes another store a member of a system store.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pwszStoreName: text('wide'),
    pStoreInfo: struct('CERT_PHYSICAL_STORE_INFO'),
    pvReserved,
  }),
  CertUnregisterPhysicalStore: call('Takes a registered store out of a system store.', {
    pvSystemStore,
    dwFlags: OPEN_FLAGS,
    pwszStoreName: text('wide'),
  }),
};
