// How a message names a certificate, and how that name passes through the structs that know only issuers and serials.
import type { filled } from '../../generated/structs.js';
import { CERT_ID_ISSUER_SERIAL_NUMBER, CERT_ID_KEY_IDENTIFIER } from '../../win32/constants/certificates.js';
import { szOID_KEYID_RDN } from '../../win32/constants/encoding.js';
import { bytesOf, dataBlob } from '../asn1/blobs.js';
import { Der, TAGS } from '../asn1/der.js';
import { readHeader } from '../asn1/header.js';

/** A `CERT_ID`. */
export type CertId = filled.CERT_ID;
/** The two fields of a `CERT_INFO` that name it. */
export type IssuerSerial = filled.CERT_ISSUER_SERIAL_NUMBER;

const KEY_ID_OID = Der.oid(szOID_KEYID_RDN);

/** The `CERT_ID` of a key identifier. */
export const keyIdOf = (identifier: Uint8Array): CertId =>
  ({ dwIdChoice: CERT_ID_KEY_IDENTIFIER, KeyId: dataBlob(identifier) }) as CertId;

/** The issuer and serial of a `CERT_ID`. For a key identifier Windows makes up an issuer that holds it, and serial 0. */
export function issuerSerialOf({ IssuerSerialNumber, KeyId }: CertId): IssuerSerial {
  if (!KeyId) return IssuerSerialNumber as IssuerSerial;
  const attribute = Der.sequence(KEY_ID_OID, Der.of(TAGS.octets, bytesOf(KeyId)));
  return { Issuer: dataBlob(Der.sequence(Der.setOf([attribute])).raw), SerialNumber: dataBlob(new Uint8Array(1)) };
}

/** The reverse of `issuerSerialOf`. */
export function certIdOf({ Issuer, SerialNumber }: IssuerSerial): CertId {
  const name = bytesOf(Issuer);
  const oid = name.indexOf(KEY_ID_OID.raw);
  const value = oid < 0 ? undefined : readHeader(name, oid + KEY_ID_OID.raw.length);
  const keyId = value && keyIdOf(name.subarray(value.body));
  return keyId && name.equals(bytesOf(issuerSerialOf(keyId).Issuer))
    ? keyId
    : ({ dwIdChoice: CERT_ID_ISSUER_SERIAL_NUMBER, IssuerSerialNumber: { Issuer, SerialNumber } } as CertId);
}

/** A signer in the older struct, which has no `CERT_ID`. */
export function toPkcs7Signer({ SignerId, ...rest }: filled.CMSG_CMS_SIGNER_INFO): filled.CMSG_SIGNER_INFO {
  return { ...rest, ...issuerSerialOf(SignerId) };
}
