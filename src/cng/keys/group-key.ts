import { copy } from '../../win32/bytes.js';
import { NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { bitLength, bytesFor, compare, fromBigInt, isOdd, randomBelow, toBigInt, trimmed } from '../numbers.js';
import { modPow, type Power, powersModulo } from '../primitives/public-key.js';
import type { Group } from './group.js';

/** The sizes of DSA and Diffie-Hellman keys, in bits. */
export const GROUP_BITS = { min: 512, max: 4096 } as const;

const ONE = Uint8Array.of(1);
const MIN_ORDER_BITS = 128;

/** Whether a number is above 1 and below the modulus. */
export function inGroup(number: Uint8Array, { p }: Group): boolean {
  return compare(number, ONE) > 0 && compare(number, p) < 0;
}

/** Fails with NTE_BAD_KEY unless a group's numbers can be computed with. Primality is not tested. */
export function checkGroup(group: Group): void {
  const { bits, p, g, q } = group;
  if (bits < GROUP_BITS.min || bits > GROUP_BITS.max || trimmed(p).length !== bytesFor(bits) || !isOdd(p)) {
    fail(NTE_BAD_KEY, `p is not an odd number of ${bits} bits; check the byte order`);
  }
  if (!inGroup(g, group)) fail(NTE_BAD_KEY, 'g is not between 1 and p');
  if (q && (bitLength(q) < MIN_ORDER_BITS || (toBigInt(p) - 1n) % toBigInt(q) !== 0n)) {
    fail(NTE_BAD_KEY, 'q is not a large divisor of p - 1');
  }
}

/**
 * A DSA or Diffie-Hellman key: a group, the public y, and perhaps the private x, all big-endian. As with RSA, numbers
 * that make no sense fail with NTE_BAD_KEY when they are used. The key owns the arrays it is made from.
 */
export class GroupKey {
  #y: Uint8Array | undefined;
  #pairChecked = false;
  #power: Power | undefined;

  /** Without `y`, it is computed from `x` when first needed. */
  constructor(
    readonly kind: 'dsa' | 'dh',
    readonly group: Group,
    y: Uint8Array | undefined,
    readonly x?: Uint8Array,
  ) {
    this.#y = y;
  }

  /** A new key in a group. */
  static generate(kind: 'dsa' | 'dh', group: Group): GroupKey {
    checkGroup(group);
    const limit = group.q ? toBigInt(group.q) : toBigInt(group.p) - 1n;
    return new GroupKey(kind, group, undefined, fromBigInt(randomBelow(limit), trimmed(group.q ?? group.p).length));
  }

  /** The size of p in bits. */
  get bits(): number {
    return this.group.bits;
  }

  /** The size of p in bytes. */
  get size(): number {
    return bytesFor(this.group.bits);
  }

  /** Whether the key has its private half. */
  get isPrivate(): boolean {
    return this.x !== undefined;
  }

  /** The public number. */
  get y(): Uint8Array {
    if (!this.#y) this.checkedSecret();
    return this.#y as Uint8Array;
  }

  /** The private number, once it is known to belong to the group and to y. */
  checkedSecret(): Uint8Array {
    const x = this.x ?? fail(NTE_BAD_KEY, 'the key has no private half');
    if (this.#pairChecked) return x;
    checkGroup(this.group);
    if (bitLength(x) === 0 || bitLength(x) > this.bits)
      fail(NTE_BAD_KEY, 'the private number x is zero or longer than p');
    const y = modPow(this.group.g, x, this.group.p);
    if (!inGroup(y, this.group) || (this.#y && compare(y, this.#y) !== 0)) {
      fail(NTE_BAD_KEY, 'the private number x does not belong to the public number y');
    }
    this.#y ??= y;
    this.#pairChecked = true;
    return x;
  }

  /** g to the power of a signature's nonce, which gives x away and so is kept no longer than the key. */
  raiseGenerator(nonce: Uint8Array): Uint8Array {
    this.#power ??= powersModulo(this.group.p);
    return this.#power(this.group.g, nonce);
  }

  /** An independent copy. */
  clone(): GroupKey {
    return new GroupKey(this.kind, this.group, this.#y, this.x && copy(this.x));
  }

  /** The key without its private half. */
  publicHalf(): GroupKey {
    return new GroupKey(this.kind, this.group, this.y);
  }

  /** Erases the private number. */
  wipe(): void {
    this.x?.fill(0);
    this.#power = undefined;
    this.#pairChecked = false;
  }
}
