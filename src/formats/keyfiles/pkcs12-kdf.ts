// The key derivation of PKCS #12 (RFC 7292, appendix B): node-forge's, over the core's much faster hashes.
import type * as Forge from 'node-forge';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { fromBinary, toBinary } from '../asn1/der.js';

/** What the derived bytes are for. */
export const PURPOSE = { key: 1, iv: 2, mac: 3 } as const;

/** The salt and iteration count of a derivation. */
export interface Stretching {
  readonly salt: Uint8Array;
  readonly iterations: number;
}

/** Derives `length` bytes. */
export function derivePkcs12(
  hash: HashAlgorithm,
  password: string | null,
  { salt, iterations }: Stretching,
  purpose: number,
  length: number,
): Uint8Array {
  const { pkcs12, util }: typeof import('../asn1/forge.js') = require('../asn1/forge.js');
  const round = Buffer.alloc(hash.digestSize);
  let message = '';
  const digester = {
    digestLength: hash.digestSize,
    blockLength: hash.blockSize,
    start(): void {},
    update(text: string): void {
      message = text;
    },
    digest(): Forge.util.ByteStringBuffer {
      const isRound = message.length === round.length && round.write(message, 'latin1') > 0;
      round.set(hash.digest(isRound ? round : fromBinary(message)));
      return util.createBuffer(round.toString('latin1'));
    },
  };
  const derived = pkcs12.generateKey(
    password,
    util.createBuffer(toBinary(salt)),
    purpose,
    iterations,
    length,
    digester as never,
  );
  round.fill(0);
  return fromBinary(derived.getBytes());
}
