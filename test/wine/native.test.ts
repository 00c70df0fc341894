import { createPublicKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as c from '../../src/win32/constants/index.js';
import { fromHex } from '../support/bytes.js';
import { ROOT } from '../support/files.js';
import { runScript } from './support/index.js';

describe('wincrypt/native under Wine', () => {
  let seen = Object.create(null);
  before(() => {
    const { status, stdout, stderr } = runScript(join(ROOT, 'test/wine/native-program.mjs'));
    expect(status, stderr).to.equal(0);
    seen = JSON.parse(stdout);
  });

  it('hashes (RFC 1321)', () => expect(seen.md5).to.equal('900150983cd24fb0d6963f7d28e17f72'));
  it('passes HMAC_INFO (RFC 2202)', () => expect(seen.hmac).to.equal('9294727a3638bb1c13f48ef8158bfc9d'));
  it('copies a GCM tag back (McGrew and Viega, case 2)', () => {
    expect(seen.gcm).to.deep.equal(['0388dace60b6a392f328c2b971b2fe78', 'ab6e47d42cec13bdf53a67b21257bddf']);
  });
  it('reports errors, and the size for a short buffer', () => {
    expect(seen.short).to.deep.equal([false, c.ERROR_MORE_DATA, 16]);
    expect(seen.status).to.be.above(0xc0000000);
  });
  it('keeps short buffers and closed handles from the DLL', () => {
    for (const outcome of [seen.overstated, seen.shortIv, seen.closed]) {
      expect(outcome).to.deep.equal([false, c.ERROR_INVALID_PARAMETER]);
    }
  });
  it('numbers handles in 32 bits, and forgets those that were released', () => {
    expect(seen.badRelease).to.deep.equal([false, c.NTE_BAD_FLAGS]);
    expect(seen.open.map(({ type }) => type)).to.deep.equal(['HCRYPTPROV', 'HCRYPTKEY']);
    for (const { handle } of seen.open) expect(handle).to.be.within(1, 2 ** 31);
  });
  it('copies what a DLL allocates', () => {
    const key = createPublicKey({ key: fromHex(seen.publicKey.der), format: 'der', type: 'spki' });
    expect(key.asymmetricKeyDetails.modulusLength).to.equal(512);
    expect(seen.publicKey.oid).to.equal(c.szOID_RSA_RSA);
    expect(seen.hashes).to.include('SHA256');
    expect(seen.dpapi).to.deep.equal(['secret', 'né']);
  });
  it('names a function that the system lacks', () => expect(seen.missing).to.include('CeGenRandom'));
});

describe('certificates through wincrypt/native under Wine', () => {
  let seen = Object.create(null);
  before(() => {
    const der = readFileSync(join(ROOT, 'fixtures/certificates/server.cer'), 'hex');
    const { status, stdout, stderr } = runScript(join(ROOT, 'test/wine/native-certificates.mjs'), [der]);
    expect(status, stderr).to.equal(0);
    seen = JSON.parse(stdout);
  });

  it('gives one object for one pointer, and one number for one store', () =>
    expect(seen.same).to.deep.equal([true, true, true, true]));
  it('keeps freed and made-up contexts from the DLL', () => {
    expect([seen.lifetime, seen.forged, seen.open]).to.deep.equal([
      [true, true, true, false, c.E_INVALIDARG],
      null,
      [],
    ]);
  });
  it('passes a file descriptor as a HANDLE', () => expect(seen.saved).to.equal(true));
  it('calls back with an opaque argument', () => expect(seen.stores).to.include('Root'));
  it('follows pointers into a string and into the DLL', () =>
    expect([seen.bad, seen.oid]).to.deep.equal([[false, 'bogus=b'], c.CALG_SHA1]));
  it('reaches ncrypt.dll', () => expect(seen.ncrypt).to.deep.equal([0, 0, 0]));
  it('lets the stand-ins hand what is not emulated to the real DLL, with its last error and its memory', () => {
    expect(seen.real).to.deep.equal([
      [c.ERROR_FILE_NOT_FOUND, true, 0],
      [3, true, 0],
    ]);
  });
});
