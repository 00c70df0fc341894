// The content key of an envelope, wrapped for a recipient's RSA key.
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import { type Oaep, rsaDecrypt, rsaEncrypt } from '../../cng/keys/rsa-encryption.js';
import { padded } from '../../cng/numbers.js';
import { bytesOf, dataBlob } from '../../formats/asn1/blobs.js';
import { Der, TAGS, unlessMalformed } from '../../formats/asn1/der.js';
import { decodeRsaPublicKey } from '../../formats/asn1/key-numbers.js';
import { KEY_TRANSPORT } from '../../formats/pkcs7/structures.js';
import { hasParameters } from '../../formats/x509/compare.js';
import { signingKindOfOid } from '../../formats/x509/oids.js';
import { structure } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as oids from '../../win32/constants/encoding.js';
import { CRYPT_E_UNKNOWN_ALGO, NTE_BAD_KEY } from '../../win32/constants/errors.js';
import { CMSG_KEY_TRANS_CMS_VERSION, CMSG_KEY_TRANS_PKCS_1_5_VERSION } from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { hashOf } from './digests.js';

type Algorithm = filled.CRYPT_ALGORITHM_IDENTIFIER;

/** Whom an envelope is for. */
export type Recipient = Pick<
  filled.CMSG_KEY_TRANS_RECIPIENT_ENCODE_INFO,
  'KeyEncryptionAlgorithm' | 'RecipientPublicKey' | 'RecipientId'
>;

const OAEP_PARAMETERS = structure<filled.CRYPT_RSAES_OAEP_PARAMETERS>('CRYPT_RSAES_OAEP_PARAMETERS');

/** OAEP without parameters has the default ones, which are written as an empty SEQUENCE. */
function withDefaults(algorithm: Algorithm): Algorithm {
  const isBare = algorithm.pszObjId === oids.szOID_RSAES_OAEP && !hasParameters(algorithm);
  return isBare ? { ...algorithm, Parameters: dataBlob(Der.sequence().raw) } : algorithm;
}

/** The padding of a key transport algorithm: OAEP, or else that of PKCS #1 v1.5. */
function paddingOf({ pszObjId, Parameters }: Algorithm): Oaep | undefined {
  if (pszObjId !== oids.szOID_RSAES_OAEP) {
    if (signingKindOfOid(pszObjId) === 'rsa' && pszObjId !== oids.szOID_RSA_SSA_PSS) return undefined;
    fail(CRYPT_E_UNKNOWN_ALGO, `only RSA keys can be recipients, and this algorithm is ${quote(pszObjId ?? '')}`);
  }
  const { HashAlgorithm, MaskGenAlgorithm, PSourceAlgorithm } = OAEP_PARAMETERS.decode(bytesOf(Parameters));
  if (MaskGenAlgorithm.pszObjId !== oids.szOID_RSA_MGF1 || PSourceAlgorithm.pszObjId !== oids.szOID_RSA_PSPECIFIED) {
    fail(CRYPT_E_UNKNOWN_ALGO, "OAEP's mask function or the source of its label is not the standard one");
  }
  const label = bytesOf(PSourceAlgorithm.EncodingParameters);
  return { hash: hashOf(HashAlgorithm), maskHash: hashOf(MaskGenAlgorithm.HashAlgorithm), label };
}

/** An encoded RecipientInfo. */
export function wrapKey(
  { KeyEncryptionAlgorithm, RecipientPublicKey, RecipientId }: Recipient,
  key: Uint8Array,
): Uint8Array {
  const algorithm = withDefaults(KeyEncryptionAlgorithm);
  const padding = paddingOf(algorithm);
  const publicKey = decodeRsaPublicKey(Der.parse(bytesOf(RecipientPublicKey), TAGS.sequence));
  return KEY_TRANSPORT.encode({
    dwVersion: RecipientId.KeyId ? CMSG_KEY_TRANS_CMS_VERSION : CMSG_KEY_TRANS_PKCS_1_5_VERSION,
    RecipientId,
    KeyEncryptionAlgorithm: algorithm,
    EncryptedKey: dataBlob(rsaEncrypt(publicKey, key, padding)),
  }).raw;
}

/** The content key, or undefined if the private key does not open it. No reason is given, since that would be an oracle. */
export function unwrapKey(recipient: filled.CMSG_KEY_TRANS_RECIPIENT_INFO, key: AsymmetricKey): Uint8Array | undefined {
  const padding = paddingOf(withDefaults(recipient.KeyEncryptionAlgorithm));
  if (key.kind !== 'rsa') fail(NTE_BAD_KEY, 'only an RSA key opens an envelope');
  const wrapped = bytesOf(recipient.EncryptedKey);
  // Some writers leave out leading zeros.
  return unlessMalformed(() =>
    rsaDecrypt(key, wrapped.length < key.size ? padded(wrapped, key.size) : wrapped, padding),
  );
}
