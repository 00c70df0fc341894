import { type Command, Option } from 'commander';
import { OUTPUT_FORMATS, type OutputFormat } from '../shared/output-formats.js';
import { addCryptOptions, type CryptOptions } from './options.js';

/** Adds `wincrypt encrypt`. */
export function addEncryptCommand(program: Command): void {
  const outputFormat = new Option(
    '--output-format <format>',
    'how to write the ciphertext (default: raw; base64 on a terminal)',
  );
  addCryptOptions(program.command('encrypt').addOption(outputFormat.choices(OUTPUT_FORMATS)))
    .description('Encrypt a file as CryptDeriveKey and CryptEncrypt do, for an old program to read')
    .argument('[file]', 'the plaintext, or - for standard input', '-')
    .addHelpText(
      'after',
      '\nExample:\n  wincrypt encrypt notes.txt -o notes.dat --provider base --hash md5 --cipher rc2',
    )
    .action(async (file: string, options: CryptOptions & { outputFormat?: OutputFormat }) => {
      await (await import('./crypt-file.js')).encryptFile(file, options);
    });
}
