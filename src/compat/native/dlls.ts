import { win32 } from 'node:path';
import type { Emulator } from '../../emulator.js';
import type { Calls } from '../../generated/calls.js';
import { out } from '../../win32/buffers.js';
import { ErrorState, explainFailure, Failure } from '../../win32/failure.js';
import { scalarOf } from '../../win32/fields.js';
import { hostPlatform } from '../../win32/node.js';
import { type EntryPoint, entryPoints } from '../../win32/signatures/index.js';
import { looksFailed, returnsAnswer, returnsStatus } from '../../win32/signatures/results.js';
import type { AnyCall } from '../../win32/trace/index.js';
import { type KoffiFunction, type KoffiLibrary, koffiMemory, loadKoffi } from '../marshal/koffi.js';
import { type Backend, Frame } from './frame.js';
import { Pointers } from './pointers.js';

/** The real DLLs in the emulator's call shapes. */
export interface Native extends Calls, Pick<Emulator, 'explainLastError' | 'lastFailure' | 'openHandles'> {}

const CAUSE = 'the real DLL returned this code';
const FREERS: Readonly<Record<string, string>> = { bcrypt: 'BCryptFreeBuffer', ncrypt: 'NCryptFreeBuffer' };

const isWide = (returns: EntryPoint['returns']): boolean =>
  typeof returns !== 'string' && returns.kind !== 'dword' && returns.kind !== 'bool';

/** A return register that points nowhere, in JavaScript's shape. */
function plainResult({ returns }: EntryPoint, word: number): unknown {
  if (typeof returns !== 'string') return scalarOf(returns, word);
  return returns === 'BOOL' ? word !== 0 : returns === 'HLOCAL' ? null : returns === 'void' ? undefined : word;
}

/** Binds Windows' own DLLs, with handle numbers and a last error of its own. Off Windows it throws. */
export function createNative(): Native {
  if (hostPlatform() !== 'win32') {
    throw new Error(
      'wincrypt/native calls the real DLLs, so it needs Windows (or Windows Node under Wine) and koffi. ' +
        `This is ${hostPlatform()}: import from 'wincrypt' for the emulator.`,
    );
  }
  const koffi = loadKoffi('wincrypt/native');
  const entries = new Map(entryPoints().map((entry) => [entry.name, entry]));
  const libraries = new Map<string, KoffiLibrary>();
  const symbols = new Map<string, KoffiFunction>();
  const errors = new ErrorState();
  const calls: Record<string, AnyCall> = {};

  function symbol(name: string): KoffiFunction {
    const known = symbols.get(name);
    if (known) return known;
    const { dlls, params, returns } = entries.get(name) as EntryPoint;
    const dll = `${dlls[0]}.dll`;
    try {
      // By full path, so that a file of that name beside the program is never loaded instead.
      const library =
        libraries.get(dll) ?? koffi.load(win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', dll));
      libraries.set(dll, library);
      const types = Object.keys(params).map(() => 'int64_t');
      symbols.set(name, library.func(name, isWide(returns) ? 'int64_t' : 'uint32_t', types));
    } catch (cause) {
      throw Object.assign(new Error(`${name} is not in this system's ${dll}`, { cause }), {
        code: 'ERROR_PROC_NOT_FOUND',
      });
    }
    return symbol(name);
  }

  const [setLastError, getLastError] = [symbol('SetLastError'), symbol('GetLastError')];
  const memory = koffiMemory(koffi);
  const blank = new Uint8Array(0x1000);
  const backend: Backend = {
    memory,
    blank,
    pointers: new Pointers(koffi, memory, memory.addressOf(blank)),
    free: (entry, address) => address && symbol(FREERS[entry.dlls[0]] ?? 'LocalFree')(address),
    query(getter, handle, param) {
      const size = out();
      const frame = new Frame(backend, entries.get(getter) as EntryPoint, [handle, param, null, size, 0]);
      const succeeded = symbol(getter)(...frame.words) !== 0;
      frame.finish(succeeded, 0);
      return succeeded ? size.value : 0;
    },
  };

  function invoke(entry: EntryPoint, args: unknown[]): unknown {
    const isStatus = returnsStatus(entry);
    const native = symbol(entry.name);
    let frame: Frame;
    try {
      frame = new Frame(backend, entry, args);
    } catch (thrown) {
      if (isStatus) return errors.failedStatus(entry.name, thrown);
      errors.failedBool(entry.name, thrown);
      return plainResult(entry, entry.onFailure ?? 0);
    }
    if (Object.values(entry.params)[0]?.kind === 'memory' && frame.words[0] === 0) return plainResult(entry, 0);
    const before = errors.lastError;
    let word = 0;
    try {
      // Node's own system calls change the thread's last error, so ours goes in just before and comes out just after.
      setLastError(before);
      word = Number(native(...frame.words));
      errors.lastError = getLastError() as number;
    } catch (thrown) {
      frame.finish(false, 0);
      throw thrown;
    }
    const failed = looksFailed(entry, word) && !(returnsAnswer(entry) && errors.lastError === before);
    if (failed) errors.failedStatus(entry.name, new Failure(isStatus ? word : errors.lastError, CAUSE));
    return frame.finish(!failed, word) ?? plainResult(entry, word);
  }

  for (const entry of entries.values()) {
    calls[entry.name] = (...args) => invoke(entry, args);
    if (entry.charset === 'wide') calls[entry.baseName] = calls[entry.name];
  }
  return {
    ...(calls as unknown as Calls),
    GetLastError: () => errors.lastError,
    SetLastError: (code) => errors.set(code >>> 0),
    explainLastError: () => {
      const report = errors.report();
      return report ? explainFailure(report) : 'ERROR_SUCCESS (0x00000000): no call has failed.';
    },
    lastFailure: () => errors.report(),
    openHandles: () => backend.pointers.openHandles(),
  };
}

let shared: Native | undefined;

/** The binding behind the functions of `wincrypt/native`. It is made on first use. */
export function defaultNative(): Native {
  shared ??= createNative();
  return shared;
}

/** The latest failure of a `wincrypt/native` function in words. */
export function explainLastError(): string {
  return defaultNative().explainLastError();
}
