// The options that `encrypt`, `decrypt` and `identify` share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { INPUT_FORMATS, parseInputFormat } from '../../formats/text/formats.js';
import type { Recipe } from '../../toolkit/simple/recipe.js';
import { addPasswordOptions, type PasswordOptions } from '../shared/password.js';
import { addRecipeOptions } from './recipe-options.js';

/** The options that `addCryptOptions` declares. */
export interface CryptOptions extends Recipe, PasswordOptions {
  readonly output?: string;
  readonly key?: string;
  readonly keyFile?: string;
}

/** Declares the output, the password or key, and the recipe. */
export function addCryptOptions(command: Command): Command {
  const passwords = ['password', 'passwordFile', 'passwordEnv'];
  command.option(
    '-o, --output <file>',
    'where to write; a file is replaced only on success (default: standard output)',
  );
  addPasswordOptions(command)
    .addOption(
      new Option('--key <bytes>', 'a raw key, in place of a password: hex, base64:... or text:...').conflicts([
        ...passwords,
        'keyFile',
      ]),
    )
    .addOption(
      new Option(
        '--key-file <file>',
        'a raw key as bytes, hex, base64 or a PLAINTEXTKEYBLOB; or an RSA key file, to which the password then belongs',
      ),
    );
  return addRecipeOptions(command);
}

/** The option that says how a ciphertext or a signature is written. */
export function inputFormatOption(subject = 'ciphertext'): Option {
  return new Option(
    '--input-format <format>',
    `how the ${subject} is written: ${INPUT_FORMATS.join(', ')} (default: auto)`,
  ).argParser((name) => {
    try {
      return parseInputFormat(name);
    } catch {
      throw new InvalidArgumentError(`Choose from ${INPUT_FORMATS.join(', ')}.`);
    }
  });
}
