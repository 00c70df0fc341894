import type { Command } from 'commander';
import { cflags, unsplittableIncludeFolder } from '../../compat/c/flags.js';
import type { ProfileName } from '../../csp/profiles.js';
import { defaultEmulator } from '../../emulator.js';
import { profileOption } from '../shared/profile-option.js';

/** Adds `wincrypt cflags`. */
export function addCflagsCommand(program: Command): void {
  program
    .command('cflags')
    .description('Print the compiler flags that build Windows C or C++ against the emulator')
    .addOption(profileOption('a CE profile adds UNICODE and _WIN32_WCE'))
    .addHelpText('after', '\nExample:\n  cc -shared -fPIC $(wincrypt cflags) old.c -o old.so && wincrypt run ./old.so')
    .action(({ profile }: { profile?: ProfileName }) => {
      process.stdout.write(`${cflags(profile ?? defaultEmulator().profile, unsplittableIncludeFolder()).join(' ')}\n`);
    });
}
