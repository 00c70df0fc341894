// The XML of .NET's `ToXmlString`: RSAKeyValue and DSAKeyValue, and RFC 4050 for the public key of a curve.
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { EcKey } from '../../cng/keys/ec.js';
import { GroupKey } from '../../cng/keys/group-key.js';
import type { RsaKey } from '../../cng/keys/rsa.js';
import { bitLength, bytesFor, fromBigInt, padded, toBigInt, trimmed } from '../../cng/numbers.js';
import { asBuffer } from '../../win32/bytes.js';
import { curveOf } from '../pkcs8/keys.js';
import { damaged, refuse } from './errors.js';
import { type Contents, checkCount, type FoundKey, type KeySpec, MAX_ENTRIES } from './model.js';
import { NamedNumbers } from './named-numbers.js';

const RSA_NAMES = { n: 'Modulus', e: 'Exponent', p: 'P', q: 'Q', dp: 'DP', dq: 'DQ', qi: 'InverseQ', d: 'D' };
const PREFIX = '(?:\\w{1,32}:)?';
const ATTRIBUTES = '(?:\\s[^<>]*)?';
/** RSAParameters is what XmlSerializer makes of the same numbers. */
const ROOTS = 'RSAKeyValue|RSAParameters|DSAKeyValue|ECDSAKeyValue|ECDHKeyValue';
const NO_COUNTER = 0xffffffff;

/** Whether a text has an XML key in it. */
export function isXmlKey(text: string): boolean {
  return new RegExp(`<${PREFIX}(?:${ROOTS})\\b`).test(text);
}

function dsaKey(numbers: NamedNumbers): GroupKey {
  const [p, q, g] = ['P', 'Q', 'G'].map((name) => trimmed(numbers.required(name)));
  const [seed, count] = [numbers.optional('Seed'), numbers.optional('PgenCounter')];
  const origin = seed && count && { seed, counter: Number(toBigInt(padded(count, 4))) };
  return new GroupKey('dsa', { bits: bitLength(p), p, q, g, origin }, numbers.required('Y'), numbers.optional('X'));
}

function curveKey(body: string): EcKey {
  const curve =
    curveOf(/urn:oid:([\d.]+)/.exec(body)?.[1]) ??
    refuse('ERR_KEY_UNSUPPORTED', "the XML names a curve other than NIST's five prime curves");
  const [x, y] = ['X', 'Y'].map((name) => {
    const digits = new RegExp(`<${PREFIX}${name}\\s[^<>]*?Value=["'](\\d{1,160})["']`).exec(body)?.[1];
    return fromBigInt(BigInt(digits ?? damaged(`its ${name} is missing`)), curve.size);
  });
  return new EcKey('ecdsa', curve, x, y);
}

/** XML without its comments and CDATA marks. */
export const withoutComments = (text: string): string => text.replace(/<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[|\]\]>/g, '');

/** The numbers in the elements of a piece of XML. */
export function xmlNumbers(body: string): NamedNumbers {
  return new NamedNumbers((name) => new RegExp(`<${PREFIX}${name}${ATTRIBUTES}>([^<]*)<`).exec(body)?.[1]);
}

function xmlKey(root: string, rest: string): FoundKey {
  const end = rest.search(new RegExp(`</${PREFIX}${root}\\s*>`));
  const body = end < 0 ? damaged(`</${root}> is missing`) : rest.slice(0, end);
  if (root.startsWith('EC'))
    return { material: curveKey(body), structure: root, keySpec: root === 'ECDHKeyValue' ? 'exchange' : 'signature' };
  const numbers = xmlNumbers(body);
  // .NET's RSA classes look only at the fields, whatever the root is called.
  const isDsa = root === 'DSAKeyValue' && !numbers.optional(RSA_NAMES.n);
  return { material: isDsa ? dsaKey(numbers) : numbers.rsa(RSA_NAMES), structure: root };
}

/** Reads every key of a document whose escapes have been decoded. Its own entities are never expanded. */
export function readXml(text: string): Contents {
  const [, ...parts] = withoutComments(text).split(new RegExp(`<${PREFIX}(${ROOTS})\\b`), 2 * MAX_ENTRIES + 3);
  checkCount(parts.length / 2);
  const entries = Array.from({ length: parts.length / 2 }, (_, index) => {
    const [root, rest] = [parts[2 * index], parts[2 * index + 1]];
    return { isPrivate: /[<:][DX]>/.test(rest), load: () => xmlKey(root, rest) };
  });
  return { format: 'xml', entries };
}

type Field = readonly [name: string, number: Uint8Array, width?: number];

/** .NET refuses numbers that are not of their full width. */
function element(root: string, fields: readonly Field[]): string {
  const parts = fields.map(([name, number, width = 1]) => {
    const digits = padded(number, Math.max(width, trimmed(number).length));
    return `<${name}>${asBuffer(digits).toString('base64')}</${name}>`;
  });
  return `<${root}>${parts.join('')}</${root}>\n`;
}

function rsaFields({ size, n, e, secret }: RsaKey): Field[] {
  const fields: Field[] = [
    [RSA_NAMES.n, n],
    [RSA_NAMES.e, e],
  ];
  if (!secret) return fields;
  const halves = (['p', 'q', 'dp', 'dq', 'qi'] as const).map(
    (name): Field => [RSA_NAMES[name], secret[name], Math.ceil(size / 2)],
  );
  return [...fields, ...halves, [RSA_NAMES.d, secret.d, size]];
}

function dsaFields({ group: { p, q = p, g, origin }, size, x, y }: GroupKey): Field[] {
  const fields: Field[] = [
    ['P', p],
    ['Q', q],
    ['G', g, size],
    ['Y', y, size],
  ];
  if (origin && origin.counter !== NO_COUNTER) {
    fields.push(['Seed', origin.seed, origin.seed.length], ['PgenCounter', fromBigInt(BigInt(origin.counter))]);
  }
  return x ? [...fields, ['X', x, bytesFor(bitLength(q))]] : fields;
}

function curveXml(key: EcKey, keySpec: KeySpec | undefined): string {
  if (key.isPrivate)
    refuse('ERR_KEY_CONVERSION', 'xml holds only the public half of an EC key; add --public, or use pem, jwk or cng');
  const root = keySpec === 'exchange' ? 'ECDHKeyValue' : 'ECDSAKeyValue';
  const type = 'xsi:type="PrimeFieldElemType" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  return (
    `<${root} xmlns="http://www.w3.org/2001/04/xmldsig-more#">` +
    `<DomainParameters><NamedCurve URN="urn:oid:${key.curve.oid}" /></DomainParameters>` +
    `<PublicKey><X Value="${toBigInt(key.x)}" ${type} /><Y Value="${toBigInt(key.y)}" ${type} /></PublicKey></${root}>\n`
  );
}

/** Writes an RSA, DSA or EC key on one line. */
export function writeXml(key: AsymmetricKey, keySpec: KeySpec | undefined): string {
  if (key.kind === 'rsa') return element('RSAKeyValue', rsaFields(key));
  return 'curve' in key ? curveXml(key, keySpec) : element('DSAKeyValue', dsaFields(key));
}
