// The stand-in for the `ffi-napi` module: emulated DLLs here, anything else through the real module if there is one.
import { constants } from 'node:os';
import { hostPlatform } from '../../win32/node.js';
import { quote } from '../../win32/text.js';
import { explainLastError, sharingLastError } from '../marshal/last-error.js';
import { dllList, dllNamed, findExport, missingFunction } from '../marshal/libraries.js';
import { findPeer, loadPeer } from '../marshal/peers.js';
import { type Definition, FFI_CONSTANTS, type Ffi, NATIVE_ONLY, type OpenLibrary } from './api.js';
import { makeCallback, makeFunctionType } from './callbacks.js';
import { type ForeignCall, foreignCall } from './function.js';
import { RefMemory } from './memory.js';
import { findReal, loadReal, type RealFfi, realFunction } from './real.js';
import type { Ref, RefType } from './ref.js';

const LIB_EXT = process.platform === 'win32' ? '.dll' : hostPlatform() === 'darwin' ? '.dylib' : '.so';
// On Windows, where Node has none of these, ffi-napi's are 0.
const FLAGS = Object.assign({ RTLD_LAZY: 0, RTLD_NOW: 0, RTLD_LOCAL: 0, RTLD_GLOBAL: 0 }, constants.dlopen);

const realFor = (library: unknown): RealFfi =>
  loadReal(`Dynamic Linking Error: ${quote(String(library))} is not one of wincrypt's libraries (${dllList()})`);

/** A 64-bit system has one calling convention, and Windows' numbers for them mean nothing to the real module elsewhere. */
const withoutAbi = (functions: Record<string, Definition> | undefined): object | undefined =>
  functions &&
  Object.fromEntries(
    Object.entries(functions).map(([name, [result, params, options]]) => [
      name,
      [result, params, { ...options, abi: undefined }],
    ]),
  );

function createFfi(): Ffi {
  const ref = loadPeer<Ref>('ref-napi', 'wincrypt/ffi');
  const memory = new RefMemory(ref);
  const symbols = new WeakMap<Buffer, { dll: string; name: string; entry: ReturnType<typeof findExport> }>();
  const opened = new WeakSet<object>();

  function open(dll: string, path: string): OpenLibrary {
    memory.watchOtherCopies();
    const get = (name: string): Buffer => {
      const symbol = Object.assign(Buffer.alloc(1), { name });
      symbols.set(symbol, { dll, name, entry: findExport(dll, name, 'Dynamic Symbol Retrieval Error') });
      return symbol;
    };
    const library = { get, path: () => path, close: () => 0 };
    opened.add(library);
    return library;
  }

  function DynamicLibrary(path?: string | null, mode?: number): unknown {
    const dll = dllNamed(path);
    return dll ? open(dll, path as string) : realFor(path).DynamicLibrary(path, mode);
  }

  function fromWindows(dll: string, name: string, [result, params]: Definition, varargs?: boolean): ForeignCall {
    const call = realFunction(dll, name, result, params, { varargs });
    const localFree = realFunction('kernel32', 'LocalFree', 'uint64', ['uint64']);
    memory.freeReal = (address) => localFree(address) === 0;
    const [get, set] = [
      realFunction('kernel32', 'GetLastError', 'uint32', []),
      realFunction('kernel32', 'SetLastError', 'void', ['uint32']),
    ];
    return sharingLastError(call, get, set);
  }

  function bind(symbol: Buffer, result: Definition[0], params: Definition[1], varargs?: boolean): ForeignCall {
    const found = symbols.get(symbol);
    if (!found)
      return loadReal('This function pointer is not an emulated one').ForeignFunction(
        symbol,
        result,
        params,
      ) as ForeignCall;
    const { dll, name, entry } = found;
    if (entry === 'real') return fromWindows(dll, name, [result, params], varargs);
    if (!('serve' in entry)) return missingFunction(entry);
    if (varargs) throw new TypeError(`${name} does not take variable arguments`);
    if (!result || !Array.isArray(params))
      throw new TypeError(`${name} must be declared as [result type, [parameter types]]`);
    return foreignCall(ref, memory, { entry, result: result as RefType, params });
  }

  function ForeignFunction(symbol: Buffer, result: Definition[0], params: Definition[1]): unknown {
    return bind(symbol, result, params);
  }

  function Library(
    library: unknown,
    functions?: Record<string, Definition>,
    target?: Record<string, unknown>,
  ): unknown {
    const dll = dllNamed(library);
    if (!dll && !opened.has(library as object)) return realFor(library).Library(library, withoutAbi(functions), target);
    const source = dll ? open(dll, library as string) : (library as OpenLibrary);
    const bound = target ?? {};
    for (const [name, [result, params, options]] of Object.entries(functions ?? {})) {
      const call = bind(source.get(name), result, params, options?.varargs);
      bound[name] = options?.async ? call.async : call;
    }
    return bound;
  }

  // The real module's callbacks serve every library, so they come first.
  function Callback(result: RefType, params: RefType[], ...abiAndFunction: unknown[]): unknown {
    const body = abiAndFunction.at(-1);
    return findReal().real?.Callback(result, params, body) ?? makeCallback(ref, memory, result, params, body);
  }

  function FunctionType(result: RefType, params: RefType[]): unknown {
    return findReal().real?.Function(result, params) ?? makeFunctionType(ref, memory, result, params);
  }

  const nativeOnly = NATIVE_ONLY.map((name) => {
    function delegate(...args: unknown[]): unknown {
      return loadReal(`ffi.${name} needs native code`)[name](...args);
    }
    return [name, delegate];
  });
  return {
    ...Object.fromEntries(nativeOnly),
    ...FLAGS,
    ...FFI_CONSTANTS,
    Callback,
    Function: FunctionType,
    Library: Object.assign(Library, { EXT: LIB_EXT }),
    DynamicLibrary: Object.assign(DynamicLibrary, { FLAGS }),
    ForeignFunction,
    types: ref.types,
    LIB_EXT,
    // No emulated function sets errno.
    errno: () => findPeer<Ffi>('ffi-napi')?.errno() ?? 0,
    explainLastError,
  };
}

let shared: Ffi | undefined;

/** The stand-in. Without ref-napi this throws, and says what to install. */
export function ffiStandIn(): Ffi {
  shared ??= createFfi();
  return shared;
}
