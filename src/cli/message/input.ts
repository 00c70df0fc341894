// A message file as people have it, decoded in pieces.
import { Decoder } from '../../crypt32/messages/decoder.js';
import type { CspState } from '../../csp/state.js';
import { Gatherer } from '../../formats/pkcs7/gatherer.js';
import type { Message } from '../../formats/pkcs7/message.js';
import { textStream } from '../../formats/text/encoding.js';
import {
  createInputDecoder,
  DETECTION_BYTES,
  detectInput,
  detectTextEncoding,
  type InputDecoder,
  readPastedBytes,
} from '../../formats/text/index.js';
import { attempt } from '../../store/key-store.js';
import { asBuffer } from '../../win32/bytes.js';
import { CRYPT_E_STREAM_INSUFFICIENT_DATA } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { Failure } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { inputName } from '../shared/input.js';
import { withProgress } from '../shared/progress.js';
import { openSource } from '../shared/source.js';
import { readHeaders, signedParts } from './smime.js';

/** Bytes in pieces, each of which may change once the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The bytes of a message. */
export interface Input {
  readonly name: string;
  readonly chunks: Chunks;
  /** The content that a multipart/signed mail has beside its signature. */
  readonly beside?: Buffer;
}

/** The option that says how the message is written. */
export interface InputOptions {
  readonly inputFormat?: string;
}

/** The name of each type of message. */
export const TYPE_NAMES: Readonly<Record<number, string>> = {
  [c.CMSG_DATA]: 'data',
  [c.CMSG_SIGNED]: 'signed',
  [c.CMSG_ENVELOPED]: 'enveloped',
  [c.CMSG_HASHED]: 'hashed',
};

/** Its signature comes last and names the digest, so such a mail is read whole. */
const MAX_MULTIPART_SIZE = 1 << 27;
const NOTHING = new Uint8Array(0);

/** The pieces after a conversion. */
export async function* through(chunks: Chunks, converter: InputDecoder): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield converter.update(chunk);
  yield converter.final();
}

function skipping(count: number): InputDecoder {
  let left = count;
  return {
    update(chunk) {
      const rest = chunk.subarray(left);
      left -= chunk.length - rest.length;
      return rest;
    },
    final: () => NOTHING,
  };
}

/** Undoes the UTF-16 in which PowerShell saves a mail. */
function narrowing(head: Uint8Array): InputDecoder {
  const encoding = detectTextEncoding(head, false);
  if (!encoding.startsWith('utf-16')) return skipping(0);
  const decode = textStream(encoding);
  return { update: (chunk) => Buffer.from(decode(chunk, false)), final: () => Buffer.from(decode(NOTHING, true)) };
}

async function wholeText(chunks: Chunks): Promise<string> {
  const gathered = new Gatherer();
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_MULTIPART_SIZE)
      throw new Error(`a multipart/signed mail may have up to ${MAX_MULTIPART_SIZE} bytes`);
    gathered.addCopy(chunk);
  }
  const text = asBuffer(gathered.take()).toString('latin1');
  return text.includes('\n') ? text : text.replaceAll('\r', '\n');
}

/** Runs `work` on a file, and closes that. */
export async function withInput<T>(
  path: string,
  options: InputOptions,
  work: (input: Input) => Promise<T>,
): Promise<T> {
  const name = inputName(path);
  const source = await openSource(path, { lend: true });
  try {
    if (source.head.length === 0) throw new Error(`${name} is empty`);
    const chunks = withProgress(source.chunks, 'Reading', source.size);
    const start = source.head.subarray(0, DETECTION_BYTES);
    const mail = readHeaders(asBuffer(narrowing(start).update(start)).toString('latin1'));
    if (mail?.type === 'multipart/signed') {
      const [content, signature] = signedParts(await wholeText(through(chunks, narrowing(start))), mail);
      const part = readHeaders(signature);
      if (!part?.type.includes('pkcs7')) throw new Error(`the signature in ${name} is not one of PKCS #7`);
      const bytes = readPastedBytes(
        Buffer.from(signature.slice(part.body), 'latin1'),
        part.isBase64 ? 'base64' : 'raw',
      ).bytes;
      return await work({ name, chunks: [bytes], beside: Buffer.from(content, 'latin1') });
    }
    if (mail && /pkcs7|octet-stream/.test(mail.type)) {
      const body = through(through(chunks, narrowing(start)), skipping(mail.body));
      const decoder = createInputDecoder({ format: mail.isBase64 ? 'base64' : 'raw', encoding: 'utf-8' });
      return await work({ name, chunks: through(body, decoder) });
    }
    const reading = detectInput(source.head, { format: options.inputFormat, complete: source.isComplete });
    if (mail && reading.format !== 'pem') {
      throw new Error(
        `${name} is a mail of the type ${quote(mail.type)}, not S/MIME; save its .p7m or .p7s attachment as a file`,
      );
    }
    return await work({ name, chunks: through(chunks, createInputDecoder(reading)) });
  } finally {
    await source.close();
  }
}

/** Runs one step of reading a message, and names the file in the two commonest failures. */
export function worded<T>(name: string, message: Message, step: () => T): T {
  const outcome = attempt(step);
  if (!(outcome instanceof Failure)) return outcome;
  if (outcome.code === CRYPT_E_STREAM_INSUFFICIENT_DATA) throw new Error(`${name} is cut short`);
  throw message.type === 0 ? new Error(`${name} is not a PKCS #7 message: ${outcome.message}`) : outcome;
}

/** A message that is decoded as its content is asked for. */
export class Reading {
  readonly decoder: Decoder;
  readonly #pieces: Uint8Array[] = [];

  constructor(
    state: CspState,
    private readonly input: Input,
    flags = 0,
  ) {
    const pfnStreamOutput = (_: unknown, piece: Uint8Array | null): boolean => this.#pieces.push(piece ?? NOTHING) > 0;
    this.decoder = new Decoder(state, flags, 0, {
      cbContent: c.CMSG_INDEFINITE_LENGTH,
      pfnStreamOutput,
      pvArg: null,
      borrows: true,
    });
  }

  /** Refuses a message of another type. */
  expect(type: number): void {
    const { type: actual } = this.decoder.message;
    if (actual === type) return;
    const advice = { [c.CMSG_SIGNED]: 'verify', [c.CMSG_ENVELOPED]: 'decrypt' }[actual] ?? 'inspect';
    throw new Error(
      `${this.input.name} is ${TYPE_NAMES[actual]}, not ${TYPE_NAMES[type]}; use \`wincrypt message ${advice}\``,
    );
  }

  /** The content. `atContent` runs once before it, when the fields that come first are known. */
  async *content(atContent: () => void): AsyncGenerator<Uint8Array> {
    let hasBegun = false;
    for await (const chunk of this.input.chunks) {
      this.#update(chunk, false);
      if (!hasBegun && this.decoder.progress !== 'head') {
        hasBegun = true;
        atContent();
      }
      yield* this.#pieces.splice(0);
    }
    this.#update(NOTHING, true);
  }

  #update(chunk: Uint8Array, final: boolean): void {
    worded(this.input.name, this.decoder.message, () => this.decoder.update(chunk, final));
  }
}
