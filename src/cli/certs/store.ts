// The system store that a command names, and what the commands say of its certificates.

import { CERTIFICATES, type CertInfo, type Content, type Info, KINDS } from '../../crypt32/certificates/content.js';
import type { Context } from '../../crypt32/certificates/context.js';
import { getKeyProvInfo } from '../../crypt32/certificates/properties.js';
import type { Store } from '../../crypt32/certificates/store.js';
import { listSystemStores, locationOf, SystemStoreName } from '../../crypt32/certificates/system-stores.js';
import type { CspState } from '../../csp/state.js';
import { createState } from '../../emulator.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { nameToText } from '../../formats/x509/names.js';
import { createDiskKeyStore } from '../../store/disk.js';
import { attempt, type ContainerId, foldName, wipeStored } from '../../store/key-store.js';
import { asBuffer, reversed } from '../../win32/bytes.js';
import { AT_KEYEXCHANGE, AT_SIGNATURE, CRYPT_MACHINE_KEYSET } from '../../win32/constants/capi.js';
import * as c from '../../win32/constants/certificates.js';
import { CERT_NAME_STR_REVERSE_FLAG, CERT_X500_NAME_STR } from '../../win32/constants/encoding.js';
import { Failure } from '../../win32/failure.js';
import { type FileTime, fromFileTime } from '../../win32/filetime.js';
import { decodeText, printable, quote, untilNul } from '../../win32/text.js';
import { jsonText } from '../shared/json.js';
import { writeOutput } from '../shared/output.js';

/** The options of every subcommand. */
export interface StoreOptions {
  readonly store: string;
  readonly machine?: boolean;
  readonly json?: boolean;
}

const KEY_SPECS: Readonly<Record<number, string | undefined>> = {
  [AT_KEYEXCHANGE]: 'exchange',
  [AT_SIGNATURE]: 'signature',
};

/** Bytes as Windows shows a thumbprint or a serial number. */
export const hex = (bytes: Uint8Array): string => asBuffer(bytes).toString('hex').toUpperCase();
/** A time as `--json` prints it. */
export const timeOf = (time: FileTime): string => new Date(fromFileTime(time)).toISOString();

/** The digits of a thumbprint as people paste one: with blanks, colons, and the invisible mark of Windows' dialog. */
export function thumbprintIn(text: string): string | undefined {
  const digits = text.replace(/[\s:\p{Cf}]/gu, '').toUpperCase();
  return /^[0-9A-F]{40}$/.test(digits) ? digits : undefined;
}

/** A name as .NET and certutil show it. One that cannot be decoded is shown in hex. */
export function nameOf(name: CertInfo['Subject']): string {
  const text = unlessMalformed(() => nameToText(bytesOf(name), CERT_X500_NAME_STR | CERT_NAME_STR_REVERSE_FLAG));
  return text ?? `#${hex(bytesOf(name))}`;
}

/** One system store on disk. */
export class NamedStore {
  readonly keyStore = createDiskKeyStore();
  readonly state: CspState = createState('win10', this.keyStore);
  readonly name: SystemStoreName;

  constructor(private readonly options: StoreOptions) {
    const flags = options.machine ? c.CERT_SYSTEM_STORE_LOCAL_MACHINE : c.CERT_SYSTEM_STORE_CURRENT_USER;
    this.name = new SystemStoreName(this.state, locationOf(this.state, flags), options.store);
  }

  get title(): string {
    return `the ${this.name.location.scope}'s store ${quote(this.name.name)}`;
  }

  /** Opens it as a program would, with the stores that it shows. It must exist. */
  open(): Store {
    if (!this.name.stored.exists()) {
      const names = listSystemStores(this.state, this.name.location).map(quote);
      throw new Error(`${this.title} does not exist; there are ${names.join(', ')}`);
    }
    return this.name.open(0);
  }

  /** The container of a certificate's private key, if it names one. */
  keyOf(
    content: Content,
  ): (ContainerId & { provider: string | null; keySpec: string | null; exists: boolean }) | undefined {
    const info = unlessMalformed(() => getKeyProvInfo(content));
    if (!info) return undefined;
    const id: ContainerId = {
      name: info.pwszContainerName ?? '',
      scope: info.dwFlags & CRYPT_MACHINE_KEYSET ? 'machine' : 'user',
      family: this.state.profile.providers.find(({ type }) => type === info.dwProvType)?.family ?? 'cng',
    };
    const stored = attempt(() => this.keyStore.read(id));
    if (!(stored instanceof Failure)) wipeStored(stored);
    return {
      ...id,
      provider: info.pwszProvName,
      keySpec: KEY_SPECS[info.dwKeySpec] ?? null,
      exists: stored !== undefined,
    };
  }

  /** What `--json` prints of a certificate or a CRL. */
  describe(content: Content) {
    const { info, kind } = content;
    const common = { type: kind.name, thumbprint: hex(content.sha1), issuer: nameOf(info.Issuer) };
    if (!('Subject' in info)) {
      const nextUpdate = info.NextUpdate.dwHighDateTime ? timeOf(info.NextUpdate) : null;
      return { ...common, thisUpdate: timeOf(info.ThisUpdate), nextUpdate };
    }
    const key = this.keyOf(content);
    const friendlyName = content.properties.get(c.CERT_FRIENDLY_NAME_PROP_ID);
    return {
      ...common,
      subject: nameOf(info.Subject),
      serialNumber: hex(reversed(bytesOf(info.SerialNumber))),
      notBefore: timeOf(info.NotBefore),
      notAfter: timeOf(info.NotAfter),
      friendlyName: friendlyName ? untilNul(decodeText(friendlyName, 'wide')) : null,
      hasPrivateKey: key?.exists ?? false,
      key: key ? { container: key.name, scope: key.scope, provider: key.provider, keySpec: key.keySpec } : null,
    };
  }

  /** A thumbprint, the last day, whether there is a key, and a name. */
  line(content: Content): string {
    const about = this.describe(content);
    const fields =
      'subject' in about
        ? [
            about.notAfter.slice(0, 10),
            about.hasPrivateKey ? 'key' : about.key ? 'key missing' : 'no key',
            about.subject,
          ]
        : [about.nextUpdate?.slice(0, 10) ?? '', 'CRL', about.issuer];
    return [about.thumbprint, ...fields].map(printable).join('\t');
  }

  /** Prints a line for each, or JSON. */
  print(contents: readonly Content[]): Promise<void> {
    const lines = (): string => contents.map((content) => `${this.line(content)}\n`).join('');
    return writeOutput(
      undefined,
      this.options.json ? jsonText(contents.map((content) => this.describe(content))) : lines(),
    );
  }

  /** The test of whether a user's words mean a certificate or a CRL. Only a thumbprint can mean a CRL. */
  meaning(which: string | undefined): (content: Content<Info>) => boolean {
    if (which === undefined) return () => true;
    const thumbprint = thumbprintIn(which);
    if (thumbprint) return ({ sha1 }) => hex(sha1) === thumbprint;
    return (content) => {
      const about = content.kind === CERTIFICATES && this.describe(content);
      return (
        about &&
        'subject' in about &&
        [about.subject, about.friendlyName ?? ''].some((name) => foldName(name).includes(foldName(which)))
      );
    };
  }

  /** Everything in the store, or the one thing that a user's words mean. */
  select(which: string | undefined): Context[] {
    const store = this.open();
    const found = Object.values(KINDS).flatMap((kind) => store.all(kind, this.meaning(which)));
    if (which === undefined) return found;
    if (found.length === 0) throw new Error(`${this.title} has no certificate that ${quote(which)} names`);
    // A store and one that it shows may both have it.
    if (found.every(({ encoded }) => encoded.equals(found[0].encoded))) return [found[0]];
    const lines = found.slice(0, 20).map(({ content }) => this.line(content).replaceAll('\t', '  '));
    throw new Error(`${quote(which)} names ${found.length} certificates; give a thumbprint:\n${lines.join('\n')}`);
  }
}

/** How to get rid of damage in a store. */
export const removalOf = ({ store, machine }: StoreOptions): string =>
  `certs delete --damaged --store ${quote(store)}${machine ? ' --machine' : ''}`;
