// The decoder and the encoder of a declaration (src/win32/signatures/asn1.ts).
import type { filled } from '../../generated/structs.js';
import { fromHex } from '../../win32/bytes.js';
import { CRYPT_E_BAD_ENCODE, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { StructValue } from '../../win32/fields.js';
import type { Declarations, Field, Fields, Type } from '../../win32/signatures/asn1.js';
import { Der, miscounted, TAGS, wrongTag } from './der.js';
import { CONSTRUCTED } from './header.js';
import { BadCharacter, type Codec, LEAF_CODECS } from './leaves.js';
import { decodeValue, encodeValue } from './strings.js';

const CONTEXT = 0x80;

/** The codec of one field. It reads into and writes from the whole struct, since a field may be several members. */
interface FieldCodec {
  readonly tags: readonly number[];
  readonly optional?: Field['optional'];
  read(element: Der, struct: StructValue): void;
  write(struct: StructValue): Der | undefined;
  clear(struct: StructValue): void;
  isAbsent(struct: StructValue): boolean;
}

type Tagged = Pick<Codec, 'tags'>;
const fits = ({ tags }: Tagged, { tag }: Der): boolean => tags.length === 0 || tags.includes(tag);
const written = (elements: (Der | undefined)[]): Der[] => elements.filter((element) => element !== undefined);

/** The element, if it has one of the type's tags. */
export const checked = (type: Tagged, element: Der): Der =>
  fits(type, element) ? element : wrongTag(element.tag, type.tags[0]);

function member(name: string, codec: Codec): FieldCodec {
  return {
    tags: codec.tags,
    read(element, struct) {
      struct[name] = codec.decode(element);
    },
    write: (struct) => codec.encode(struct[name]),
    clear(struct) {
      struct[name] = codec.absent();
    },
    isAbsent: (struct) => codec.isAbsent(struct[name]),
  };
}

function list(name: string, count: string, isSet: boolean, codec: Codec): FieldCodec {
  const fill = (struct: StructValue, values: unknown[]): void => {
    struct[count] = values.length;
    struct[name] = values;
  };
  const encode = (value: unknown, index: number): Der | undefined => {
    try {
      return codec.encode(value);
    } catch (thrown) {
      if (thrown instanceof BadCharacter) thrown.place.push(index);
      throw thrown;
    }
  };
  return {
    tags: [isSet ? TAGS.set : TAGS.sequence],
    read: (element, struct) =>
      fill(
        struct,
        element.items(0, Infinity, element.tag).map((item) => codec.decode(checked(codec, item))),
      ),
    write(struct) {
      const items = written((struct[name] as unknown[]).map(encode));
      return isSet ? Der.setOf(items) : Der.of(TAGS.sequence, items);
    },
    clear: (struct) => fill(struct, []),
    isAbsent: (struct) => struct[count] === 0,
  };
}

function sequence(fields: readonly FieldCodec[]): FieldCodec {
  return {
    tags: [TAGS.sequence],
    read(element, struct) {
      let last: Der | undefined;
      let item: Der | undefined;
      for (const field of fields) {
        item ??= element.next(last);
        if (item && fits(field, item)) {
          field.read(item, struct);
          last = item;
          item = undefined;
        } else if (field.optional) field.clear(struct);
        else if (item) wrongTag(item.tag, field.tags[0]);
        else miscounted('few');
      }
      element.endsWith(last);
    },
    write(struct) {
      const present = fields.filter((field) => field.optional !== true || !field.isAbsent(struct));
      return Der.of(TAGS.sequence, written(present.map((field) => field.write(struct))));
    },
    clear(struct) {
      for (const field of fields) field.clear(struct);
    },
    isAbsent: (struct) => fields.every((field) => field.isAbsent(struct)),
  };
}

/** An arm that the struct has no member for is refused as Windows refuses it, whatever its tag. */
function choice(by: string, arms: ReadonlyMap<unknown, FieldCodec>): FieldCodec {
  return {
    tags: [],
    read(element, struct) {
      const [number, arm] =
        [...arms].find(([, arm]) => fits(arm, element)) ??
        fail(CRYPT_E_BAD_ENCODE, `no ${by} stands for the ASN.1 tag ${element.tag}`);
      struct[by] = number;
      arm.read(element, struct);
    },
    write: (struct) => (arms.get(struct[by]) ?? fail(E_INVALIDARG, `${by} cannot be ${struct[by]}`)).write(struct),
    clear(struct) {
      struct[by] = 0;
    },
    isAbsent: (struct) => struct[by] === 0,
  };
}

const NAME_VALUE: FieldCodec = {
  tags: [],
  read: (element, struct) => Object.assign(struct, decodeValue(element)),
  write: (struct) => encodeValue(struct as unknown as filled.CERT_NAME_VALUE),
  clear() {},
  isAbsent: () => false,
};

function withPreset(hex: string, inner: FieldCodec): FieldCodec {
  const encoding = fromHex(hex);
  return {
    ...inner,
    clear: (struct) => inner.read(Der.parse(fromHex(hex)), struct),
    isAbsent: (struct) => inner.write(struct)?.raw.equals(encoding) === true,
  };
}

function withFlag(flag: string, inner: FieldCodec): FieldCodec {
  return {
    ...inner,
    read(element, struct) {
      struct[flag] = true;
      inner.read(element, struct);
    },
    clear(struct) {
      struct[flag] = false;
      inner.clear(struct);
    },
    isAbsent: (struct) => !struct[flag],
  };
}

function withExplicitTag(number: number, inner: FieldCodec): FieldCodec {
  const tag = CONTEXT | CONSTRUCTED | number;
  return {
    ...inner,
    tags: [tag],
    read: (element, struct) => inner.read(checked(inner, element.explicit(tag)), struct),
    write: (struct) => Der.of(tag, written([inner.write(struct)])),
  };
}

function withImplicitTag(number: number, inner: FieldCodec): FieldCodec {
  const retag = (tag: number): number => CONTEXT | (tag & CONSTRUCTED) | number;
  return {
    ...inner,
    tags: inner.tags.map(retag),
    write(struct) {
      const element = inner.write(struct);
      return element && Der.of(retag(element.tag), element.content);
    },
  };
}

function structCodec(fields: FieldCodec, isPointer: boolean): Codec<StructValue | null> {
  const filledBy = (fill: (struct: StructValue) => void): StructValue => {
    const struct = {};
    fill(struct);
    return struct;
  };
  return {
    tags: fields.tags,
    decode: (element) => filledBy((struct) => fields.read(element, struct)),
    encode: (value) => fields.write(value ?? fail(E_INVALIDARG, 'a pointer to a struct is null')),
    absent: () => (isPointer ? null : filledBy(fields.clear)),
    isAbsent: (value) => value === null || (!isPointer && fields.isAbsent(value)),
  };
}

/** What a declared struct needs beyond its declaration, as a change to its codec. */
type Quirks = Readonly<Record<string, (codec: never) => Codec>>;

/** Gives the function that makes the codec of a type, whose declarations are among these. */
export function compiler(declarations: Declarations, quirks: Quirks): (type: Type) => Codec {
  function untagged(name: string, field: Field): FieldCodec {
    if ('group' in field) return sequence(fieldCodecs(field.group));
    if ('list' in field) return list(name, field.count, field.set === true, codecOf(field.list));
    if ('nameValue' in field) return NAME_VALUE;
    if (!('choice' in field)) return member(name, codecOf(field));
    const arms = Object.entries(field.choice).map(([arm, [number, held]]) => [number, fieldCodec(arm, held)] as const);
    return choice(field.by, new Map(arms));
  }

  function fieldCodec(name: string, field: Field): FieldCodec {
    let codec: FieldCodec = { ...untagged(name, field), optional: field.optional };
    if (field.preset) codec = withPreset(field.preset, codec);
    if (field.flag) codec = withFlag(field.flag, codec);
    if (field.explicit !== undefined) return withExplicitTag(field.explicit, codec);
    return field.implicit === undefined ? codec : withImplicitTag(field.implicit, codec);
  }

  const fieldCodecs = (fields: Fields): FieldCodec[] =>
    Object.entries(fields).map(([name, field]) => fieldCodec(name, field));

  function codecOf(type: Type): Codec {
    if ('leaf' in type) return LEAF_CODECS[type.leaf];
    const declaration = declarations[type.declared];
    const fields =
      'bare' in declaration ? fieldCodecs(declaration.bare)[0] : sequence(fieldCodecs(declaration.sequence));
    const codec = structCodec(fields, type.pointer === true);
    return quirks[type.declared]?.(codec as never) ?? codec;
  }
  return codecOf;
}
