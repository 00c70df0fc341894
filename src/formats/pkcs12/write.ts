// Writes PFX files in Windows' layout: the keys first, each encrypted by itself, and then the certificates.

import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import { Der, TAGS } from '../asn1/der.js';
import { named, octets } from '../pkcs8/elements.js';
import { bmpPassword } from '../pkcs8/passwords.js';
import { encryptPkcs8, encryptWithPassword, type Protection, SCHEMES } from '../pkcs8/pbe.js';
import { pkcs12Mac } from '../pkcs8/pkcs12-kdf.js';
import { attributesField, type BagAttributes, IMPLICIT_OCTETS, OIDS } from './bags.js';

const VERSION = 3;
const MAC_SALT_SIZE = 20;

/** A certificate or a PrivateKeyInfo to be written. */
export interface NewBag extends BagAttributes {
  readonly content: Uint8Array;
}

/** How to protect a file. `scheme` is that of the keys. */
export interface PfxProtection extends Omit<Protection, 'salt'> {
  /** Without it the certificates are not encrypted. */
  readonly certificateScheme?: string;
}

const typed = (oid: string, value: Der, ...more: Der[]): Der => named(oid, Der.of(TAGS.context, [value]), ...more);
const plainData = (contents: Der): Der => typed(OIDS.data, octets(contents.raw));

function encryptedData(contents: Der, protection: Protection): Der {
  const { algorithm, data } = encryptWithPassword(contents.raw, protection);
  const info = named(OIDS.data, algorithm, Der.of(IMPLICIT_OCTETS, data));
  return typed(OIDS.encryptedData, Der.sequence(Der.integer(0), info));
}

function macData(signed: Uint8Array, { scheme, password, iterations }: PfxProtection): Der {
  const hash = scheme === SCHEMES.aes ? HASHES.SHA256 : HASHES.SHA1;
  const [secret, salt] = [bmpPassword(password), randomBytes(MAC_SALT_SIZE)];
  const mac = pkcs12Mac(hash, secret, { salt, iterations }, signed);
  secret.fill(0);
  return Der.sequence(
    Der.sequence(Der.sequence(Der.parse(hash.oid)), octets(mac)),
    octets(salt),
    Der.integer(iterations),
  );
}

/** A PFX. Its length depends on neither the password nor chance. */
export function writePfx(
  keys: readonly NewBag[],
  certificates: readonly NewBag[],
  protection: PfxProtection,
): Uint8Array {
  const safes: Der[] = [];
  if (keys.length > 0) {
    const bags = keys.map((key) =>
      typed(OIDS.shroudedKeyBag, encryptPkcs8(key.content, protection), ...attributesField(key)),
    );
    safes.push(plainData(Der.of(TAGS.sequence, bags)));
  }
  if (certificates.length > 0) {
    const bags = certificates.map((certificate) =>
      typed(
        OIDS.certificateBag,
        typed(OIDS.x509Certificate, octets(certificate.content)),
        ...attributesField(certificate),
      ),
    );
    const [contents, scheme] = [Der.of(TAGS.sequence, bags), protection.certificateScheme];
    safes.push(scheme ? encryptedData(contents, { ...protection, scheme }) : plainData(contents));
  }
  const signed = Der.sequence(...safes);
  return Der.sequence(Der.integer(VERSION), plainData(signed), macData(signed.raw, protection)).raw;
}
