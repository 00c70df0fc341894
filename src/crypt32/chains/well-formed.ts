// Contexts are read leniently, as on Windows. A certificate that is to be trusted must also keep to the letter, so that
// no other reader can take it to say something else.
import { isUtf8 } from 'node:buffer';
import { createPublicKey } from 'node:crypto';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import { CONSTRUCTED } from '../../formats/asn1/header.js';
import { shortestSigned } from '../../formats/asn1/leaves.js';
import { isOidContent } from '../../formats/asn1/oid.js';
import { NAME, SIGNED } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import type { Certificate } from '../certificates/context.js';
import { READ_EXTENSIONS } from './facts.js';

type Test = (content: Buffer) => boolean;

const DIRECTORY_NAME = TAGS.context | 4;
const [KEY_ID, SERIAL_NUMBER, REGISTERED_ID] = [0x80, 0x82, 0x88];

const always: Test = () => true;
const isFilled: Test = ({ length }) => length > 0;
const isInteger: Test = (digits) => isFilled(digits) && shortestSigned(digits).length === digits.length;
/** X.690 allows no arc a leading zero. */
const isOid: Test = (bytes) => isOidContent(bytes) && !/(?:^|[^\x80-\xff])\x80/.test(bytes.toString('latin1'));
const isTime = (digits: number) => (bytes: Buffer) => bytes.length === digits + 1 && /^\d+Z$/.test(`${bytes}`);
const isCharacter = (point: number): boolean => point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);
const isUcs = (size: number) => (bytes: Buffer) =>
  bytes.every((_, at) => at % size > 0 || isCharacter(bytes.readUIntBE(at, size)));

/** By tag. The forms of time are those of RFC 5280, 4.1.2.5. */
const PRIMITIVES: Partial<Record<number, Test>> = {
  [TAGS.integer]: isInteger,
  [TAGS.bits]: isFilled,
  [TAGS.oid]: isOid,
  [REGISTERED_ID]: isOid,
  [TAGS.utcTime]: isTime(12),
  [TAGS.generalizedTime]: isTime(14),
};
/** In the two key identifiers, where a struct shows an empty field as an absent one. */
const IDENTIFIERS = { ...PRIMITIVES, [TAGS.octets]: isFilled, [KEY_ID]: isFilled, [SERIAL_NUMBER]: isInteger };

/** The types of value that a name may have, by tag. */
const NAME_VALUES: Partial<Record<number, Test>> = {
  [TAGS.bits]: (bytes) => bytes[0] < 8,
  [TAGS.sequence]: always,
  12: isUtf8,
  18: always, // NumericString
  19: always, // PrintableString
  20: always, // T61String
  22: always, // IA5String
  28: isUcs(4),
  30: isUcs(2),
};

const inside = (element: Der): Der[] => element.items(0, Infinity, element.tag);

function isName(encoded: Buffer): boolean {
  NAME.decode(encoded);
  const attributes = inside(Der.parse(encoded)).flatMap(inside).map(inside);
  return attributes.every(([, { tag, content }]) => NAME_VALUES[tag]?.(content));
}

function isSound(element: Der, tests: typeof PRIMITIVES): boolean {
  if (!(element.tag & CONSTRUCTED)) return (tests[element.tag] ?? always)(element.content);
  if (element.tag === DIRECTORY_NAME && !isName(element.content)) return false;
  return inside(element).every((item) => isSound(item, tests));
}

function isSoundExtension({ pszObjId, Value }: filled.CERT_EXTENSION): boolean {
  if (!READ_EXTENSIONS.includes(pszObjId)) return true;
  const isIdentifier = pszObjId === c.szOID_SUBJECT_KEY_IDENTIFIER || pszObjId === c.szOID_AUTHORITY_KEY_IDENTIFIER2;
  return isSound(Der.parse(bytesOf(Value)), isIdentifier ? IDENTIFIERS : PRIMITIVES);
}

/** An end entity's key may be of an algorithm that only node:crypto has, and that takes no NULL for parameters. */
function isKey({ Algorithm, PublicKey }: filled.CERT_PUBLIC_KEY_INFO): boolean {
  const { raw } = Der.sequence(
    Der.of(TAGS.sequence, pack(Der.oid(Algorithm.pszObjId).raw, bytesOf(Algorithm.Parameters))),
    Der.of(TAGS.bits, pack(Uint8Array.of(PublicKey.cUnusedBits), bytesOf(PublicKey))),
  );
  try {
    return Boolean(createPublicKey({ key: raw, format: 'der', type: 'spki' }));
  } catch {
    return false;
  }
}

const known = new WeakMap<filled.CERT_PUBLIC_KEY_INFO, boolean>();

/** Whether a certificate's numbers, identifiers, times, names and key are each what its standard says. */
export function isWellFormed({ encoded, info }: Certificate, key: filled.CERT_PUBLIC_KEY_INFO): boolean {
  const check = (): boolean =>
    [info.Subject, info.Issuer].map(bytesOf).every(isName) &&
    isSound(Der.parse(bytesOf(SIGNED.decode(encoded).ToBeSigned)), PRIMITIVES) &&
    info.rgExtension.every(isSoundExtension) &&
    isKey(key);
  // No two certificates share the object of a key.
  const verdict = known.get(key) ?? unlessMalformed(check) === true;
  known.set(key, verdict);
  return verdict;
}
