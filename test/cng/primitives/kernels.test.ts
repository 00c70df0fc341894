import { expect } from 'chai';
import { BLOCK_CIPHERS, createRc4 } from '../../../src/cng/primitives/ciphers.js';
import { HASHES } from '../../../src/cng/primitives/hashes.js';
import { kernels } from '../../../src/cng/primitives/kernels.js';
import { releaseSlot, slotWith, takeSlot } from '../../../src/cng/primitives/slots.js';
import { toHex } from '../../support/bytes.js';
import { openssl, run } from '../../support/files.js';
import { itWithOpenssl } from '../support.js';
import { LEGACY, noise } from './support.js';

const memory = () => Buffer.from(new Uint8Array(kernels().state.buffer));

/** Runs a module against the built package, with a flag for V8. */
const runWith = (flag, source) =>
  run(process.execPath, [flag, '--input-type=module', '-e', `import * as w from 'wincrypt'; ${source}`]);

describe('WebAssembly kernels', () => {
  it('leave their memory as they found it, after every call', () => {
    const clean = memory();
    const { state, window } = kernels();
    expect(clean.subarray(state.byteOffset, window.byteOffset + window.length).some(Boolean)).to.equal(false);
    const leavesNothing = (work) => {
      const result = work();
      expect(memory().equals(clean), String(work)).to.equal(true);
      return result;
    };
    for (const length of [8, 56, 16376, 16384, 40_000]) {
      const data = noise(length);
      for (const hash of [HASHES.MD2, HASHES.MD4]) {
        const hasher = leavesNothing(() => hash.create());
        for (const piece of [data.subarray(1), data]) leavesNothing(() => hasher.update(piece));
        leavesNothing(() => hasher.digest());
      }
      const rc4 = leavesNothing(() => createRc4(noise(256)));
      leavesNothing(() => rc4.apply(data, data));
      leavesNothing(() => expect(() => rc4.apply(data, noise(1))).to.throw(RangeError));
      const [aes, blocks] = [BLOCK_CIPHERS.AES.create(noise(32)), noise(16 * (length % 7))];
      for (const call of ['encrypt', 'decrypt']) leavesNothing(() => aes[call]('cbc', noise(16), blocks, blocks));
      for (const name of ['RC2', '3DES']) {
        const cipher = leavesNothing(() => BLOCK_CIPHERS[name].create(noise(24)));
        for (const mode of ['ecb', 'cbc', 'cfb8', 'cfb']) {
          leavesNothing(() => cipher.encrypt(mode, noise(8), data, data));
          leavesNothing(() => cipher.decrypt(mode, noise(8), data, data));
        }
      }
    }
  });

  it('need no memory of their own for objects that stay open', () => {
    const before = memory().length;
    const open = Array.from({ length: 5000 }, () => createRc4(Uint8Array.of(1, 2, 3, 4, 5)));
    expect(memory()).to.have.length(before);
    for (const cipher of [open[0], open[4999]]) {
      const stream = new Uint8Array(4);
      cipher.apply(stream, stream);
      expect(toHex(stream)).to.equal('b2396305'); // RFC 6229
    }
  });

  it('wipe a slot before it is used again', () => {
    const slot = slotWith(noise(512));
    releaseSlot(slot);
    expect(slot.some(Boolean)).to.equal(false);
    expect(takeSlot().some(Boolean)).to.equal(false);
  });

  itWithOpenssl('decrypt RC2 on a processor without SIMD', function () {
    if (process.arch !== 'x64') this.skip();
    const [key, plaintext] = [toHex(noise(16, 'key')), noise(200)];
    const ciphertext = openssl(['enc', ...LEGACY, '-rc2-cbc', '-K', key, '-iv', '00'.repeat(8)], plaintext);
    const { stdout } = runWith(
      '--no-enable-sse4-1',
      `const provider = w.out(), key = w.out(), data = Buffer.from('${toHex(ciphertext)}', 'hex'), size = w.out(data.length);
      w.CryptAcquireContextW(provider, null, null, w.PROV_RSA_AES, w.CRYPT_VERIFYCONTEXT);
      w.CryptImportKey(provider.value, Buffer.from('080200000266000010000000${key}', 'hex'), 28, 0, 0, key);
      w.CryptSetKeyParam(key.value, w.KP_EFFECTIVE_KEYLEN, w.dword(128), 0);
      w.CryptDecrypt(key.value, 0, true, 0, data, size);
      process.stdout.write(data.toString('hex', 0, size.value));`,
    );
    expect(stdout).to.equal(toHex(plaintext));
  });

  it('are not needed for SHA-1, and say what is missing when WebAssembly is off', () => {
    const { stdout, stderr } = runWith(
      '--jitless',
      `const provider = w.out();
      w.CryptAcquireContextW(provider, null, null, w.PROV_RSA_FULL, w.CRYPT_VERIFYCONTEXT);
      for (const algId of [w.CALG_SHA1, w.CALG_MD4]) console.log(w.CryptCreateHash(provider.value, algId, 0, 0, w.out()));`,
    );
    expect(stdout.trim()).to.equal('true');
    expect(stderr).to.include('need WebAssembly');
  });
});
