// One file of a stored container: docs/key-store.md describes the format.
import { asBuffer } from '../win32/bytes.js';
import { NTE_BAD_LEN, NTE_KEYSET_ENTRY_BAD } from '../win32/constants/errors.js';
import { fail } from '../win32/failure.js';
import { nodeCrypto } from '../win32/node.js';
import { quote } from '../win32/text.js';

const FORMAT = 'wincrypt-key-record';
const VERSION = 1;

/** No record is larger. The biggest key takes about 13 kB, but a CRL can take megabytes. */
export const MAX_RECORD_SIZE = 32 << 20;
const MAX_VALUE_SIZE = MAX_RECORD_SIZE / 2;

function checksum(name: string, value: Uint8Array): string {
  return nodeCrypto().createHash('sha256').update(`${name}\0`).update(value).digest('hex');
}

/** The text of the file that holds `value` under `name`. */
export function encodeRecord(name: string, value: Uint8Array): string {
  if (value.length > MAX_VALUE_SIZE)
    fail(NTE_BAD_LEN, `${value.length} bytes are to be stored as one value, and the limit is ${MAX_VALUE_SIZE}`);
  const record = {
    format: FORMAT,
    version: VERSION,
    data: asBuffer(value).toString('base64'),
    sha256: checksum(name, value),
  };
  return `${JSON.stringify(record, null, 2)}\n`;
}

function parse(content: Uint8Array): Record<string, unknown> | undefined {
  try {
    // A copy that went through an editor may have gained a byte-order mark, which TextDecoder drops.
    return JSON.parse(new TextDecoder().decode(content)) ?? undefined;
  } catch {
    return undefined;
  } finally {
    content.fill(0);
  }
}

/** The value in a file's content, which is then wiped. */
export function decodeRecord(content: Uint8Array, name: string, file: string): Uint8Array {
  const refuse = (why: string): never => fail(NTE_KEYSET_ENTRY_BAD, `${quote(file)} ${why}; it has been left as it is`);
  const { format, version, data, sha256 } = parse(content) ?? refuse('is damaged: it is not valid JSON');
  if (format !== FORMAT) refuse('is damaged: it is not a key record');
  if (typeof version === 'number' && version > VERSION) {
    refuse(`has format version ${version}, from a newer wincrypt; this one reads version ${VERSION}`);
  }
  if (version !== VERSION || typeof data !== 'string') return refuse('is damaged: its version or data is missing');
  const room = Buffer.alloc(data.length);
  const value = new Uint8Array(room.buffer, 0, room.write(data, 'base64'));
  if (sha256 !== checksum(name, value)) refuse('is damaged: its checksum does not match');
  return value;
}
