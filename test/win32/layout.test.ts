import { expect } from 'chai';
import fc from 'fast-check';
import { WIN32 } from '../../src/win32/buffers.js';
import { Failure } from '../../src/win32/failure.js';
import { structLayout } from '../../src/win32/fields.js';
import { packedSize, packStruct, readStruct } from '../../src/win32/layout.js';
import { readerOver } from '../../src/win32/memory.js';
import { STRUCTS } from '../../src/win32/signatures/index.js';
import { fromHex, toHex } from '../support/bytes.js';

const unpackStruct = (struct: string, source: Uint8Array, base = 0) =>
  readStruct(readerOver(source, base), struct, source, WIN32);

describe('struct layout', () => {
  // sizeof, as x86_64-w64-mingw32-gcc gives it with the mingw-w64 headers.
  const SIZES = {
    CRYPT_DATA_BLOB: 16,
    HMAC_INFO: 40,
    BCRYPT_AUTHENTICATED_CIPHER_MODE_INFO: 88,
    BCryptBuffer: 16,
    CERT_PUBLIC_KEY_INFO: 48,
    CRYPT_PRIVATE_KEY_INFO: 56,
  };
  for (const [name, size] of Object.entries(SIZES)) {
    it(`gives ${name} ${size} bytes`, () => expect(structLayout(name).size).to.equal(size));
  }

  it('packs pointers as base plus offset, and fills in the counts', () => {
    const list = { pOIDs: [{ pbOID: fromHex('2b0e03021a') }] };
    const target = Buffer.alloc(packedSize('BCRYPT_OID_LIST', list), 0xee);
    packStruct('BCRYPT_OID_LIST', list, target, 0x7f00_0000_1000);
    expect(target).to.deep.equal(
      fromHex('0100000000000000 10100000007f0000 0500000000000000 20100000007f0000 2b0e03021a000000'),
    );
  });

  it('reads nested structs back', () => {
    const info = { Algorithm: { pszObjId: '1.2.840.113549.1.1.1' }, PublicKey: { pbData: fromHex('010203') } };
    const target = new Uint8Array(packedSize('CERT_PUBLIC_KEY_INFO', info));
    packStruct('CERT_PUBLIC_KEY_INFO', info, target);
    const read = unpackStruct('CERT_PUBLIC_KEY_INFO', target);
    expect(target.length).to.equal(48 + 24 + 8);
    expect(read.Algorithm).to.deep.equal({ pszObjId: '1.2.840.113549.1.1.1', Parameters: { cbData: 0, pbData: null } });
    expect(toHex(read.PublicKey.pbData)).to.equal('010203');
  });

  it('refuses a count that is larger than its field', () => {
    expect(() => packedSize('CRYPT_DATA_BLOB', { cbData: 4, pbData: new Uint8Array(3) })).to.throw(Failure);
    expect(() => packedSize('BCryptBufferDesc', { cBuffers: 2, pBuffers: [{}] })).to.throw(Failure);
  });

  it('reads any bytes as a struct or fails with a Windows error', () => {
    const words = fc.array(fc.oneof(fc.nat(120), fc.constant(0), fc.nat()), { maxLength: 40, size: 'max' });
    const property = fc.property(fc.constantFrom(...Object.keys(STRUCTS)), words, (name, values) => {
      try {
        const read = unpackStruct(name, new Uint8Array(Uint32Array.from(values).buffer));
        expect(structLayout(name).names).to.include.members(Object.keys(read));
      } catch (error) {
        expect(error).to.be.instanceOf(Failure);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
