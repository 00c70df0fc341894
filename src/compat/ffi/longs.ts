// `long` has 32 bits on Windows, and ref-napi gives it 64 on Linux and macOS. A Buffer whose type holds one is copied
// into Windows' layout for the call, and back afterwards. ref-napi's own sizes stay as they are, for other libraries.

import { alignUp } from '../../win32/fields.js';
import { readDword, writeDword } from '../../win32/memory.js';
import { STRUCTS } from '../../win32/signatures/index.js';
import type { Ref, RefType } from './ref.js';

/** A run of bytes that lies at `wide` in the program's layout and at `narrow` in Windows'. */
interface Piece {
  readonly wide: number;
  readonly narrow: number;
  readonly length: number;
  readonly long?: 'signed' | 'unsigned';
}

/** How a type is laid out on Windows. */
interface Plan {
  readonly size: number;
  readonly alignment: number;
  readonly pieces: readonly Piece[];
}

/** A Buffer in Windows' layout. */
export interface Narrowed {
  /** As long as the original, with zeros after the first `size` bytes. */
  readonly bytes: Uint8Array;
  readonly size: number;
  /** Copies what the call changed back into the original. */
  widen(): void;
}

/** The first field of a struct that states its own size. */
const SIZE_FIELD = /^(cb|dw)(Size|Length|Struct)$/i;

const plans = new WeakMap<RefType, Plan>();

/** Whether a type is `long` or `ulong`. */
export function isLong(type: RefType): boolean {
  return type.indirection === 1 && (type.name === 'long' || type.name === 'ulong');
}

/** The members of a struct or of a fixed array, with their offsets. */
function membersOf(type: RefType): { type: RefType; offset?: number }[] {
  if (type.indirection > 1) return [];
  const element = type.type;
  if (!element) return Object.values(type.fields ?? {});
  const step = element.indirection > 1 ? 8 : element.size;
  const count = holdsLong(element) ? (type.fixedLength ?? 0) : 0;
  return Array.from({ length: count }, (_, index) => ({ type: element, offset: index * step }));
}

function planOf(type: RefType): Plan {
  let plan = plans.get(type);
  if (plan) return plan;
  const members = membersOf(type);
  if (isLong(type) && type.size === 8) {
    const long = type.name === 'long' ? 'signed' : 'unsigned';
    plan = { size: 4, alignment: 4, pieces: [{ wide: 0, narrow: 0, length: 4, long }] };
  } else if (members.some((member) => holdsLong(member.type)) && members.every(({ offset }) => offset !== undefined)) {
    let [end, alignment] = [0, 1];
    const pieces = members.flatMap(({ type: member, offset = 0 }) => {
      const inner = planOf(member);
      const start = type.isPacked ? end : alignUp(end, inner.alignment);
      end = start + inner.size;
      if (!type.isPacked) alignment = Math.max(alignment, inner.alignment);
      return inner.pieces.map((piece) => ({ ...piece, wide: offset + piece.wide, narrow: start + piece.narrow }));
    });
    plan = { size: alignUp(end, alignment), alignment, pieces };
  } else {
    const size = type.indirection > 1 ? 8 : type.size;
    const alignment = type.indirection > 1 ? 8 : ((type.fixedLength ? type.type?.alignment : type.alignment) ?? 8);
    plan = { size, alignment, pieces: [{ wide: 0, narrow: 0, length: size }] };
  }
  plans.set(type, plan);
  return plan;
}

/** Whether a type's layout differs on Windows. */
export function holdsLong(type: RefType): boolean {
  return planOf(type).pieces.some((piece) => piece.long);
}

/** Whether a type would misread what Windows lays out. Padding may give a `long` its 8 bytes, and then it does not. */
export function misreads(type: RefType): boolean {
  const { size, pieces } = planOf(type);
  return holdsLong(type) && (size !== type.size || pieces.some(({ wide, narrow }) => wide !== narrow));
}

/** A struct of the table as a program declares it that takes `ulong` for every `DWORD`. */
export function withLongs(ref: Ref, struct: string): RefType {
  const { ulong, uint64 } = ref.types;
  const fields = Object.entries(STRUCTS[struct]).map(([name, shape], index) => [
    name,
    { type: shape.kind === 'dword' ? ulong : uint64, offset: 8 * index },
  ]);
  return { size: 8 * fields.length, indirection: 1, fields: Object.fromEntries(fields), set: undefined };
}

/** Copies `count` values of a type that holds a `long` into Windows' layout. */
export function narrow(buffer: Buffer, type: RefType, count = 1): Narrowed {
  const plan = planOf(type);
  const bytes = new Uint8Array(buffer.length);
  const each = (move: (wide: number, narrow: number, piece: Piece) => void): void => {
    for (let index = 0; index < count; index++) {
      for (const piece of plan.pieces) move(index * type.size + piece.wide, index * plan.size + piece.narrow, piece);
    }
  };
  each((wide, at, { length }) => bytes.set(buffer.subarray(wide, wide + length), at));
  const statesSize = SIZE_FIELD.test(Object.keys(type.fields ?? {})[0] ?? '') && readDword(bytes) === type.size;
  if (statesSize) writeDword(bytes, 0, plan.size);
  return {
    bytes,
    size: count * plan.size,
    widen() {
      if (statesSize && readDword(bytes) === plan.size) writeDword(bytes, 0, type.size);
      each((wide, at, { length, long }) => {
        buffer.set(bytes.subarray(at, at + length), wide);
        if (long) buffer.fill(long === 'signed' && bytes[at + 3] > 0x7f ? 0xff : 0, wide + 4, wide + 8);
      });
      bytes.fill(0);
    },
  };
}
