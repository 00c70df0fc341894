// `ffi.Callback` and `ffi.Function` without native code. Only emulated functions can call what they make.
import type { RefMemory } from './memory.js';
import type { Ref, RefType } from './ref.js';
import { fromWord, toWord } from './values.js';

type Type = string | RefType;
type AnyFunction = (...args: unknown[]) => unknown;

/** A function with a program's types for its result and its parameters. */
function inWords(ref: Ref, memory: RefMemory, result: Type, params: readonly Type[], body: AnyFunction) {
  const [resultType, types] = [ref.coerceType(result), params.map((type) => ref.coerceType(type))];
  return (words: readonly number[]): number => {
    const value = body(...types.map((type, index) => fromWord(ref, type, words[index] ?? 0)));
    const word = toWord(ref, memory, resultType, value ?? null);
    return typeof word === 'number' ? word : memory.addressOf(word);
  };
}

/** Makes a pointer that stands for a function. It lasts as long as the program keeps the Buffer, as ffi-napi's does. */
export function makeCallback(
  ref: Ref,
  memory: RefMemory,
  result: Type,
  params: readonly Type[],
  body: unknown,
): Buffer {
  if (!result || !Array.isArray(params) || typeof body !== 'function') {
    throw new TypeError('ffi.Callback takes a result type, an array of parameter types and a function');
  }
  return memory.pointerFor(inWords(ref, memory, result, params, body as AnyFunction));
}

/** The type of a pointer to a function, in whose place a program may pass the function itself. */
export function makeFunctionType(ref: Ref, memory: RefMemory, result: Type, params: readonly Type[]): object {
  const toPointer = (body: unknown): Buffer => makeCallback(ref, memory, result, params, body);
  return {
    retType: ref.coerceType(result),
    argTypes: params.map((type) => ref.coerceType(type)),
    size: 8,
    alignment: 8,
    indirection: 1,
    toPointer,
    get: (buffer: Buffer, offset: number) => ref.readPointer(buffer, offset),
    set(buffer: Buffer, offset: number, value: unknown) {
      ref.writePointer(buffer, offset, value === null || Buffer.isBuffer(value) ? value : toPointer(value));
    },
  };
}
