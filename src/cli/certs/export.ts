import { extname } from 'node:path';
import { CERTIFICATES, type Content } from '../../crypt32/certificates/content.js';
import { MemoryStore } from '../../crypt32/certificates/memory-store.js';
import { encodeStore } from '../../crypt32/certificates/save.js';
import { PFXExportCertStoreEx } from '../../crypt32/pfx/index.js';
import { CERT_STORE_SAVE_AS_PKCS7, CERT_STORE_SAVE_AS_STORE } from '../../win32/constants/certificates.js';
import { EXPORT_PRIVATE_KEYS, REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY } from '../../win32/constants/pfx.js';
import { withStoreFailures } from '../containers/store-failures.js';
import { UsageError } from '../shared/exit.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { type PasswordOptions, readPassword } from '../shared/password.js';
import { NamedStore, removalOf, type StoreOptions } from './store.js';

type Format = 'pem' | 'der' | 'p7b' | 'sst' | 'pfx';

/** The options of `certs export`. */
export interface ExportOptions extends StoreOptions, PasswordOptions {
  readonly output?: string;
  readonly format?: Format;
}

const EXTENSIONS: Readonly<Record<string, Format | undefined>> = {
  '.cer': 'der',
  '.der': 'der',
  '.crl': 'der',
  '.p7b': 'p7b',
  '.p7c': 'p7b',
  '.spc': 'p7b',
  '.sst': 'sst',
  '.pfx': 'pfx',
  '.p12': 'pfx',
};

/** A certificate or a CRL as PEM. */
export function pemOf({ kind, encoded }: Content): string {
  const label = kind === CERTIFICATES ? 'CERTIFICATE' : 'X509 CRL';
  return `-----BEGIN ${label}-----\n${encoded.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;
}

function pfxOf(store: MemoryStore, password: string): Uint8Array {
  const blob: { cbData?: number; pbData?: Uint8Array } = {};
  const write = (): void =>
    PFXExportCertStoreEx(
      store.state,
      store.handle,
      blob,
      password,
      null,
      EXPORT_PRIVATE_KEYS | REPORT_NOT_ABLE_TO_EXPORT_PRIVATE_KEY,
    );
  write();
  blob.pbData = new Uint8Array(blob.cbData ?? 0);
  write();
  return blob.pbData.subarray(0, blob.cbData);
}

function encode(named: NamedStore, contents: Content[], format: Format, password: string): Uint8Array | string {
  if (format === 'pem') return contents.map(pemOf).join('');
  if (format === 'der') {
    if (contents.length > 1)
      throw new UsageError(
        `der holds one certificate, and ${named.title} has ${contents.length}; name one, or use pem or p7b`,
      );
    return contents[0].encoded;
  }
  const store = new MemoryStore(named.state).load({ contents: contents.toReversed() });
  return format === 'pfx'
    ? pfxOf(store, password)
    : encodeStore(store, format === 'sst' ? CERT_STORE_SAVE_AS_STORE : CERT_STORE_SAVE_AS_PKCS7);
}

/** Writes one certificate, or a whole store. */
export async function exportCertificates(which: string | undefined, options: ExportOptions): Promise<void> {
  const { output } = options;
  const format = options.format ?? EXTENSIONS[extname(output ?? '').toLowerCase()] ?? 'pem';
  const isFile = output !== undefined && output !== '-';
  if (!isFile && (options.json || (format !== 'pem' && output === undefined)))
    throw new UsageError('name the output file with -o');
  if (format !== 'pfx' && (options.password ?? options.passwordFile ?? options.passwordEnv) !== undefined)
    throw new UsageError(`only pfx holds private keys and has a password, and the format is ${format}`);
  checkOutput(output);
  const guarded = <T>(work: () => T): T => withStoreFailures(removalOf(options), work);
  const named = guarded(() => new NamedStore(options));
  const contents = guarded(() => named.select(which)).map(({ content }) => content);
  if (contents.length === 0) throw new Error(`${named.title} is empty`);
  const password = format === 'pfx' ? await readPassword(options, { confirm: true }) : '';
  await writeOutput(
    output,
    guarded(() => encode(named, contents, format, password)),
    { ownerOnly: format === 'pfx' },
  );
  if (isFile) await named.print(contents);
}
