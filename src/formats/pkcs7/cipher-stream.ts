// An envelope's cipher over content that comes in pieces of any size.
import { addPadding, paddedLength, paddingLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS, createRc4 } from '../../cng/primitives/ciphers.js';
import type { BlockCipher } from '../../cng/primitives/types.js';
import { copy, pack } from '../../win32/bytes.js';
import type { ContentCipher } from './ciphers.js';

/** Encrypts or decrypts content in pieces. */
export interface CipherStream {
  /** The bytes that this piece completes; undefined if the content does not end in padding. */
  update(piece: Uint8Array, final: boolean): Uint8Array | undefined;
  wipe(): void;
}

/** Gives memory of a size, which need not be cleared. */
type Room = (size: number) => Uint8Array;

function cbcStream(keyed: BlockCipher, register: Uint8Array, encrypting: boolean, room: Room): CipherStream {
  const { blockSize } = keyed;
  let held: Uint8Array = new Uint8Array(0);
  return {
    update(piece, final) {
      const length = held.length + piece.length;
      const work = room(paddedLength(length, blockSize));
      const pads = encrypting && final;
      const input = held.length > 0 || pads ? work : piece;
      if (input === work) {
        work.set(held);
        work.set(piece, held.length);
        held.fill(0);
      }
      if (pads) addPadding(work, length, blockSize);
      // Decryption holds a whole block back, since the last one has the padding.
      const rest = length % blockSize || (encrypting || final ? 0 : Math.min(length, blockSize));
      const end = pads ? work.length : length - rest;
      held = copy(input.subarray(end, length));
      const blocks = work.fill(0, end).subarray(0, end);
      keyed[encrypting ? 'encrypt' : 'decrypt']('cbc', register, input.subarray(0, end), blocks);
      if (encrypting || !final || length === 0) return blocks;
      const padding = rest === 0 ? paddingLength(blocks, blockSize) : 0;
      if (padding > 0) return blocks.subarray(0, -padding);
      blocks.fill(0);
      return undefined;
    },
    wipe() {
      held.fill(0);
      keyed.wipe();
    },
  };
}

/** Starts a cipher, and wipes the key. Each result is new memory, unless it is only `lent` until the next update. */
export function cipherStream(
  cipher: ContentCipher,
  key: Uint8Array,
  direction: 'encrypt' | 'decrypt',
  lent = false,
): CipherStream {
  const { name, effectiveBits, iv } = cipher;
  let memory = Buffer.allocUnsafeSlow(0);
  const room: Room = (size) => {
    if (!lent || memory.length < size) memory = Buffer.allocUnsafeSlow(size);
    return memory.subarray(0, size);
  };
  const whole = name === 'RC4' ? pack(key, iv) : key;
  try {
    if (name !== 'RC4')
      return cbcStream(BLOCK_CIPHERS[name].create(key, effectiveBits), copy(iv), direction === 'encrypt', room);
    const rc4 = createRc4(whole);
    return {
      update(piece) {
        const result = room(piece.length);
        rc4.apply(piece, result);
        return result;
      },
      wipe: () => rc4.wipe(),
    };
  } finally {
    whole.fill(0);
    key.fill(0);
  }
}
