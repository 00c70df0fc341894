import type { Command } from 'commander';
import { addCryptOptions, type CryptOptions, inputFormatOption } from './options.js';

/** Adds `wincrypt decrypt`. */
export function addDecryptCommand(program: Command): void {
  addCryptOptions(program.command('decrypt').addOption(inputFormatOption()))
    .description('Decrypt a file as CryptDeriveKey and CryptDecrypt do; identify finds the recipe')
    .argument('[file]', 'the ciphertext as bytes, base64, hex or a C array, or - for standard input', '-')
    .addHelpText('after', '\nExample:\n  wincrypt decrypt old.dat -o old.txt --provider base --hash md5 --cipher rc4')
    .action(async (file: string, options: CryptOptions & { inputFormat?: string }) => {
      await (await import('./crypt-file.js')).decryptFile(file, options);
    });
}
