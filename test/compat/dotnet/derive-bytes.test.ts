import { expect } from 'chai';
import {
  ArgumentException,
  CryptographicException,
  ObjectDisposedException,
  PasswordDeriveBytes,
  Rfc2898DeriveBytes,
} from '../../../src/compat/dotnet/index.js';
import { fromHex, toHex } from '../../support/bytes.js';

describe('PasswordDeriveBytes.GetBytes', () => {
  // The known values of dotnet/runtime's PasswordDeriveBytesTests.
  const start = (hash = 'SHA1') => new PasswordDeriveBytes('PasswordGoesHere', fromHex('0905050501020102'), hash, 100);
  const KNOWN = {
    MD5: 'f8d88e9dafc828da2400f5144271c2f630a1c061c654fc9de2e7900e121461b9',
    SHA1: '12f2497ec3eb78b0ea32aabfd8b9515fbc800beeb6316a4ddf4ea62518341488a116da3bbc26c685',
    SHA256: '3774a17468276057717a90c25b72915921d8f8c046f7868868dbb99bb4c4031cade9e26be77bea39',
  };
  for (const [hash, bytes] of Object.entries(KNOWN)) {
    it(`goes past one digest of ${hash}`, () => expect(toHex(start(hash).GetBytes(bytes.length / 2))).to.equal(bytes));
  }

  it('gives what PowerShell printed (github.com/Legrandin/pycryptodome/issues/156), for 1 iteration as for 2', () => {
    for (const iterations of [1, 2]) {
      const deriving = new PasswordDeriveBytes('1234567890', Buffer.from('0987654321'), 'SHA1', iterations);
      expect(toHex(deriving.GetBytes(16))).to.equal('c937511ebdbe12c7a0fcc8d6cb42bedc');
    }
  });

  it('repeats bytes 8 to 15 of a 32-byte key in the IV that follows it', () => {
    const [deriving, whole] = [start(), toHex(start().GetBytes(48))];
    expect(toHex(deriving.GetBytes(32))).to.equal(whole.slice(0, 64));
    expect(toHex(deriving.GetBytes(16))).to.equal(whole.slice(16, 32) + whole.slice(80));
  });

  it('fixes its settings at the first call, until Reset', () => {
    const deriving = start('MD5');
    deriving.GetBytes(4);
    expect(() => Object.assign(deriving, { HashName: 'SHA1' })).to.throw(CryptographicException);
    deriving.Reset();
    deriving.HashName = 'SHA1';
    expect(toHex(deriving.GetBytes(40))).to.equal(KNOWN.SHA1);
  });

  it('ends after 1000 digests', () => {
    const deriving = start();
    deriving.GetBytes(20_000);
    expect(() => deriving.GetBytes(1)).to.throw(CryptographicException);
  });
});

describe('Rfc2898DeriveBytes', () => {
  // RFC 6070.
  const BYTES = '3d2eec4fe41c849b80c8d83662c0e44a8b291a964cf2f07038';
  const SECRETS = ['passwordPASSWORDpassword', Buffer.from('saltSALTsaltSALTsaltSALTsaltSALTsalt'), 4096] as const;

  it('gives one stream, however it is cut, and starts again', () => {
    const deriving = new Rfc2898DeriveBytes(...SECRETS);
    expect([7, 16, 2].map((size) => toHex(deriving.GetBytes(size))).join('')).to.equal(BYTES);
    deriving.IterationCount = 4096;
    expect(toHex(deriving.GetBytes(25))).to.equal(BYTES);
    expect(toHex(Rfc2898DeriveBytes.Pbkdf2(...SECRETS, 'SHA1', 25))).to.equal(BYTES);
  });

  it('takes SHA-256 (RFC 7914)', () => {
    expect(toHex(new Rfc2898DeriveBytes('passwd', Buffer.from('salt'), 1, 'SHA256').GetBytes(8))).to.equal(
      '55ac046e56e3089f',
    );
  });

  it("has .NET's defaults and refusals", () => {
    const deriving = new Rfc2898DeriveBytes('x', 12);
    expect([deriving.IterationCount, deriving.HashAlgorithm, deriving.Salt.length]).to.deep.equal([1000, 'SHA1', 12]);
    expect(() => deriving.GetBytes(0)).to.throw(ArgumentException);
    expect(() => new Rfc2898DeriveBytes('x', 8, 1, 'MD5')).to.throw(CryptographicException);
    deriving.Dispose();
    expect(() => deriving.GetBytes(1)).to.throw(ObjectDisposedException);
  });
});
