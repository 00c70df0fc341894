import * as crypto from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import * as w from '../../../src/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import {
  attempt,
  cng,
  decrypt,
  decrypting,
  encrypt,
  encrypting,
  INVALID,
  join,
  NONE,
  ok,
  same,
  symmetricKey,
  TOO_SMALL,
} from './support.js';

const CHAIN = w.BCRYPT_AUTH_MODE_CHAIN_CALLS_FLAG;
const MISMATCH = w.STATUS_AUTH_TAG_MISMATCH;
const NONCE = ramp(12, 100);

function sealed(mode, data, authData, nonce = NONCE, authTagLength = 16) {
  const cipher = crypto.createCipheriv(`aes-128-${mode}` as 'aes-128-ccm', ramp(16), nonce, { authTagLength });
  cipher.setAAD(authData, { plaintextLength: data.length });
  const ciphertext = join(cipher.update(join(data, [0]).subarray(0, -1)), cipher.final());
  return { ciphertext, tag: cipher.getAuthTag() };
}

/** A chain whose struct, and every buffer in it, is copied before each call, as a C caller's would be. */
function chain(key, run, tag, nonce = NONCE) {
  let info = { pbNonce: nonce, pbTag: tag, pbMacContext: Buffer.alloc(16, 0xcd), cbAAD: 0, cbData: 0n, dwFlags: CHAIN };
  return {
    info: () => info,
    next(data, pbAuthData = null, last = false) {
      const dwFlags = last ? info.dwFlags & ~CHAIN : info.dwFlags;
      info = { ...info, pbTag: join(info.pbTag), pbMacContext: join(info.pbMacContext), pbAuthData, dwFlags };
      return attempt(data?.length ?? null, run(key, data, { info, iv: Buffer.alloc(16) }));
    },
  };
}

describe('AES-GCM and AES-CCM', () => {
  it('give test case 4 of the GCM specification', () => {
    const plain = fromHex(`d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a72
      1c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39`);
    const pbAuthData = fromHex('feedfacedeadbeeffeedfacedeadbeefabaddad2');
    const info = { pbNonce: fromHex('cafebabefacedbaddecaf888'), pbAuthData, pbTag: Buffer.alloc(16) };
    const ciphertext = encrypt(symmetricKey('AES', fromHex('feffe9928665731c6d6a8f9467308308'), 'GCM'), plain, {
      info,
    });
    expect(toHex(ciphertext)).to.match(/^42831ec2217774244b7221b784d0d49c/);
    expect(toHex(info.pbTag)).to.equal('5bc94fbc3221a5db94fae95ae7121a47');
  });

  it('give example 1 of SP 800-38C', () => {
    const info = { pbNonce: ramp(7, 0x10), pbAuthData: ramp(8), pbTag: Buffer.alloc(4) };
    const ciphertext = encrypt(symmetricKey('AES', ramp(16, 0x40), 'CCM'), ramp(4, 0x20), { info });
    expect(toHex(join(ciphertext, info.pbTag))).to.equal('7162015b4dac255d');
  });

  for (const mode of ['gcm', 'ccm']) {
    const key = () => symmetricKey('AES', ramp(16), mode.toUpperCase());

    describe(mode, () => {
      it('equals OpenSSL for any length and tag size, and leaves the IV alone', () => {
        for (const [length, tagSize] of [
          [0, 16],
          [1, 12],
          [33, 14],
          [70_000, 16],
        ]) {
          for (const pbAuthData of [NONE, ramp(21)]) {
            const { ciphertext, tag } = sealed(mode, ramp(length), pbAuthData, NONCE, tagSize);
            const [info, iv] = [{ pbNonce: NONCE, pbAuthData, pbTag: Buffer.alloc(tagSize) }, ramp(16)];
            same(encrypt(key(), ramp(length), { info, iv }), ciphertext);
            same(join(info.pbTag, iv), join(tag, ramp(16)));
            same(decrypt(key(), ciphertext, { info }), ramp(length));
            info.pbTag[0] ^= 1;
            expect(attempt(length, decrypting(key(), ciphertext, { info })).status).to.equal(MISMATCH);
          }
        }
      });

      it('writes no tag in a size query, and works on the authenticated data when both buffers are null', () => {
        const info = { pbNonce: NONCE, pbAuthData: ramp(9), pbTag: Buffer.alloc(16) };
        expect(attempt(null, encrypting(key(), ramp(5), { info }))).to.include({ status: 0, len: 5 });
        same(info.pbTag, Buffer.alloc(16));
        expect(attempt(null, decrypting(key(), null, { info })).status).to.equal(MISMATCH);
        expect(attempt(null, encrypting(key(), null, { info }))).to.include({ status: 0, len: 0 });
        same(info.pbTag, sealed(mode, NONE, ramp(9)).tag);
        ok(attempt(null, decrypting(key(), null, { info })).status);
      });

      it('leaves no plaintext after a wrong tag, in place or at the end of a chain', () => {
        const { ciphertext } = sealed(mode, ramp(40), NONE);
        const [buffer, size] = [join(ciphertext, 'beyond'), w.out()];
        const info = { pbNonce: NONCE, pbTag: ramp(16) };
        expect(cng.BCryptDecrypt(key(), buffer, 40, info, null, 0, buffer, 46, size, 0)).to.equal(MISMATCH);
        expect(size.value).to.equal(40);
        same(buffer, join(Buffer.alloc(40), 'beyond'));
        const pieces = chain(key(), decrypting, ramp(16));
        ok(pieces.next(ciphertext.subarray(0, 16)).status);
        const { status, data } = pieces.next(ciphertext.subarray(16), null, true);
        expect(status).to.equal(MISMATCH);
        same(data, Buffer.alloc(24));
      });

      it('refuses a bad struct, and checks the padded size before the padding flag', () => {
        const good = { pbNonce: NONCE, pbTag: ramp(16) };
        const changes = [
          { pbNonce: null },
          { pbNonce: ramp(14) },
          { pbTag: null },
          { cbTag: 11 },
          { cbTag: 17 },
          { dwInfoVersion: 0 },
          { dwFlags: 4 },
          { dwFlags: CHAIN },
          { dwFlags: CHAIN, pbMacContext: ramp(15) },
          { pbMacContext: ramp(16), cbData: 2 ** 40 },
        ];
        for (const info of [null, ...changes.map((change) => ({ ...good, ...change }))]) {
          expect(attempt(32, encrypting(key(), ramp(32), { info })).status).to.equal(INVALID);
        }
        expect(attempt(31, encrypting(key(), ramp(32), { info: good }))).to.include({ status: TOO_SMALL, len: 32 });
        expect(attempt(32, encrypting(key(), ramp(32), { info: good, flags: 1 }))).to.include({
          status: TOO_SMALL,
          len: 48,
        });
        expect(attempt(48, encrypting(key(), ramp(32), { info: good, flags: 1 })).status).to.equal(INVALID);
      });

      it('gives the one-call result for any pieces of authenticated data and payload', () => {
        const pieces = fc.array(fc.uint8Array({ maxLength: 300, size: 'max' }), { maxLength: 4 });
        const property = fc.property(pieces, pieces, (authPieces, anyPieces) => {
          const dataPieces = anyPieces.map((piece) => (mode === 'gcm' ? piece.subarray(piece.length % 16) : piece));
          const { ciphertext, tag } = sealed(mode, join(...dataPieces), join(...authPieces), NONCE, 14);
          const [forth, back] = [chain(key(), encrypting, Buffer.alloc(14)), chain(key(), decrypting, tag)];
          for (const piece of authPieces) for (const each of [forth, back]) ok(each.next(null, piece).status);
          const outputs = dataPieces.map((piece) => forth.next(piece).data);
          same(join(...outputs), ciphertext);
          same(join(...outputs.map((piece) => back.next(piece).data)), join(...dataPieces));
          for (const each of [forth, back]) ok(each.next(null, null, true).status);
          same(forth.info().pbTag, tag);
        });
        fc.assert(property, { seed: 3 });
      });

      it('keeps two chains on one key apart, and maintains the struct', () => {
        const shared = key();
        const nonces = [NONCE, ramp(12)];
        const chains = nonces.map((nonce) => chain(shared, encrypting, Buffer.alloc(16), nonce));
        const starts = chains.map((each, index) => each.next(ramp(32, index), ramp(5)).data);
        expect(chains[0].info()).to.include({
          cbAAD: 5,
          cbData: 32n,
          dwFlags: CHAIN | w.BCRYPT_AUTH_MODE_IN_PROGRESS_FLAG,
        });
        for (const [index, each] of chains.entries()) {
          const end = each.next(ramp(9, 32 + index), null, true).data;
          const { ciphertext, tag } = sealed(mode, ramp(41, index), ramp(5), nonces[index]);
          same(join(starts[index], end, each.info().pbTag), join(ciphertext, tag));
          expect(each.info()).to.include({ cbAAD: 0, cbData: 0n, dwFlags: 0 });
        }
      });

      it('does not take stray counts for a chain, nor a chain of zeros for a new message', () => {
        const info = { pbNonce: NONCE, pbTag: Buffer.alloc(16), pbMacContext: Buffer.alloc(16), cbData: 7 };
        same(encrypt(key(), ramp(7), { info }), sealed(mode, ramp(7), NONE).ciphertext);
        const shared = key();
        for (const changes of [
          { pbAuthData: Buffer.alloc(16), dwFlags: CHAIN },
          { pbAuthData: null, dwFlags: 0 },
        ]) {
          ok(attempt(null, encrypting(shared, null, { info: Object.assign(info, changes), iv: ramp(16) })).status);
        }
        same(info.pbTag, sealed(mode, NONE, Buffer.alloc(16)).tag);
      });

      it('takes flags that are assigned, and authenticated data that is left set, but none that is new', () => {
        const [shared, buffer] = [key(), ramp(48)];
        const info = {
          pbNonce: NONCE,
          pbAuthData: ramp(5),
          pbTag: Buffer.alloc(16),
          pbMacContext: ramp(16),
          dwFlags: 0,
        };
        const step = (offset, changes) => {
          const piece = buffer.subarray(offset, offset + 16);
          return cng.BCryptEncrypt(
            shared,
            piece,
            16,
            Object.assign(info, changes),
            ramp(16),
            16,
            piece,
            16,
            w.out(),
            0,
          );
        };
        ok(step(0, { dwFlags: CHAIN }));
        expect(step(16, { pbAuthData: ramp(6) })).to.equal(INVALID);
        ok(step(16, { dwFlags: CHAIN, pbAuthData: ramp(5) }));
        ok(step(32, { dwFlags: 0 }));
        const { ciphertext, tag } = sealed(mode, ramp(48), ramp(5));
        same(join(buffer, info.pbTag), join(ciphertext, tag));
      });
    });
  }

  it('keep the counter of a GCM chain in pbIV, and take whole blocks until its last call', () => {
    for (const run of [encrypting, decrypting]) {
      const [key, iv] = [symmetricKey('AES', ramp(16), 'GCM'), Buffer.alloc(16)];
      const info = { pbNonce: NONCE, pbTag: ramp(16), pbMacContext: ramp(16), dwFlags: CHAIN };
      for (const length of [1, 17, 60]) {
        expect(attempt(length, run(key, ramp(length), { info, iv })).status).to.equal(w.STATUS_INVALID_BUFFER_SIZE);
      }
      for (const bad of [null, ramp(12)])
        expect(attempt(32, run(key, ramp(32), { info, iv: bad })).status).to.equal(INVALID);
      ok(attempt(32, run(key, ramp(32), { info, iv })).status);
      same(iv, join(NONCE, [0, 0, 0, 4]));
      info.dwFlags &= ~CHAIN;
      expect(attempt(1, run(key, ramp(1), { info })).status).to.equal(INVALID);
    }
  });

  it('take a call with neither input nor output as one without payload, where other keys refuse it', () => {
    const info = { pbNonce: NONCE, pbTag: Buffer.alloc(16) };
    const call = (name, mode, padding = null) =>
      cng[name](symmetricKey('AES', ramp(16), mode), null, 16, padding, null, 0, null, 0, w.out(), 0);
    expect(call('BCryptDecrypt', 'GCM', info)).to.equal(MISMATCH);
    ok(call('BCryptEncrypt', 'GCM', info));
    same(info.pbTag, sealed('gcm', NONE, NONE).tag);
    expect([call('BCryptEncrypt', 'CBC'), call('BCryptDecrypt', 'CFB')]).to.eql([INVALID, INVALID]);
  });

  it('refuse a CCM payload whose length does not fit beside the nonce', () => {
    const key = symmetricKey('AES', ramp(16), 'CCM');
    const info = { pbNonce: ramp(13), pbTag: ramp(8) };
    ok(attempt(65535, encrypting(key, Buffer.alloc(65535), { info })).status);
    expect(attempt(65536, encrypting(key, Buffer.alloc(65536), { info })).status).to.equal(INVALID);
  });

  it('forget the oldest of more than 1024 open CCM chains', () => {
    const key = symmetricKey('AES', ramp(16), 'CCM');
    const chains = Array.from({ length: 1025 }, () => chain(key, encrypting, ramp(16)));
    for (const each of chains) ok(each.next(ramp(1)).status);
    expect(chains.slice(0, 2).map((each) => each.next(ramp(1), null, true).status)).to.eql([INVALID, 0]);
  });
});
