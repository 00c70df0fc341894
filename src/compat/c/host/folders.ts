// Folders, their listings, and paths. A program gets paths with backslashes, as it expects to take them apart.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, win32 } from 'node:path';
import {
  ERROR_FILE_NOT_FOUND,
  ERROR_INSUFFICIENT_BUFFER,
  ERROR_INVALID_HANDLE,
  ERROR_PATH_NOT_FOUND,
} from '../../../win32/constants/errors.js';
import { fail } from '../../../win32/failure.js';
import { writePointer } from '../../../win32/memory.js';
import { hostPath } from '../../../win32/paths.js';
import type { Call, Services } from './call.js';
import { WIN } from './constants.js';
import { pathAt, writeAttributeData } from './files.js';

const MAX_PATH = 260;
const NAME_OFFSET = 44;
/** Above every file's handle. */
const FIRST_SEARCH = 0x10000;

const backslashed = (path: string): string => path.replaceAll('/', '\\');
const fullPath = (path: string): string =>
  win32.resolve(backslashed(process.cwd()), path) + (/.[\\/]$/.test(path) ? '\\' : '');

/** Whether a name fits a pattern with `*` and `?`, in time that no pattern can blow up. */
function fits(name: string, pattern: string): boolean {
  let reached = [true];
  for (const wanted of pattern) {
    const before = reached;
    reached = [];
    for (let length = 0; length <= name.length; length++) {
      reached[length] =
        wanted === '*'
          ? before[length] || reached[length - 1]
          : before[length - 1] && (wanted === '?' || wanted === name[length - 1]);
    }
  }
  return Boolean(reached[name.length]);
}

/** The paths that a pattern finds, in the order of NTFS. `*.*` also finds a name without a dot. */
function search(pattern: string): string[] {
  const cut = Math.max(pattern.lastIndexOf('\\'), pattern.lastIndexOf('/')) + 1;
  const [folder, wanted] = [hostPath(pattern.slice(0, cut) || './'), pattern.slice(cut).toUpperCase()];
  if (!fs.existsSync(folder)) fail(ERROR_PATH_NOT_FOUND, 'there is no such folder');
  const names = fs.readdirSync(folder).sort((a, b) => (a.toUpperCase() < b.toUpperCase() ? -1 : 1));
  const patterns = [wanted, wanted.replace(/\.\*$/, '')];
  return ['.', '..', ...names]
    .filter((name) => patterns.some((each) => fits(name.toUpperCase(), each)))
    .map((name) => folder + name);
}

function findNext(call: Call, handle: number, data: number): void {
  const paths = call.program.searches.get(handle) ?? fail(ERROR_INVALID_HANDLE, 'the search is not open');
  const path = paths.pop() ?? fail(WIN.ERROR_NO_MORE_FILES, 'the search has ended');
  call.bytes(data, NAME_OFFSET + (MAX_PATH + 14) * call.unit).fill(0);
  writeAttributeData(call, data, fs.statSync(path, { throwIfNoEntry: false }) ?? fs.lstatSync(path));
  call.put(path.slice(path.lastIndexOf('/') + 1), data + NAME_OFFSET, MAX_PATH);
}

/** The functions on folders and paths. */
export const FOLDER_SERVICES: Services = {
  'BOOL CreateDirectory(const XCHAR *, LPVOID)'(call, name) {
    const path = pathAt(call, name);
    if (fs.existsSync(path)) fail(WIN.ERROR_ALREADY_EXISTS, 'it exists');
    fs.mkdirSync(path);
  },
  'BOOL RemoveDirectory(const XCHAR *)': (call, name) => fs.rmdirSync(pathAt(call, name)),
  'BOOL SetCurrentDirectory(const XCHAR *)': (call, name) => process.chdir(pathAt(call, name)),
  'DWORD GetCurrentDirectory(DWORD, XCHAR *)': (call, room, to) => call.put(backslashed(process.cwd()), to, room),
  'DWORD GetTempPath(DWORD, XCHAR *)': (call, room, to) => call.put(backslashed(join(tmpdir(), '/')), to, room),
  'DWORD GetFullPathName(const XCHAR *, DWORD, XCHAR *, XCHAR **)'(call, name, room, to, filePart) {
    const path = fullPath(call.text(name) || fail(WIN.ERROR_INVALID_NAME, 'the name is empty'));
    const length = call.put(path, to, room);
    const folder = call.encode(path.slice(0, path.lastIndexOf('\\') + 1)).length - call.unit;
    if (filePart && length < room) writePointer(call.bytes(filePart, 8), 0, path.endsWith('\\') ? 0 : to + folder);
    return length;
  },
  'DWORD GetModuleFileName(HMODULE, XCHAR *, DWORD)'(call, _module, to, room) {
    const length = call.put(fullPath(call.program.argv[0]), to, room);
    if (length < room) return length;
    call.put(fullPath(call.program.argv[0]).slice(0, Math.max(room - 1, 0)), to, room);
    call.lastError = ERROR_INSUFFICIENT_BUFFER;
    return room;
  },
  'BOOL wincrypt_combine(XCHAR *, const XCHAR *, const XCHAR *)'(call, to, folder, name) {
    const [start, end] = [call.text(folder), call.text(name)];
    return Number(
      call.put(win32.isAbsolute(end) ? win32.normalize(end) : win32.join(start, end), to, MAX_PATH) < MAX_PATH,
    );
  },
  'HANDLE FindFirstFile(const XCHAR *, WIN32_FIND_DATA_X *)'(call, pattern, data) {
    call.failure = -1;
    const paths = search(call.text(pattern)).reverse();
    if (paths.length === 0) fail(ERROR_FILE_NOT_FOUND, 'no name fits');
    const handle = Math.max(FIRST_SEARCH, ...call.program.searches.keys()) + 1;
    call.program.searches.set(handle, paths);
    findNext(call, handle, data);
    return handle;
  },
  'BOOL FindNextFile(HANDLE, WIN32_FIND_DATA_X *)': findNext,
  'BOOL FindClose(HANDLE)'(call, handle) {
    if (!call.program.searches.delete(handle)) fail(ERROR_INVALID_HANDLE, 'the search is not open');
  },
};
