// When Windows takes two parts of certificates for the same.
import type { filled } from '../../generated/structs.js';
import { reversed } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { untilNul } from '../../win32/text.js';
import { bytesOf } from '../asn1/blobs.js';
import { unlessMalformed } from '../asn1/der.js';
import { shortestSigned } from '../asn1/leaves.js';
import { isText, textOf } from '../asn1/strings.js';
import { NAME, structure } from './structures.js';

type Blob = filled.CRYPT_DATA_BLOB;

/** An RSAPublicKey has the same two numbers as these parameters. */
const TWO_NUMBERS = structure<filled.CERT_DH_PARAMETERS>('CERT_DH_PARAMETERS');

/** Names are compared byte for byte. */
export const sameName = (a: Blob, b: Blob): boolean => bytesOf(a).equals(bytesOf(b));

/** Whether two little-endian integers are equal, however many sign bytes each has. */
export function sameInteger(a: Blob, b: Blob): boolean {
  const [first, second] = [a, b].map((blob) => shortestSigned(reversed(bytesOf(blob))));
  return Buffer.compare(first, second) === 0;
}

/** Whether two certificates have one issuer and one serial number. */
export function sameCertificate(a: Pick<filled.CERT_INFO, 'Issuer' | 'SerialNumber'>, b: typeof a): boolean {
  return sameName(a.Issuer, b.Issuer) && sameInteger(a.SerialNumber, b.SerialNumber);
}

/** Whether an algorithm has parameters other than NULL. */
export const hasParameters = ({ Parameters }: filled.CRYPT_ALGORITHM_IDENTIFIER): boolean =>
  Parameters.cbData > 0 && bytesOf(Parameters)[0] !== 5;

/** Whether two keys are one. The algorithm has several identifiers, and an RSA modulus may lack its sign byte. */
export function samePublicKey(a: filled.CERT_PUBLIC_KEY_INFO, b: filled.CERT_PUBLIC_KEY_INFO): boolean {
  const bothHaveParameters = hasParameters(a.Algorithm) && hasParameters(b.Algorithm);
  if (bothHaveParameters && !sameName(a.Algorithm.Parameters, b.Algorithm.Parameters)) return false;
  if (sameName(a.PublicKey, b.PublicKey)) return a.PublicKey.cUnusedBits === b.PublicKey.cUnusedBits;
  const [first, second] = [a, b].map(({ PublicKey }) =>
    unlessMalformed(() => TWO_NUMBERS.encode(TWO_NUMBERS.decode(bytesOf(PublicKey))).raw),
  );
  return first !== undefined && second !== undefined && first.equals(second);
}

function matches(wanted: filled.CERT_RDN_ATTR, found: filled.CERT_RDN_ATTR, flags: number): boolean {
  if (wanted.pszObjId && wanted.pszObjId !== found.pszObjId) return false;
  if (wanted.dwValueType !== c.CERT_RDN_ANY_TYPE && wanted.dwValueType !== found.dwValueType) return false;
  if (wanted.Value.pbData === null) return true;
  if (!isText(found.dwValueType)) return sameName(wanted.Value, found.Value);
  const text =
    flags & c.CERT_UNICODE_IS_RDN_ATTRS_FLAG
      ? untilNul(bytesOf(wanted.Value).toString('utf16le'))
      : textOf({ ...found, Value: wanted.Value });
  const fold = (value: string): string =>
    flags & c.CERT_CASE_INSENSITIVE_IS_RDN_ATTRS_FLAG ? value.toUpperCase() : value;
  return fold(text) === fold(textOf(found));
}

/** Whether a name has every one of these attributes. An identifier, a type or a value that is left out matches any. */
export function hasRdnAttrs(encodedName: Uint8Array, { rgRDNAttr }: filled.CERT_RDN, flags: number): boolean {
  const attributes = NAME.decode(encodedName).rgRDN.flatMap((rdn) => rdn.rgRDNAttr);
  return rgRDNAttr.every((wanted) => attributes.some((found) => matches(wanted, found, flags)));
}
