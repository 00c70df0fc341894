// The content of an OBJECT IDENTIFIER (X.690, 8.19).
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_ERROR } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

const MAX_OID_SIZE = 128;
const MORE = 0x80;
/** Past this an arc's next digit might not fit a number exactly. The arcs under 2.25 are UUIDs. */
const LARGE_ARC = 2 ** 45;

/** Whether a text is an object identifier in dotted form. */
export function isDottedOid(text: string): boolean {
  return text.length <= 4 * MAX_OID_SIZE && /^(?:[01]\.[1-3]?\d|2\.\d+)(?:\.\d+)*$/.test(text);
}

/** The content bytes of a dotted identifier. */
export function encodeOid(dotted: string): Uint8Array {
  if (!isDottedOid(dotted)) fail(CRYPT_E_ASN1_ERROR, 'pszObjId is not an object identifier in dotted form');
  const [first, second, ...others] = dotted.split('.').map(BigInt);
  const content = [40n * first + second, ...others].flatMap((arc) => {
    const digits = [Number(arc & 0x7fn)];
    for (let rest = arc >> 7n; rest > 0n; rest >>= 7n) digits.unshift(MORE | Number(rest & 0x7fn));
    return digits;
  });
  if (content.length > MAX_OID_SIZE) fail(CRYPT_E_ASN1_ERROR, `pszObjId takes over ${MAX_OID_SIZE} bytes`);
  return Uint8Array.from(content);
}

/** Whether bytes can be read as an identifier's content. */
export const isOidContent = (content: Uint8Array): boolean =>
  content.length <= MAX_OID_SIZE && content[content.length - 1] < MORE;

/** The dotted form of an identifier's content. */
export function decodeOid(content: Uint8Array): string {
  if (!isOidContent(content)) fail(CRYPT_E_ASN1_CORRUPT, 'an ASN.1 object identifier is malformed');
  let dotted = '';
  let arc = 0 as number | bigint;
  for (const byte of content) {
    const digit = byte & ~MORE;
    arc = typeof arc === 'number' && arc < LARGE_ARC ? arc * 128 + digit : BigInt(arc) * 128n + BigInt(digit);
    if (byte & MORE) continue;
    if (dotted) dotted += `.${arc}`;
    else dotted = arc < 80 ? `${Math.floor(Number(arc) / 40)}.${Number(arc) % 40}` : `2.${BigInt(arc) - 80n}`;
    arc = 0;
  }
  return dotted;
}
