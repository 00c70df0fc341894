import { Option } from 'commander';
import { PROFILE_NAMES } from '../../csp/profiles.js';

/** `--profile`, with what it does in this command. */
export function profileOption(effect = 'which Windows to behave like'): Option {
  return new Option('--profile <name>', `${effect} (default: $WINCRYPT_PROFILE, then win10)`).choices(PROFILE_NAMES);
}
