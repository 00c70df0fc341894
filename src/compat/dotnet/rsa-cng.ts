import { RSA_BITS } from '../../cng/keys/rsa.js';
import type { Emulator } from '../../emulator.js';
import { consuming } from '../../formats/consuming.js';
import { wrongType } from '../../win32/arguments.js';
import * as c from '../../win32/constants/cng.js';
import { quote } from '../../win32/text.js';
import { bytesOf, integerOf, notNull, type OnEmulator, splitEmulator, stringOf } from './arguments.js';
import { hashBytes } from './bcrypt.js';
import { CngKey, type KeyState, stateOf } from './cng-key.js';
import { CngAlgorithm, CngAlgorithmGroup, CngProvider, HashAlgorithmName, nameOf } from './enums.js';
import { ArgumentException, InvalidOperationException, ObjectDisposedException } from './exceptions.js';
import { checkedRsaSize } from './key-handles.js';
import { type Padding, type PaddingMode, paddingModeOf, sign, transform, verify } from './rsa-operations.js';
import { blobOf, parametersOf, parametersOfXml, type RSAParameters, xmlOf } from './rsa-parameters.js';
import { hashStream, isStream, type Stream } from './streams.js';

const DEFAULT_KEY_SIZE = 2048;

function checkedKeySize(bits: unknown): number {
  if (typeof bits !== 'number') wrongType('keySize', 'a number', bits);
  return checkedRsaSize(bits);
}

/** The bytes that `data`, or `data`, `offset` and `count`, stand for. */
function segment([data, ...range]: readonly unknown[]): Uint8Array {
  const bytes = bytesOf(data, 'data');
  if (range.length === 0) return bytes;
  const offset = integerOf(range[0], 'offset', 0, bytes.length);
  return bytes.subarray(offset, offset + integerOf(range[1], 'count', 0, bytes.length - offset));
}

/** RSA over CNG, with its choices of hash and padding as properties: `Security.Cryptography.RSACng`. */
export class RSACng {
  readonly #emulator: Emulator;
  #key: CngKey | undefined;
  #keySize = DEFAULT_KEY_SIZE;
  #disposed = false;
  #encryption: Padding = { mode: 'Oaep', hash: CngAlgorithm.Sha256 };
  #signature: Required<Padding> = { mode: 'Pkcs1', hash: CngAlgorithm.Sha256, saltSize: 20 };

  /** Uses the given key, or a random one of 2048 bits or of the given size, which is made when first needed. */
  constructor(...args: [on?: OnEmulator] | [keySize: number, on?: OnEmulator] | [key: CngKey]) {
    const [emulator, [source = DEFAULT_KEY_SIZE]] = splitEmulator(args);
    if (source instanceof CngKey) {
      if (source.AlgorithmGroup !== CngAlgorithmGroup.Rsa)
        throw new ArgumentException('The key is not an RSA key.', 'key');
      const state = stateOf(source);
      this.#emulator = state.safe.emulator;
      this.#adopt(new CngKey({ ...state, safe: state.safe.share() }));
    } else {
      this.#emulator = emulator;
      this.#keySize = checkedKeySize(notNull(source, 'key'));
    }
  }

  /** OAEP's hash. The default is SHA-256. */
  get EncryptionHashAlgorithm(): string {
    return this.#encryption.hash;
  }

  set EncryptionHashAlgorithm(value: string) {
    this.#encryption = { ...this.#encryption, hash: nameOf(CngAlgorithm, value, 'value') };
  }

  /** `Oaep`, the default, `Pkcs1` or `None`. */
  get EncryptionPaddingMode(): PaddingMode {
    return this.#encryption.mode;
  }

  set EncryptionPaddingMode(value: string | number) {
    this.#encryption = { ...this.#encryption, mode: paddingModeOf(notNull(value, 'value'), ['Oaep', 'Pkcs1', 'None']) };
  }

  /** The hash of signatures. The default is SHA-256. */
  get SignatureHashAlgorithm(): string {
    return this.#signature.hash;
  }

  set SignatureHashAlgorithm(value: string) {
    this.#signature = { ...this.#signature, hash: nameOf(CngAlgorithm, value, 'value') };
  }

  /** `Pkcs1`, the default, or `Pss`. */
  get SignaturePaddingMode(): PaddingMode {
    return this.#signature.mode;
  }

  set SignaturePaddingMode(value: string | number) {
    this.#signature = { ...this.#signature, mode: paddingModeOf(value, ['Pkcs1', 'Pss']) };
  }

  /** The size of PSS's salt. The default is 20. */
  get SignatureSaltBytes(): number {
    return this.#signature.saltSize;
  }

  set SignatureSaltBytes(value: number) {
    this.#signature = { ...this.#signature, saltSize: integerOf(value, 'value') };
  }

  /** The key in use. It is disposed with this object, and when `KeySize` or `ImportParameters` replaces it. */
  get Key(): CngKey {
    this.#checkOpen();
    this.#key ??= CngKey.Create(CngAlgorithm.Rsa, null, { Length: this.#keySize }, { emulator: this.#emulator });
    return this.#key;
  }

  /** In bits. Another size means another key. */
  get KeySize(): number {
    return this.#keySize;
  }

  set KeySize(value: number) {
    if (value === this.#keySize) return;
    this.#keySize = checkedKeySize(value);
    this.#dropKey();
  }

  get LegalKeySizes(): { MinSize: number; MaxSize: number; SkipSize: number }[] {
    return [{ MinSize: RSA_BITS.min, MaxSize: RSA_BITS.max, SkipSize: 8 }];
  }

  get KeyExchangeAlgorithm(): string {
    return 'RSA-PKCS1-KeyEx';
  }

  get SignatureAlgorithm(): string {
    return 'http://www.w3.org/2000/09/xmldsig#rsa-sha1';
  }

  get Provider(): string {
    return CngProvider.MicrosoftSoftwareKeyStorageProvider;
  }

  /** The key's numbers. */
  ExportParameters(includePrivateParameters: boolean): RSAParameters<Buffer> {
    const format = includePrivateParameters ? c.BCRYPT_RSAFULLPRIVATE_BLOB : c.BCRYPT_RSAPUBLIC_BLOB;
    return consuming(this.Key.Export(format), parametersOf);
  }

  /** Replaces the key with a public key, or given P and Q with a key pair. If that fails, the old key stays. */
  ImportParameters(parameters: RSAParameters): void {
    this.#checkOpen();
    const { blob, isPrivate } = blobOf(parameters);
    const format = isPrivate ? c.BCRYPT_RSAFULLPRIVATE_BLOB : c.BCRYPT_RSAPUBLIC_BLOB;
    this.#adopt(consuming(blob, () => CngKey.Import(blob, format, { emulator: this.#emulator })));
  }

  /** The key as an `RSAKeyValue` element. */
  ToXmlString(includePrivateParameters: boolean): string {
    return xmlOf(this.ExportParameters(includePrivateParameters));
  }

  /** Replaces the key with the one in an XML text, as `ImportParameters` does. */
  FromXmlString(xmlString: string): void {
    this.ImportParameters(parametersOfXml(stringOf(xmlString, 'xmlString')));
  }

  /** Encrypts with `EncryptionPaddingMode`. */
  EncryptValue(rgb: Uint8Array): Buffer {
    const data = bytesOf(rgb, 'rgb');
    return transform(this.#state, 'BCryptEncrypt', data, this.#encryption);
  }

  /** Decrypts with `EncryptionPaddingMode`. */
  DecryptValue(rgb: Uint8Array): Buffer {
    const data = bytesOf(rgb, 'rgb');
    return transform(this.#state, 'BCryptDecrypt', data, this.#encryption);
  }

  /** Hashes with `SignatureHashAlgorithm` and signs. For a stream the result is a promise. */
  SignData(data: Stream): Promise<Buffer>;
  SignData(...args: [data: Uint8Array] | [data: Uint8Array, offset: number, count: number]): Buffer;
  SignData(...args: unknown[]): Buffer | Promise<Buffer> {
    return this.#withDigest(args, sign);
  }

  /** Signs a digest of the given hash, or else of `SignatureHashAlgorithm`. */
  SignHash(hash: Uint8Array, hashAlgorithm?: string): Buffer {
    const [digest, padding] = [bytesOf(hash, 'hash'), this.#signaturePadding(hashAlgorithm)];
    return sign(this.#state, digest, padding);
  }

  /** Hashes with `SignatureHashAlgorithm` and checks a signature. For a stream the result is a promise. */
  VerifyData(data: Stream, signature: Uint8Array): Promise<boolean>;
  VerifyData(data: Uint8Array, signature: Uint8Array): boolean;
  VerifyData(data: Uint8Array, offset: number, count: number, signature: Uint8Array): boolean;
  VerifyData(...args: unknown[]): boolean | Promise<boolean> {
    const last = args.length > 2 ? 3 : 1;
    notNull(args[0], 'data');
    const signature = bytesOf(args[last], 'signature');
    return this.#withDigest(args.slice(0, last), (key, digest, padding) => verify(key, digest, signature, padding));
  }

  /** Checks the signature of a digest of the given hash, or else of `SignatureHashAlgorithm`. */
  VerifyHash(hash: Uint8Array, signature: Uint8Array, hashAlgorithm?: string): boolean {
    const [digest, signed] = [bytesOf(hash, 'hash'), bytesOf(signature, 'signature')];
    const padding = this.#signaturePadding(hashAlgorithm);
    return verify(this.#state, digest, signed, padding);
  }

  /** Disposes the key. A `CngKey` that was given to the constructor is not affected. */
  Dispose(): void {
    this.#dropKey();
    this.#disposed = true;
  }

  /** The same as `Dispose`. */
  Clear(): void {
    this.Dispose();
  }

  [Symbol.dispose](): void {
    this.Dispose();
  }

  get #state(): KeyState {
    return stateOf(this.Key);
  }

  #checkOpen(): void {
    if (this.#disposed) throw new ObjectDisposedException('RSACng');
  }

  #dropKey(): void {
    this.#key?.Dispose();
    this.#key = undefined;
  }

  #adopt(key: CngKey): void {
    this.#dropKey();
    this.#key = key;
    this.#keySize = key.KeySize;
  }

  #signaturePadding(hashAlgorithm?: unknown): Padding {
    if (hashAlgorithm !== undefined)
      return { ...this.#signature, hash: nameOf(CngAlgorithm, hashAlgorithm, 'hashAlgorithm') };
    const { hash } = this.#signature;
    if (Object.hasOwn(HashAlgorithmName, hash)) return this.#signature;
    throw new InvalidOperationException(
      `SignatureHashAlgorithm is ${quote(hash)}, not MD5, SHA1, SHA256, SHA384 or SHA512.`,
    );
  }

  // A stream is signed with the key and settings of the moment of the call, whatever happens while it is read.
  #withDigest<T>(
    args: readonly unknown[],
    use: (key: KeyState, digest: Buffer, padding: Padding) => T,
  ): T | Promise<T> {
    const data = isStream(args[0]) ? args[0] : segment(args);
    const padding = this.#signaturePadding();
    const key = this.#state;
    if (!isStream(data)) return use(key, hashBytes(this.#emulator, padding.hash, data), padding);
    const safe = key.safe.share();
    return hashStream(this.#emulator, padding.hash, data)
      .then((digest) => use({ ...key, safe }, digest, padding))
      .finally(() => safe.dispose());
  }
}
