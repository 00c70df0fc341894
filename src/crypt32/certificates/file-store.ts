// Stores that are read from a file and, if asked, written back to it.
import type { CspState } from '../../csp/state.js';
import { readSerializedStore } from '../../formats/serialized/elements.js';
import { fs, path } from '../../store/durable-files.js';
import { asBuffer } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import {
  CRYPT_E_FILE_ERROR,
  E_INVALIDARG,
  ERROR_ACCESS_DENIED,
  ERROR_CALL_NOT_IMPLEMENTED,
} from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { hostPath } from '../../win32/paths.js';
import { type Cargo, cargoOfElements, fromBase64, recognize } from './carriers.js';
import { descriptorOf, openFile, readFile, readRest, withFiles, writeFile } from './files.js';
import { MemoryStore } from './memory-store.js';
import { encodeStore } from './save.js';
import type { Store } from './store.js';

/** Where and how a store is written back. */
interface Home {
  readonly saveAs: number;
  write(bytes: Uint8Array): void;
  close?(): void;
}

const SAVED_AS: Readonly<Record<number, number | undefined>> = {
  [c.CERT_QUERY_CONTENT_SERIALIZED_STORE]: c.CERT_STORE_SAVE_AS_STORE,
  [c.CERT_QUERY_CONTENT_PKCS7_SIGNED]: c.CERT_STORE_SAVE_AS_PKCS7,
};

/** A store with `CERT_FILE_STORE_COMMIT_ENABLE_FLAG`. */
class FileStore extends MemoryStore {
  #isChanged = false;

  constructor(
    state: CspState,
    cargo: Cargo,
    private readonly home: Home,
  ) {
    super(state);
    this.load(cargo);
  }

  override get accessState(): number {
    return c.CERT_ACCESS_STATE_WRITE_PERSIST_FLAG;
  }

  override control(type: number, flags: number): void {
    if (type !== c.CERT_STORE_CTRL_COMMIT) fail(ERROR_CALL_NOT_IMPLEMENTED, 'a file store can only be committed');
    if (
      flags & c.CERT_STORE_CTRL_COMMIT_FORCE_FLAG ||
      (this.#isChanged && !(flags & c.CERT_STORE_CTRL_COMMIT_CLEAR_FLAG))
    )
      this.home.write(encodeStore(this, this.home.saveAs));
    this.#isChanged = false;
  }

  override keepProperty(): void {
    this.#isChanged = true;
  }

  protected override keep(): boolean {
    this.#isChanged = true;
    return true;
  }

  protected override forget(): void {
    this.#isChanged = true;
  }

  protected override closing(): void {
    this.control(c.CERT_STORE_CTRL_COMMIT, 0);
  }

  /** A context may have been changed since the close. */
  protected override empty(): void {
    try {
      this.closing();
    } finally {
      super.empty();
      this.home.close?.();
    }
  }
}

function commits(flags: number): boolean {
  const isEnabled = (flags & c.CERT_FILE_STORE_COMMIT_ENABLE_FLAG) !== 0;
  if (flags & c.CERT_STORE_DELETE_FLAG) fail(E_INVALIDARG, 'a file store cannot be deleted by opening it');
  if (isEnabled && flags & c.CERT_STORE_READONLY_FLAG) fail(E_INVALIDARG, 'a read-only file store cannot be committed');
  return isEnabled;
}

/** `CERT_STORE_PROV_FILE`: a serialized store, from the file's position on. */
export function openFileHandle(state: CspState, handle: number, flags: number): Store {
  const original = descriptorOf(handle);
  const isWritten = commits(flags);
  const bytes = readRest(original);
  const cargo = cargoOfElements(bytes.length > 0 ? readSerializedStore(bytes) : []);
  if (!isWritten) return new MemoryStore(state).load(cargo);
  // The caller may close its handle at once, and Node has no other way to duplicate one.
  const descriptor = openFile(`/dev/fd/${original}`, 'r+');
  const offset = fs().fstatSync(descriptor).size - bytes.length;
  return new FileStore(state, cargo, {
    saveAs: c.CERT_STORE_SAVE_AS_STORE,
    write: (saved) =>
      withFiles(() => {
        for (let done = 0; done < saved.length; )
          done += fs().writeSync(descriptor, saved, done, saved.length - done, offset + done);
        fs().ftruncateSync(descriptor, offset + saved.length);
      }),
    close: () => fs().closeSync(descriptor),
  });
}

/** What a file holds. An empty one is of the type that its name says. */
function readNamed(name: string, bytes: Uint8Array): Cargo & { type: number; isBase64: boolean } {
  if (bytes.length === 0) {
    const type = /\.(p7c|spc)$/i.test(name) ? c.CERT_QUERY_CONTENT_PKCS7_SIGNED : c.CERT_QUERY_CONTENT_SERIALIZED_STORE;
    return { contents: [], type, isBase64: false };
  }
  const binary = recognize(bytes);
  const found = binary ?? recognize(fromBase64(bytes) ?? new Uint8Array(0));
  if (!found)
    fail(CRYPT_E_FILE_ERROR, 'the file holds no serialized store, signed PKCS #7 message, certificate or CRL');
  return { ...found, isBase64: !binary };
}

const inBase64 = (bytes: Uint8Array): Buffer =>
  Buffer.from(
    asBuffer(bytes)
      .toString('base64')
      .replace(/.{1,64}/g, '$&\r\n'),
  );

/** `CERT_STORE_PROV_FILENAME`. */
export function openFileName(state: CspState, name: string, flags: number): Store {
  if (!commits(flags)) return new MemoryStore(state).load(readNamed(name, readFile(name)));
  const { O_RDWR, O_CREAT, O_EXCL } = fs().constants;
  const creation =
    flags & c.CERT_STORE_CREATE_NEW_FLAG ? O_CREAT | O_EXCL : flags & c.CERT_STORE_OPEN_EXISTING_FLAG ? 0 : O_CREAT;
  const found = readNamed(name, readFile(name, O_RDWR | creation));
  const saveAs =
    SAVED_AS[found.type] ?? fail(ERROR_ACCESS_DENIED, 'a file of one certificate or CRL cannot be committed');
  // The program may change its folder before the commit.
  const file = path().resolve(hostPath(name));
  const write = (saved: Uint8Array): void => writeFile(file, found.isBase64 ? inBase64(saved) : saved);
  return new FileStore(state, found, { saveAs, write });
}
