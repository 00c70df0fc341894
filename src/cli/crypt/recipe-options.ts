// A recipe as options of `encrypt` and `decrypt`, and back.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { PROFILE_NAMES } from '../../csp/profiles.js';
import type { Recipe } from '../../toolkit/simple/recipe.js';

type Field = Exclude<keyof Recipe, 'emulator'>;

/** Each field's option. Commander turns the option's name back into the field's. */
const OPTIONS: Readonly<Record<Field, readonly [flags: string, description: string]>> = {
  provider: [
    '--provider <name>',
    'base, enhanced, strong, aes, or the full name (default: one that has the algorithms)',
  ],
  hash: ['--hash <name>', 'md2, md4, md5, sha1, sha256, sha384 or sha512 (default: sha256; RC4 has no default)'],
  cipher: ['--cipher <name>', 'rc4, rc2, des, 3des, 3des-112, aes-128, aes-192 or aes-256 (default: aes-256)'],
  keyLength: ['--key-length <bits>', "the length of an RC2 or RC4 key (default: the provider's)"],
  effectiveKeyLength: ['--effective-key-length <bits>', "RC2's effective key length (default: the provider's)"],
  salt: ['--salt <salt>', "for RC2 and RC4: none, create, or bytes in hex (default: the provider's)"],
  mode: ['--mode <name>', 'cbc, ecb or cfb (default: cbc)'],
  iv: ['--iv <iv>', 'bytes in hex, or leading for a random IV in front of the ciphertext (default: zeros)'],
  padding: ['--padding <name>', 'pkcs5, or none for a program that never passed Final (default: pkcs5)'],
  passwordEncoding: ['--password-encoding <name>', 'ansi, utf8, utf16le, or a code page like cp1251 (default: utf8)'],
  passwordNul: ['--password-nul', "hash the password's terminating NUL too"],
  profile: ['--profile <name>', 'which Windows to behave like (default: $WINCRYPT_PROFILE, then win10)'],
};
const FIELDS = Object.keys(OPTIONS) as Field[];

/** Reads an option that is a number of bits. */
export function parseBits(text: string): number {
  if (!/^\d{1,5}$/.test(text)) throw new InvalidArgumentError('Give a number of bits, such as 40 or 128.');
  return Number(text);
}

/** Declares an option for each field of a recipe. */
export function addRecipeOptions(command: Command): Command {
  for (const field of FIELDS) {
    const option = new Option(...OPTIONS[field]).helpGroup('Recipe:');
    if (option.flags.endsWith('<bits>')) option.argParser(parseBits);
    command.addOption(field === 'profile' ? option.choices(PROFILE_NAMES) : option);
  }
  return command;
}

/** The recipe among a command's options. */
export function recipeOf(options: Recipe): Recipe {
  return Object.fromEntries(
    FIELDS.filter((field) => options[field] !== undefined).map((field) => [field, options[field]]),
  );
}

/** The arguments that spell a recipe whose bytes are given in hex. */
export function recipeArguments(recipe: Recipe): string[] {
  return FIELDS.flatMap((field) => {
    const [value, [flag]] = [recipe[field], OPTIONS[field][0].split(' ')];
    return value === undefined || value === false ? [] : value === true ? [flag] : [flag, String(value)];
  });
}
