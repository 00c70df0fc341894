import { copy } from '../../win32/bytes.js';
import { NTE_BAD_DATA, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { bytesFor, compare, fromBigInt, isOdd, modInverse, padded, toBigInt, trimmed } from '../numbers.js';
import {
  generateRsaNumbers,
  type RsaOperation,
  randomPrime,
  rsaPrivateOperation,
  rsaPublicOperation,
} from '../primitives/public-key.js';

/** The sizes of RSA keys, in bits. */
export const RSA_BITS = { min: 384, max: 16384 } as const;

const DEFAULT_EXPONENT = 65537n;
const MAX_EXPONENT_BYTES = 8;

/** The private numbers of an RSA key, big-endian. `qi` is the inverse of q modulo p. */
export type RsaSecret = Readonly<Record<'p' | 'q' | 'dp' | 'dq' | 'qi' | 'd', Uint8Array>>;

/**
 * An RSA key. Like Windows it holds whatever numbers it is given, so that any blob re-exports unchanged; numbers that
 * make no sense fail with NTE_BAD_KEY when they are used. The key owns the arrays it is made from.
 */
export class RsaKey {
  readonly kind = 'rsa';
  /** The size of the modulus, of a signature and of a ciphertext, in bytes. */
  readonly size: number;
  #public: RsaOperation | undefined;
  #private: RsaOperation | undefined;

  constructor(
    readonly bits: number,
    readonly n: Uint8Array,
    readonly e: Uint8Array,
    readonly secret?: RsaSecret,
  ) {
    this.size = bytesFor(bits);
  }

  /** A new key with the exponent 65537. */
  static generate(bits: number): RsaKey {
    const numbers = generateRsaNumbers(bits);
    if (numbers) {
      const [n, e, d, p, q, dp, dq, qi] = numbers;
      return new RsaKey(bits, n, e, { p, q, dp, dq, qi, d });
    }
    for (;;) {
      const [p, q] = [randomPrime(Math.ceil(bits / 2)), randomPrime(Math.floor(bits / 2))];
      const secret = (p * q) >> BigInt(bits - 1) === 1n && secretFrom(DEFAULT_EXPONENT, p, q);
      if (secret) return new RsaKey(bits, fromBigInt(p * q), fromBigInt(DEFAULT_EXPONENT), secret);
    }
  }

  /** A key from its primes, with the other private numbers computed. */
  static fromPrimes(bits: number, n: Uint8Array, e: Uint8Array, p: Uint8Array, q: Uint8Array): RsaKey {
    const [first, second] = [toBigInt(p), toBigInt(q)];
    const secret = first * second === toBigInt(n) && secretFrom(toBigInt(e), first, second);
    return new RsaKey(
      bits,
      n,
      e,
      secret || fail(NTE_BAD_KEY, 'the primes do not belong to the modulus and the exponent'),
    );
  }

  /** Whether the key has its private half. */
  get isPrivate(): boolean {
    return this.secret !== undefined;
  }

  /** Whether a block is a number that the key can work on. */
  accepts(block: Uint8Array): boolean {
    const { n, size } = this;
    if (block.length !== size) return false;
    // The first byte nearly always decides, and a full comparison costs a fiftieth of a verification.
    return n.length === size && block[0] !== n[0] ? block[0] < n[0] : compare(block, n) < 0;
  }

  /** Raises a block of `size` bytes to the public exponent. */
  applyPublic(block: Uint8Array): Uint8Array {
    this.#public ??= this.#preparePublic();
    this.#checkBlock(block);
    return this.#public(block);
  }

  /** Raises a block of `size` bytes to the private exponent. */
  applyPrivate(block: Uint8Array): Uint8Array {
    const operation = this.#private ?? this.#preparePrivate();
    this.#checkBlock(block);
    const result = operation(block);
    // Factors that are not prime pass the other checks, so the first result is checked with the public key.
    if (!this.#private && compare(this.applyPublic(result), block) !== 0) mismatch();
    this.#private = operation;
    return result;
  }

  /** Fails unless the public numbers make an RSA key. */
  checkPublic(): void {
    this.#public ??= this.#preparePublic();
  }

  /** Gives the key up for one whose other private numbers are computed from the primes, unless they already fit. */
  completed(): RsaKey {
    if (!this.secret) return this;
    const [n, e, numbers] = [toBigInt(this.n), toBigInt(this.e), mapSecret(this.secret, toBigInt)];
    if (numbers.p * numbers.q !== n || (belongTogether(n, e, numbers) && hasExponent(numbers))) return this;
    const secret = secretFrom(e, numbers.p, numbers.q);
    if (!secret) return this;
    this.wipe();
    return new RsaKey(this.bits, this.n, this.e, secret);
  }

  /** An independent copy. */
  clone(): RsaKey {
    const secret = this.secret && mapSecret(this.secret, copy);
    const twin = new RsaKey(this.bits, this.n, this.e, secret);
    twin.#public = this.#public;
    twin.#private = this.#private;
    return twin;
  }

  /** The key without its private half. */
  publicHalf(): RsaKey {
    return new RsaKey(this.bits, this.n, this.e);
  }

  /** Erases the private numbers. */
  wipe(): void {
    for (const number of Object.values(this.secret ?? {})) number.fill(0);
    this.#private = undefined;
  }

  #checkBlock(block: Uint8Array): void {
    if (!this.accepts(block)) fail(NTE_BAD_DATA, `the input is not a ${this.size}-byte number below the key's modulus`);
  }

  #preparePublic(): RsaOperation {
    if (trimmed(this.n).length !== this.size || !isOdd(this.n)) {
      fail(NTE_BAD_KEY, `the modulus is not an odd number of ${this.bits} bits; check the byte order of the blob`);
    }
    if (!isOdd(this.e) || trimmed(this.e).length > MAX_EXPONENT_BYTES) {
      fail(NTE_BAD_KEY, 'the public exponent is not an odd number of at most 64 bits');
    }
    return rsaPublicOperation(this.n, this.e);
  }

  #preparePrivate(): RsaOperation {
    const secret = this.secret ?? fail(NTE_BAD_KEY, 'the key has no private half');
    this.checkPublic();
    if (!belongTogether(toBigInt(this.n), toBigInt(this.e), mapSecret(secret, toBigInt))) mismatch();
    const { d, p, q, dp, dq, qi } = secret;
    return rsaPrivateOperation([this.n, this.e, d, p, q, dp, dq, qi]);
  }
}

function mismatch(): never {
  return fail(NTE_BAD_KEY, "the private numbers do not belong to the key's modulus and exponent");
}

function mapSecret<T>({ p, q, dp, dq, qi, d }: RsaSecret, map: (number: Uint8Array) => T): Record<keyof RsaSecret, T> {
  return { p: map(p), q: map(q), dp: map(dp), dq: map(dq), qi: map(qi), d: map(d) };
}

/** Whether the numbers that the private operation uses, which are all but d, belong to a public key. */
function belongTogether(n: bigint, e: bigint, { p, q, dp, dq, qi }: Record<keyof RsaSecret, bigint>): boolean {
  if (p < 3n || q < 3n || p * q !== n) return false;
  return (e * dp) % (p - 1n) === 1n && (e * dq) % (q - 1n) === 1n && (qi * q) % p === 1n;
}

/** Whether d is the exponent that dp and dq stand for. */
function hasExponent({ p, q, dp, dq, d }: Record<keyof RsaSecret, bigint>): boolean {
  return p > 2n && q > 2n && d % (p - 1n) === dp && d % (q - 1n) === dq;
}

function secretFrom(e: bigint, p: bigint, q: bigint): RsaSecret | undefined {
  if (p < 3n || q < 3n) return undefined;
  const [d, qi] = [modInverse(e, (p - 1n) * (q - 1n)), modInverse(q, p)];
  if (d === undefined || qi === undefined) return undefined;
  const [dp, dq] = [fromBigInt(d % (p - 1n)), fromBigInt(d % (q - 1n))];
  return { p: fromBigInt(p), q: fromBigInt(q), dp, dq, qi: fromBigInt(qi), d: fromBigInt(d) };
}

/** A private exponent whose upper bytes were cut off, made whole: they were zeros, or it is computed anew. */
export function restoreExponent(secret: RsaSecret, e: Uint8Array, size: number): Uint8Array {
  const numbers = mapSecret(secret, toBigInt);
  return padded((hasExponent(numbers) ? secret : (secretFrom(toBigInt(e), numbers.p, numbers.q) ?? secret)).d, size);
}
