// The certificates and private keys that a command names, from files or from a store.
import { CERTIFICATES, type Content } from '../../crypt32/certificates/content.js';
import type { Certificate } from '../../crypt32/certificates/context.js';
import { MAX_STORE_SIZE } from '../../crypt32/certificates/files.js';
import { setKeyContext } from '../../crypt32/certificates/properties.js';
import { createContext } from '../../crypt32/certificates/store.js';
import { type KeyHandle, publicHalfOf } from '../../crypt32/signing/private-key.js';
import type { CspState } from '../../csp/state.js';
import { checked } from '../../formats/keyfiles/check.js';
import { reading } from '../../formats/keyfiles/errors.js';
import { algorithmOf, hasNumbers, isSecret, type Material } from '../../formats/keyfiles/model.js';
import { openFile } from '../../formats/keyfiles/read.js';
import { encodePkcs8 } from '../../formats/pkcs8/keys.js';
import { samePublicKey } from '../../formats/x509/compare.js';
import { publicKeyInfoOf } from '../../formats/x509/signatures.js';
import { NCryptImportKey, NCryptOpenStorageProvider } from '../../ncrypt/index.js';
import { out } from '../../win32/buffers.js';
import { CERT_NCRYPT_KEY_SPEC } from '../../win32/constants/certificates.js';
import { NCRYPT_PKCS8_PRIVATE_KEY_BLOB } from '../../win32/constants/ncrypt.js';
import { readCertificateFile } from '../certs/read.js';
import { removalOf, type StoreOptions } from '../certs/store.js';
import { withStoreFailures } from '../containers/store-failures.js';
import { withKeyFile } from '../key/key-file.js';
import { UsageError } from '../shared/exit.js';
import { inputName, isStandardInput, readWhole } from '../shared/input.js';
import { checkOutput } from '../shared/output.js';
import type { PasswordOptions } from '../shared/password.js';
import { sizeOf } from '../shared/source.js';

/** The options that name a private key. */
export interface KeyOptions extends StoreOptions, PasswordOptions {
  readonly key?: string;
}

/** Runs a command. What can be refused is refused before anyone types a password. */
export async function running(
  files: readonly (string | undefined)[],
  options: Partial<StoreOptions> & { readonly output?: string },
  work: (inputs: readonly string[]) => Promise<void>,
): Promise<void> {
  const inputs = files.filter((file) => file !== undefined);
  if (inputs.filter(isStandardInput).length > 1) throw new UsageError('standard input can carry only one of the files');
  for (const input of inputs) sizeOf(input);
  checkOutput(options.output, { inputs });
  await work(inputs).catch((error) =>
    withStoreFailures(removalOf({ store: 'MY', ...options }), () => {
      throw error;
    }),
  );
}

/** The certificates and CRLs in a file. */
export async function readContents(path: string): Promise<Content[]> {
  const bytes = await readWhole(path, MAX_STORE_SIZE, 'a file of certificates');
  try {
    const { contents, packets } = readCertificateFile(bytes);
    if (packets.length > 0)
      throw new Error('it is a PFX; take its certificate out with `wincrypt certs import` and `export`');
    if (!contents.some(({ kind }) => kind === CERTIFICATES)) throw new Error('it holds no certificate');
    return contents;
  } catch (error) {
    (error as Error).message = `${inputName(path)}: ${(error as Error).message}`;
    throw error;
  }
}

/** The certificates in files. */
export async function readCertificates(state: CspState, paths: readonly string[] = []): Promise<Certificate[]> {
  const contents = (await Promise.all(paths.map(readContents))).flat().filter(({ kind }) => kind === CERTIFICATES);
  return contents.map(({ encoded }) => createContext(state, CERTIFICATES, encoded));
}

function importKey(state: CspState, material: Material): KeyHandle {
  if (!hasNumbers(material)) throw new Error(`a key of ${algorithmOf(material)} cannot be used with messages`);
  const [provider, key, blob] = [out(), out(), encodePkcs8(material)];
  NCryptOpenStorageProvider(state, provider, null, 0);
  NCryptImportKey(state, provider.value, 0, NCRYPT_PKCS8_PRIVATE_KEY_BLOB, null, key, blob, blob.length, 0);
  blob.fill(0);
  material.wipe();
  return { hCryptProv: key.value, dwKeySpec: CERT_NCRYPT_KEY_SPEC };
}

/** The private keys of a file, which are not stored, and its certificates after `others`, each with its key if that is there. */
export async function readKeys(
  state: CspState,
  path: string,
  options: PasswordOptions,
  others: readonly Certificate[] = [],
): Promise<{ keys: KeyHandle[]; certificates: Certificate[] }> {
  const { materials, encoded } = await withKeyFile(path, options, (content, password) => {
    const { entries } = openFile(content, { password });
    return reading(() => {
      const materials = entries
        .filter(({ certificate }) => !certificate)
        .map((entry) => checked(entry.load().material));
      return { materials, encoded: entries.flatMap((entry) => entry.certificate?.()?.encode() ?? []) };
    }, password);
  });
  const keys = materials.filter(isSecret).map((material) => importKey(state, material));
  if (keys.length === 0) throw new Error(`${inputName(path)} holds no private key`);
  const certificates = [...others, ...encoded.map((bytes) => createContext(state, CERTIFICATES, bytes))];
  for (const key of keys) {
    const info = publicKeyInfoOf(publicHalfOf(state, key));
    for (const certificate of certificates) {
      if (samePublicKey(info, certificate.info.SubjectPublicKeyInfo))
        setKeyContext(certificate, key.hCryptProv, key.dwKeySpec, false);
    }
  }
  return { keys, certificates };
}
