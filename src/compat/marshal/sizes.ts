// What both directions of marshalling read from a signature.
import { type ErrorFamily, NCRYPT, NT, WIN32 } from '../../win32/buffers.js';
import { PRIVATEKEYBLOB } from '../../win32/constants/capi.js';
import {
  BCRYPT_RSAFULLPRIVATE_MAGIC,
  BCRYPT_RSAPRIVATE_MAGIC,
  BCRYPT_RSAPUBLIC_MAGIC,
} from '../../win32/constants/cng.js';
import { readDword } from '../../win32/memory.js';
import type { EntryPoint } from '../../win32/signatures/index.js';
import type { Shape, ShapeOf, Size } from '../../win32/signatures/model.js';
import { charSize } from '../../win32/text.js';
import type { Charset } from '../../win32/types.js';

/** A size that another argument states. */
export type StatedSize = Extract<Size, { readonly from: string }>;

/** The size of a BCRYPT_RSAKEY_BLOB, which is more than a BLOBHEADER and an RSAPUBKEY take. */
export const BLOB_HEADER_SIZE = 24;
const LEGACY_HEADER_SIZE = 20;

/** The error codes of an entry point. */
export function familyOf(entry: EntryPoint): ErrorFamily {
  return entry.returns === 'NTSTATUS' ? NT : entry.returns === 'SECURITY_STATUS' ? NCRYPT : WIN32;
}

/** The encoding of a string parameter in this form of its function. */
export function charsetOf(shape: ShapeOf<'string'>, entry: EntryPoint): Charset {
  return shape.charset === 'form' ? entry.charset : shape.charset;
}

/** How many bytes one unit of a stated length stands for. */
export function sizeUnit(size: StatedSize, entry: EntryPoint): number {
  return size.unit === 'char' ? charSize(entry.charset) : 1;
}

/** Which argument states the size of a buffer, or of the buffer that a variant's target lies in. */
export function statedSize(declared: Shape): StatedSize | undefined {
  const shape = declared.kind === 'variant' ? declared.otherwise : declared;
  return shape.kind === 'bytes' && 'from' in shape.size ? shape.size : undefined;
}

/** The length of the RSA key blob, CryptoAPI's or CNG's, that starts with this header. */
export function blobSize(header: Uint8Array): number {
  const [magic, , exponent, modulus, prime1, prime2] = [0, 4, 8, 12, 16, 20].map((at) => readDword(header, at));
  if ([BCRYPT_RSAPUBLIC_MAGIC, BCRYPT_RSAPRIVATE_MAGIC, BCRYPT_RSAFULLPRIVATE_MAGIC].includes(magic)) {
    const rest = magic === BCRYPT_RSAFULLPRIVATE_MAGIC ? 2 * prime1 + prime2 + modulus : 0;
    return BLOB_HEADER_SIZE + exponent + modulus + prime1 + prime2 + rest;
  }
  const bits = readDword(header, 12);
  const bytes = Math.ceil(bits / 8);
  return LEGACY_HEADER_SIZE + (header[0] === PRIVATEKEYBLOB ? 2 * bytes + 5 * Math.ceil(bits / 16) : bytes);
}
