// AES, on OpenSSL. Making a context takes longer than encrypting a kilobyte, so each is kept for the next call.
import type { Cipher, Decipher } from 'node:crypto';
import { nodeCrypto } from '../../win32/node.js';
import { discard } from './discard.js';
import { hostHasCipher } from './host.js';
import { pieceOf, safeInput } from './pieces.js';
import { releaseSlot, slotStart, slotWith } from './slots.js';
import type { BlockCipher, BlockMode } from './types.js';

const BLOCK_SIZE = 16;

// Results of this size come from the allocator's free lists and stay in the cache.
const PIECE_SIZE = 65536;

const NAMES: Readonly<Record<number, Readonly<Record<BlockMode, string>>>> = {
  16: { ecb: 'aes-128-ecb', cbc: 'aes-128-cbc', cfb8: 'aes-128-cfb8', cfb: 'aes-128-cfb' },
  24: { ecb: 'aes-192-ecb', cbc: 'aes-192-cbc', cfb8: 'aes-192-cfb8', cfb: 'aes-192-cfb' },
  32: { ecb: 'aes-256-ecb', cbc: 'aes-256-cbc', cfb8: 'aes-256-cfb8', cfb: 'aes-256-cfb' },
};

/** One of OpenSSL's contexts, and the IV that it has reached. */
interface Context {
  readonly mode: BlockMode;
  readonly encrypting: boolean;
  readonly cipher: Cipher | Decipher;
  readonly register: Uint8Array;
}

/** Shifts ciphertext into a register from the right. */
function shiftIn(register: Uint8Array, ciphertext: Uint8Array): void {
  const { length } = ciphertext;
  for (let index = 0; index < BLOCK_SIZE; index++) {
    const from = index + length;
    register[index] = from < BLOCK_SIZE ? register[from] : ciphertext[from - BLOCK_SIZE];
  }
}

function sameBlock(a: Uint8Array, b: Uint8Array): boolean {
  let difference = 0;
  for (let index = 0; index < BLOCK_SIZE; index++) difference |= a[index] ^ b[index];
  return difference === 0;
}

/** Turns a first CBC block that is chained to one IV into one that is chained to the other. */
function rechain(block: Uint8Array, oneIv: Uint8Array, otherIv: Uint8Array): void {
  for (let index = 0; index < BLOCK_SIZE; index++) block[index] ^= oneIv[index] ^ otherIv[index];
}

function createCipher(name: string, key: Uint8Array, iv: Uint8Array | null, encrypting: boolean): Cipher | Decipher {
  // Padding holds nothing back in encryption, where only `final` would add it.
  return encrypting
    ? nodeCrypto().createCipheriv(name, key, iv)
    : nodeCrypto().createDecipheriv(name, key, iv).setAutoPadding(false);
}

/** `final` frees a context, and OpenSSL clears the key schedule as it does so. */
function close(context: Context): void {
  context.cipher.final();
  context.register.fill(0);
}

class OpenSslAes implements BlockCipher {
  readonly blockSize = BLOCK_SIZE;
  private readonly contexts: Context[] = [];

  constructor(
    private slot: Uint8Array,
    private readonly keyLength: number,
  ) {}

  encrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    if (input.length === 0) return;
    const context = this.context(mode, true, register);
    const source = safeInput(input, output, PIECE_SIZE);
    for (let offset = 0; offset < source.length; offset += PIECE_SIZE) {
      let plaintext = pieceOf(source, offset, PIECE_SIZE);
      if (offset === 0 && mode === 'cbc' && !sameBlock(context.register, register)) {
        // The input is not ours to change, but the output is.
        output.set(plaintext);
        rechain(output, context.register, register);
        plaintext = pieceOf(output, 0, plaintext.length);
      }
      const ciphertext = context.cipher.update(plaintext);
      shiftIn(context.register, ciphertext);
      output.set(ciphertext, offset);
      discard(ciphertext);
    }
    if (mode !== 'ecb') register.set(context.register);
  }

  decrypt(mode: BlockMode, register: Uint8Array, input: Uint8Array, output: Uint8Array): void {
    if (input.length === 0) return;
    const context = this.context(mode, false, register);
    const source = safeInput(input, output, PIECE_SIZE);
    for (let offset = 0; offset < source.length; offset += PIECE_SIZE) {
      const ciphertext = pieceOf(source, offset, PIECE_SIZE);
      const plaintext = context.cipher.update(ciphertext);
      if (offset === 0 && mode === 'cbc') rechain(plaintext, context.register, register);
      shiftIn(context.register, ciphertext);
      output.set(plaintext, offset);
      discard(plaintext);
    }
    if (mode !== 'ecb') register.set(context.register);
  }

  wipe(): void {
    for (let context = this.contexts.pop(); context; context = this.contexts.pop()) close(context);
    this.slot = releaseSlot(this.slot);
  }

  /** A context that can go on from `register`. In CBC any can, with `rechain`; CFB needs one that is there already. */
  private context(mode: BlockMode, encrypting: boolean, register: Uint8Array): Context {
    const index = this.contexts.findIndex((kept) => kept.mode === mode && kept.encrypting === encrypting);
    if (index >= 0) {
      const kept = this.contexts[index];
      if (mode === 'ecb' || mode === 'cbc' || sameBlock(kept.register, register)) return kept;
      this.contexts.splice(index, 1);
      close(kept);
    }
    const context = this.open(mode, encrypting, register);
    this.contexts.push(context);
    return context;
  }

  private open(mode: BlockMode, encrypting: boolean, start: Uint8Array): Context {
    const key = slotStart(this.slot, this.keyLength);
    const register = new Uint8Array(BLOCK_SIZE);
    if (mode !== 'ecb') register.set(start);
    // Passing a small array to OpenSSL would make V8 move it out of its heap, slowly.
    const ivSlot = slotWith(register);
    const iv = mode === 'ecb' ? null : slotStart(ivSlot, BLOCK_SIZE);
    const cipher = createCipher(NAMES[this.keyLength][mode], key, iv, encrypting);
    releaseSlot(ivSlot);
    return { mode, encrypting, cipher, register };
  }
}

/** Whether the host has a mode for keys of this length. BoringSSL has no CFB-8, and no CFB at all for 192 bits. */
export function hostHasAes(keyLength: number, mode: BlockMode): boolean {
  return hostHasCipher(NAMES[keyLength][mode]);
}

/** AES with a key of 16, 24 or 32 bytes. */
export function createOpenSslAes(key: Uint8Array): BlockCipher {
  return new OpenSslAes(slotWith(key), key.length);
}
