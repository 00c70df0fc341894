// Writing a command's result. A file appears whole or not at all: it is written under another name and then renamed.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { syncFolder, temporaryPath } from '../../store/durable-files.js';
import { copy } from '../../win32/bytes.js';
import { hostPlatform } from '../../win32/node.js';
import { quote } from '../../win32/text.js';
import { UsageError } from './exit.js';
import { fileError } from './file-errors.js';

/** What to write. A chunk must not change until the next is asked for. */
export type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** How to write it. */
export interface OutputOptions {
  /** Makes the file readable by its owner alone, even if it replaces one that was not. */
  readonly ownerOnly?: boolean;
  /** The files that the command reads, with `-` for standard input. The output may be none of them. */
  readonly inputs?: readonly (string | undefined)[];
}

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A pipe cannot take bytes back, so this much is held until the work has succeeded. */
const HELD_BYTES = 8 << 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const MAX_LINKS = 40;
const DEVICE_PREFIX = '\\\\.\\';
const RESERVED_NAME = /^(NUL|CON|CONOUT\$|PRN|AUX|(?:COM|LPT)[1-9¹²³])[ .:]*?(\.[^ .].*)?$/i;
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(?:self|\d+))\/fd\/(\d+)$/;

/**
 * Writes to `path`, or to standard output if that is `-` or undefined. If `content` throws or a signal ends the
 * process, nothing is left behind and an existing file stays as it was. A symbolic link is written through.
 */
export async function writeOutput(
  path: string | undefined,
  content: Content,
  options: OutputOptions = {},
): Promise<void> {
  const chunks = typeof content === 'string' ? [new TextEncoder().encode(content)] : toChunks(content);
  try {
    const { target, existing } = checkOutput(path, options);
    if (typeof target === 'number') await writeDescriptor(target, held(chunks));
    else if (existing ? !existing.isFile() : target.startsWith(DEVICE_PREFIX)) await writeDevice(target, held(chunks));
    else await replaceFile(target, chunks, existing, options.ownerOnly ?? false);
  } catch (error) {
    throw fileError('write', path ?? '-', error);
  }
}

/** Refuses an output that is a folder, is read-only or is one of the inputs. Call it to fail before slow work. */
export function checkOutput(
  path: string | undefined,
  { inputs = [] }: OutputOptions = {},
): { target: string | number; existing: fs.BigIntStats | undefined } {
  if (path === '') throw new UsageError('the name of the output file is empty');
  try {
    const device = path !== undefined && hostPlatform() === 'win32' ? windowsDevice(path) : undefined;
    if (device) return { target: device, existing: undefined };
    const target = path === undefined || path === '-' ? 1 : followLinks(path);
    const existing = statusOf(target);
    const name = typeof target === 'number' ? 'the output' : `the output ${quote(path ?? '')}`;
    if (existing?.isDirectory()) throw new UsageError(`${name} is a folder; name a file`);
    if (existing?.isFile() || existing?.isBlockDevice()) {
      const same = inputs.find((input) => input !== undefined && isSameFile(input, existing));
      if (same !== undefined) {
        const input = same === '-' ? 'standard input' : `the input ${quote(same)}`;
        throw new UsageError(`${name} is the same file as ${input}; choose another name`);
      }
      if (typeof target === 'string') fs.accessSync(target, fs.constants.W_OK);
    }
    return { target, existing };
  } catch (error) {
    throw fileError('write', path ?? '-', error);
  }
}

/** Windows' programs take some names for devices in any folder. Node's long paths would make files of them, which Explorer cannot remove. */
function windowsDevice(path: string): string | undefined {
  const native = path.replaceAll('/', '\\');
  if (native.startsWith(DEVICE_PREFIX) && !/^[a-z]:\\/i.test(native.slice(DEVICE_PREFIX.length))) return native;
  const [, device, extension] = RESERVED_NAME.exec(basename(path)) ?? [];
  if (extension)
    throw new UsageError(`${quote(path)} is the device ${device} on some versions of Windows; choose another name`);
  return device && DEVICE_PREFIX + device;
}

function toChunks(content: Exclude<Content, string>): Chunks {
  return content instanceof Uint8Array ? [content] : content;
}

function statusOf(file: string | number): fs.BigIntStats | undefined {
  return typeof file === 'number'
    ? fs.fstatSync(file, { bigint: true })
    : fs.statSync(file, { bigint: true, throwIfNoEntry: false });
}

function isSameFile(input: string, output: fs.BigIntStats): boolean {
  try {
    const status = statusOf(input === '-' ? 0 : input);
    return status?.dev === output.dev && status.ino === output.ino;
  } catch {
    // Reading the input reports what is wrong with it.
    return false;
  }
}

/** The file at the end of a chain of links, which need not exist, or the descriptor behind a name like /dev/stdout. */
function followLinks(path: string): string | number {
  let current = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (current.endsWith('/') || current.endsWith(sep)) throw new UsageError(`${quote(path)} names a folder`);
    const folder = fs.realpathSync.native(dirname(current));
    current = join(folder, basename(current));
    const descriptor = DESCRIPTOR_PATH.exec(current);
    if (descriptor && (current.startsWith('/dev/') || current.startsWith(`/proc/${process.pid}/`))) {
      return Number(descriptor[1]);
    }
    if (!fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) return current;
    const link = fs.readlinkSync(current);
    // Not `join`: it would fold `..` before the links in between are known.
    current = isAbsolute(link) ? link : folder + sep + link;
  }
  throw new Error(`cannot write ${quote(path)}: too many symbolic links`);
}

async function* held(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const waiting: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    waiting.push(total > HELD_BYTES ? chunk : copy(chunk));
    if (total > HELD_BYTES) yield* waiting.splice(0);
  }
  yield* waiting;
}

async function writeDescriptor(descriptor: number, chunks: Chunks): Promise<void> {
  const stream = descriptor === 1 ? process.stdout : descriptor === 2 ? process.stderr : undefined;
  for await (const chunk of chunks) {
    if (!stream) fs.writeFileSync(descriptor, chunk);
    // A small chunk may still be in the stream's queue when `write` asks for more.
    else if (!stream.write(chunk.length < stream.writableHighWaterMark ? copy(chunk) : chunk))
      await once(stream, 'drain');
  }
}

async function writeAll(file: FileHandle, chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    for (let done = 0; done < chunk.length; ) done += (await file.write(chunk, done)).bytesWritten;
  }
}

async function writeDevice(path: string, chunks: Chunks): Promise<void> {
  const device = await open(path, fs.constants.O_WRONLY);
  try {
    await writeAll(device, chunks);
  } finally {
    await device.close();
  }
}

async function replaceFile(
  path: string,
  chunks: Chunks,
  existing: fs.BigIntStats | undefined,
  ownerOnly: boolean,
): Promise<void> {
  const draft = temporaryPath(dirname(path));
  const cleanUp = removeAtExit(draft);
  try {
    const file = await open(draft, 'wx', ownerOnly || existing ? 0o600 : 0o666);
    try {
      await writeAll(file, chunks);
      if (existing && !ownerOnly) await copyAccess(file, existing);
      await file.sync();
    } finally {
      await file.close();
    }
    fs.renameSync(draft, path);
  } finally {
    cleanUp();
  }
  try {
    syncFolder(dirname(path));
  } catch {
    // A folder may be writable and not readable. The file is in place either way.
  }
}

/** Gives a replacement the owner and mode of the file it replaces. Where that is not allowed it stays owner-only. */
async function copyAccess(file: FileHandle, existing: fs.BigIntStats): Promise<void> {
  try {
    await file.chown(Number(existing.uid), Number(existing.gid));
    await file.chmod(Number(existing.mode) & 0o777);
  } catch {}
}

/** Removes a file when the process ends, or when the returned function is called. */
function removeAtExit(path: string): () => void {
  const cleanUp = (): void => {
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    fs.rmSync(path, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  process.on('exit', cleanUp);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return cleanUp;
}
