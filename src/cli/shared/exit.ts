import { CryptError } from '../../toolkit/simple/errors.js';
import { printable } from '../../win32/text.js';

/** The work failed, or the answer is no. */
export const EXIT_FAILURE = 1;
/** The command line is wrong. */
export const EXIT_USAGE = 2;

/** A mistake in the command line that the parser could not see. */
export class UsageError extends Error {}

/** Writes an error's message to standard error, and sets the exit code that goes with it. */
export function report(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`wincrypt: ${message.split('\n').map(printable).join('\n')}\n`);
  // A code of Windows' means that the work failed; one of `wincrypt/simple`'s own, that an option's value is wrong.
  const isUsage = error instanceof UsageError || (error instanceof CryptError && error.code.startsWith('ERR_'));
  process.exitCode = isUsage ? EXIT_USAGE : EXIT_FAILURE;
}
