// The algorithms of the Microsoft Primitive Provider that the emulator has, as data.
import * as c from '../../win32/constants/cng.js';
import type { AsymmetricKey } from '../blobs/index.js';
import { DESX } from '../desx.js';
import { CURVES, type Curve } from '../keys/ec.js';
import { Cmac } from '../modes/cmac.js';
import { Gmac } from '../modes/gmac.js';
import { BLOCK_CIPHERS } from '../primitives/ciphers.js';
import { HASHES } from '../primitives/hashes.js';
import type { BlockCipherAlgorithm, HashAlgorithm, Hasher } from '../primitives/types.js';

/** A `BCRYPT_KEY_LENGTHS_STRUCT`. A step of 0 means one size only. */
export type Range = readonly [min: number, max: number, step: number];

/** Whether a range holds a size. */
export function inRange([min, max, step]: Range, size: number): boolean {
  return size >= min && size <= max && (size - min) % (step || 1) === 0;
}

/** A range in words. */
export function describeRange([min, max, step]: Range): string {
  return min === max ? `${min}` : `${min} to ${max} in steps of ${step}`;
}

/** A chaining mode. A stream cipher has `none`, and `xts` is the only mode of its own algorithm. */
export type Mode = 'cbc' | 'ecb' | 'cfb' | 'ccm' | 'gcm' | 'xts' | 'none';

/** The values of `BCRYPT_CHAINING_MODE`. */
export const MODE_NAMES: Readonly<Record<Mode, string>> = {
  cbc: c.BCRYPT_CHAIN_MODE_CBC,
  ecb: c.BCRYPT_CHAIN_MODE_ECB,
  cfb: c.BCRYPT_CHAIN_MODE_CFB,
  ccm: c.BCRYPT_CHAIN_MODE_CCM,
  gcm: c.BCRYPT_CHAIN_MODE_GCM,
  xts: c.BCRYPT_CHAIN_MODE_NA,
  none: c.BCRYPT_CHAIN_MODE_NA,
};

/** The sizes of XTS's data unit, in bytes: one block to 2^20 of them (SP 800-38E, section 4). */
export const XTS_UNIT_SIZES: Range = [16, 2 ** 24, 1];

/** The tag sizes of the authenticated modes, in bytes. */
export const TAG_SIZES: Readonly<Partial<Record<Mode, Range>>> = { gcm: [12, 16, 1], ccm: [4, 16, 2] };

interface Entry<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  /** The `BCRYPT_*_INTERFACE` under which it is listed. */
  readonly class: number;
  readonly keyBits?: Range;
  /** The `ObjectLength`. The objects live elsewhere, so this only has to be about as large as on Windows. */
  readonly objectSize?: number;
}

/** A hash, which with `BCRYPT_ALG_HANDLE_HMAC_FLAG` is its HMAC. */
export interface HashEntry extends Entry<'hash'> {
  readonly hash: HashAlgorithm;
}

/** A MAC built on AES. */
export interface MacEntry extends Entry<'mac'> {
  readonly keyBits: Range;
  create(key: Uint8Array): Hasher;
}

/** A symmetric cipher. Its first mode is the default. RC4 has no `block`. */
export interface CipherEntry extends Entry<'cipher'> {
  readonly keyBits: Range;
  readonly modes: readonly Mode[];
  readonly block?: BlockCipherAlgorithm;
}

/** A key derivation. */
export interface KdfEntry extends Entry<'kdf'> {
  readonly keyBits: Range;
}

/** A public-key algorithm. */
export interface PairEntry extends Entry<'pair'> {
  readonly keyBits: Range;
  readonly keyKind: AsymmetricKey['kind'];
  readonly curve?: Curve;
}

/** Anything that `BCryptOpenAlgorithmProvider` opens. */
export type Algorithm = HashEntry | MacEntry | CipherEntry | KdfEntry | PairEntry | Entry<'rng'>;

const AES_BITS: Range = [128, 256, 64];
const BLOCK_MODES: readonly Mode[] = ['cbc', 'ecb', 'cfb'];
const KEY_OBJECT_SIZE = 654;

function cipher(name: string, keyBits: Range, modes: readonly Mode[], block?: BlockCipherAlgorithm): CipherEntry {
  return { kind: 'cipher', name, class: c.BCRYPT_CIPHER_INTERFACE, objectSize: KEY_OBJECT_SIZE, keyBits, modes, block };
}

function hashEntry(hash: HashAlgorithm): HashEntry {
  const objectSize = hash.blockSize > 64 ? 382 : 286;
  return { kind: 'hash', name: hash.name, class: c.BCRYPT_HASH_INTERFACE, objectSize, hash };
}

function mac(name: string, create: MacEntry['create']): MacEntry {
  return { kind: 'mac', name, class: c.BCRYPT_HASH_INTERFACE, objectSize: KEY_OBJECT_SIZE, keyBits: AES_BITS, create };
}

function kdf(name: string): KdfEntry {
  const keyBits: Range = [0, 16384, 8];
  return { kind: 'kdf', name, class: c.BCRYPT_KEY_DERIVATION_INTERFACE, objectSize: KEY_OBJECT_SIZE, keyBits };
}

function pair(name: string, keyKind: PairEntry['keyKind'], listedAs: number, keyBits: Range): PairEntry {
  return { kind: 'pair', name, class: listedAs, keyKind, keyBits };
}

function curveEntries(name: string, keyKind: 'ecdsa' | 'ecdh', listedAs: number): PairEntry[] {
  const fixed = (curve: Curve): PairEntry => ({
    ...pair(`${name}_P${curve.bits}`, keyKind, listedAs, [curve.bits, curve.bits, 0]),
    curve,
  });
  return [...Object.values(CURVES).map(fixed), pair(name, keyKind, listedAs, [192, 521, 1])];
}

function rng(name: string): Algorithm {
  return { kind: 'rng', name, class: c.BCRYPT_RNG_INTERFACE };
}

function listAlgorithms(): Algorithm[] {
  return [
    cipher(c.BCRYPT_AES_ALGORITHM, AES_BITS, [...BLOCK_MODES, 'ccm', 'gcm'], BLOCK_CIPHERS.AES),
    cipher(c.BCRYPT_3DES_ALGORITHM, [192, 192, 0], BLOCK_MODES, BLOCK_CIPHERS['3DES']),
    cipher(c.BCRYPT_3DES_112_ALGORITHM, [128, 128, 0], BLOCK_MODES, BLOCK_CIPHERS['3DES_112']),
    cipher(c.BCRYPT_DES_ALGORITHM, [64, 64, 0], BLOCK_MODES, BLOCK_CIPHERS.DES),
    cipher(c.BCRYPT_DESX_ALGORITHM, [192, 192, 0], BLOCK_MODES, DESX),
    cipher(c.BCRYPT_RC2_ALGORITHM, [8, 1024, 8], BLOCK_MODES, BLOCK_CIPHERS.RC2),
    cipher(c.BCRYPT_RC4_ALGORITHM, [8, 2048, 8], ['none']),
    cipher(c.BCRYPT_XTS_AES_ALGORITHM, [256, 512, 128], ['xts'], BLOCK_CIPHERS.AES),
    ...Object.values(HASHES).map(hashEntry),
    mac(c.BCRYPT_AES_GMAC_ALGORITHM, (key) => new Gmac(key)),
    mac(c.BCRYPT_AES_CMAC_ALGORITHM, (key) => new Cmac(key)),
    pair(c.BCRYPT_RSA_ALGORITHM, 'rsa', c.BCRYPT_ASYMMETRIC_ENCRYPTION_INTERFACE, [512, 16384, 64]),
    pair(c.BCRYPT_DH_ALGORITHM, 'dh', c.BCRYPT_SECRET_AGREEMENT_INTERFACE, [512, 4096, 64]),
    ...curveEntries(c.BCRYPT_ECDH_ALGORITHM, 'ecdh', c.BCRYPT_SECRET_AGREEMENT_INTERFACE),
    pair(c.BCRYPT_RSA_SIGN_ALGORITHM, 'rsa', c.BCRYPT_SIGNATURE_INTERFACE, [512, 16384, 64]),
    ...curveEntries(c.BCRYPT_ECDSA_ALGORITHM, 'ecdsa', c.BCRYPT_SIGNATURE_INTERFACE),
    pair(c.BCRYPT_DSA_ALGORITHM, 'dsa', c.BCRYPT_SIGNATURE_INTERFACE, [512, 3072, 64]),
    ...[c.BCRYPT_RNG_ALGORITHM, c.BCRYPT_RNG_FIPS186_DSA_ALGORITHM, c.BCRYPT_RNG_DUAL_EC_ALGORITHM].map(rng),
    kdf(c.BCRYPT_SP800108_CTR_HMAC_ALGORITHM),
    kdf(c.BCRYPT_SP80056A_CONCAT_ALGORITHM),
    kdf(c.BCRYPT_PBKDF2_ALGORITHM),
    kdf(c.BCRYPT_CAPI_KDF_ALGORITHM),
    kdf(c.BCRYPT_TLS1_1_KDF_ALGORITHM),
    kdf(c.BCRYPT_TLS1_2_KDF_ALGORITHM),
    kdf(c.BCRYPT_HKDF_ALGORITHM),
  ];
}

let byName: ReadonlyMap<string, Algorithm> | undefined;

/** Every algorithm, by its name, which is in upper case. */
export function algorithms(): ReadonlyMap<string, Algorithm> {
  byName ??= new Map(listAlgorithms().map((algorithm) => [algorithm.name, algorithm]));
  return byName;
}

/** The algorithm with a name, in any case. */
export function findAlgorithm(name: string): Algorithm | undefined {
  return algorithms().get(name) ?? algorithms().get(name.toUpperCase());
}
