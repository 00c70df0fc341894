// Reads the two ends of a ciphertext, in a time that does not depend on its size.

import { createInputDecoder, detectInput, InputFormatError, type Reading } from '../../formats/text/index.js';
import { HEAD_SIZE, type Sample, TAIL_SIZE } from '../../toolkit/identify/sample.js';
import { pack } from '../../win32/bytes.js';
import { openSource, type Source } from '../shared/source.js';

/** A sample, and how the file was read to get it. */
export interface Sampled {
  readonly sample: Sample;
  readonly reading: Reading;
}

/** Where the end can only be reached by reading, it is given up after this long. */
const READING_MS = 300;
/** From this many bytes on, base64 or raw bytes do not look like hex by chance, so only the first reading is tried. */
const SHORT_CIPHERTEXT = 12;

/** One sample for each way to read the file, the likeliest first. */
export async function readSamples(path: string, format: string | undefined): Promise<Sampled[]> {
  const source = await openSource(path);
  try {
    const reading = detectInput(source.head, { format, complete: source.isComplete });
    const samples = [{ reading, sample: await sampleAs(reading, source) }];
    const isShort = source.isComplete && samples[0].sample.head.length < SHORT_CIPHERTEXT;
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

async function sampleAs(reading: Reading, { head, isComplete, size, chunks, readTail }: Source): Promise<Sample> {
  if (reading.format !== 'raw' || isComplete || !size) return readThrough(reading, chunks);
  return { head: head.subarray(0, HEAD_SIZE), end: { tail: readTail(TAIL_SIZE), size } };
}

async function readThrough(reading: Reading, chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Sample> {
  const decoder = createInputDecoder(reading);
  const deadline = performance.now() + READING_MS;
  let head: Uint8Array = new Uint8Array(0);
  let tail = head;
  let size = 0;
  const add = (bytes: Uint8Array): void => {
    head = pack(head, bytes.subarray(0, HEAD_SIZE - head.length));
    tail = pack(tail, bytes.subarray(-TAIL_SIZE)).subarray(-TAIL_SIZE);
    size += bytes.length;
  };
  for await (const chunk of chunks) {
    if (size > HEAD_SIZE && performance.now() > deadline) return { head };
    add(decoder.update(chunk));
  }
  add(decoder.final());
  return { head, end: { tail, size } };
}
