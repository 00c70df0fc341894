import { defaultEmulator, type Emulator, emulatorOfProfile } from '../../emulator.js';
import type { Calls } from '../../generated/calls.js';
import type { Reader } from '../../win32/memory.js';
import { hostPlatform } from '../../win32/node.js';
import { type EntryPoint, entryPoints, SIGNATURES } from '../../win32/signatures/index.js';
import type { Dll, Members } from '../../win32/signatures/model.js';
import { printable } from '../../win32/text.js';
import type { Word } from './call.js';
import { HELPERS, type Helper } from './helpers.js';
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

/** A function that could be declared, and cannot be called. */
export function missingFunction(error: Error): (() => never) & { async(): never } {
  const refuse = (): never => {
    throw new Error(error.message);
  };
  return Object.assign(refuse, { async: () => refuse() });
}

/** A real function whose last error is the one that the emulated `GetLastError` and `SetLastError` know. */
export function sharingLastError<T extends (...args: unknown[]) => unknown>(
  call: T,
  get: () => unknown,
  set: (code: number) => unknown,
): T {
  const shared = (...args: unknown[]): unknown => {
    set(lastEmulator().GetLastError());
    const result = call(...args);
    const code = get() as number;
    if (code !== lastEmulator().GetLastError()) lastEmulator().SetLastError(code);
    return result;
  };
  return Object.assign(shared, call);
}

let device: Emulator | undefined;
let latest: Emulator | undefined;

const lastEmulator = (): Emulator => latest ?? defaultEmulator();

/** The emulator for a call into a DLL. A program has one last error, so that follows it from one to the other. */
function emulatorFor(dll: string, entry: EntryPoint): Emulator {
  const desktop = defaultEmulator();
  latest ??= desktop;
  if (entry.dlls.includes('kernel32')) return latest;
  let next = desktop;
  if (dll === 'coredll' && !desktop.profile.startsWith('ce')) {
    device ??= emulatorOfProfile('ce6');
    next = device;
  }
  if (next !== latest && next.GetLastError() !== latest.GetLastError()) next.SetLastError(latest.GetLastError());
  latest = next;
  return next;
}

/** The latest failure of a call through a stand-in, in words. */
export function explainLastError(): string {
  return lastEmulator().explainLastError();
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
