// The properties of a context: those that are kept, those that are computed, and the views of its key.

import { CryptReleaseContext } from '../../capi/context.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { decodeKeyProvInfo, encodeKeyProvInfo, type KeyProvInfo } from '../../formats/serialized/key-prov-info.js';
import { subjectKeyId } from '../../formats/x509/extensions.js';
import { hashToBeSigned, publicKeyOf } from '../../formats/x509/signatures.js';
import { PUBLIC_KEY_INFO } from '../../formats/x509/structures.js';
import { attempt } from '../../store/key-store.js';
import { copy, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/certificates.js';
import { ERROR_INVALID_DATA } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { CERTIFICATES, type CertInfo, type Content } from './content.js';
import type { Context } from './context.js';
import { ncrypt } from './neighbours.js';

function keyIdentifier(info: CertInfo): Uint8Array {
  const extension = subjectKeyId(info);
  if (extension) return extension;
  if (!info.SubjectPublicKeyInfo.Algorithm.pszObjId)
    fail(ERROR_INVALID_DATA, 'the certificate has no usable public key');
  return HASHES.SHA1.digest(PUBLIC_KEY_INFO.encode(info.SubjectPublicKeyInfo).raw);
}

const ofCertificate =
  (compute: (info: CertInfo) => Uint8Array) =>
  ({ kind, info }: Content): Uint8Array | undefined =>
    kind === CERTIFICATES ? compute(info as CertInfo) : undefined;

const COMPUTED: Readonly<Record<number, ((content: Content) => Uint8Array | undefined) | undefined>> = {
  [c.CERT_SHA1_HASH_PROP_ID]: ({ sha1 }) => sha1,
  [c.CERT_MD5_HASH_PROP_ID]: ({ encoded }) => HASHES.MD5.digest(encoded),
  [c.CERT_SHA256_HASH_PROP_ID]: ({ encoded }) => HASHES.SHA256.digest(encoded),
  [c.CERT_SIGNATURE_HASH_PROP_ID]: ({ encoded }) => hashToBeSigned(encoded),
  [c.CERT_SUBJECT_PUB_KEY_BIT_LENGTH_PROP_ID]: ofCertificate((info) =>
    pack(publicKeyOf(info.SubjectPublicKeyInfo).bits),
  ),
  [c.CERT_KEY_IDENTIFIER_PROP_ID]: ofCertificate(keyIdentifier),
  [c.CERT_SUBJECT_NAME_MD5_HASH_PROP_ID]: ofCertificate(({ Subject }) => HASHES.MD5.digest(bytesOf(Subject))),
  [c.CERT_SUBJECT_PUBLIC_KEY_MD5_HASH_PROP_ID]: ofCertificate((info) =>
    HASHES.MD5.digest(bytesOf(info.SubjectPublicKeyInfo.PublicKey)),
  ),
};

/** A property's bytes, which are borrowed. One that is computed is from then on listed and saved, as on Windows. */
export function getProperty(content: Content, id: number): Uint8Array | undefined {
  const kept = content.properties.get(id);
  if (kept) return kept;
  const computed = COMPUTED[id]?.(content);
  if (computed) content.properties.set(id, computed);
  return computed;
}

/** Sets a property to a copy of the bytes, or removes it. `flags` are those of `CertSetCertificateContextProperty`. */
export function setProperty({ origin, content }: Context, id: number, value: Uint8Array | null, flags = 0): void {
  const keep = (): void => origin.store.keepProperty(origin, id, value);
  if (!(flags & c.CERT_SET_PROPERTY_INHIBIT_PERSIST_FLAG) && origin.isListed) {
    if (flags & c.CERT_SET_PROPERTY_IGNORE_PERSIST_ERROR_FLAG) attempt(keep);
    else keep();
  }
  if (value) content.properties.set(id, copy(value));
  else content.properties.delete(id);
}

/** Where the certificate's private key is stored, if it says. */
export function getKeyProvInfo({ properties }: Content): KeyProvInfo | undefined {
  const value = properties.get(c.CERT_KEY_PROV_INFO_PROP_ID);
  return value && decodeKeyProvInfo(value);
}

/** Says where the certificate's private key is stored. */
export function setKeyProvInfo(context: Context, info: KeyProvInfo, flags = 0): void {
  setProperty(context, c.CERT_KEY_PROV_INFO_PROP_ID, encodeKeyProvInfo(info), flags);
}

/** `CERT_KEY_SPEC_PROP_ID`: that of the open key, or else of the stored one. */
export function getKeySpec(content: Content): number | undefined {
  return content.key?.keySpec ?? getKeyProvInfo(content)?.dwKeySpec;
}

/** Closes a provider or an NCrypt key. The caller may have done so already, which is no error of the present call. */
export function releaseHandle(state: CspState, handle: number, keySpec = 0): void {
  attempt(() =>
    keySpec === c.CERT_NCRYPT_KEY_SPEC
      ? ncrypt().NCryptFreeObject(state, handle)
      : CryptReleaseContext(state, handle, 0),
  );
}

/** Gives the certificate an open key in place of any other. If `owned`, it is closed at the certificate's last free. */
export function setKeyContext({ content, store }: Context, handle: number, keySpec: number, owned = true): void {
  if (content.key?.handle !== handle) content.key?.release?.();
  const release = owned && handle !== 0 ? () => releaseHandle(store.state, handle, keySpec) : undefined;
  content.key = { handle, keySpec, release };
}
