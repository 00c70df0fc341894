// Tries one key in one mode on the sample.
import { paddingLength } from '../../cng/padding.js';
import { out } from '../../win32/buffers.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import type { Context } from '../simple/context.js';
import { type Evidence, weigh } from './evidence.js';
import { repeats, type Sample } from './sample.js';

/** A key that has been set to a mode. */
export interface TrialKey {
  readonly context: Context;
  readonly handle: number;
}

/** One way to read a decryption. */
export interface Reading extends Evidence {
  /** The start of the plaintext. */
  readonly plaintext: Uint8Array;
  /** Left out for the IV that was assumed; bytes are an IV worked out from the known text. */
  readonly iv?: 'leading' | Uint8Array;
  /** How many bytes of valid padding end the data. */
  readonly padding: number;
}

/** A wrong key is dropped after this many bytes, unless something in them or in the padding speaks for it. */
const GLANCE = { stream: 128, block: 32 };
const GLANCE_BITS = 2;
/** Programs that put an IV in front, against those that leave it at zero. */
const LEADING_IV_BITS = Math.log2(0.3);
/** How far the known text must reach past the first block for an IV to be worked out from it. */
export const OVERHANG = 2;

/** What all trials of one block size and mode share. */
export class Trial {
  readonly #iv: Uint8Array;
  readonly #head: Uint8Array;
  readonly #skipped: Uint8Array;
  /** The last block after the one it chains from, if the data ends in a whole block. */
  readonly #ending: Uint8Array | undefined;
  readonly #endingRepeats: Uint8Array;
  readonly #size: number;

  constructor(
    { head, end }: Sample,
    private readonly block: number,
    private readonly mode: string | undefined,
    private readonly known: readonly Uint8Array[],
    private readonly givenIv: Uint8Array | undefined,
  ) {
    this.#iv = givenIv?.length === block ? givenIv : new Uint8Array(block);
    this.#size = end?.size ?? Number.POSITIVE_INFINITY;
    this.#head = head.subarray(0, head.length - (head.length % (block || 1)));
    this.#skipped = repeats(this.#head, block, mode === 'cfb');
    const isWhole = end !== undefined && block > 0 && end.size % block === 0;
    this.#ending = isWhole ? pack(this.#iv, end.tail).slice(-2 * block) : undefined;
    this.#endingRepeats =
      mode === 'cfb' && this.#ending ? repeats(this.#ending, block, true) : new Uint8Array(2 * block);
  }

  /** The length of the padding that the key finds at the end, or 0. */
  padding(key: TrialKey): number {
    return this.#ending ? paddingLength(this.#decrypt(key, this.#ending.slice()), this.block) : 0;
  }

  /** The readings of the sample under a key, or none if a glance shows noise. */
  readings(key: TrialKey, padding: number): Reading[] {
    // A stream cipher cannot start again, and is quick, so it decrypts all at once.
    let whole = this.block === 0 ? this.#decryptHead(key, Number.POSITIVE_INFINITY) : undefined;
    if (padding === 0) {
      const length = whole ? GLANCE.stream : GLANCE.block;
      const glance = this.#read(whole ?? this.#decryptHead(key, length), 0, length);
      if (glance.every(({ bits }) => bits < GLANCE_BITS)) return [];
    }
    whole ??= this.#decryptHead(key, Number.POSITIVE_INFINITY);
    return this.#read(whole, padding, whole.length);
  }

  #read(decrypted: Uint8Array, padding: number, limit: number): Reading[] {
    const { block, known } = this;
    const plaintext = decrypted.subarray(0, Math.min(decrypted.length, this.#size - padding));
    const isCut = plaintext.length < this.#size - padding;
    const freshPadding = this.#endingRepeats.subarray(2 * block - padding).filter((mark) => mark === 0).length;
    const paddingBits = padding > 0 ? 8 * freshPadding - Math.log2(block) : 0;
    const reading = (bytes: Uint8Array, skipped: Uint8Array, iv?: Reading['iv']): Reading => {
      const evidence = weigh(bytes, { known, isCut, skipped, limit });
      const bits = evidence.bits + paddingBits + (iv ? LEADING_IV_BITS : 0);
      return { ...evidence, bits, plaintext: bytes, iv, padding };
    };
    const readings = [reading(plaintext, this.#skipped)];
    if (block === 0 || this.mode === 'ecb' || this.givenIv || this.#head.length < 2 * block) return readings;

    // Only the first block depends on the IV, so the same decryption also shows what follows a leading one.
    const rest = plaintext.subarray(block);
    readings.push(reading(rest, this.#skipped.subarray(block), 'leading'));
    if (this.mode !== 'cbc' || readings.some(({ hasKnownText }) => hasKnownText)) return readings;
    const continues = (text: Uint8Array): boolean =>
      Math.min(text.length, plaintext.length) >= block + OVERHANG &&
      asBuffer(rest.subarray(0, text.length - block)).equals(
        text.subarray(block, isCut ? plaintext.length : undefined),
      );
    const first = known.find(continues)?.subarray(0, block);
    if (!first) return readings;
    // This IV makes the first block right by construction, so that block is no evidence.
    const iv = first.map((byte, index) => byte ^ plaintext[index]);
    return [...readings, reading(pack(first, rest), new Uint8Array(this.#skipped).fill(1, 0, block), iv)];
  }

  /** The IV goes first as if it were a block of ciphertext, which loads the register whatever the key did before. */
  #decryptHead(key: TrialKey, length: number): Uint8Array {
    return this.#decrypt(key, pack(this.#iv, this.#head.subarray(0, length))).subarray(this.block);
  }

  #decrypt({ context, handle }: TrialKey, data: Uint8Array): Uint8Array {
    context.check(context.calls.CryptDecrypt(handle, 0, false, 0, data, out(data.length)));
    return data;
  }
}
