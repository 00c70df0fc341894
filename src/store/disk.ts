// Key containers on disk, without locks. A container is a folder with one file for its name and one for each slot, so
// writers of different slots never meet. Every change is prepared under a temporary name and takes effect in a single
// rename, so a killed process leaves the old state or the new one, and nothing that another process must wait for.
import { NTE_FAIL, NTE_KEYSET_ENTRY_BAD, NTE_PERM } from '../win32/constants/errors.js';
import { Failure, fail } from '../win32/failure.js';
import { hostPlatform } from '../win32/node.js';
import { decodeText, encodeText, printable, quote } from '../win32/text.js';
import {
  errorCode,
  fs,
  makeFolder,
  path,
  patiently,
  sweep,
  syncFolder,
  temporaryPath,
  writeDurably,
} from './durable-files.js';
import {
  attempt,
  type ContainerId,
  type Family,
  type KeyStore,
  nameDigest,
  type Scope,
  type StoredContainer,
  wipeStored,
} from './key-store.js';
import { decodeRecord, encodeRecord, MAX_RECORD_SIZE } from './record.js';

const NAME_RECORD = 'container';
const RECORD_FILE = /^([a-z]+)\.json$/;
const CONTAINER_FOLDER = /^[0-9a-f]{40}$/;

/** `WINCRYPT_HOME`, or else the platform's folder for a user's application data. */
function defaultHome(): string {
  const { env } = process;
  if (env.WINCRYPT_HOME) return env.WINCRYPT_HOME;
  const home = (...parts: string[]): string => path().join(process.getBuiltinModule('node:os').homedir(), ...parts);
  const folders: Partial<Record<NodeJS.Platform, () => string>> = {
    win32: () => env.APPDATA || home('AppData', 'Roaming'),
    darwin: () => home('Library', 'Application Support'),
  };
  return path().join(folders[hostPlatform()]?.() ?? (env.XDG_DATA_HOME || home('.local', 'share')), 'wincrypt');
}

/** Runs a file operation, giving undefined when its file or folder is not there. */
function ifPresent<T>(work: () => T): T | undefined {
  try {
    return patiently(work);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function readRecord(folder: string, name: string): Uint8Array | undefined {
  const file = path().join(folder, `${name}.json`);
  return ifPresent(() => {
    const stats = fs().statSync(file);
    if (!stats.isFile() || stats.size > MAX_RECORD_SIZE)
      fail(NTE_KEYSET_ENTRY_BAD, `${quote(file)} is damaged: it is not a key record`);
    return decodeRecord(fs().readFileSync(file), name, file);
  });
}

/** Another process may delete the container while it is being read, and even make a new one. It is then read again. */
function readContainer(folder: string): StoredContainer | undefined {
  let lastGap: string | undefined;
  for (;;) {
    const before = ifPresent(() => fs().statSync(folder));
    if (!before) return undefined;
    if (!before.isDirectory()) fail(NTE_KEYSET_ENTRY_BAD, `${quote(folder)} is damaged: it is not a folder`);
    const listed = (ifPresent(() => fs().readdirSync(folder)) ?? []).flatMap(
      (file) => RECORD_FILE.exec(file)?.[1] ?? [],
    );
    const records: Record<string, Uint8Array> = {};
    let missing: string | undefined;
    for (const record of new Set([NAME_RECORD, ...listed])) {
      const value = readRecord(folder, record);
      if (value) records[record] = value;
      else missing = record;
    }
    const after = ifPresent(() => fs().statSync(folder));
    const isSame = after?.ino === before.ino && after.birthtimeMs === before.birthtimeMs;
    const { [NAME_RECORD]: name, ...slots } = records;
    if (isSame && !missing && listed.length > 0) return { name: decodeText(name, 'wide'), slots };
    wipeStored({ name: '', slots });
    // Only a gap that is seen twice in an unchanged folder is damage.
    const gap = isSame && missing ? `${missing} ${after.ino} ${after.ctimeMs}` : undefined;
    if (gap && gap === lastGap) fail(NTE_KEYSET_ENTRY_BAD, `${quote(folder)} is damaged: ${missing}.json is missing`);
    lastGap = gap;
  }
}

function removeFolder(folder: string): boolean {
  const parent = path().dirname(folder);
  const trash = temporaryPath(parent);
  const deleted = ifPresent(() => {
    fs().renameSync(folder, trash);
    return true;
  });
  if (!deleted) return false;
  syncFolder(parent);
  fs().rmSync(trash, { recursive: true, force: true, maxRetries: 3 });
  return true;
}

/** A key store in a folder. */
export interface DiskKeyStore extends KeyStore {
  /** The folders of containers that cannot be read, each with the cause. */
  damaged(scope: Scope, family: Family): string[];
  /** Deletes a container without reading it, which is the way to be rid of a damaged one. */
  purge(id: ContainerId): boolean;
  /** Deletes the containers that cannot be read, or that `check` fails, and gives the causes. */
  purgeDamaged(scope: Scope, family: Family, check?: (container: StoredContainer) => unknown): string[];
}

/** A key store under `home`, by default `WINCRYPT_HOME` or the user's data folder. The disk is first touched on use. */
export function createDiskKeyStore(home?: string): DiskKeyStore {
  let root = home && path().resolve(home);
  const swept = new Set<string>();
  const familyFolder = (scope: Scope, family: Family): string => {
    root ||= path().resolve(defaultHome());
    return path().join(root, 'containers', scope, family);
  };
  /** Turns the file system's errors into Windows' own. */
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      const code = errorCode(error);
      if (code === undefined) throw error;
      const advice = home ? '' : '; set WINCRYPT_HOME to a folder that you can write to';
      return fail(
        ['EACCES', 'EPERM', 'EROFS'].includes(code) ? NTE_PERM : NTE_FAIL,
        `the key store cannot be used: ${printable((error as Error).message)}${advice}`,
      );
    }
  };
  const folderOf = ({ scope, family, name }: ContainerId): string =>
    path().join(familyFolder(scope, family), nameDigest(name));
  const folders = (scope: Scope, family: Family): string[] => {
    const parent = familyFolder(scope, family);
    const names = ifPresent(() => fs().readdirSync(parent)) ?? [];
    return names.filter((name) => CONTAINER_FOLDER.test(name)).map((name) => path().join(parent, name));
  };
  const readAll = (scope: Scope, family: Family): (StoredContainer | Failure)[] =>
    guarded(() =>
      folders(scope, family).flatMap((folder) => attempt(() => guarded(() => readContainer(folder))) ?? []),
    );

  const store: DiskKeyStore = {
    create: (id, slots = {}) =>
      guarded(() => {
        const folder = folderOf(id);
        if (readContainer(folder)) return false;
        const parent = path().dirname(folder);
        makeFolder(parent);
        // Only once, or filling a family would take time in the square of its size.
        if (!swept.has(parent)) sweep(parent);
        swept.add(parent);
        const draft = temporaryPath(parent);
        fs().mkdirSync(draft, { mode: 0o700 });
        try {
          for (const [name, value] of Object.entries({ ...slots, [NAME_RECORD]: encodeText(id.name, 'wide') })) {
            writeDurably(path().join(draft, `${name}.json`), encodeRecord(name, value));
          }
          syncFolder(draft);
          // A folder cannot be renamed onto one that holds files: of several creators, exactly one gets past this.
          return patiently(() => {
            if (fs().existsSync(folder)) return false;
            fs().renameSync(draft, folder);
            syncFolder(parent);
            return true;
          });
        } catch (error) {
          if (['ENOTEMPTY', 'EEXIST'].includes(errorCode(error) ?? '')) return false;
          throw error;
        } finally {
          fs().rmSync(draft, { recursive: true, force: true });
        }
      }),

    read: (id) => guarded(() => readContainer(folderOf(id))),

    revision: (id, slot) =>
      guarded(() => {
        const stats = patiently(() => fs().statSync(`${folderOf(id)}/${slot}.json`, { throwIfNoEntry: false }));
        return stats && `${stats.ino}:${stats.size}:${stats.ctimeMs}`;
      }),

    write: (id, slot, value, isMeant = () => true) =>
      guarded(() => {
        const folder = folderOf(id);
        const file = path().join(folder, `${slot}.json`);
        const draft = temporaryPath(folder);
        try {
          const written = ifPresent(() => {
            // The draft comes first. If the folder is swapped after the reading below, the rename then finds no draft.
            if (value) writeDurably(draft, encodeRecord(slot, value));
            // Reading refuses a damaged or newer container before any of it is replaced.
            const existing = readContainer(folder);
            const goesOn = existing !== undefined && isMeant(existing);
            wipeStored(existing);
            if (!goesOn) return false;
            patiently(() => (value ? fs().renameSync(draft, file) : fs().rmSync(file, { force: true })));
            syncFolder(folder);
            sweep(folder);
            return true;
          });
          return written ?? false;
        } finally {
          fs().rmSync(draft, { force: true });
        }
      }),

    delete: (id) => {
      const existing = store.read(id);
      wipeStored(existing);
      return existing !== undefined && store.purge(id);
    },

    purge: (id) => guarded(() => removeFolder(folderOf(id))),

    purgeDamaged: (scope, family, check) =>
      guarded(() =>
        folders(scope, family).flatMap((folder) => {
          // Not guarded: a disk that refuses is no reason to delete.
          const outcome = attempt(() => {
            const container = readContainer(folder);
            if (container) check?.(container);
          });
          return outcome instanceof Failure && removeFolder(folder) ? outcome.message : [];
        }),
      ),

    list: (scope, family) =>
      guarded(() =>
        folders(scope, family)
          .map((folder) => attempt(() => guarded(() => readRecord(folder, NAME_RECORD))))
          .flatMap((name) => (name === undefined || name instanceof Failure ? [] : [decodeText(name, 'wide')]))
          .sort(),
      ),

    readAll,

    folder: familyFolder,

    damaged: (scope, family) =>
      readAll(scope, family).flatMap((outcome) => (outcome instanceof Failure ? [outcome.message] : [])),
  };
  return store;
}
