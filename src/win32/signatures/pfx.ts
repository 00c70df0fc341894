import { PKCS12_EXPORT_PBES2_PARAMS } from '../constants/pfx.js';
import { call } from './certificate-shapes.js';
import {
  bytesOut,
  DWORD,
  flags,
  handle,
  LENGTH,
  OPAQUE,
  oneOf,
  reserved,
  type Signatures,
  type Structs,
  secret,
  struct,
  text,
  variant,
  whenFlag,
} from './model.js';

const pPFX = struct('CRYPT_DATA_BLOB');
const szPassword = secret('wide');
const exported = { hStore: handle('HCERTSTORE'), pPFX: struct('CRYPT_DATA_BLOB', 'inout'), szPassword };
const EXPORT_FLAGS = flags(
  'EXPORT_PRIVATE_KEYS',
  'REPORT_*',
  'PKCS12_INCLUDE_EXTENDED_PROPERTIES',
  'PKCS12_EXPORT_*',
  'PKCS12_ENCRYPT_CERTIFICATES',
  'PKCS12_DISABLE_ENCRYPT_CERTIFICATES',
);

/** The structs for PFX files. */
export const PFX_STRUCTS: Structs = {
  PKCS12_PBES2_EXPORT_PARAMS: { dwSize: DWORD, hNcryptDescriptor: OPAQUE, pwszPbes2Alg: text('wide') },
};

/** The calls for PFX files and PKCS #8. */
export const PFX: Signatures = {
  PFXImportCertStore: {
    ...call('Makes a memory store of the certificates in a PFX file, and stores their keys.', {
      pPFX,
      szPassword,
      dwFlags: flags(
        'CRYPT_EXPORTABLE',
        'CRYPT_USER_PROTECTED',
        'CRYPT_MACHINE_KEYSET',
        'CRYPT_USER_KEYSET',
        'PKCS12_IMPORT_SILENT',
        'PKCS12_PREFER_CNG_KSP',
        'PKCS12_ALWAYS_CNG_KSP',
        'PKCS12_ONLY_CERTIFICATES',
        'PKCS12_ONLY_NOT_ENCRYPTED_CERTIFICATES',
        'PKCS12_ALLOW_OVERWRITE_KEY',
        'PKCS12_NO_PERSIST_KEY',
        'PKCS12_INCLUDE_EXTENDED_PROPERTIES',
      ),
    }),
    returns: handle('HCERTSTORE'),
  },
  PFXIsPFXBlob: call('Succeeds if bytes have the outline of a PFX file.', { pPFX }),
  PFXVerifyPassword: call('Succeeds if a password opens a PFX file.', { pPFX, szPassword, dwFlags: flags() }),
  PFXExportCertStore: call('Writes a store as a PFX file.', { ...exported, dwFlags: EXPORT_FLAGS }),
  PFXExportCertStoreEx: call('Writes a store as a PFX file, if asked with AES.', {
    ...exported,
    pvPara: variant(
      [whenFlag('dwFlags', PKCS12_EXPORT_PBES2_PARAMS, struct('PKCS12_PBES2_EXPORT_PARAMS'))],
      reserved('void *'),
    ),
    dwFlags: EXPORT_FLAGS,
  }),
  CryptExportPKCS8: call("Writes a container's key pair as PKCS #8.", {
    hCryptProv: handle('HCRYPTPROV'),
    dwKeySpec: oneOf('AT_*'),
    pszPrivateKeyObjId: text('ansi'),
    dwFlags: flags(),
    pvAuxInfo: reserved('void *'),
    pbPrivateKeyBlob: bytesOut('pcbPrivateKeyBlob', 'pcbPrivateKeyBlob'),
    pcbPrivateKeyBlob: LENGTH,
  }),
};
