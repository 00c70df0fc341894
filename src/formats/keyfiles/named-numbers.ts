// What JWK and XML share: a key as base64 numbers under names.
import { RSA_BITS, RsaKey, type RsaSecret } from '../../cng/keys/rsa.js';
import { bitLength, trimmed } from '../../cng/numbers.js';
import { textReader } from '../text/decoder.js';
import { InputFormatError } from '../text/index.js';
import { damaged, refuse } from './errors.js';

/** A number may keep the sign byte that it had in ASN.1. */
const MAX_NUMBER_SIZE = RSA_BITS.max / 8 + 1;

/** Reads the numbers of one key. */
export class NamedNumbers {
  constructor(private readonly textOf: (name: string) => unknown) {}

  /** The number with this name, if it is there and not empty. */
  optional(name: string): Uint8Array | undefined {
    const text = this.textOf(name) ?? '';
    try {
      const number = typeof text === 'string' ? textReader('base64')(text, true) : damaged(`its ${name} is not text`);
      if (number.length > MAX_NUMBER_SIZE) refuse('ERR_KEY_LIMIT', `${name} is over the limit of ${RSA_BITS.max} bits`);
      return number.length > 0 ? number : undefined;
    } catch (error) {
      if (error instanceof InputFormatError) damaged(`its ${name} is not base64`);
      throw error;
    }
  }

  /** A number that must be there. */
  required(name: string): Uint8Array {
    return this.optional(name) ?? damaged(`its ${name} is missing`);
  }

  /** An RSA key, given the format's names for its numbers. What follows from the primes may be left out. */
  rsa(names: Readonly<Record<'n' | 'e' | keyof RsaSecret, string>>): RsaKey {
    const [n, e] = [trimmed(this.required(names.n)), trimmed(this.required(names.e))];
    const [p, q, dp, dq, qi, d] = [names.p, names.q, names.dp, names.dq, names.qi, names.d].map((name) =>
      this.optional(name),
    );
    if (!(p || q || dp || dq || qi || d)) return new RsaKey(bitLength(n), n, e);
    if (!p || !q)
      return refuse(
        'ERR_KEY_UNSUPPORTED',
        `the private key lacks ${names.p} or ${names.q}, the primes that Windows needs`,
      );
    return dp && dq && qi && d
      ? new RsaKey(bitLength(n), n, e, { p, q, dp, dq, qi, d })
      : RsaKey.fromPrimes(bitLength(n), n, e, p, q);
  }
}
