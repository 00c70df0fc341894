// The ASN.1 structures that hold one key, each as an entry of its file.
import { type Der, TAGS } from '../asn1/der.js';
import { damaged } from './errors.js';
import type { Entry, FoundKey, KeySpec } from './model.js';
import type { Unlocker } from './passwords.js';
import { decryptWithPassword } from './pbe.js';
import { readPkcs8, readSpki } from './standard-der.js';

const KEY_USAGE = '2.5.29.15';
const DIGITAL_SIGNATURE = 0x80;

/** Windows records a key's spec in PKCS #8 as a key usage attribute: `digitalSignature` alone for AT_SIGNATURE. */
function keySpecOf(info: Der): KeySpec | undefined {
  const attributes = info.items().find(({ tag }) => tag === TAGS.context);
  for (const attribute of attributes?.items(0, Infinity, TAGS.context) ?? []) {
    const [type, values] = attribute.items(2, 2);
    if (type.oid() !== KEY_USAGE) continue;
    const [usage] = values.items(1, Infinity, TAGS.set);
    return usage.bytes(TAGS.bits)[1] === DIGITAL_SIGNATURE ? 'signature' : 'exchange';
  }
  return undefined;
}

/** The key of a PrivateKeyInfo. */
export function pkcs8Key(info: Der): FoundKey {
  const material = readPkcs8(info);
  const isRsa = 'kind' in material && material.kind === 'rsa';
  return { material, structure: 'PKCS #8', keySpec: isRsa ? keySpecOf(info) : undefined };
}

/** The key of an EncryptedPrivateKeyInfo. */
export function encryptedPkcs8Key(info: Der, unlocker: Unlocker): FoundKey {
  const [algorithm, data] = info.items(2, 2);
  const { content, protection } = decryptWithPassword(algorithm, data.bytes(), unlocker);
  return { ...pkcs8Key(content), protection };
}

/** The tags of the fields of a SEQUENCE; none for anything else. */
export function tagsOf(element: Der): number[] {
  return element.tag === TAGS.sequence ? element.items().map(({ tag }) => tag) : [];
}

/** A certificate or a certificate request. Only its key is read: neither its signature nor its dates are checked. */
export function certificateEntry(parse: () => Der): Entry {
  return {
    isPrivate: false,
    certificate: () => parse().encode(),
    load() {
      const fields = parse().items(3, 3)[0].items();
      const index = fields.findIndex((field) => tagsOf(field).join() === [TAGS.sequence, TAGS.bits].join());
      if (index < 0) damaged('the certificate has no public key');
      return {
        material: readSpki(fields[index]),
        structure: index === 2 ? 'certificate request' : 'X.509 certificate',
      };
    },
  };
}
