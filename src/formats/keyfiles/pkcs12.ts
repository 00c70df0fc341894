// PFX files (PKCS #12, RFC 7292), with the RC2-40 and RC4 that Node refuses.

import { equalBytes } from '../../cng/compare.js';
import { hmacOf } from '../../cng/hmac.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import type { HashName } from '../../cng/primitives/types.js';
import { Der } from '../asn1/der.js';
import { certificateEntry, encryptedPkcs8Key, pkcs8Key } from './entries.js';
import { checkCount, type Entry } from './model.js';
import { OLD_ITERATION_COST, type Unlocker } from './passwords.js';
import { decryptWithPassword, readStretching, unknownScheme } from './pbe.js';
import { derivePkcs12, PURPOSE } from './pkcs12-kdf.js';

const DATA = '1.2.840.113549.1.7.1';
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1';
const BAG = '1.2.840.113549.1.12.10.1';
const IMPLICIT_OCTETS = 0x80;
const MAC_HASHES: readonly HashName[] = ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512'];

function checkMac(macData: Der, signed: Uint8Array, unlocker: Unlocker): void {
  const [digestInfo, salt, count] = macData.items(2, 3);
  const [algorithm, digest] = digestInfo.items(2, 2);
  const { oid } = algorithm.algorithm();
  const hash =
    HASHES[MAC_HASHES.find((name) => Der.parse(HASHES[name].oid).oid() === oid) ?? unknownScheme(`the MAC ${oid}`)];
  const stretching = readStretching(salt, count);
  unlocker.withText('the PFX file', OLD_ITERATION_COST * stretching.iterations, (password) => {
    const key = derivePkcs12(hash, password, stretching, PURPOSE.mac, hash.digestSize);
    const fits = equalBytes(hmacOf(hash, key, signed), digest.bytes());
    key.fill(0);
    return fits || undefined;
  });
}

function bagEntries(bags: Der, unlocker: Unlocker): Entry[] {
  return bags.items().flatMap((bag): Entry[] => {
    const [type, wrapped] = bag.items(2, 3);
    const value = wrapped.explicit();
    switch (type.oid()) {
      case `${BAG}.1`:
        return [{ isPrivate: true, load: () => pkcs8Key(value) }];
      case `${BAG}.2`:
        return [{ isPrivate: true, load: () => encryptedPkcs8Key(value, unlocker) }];
      case `${BAG}.3`: {
        const [kind, content] = value.items(2, 2);
        return kind.oid() === X509_CERTIFICATE ? [certificateEntry(() => Der.parse(content.explicit().bytes()))] : [];
      }
      case `${BAG}.6`:
        return bagEntries(value, unlocker);
      default:
        return [];
    }
  });
}

function safeEntries(safe: Der, unlocker: Unlocker): Entry[] {
  const [type, wrapped] = safe.items(2, 2);
  if (type.oid() === DATA) return bagEntries(Der.parse(wrapped.explicit().bytes()), unlocker);
  if (type.oid() !== ENCRYPTED_DATA) unknownScheme('a public key rather than a password');
  const [, algorithm, data] = wrapped.explicit().items(2)[1].items(2, 3);
  if (!data) return [];
  const { content, protection } = decryptWithPassword(algorithm, data.bytes(IMPLICIT_OCTETS), unlocker);
  return bagEntries(content, unlocker).map((entry) => ({ ...entry, load: () => ({ protection, ...entry.load() }) }));
}

/** The keys and certificates of a PFX. */
export function pfxEntries(pfx: Der, unlocker: Unlocker): Entry[] {
  const [, authSafe, macData] = pfx.items(2, 3);
  const [type, wrapped] = authSafe.items(2, 2);
  if (type.oid() !== DATA) unknownScheme('a signature rather than a password');
  const signed = wrapped.explicit().bytes();
  if (macData) checkMac(macData, signed, unlocker);
  const safes = Der.parse(signed).items();
  checkCount(safes.length);
  return safes.flatMap((safe) => safeEntries(safe, unlocker));
}
