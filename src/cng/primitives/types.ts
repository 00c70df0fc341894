// What the rest of the core sees of a hash or a cipher. No input is kept by reference.

/** A running hash or MAC. */
export interface Hasher {
  update(data: Uint8Array): void;
  /** Finishes, and returns bytes that belong to the caller. Only `wipe` may follow. */
  digest(): Uint8Array;
  /** Like `digest`, where it is quicker to lend the bytes: `wipe` erases them. */
  lendDigest?(): Uint8Array;
  /** An independent copy of the running state. */
  clone(): Hasher;
  /** Erases the state and gives back what it holds. Safe to call twice, and after `digest`. */
  wipe(): void;
}

/** CNG's names for the hashes. */
export type HashName = 'MD2' | 'MD4' | 'MD5' | 'SHA1' | 'SHA256' | 'SHA384' | 'SHA512';

/** A hash function. */
export interface HashAlgorithm {
  readonly name: HashName;
  readonly digestSize: number;
  /** The block size that HMAC pads its key to. */
  readonly blockSize: number;
  /** The DER encoding of the object identifier, tag and length included. */
  readonly oid: Uint8Array;
  create(): Hasher;
  /** Hashes the parts, one after the other. */
  digest(...parts: readonly Uint8Array[]): Uint8Array;
}

/** `cfb8` feeds back one byte at a time, `cfb` a whole block. */
export type BlockMode = 'ecb' | 'cbc' | 'cfb8' | 'cfb';

/**
 * A keyed block cipher. It holds no chaining state: `register` is one block that carries the IV in and the next IV out
 * (ECB ignores it). Input is whole blocks, except in `cfb8`. Output is at least as long, and may be the same memory.
 */
export interface BlockCipher {
  readonly blockSize: number;
  encrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  decrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void;
  /** Erases the key schedule. Safe to call twice. */
  wipe(): void;
}

/** CNG's names for the block ciphers. */
export type BlockCipherName = 'RC2' | 'DES' | '3DES_112' | '3DES' | 'AES';

/** A block cipher algorithm. Callers check the key's length. */
export interface BlockCipherAlgorithm {
  readonly name: BlockCipherName | 'DESX';
  readonly blockSize: number;
  /** `effectiveBits` (1 to 1024) is for RC2, and defaults to the key's length. */
  create(key: Uint8Array, effectiveBits?: number): BlockCipher;
}

/** A keyed stream cipher, at some point in its stream. */
export interface StreamCipher {
  /** Output is at least as long as the input, and may be the same memory. */
  apply(input: Uint8Array, output: Uint8Array): void;
  clone(): StreamCipher;
  /** Erases the state. Safe to call twice. */
  wipe(): void;
}
