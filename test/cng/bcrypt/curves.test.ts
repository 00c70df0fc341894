import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { fromHex, ramp, toHex } from '../../support/bytes.js';
import { openssl } from '../../support/files.js';
import { generatePair as nodePair } from '../../support/node-keys.js';
import { itWithOpenssl } from '../support.js';
import { ecFromBlob, ecKey } from './openssl-keys.js';
import {
  agree,
  attempt,
  cng,
  deriving,
  dwords,
  encrypting,
  exporting,
  exportKey,
  generatePair,
  get,
  handle,
  INVALID,
  importPair,
  importStatus,
  join,
  ok,
  open,
  read,
  same,
  set,
  sign,
  signing,
  startPair,
  UNSUPPORTED,
  verify,
  wide,
} from './support.js';

const DATA = Buffer.from('a message');
const raw = (key) => ({ key, dsaEncoding: 'ieee-p1363' }) as const;

function onCurve(name, curve, blob) {
  const algorithm = open(name);
  ok(set(algorithm, 'ECCCurveName', curve));
  const type = blob.toString('latin1', 3, 4) === 'V' ? 'ECCPRIVATEBLOB' : 'ECCPUBLICBLOB';
  return handle((result) => importStatus(algorithm, type, blob, result));
}

describe('elliptic curves in CNG', () => {
  for (const bits of [256, 384, 521]) {
    it(`signs on P-${bits} both ways with OpenSSL, with short and long digests`, () => {
      const [name, theirs] = [`ECDSA_P${bits}`, ecKey(bits, 'ECS')];
      const ours = generatePair(name, bits);
      const publicKey = importPair(name, 'ECCPUBLICBLOB', theirs.ECCPUBLICBLOB);
      const oursInOpenSsl = raw(ecFromBlob(bits, exportKey(ours, 'ECCPUBLICBLOB')));
      for (const hash of ['sha1', 'sha256', 'sha384', 'sha512']) {
        const digest = crypto.createHash(hash).update(DATA).digest();
        expect(crypto.verify(hash, DATA, oursInOpenSsl, sign(ours, digest))).to.equal(true);
        const signature = crypto.sign(hash, DATA, raw(theirs.privateKey));
        ok(verify(publicKey, digest, signature));
        for (const bad of [
          signature.subarray(1),
          Buffer.alloc(signature.length),
          Buffer.alloc(signature.length, 0xff),
          sign(ours, digest),
        ]) {
          expect(verify(publicKey, digest, bad)).to.equal(w.STATUS_INVALID_SIGNATURE);
        }
      }
    });

    it(`agrees on P-${bits} both ways with OpenSSL`, () => {
      const [name, theirs] = [`ECDH_P${bits}`, ecKey(bits, 'ECK')];
      const ours = generatePair(name, bits);
      const publicKey = ecFromBlob(bits, exportKey(ours, 'ECCPUBLICBLOB'));
      const expected = crypto.diffieHellman({ privateKey: theirs.privateKey, publicKey }).reverse();
      const imported = importPair(name, 'ECCPRIVATEBLOB', theirs.ECCPRIVATEBLOB);
      same(read(deriving(agree(ours, importPair(name, 'PUBLICBLOB', theirs.ECCPUBLICBLOB)), 'TRUNCATE')), expected);
      same(read(deriving(agree(imported, ours), 'TRUNCATE')), expected);
      for (const type of ['ECCPUBLICBLOB', 'ECCPRIVATEBLOB']) same(exportKey(imported, type), theirs[type]);
    });
  }

  for (const [name, namedCurve, size] of [
    ['nistP192', 'prime192v1', 24],
    ['secP224r1', 'secp224r1', 28],
  ] as const) {
    it(`signs and agrees on ${name} both ways with OpenSSL`, () => {
      const theirs = nodePair('ec', { namedCurve });
      const point = theirs.publicKey.export({ type: 'spki', format: 'der' }).subarray(-2 * size);
      const d = theirs.privateKey.export({ type: 'sec1', format: 'der' }).subarray(7, 7 + size);
      const numbers = join(dwords(size), point, d);
      const [signer, digest] = [onCurve('ECDSA', name, join('ECDV', numbers)), crypto.hash('sha512', DATA, 'buffer')];
      expect(crypto.verify('sha512', DATA, raw(theirs.publicKey), sign(signer, digest))).to.equal(true);
      ok(verify(signer, digest, crypto.sign('sha512', DATA, raw(theirs.privateKey))));
      same(
        exportKey(importPair('ECDSA', 'ECCFULLPRIVATEBLOB', exportKey(signer, 'ECCFULLPRIVATEBLOB')), 'ECCPRIVATEBLOB'),
        join('ECDV', numbers),
      );

      const [ours, peer] = [generatePair('ECDH', 8 * size, { ECCCurveName: name }), crypto.createECDH(namedCurve)];
      const peerKey = importPair('ECDH', 'ECCPUBLICBLOB', join('ECKP', dwords(size), peer.generateKeys().subarray(1)));
      const expected = peer.computeSecret(join([4], exportKey(ours, 'ECCPUBLICBLOB').subarray(8)));
      same(read(deriving(agree(ours, peerKey), 'TRUNCATE')), expected.reverse());
    });
  }

  it('agrees on curve25519 as in RFC 7748, section 6.1, with its byte order in the blobs', () => {
    const zeros = Buffer.alloc(32);
    const d = fromHex('70076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c6a');
    const alice = onCurve('ECDH', 'curve25519', join('ECKV', dwords(32), zeros, zeros, d));
    const peer = (u) => onCurve('ECDH', 'curve25519', join('ECKP', dwords(32), u, zeros));
    const bob = peer(fromHex('de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f'));
    const u = fromHex('8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a');
    same(exportKey(alice, 'ECCPRIVATEBLOB'), join('ECKV', dwords(32), u, zeros, d));
    const secret = fromHex('4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742');
    same(read(deriving(agree(alice, bob), 'TRUNCATE')).reverse(), secret);
    expect(cng.BCryptSecretAgreement(alice, peer(zeros), w.out(), 0)).to.equal(INVALID);
    expect(cng.BCryptSecretAgreement(alice, generatePair('ECDH_P256', 256), w.out(), 0)).to.equal(INVALID);

    const made = exportKey(generatePair('ECDH', 255, { ECCCurveName: 'curve25519' }), 'ECCPRIVATEBLOB');
    expect([made[72] & 7, made[103] >> 6]).to.eql([0, 1]);
    same(exportKey(onCurve('ECDH', 'curve25519', made), 'ECCPRIVATEBLOB'), made);
    expect(attempt(null, exporting(alice, 'ECCFULLPUBLICBLOB')).status).to.equal(UNSUPPORTED);
    expect(set(open('ECDSA'), 'ECCCurveName', 'curve25519')).to.equal(UNSUPPORTED);
  });

  it('takes the curve of plain ECDSA and ECDH from a property or from the blob', () => {
    const algorithm = open('ECDH');
    expect(set(algorithm, 'ECCCurveName', 'numsP256t1')).to.equal(UNSUPPORTED);
    ok(set(algorithm, 'ECCCurveName', 'secP384r1'));
    const key = handle((result) => cng.BCryptGenerateKeyPair(algorithm, result, 0, 0));
    ok(cng.BCryptFinalizeKeyPair(key, 0));
    same(get(key, 'ECCCurveName'), wide('nistP384'));
    const blob = exportKey(key, 'ECCPUBLICBLOB');
    same(blob.subarray(0, 8), join('ECKP', dwords(48)));
    same(exportKey(importPair('ECDH_P384', 'ECCPUBLICBLOB', blob), 'ECCPUBLICBLOB'), join('ECK3', blob.subarray(4)));
    expect(sign(generatePair('ECDSA', 0, { ECCCurveName: 'nistP256' }), ramp(32))).to.have.length(64);
    expect(cng.BCryptFinalizeKeyPair(startPair('ECDSA', 0), 0)).to.equal(INVALID);
  });

  itWithOpenssl('spells the curve out in a full blob', () => {
    const { ECCPRIVATEBLOB } = ecKey(256, 'ECS');
    const full = exportKey(importPair('ECDSA_P256', 'ECCPRIVATEBLOB', ECCPRIVATEBLOB), 'ECCFULLPRIVATEBLOB');
    same(full.subarray(0, 32), join('ECDV', dwords(1, 1, 0, 32, 32, 1, 0)));
    const explicit = toHex(openssl(['ecparam', '-name', 'prime256v1', '-param_enc', 'explicit', '-outform', 'DER']));
    expect(explicit).to.match(new RegExp(toHex(full.subarray(32, 224)).match(/.{64}/g).join('.*')));
    same(exportKey(importPair('ECDSA_P256', 'ECCFULLPRIVATEBLOB', full), 'ECCPRIVATEBLOB'), ECCPRIVATEBLOB);
    full[40] ^= 1;
    expect(importStatus(open('ECDSA'), 'ECCFULLPRIVATEBLOB', full)).to.equal(UNSUPPORTED);
  });

  it('computes a point that a private blob leaves as zeros', () => {
    const { ECCPRIVATEBLOB } = ecKey(256, 'ECS');
    const key = importPair('ECDSA_P256', 'ECCPRIVATEBLOB', join(ECCPRIVATEBLOB).fill(0, 8, 72));
    same(exportKey(key, 'ECCPRIVATEBLOB'), ECCPRIVATEBLOB);
  });

  it('refuses blobs of another size, use or curve, and points off the curve', () => {
    const { ECCPUBLICBLOB: blob, ECCPRIVATEBLOB } = ecKey(256, 'ECS');
    const offCurve = join(blob.subarray(0, 40), ramp(32));
    const algorithm = open('ECDSA_P256');
    for (const bad of [
      join('ECS1', dwords(31), blob.subarray(8)),
      join('ECK1', blob.subarray(4)),
      ecKey(384, 'ECS').ECCPUBLICBLOB,
      blob.subarray(0, -1),
      offCurve,
    ]) {
      expect(importStatus(algorithm, 'ECCPUBLICBLOB', bad)).to.equal(INVALID);
    }
    expect(importStatus(algorithm, 'ECCPRIVATEBLOB', join(ECCPRIVATEBLOB.subarray(0, 72), ramp(32)))).to.equal(INVALID);
    const unchecked = handle((result) =>
      importStatus(algorithm, 'ECCPUBLICBLOB', offCurve, result, w.BCRYPT_NO_KEY_VALIDATION),
    );
    expect(verify(unchecked, ramp(32), ramp(64))).to.equal(INVALID);
    expect(attempt(null, exporting(unchecked, 'ECCPRIVATEBLOB')).status).to.equal(INVALID);
  });

  it('needs the exact size, and a digest that fits any padding info', () => {
    for (const bits of [0, 255, 384])
      expect(cng.BCryptGenerateKeyPair(open('ECDSA_P256'), w.out(), bits, 0)).to.equal(INVALID);
    const key = generatePair('ECDSA_P256', 256);
    expect(attempt(64, signing(key, ramp(32), { pszAlgId: 'SHA1' }, w.BCRYPT_PAD_PKCS1)).status).to.equal(INVALID);
    expect(attempt(64, encrypting(key, DATA)).status).to.equal(UNSUPPORTED);
    expect(attempt(64, signing(generatePair('ECDH_P256', 256), ramp(32))).status).to.equal(UNSUPPORTED);
  });
});
