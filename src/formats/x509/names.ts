// Distinguished names as text, and their values as Unicode.
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/encoding.js';
import {
  CRYPT_E_INVALID_IA5_STRING,
  CRYPT_E_INVALID_NUMERIC_STRING,
  CRYPT_E_INVALID_PRINTABLE_STRING,
} from '../../win32/constants/errors.js';
import { bytesOf } from '../asn1/blobs.js';
import { unlessMalformed } from '../asn1/der.js';
import { BadCharacter } from '../asn1/leaves.js';
import { isText, textOf, textValue } from '../asn1/strings.js';
import { findOid } from './oids.js';
import { NAME } from './structures.js';

const NEEDS_QUOTES = /^$|^[ \t-\r]|[ \t-\r]$|[,+="<>#;\n]/;

/** The types that hold only some characters: what each lacks, and its error. */
const ALPHABETS: Partial<Record<number, readonly [foreign: RegExp, code: number]>> = {
  [c.CERT_RDN_NUMERIC_STRING]: [/[^\d ]/, CRYPT_E_INVALID_NUMERIC_STRING],
  [c.CERT_RDN_PRINTABLE_STRING]: [/[^A-Za-z\d '()+,./:=?-]/, CRYPT_E_INVALID_PRINTABLE_STRING],
  [c.CERT_RDN_IA5_STRING]: [/[^\0-\x7f]/, CRYPT_E_INVALID_IA5_STRING],
};

/** A value as text. One that is not of characters is `#` and its hex. */
export function valueToText(value: filled.CERT_NAME_VALUE, dwStrType = 0): string {
  if (!isText(value.dwValueType & c.CERT_RDN_TYPE_MASK))
    return `#${bytesOf(value.Value).toString('hex').toUpperCase()}`;
  return textOf(value, !(dwStrType & c.CERT_NAME_STR_DISABLE_IE4_UTF8_FLAG));
}

/** The attributes of an encoded name, in the order of their encoding. */
export function nameAttributes(encoded: Uint8Array): { oid: string; type: number; text: string }[] {
  return NAME.decode(encoded).rgRDN.flatMap(({ rgRDNAttr }) =>
    rgRDNAttr.map((attribute) => ({
      oid: attribute.pszObjId,
      type: attribute.dwValueType,
      text: valueToText(attribute),
    })),
  );
}

function attributeForm(attribute: filled.CERT_RDN_ATTR): string {
  const { pszObjId, dwValueType } = attribute;
  const text = valueToText(attribute, c.CERT_NAME_STR_DISABLE_IE4_UTF8_FLAG);
  // The marks of text differ in case alone, so a comparison that ignores case takes a NumericString for any other.
  if (dwValueType === c.CERT_RDN_NUMERIC_STRING) return `${pszObjId} T${text}`;
  const folded = text
    .replace(/[A-Z]+/g, (run) => run.toLowerCase())
    .replace(/[ \t-\r]+/g, ' ')
    .replace(/^ | $/g, '');
  return `${pszObjId} ${isText(dwValueType) ? 't' : 'b'}${folded}`;
}

const rdnForm = ({ rgRDNAttr }: filled.CERT_RDN): string =>
  rgRDNAttr.length > 0 ? `${JSON.stringify(rgRDNAttr.map(attributeForm).sort())}\n` : '';

const forms = new WeakMap<object, string | undefined>();

/**
 * An encoded name in a form to compare, or undefined if it is malformed: a line for each RDN that is not empty, in
 * which the type of a directory string, spacing and the case of ASCII letters make no difference. The blob must not change.
 */
export function nameForm(name: filled.CRYPT_DATA_BLOB): string | undefined {
  const read = (): string => NAME.decode(bytesOf(name)).rgRDN.map(rdnForm).join('');
  if (!forms.has(name)) forms.set(name, unlessMalformed(read));
  return forms.get(name);
}

/** An e-mail address with its host turned into Punycode or back, where that can be done. */
export function convertMailHost(address: string, convert: 'domainToASCII' | 'domainToUnicode'): string {
  const url: typeof import('node:url') = require('node:url');
  return address.replace(/(?<=@)[^@]+$/, (host) => (/xn--|[^\0-\x7f]/i.test(host) && url[convert](host)) || host);
}

function attributeToText(attribute: filled.CERT_RDN_ATTR, dwStrType: number): string {
  const { pszObjId, dwValueType } = attribute;
  let text = valueToText(attribute, dwStrType);
  if (dwStrType & c.CERT_NAME_STR_ENABLE_PUNYCODE_FLAG && pszObjId === c.szOID_RSA_emailAddr) {
    text = convertMailHost(text, 'domainToUnicode');
  }
  if (isText(dwValueType) && !(dwStrType & c.CERT_NAME_STR_NO_QUOTING_FLAG) && NEEDS_QUOTES.test(text)) {
    text = `"${text.replaceAll('"', '""')}"`;
  }
  const form = dwStrType & 0xff;
  if (form === c.CERT_OID_NAME_STR) return `${pszObjId}=${text}`;
  if (form !== c.CERT_X500_NAME_STR) return text;
  return `${findOid(pszObjId, c.CRYPT_RDN_ATTR_OID_GROUP_ID)?.name ?? `OID.${pszObjId}`}=${text}`;
}

/** An encoded name as `CertNameToStr` gives it. */
export function nameToText(encoded: Uint8Array, dwStrType: number): string {
  const plus = dwStrType & c.CERT_NAME_STR_NO_PLUS_FLAG ? ' ' : ' + ';
  const parts = NAME.decode(encoded).rgRDN.map(({ rgRDNAttr }) =>
    rgRDNAttr.map((attribute) => attributeToText(attribute, dwStrType)).join(plus),
  );
  if (dwStrType & c.CERT_NAME_STR_REVERSE_FLAG) parts.reverse();
  if (dwStrType & c.CERT_NAME_STR_SEMICOLON_FLAG) return parts.join('; ');
  const hasLines = dwStrType & c.CERT_NAME_STR_CRLF_FLAG && !(dwStrType & c.CERT_NAME_STR_COMMA_FLAG);
  return parts.join(hasLines ? '\r\n' : ', ');
}

/** The type that a text gets in an attribute: the first that fits of those that the attribute takes, or else the last. */
function typeFor(oid: string, text: string, flags: number): number {
  const fits = (type: number): boolean => !ALPHABETS[type]?.[0].test(text);
  const listed = findOid(oid, c.CRYPT_RDN_ATTR_OID_GROUP_ID)?.extra.slice(0, -1) ?? [];
  if (listed.length > 0) return listed.find(fits) ?? listed[listed.length - 1];
  if (flags & c.CERT_RDN_FORCE_UTF8_UNICODE_FLAG) return c.CERT_RDN_UTF8_STRING;
  if (fits(c.CERT_RDN_PRINTABLE_STRING)) return c.CERT_RDN_PRINTABLE_STRING;
  if (flags & c.CERT_RDN_ENABLE_T61_UNICODE_FLAG && !/[\u0100-\uffff]/.test(text)) return c.CERT_RDN_T61_STRING;
  return flags & c.CERT_RDN_ENABLE_UTF8_UNICODE_FLAG ? c.CERT_RDN_UTF8_STRING : c.CERT_RDN_BMP_STRING;
}

/**
 * A text as the value of an attribute. `dwValueType` has `CERT_RDN_*` flags, and a type of characters or none.
 * `place` tells where the attribute stands, should the type lack one of the characters.
 */
export function valueOfText(
  oid: string,
  text: string,
  dwValueType: number,
  place: number[] = [],
): filled.CERT_NAME_VALUE {
  const type = dwValueType & c.CERT_RDN_TYPE_MASK || typeFor(oid, text, dwValueType);
  const alphabet = dwValueType & c.CERT_RDN_DISABLE_CHECK_TYPE_FLAG ? undefined : ALPHABETS[type];
  if (alphabet?.[0].test(text)) throw new BadCharacter(alphabet[1], [text.search(alphabet[0]), ...place]);
  return textValue(type, text);
}
