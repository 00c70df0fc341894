// Which key of a PFX file belongs to which certificate.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { type Der, unlessMalformed } from '../../formats/asn1/der.js';
import { publicBits, requirePkcs8 } from '../../formats/pkcs8/keys.js';
import type { Bag } from '../../formats/pkcs12/read.js';
import { publicKeyOf } from '../../formats/x509/signatures.js';
import { attempt } from '../../store/key-store.js';
import { asBuffer } from '../../win32/bytes.js';
import { CRYPT_E_ASN1_LARGE, ERROR_INVALID_PASSWORD } from '../../win32/constants/errors.js';
import { Failure } from '../../win32/failure.js';
import type { Certificate } from '../certificates/context.js';

/** A key of the file, decrypted and checked, and the certificates that get it. */
export interface PairedKey {
  readonly bag: Bag;
  /** Its PrivateKeyInfo. */
  readonly info: Der;
  readonly publicKey: string;
  readonly certificates: Certificate[];
}

/** These are about the whole file, whichever key ran into them. */
const NEVER_IGNORED: readonly number[] = [ERROR_INVALID_PASSWORD, CRYPT_E_ASN1_LARGE];

const text = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1');

function open(bag: Bag): PairedKey {
  const info = bag.open().content;
  const key = requirePkcs8(info);
  const publicKey = text(publicBits(key));
  key.wipe();
  return { bag, info, publicKey, certificates: [] };
}

/** The key is written anew, since old certificates do not always have it in DER. DSA without parameters stays as it is. */
const publicKeyIn = ({ info: { SubjectPublicKeyInfo: info } }: Certificate): string =>
  text(unlessMalformed(() => publicBits(publicKeyOf(info))) ?? bytesOf(info.PublicKey));

/** The bag of the key whose id a certificate has. Of two keys with one id the first wins. */
export function keyFinder(keys: readonly Bag[]): (certificate: Bag) => Bag | undefined {
  const byId = new Map(keys.toReversed().flatMap((bag) => (bag.keyId ? [[text(bag.keyId), bag] as const] : [])));
  return ({ keyId }) => keyId && byId.get(text(keyId));
}

/**
 * Hands the keys that certificates get to `use`, and then wipes them. Seen on Windows: equal ids are believed without
 * a look at the numbers, and without ids the numbers decide. A broken key that no certificate names is ignored, unless
 * the import is `strict`.
 */
export function pairKeys(
  keys: readonly Bag[],
  certificates: ReadonlyMap<Bag, Certificate>,
  strict: boolean,
  use: (paired: PairedKey[]) => void,
): void {
  const keyOf = keyFinder(keys);
  const named = new Set([...certificates.keys()].map(keyOf));
  const opened = new Map<Bag | undefined, PairedKey>();
  const spare = new Map<string, PairedKey>();
  try {
    for (const bag of keys) {
      if (!strict && !named.has(bag) && !named.has(undefined)) continue;
      const key = attempt(() => open(bag));
      if (key instanceof Failure) {
        if (strict || named.has(bag) || NEVER_IGNORED.includes(key.code)) throw key;
        continue;
      }
      opened.set(bag, key);
      if (!named.has(bag) && !spare.has(key.publicKey)) spare.set(key.publicKey, key);
    }
    for (const [bag, certificate] of certificates) {
      const key = opened.get(keyOf(bag)) ?? spare.get(publicKeyIn(certificate));
      key?.certificates.push(certificate);
    }
    use([...opened.values()].filter((key) => key.certificates.length > 0));
  } finally {
    for (const { info } of opened.values()) info.raw.fill(0);
  }
}
