// Windows' counted bytes, which decoded structs are made of.
import type { filled } from '../../generated/structs.js';
import { asBuffer } from '../../win32/bytes.js';

const NOTHING = Buffer.alloc(0);

/** A blob over these bytes. An empty one points nowhere. */
export function dataBlob(bytes: Uint8Array = NOTHING): filled.CRYPT_DATA_BLOB {
  return { cbData: bytes.length, pbData: bytes.length > 0 ? asBuffer(bytes) : null };
}

/** The bytes of a blob that was decoded or completed. */
export function bytesOf({ pbData }: filled.CRYPT_DATA_BLOB): Buffer {
  return pbData === null ? NOTHING : Buffer.isBuffer(pbData) ? pbData : asBuffer(pbData);
}
