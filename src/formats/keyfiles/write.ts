// Writes a key in each of the formats.

import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import type { RsaKey } from '../../cng/keys/rsa.js';
import type { LegacyKey } from '../../cng/legacy-blobs/index.js';
import { wrongType } from '../../win32/arguments.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import { Failure } from '../../win32/failure.js';
import { nodeCrypto } from '../../win32/node.js';
import { quote } from '../../win32/text.js';
import { encodeRsaKey } from '../asn1/key-numbers.js';
import { consuming } from '../consuming.js';
import { encryptPkcs8, SCHEMES } from '../pkcs8/pbe.js';
import { writeCapiBlob, writeCngKey, writeStrongNameKey, writeSymmetricBlob } from './blobs.js';
import { checked } from './check.js';
import { KeyFileError, reading, refuse } from './errors.js';
import { writeJwk } from './jwk.js';
import { fromKeyObject, publicHalf, standardDer, toKeyObject } from './key-objects.js';
import { algorithmOf, type Entry, hasNumbers, isSecret, type Job, type KeySpec, type Material } from './model.js';
import { pfxOf } from './pfx.js';
import { writePvk } from './pvk.js';
import { openFile, type ReadKeyOptions, withKey } from './read.js';
import { writeXml } from './xml.js';

/** The formats that hold one key by itself. */
export const KEY_FORMATS = ['pem', 'der', 'jwk', 'xml', 'capi', 'cng', 'snk', 'pvk'] as const;

/** The formats that can be written: those, and `pfx` for a key with its certificates. */
export const WRITTEN_FORMATS = [...KEY_FORMATS, 'pfx'] as const;

/** A format that can be written. */
export type KeyFormat = (typeof WRITTEN_FORMATS)[number];

const PKCS8_ITERATIONS = 600_000;

/** How to write a key. */
export interface WriteKeyOptions {
  /** Leaves the private half out. */
  readonly publicOnly?: boolean;
  /** Protects a private key in `pem`, `der`, `pvk` or `pfx`. */
  readonly password?: string;
  /** The use that a blob states. The default is what the input said, or else `exchange` for RSA and `signature` for EC. */
  readonly keySpec?: KeySpec;
  /** For `pem` and `der`: writes an RSA key as PKCS #1, rather than as PKCS #8 or SubjectPublicKeyInfo. */
  readonly pkcs1?: boolean;
  /** For `pfx`: the content of a file with the key's certificate, and any others that are to go with it. */
  readonly certificates?: Uint8Array | string;
  /** Receives each remark on something that the output lacks. */
  readonly onNote?: (note: string) => void;
}

/** How to convert a key file. `password` opens the input. */
export interface ConvertKeyOptions extends ReadKeyOptions, Omit<WriteKeyOptions, 'password'> {
  /** Protects the output. */
  readonly outputPassword?: string;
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
  ['p12', 'pfx'],
  ['pkcs12', 'pfx'],
]);

function derOf({ material, pkcs1, password }: Job): Uint8Array {
  if (pkcs1) return encodeRsaKey(material as RsaKey).raw;
  const der = standardDer(material);
  if (password === undefined) return der;
  // Node's own export would stop at 2048 iterations.
  return consuming(der, () => encryptPkcs8(der, { scheme: SCHEMES.aes, password, iterations: PKCS8_ITERATIONS }).raw);
}

function pemOf(job: Job): string {
  const prefix = job.pkcs1 ? 'RSA ' : job.password ? 'ENCRYPTED ' : '';
  const label = `${prefix}${isSecret(job.material) ? 'PRIVATE' : 'PUBLIC'} KEY`;
  const body = consuming(derOf(job), (der) => asBuffer(der).toString('base64')).replace(/.{1,64}/g, '$&\n');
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

function cngOf({ material, keySpec, onNote }: Job): Uint8Array {
  if (!hasNumbers(material)) return writeSymmetricBlob(material.export());
  if (material.kind === 'dh' && material.group.q)
    onNote?.("CNG's Diffie-Hellman blob has no room for q, which is left out");
  return writeCngKey(material, keySpec);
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
    holds: ['RSA', 'DSA', 'DH', 'EC', 'X25519', 'symmetric'],
    write: cngOf,
  },
  // A strong name's header names its hash, and the token depends on it, so a header that was read is kept.
  snk: {
    holds: ['RSA'],
    write: ({ material, strongName }) => (strongName ? copy(strongName) : writeStrongNameKey(material as LegacyKey)),
  },
  pvk: { holds: ['RSA', 'DSA', 'DH'], takesPassword: true, write: pvkOf },
  pfx: { takesPassword: true, write: pfxOf },
};

/** The format of a name or a file's extension in lower case, in any of its usual spellings. */
export function findKeyFormat(name: string): KeyFormat | undefined {
  return WRITTEN_FORMATS.find((format) => format === name) ?? ALIASES.get(name);
}

/** The format that a user named. */
export function parseKeyFormat(name: string): KeyFormat {
  return (
    findKeyFormat(typeof name === 'string' ? name.toLowerCase() : wrongType('the format', 'a string', name)) ??
    refuse('ERR_KEY_OPTION', `${quote(name)} is not a key format; choose from ${WRITTEN_FORMATS.join(', ')}`)
  );
}

function holds(format: KeyFormat, material: Material): boolean {
  const algorithm = algorithmOf(material);
  // Windows' formats have only the curves of the core.
  if (algorithm === 'EC' && !hasNumbers(material) && (format === 'xml' || format === 'cng')) return false;
  return WRITERS[format].holds?.includes(algorithm) ?? algorithm !== 'symmetric';
}

function checkOptions(material: Material, format: KeyFormat, options: WriteKeyOptions): void {
  const { password, keySpec, pkcs1, certificates } = options;
  const wrong = (message: string): never => refuse('ERR_KEY_OPTION', message);
  if (keySpec !== undefined && keySpec !== 'exchange' && keySpec !== 'signature')
    wrong('keySpec is exchange or signature');
  if (pkcs1 && (algorithmOf(material) !== 'RSA' || (format !== 'pem' && format !== 'der')))
    wrong('PKCS #1 is for RSA keys in pem or der');
  if (certificates !== undefined && format !== 'pfx') wrong('only pfx holds certificates');
  if (password === undefined) return;
  if (typeof password !== 'string') wrongType('the password', 'a string', password);
  if (password === '') wrong("the output's password is empty");
  if (!WRITERS[format].takesPassword || pkcs1)
    wrong(
      `${pkcs1 ? 'PKCS #1' : format} cannot be protected by a password; PKCS #8 in pem or der can, and so can pvk and pfx`,
    );
  if (!isSecret(material) && format !== 'pfx') wrong('a public key cannot be protected by a password');
}

function certificateEntries(file: Uint8Array | string): readonly Entry[] {
  try {
    const entries = openFile(file, {}).entries.filter(({ certificate }) => certificate);
    return entries.length > 0 ? entries : refuse('ERR_KEY_OPTION', 'it holds no certificate');
  } catch (error) {
    if (error instanceof KeyFileError) refuse('ERR_KEY_OPTION', `the file of certificates: ${error.message}`);
    throw error;
  }
}

/** Writes a key that has been read. */
export function encodeKey(found: Job, format: KeyFormat, options: WriteKeyOptions): Buffer {
  const { publicOnly, password, pkcs1, keySpec = found.keySpec, certificates, onNote } = options;
  const material = publicOnly ? publicHalf(found.material) : found.material;
  checkOptions(material, format, options);
  if (!holds(format, material)) {
    const others = KEY_FORMATS.filter((other) => holds(other, material)).join(', ');
    refuse('ERR_KEY_CONVERSION', `${format} cannot hold this ${algorithmOf(material)} key; choose from ${others}`);
  }
  const added = certificates === undefined ? undefined : certificateEntries(certificates);
  try {
    const written = WRITERS[format].write({ ...found, material, password, pkcs1, keySpec, added, onNote });
    return asBuffer(typeof written === 'string' ? new TextEncoder().encode(written) : written);
  } catch (error) {
    if (error instanceof Failure) refuse('ERR_KEY_CONVERSION', `${format} cannot hold this key: ${error.message}`);
    throw error;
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
