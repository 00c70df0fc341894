// Where the fields of the table's structs lie on 64-bit Windows: each is aligned to its own size, a struct to that of
// its widest field.
import { STRUCTS } from './signatures/index.js';
import type { Shape } from './signatures/model.js';

/** One field of a struct, and where it lies. */
export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly offset: number;
  readonly size: number;
  /** For a member of a union: the field that chooses it, and the value that does. */
  readonly chosen?: readonly [by: string, choice: number];
}

/** The room that a value takes, without what it points to. */
export interface Extent {
  readonly size: number;
  readonly alignment: number;
}

/** A struct's own extent and its fields. */
export interface StructLayout extends Extent {
  readonly fields: readonly Field[];
  /** Every name that a field has. */
  readonly names: readonly string[];
  /** The fields, with those first that others may depend on: counts, choices and identifiers. */
  readonly inOrderOfNeed: readonly Field[];
  /** Whether it starts with `cbSize`, and ends where that says. */
  readonly isSized: boolean;
}

/** A struct as a plain object with Windows' field names. */
export type StructValue = Record<string, unknown>;

const layouts = new Map<string, StructLayout>();

/** The next multiple of `alignment` from `offset` on. */
export const alignUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

const scalar = (size: number): Extent => ({ size, alignment: size });

/** The room that a field or an element takes. */
export function extentOf(shape: Shape): Extent {
  switch (shape.kind) {
    case 'dword':
      return scalar(shape.type === 'WORD' ? 2 : 4);
    case 'bool':
      return scalar(4);
    case 'struct':
      return shape.inline ? structLayout(shape.struct) : scalar(8);
    case 'bytes':
      return shape.inline && 'fixed' in shape.size ? { size: shape.size.fixed, alignment: 1 } : scalar(8);
    case 'union': {
      const members = Object.values(shape.members).map(([, member]) => extentOf(member));
      const alignment = Math.max(...members.map((member) => member.alignment));
      return { size: alignUp(Math.max(...members.map(({ size }) => size)), alignment), alignment };
    }
    default:
      return scalar(8);
  }
}

const rank = ({ shape, chosen }: Field): number =>
  shape.kind === 'variant' ? 2 : shape.kind === 'dword' && !chosen ? 0 : 1;

/** The layout of a struct of the signature table. The members of a union are fields at one offset. */
export function structLayout(struct: string): StructLayout {
  let layout = layouts.get(struct);
  if (layout) return layout;
  let [end, alignment] = [0, 1];
  const fields = Object.entries(STRUCTS[struct]).flatMap(([name, shape]): Field[] => {
    const extent = extentOf(shape);
    const offset = alignUp(end, extent.alignment);
    end = offset + extent.size;
    alignment = Math.max(alignment, extent.alignment);
    if (shape.kind !== 'union') return [{ name, shape, offset, size: extent.size }];
    return Object.entries(shape.members).map(([member, [choice, held]]) => ({
      name: member,
      shape: held,
      offset,
      size: extentOf(held).size,
      chosen: [shape.by, choice],
    }));
  });
  const inOrderOfNeed = fields.toSorted((a, b) => rank(a) - rank(b));
  const names = fields.flatMap(({ name, shape }) => [name, ...(shape.aliases ?? [])]);
  layout = {
    size: alignUp(end, alignment),
    alignment,
    fields,
    names,
    inOrderOfNeed,
    isSized: fields[0].name === 'cbSize',
  };
  layouts.set(struct, layout);
  return layout;
}

/** The sizes that C may give a struct: with all its fields, and without those that depend on a macro. */
export function structSizes(struct: string): number[] {
  const { fields, size, alignment } = structLayout(struct);
  const optional = fields.find(({ shape }) => shape.macro);
  return optional ? [size, alignUp(optional.offset, alignment)] : [size];
}

/** The name of the field that counts the bytes or elements of this one. */
export function counterOf(shape: Shape): string | undefined {
  if (shape.kind === 'array') return shape.count;
  return shape.kind === 'bytes' && 'from' in shape.size ? shape.size.from : undefined;
}

/** Whether a shape is an integer of any width, which points nowhere. */
export const isScalar = (shape: Shape): boolean => ['dword', 'qword', 'bool', 'handle'].includes(shape.kind);

/** The value of a field that is NULL or 0. */
export function zeroOf(shape: Shape): unknown {
  if (shape.kind === 'bool') return false;
  return isScalar(shape) || shape.kind === 'id' ? 0 : null;
}

/** The value of an integer's word, by its width and sign. For any other shape, that of NULL. */
export function scalarOf(shape: Shape, word: number): unknown {
  if (shape.kind === 'bool') return word >>> 0 !== 0;
  if (shape.kind !== 'dword') return zeroOf(shape);
  return shape.type === 'LONG' ? word | 0 : shape.type === 'WORD' ? word & 0xffff : word >>> 0;
}

/** The elements of an array lie as far apart as the first one's `cbSize` says, if they have that field. */
export function strideOf(shape: Shape, cbSize: unknown): number {
  const isSized = shape.kind === 'struct' && shape.inline && structLayout(shape.struct).isSized;
  return isSized && typeof cbSize === 'number' && cbSize >= 8 && cbSize <= 0x400 ? cbSize : extentOf(shape).size;
}
