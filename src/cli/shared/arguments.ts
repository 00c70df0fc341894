// Node turns each byte of an argument that is not UTF-8 into U+FFFD, so different names and passwords would become one.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { UsageError } from './exit.js';

/** Whether the command line really holds U+FFFD, which only Linux can tell. */
function isIntact(): boolean {
  try {
    return isUtf8(readFileSync('/proc/self/cmdline'));
  } catch {
    return false;
  }
}

/** Refuses arguments, and settings in the environment, that lost bytes on their way in. They are not repeated: one may be a password. */
export function checkArguments(args: readonly string[]): void {
  const index = args.findIndex((text) => text.includes('\ufffd'));
  if (index >= 0 && !isIntact()) {
    throw new UsageError(
      `argument ${index + 1} is not UTF-8, so its bytes cannot be told apart from others. ` +
        'Set the terminal to UTF-8, rename the file, or use --password-file with --password-encoding',
    );
  }
  if (process.env.WINCRYPT_HOME?.includes('\ufffd')) throw new UsageError('WINCRYPT_HOME is not UTF-8');
}
