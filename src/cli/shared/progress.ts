// A line on the terminal that shows how far a command has read.

const INTERVAL_MS = 100;
const MIB = 1 << 20;
const ERASE_LINE = '\r\x1b[K';

/** Passes chunks on, and shows their progress if standard error is a terminal. The line is erased at the end. */
export async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  verb: string,
  size: number | undefined,
): AsyncGenerator<Uint8Array> {
  if (!process.stderr.isTTY) return yield* chunks;
  let done = 0;
  let shownAt: number | undefined;
  try {
    for await (const chunk of chunks) {
      done += chunk.length;
      if (shownAt === undefined || performance.now() - shownAt >= INTERVAL_MS) {
        shownAt = performance.now();
        const share = size
          ? ` of ${(size / MIB).toFixed(1)} MiB (${Math.min(100, Math.floor((100 * done) / size))}%)`
          : ' MiB';
        process.stderr.write(`${ERASE_LINE}${verb} ${(done / MIB).toFixed(1)}${share}`);
      }
      yield chunk;
    }
  } finally {
    if (shownAt !== undefined) process.stderr.write(ERASE_LINE);
  }
}
