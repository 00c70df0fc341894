import { Pbkdf1Stream } from '../../cng/kdf/pbkdf1.js';
import type { Emulator } from '../../emulator.js';
import { Context } from '../../toolkit/simple/context.js';
import { CryptError } from '../../toolkit/simple/errors.js';
import { plainHash } from '../../toolkit/simple/names.js';
import { asBuffer, copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import {
  NTE_BAD_ALGID,
  NTE_BAD_FLAGS,
  NTE_BAD_KEY_STATE,
  NTE_BAD_LEN,
  NTE_FAIL,
} from '../../win32/constants/errors.js';
import { quote } from '../../win32/text.js';
import { bytesOf, integerOf, type OnEmulator, splitEmulator, stringOf } from './arguments.js';
import { findMember } from './enums.js';
import { CryptographicException, ObjectDisposedException, refuse, translating } from './exceptions.js';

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

/** A copy of a password's bytes, or of a string's UTF-8. */
export function passwordBytes(password: unknown): Uint8Array {
  return typeof password === 'string' ? new TextEncoder().encode(password) : copy(bytesOf(password, 'password'));
}

/** `System.Security.Cryptography.PasswordDeriveBytes`. */
export class PasswordDeriveBytes {
  readonly #emulator: Emulator;
  readonly #provider: string | number | undefined;
  #salt: Uint8Array | null = null;
  #hashName = '';
  #iterations = 0;
  #password: Uint8Array | undefined;
  #stream: Pbkdf1Stream | undefined;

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
    this.Salt = salt as Uint8Array | null;
    this.HashName = stringOf(hashName, 'hashName');
    this.IterationCount = integerOf(iterations, 'iterations', 1);
    this.#password = passwordBytes(password);
  }

  get Salt(): Buffer | null {
    return this.#salt && asBuffer(copy(this.#salt));
  }

  set Salt(value: Uint8Array | null) {
    this.#checkUnstarted('Salt');
    this.#salt = value === null || value === undefined ? null : copy(bytesOf(value, 'salt'));
  }

  get HashName(): string {
    return this.#hashName;
  }

  set HashName(value: string) {
    this.#checkUnstarted('HashName');
    this.#hashName = stringOf(value, 'value');
  }

  get IterationCount(): number {
    return this.#iterations;
  }

  set IterationCount(value: number) {
    this.#checkUnstarted('IterationCount');
    this.#iterations = integerOf(value, 'value', 1);
  }

  /** The next `cb` bytes: PBKDF1, and past one digest .NET's own extension, with its slip between calls. */
  GetBytes(cb: number): Buffer {
    const [password, length] = [this.#openPassword(), integerOf(cb, 'cb', 1)];
    const hash = plainHash(
      algorithmId(HASHES, this.#hashName.replace(/-|(?:Managed|Cng|CryptoServiceProvider)$/g, '')),
    );
    this.#stream ??= new Pbkdf1Stream(hash, password, this.#salt ?? new Uint8Array(0), this.#iterations);
    const stream = this.#stream;
    return asBuffer(translating(() => stream.next(length)));
  }

  /** Starts the bytes again. */
  Reset(): void {
    this.#stream?.wipe();
    this.#stream = undefined;
  }

  /** Derives a key of `keySize` bits (0: the usual size) from the password alone. `rgbIV`, of one block, receives its IV. */
  CryptDeriveKey(algname: string, alghashname: string, keySize: number, rgbIV: Uint8Array): Buffer {
    const password = this.#openPassword();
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
    this.Reset();
    this.#password?.fill(0);
    this.#password = undefined;
  }

  [Symbol.dispose](): void {
    this.Dispose();
  }

  #openPassword(): Uint8Array {
    if (!this.#password) throw new ObjectDisposedException('PasswordDeriveBytes');
    return this.#password;
  }

  #checkUnstarted(name: string): void {
    if (this.#stream) refuse(NTE_BAD_KEY_STATE, `${name} cannot change after GetBytes, until Reset`);
  }
}
