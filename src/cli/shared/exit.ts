import { CryptError } from '../../toolkit/simple/errors.js';
import { describeErrorCode } from '../../win32/error-codes.js';
import { printable } from '../../win32/text.js';

/** The work failed, or the answer is no. */
export const EXIT_FAILURE = 1;
/** The command line is wrong. */
export const EXIT_USAGE = 2;

/** A mistake in the command line that the parser could not see. */
export class UsageError extends Error {}

/** What to do at a shell, for the codes whose usual remedy is a call or a flag. */
const SHELL_REMEDIES: Readonly<Record<string, string>> = {
  NTE_BAD_KEYSET: 'See `wincrypt containers list`, make it with `wincrypt containers create`, or name a key file',
  NTE_EXISTS: 'Choose another name, or delete it first',
  NTE_NO_KEY: 'Try the other --key-spec',
  NTE_BAD_ALGID: 'Name another --provider or --profile: AES and SHA-2 need the provider aes, and 3DES any but base',
  NTE_BAD_KEY_STATE: 'Only a key that was made or imported as exportable can leave its store',
  NTE_BAD_SIGNATURE: 'Check the key, the data and --hash',
};

/** A message with the remedy for a programmer replaced by one for someone at a shell, or by none. */
function forShell(message: string): string {
  const name = /\b([A-Z]+_\w+) \(0x/.exec(message)?.[1] ?? '';
  const usual = describeErrorCode(name)?.remedy;
  if (!usual || !message.includes(` ${usual}.`)) return message;
  const remedy = SHELL_REMEDIES[name];
  const isForProgrammers =
    /[A-Z]_[A-Z]|\b[NB]?C(?:rypt|ert)[A-Z]|\bPass |handle|flags|When decrypting|See the cause/.test(usual);
  return remedy || isForProgrammers ? message.replace(` ${usual}.`, remedy ? ` ${remedy}.` : '') : message;
}

/** Writes an error's message to standard error, and sets the exit code that goes with it. */
export function report(error: unknown): void {
  const message = forShell(error instanceof Error ? error.message : String(error));
  process.stderr.write(`wincrypt: ${message.split('\n').map(printable).join('\n')}\n`);
  // Of `wincrypt/simple`'s own codes, all but one mean that an option's value is wrong.
  const isUsage =
    error instanceof UsageError || (error instanceof CryptError && /^ERR_(?!DATA_FORMAT)/.test(error.code));
  process.exitCode = isUsage ? EXIT_USAGE : EXIT_FAILURE;
}
