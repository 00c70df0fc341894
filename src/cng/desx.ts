// DESX: DES with one word XORed into its input and another into its output. The key is DES's, then those two words.
import { copy } from '../win32/bytes.js';
import { BLOCK_CIPHERS } from './primitives/ciphers.js';
import { runFeedback } from './primitives/feedback.js';
import type { BlockCipher, BlockCipherAlgorithm } from './primitives/types.js';

const BLOCK_SIZE = 8;

function whiten(blocks: Uint8Array, word: Uint8Array): void {
  for (let index = 0; index < blocks.length; index++) blocks[index] ^= word[index % BLOCK_SIZE];
}

function createDesx(key: Uint8Array): BlockCipher {
  const des = BLOCK_CIPHERS.DES.create(key.subarray(0, BLOCK_SIZE));
  const [before, after] = [copy(key.subarray(BLOCK_SIZE, 2 * BLOCK_SIZE)), copy(key.subarray(2 * BLOCK_SIZE))];
  const direction =
    (call: 'encrypt' | 'decrypt', first: Uint8Array, last: Uint8Array): BlockCipher['encrypt'] =>
    (mode, register, input, output) => {
      if (mode === 'cfb' || mode === 'cfb8')
        return runFeedback(desx, mode, call === 'encrypt', register, input, output);
      const blocks = output.subarray(0, input.length);
      blocks.set(input);
      whiten(blocks, first);
      // CBC chains to ciphertext that has the second word in it. DES chains without, so the plaintext carries that word.
      const chained = mode === 'cbc';
      if (chained) whiten(register, after);
      if (chained && call === 'encrypt') whiten(blocks, after);
      des[call](mode, register, blocks, blocks);
      if (chained && call === 'decrypt') whiten(blocks, after);
      if (chained) whiten(register, after);
      whiten(blocks, last);
    };
  const desx: BlockCipher = {
    blockSize: BLOCK_SIZE,
    encrypt: direction('encrypt', before, after),
    decrypt: direction('decrypt', after, before),
    wipe() {
      des.wipe();
      before.fill(0);
      after.fill(0);
    },
  };
  return desx;
}

/** DESX, which only CNG has. */
export const DESX: BlockCipherAlgorithm = { name: 'DESX', blockSize: BLOCK_SIZE, create: createDesx };
