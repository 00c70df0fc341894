import { type Command, Option } from 'commander';
import { inputFormatOption } from '../crypt/options.js';
import { recipeOption } from '../crypt/recipe-options.js';
import { addPasswordOptions } from '../shared/password.js';
import type { IdentifyCommandOptions } from './run.js';

/** Adds `wincrypt identify`. */
export function addIdentifyCommand(program: Command): void {
  addPasswordOptions(program.command('identify'))
    .description('Find the recipe of a ciphertext whose password you know; exits with 1 if none fits')
    .argument('<file>', 'the ciphertext as bytes, base64, hex or a C array, or - for standard input')
    .option('--plaintext <text>', 'text that the plaintext starts with, or holds in its first 4096 bytes')
    .addOption(new Option('--plaintext-hex <hex>', 'the same, as bytes').conflicts('plaintext'))
    .option('--iv <bytes>', 'the IV, if the program set one and you know it: hex, base64:... or text:...')
    .addOption(recipeOption('kdfSalt'))
    .addOption(recipeOption('iterations'))
    .addOption(inputFormatOption())
    .option('--json', 'print the ranked recipes as JSON')
    .addHelpText(
      'after',
      '\nA password given with --password is repeated in the command and the code that are printed; no other is.\n' +
        "\nExamples:\n  wincrypt identify old.dat --password secret\n  wincrypt identify old.dat --plaintext '<?xml' --json",
    )
    .action(async (file: string, options: IdentifyCommandOptions) => {
      await (await import('./run.js')).runIdentify(file, options);
    });
}
