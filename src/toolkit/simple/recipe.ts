// What a caller writes, and the checks that all recipes share.
import type { ProfileName } from '../../csp/profiles.js';
import type { Emulator } from '../../emulator.js';
import { isBytes } from '../../win32/arguments.js';
import { fromHex } from '../../win32/bytes.js';
import { quote } from '../../win32/text.js';
import { badArgument, badRecipe } from './errors.js';
import { type CIPHER_NAMES, type HASH_NAMES, type MODE_NAMES, type PROVIDER_NAMES, plainName } from './names.js';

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
  /** The hash of the password. The default is `sha256`, except for RC4, where a wrong guess would not show. */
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
  /** Bytes or hex; or `leading` for a random IV that goes in front of the ciphertext. The default is zeros. */
  readonly iv?: Named<'leading'> | Uint8Array;
  /** `none` is for a program that never passed `Final`; its data is whole blocks. */
  readonly padding?: Named<'pkcs5' | 'none'>;
  /** `ansi` is Windows-1252, and other code pages are named like `cp1251`. The default is `utf8`. */
  readonly passwordEncoding?: Named<'ansi' | 'utf8' | 'utf16le' | 'utf16be'>;
  /** Whether the password's terminating NUL was hashed too. */
  readonly passwordNul?: boolean;
}

/** A password, or the raw key that stands in for one. */
export type Secret =
  | { readonly password: string | Uint8Array; readonly key?: undefined }
  | { /** Bytes or hex. */ readonly key: Uint8Array | string; readonly password?: undefined };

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
  'password',
  'key',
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

/** The bytes of some data. */
export function dataBytes(data: unknown, name = 'the data'): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  return isBytes(data) ? data : badArgument(name, 'a Uint8Array or a string', data);
}

/** Bytes that cannot be text, since a string would leave open whether it is hex or base64. */
export function binary(data: unknown, name: string): Uint8Array {
  return isBytes(data) ? data : badArgument(name, 'a Uint8Array (readPastedBytes() reads base64 and hex)', data);
}

/** A copy of a field that is bytes or hex. The value is never repeated, since it may be a key. */
export function bytesField(field: string, value: unknown, alternatives = ''): Uint8Array {
  if (isBytes(value)) return new Uint8Array(value);
  const digits = typeof value === 'string' ? value.replace(/0x|[\s:,-]/gi, '') : '?';
  if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) badRecipe(`${field} must be ${alternatives}bytes in hex`);
  return fromHex(digits);
}

/** A field that is true or false. */
export function flagField(field: string, value: unknown, otherwise = false): boolean {
  if (value === undefined) return otherwise;
  return typeof value === 'boolean' ? value : badRecipe(`${field} must be true or false`);
}
