// Between DER, the core's keys and Node's, which stand in for the algorithms that the core lacks.

import type { KeyObject } from 'node:crypto';
import { importPrivate } from '../../cng/primitives/public-key.js';
import { copy } from '../../win32/bytes.js';
import { nodeCrypto } from '../../win32/node.js';
import { Der } from '../asn1/der.js';
import { consuming } from '../consuming.js';
import { encodePkcs8, encodeSpki, readPkcs8, readSec1, readSpki } from '../pkcs8/keys.js';
import { inOpenSsl, refuse } from './errors.js';
import { algorithmOf, hasNumbers, type Material } from './model.js';

const READERS = { spki: readSpki, pkcs8: readPkcs8, sec1: readSec1 };

function importKey(der: Der, type: keyof typeof READERS): KeyObject {
  return type === 'spki'
    ? nodeCrypto().createPublicKey({ key: der.raw, format: 'der', type })
    : importPrivate(der.encode(), type);
}

/** The key in one of the standard structures. */
export function readMaterial(der: Der, type: keyof typeof READERS): Material {
  return READERS[type](der) ?? inOpenSsl(() => importKey(der, type));
}

/** A key's public half. */
export function publicHalf(material: Material): Material {
  if (hasNumbers(material)) return material.publicHalf();
  if (material.type === 'secret') refuse('ERR_KEY_CONVERSION', 'a symmetric key has no public half');
  return material.type === 'public' ? material : nodeCrypto().createPublicKey(material);
}

/** A private key as PKCS #8, or a public key as a SubjectPublicKeyInfo. Only the core's keys can state a `usage`. */
export function standardDer(material: Material, usage?: number): Uint8Array {
  if (hasNumbers(material)) return material.isPrivate ? encodePkcs8(material, usage) : encodeSpki(material).raw;
  return consuming(material.export({ format: 'der', type: material.type === 'private' ? 'pkcs8' : 'spki' }), copy);
}

/** Node's object for a key whose numbers have been checked, so that a refusal can only be the runtime's own lack. */
export function toKeyObject(material: Material): KeyObject {
  if (!hasNumbers(material)) return material;
  const lacking = (code: string): never =>
    refuse('ERR_KEY_UNSUPPORTED', `this runtime's node:crypto cannot hold this ${algorithmOf(material)} key (${code})`);
  return consuming(standardDer(material), (der) =>
    inOpenSsl(() => importKey(Der.parse(der), material.isPrivate ? 'pkcs8' : 'spki'), lacking),
  );
}

/**
 * The numbers of one of Node's keys, where the core has its algorithm. A caller's key is only ever exported as DER:
 * Node 20 can deadlock on the JWK or the details of a key that `generateKeyPairSync` has just made.
 */
export function fromKeyObject(key: KeyObject): Material {
  if (key.type === 'secret') return key;
  const der = inOpenSsl(() => standardDer(key));
  return consuming(der, () => readMaterial(Der.parse(der), key.type === 'private' ? 'pkcs8' : 'spki'));
}
