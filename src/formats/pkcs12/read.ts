// Reads PFX files, with the RC2-40 and RC4 that Node refuses.
import { equalBytes } from '../../cng/compare.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { CRYPT_E_ASN1_LARGE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { Der, TAGS } from '../asn1/der.js';
import { unknownScheme } from '../pkcs8/failures.js';
import { OLD_ITERATION_COST, type Unlocker } from '../pkcs8/passwords.js';
import { decryptPkcs8, decryptWithPassword, readStretching } from '../pkcs8/pbe.js';
import { pkcs12Mac } from '../pkcs8/pkcs12-kdf.js';
import { type BagAttributes, IMPLICIT_OCTETS, OIDS, readAttributes } from './bags.js';

/** The most keys and certificates of one file. */
const MAX_BAGS = 16_384;

const VERSION = 3;
const MAC_HASHES = [HASHES.MD5, HASHES.SHA1, HASHES.SHA256, HASHES.SHA384, HASHES.SHA512];

/** A certificate or a key. */
export interface Bag extends BagAttributes {
  readonly kind: 'certificate' | 'key';
  /** The certificate or the PrivateKeyInfo, and how it was protected, for people. A key is decrypted only now, and the caller wipes it. */
  open(): { content: Der; protection?: string };
}

/** Whether an element has the outline of a PFX. */
export function isPfx(pfx: Der): boolean {
  const [version, content, mac] = pfx.tag === TAGS.sequence ? pfx.items() : [];
  const shaped = version?.tag === TAGS.integer && content?.tag === TAGS.sequence && (!mac || mac.tag === TAGS.sequence);
  return shaped && version.dword() === VERSION && content.items(1)[0].tag === TAGS.oid;
}

/** The hash of a PFX's MAC, if it has one. */
export function macHashOf(pfx: Der): HashAlgorithm | undefined {
  const oid = pfx.items(2, 3)[2]?.items(2, 3)[0].items(2, 2)[0].algorithm().oid;
  if (oid === undefined) return undefined;
  return MAC_HASHES.find((known) => Der.parse(known.oid).oid() === oid) ?? unknownScheme(`the MAC ${oid}`);
}

function checkMac(hash: HashAlgorithm, macData: Der, signed: Uint8Array, unlocker: Unlocker): void {
  const [digestInfo, salt, count] = macData.items();
  const [, digest] = digestInfo.items();
  const stretching = readStretching(salt, count);
  unlocker.withText(
    'the PFX file',
    OLD_ITERATION_COST * stretching.iterations,
    (password) => equalBytes(pkcs12Mac(hash, password, stretching, signed), digest.view()) || undefined,
  );
}

function* bagsOf(contents: Der, unlocker: Unlocker, protection?: string): Generator<Bag> {
  for (const bag of contents.items()) {
    const [type, wrapped, attributes] = bag.items(2, 3);
    const [oid, value] = [type.oid(), wrapped.explicit()];
    const found = (kind: Bag['kind'], open: Bag['open']): Bag => ({ ...readAttributes(attributes), kind, open });
    if (oid === OIDS.keyBag) yield found('key', () => ({ content: Der.parse(value.encode()), protection }));
    if (oid === OIDS.shroudedKeyBag) yield found('key', () => decryptPkcs8(value, unlocker));
    if (oid === OIDS.nestedBags) yield* bagsOf(value, unlocker, protection);
    if (oid === OIDS.certificateBag && value.items(2, 2)[0].oid() === OIDS.x509Certificate) {
      yield found('certificate', () => ({ content: Der.parse(value.items()[1].explicit().view()), protection }));
    }
  }
}

function safeBags(safe: Der, unlocker: Unlocker, skipEncrypted: boolean): Iterable<Bag> {
  const [type, wrapped] = safe.items(2, 2);
  if (type.oid() === OIDS.data) return bagsOf(Der.parse(wrapped.explicit().view()), unlocker);
  if (type.oid() !== OIDS.encryptedData) unknownScheme('a public key rather than a password');
  const [, algorithm, data] = wrapped.explicit().items(2)[1].items(2, 3);
  if (!data || skipEncrypted) return [];
  const { content, protection } = decryptWithPassword(algorithm, data.view(IMPLICIT_OCTETS), unlocker);
  return bagsOf(content, unlocker, protection);
}

/** The bytes that a PFX's MAC covers, once the MAC has been checked, if there is one and an `unlocker` for it. */
export function verifiedContent(pfx: Der, unlocker: Unlocker | undefined): Uint8Array {
  const [, authSafe, macData] = pfx.items(2, 3);
  const [type, wrapped] = authSafe.items(2, 2);
  if (type.oid() !== OIDS.data) unknownScheme('a signature rather than a password');
  const signed = wrapped.explicit().view();
  const hash = unlocker && macHashOf(pfx);
  if (hash) checkMac(hash, macData, signed, unlocker);
  return signed;
}

/** The keys and certificates of a PFX, in its order. `plainOnly` reads just what needs no password, and not the MAC. */
export function readPfx(pfx: Der, unlocker: Unlocker, plainOnly = false): Bag[] {
  const bags: Bag[] = [];
  for (const safe of Der.parse(verifiedContent(pfx, plainOnly ? undefined : unlocker)).items(0, MAX_BAGS)) {
    for (const bag of safeBags(safe, unlocker, plainOnly)) {
      if (bags.push(bag) > MAX_BAGS)
        fail(CRYPT_E_ASN1_LARGE, `the file has over ${MAX_BAGS} parts, which is the limit`);
    }
  }
  return bags;
}
