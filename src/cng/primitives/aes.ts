// AES. One of OpenSSL's contexts costs as much as some thirty blocks in our kernel, so a key starts on the kernel and
// moves to OpenSSL once it has done that much. Neither keeps any chaining state, so the move cannot show.
import { copy, wipeSmall } from '../../win32/bytes.js';
import { runFeedback } from './feedback.js';
import { kernels, kernelsHaveSimd } from './kernels.js';
import { createOpenSslAes, hostHasAes } from './openssl-aes.js';
import { pieceOf } from './pieces.js';
import type { BlockCipher, BlockMode } from './types.js';

/** How many bytes a key may put through the kernel. */
export const KERNEL_BYTES = 384;

class Aes implements BlockCipher {
  readonly blockSize = 16;
  private used = 0;
  private host: BlockCipher | undefined = undefined;

  constructor(private key: Uint8Array | undefined) {}

  encrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    this.run(mode, true, register, input, output);
  }

  decrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    this.run(mode, false, register, input, output);
  }

  wipe(): void {
    this.host?.wipe();
    wipeSmall(this.key);
    this.key = undefined;
  }

  private run(mode: BlockMode, encrypting: boolean, register: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    const { key } = this;
    if (!key) throw new Error('A cipher was used after it had been wiped');
    const isFeedback = mode === 'cfb' || mode === 'cfb8';
    if (isFeedback && !hostHasAes(key.length, mode)) {
      runFeedback(this, mode, encrypting, register, input, output);
    } else if (!isFeedback && !this.host && this.used + input.length <= KERNEL_BYTES && kernelsHaveSimd()) {
      this.used += input.length;
      runOnKernel(key, mode === 'cbc' ? register : undefined, encrypting, input, output);
    } else {
      this.host ??= createOpenSslAes(key);
      this.host[encrypting ? 'encrypt' : 'decrypt'](mode, register, input, output);
    }
  }
}

/** CBC, or without a register ECB. */
function runOnKernel(
  key: Uint8Array,
  register: Uint8Array | undefined,
  encrypting: boolean,
  input: Uint8Array,
  output: Uint8Array,
): void {
  const kernel = kernels();
  try {
    kernel.state.set(key);
    if (register) kernel.wideRegister.set(register);
    kernel.window.set(input);
    kernel.call.aesRun(key.length, register !== undefined, encrypting, input.length);
    output.set(pieceOf(kernel.window, 0, input.length));
    register?.set(kernel.wideRegister);
  } finally {
    kernel.leave(input.length);
  }
}

/** AES with a key of 16, 24 or 32 bytes. */
export function createAes(key: Uint8Array): BlockCipher {
  return new Aes(copy(key));
}
