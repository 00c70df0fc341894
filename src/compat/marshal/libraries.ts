// The DLLs that the stand-ins offer, and their functions.
import type { Calls } from '../../generated/calls.js';
import type { Reader } from '../../win32/memory.js';
import { hostPlatform } from '../../win32/node.js';
import { type EntryPoint, entryPoints, SIGNATURES } from '../../win32/signatures/index.js';
import type { Dll, Members } from '../../win32/signatures/model.js';
import { printable } from '../../win32/text.js';
import type { Word } from './call.js';
import { HELPERS, type Helper } from './helpers.js';
import { emulatorFor, lastEmulator } from './last-error.js';
import type { Program } from './program.js';
import { serve } from './serve.js';

/** A function that a stand-in serves. */
export interface Export {
  readonly name: string;
  readonly params: Members;
  serve(program: Program, words: readonly Word[], reader: Reader): number;
}

const EMULATED: readonly string[] = [...new Set(Object.values(SIGNATURES).flatMap(({ dlls }) => dlls))];
/** DLLs that every Windows has, and that programs load without a test. */
const OTHERS =
  'credui cryptnet cryptui dwmapi gdi32 iphlpapi msvcrt netapi32 ntdll ole32 oleaut32 psapi secur32 shell32 shlwapi tbs ' +
  'user32 userenv version winscard wintrust ws2_32 wtsapi32';

/** Whether the program is told that it runs on Windows, which it does not. */
export function posesAsWindows(): boolean {
  return process.platform === 'win32' && hostPlatform() !== 'win32';
}

/** The DLL of ours that a library name means, in any case, with or without a folder and `.dll`. */
export function dllNamed(library: unknown): string | undefined {
  if (typeof library !== 'string') return undefined;
  const path = library.toLowerCase();
  // `./bcrypt` or `/opt/lib/bcrypt` is somebody's own library.
  const name = path.endsWith('.dll') ? path.slice(0, -4).split(/[\\/]/).at(-1) : path.split('\\').at(-1);
  return [...EMULATED, ...(posesAsWindows() ? OTHERS.split(' ') : [])].find((dll) => dll === name);
}

/** The names of the emulated DLLs, for a message. */
export function dllList(): string {
  return EMULATED.join(', ');
}

function helperExport(name: string, { run, ...helper }: Helper): Export {
  const entry: EntryPoint = { charset: 'wide', ...helper, dlls: [], summary: '', name, baseName: name };
  const calls = { [name]: run, SetLastError: (code: number) => lastEmulator().SetLastError(code) } as unknown as Calls;
  return { name, params: entry.params, serve: (program, words, reader) => serve(entry, calls, program, words, reader) };
}

/**
 * One export of a DLL, or `'real'` where Windows' own DLL is there to serve it. The error for one that is missing starts
 * with `prefix`, as the real module's would. A program that believes itself on Windows gets it only if it makes the call.
 */
export function findExport(dll: string, name: string, prefix: string): Export | 'real' | Error {
  const known = entryPoints().filter((entry) => entry.name === name || entry.baseName === name);
  const here = known.filter((entry) => entry.dlls.includes(dll as Dll));
  const entry = here.find((each) => each.name === name);
  if (entry) {
    return {
      ...entry,
      serve: (program, words, reader) => serve(entry, emulatorFor(dll, entry), program, words, reader),
    };
  }
  if (hostPlatform() === 'win32' && dll !== 'coredll' && known.length === 0) return 'real';
  if (Object.hasOwn(HELPERS, name) && HELPERS[name].dlls.includes(dll)) return helperExport(name, HELPERS[name]);
  let reason = `wincrypt's ${dll}.dll has no ${printable(name)}`;
  if (here.length > 0) reason += `; it has ${here.map((each) => each.name).join(' and ')}`;
  else if (known.length > 0) reason += `; that is in ${known[0].dlls[0]}.dll`;
  const error = new Error(`${prefix}: ${reason}`);
  // Windows lacks a known function under the wrong name too, and programs try one name after another.
  if (posesAsWindows() && known.length === 0) return error;
  throw error;
}

/** The error for a result that is declared as what no emulated function returns. */
export const wrongResult = (name: string): TypeError =>
  new TypeError(`${name} returns an integer or a pointer, not a float or a struct`);

/** A function that could be declared, and cannot be called. */
export function missingFunction(error: Error): (() => never) & { async(): never } {
  const refuse = (): never => {
    throw new Error(error.message);
  };
  return Object.assign(refuse, { async: () => refuse() });
}

/**
 * The `.async` form of a call. The call runs on a later turn of the event loop, straight before its callback, so that
 * `GetLastError` there (or after an `await`) tells of this call.
 */
export function callLater(call: () => unknown, callback: (error: unknown, result?: unknown) => void): void {
  setImmediate(() => {
    let result: unknown;
    try {
      result = call();
    } catch (error) {
      callback(error);
      return;
    }
    callback(null, result);
  });
}
