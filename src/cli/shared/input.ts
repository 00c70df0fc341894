// Reading a command's input from a file, a device or standard input (`-`).
import * as fs from 'node:fs';
import { joinChunks } from '../../toolkit/simple/converter.js';
import { quote } from '../../win32/text.js';
import { fileError } from './file-errors.js';

const CHUNK_SIZE = 1 << 18;
const LENT_SIZE = 1 << 20;

/** The bytes of a file in pieces, each of which belongs to the caller. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    if (isStandardInput(path)) {
      // Node would present a folder on standard input as an empty stream.
      if (fs.fstatSync(0).isDirectory()) fs.readSync(0, new Uint8Array(1));
      yield* process.stdin;
    } else {
      yield* fs.createReadStream(path, { highWaterMark: CHUNK_SIZE });
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** The bytes of a regular file in pieces, each of which holds only until the next is asked for. That saves a quarter of the time. */
export async function* lendChunks(path: string): AsyncGenerator<Uint8Array> {
  let file: fs.promises.FileHandle | undefined;
  try {
    const opened = await fs.promises.open(path);
    file = opened;
    const buffers = [Buffer.allocUnsafeSlow(LENT_SIZE), Buffer.allocUnsafeSlow(LENT_SIZE)];
    // One buffer fills while the other is in use. A failure waits for its turn.
    const fill = () => opened.read(buffers.reverse()[0]).catch((error: Error) => error);
    for (let next = fill(); ; ) {
      const read = await next;
      if (!('bytesRead' in read)) throw read;
      if (read.bytesRead === 0) return;
      next = fill();
      yield read.buffer.subarray(0, read.bytesRead);
    }
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    await file?.close();
  }
}

/** A whole file. One that is longer than `limit` bytes is refused as soon as that shows; `what` names its kind. */
export async function readWhole(path: string, limit: number, what: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    size += chunk.length;
    if (size > limit) throw new Error(`${inputName(path)} is over ${limit} bytes long, which is the limit for ${what}`);
    chunks.push(chunk);
  }
  return joinChunks(chunks);
}

/** Whether a name stands for standard input. /dev/stdin cannot be opened when that is a socket. */
export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** An input's name for a message. */
export function inputName(path: string): string {
  return isStandardInput(path) ? 'standard input' : quote(path);
}
