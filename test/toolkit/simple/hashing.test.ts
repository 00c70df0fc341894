import * as crypto from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import {
  createHashStream,
  createHmacStream,
  hash,
  hmac,
  sign,
  verify,
  writeKey,
} from '../../../src/toolkit/simple/index.js';
import { ramp, toHex } from '../../support/bytes.js';

const data = ramp(300);

describe('wincrypt/simple hashes and signatures', () => {
  const emulator = w.createEmulator();
  afterEach(() => expect(emulator.openHandles()).to.deep.equal([]));

  for (const name of ['md5', 'sha1', 'sha256', 'sha384', 'sha512']) {
    it(`${name} and its HMAC equal OpenSSL's`, async () => {
      const digest = crypto.createHash(name).update(data).digest();
      expect(hash(data, name)).to.deep.equal(digest);
      expect(
        await buffer(Readable.from([data.subarray(0, 7), data.subarray(7)]).pipe(createHashStream(name))),
      ).to.deep.equal(digest);
      for (const key of [0, 3, 64, 200].map((length) => ramp(length, 1))) {
        const expected = crypto.createHmac(name, key).update(data).digest();
        expect(hmac(data, { hash: name, key, emulator })).to.deep.equal(expected);
        expect(await buffer(Readable.from([data]).pipe(createHmacStream({ hash: name, key })))).to.deep.equal(expected);
      }
    });
  }

  it('keys an HMAC with a derived key, as reported from Windows on the MSDN forums', () => {
    const mac = hmac('The quick brown fox jumps over the lazy dog', { hash: 'sha1', cipher: 'rc4', password: 'key' });
    expect(toHex(mac)).to.equal('414e4c893330479b9ef185df406a663349d63ac7');
    expect(() => hmac('', { hash: 'sha1', password: 'key' })).to.throw('the cipher');
  });

  const { privateKey, publicKey } = crypto.generateKeyPairSync('rsa', { modulusLength: 1024 });

  it("signs as OpenSSL does in reverse, with a KeyObject or a key file's content", () => {
    const expected = crypto.sign('sha256', data, privateKey).reverse();
    for (const key of [privateKey, writeKey(privateKey, 'snk'), writeKey(privateKey, 'xml').toString()]) {
      expect(sign(data, { hash: 'sha256', key, emulator })).to.deep.equal(expected);
    }
    expect(sign(hash(data, 'sha256'), { hash: 'sha256', key: privateKey, prehashed: true })).to.deep.equal(expected);
    expect(verify(data, expected, { hash: 'sha256', key: publicKey, emulator })).to.equal(true);
    expect(verify('other', expected, { hash: 'sha256', key: publicKey, emulator })).to.equal(false);
    expect(() => sign(data, { hash: 'sha1', key: publicKey, emulator })).to.throw('a private key');
  });

  it('hashes a description in as UTF-16, and can leave out the name of the hash', () => {
    const described = crypto.sign('md5', Buffer.concat([data, Buffer.from('note', 'utf16le')]), privateKey).reverse();
    expect(sign(data, { hash: 'md5', key: privateKey, description: 'note' })).to.deep.equal(described);
    const bare = crypto.privateEncrypt(privateKey, hash(data, 'md5')).reverse();
    expect(sign(data, { hash: 'md5', key: privateKey, noHashOid: true })).to.deep.equal(bare);
  });

  it('uses the pair of a container, also on the DSS provider', () => {
    const [prov, key] = [w.out(), w.out()];
    emulator.CryptAcquireContextW(prov, 'box', null, w.PROV_DSS, w.CRYPT_NEWKEYSET);
    emulator.CryptGenKey(prov.value, w.AT_SIGNATURE, 512 << 16, key);
    emulator.CryptReleaseContext(prov.value, 0);
    const recipe = { hash: 'sha1', provider: 'dss', container: 'box', emulator };
    const signature = sign(data, recipe);
    expect(signature).to.have.length(40);
    expect(verify(data, signature, recipe)).to.equal(true);
    expect(() => verify(data, signature, { ...recipe, container: 'none' })).to.throw('NTE_BAD_KEYSET');
  });
});
