import type { Command } from 'commander';
import { addHashOptions, type HashOptions } from './options.js';

/** Adds `wincrypt hash`. */
export function addHashCommand(program: Command): void {
  addHashOptions(program.command('hash'))
    .description('Print the digest of each file, as CryptHashData computes it')
    .argument('[files...]', 'the files, or - for standard input (default: -)')
    .addHelpText('after', '\nExample:\n  wincrypt hash --hash md4 report.doc')
    .action(async (files: string[], options: HashOptions) =>
      (await import('./digest-file.js')).hashFiles(files, options),
    );
}
