// What the faces need of koffi, in the forms that versions 2 and 3 share. A pointer is opaque here: an external value
// in koffi 2, a BigInt in koffi 3.
import { readPointer, writePointer } from '../../win32/memory.js';
import { type Memory, resultWord, windowedReader } from './memory.js';
import { loadPeer } from './peers.js';

/** A type's name, or what one of koffi's type functions returned. */
export type TypeSpec = string | object;

/** What koffi tells about a type. */
export interface TypeInfo {
  readonly name: string;
  readonly primitive: string;
  readonly size: number;
  readonly alignment: number;
  readonly length?: number;
  readonly hint?: string;
  readonly ref?: object;
  /** A callback's function type, in koffi 3. */
  readonly proto?: { readonly name: string };
  readonly members?: Readonly<Record<string, { readonly type: object; readonly offset: number }>>;
}

/** A native function. */
export interface KoffiFunction {
  (...args: unknown[]): unknown;
  async(...args: unknown[]): void;
  info: unknown;
}

/** A loaded library. */
export interface KoffiLibrary {
  func(...declaration: unknown[]): KoffiFunction;
  symbol(name: string, type?: TypeSpec): unknown;
  unload(): void;
}

/** The koffi module. */
export interface Koffi {
  readonly version: string;
  readonly types: Readonly<Record<string, object>>;
  load(path: string | null, options?: object): KoffiLibrary;
  /** koffi 3's name for `introspect`. */
  type?(type: TypeSpec): TypeInfo;
  introspect(type: TypeSpec): TypeInfo;
  sizeof(type: TypeSpec): number;
  alignof(type: TypeSpec): number;
  offsetof(type: TypeSpec, member: string): number;
  struct(...nameAndMembers: unknown[]): object;
  union(...nameAndMembers: unknown[]): object;
  pack(...nameAndMembers: unknown[]): object;
  pointer(type: TypeSpec): object;
  disposable(type: TypeSpec): object;
  array(type: TypeSpec, length: number, hint?: string): object;
  out(type: TypeSpec): object;
  inout(type: TypeSpec): object;
  proto(...declaration: unknown[]): object;
  register(...callbackAndType: unknown[]): unknown;
  call(pointer: unknown, type: TypeSpec, ...args: unknown[]): number | bigint;
  unregister(callback: unknown): void;
  as(value: unknown, type: TypeSpec): object;
  address(pointer: unknown): bigint;
  decode(pointer: unknown, ...rest: unknown[]): unknown;
  encode(pointer: unknown, ...rest: unknown[]): void;
  view(pointer: unknown, length: number): ArrayBuffer;
  alloc(type: TypeSpec, length: number): unknown;
  free(pointer: unknown): void;
  reset(): void;
}

/** Raw memory through koffi. Its blocks are the C library's, so `free` takes anything from `malloc`. */
export interface KoffiMemory extends Memory {
  /** An address as the pointer value that this version of koffi takes. */
  pointerTo(address: number): unknown;
  /** Forgets the types that `koffi.reset` frees. */
  forgetTypes(): void;
}

/** Loads koffi on behalf of `user`, or says what to install. */
export function loadKoffi(user: string): Koffi {
  const koffi = loadPeer<Koffi>('koffi', user);
  if (!koffi.view) throw new Error(`${user} needs koffi 2.11 or later, not ${koffi.version}. Run: npm install koffi@2`);
  if (/^(ia32|arm)$/.test(process.arch)) throw new Error(`${user} needs a 64-bit Node, not ${process.arch}`);
  return koffi;
}

/** The memory of this process. */
export function koffiMemory(koffi: Koffi): KoffiMemory {
  const cell = Buffer.alloc(8);
  const prototypes = new Map<number, object>();
  const pointerTo = (address: number): unknown => {
    writePointer(cell, 0, address);
    return koffi.decode(cell, 'void *');
  };
  return {
    ...windowedReader(2 ** 20, (address, length) => new Uint8Array(koffi.view(pointerTo(address), length))),
    pointerTo,
    forgetTypes: () => prototypes.clear(),
    // `address` takes a Buffer only from koffi 2.16 on.
    addressOf(bytes) {
      koffi.encode(cell, 'void *', bytes);
      return readPointer(cell);
    },
    allocate: (length) => Number(koffi.address(koffi.alloc('uint8_t', Math.max(length, 1)))),
    free(address) {
      koffi.free(pointerTo(address));
      return true;
    },
    callable: (address) => (words) => {
      const types = words.map(() => 'int64_t');
      if (!prototypes.has(types.length)) prototypes.set(types.length, prototypeOf(koffi, 'uint64_t', types));
      return resultWord(BigInt(koffi.call(pointerTo(address), prototypes.get(types.length) as object, ...words)));
    },
  };
}

/** A function type. koffi before 2.13 wants a name for each, and one that nothing in the process has used. */
export function prototypeOf(koffi: Koffi, result: TypeSpec, params: readonly TypeSpec[]): object {
  return koffi.proto(`wincrypt_${Math.random().toString(36).slice(2)}`, result, params);
}
