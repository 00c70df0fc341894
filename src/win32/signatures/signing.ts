import { STRUCT_INFO, STRUCT_TYPE } from './encoding.js';
import {
  BOOL,
  bytesIn,
  bytesOut,
  context,
  DWORD,
  flags,
  handle,
  LENGTH,
  type Members,
  OPAQUE,
  oneOf,
  reserved,
  result,
  type Signatures,
  type Structs,
  struct,
  typed,
  variant,
} from './model.js';

const CERTIFICATE = context('CERT_CONTEXT');
const hCryptProvOrNCryptKey = handle('HCRYPTPROV_OR_NCRYPT_KEY_HANDLE');
const pSignatureAlgorithm = struct('CRYPT_ALGORITHM_IDENTIFIER');
/** A flat struct: its fields, or its bytes. */
const TIME = typed('const SYSTEMTIME *', variant([{ when: [], shape: struct('SYSTEMTIME') }], bytesIn({ fixed: 16 })));
const KEY: Members = {
  hCryptProvOrNCryptKey,
  dwKeySpec: oneOf('AT_*'),
  dwCertEncodingType: flags('X509_ASN_ENCODING', 'PKCS_7_ASN_ENCODING'),
};
const ALGORITHM: Members = { pSignatureAlgorithm, pvHashAuxInfo: typed('const void *', OPAQUE) };
const CRYPT32 = { dlls: ['crypt32'], returns: 'BOOL' } as const;

/** The structs for signing with a certificate's key. */
export const SIGNING_STRUCTS: Structs = {};

/** The calls for signing with a certificate's key. */
export const SIGNING: Signatures = {
  CryptAcquireCertificatePrivateKey: {
    ...CRYPT32,
    summary: "Opens a certificate's private key, as a provider and key spec or as an NCrypt key.",
    params: {
      pCert: CERTIFICATE,
      dwFlags: flags('CRYPT_ACQUIRE_*'),
      pvParameters: OPAQUE,
      phCryptProvOrNCryptKey: result(hCryptProvOrNCryptKey),
      pdwKeySpec: result(oneOf('AT_*', 'CERT_NCRYPT_KEY_SPEC')),
      pfCallerFreeProvOrNCryptKey: result(BOOL),
    },
  },
  CryptFindCertificateKeyProvInfo: {
    ...CRYPT32,
    summary: "Searches the containers for a certificate's private key, and records where it is.",
    params: { pCert: CERTIFICATE, dwFlags: flags('CRYPT_FIND_*', 'CRYPT_ACQUIRE_*'), pvReserved: reserved('void *') },
  },
  CryptSignCertificate: {
    ...CRYPT32,
    summary: 'Signs encoded bytes. The signature is little-endian.',
    params: {
      ...KEY,
      pbEncodedToBeSigned: bytesIn('cbEncodedToBeSigned'),
      cbEncodedToBeSigned: DWORD,
      ...ALGORITHM,
      pbSignature: bytesOut('pcbSignature', 'pcbSignature'),
      pcbSignature: LENGTH,
    },
  },
  CryptSignAndEncodeCertificate: {
    ...CRYPT32,
    summary: 'Encodes and signs a certificate, a request or a CRL.',
    params: {
      ...KEY,
      lpszStructType: STRUCT_TYPE,
      pvStructInfo: STRUCT_INFO,
      ...ALGORITHM,
      pbEncoded: bytesOut('pcbEncoded', 'pcbEncoded'),
      pcbEncoded: LENGTH,
    },
  },
  CertCreateSelfSignCertificate: {
    ...CRYPT32,
    summary: 'Makes a self-signed certificate, and a key for it if none is given.',
    returns: CERTIFICATE,
    params: {
      hCryptProvOrNCryptKey,
      pSubjectIssuerBlob: struct('CRYPT_DATA_BLOB'),
      dwFlags: flags('CERT_CREATE_SELFSIGN_*'),
      pKeyProvInfo: struct('CRYPT_KEY_PROV_INFO'),
      pSignatureAlgorithm,
      pStartTime: TIME,
      pEndTime: TIME,
      pExtensions: struct('CERT_EXTENSIONS'),
    },
  },
};
