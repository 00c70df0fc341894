import { CERTIFICATES, type Content, CRLS } from '../../crypt32/certificates/content.js';
import { MAX_STORE_SIZE } from '../../crypt32/certificates/files.js';
import { getKeyProvInfo, setKeyProvInfo } from '../../crypt32/certificates/properties.js';
import { type Store, storeOf } from '../../crypt32/certificates/store.js';
import { PFXImportCertStore } from '../../crypt32/pfx/index.js';
import { convertKey, KeyFileError } from '../../formats/keyfiles/index.js';
import { MAX_KEY_FILE_SIZE } from '../../formats/keyfiles/read.js';
import { attempt } from '../../store/key-store.js';
import { CRYPT_EXPORTABLE, CRYPT_MACHINE_KEYSET } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/certificates.js';
import { CRYPT_E_EXISTS, ERROR_INVALID_PASSWORD } from '../../win32/constants/errors.js';
import { CRYPT_USER_KEYSET, PKCS12_ALWAYS_CNG_KSP } from '../../win32/constants/pfx.js';
import { Failure } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { isCngProvider, providerNamed } from '../containers/actions.js';
import { withStoreFailures } from '../containers/store-failures.js';
import { UsageError } from '../shared/exit.js';
import { inputName, readWhole } from '../shared/input.js';
import { givenPassword, type PasswordOptions, readPassword } from '../shared/password.js';
import { warn } from '../shared/warn.js';
import { pemOf } from './export.js';
import { readCertificateFile } from './read.js';
import { NamedStore, removalOf, type StoreOptions } from './store.js';

/** The options of `certs import`. */
export interface ImportOptions extends StoreOptions, PasswordOptions {
  readonly key?: string;
  readonly provider?: string;
  readonly exportable?: boolean;
  readonly force?: boolean;
}

const wantsPassword = (error: unknown): boolean =>
  error instanceof Failure
    ? error.code === ERROR_INVALID_PASSWORD
    : error instanceof KeyFileError && error.code === 'ERR_PASSWORD_REQUIRED';

/** One run of the command. Every file is read before the store is changed, and a key that ends up unused is deleted. */
class Import {
  readonly #contents: Content[] = [];
  /** The certificates whose keys this run has stored, and that are not yet in the store. */
  readonly #withNewKeys = new Set<Content>();
  readonly #provider;

  constructor(
    private readonly named: NamedStore,
    private readonly options: ImportOptions,
    private password: string | undefined,
  ) {
    this.#provider =
      options.provider === undefined || isCngProvider(options.provider) ? undefined : providerNamed(options);
  }

  /** Reads one file. `key` is the content of a file with the private key of one of its certificates. */
  async read(bytes: Uint8Array, key: Uint8Array | undefined): Promise<void> {
    const { contents, packets, hasKey } = readCertificateFile(bytes);
    const certificates = contents.filter(({ kind }) => kind === CERTIFICATES);
    const keyFile = key ?? (hasKey ? bytes : undefined);
    if (keyFile && certificates.length === 0)
      throw new Error('a private key needs its certificate: give the certificate as the file, and the key with --key');
    if (contents.length + packets.length === 0) warn('a file holds no certificates');
    for (const content of contents) if (!keyFile || content.kind === CRLS) this.#contents.push(content);
    for (const packet of packets) await this.#withPassword((password) => this.#unpack(packet, password ?? ''));
    if (!keyFile) return;
    const packet = await this.#withPassword((password) =>
      convertKey(keyFile, 'pfx', { password, certificates: certificates.map(pemOf).join('') }),
    );
    try {
      this.#unpack(packet, '');
    } finally {
      packet.fill(0);
    }
  }

  /** Adds all that has been read, and gives it as it then is in the store. */
  add(store: Store): Content[] {
    const added = new Set<Content>();
    for (const content of this.#contents)
      added.add(content.kind === CRLS ? this.#addCrl(store, content) : this.#addCertificate(store, content));
    return [...added];
  }

  /** Deletes the keys that no certificate in the store has come to name. */
  dropUnusedKeys(): void {
    for (const content of this.#withNewKeys) {
      const key = this.named.keyOf(content);
      if (key) this.named.keyStore.purge(key);
    }
  }

  /** A password is asked for only if a file turns out to need one. */
  async #withPassword<T>(work: (password: string | undefined) => T): Promise<T> {
    try {
      return work(this.password);
    } catch (error) {
      if (this.password !== undefined || !wantsPassword(error)) throw error;
      this.password = await readPassword(this.options);
      return work(this.password);
    }
  }

  #unpack(packet: Uint8Array, password: string): void {
    const { machine, exportable, provider: name } = this.options;
    const { state } = this.named;
    const flags =
      (machine ? CRYPT_MACHINE_KEYSET : CRYPT_USER_KEYSET) |
      (exportable ? CRYPT_EXPORTABLE : 0) |
      (isCngProvider(name) ? PKCS12_ALWAYS_CNG_KSP : 0);
    const certificates = storeOf(state, PFXImportCertStore(state, { pbData: packet }, password, flags))
      .all(CERTIFICATES)
      .reverse();
    if (certificates.length === 0) warn('a PFX holds no certificates, and a key is stored only with its certificate');
    for (const { content } of certificates) {
      this.#contents.push(content);
      if (this.named.keyOf(content)) this.#withNewKeys.add(content);
    }
    const provider = this.#provider;
    for (const certificate of provider ? certificates : []) {
      const info = getKeyProvInfo(certificate.content);
      if (!info || !provider) continue;
      // The providers of one family share their containers.
      if (this.named.keyOf(certificate.content)?.family !== provider.family)
        throw new Error(
          `its key belongs to ${quote(info.pwszProvName ?? '')}, and cannot go to ${quote(provider.name)}`,
        );
      setKeyProvInfo(certificate, { ...info, pwszProvName: provider.name, dwProvType: provider.type });
    }
  }

  #addCrl(store: Store, content: Content): Content {
    const added = attempt(() => store.add(content, c.CERT_STORE_ADD_NEWER));
    if (!(added instanceof Failure)) return added.content;
    if (added.code !== CRYPT_E_EXISTS) throw added;
    const kept = store.add(content, c.CERT_STORE_ADD_USE_EXISTING).content;
    if (!kept.encoded.equals(content.encoded)) warn('a CRL is left out, since the store has a later one of its issuer');
    return kept;
  }

  #addCertificate(store: Store, content: Content): Content {
    const newcomer = content.clone();
    const key = this.named.keyOf(content);
    const twin = key && store.find(CERTIFICATES, ({ encoded }) => encoded.equals(content.encoded));
    const old = twin && this.named.keyOf(twin.content);
    const hasOtherKey = old?.exists && old.name !== key?.name;
    if (hasOtherKey && !this.options.force) {
      newcomer.properties.delete(c.CERT_KEY_PROV_INFO_PROP_ID);
      if (this.options.provider || this.options.exportable)
        warn('a certificate keeps the key that it has; --force stores the key again');
    } else if (hasOtherKey) {
      warn(`a certificate's earlier key stays in the container ${quote(old.name)}`);
    }
    const added = store.add(newcomer, c.CERT_STORE_ADD_REPLACE_EXISTING_INHERIT_PROPERTIES).content;
    const name = this.named.keyOf(added)?.name;
    for (const other of this.#withNewKeys) if (this.named.keyOf(other)?.name === name) this.#withNewKeys.delete(other);
    return added;
  }
}

/** Adds the certificates and CRLs of files to a store, and stores their private keys. */
export async function importCertificates(files: string[], options: ImportOptions): Promise<void> {
  if (options.key !== undefined && files.length > 1) throw new UsageError('--key goes with one file');
  const guarded = <T>(work: () => T): T => withStoreFailures(removalOf(options), work);
  const named = guarded(() => new NamedStore(options));
  if (named.name.isNodeRoots)
    throw new Error(
      "the machine's Root is Node's list of roots, which is read-only; leave out --machine, or use --store AuthRoot",
    );
  const run = new Import(named, options, await givenPassword(options));
  const key = options.key === undefined ? undefined : await readWhole(options.key, MAX_KEY_FILE_SIZE, 'a key file');
  try {
    for (const file of files) {
      const bytes = await readWhole(file, MAX_STORE_SIZE, 'a file of certificates');
      await run.read(bytes, key).catch((error: Error) => {
        error.message = `${inputName(file)}: ${error.message}`;
        throw error;
      });
      bytes.fill(0);
    }
    if (guarded(() => named.name.stored.create())) warn(`${named.title} is new; most programs look in MY, Root or CA`);
    await named.print(guarded(() => run.add(named.name.openPlain(0))));
  } finally {
    key?.fill(0);
    run.dropUnusedKeys();
  }
}
