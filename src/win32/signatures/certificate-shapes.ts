// What the rows of certificates and of stores share.
import * as c from '../constants/certificates.js';
import {
  bytesIn,
  context,
  flags,
  handle,
  type Members,
  oneOf,
  reserved,
  type Shape,
  type Signature,
  struct,
  variant,
} from './model.js';

/** The constants for certificates and stores whose names fit a pattern. */
export const named = (pattern: RegExp): string[] => Object.keys(c).filter((name) => pattern.test(name));

/** A store. */
export const hCertStore = handle('HCERTSTORE');
/** A certificate. */
export const pCertContext = context('CERT_CONTEXT');
/** An encoding type. */
export const dwCertEncodingType = flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING');
/** What an add does when the store has a match. */
export const dwAddDisposition = oneOf('CERT_STORE_ADD_*');
/** A property. */
export const dwPropId = oneOf(...named(/^CERT_(?!SET_).*_PROP_ID$/));
/** A pointer to a blob. */
export const BLOB = struct('CRYPT_DATA_BLOB');
/** A pointer to a `DWORD` that is read. */
export const DWORD_IN = bytesIn({ fixed: 4 });
/** A pointer that is not followed. */
export const UNUSED = reserved('const void *');
/** A reserved pointer. */
export const pvReserved = reserved('void *');
/** The flags of a search by usage. */
export const USAGE_FLAGS = flags(...named(/_ENHKEY_USAGE_FLAG$/));

/** A row of crypt32.dll. */
export const call = (summary: string, params: Members, returns: Signature['returns'] = 'BOOL'): Signature => ({
  summary,
  dlls: ['crypt32'],
  returns,
  params,
});

/** A pointer to a struct. A JavaScript caller may also pass the bytes in which an earlier call laid the struct out. */
export const laidOut = (name: string): Shape => variant([{ when: [], shape: struct(name) }], bytesIn({ fixed: 0 }));
