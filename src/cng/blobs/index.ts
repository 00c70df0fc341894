// CNG's blobs of public keys and key pairs. The magic number alone tells which one a blob is.
import {
  BCRYPT_RSAFULLPRIVATE_MAGIC,
  BCRYPT_RSAPRIVATE_MAGIC,
  BCRYPT_RSAPUBLIC_MAGIC,
} from '../../win32/constants/cng.js';
import { hex32 } from '../../win32/failure.js';
import type { Curve, EcKey } from '../keys/ec.js';
import type { GroupKey } from '../keys/group-key.js';
import type { RsaKey } from '../keys/rsa.js';
import { invalid } from '../status.js';
import { type EcLayout, findEcMagic, readEcBlob, writeEcBlob } from './ec.js';
import { readerOf } from './fields.js';
import { findGroupLayout, readGroupBlob, writeGroupBlob } from './group.js';
import { readRsaBlob, writeRsaBlob } from './rsa.js';

/** A key of any of CNG's public-key algorithms. */
export type AsymmetricKey = RsaKey | GroupKey | EcKey;

/** `full` is RSA's private blob with all its numbers, or the elliptic curve blob that spells out its curve. */
export type BlobLayout = EcLayout;

/** A blob's key, and the form in which it was written. */
export interface CngBlob {
  readonly key: AsymmetricKey;
  readonly layout: BlobLayout;
}

const RSA_MAGICS = [BCRYPT_RSAPUBLIC_MAGIC, BCRYPT_RSAPRIVATE_MAGIC, BCRYPT_RSAFULLPRIVATE_MAGIC];

/** Whether bytes begin with the magic number of a key blob. */
export function isCngBlob(blob: Uint8Array): boolean {
  const magic = blob.length < 4 ? 0 : readerOf(blob).dword();
  return RSA_MAGICS.includes(magic) || findEcMagic(magic) !== undefined || findGroupLayout(magic) !== undefined;
}

/** Reads a public or private blob. `curve` settles a generic blob. The key checks its own numbers when it is used. */
export function decodeCngBlob(blob: Uint8Array, curve?: Curve): CngBlob {
  const reader = readerOf(blob);
  const magic = reader.dword();
  if (RSA_MAGICS.includes(magic)) {
    return { key: readRsaBlob(reader, magic), layout: magic === BCRYPT_RSAFULLPRIVATE_MAGIC ? 'full' : 'named' };
  }
  const groupLayout = findGroupLayout(magic);
  if (groupLayout) return { key: readGroupBlob(reader, groupLayout, magic), layout: 'named' };
  return readEcBlob(
    reader,
    findEcMagic(magic) ?? invalid(`${hex32(magic)} is not the magic number of a CNG key blob`),
    curve,
  );
}

/** Writes one half of a key as a blob. */
export function encodeCngBlob(
  key: AsymmetricKey,
  half: 'public' | 'private',
  layout: BlobLayout = 'named',
): Uint8Array {
  if (half === 'private' && !key.isPrivate) invalid('the key has no private half');
  const source = half === 'public' ? key.publicHalf() : key;
  if (source.kind === 'rsa') return writeRsaBlob(source, layout === 'full');
  return 'curve' in source ? writeEcBlob(source, layout) : writeGroupBlob(source);
}
