// The work that one chain may take. Once it is used up no signature holds and no issuer is found, so a chain that is
// not whole by then has an error.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { hasParameters, sameName } from '../../formats/x509/compare.js';
import { signingKindOfOid } from '../../formats/x509/oids.js';
import { verifySigned } from '../../formats/x509/signatures.js';
import { SIGNED } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/encoding.js';
import type { Context } from '../certificates/context.js';

type PublicKey = filled.CERT_PUBLIC_KEY_INFO;

/** In checks of an ordinary RSA signature. */
const BUDGET = 4096;
/** What a check costs with the usual keys, by kind and greatest size in bytes, and with any other. */
const COSTS = [
  { kind: 'rsa', size: 600, cost: 1 },
  { kind: 'ec', size: 65, cost: 4 },
];
const COSTLY_SIGNATURE = 32;
/** Signature algorithms whose hash is another one to OpenSSL than to Windows. */
const AMBIGUOUS = [c.szOID_OIWSEC_shaRSA, c.szOID_OIWSEC_shaDSA, c.szOID_ECDSA_SPECIFIED];

/** Whether a key is one of DSA that takes its p, q and g from its issuer's (RFC 3279, 2.3.2). */
export const inheritsGroup = ({ Algorithm }: PublicKey): boolean =>
  signingKindOfOid(Algorithm.pszObjId) === 'dsa' && !hasParameters(Algorithm);

function holds({ encoded, info }: Context, key: PublicKey): boolean {
  // The algorithm is stated twice, and only the inner statement is signed.
  const [inner, outer] = [info.SignatureAlgorithm, SIGNED.decode(encoded).SignatureAlgorithm];
  verifySigned(key, encoded);
  return (
    inner.pszObjId === outer.pszObjId &&
    sameName(inner.Parameters, outer.Parameters) &&
    !AMBIGUOUS.includes(inner.pszObjId)
  );
}

/** The budget of one chain, and the signatures that it has checked. */
export class Work {
  #left = BUDGET;
  readonly #verdicts = new Map<object, Map<string, boolean>>();

  /** Takes from the budget, and tells whether there was that much. */
  spend(cost: number): boolean {
    this.#left -= cost;
    return this.#left >= 0;
  }

  /** Whether a key signed a certificate or a CRL. */
  isSigned(subject: Context, key: PublicKey): boolean {
    const { Algorithm, PublicKey } = key;
    const name = [
      Algorithm.pszObjId,
      ...[Algorithm.Parameters, PublicKey].map((blob) => bytesOf(blob).toString('base64')),
    ].join();
    const verdicts = this.#verdicts.get(subject.content) ?? new Map<string, boolean>();
    const usual = COSTS.find(
      ({ kind, size }) => kind === signingKindOfOid(Algorithm.pszObjId) && PublicKey.cbData <= size,
    );
    const cost = (usual?.cost ?? COSTLY_SIGNATURE) + (subject.encoded.length >>> 17);
    const verdict = verdicts.get(name) ?? (this.spend(cost) && unlessMalformed(() => holds(subject, key)) === true);
    this.#verdicts.set(subject.content, verdicts.set(name, verdict));
    return verdict;
  }
}
