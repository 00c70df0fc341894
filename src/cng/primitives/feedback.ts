import type { BlockCipher } from './types.js';

/** CFB (SP 800-38A, 6.3) for a cipher that has only ECB. It makes a call for each segment, so it is slow. */
export function runFeedback(
  cipher: BlockCipher,
  mode: 'cfb' | 'cfb8',
  encrypting: boolean,
  register: Uint8Array,
  input: Uint8Array,
  output: Uint8Array,
): void {
  const { blockSize } = cipher;
  const segment = mode === 'cfb8' ? 1 : blockSize;
  const stream = new Uint8Array(blockSize);
  output.set(input);
  for (let offset = 0; offset < input.length; offset += segment) {
    cipher.encrypt('ecb', register, register, stream);
    register.copyWithin(0, segment);
    for (let index = 0; index < segment; index++) {
      const byte = output[offset + index];
      output[offset + index] ^= stream[index];
      register[blockSize - segment + index] = encrypting ? output[offset + index] : byte;
    }
  }
  stream.fill(0);
}
