import { type Command, Option } from 'commander';
import { inputFormatOption } from '../crypt/options.js';
import { addPasswordOptions } from '../shared/password.js';
import type { DecryptOptions } from './decrypt.js';
import type { EncryptOptions, SignOptions } from './encode.js';
import type { InspectOptions } from './inspect.js';
import type { VerifyOptions } from './verify.js';

const MESSAGE = 'the message as DER, PEM, base64 or S/MIME, or - for standard input';
const CONTENT = 'the content, or - for standard input';
const WHICH = 'a thumbprint, or a part of the subject or of the friendly name';
const HASHES = ['md5', 'sha1', 'sha256', 'sha384', 'sha512'];

/** The values of `--cipher`. A number is the length of the key. */
const CIPHER_NAMES = [
  ...['aes-256', 'aes-192', 'aes-128', '3des', 'des'],
  ...['rc2-128', 'rc2-64', 'rc2-56', 'rc2-40', 'rc4-128', 'rc4-40'],
];

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const withOutput = (command: Command): Command =>
  command.option('-o, --output <file>', 'where to write (default: standard output)');

function withStore(command: Command, name: string): Command {
  return command
    .option('-s, --store <name>', 'the system store that has the certificate', name)
    .option('--machine', "the machine's store and not the user's");
}

function withKey(command: Command): Command {
  const key = new Option(
    '-k, --key <file>',
    'a PFX, or a private key in any format that `wincrypt key` reads (default: a key of the store)',
  );
  return addPasswordOptions(withStore(command.addOption(key.conflicts(['store', 'machine'])), 'MY'));
}

function withFormat(command: Command): Command {
  const format = new Option('--output-format <format>', '(default: der, and pem on a terminal)');
  return withOutput(command)
    .addOption(format.choices(['der', 'pem', 'base64']))
    .option('--key-id', 'name certificates by their key identifier, and not by issuer and serial number');
}

/** Adds `wincrypt message` and its subcommands. */
export function addMessageCommand(program: Command): void {
  const message = program
    .command('message')
    .description('Inspect, verify, decrypt, sign and encrypt PKCS #7 messages (.p7s, .p7m)')
    .addHelpText('after', '\nExample:\n  wincrypt message decrypt old.p7m --key me.pfx -o old.txt');
  const subcommand = (name: string, description: string, input: string, example: string): Command => {
    const command = message.command(name).description(description).argument('[file]', input, '-');
    if (input === MESSAGE) command.addOption(inputFormatOption('message'));
    return command.addHelpText('after', `\nExample:\n  wincrypt message ${name} ${example}`);
  };

  subcommand(
    'inspect',
    "Print a message's type, algorithms, signers, recipients and certificates; nothing is checked",
    MESSAGE,
    'old.p7m',
  )
    .option('--json', 'print JSON')
    .action(async (file: string, options: InspectOptions) =>
      (await import('./inspect.js')).inspectMessage(file, options),
    );

  subcommand(
    'verify',
    'Check every signer. The exit code is 0 if all signatures hold and all signers are trusted, 3 if only the signatures hold, and otherwise 1',
    MESSAGE,
    'invoice.p7s --content invoice.xml --root company.cer',
  )
    .option('--content <file>', 'the content of a detached signature')
    .option('-o, --output <file>', 'where to write the content, if the exit code is 0')
    .option('--cert <file>', "signers' and intermediate certificates that the message lacks (repeatable)", repeated)
    .option('--root <file>', 'trust only these roots, issuers or signers, and not the stores (repeatable)', repeated)
    .option('--at <time>', 'judge the certificates at this time, such as 2015-06-30 (default: now)')
    .addOption(new Option('--signature-only', 'do not ask whether the signers are trusted').conflicts(['root', 'at']))
    .option('--json', 'print JSON')
    .action(async (file: string, options: VerifyOptions) => (await import('./verify.js')).verifyMessage(file, options));

  withKey(withOutput(subcommand('decrypt', 'Open an envelope', MESSAGE, 'old.p7m --key me.pfx -o old.txt'))).action(
    async (file: string, options: DecryptOptions) => (await import('./decrypt.js')).decryptMessage(file, options),
  );

  withFormat(
    withKey(
      subcommand(
        'sign',
        'Make a signed message as CryptSignMessage does',
        CONTENT,
        'invoice.xml --key me.pfx --detached -o invoice.p7s',
      ),
    ),
  )
    .option('--signer <certificate>', `${WHICH} (default: the only one with a key)`)
    .option(
      '--cert <file>',
      "the signer's certificate if the key file lacks it, and others to include (repeatable)",
      repeated,
    )
    .addOption(new Option('-a, --hash <name>', 'the digest').choices(HASHES).default('sha256'))
    .option('--detached', 'leave the content out')
    .option('--signing-time', 'sign the present time too, and with it the usual attributes')
    .option('--no-certs', 'include no certificates')
    .action(async (file: string, options: SignOptions) => (await import('./encode.js')).signMessage(file, options));

  withFormat(
    withStore(
      subcommand(
        'encrypt',
        'Make an envelope as CryptEncryptMessage does',
        CONTENT,
        'report.pdf --cert partner.cer -o report.p7m',
      ),
      'AddressBook',
    ),
  )
    .option('--cert <file>', "a recipient's certificate (repeatable)", repeated)
    .option('--recipient <certificate>', `a recipient in the store: ${WHICH} (repeatable)`, repeated)
    .addOption(new Option('--cipher <name>', 'the cipher').choices(CIPHER_NAMES).default('aes-256'))
    .addOption(
      new Option('--oaep <hash>', 'wrap the key with OAEP over this hash, and not with PKCS #1 v1.5').choices(
        HASHES.slice(1),
      ),
    )
    .action(async (file: string, options: EncryptOptions) =>
      (await import('./encode.js')).encryptMessage(file, options),
    );
}
