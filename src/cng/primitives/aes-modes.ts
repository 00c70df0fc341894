// OpenSSL's AES in the modes that only CNG has. Callers check the sizes of keys, nonces and tags.
// Output is at least as long as the input, and may be the same memory.
import type { Cipher, CipherCCM, CipherCCMTypes, Decipher, DecipherCCM } from 'node:crypto';
import { nodeCrypto } from '../../win32/node.js';
import { hostHasCipher, unlessRefused } from './host.js';
import { pieceOf } from './pieces.js';

/** The modes that authenticate as well as encrypt. */
export type AeadMode = 'gcm' | 'ccm';

/** All that an authenticated message needs besides its payload and tag. */
export interface AeadContext {
  readonly mode: AeadMode;
  readonly key: Uint8Array;
  readonly nonce: Uint8Array;
  readonly authData: Uint8Array;
}

/** The most that OpenSSL takes in one call, which is all that it allows CCM. */
export const MAX_SINGLE_UPDATE = 2 ** 31 - 32;

// Pieces of this size stay in the cache and keep memory flat.
const PIECE = 1 << 16;

function cipherName(key: Uint8Array, mode: string): string {
  return `aes-${key.length * 8}-${mode}`;
}

const fallback = (): typeof import('./aes-fallback.js') => require('./aes-fallback.js');

function pump(cipher: Cipher | Decipher, input: Uint8Array, output: Uint8Array, piece: number): void {
  let at = 0;
  do {
    // OpenSSL's CCM takes the null pointer of an empty array for "no payload call", and then makes no tag.
    const result = cipher.update(
      input.length > 0 ? pieceOf(input, at, piece) : new Uint8Array(new ArrayBuffer(1), 0, 0),
    );
    output.set(result, at);
    result.fill(0);
    at += piece;
  } while (at < input.length);
}

function runAead(cipher: CipherCCM | DecipherCCM, context: AeadContext, input: Uint8Array, output: Uint8Array): void {
  const piece = context.mode === 'ccm' ? MAX_SINGLE_UPDATE : PIECE;
  for (let at = 0; at < context.authData.length; at += piece) {
    cipher.setAAD(pieceOf(context.authData, at, piece), { plaintextLength: input.length });
  }
  pump(cipher, input, output, piece);
}

/** Encrypts a whole message, and returns its tag. */
export function sealAead(context: AeadContext, input: Uint8Array, output: Uint8Array, tagSize: number): Uint8Array {
  const name = cipherName(context.key, context.mode) as CipherCCMTypes;
  if (context.mode === 'ccm' && !hostHasCipher(name)) return fallback().sealCcm(context, input, output, tagSize);
  const cipher = nodeCrypto().createCipheriv(name, context.key, context.nonce, { authTagLength: tagSize });
  runAead(cipher, context, input, output);
  cipher.final();
  return cipher.getAuthTag();
}

/** Decrypts a whole message, and tells whether the tag is right. If it is not, the output must be discarded. */
export function openAead(context: AeadContext, input: Uint8Array, output: Uint8Array, tag: Uint8Array): boolean {
  const name = cipherName(context.key, context.mode) as CipherCCMTypes;
  if (context.mode === 'ccm' && !hostHasCipher(name)) return fallback().openCcm(context, input, output, tag);
  const cipher = nodeCrypto().createDecipheriv(name, context.key, context.nonce, { authTagLength: tag.length });
  cipher.setAuthTag(tag);
  runAead(cipher, context, input, output);
  try {
    cipher.final();
    return true;
  } catch {
    return false;
  }
}

/** Counter mode, starting `offset` bytes into the key stream whose first counter block is `counter`. */
export function applyCounter(
  key: Uint8Array,
  counter: Uint8Array,
  offset: number,
  input: Uint8Array,
  output: Uint8Array,
): void {
  const start = new Uint8Array(counter);
  for (let index = 15, carry = Math.floor(offset / 16); index >= 0 && carry > 0; index--) {
    carry += start[index];
    start[index] = carry % 256;
    carry = Math.floor(carry / 256);
  }
  const cipher = nodeCrypto().createCipheriv(cipherName(key, 'ctr'), key, start);
  if (offset % 16 > 0) cipher.update(new Uint8Array(offset % 16)).fill(0);
  pump(cipher, input, output, PIECE);
}

/** CCM's counter mode (SP 800-38C, A.3). The first block of its key stream is for the tag, and the rest for the payload. */
export function applyCcmCounter(
  key: Uint8Array,
  nonce: Uint8Array,
  offset: number,
  input: Uint8Array,
  output: Uint8Array,
): void {
  const counter = new Uint8Array(16);
  counter[0] = 14 - nonce.length;
  counter.set(nonce, 1);
  applyCounter(key, counter, offset, input, output);
}

/** The GCM tag of a message that has authenticated data, in parts below 2 GiB, and no payload. */
export function gmacTag(key: Uint8Array, nonce: Uint8Array, ...parts: readonly Uint8Array[]): Uint8Array {
  const cipher = nodeCrypto().createCipheriv(cipherName(key, 'gcm') as 'aes-128-gcm', key, nonce);
  for (const part of parts) cipher.setAAD(part);
  cipher.final();
  return cipher.getAuthTag();
}

/** The value that a wrapped key starts from (RFC 3394, 2.2.3.1). */
export function wrapCheck(): Uint8Array {
  return new Uint8Array(8).fill(0xa6);
}

/** The host's name for key wrap, if it has that. OpenSSL's refuses a key of a single half block. */
function hostWrap(key: Uint8Array, secretSize: number): string | false {
  const name = `id-aes${key.length * 8}-wrap`;
  return secretSize > 8 && hostHasCipher(name) && name;
}

/** AES key wrap (RFC 3394) of a multiple of 8 bytes. */
export function wrapKey(key: Uint8Array, secret: Uint8Array): Uint8Array {
  const name = hostWrap(key, secret.length);
  return name ? nodeCrypto().createCipheriv(name, key, wrapCheck()).update(secret) : fallback().wrap(key, secret);
}

/** Undoes `wrapKey` on 16 bytes or more, unless the integrity check fails. */
export function unwrapKey(key: Uint8Array, wrapped: Uint8Array): Uint8Array | undefined {
  const name = hostWrap(key, wrapped.length - 8);
  if (!name) return fallback().unwrap(key, wrapped);
  const cipher = nodeCrypto().createDecipheriv(name, key, wrapCheck());
  return unlessRefused(() => cipher.update(wrapped));
}
