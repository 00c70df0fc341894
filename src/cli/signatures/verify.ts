import type { Command } from 'commander';
import { inputFormatOption } from '../crypt/options.js';
import { UsageError } from '../shared/exit.js';
import { addSignatureOptions, type SignatureOptions } from './options.js';

/** Adds `wincrypt verify`. */
export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description('Check a signature as CryptVerifySignature does; the exit code is 1 if it does not match')
    .argument('[file]', 'the data, or - for standard input', '-')
    .argument('[signature]', 'the same as --signature')
    .option('-s, --signature <file>', 'the signature: raw, hex, base64 or a byte array')
    .addOption(inputFormatOption('signature'));
  addSignatureOptions(command)
    .addHelpText('after', '\nExample:\n  wincrypt verify setup.cab --signature setup.sig --key public.blob --hash sha1')
    .action(async (file: string, second: string | undefined, options: SignatureOptions & { signature?: string }) => {
      const signature = second ?? options.signature;
      if (signature === undefined || (second !== undefined && options.signature !== undefined)) {
        throw new UsageError('name one signature file, with --signature or after the data');
      }
      await (await import('./digest-file.js')).verifyFile(file, signature, options);
    });
}
