// CryptQueryObject.
import type { CspState } from '../../csp/state.js';
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import { detectTextEncoding } from '../../formats/text/encoding.js';
import { SIGNED, toBeSigned } from '../../formats/x509/structures.js';
import { asBuffer } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import { PKCS_7_ASN_ENCODING, X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import { CRYPT_E_NO_MATCH, E_INVALIDARG, ERROR_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail, failingAs } from '../../win32/failure.js';
import type { Out } from '../../win32/types.js';
import { type Cargo, fromBase64, recognize } from './carriers.js';
import { readFile } from './files.js';
import { MemoryStore } from './memory-store.js';
import { messages, openPfx } from './neighbours.js';
import { blobAt, textAt } from './pointers.js';
import { checkDesktop } from './profiles.js';
import type { Store } from './store.js';

/** What an object is, with what goes into its store, or with the store itself. */
interface Found {
  readonly type: number;
  readonly cargo?: Cargo;
  readonly store?: Store;
}

const ASN_PREFIX = '{ASN}';
const REQUEST = toBeSigned('CERT_REQUEST_INFO');
const MESSAGE_FLAGS = c.CERT_QUERY_CONTENT_FLAG_PKCS7_SIGNED | c.CERT_QUERY_CONTENT_FLAG_PKCS7_UNSIGNED;
const CONTEXTS = [
  c.CERT_QUERY_CONTENT_CERT,
  c.CERT_QUERY_CONTENT_CRL,
  c.CERT_QUERY_CONTENT_SERIALIZED_CERT,
  c.CERT_QUERY_CONTENT_SERIALIZED_CRL,
];

const FORMS: readonly (readonly [format: number, decode: (bytes: Uint8Array) => Uint8Array | undefined])[] = [
  [c.CERT_QUERY_FORMAT_BINARY, (bytes) => bytes],
  [c.CERT_QUERY_FORMAT_BASE64_ENCODED, fromBase64],
  [
    c.CERT_QUERY_FORMAT_ASN_ASCII_HEX_ENCODED,
    (bytes) =>
      asBuffer(bytes).toString('latin1', 0, ASN_PREFIX.length) === ASN_PREFIX
        ? Buffer.from(asBuffer(bytes).toString('latin1', ASN_PREFIX.length).replace(/\s/g, ''), 'hex')
        : undefined,
  ],
];

const passes = (test: () => unknown): boolean => Boolean(unlessMalformed(test));

/** Whether bytes are a PFX. */
export function isPfx(bytes: Uint8Array): boolean {
  const reader: typeof import('../../formats/pkcs12/read.js') = require('../../formats/pkcs12/read.js');
  return passes(() => reader.isPfx(Der.parse(bytes, TAGS.sequence)));
}

function identify(state: CspState, bytes: Uint8Array, wanted: number): Found | undefined {
  const cargo = failingAs(CRYPT_E_NO_MATCH, () => recognize(bytes));
  if (cargo) return { type: cargo.type, cargo };
  if (isPfx(bytes)) {
    const store =
      wanted & c.CERT_QUERY_CONTENT_FLAG_PFX_AND_LOAD ? unlessMalformed(() => openPfx(state, bytes)) : undefined;
    return store ? { type: c.CERT_QUERY_CONTENT_PFX_AND_LOAD, store } : { type: c.CERT_QUERY_CONTENT_PFX };
  }
  if (passes(() => SIGNED.decode(bytes) && REQUEST.decode(bytes))) return { type: c.CERT_QUERY_CONTENT_PKCS10 };
  const { readMessage }: typeof import('../../formats/pkcs7/read.js') = require('../../formats/pkcs7/read.js');
  return passes(() => readMessage(bytes)) ? { type: c.CERT_QUERY_CONTENT_PKCS7_UNSIGNED } : undefined;
}

function query(
  state: CspState,
  data: Uint8Array,
  contents: number,
  formats: number,
): Found & { format: number; bytes: Uint8Array } {
  // Windows reads a message from UTF-16 text, but no certificate.
  const isWide = detectTextEncoding(data.subarray(0, 64), false).startsWith('utf-16');
  for (const [format, decode] of FORMS) {
    const bytes = formats & (1 << format) ? decode(data) : undefined;
    const wanted = bytes !== data && isWide ? contents & MESSAGE_FLAGS : contents;
    const found = bytes && identify(state, bytes, wanted);
    if (!found) continue;
    if (wanted & (1 << found.type)) return { ...found, format, bytes };
    fail(CRYPT_E_NO_MATCH, `the object is of content type ${found.type}, which the flags or its UTF-16 text rule out`);
  }
  if (contents & c.CERT_QUERY_CONTENT_FLAG_PKCS7_SIGNED_EMBED && asBuffer(data).toString('latin1', 0, 2) === 'MZ')
    fail(ERROR_NOT_SUPPORTED, 'the object is a program, and Authenticode signatures are not read');
  return fail(
    CRYPT_E_NO_MATCH,
    'the object is no certificate, CRL, store, message, request or PFX in a format that the flags allow',
  );
}

/** Tells what a file or a blob holds, and opens it. */
export function CryptQueryObject(
  state: CspState,
  dwObjectType: number,
  pvObject: unknown,
  dwExpectedContentTypeFlags: number,
  dwExpectedFormatTypeFlags: number,
  _dwFlags: number,
  pdwMsgAndCertEncodingType: Out | null,
  pdwContentType: Out | null,
  pdwFormatType: Out | null,
  phCertStore: Out | null,
  phMsg: Out | null,
  ppvContext: Out<object | null> | null,
): void {
  checkDesktop(state, 'CryptQueryObject');
  for (const cell of [pdwMsgAndCertEncodingType, pdwContentType, pdwFormatType, phCertStore, phMsg])
    if (cell) cell.value = 0;
  if (ppvContext) ppvContext.value = null;
  if (dwObjectType !== c.CERT_QUERY_OBJECT_FILE && dwObjectType !== c.CERT_QUERY_OBJECT_BLOB)
    fail(E_INVALIDARG, `dwObjectType is ${dwObjectType}, not CERT_QUERY_OBJECT_FILE or CERT_QUERY_OBJECT_BLOB`);
  const data =
    dwObjectType === c.CERT_QUERY_OBJECT_FILE ? readFile(textAt(pvObject, 'pvObject')) : blobAt(pvObject, 'pvObject');
  const found = query(state, data, dwExpectedContentTypeFlags, dwExpectedFormatTypeFlags);
  const { type, cargo } = found;
  const isMessage = (MESSAGE_FLAGS & (1 << type)) !== 0;
  if (phMsg && isMessage) phMsg.value = messages().openDecoded(state, found.bytes);
  if (pdwMsgAndCertEncodingType)
    pdwMsgAndCertEncodingType.value = X509_ASN_ENCODING | (isMessage ? PKCS_7_ASN_ENCODING : 0);
  if (pdwContentType) pdwContentType.value = type;
  if (pdwFormatType) pdwFormatType.value = found.format;
  const store = cargo ? new MemoryStore(state).load(cargo) : found.store;
  if (!store) return;
  if (ppvContext && cargo && CONTEXTS.includes(type))
    ppvContext.value = store.all(cargo.contents[0].kind)[0].hold().pointer;
  if (phCertStore) phCertStore.value = store.handle;
  else store.close();
}
