import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { packagePath } from '../package-folder.js';
import { addCcCommand } from './c/cc.js';
import { addCflagsCommand } from './c/cflags.js';
import { addRunCommand } from './c/run.js';
import { addCertsCommand } from './certs/command.js';
import { addConformCommand } from './conform.js';
import { addContainersCommand } from './containers/command.js';
import { addDecryptCommand } from './crypt/decrypt.js';
import { addEncryptCommand } from './crypt/encrypt.js';
import { addExplainCommand } from './explain.js';
import { addIdentifyCommand } from './identify/command.js';
import { addKeyCommand } from './key/command.js';
import { addMessageCommand } from './message/command.js';
import { checkArguments } from './shared/arguments.js';
import { EXIT_USAGE, report } from './shared/exit.js';
import { addHashCommand } from './signatures/hash.js';
import { addSignCommand } from './signatures/sign.js';
import { addVerifyCommand } from './signatures/verify.js';

const COMMANDS: readonly ((program: Command) => void)[] = [
  addHashCommand,
  addSignCommand,
  addVerifyCommand,
  addContainersCommand,
  addCertsCommand,
  addIdentifyCommand,
  addDecryptCommand,
  addEncryptCommand,
  addKeyCommand,
  addMessageCommand,
  addExplainCommand,
  addConformCommand,
  addCcCommand,
  addCflagsCommand,
  addRunCommand,
];

/** Runs the command line. Errors become one message on standard error and an exit code. */
export async function runProgram(argv: readonly string[]): Promise<void> {
  const program = new Command('wincrypt')
    .description('The Windows CryptoAPI on any platform: the same bytes, sizes and error codes.')
    .version(JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version)
    .addHelpText(
      'after',
      '\nExample:\n  wincrypt identify old.dat --password secret\n\nEach command has its own --help.\n' +
        'A Node program that calls the Windows DLLs through koffi or ffi-napi runs unchanged with:\n' +
        '  node --import wincrypt/register app.js',
    )
    .enablePositionalOptions()
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);

  // A reader that stops early, such as `head`, is not a fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    report(error);
  });
  try {
    checkArguments(argv.slice(2));
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    else report(error);
  }
}
