// The key derivation of PKCS #12 (RFC 7292, appendix B.2), whose letters the variables keep.
import { hmacOf } from '../../cng/hmac.js';
import { joinBlocks } from '../../cng/kdf/blocks.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { pack } from '../../win32/bytes.js';

/** What the derived bytes are for. */
export const PURPOSE = { key: 1, iv: 2, mac: 3 } as const;

/** The salt and iteration count of a derivation. */
export interface Stretching {
  readonly salt: Uint8Array;
  readonly iterations: number;
}

/** Bytes repeated up to a whole number of blocks. */
function repeated(bytes: Uint8Array, v: number): Uint8Array {
  return new Uint8Array(v * Math.ceil(bytes.length / v)).map((_, index) => bytes[index % bytes.length]);
}

/** Derives `length` bytes from a password that is already in UTF-16. */
export function derivePkcs12(
  hash: HashAlgorithm,
  password: Uint8Array,
  { salt, iterations }: Stretching,
  purpose: number,
  length: number,
): Uint8Array {
  const v = hash.blockSize;
  const [D, P] = [new Uint8Array(v).fill(purpose), repeated(password, v)];
  const I = pack(repeated(salt, v), P);
  const derived = joinBlocks(length, () => {
    let A = hash.digest(D, I);
    for (let done = 1; done < iterations; done++) A = hash.digest(A);
    // Step 6: each block of I grows by B + 1, where B is A repeated.
    for (let start = 0; start < I.length; start += v) {
      for (let index = v - 1, carry = 1; index >= 0; index--, carry >>= 8) {
        carry += I[start + index] + A[index % A.length];
        I[start + index] = carry;
      }
    }
    return A;
  });
  P.fill(0);
  I.fill(0);
  return derived;
}

/** The MAC of a PFX (RFC 7292, appendix B.4). */
export function pkcs12Mac(
  hash: HashAlgorithm,
  password: Uint8Array,
  stretching: Stretching,
  data: Uint8Array,
): Uint8Array {
  const key = derivePkcs12(hash, password, stretching, PURPOSE.mac, hash.digestSize);
  const mac = hmacOf(hash, key, data);
  key.fill(0);
  return mac;
}
