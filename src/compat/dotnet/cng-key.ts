import type { Emulator } from '../../emulator.js';
import { consuming } from '../../formats/consuming.js';
import { storedType } from '../../ncrypt/blobs.js';
import {
  deleteRecord,
  findRecord,
  hasKey,
  type KeyPolicy,
  keyId,
  nameIsTaken,
  noSuchKey,
  saveRecord,
} from '../../ncrypt/records.js';
import type { ContainerId } from '../../store/key-store.js';
import * as c from '../../win32/constants/cng.js';
import { NTE_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { NCRYPT_CIPHER_KEY_BLOB } from '../../win32/constants/ncrypt.js';
import { quote } from '../../win32/text.js';
import { bytesOf, type OnEmulator, splitEmulator, stringOf } from './arguments.js';
import { numberProperty } from './bcrypt.js';
import { type CngKeyCreationParameters, checkProvider, createKey, OPEN_POLICY, readCreation } from './creation.js';
import {
  CngAlgorithm,
  CngExportPolicies,
  CngKeyBlobFormat,
  CngKeyCreationOptions,
  CngKeyOpenOptions,
  CngProvider,
  type Flags,
  flagsOf,
  nameOf,
} from './enums.js';
import { refuse, translating } from './exceptions.js';
import { exportKey, importKey, isPrivateFormat, type LiveKey } from './key-handles.js';

/** All that a `CngKey` is. A named key has an `id`. */
export interface KeyState extends LiveKey, KeyPolicy {
  readonly id?: ContainerId;
}

/** The arguments that say which named key is meant. */
type Locator =
  | [keyName: string, on?: OnEmulator]
  | [keyName: string, provider: string, on?: OnEmulator]
  | [keyName: string, provider: string, openOptions: Flags, on?: OnEmulator];

type Creation = Partial<CngKeyCreationParameters>;

const PLAINTEXT_EXPORT = CngExportPolicies.AllowPlaintextExport | CngExportPolicies.AllowPlaintextArchiving;

function locate(args: Locator): [Emulator, ContainerId] {
  const [emulator, [keyName, provider, openOptions = 0]] = splitEmulator(args);
  const name = stringOf(keyName, 'keyName');
  if (provider !== undefined) checkProvider(provider);
  const options = flagsOf(CngKeyOpenOptions, openOptions, 'openOptions');
  return [emulator, translating(() => keyId(name, (options & CngKeyOpenOptions.MachineKey) !== 0))];
}

function formatOf(format: unknown): string {
  return nameOf(CngKeyBlobFormat, format, 'format').toUpperCase();
}

/** The state behind a key, for the classes that work with one. */
export let stateOf: (key: CngKey) => KeyState;

/** A public key or key pair, which is either ephemeral or kept in the key store under a name. */
export class CngKey {
  readonly #state: KeyState;

  static {
    stateOf = (key) => key.#live;
  }

  /** Not for callers: keys come from `Create`, `Open` and `Import`. */
  constructor(state: KeyState) {
    if (!state?.safe) throw new TypeError('a CngKey comes from CngKey.Create, CngKey.Open or CngKey.Import');
    this.#state = state;
  }

  /** Generates a key. With a name it is kept in the key store. */
  static Create(
    ...args:
      | [algorithm: string, on?: OnEmulator]
      | [algorithm: string, keyName: string | null, on?: OnEmulator]
      | [algorithm: string, keyName: string | null, creationParameters: Creation | null, on?: OnEmulator]
  ): CngKey {
    const [emulator, [algorithmName, keyName, given]] = splitEmulator(args);
    const algorithm = nameOf(CngAlgorithm, algorithmName, 'algorithm');
    const parameters: Creation = given ?? {};
    const { policy, options } = readCreation(parameters);
    const overwrite = (options & CngKeyCreationOptions.OverwriteExistingKey) !== 0;
    const machine = (options & CngKeyCreationOptions.MachineKey) !== 0;
    const id =
      keyName === null || keyName === undefined
        ? undefined
        : translating(() => keyId(stringOf(keyName, 'keyName'), machine));
    if (id && !overwrite) translating(() => hasKey(emulator.keyStore, id) && nameIsTaken(id));
    const live = createKey(emulator, algorithm, parameters);
    try {
      const format = live.algorithm === CngAlgorithm.Rsa ? c.BCRYPT_RSAFULLPRIVATE_BLOB : c.BCRYPT_PRIVATE_KEY_BLOB;
      if (id)
        consuming(exportKey(live.safe, format), (blob) =>
          translating(() => saveRecord(emulator.keyStore, id, policy, blob, overwrite)),
        );
    } catch (error) {
      live.safe.dispose();
      throw error;
    }
    return new CngKey({ ...live, ...policy, id });
  }

  /** Opens a named key. */
  static Open(...args: Locator): CngKey {
    const [emulator, id] = locate(args);
    const { name, blob, exportPolicy, usage } = translating(() => findRecord(emulator.keyStore, id) ?? noSuchKey(id));
    const live = consuming(blob, () => {
      const type = storedType(blob);
      if (type === NCRYPT_CIPHER_KEY_BLOB)
        refuse(NTE_NOT_SUPPORTED, `${quote(name)} is a symmetric key, which only NCryptOpenKey opens`);
      return importKey(emulator, blob, type);
    });
    return new CngKey({ ...live, exportPolicy, usage, id: { ...id, name } });
  }

  /** Whether there is a key of this name. */
  static Exists(...args: Locator): boolean {
    const [emulator, id] = locate(args);
    return translating(() => hasKey(emulator.keyStore, id));
  }

  /** Makes an ephemeral key from a blob. */
  static Import(
    ...args:
      | [keyBlob: Uint8Array, format: string, on?: OnEmulator]
      | [keyBlob: Uint8Array, format: string, provider: string, on?: OnEmulator]
  ): CngKey {
    const [emulator, [keyBlob, format, provider]] = splitEmulator(args);
    const [blob, type] = [bytesOf(keyBlob, 'keyBlob'), formatOf(format)];
    if (provider !== undefined) checkProvider(provider);
    return new CngKey({ ...importKey(emulator, blob, type), ...OPEN_POLICY });
  }

  /** One of `CngAlgorithm`. */
  get Algorithm(): string {
    return this.#live.algorithm;
  }

  /** One of `CngAlgorithmGroup`. */
  get AlgorithmGroup(): string {
    return this.Algorithm.split('_')[0];
  }

  /** The `CngExportPolicies` bits. */
  get ExportPolicy(): number {
    return this.#live.exportPolicy;
  }

  /** The `CngKeyUsages` bits. */
  get KeyUsage(): number {
    return this.#live.usage;
  }

  get IsEphemeral(): boolean {
    return this.#live.id === undefined;
  }

  get IsMachineKey(): boolean {
    return this.#live.id?.scope === 'machine';
  }

  /** Null for an ephemeral key. */
  get KeyName(): string | null {
    return this.#live.id?.name ?? null;
  }

  /** In bits. */
  get KeySize(): number {
    const { emulator, handle } = this.#state.safe;
    return numberProperty(emulator, handle, c.BCRYPT_KEY_LENGTH);
  }

  get Provider(): string {
    return CngProvider.MicrosoftSoftwareKeyStorageProvider;
  }

  /** The key's `BCRYPT_KEY_HANDLE`, for the `BCrypt*` calls of its emulator. It stays the key's own. */
  get Handle(): number {
    return this.#state.safe.handle;
  }

  /** Writes the key as a blob. */
  Export(format: string): Buffer {
    const type = formatOf(format);
    const { safe, exportPolicy } = this.#live;
    if (isPrivateFormat(type) && !(exportPolicy & PLAINTEXT_EXPORT)) {
      refuse(NTE_NOT_SUPPORTED, "the key's ExportPolicy lacks AllowPlaintextExport");
    }
    return exportKey(safe, type);
  }

  /** Removes a named key from the store, and disposes this object. */
  Delete(): void {
    const { safe, id } = this.#live;
    if (id) translating(() => deleteRecord(safe.emulator.keyStore, id));
    this.Dispose();
  }

  /** Lets go of the key. A named key stays in the store. */
  Dispose(): void {
    this.#state.safe.dispose();
  }

  [Symbol.dispose](): void {
    this.Dispose();
  }

  get #live(): KeyState {
    this.#state.safe.checkOpen();
    return this.#state;
  }
}
