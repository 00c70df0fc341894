// Windows' serialized certificates and stores (.sst). A record is an id, an encoding type, a length and the value. An
// element is its property records and then the record of the certificate or CRL.
import { ByteReader, pack } from '../../win32/bytes.js';
import { X509_ASN_ENCODING } from '../../win32/constants/encoding.js';
import { CRYPT_E_FILE_ERROR, ERROR_END_OF_MEDIA, ERROR_FILE_NOT_FOUND } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';

/** What an element holds, in the order of the record ids from 32 on. */
const KINDS = ['certificate', 'crl', 'ctl', 'key identifier'] as const;
const FIRST_KIND = 32;
const HEADER = Uint8Array.of(0, 0, 0, 0, 0x43, 0x45, 0x52, 0x54);
const RECORD_HEAD = 12;
const MAX_ELEMENTS = 200_000;
const MAX_PROPERTIES = 1024;

/** A certificate or its like, with its properties by id. What was read are views of the input. */
export interface Element {
  readonly kind: (typeof KINDS)[number];
  readonly encoded: Uint8Array;
  readonly properties: ReadonlyMap<number, Uint8Array>;
}

/** Whether an id is that of an element's last record, and so of no property. */
export const isElementId = (id: number): boolean => id >= FIRST_KIND && id < FIRST_KIND + KINDS.length;

/** The next element, or nothing at the record that ends a store. */
function readNext(reader: ByteReader): Element | undefined {
  const properties = new Map<number, Uint8Array>();
  for (;;) {
    const [id, encoding, length] = [reader.dword(), reader.dword(), reader.dword()];
    if (id === 0) return undefined;
    const value = reader.view(length);
    if (isElementId(id)) {
      const kind = KINDS[id - FIRST_KIND];
      if (kind !== 'key identifier' && (encoding & 0xffff) !== X509_ASN_ENCODING)
        fail(ERROR_FILE_NOT_FOUND, `a serialized ${kind} has encoding type ${encoding}, and only 1 is known`);
      return { kind, encoded: value, properties };
    }
    if (properties.set(id, value).size > MAX_PROPERTIES)
      fail(CRYPT_E_FILE_ERROR, `a serialized element has more than ${MAX_PROPERTIES} properties, which is the limit`);
  }
}

/** Whether bytes start as a serialized store does. */
export function isSerializedStore(bytes: Uint8Array): boolean {
  return HEADER.every((byte, index) => bytes[index] === byte);
}

/** Whether bytes start as a serialized element does: with a small id, the encoding type, and a length that fits. */
export function isSerializedElement(bytes: Uint8Array): boolean {
  if (bytes.length < RECORD_HEAD) return false;
  const reader = new ByteReader(bytes, ERROR_END_OF_MEDIA);
  const [id, encoding, length] = [reader.dword(), reader.dword(), reader.dword()];
  return id > 0 && id <= 0xffff && (encoding & 0xffff) === X509_ASN_ENCODING && length <= reader.remaining;
}

/** Reads one element. Whatever follows it is ignored, as on Windows. */
export function readSerializedElement(bytes: Uint8Array): Element {
  const element = readNext(new ByteReader(bytes, ERROR_END_OF_MEDIA, 'the serialized element'));
  return element ?? fail(ERROR_END_OF_MEDIA, 'the serialized element ends before its certificate or CRL');
}

/** Reads the elements of a store, in the order of the file. */
export function readSerializedStore(bytes: Uint8Array): Element[] {
  if (!isSerializedStore(bytes)) fail(CRYPT_E_FILE_ERROR, 'the data does not start as a serialized store does');
  const reader = new ByteReader(bytes, CRYPT_E_FILE_ERROR, 'the serialized store');
  reader.view(HEADER.length);
  const elements: Element[] = [];
  for (let element = readNext(reader); element; element = readNext(reader)) {
    if (elements.push(element) > MAX_ELEMENTS)
      fail(CRYPT_E_FILE_ERROR, `the serialized store has more than ${MAX_ELEMENTS} elements, which is the limit`);
  }
  return elements;
}

/** How many bytes the store or the element at the start takes. */
export function serializedLength(bytes: Uint8Array): number {
  const reader = new ByteReader(bytes, CRYPT_E_FILE_ERROR, 'the serialized data');
  const isStore = isSerializedStore(bytes);
  if (isStore) reader.view(HEADER.length);
  while (readNext(reader) && isStore);
  return bytes.length - reader.remaining;
}

/** The bytes of one element. */
export function serializeElement({ kind, encoded, properties }: Element): Uint8Array {
  const records = [...properties, [FIRST_KIND + KINDS.indexOf(kind), encoded] as const];
  return Buffer.concat(records.map(([id, value]) => pack(id, X509_ASN_ENCODING, value.length, value)));
}

/** The bytes of a store. */
export function serializeStore(elements: readonly Element[]): Uint8Array {
  return Buffer.concat([HEADER, ...elements.map(serializeElement), new Uint8Array(RECORD_HEAD)]);
}
