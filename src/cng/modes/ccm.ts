// CCM (SP 800-38C) in pieces. Its MAC begins with the length of the whole message, so it cannot start before the last
// piece has come. Each piece is enciphered at once, and the plaintext is kept for the tag.
import { applyCcmCounter, MAX_SINGLE_UPDATE, sealAead } from '../primitives/aes-modes.js';
import { BLOCK } from './block.js';

/** The longest payload under a nonce of this size: its length must fit what the nonce leaves of a block. */
export function ccmMaxPayload(nonceSize: number): number {
  return Math.min(256 ** (BLOCK - 1 - nonceSize) - 1, MAX_SINGLE_UPDATE);
}

/** Bytes that are only ever added to. Doubling the room keeps the time linear, however small the pieces. */
class Accumulator {
  #room = new Uint8Array(0);
  length = 0;

  get bytes(): Uint8Array {
    return this.#room.subarray(0, this.length);
  }

  append(data: Uint8Array): void {
    const length = this.length + data.length;
    if (length > this.#room.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.#room.length));
      larger.set(this.bytes);
      this.bytes.fill(0);
      this.#room = larger;
    }
    this.#room.set(data, this.length);
    this.length = length;
  }
}

/** One message under way. Every call gives the same key and nonce. */
export class CcmMessage {
  readonly #authData = new Accumulator();
  readonly #plaintext = new Accumulator();

  constructor(private readonly key: Uint8Array) {}

  get progress(): { authLength: number; dataLength: number } {
    return { authLength: this.#authData.length, dataLength: this.#plaintext.length };
  }

  authenticate(data: Uint8Array): void {
    this.#authData.append(data);
  }

  encrypt(nonce: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    const offset = this.#plaintext.length;
    this.#plaintext.append(input);
    applyCcmCounter(this.key, nonce, BLOCK + offset, input, output);
  }

  decrypt(nonce: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    applyCcmCounter(this.key, nonce, BLOCK + this.#plaintext.length, input, output);
    this.#plaintext.append(output.subarray(0, input.length));
  }

  /** Ends the message, and returns its tag. */
  finish(nonce: Uint8Array, tagSize: number): Uint8Array {
    const { bytes } = this.#plaintext;
    return sealAead({ mode: 'ccm', key: this.key, nonce, authData: this.#authData.bytes }, bytes, bytes, tagSize);
  }

  wipe(): void {
    this.#plaintext.bytes.fill(0);
  }
}
