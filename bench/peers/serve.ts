// The loop of a peer that runs on Node. wine.c speaks the same protocol, a line each way:
//   "prepare KIND ALGORITHM"  ->  the first 16 bytes of the job's first result in hex, or "none"
//   "run MILLISECONDS"        ->  how many times a second the job ran
import { createInterface } from 'node:readline';
import type { JobKind } from '../rows.js';

/** One repetition. Its result stays valid until the next. */
export type Job = (() => Uint8Array) & {
  /** The part of the whole job that one repetition does, for a peer that is too slow for all of it. */
  share?: number;
};

/** A peer's jobs. It leaves out a kind that it lacks, and answers `undefined` for such an algorithm. */
export type Jobs = Partial<Record<JobKind, (algorithm: string) => Job | undefined>>;

function rate(job: Job, milliseconds: number): number {
  const start = performance.now();
  let count = 0;
  let elapsed: number;
  do {
    // Growing batches keep the clock out of the measurement.
    for (let batch = 1 + (count >> 3); batch > 0; batch--, count++) job();
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  return (1000 * count * (job.share ?? 1)) / elapsed;
}

/** Answers requests until the input ends. */
export async function serve(jobs: Jobs): Promise<void> {
  let job: Job | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    const [command, ...words] = line.split(' ');
    if (command === 'prepare') {
      job = jobs[words[0] as JobKind]?.(words[1]);
      console.log(job ? Buffer.from(job()).toString('hex', 0, 16) : 'none');
    } else if (job) {
      console.log(String(rate(job, Number(words[0]))));
    }
  }
}
