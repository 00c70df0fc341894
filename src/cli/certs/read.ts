// The files that `certs import` takes, as people have them.
import { recognize } from '../../crypt32/certificates/carriers.js';
import type { Content } from '../../crypt32/certificates/content.js';
import { isPfx } from '../../crypt32/certificates/query.js';
import { decodeTextFile, InputFormatError, pemBlocks, readPastedBytes } from '../../formats/text/index.js';
import { quote } from '../../win32/text.js';
import { warn } from '../shared/warn.js';

const MAX_BLOCKS = 200_000;

/** What a file holds. */
export interface Reading {
  readonly contents: Content[];
  /** PFX files, which have yet to be opened. */
  readonly packets: Uint8Array[];
  /** Whether there is a private key beside the certificates, in a PEM block. */
  hasKey: boolean;
}

function take(bytes: Uint8Array, reading: Reading): boolean {
  const cargo = recognize(bytes);
  for (const content of cargo?.contents ?? []) reading.contents.push(content);
  if (cargo?.others?.length)
    warn(`${cargo.others.length} trust lists and key identifiers are left out, since no store here holds those`);
  return cargo !== undefined || (isPfx(bytes) && reading.packets.push(bytes) > 0);
}

function takeText(text: string, reading: Reading): boolean {
  try {
    return take(readPastedBytes(text).bytes, reading);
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
    else if (!complete || !takeText(body, reading))
      throw new Error(`the ${quote(label)} block on line ${line} is ${complete ? 'damaged' : 'cut short'}`);
  }
  return reading;
}
