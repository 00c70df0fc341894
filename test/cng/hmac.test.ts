import { createHash, createHmac as createOpenSslHmac } from 'node:crypto';
import { expect } from 'chai';
import { createHmac, createPaddedHmac } from '../../src/cng/hmac.js';
import { HASHES } from '../../src/cng/primitives/hashes.js';
import { fromHex, toHex } from '../support/bytes.js';
import { openssl } from '../support/files.js';
import { KNOWN, LEGACY, noise } from './primitives/support.js';
import { itWithOpenssl } from './support.js';

const message = noise(700);
const EMPTY = new Uint8Array(0);

function finish(mac, data = message) {
  mac.update(data);
  return toHex(mac.digest());
}

const keyed = (pad, key) => pad.map((byte, index) => byte ^ (key[index] ?? 0));

describe('HMAC', () => {
  for (const { origin, hash, key, text, mac } of KNOWN.hmac) {
    it(`with ${hash} is as in ${origin}`, () => {
      expect(finish(createHmac(HASHES[hash], fromHex(key)), Buffer.from(text))).to.equal(mac);
    });
  }

  itWithOpenssl('agrees with OpenSSL for keys on either side of the block size', () => {
    for (const name of ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']) {
      for (const key of [0, 1, 63, 64, 65, 128, 129].map((size) => noise(size, 'key'))) {
        expect(finish(createHmac(HASHES[name], key))).to.equal(finish(createOpenSslHmac(name, key)));
      }
    }
    const expected = openssl(['dgst', ...LEGACY, '-md4', '-hmac', 'Jefe', '-binary'], message);
    expect(finish(createHmac(HASHES.MD4, Buffer.from('Jefe')))).to.equal(toHex(expected));
  });

  it("follows RFC 2104 with MD2's block of 16 bytes", () => {
    const { digest } = HASHES.MD2;
    const key = noise(17, 'key');
    const [inner, outer] = [0x36, 0x5c].map((byte) => keyed(Buffer.alloc(16, byte), digest(key)));
    expect(finish(createHmac(HASHES.MD2, key))).to.equal(toHex(digest(outer, digest(inner, message))));
  });

  it('has clones that outlive it', () => {
    const key = noise(20, 'key');
    const mac = createHmac(HASHES.SHA1, key);
    mac.update(message.subarray(0, 10));
    const clone = mac.clone();
    mac.wipe();
    expect(finish(clone, message.subarray(10))).to.equal(finish(createOpenSslHmac('sha1', key)));
  });

  it('XORs the key into custom strings of any length, and takes an empty one for the standard one', () => {
    const key = noise(16, 'key');
    for (const size of [0, 5, 64, 100]) {
      const [inner, outer] = [noise(size, 'inner'), noise(70, 'outer')];
      const innerPad = keyed(size > 0 ? inner : Buffer.alloc(64, 0x36), key);
      const innerDigest = createHash('sha1').update(innerPad).update(message).digest();
      const expected = createHash('sha1').update(keyed(outer, key)).update(innerDigest).digest('hex');
      expect(finish(createPaddedHmac(HASHES.SHA1, key, inner, outer))).to.equal(expected);
    }
    expect(finish(createPaddedHmac(HASHES.SHA1, key, EMPTY, EMPTY))).to.equal(finish(createOpenSslHmac('sha1', key)));
  });
});
