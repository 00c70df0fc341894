// The core holds any numbers, as Windows does. A key file is checked at once, so that damage is not carried further.
import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { checkGroup, GROUP_BITS, type GroupKey, inGroup } from '../../cng/keys/group-key.js';
import { RSA_BITS, RsaKey, restoreExponent } from '../../cng/keys/rsa.js';
import { compare, padded } from '../../cng/numbers.js';
import { nodeCrypto } from '../../win32/node.js';
import { damaged, inOpenSsl, refuse } from './errors.js';
import { hasNumbers, type Material } from './model.js';

function checkSize({ bits }: AsymmetricKey, { min, max }: { min: number; max: number }): void {
  if (bits < min || bits > max)
    refuse('ERR_KEY_LIMIT', `the key has ${bits} bits, outside the limits of ${min} to ${max}`);
}

function checkRsa(key: RsaKey, notes: string[]): RsaKey {
  const { bits, size, n, e, secret } = key;
  checkSize(key, RSA_BITS);
  key.checkPublic();
  if (!secret) return key;
  if (Object.values(secret).some((number) => number.length > size + 1))
    damaged('a private number is longer than the modulus');
  key.applyPrivate(padded(Uint8Array.of(2), size));
  // Windows computes with the primes alone, so a blob whose d is wrong works there.
  const d = restoreExponent(secret, e, size + 1);
  if (compare(d, secret.d) === 0) return key;
  notes.push('the private exponent does not fit the primes, and was computed anew from them');
  return new RsaKey(bits, n, e, { ...secret, d });
}

function checkGroupKey(key: GroupKey): void {
  if (key.group.p.length === 0) {
    refuse(
      'ERR_KEY_UNSUPPORTED',
      'a version 2 Diffie-Hellman public blob has no p and g, so it is not a whole key; export it with CRYPT_BLOB_VER3',
    );
  }
  checkSize(key, GROUP_BITS);
  checkGroup(key.group);
  if (key.kind === 'dsa' && !key.group.q) damaged('it has no q');
  if (key.isPrivate) key.checkedSecret();
  else if (!inGroup(key.y, key.group)) damaged('the public number y is not between 1 and p');
}

/** OpenSSL reads the numbers of other curves unchecked, and Node may abort on them later. */
function checkOther(key: KeyObject): void {
  if (key.type === 'secret') return;
  const { createPublicKey, sign, verify } = nodeCrypto();
  const publicKey = inOpenSsl(() => (key.type === 'private' ? createPublicKey(key) : key));
  inOpenSsl(() => publicKey.export({ format: 'der', type: 'spki' }));
  if (key.type !== 'private' || key.asymmetricKeyType !== 'ec') return;
  const message = new Uint8Array(1);
  inOpenSsl(() => key.export({ format: 'der', type: 'pkcs8' }).fill(0));
  if (!inOpenSsl(() => verify('sha256', message, publicKey, sign('sha256', message, key)))) {
    damaged('the private number does not belong to the public point');
  }
}

/** The key, once its numbers are known to belong together. What had to be mended is added to `notes`. */
export function checked(material: Material, notes: string[] = []): Material {
  if (!hasNumbers(material)) checkOther(material);
  else if (material.kind === 'rsa') return checkRsa(material, notes);
  else if ('curve' in material) material.check();
  else checkGroupKey(material);
  return material;
}
