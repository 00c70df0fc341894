import type { Command } from 'commander';
import type { ProfileName } from '../../csp/profiles.js';
import { defaultEmulator } from '../../emulator.js';
import { EXIT_FAILURE } from '../shared/exit.js';
import { profileOption } from '../shared/profile-option.js';

/** Adds `wincrypt cc`. */
export function addCcCommand(program: Command): void {
  program
    .command('cc')
    .description("Build C or C++ that was written for Microsoft's compiler, for `wincrypt run`")
    .argument('<args...>', 'source files, and options as for GCC or Clang; $CC and $CXX name the compilers')
    .addOption(profileOption('a CE profile adds UNICODE and _WIN32_WCE'))
    .allowUnknownOption()
    .addHelpText('after', '\nExample:\n  wincrypt cc -DUNICODE old.cpp -o old.so && wincrypt run ./old.so')
    .action((args: string[], { profile }: { profile?: ProfileName }) => {
      const { build }: typeof import('../../compat/c/driver/build.js') = require('../../compat/c/driver/build.js');
      if (!build(args, profile ?? defaultEmulator().profile)) process.exitCode = EXIT_FAILURE;
    });
}
