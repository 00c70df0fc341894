// Between .NET's RSAParameters and CNG's RSA blobs.
import { decodeCngBlob, encodeCngBlob } from '../../cng/blobs/index.js';
import { RSA_BITS, RsaKey } from '../../cng/keys/rsa.js';
import { bitLength, bytesFor, padded, trimmed } from '../../cng/numbers.js';
import { withoutComments, xmlNumbers } from '../../formats/keyfiles/xml.js';
import { wrongType } from '../../win32/arguments.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import { NTE_BAD_DATA, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { bytesOf, notNull } from './arguments.js';
import { ArgumentException, refuse, translating } from './exceptions.js';
import { usingKeyFiles } from './key-handles.js';

/** The numbers of an RSA key, big-endian. A public key has only the first two. */
export interface RSAParameters<Bytes extends Uint8Array = Uint8Array> {
  Modulus?: Bytes | null;
  Exponent?: Bytes | null;
  P?: Bytes | null;
  Q?: Bytes | null;
  DP?: Bytes | null;
  DQ?: Bytes | null;
  InverseQ?: Bytes | null;
  D?: Bytes | null;
}

const MAX_XML_LENGTH = 1 << 20;
const FIELDS = ['Modulus', 'Exponent', 'P', 'Q', 'DP', 'DQ', 'InverseQ', 'D'] as const;

/** The numbers in a public or full private blob. As in .NET, D is as long as the modulus and the others half as long. */
export function parametersOf(blob: Uint8Array): RSAParameters<Buffer> {
  const key = translating(() => decodeCngBlob(blob).key as RsaKey);
  const { size, n, e, secret } = key;
  const widen = (number: Uint8Array, width = bytesFor(4 * size)): Buffer =>
    asBuffer(padded(number, Math.max(width, number.length)));
  const parameters = { Modulus: widen(n, size), Exponent: widen(e, 0) };
  if (!secret) return parameters;
  const [P, Q, DP, DQ, InverseQ] = [secret.p, secret.q, secret.dp, secret.dq, secret.qi].map((number) => widen(number));
  const D = widen(secret.d, size);
  key.wipe();
  return { ...parameters, P, Q, DP, DQ, InverseQ, D };
}

function keyOf(parameters: RSAParameters): RsaKey {
  const [n, e, p, q, dp, dq, qi, d] = FIELDS.map((field) => {
    const number = parameters[field] ?? undefined;
    return number && trimmed(bytesOf(number, field));
  });
  if (!n || !e) throw new ArgumentException('The parameters need both a Modulus and an Exponent.', 'parameters');
  const bits = bitLength(n);
  if (bits < RSA_BITS.min || bits > RSA_BITS.max) {
    refuse(NTE_BAD_KEY, `the Modulus has ${bits} bits, outside ${RSA_BITS.min} to ${RSA_BITS.max}`);
  }
  if ([e, p, q, dp, dq, qi, d].some((number) => number && number.length > n.length)) {
    refuse(NTE_BAD_KEY, 'a number is longer than the Modulus');
  }
  if (![p, q, dp, dq, qi, d].some((number) => number?.length)) return new RsaKey(bits, n, e);
  if (!p || !q) refuse(NTE_BAD_KEY, 'a key pair needs both P and Q');
  if (!dp || !dq || !qi || !d) return RsaKey.fromPrimes(bits, n, e, p, q);
  return new RsaKey(bits, n, e, { p: copy(p), q: copy(q), dp: copy(dp), dq: copy(dq), qi: copy(qi), d: copy(d) });
}

/** The public or full private blob of a key whose numbers have been tried out. */
export function blobOf(parameters: RSAParameters): { blob: Uint8Array; isPrivate: boolean } {
  if (typeof notNull(parameters, 'parameters') !== 'object') wrongType('parameters', 'an object', parameters);
  const key = translating(() => keyOf(parameters));
  try {
    return translating(() => {
      const { isPrivate } = key;
      key.checkPublic();
      if (isPrivate) key.applyPrivate(padded(Uint8Array.of(2), key.size));
      return { isPrivate, blob: encodeCngBlob(key, isPrivate ? 'private' : 'public', 'full') };
    });
  } finally {
    key.wipe();
  }
}

/** The XML of `ToXmlString`, which lists the numbers as they are. */
export function xmlOf(parameters: RSAParameters<Buffer>): string {
  const parts = FIELDS.map(
    (field) => parameters[field] && `<${field}>${parameters[field].toString('base64')}</${field}>`,
  );
  return `<RSAKeyValue>${parts.join('')}</RSAKeyValue>`;
}

/** The numbers in the XML of `FromXmlString`. As in .NET, the root may have any name. */
export function parametersOfXml(xml: string): RSAParameters {
  if (xml.length > MAX_XML_LENGTH) refuse(NTE_BAD_DATA, `the XML is over the limit of ${MAX_XML_LENGTH} characters`);
  const numbers = xmlNumbers(withoutComments(xml));
  const entry = (field: string, index: number): unknown[] => [
    field,
    numbers[index < 2 ? 'required' : 'optional'](field),
  ];
  return usingKeyFiles(() => Object.fromEntries(FIELDS.map(entry)));
}
