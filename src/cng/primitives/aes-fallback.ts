// CCM and key wrap for a host that lacks them, as BoringSSL does, from its CBC, CTR and ECB.
import { copy, pack } from '../../win32/bytes.js';
import { chainBlocks } from '../cbc-mac.js';
import { equalBytes } from '../compare.js';
import { BLOCK, xorInto } from '../modes/block.js';
import { fromBigInt } from '../numbers.js';
import { createAes } from './aes.js';
import { type AeadContext, applyCcmCounter, wrapCheck } from './aes-modes.js';

const HALF = BLOCK / 2;

const bigEndian = (value: number, size: number): Uint8Array => fromBigInt(BigInt(value), size);

/** The tag of a plaintext (SP 800-38C, 6.1 and A.2). */
function ccmTag({ key, nonce, authData }: AeadContext, plaintext: Uint8Array, tagSize: number): Uint8Array {
  const [cipher, mac] = [createAes(key), new Uint8Array(BLOCK)];
  const absorbPadded = (bytes: Uint8Array): void => {
    const whole = bytes.length - (bytes.length % BLOCK);
    chainBlocks(cipher, mac, bytes.subarray(0, whole));
    if (whole === bytes.length) return;
    xorInto(mac, bytes.subarray(whole));
    cipher.encrypt('ecb', mac, mac, mac);
  };
  const { length } = authData;
  const lengthSize = BLOCK - 1 - nonce.length;
  const flags = (length > 0 ? 0x40 : 0) | ((tagSize / 2 - 1) << 3) | (lengthSize - 1);
  absorbPadded(pack(Uint8Array.of(flags), nonce, bigEndian(plaintext.length, lengthSize)));
  if (length >= 0xff00) absorbPadded(pack(Uint8Array.of(0xff, 0xfe), bigEndian(length, 4), authData));
  else if (length > 0) absorbPadded(pack(bigEndian(length, 2), authData));
  absorbPadded(plaintext);
  cipher.wipe();
  applyCcmCounter(key, nonce, 0, mac, mac);
  return mac.subarray(0, tagSize);
}

/** `sealAead` for CCM. */
export function sealCcm(context: AeadContext, input: Uint8Array, output: Uint8Array, tagSize: number): Uint8Array {
  const tag = ccmTag(context, input, tagSize);
  applyCcmCounter(context.key, context.nonce, BLOCK, input, output);
  return tag;
}

/** `openAead` for CCM. */
export function openCcm(context: AeadContext, input: Uint8Array, output: Uint8Array, tag: Uint8Array): boolean {
  applyCcmCounter(context.key, context.nonce, BLOCK, input, output);
  return equalBytes(ccmTag(context, output.subarray(0, input.length), tag.length), tag);
}

/** The steps of RFC 3394, 2.2, in place and in either direction. A single half block is simply encrypted (section 2). */
function runWrap(key: Uint8Array, call: 'encrypt' | 'decrypt', data: Uint8Array): void {
  const [cipher, block] = [createAes(key), new Uint8Array(BLOCK)];
  const count = data.length / HALF - 1;
  const steps = count > 1 ? 6 * count : 1;
  block.set(data.subarray(0, HALF));
  for (let done = 0; done < steps; done++) {
    const step = call === 'encrypt' ? done : steps - 1 - done;
    const [at, mark] = [HALF * (1 + (step % count)), bigEndian(count > 1 ? step + 1 : 0, HALF)];
    block.set(data.subarray(at, at + HALF), HALF);
    if (call === 'decrypt') xorInto(block, mark);
    cipher[call]('ecb', block, block, block);
    if (call === 'encrypt') xorInto(block, mark);
    data.set(block.subarray(HALF), at);
  }
  data.set(block.subarray(0, HALF));
  block.fill(0);
  cipher.wipe();
}

/** `wrapKey`. */
export function wrap(key: Uint8Array, secret: Uint8Array): Uint8Array {
  const data = pack(wrapCheck(), secret);
  runWrap(key, 'encrypt', data);
  return data;
}

/** `unwrapKey`. */
export function unwrap(key: Uint8Array, wrapped: Uint8Array): Uint8Array | undefined {
  const data = copy(wrapped);
  runWrap(key, 'decrypt', data);
  if (equalBytes(data.subarray(0, HALF), wrapCheck())) return data.subarray(HALF);
  data.fill(0);
  return undefined;
}
