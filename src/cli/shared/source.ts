// An input whose start has been read, so that its format is known before the work begins.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { DETECTION_BYTES } from '../../formats/text/index.js';
import { joinChunks } from '../../toolkit/simple/converter.js';
import { copy } from '../../win32/bytes.js';
import { fileError } from './file-errors.js';
import { isStandardInput, lendChunks, readChunks } from './input.js';

/** An open input. */
export interface Source {
  /** Its first bytes: all of them, or more than `DETECTION_BYTES`. */
  readonly head: Uint8Array;
  readonly isComplete: boolean;
  /** The size of a regular file, or of input that ended within the head. */
  readonly size: number | undefined;
  /** All of its bytes, the head included. They can be read once. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** So many bytes from a position: of a regular file any, and of other input those in the head. */
  read(at: number, length: number): Uint8Array;
  close(): Promise<void>;
}

/** The size of an input that is a regular file. It fails for one that does not exist. */
export function sizeOf(path: string): number | undefined {
  if (isStandardInput(path)) return undefined;
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : undefined;
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Opens a file, a device or standard input. With `lend`, a chunk may change once the next is asked for. */
export async function openSource(path: string, { lend = false } = {}): Promise<Source> {
  const size = sizeOf(path);
  const rest = lend && size ? lendChunks(path) : readChunks(path);
  const first: Uint8Array[] = [];
  let isComplete = false;
  for (let length = 0; length <= DETECTION_BYTES && !isComplete; ) {
    const next = await rest.next();
    isComplete = next.done === true;
    if (!next.done) length += first[first.push(copy(next.value)) - 1].length;
  }
  const head = joinChunks(first);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  return {
    head,
    isComplete,
    size: isComplete ? head.length : size || undefined,
    chunks: chunks(),
    read: (at, length) =>
      size && at + length > head.length
        ? readAt(path, at, Math.max(0, Math.min(length, size - at)))
        : head.subarray(at, at + length),
    close: async () => void (await rest.return(undefined)),
  };
}

function readAt(path: string, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const descriptor = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}
