// The keys that programs.ts writes for all the peers, and their signatures as OpenSSL makes and checks them.
import { createPrivateKey, type KeyObject, sign, verify } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { input, SHORT_SIZE, SIGNED_HASHES } from '../rows.js';

const message = input(SHORT_SIZE);

/** A key by the name of its file. */
export function readKey(name: string): KeyObject {
  return createPrivateKey(readFileSync(`${name}.pem`));
}

/** Signs and verifies the short message with a DSA or ECDSA key. A signature that does not verify stops the run. */
export function signaturesOf(name: string): { make(): Buffer; check(signature: Uint8Array): void } {
  const [hash, key] = [SIGNED_HASHES[name], { key: readKey(name), dsaEncoding: 'ieee-p1363' } as const];
  return {
    make: () => sign(hash, message, key),
    check(signature) {
      if (!verify(hash, message, key, signature)) throw new Error('The signature does not verify');
    },
  };
}
