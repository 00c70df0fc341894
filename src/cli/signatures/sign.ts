import { type Command, Option } from 'commander';
import { OUTPUT_FORMATS } from '../shared/output-formats.js';
import { addSignatureOptions, type SignatureOptions } from './options.js';

/** Adds `wincrypt sign`. */
export function addSignCommand(program: Command): void {
  const command = program
    .command('sign')
    .description('Sign a file as CryptSignHash does, or as .NET does')
    .argument('[file]', 'the data, or - for standard input', '-')
    .option('-o, --output <file>', 'where to write the signature (default: standard output)')
    .addOption(
      new Option('--output-format <format>', 'how to write it (default: raw; hex on a terminal)').choices(
        OUTPUT_FORMATS,
      ),
    );
  addSignatureOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  wincrypt containers create release\n  wincrypt sign setup.cab --container release --hash sha1 -o setup.sig',
    )
    .action(async (file: string, options: SignatureOptions) =>
      (await import('./digest-file.js')).signFile(file, options),
    );
}
