// PBKDF1 (RFC 8018, section 5.1), and the way in which .NET's PasswordDeriveBytes goes past one digest.
import { copy, pack } from '../../win32/bytes.js';
import { NTE_BAD_LEN } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { HashAlgorithm } from '../primitives/types.js';

/** The number before a block has at most three digits. */
const MAX_BLOCKS = 1000;

/** Hands out the bytes of one password and salt, as successive calls of `GetBytes` do. */
export class Pbkdf1Stream {
  /** The digest before the last. One iteration gives the same as two. */
  readonly #base: Uint8Array;
  #blocks = 0;
  /** The blocks that the latest call made, and how much of them has been handed out. */
  #made: Uint8Array = new Uint8Array(0);
  #used = 0;

  constructor(
    private readonly hash: HashAlgorithm,
    password: Uint8Array,
    salt: Uint8Array,
    iterations: number,
  ) {
    this.#base = hash.digest(password, salt);
    for (let done = 2; done < iterations; done++) {
      const next = hash.digest(this.#base);
      this.#base.set(next);
      next.fill(0);
    }
  }

  /** The next bytes. Two calls may give others than one long call, as they do in .NET. */
  next(length: number): Uint8Array {
    const left = this.#made.length - this.#used;
    if (left >= length) {
      this.#used += length;
      return copy(this.#made.subarray(this.#used - length, this.#used));
    }
    // .NET takes what was left over from the wrong place: it uses the count as the offset. So an IV repeats part of its key.
    if (2 * left > this.#made.length)
      fail(NTE_BAD_LEN, `.NET cannot give ${length} bytes after ${this.#used} of a block`);
    const count = Math.ceil((length - left) / this.hash.digestSize);
    if (this.#blocks + count > MAX_BLOCKS) fail(NTE_BAD_LEN, `PasswordDeriveBytes gives at most ${MAX_BLOCKS} digests`);
    const blocks = Array.from({ length: count }, () =>
      this.hash.digest(Buffer.from(`${this.#blocks++ || ''}`), this.#base),
    );
    const made = pack(...blocks);
    const bytes = pack(this.#made.subarray(left, 2 * left), made.subarray(0, length - left));
    for (const used of [this.#made, ...blocks]) used.fill(0);
    [this.#made, this.#used] = [made, length - left];
    return bytes;
  }

  /** Erases the state. */
  wipe(): void {
    this.#base.fill(0);
    this.#made.fill(0);
  }
}
