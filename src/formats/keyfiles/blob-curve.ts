import type { Curve } from '../../cng/keys/ec.js';
import { asBuffer } from '../../win32/bytes.js';
import { CURVE_25519 } from '../pkcs8/keys.js';

const HEADER_SIZE = 8;

/** curve25519, if a CNG blob is on it. Its header is that of any generic ECDH key, but nowhere else is y zero. */
export function unnamedCurve(blob: Uint8Array): Curve | undefined {
  const { size } = CURVE_25519;
  const [x, y] = [0, size].map((offset) => blob.subarray(HEADER_SIZE + offset, HEADER_SIZE + offset + size));
  const isGeneric = /^ECK[PV]/.test(asBuffer(blob).toString('latin1', 0, 4));
  return isGeneric && x.some(Boolean) && !y.some(Boolean) ? CURVE_25519 : undefined;
}
