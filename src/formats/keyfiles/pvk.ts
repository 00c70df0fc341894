// Authenticode's PVK files: six DWORDs, a salt, and a PRIVATEKEYBLOB that RC4 may cover from after its header.
import { BLOB_HEADER_SIZE } from '../../cng/legacy-blobs/header.js';
import type { LegacyKey } from '../../cng/legacy-blobs/index.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import { asBuffer, ByteReader, pack } from '../../win32/bytes.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE } from '../../win32/constants/capi.js';
import { NTE_BAD_DATA } from '../../win32/constants/errors.js';
import type { Unlocker } from '../pkcs8/passwords.js';
import { applyRc4 } from '../pkcs8/pbe-ciphers.js';
import { readCapiBlob, writeCapiBlob } from './blobs.js';
import type { FoundKey, KeySpec } from './model.js';

const MAGIC = 0xb0b5f11e;
const SALT_SIZE = 16;
const KEY_SIZE = 16;
/** Export versions of Windows kept 5 bytes of the key and set the rest to zero. The file does not say which it is. */
const KEPT_BYTES = [KEY_SIZE, 5];
const PRIVATE_MAGIC = /^(?:RSA2|DSS[24]|\0DH[24])$/;

function crypt(blob: Uint8Array, salt: Uint8Array, password: Uint8Array, keptBytes: number): Uint8Array {
  const key = HASHES.SHA1.digest(salt, password).fill(0, keptBytes).subarray(0, KEY_SIZE);
  const body = applyRc4(key, blob.subarray(BLOB_HEADER_SIZE));
  const result = pack(blob.subarray(0, BLOB_HEADER_SIZE), body);
  body.fill(0);
  return result;
}

/** Whether bytes start as a PVK file does. */
export function isPvk(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && asBuffer(bytes).readUInt32LE() === MAGIC;
}

/** Reads a PVK file. */
export function readPvk(bytes: Uint8Array, unlocker: Unlocker): FoundKey {
  const reader = new ByteReader(bytes, NTE_BAD_DATA, 'the PVK file');
  const [, , , encrypted, saltSize, blobSize] = Array.from({ length: 6 }, () => reader.dword());
  const [salt, blob] = [reader.view(saltSize), reader.view(blobSize)];
  if (!encrypted) return readCapiBlob(blob);
  return unlocker.withBytes('the PVK file', 1, (password) => {
    for (const kept of KEPT_BYTES) {
      const plain = crypt(blob, salt, password, kept);
      try {
        const magic = asBuffer(plain).toString('latin1', BLOB_HEADER_SIZE, BLOB_HEADER_SIZE + 4);
        if (PRIVATE_MAGIC.test(magic)) return { ...readCapiBlob(plain), protection: `RC4-${8 * kept} (PVK)` };
      } finally {
        plain.fill(0);
      }
    }
    return undefined;
  });
}

/** Writes a private key as a PVK file, with 128-bit RC4 if there is a password. */
export function writePvk(key: LegacyKey, keySpec: KeySpec | undefined, text: string | undefined): Uint8Array {
  const password = text === undefined ? undefined : new TextEncoder().encode(text);
  const plain = writeCapiBlob(key, keySpec);
  const signs = key.kind === 'dsa' || (key.kind === 'rsa' && keySpec === 'signature');
  const salt = randomBytes(password ? SALT_SIZE : 0);
  const blob = password ? crypt(plain, salt, password, KEY_SIZE) : plain;
  const file = pack(
    MAGIC,
    0,
    signs ? AT_SIGNATURE : AT_KEYEXCHANGE,
    password ? 1 : 0,
    salt.length,
    blob.length,
    salt,
    blob,
  );
  plain.fill(0);
  password?.fill(0);
  return file;
}
