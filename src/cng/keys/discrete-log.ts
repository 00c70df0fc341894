// What DSA and ECDSA share (FIPS 186-4, 4.6 and 6.4). A signature is r then s, big-endian and of one length.
import { pack } from '../../win32/bytes.js';
import { NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { fromBigInt, modInverse, randomBelow, toBigInt } from '../numbers.js';

/** Signs the number z with the private number x. `commit` raises the generator to a nonce, which gives r. */
export function signNumber(
  order: bigint,
  half: number,
  secret: Uint8Array,
  z: bigint,
  commit: (nonce: Uint8Array) => Uint8Array,
): Uint8Array {
  const x = toBigInt(secret);
  // A sound group gives a zero r or s with negligible probability; a crafted one may do so every time.
  for (let tries = 0; tries < 8; tries++) {
    const k = randomBelow(order);
    const nonce = fromBigInt(k, half);
    const r = toBigInt(commit(nonce)) % order;
    nonce.fill(0);
    // The inversion's time depends on its input, so it works on k times a random blind rather than on k.
    const blind = randomBelow(order);
    const s = ((modInverse(k * blind, order) ?? 0n) * ((blind * z + ((blind * x) % order) * r) % order)) % order;
    if (r !== 0n && s !== 0n) return pack(fromBigInt(r, half), fromBigInt(s, half));
  }
  return fail(NTE_BAD_KEY, "the key's group gives no signature");
}

/** The two numbers of a signature, if it has the right length and both are between 0 and the order. */
export function readSignature(order: bigint, half: number, signature: Uint8Array): [r: bigint, s: bigint] | undefined {
  if (signature.length !== 2 * half) return undefined;
  const [r, s] = [toBigInt(signature.subarray(0, half)), toBigInt(signature.subarray(half))];
  return r > 0n && r < order && s > 0n && s < order ? [r, s] : undefined;
}
