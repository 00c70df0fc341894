// BCRYPT_RSAKEY_BLOB: magic, bits, the sizes of e, n, p and q, then those numbers, and in the full form dp, dq, qi and d.
import { type ByteReader, copy } from '../../win32/bytes.js';
import {
  BCRYPT_RSAFULLPRIVATE_MAGIC,
  BCRYPT_RSAPRIVATE_MAGIC,
  BCRYPT_RSAPUBLIC_MAGIC,
} from '../../win32/constants/cng.js';
import { NTE_BAD_DATA } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { RSA_BITS, RsaKey } from '../keys/rsa.js';
import { bitLength, bytesFor, trimmed } from '../numbers.js';
import { inCore, invalid } from '../status.js';
import { type Field, packFields } from './fields.js';

const MAX_EXPONENT_BYTES = 8;
// A number copied from ASN.1 may keep its sign byte.
const MAX_NUMBER_BYTES = RSA_BITS.max / 8 + 1;

/** Reads what follows one of the three RSA magic numbers. Bytes after the end are ignored. */
export function readRsaBlob(reader: ByteReader, magic: number): RsaKey {
  const [statedBits, eSize, nSize, pSize, qSize] = Array.from({ length: 5 }, () => reader.dword());
  const primes = magic === BCRYPT_RSAPUBLIC_MAGIC ? [] : [pSize, qSize];
  const sizes = [eSize, nSize, ...primes, ...(magic === BCRYPT_RSAFULLPRIVATE_MAGIC ? [...primes, pSize, nSize] : [])];
  const total = sizes.reduce((sum, size) => sum + size);
  // Seen on Windows: this one mistake gets CryptoAPI's code, which is not an NTSTATUS.
  if (total > reader.remaining) {
    fail(NTE_BAD_DATA, `the header promises ${total} bytes of numbers, and ${reader.remaining} follow it`);
  }
  if (sizes.some((size) => size > MAX_NUMBER_BYTES)) invalid(`the blob holds a number of over ${RSA_BITS.max} bits`);

  const [e, n, p, q, dp, dq, qi, d] = sizes.map((size) => trimmed(reader.view(size)));
  if (e.length === 0 || e.length > MAX_EXPONENT_BYTES) invalid('the public exponent is 0 or longer than 64 bits');
  const bits = bytesFor(statedBits) === n.length ? statedBits : bitLength(n);
  if (bits < RSA_BITS.min || bits > RSA_BITS.max) {
    invalid(`the modulus has ${bits} bits, outside ${RSA_BITS.min} to ${RSA_BITS.max}`);
  }
  if (magic === BCRYPT_RSAPUBLIC_MAGIC) return new RsaKey(bits, copy(n), copy(e));
  if (magic === BCRYPT_RSAPRIVATE_MAGIC) return inCore(() => RsaKey.fromPrimes(bits, copy(n), copy(e), p, q));
  const secret = { p: copy(p), q: copy(q), dp: copy(dp), dq: copy(dq), qi: copy(qi), d: copy(d) };
  // Windows reads only the primes: Microsoft's go-crypto-winnative leaves the rest as zeros.
  return new RsaKey(bits, copy(n), copy(e), secret).completed();
}

/** Writes a public blob, or with the key's private numbers a private one, which may be `full`. */
export function writeRsaBlob({ bits, size, n, e, secret }: RsaKey, full: boolean): Uint8Array {
  const exponent = trimmed(e);
  const header = [bits, exponent.length, size];
  if (!secret) return packFields(BCRYPT_RSAPUBLIC_MAGIC, ...header, 0, 0, exponent, [n, size]);
  const { p, q, dp, dq, qi, d } = secret;
  const [pSize, qSize] = [p, q].map((prime) => Math.max(trimmed(prime).length, bytesFor(bits / 2)));
  const fields: Field[] = [...header, pSize, qSize, exponent, [n, size], [p, pSize], [q, qSize]];
  return full
    ? packFields(BCRYPT_RSAFULLPRIVATE_MAGIC, ...fields, [dp, pSize], [dq, qSize], [qi, pSize], [d, size])
    : packFields(BCRYPT_RSAPRIVATE_MAGIC, ...fields);
}
