// Work on data that arrives in pieces, and the ways to put such work together.
import { asBuffer, copy, pack } from '../../win32/bytes.js';
import { CryptError } from './errors.js';

/** Something that turns pieces of input into pieces of output. Each result belongs to the caller. */
export interface Converter {
  update(data: Uint8Array): Buffer;
  /** Takes the last piece, which may be empty, and closes. */
  final(data: Uint8Array): Buffer;
  close(): void;
}

/** The most that is held in memory, where a format cannot be worked on piece by piece. */
export const MAX_HELD = 1 << 26;

/** Joins any number of pieces, outside Node's shared Buffer pool. */
export function joinChunks(chunks: readonly Uint8Array[]): Buffer {
  const joined = Buffer.alloc(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** Refuses data that is not of the form that the recipe says. */
export function badFormat(problem: string): never {
  throw new CryptError('ERR_DATA_FORMAT', problem);
}

/** A converter that holds no handles. */
export function converterOf(convert: (data: Uint8Array, isLast: boolean) => Uint8Array): Converter {
  return {
    update: (data) => asBuffer(convert(data, false)),
    final: (data) => asBuffer(convert(data, true)),
    close() {},
  };
}

/** Feeds each converter the output of the one before. If one fails, all are closed. */
export function chain(...stages: readonly Converter[]): Converter {
  const close = (): void => {
    for (const stage of stages) stage.close();
  };
  const through = (step: 'update' | 'final') => (data: Uint8Array) => {
    try {
      return stages.reduce((bytes, stage) => stage[step](bytes), asBuffer(data));
    } catch (error) {
      close();
      throw error;
    }
  };
  return { update: through('update'), final: through('final'), close };
}

/** Works on all of the input at once. `what` names it, should it be over the limit. */
export function whole(what: string, limit: number, convert: (data: Buffer) => Uint8Array): Converter {
  const parts: Uint8Array[] = [];
  let size = 0;
  return converterOf((data, isLast) => {
    size += data.length;
    if (size > limit) badFormat(`the data is over ${limit} bytes long, which is the limit for ${what}`);
    parts.push(copy(data));
    return isLast ? convert(joinChunks(parts)) : new Uint8Array(0);
  });
}

/** Holds the input back until it has `length` bytes or ends, and then gives all of it to the converter that those choose. */
export function deferred(length: number, choose: (head: Uint8Array) => Converter): Converter {
  let held: Uint8Array = new Uint8Array(0);
  let chosen: Converter | undefined;
  const step = (name: 'update' | 'final') => (data: Uint8Array) => {
    if (chosen) return chosen[name](data);
    const head = held.length > 0 ? pack(held, data) : data;
    if (name === 'update' && head.length < length) {
      held = copy(head);
      return Buffer.alloc(0);
    }
    chosen = choose(head);
    return chosen[name](head);
  };
  return { update: step('update'), final: step('final'), close: () => chosen?.close() };
}

/** Drops so many bytes from the start and from the end. */
export function trimming(start: number, end: number): Converter {
  let toSkip = start;
  let held: Uint8Array = new Uint8Array(0);
  return converterOf((data, isLast) => {
    const rest = held.length > 0 ? pack(held, data) : data.subarray(toSkip);
    toSkip = Math.max(0, toSkip - data.length);
    if (isLast && (toSkip > 0 || rest.length < end))
      badFormat(`the data is shorter than the ${start + end} bytes to skip`);
    const kept = Math.max(0, rest.length - end);
    held = copy(rest.subarray(kept));
    return rest.subarray(0, kept);
  });
}
