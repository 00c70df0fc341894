// The elliptic curves, as data. The numbers are those of FIPS 186-4, appendix D.1.2.

/** The curve y² = x³ - 3x + b modulo p, whose points are the n multiples of (Gx, Gy). */
export type PrimeCurve = Readonly<Record<'p' | 'n' | 'b' | 'Gx' | 'Gy', bigint>>;

/** An elliptic curve. */
export interface Curve {
  /** CNG's name. */
  readonly name: string;
  readonly bits: number;
  /** The size of a coordinate and of a private number, in bytes. */
  readonly size: number;
  readonly oid: string;
  readonly openSslName: string;
  /** Only curve25519 is of another form. */
  readonly prime?: PrimeCurve;
}

function nist(bits: number, openSslName: string, oid: string, prime: PrimeCurve): Curve {
  return { name: `nistP${bits}`, bits, size: Math.ceil(bits / 8), oid, openSslName, prime };
}

const P192 = nist(192, 'prime192v1', '1.2.840.10045.3.1.1', {
  p: 2n ** 192n - 2n ** 64n - 1n,
  n: 0xffffffffffffffffffffffff99def836146bc9b1b4d22831n,
  b: 0x64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1n,
  Gx: 0x188da80eb03090f67cbf20eb43a18800f4ff0afd82ff1012n,
  Gy: 0x7192b95ffc8da78631011ed6b24cdd573f977a11e794811n,
});

const P224 = nist(224, 'secp224r1', '1.3.132.0.33', {
  p: 2n ** 224n - 2n ** 96n + 1n,
  n: 0xffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3dn,
  b: 0xb4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4n,
  Gx: 0xb70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21n,
  Gy: 0xbd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34n,
});

const P256 = nist(256, 'prime256v1', '1.2.840.10045.3.1.7', {
  p: 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
  n: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
  Gx: 0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n,
  Gy: 0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n,
});

const P384 = nist(384, 'secp384r1', '1.3.132.0.34', {
  p: 2n ** 384n - 2n ** 128n - 2n ** 96n + 2n ** 32n - 1n,
  n: 0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973n,
  b: 0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aefn,
  Gx: 0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7n,
  Gy: 0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5fn,
});

const P521 = nist(521, 'secp521r1', '1.3.132.0.35', {
  p: 2n ** 521n - 1n,
  n: 0x1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409n,
  b: 0x51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00n,
  Gx: 0xc6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66n,
  Gy: 0x11839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650n,
});

const CURVE_25519: Curve = { name: 'curve25519', bits: 255, size: 32, oid: '1.3.101.110', openSslName: 'x25519' };

/** The curves that have algorithm names and magic numbers of their own, by their size in bits. */
export const CURVES: Readonly<Record<number, Curve>> = { 256: P256, 384: P384, 521: P521 };

/** Every curve. */
export const ALL_CURVES: readonly Curve[] = [P192, P224, P256, P384, P521, CURVE_25519];

/** The curve with a name, in any case. CNG has SEC 2's names for NIST's curves too. */
export function findCurve(name: string): Curve | undefined {
  const wanted = name.toLowerCase().replace(/^secp(\d+)r1$/, 'nistp$1');
  return ALL_CURVES.find((curve) => curve.name.toLowerCase() === wanted);
}
