// The files that `certs import` takes, as people have them.
import { recognize } from '../../crypt32/certificates/carriers.js';
import type { Content } from '../../crypt32/certificates/content.js';
import { isPfx } from '../../crypt32/certificates/query.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { serializedLength } from '../../formats/serialized/elements.js';
import { decodeTextFile, InputFormatError, pemBlocks, readPastedBytes } from '../../formats/text/index.js';
import { quote } from '../../win32/text.js';
import { warn } from '../shared/warn.js';

const MAX_BLOCKS = 200_000;
/** OpenSSL's label for a certificate that has settings of its own behind it. */
const TRUSTED = 'TRUSTED CERTIFICATE';
/** NUL, white space, and the end-of-file mark of `copy`. */
const PADDING = [0, 0x09, 0x0a, 0x0d, 0x1a, 0x20];

/** What a file holds. */
export interface Reading {
  readonly contents: Content[];
  /** PFX files, which have yet to be opened. */
  readonly packets: Uint8Array[];
  /** Whether there is a private key beside the certificates, in a PEM block. */
  hasKey: boolean;
}

function takeOne(bytes: Uint8Array, reading: Reading): boolean {
  const cargo = recognize(bytes);
  for (const content of cargo?.contents ?? []) reading.contents.push(content);
  if (cargo?.others?.length)
    warn(`${cargo.others.length} trust lists and key identifiers are left out, since no store here holds those`);
  return cargo !== undefined || (isPfx(bytes) && reading.packets.push(bytes) > 0);
}

/** Where the ASN.1 or the serialized form at the start ends. */
const lengthOf = (bytes: Uint8Array): number =>
  bytes[0] === TAGS.sequence ? Der.parse(bytes).raw.length : serializedLength(bytes);

/** Files may have been joined with `cat`. Nothing but padding is passed over in silence. */
function take(bytes: Uint8Array, reading: Reading): boolean {
  let rest = bytes;
  while (takeOne(rest, reading)) rest = rest.subarray(lengthOf(rest));
  if (rest === bytes) return false;
  if (!rest.every((byte) => PADDING.includes(byte)))
    throw new Error(`${rest.length} bytes after its certificates are cut short, damaged, or of another kind`);
  return true;
}

function takeText(text: string, reading: Reading, read = take): boolean {
  try {
    return read(readPastedBytes(text).bytes, reading);
  } catch (error) {
    if (error instanceof InputFormatError) return false;
    throw error;
  }
}

/** Reads bytes, PEM, base64 or hex. A block that is damaged fails the whole. */
export function readCertificateFile(bytes: Uint8Array): Reading {
  const reading: Reading = { contents: [], packets: [], hasKey: false };
  if (take(bytes, reading)) return reading;
  const text = decodeTextFile(bytes);
  const blocks = pemBlocks(text, MAX_BLOCKS + 1);
  if (blocks.length > MAX_BLOCKS) throw new Error(`it has over ${MAX_BLOCKS} PEM blocks, which is the limit`);
  if (blocks.length === 0 && !takeText(text, reading)) {
    const cause = bytes.length === 0 ? 'it is empty' : 'it is cut short, damaged, or of another kind';
    throw new Error(`${cause}: it holds no certificate, CRL, PFX, PKCS #7 bundle or serialized store`);
  }
  for (const { label, body, line, complete } of blocks) {
    if (label.endsWith('PRIVATE KEY')) reading.hasKey = true;
    else if (/PARAMETERS$|PUBLIC KEY$|REQUEST$/.test(label))
      warn(`the ${quote(label)} block on line ${line} is left out`);
    else if (!complete || !takeText(body, reading, label === TRUSTED ? takeOne : take))
      throw new Error(`the ${quote(label)} block on line ${line} is ${complete ? 'damaged' : 'cut short'}`);
    else if (label === TRUSTED) warn(`OpenSSL's trusted and rejected uses in the block on line ${line} are left out`);
  }
  return reading;
}
