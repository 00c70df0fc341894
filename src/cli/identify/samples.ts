// Reads a ciphertext, or as much of it as can be had in a time that does not depend on its size.

import { createInputDecoder, detectInput, InputFormatError, type Reading } from '../../formats/text/index.js';
import { HEAD_SIZE, type Sample } from '../../toolkit/identify/sample.js';
import { joinChunks, MAX_HELD } from '../../toolkit/simple/converter.js';
import { pack } from '../../win32/bytes.js';
import { openSource } from '../shared/source.js';

/** A sample, and how the file was read to get it. */
export interface Sampled {
  readonly sample: Sample;
  readonly reading: Reading;
}

/** Where the end can only be reached by reading, it is given up after this long, though not before so many bytes. */
const READING_MS = 300;
const ALWAYS_READ = 1 << 20;
/** From this many bytes on, base64 or raw bytes do not look like hex by chance, so only the first reading is tried. */
const SHORT_CIPHERTEXT = 12;

/** One sample for each way to read the file, the likeliest first. */
export async function readSamples(path: string, format: string | undefined): Promise<Sampled[]> {
  const source = await openSource(path);
  try {
    const reading = detectInput(source.head, { format, complete: source.isComplete });
    const samples = [
      {
        reading,
        sample:
          reading.format === 'raw' && source.size !== undefined ? source : await readThrough(reading, source.chunks),
      },
    ];
    const isShort = source.isComplete && (samples[0].sample.size ?? 0) < SHORT_CIPHERTEXT;
    for (const other of isShort ? reading.alternatives : []) {
      const alternative = { ...reading, format: other };
      try {
        samples.push({ reading: alternative, sample: await readThrough(alternative, [source.head]) });
      } catch (error) {
        if (!(error instanceof InputFormatError)) throw error;
      }
    }
    return samples;
  } finally {
    await source.close();
  }
}

async function readThrough(reading: Reading, chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Sample> {
  const decoder = createInputDecoder(reading);
  const deadline = performance.now() + READING_MS;
  const parts: Uint8Array[] = [];
  let tail: Uint8Array = new Uint8Array(0);
  let size = 0;
  let hasEnded = true;
  const add = (bytes: Uint8Array): void => {
    if (size < MAX_HELD / 4) parts.push(bytes);
    tail = pack(tail, bytes.subarray(-HEAD_SIZE)).subarray(-HEAD_SIZE);
    size += bytes.length;
  };
  for await (const chunk of chunks) {
    hasEnded = size <= ALWAYS_READ || performance.now() < deadline;
    if (!hasEnded) break;
    add(decoder.update(chunk));
  }
  if (hasEnded) add(decoder.final());
  const [head, tailStart] = [joinChunks(parts), size - tail.length];
  const read = (at: number, length: number): Uint8Array =>
    (at >= tailStart ? tail.subarray(at - tailStart) : head.subarray(at)).subarray(0, length);
  return { size: hasEnded ? size : undefined, read };
}
