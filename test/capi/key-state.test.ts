// What a key or a context carries from one call to the next.
import { createCipheriv } from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { ramp } from '../support/bytes.js';
import { bits, session } from '../support/capi.js';

describe('KP_IV', () => {
  const cbc = (iv, data) => createCipheriv('aes-128-cbc', ramp(16), iv).update(data);

  it('waits for Final once a message has begun, in both directions and in a duplicate', () => {
    const s = session();
    const [plain, ciphertext] = [ramp(32), cbc(ramp(16, 1), ramp(32))];
    for (const [run, input, output] of [
      [s.encrypt, plain, ciphertext],
      [s.decrypt, ciphertext, plain],
    ] as const) {
      const key = s.plainKey(w.CALG_AES_128, ramp(16));
      s.setKey(key, w.KP_IV, ramp(16, 1));
      run(key, input.subarray(0, 16), false);
      for (const each of [s.made((result) => s.api.CryptDuplicateKey(key, null, 0, result)), key]) {
        s.setKey(each, w.KP_IV, ramp(16, 2));
        expect(s.keyParam(each, w.KP_IV)).to.eql(ramp(16, 2));
        expect(run(each, input.subarray(16), false)).to.eql(output.subarray(16));
        s.encrypt(each, '');
        expect(s.encrypt(each, plain, false)).to.eql(cbc(ramp(16, 2), plain));
      }
    }
  });

  it("does not rewind RC4's stream", () => {
    const s = session();
    const key = s.plainKey(w.CALG_RC4, ramp(5, 1), w.CRYPT_NO_SALT);
    s.encrypt(key, Buffer.alloc(2), false);
    s.setKey(key, w.KP_IV, ramp(8));
    expect(s.encrypt(key, Buffer.alloc(2)).toString('hex')).to.equal('6305'); // RFC 6229
  });
});

describe('the providers', () => {
  it('refuse a final decryption of no bytes under RC4 too', () => {
    const s = session();
    const key = s.generate(w.CALG_RC4);
    s.ok(s.api.CryptDecrypt(key, 0, false, 0, ramp(1), w.out()));
    s.fails(s.api.CryptDecrypt(key, 0, true, 0, ramp(1), w.out()), w.NTE_BAD_LEN);
  });

  it('export an archivable session key only through the handle that made it', () => {
    const s = session();
    const key = s.generate(w.CALG_AES_128, w.CRYPT_ARCHIVABLE);
    const twin = s.made((result) => s.api.CryptDuplicateKey(key, null, 0, result));
    expect(s.exportKey(key, w.PLAINTEXTKEYBLOB)).to.have.length(28);
    s.fails(s.api.CryptExportKey(twin, 0, w.PLAINTEXTKEYBLOB, 0, null, w.out()), w.NTE_BAD_KEY_STATE);
  });

  it('refuse strong key protection on a silent context only', () => {
    const s = session();
    const flags = bits(512) | w.CRYPT_FORCE_KEY_PROTECTION_HIGH;
    s.fails(s.api.CryptGenKey(s.prov, w.AT_SIGNATURE, flags, w.out()), w.NTE_SILENT_CONTEXT);
    s.generate(w.AT_SIGNATURE, flags, s.acquire('box', w.CRYPT_NEWKEYSET));
  });

  it('clear the last error when a context is acquired, and say that they fill in dwProtocols', () => {
    const s = session();
    s.api.SetLastError(0xdeadbeef);
    s.acquire(null, w.CRYPT_VERIFYCONTEXT);
    expect(s.api.GetLastError()).to.equal(0);
    expect(s.provParam(w.PP_ENUMEX_SIGNING_PROT)).to.have.length(0);
  });

  it('have no key for an unknown key spec on Windows CE', () => {
    for (const profile of ['ce3', 'ce6'] as const) {
      const s = session(null, w.PROV_RSA_FULL, { profile });
      s.fails(s.api.CryptSignHashW(s.hash(w.CALG_MD5), 3, null, 0, null, w.out()), w.NTE_NO_KEY);
    }
  });
});
