import { derivePbkdf2 } from '../../cng/kdf/pbkdf2.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import { NTE_BAD_ALGID } from '../../win32/constants/errors.js';
import { quote } from '../../win32/text.js';
import { bytesOf, integerOf, type OnEmulator, splitEmulator, stringOf } from './arguments.js';
import { ObjectDisposedException, refuse } from './exceptions.js';
import { PasswordDeriveBytes, passwordBytes } from './password-derive-bytes.js';

type Secrets = [password: string | Uint8Array, saltOrItsSize: Uint8Array | number];

const OFFERED: readonly HashAlgorithm[] = [HASHES.SHA1, HASHES.SHA256, HASHES.SHA384, HASHES.SHA512];

function hashOf(name: unknown): HashAlgorithm {
  const given = stringOf(name, 'hashAlgorithm');
  const hash = OFFERED.find((one) => one.name === given.toUpperCase());
  return hash ?? refuse(NTE_BAD_ALGID, `${quote(given)} is not one of ${OFFERED.map((one) => one.name).join(', ')}`);
}

/** `System.Security.Cryptography.Rfc2898DeriveBytes`: PBKDF2 with HMAC. */
export class Rfc2898DeriveBytes {
  readonly #on: OnEmulator;
  readonly #hash: HashAlgorithm;
  #password: Uint8Array | undefined;
  #salt: Uint8Array;
  #iterations: number;
  /** The output so far, and how much of it has been handed out. */
  #made: Uint8Array = new Uint8Array(0);
  #used = 0;

  /** A password that is a string is taken as UTF-8. The defaults are 1000 iterations and SHA-1; a size makes a random salt. */
  constructor(
    ...args:
      | [...Secrets, on?: OnEmulator]
      | [...Secrets, iterations: number, on?: OnEmulator]
      | [...Secrets, iterations: number, hashAlgorithm: string, on?: OnEmulator]
  ) {
    const [emulator, [password, salt, iterations = 1000, hash = 'SHA1']] = splitEmulator(args);
    this.#on = { emulator };
    this.#salt = typeof salt === 'number' ? randomBytes(integerOf(salt, 'saltSize')) : copy(bytesOf(salt, 'salt'));
    this.#iterations = integerOf(iterations, 'iterations', 1);
    this.#hash = hashOf(hash);
    this.#password = passwordBytes(password);
  }

  /** Derives in one call. */
  static Pbkdf2(
    password: string | Uint8Array,
    salt: Uint8Array,
    iterations: number,
    hashAlgorithm: string,
    outputLength: number,
  ): Buffer {
    const deriving = new Rfc2898DeriveBytes(password, bytesOf(salt, 'salt'), iterations, hashAlgorithm);
    try {
      return integerOf(outputLength, 'outputLength') === 0 ? Buffer.alloc(0) : deriving.GetBytes(outputLength);
    } finally {
      deriving.Dispose();
    }
  }

  get HashAlgorithm(): string {
    return this.#hash.name;
  }

  /** Setting this, or `Salt`, starts the output again. */
  get IterationCount(): number {
    return this.#iterations;
  }

  set IterationCount(value: number) {
    this.#iterations = integerOf(value, 'value', 1);
    this.Reset();
  }

  get Salt(): Buffer {
    return asBuffer(copy(this.#salt));
  }

  set Salt(value: Uint8Array) {
    this.#salt = copy(bytesOf(value, 'value'));
    this.Reset();
  }

  /** The next `cb` bytes of the output. */
  GetBytes(cb: number): Buffer {
    const password = this.#openPassword();
    const end = this.#used + integerOf(cb, 'cb', 1);
    if (end > this.#made.length) {
      // OpenSSL cannot go on from a block. Doubling keeps many small calls within four times the work of one large one.
      const { digestSize } = this.#hash;
      const length = Math.max(Math.ceil(end / digestSize) * digestSize, 2 * this.#made.length);
      this.#made.fill(0);
      this.#made = derivePbkdf2(this.#hash, password, this.#salt, this.#iterations, length);
    }
    this.#used = end;
    return asBuffer(copy(this.#made.subarray(end - cb, end)));
  }

  /** The same as `PasswordDeriveBytes.CryptDeriveKey`: the salt and the iterations play no part. */
  CryptDeriveKey(algname: string, alghashname: string, keySize: number, rgbIV: Uint8Array): Buffer {
    const deriving = new PasswordDeriveBytes(this.#openPassword(), null, this.#on);
    try {
      return deriving.CryptDeriveKey(algname, alghashname, keySize, rgbIV);
    } finally {
      deriving.Dispose();
    }
  }

  /** Starts the output again. */
  Reset(): void {
    this.#made.fill(0);
    [this.#made, this.#used] = [new Uint8Array(0), 0];
  }

  /** Erases the password and the output. */
  Dispose(): void {
    this.Reset();
    this.#password?.fill(0);
    this.#password = undefined;
  }

  [Symbol.dispose](): void {
    this.Dispose();
  }

  #openPassword(): Uint8Array {
    if (!this.#password) throw new ObjectDisposedException('Rfc2898DeriveBytes');
    return this.#password;
  }
}
