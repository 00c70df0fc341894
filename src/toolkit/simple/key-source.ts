// The ways in which programs made a key and an IV from a password, besides `CryptDeriveKey` alone.
import { Pbkdf1Stream } from '../../cng/kdf/pbkdf1.js';
import { derivePbkdf2 } from '../../cng/kdf/pbkdf2.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { pack } from '../../win32/bytes.js';
import type { NameTable } from './names.js';

/** What turns the password into the key. */
export const KDF_NAMES = {
  capi: ['capi', 'cryptderivekey'],
  none: ['none', 'raw', 'password'],
  digest: ['digest', 'hash'],
  'digest-twice': ['digest-twice'],
  pbkdf2: ['pbkdf2', 'rfc2898', 'rfc2898derivebytes'],
  pbkdf1: ['pbkdf1', 'passwordderivebytes'],
} as const satisfies NameTable<string>;

/** The usual name of a way to derive. */
export type Kdf = keyof typeof KDF_NAMES;

/** A way to derive, with its settings. */
export interface Derivation {
  readonly kdf: Kdf;
  readonly hash: HashAlgorithm;
  readonly salt: Uint8Array;
  readonly iterations: number;
}

/** The longest key and IV together. */
const STREAM_SIZE = 48;

/** So many bytes from `start` on, with zeros for those that are missing. */
export function cutOrPadded(bytes: Uint8Array, start: number, length: number): Uint8Array {
  const result = new Uint8Array(length);
  result.set(bytes.subarray(start, start + length));
  return result;
}

/** One password under one derivation. It owns the password's bytes, and does the slow work once. */
export class KeySource {
  #stream: Uint8Array | undefined;

  constructor(
    readonly password: Uint8Array,
    readonly derivation: Derivation,
  ) {}

  /** The bytes from whose start a raw key is cut. For `capi` they are the digest. */
  get stream(): Uint8Array {
    this.#stream ??= this.#derive();
    return this.#stream;
  }

  /** What `CryptDeriveKey` hashes, or else the raw key of this size. The bytes belong to the caller. */
  secret(keySize: number): Uint8Array {
    return this.derivation.kdf === 'capi'
      ? pack(this.password, this.derivation.salt)
      : cutOrPadded(this.stream, 0, keySize);
  }

  /** What a program got that asked for a key and then for more. */
  following(keySize: number, length: number): Uint8Array {
    return this.derivation.kdf === 'pbkdf1'
      ? this.#getBytes(keySize, length)
      : cutOrPadded(this.stream, keySize, length);
  }

  /** Erases the password and what came of it. */
  wipe(): void {
    this.password.fill(0);
    this.#stream?.fill(0);
  }

  #derive(): Uint8Array {
    const { password } = this;
    const { kdf, hash, salt, iterations } = this.derivation;
    if (kdf === 'none') return password;
    if (kdf === 'pbkdf2') return derivePbkdf2(hash, password, salt, iterations, STREAM_SIZE);
    if (kdf === 'pbkdf1') return this.#getBytes(0, STREAM_SIZE);
    const digest = hash.digest(password, salt);
    if (kdf !== 'digest-twice') return digest;
    // A much-copied VB.NET example fills a 32-byte key with two copies of MD5, and starts the second a byte early.
    const twice = pack(digest.subarray(0, -1), digest);
    digest.fill(0);
    return twice;
  }

  #getBytes(first: number, second: number): Uint8Array {
    const { hash, salt, iterations } = this.derivation;
    const calls = new Pbkdf1Stream(hash, this.password, salt, iterations);
    try {
      calls.next(first).fill(0);
      return calls.next(second);
    } finally {
      calls.wipe();
    }
  }
}

/** The IVs that come from the password. `key` is the session key's bytes. */
export const IV_SOURCES = {
  derived: (source, key, size) => source.following(key.length, size),
  'after-key': (source, key, size) => cutOrPadded(source.stream, key.length, size),
  key: (_source, key, size) => cutOrPadded(key, 0, size),
  password: ({ password }, _key, size) => cutOrPadded(password, 0, size),
  digest: ({ password, derivation }, _key, size) => derivation.hash.digest(password, derivation.salt).subarray(0, size),
  'digest-end': ({ password, derivation }, _key, size) =>
    derivation.hash.digest(password, derivation.salt).subarray(-size),
  md5: ({ password }, _key, size) => HASHES.MD5.digest(password).subarray(0, size),
} as const satisfies Record<string, (source: KeySource, key: Uint8Array, size: number) => Uint8Array>;

/** The name of one of those. */
export type IvSource = keyof typeof IV_SOURCES;
