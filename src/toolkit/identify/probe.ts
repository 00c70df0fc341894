// A key on trial, which decrypts at any place in a file.
import { out } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import type { Context } from '../simple/context.js';

/** A key of a context that has been set to its mode. */
export class Probe {
  #keystream: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly context: Context,
    private readonly key: number,
  ) {}

  /** Decrypts blocks that follow an IV or another block. That goes first as if it were data, which loads the register. */
  decrypt(before: Uint8Array, blocks: Uint8Array): Uint8Array {
    const data = new Uint8Array(before.length + blocks.length);
    data.set(before);
    data.set(blocks, before.length);
    // A view of a small array would move it off the heap, which takes longer than a copy.
    return this.#inPlace(data).slice(before.length);
  }

  /** Decrypts bytes that are so far into the stream of RC4. */
  decryptStream(offset: number, bytes: Uint8Array, plaintext: Uint8Array = new Uint8Array(bytes.length)): Uint8Array {
    const missing = offset + bytes.length - this.#keystream.length;
    if (missing > 0) {
      this.#keystream = pack(
        this.#keystream,
        this.#inPlace(new Uint8Array(Math.max(missing, this.#keystream.length >> 1, 32))),
      );
    }
    for (let at = 0; at < bytes.length; at++) plaintext[at] = bytes[at] ^ this.#keystream[offset + at];
    return plaintext;
  }

  #inPlace(data: Uint8Array): Uint8Array {
    this.context.check(this.context.calls.CryptDecrypt(this.key, 0, false, 0, data, out(data.length)));
    return data;
  }
}
