// The blobs of DSA and Diffie-Hellman keys and parameters. After the magic number, both kinds of blob describe the
// group in the same way; a key blob then adds y, and x if it is private.
import { type ByteReader, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { hex32 } from '../../win32/failure.js';
import { bigEndian32 } from '../kdf/blocks.js';
import type { Group, GroupSeed } from '../keys/group.js';
import { GroupKey } from '../keys/group-key.js';
import { bytesFor, toBigInt, trimmed } from '../numbers.js';
import type { HashName } from '../primitives/types.js';
import { invalid } from '../status.js';
import { expectEnd, type Field, packFields, readerOf } from './fields.js';

/** One of the three ways to describe a group. */
export interface GroupLayout {
  readonly kind: GroupKey['kind'];
  readonly bits: { readonly min: number; readonly max: number; readonly step: number };
  readonly magic: { readonly public: number; readonly private: number; readonly parameters: number };
  /** Reads what lies between the key's size and p. */
  readOrder(reader: ByteReader): Pick<Group, 'q' | 'origin'>;
  writeOrder(group: Group): Field[];
}

const BITS_STEP = 64;
const SMALL_ORDER = 20;
const LARGE_ORDERS = [20, 28, 32];
const MAX_SEED = 256;
/** By `DSA_HASH_ALGORITHM_*`. */
const SEED_HASHES: readonly HashName[] = ['SHA1', 'SHA256', 'SHA512'];

function readCounter(reader: ByteReader): number {
  return Number(toBigInt(reader.view(4)));
}

/** All ones is Windows' way to say that the seed is not known. */
function unknownSeed(length: number, hash?: HashName): GroupSeed {
  return { counter: 0xffffffff, seed: new Uint8Array(length).fill(0xff), hash };
}

function orderOf({ q }: Group): Uint8Array {
  return trimmed(q ?? invalid('the key has no q'));
}

function orderSize(group: Group): number {
  const { length } = orderOf(group);
  return LARGE_ORDERS.find((size) => size >= length) ?? invalid('q is longer than 256 bits');
}

const DH: GroupLayout = {
  kind: 'dh',
  // Windows generates keys in steps of 64 bits, and imports any whole number of bytes (SymCrypt's tests of CNG).
  bits: { min: 512, max: 4096, step: 8 },
  magic: {
    public: c.BCRYPT_DH_PUBLIC_MAGIC,
    private: c.BCRYPT_DH_PRIVATE_MAGIC,
    parameters: c.BCRYPT_DH_PARAMETERS_MAGIC,
  },
  readOrder: () => ({}),
  writeOrder: () => [],
};

const DSA: GroupLayout = {
  kind: 'dsa',
  bits: { min: 512, max: 1024, step: BITS_STEP },
  magic: {
    public: c.BCRYPT_DSA_PUBLIC_MAGIC,
    private: c.BCRYPT_DSA_PRIVATE_MAGIC,
    parameters: c.BCRYPT_DSA_PARAMETERS_MAGIC,
  },
  readOrder: (reader) => ({
    origin: { counter: readCounter(reader), seed: reader.bytes(SMALL_ORDER) },
    q: reader.bytes(SMALL_ORDER),
  }),
  writeOrder(group) {
    const { origin } = group;
    if (orderSize(group) > SMALL_ORDER) invalid('up to 1024 bits, a blob cannot hold a q of more than 160 bits');
    const { counter, seed } = origin?.seed.length === SMALL_ORDER && !origin.hash ? origin : unknownSeed(SMALL_ORDER);
    return [bigEndian32(counter), seed, [orderOf(group), SMALL_ORDER]];
  },
};

const DSA_V2: GroupLayout = {
  kind: 'dsa',
  bits: { min: 1024 + BITS_STEP, max: 3072, step: BITS_STEP },
  magic: {
    public: c.BCRYPT_DSA_PUBLIC_MAGIC_V2,
    private: c.BCRYPT_DSA_PRIVATE_MAGIC_V2,
    parameters: c.BCRYPT_DSA_PARAMETERS_MAGIC_V2,
  },
  readOrder(reader) {
    const [hashId, standard, seedSize, size] = Array.from({ length: 4 }, () => reader.dword());
    if (hashId >= SEED_HASHES.length || standard > c.DSA_FIPS186_3) {
      invalid('hashAlgorithm or standardVersion is not one of its enumeration');
    }
    if (!LARGE_ORDERS.includes(size)) invalid(`cbGroupSize is ${size}, not 20, 28 or 32`);
    if (seedSize > MAX_SEED) invalid(`the seed takes ${seedSize} bytes, and the limit is ${MAX_SEED}`);
    const hash = standard === c.DSA_FIPS186_3 ? SEED_HASHES[hashId] : undefined;
    return { origin: { hash, counter: readCounter(reader), seed: reader.bytes(seedSize) }, q: reader.bytes(size) };
  },
  writeOrder(group) {
    const { origin } = group;
    const size = orderSize(group);
    const { hash, counter, seed } = origin && origin.seed.length >= size ? origin : unknownSeed(size, 'SHA256');
    const method = hash ? [SEED_HASHES.indexOf(hash), c.DSA_FIPS186_3] : [c.DSA_HASH_ALGORITHM_SHA1, c.DSA_FIPS186_2];
    return [...method, seed.length, size, bigEndian32(counter), seed, [orderOf(group), size]];
  },
};

const LAYOUTS = [DH, DSA, DSA_V2];

/** The layout of the key blobs with this magic number, if there is one. */
export function findGroupLayout(magic: number): GroupLayout | undefined {
  return LAYOUTS.find((layout) => layout.magic.public === magic || layout.magic.private === magic);
}

function checkBits({ bits: { min, max, step } }: GroupLayout, bits: number): void {
  if (bits < min || bits > max || bits % step !== 0) {
    invalid(`this kind of blob is for ${min} to ${max} bits in steps of ${step}, not ${bits}`);
  }
}

function readGroup(reader: ByteReader, layout: GroupLayout): Group {
  const size = reader.dword();
  checkBits(layout, 8 * size);
  return { bits: 8 * size, ...layout.readOrder(reader), p: reader.bytes(size), g: reader.bytes(size) };
}

function groupFields(kind: GroupKey['kind'], group: Group): { layout: GroupLayout; fields: Field[] } {
  const size = bytesFor(group.bits);
  const layout = kind === 'dh' ? DH : group.bits > DSA.bits.max ? DSA_V2 : DSA;
  checkBits(layout, 8 * size);
  if (group.p.length === 0) invalid("the key came from CryptoAPI's version 2 public blob, which has no p and g");
  return { layout, fields: [size, ...layout.writeOrder(group), [group.p, size], [group.g, size]] };
}

/** Reads what follows the magic number of a key blob. */
export function readGroupBlob(reader: ByteReader, layout: GroupLayout, magic: number): GroupKey {
  const group = readGroup(reader, layout);
  const y = reader.bytes(group.p.length);
  const x = magic === layout.magic.private ? reader.bytes((group.q ?? group.p).length) : undefined;
  expectEnd(reader);
  return new GroupKey(layout.kind, group, y, x);
}

/** Writes a public blob, or with the key's private number a private one. */
export function writeGroupBlob(key: GroupKey): Uint8Array {
  const { kind, group, size, x } = key;
  const { layout, fields } = groupFields(kind, group);
  if (!x) return packFields(layout.magic.public, ...fields, [key.y, size]);
  return packFields(layout.magic.private, ...fields, [key.y, size], [x, kind === 'dh' ? size : orderSize(group)]);
}

/** Reads the value of `BCRYPT_DH_PARAMETERS` or `BCRYPT_DSA_PARAMETERS`. */
export function decodeGroupParameters(blob: Uint8Array, kind: GroupKey['kind']): Group {
  const reader = readerOf(blob);
  const [stated, magic] = [reader.dword(), reader.dword()];
  const layout = LAYOUTS.find((candidate) => candidate.kind === kind && candidate.magic.parameters === magic);
  const group = readGroup(reader, layout ?? invalid(`${hex32(magic)} is not the magic number of these parameters`));
  const length = blob.length - reader.remaining;
  return stated === length ? group : invalid(`cbLength is ${stated}, but the header and numbers take ${length} bytes`);
}

/** Writes the value of `BCRYPT_DH_PARAMETERS` or `BCRYPT_DSA_PARAMETERS`. */
export function encodeGroupParameters(group: Group, kind: GroupKey['kind']): Uint8Array {
  const { layout, fields } = groupFields(kind, group);
  const rest = packFields(layout.magic.parameters, ...fields);
  return pack(4 + rest.length, rest);
}
