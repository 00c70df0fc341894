// The ciphers of password-protected keys. Node refuses the old ones, so all come from the core.

import { addPadding, paddedLength, paddingLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS, createRc4 } from '../../cng/primitives/ciphers.js';
import type { BlockCipherName } from '../../cng/primitives/types.js';
import { copy } from '../../win32/bytes.js';
import { Der, TAGS, unlessMalformed } from '../asn1/der.js';
import { malformed } from './failures.js';

/** A cipher with its key size in bytes. A block cipher runs in CBC mode. */
export interface PbeCipher {
  readonly name: BlockCipherName | 'RC4';
  readonly keySize: number;
  readonly effectiveBits?: number;
}

/** The CBC ciphers by the names of PEM's `DEK-Info`, each with its object identifier in PBES2. */
export const CBC_CIPHERS: Readonly<Record<string, PbeCipher & { readonly oid: string }>> = {
  'DES-CBC': { name: 'DES', keySize: 8, oid: '1.3.14.3.2.7' },
  'DES-EDE3-CBC': { name: '3DES', keySize: 24, oid: '1.2.840.113549.3.7' },
  'RC2-CBC': { name: 'RC2', keySize: 16, oid: '1.2.840.113549.3.2' },
  'AES-128-CBC': { name: 'AES', keySize: 16, oid: '2.16.840.1.101.3.4.1.2' },
  'AES-192-CBC': { name: 'AES', keySize: 24, oid: '2.16.840.1.101.3.4.1.22' },
  'AES-256-CBC': { name: 'AES', keySize: 32, oid: '2.16.840.1.101.3.4.1.42' },
};

/** A cipher's name for people, such as `RC2-40`. */
export function cipherName({ name, keySize }: PbeCipher): string {
  return name.includes('DES') ? name : `${name}-${8 * keySize}`;
}

/** The size of a cipher's IV. */
export function ivSize({ name }: PbeCipher): number {
  return name === 'RC4' ? 0 : BLOCK_CIPHERS[name].blockSize;
}

/** RC4 of a copy of the data. The key is wiped. */
export function applyRc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const result = new Uint8Array(data.length);
  const stream = createRc4(key);
  stream.apply(data, result);
  stream.wipe();
  key.fill(0);
  return result;
}

function decrypt(cipher: PbeCipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array | undefined {
  if (cipher.name === 'RC4') return applyRc4(key, data);
  const { blockSize } = BLOCK_CIPHERS[cipher.name];
  if (iv.length !== blockSize) malformed(`its IV has ${iv.length} bytes, not ${blockSize}`);
  if (data.length === 0 || data.length % blockSize !== 0) malformed('its encrypted part is not whole blocks');
  const plain = new Uint8Array(data.length);
  const keyed = BLOCK_CIPHERS[cipher.name].create(key, cipher.effectiveBits);
  keyed.decrypt('cbc', copy(iv), data, plain);
  keyed.wipe();
  key.fill(0);
  const padding = paddingLength(plain, blockSize);
  return padding > 0 ? plain.subarray(0, -padding) : undefined;
}

/** Pads and encrypts. The key is wiped. */
export function encrypt({ name }: PbeCipher, key: Uint8Array, iv: Uint8Array, plain: Uint8Array): Uint8Array {
  if (name === 'RC4') return applyRc4(key, plain);
  const { blockSize } = BLOCK_CIPHERS[name];
  const body = new Uint8Array(paddedLength(plain.length, blockSize));
  body.set(plain);
  addPadding(body, plain.length, blockSize);
  const keyed = BLOCK_CIPHERS[name].create(key);
  keyed.encrypt('cbc', copy(iv), body, body);
  keyed.wipe();
  key.fill(0);
  return body;
}

/** Decrypts a SEQUENCE, and wipes the key. Anything else than one whole SEQUENCE means a wrong key. */
export function decryptSequence(cipher: PbeCipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Der | undefined {
  const plain = decrypt(cipher, key, iv, data);
  return plain && unlessMalformed(() => Der.parse(plain, TAGS.sequence, 'whole'));
}
