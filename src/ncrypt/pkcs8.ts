// The provider's keys as PKCS #8, whose key usage attribute stands for their `Key Usage`.
import type { AsymmetricKey } from '../cng/blobs/index.js';
import { EcKey } from '../cng/keys/ec.js';
import type { Der } from '../formats/asn1/der.js';
import { encodePkcs8, requirePkcs8 } from '../formats/pkcs8/keys.js';
import { readUsage, USAGE } from '../formats/pkcs8/usage.js';
import * as c from '../win32/constants/ncrypt.js';
import { pairOf } from './blobs.js';
import { StorageKey } from './key.js';

/** Each bit of the attribute with its bit of `Key Usage`, and the algorithms to which it applies. */
const USES: readonly (readonly [stated: number, allowed: number, kinds: readonly AsymmetricKey['kind'][]])[] = [
  [USAGE.sign, c.NCRYPT_ALLOW_SIGNING_FLAG, ['rsa', 'dsa', 'ecdsa', 'ecdh']],
  [USAGE.decrypt, c.NCRYPT_ALLOW_DECRYPT_FLAG, ['rsa']],
  [USAGE.agree, c.NCRYPT_ALLOW_KEY_AGREEMENT_FLAG, ['dh', 'ecdh']],
];

/** The key of a PrivateKeyInfo. One on a curve is for ECDH, unless the attribute or `curveKind` says otherwise. */
export function keyOfPkcs8(info: Der, curveKind?: EcKey['kind']): StorageKey {
  const numbers = requirePkcs8(info);
  let stated = readUsage(info);
  // Windows marks an exchange key for decrypting alone, although it signs as well.
  if (stated & USAGE.decrypt) stated |= USAGE.sign;
  const kind = curveKind ?? (stated === USAGE.sign ? 'ecdsa' : 'ecdh');
  const isEc = numbers.kind === 'ecdsa';
  const key = new StorageKey(pairOf(isEc ? new EcKey(kind, numbers.curve, numbers.x, numbers.y, numbers.d) : numbers));
  if (stated) key.usage = USES.reduce((usage, [bit, allowed]) => usage | (stated & bit && allowed), 0);
  return key;
}

/** The PrivateKeyInfo of a key pair, whatever its policy. */
export function pkcs8OfKey({ numbers, usage }: StorageKey): Uint8Array {
  const uses = USES.filter(([, allowed, kinds]) => usage & allowed && kinds.includes(numbers.kind));
  return encodePkcs8(
    numbers,
    uses.reduce((bits, [bit]) => bits | bit, 0),
  );
}
