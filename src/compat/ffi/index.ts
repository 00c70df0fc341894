// `wincrypt/ffi`: import or require it in place of `ffi-napi` or `ffi`.
import { ffiStandIn } from './module.js';

const ffi = ffiStandIn();

export type { Definition, Ffi, OpenLibrary } from './api.js';
export type { ForeignCall } from './function.js';
/** ffi-napi's exports, under their own names. */
export const {
  Library,
  DynamicLibrary,
  ForeignFunction,
  VariadicForeignFunction,
  Callback,
  CIF,
  CIF_var,
  ffiType,
  types,
  errno,
  explainLastError,
  LIB_EXT,
  RTLD_LAZY,
  RTLD_NOW,
  RTLD_LOCAL,
  RTLD_GLOBAL,
  FFI_OK,
  FFI_BAD_TYPEDEF,
  FFI_BAD_ABI,
  FFI_FIRST_ABI,
  FFI_DEFAULT_ABI,
  FFI_WIN64,
  FFI_LAST_ABI,
  FFI_SYSV,
  FFI_STDCALL,
  FFI_THISCALL,
  FFI_FASTCALL,
  FFI_MS_CDECL,
} = ffi;
const FunctionType = ffi.Function;

export { FunctionType as Function, ffi as default };
