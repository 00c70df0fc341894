// Where a command gets its password: an option, a file, the environment or a prompt.
import { isUtf8 } from 'node:buffer';
import { type Command, Option } from 'commander';
import { equalBytes } from '../../cng/compare.js';
import { CODE_PAGE_NAMES, DOUBLE_BYTE_PAGES, decodeCodePage } from '../../formats/text/code-pages.js';
import { decodeTextFile, detectTextEncoding } from '../../formats/text/encoding.js';
import { encodeExactly, encodingName } from '../../toolkit/simple/password.js';
import { intactPassword, PASSWORD_VARIABLE, prompt } from '../../toolkit/simple/prompt.js';
import type { Recipe } from '../../toolkit/simple/recipe.js';
import { UsageError } from './exit.js';
import { inputName, readWhole } from './input.js';
import { warn } from './warn.js';

const MAX_FILE_SIZE = 1 << 16;

/** The options that `addPasswordOptions` declares. */
export interface PasswordOptions {
  readonly password?: string;
  readonly passwordFile?: string;
  readonly passwordEnv?: string;
  /** A recipe's field. If it names a code page, a password file that is not Unicode is read in that. */
  readonly passwordEncoding?: Recipe['passwordEncoding'];
}

/** Declares `--password`, `--password-file` and `--password-env`, of which one may be given. */
export function addPasswordOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '-p, --password <text>',
        `the password, which other users can see in the process list (default: $${PASSWORD_VARIABLE}, then a prompt)`,
      ).conflicts(['passwordFile', 'passwordEnv']),
    )
    .addOption(
      new Option('--password-file <file>', 'read the password from a file of one line').conflicts('passwordEnv'),
    )
    .option('--password-env <name>', 'read the password from this environment variable');
}

/** The password that an option or the environment gives, if one does. It never prompts. */
export async function givenPassword(options: PasswordOptions): Promise<string | undefined> {
  if (options.password !== undefined) return options.password;
  if (options.passwordFile !== undefined) return readPasswordFile(options.passwordFile, options.passwordEncoding);
  if (options.passwordEnv === undefined) return intactPassword(process.env[PASSWORD_VARIABLE] ?? '') || undefined;
  const password = process.env[options.passwordEnv];
  // The name is not repeated: it may be the password, given to the wrong option.
  if (typeof password !== 'string') throw new UsageError('the variable that --password-env names is not set');
  return intactPassword(password);
}

/**
 * The password, from a prompt if nothing else gives it. `confirm` is for a password that will lock data: it is asked
 * for twice, and is empty only if `--password` says so.
 */
export async function readPassword(options: PasswordOptions, { confirm = false } = {}): Promise<string> {
  const password = (await givenPassword(options)) ?? (await askFor(confirm));
  if (password !== '' || !confirm) return password;
  if (options.password === undefined) {
    const source = options.passwordEnv === undefined ? 'the password' : 'the variable that --password-env names';
    throw new UsageError(`${source} is empty, which protects nothing; if that is meant, say --password ""`);
  }
  warn('the password is empty, which protects nothing');
  return password;
}

async function askFor(confirm: boolean): Promise<string> {
  const answers = await prompt(confirm ? ['Password: ', 'Password again: '] : ['Password: ']);
  if (!answers) {
    throw new UsageError(`a password is needed: use --password, --password-file, ${PASSWORD_VARIABLE} or a terminal`);
  }
  const [password, again = password] = answers;
  if (again !== password) throw new Error('the two passwords differ');
  return intactPassword(password);
}

/** A file is in the password's code page unless it is Unicode. Bytes of a code page can be valid UTF-8, but then spell what the page lacks. */
function passwordText(bytes: Uint8Array, path: string, encoding: string): string {
  const [text, isUnicode] = [decodeTextFile(bytes), detectTextEncoding(bytes) !== 'windows-1252'];
  const mayBeCodePage = !isUnicode || (isUtf8(bytes) && bytes[0] !== 0xef && !encodeExactly(text, encoding));
  if (DOUBLE_BYTE_PAGES.includes(encoding) ? mayBeCodePage : !isUnicode && CODE_PAGE_NAMES.includes(encoding)) {
    const decoded = decodeCodePage(bytes, encoding);
    if (equalBytes(encodeExactly(decoded, encoding) ?? new Uint8Array(0), bytes))
      return decoded.replace(/\r\n?/g, '\n');
    if (!isUnicode) throw new Error(`the password file ${inputName(path)} is neither Unicode nor ${encoding}`);
  } else if (!isUnicode && encoding !== 'ansi') {
    warn(`${inputName(path)} is not Unicode, and was read as Windows-1252; if that is wrong, save it as UTF-8`);
  }
  if (text.includes('\ufffd')) throw new Error(`the password file ${inputName(path)} has lost characters (U+FFFD)`);
  return text;
}

async function readPasswordFile(path: string, encoding = 'utf8'): Promise<string> {
  const bytes = await readWhole(path, MAX_FILE_SIZE, 'a password file');
  const [password, ...rest] = passwordText(bytes, path, encodingName(encoding)).split('\n');
  if (password === '') throw new Error(`the first line of the password file ${inputName(path)} is empty`);
  // `echo secret > file` in cmd.exe writes the blank too, and yet a password may really end with one.
  if (password !== password.trim())
    warn(`${inputName(path)} has blanks around the password, and they are used as part of it`);
  if (rest.some((line) => line.trim() !== '')) warn(`${inputName(path)} has several lines, and only the first is used`);
  return password;
}
