import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { signingKindOfOid } from '../../formats/x509/oids.js';
import { hashToBeSigned, verifySigned } from '../../formats/x509/signatures.js';
import { SIGNED } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { contextArg } from '../../win32/arguments.js';
import * as c from '../../win32/constants/encoding.js';
import { E_INVALIDARG, NTE_BAD_ALGID, NTE_BAD_SIGNATURE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { certificateOf, crlOf } from '../certificates/context.js';
import { blobAt, structAt } from '../certificates/pointers.js';
import { checkEncoding } from '../encoding/encoding-type.js';
import { chainOf } from './chain.js';
import { isBrokenHash } from './judge.js';

type Readers<Value> = Partial<Record<number, (state: CspState, pointer: unknown) => Value>>;

const SUBJECTS: Readers<Uint8Array> = {
  [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_BLOB]: (_state, pointer) => blobAt(pointer, 'pvSubject'),
  [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_CERT]: (state, pointer) =>
    certificateOf(state, contextArg(pointer, 'pvSubject'), 'pvSubject').encoded,
  [c.CRYPT_VERIFY_CERT_SIGN_SUBJECT_CRL]: (state, pointer) =>
    crlOf(state, contextArg(pointer, 'pvSubject'), 'pvSubject').encoded,
};

const ISSUERS: Readers<filled.CERT_PUBLIC_KEY_INFO | undefined> = {
  [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_PUBKEY]: (_state, pointer) => structAt('CERT_PUBLIC_KEY_INFO', pointer, 'pvIssuer'),
  [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_CERT]: (state, pointer) =>
    certificateOf(state, contextArg(pointer, 'pvIssuer'), 'pvIssuer').info.SubjectPublicKeyInfo,
  [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_CHAIN]: (state, pointer) =>
    chainOf(state, contextArg(pointer, 'pvIssuer'), 'pvIssuer').elements[0].key,
  [c.CRYPT_VERIFY_CERT_SIGN_ISSUER_NULL]: () => undefined,
};

/** Checks a signature with a key, a certificate or the first certificate of a chain. With no issuer it must be a bare hash. */
export function CryptVerifyCertificateSignatureEx(
  state: CspState,
  _hCryptProv: number,
  dwCertEncodingType: number,
  dwSubjectType: number,
  pvSubject: unknown,
  dwIssuerType: number,
  pvIssuer: unknown,
  dwFlags: number,
  _pvExtra: boolean,
): void {
  const encoded = (SUBJECTS[dwSubjectType] ?? fail(E_INVALIDARG, `dwSubjectType cannot be ${dwSubjectType}`))(
    state,
    pvSubject,
  );
  checkEncoding(dwCertEncodingType);
  const { SignatureAlgorithm, Signature } = SIGNED.decode(encoded);
  const key = (ISSUERS[dwIssuerType] ?? fail(E_INVALIDARG, `dwIssuerType cannot be ${dwIssuerType}`))(state, pvIssuer);
  if (key) verifySigned(key, encoded);
  else if (signingKindOfOid(SignatureAlgorithm.pszObjId))
    fail(E_INVALIDARG, 'the subject is signed with a key, so it needs an issuer');
  else if (!bytesOf(Signature).equals(hashToBeSigned(encoded)))
    fail(NTE_BAD_SIGNATURE, 'the hash is not that of this data');
  if (dwFlags & c.CRYPT_VERIFY_CERT_SIGN_DISABLE_MD2_MD4_FLAG && isBrokenHash(SignatureAlgorithm)) {
    fail(NTE_BAD_ALGID, 'the signature holds, but its hash is MD2 or MD4');
  }
}
