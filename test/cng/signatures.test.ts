// The verdicts of ECDSA and DSA on edge values, beside those of @noble/curves and OpenSSL.
import { createPublicKey, hash, sign, verify } from 'node:crypto';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { decodeCngBlob } from '../../src/cng/blobs/index.js';
import { verifyDsa } from '../../src/cng/keys/dsa.js';
import { CURVES, EcKey, signEcdsa, verifyEcdsa } from '../../src/cng/keys/ec.js';
import type { GroupKey } from '../../src/cng/keys/group-key.js';
import { fromBigInt, leftmostBits, modInverse, toBigInt } from '../../src/cng/numbers.js';
import { dsaFromBlob, dsaKey, dsaNumbers } from './bcrypt/openssl-keys.js';
import { noise, QUICK } from './primitives/support.js';
import { itWithOpenssl } from './support.js';

const OVER_DIGEST = { prehash: false, lowS: false };

for (const [bits, noble] of [
  [256, p256],
  [384, p384],
  [521, p521],
] as const) {
  describe(`ECDSA on P-${bits}`, () => {
    const curve = CURVES[bits];
    const { n, p } = curve.prime;
    const { Fn } = noble.Point;
    const bytes = (number) => fromBigInt(number, curve.size);
    const signatureOf = (r, s) => Buffer.concat([bytes(r), bytes(s)]);
    const asDigest = (z) => bytes(z << BigInt(8 * curve.size - bits));
    const keyOf = (d) => EcKey.fromSecret('ecdsa', curve, bytes(d));
    const key = keyOf(toBigInt(noise(curve.size - 1)));

    function expectVerdict(expected, signer, digest, signature) {
      const theirs = noble.verify(signature, digest.subarray(0, curve.size), signer.point, OVER_DIGEST);
      expect([verifyEcdsa(signer.publicHalf(), digest, signature), theirs]).to.eql([expected, expected]);
    }

    it('takes digests of zero, of the order, of one byte and longer than the curve', () => {
      for (const digest of [bytes(0n), asDigest(n), Buffer.of(1), Buffer.alloc(100, 0xff)]) {
        expectVerdict(true, key, digest, signEcdsa(key, digest));
      }
    });

    it('takes both values of s, and refuses zero, the order and a negated key, as OpenSSL does', () => {
      const [message, digest] = [noise(9), hash('sha512', noise(9), 'buffer')];
      const signature = signEcdsa(key, digest);
      const [r, s] = [signature.subarray(0, curve.size), signature.subarray(curve.size)].map(toBigInt);
      const negated = new EcKey('ecdsa', curve, key.x, bytes(p - toBigInt(key.y)));
      const bad = [
        [0n, s],
        [r, 0n],
        [n, s],
        [r, n],
        [n - r, s],
        ...(bits === 521
          ? [
              [r + n, s],
              [r, s + n],
            ]
          : []),
      ];
      const cases = [
        [true, key, r, s],
        [true, key, r, n - s],
        [false, negated, r, s],
        ...bad.map((pair) => [false, key, ...pair]),
      ];
      for (const [expected, signer, first, second] of cases as [boolean, EcKey, bigint, bigint][]) {
        expectVerdict(expected, signer, digest, signatureOf(first, second));
        const [x, y] = [signer.x, signer.y].map((number) => Buffer.from(number).toString('base64url'));
        const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: `P-${bits}`, x, y } });
        expect(
          verify('sha512', message, { key: publicKey, dsaEncoding: 'ieee-p1363' }, signatureOf(first, second)),
        ).to.equal(expected);
      }
    });

    it('is right where moving the key would add nothing, double it or cancel it, and where the sum is at infinity', () => {
      const [d, k] = [toBigInt(key.d), 12345n];
      const r = Fn.create(toBigInt(keyOf(k).x));
      const standIn = leftmostBits(hash('sha256', Buffer.of(0), 'buffer'), bits);
      for (const t of [0n, d, n - d]) {
        const z = Fn.create(standIn + t * r);
        const s = Fn.div(Fn.create(z + r * d), k);
        expectVerdict(true, key, asDigest(z), signatureOf(r, s));
        expectVerdict(false, key, asDigest(z), signatureOf(r, s + 1n));
      }
      expectVerdict(false, key, asDigest(Fn.create(-r * d)), signatureOf(r, 1n));
    });
  });
}

describe('DSA', () => {
  itWithOpenssl(
    'refuses zero, the order, the other s and an inverted key, and cuts a long digest, as OpenSSL does',
    () => {
      const { DSAPUBLICBLOB: blob, privateKey } = dsaKey(1024, 160);
      const [message, digest] = [noise(9), hash('sha512', noise(9), 'buffer')];
      const signature = sign('sha512', message, { key: privateKey, dsaEncoding: 'ieee-p1363' });
      const { p, q, y } = dsaNumbers(blob);
      const [r, s, order] = [signature.subarray(0, 20), signature.subarray(20), q].map(toBigInt);
      const inverted = Buffer.concat([blob.subarray(0, -128), fromBigInt(modInverse(toBigInt(y), toBigInt(p)), 128)]);
      const bad = [
        [0n, s],
        [r, 0n],
        [order, s],
        [r, order],
        [r, order - s],
      ].map((pair) => [false, blob, ...pair]);
      for (const [expected, key, ...pair] of [[true, blob, r, s], [false, inverted, r, s], ...bad]) {
        const bytes = Buffer.concat(pair.map((number) => fromBigInt(number, 20)));
        const theirs = verify('sha512', message, { key: dsaFromBlob(key), dsaEncoding: 'ieee-p1363' }, bytes);
        expect([verifyDsa(decodeCngBlob(key).key as GroupKey, digest, bytes), theirs]).to.eql([expected, expected]);
      }
    },
  );
});

describe('modInverse', () => {
  it("finds an inverse exactly where Euclid's algorithm finds no common factor", () => {
    const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
    const number = fc.nat(1100).chain((size) => fc.bigInt(0n, 2n ** BigInt(size)));
    const property = fc.property(number, number, (value, modulus) => {
      const inverse = modInverse(value, modulus);
      if (modulus < 2n || gcd(value, modulus) !== 1n) return inverse === undefined;
      return inverse > 0n && inverse < modulus && (inverse * value) % modulus === 1n;
    });
    fc.assert(property, { ...QUICK, numRuns: 1500 });
  });
});
