// The options that `hash`, `sign`, `verify` and `containers` share.
import { type Command, Option } from 'commander';
import type { ProviderRecipe } from '../../toolkit/simple/recipe.js';
import { addPasswordOptions, type PasswordOptions } from '../shared/password.js';
import { profileOption } from '../shared/profile-option.js';

/** The options that `addHashOptions` declares. */
export interface HashOptions extends ProviderRecipe {
  readonly hash: string;
}

/** The options that `addSignatureOptions` declares. */
export interface SignatureOptions extends HashOptions, PasswordOptions {
  readonly key?: string;
  readonly container?: string;
  readonly machine?: boolean;
  readonly keySpec?: 'signature' | 'exchange';
  readonly description?: string;
  readonly byteOrder?: 'little' | 'big';
  /** False with `--no-hash-oid`. */
  readonly hashOid: boolean;
}

/** Declares the provider and the profile. */
export function addProviderOptions(command: Command): Command {
  return command
    .option(
      '--provider <name>',
      'base, enhanced, strong, aes, dss, or the full name (default: one that has the algorithms)',
    )
    .addOption(profileOption());
}

/** Declares the hash, the provider and the profile. */
export function addHashOptions(command: Command): Command {
  command.option('-a, --hash <name>', 'md2, md4, md5, sha1, sha256, sha384 or sha512', 'sha256');
  for (const alias of ['alg', 'algorithm']) {
    command
      .addOption(new Option(`--${alias} <name>`).hideHelp())
      .on(`option:${alias}`, (name: string) => command.setOptionValue('hash', name));
  }
  return addProviderOptions(command);
}

/** The option that picks one of a container's two pairs. */
export function keySpecOption(): Option {
  return new Option('--key-spec <pair>', "which of the container's pairs (default: signature)").choices([
    'signature',
    'exchange',
  ]);
}

/** Declares the key, and how the hash is signed. */
export function addSignatureOptions(command: Command): Command {
  command
    .addOption(
      new Option('-k, --key <file>', 'a key file, in any format that `wincrypt key` reads').conflicts([
        'container',
        'machine',
        'keySpec',
      ]),
    )
    .option('-c, --container <name>', 'a key container (default: the default container)')
    .option('--machine', "the machine's container and not the user's")
    .addOption(keySpecOption());
  return addHashOptions(addPasswordOptions(command))
    .addOption(
      new Option(
        '--byte-order <order>',
        "little for CryptoAPI's signatures, big for those of .NET, CNG and OpenSSL (default: little; big for ECDSA)",
      ).choices(['little', 'big']),
    )
    .option('--description <text>', 'the sDescription that old programs hashed in')
    .option('--no-hash-oid', 'CRYPT_NOHASHOID: the digest is signed without the name of its algorithm');
}
