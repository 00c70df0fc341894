// The declared structures, each with its decoder and its encoder.
import type { filled } from '../../generated/structs.js';
import { WIN32 } from '../../win32/buffers.js';
import { completeValue } from '../../win32/complete.js';
import { CRYPT_E_ASN1_EOD, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { StructValue } from '../../win32/fields.js';
import { type Declarations, declared, shapeOf, type Type } from '../../win32/signatures/asn1.js';
import { X509 } from '../../win32/signatures/x509.js';
import { bytesOf, dataBlob } from '../asn1/blobs.js';
import { checked, compiler } from '../asn1/codec.js';
import { Der, TAGS } from '../asn1/der.js';
import type { Codec } from '../asn1/leaves.js';
import { omitsNull } from './oids.js';

/** Refuses to encode a struct in which a field is 0 or NULL (seen in Wine). */
const needs =
  (field: string) =>
  (codec: Codec<StructValue>): Codec => ({
    ...codec,
    encode: (value: StructValue) => (value[field] ? codec.encode(value) : fail(E_INVALIDARG, `${field} is not set`)),
  });

const QUIRKS = {
  // Empty parameters are written as NULL, unless the algorithm omits them or there is none.
  CRYPT_ALGORITHM_IDENTIFIER: (codec: Codec<filled.CRYPT_ALGORITHM_IDENTIFIER>): Codec => ({
    ...codec,
    encode(value: filled.CRYPT_ALGORITHM_IDENTIFIER) {
      const isWhole = value.Parameters.cbData > 0 || value.pszObjId === null || omitsNull(value.pszObjId);
      return codec.encode(isWhole ? value : { ...value, Parameters: dataBlob(Der.null().raw) });
    },
  }),
  CRYPT_CONTENT_INFO: needs('pszObjId'),
  CRL_DIST_POINTS_INFO: needs('cDistPoint'),
};

/** A struct in which counts, sizes and empty fields may be left out, and a `Date` may stand for a `FILETIME`. */
type Sparse<Value> = Value extends Uint8Array
  ? Uint8Array
  : Value extends object
    ? { [Name in keyof Value]?: Sparse<Value[Name]> | null } | (Value extends filled.FILETIME ? Date : never)
    : Value;

/** One ASN.1 structure and its Windows struct. */
export interface Structure<Value> {
  /** Reads BER. The result's blobs are views of the input, so copy first what may change. */
  decode(encoded: Uint8Array | Der): Value;
  /** Writes DER. The value may be a caller's: it is checked. */
  encode(value: Sparse<Value>): Der;
}

/** The structure of a declared struct, by its name, or of a leaf. `more` are declarations beside those of X.509. */
export function structure<Value>(nameOrLeaf: string | Type, more: Declarations = {}): Structure<Value> {
  const type = typeof nameOrLeaf === 'string' ? declared(nameOrLeaf) : nameOrLeaf;
  const compile = (): Codec => compiler({ ...X509, ...more }, QUIRKS)(type);
  let codec: Codec | undefined;
  return {
    decode(encoded) {
      codec ??= compile();
      const { tags } = codec;
      const element =
        encoded instanceof Der ? encoded : Der.parse(encoded, tags.includes(encoded[0]) ? undefined : tags[0]);
      return codec.decode(checked(codec, element)) as Value;
    },
    encode(value) {
      codec ??= compile();
      const whole = completeValue(shapeOf(type), value, 'pvStructInfo', { family: WIN32, outer() {} });
      return codec.encode(whole) ?? fail(CRYPT_E_ASN1_EOD, 'a blob that should hold an encoding is empty');
    },
  };
}

/** An AlgorithmIdentifier. */
export const ALGORITHM = structure<filled.CRYPT_ALGORITHM_IDENTIFIER>('CRYPT_ALGORITHM_IDENTIFIER');
/** A SubjectPublicKeyInfo. */
export const PUBLIC_KEY_INFO = structure<filled.CERT_PUBLIC_KEY_INFO>('CERT_PUBLIC_KEY_INFO');
/** An Attribute. */
export const ATTRIBUTE = structure<filled.CRYPT_ATTRIBUTE>('CRYPT_ATTRIBUTE');
/** A SET OF Attribute. */
export const ATTRIBUTES = structure<filled.CRYPT_ATTRIBUTES>('CRYPT_ATTRIBUTES');
/** A Name. */
export const NAME = structure<filled.CERT_NAME_INFO>('CERT_NAME_INFO');
/** GeneralNames. */
export const ALT_NAMES = structure<filled.CERT_ALT_NAME_INFO>('CERT_ALT_NAME_INFO');
/** An ExtKeyUsageSyntax. */
export const USAGES = structure<filled.CERT_ENHKEY_USAGE>('CERT_ENHKEY_USAGE');
/** What is signed, the algorithm and the signature, in the order of its encoding: a certificate, a CRL or a request. */
export const SIGNED = structure<filled.CERT_SIGNED_CONTENT_INFO>('CERT_SIGNED_CONTENT_INFO');

/** A structure that is to be signed. As on Windows, it is decoded with or without the signature around it. */
export function toBeSigned<Struct>(name: string): Structure<Struct> {
  const { decode, encode } = structure<Struct>(name);
  return {
    encode,
    decode(encoded) {
      const element = encoded instanceof Der ? encoded : Der.parse(encoded, TAGS.sequence);
      const first = element.next(undefined);
      const second = first?.tag === TAGS.sequence ? element.next(first) : undefined;
      const isSigned = second && element.next(second)?.tag === TAGS.bits;
      return decode(isSigned ? bytesOf(SIGNED.decode(element).ToBeSigned) : element);
    },
  };
}

/** A TBSCertificate. */
export const CERTIFICATE = toBeSigned<filled.CERT_INFO>('CERT_INFO');
/** A TBSCertList. */
export const CRL = toBeSigned<filled.CRL_INFO>('CRL_INFO');
