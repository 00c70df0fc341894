// Writing a store as a PFX file.
import { contextOf } from '../../capi/handles.js';
import type { CspState } from '../../csp/state.js';
import { SCHEMES, WINDOWS_ITERATIONS } from '../../formats/pkcs8/pbe.js';
import { type NewBag, type PfxProtection, writePfx } from '../../formats/pkcs12/write.js';
import type { filled } from '../../generated/structs.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { pkcs8OfKey } from '../../ncrypt/pkcs8.js';
import { mayExport } from '../../ncrypt/transfer.js';
import { attempt } from '../../store/key-store.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import { CERT_ARCHIVED_PROP_ID, CERT_FRIENDLY_NAME_PROP_ID } from '../../win32/constants/certificates.js';
import * as e from '../../win32/constants/errors.js';
import { MS_KEY_STORAGE_PROVIDER } from '../../win32/constants/ncrypt.js';
import * as c from '../../win32/constants/pfx.js';
import { Failure, fail, hex32 } from '../../win32/failure.js';
import { decodeText, quote, untilNul } from '../../win32/text.js';
import { CERTIFICATES } from '../certificates/content.js';
import type { Certificate } from '../certificates/context.js';
import { structAt } from '../certificates/pointers.js';
import { checkDesktop } from '../certificates/profiles.js';
import { saveToBlob } from '../certificates/save.js';
import { storeOf } from '../certificates/store.js';
import { withCertificateKey } from '../signing/acquire.js';
import type { KeyHandle } from '../signing/private-key.js';
import { extendedProperties, isModern } from './common.js';
import { pkcs8OfPair } from './pkcs8.js';

const RESERVED_FLAGS = 0xffff0000;
/** Microsoft's page does not make the two reports depend on the export. */
const KEY_FLAGS = c.EXPORT_PRIVATE_KEYS | c.REPORT_NO_PRIVATE_KEY | c.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY;

/** The failures that a flag asks to hear of. Any other, such as a damaged container, always fails the export. */
const REPORTED_BY: Readonly<Record<number, number | undefined>> = {
  [e.CRYPT_E_NO_KEY_PROPERTY]: c.REPORT_NO_PRIVATE_KEY,
  [e.NTE_NO_KEY]: c.REPORT_NO_PRIVATE_KEY,
  [e.NTE_BAD_KEYSET]: c.REPORT_NO_PRIVATE_KEY | c.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY,
  [e.NTE_KEYSET_NOT_DEF]: c.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY,
  [e.NTE_PROV_DLL_NOT_FOUND]: c.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY,
  [e.NTE_BAD_KEY_STATE]: c.REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY,
};

function keyBag(state: CspState, { hCryptProv, dwKeySpec }: KeyHandle): NewBag {
  const key = state.handles.get(NCRYPT_KEY, hCryptProv);
  if (key) {
    if (!mayExport(key, true)) fail(e.NTE_BAD_KEY_STATE, "the key's Export Policy does not let it out");
    return {
      content: pkcs8OfKey(key),
      provider: MS_KEY_STORAGE_PROVIDER,
      name: key.home?.name,
      machine: key.home?.scope === 'machine',
    };
  }
  const context = contextOf(state, hCryptProv);
  const { provider, container, scope } = context;
  return {
    content: pkcs8OfPair(context, dwKeySpec),
    provider: provider.name,
    name: container.home?.name,
    machine: scope === 'machine',
  };
}

/** A certificate's key, or nothing if it has none to give and the flags let that pass. */
function exportedKey(state: CspState, certificate: Certificate, flags: number): NewBag | undefined {
  const bag = attempt(() => withCertificateKey(state, certificate, (handle) => keyBag(state, handle)));
  if (!(bag instanceof Failure)) return bag;
  const reporters = REPORTED_BY[bag.code];
  if (reporters !== undefined && !(flags & reporters)) return undefined;
  throw bag.code === e.CRYPT_E_NO_KEY_PROPERTY ? new Failure(e.CRYPT_E_NOT_FOUND, bag.message) : bag;
}

function usesAes(state: CspState, pvPara: unknown, flags: number): boolean {
  if (!(flags & c.PKCS12_EXPORT_PBES2_PARAMS && isModern(state))) {
    return pvPara ? fail(e.ERROR_INVALID_PARAMETER, 'pvPara is not null, and no flag of this profile takes it') : false;
  }
  const name = structAt<filled.PKCS12_PBES2_EXPORT_PARAMS>('PKCS12_PBES2_EXPORT_PARAMS', pvPara, 'pvPara').pwszPbes2Alg;
  if (name && name !== c.PKCS12_PBES2_ALG_AES256_SHA256)
    fail(e.NTE_NOT_SUPPORTED, `${quote(name.slice(0, 64))} is not a PBES2 algorithm`);
  return Boolean(name);
}

/** Files from XP and 7 have their certificates under 40-bit RC2. Later ones have them in the clear, or under the keys' cipher. */
function protectionOf(state: CspState, password: string | null, pvPara: unknown, flags: number): PfxProtection {
  if (flags & RESERVED_FLAGS)
    fail(e.ERROR_INVALID_PARAMETER, `dwFlags has the reserved bits ${hex32(flags & RESERVED_FLAGS)}`);
  if (flags & (c.PKCS12_PROTECT_TO_DOMAIN_SIDS | c.PKCS12_EXPORT_ECC_CURVE_PARAMETERS)) {
    fail(e.NTE_NOT_SUPPORTED, 'neither protection descriptors nor spelled-out curves are emulated');
  }
  const scheme = usesAes(state, pvPara, flags) ? SCHEMES.aes : SCHEMES.tripleDes;
  const modernScheme = flags & c.PKCS12_ENCRYPT_CERTIFICATES ? scheme : undefined;
  const certificateScheme = isModern(state) ? modernScheme : SCHEMES.weakRc2;
  return { scheme, certificateScheme, password: password && untilNul(password), iterations: WINDOWS_ITERATIONS };
}

/** Writes a store's certificates in the order of enumeration, and with `EXPORT_PRIVATE_KEYS` their keys. */
export function PFXExportCertStoreEx(
  state: CspState,
  hStore: number,
  pPFX: object | null,
  szPassword: string | null,
  pvPara: unknown,
  dwFlags: number,
): void {
  checkDesktop(state, 'PFX functions');
  const [store, blob] = [storeOf(state, hStore, 'hStore'), required(WIN32, pPFX, 'pPFX')];
  const protection = protectionOf(state, szPassword, pvPara, dwFlags);
  const writesKeys = dwFlags & c.EXPORT_PRIVATE_KEYS;
  const keys: NewBag[] = [];
  const certificateBag = (certificate: Certificate): NewBag => {
    const { encoded, properties } = certificate.content;
    const key = dwFlags & KEY_FLAGS ? exportedKey(state, certificate, dwFlags) : undefined;
    const keyId = key && writesKeys ? pack(keys.length + 1) : undefined;
    if (key) keys.push({ ...key, keyId });
    const name = properties.get(CERT_FRIENDLY_NAME_PROP_ID);
    return {
      content: encoded,
      keyId,
      name: name && untilNul(decodeText(name, 'wide')),
      properties: dwFlags & c.PKCS12_INCLUDE_EXTENDED_PROPERTIES ? extendedProperties(properties) : undefined,
    };
  };
  try {
    const listed = store.all(
      CERTIFICATES,
      ({ properties }) => store.showsArchived || !properties.has(CERT_ARCHIVED_PROP_ID),
    );
    saveToBlob(blob, writePfx(writesKeys ? keys : [], listed.map(certificateBag), protection));
  } finally {
    for (const { content } of keys) content.fill(0);
  }
}

/** The same as `PFXExportCertStoreEx` without `pvPara`. */
export function PFXExportCertStore(
  state: CspState,
  hStore: number,
  pPFX: object | null,
  szPassword: string | null,
  dwFlags: number,
): void {
  PFXExportCertStoreEx(state, hStore, pPFX, szPassword, null, dwFlags);
}
