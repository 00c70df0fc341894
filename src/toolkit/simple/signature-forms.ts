// Signatures as others write them, and why one does not match.
import { verifyDsa } from '../../cng/keys/dsa.js';
import { verifyPkcs1 } from '../../cng/keys/rsa-signature.js';
import type { LegacyKey } from '../../cng/legacy-blobs/index.js';
import { padded } from '../../cng/numbers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import { pack, reversed } from '../../win32/bytes.js';

/** A signature in the other byte order. One of DSA or ECDSA is two numbers, and each is reversed alone. */
export function swapped(signature: Uint8Array, isPair: boolean): Uint8Array {
  const half = signature.length >> 1;
  return isPair ? pack(reversed(signature.subarray(0, half)), reversed(signature.subarray(half))) : reversed(signature);
}

/** The two numbers of a signature in DER, as OpenSSL and Java write it, big-endian and each of `half` bytes. */
export function pairFromDer(signature: Uint8Array, half: number): Uint8Array | undefined {
  if (signature[0] !== TAGS.sequence || signature.length === 2 * half) return undefined;
  const numbers = unlessMalformed(() =>
    Der.parse(signature, TAGS.sequence, 'whole')
      .items(2, 2)
      .map((number) => number.unsigned()),
  );
  return numbers?.every(({ length }) => length <= half)
    ? pack(...numbers.map((number) => padded(number, half)))
    : undefined;
}

/** The advice for a signature that is in the order which was not asked for. */
export function otherOrder(wasBig: boolean): string {
  return wasBig
    ? 'little-endian, as CryptoAPI writes it: use --byte-order little'
    : 'big-endian, as .NET, CNG and OpenSSL write it: use --byte-order big';
}

/** Why a big-endian signature is not that of a digest, if more can be said than that it is not. */
export function mismatchOf(
  key: LegacyKey,
  hash: HashAlgorithm,
  digest: Uint8Array,
  signature: Uint8Array,
  wasBig: boolean,
): string | undefined {
  const other = swapped(signature, key.kind !== 'rsa');
  if (key.kind !== 'rsa')
    return verifyDsa(key, digest, other) ? `the signature is valid but ${otherOrder(wasBig)}` : undefined;
  if (verifyPkcs1(key, hash, digest, other, true)) return `the signature is valid but ${otherOrder(wasBig)}`;
  for (const bytes of [signature, other].filter((one) => key.accepts(one))) {
    const block = key.applyPublic(bytes);
    const held = Object.values(HASHES).find((one) => verifyPkcs1(key, one, block.subarray(-one.digestSize), bytes));
    const order = bytes === other ? `; it is also ${otherOrder(wasBig)}` : '';
    if (held && held !== hash)
      return `the signature holds a hash of ${held.name}, not of ${hash.name}: use --hash ${held.name.toLowerCase()}${order}`;
    if (held && (order || Buffer.compare(block.subarray(-digest.length), digest) !== 0)) {
      return `this key made the signature, but of other data: check the text's encoding, its line ends, its NUL and any description${order}`;
    }
  }
  return undefined;
}
