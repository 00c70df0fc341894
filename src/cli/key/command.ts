// `wincrypt key inspect` and `wincrypt key convert`.
import { fchmodSync, fstatSync } from 'node:fs';
import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { inspectKey, type KeyFormat, type KeySpec, type ReadKeyOptions } from '../../formats/keyfiles/index.js';
import { isSecret } from '../../formats/keyfiles/model.js';
import { MAX_ITERATIONS, MAX_KEY_FILE_SIZE, withKey } from '../../formats/keyfiles/read.js';
import { encodeKey, findKeyFormat, parseKeyFormat, WRITTEN_FORMATS } from '../../formats/keyfiles/write.js';
import { INPUT_FORMATS, parseInputFormat } from '../../formats/text/index.js';
import { UsageError } from '../shared/exit.js';
import { readWhole } from '../shared/input.js';
import { jsonText } from '../shared/json.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { addPasswordOptions, type PasswordOptions, readPassword } from '../shared/password.js';
import { warn } from '../shared/warn.js';
import { withKeyFile } from './key-file.js';
import { report } from './report.js';

interface InputOptions extends PasswordOptions, Pick<ReadKeyOptions, 'inputFormat' | 'index' | 'maxIterations'> {}

interface ConvertOptions extends InputOptions {
  readonly to?: KeyFormat;
  readonly cert?: string;
  readonly output?: string;
  readonly public?: boolean;
  readonly publicOnly?: boolean;
  readonly pkcs1?: boolean;
  readonly keySpec?: KeySpec;
  readonly protect?: boolean;
  readonly outPassword?: string;
  readonly outPasswordFile?: string;
  readonly outPasswordEnv?: string;
}

const TEXT_FORMATS: readonly KeyFormat[] = ['pem', 'jwk', 'xml'];

/** Lets the parser report a value that `parse` refuses. */
function argument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 999999999.');
  return Number(text);
}

function parseKeySpec(text: string): KeySpec {
  if (/^(?:at_)?(?:key)?exchange$|^ecdh$|^1$/i.test(text)) return 'exchange';
  if (/^(?:at_)?sign(?:ature)?$|^ecdsa$|^2$/i.test(text)) return 'signature';
  throw new InvalidArgumentError('It must be exchange or signature.');
}

function addInput(command: Command): Command {
  return addPasswordOptions(command.argument('<file>', 'the key file, in any format, or - for standard input'))
    .option(
      '--input-format <format>',
      `how the bytes are written: ${INPUT_FORMATS.join(', ')}`,
      argument(parseInputFormat),
    )
    .option(
      '--index <number>',
      'which key of several, from 1 (default: the first private key, or the first)',
      wholeNumber,
    )
    .option(
      '--max-iterations <count>',
      `the most hash iterations a file may ask for (default: ${MAX_ITERATIONS})`,
      wholeNumber,
    );
}

function readKeyFile<T>(
  path: string,
  options: InputOptions,
  read: (content: Uint8Array, options: ReadKeyOptions) => T,
): Promise<T> {
  const { inputFormat, index, maxIterations } = options;
  return withKeyFile(path, options, (content, password) =>
    read(content, { password, inputFormat, index, maxIterations, onNote: warn }),
  );
}

async function inspect(path: string, options: InputOptions & { json?: boolean }): Promise<void> {
  const info = await readKeyFile(path, options, inspectKey);
  await writeOutput(undefined, options.json ? jsonText(info) : report(info));
}

function outputPassword(options: ConvertOptions): Promise<string> | undefined {
  const source = {
    password: options.outPassword,
    passwordFile: options.outPasswordFile,
    passwordEnv: options.outPasswordEnv,
  };
  const wanted = options.protect || Object.values(source).some((value) => value !== undefined);
  return wanted ? readPassword(source, { confirm: true }) : undefined;
}

/** The shell made the file behind `> key.pem`, with the user's default mode. */
function restrictRedirection(descriptor: number): void {
  try {
    if (fstatSync(descriptor).isFile()) fchmodSync(descriptor, 0o600);
  } catch {
    warn('the output could not be made owner-only');
  }
}

function formatOfName(output: string | undefined): KeyFormat {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const format = findKeyFormat(extension);
  if (format) return format;
  throw new UsageError(`name the format with --to, or by the extension of --output: ${WRITTEN_FORMATS.join(', ')}`);
}

async function convert(path: string, options: ConvertOptions): Promise<void> {
  const { output, to = formatOfName(output), cert, pkcs1, keySpec } = options;
  const inputs = [path, cert, options.passwordFile, options.outPasswordFile];
  const { target } = checkOutput(output, { inputs });
  if (output === undefined && process.stdout.isTTY && !TEXT_FORMATS.includes(to)) {
    throw new UsageError(`${to} is binary, and would go to the terminal; name a file with -o`);
  }
  const publicOnly = options.public || options.publicOnly;
  const password = await outputPassword(options);
  const certificates = cert === undefined ? undefined : await readWhole(cert, MAX_KEY_FILE_SIZE, 'a certificate file');
  const { bytes, ownerOnly, wasProtected } = await readKeyFile(path, options, (content, reading) =>
    withKey(content, reading, (loaded) => ({
      bytes: encodeKey(loaded, to, { publicOnly, password, pkcs1, keySpec, certificates, onNote: warn }),
      ownerOnly: !publicOnly && isSecret(loaded.material),
      wasProtected: loaded.protection !== undefined,
    })),
  );
  const hasInputPassword = (options.password ?? options.passwordFile ?? options.passwordEnv) !== undefined;
  if (hasInputPassword && ownerOnly && !wasProtected && password === undefined) {
    warn('the key had no password, and the output has none either; to protect the output, use --out-password');
  }
  if (ownerOnly && typeof target === 'number') restrictRedirection(target);
  await writeOutput(output, bytes, { ownerOnly, inputs });
}

/** Adds `key` and its two subcommands. */
export function addKeyCommand(program: Command): void {
  const key = program
    .command('key')
    .description('Inspect and convert key files')
    .addHelpText(
      'after',
      '\nExamples:\n  wincrypt key inspect old.pfx\n  wincrypt key convert key.blob --to pem -o key.pem',
    );
  addInput(key.command('inspect').description('Say what a key file holds, without its private numbers'))
    .option('--json', 'print JSON')
    .addHelpText('after', '\nExample:\n  wincrypt key inspect signing.pvk --password secret')
    .action(inspect);
  const conversion = key
    .command('convert')
    .description('Write a key in another format; a private key is written owner-only')
    .option(
      '-t, --to <format>',
      `${WRITTEN_FORMATS.join(', ')} (default: by the extension of --output)`,
      argument(parseKeyFormat),
    )
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .option(
      '--cert <file>',
      "for pfx: the key's certificate and its chain, in any format (default: those of the input)",
    )
    .option('--public', 'write only the public half')
    .addOption(new Option('--public-only').hideHelp())
    .option('--pkcs1', 'for pem and der: write RSA as PKCS #1, not PKCS #8 or SubjectPublicKeyInfo')
    .option(
      '--key-spec <use>',
      'exchange or signature: the use that a blob states (default: as the input)',
      parseKeySpec,
    );
  addInput(conversion)
    .option('--protect', 'protect pem, der, pvk or pfx output with $WINCRYPT_PASSWORD, or a password that is asked for')
    .addOption(
      new Option('--out-password <text>', 'protect the output with this password').conflicts([
        'outPasswordFile',
        'outPasswordEnv',
      ]),
    )
    .addOption(
      new Option('--out-password-file <file>', 'protect it with the password in a file').conflicts('outPasswordEnv'),
    )
    .option('--out-password-env <name>', 'protect it with the password in an environment variable')
    .addHelpText(
      'after',
      '\nExamples:\n  wincrypt key convert old.pfx --password secret -o key.pem\n  wincrypt key convert key.pvk --cert key.spc --protect -o key.pfx\n  wincrypt key convert key.pem --to capi --public -o public.blob',
    )
    .action(convert);
}
