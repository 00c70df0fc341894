import type { Command } from 'commander';
import { PROFILE_NAMES, type ProfileName } from '../../csp/profiles.js';
import { EXIT_FAILURE, UsageError } from '../shared/exit.js';
import { profileOption } from '../shared/profile-option.js';

/** All that follows the library is the program's, but for a `--profile` that comes first, and then a `--`. */
function splitArguments(rest: readonly string[]): { profile?: ProfileName; args: readonly string[] } {
  const [first = '', second] = rest;
  const taken = first === '--profile' ? 2 : first.startsWith('--profile=') ? 1 : 0;
  const args = rest.slice(rest[taken] === '--' ? taken + 1 : taken);
  if (taken === 0) return { args };
  const name = taken === 2 ? second : first.slice('--profile='.length);
  const profile = PROFILE_NAMES.find((known) => known === name);
  if (!profile)
    throw new UsageError(`--profile takes one of ${PROFILE_NAMES.join(', ')}. To pass it on, put -- before it.`);
  return { profile, args };
}

/** Adds `wincrypt run`. */
export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description("Run a C program's main against the emulator, and exit with its code")
    .argument('<library>', 'the program, built by `wincrypt cc`, or with -shared and the flags of `wincrypt cflags`')
    .argument('[args...]', "the program's arguments")
    .addOption(profileOption())
    .passThroughOptions()
    .addHelpText('after', '\nExample:\n  wincrypt cc old.c -o old.so && wincrypt run ./old.so')
    .action((path: string, rest: string[], options: { profile?: ProfileName }) => {
      const { profile = options.profile, args } = splitArguments(rest);
      const { load }: typeof import('../../compat/c/library.js') = require('../../compat/c/library.js');
      const library = load(path, { profile });
      const code = library.main(args);
      library.unload();
      // Unix keeps 8 bits of an exit code. An error such as 0x80090300 must not turn into success.
      process.exitCode = code & 0xff || (code === 0 ? 0 : EXIT_FAILURE);
    });
}
