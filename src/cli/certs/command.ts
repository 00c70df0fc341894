import { type Command, Option } from 'commander';
import { addPasswordOptions } from '../shared/password.js';
import type { DeleteOptions } from './delete.js';
import type { ExportOptions } from './export.js';
import type { ImportOptions } from './import.js';
import type { StoreOptions } from './store.js';

const WHICH = 'a thumbprint, or a part of the subject or of the friendly name';

/** Adds `wincrypt certs` and its subcommands. */
export function addCertsCommand(program: Command): void {
  const certs = program
    .command('certs')
    .description('List, import, export and delete the certificates of a system store, such as MY')
    .addHelpText('after', '\nExample:\n  wincrypt certs import signer.pfx');
  const subcommand = (name: string, description: string, example: string): Command =>
    certs
      .command(name)
      .description(description)
      .option('-s, --store <name>', 'MY, Root, CA, TrustedPeople, or any other name', 'MY')
      .option('--machine', "the machine's store and keys, and not the user's")
      .option('--json', 'print JSON')
      .addHelpText('after', `\nExample:\n  wincrypt certs ${example}`);

  subcommand('list', "Print each certificate's thumbprint, last day, key and subject", 'list --store Root')
    .argument('[certificate]', `${WHICH} (default: all)`)
    .action(async (which: string | undefined, options: StoreOptions) =>
      (await import('./list.js')).listCertificates(which, options),
    );

  addPasswordOptions(
    subcommand('import', 'Add certificates and CRLs, and store their private keys', 'import signer.pfx --provider aes'),
  )
    .argument('<files...>', 'PFX, certificate, CRL, .p7b, .spc or .sst files, as bytes or as text; - is standard input')
    .option('-k, --key <file>', "the certificate's private key, in any format that `wincrypt key` reads")
    .option(
      '--provider <name>',
      "the key's provider: aes (which has SHA-2), enhanced, strong, base, cng, or a full name (default: what the PFX names, or else enhanced)",
    )
    .option('--exportable', 'let programs, and `certs export`, export the private keys')
    .option('--force', 'store a key again even if its certificate already has one')
    .action(async (files: string[], options: ImportOptions) =>
      (await import('./import.js')).importCertificates(files, options),
    );

  addPasswordOptions(
    subcommand(
      'export',
      'Write one certificate, or all; a PFX has the private keys too',
      'export "Example Ltd" -o signer.cer',
    ),
  )
    .argument('[certificate]', `${WHICH} (default: all)`)
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .addOption(
      new Option('--format <format>', "(default: by the output's extension, or else pem)").choices([
        'pem',
        'der',
        'p7b',
        'sst',
        'pfx',
      ]),
    )
    .action(async (which: string | undefined, options: ExportOptions) =>
      (await import('./export.js')).exportCertificates(which, options),
    );

  subcommand(
    'delete',
    'Delete one certificate or CRL. Its private key stays, as on Windows',
    'delete "Example Ltd" --delete-key',
  )
    .argument('[certificate]', WHICH)
    .option('--delete-key', 'delete its key container too, for good')
    .option('--force', 'given a thumbprint, delete it even if it is damaged')
    .addOption(
      new Option('--damaged', 'delete all that is damaged in the store, and nothing else').conflicts([
        'deleteKey',
        'force',
      ]),
    )
    .action(async (which: string | undefined, options: DeleteOptions) =>
      (await import('./delete.js')).deleteCertificate(which, options),
    );
}
