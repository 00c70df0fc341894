// Where a command gets its password: an option, a file, the environment or a prompt.
import { type Command, Option } from 'commander';
import { decodeTextFile, detectTextEncoding } from '../../formats/text/encoding.js';
import { PASSWORD_VARIABLE, prompt } from '../../toolkit/simple/prompt.js';
import { UsageError } from './exit.js';
import { inputName, readWhole } from './input.js';
import { warn } from './warn.js';

const MAX_FILE_SIZE = 1 << 16;

/** The options that `addPasswordOptions` declares. */
export interface PasswordOptions {
  readonly password?: string;
  readonly passwordFile?: string;
  readonly passwordEnv?: string;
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
  if (options.passwordFile !== undefined) return readPasswordFile(options.passwordFile);
  if (options.passwordEnv === undefined) return process.env[PASSWORD_VARIABLE] || undefined;
  const password = process.env[options.passwordEnv];
  // The name is not repeated: it may be the password, given to the wrong option.
  if (typeof password !== 'string') throw new UsageError('the variable that --password-env names is not set');
  return password;
}

/** The password, from a prompt if nothing else gives it. `confirm` asks twice, for a password that will lock data. */
export async function readPassword(options: PasswordOptions, { confirm = false } = {}): Promise<string> {
  const given = await givenPassword(options);
  if (given !== undefined) return given;
  const answers = await prompt(confirm ? ['Password: ', 'Password again: '] : ['Password: ']);
  if (!answers) {
    throw new UsageError(`a password is needed: use --password, --password-file, ${PASSWORD_VARIABLE} or a terminal`);
  }
  const [password, again = password] = answers;
  if (again !== password) throw new Error('the two passwords differ');
  return password;
}

async function readPasswordFile(path: string): Promise<string> {
  const bytes = await readWhole(path, MAX_FILE_SIZE, 'a password file');
  const [password, ...rest] = decodeTextFile(bytes).split('\n');
  if (password === '') throw new Error(`the first line of the password file ${inputName(path)} is empty`);
  if (detectTextEncoding(bytes) === 'windows-1252') {
    warn(`${inputName(path)} is not Unicode, and was read as Windows-1252; if that is wrong, save it as UTF-8`);
  }
  // `echo secret > file` in cmd.exe writes the blank too, and yet a password may really end with one.
  if (password !== password.trim())
    warn(`${inputName(path)} has blanks around the password, and they are used as part of it`);
  if (rest.some((line) => line.trim() !== '')) warn(`${inputName(path)} has several lines, and only the first is used`);
  return password;
}
