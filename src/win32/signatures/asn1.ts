// The vocabulary in which an ASN.1 structure is declared. A declaration gives Windows' struct here, and its decoder and
// encoder in src/formats/asn1/codec.ts.
import {
  aliased,
  array,
  BOOL,
  DWORD,
  inline,
  inlineBytes,
  LONG,
  type Members,
  oneOf,
  present,
  type Shape,
  type Structs,
  struct,
  text,
  union,
} from './model.js';

const BLOB = inline('CRYPT_DATA_BLOB');
/** The structure types are X509_UNICODE_NAME and X509_UNICODE_NAME_VALUE. */
const NAME_VALUE: Shape = { ...BLOB, isText: { param: 'lpszStructType', oneOf: [20, 24] } };
const BITS = inline('CRYPT_BIT_BLOB');
const TIME = inline('FILETIME');

/** The types that hold no others, and how each lies in a struct. */
const LEAVES = {
  boolean: BOOL,
  /** INTEGERs of 32 bits, without and with a sign. */
  dword: DWORD,
  int: LONG,
  enumerated: LONG,
  /** An INTEGER's content in little-endian order, with its sign byte. */
  integer: BLOB,
  /** The same without the sign byte. */
  unsigned: BLOB,
  octets: BLOB,
  /** An OCTET STRING of 8 bytes. */
  block: inlineBytes(8),
  bits: BITS,
  /** A BIT STRING that is written without its trailing zeros. */
  namedBits: BITS,
  oid: present(text('ansi')),
  /** UTCTime from 1950 to 2049, else GeneralizedTime. */
  time: TIME,
  utcTime: TIME,
  generalizedTime: TIME,
  ia5: text('wide'),
  bmp: text('wide'),
  /** A DisplayText of RFC 5280, in each character set. */
  displayText: text('wide'),
  ansiText: text('ansi'),
  /** A whole element of any type, as it is encoded. */
  any: BLOB,
  /** The same, of a SEQUENCE. */
  encoded: BLOB,
} satisfies Members;

/** The name of a type that holds no others. */
export type Leaf = keyof typeof LEAVES;

/** What one member of a struct, or one element of a list, holds. With `pointer` the struct points to it. */
export type Type = { readonly leaf: Leaf } | { readonly declared: string; readonly pointer?: true };

/** What a field holds, and how it stands in its structure. Tags are the numbers of context-specific ones. */
export type Field = (
  | Type
  /** A SEQUENCE OF or a SET OF. The struct has its `count` first. */
  | { readonly list: Type; readonly count: string; readonly set?: true }
  /** A SEQUENCE whose fields lie in the struct around it. */
  | { readonly group: Fields }
  /** A CHOICE. The struct has the number of the arm in `by`, and then a union. */
  | { readonly choice: Readonly<Record<string, readonly [number, Field]>>; readonly by: string }
  /** The `Value` in a name. The struct has its `dwValueType` first. */
  | { readonly nameValue: true }
) & {
  readonly implicit?: number;
  readonly explicit?: number;
  /** When it is absent the struct has zero, NULL or nothing; and unless only `on reading`, the other way round. */
  readonly optional?: true | 'on reading';
  /** What the struct has instead when it is absent: its DEFAULT, as hex of the encoding. */
  readonly preset?: string;
  /** A `BOOL` before it in the struct, which tells whether it is there. */
  readonly flag?: string;
  /** A second name that it has in the struct. */
  readonly alias?: string;
};

/** Fields by their names in the struct, in order. */
export type Fields = Readonly<Record<string, Field>>;

/** A SEQUENCE of fields, or a struct of one field that is encoded `bare`, with nothing around it. */
export type Declaration = { readonly sequence: Fields } | { readonly bare: Fields };

/** Declarations by the name of their struct. */
export type Declarations = Readonly<Record<string, Declaration>>;

/** Each leaf as a type. */
export const leaf = Object.fromEntries(Object.keys(LEAVES).map((name) => [name, { leaf: name }])) as Record<Leaf, Type>;
/** Another declaration, inside this struct. */
export const declared = (name: string): Type => ({ declared: name });
/** Another declaration, which this struct points to. */
export const pointerTo = (name: string): Type => ({ declared: name, pointer: true });
/** A SEQUENCE OF. */
export const sequenceOf = (list: Type, count: string): Field => ({ list, count });
/** A SET OF. */
export const setOf = (list: Type, count: string): Field => ({ list, count, set: true });
/** A field that may be absent. */
export const optional = (field: Field): Field => ({ ...field, optional: true });
/** A field that may be absent, as a `BOOL` before it tells. */
export const flagged = (flag: string, field: Field): Field => ({ ...field, flag, optional: true });
/** `[tag] IMPLICIT ... OPTIONAL`. */
export const implicit = (tag: number, field: Field): Field => ({ ...field, implicit: tag, optional: true });
/** `[tag] EXPLICIT ... OPTIONAL`. */
export const explicit = (tag: number, field: Field): Field => ({ ...field, explicit: tag, optional: true });

/** How a type lies in a struct. */
export function shapeOf(type: Type): Shape {
  if ('leaf' in type) return LEAVES[type.leaf];
  return type.pointer ? struct(type.declared) : inline(type.declared);
}

function fieldMembers(name: string, field: Field): Members {
  if ('group' in field) return membersOf(field.group);
  if ('list' in field) return { [field.count]: DWORD, [name]: array(shapeOf(field.list), field.count) };
  if ('nameValue' in field) return { dwValueType: oneOf('CERT_RDN_*'), [name]: NAME_VALUE };
  if (!('choice' in field)) return { [name]: field.alias ? aliased(shapeOf(field), field.alias) : shapeOf(field) };
  const arms = Object.entries(field.choice).map(([arm, [number, held]]) => [
    arm,
    [number, fieldMembers(arm, held)[arm]],
  ]);
  return { [field.by]: DWORD, [name]: union(field.by, Object.fromEntries(arms)) };
}

function membersOf(fields: Fields): Members {
  return Object.assign(
    {},
    ...Object.entries(fields).flatMap(([name, field]) => [
      field.flag && { [field.flag]: BOOL },
      fieldMembers(name, field),
    ]),
  );
}

/** Windows' struct of each declaration. */
export function structsOf(declarations: Declarations): Structs {
  return Object.fromEntries(
    Object.entries(declarations).map(([name, declaration]) => [
      name,
      membersOf('bare' in declaration ? declaration.bare : declaration.sequence),
    ]),
  );
}
