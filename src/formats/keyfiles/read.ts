// Finds out what a key file is from its content, and reads the key that is wanted.
import type { KeyObject } from 'node:crypto';
import { isBytes, wrongType } from '../../win32/arguments.js';
import { Der } from '../asn1/der.js';
import { Unlocker } from '../pkcs8/passwords.js';
import {
  type Element,
  isSerializedElement,
  isSerializedStore,
  readSerializedElement,
  readSerializedStore,
} from '../serialized/elements.js';
import { FORMAT_NAMES } from '../text/formats.js';
import {
  DETECTION_BYTES,
  decodeTextFile,
  type InputFormat,
  parseInputFormat,
  readPastedBytes,
  unescapeText,
} from '../text/index.js';
import { PEM_BEGIN } from '../text/pem.js';
import { isDer, readDer, readPem } from './asn1-files.js';
import { isCapiBlob, isCngKey, isStrongNameKey, readCapiBlob, readCngKey, readStrongNameKey } from './blobs.js';
import { checked } from './check.js';
import { certificateEntry } from './entries.js';
import { reading, refuse } from './errors.js';
import { isJwk, readJwk } from './jwk.js';
import { toKeyObject } from './key-objects.js';
import { type Contents, checkCount, type Entry, type FoundKey, hasNumbers, single } from './model.js';
import { isPvk, readPvk } from './pvk.js';
import { isXmlKey, readXml } from './xml.js';

/** The largest key file in bytes, which only a bundle of certificates may come near. */
export const MAX_KEY_FILE_SIZE = 8 << 20;
/** The default limit on the hash iterations of one file. */
export const MAX_ITERATIONS = 1_000_000;

const MAX_SINGLE_KEY_SIZE = 1 << 20;

/** How to read a key file. */
export interface ReadKeyOptions {
  /** The password of a PVK, PFX, PKCS #8 or PEM file. */
  readonly password?: string;
  /** How the bytes are written, where detection should not decide: `raw`, `base64`, `hex`, `c-array`, `hexdump` or `pem`. */
  readonly inputFormat?: string;
  /** Which key of several to read, from 1. The default is the first private key, or else the first key. */
  readonly index?: number;
  /** The most hash iterations that the file's protection may ask for. The default is 1,000,000. */
  readonly maxIterations?: number;
  /** Receives each remark on a reading that is in doubt, such as a choice among several keys. */
  readonly onNote?: (note: string) => void;
}

/** A checked key, and what its file was. */
export interface LoadedKey extends FoundKey, Contents {
  readonly entry: Entry;
  /** How the file's bytes were written. */
  readonly inputFormat: InputFormat;
  readonly notes: readonly string[];
}

function serialized(elements: readonly Element[]): Contents {
  const certificates = elements.filter(({ kind }) => kind === 'certificate');
  return { format: 'sst', entries: certificates.map(({ encoded }) => certificateEntry(() => Der.parse(encoded))) };
}

function readBinary(bytes: Uint8Array, unlocker: Unlocker): Contents | undefined {
  if (isPvk(bytes)) return single('pvk', () => readPvk(bytes, unlocker));
  if (isCapiBlob(bytes)) return single('capi', () => readCapiBlob(bytes));
  if (isCngKey(bytes)) return single('cng', () => readCngKey(bytes));
  if (isDer(bytes)) return readDer(bytes, unlocker);
  if (isStrongNameKey(bytes)) return single('snk', () => readStrongNameKey(bytes));
  if (isSerializedStore(bytes)) return serialized(readSerializedStore(bytes));
  return isSerializedElement(bytes) ? serialized([readSerializedElement(bytes)]) : undefined;
}

function unrecognized(subject: string, advice = ''): never {
  return refuse(
    'ERR_KEY_UNRECOGNIZED',
    `${subject} is not a key in any known format (PEM, DER, JWK, XML, a CryptoAPI or CNG blob, SNK, PVK, PFX, a certificate or a serialized store)${advice}`,
  );
}

/** Reads the formats that name themselves. */
function readMarked(bytes: Uint8Array, unlocker: Unlocker): Contents | undefined {
  const binary = readBinary(bytes, unlocker);
  if (binary) return binary;
  const written = decodeTextFile(bytes);
  const text = unescapeText(written);
  if (PEM_BEGIN.test(text))
    return readPem(text, unlocker, (body) => readBinary(body, unlocker) ?? unrecognized('what a PEM block holds'));
  if (isXmlKey(text)) return readXml(text);
  // JSON has escapes of its own, which must stay for its parser.
  const json = [written, text].find(isJwk);
  return json === undefined ? json : readJwk(json);
}

/** Where text can be read in two ways, at most one of them gives a key, and that settles it. */
function readContents(file: Uint8Array, named: string, unlocker: Unlocker): Contents & { inputFormat: InputFormat } {
  if (file.length === 0) refuse('ERR_KEY_UNRECOGNIZED', 'the input is empty');
  const marked = ['auto', 'raw', 'pem'].includes(named) && readMarked(file, unlocker);
  if (marked) return { ...marked, inputFormat: 'raw' };
  const first = readPastedBytes(file, named);
  const formats = [first.format, ...first.alternatives].filter((format) => format !== 'raw');
  for (const inputFormat of formats) {
    const contents = readMarked(
      inputFormat === first.format ? first.bytes : readPastedBytes(file, inputFormat).bytes,
      unlocker,
    );
    if (contents) return { ...contents, inputFormat };
  }
  const subject =
    formats.length > 0
      ? `the input, read as ${formats.map((format) => FORMAT_NAMES[format]).join(' or ')},`
      : 'the input';
  return unrecognized(
    subject,
    first.note ? `; ${first.note}` : formats.length > 0 ? '; --input-format names another reading' : '',
  );
}

function choose(entries: readonly Entry[], index: number | undefined, notes: string[]): Entry {
  if (entries.length === 0) refuse('ERR_KEY_UNRECOGNIZED', 'the file holds no key and no certificate');
  if (index !== undefined) {
    return (
      entries[index - 1] ??
      refuse('ERR_KEY_OPTION', `there is no key number ${index}: the file holds ${entries.length}`)
    );
  }
  const privateKeys = entries.filter(({ isPrivate }) => isPrivate);
  const [entry, ...rivals] = privateKeys.length > 0 ? privateKeys : entries;
  if (rivals.length > 0) {
    notes.push(
      `the file is ambiguous: it holds ${entries.length} keys and certificates, and number ${entries.indexOf(entry) + 1} was read; choose another with --index (\`wincrypt key inspect\` lists them)`,
    );
  }
  return entry;
}

function checkOptions({ password, inputFormat, index, maxIterations }: ReadKeyOptions): void {
  for (const [name, value] of Object.entries({ password, inputFormat })) {
    if (value !== undefined && typeof value !== 'string') wrongType(name, 'a string', value);
  }
  for (const [name, value] of Object.entries({ index, maxIterations })) {
    if (value !== undefined && !(Number.isInteger(value) && value >= 1))
      refuse('ERR_KEY_OPTION', `${name} must be a whole number from 1`);
  }
}

function checkSize(file: Uint8Array): void {
  if (file.length <= MAX_SINGLE_KEY_SIZE) return;
  const isBundle =
    isDer(file) || isSerializedStore(file) || PEM_BEGIN.test(decodeTextFile(file.subarray(0, DETECTION_BYTES)));
  if (isBundle && file.length <= MAX_KEY_FILE_SIZE) return;
  const [limit, kind] = isBundle ? [MAX_KEY_FILE_SIZE, 'bundle'] : [MAX_SINGLE_KEY_SIZE, 'key file'];
  refuse('ERR_KEY_LIMIT', `the input is over ${limit} bytes long, which is the limit for a ${kind}`);
}

/** Finds out what a file is and holds, without reading any of its keys yet. */
export function openFile(input: Uint8Array | string, options: ReadKeyOptions): Contents & { inputFormat: InputFormat } {
  if (typeof input !== 'string' && !isBytes(input))
    wrongType('the key', "a file's content as a Uint8Array or a string", input);
  checkOptions(options);
  const { password, maxIterations: limit = MAX_ITERATIONS, inputFormat = 'auto' } = options;
  const file = typeof input === 'string' ? new TextEncoder().encode(input.slice(0, MAX_KEY_FILE_SIZE + 1)) : input;
  checkSize(file);
  const unlocker = new Unlocker(password, { limit, advice: '; if you trust the file, raise it with --max-iterations' });
  const contents = reading(() => readContents(file, parseInputFormat(inputFormat), unlocker), password);
  checkCount(contents.entries.length);
  return contents;
}

/** Reads and checks a key, hands it to `use`, and then wipes its numbers. */
export function withKey<T>(input: Uint8Array | string, options: ReadKeyOptions, use: (loaded: LoadedKey) => T): T {
  const contents = openFile(input, options);
  const notes: string[] = [];
  const entry = choose(contents.entries, options.index, notes);
  const loaded = reading((): LoadedKey => {
    const found = entry.load();
    return { ...contents, ...found, material: checked(found.material, notes), entry, notes };
  }, options.password);
  try {
    for (const note of loaded.notes) options.onNote?.(note);
    return use(loaded);
  } finally {
    if (hasNumbers(loaded.material)) loaded.material.wipe();
  }
}

/** Reads a key file's content, in any format and however it was pasted, as a key for `node:crypto`. */
export function readKey(input: Uint8Array | string, options: ReadKeyOptions = {}): KeyObject {
  return withKey(input, options, ({ material }) => toKeyObject(material));
}
