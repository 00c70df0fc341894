// What ffi-napi exports.
import type { ForeignCall } from './function.js';
import type { Ref } from './ref.js';

/** A function's result type, its parameter types, and options. */
export type Definition = readonly [
  result: string | object,
  params: readonly (string | object)[],
  options?: { readonly abi?: number; readonly async?: boolean; readonly varargs?: boolean },
];

/** A function that works the same with `new`, as ffi-napi's do. */
type Maker<Args extends unknown[], Made> = ((...args: Args) => Made) & (new (...args: Args) => Made);

/** A library from which symbols are taken one by one. */
export interface OpenLibrary {
  get(symbol: string): Buffer;
  path(): string;
  close(): number;
}

/** `Library`: binds the functions of a library, onto `target` if that is given. */
export interface LibraryMaker {
  <Name extends string>(
    library: string | OpenLibrary | null,
    functions?: Readonly<Record<Name, Definition>>,
    target?: object,
  ): Record<Name, ForeignCall>;
  new <Name extends string>(
    library: string | OpenLibrary | null,
    functions?: Readonly<Record<Name, Definition>>,
    target?: object,
  ): Record<Name, ForeignCall>;
  readonly EXT: string;
}

/** The parts of ffi-napi that only make sense with native code. */
export const NATIVE_ONLY = ['VariadicForeignFunction', 'CIF', 'CIF_var', 'ffiType'] as const;

/** libffi's constants as ffi-napi has them on Windows. Those from `FFI_SYSV` on are in its 32-bit build. */
export const FFI_CONSTANTS = {
  FFI_OK: 0,
  FFI_BAD_TYPEDEF: 1,
  FFI_BAD_ABI: 2,
  FFI_FIRST_ABI: 0,
  FFI_DEFAULT_ABI: 1,
  FFI_WIN64: 1,
  FFI_LAST_ABI: 3,
  FFI_SYSV: 1,
  FFI_STDCALL: 2,
  FFI_THISCALL: 3,
  FFI_FASTCALL: 4,
  FFI_MS_CDECL: 5,
};

/** What ffi-napi offers. */
export interface Ffi
  extends Record<(typeof NATIVE_ONLY)[number], Maker<unknown[], unknown>>,
    Readonly<typeof FFI_CONSTANTS> {
  readonly Callback: Maker<[result: Definition[0], params: Definition[1], ...abiAndFunction: unknown[]], Buffer>;
  readonly Function: Maker<[result: Definition[0], params: Definition[1], abi?: number], object>;
  readonly Library: LibraryMaker;
  readonly DynamicLibrary: Maker<[path?: string | null, mode?: number], OpenLibrary> & {
    FLAGS: Record<string, number>;
  };
  readonly ForeignFunction: Maker<
    [symbol: Buffer, result: Definition[0], params: Definition[1], abi?: number],
    ForeignCall
  >;
  readonly types: Ref['types'];
  readonly LIB_EXT: string;
  readonly RTLD_LAZY: number;
  readonly RTLD_NOW: number;
  readonly RTLD_LOCAL: number;
  readonly RTLD_GLOBAL: number;
  errno(): number;
  /** The latest failure of an emulated function in words. ffi-napi has no such thing. */
  explainLastError(): string;
}
