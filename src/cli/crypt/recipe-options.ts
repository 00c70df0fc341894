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
  hash: [
    '--hash <name>',
    'md2, md4, md5, sha1, sha256, sha384 or sha512 (default: sha256; sha1 for a PBKDF; RC4 has no default)',
  ],
  cipher: ['--cipher <name>', 'rc4, rc2, des, 3des, 3des-112, aes-128, aes-192 or aes-256 (default: aes-256)'],
  keyLength: ['--key-length <bits>', "the length of an RC2 or RC4 key (default: the provider's)"],
  effectiveKeyLength: ['--effective-key-length <bits>', "RC2's effective key length (default: the provider's)"],
  salt: ['--salt <salt>', "for RC2 and RC4: none, create, or bytes (default: the provider's)"],
  mode: ['--mode <name>', 'cbc, ecb or cfb (default: cbc)'],
  iv: [
    '--iv <iv>',
    'bytes; leading for a random IV in front of the ciphertext; or derived, after-key, key, password, digest, digest-end or md5 for one from the password (default: zero; derived for a PBKDF)',
  ],
  padding: [
    '--padding <name>',
    'pkcs5, or none for a program that never passed Final (default: pkcs5); for bare RSA pkcs1 or oaep',
  ],
  passwordEncoding: ['--password-encoding <name>', 'ansi, utf8, utf16le, or a code page like cp1251 (default: utf8)'],
  passwordNul: ['--password-nul', "hash the password's terminating NUL too"],
  passwordBytes: [
    '--password-bytes <count>',
    'use only so many bytes of the password: 4 or 8 for sizeof(pointer), or wcslen',
  ],
  hexDigest: [
    '--hex-digest <hash>',
    "use the hex text of the password's digest in its place: md5, md5-upper, sha1-wide and so on",
  ],
  kdf: [
    '--kdf <name>',
    'capi (CryptDeriveKey), none or digest (the password or its digest is the key), digest-twice, pbkdf2 (Rfc2898DeriveBytes) or pbkdf1 (PasswordDeriveBytes) (default: capi; pbkdf2 with --kdf-salt)',
  ],
  kdfSalt: ['--kdf-salt <bytes>', 'the salt of a PBKDF, or one that was hashed after the password'],
  iterations: ['--iterations <count>', 'of a PBKDF (default: 1000 for pbkdf2, 100 for pbkdf1)'],
  pieceSize: ['--piece-size <count>', 'the program passed Final after every so many bytes of plaintext'],
  wrapper: [
    '--wrapper <name>',
    'capicom, sql-server, simpleblob, rsa, length (a DWORD before each piece) or none; decrypt recognises the first four',
  ],
  skip: ['--skip <count>', 'for decrypt: drop a header of so many bytes'],
  skipEnd: ['--skip-end <count>', 'for decrypt: drop so many bytes from the end'],
  vb6String: [
    '--vb6-string <encoding>',
    'the ciphertext was kept in a String and saved as utf16le or utf8; a code page may follow: utf8,cp1251',
  ],
  byteOrder: ['--byte-order <order>', 'of bare RSA: little or big (default: little; decrypt finds it)'],
  profile: ['--profile <name>', 'which Windows to behave like (default: $WINCRYPT_PROFILE, then win10)'],
};
const FIELDS = Object.keys(OPTIONS) as Field[];

/** Reads an option that is a number of bits. */
export function parseBits(text: string): number {
  if (!/^\d{1,5}$/.test(text)) throw new InvalidArgumentError('Give a number of bits, such as 40 or 128.');
  return Number(text);
}

/** Reads an option that is a count. Anything else is left for the recipe's own check, which knows what the field takes. */
function parseCount(text: string): number | string {
  return /^(?:\d{1,10}|0x[\da-f]{1,8})$/i.test(text) ? Number(text) : text;
}

/** The option of one field. */
export function recipeOption(field: Field): Option {
  const option = new Option(...OPTIONS[field]);
  if (option.flags.endsWith('<bits>')) option.argParser(parseBits);
  if (option.flags.endsWith('<count>')) option.argParser(parseCount);
  return field === 'profile' ? option.choices(PROFILE_NAMES) : option;
}

/** Declares an option for each field of a recipe. */
export function addRecipeOptions(command: Command): Command {
  for (const field of FIELDS)
    command.addOption(recipeOption(field).helpGroup('Recipe (bytes are hex, or follow hex:, base64: or text:):'));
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
