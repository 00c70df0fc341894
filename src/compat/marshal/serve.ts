// Serves one call from foreign code: machine words in, the emulator's call shapes, and the results back into memory.
// The FFI stand-ins and the C bridge differ only in how they get the words and in their `Memory`.
import type { Calls } from '../../generated/calls.js';
import { ERROR_INVALID_HANDLE } from '../../win32/constants/errors.js';
import { ErrorState } from '../../win32/failure.js';
import type { Reader } from '../../win32/memory.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import { looksFailed, returnsStatus } from '../../win32/signatures/results.js';
import type { AnyCall } from '../../win32/trace/index.js';
import { Call, type Word } from './call.js';
import type { Program } from './program.js';
import { familyOf } from './sizes.js';

/** Holds the latest failure while that is one which no emulator saw: bad arguments, or a helper's. */
export const refusals = new ErrorState();

/**
 * Makes a call for foreign code, and gives the value of the return register. `reader` is the program's memory, with
 * whatever more is known in this call about where its blocks end.
 */
export function serve(
  entry: EntryPoint,
  calls: Calls,
  program: Program,
  words: readonly Word[],
  reader: Reader = program.memory,
): number {
  const call = new Call(entry, program, reader, words);
  try {
    const result = (calls[entry.name as keyof Calls] as AnyCall)(...call.read());
    if (call.block !== undefined) return release(entry, calls, program, call.block);
    const failed = looksFailed(entry, result);
    if (failed || entry.name === 'SetLastError') refusals.set(0);
    call.finish(!failed);
    return call.returned(result);
  } catch (thrown) {
    const code = refusals.failedStatus(entry.name, thrown);
    if (returnsStatus(entry)) return code;
    calls.SetLastError(code);
    return (entry.onFailure ?? 0) >>> 0;
  }
}

/** `LocalFree` returns NULL, or on failure its argument. */
function release(entry: EntryPoint, calls: Calls, program: Program, address: number): number {
  if (address === 0 || program.free(address) || entry.returns === 'void') return Number(entry.returns === 'BOOL');
  const code = returnsStatus(entry) ? familyOf(entry).invalid : ERROR_INVALID_HANDLE;
  refusals.set(code, entry.name, 'the block has been freed, or never was one');
  if (returnsStatus(entry)) return code;
  calls.SetLastError(code);
  return entry.returns === 'BOOL' ? 0 : address;
}
