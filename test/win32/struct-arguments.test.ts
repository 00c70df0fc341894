import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { complete } from '../../src/win32/complete.js';
import { Failure } from '../../src/win32/failure.js';
import { structLayout, zeroOf } from '../../src/win32/fields.js';
import { entryPoints } from '../../src/win32/signatures/index.js';
import { resolveVariant } from '../../src/win32/signatures/variants.js';

const WRONG = [[], [{}], { misspelt: 1 }, new ArrayBuffer(4), new Map(), Promise.resolve({})];

/** Each way from a shape down to an input struct: its path, and what puts a value there. */
function* placesIn(shape, path: string, depth = 0): Generator<[string, (value) => unknown]> {
  if (shape.kind === 'array')
    for (const [at, put] of placesIn(shape.of, `${path}[0]`, depth)) yield [at, (value) => [put(value)]];
  if (shape.kind !== 'struct' || shape.direction === 'out') return;
  yield [path, (value) => value];
  for (const { name, shape: field } of depth < 3 ? structLayout(shape.struct).fields : []) {
    for (const [at, put] of placesIn(field, `${path}.${name}`, depth + 1))
      yield [at, (value) => ({ [name]: put(value) })];
  }
}

/** The arguments that make a variant's case hold. */
const choosing = (conditions) =>
  Object.fromEntries(conditions.map(({ param, oneOf, hasBits }) => [param, hasBits ?? oneOf[0]]));

describe('an input struct of the wrong type', () => {
  const emulator = w.createEmulator();

  it('is a TypeError in every parameter of every function, at any depth', () => {
    let tried = 0;
    for (const { name, params } of entryPoints()) {
      for (const [param, declared] of Object.entries(params)) {
        for (const chosen of declared.kind === 'variant'
          ? [{}, ...declared.cases.map(({ when }) => choosing(when))]
          : [{}]) {
          const args = {
            ...Object.fromEntries(Object.entries(params).map(([each, shape]) => [each, zeroOf(shape)])),
            ...chosen,
          };
          const shape = resolveVariant(declared, (other) => args[other]);
          if (shape.kind === 'array') args[shape.count] = 1;
          for (const [path, put] of placesIn(shape, param)) {
            const isBufferAllowed = declared.kind === 'variant' && path === param;
            const wrong = isBufferAllowed || tried % 2 ? WRONG[tried % WRONG.length] : Buffer.alloc(64);
            expect(
              () => emulator[name](...Object.values({ ...args, [param]: put(wrong) })),
              `${name} ${path}`,
            ).to.throw(TypeError);
            tried++;
          }
        }
      }
    }
    expect(tried).to.be.above(500);
  });

  it('does not drop entropy', () => {
    const protect = (entropy) => () =>
      emulator.CryptProtectData({ pbData: Buffer.from('a') }, null, entropy, null, null, 0, {});
    for (const entropy of [...WRONG, Buffer.from('s'), w.out(Buffer.from('s')), w.out()])
      expect(protect(entropy)).to.throw(TypeError);
    for (const entropy of [{}, { cbData: 0 }, w.out({ pbData: Buffer.from('s') }), runInNewContext('({})')]) {
      expect(protect(entropy)()).to.equal(true);
    }
  });
});

describe('complete', () => {
  it('fills in counts, sizes and aliases, and turns a Date into a FILETIME', () => {
    expect(complete('CERT_KEY_CONTEXT', { hNCryptKey: 5 })).to.deep.equal({
      cbSize: 24,
      hCryptProv: 5,
      hNCryptKey: 5,
      dwKeySpec: 0,
    });
    // 1970 is 116444736000000000 ticks after 1601.
    const { NotBefore, cExtension } = complete('CERT_INFO', { NotBefore: new Date(0), rgExtension: [{}, {}] });
    expect([NotBefore, cExtension]).to.deep.equal([{ dwLowDateTime: 0xd53e8000, dwHighDateTime: 0x019db1de }, 2]);
  });

  it('keeps only the member that a union has chosen, and nothing past cbSize', () => {
    const entry = { dwAltNameChoice: w.CERT_ALT_NAME_DNS_NAME, pwszDNSName: 'a' };
    expect(complete('CERT_ALT_NAME_ENTRY', { ...entry, pwszURL: 'b' })).to.deep.equal(entry);
    expect(complete('CERT_KEY_CONTEXT', { cbSize: 16, hCryptProv: 5, dwKeySpec: 2 })).to.include({
      hCryptProv: 5,
      dwKeySpec: 0,
    });
  });

  it('refuses a count that overstates', () => {
    for (const blob of [{ cbData: 1 }, { cbData: 2, pbData: Buffer.alloc(1) }])
      expect(() => complete('CRYPT_DATA_BLOB', blob)).to.throw(Failure);
  });
});
