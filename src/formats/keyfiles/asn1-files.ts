// DER and PEM files. What a structure is follows from its fields, since labels and file names are often wrong.

import { HASHES } from '../../cng/primitives/hashes.js';
import { pack } from '../../win32/bytes.js';
import { szOID_RSA_signedData } from '../../win32/constants/encoding.js';
import { quote } from '../../win32/text.js';
import { Der, TAGS } from '../asn1/der.js';
import { consuming } from '../consuming.js';
import { unknownScheme } from '../pkcs8/failures.js';
import { readOpenSslDsa, readPkcs1 } from '../pkcs8/keys.js';
import type { Unlocker } from '../pkcs8/passwords.js';
import { type Decrypted, decryptPkcs8 } from '../pkcs8/pbe.js';
import { CBC_CIPHERS, cipherName, decryptSequence } from '../pkcs8/pbe-ciphers.js';
import { readPfx } from '../pkcs12/read.js';
import { textReader } from '../text/decoder.js';
import { type PemBlock, pemBlocks, readPastedBytes } from '../text/index.js';
import { bagEntry, certificateEntry, pkcs8Key, tagsOf } from './entries.js';
import { damaged, refuse } from './errors.js';
import { readMaterial } from './key-objects.js';
import { type Contents, checkCount, type Entry, type FoundKey, MAX_ENTRIES, single } from './model.js';

const LETTERS: Readonly<Record<number, string>> = {
  [TAGS.integer]: 'i',
  [TAGS.bits]: 'b',
  [TAGS.octets]: 'o',
  [TAGS.oid]: 'n',
  [TAGS.sequence]: 's',
};

/** The structures of one key, by the letters of their fields. */
const KEY_SHAPES: readonly (readonly [shape: RegExp, read: (der: Der, unlocker: Unlocker) => FoundKey])[] = [
  [/^sb$/, (der) => ({ material: readMaterial(der, 'spki'), structure: 'SubjectPublicKeyInfo' })],
  [/^iso/, (der) => pkcs8Key({ content: Der.parse(der.encode()) })],
  [/^so$/, (der, unlocker) => pkcs8Key(decryptPkcs8(der, unlocker))],
  [/^(?:ii|i{9}s?)$/, (der) => ({ material: readPkcs1(der), structure: 'PKCS #1' })],
  [/^i{6}$/, (der) => ({ material: readOpenSslDsa(der), structure: "OpenSSL's DSA structure" })],
  [/^io/, (der) => ({ material: readMaterial(der, 'sec1'), structure: 'SEC 1' })],
];

/** The certificates of a PKCS #7 file, such as a .p7b or the .spc that goes with a .pvk. */
function signedDataEntries(contentInfo: Der): Entry[] {
  const [type, content] = contentInfo.items(2, 2);
  if (type.oid() !== szOID_RSA_signedData) return [];
  const certificates = content
    .explicit()
    .items()
    .find(({ tag }) => tag === TAGS.context);
  // Attribute certificates, which time stamps carry, have other tags and no key.
  const plain = certificates?.items(0, Infinity, TAGS.context).filter(({ tag }) => tag === TAGS.sequence) ?? [];
  return plain.map((certificate) => certificateEntry(() => certificate));
}

function derContents(der: Der, unlocker: Unlocker): Contents {
  const shape = tagsOf(der)
    .map((tag) => LETTERS[tag] ?? '?')
    .join('');
  if (/^iss?$/.test(shape)) return { format: 'pfx', entries: readPfx(der, unlocker).map(bagEntry) };
  if (shape === 'ssb') return { format: 'der', entries: [certificateEntry(() => der)] };
  if (shape === 'n?') return { format: 'der', entries: signedDataEntries(der) };
  const [, read] =
    KEY_SHAPES.find(([pattern]) => pattern.test(shape)) ??
    refuse('ERR_KEY_UNRECOGNIZED', 'the input is ASN.1, but neither a key, a certificate nor a PFX file');
  return single('der', () => read(der, unlocker));
}

/** Whether bytes start as a DER key does. Hex text can start with the same byte, the digit 0, but goes on otherwise. */
export function isDer([tag, length, first, , inner]: Uint8Array): boolean {
  return (
    tag === TAGS.sequence && (length >= 0x80 || first === TAGS.integer || first === TAGS.oid || inner === TAGS.oid)
  );
}

/** Reads a DER file. */
export function readDer(bytes: Uint8Array, unlocker: Unlocker): Contents {
  return derContents(Der.parse(bytes), unlocker);
}

function bodyOf({ label, body, line, complete }: PemBlock): Uint8Array {
  if (!complete) damaged(`the ${quote(label)} block on line ${line} has no -----END line`);
  // A quote that is left over belongs to a string literal around the block.
  return textReader('base64', line)(body.replace(/["']/g, ''), true);
}

/** Decrypts a PEM block with a `DEK-Info` header. The key is a chain of MD5s, salted with the start of the IV. */
function decryptPemBody(dekInfo: string, data: Uint8Array, unlocker: Unlocker): Decrypted {
  const [name, hex = ''] = dekInfo.toUpperCase().split(',');
  const cipher = CBC_CIPHERS[name] ?? unknownScheme(quote(name.slice(0, 32)));
  const iv = readPastedBytes(hex, 'hex').bytes;
  const content = unlocker.withBytes('the key', 2, (password) => {
    const first = HASHES.MD5.digest(password, iv.subarray(0, 8));
    const key = pack(first, HASHES.MD5.digest(first, password, iv.subarray(0, 8)));
    return decryptSequence(cipher, key.subarray(0, cipher.keySize), iv, data);
  });
  return { content, protection: `${cipherName(cipher)} (PEM header)` };
}

/** Reads a PEM file. `readBody` reads whatever a block holds: certutil puts a certificate's label on any file. */
export function readPem(text: string, unlocker: Unlocker, readBody: (bytes: Uint8Array) => Contents): Contents {
  const blocks = pemBlocks(text, MAX_ENTRIES + 1);
  checkCount(blocks.length);
  const wanted = blocks.filter(({ label }) => !/PARAMETERS|CRL|OPENSSH|PGP/.test(label));
  if (wanted.length === 0) {
    refuse('ERR_KEY_UNSUPPORTED', `the file holds ${quote(blocks[0].label)}, which is not a key that can be read here`);
  }
  const entries = wanted.flatMap((block): readonly Entry[] => {
    const dekInfo = block.headers.get('DEK-Info');
    const isPrivate = block.label.includes('PRIVATE');
    if (dekInfo) {
      const load = (): FoundKey => {
        const { content, protection } = decryptPemBody(dekInfo, bodyOf(block), unlocker);
        const [entry = damaged('it holds no key')] = derContents(content, unlocker).entries;
        return { ...consuming(content.raw, entry.load), protection };
      };
      return [{ isPrivate, load }];
    }
    return readBody(bodyOf(block)).entries.map((entry) => ({ ...entry, isPrivate: isPrivate || entry.isPrivate }));
  });
  return { format: 'pem', entries };
}
