import type { Emulator } from '../../emulator.js';
import { Context } from '../../toolkit/simple/context.js';
import { CryptError } from '../../toolkit/simple/errors.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_ALGID, NTE_BAD_FLAGS, NTE_BAD_LEN, NTE_FAIL } from '../../win32/constants/errors.js';
import { quote } from '../../win32/text.js';
import { bytesOf, integerOf, type OnEmulator, splitEmulator, stringOf } from './arguments.js';
import { findMember } from './enums.js';
import { CryptographicException, ObjectDisposedException, refuse } from './exceptions.js';

/** Which CryptoAPI provider derives. The default is the first that has both algorithms. */
export interface CspParameters {
  readonly ProviderType?: number;
  readonly ProviderName?: string | null;
}

type Secrets = [password: string | Uint8Array, salt: Uint8Array | null];

const HASHES = {
  MD2: c.CALG_MD2,
  MD4: c.CALG_MD4,
  MD5: c.CALG_MD5,
  SHA: c.CALG_SHA1,
  SHA1: c.CALG_SHA1,
  SHA256: c.CALG_SHA_256,
  SHA384: c.CALG_SHA_384,
  SHA512: c.CALG_SHA_512,
};
const CIPHERS = {
  DES: c.CALG_DES,
  TripleDES: c.CALG_3DES,
  '3DES': c.CALG_3DES,
  RC2: c.CALG_RC2,
  RC4: c.CALG_RC4,
  AES128: c.CALG_AES_128,
  AES192: c.CALG_AES_192,
  AES256: c.CALG_AES_256,
};
const MAX_KEY_BITS = 0xffff;

function algorithmId(names: Readonly<Record<string, number>>, name: string): number {
  const id = findMember(names, name.replace(/^System\.Security\.Cryptography\./, ''));
  return id ?? refuse(NTE_BAD_ALGID, `${quote(name)} is not one of ${Object.keys(names).join(', ')}`);
}

/** The part of `System.Security.Cryptography.PasswordDeriveBytes` that calls CryptoAPI. */
export class PasswordDeriveBytes {
  readonly #emulator: Emulator;
  readonly #provider: string | number | undefined;
  readonly #salt: Uint8Array | null;
  #password: Uint8Array | undefined;
  /** `CryptDeriveKey` ignores this, as it does `IterationCount` and `Salt`. */
  readonly HashName: string;
  readonly IterationCount: number;

  /** A password that is a string is taken as UTF-8. */
  constructor(
    ...args:
      | [...Secrets, on?: OnEmulator]
      | [...Secrets, cspParams: CspParameters | null, on?: OnEmulator]
      | [...Secrets, hashName: string, iterations: number, on?: OnEmulator]
      | [...Secrets, hashName: string, iterations: number, cspParams: CspParameters | null, on?: OnEmulator]
  ) {
    const [emulator, [password, salt, ...rest]] = splitEmulator(args);
    const [hashName, iterations, cspParams] = rest.length > 1 ? rest : ['SHA1', 100, rest[0]];
    const { ProviderName, ProviderType }: CspParameters = cspParams ?? {};
    this.#emulator = emulator;
    this.#provider = ProviderName ?? ProviderType;
    this.#salt = salt === null || salt === undefined ? null : copy(bytesOf(salt, 'salt'));
    this.HashName = stringOf(hashName, 'hashName');
    this.IterationCount = integerOf(iterations, 'iterations', 1);
    this.#password =
      typeof password === 'string' ? new TextEncoder().encode(password) : copy(bytesOf(password, 'password'));
  }

  get Salt(): Buffer | null {
    return this.#salt && asBuffer(copy(this.#salt));
  }

  /** Derives a key of `keySize` bits, or with 0 of the usual size. `rgbIV`, of the cipher's block size, receives its IV. */
  CryptDeriveKey(algname: string, alghashname: string, keySize: number, rgbIV: Uint8Array): Buffer {
    const password = this.#password;
    if (!password) throw new ObjectDisposedException('PasswordDeriveBytes');
    if (!Number.isInteger(keySize) || keySize < 0 || keySize > MAX_KEY_BITS) {
      refuse(NTE_BAD_FLAGS, 'keySize is not a number of bits');
    }
    const hashId = algorithmId(HASHES, stringOf(alghashname, 'alghashname'));
    const cipherName = stringOf(algname, 'algname').replace(/^(?:AES|Rijndael)$/i, `AES${keySize || 256}`);
    const cipherId = algorithmId(CIPHERS, cipherName);
    const iv = bytesOf(rgbIV ?? refuse(NTE_BAD_LEN, 'rgbIV is null'), 'rgbIV');
    try {
      return new Context({ emulator: this.#emulator, provider: this.#provider }, [hashId, cipherId]).use((context) => {
        const { calls, handle } = context;
        const hash = context.createHash(hashId);
        context.hashData(hash, password);
        const flags = (keySize << 16) | c.CRYPT_EXPORTABLE;
        const key = context.open((result) => calls.CryptDeriveKey(handle, cipherId, hash, flags, result));
        const start = context.read((buffer, size) => calls.CryptGetKeyParam(key, c.KP_IV, buffer, size, 0));
        if (iv.length !== start.length)
          refuse(NTE_BAD_LEN, `rgbIV has ${iv.length} bytes, and the cipher's IV ${start.length}`);
        iv.set(start);
        return context.keyBytes(key, false);
      });
    } catch (error) {
      throw error instanceof CryptError ? new CryptographicException(error.message, error.errno ?? NTE_FAIL) : error;
    }
  }

  /** Erases the password. */
  Dispose(): void {
    this.#password?.fill(0);
    this.#password = undefined;
  }

  [Symbol.dispose](): void {
    this.Dispose();
  }
}
