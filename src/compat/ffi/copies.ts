// Every copy of ref that a process loads. ref-struct-napi and its kin each bring their own.
import Module from 'node:module';
import type { Ref } from './ref.js';

/** The file of any copy of ref or ref-napi. */
export const REF_MODULE = /[\\/]ref(-napi)?[\\/]lib[\\/]ref\.js$/;

/** Gives `long` its 32 bits of Windows in one copy. */
export function withWindowsLongs(copy: unknown): unknown {
  const ref = copy as Ref & Record<'sizeof' | 'alignof', object>;
  for (const [name, like] of Object.entries({ long: 'int32', ulong: 'uint32' })) {
    Object.assign(ref.types, { [name]: Object.create(ref.types[like], { name: { value: name, writable: true } }) });
    for (const table of [ref.sizeof, ref.alignof]) Reflect.set(table, name, 4);
  }
  return ref;
}

/** Does so in each copy that loads from now on, before a program can build a type on it. */
export function useWindowsLongs(): void {
  const prototype = Module.prototype as unknown as { load(this: Module, file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    load.call(this, file);
    if (REF_MODULE.test(file)) withWindowsLongs(this.exports);
  };
}
