import * as c from '../constants/certificates.js';
import {
  BLOB,
  call,
  DWORD_IN,
  dwAddDisposition,
  dwCertEncodingType,
  dwPropId,
  hCertStore,
  laidOut,
  named,
  pCertContext,
  UNUSED,
  USAGE_FLAGS,
} from './certificate-shapes.js';
import {
  aliased,
  array,
  BOOL,
  bytesIn,
  bytesOut,
  callback,
  context,
  DWORD,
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
  result,
  type Shape,
  type Signatures,
  type Structs,
  struct,
  text,
  textOut,
  typed,
  variant,
  when,
} from './model.js';
import { SEARCHES } from './searches.js';
import { STORES, SYSTEM_STORES } from './stores.js';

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
  CRL_FIND_ISSUED_FOR_PARA: { pSubjectCert: pCertContext, pIssuerCert: pCertContext },
  CERT_SYSTEM_STORE_RELOCATE_PARA: {
    hKeyBase: aliased(typed('void *', OPAQUE), 'pvBase'),
    pwszSystemStore: typed('LPCWSTR', text('wide')),
  },
  CERT_CREATE_CONTEXT_PARA: {
    cbSize: DWORD,
    pfnFree: callback('PFN_CRYPT_FREE', 'void', { pv: OPAQUE }),
    pvFree: OPAQUE,
    pfnSort: callback('PFN_CERT_CREATE_CONTEXT_SORT_FUNC', BOOL, {
      cbTotalEncoded: DWORD,
      cbRemainEncoded: DWORD,
      cEntry: DWORD,
      pvSort: OPAQUE,
    }),
    pvSort: OPAQUE,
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

const NAMES_AND_USAGES: Signatures = {
  CertGetNameString: {
    ...call(
      "Writes one of a certificate's names, and gives its length in characters with the NUL.",
      {
        pCertContext,
        dwType: oneOf(...named(/^CERT_NAME_.*_TYPE$/)),
        dwFlags: flags('CERT_NAME_ISSUER_FLAG', 'CERT_NAME_SEARCH_ALL_NAMES_FLAG'),
        pvTypePara: variant(
          [when('dwType', [c.CERT_NAME_RDN_TYPE], DWORD_IN), when('dwType', [c.CERT_NAME_ATTR_TYPE], text('ansi'))],
          UNUSED,
        ),
        pszNameString: textOut('cchNameString'),
        cchNameString: DWORD,
      },
      DWORD,
    ),
    forms: 'also-ce',
    onFailure: 1,
  },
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
  CertCreateContext: call(
    'Decodes a certificate or a CRL into a context that is in no store.',
    {
      dwContextType: oneOf('CERT_STORE_CERTIFICATE_CONTEXT', 'CERT_STORE_CRL_CONTEXT'),
      dwEncodingType: dwCertEncodingType,
      pbEncoded: bytesIn('cbEncoded'),
      cbEncoded: DWORD,
      dwFlags: flags('CERT_CREATE_CONTEXT_*'),
      pCreatePara: struct('CERT_CREATE_CONTEXT_PARA'),
    },
    {
      kind: 'context',
      struct: 'CERT_CONTEXT',
      or: { struct: 'CRL_CONTEXT', when: { param: 'dwContextType', oneOf: [c.CERT_STORE_CRL_CONTEXT] } },
      cType: 'const void *',
    },
  ),
  ...STORES,
  ...SEARCHES,
  ...NAMES_AND_USAGES,
  ...SYSTEM_STORES,
  ...contextCalls('CRL', 'CRL', 'Crl'),
};
