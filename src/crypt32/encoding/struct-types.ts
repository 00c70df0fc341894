// The structure types that are structs, and the few whose struct is not simply what their declaration gives.
import { bytesOf, dataBlob } from '../../formats/asn1/blobs.js';
import type { Der } from '../../formats/asn1/der.js';
import { isText, textOf } from '../../formats/asn1/strings.js';
import { certIdOf, toPkcs7Signer } from '../../formats/pkcs7/identity.js';
import { valueOfText } from '../../formats/x509/names.js';
import { hashOfOid } from '../../formats/x509/oids.js';
import { structure, toBeSigned } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { bytesArg } from '../../win32/arguments.js';
import { asBuffer, reversed } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import * as c from '../../win32/constants/encoding.js';
import { CRYPT_E_NOT_CHAR_STRING } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { PKCS7 } from '../../win32/signatures/pkcs7.js';
import { STRUCT_TYPES } from '../../win32/signatures/struct-types.js';
import { untilNul } from '../../win32/text.js';

/** One type's two directions. The flags are the call's. */
export interface StructType {
  readonly struct: string;
  decode(encoded: Uint8Array, flags: number): object;
  encode(value: object, flags: number): Der;
}

/** A change to a struct after it is decoded, and one before the caller's is encoded. */
interface Adapter<Struct> {
  decoded(value: Struct, flags: number): object;
  given(value: Struct, flags: number): object;
}

/** The signature is little-endian, as a provider gives it, unless a flag says otherwise. */
function turnSignature(value: filled.CERT_SIGNED_CONTENT_INFO, flags: number): object {
  if (flags & c.CRYPT_DECODE_NO_SIGNATURE_BYTE_REVERSAL_FLAG) return value;
  return { ...value, Signature: { ...value.Signature, ...dataBlob(reversed(bytesOf(value.Signature))) } };
}

function toUnicode<Value extends filled.CERT_NAME_VALUE>(value: Value, flags: number): Value {
  if (!isText(value.dwValueType)) return value;
  const text = textOf(value, !(flags & c.CRYPT_UNICODE_NAME_DECODE_DISABLE_IE4_UTF8_FLAG));
  return { ...value, Value: dataBlob(Buffer.from(text, 'utf16le')) };
}

/** A caller's value, as it was given: with a `cbData` of 0 the text runs up to its NUL. */
function fromUnicode(
  given: filled.CERT_NAME_VALUE,
  oid: string,
  flags: number,
  place: number[],
): filled.CERT_NAME_VALUE {
  const value = complete<filled.CERT_NAME_VALUE>('CERT_NAME_VALUE', given);
  const type = value.dwValueType & c.CERT_RDN_TYPE_MASK;
  if (type !== c.CERT_RDN_ANY_TYPE && !isText(type)) return value;
  const whole = asBuffer(bytesArg(given.Value?.pbData ?? null, 'pbData') ?? new Uint8Array(0));
  const text = value.Value.cbData > 0 ? bytesOf(value.Value).toString('utf16le') : untilNul(whole.toString('utf16le'));
  return valueOfText(oid, text, value.dwValueType | (flags & c.CERT_RDN_FLAGS_MASK), place);
}

const notText = (): never => fail(CRYPT_E_NOT_CHAR_STRING, 'the value is not of a type of characters');

const UNICODE_VALUE: Adapter<filled.CERT_NAME_VALUE> = {
  decoded: (value, flags) => (isText(value.dwValueType) ? toUnicode(value, flags) : notText()),
  given: (value, flags) =>
    isText(value.dwValueType & c.CERT_RDN_TYPE_MASK) ? fromUnicode(value, '', flags, []) : notText(),
};

const UNICODE_NAME: Adapter<filled.CERT_NAME_INFO> = {
  decoded: (name, flags) => ({
    ...name,
    rgRDN: name.rgRDN.map((rdn) => ({ ...rdn, rgRDNAttr: rdn.rgRDNAttr.map((value) => toUnicode(value, flags)) })),
  }),
  given: (name, flags) => ({
    rgRDN: complete<typeof name>('CERT_NAME_INFO', name).rgRDN.map(({ rgRDNAttr }, rdn) => ({
      rgRDNAttr: rgRDNAttr.map((attribute, index) => ({
        ...attribute,
        ...fromUnicode({ ...attribute, Value: name.rgRDN[rdn]?.rgRDNAttr[index]?.Value }, attribute.pszObjId, flags, [
          index,
          rdn,
        ]),
      })),
    })),
  }),
};

/** What is left 0 or NULL in the parameters of PSS or OAEP takes a default, and the mask's hash is the other one. */
function withDefaults(struct: string): Adapter<object> {
  const named = <Part extends { pszObjId: string }>(part: Part, oid: string): Part => ({
    ...part,
    pszObjId: part?.pszObjId ?? oid,
  });
  return {
    decoded: Object,
    given(given) {
      const value = complete<filled.CRYPT_RSA_SSA_PSS_PARAMETERS & filled.CRYPT_RSAES_OAEP_PARAMETERS>(struct, given);
      const [HashAlgorithm, mask] = [named(value.HashAlgorithm, c.szOID_OIWSEC_sha1), value.MaskGenAlgorithm];
      return {
        HashAlgorithm,
        MaskGenAlgorithm: {
          ...named(mask, c.szOID_RSA_MGF1),
          HashAlgorithm: named(mask.HashAlgorithm, HashAlgorithm.pszObjId),
        },
        dwSaltLength: value.dwSaltLength || hashOfOid(HashAlgorithm.pszObjId)?.digestSize,
        dwTrailerField: value.dwTrailerField || c.PKCS_RSA_SSA_PSS_TRAILER_FIELD_BC,
        PSourceAlgorithm: named(value.PSourceAlgorithm, c.szOID_RSA_PSPECIFIED),
      };
    },
  };
}

const ADAPTERS: Partial<Record<number | string, Adapter<never>>> = {
  [c.X509_CERT]: {
    decoded: turnSignature,
    given: (value, flags) => turnSignature(complete('CERT_SIGNED_CONTENT_INFO', value), flags),
  },
  [c.PKCS_RSA_SSA_PSS_PARAMETERS]: withDefaults('CRYPT_RSA_SSA_PSS_PARAMETERS'),
  [c.szOID_RSA_SSA_PSS]: withDefaults('CRYPT_RSA_SSA_PSS_PARAMETERS'),
  [c.PKCS_RSAES_OAEP_PARAMETERS]: withDefaults('CRYPT_RSAES_OAEP_PARAMETERS'),
  [c.szOID_RSAES_OAEP]: withDefaults('CRYPT_RSAES_OAEP_PARAMETERS'),
  [c.X509_UNICODE_NAME]: UNICODE_NAME,
  [c.X509_UNICODE_NAME_VALUE]: UNICODE_VALUE,
  [c.X509_ECC_SIGNATURE]: { decoded: (value) => complete('CERT_ECC_SIGNATURE', value), given: Object },
  [c.PKCS7_SIGNER_INFO]: {
    decoded: toPkcs7Signer,
    given: (value) => ({ ...(value as object), SignerId: certIdOf(complete('CERT_ISSUER_SERIAL_NUMBER', value)) }),
  },
};
const TO_BE_SIGNED = ['CERT_INFO', 'CRL_INFO', 'CERT_REQUEST_INFO'];

/** Each type by its number, and by its object identifiers. */
export const STRUCT_TYPE_CODECS: ReadonlyMap<number | string, StructType> = new Map(
  STRUCT_TYPES.flatMap(({ ids, type, struct }) => {
    const { decode, encode } = TO_BE_SIGNED.includes(struct)
      ? toBeSigned<object>(struct)
      : structure<object>(type, PKCS7);
    return ids.map((id): [typeof id, StructType] => {
      const { decoded, given } = ADAPTERS[id] ?? { decoded: Object, given: Object };
      return [
        id,
        {
          struct,
          decode: (encoded, flags) => decoded(decode(encoded) as never, flags),
          encode: (value, flags) => encode(given(value as never, flags)),
        },
      ];
    });
  }),
);
