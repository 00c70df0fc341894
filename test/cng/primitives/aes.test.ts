import { createCipheriv, createDecipheriv } from 'node:crypto';
import { expect } from 'chai';
import { createAes, KERNEL_BYTES } from '../../../src/cng/primitives/aes.js';
import { toHex } from '../../support/bytes.js';
import { run } from '../../support/files.js';
import { cut, noise } from './support.js';

describe("AES across a key's move from the kernel to OpenSSL", () => {
  for (const mode of ['ecb', 'cbc', 'cfb', 'cfb8'] as const) {
    it(`equals OpenSSL in ${mode}, wherever the move falls`, () => {
      for (const size of [16, 24, 32]) {
        for (let first = 0; first <= KERNEL_BYTES + 32; first += 16) {
          const [key, iv, data] = [size, 16, 2 * KERNEL_BYTES].map((length) => noise(length, `${first} ${length}`));
          for (const [call, create] of [
            ['encrypt', createCipheriv],
            ['decrypt', createDecipheriv],
          ] as const) {
            const theirs = create(`aes-${8 * size}-${mode}`, key, mode === 'ecb' ? null : iv).setAutoPadding(false);
            const [cipher, register, ours] = [createAes(key), Buffer.from(iv), Buffer.from(data)];
            for (const piece of cut(ours, [first, 16, 0, 32])) cipher[call](mode, register, piece, piece);
            expect(toHex(ours)).to.equal(toHex(theirs.update(data)));
          }
        }
      }
    });
  }

  it('starts on OpenSSL where there is no WebAssembly or no SIMD', () => {
    const source = `const w = require('wincrypt'), [key, block] = [w.out(), Buffer.alloc(16)];
      w.BCryptGenerateSymmetricKey(w.BCRYPT_AES_ECB_ALG_HANDLE, key, null, 0, block, 16, 0);
      w.BCryptEncrypt(key.value, block, 16, null, null, 0, block, 16, w.out(), 0);
      process.stdout.write(block.toString('hex'));`;
    const expected = toHex(createCipheriv('aes-128-ecb', Buffer.alloc(16), null).update(Buffer.alloc(16)));
    for (const flag of process.arch === 'x64' ? ['--jitless', '--no-enable-sse4-1'] : ['--jitless']) {
      expect(run(process.execPath, [flag, '-e', source]).stdout).to.equal(expected);
    }
  });
});
