import * as c from '../constants/encoding.js';
import { structsOf } from './asn1.js';
import {
  bytesIn,
  bytesOut,
  DWORD,
  flags,
  handle,
  LENGTH,
  type Members,
  oneOf,
  reserved,
  result,
  type Shape,
  type Signature,
  type Signatures,
  type Structs,
  struct,
  type VariantCase,
  variant,
  when,
  whenFlag,
} from './model.js';
import { X509 } from './x509.js';

const hCryptProv = handle('HCRYPTPROV');
const dwCertEncodingType = flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING');
const lpszStructType: Shape = {
  kind: 'id',
  names: ['X509_PUBLIC_KEY_INFO', 'RSA_CSP_PUBLICKEYBLOB', 'PKCS_RSA_PRIVATE_KEY', 'PKCS_PRIVATE_KEY_INFO'],
};
const TEXT_FORMAT = oneOf('CRYPT_STRING_*');

/** The structure types that hold pointers; the other two are key blobs. */
const STRUCT_TYPES = [
  [c.X509_PUBLIC_KEY_INFO, 'CERT_PUBLIC_KEY_INFO'],
  [c.PKCS_PRIVATE_KEY_INFO, 'CRYPT_PRIVATE_KEY_INFO'],
] as const;

const allocatedStruct = ([type, name]: (typeof STRUCT_TYPES)[number]): VariantCase => ({
  when: [
    { param: 'lpszStructType', oneOf: [type] },
    { param: 'dwFlags', hasBits: c.CRYPT_DECODE_ALLOC_FLAG },
  ],
  shape: result(struct(name)),
});
const call = (summary: string, params: Members): Signature => ({ summary, dlls: ['crypt32'], returns: 'BOOL', params });

/** The structs of crypt32.dll that hold pointers. */
export const ENCODING_STRUCTS: Structs = {
  CRYPT_BIT_BLOB: { cbData: DWORD, pbData: bytesIn('cbData'), cUnusedBits: DWORD },
  ...structsOf(X509),
};

/** The calls of crypt32.dll that stand beside the provider API in real code. */
export const ENCODING: Signatures = {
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
  CryptDecodeObjectEx: call('Decodes a DER key into a struct or a key blob.', {
    dwCertEncodingType,
    lpszStructType,
    pbEncoded: bytesIn('cbEncoded'),
    cbEncoded: DWORD,
    dwFlags: flags('CRYPT_DECODE_*'),
    pDecodePara: reserved('PVOID'),
    pvStructInfo: variant(
      [
        ...STRUCT_TYPES.map(allocatedStruct),
        whenFlag('dwFlags', c.CRYPT_DECODE_ALLOC_FLAG, result(bytesOut('pcbStructInfo'))),
        ...STRUCT_TYPES.map(([type, name]) => when('lpszStructType', [type], struct(name, 'out'))),
      ],
      bytesOut('pcbStructInfo', 'pcbStructInfo'),
    ),
    pcbStructInfo: LENGTH,
  }),
  CryptEncodeObjectEx: call('Encodes a struct or a key blob as DER.', {
    dwCertEncodingType,
    lpszStructType,
    pvStructInfo: variant(
      STRUCT_TYPES.map(([type, name]) => when('lpszStructType', [type], struct(name))),
      bytesIn({ rsaBlob: true }),
    ),
    dwFlags: flags('CRYPT_ENCODE_ALLOC_FLAG'),
    pEncodePara: reserved('PVOID'),
    pvEncoded: variant(
      [whenFlag('dwFlags', c.CRYPT_ENCODE_ALLOC_FLAG, result(bytesOut('pcbEncoded')))],
      bytesOut('pcbEncoded', 'pcbEncoded'),
    ),
    pcbEncoded: LENGTH,
  }),
  CryptImportPublicKeyInfo: call('Makes a key from a decoded SubjectPublicKeyInfo.', {
    hCryptProv,
    dwCertEncodingType,
    // A JavaScript caller may also pass the bytes in which an earlier call laid the struct out.
    pInfo: variant([{ when: [], shape: struct('CERT_PUBLIC_KEY_INFO') }], bytesIn({ fixed: 48 })),
    phKey: result(handle('HCRYPTKEY')),
  }),
  CryptExportPublicKeyInfo: call("Gives the public half of one of the container's pairs as a SubjectPublicKeyInfo.", {
    hCryptProv,
    dwKeySpec: oneOf('AT_*'),
    dwCertEncodingType,
    pInfo: variant([{ when: [], shape: struct('CERT_PUBLIC_KEY_INFO', 'out') }], bytesOut('pcbInfo', 'pcbInfo')),
    pcbInfo: LENGTH,
  }),
};
