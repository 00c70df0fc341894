// Writes a key in each of the formats.
import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import type { LegacyKey } from '../../cng/legacy-blobs/index.js';
import { wrongType } from '../../win32/arguments.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import { Failure } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { quote } from '../../win32/text.js';
import { writeCapiBlob, writeCngKey, writeStrongNameKey, writeSymmetricBlob } from './blobs.js';
import { checked } from './check.js';
import { reading, refuse } from './errors.js';
import { writeJwk } from './jwk.js';
import { algorithmOf, type FoundKey, hasNumbers, isSecret, type KeySpec, type Material } from './model.js';
import { encryptPkcs8 } from './pbe.js';
import { writePvk } from './pvk.js';
import { type ReadKeyOptions, withKey } from './read.js';
import { fromKeyObject, toKeyObject } from './standard-der.js';
import { writeXml } from './xml.js';

/** The formats that can be written. */
export const KEY_FORMATS = ['pem', 'der', 'jwk', 'xml', 'capi', 'cng', 'snk', 'pvk'] as const;

/** A format that can be written. */
export type KeyFormat = (typeof KEY_FORMATS)[number];

/** How to write a key. */
export interface WriteKeyOptions {
  /** Leaves the private half out. */
  readonly publicOnly?: boolean;
  /** Protects a private key in `pem`, `der` or `pvk`. */
  readonly password?: string;
  /** The use that a blob states. The default is what the input said, or else `exchange` for RSA and `signature` for EC. */
  readonly keySpec?: KeySpec;
  /** For `pem` and `der`: writes an RSA key as PKCS #1, rather than as PKCS #8 or SubjectPublicKeyInfo. */
  readonly pkcs1?: boolean;
}

/** How to convert a key file. `password` opens the input. */
export interface ConvertKeyOptions extends ReadKeyOptions, Omit<WriteKeyOptions, 'password'> {
  /** Protects the output. */
  readonly outputPassword?: string;
}

interface Job extends Pick<FoundKey, 'material' | 'keySpec' | 'algId' | 'strongName'> {
  readonly pkcs1?: boolean;
  readonly password?: Uint8Array;
}

interface Writer {
  /** The algorithms that the format holds; without the list, any public-key algorithm. */
  readonly holds?: readonly string[];
  readonly takesPassword?: true;
  write(job: Job): Uint8Array | string;
}

const ALIASES = new Map<string, KeyFormat>([
  ['msblob', 'capi'],
  ['blob', 'capi'],
  ['bcrypt', 'cng'],
  ['json', 'jwk'],
]);

function derOf({ material, pkcs1, password }: Job): Uint8Array {
  const key = toKeyObject(material);
  const der = key.export({ format: 'der', type: pkcs1 ? 'pkcs1' : key.type === 'private' ? 'pkcs8' : 'spki' });
  try {
    return password ? encryptPkcs8(der, password) : copy(der);
  } finally {
    der.fill(0);
  }
}

function pemOf(job: Job): string {
  const prefix = job.pkcs1 ? 'RSA ' : job.password ? 'ENCRYPTED ' : '';
  const label = `${prefix}${isSecret(job.material) ? 'PRIVATE' : 'PUBLIC'} KEY`;
  const der = asBuffer(derOf(job));
  const body = der.toString('base64').replace(/.{1,64}/g, '$&\n');
  der.fill(0);
  return `-----BEGIN ${label}-----\n${body}-----END ${label}-----\n`;
}

function capiOf({ material, keySpec, algId }: Job): Uint8Array {
  if (hasNumbers(material)) return writeCapiBlob(material as LegacyKey, keySpec);
  return writeSymmetricBlob(
    material.export(),
    algId ??
      refuse('ERR_KEY_CONVERSION', 'a PLAINTEXTKEYBLOB names its cipher, and the input does not; use cng or jwk'),
  );
}

function pvkOf({ material, keySpec, password }: Job): Uint8Array {
  if (!isSecret(material)) refuse('ERR_KEY_CONVERSION', 'pvk holds only private keys; for a public key use capi');
  return writePvk(material as LegacyKey, keySpec, password);
}

const WRITERS: Readonly<Record<KeyFormat, Writer>> = {
  pem: { takesPassword: true, write: pemOf },
  der: { takesPassword: true, write: derOf },
  jwk: {
    holds: ['RSA', 'EC', 'ED25519', 'ED448', 'X25519', 'X448', 'symmetric'],
    write: ({ material }) => writeJwk(toKeyObject(material)),
  },
  xml: { holds: ['RSA', 'DSA', 'EC'], write: ({ material, keySpec }) => writeXml(material as AsymmetricKey, keySpec) },
  capi: { holds: ['RSA', 'DSA', 'DH', 'symmetric'], write: capiOf },
  cng: {
    holds: ['RSA', 'DSA', 'DH', 'EC', 'symmetric'],
    write: ({ material, keySpec }) =>
      hasNumbers(material) ? writeCngKey(material, keySpec) : writeSymmetricBlob(material.export()),
  },
  // A strong name's header names its hash, and the token depends on it, so a header that was read is kept.
  snk: {
    holds: ['RSA'],
    write: ({ material, strongName }) => (strongName ? copy(strongName) : writeStrongNameKey(material as LegacyKey)),
  },
  pvk: { holds: ['RSA', 'DSA', 'DH'], takesPassword: true, write: pvkOf },
};

/** The format that a user named, in any of its usual spellings. */
export function parseKeyFormat(name: string): KeyFormat {
  const lower = typeof name === 'string' ? name.toLowerCase() : wrongType('the format', 'a string', name);
  return (
    KEY_FORMATS.find((format) => format === lower) ??
    ALIASES.get(lower) ??
    refuse('ERR_KEY_OPTION', `${quote(name)} is not a key format; choose from ${KEY_FORMATS.join(', ')}`)
  );
}

function holds(format: KeyFormat, material: Material): boolean {
  const algorithm = algorithmOf(material);
  // Windows' formats have only the curves of the core.
  if (algorithm === 'EC' && !hasNumbers(material) && (format === 'xml' || format === 'cng')) return false;
  return WRITERS[format].holds?.includes(algorithm) ?? algorithm !== 'symmetric';
}

function publicHalf(material: Material): Material {
  if (hasNumbers(material)) return material.publicHalf();
  if (material.type === 'secret') refuse('ERR_KEY_CONVERSION', 'a symmetric key has no public half');
  return material.type === 'public' ? material : nodeCrypto().createPublicKey(material);
}

function checkOptions(material: Material, format: KeyFormat, { password, keySpec, pkcs1 }: WriteKeyOptions): void {
  const wrong = (message: string): never => refuse('ERR_KEY_OPTION', message);
  if (keySpec !== undefined && keySpec !== 'exchange' && keySpec !== 'signature')
    wrong('keySpec is exchange or signature');
  if (pkcs1 && (algorithmOf(material) !== 'RSA' || (format !== 'pem' && format !== 'der')))
    wrong('PKCS #1 is for RSA keys in pem or der');
  if (password === undefined) return;
  if (typeof password !== 'string') wrongType('the password', 'a string', password);
  if (password === '') wrong("the output's password is empty");
  if (!WRITERS[format].takesPassword || pkcs1)
    wrong(`${pkcs1 ? 'PKCS #1' : format} cannot be protected by a password; PKCS #8 in pem or der can, and so can pvk`);
  if (!isSecret(material)) wrong('a public key cannot be protected by a password');
}

/** Writes a key that has been read. */
export function encodeKey(found: Omit<FoundKey, 'structure'>, format: KeyFormat, options: WriteKeyOptions): Buffer {
  const material = options.publicOnly ? publicHalf(found.material) : found.material;
  checkOptions(material, format, options);
  if (!holds(format, material)) {
    const others = KEY_FORMATS.filter((other) => holds(other, material)).join(', ');
    refuse('ERR_KEY_CONVERSION', `${format} cannot hold this ${algorithmOf(material)} key; choose from ${others}`);
  }
  const password = options.password === undefined ? undefined : new TextEncoder().encode(options.password);
  try {
    const written = WRITERS[format].write({
      ...found,
      material,
      password,
      pkcs1: options.pkcs1,
      keySpec: options.keySpec ?? found.keySpec,
    });
    return asBuffer(typeof written === 'string' ? new TextEncoder().encode(written) : written);
  } catch (error) {
    if (error instanceof Failure) refuse('ERR_KEY_CONVERSION', `${format} cannot hold this key: ${error.message}`);
    throw error;
  } finally {
    password?.fill(0);
  }
}

/** Writes one of Node's keys as the content of a key file. */
export function writeKey(key: KeyObject, format: KeyFormat, options: WriteKeyOptions = {}): Buffer {
  if (!(key instanceof nodeCrypto().KeyObject)) wrongType('the key', 'a KeyObject', key);
  const target = parseKeyFormat(format);
  const material = reading(() => checked(fromKeyObject(key)));
  try {
    return encodeKey({ material }, target, options);
  } finally {
    if (hasNumbers(material)) material.wipe();
  }
}

/** Converts a key file's content. Unlike `readKey` and `writeKey`, it keeps a blob's key spec and DSS seed. */
export function convertKey(input: Uint8Array | string, format: KeyFormat, options: ConvertKeyOptions = {}): Buffer {
  const target = parseKeyFormat(format);
  return withKey(input, options, (loaded) =>
    encodeKey(loaded, target, { ...options, password: options.outputPassword }),
  );
}
