// Opening, closing, joining and controlling stores.
import type { CspState } from '../../csp/state.js';
import { readSerializedStore } from '../../formats/serialized/elements.js';
import { foldName } from '../../store/key-store.js';
import { cellArg, handleArg } from '../../win32/arguments.js';
import * as c from '../../win32/constants/certificates.js';
import * as e from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { encodeString, quote, untilNul } from '../../win32/text.js';
import type { Charset } from '../../win32/types.js';
import { type Cargo, cargoOfBag, cargoOfElements, pkcs7 } from './carriers.js';
import { Collection } from './collection.js';
import { openFileHandle, openFileName } from './file-store.js';
import { descriptorOf } from './files.js';
import { MemoryStore } from './memory-store.js';
import { messages, openPfx } from './neighbours.js';
import { blobAt, given, textAt } from './pointers.js';
import { checkDesktop, isCe } from './profiles.js';
import { releaseHandle } from './properties.js';
import { openRegistered, registrationsOf } from './registered.js';
import { noStore, type Store, storeOf } from './store.js';
import { locationOf, SystemStoreName, titleOf } from './system-stores.js';

/** Opens a store, or deletes one and gives nothing. */
type Opener = (state: CspState, para: unknown, flags: number) => Store | undefined;

interface Provider {
  readonly ids: readonly (number | string)[];
  readonly open: Opener;
  /** The CE profiles that have it too. */
  readonly onCe?: readonly string[];
}

const ALL_CE = ['ce3', 'ce6'];

function checkNotDeleting(flags: number): void {
  if (flags & c.CERT_STORE_DELETE_FLAG) fail(e.ERROR_CALL_NOT_IMPLEMENTED, 'a store in memory cannot be deleted');
}

const inMemory =
  (read: (para: unknown, state: CspState) => Cargo): Opener =>
  (state, para, flags) => {
    checkNotDeleting(flags);
    const cargo = read(para, state);
    return new MemoryStore(state).load(cargo);
  };

function openCollection(state: CspState, _para: unknown, flags: number): Store {
  checkNotDeleting(flags);
  return new Collection(state);
}

function system(state: CspState, para: unknown, flags: number, isPlain: boolean): Store | undefined {
  const location = locationOf(state, flags, isPlain ? e.E_INVALIDARG : e.ERROR_FILE_NOT_FOUND);
  const name = textAt(para, 'pvPara');
  const store = new SystemStoreName(state, location, name);
  if (flags & c.CERT_STORE_DELETE_FLAG) return void store.delete();
  const opened = isPlain ? store.openPlain(flags) : store.open(flags);
  if (flags & c.CERT_STORE_SET_LOCALIZED_NAME_FLAG)
    opened.properties.set(c.CERT_STORE_LOCALIZED_NAME_PROP_ID, encodeString(titleOf(name) ?? name, 'wide'));
  return opened;
}

/** The name is that of a system store, a backslash, and that of one of its physical stores. */
function openPhysical(state: CspState, para: unknown, flags: number): Store | undefined {
  const path = textAt(para, 'pvPara');
  const cut = Math.max(0, path.lastIndexOf('\\'));
  const [name, part] = [path.slice(0, cut), foldName(path.slice(cut + 1))];
  if (part === foldName(c.CERT_PHYSICAL_STORE_DEFAULT_NAME)) return system(state, name, flags, true);
  const { siblings, stored } = new SystemStoreName(state, locationOf(state, flags), name);
  const isIt = ([title]: [string, unknown]): boolean => foldName(title) === part;
  if (flags & c.CERT_STORE_DELETE_FLAG)
    fail(e.E_ACCESSDENIED, 'of the physical stores, only .Default can be deleted by opening it');
  const info = registrationsOf(stored).find(isIt)?.[1];
  const store = info ? openRegistered(state, info, flags) : siblings.find(isIt)?.[1].open(c.CERT_STORE_READONLY_FLAG);
  return store ?? fail(e.ERROR_FILE_NOT_FOUND, `there is no physical store ${quote(path)}`);
}

const lacking =
  (what: string): Opener =>
  () =>
    fail(e.ERROR_NOT_SUPPORTED, `the emulator has no stores in ${what}`);

const PROVIDERS: readonly Provider[] = [
  {
    ids: [c.CERT_STORE_PROV_MEMORY, c.sz_CERT_STORE_PROV_MEMORY],
    open: inMemory(() => ({ contents: [] })),
    onCe: ALL_CE,
  },
  { ids: [c.CERT_STORE_PROV_COLLECTION, c.sz_CERT_STORE_PROV_COLLECTION], open: openCollection },
  {
    ids: [c.CERT_STORE_PROV_SERIALIZED, c.sz_CERT_STORE_PROV_SERIALIZED],
    open: inMemory((para) => cargoOfElements(readSerializedStore(blobAt(para, 'pvPara')))),
    onCe: ALL_CE,
  },
  {
    ids: [c.CERT_STORE_PROV_PKCS7, c.sz_CERT_STORE_PROV_PKCS7],
    open: inMemory((para) => cargoOfBag(pkcs7().readCertificateBag(blobAt(para, 'pvPara')))),
    onCe: ['ce6'],
  },
  {
    ids: [c.CERT_STORE_PROV_MSG],
    open: inMemory((para, state) => cargoOfBag(messages().certificatesOfMessage(state, handleArg(para, 'pvPara')))),
    onCe: ['ce6'],
  },
  {
    ids: [c.CERT_STORE_PROV_PKCS12, c.sz_CERT_STORE_PROV_PKCS12],
    open: (state, para) => openPfx(state, blobAt(para, 'pvPara')),
  },
  {
    ids: [c.CERT_STORE_PROV_FILE],
    open: (state, para, flags) => openFileHandle(state, handleArg(para, 'pvPara'), flags),
    onCe: ALL_CE,
  },
  {
    ids: [c.CERT_STORE_PROV_FILENAME_A, c.CERT_STORE_PROV_FILENAME_W, c.sz_CERT_STORE_PROV_FILENAME],
    open: (state, para, flags) =>
      openFileName(
        state,
        para === null ? fail(e.ERROR_PATH_NOT_FOUND, 'pvPara is null') : textAt(para, 'pvPara'),
        flags,
      ),
  },
  {
    ids: [c.CERT_STORE_PROV_SYSTEM_A, c.CERT_STORE_PROV_SYSTEM_W, c.sz_CERT_STORE_PROV_SYSTEM],
    open: (state, para, flags) => system(state, para, flags, false),
    onCe: ALL_CE,
  },
  {
    ids: [
      c.CERT_STORE_PROV_SYSTEM_REGISTRY_A,
      c.CERT_STORE_PROV_SYSTEM_REGISTRY_W,
      c.sz_CERT_STORE_PROV_SYSTEM_REGISTRY,
    ],
    open: (state, para, flags) => system(state, para, flags, true),
    onCe: ALL_CE,
  },
  { ids: [c.CERT_STORE_PROV_PHYSICAL, c.sz_CERT_STORE_PROV_PHYSICAL], open: openPhysical, onCe: ALL_CE },
  { ids: [c.CERT_STORE_PROV_REG], open: lacking('registry keys'), onCe: ALL_CE },
  { ids: [c.CERT_STORE_PROV_SMART_CARD, c.sz_CERT_STORE_PROV_SMART_CARD], open: lacking('smart cards') },
  { ids: [c.CERT_STORE_PROV_LDAP, c.sz_CERT_STORE_PROV_LDAP], open: lacking('LDAP directories') },
];

function providerOf(state: CspState, id: number | string): Provider {
  const fold = (each: number | string): number | string =>
    typeof each === 'string' ? untilNul(each).toLowerCase() : each;
  const provider = PROVIDERS.find(({ ids }) => ids.some((each) => fold(each) === fold(id)));
  if (provider && (!isCe(state) || provider.onCe?.includes(state.profile.name))) return provider;
  return fail(e.ERROR_FILE_NOT_FOUND, `${state.profile.name} has no store provider ${quote(String(id))}`);
}

/** Opens a store. One that is deleted gives 0, and the last error, which is 0 too, is the only sign of success. */
export function CertOpenStore(
  state: CspState,
  lpszStoreProvider: number | string,
  _dwEncodingType: number,
  hCryptProv: number,
  dwFlags: number,
  pvPara: unknown,
): number {
  const store = providerOf(state, lpszStoreProvider).open(state, pvPara, dwFlags);
  if (!store) {
    state.errors.set(0);
    return 0;
  }
  store.showsArchived = (dwFlags & c.CERT_STORE_ENUM_ARCHIVED_FLAG) !== 0;
  // Microsoft's page: the provider is the store's up to Windows XP, and unused after that.
  if (hCryptProv !== 0 && state.profile.name !== 'win10' && !(dwFlags & c.CERT_STORE_NO_CRYPT_RELEASE_FLAG))
    store.onEnd = () => releaseHandle(state, hCryptProv);
  return store.handle;
}

/** Opens one of the user's system stores. */
export function CertOpenSystemStore(
  state: CspState,
  _form: Charset,
  _hProv: number,
  szSubsystemProtocol: string | null,
): number {
  if (state.profile.name === 'ce3') checkDesktop(state, 'CertOpenSystemStore before version 5');
  const name = textAt(szSubsystemProtocol, 'the name of the store');
  return CertOpenStore(state, c.CERT_STORE_PROV_SYSTEM, 0, 0, c.CERT_SYSTEM_STORE_CURRENT_USER, name);
}

/** Opens a store once more, under the same handle. */
export function CertDuplicateStore(state: CspState, hCertStore: number): number {
  return hCertStore && storeOf(state, hCertStore).duplicate().handle;
}

/** Closes a store. The reference is dropped even when the check then fails. */
export function CertCloseStore(state: CspState, hCertStore: number, dwFlags: number): void {
  if (hCertStore === 0) return;
  const store = storeOf(state, hCertStore);
  if (store === noStore(state)) fail(e.E_UNEXPECTED, 'the store of contexts that are in no store cannot be closed');
  if (!store.isOpen) fail(e.E_INVALIDARG, 'hCertStore has been closed');
  const isForced = (dwFlags & c.CERT_CLOSE_STORE_FORCE_FLAG) !== 0;
  const wasInUse = store.isInUse;
  store.close(isForced);
  if (dwFlags & c.CERT_CLOSE_STORE_CHECK_FLAG && wasInUse)
    fail(
      e.CRYPT_E_PENDING_CLOSE,
      'a context of the store has not been freed, or another handle or a collection has it open',
    );
}

function collectionOf(state: CspState, handle: number): Collection {
  checkDesktop(state, 'collections of stores');
  const store = storeOf(state, handle, 'hCollectionStore');
  return store instanceof Collection ? store : fail(e.E_INVALIDARG, 'hCollectionStore is not a collection');
}

/** Adds a store to a collection. NULL is no store, and no error. */
export function CertAddStoreToCollection(
  state: CspState,
  hCollectionStore: number,
  hSiblingStore: number,
  dwUpdateFlags: number,
  dwPriority: number,
): void {
  const collection = collectionOf(state, hCollectionStore);
  const takesAdds = (dwUpdateFlags & c.CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG) !== 0;
  if (hSiblingStore !== 0) collection.addMember(storeOf(state, hSiblingStore, 'hSiblingStore'), takesAdds, dwPriority);
}

/** Takes a store out of a collection. */
export function CertRemoveStoreFromCollection(state: CspState, hCollectionStore: number, hSiblingStore: number): void {
  collectionOf(state, hCollectionStore).removeMember(storeOf(state, hSiblingStore, 'hSiblingStore'));
}

/** Commits a store, reads it again, or has an event set when it changes. */
export function CertControlStore(
  state: CspState,
  hCertStore: number,
  dwFlags: number,
  dwCtrlType: number,
  pvCtrlPara: unknown,
): void {
  const store = storeOf(state, hCertStore);
  const takesEvent = dwCtrlType === c.CERT_STORE_CTRL_NOTIFY_CHANGE || dwCtrlType === c.CERT_STORE_CTRL_CANCEL_NOTIFY;
  const cell = takesEvent ? given(cellArg(pvCtrlPara, 'pvCtrlPara'), 'pvCtrlPara') : undefined;
  store.control(dwCtrlType, dwFlags, cell && descriptorOf(handleArg(cell.value, 'pvCtrlPara.value')));
}
