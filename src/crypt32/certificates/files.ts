// The files of stores, with the errors of Windows' file calls.
import type { Stats } from 'node:fs';
import { errorCode, fs, path, temporaryPath, writeDurably } from '../../store/durable-files.js';
import * as e from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { hostPath } from '../../win32/paths.js';
import { printable } from '../../win32/text.js';

/** No larger file is read as a store. */
export const MAX_STORE_SIZE = 64 << 20;

const ERRORS: Readonly<Record<string, number | undefined>> = {
  ENOENT: e.ERROR_FILE_NOT_FOUND,
  ENOTDIR: e.ERROR_PATH_NOT_FOUND,
  EEXIST: e.ERROR_FILE_EXISTS,
  EBADF: e.ERROR_INVALID_HANDLE,
  EACCES: e.ERROR_ACCESS_DENIED,
  EPERM: e.ERROR_ACCESS_DENIED,
  EROFS: e.ERROR_ACCESS_DENIED,
  EISDIR: e.ERROR_ACCESS_DENIED,
};

/** Runs file operations, and turns the system's errors into Windows' own. */
export function withFiles<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    return fail(ERRORS[code] ?? e.CRYPT_E_FILE_ERROR, printable((error as Error).message));
  }
}

/** The descriptor that a file's `HANDLE` is. */
export function descriptorOf(handle: number): number {
  const isPossible = Number.isInteger(handle) && handle > 0 && handle < 2 ** 31;
  return isPossible ? handle : fail(e.ERROR_INVALID_HANDLE, 'the file handle is null or INVALID_HANDLE_VALUE');
}

/** Opens a file by a name as Windows programs write it. */
export const openFile = (name: string, flags: string | number): number =>
  withFiles(() => fs().openSync(hostPath(name), flags));

/** Reads from a file's position to its end. */
export function readRest(descriptor: number): Uint8Array {
  return withFiles(() => {
    const stats = fs().fstatSync(descriptor);
    if (!stats.isFile()) fail(e.ERROR_ACCESS_DENIED, 'a store is read from a plain file only');
    if (stats.size > MAX_STORE_SIZE)
      fail(e.CRYPT_E_FILE_ERROR, `the file has ${stats.size} bytes, and the limit is ${MAX_STORE_SIZE}`);
    return fs().readFileSync(descriptor);
  });
}

/** Reads a file by its name. */
export function readFile(name: string, flags = fs().constants.O_RDONLY): Uint8Array {
  // Without O_NONBLOCK, opening a pipe would wait for its writer.
  const descriptor = openFile(name, flags | fs().constants.O_NONBLOCK);
  try {
    return readRest(descriptor);
  } finally {
    fs().closeSync(descriptor);
  }
}

/** Puts a finished draft in a file's place, with its owner and mode. False where the system does not allow that. */
function replaceByDraft(file: string, bytes: Uint8Array, { uid, gid, mode }: Stats): boolean {
  const draft = temporaryPath(path().dirname(file));
  try {
    fs().accessSync(file, fs().constants.W_OK);
    writeDurably(draft, bytes);
    fs().chownSync(draft, uid, gid);
    fs().chmodSync(draft, mode);
    fs().renameSync(draft, file);
    return true;
  } catch (error) {
    if (['EACCES', 'EPERM', 'EROFS', 'EBUSY'].includes(errorCode(error) ?? '')) return false;
    throw error;
  } finally {
    if (fs().existsSync(draft)) fs().rmSync(draft);
  }
}

/**
 * Writes a file by its path on this system, so that a kill or a full disk leaves what it held. A device, a file with a
 * second name, and one that may be written but not replaced, are written in place.
 */
export function writeFile(file: string, bytes: Uint8Array): void {
  withFiles(() => {
    const old = fs().statSync(file, { throwIfNoEntry: false });
    const isPlain = old?.nlink === 1 && old.isFile() && !/^\/dev\/(fd\/|std)/.test(file);
    if (!(isPlain && replaceByDraft(fs().realpathSync(file), bytes, old))) fs().writeFileSync(file, bytes);
  });
}
