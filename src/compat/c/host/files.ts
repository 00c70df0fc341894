// Files by name: opening, deleting, copying, and their attributes.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import {
  ERROR_ACCESS_DENIED,
  ERROR_FILE_EXISTS,
  ERROR_FILE_NOT_FOUND,
  ERROR_INVALID_PARAMETER,
  ERROR_PATH_NOT_FOUND,
} from '../../../win32/constants/errors.js';
import { fail } from '../../../win32/failure.js';
import { hostPath } from '../../../win32/paths.js';
import type { Call, Services } from './call.js';
import { WIN } from './constants.js';
import { writeFileTime } from './time.js';

const ERRORS: Readonly<Record<string, number>> = {
  ENOTDIR: ERROR_PATH_NOT_FOUND,
  EEXIST: ERROR_FILE_EXISTS,
  ENOSPC: WIN.ERROR_DISK_FULL,
  ENOTEMPTY: WIN.ERROR_DIR_NOT_EMPTY,
  EMFILE: WIN.ERROR_TOO_MANY_OPEN_FILES,
  ENAMETOOLONG: WIN.ERROR_INVALID_NAME,
  EXDEV: WIN.ERROR_NOT_SAME_DEVICE,
};

/** Windows' code for the failure of a system call. Any other error has none. */
export function windowsError(error: unknown): number | undefined {
  const { code, syscall, path } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return undefined;
  if (code === 'ENOENT') return path && fs.existsSync(dirname(path)) ? ERROR_FILE_NOT_FOUND : ERROR_PATH_NOT_FOUND;
  return ERRORS[code] ?? ERROR_ACCESS_DENIED;
}

/** The path on this system of a string in the program. */
export const pathAt = (call: Call, address: number): string => hostPath(call.text(address));

function attributesOf(stats: fs.Stats): number {
  if (stats.isDirectory()) return WIN.FILE_ATTRIBUTE_DIRECTORY;
  return WIN.FILE_ATTRIBUTE_ARCHIVE | (stats.mode & fs.constants.S_IWUSR ? 0 : WIN.FILE_ATTRIBUTE_READONLY);
}

/** Fills a `WIN32_FILE_ATTRIBUTE_DATA`, which is also the start of a `WIN32_FIND_DATA`. */
export function writeAttributeData(call: Call, address: number, stats: fs.Stats): void {
  const [data, size] = [call.bytes(address, 36), stats.isDirectory() ? 0 : stats.size];
  data.writeUInt32LE(attributesOf(stats));
  for (const [index, time] of [stats.birthtime, stats.atime, stats.mtime].entries()) {
    writeFileTime(call, address + 4 + 8 * index, time.getTime());
  }
  data.writeUInt32LE(Math.floor(size / 2 ** 32), 28);
  data.writeUInt32LE(size % 2 ** 32, 32);
}

function open(call: Call, name: number, access: number, disposition: number, flags: number): number {
  const { O_RDONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  // CREATE_NEW, CREATE_ALWAYS, OPEN_EXISTING, OPEN_ALWAYS and TRUNCATE_EXISTING.
  const creation = [O_CREAT | O_EXCL, O_CREAT | O_TRUNC, 0, O_CREAT, O_TRUNC][disposition - 1];
  call.failure = -1;
  if (creation === undefined) fail(ERROR_INVALID_PARAMETER, 'the disposition is unknown');
  const overwrites = access & (WIN.GENERIC_WRITE | WIN.GENERIC_ALL | WIN.FILE_WRITE_DATA) || creation & O_TRUNC;
  const mode = overwrites ? O_RDWR : access & WIN.FILE_APPEND_DATA ? O_RDWR | O_APPEND : O_RDONLY;
  const path = pathAt(call, name);
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory() && !(flags & WIN.FILE_FLAG_BACKUP_SEMANTICS)) fail(ERROR_ACCESS_DENIED, 'it is a folder');
  const descriptor = fs.openSync(path, mode | creation);
  if (flags & WIN.FILE_FLAG_DELETE_ON_CLOSE) fs.unlinkSync(path);
  call.lastError = found && creation & O_CREAT ? WIN.ERROR_ALREADY_EXISTS : 0;
  return descriptor;
}

function move(call: Call, from: number, to: number, flags = 0): void {
  const [source, target] = [pathAt(call, from), pathAt(call, to)];
  const isTaken = fs.existsSync(source) && source !== target && fs.existsSync(target);
  if (isTaken && !(flags & WIN.MOVEFILE_REPLACE_EXISTING)) fail(WIN.ERROR_ALREADY_EXISTS, 'the target exists');
  fs.renameSync(source, target);
}

/** The functions on files. */
export const FILE_SERVICES: Services = {
  'char *wincrypt_host_path(const char *)': (call, name) => call.allocate(Buffer.from(`${pathAt(call, name)}\0`)),
  'int wincrypt_open(const XCHAR *, DWORD, DWORD, DWORD)': open,
  'BOOL DeleteFile(const XCHAR *)': (call, name) => fs.unlinkSync(pathAt(call, name)),
  'BOOL MoveFile(const XCHAR *, const XCHAR *)': move,
  'BOOL MoveFileEx(const XCHAR *, const XCHAR *, DWORD)': move,
  'BOOL CopyFile(const XCHAR *, const XCHAR *, BOOL)': (call, from, to, keeps) =>
    fs.copyFileSync(pathAt(call, from), pathAt(call, to), keeps ? fs.constants.COPYFILE_EXCL : 0),
  'DWORD GetFileAttributes(const XCHAR *)'(call, name) {
    call.failure = -1;
    return attributesOf(fs.statSync(pathAt(call, name)));
  },
  'BOOL GetFileAttributesEx(const XCHAR *, GET_FILEEX_INFO_LEVELS, LPVOID)': (call, name, _level, data) =>
    writeAttributeData(call, data, fs.statSync(pathAt(call, name))),
};
