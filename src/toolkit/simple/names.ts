// The short names of recipes. Letter case and punctuation do not matter, and Windows' own names and numbers also do.
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { findAlgorithm, type HashSpec } from '../../csp/algorithms.js';
import * as c from '../../win32/constants/capi.js';
import { constantValue } from '../../win32/symbols.js';
import { quote } from '../../win32/text.js';
import { badRecipe } from './errors.js';

/** Values by their usual name, each followed by its other spellings. */
export type NameTable<T> = Readonly<Record<string, readonly [value: T, ...spellings: string[]]>>;

/** The hashes. */
export const HASH_NAMES = {
  md2: [c.CALG_MD2],
  md4: [c.CALG_MD4],
  md5: [c.CALG_MD5],
  sha1: [c.CALG_SHA1, 'sha'],
  sha256: [c.CALG_SHA_256],
  sha384: [c.CALG_SHA_384],
  sha512: [c.CALG_SHA_512],
} as const satisfies NameTable<number>;

/** The ciphers. `aes` takes its size from the key length. */
export const CIPHER_NAMES = {
  rc4: [c.CALG_RC4, 'arcfour', 'arc4'],
  rc2: [c.CALG_RC2],
  des: [c.CALG_DES],
  '3des': [c.CALG_3DES, 'tripledes', 'des3', 'desede3', 'tdes'],
  '3des-112': [c.CALG_3DES_112, '3destwokey', 'desede'],
  'aes-128': [c.CALG_AES_128],
  'aes-192': [c.CALG_AES_192],
  'aes-256': [c.CALG_AES_256],
  aes: [c.CALG_AES, 'rijndael'],
} as const satisfies NameTable<number>;

/** The chaining modes that Windows implements. */
export const MODE_NAMES = {
  cbc: [c.CRYPT_MODE_CBC],
  ecb: [c.CRYPT_MODE_ECB],
  cfb: [c.CRYPT_MODE_CFB, 'cfb8'],
} as const satisfies NameTable<number>;

/** The flags that choose a salt. */
export const SALT_NAMES = {
  default: [0, 'zero', 'zeros'],
  none: [c.CRYPT_NO_SALT, 'no', 'nosalt'],
  create: [c.CRYPT_CREATE_SALT, 'createsalt', 'derived', 'hash'],
} as const satisfies NameTable<number>;

/** The two key pairs of a container. */
export const KEY_SPEC_NAMES = {
  signature: [c.AT_SIGNATURE, 'sign'],
  exchange: [c.AT_KEYEXCHANGE, 'keyexchange'],
} as const satisfies NameTable<number>;

/** What a program put around its ciphertext. */
export const WRAPPER_NAMES = {
  none: ['none'],
  length: ['length', 'lengthprefix'],
  capicom: ['capicom', 'encrypteddata'],
  'sql-server': ['sql-server', 'sql', 'mssql', 'encryptbypassphrase'],
  rsa: ['rsa'],
  simpleblob: ['simpleblob'],
} as const satisfies NameTable<string>;

/** The byte orders of a signature or an RSA block. */
export const BYTE_ORDER_NAMES = {
  little: ['little', 'le', 'littleendian'],
  big: ['big', 'be', 'bigendian'],
} as const satisfies NameTable<string>;

/** The providers. */
export const PROVIDER_NAMES = {
  base: [c.MS_DEF_PROV],
  enhanced: [c.MS_ENHANCED_PROV, 'enh'],
  strong: [c.MS_STRONG_PROV],
  aes: [c.MS_ENH_RSA_AES_PROV, 'rsaaes', 'enhancedaes'],
  dss: [c.MS_DEF_DSS_PROV, 'basedss'],
  'dss-dh': [c.MS_DEF_DSS_DH_PROV, 'basedssdh'],
  'enhanced-dss-dh': [c.MS_ENH_DSS_DH_PROV, 'enhdssdh'],
  'rsa-schannel': [c.MS_DEF_RSA_SCHANNEL_PROV],
  'dh-schannel': [c.MS_DEF_DH_SCHANNEL_PROV],
} as const satisfies NameTable<string>;

/** A name without what does not matter in it. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, '');
}

/** What a short name, a constant's name or a number written out stands for, if anything. */
export function findName<T>(table: NameTable<T>, given: string): T | number | string | undefined {
  const plain = plainName(given);
  const row = Object.entries(table).find(
    ([name, [, ...others]]) => plainName(name) === plain || others.includes(plain),
  );
  if (row) return row[1][0];
  return /^(?:0x[\da-f]{1,8}|\d{1,9})$/.test(plain) ? Number(plain) : constantValue(given.trim().toUpperCase());
}

/** Refuses a value that is not in a table. */
export function unknownName(field: string, table: NameTable<unknown>, given: unknown): never {
  const shown =
    typeof given === 'string' ? quote(given.slice(0, 100)) : typeof given === 'number' ? given : typeof given;
  return badRecipe(`${shown} is not a ${field}; choose from ${Object.keys(table).join(', ')}`);
}

/** The number for a name in a table. `also` admits further numbers. */
export function numberFor(
  field: string,
  table: NameTable<number>,
  given: unknown,
  also: (value: number) => boolean = () => false,
): number {
  const value = typeof given === 'string' ? findName(table, given) : given;
  const fits = typeof value === 'number' && (Object.values(table).some(([known]) => known === value) || also(value));
  return fits ? value : unknownName(field, table, given);
}

/** The value for a name in a table that has none of Windows' constants. */
export function valueFor<T>(field: string, table: NameTable<T>, given: unknown): T {
  const value = typeof given === 'string' ? findName(table, given) : undefined;
  return (Object.values(table).find(([known]) => known === value) ?? unknownName(field, table, given))[0];
}

/** The ALG_ID of a hash. */
export function hashId(given: unknown): number {
  return numberFor('hash', HASH_NAMES, given);
}

/** The core's object for an ALG_ID that `hashId` gave. */
export function plainHash(id: number): HashAlgorithm {
  return (findAlgorithm(id) as HashSpec).plain as HashAlgorithm;
}

/** The ALG_ID of a cipher, and the key length and mode that a name like `rc2-40-cbc` carries. */
export function cipherParts(given: unknown): { id: number; bits?: number; mode?: string } {
  const isCipher = (id: number): boolean => findAlgorithm(id)?.kind === 'cipher';
  if (typeof given !== 'string') return { id: numberFor('cipher', CIPHER_NAMES, given, isCipher) };
  const mode = /(?:cbc|ecb|cfb8?)$/.exec(plainName(given))?.[0];
  const name = mode ? plainName(given).slice(0, -mode.length) : given;
  const sized = findName(CIPHER_NAMES, name) === undefined && /^(rc[24]|3?des)(\d{2,3})$/.exec(plainName(name));
  if (!sized && findName(CIPHER_NAMES, name) === undefined) unknownName('cipher', CIPHER_NAMES, given);
  const id = numberFor('cipher', CIPHER_NAMES, sized ? sized[1] : name, isCipher);
  return { id, bits: sized ? Number(sized[2]) : undefined, mode };
}
