// What a PFX file (PKCS #12, RFC 7292) holds, and the attributes that Windows puts on it.

import { asBuffer } from '../../win32/bytes.js';
import * as c from '../../win32/constants/encoding.js';
import { decodeText, encodeText, untilNul } from '../../win32/text.js';
import { Der, TAGS } from '../asn1/der.js';
import { named, octets } from '../pkcs8/elements.js';

/** The object identifiers of contents and bags. */
export const OIDS = {
  data: c.szOID_RSA_data,
  encryptedData: c.szOID_RSA_encryptedData,
  x509Certificate: '1.2.840.113549.1.9.22.1',
  keyBag: '1.2.840.113549.1.12.10.1.1',
  shroudedKeyBag: '1.2.840.113549.1.12.10.1.2',
  certificateBag: '1.2.840.113549.1.12.10.1.3',
  nestedBags: '1.2.840.113549.1.12.10.1.6',
} as const;

/** The tag of the ciphertext in an EncryptedContentInfo. */
export const IMPLICIT_OCTETS = 0x80;

/** The last arc is the number of the certificate's property. */
const PROPERTY = '1.3.6.1.4.1.311.17.3.';
const BMP_STRING = 0x1e;

/** The attributes of a bag. */
export interface BagAttributes {
  /** A certificate's friendly name, or a key's container. */
  readonly name?: string;
  /** The same on a key and on its certificate. */
  readonly keyId?: Uint8Array;
  readonly provider?: string;
  readonly machine?: boolean;
  /** A certificate's other properties, by their numbers. */
  readonly properties?: ReadonlyMap<number, Uint8Array>;
}

function textOf(value: Der | undefined): string | undefined {
  if (value?.tag !== BMP_STRING || value.content.length % 2 > 0) return undefined;
  return untilNul(decodeText(asBuffer(value.bytes(BMP_STRING)).swap16(), 'wide')) || undefined;
}

const octetsOf = (value: Der | undefined): Uint8Array | undefined =>
  value?.tag === TAGS.octets ? value.bytes() : undefined;

/** Reads a bag's attributes. One whose value is of another type than usual counts as absent. */
export function readAttributes(set: Der | undefined): BagAttributes {
  const values = new Map<string, Der | undefined>();
  const properties = new Map<number, Uint8Array>();
  for (const attribute of set?.items(0, Infinity, TAGS.set) ?? []) {
    const [type, held] = attribute.items(2, 2);
    const [oid, [value]] = [type.oid(), held.items(0, Infinity, TAGS.set)];
    const property = oid.startsWith(PROPERTY) && octetsOf(value);
    if (property) properties.set(Number(oid.slice(PROPERTY.length)), property);
    else values.set(oid, value);
  }
  return {
    name: textOf(values.get(c.szOID_PKCS_12_FRIENDLY_NAME_ATTR)),
    keyId: octetsOf(values.get(c.szOID_PKCS_12_LOCAL_KEY_ID)),
    provider: textOf(values.get(c.szOID_PKCS_12_KEY_PROVIDER_NAME_ATTR)),
    machine: values.has(c.szOID_LOCAL_MACHINE_KEYSET),
    properties,
  };
}

/** A bag's attributes field, unless it has none. */
export function attributesField({ name, keyId, provider, machine, properties }: BagAttributes): Der[] {
  const attributes: Der[] = [];
  const add = (oid: string, ...values: Der[]): unknown => attributes.push(named(oid, Der.setOf(values)));
  const text = (value: string): Der => Der.of(BMP_STRING, asBuffer(encodeText(value, 'wide')).swap16());
  if (name) add(c.szOID_PKCS_12_FRIENDLY_NAME_ATTR, text(name));
  if (keyId) add(c.szOID_PKCS_12_LOCAL_KEY_ID, octets(keyId));
  if (provider) add(c.szOID_PKCS_12_KEY_PROVIDER_NAME_ATTR, text(provider));
  if (machine) add(c.szOID_LOCAL_MACHINE_KEYSET);
  for (const [id, value] of properties ?? []) add(PROPERTY + id, octets(value));
  return attributes.length > 0 ? [Der.setOf(attributes)] : [];
}
