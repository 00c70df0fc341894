// What a caller writes, and the checks that all recipes share.
import type { ProfileName } from '../../csp/profiles.js';
import type { Emulator } from '../../emulator.js';
import { InputFormatError, readPastedBytes } from '../../formats/text/index.js';
import { isBytes } from '../../win32/arguments.js';
import { fromHex } from '../../win32/bytes.js';
import { quote } from '../../win32/text.js';
import { badArgument, badRecipe } from './errors.js';
import type { KeyInput } from './key-numbers.js';
import type { IvSource, Kdf } from './key-source.js';
import {
  type CIPHER_NAMES,
  type HASH_NAMES,
  type MODE_NAMES,
  type PROVIDER_NAMES,
  plainName,
  type WRAPPER_NAMES,
} from './names.js';

/** The usual names, which an editor offers, or any other spelling. */
type Named<Usual> = Usual | (string & Record<never, never>);

/** Bytes, or text that stands for its UTF-8 bytes. */
export type Data = Uint8Array | string;

/** A hash's name or ALG_ID. */
export type HashChoice = Named<keyof typeof HASH_NAMES> | number;

/** Where the work is done. */
export interface ProviderRecipe {
  /**
   * A short name, Windows' full name, or a `PROV_` type for its default provider. Without one it is the default of
   * `PROV_RSA_FULL`, or the first other default that has the algorithms.
   */
  readonly provider?: Named<keyof typeof PROVIDER_NAMES> | number | null;
  /** Which Windows to behave like. The default is that of the default emulator. */
  readonly profile?: ProfileName;
  /** The emulator to use, in place of a profile. */
  readonly emulator?: Emulator;
}

/** How a Windows program turned a password into a key and used it. */
export interface Recipe extends ProviderRecipe {
  /** The hash of the password. The default is `sha256`; `sha1` for a PBKDF; none for RC4, where a wrong guess would not show. */
  readonly hash?: HashChoice;
  /** The default is `aes-256`. */
  readonly cipher?: Named<keyof typeof CIPHER_NAMES> | number;
  /** In bits. The default is the provider's: for RC2 and RC4, 40 on Base and 128 on the others. */
  readonly keyLength?: number;
  /** RC2's `KP_EFFECTIVE_KEYLEN`, in bits. */
  readonly effectiveKeyLength?: number;
  /** For RC2 and RC4: `none` is `CRYPT_NO_SALT`, `create` is `CRYPT_CREATE_SALT`, and bytes or hex are `KP_SALT_EX`. */
  readonly salt?: Named<'default' | 'none' | 'create'> | Uint8Array;
  /** The default is `cbc`. */
  readonly mode?: Named<keyof typeof MODE_NAMES> | number;
  /**
   * Bytes; `leading` for a random IV that goes in front of the ciphertext; or the name of a way to get it from the
   * password. The default is `zero`, or `derived` for a PBKDF.
   */
  readonly iv?: Named<'zero' | 'leading' | IvSource> | Uint8Array;
  /** `none` is for a program that never passed `Final`; its data is whole blocks. Bare RSA has `pkcs1` and `oaep`. */
  readonly padding?: Named<'pkcs5' | 'none' | 'pkcs1' | 'oaep'>;
  /** `ansi` is Windows-1252, and other code pages are named like `cp1251`. The default is `utf8`. */
  readonly passwordEncoding?: Named<'ansi' | 'utf8' | 'utf16le' | 'utf16be'>;
  /** Whether the password's terminating NUL was hashed too. */
  readonly passwordNul?: boolean;
  /** Only so many of the password's bytes were used: `wcslen` is half of them, and 4 or 8 is the size of a pointer. */
  readonly passwordBytes?: number | Named<'wcslen'>;
  /** The hex text of this digest of the password stood in for it: a hash's name, and perhaps `-upper` and `-wide`. */
  readonly hexDigest?: Named<'md5' | 'md5-upper' | 'md5-wide' | 'sha1' | 'sha256'>;
  /**
   * What made the key: `capi` is `CryptDeriveKey`; `none` and `digest` take the password or its digest as the key, cut
   * or padded with zeros; `pbkdf1` is .NET's `PasswordDeriveBytes`. The default is `capi`, or `pbkdf2` with either next field.
   */
  readonly kdf?: Named<Kdf>;
  /** The salt of a PBKDF. With `capi` or `digest`, it is hashed after the password. */
  readonly kdfSalt?: Uint8Array | string;
  /** The default is .NET's: 1000 for `pbkdf2`, and 100 for `pbkdf1`. */
  readonly iterations?: number;
  /** The program passed `Final` after every so many bytes of plaintext. */
  readonly pieceSize?: number;
  /** What is around the ciphertext. Decrypting recognises all but `length`. */
  readonly wrapper?: Named<keyof typeof WRAPPER_NAMES>;
  /** For decrypting: the length of a header to drop. */
  readonly skip?: number;
  /** For decrypting: how many bytes to drop from the end. */
  readonly skipEnd?: number;
  /** The ciphertext was kept in a String and saved in this encoding. The old code page may follow: `utf8,cp1251`. */
  readonly vb6String?: Named<'utf16le' | 'utf8'>;
  /** Of bare RSA blocks. Decrypting finds it, and encrypting defaults to CryptoAPI's `little`. */
  readonly byteOrder?: Named<'little' | 'big'>;
}

/** A password, the raw key that stands in for one, or an RSA key and perhaps the password of its file. */
export type Secret =
  | { readonly password: string | Uint8Array; readonly key?: undefined; readonly rsaKey?: undefined }
  | { readonly key: Uint8Array | string; readonly password?: undefined; readonly rsaKey?: undefined }
  | { readonly rsaKey: KeyInput; readonly password?: string; readonly key?: undefined };

/** A recipe with its password or key. */
export type KeyedRecipe = Recipe & Secret;

/** The fields of a `ProviderRecipe`. */
export const PROVIDER_FIELDS = ['provider', 'profile', 'emulator'] as const;

/** The fields of a `KeyedRecipe`. */
export const KEYED_FIELDS = [
  ...PROVIDER_FIELDS,
  'hash',
  'cipher',
  'keyLength',
  'effectiveKeyLength',
  'salt',
  'mode',
  'iv',
  'padding',
  'passwordEncoding',
  'passwordNul',
  'passwordBytes',
  'hexDigest',
  'kdf',
  'kdfSalt',
  'iterations',
  'pieceSize',
  'wrapper',
  'skip',
  'skipEnd',
  'vb6String',
  'byteOrder',
  'password',
  'key',
  'rsaKey',
] as const;

/** What people call some fields. */
const LIKELY_MEANT: Readonly<Record<string, readonly string[]>> = {
  keyLength: ['keysize', 'keybits', 'bits', 'keylen'],
  effectiveKeyLength: ['effectivebits', 'effectivekeylen', 'effectivelength'],
  passwordEncoding: ['encoding', 'charset', 'codepage'],
  passwordNul: ['nul', 'passwordnull', 'terminator'],
  cipher: ['algorithm', 'alg'],
  hash: ['digest', 'hashalg', 'algorithm'],
  password: ['passphrase'],
  pieceSize: ['chunksize', 'blocksize'],
  iterations: ['iterationcount', 'rounds'],
  rsaKey: ['privatekey', 'publickey', 'keyfile'],
};

/** Refuses a recipe with a field that is not one of `known`, since ignoring it would give other bytes. */
export function checkFields(recipe: unknown, known: readonly string[]): void {
  if (typeof recipe !== 'object' || recipe === null || ArrayBuffer.isView(recipe) || Array.isArray(recipe)) {
    badArgument('the recipe', "an object such as { hash: 'md5' }", recipe);
  }
  const unknown = Object.keys(recipe).find((field) => !known.includes(field));
  if (unknown === undefined) return;
  const plain = plainName(unknown);
  const meant = known.find((field) => plainName(field) === plain || LIKELY_MEANT[field]?.includes(plain));
  const hint = meant ? `did you mean ${meant}?` : `the fields are ${known.join(', ')}`;
  badRecipe(`this recipe has no field ${quote(unknown.slice(0, 100))}; ${hint}`);
}

/** Refuses the fields that a wrapper leaves no room for. It always has room for the password and the provider. */
export function onlyFields(recipe: KeyedRecipe, allowed: readonly (keyof KeyedRecipe)[], reason: string): void {
  const known: readonly string[] = [...PROVIDER_FIELDS, 'password', ...allowed];
  const extra = Object.keys(recipe).find((field) => !known.includes(field));
  if (extra !== undefined) badRecipe(`leave ${extra} out of the recipe: ${reason}`);
}

/** The bytes of some data. */
export function dataBytes(data: unknown, name = 'the data'): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  return isBytes(data) ? data : badArgument(name, 'a Uint8Array or a string', data);
}

/** Bytes that cannot be text, since a string would leave open whether it is hex or base64. */
export function binary(data: unknown, name: string): Uint8Array {
  return isBytes(data) ? data : badArgument(name, 'a Uint8Array (readPastedBytes() reads base64 and hex)', data);
}

/** The bytes that a value spells after each prefix, or undefined if it is malformed. */
const SPELLINGS: Readonly<Record<string, (text: string) => Uint8Array | undefined>> = {
  hex(text) {
    const digits = text.replace(/0x|[\s:,-]/gi, '');
    return digits.length % 2 === 0 && !/[^\da-f]/i.test(digits) ? fromHex(digits) : undefined;
  },
  base64(text) {
    try {
      return readPastedBytes(text, 'base64').bytes;
    } catch (error) {
      if (error instanceof InputFormatError) return undefined;
      throw error;
    }
  },
  text: (text) => new TextEncoder().encode(text),
};

/** A copy of a field that is bytes, hex, or text after a prefix. The value is never repeated, since it may be a key. */
export function bytesField(field: string, value: unknown, alternatives = ''): Uint8Array {
  if (isBytes(value)) return new Uint8Array(value);
  const [, prefix, text] = /^(?:(hex|base64|text):)?(.*)$/is.exec(
    typeof value === 'string' ? value : '?',
  ) as RegExpExecArray;
  return (
    SPELLINGS[prefix?.toLowerCase() ?? 'hex'](text) ??
    badRecipe(
      prefix
        ? `${field} is not valid ${prefix}`
        : `${field} must be ${alternatives}bytes in hex, or start with base64: or text:`,
    )
  );
}

/** A field that is a whole number, if it is there. */
export function countField(field: string, value: unknown, least: number, most: number): number | undefined {
  const fits = typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
  return fits || value === undefined ? value : badRecipe(`${field} must be a whole number from ${least} to ${most}`);
}

/** A field that is true or false. */
export function flagField(field: string, value: unknown, otherwise = false): boolean {
  if (value === undefined) return otherwise;
  return typeof value === 'boolean' ? value : badRecipe(`${field} must be true or false`);
}
