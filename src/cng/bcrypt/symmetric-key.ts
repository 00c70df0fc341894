import { copy } from '../../win32/bytes.js';
import { Xts } from '../modes/xts.js';
import { createRc4 } from '../primitives/ciphers.js';
import type {
  BlockCipher,
  BlockCipherAlgorithm,
  BlockMode,
  HashAlgorithm,
  Hasher,
  StreamCipher,
} from '../primitives/types.js';
import type { CipherEntry, HashEntry, KdfEntry, MacEntry } from './algorithms.js';
import { CcmChains } from './ccm-chains.js';
import { startMac } from './hashes.js';
import type { CipherSettings, Provider } from './provider.js';

/** A key of a symmetric cipher, with its place in the chain or stream. */
export class CipherKey {
  readonly type = 'cipher';
  readonly secret: Uint8Array;
  readonly settings: CipherSettings;
  /** The chaining value, from which a call without an IV goes on. */
  readonly register: Uint8Array;
  #block: BlockCipher | undefined;
  #stream: StreamCipher | undefined;
  #chains: CcmChains | undefined;
  #xts: Xts | undefined;

  constructor(
    readonly provider: Provider<CipherEntry>,
    secret: Uint8Array,
    settings = provider.settings,
  ) {
    this.secret = copy(secret);
    this.settings = { ...settings };
    this.register = new Uint8Array(provider.algorithm.block?.blockSize ?? 0);
  }

  get bits(): number {
    return 8 * this.secret.length;
  }

  /** The mode as the block cipher knows it, outside GCM and CCM. */
  get blockMode(): BlockMode {
    const { mode, fullFeedback } = this.settings;
    return mode === 'cfb' && !fullFeedback ? 'cfb8' : (mode as BlockMode);
  }

  /** The keyed block cipher. */
  blockCipher(algorithm: BlockCipherAlgorithm): BlockCipher {
    this.#block ??= algorithm.create(this.secret, this.settings.effectiveBits || undefined);
    return this.#block;
  }

  /** RC4, where the last call left it. */
  get stream(): StreamCipher {
    this.#stream ??= createRc4(this.secret);
    return this.#stream;
  }

  /** The key's two halves, if it is one of XTS-AES. */
  get xts(): Xts {
    this.#xts ??= new Xts(this.secret);
    return this.#xts;
  }

  /** The CCM messages that have been begun and not ended. */
  get chains(): CcmChains {
    this.#chains ??= new CcmChains(this.secret);
    return this.#chains;
  }

  /** Drops the key schedule, so that the next call sees a new effective length. */
  reschedule(): void {
    this.#block?.wipe();
    this.#block = undefined;
  }

  clone(): CipherKey {
    const twin = new CipherKey(this.provider, this.secret, this.settings);
    twin.register.set(this.register);
    twin.#stream = this.#stream?.clone();
    return twin;
  }

  wipe(): void {
    this.reschedule();
    this.#stream?.wipe();
    this.#chains?.wipe();
    this.#xts?.wipe();
    this.secret.fill(0);
    this.register.fill(0);
  }
}

/** The secret of a key derivation. */
export class KdfKey {
  readonly type = 'kdf';
  secret: Uint8Array;
  /** HKDF's hash, once it is chosen. */
  hash: HashAlgorithm | undefined;
  /** Whether the secret is now HKDF's pseudorandom key. */
  extracted = false;
  #keyed: { algorithm: HashEntry | MacEntry; mac: Hasher } | undefined;

  constructor(
    readonly provider: Provider<KdfEntry>,
    secret: Uint8Array,
  ) {
    this.secret = copy(secret);
  }

  get bits(): number {
    return 8 * this.secret.length;
  }

  /** A MAC under the secret, to be cloned. It is kept for the next derivation. */
  mac(algorithm: HashEntry | MacEntry): Hasher {
    if (this.#keyed?.algorithm !== algorithm) {
      const mac = startMac(algorithm, this.secret);
      this.#keyed?.mac.wipe();
      this.#keyed = { algorithm, mac };
    }
    return this.#keyed.mac;
  }

  clone(): KdfKey {
    return Object.assign(new KdfKey(this.provider, this.secret), { hash: this.hash, extracted: this.extracted });
  }

  wipe(): void {
    this.#keyed?.mac.wipe();
    this.secret.fill(0);
  }
}
