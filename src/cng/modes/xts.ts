// XTS-AES (IEEE 1619) over ECB. OpenSSL's own takes one data unit for each context and no 192-bit key; BoringSSL has none.
import { BLOCK_CIPHERS } from '../primitives/ciphers.js';
import type { BlockCipher } from '../primitives/types.js';
import { BLOCK, xorInto } from './block.js';

/** Fills `masks` with its first block times x, x² and so on in GF(2^128), which is little-endian here. */
function extendMasks(masks: Uint8Array): void {
  const words = new DataView(masks.buffer, masks.byteOffset, masks.length);
  for (let at = BLOCK; at < masks.length; at += 4) {
    const carry = at % BLOCK === 0 ? (words.getInt32(at - 4, true) >> 31) & 0x87 : masks[at - BLOCK - 1] >> 7;
    words.setInt32(at, (words.getInt32(at - BLOCK, true) << 1) ^ carry, true);
  }
}

/** The two AES keys that are the halves of an XTS key. */
export class Xts {
  readonly #data: BlockCipher;
  readonly #tweak: BlockCipher;

  constructor(key: Uint8Array) {
    this.#data = BLOCK_CIPHERS.AES.create(key.subarray(0, key.length / 2));
    this.#tweak = BLOCK_CIPHERS.AES.create(key.subarray(key.length / 2));
  }

  /** Transforms whole data units in place. `first` is the number of the first, little-endian. */
  run(call: 'encrypt' | 'decrypt', first: Uint8Array, unitSize: number, data: Uint8Array): void {
    const number = new Uint8Array(BLOCK);
    number.set(first);
    const masks = new Uint8Array(Math.ceil(unitSize / BLOCK) * BLOCK);
    for (let offset = 0; offset < data.length; offset += unitSize) {
      this.#tweak.encrypt('ecb', number, number, masks);
      extendMasks(masks);
      this.#runUnit(call, masks, data.subarray(offset, offset + unitSize));
      for (let index = 0; ++number[index] > 0xff; index++);
    }
    masks.fill(0);
  }

  wipe(): void {
    this.#data.wipe();
    this.#tweak.wipe();
  }

  #runUnit(call: 'encrypt' | 'decrypt', masks: Uint8Array, unit: Uint8Array): void {
    const run = (start: number, length: number, maskStart: number): void => {
      const [blocks, mask] = [unit.subarray(start, start + length), masks.subarray(maskStart, maskStart + length)];
      xorInto(blocks, mask);
      this.#data[call]('ecb', mask, blocks, blocks);
      xorInto(blocks, mask);
    };
    const rest = unit.length % BLOCK;
    const last = rest > 0 ? unit.length - rest - BLOCK : unit.length;
    run(0, last, 0);
    if (rest === 0) return;
    // Ciphertext stealing (5.3.2): the last whole block is transformed, trades bytes with the rest, and goes again.
    const order = call === 'encrypt' ? [last, last + BLOCK] : [last + BLOCK, last];
    run(last, BLOCK, order[0]);
    for (let at = last; at < last + rest; at++) [unit[at], unit[at + BLOCK]] = [unit[at + BLOCK], unit[at]];
    run(last, BLOCK, order[1]);
  }
}
