import { type Command, Option } from 'commander';
import { intactPassword, PASSWORD_VARIABLE, prompt } from '../../toolkit/simple/prompt.js';
import type { Recipe } from '../../toolkit/simple/recipe.js';
import { UsageError } from './exit.js';
import { warn } from './warn.js';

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
  if (options.passwordFile !== undefined)
    return (await import('./password-file.js')).readPasswordFile(options.passwordFile, options.passwordEncoding);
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
