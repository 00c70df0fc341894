import { CbcMac } from '../../cng/cbc-mac.js';
import { addPadding, paddedLength, paddingLength } from '../../cng/padding.js';
import { BLOCK_CIPHERS, createRc4 } from '../../cng/primitives/ciphers.js';
import type { BlockCipher, BlockCipherName, BlockMode, Hasher, StreamCipher } from '../../cng/primitives/types.js';
import { copy, pack } from '../../win32/bytes.js';
import { CRYPT_ARCHIVE, CRYPT_MODE_CBC, CRYPT_MODE_CFB, CRYPT_MODE_ECB } from '../../win32/constants/capi.js';
import { NTE_BAD_ALGID, NTE_BAD_DATA, NTE_BAD_KEY, NTE_BAD_LEN } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CipherSpec } from '../algorithms.js';
import { type Context, Owned } from '../context.js';

/** The `KP_MODE` values that work. CryptoAPI's CFB always feeds back 8 bits, whatever `KP_MODE_BITS` says. */
export const CHAINING_MODES: Readonly<Record<number, BlockMode | undefined>> = {
  [CRYPT_MODE_CBC]: 'cbc',
  [CRYPT_MODE_ECB]: 'ecb',
  [CRYPT_MODE_CFB]: 'cfb8',
};

/** The longest RC2 key that Windows encrypts with. A longer one still decrypts, and serves for MAC and HMAC. */
const MAX_RC2_KEY_SIZE = 16;

const MAX_RC2_SCHEDULE_INPUT = 128;
const DEFAULT_MODE_BITS = 8;

/** A symmetric key with its parameters and its place in the current message. */
export class SessionKey extends Owned {
  readonly kind = 'session';
  readonly iv: Uint8Array;
  mode: number;
  modeBits: number;
  /** The chaining register: the IV at the start of a message. */
  readonly #register: Uint8Array;
  /** Whether a call without Final has begun a message. */
  #inMessage = false;
  #block: BlockCipher | undefined;
  #stream: StreamCipher | undefined;

  /** The key owns `bytes` and `salt`. Call `rekey` after changing either, or `effectiveBits`. */
  constructor(
    context: Context,
    readonly algorithm: CipherSpec,
    readonly bytes: Uint8Array,
    public salt: Uint8Array,
    public effectiveBits: number,
    public permissions: number,
  ) {
    super(context);
    const { blockSize } = algorithm;
    this.iv = new Uint8Array(blockSize);
    this.#register = new Uint8Array(blockSize);
    this.mode = blockSize > 0 ? CRYPT_MODE_CBC : 0;
    this.modeBits = blockSize > 0 ? DEFAULT_MODE_BITS : 0;
  }

  /** Starts a new message: the register returns to the IV, and a stream cipher to its beginning. */
  restart(): void {
    this.#inMessage = false;
    this.#register.set(this.iv);
    this.#stream?.wipe();
    this.#stream = undefined;
  }

  /** Sets the IV. Only Final reloads the register, so a message that has begun goes on as it was (CryptEncrypt's page). */
  setIv(iv: Uint8Array): void {
    this.iv.set(iv);
    if (!this.#inMessage) this.restart();
  }

  /** Drops the key schedule, and starts a new message. */
  rekey(): void {
    this.#block?.wipe();
    this.#block = undefined;
    this.restart();
  }

  /** The core's cipher under this key, which must be of a block cipher. */
  blockCipher(): BlockCipher {
    this.#block ??= this.#withMaterial(this.#blockFactory());
    return this.#block;
  }

  /** How long `length` bytes are once encrypted. Fails where the call would. */
  encryptedLength(length: number, final: boolean): number {
    if (this.algorithm.core === 'RC2' && this.bytes.length > MAX_RC2_KEY_SIZE) {
      fail(
        NTE_BAD_KEY,
        `an RC2 key of more than ${MAX_RC2_KEY_SIZE} bytes cannot encrypt, and this one has ${this.bytes.length}`,
      );
    }
    const { blockSize } = this.algorithm;
    if (blockSize === 0) return length;
    if (!final) this.#checkWholeBlocks(length, 'without Final, the data');
    const total = final ? paddedLength(length, blockSize) : length;
    return total <= 0xffffffff ? total : fail(NTE_BAD_LEN, 'the padded length does not fit a DWORD');
  }

  /** Encrypts the first `length` bytes in place. `data` is exactly `encryptedLength` long. */
  encrypt(data: Uint8Array, length: number, final: boolean): void {
    const { blockSize } = this.algorithm;
    if (blockSize === 0) {
      this.#streamCipher().apply(data, data);
    } else {
      const mode = this.#chaining();
      if (final) addPadding(data, length, blockSize);
      this.blockCipher().encrypt(mode, this.#register, data, data);
    }
    this.#inMessage = true;
    if (final) this.restart();
  }

  /** Decrypts in place, and returns the length of the plaintext. A final call restarts the key even when it fails. */
  decrypt(data: Uint8Array, final: boolean): number {
    try {
      const { blockSize } = this.algorithm;
      this.checkUsable();
      // Seen on Windows with RC4 too, which has no padding to look for.
      if (final && data.length === 0) fail(NTE_BAD_LEN, 'the final call has no data');
      if (blockSize === 0) {
        this.#streamCipher().apply(data, data);
      } else {
        this.#checkWholeBlocks(data.length, 'the ciphertext');
        this.blockCipher().decrypt(this.#chaining(), this.#register, data, data);
      }
      this.#inMessage = true;
      const padded = final && blockSize > 0;
      return padded ? data.length - (paddingLength(data, blockSize) || this.#refusePadding()) : data.length;
    } finally {
      if (final) this.restart();
    }
  }

  /** Fails for a mode that can be set but not used, such as OFB. */
  checkUsable(): void {
    if (this.algorithm.blockSize > 0) this.#chaining();
  }

  /** A block cipher MAC under this key. */
  createMac(): Hasher {
    if (this.mode !== CRYPT_MODE_CBC || this.algorithm.blockSize === 0)
      fail(NTE_BAD_KEY, 'CALG_MAC needs the key of a block cipher in CBC mode');
    const register = this.context.profile.macSharesRegister ? this.#register : copy(this.iv);
    return new CbcMac(this.#blockFactory(), pack(this.bytes, this.salt), register);
  }

  /** A copy in the same state. `CRYPT_ARCHIVABLE` allows export only through the creating handle. */
  duplicate(): SessionKey {
    const twin = new SessionKey(
      this.context,
      this.algorithm,
      copy(this.bytes),
      copy(this.salt),
      this.effectiveBits,
      this.permissions & ~CRYPT_ARCHIVE,
    );
    twin.mode = this.mode;
    twin.modeBits = this.modeBits;
    twin.iv.set(this.iv);
    twin.#register.set(this.#register);
    twin.#inMessage = this.#inMessage;
    twin.#stream = this.#stream?.clone();
    return twin;
  }

  wipe(): void {
    this.bytes.fill(0);
    this.salt.fill(0);
    // The register is not secret, and an old Windows' MAC may still be chaining through it.
    this.#block?.wipe();
    this.#stream?.wipe();
  }

  #chaining(): BlockMode {
    return (
      CHAINING_MODES[this.mode] ??
      fail(NTE_BAD_ALGID, `KP_MODE is ${this.mode}, and only CBC (1), ECB (2) and CFB (4) can be used`)
    );
  }

  /** The cipher is keyed with the key followed by the salt, so eleven zero bytes of salt differ from none. */
  #withMaterial<T>(create: (key: Uint8Array) => T): T {
    if (this.salt.length === 0) return create(this.bytes);
    const material = pack(this.bytes, this.salt);
    const cipher = create(material);
    material.fill(0);
    return cipher;
  }

  #blockFactory(): (key: Uint8Array) => BlockCipher {
    if (this.bytes.length + this.salt.length > MAX_RC2_SCHEDULE_INPUT) {
      fail(NTE_BAD_KEY, `a key of more than ${MAX_RC2_SCHEDULE_INPUT} bytes serves only for HMAC`);
    }
    const { effectiveBits } = this;
    const cipher = BLOCK_CIPHERS[this.algorithm.core as BlockCipherName];
    return (key) => cipher.create(key, effectiveBits);
  }

  #streamCipher(): StreamCipher {
    this.#stream ??= this.#withMaterial(createRc4);
    return this.#stream;
  }

  #checkWholeBlocks(length: number, subject: string): void {
    const { blockSize } = this.algorithm;
    if (length % blockSize !== 0) {
      fail(
        NTE_BAD_DATA,
        `${subject} must be whole blocks of ${blockSize} bytes, and has ${length}: it may be cut short, still encoded as text, or meant for another cipher`,
      );
    }
  }

  #refusePadding(): never {
    const { algorithm, bytes, salt, effectiveBits, context } = this;
    const details = algorithm.keySize ? '' : `, ${salt.length} bytes of salt, an effective length of ${effectiveBits}`;
    return fail(
      NTE_BAD_DATA,
      `the last block does not end in padding under this ${algorithm.names[0]} key (${8 * bytes.length} bits${details}, from "${context.provider.name}"). ` +
        'Likely causes: another provider default when the data was encrypted (Base makes 40-bit keys, the others 128-bit); ' +
        'another key length; another password encoding (ANSI or UTF-16, with or without its NUL); or another mode or IV. ' +
        '`wincrypt identify` tries them all',
    );
  }
}
