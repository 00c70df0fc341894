// Making a SignerInfo, and checking one. A countersignature is the same, over another's signature.
import { equalBytes } from '../../cng/compare.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { CspState } from '../../csp/state.js';
import { bytesOf, dataBlob } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { type CertId, certIdOf, type IssuerSerial } from '../../formats/pkcs7/identity.js';
import { SIGNER_INFO, signedAttributesOf } from '../../formats/pkcs7/structures.js';
import { oidOfHash } from '../../formats/x509/oids.js';
import { verifyDigest } from '../../formats/x509/signatures.js';
import { ATTRIBUTES } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { CERT_ID_ISSUER_SERIAL_NUMBER, CERT_ID_KEY_IDENTIFIER } from '../../win32/constants/certificates.js';
import * as oids from '../../win32/constants/encoding.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { encodeObject } from '../encoding/objects.js';
import { type KeyHandle, privateKeyOf, signatureSize, signDigest } from '../signing/private-key.js';
import { checkSize } from './checks.js';
import { hashOf } from './digests.js';

/** A signer who has yet to sign. */
export interface Signer extends KeyHandle {
  readonly hash: HashAlgorithm;
  /** Its SignerInfo so far. It shares no memory with the caller. */
  readonly info: filled.CMSG_CMS_SIGNER_INFO;
}

const ADDED_ATTRIBUTES = [c.szOID_PKCS_9_CONTENT_TYPE, c.szOID_PKCS_9_MESSAGE_DIGEST];

/** The name that a signer or a recipient has in the message: its `CERT_ID` if that is set, else its `CERT_INFO`'s. */
export function idOf(id: CertId | undefined, info: IssuerSerial | null): CertId {
  const chosen = id?.dwIdChoice ? id : info && certIdOf(info);
  const { Issuer, SerialNumber } = chosen?.IssuerSerialNumber ?? {};
  if (chosen?.dwIdChoice === CERT_ID_KEY_IDENTIFIER && chosen.KeyId?.cbData) return chosen;
  if (chosen?.dwIdChoice === CERT_ID_ISSUER_SERIAL_NUMBER && Issuer?.cbData && SerialNumber?.cbData) return chosen;
  return fail(e.E_INVALIDARG, 'a signer or a recipient needs an issuer and a serial number, or a key identifier');
}

/** Windows names the algorithm of the certificate's key, without the key's parameters, unless it is given another. */
function signatureAlgorithm(info: filled.CMSG_SIGNER_ENCODE_INFO, hash: HashAlgorithm): object {
  const given = info.HashEncryptionAlgorithm;
  if (given.pszObjId === oids.szOID_RSA_SSA_PSS && given.Parameters.cbData === 0) {
    const HashAlgorithm = { pszObjId: oidOfHash(hash) };
    return { ...given, Parameters: dataBlob(encodeObject(oids.X509_ASN_ENCODING, given.pszObjId, { HashAlgorithm })) };
  }
  if (given.pszObjId) return given;
  const key = info.pCertInfo?.SubjectPublicKeyInfo.Algorithm.pszObjId;
  return { pszObjId: key === oids.szOID_X957_DSA && hash.name === 'SHA1' ? oids.szOID_X957_SHA1DSA : key };
}

/** Checks and copies a `CMSG_SIGNER_ENCODE_INFO`. The key is not looked at yet. */
export function planSigner(info: filled.CMSG_SIGNER_ENCODE_INFO): Signer {
  checkSize('CMSG_SIGNER_ENCODE_INFO', info);
  const SignerId = idOf(info.SignerId, info.pCertInfo);
  const hash = hashOf(info.HashAlgorithm);
  const encoded = SIGNER_INFO.encode({
    dwVersion: SignerId.KeyId ? c.CMSG_SIGNER_INFO_V3 : c.CMSG_SIGNER_INFO_V1,
    SignerId,
    HashAlgorithm: { pszObjId: info.HashAlgorithm.pszObjId },
    HashEncryptionAlgorithm: signatureAlgorithm(info, hash),
    AuthAttrs: { rgAttr: info.rgAuthAttr },
    UnauthAttrs: { rgAttr: info.rgUnauthAttr },
  });
  return { hCryptProv: info.hCryptProv, dwKeySpec: info.dwKeySpec, hash, info: SIGNER_INFO.decode(encoded) };
}

const attribute = (pszObjId: string, value: Der): object => ({ pszObjId, rgValue: [dataBlob(value.raw)] });

/** What is signed. */
export interface Subject {
  readonly innerType: string;
  /** Asks for signed attributes even where the content is data and the signer has none. */
  readonly withAttributes?: boolean;
  /** Without it the signer gets zeros for its digest and its signature, which is enough to tell its length. */
  readonly digestOf?: (hash: HashAlgorithm) => Uint8Array;
}

/** An encoded SignerInfo. */
export function makeSigner(
  state: CspState,
  signer: Signer,
  { innerType, withAttributes, digestOf }: Subject,
): Uint8Array {
  const { hash, info } = signer;
  let digest = digestOf?.(hash) ?? new Uint8Array(hash.digestSize);
  let rgAttr: object[] = [];
  if (withAttributes || info.AuthAttrs.cAttr > 0 || innerType !== c.szOID_PKCS_7_DATA) {
    rgAttr = [
      ...info.AuthAttrs.rgAttr.filter(({ pszObjId }) => !ADDED_ATTRIBUTES.includes(pszObjId)),
      attribute(c.szOID_PKCS_9_CONTENT_TYPE, Der.oid(innerType)),
      attribute(c.szOID_PKCS_9_MESSAGE_DIGEST, Der.of(TAGS.octets, digest)),
    ];
    digest = hash.digest(ATTRIBUTES.encode({ rgAttr }).raw);
  }
  let signature = digest;
  if (info.HashEncryptionAlgorithm.pszObjId !== oids.szOID_PKIX_NO_SIGNATURE) {
    const key = privateKeyOf(state, signer, 'sign');
    signature = digestOf
      ? signDigest(key, info.HashEncryptionAlgorithm, hash, digest)
      : new Uint8Array(signatureSize(key));
  }
  return SIGNER_INFO.encode({ ...info, AuthAttrs: { rgAttr }, EncryptedHash: dataBlob(signature) }).raw;
}

/** The one value of an attribute that may be there just once. */
function onlyValue({ rgAttr }: filled.CRYPT_ATTRIBUTES, oid: string, name: string): Der {
  const values = rgAttr.filter(({ pszObjId }) => pszObjId === oid).flatMap(({ rgValue }) => rgValue);
  if (values.length !== 1)
    fail(e.CRYPT_E_AUTH_ATTR_MISSING, `the signed attributes have ${values.length} values of ${name}`);
  return Der.parse(bytesOf(values[0]));
}

/**
 * Checks a signer against the content. A countersignature has no `innerType`. Without a `key` the signer must be one
 * that has no signature, only a digest.
 */
export function verifySigner(
  signer: Uint8Array,
  key: filled.CERT_PUBLIC_KEY_INFO | undefined,
  digestOf: (hash: HashAlgorithm) => Uint8Array,
  innerType?: string,
): void {
  const { HashAlgorithm, HashEncryptionAlgorithm, AuthAttrs, EncryptedHash } = SIGNER_INFO.decode(signer);
  const hash = hashOf(HashAlgorithm, e.NTE_BAD_ALGID);
  let digest = digestOf(hash);
  const attributes = signedAttributesOf(signer);
  if (attributes) {
    if (!equalBytes(onlyValue(AuthAttrs, c.szOID_PKCS_9_MESSAGE_DIGEST, 'messageDigest').view(), digest)) {
      fail(e.CRYPT_E_HASH_VALUE, 'the content is not the one that was signed');
    }
    if (
      innerType !== undefined &&
      onlyValue(AuthAttrs, c.szOID_PKCS_9_CONTENT_TYPE, 'contentType').oid() !== innerType
    ) {
      fail(e.CRYPT_E_HASH_VALUE, 'the type of the content is not the one that was signed');
    }
    digest = hash.digest(attributes);
  }
  if (key) verifyDigest(key, HashEncryptionAlgorithm, hash, digest, bytesOf(EncryptedHash));
  else if (HashEncryptionAlgorithm.pszObjId !== oids.szOID_PKIX_NO_SIGNATURE)
    fail(e.E_INVALIDARG, 'the signer needs a key');
  else if (!equalBytes(digest, bytesOf(EncryptedHash)))
    fail(e.NTE_BAD_SIGNATURE, "the signer's digest is not the content's");
}
