// What a program asks about its command line, its user and its Windows.
import { hostname, userInfo } from 'node:os';
import type { ProfileName } from '../../../csp/profiles.js';
import { ERROR_INSUFFICIENT_BUFFER } from '../../../win32/constants/errors.js';
import { fail } from '../../../win32/failure.js';
import { writePointer } from '../../../win32/memory.js';
import { encodeString } from '../../../win32/text.js';
import { commandLine, splitCommandLine } from '../command-line.js';
import { Call, type Services } from './call.js';
import { WIN } from './constants.js';

/** Major, minor, build and platform. Windows 10 tells a program without a manifest that it is Windows 8. */
const VERSIONS: Readonly<Record<ProfileName, readonly number[]>> = {
  win10: [6, 2, 9200, 2],
  winxp: [5, 1, 2600, 2],
  win2000: [5, 0, 2195, 2],
  ce3: [3, 0, 0, 3],
  ce6: [6, 0, 0, 3],
};

/** The environment's variable of a name in any letter case. */
function variable(name: string): string | undefined {
  return Object.entries(process.env).find(([each]) => each.toUpperCase() === name.toUpperCase())?.[1];
}

/** Stores a name whose room is in a cell. The cell gets the length and `extra`, or on failure the room that is needed. */
function putName(call: Call, name: string, to: number, cell: number, extra: number, tooSmall: number): void {
  const room = call.bytes(cell, 4).readUInt32LE();
  const length = call.put(name, to, room);
  const fits = to !== 0 && call.encode(name).length <= room * call.unit;
  call.bytes(cell, 4).writeUInt32LE(fits ? length + extra : length);
  if (!fits) fail(tooSmall, 'the buffer is too small');
}

/** The functions on the system. */
export const SYSTEM_SERVICES: Services = {
  'XCHAR *GetCommandLine()': (call) => call.allocate(call.encode(commandLine(call.program.argv))),
  // One block holds the list and the strings, since the caller frees it with one LocalFree.
  'LPWSTR *CommandLineToArgvW(LPCWSTR, int *)'(call, line, count) {
    const strings = splitCommandLine(new Call(call.program, call.memory, 2).text(line)).map((arg) =>
      encodeString(arg, 'wide'),
    );
    const list = Buffer.alloc(8 * strings.length + 8);
    const block = call.allocate(Buffer.concat([list, ...strings]));
    let next = block + list.length;
    for (const [index, { length }] of strings.entries()) {
      writePointer(call.bytes(block, list.length), 8 * index, next);
      next += length;
    }
    call.bytes(count, 4).writeInt32LE(strings.length);
    return block;
  },
  'DWORD GetEnvironmentVariable(const XCHAR *, XCHAR *, DWORD)'(call, name, to, room) {
    return call.put(
      variable(call.text(name)) ?? fail(WIN.ERROR_ENVVAR_NOT_FOUND, 'there is no such variable'),
      to,
      room,
    );
  },
  'DWORD ExpandEnvironmentStrings(const XCHAR *, XCHAR *, DWORD)'(call, from, to, room) {
    const text = call.text(from).replace(/%([^%]+)%/g, (whole, name) => variable(name) ?? whole);
    call.put(text, to, room);
    return call.encode(text).length / call.unit;
  },
  'BOOL GetUserName(XCHAR *, LPDWORD)': (call, to, size) =>
    putName(call, userInfo().username, to, size, 1, ERROR_INSUFFICIENT_BUFFER),
  'BOOL GetComputerName(XCHAR *, LPDWORD)': (call, to, size) =>
    putName(call, hostname().split('.')[0].toUpperCase().slice(0, 15), to, size, 0, WIN.ERROR_BUFFER_OVERFLOW),
  'DWORD GetVersion()'({ program }) {
    const [major, minor, build] = VERSIONS[program.profile];
    return major | (minor << 8) | (build << 16);
  },
  'BOOL GetVersionEx(OSVERSIONINFO_X *)'(call, info) {
    const [size, plain] = [call.bytes(info, 4).readUInt32LE(), 20 + 128 * call.unit];
    if (size !== plain && size !== plain + 8) fail(ERROR_INSUFFICIENT_BUFFER, 'dwOSVersionInfoSize is wrong');
    const fields = call.bytes(info, size).fill(0, 4);
    for (const [index, value] of VERSIONS[call.program.profile].entries()) fields.writeUInt32LE(value, 4 + 4 * index);
    if (size > plain) fields[plain + 6] = WIN.VER_NT_WORKSTATION;
  },
};
