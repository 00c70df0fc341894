// The private key behind an HCRYPTPROV_OR_NCRYPT_KEY_HANDLE, and signatures as X.509 and PKCS #7 carry them.
import { contextOf } from '../../capi/handles.js';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { dsaSignatureSize, signDsa } from '../../cng/keys/dsa.js';
import { signEcdsa } from '../../cng/keys/ec.js';
import { signPkcs1, signPss } from '../../cng/keys/rsa-signature.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { CspState } from '../../csp/state.js';
import { signingKindOfOid } from '../../formats/x509/oids.js';
import { encodeDsaSignature, pssSaltLength } from '../../formats/x509/signatures.js';
import type { filled } from '../../generated/structs.js';
import { NCRYPT_KEY } from '../../ncrypt/handles.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE } from '../../win32/constants/capi.js';
import { szOID_RSA_SSA_PSS } from '../../win32/constants/encoding.js';
import { NTE_BAD_ALGID, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';

/** A provider and one of its container's two pairs, or an NCrypt key, whose key spec is ignored. */
export interface KeyHandle {
  readonly hCryptProv: number;
  readonly dwKeySpec: number;
}

/** The key, borrowed for the present call. A key spec of 0 means the pair that suits the use. */
export function privateKeyOf(state: CspState, handle: KeyHandle, use: 'sign' | 'decrypt'): AsymmetricKey {
  const stored = state.handles.get(NCRYPT_KEY, handle.hCryptProv);
  if (stored) return stored.privateKey(use);
  const keySpec = handle.dwKeySpec || (use === 'sign' ? AT_SIGNATURE : AT_KEYEXCHANGE);
  const { key } = contextOf(state, handle.hCryptProv).requirePair(keySpec);
  if (use === 'decrypt' && keySpec !== AT_KEYEXCHANGE) fail(NTE_BAD_KEY, 'an AT_SIGNATURE key does not decrypt');
  return key;
}

/** The public half of the key, whatever uses it allows. */
export function publicHalfOf(state: CspState, handle: KeyHandle): AsymmetricKey {
  return (
    state.handles.get(NCRYPT_KEY, handle.hCryptProv)?.publicKey ?? privateKeyOf(state, handle, 'sign').publicHalf()
  );
}

/** What kind of signature a key makes. */
export const kindOf = (key: AsymmetricKey): 'rsa' | 'dsa' | 'dh' | 'ec' => ('curve' in key ? 'ec' : key.kind);

/** The length of every signature that `signDigest` makes with this key. */
export function signatureSize(key: AsymmetricKey): number {
  if (key.kind === 'rsa') return key.size;
  return encodeDsaSignature(new Uint8Array('curve' in key ? 2 * key.curve.size : dsaSignatureSize(key)).fill(1)).raw
    .length;
}

/** A sound key succeeds at least one time in four. */
const MAX_TRIES = 256;

/** Signs, big-endian. `algorithm` is a signature's or a key's, or has no identifier. */
export function signDigest(
  key: AsymmetricKey,
  algorithm: filled.CRYPT_ALGORITHM_IDENTIFIER,
  hash: HashAlgorithm,
  digest: Uint8Array,
): Uint8Array {
  const oid = algorithm.pszObjId;
  if (key.kind === 'dh' || (oid && signingKindOfOid(oid) !== kindOf(key))) {
    fail(
      NTE_BAD_ALGID,
      `this ${kindOf(key).toUpperCase()} key cannot make a signature of the algorithm ${quote(oid ?? '')}`,
    );
  }
  if (key.kind === 'rsa') {
    return oid === szOID_RSA_SSA_PSS
      ? signPss(key, hash, digest, pssSaltLength(algorithm, hash))
      : signPkcs1(key, hash, digest);
  }
  // The encoding of r and s varies in length, and a size query or a streamed header has already promised one.
  const size = signatureSize(key);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const { raw } = encodeDsaSignature('curve' in key ? signEcdsa(key, digest) : signDsa(key, digest));
    if (raw.length === size) return raw;
  }
  return fail(NTE_BAD_KEY, "the key's group gives no signature of the usual length");
}
