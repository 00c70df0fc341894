// What a certificate's extensions say. One that is malformed fails with a CRYPT_E_ASN1_ code.
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/encoding.js';
import { leaf } from '../../win32/signatures/asn1.js';
import { bytesOf } from '../asn1/blobs.js';
import { ALT_NAMES, type Structure, structure, USAGES } from './structures.js';

/** A certificate, a CRL or an entry of one. */
export type Extended = Pick<filled.CERT_INFO, 'rgExtension'>;

const OCTETS = structure<filled.CRYPT_DATA_BLOB>(leaf.octets);
const BITS = structure<filled.CRYPT_BIT_BLOB>(leaf.bits);
const AUTHORITY = structure<filled.CERT_AUTHORITY_KEY_ID2_INFO>('CERT_AUTHORITY_KEY_ID2_INFO');
const OLD_AUTHORITY = structure<filled.CERT_AUTHORITY_KEY_ID_INFO>('CERT_AUTHORITY_KEY_ID_INFO');
const KEY_ATTRIBUTES = structure<filled.CERT_KEY_ATTRIBUTES_INFO>('CERT_KEY_ATTRIBUTES_INFO');
const ALT_NAME_OIDS = {
  subject: [c.szOID_SUBJECT_ALT_NAME2, c.szOID_SUBJECT_ALT_NAME],
  issuer: [c.szOID_ISSUER_ALT_NAME2, c.szOID_ISSUER_ALT_NAME],
};

const unlessEmpty = (blob: filled.CRYPT_DATA_BLOB | undefined): typeof blob => (blob?.cbData ? blob : undefined);
const filledBytes = (blob: filled.CRYPT_DATA_BLOB | undefined): Buffer | undefined =>
  blob?.cbData ? bytesOf(blob) : undefined;

/** The first extension with an identifier. */
export function findExtension({ rgExtension }: Extended, oid: string): filled.CERT_EXTENSION | undefined {
  return rgExtension.find(({ pszObjId }) => pszObjId === oid);
}

/** The decoded value of an extension, if it is there. */
export function extensionValue<Value>(info: Extended, oid: string, type: Structure<Value>): Value | undefined {
  const extension = findExtension(info, oid);
  return extension && type.decode(bytesOf(extension.Value));
}

/** The alternative names, from today's extension or else from the one that came before it. */
export function altNames(info: Extended, whose: 'subject' | 'issuer'): filled.CERT_ALT_NAME_ENTRY[] {
  const [current, old] = ALT_NAME_OIDS[whose];
  return (extensionValue(info, current, ALT_NAMES) ?? extensionValue(info, old, ALT_NAMES))?.rgAltEntry ?? [];
}

/** The identifier of the subject's key. */
export function subjectKeyId(info: Extended): Buffer | undefined {
  return filledBytes(
    extensionValue(info, c.szOID_SUBJECT_KEY_IDENTIFIER, OCTETS) ??
      extensionValue(info, c.szOID_KEY_ATTRIBUTES, KEY_ATTRIBUTES)?.KeyId,
  );
}

/** How a certificate names its issuer's: by the key's identifier, or by that certificate's own issuer and serial number. */
export interface AuthorityId {
  readonly keyId?: Buffer;
  readonly issuer?: filled.CRYPT_DATA_BLOB;
  readonly serial?: filled.CRYPT_DATA_BLOB;
}

/** What the authority key identifier says, in either of its forms. */
export function authorityKeyId(info: Extended): AuthorityId {
  const current = extensionValue(info, c.szOID_AUTHORITY_KEY_IDENTIFIER2, AUTHORITY);
  const old = current ? undefined : extensionValue(info, c.szOID_AUTHORITY_KEY_IDENTIFIER, OLD_AUTHORITY);
  const issuer =
    current?.AuthorityCertIssuer.rgAltEntry.find((name) => name.DirectoryName)?.DirectoryName ?? old?.CertIssuer;
  const serial = current?.AuthorityCertSerialNumber ?? old?.CertSerialNumber;
  return { keyId: filledBytes((current ?? old)?.KeyId), issuer: unlessEmpty(issuer), serial: unlessEmpty(serial) };
}

/** The enhanced key usages, or undefined where the certificate does not limit them. */
export function enhancedUsages(info: Extended): string[] | undefined {
  return extensionValue(info, c.szOID_ENHANCED_KEY_USAGE, USAGES)?.rgpszUsageIdentifier;
}

/** The bytes of the key usage, or undefined where the certificate does not limit it. */
export function keyUsage(info: Extended): Buffer | undefined {
  const bits = extensionValue(info, c.szOID_KEY_USAGE, BITS);
  return bits
    ? bytesOf(bits)
    : filledBytes(extensionValue(info, c.szOID_KEY_ATTRIBUTES, KEY_ATTRIBUTES)?.IntendedKeyUsage);
}
