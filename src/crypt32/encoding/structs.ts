// How a JavaScript caller hands over, and receives, a struct that holds pointers.

import type { filled } from '../../generated/structs.js';
import { bytesField, cellArg, isBytes, sizedArg, statedLength, structArg, wrongType } from '../../win32/arguments.js';
import { deliver, hasRoom, required, WIN32 } from '../../win32/buffers.js';
import { asBuffer } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import { CRYPT_E_ASN1_LARGE, ERROR_MORE_DATA } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { packedSize, packStruct, readStruct, type StructValue } from '../../win32/layout.js';
import { readerOver } from '../../win32/memory.js';
import type { Out } from '../../win32/types.js';

/** Looking for the end of each short string reads a sound layout up to 17 times over. */
const MAX_REREADING = 32;

/** The bytes of a `CRYPT_DATA_BLOB`, or null where it or its pointer is left out. */
export function blobBytes(blob: unknown, name: string): Uint8Array | null {
  const fields = structArg<object>(blob ?? null, name);
  return fields && bytesField(WIN32, throughCell(fields), 'pbData', 'cbData');
}

/** What a `{ value }` cell holds, if that is an object; anything else as it is. */
function throughCell(pointer: object): object {
  const { value } = pointer as Partial<Out<unknown>>;
  return typeof value === 'object' && value !== null && !('pbData' in pointer) ? value : pointer;
}

/** Offsets may lead to the same bytes again and again, so it is the reading that is bounded, not the buffer. */
function unpackBounded(struct: string, layout: Uint8Array): StructValue {
  const memory = readerOver(layout, 0);
  let left = MAX_REREADING * layout.length;
  const view = (address: number, length: number): Uint8Array => {
    const bytes = memory.view(address, length);
    left -= bytes.length;
    return left < 0
      ? fail(CRYPT_E_ASN1_LARGE, 'the offsets in the struct lead to the same bytes again and again')
      : bytes;
  };
  return readStruct({ view }, struct, layout, WIN32);
}

/** An input struct: a plain object, the cell that an earlier call put it in, or the bytes that it was laid out in. */
export function structInput(struct: string, pointer: object | null, name: string): StructValue {
  const given = throughCell(required(WIN32, pointer, name));
  return isBytes(given) ? unpackBounded(struct, given) : (structArg<StructValue>(given, name) as StructValue);
}

/** The same, checked and with every field set. */
export function filledInput<Struct>(struct: string, pointer: object | null, name: string): Struct {
  return complete<Struct>(struct, structInput(struct, pointer, name));
}

/** An input `CRYPT_DATA_BLOB`. */
export const blobInput = (pointer: object | null, name: string): filled.CRYPT_DATA_BLOB =>
  filledInput('CRYPT_DATA_BLOB', pointer, name);

/** An input `CERT_PUBLIC_KEY_INFO`. */
export const keyInfoInput = (pointer: object | null, name: string): filled.CERT_PUBLIC_KEY_INFO =>
  filledInput('CERT_PUBLIC_KEY_INFO', pointer, name);

/** A key blob: its bytes, or the cell that an earlier call put them in. */
export function bytesInput(pointer: object | null, name: string): Uint8Array {
  const given = throughCell(required(WIN32, pointer, name));
  return isBytes(given) ? given : wrongType(name, 'a Uint8Array that holds a key blob', given);
}

/** Fills a plain object with a struct's fields. A `{ value }` cell also gets the struct as its value, unless that is its field. */
export function fillStruct(target: object, value: object): void {
  Object.assign(target, 'value' in target ? { value } : undefined, value);
}

/** Where a call's result goes. */
export interface Destination {
  readonly target: object | null;
  readonly name: string;
  readonly size: Out | null;
  /** The call has an ALLOC flag, so `target` is a cell that receives the result. */
  readonly allocate: boolean;
}

function allocated({ target, name, size }: Destination, value: object, needed: number): void {
  required(WIN32, cellArg<unknown>(target, name), name).value = value;
  if (size) size.value = needed;
}

function sizedBuffer({ target, name, size }: Destination): Uint8Array | null {
  return sizedArg(WIN32, target, statedLength(WIN32, target, size, `the size of ${name}`), name);
}

/** Runs the size protocol for bytes, which the caller then owns or which are wiped. */
export function deliverBytes(destination: Destination, bytes: Uint8Array): void {
  if (destination.allocate) {
    allocated(destination, asBuffer(bytes), bytes.length);
    return;
  }
  try {
    deliver(WIN32, sizedBuffer(destination), destination.size, bytes);
  } finally {
    bytes.fill(0);
  }
}

/** Runs the size protocol for a struct, whose size is that of its 64-bit layout with all that it points to. */
export function deliverStruct(destination: Destination, struct: string, value: object): void {
  const { target, name, size } = destination;
  const needed = packedSize(struct, value);
  if (destination.allocate) {
    allocated(destination, value, needed);
  } else if (target === null || isBytes(target)) {
    const buffer = sizedBuffer(destination);
    if (hasRoom(WIN32, buffer, size, needed)) packStruct(struct, value, buffer);
  } else {
    const cell = required(WIN32, size, 'the length pointer');
    const stated = statedLength(WIN32, target, cell, `the size of ${name}`);
    cell.value = needed;
    // An object has no size of its own, so a caller who states none is not held to one.
    if (stated > 0 && stated < needed)
      fail(ERROR_MORE_DATA, `${needed} bytes are needed, and ${name} is said to have ${stated}`);
    fillStruct(structArg<object>(target, name) as object, value);
  }
}
