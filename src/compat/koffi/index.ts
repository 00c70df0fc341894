// `wincrypt/koffi`: import or require it in place of `koffi`.
import type * as RealKoffi from 'koffi' with { 'resolution-mode': 'import' };
import { koffiStandIn } from './module.js';

/** koffi's exports, with those that its types leave out, and `explainLastError` for the emulated functions. */
export type KoffiStandIn = typeof RealKoffi &
  Record<'introspect' | 'resolve' | 'in' | 'LibraryHandle' | 'TypeObject', (type: unknown) => unknown> & {
    explainLastError(): string;
  };

const koffi = koffiStandIn() as KoffiStandIn;

/** koffi's exports, under their own names. One that the installed version lacks is undefined. */
export const {
  address,
  alias,
  alignof,
  alloc,
  array,
  as,
  call,
  config,
  decode,
  disposable,
  encode,
  enumeration,
  errno,
  explainLastError,
  extension,
  free,
  inout,
  introspect,
  LibraryHandle,
  load,
  node,
  offsetof,
  opaque,
  os,
  out,
  pack,
  pointer,
  proto,
  register,
  reset,
  resolve,
  sizeof,
  stats,
  struct,
  type,
  TypeObject,
  types,
  Union,
  union,
  unregister,
  version,
  view,
} = koffi;
const input: KoffiStandIn['in'] = koffi.in;

/** What `load` returns. */
export type LibraryHandle = RealKoffi.LibraryHandle;
/** A type. */
export type TypeObject = RealKoffi.TypeObject;
export type { KoffiFunc } from 'koffi' with { 'resolution-mode': 'import' };

export { input as in, koffi as default };
