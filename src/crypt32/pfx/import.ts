// Recognising, checking and importing PFX files.
import { HASHES } from '../../cng/primitives/hashes.js';
import type { CspState } from '../../csp/state.js';
import { Der } from '../../formats/asn1/der.js';
import { Unlocker, WINDOWS_RULES } from '../../formats/pkcs8/passwords.js';
import { type Bag, isPfx, macHashOf, readPfx, verifiedContent } from '../../formats/pkcs12/read.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { CRYPT_USER_PROTECTED } from '../../win32/constants/capi.js';
import { CERT_FRIENDLY_NAME_PROP_ID } from '../../win32/constants/certificates.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/pfx.js';
import { Failure, fail, hex32 } from '../../win32/failure.js';
import { encodeString, untilNul } from '../../win32/text.js';
import { CERTIFICATES } from '../certificates/content.js';
import type { Certificate } from '../certificates/context.js';
import { MemoryStore } from '../certificates/memory-store.js';
import { blobAt } from '../certificates/pointers.js';
import { checkDesktop } from '../certificates/profiles.js';
import { setKeyProvInfo, setProperty } from '../certificates/properties.js';
import { provInfo } from '../signing/acquire.js';
import { extendedProperties, isModern } from './common.js';
import { keyFinder, pairKeys } from './pairing.js';
import { attachKeys, storeKeys } from './place-keys.js';

/** Microsoft's page gives this flag no name: "unpack but do not persist". */
const UNPACK_ONLY = 0x10000000;
const RESERVED_FLAGS = 0xffff0000 & ~UNPACK_ONLY;
const ONLY_CERTIFICATES = c.PKCS12_ONLY_CERTIFICATES | c.PKCS12_ONLY_NOT_ENCRYPTED_CERTIFICATES;
/** So is PKCS12_ALWAYS_CNG_KSP, but the page says that it never fails an import. */
const SINCE_VISTA = c.PKCS12_NO_PERSIST_KEY | c.PKCS12_PREFER_CNG_KSP | c.PKCS12_ALLOW_OVERWRITE_KEY;
const ASN1_ERRORS = 0x80093100;

/** Runs work on a PFX. Whatever is wrong with its ASN.1, short of a limit, is CRYPT_E_BAD_ENCODE. */
function withPfx<T>(state: CspState, pPFX: object | null, work: (pfx: Der) => T): T {
  checkDesktop(state, 'PFX functions');
  const bytes = blobAt(required(WIN32, pPFX, 'pPFX'), 'pPFX');
  try {
    const pfx = Der.parse(bytes);
    return isPfx(pfx) ? work(pfx) : fail(e.CRYPT_E_BAD_ENCODE, 'the data is ASN.1, but not a PFX file');
  } catch (error) {
    const isAsn1 =
      error instanceof Failure && error.code >>> 8 === ASN1_ERRORS >>> 8 && error.code !== e.CRYPT_E_ASN1_LARGE;
    throw isAsn1 ? new Failure(e.CRYPT_E_BAD_ENCODE, `the data is not a sound PFX file: ${error.message}`) : error;
  }
}

/** Seen on Windows: NULL and "" stand for each other, and old versions take a MAC that they lack for a wrong password. */
function unlockerFor(state: CspState, pfx: Der, password: string | null): Unlocker {
  const hash = isModern(state) ? undefined : macHashOf(pfx);
  if (hash && hash !== HASHES.SHA1) {
    fail(
      e.ERROR_INVALID_PASSWORD,
      `the file's MAC uses ${hash.name}, and the ${state.profile.name} profile reads only SHA1`,
    );
  }
  return new Unlocker(untilNul(password ?? ''), { ...WINDOWS_RULES, onlyPkcs12: !isModern(state) });
}

/** Succeeds if bytes have the outline of a PFX file. */
export function PFXIsPFXBlob(state: CspState, pPFX: object | null): void {
  withPfx(state, pPFX, () => {});
}

/** Checks a password against the file's MAC, or without one against all that is encrypted. */
export function PFXVerifyPassword(
  state: CspState,
  pPFX: object | null,
  szPassword: string | null,
  _dwFlags: number,
): void {
  withPfx(state, pPFX, (pfx) => {
    const unlocker = unlockerFor(state, pfx, szPassword);
    if (macHashOf(pfx)) verifiedContent(pfx, unlocker);
    else for (const bag of readPfx(pfx, unlocker)) if (bag.kind === 'key') bag.open().content.raw.fill(0);
  });
}

function checkImportFlags(state: CspState, flags: number): void {
  if (flags & SINCE_VISTA && !isModern(state)) {
    fail(e.ERROR_INVALID_PARAMETER, `the ${state.profile.name} profile lacks the flags ${hex32(flags & SINCE_VISTA)}`);
  }
  if (flags & c.PKCS12_VIRTUAL_ISOLATION_KEY) fail(e.NTE_NOT_SUPPORTED, 'virtual isolation is not emulated');
  if (flags & RESERVED_FLAGS)
    fail(e.ERROR_INVALID_PARAMETER, `dwFlags has the reserved bits ${hex32(flags & RESERVED_FLAGS)}`);
  if (flags & CRYPT_USER_PROTECTED && flags & c.PKCS12_IMPORT_SILENT)
    fail(e.NTE_SILENT_CONTEXT, 'CRYPT_USER_PROTECTED asks for a dialog');
}

function addCertificate(store: MemoryStore, bag: Bag, flags: number): Certificate {
  const certificate = store.addEncoded(CERTIFICATES, bag.open().content.raw);
  if (bag.name) setProperty(certificate, CERT_FRIENDLY_NAME_PROP_ID, encodeString(bag.name, 'wide'));
  if (flags & c.PKCS12_INCLUDE_EXTENDED_PROPERTIES) {
    for (const [id, value] of extendedProperties(bag.properties)) setProperty(certificate, id, value);
  }
  return certificate;
}

function fill(state: CspState, store: MemoryStore, bags: readonly Bag[], flags: number): void {
  const keys = bags.filter(({ kind }) => kind === 'key');
  const certificates = new Map<Bag, Certificate>();
  for (const bag of bags) if (bag.kind === 'certificate') certificates.set(bag, addCertificate(store, bag, flags));
  if (flags & ONLY_CERTIFICATES) {
    const keyOf = keyFinder(keys);
    const marker = provInfo(
      c.PKCS12_ONLY_CERTIFICATES_CONTAINER_NAME,
      c.PKCS12_ONLY_CERTIFICATES_PROVIDER_NAME,
      0,
      'user',
      0,
    );
    for (const [bag, certificate] of certificates) if (keyOf(bag)) setKeyProvInfo(certificate, marker);
    return;
  }
  // Every key is read and checked before the first is stored.
  const place = flags & (c.PKCS12_NO_PERSIST_KEY | UNPACK_ONLY) ? attachKeys : storeKeys;
  pairKeys(keys, certificates, !isModern(state), (paired) => place(state, paired, flags));
}

/** Makes a memory store of a PFX file's certificates, which it enumerates in the reverse of their order in the file. */
export function PFXImportCertStore(
  state: CspState,
  pPFX: object | null,
  szPassword: string | null,
  dwFlags: number,
): number {
  return withPfx(state, pPFX, (pfx) => {
    checkImportFlags(state, dwFlags);
    const plainOnly = (dwFlags & c.PKCS12_ONLY_NOT_ENCRYPTED_CERTIFICATES) !== 0;
    const bags = readPfx(pfx, unlockerFor(state, pfx, szPassword), plainOnly);
    const store = new MemoryStore(state);
    try {
      fill(state, store, bags, dwFlags);
      return store.handle;
    } catch (error) {
      store.close();
      throw error;
    }
  });
}
