// SubjectPublicKeyInfo (RFC 5280) and PrivateKeyInfo (RFC 5208), to and from Windows' structs.

import { Der, MAX_DER_SIZE, TAGS, tooLarge } from '../../formats/asn1/der.js';
import { dwordArg, stringArg, structArg, wrongType } from '../../win32/arguments.js';
import { required, WIN32 } from '../../win32/buffers.js';
import { copy, pack } from '../../win32/bytes.js';
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_ASN1_LARGE, ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { packedSize, type StructValue } from '../../win32/layout.js';
import { untilNul } from '../../win32/text.js';
import { blobBytes, dataBlob } from './structs.js';

const NOTHING = new Uint8Array(0);
const MAX_UNUSED_BITS = 7;
/** The most attributes of a key, and the most values of one. */
const MAX_ATTRIBUTES = 64;

const fieldsOf = (value: unknown, name: string): StructValue => structArg<StructValue>(value ?? null, name) ?? {};
const objectId = ({ pszObjId }: StructValue): string =>
  untilNul(required(WIN32, stringArg(pszObjId ?? null, 'pszObjId'), 'pszObjId'));

/** The elements of an array field, whose count field may be left out. */
function elements(struct: StructValue, array: string, counter: string): unknown[] {
  const list = struct[array] ?? [];
  if (!Array.isArray(list)) return wrongType(array, 'an array or null', list);
  const count = dwordArg(WIN32, struct[counter] ?? list.length, counter);
  if (count > list.length)
    fail(ERROR_INVALID_PARAMETER, `${array} has ${list.length} elements, but ${counter} is ${count}`);
  if (count > MAX_ATTRIBUTES) fail(CRYPT_E_ASN1_LARGE, `${array} has over ${MAX_ATTRIBUTES} elements`);
  return Array.from({ length: count }, (_, index) => list[index]);
}

/** A `CRYPT_ALGORITHM_IDENTIFIER`, taken apart. Its parameters are DER, or empty. */
export function algorithmFields(value: unknown): { oid: string; parameters: Uint8Array } {
  const algorithm = fieldsOf(value, 'Algorithm');
  return { oid: objectId(algorithm), parameters: blobBytes(algorithm.Parameters, 'Parameters') ?? NOTHING };
}

function decodeAlgorithm(element: Der): StructValue {
  const { oid, parameters } = element.algorithm();
  return { pszObjId: oid, Parameters: dataBlob(parameters?.encode()) };
}

/** Empty parameters are written as NULL (seen in Wine). */
function encodeAlgorithm(value: unknown): Der {
  const { oid, parameters } = algorithmFields(value);
  return Der.sequence(Der.oid(oid), parameters.length > 0 ? Der.parse(parameters) : Der.null());
}

/** A `CERT_PUBLIC_KEY_INFO` from its encoding. */
export function decodePublicKeyInfo(encoded: Der): StructValue {
  const [algorithm, key] = encoded.items(2, 2);
  const Algorithm = decodeAlgorithm(algorithm);
  const bits = key.bytes(TAGS.bits);
  if (bits.length === 0 || bits[0] > MAX_UNUSED_BITS) fail(CRYPT_E_ASN1_CORRUPT, "the key's bit string is malformed");
  return { Algorithm, PublicKey: { ...dataBlob(copy(bits.subarray(1))), cUnusedBits: bits[0] } };
}

/** The encoding of a `CERT_PUBLIC_KEY_INFO`. */
export function encodePublicKeyInfo(info: StructValue): Der {
  const key = blobBytes(info.PublicKey, 'PublicKey') ?? NOTHING;
  const unused = dwordArg(WIN32, fieldsOf(info.PublicKey, 'PublicKey').cUnusedBits ?? 0, 'cUnusedBits');
  if (unused > MAX_UNUSED_BITS) fail(ERROR_INVALID_PARAMETER, `cUnusedBits is ${unused}, not 0 to ${MAX_UNUSED_BITS}`);
  const bits = pack(Uint8Array.of(key.length > 0 ? unused : 0), key);
  bits[key.length] &= 0xff << unused;
  return Der.sequence(encodeAlgorithm(info.Algorithm), Der.of(TAGS.bits, bits));
}

function decodeAttributes(element: Der): StructValue {
  const rgAttr = element.items(0, MAX_ATTRIBUTES, TAGS.context).map((attribute) => {
    const [type, values] = attribute.items(2, 2);
    const rgValue = values.items(0, MAX_ATTRIBUTES, TAGS.set).map((value) => dataBlob(value.encode()));
    return { pszObjId: type.oid(), cValue: rgValue.length, rgValue };
  });
  return { cAttr: rgAttr.length, rgAttr };
}

/** DER puts the members of a SET OF in the order of their encodings. */
function setOf(tag: number, members: readonly Der[]): Der {
  const keyed = members.map((member) => ({ member, encoding: member.encode() }));
  keyed.sort((a, b) => Buffer.compare(a.encoding, b.encoding));
  return Der.of(
    tag,
    keyed.map(({ member }) => member),
  );
}

function encodeAttributes(attributes: StructValue): Der {
  if (packedSize('CRYPT_ATTRIBUTES', attributes) > MAX_DER_SIZE) tooLarge();
  const members = elements(attributes, 'rgAttr', 'cAttr').map((element) => {
    const attribute = fieldsOf(element, 'rgAttr');
    const values = elements(attribute, 'rgValue', 'cValue').map((value) =>
      Der.parse(blobBytes(value, 'rgValue') ?? NOTHING),
    );
    return Der.sequence(Der.oid(objectId(attribute)), setOf(TAGS.set, values));
  });
  return setOf(TAGS.context, members);
}

/** A `CRYPT_PRIVATE_KEY_INFO` from its encoding. */
export function decodePrivateKeyInfo(encoded: Der): StructValue {
  // The first field's tag tells best that this is another kind of key, so it is read before the fields are counted.
  const Version = encoded.items(1)[0].dword();
  const Algorithm = decodeAlgorithm(encoded.items(2)[1]);
  const [, , key, attributes] = encoded.items(3, 4);
  return {
    Version,
    Algorithm,
    PrivateKey: dataBlob(key.bytes()),
    pAttributes: attributes ? decodeAttributes(attributes) : null,
  };
}

/** The encoding of a `CRYPT_PRIVATE_KEY_INFO`. */
export function encodePrivateKeyInfo(info: StructValue): Der {
  return Der.sequence(
    Der.integer(dwordArg(WIN32, info.Version ?? 0, 'Version')),
    encodeAlgorithm(info.Algorithm),
    Der.of(TAGS.octets, blobBytes(info.PrivateKey, 'PrivateKey') ?? NOTHING),
    ...(info.pAttributes ? [encodeAttributes(fieldsOf(info.pAttributes, 'pAttributes'))] : []),
  );
}
