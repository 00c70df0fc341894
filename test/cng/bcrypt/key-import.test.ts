// What Windows completes, takes and refuses when a key pair is imported.
import * as crypto from 'node:crypto';
import { expect } from 'chai';
import * as w from '../../../src/index.js';
import { ramp } from '../../support/bytes.js';
import { rsaFromBlob, rsaKey, widen } from './openssl-keys.js';
import {
  agree,
  deriving,
  dwords,
  exportKey,
  generatePair,
  INVALID,
  importPair,
  importStatus,
  join,
  ok,
  open,
  read,
  same,
  sign,
} from './support.js';

describe('BCryptImportKeyPair', () => {
  it('needs only the primes of a full or legacy RSA blob', () => {
    const { RSAFULLPRIVATEBLOB: full, privateKey } = rsaKey(1024);
    const legacy = exportKey(importPair('RSA', 'RSAFULLPRIVATEBLOB', full), 'CAPIPRIVATEBLOB');
    const [message, digest] = [ramp(5), crypto.hash('sha1', ramp(5), 'buffer')];
    for (const [type, blob] of [
      ['RSAFULLPRIVATEBLOB', full],
      ['CAPIPRIVATEBLOB', legacy],
    ] as const) {
      // From the end: d takes 128 bytes, and qi, dq and dp 64 each.
      for (const [byte, start, end] of [
        [0, 320, 0],
        [0, 128, 0],
        [0, 320, 128],
        [7, 192, 128],
      ]) {
        const key = importPair('RSA', type, join(blob).fill(byte, blob.length - start, blob.length - end));
        same(sign(key, digest, { pszAlgId: 'SHA1' }, w.BCRYPT_PAD_PKCS1), crypto.sign('sha1', message, privateKey));
        const exported = exportKey(key, 'RSAFULLPRIVATEBLOB');
        same(exported.subarray(0, -128), full.subarray(0, -128));
        const { d, dp, p } = rsaFromBlob(exported).export({ format: 'jwk' });
        const [D, DP, P] = [d, dp, p].map((text) => BigInt(`0x${Buffer.from(text, 'base64url').toString('hex')}`));
        expect(D % (P - 1n)).to.equal(DP);
      }
    }
  });

  it('takes a Diffie-Hellman key of any whole number of bytes', () => {
    const p = Buffer.from(crypto.generatePrimeSync(580));
    const [own, peer] = [0, 1].map(() => crypto.createDiffieHellman(p, 5));
    const blob = (magic, ...numbers) =>
      join(magic, dwords(73), ...[p, [5], ...numbers].map((number) => widen(number, 73)));
    const mine = importPair('DH', 'DHPRIVATEBLOB', blob('DHPV', own.generateKeys(), own.getPrivateKey()));
    const theirs = blob('DHPB', peer.generateKeys());
    const secret = read(deriving(agree(mine, importPair('DH', 'DHPUBLICBLOB', theirs)), 'TRUNCATE'));
    same(secret.reverse(), widen(own.computeSecret(peer.getPublicKey()), 73));
    same(exportKey(mine, 'DHPUBLICBLOB'), blob('DHPB', own.getPublicKey()));
  });

  it('checks every number of a DSA key, unless told not to', () => {
    const key = generatePair('DSA', 512);
    // The last byte of q, p, g, y and x.
    for (const [type, ends] of [
      ['DSAPUBLICBLOB', [52, 116, 180, 244]],
      ['DSAPRIVATEBLOB', [52, 244, 264]],
    ] as const) {
      for (const end of ends) {
        const blob = exportKey(key, type);
        ok(importStatus(open('DSA'), type, blob));
        blob[end - 1] ^= 2;
        expect(importStatus(open('DSA'), type, blob)).to.equal(INVALID);
        ok(importStatus(open('DSA'), type, blob, w.out(), w.BCRYPT_NO_KEY_VALIDATION));
      }
    }
  });
});
