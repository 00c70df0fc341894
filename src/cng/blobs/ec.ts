// BCRYPT_ECCKEY_BLOB: magic, the size of a coordinate, x, y, and d if private.
// BCRYPT_ECCFULLKEY_BLOB puts a longer header and the curve's own numbers before the point.
import { type ByteReader, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { equalBytes } from '../compare.js';
import { ALL_CURVES, CURVES, type Curve, curveNumbers, EcKey } from '../keys/ec.js';
import { bitLength } from '../numbers.js';
import { inCore, invalid } from '../status.js';
import { expectEnd, packFields } from './fields.js';

/** `named` has a magic number for its curve, `generic` one for any curve, and `full` spells the curve out. */
export type EcLayout = 'named' | 'generic' | 'full';

/** What the magic number of an elliptic curve blob says. */
export interface EcMagic {
  readonly kind: EcKey['kind'];
  readonly curve: Curve | undefined;
  readonly isPrivate: boolean;
}

type MagicPair = readonly [publicMagic: number, privateMagic: number];

const MAGICS: Record<EcKey['kind'], Record<number | 'generic', MagicPair>> = {
  ecdsa: {
    256: [c.BCRYPT_ECDSA_PUBLIC_P256_MAGIC, c.BCRYPT_ECDSA_PRIVATE_P256_MAGIC],
    384: [c.BCRYPT_ECDSA_PUBLIC_P384_MAGIC, c.BCRYPT_ECDSA_PRIVATE_P384_MAGIC],
    521: [c.BCRYPT_ECDSA_PUBLIC_P521_MAGIC, c.BCRYPT_ECDSA_PRIVATE_P521_MAGIC],
    generic: [c.BCRYPT_ECDSA_PUBLIC_GENERIC_MAGIC, c.BCRYPT_ECDSA_PRIVATE_GENERIC_MAGIC],
  },
  ecdh: {
    256: [c.BCRYPT_ECDH_PUBLIC_P256_MAGIC, c.BCRYPT_ECDH_PRIVATE_P256_MAGIC],
    384: [c.BCRYPT_ECDH_PUBLIC_P384_MAGIC, c.BCRYPT_ECDH_PRIVATE_P384_MAGIC],
    521: [c.BCRYPT_ECDH_PUBLIC_P521_MAGIC, c.BCRYPT_ECDH_PRIVATE_P521_MAGIC],
    generic: [c.BCRYPT_ECDH_PUBLIC_GENERIC_MAGIC, c.BCRYPT_ECDH_PRIVATE_GENERIC_MAGIC],
  },
};

const FULL_VERSION = 1;
const SHORT_WEIERSTRASS = 1;
const NO_GENERATION_METHOD = 0;

/** The meaning of a magic number, if it is one of an elliptic curve blob. */
export function findEcMagic(magic: number): EcMagic | undefined {
  for (const kind of ['ecdsa', 'ecdh'] as const) {
    for (const bits of [256, 384, 521, 'generic'] as const) {
      const half = MAGICS[kind][bits].indexOf(magic);
      if (half >= 0) return { kind, curve: bits === 'generic' ? undefined : CURVES[bits], isPrivate: half === 1 };
    }
  }
  return undefined;
}

function curveOfSize(size: number): Curve | undefined {
  return ALL_CURVES.find((curve) => curve.prime && curve.size === size);
}

function readFullCurve(reader: ByteReader): Curve {
  const [type, , fieldSize, orderSize, cofactorSize, seedSize] = Array.from({ length: 6 }, () => reader.dword());
  const numbers = reader.view(5 * fieldSize + orderSize);
  reader.view(cofactorSize + seedSize);
  const curve = curveOfSize(fieldSize);
  return curve && type === SHORT_WEIERSTRASS && equalBytes(numbers, pack(...curveNumbers(curve)))
    ? curve
    : fail(STATUS_NOT_SUPPORTED, "the blob describes a curve other than NIST's five prime curves");
}

/** Reads what follows the magic number. A generic blob is on the `expected` curve, or else on NIST's of its size. */
export function readEcBlob(reader: ByteReader, magic: EcMagic, expected?: Curve): { key: EcKey; layout: EcLayout } {
  const sizeOrVersion = reader.dword();
  const layout = sizeOrVersion === FULL_VERSION ? 'full' : magic.curve ? 'named' : 'generic';
  const isExpected = layout === 'generic' && expected?.size === sizeOrVersion;
  const curve = layout === 'full' ? readFullCurve(reader) : isExpected ? expected : curveOfSize(sizeOrVersion);
  if (!curve || (magic.curve && magic.curve !== curve)) {
    invalid(`the size in the blob's header is not that of ${magic.curve?.name ?? 'a curve that the emulator has'}`);
  }
  const [x, y] = [reader.bytes(curve.size), reader.bytes(curve.size)];
  const d = magic.isPrivate ? reader.bytes(curve.size) : undefined;
  expectEnd(reader);
  // A caller who has only the private number leaves the point as zeros.
  if (d && bitLength(x) === 0 && bitLength(y) === 0) {
    return { layout, key: inCore(() => EcKey.fromSecret(magic.kind, curve, d)) };
  }
  return { layout, key: new EcKey(magic.kind, curve, x, y, d) };
}

/** Writes a public blob, or with the key's private number a private one. */
export function writeEcBlob({ kind, curve, x, y, d }: EcKey, layout: EcLayout): Uint8Array {
  const { bits, size } = curve;
  const cofactor = Uint8Array.of(1);
  const header =
    layout === 'full'
      ? [FULL_VERSION, SHORT_WEIERSTRASS, NO_GENERATION_METHOD, size, size, 1, 0, ...curveNumbers(curve), cofactor]
      : [size];
  const magic = MAGICS[kind][layout === 'named' && bits in CURVES ? bits : 'generic'][d ? 1 : 0];
  return packFields(magic, ...header, ...(d ? [x, y, d] : [x, y]).map((number) => [number, size] as const));
}
