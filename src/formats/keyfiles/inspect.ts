// Describes a key file. Nothing here depends on a private number.
import type { KeyObject } from 'node:crypto';
import { bitLength, toBigInt } from '../../cng/numbers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { asBuffer } from '../../win32/bytes.js';
import { CALG_RSA_SIGN } from '../../win32/constants/capi.js';
import { nodeCrypto } from '../../win32/node.js';
import { formatDword } from '../../win32/symbols.js';
import type { InputFormat } from '../text/index.js';
import { publicKeyToken, writeStrongNameKey } from './blobs.js';
import { certifies } from './entries.js';
import { ifReadable, inOpenSsl } from './errors.js';
import { publicHalf, standardDer } from './key-objects.js';
import { algorithmOf, type Contents, type Entry, hasNumbers, isSecret, type KeySpec, type Material } from './model.js';
import { type LoadedKey, type ReadKeyOptions, withKey } from './read.js';

/** One of several keys and certificates in a file. Of one that cannot be read, only `index` and `kind` are known. */
export interface EntryInfo extends Partial<Pick<KeyInfo, 'algorithm' | 'bits'>> {
  /** The number that chooses it, from 1. */
  readonly index: number;
  readonly kind: 'certificate' | 'private key' | 'public key' | 'secret key';
  /** The name that a PFX gives it. */
  readonly name?: string;
  readonly subject?: string;
  readonly thumbprint?: string;
}

/** What a key file holds. It has no secret in it. */
export interface KeyInfo {
  readonly format: Contents['format'];
  /** The structure inside, for people: `PKCS #8`, `PRIVATEKEYBLOB`, `X.509 certificate`. */
  readonly structure: string;
  /** How the file's bytes were written; `raw` if the file is the format itself. */
  readonly inputFormat: InputFormat;
  /** `RSA`, `DSA`, `DH`, `EC`, `symmetric`, or Node's name in capitals. */
  readonly algorithm: string;
  readonly type: KeyObject['type'];
  readonly bits?: number;
  readonly curve?: string;
  /** RSA's public exponent, in decimal. */
  readonly exponent?: string;
  /** The `ALG_ID` in a CryptoAPI blob, by name. */
  readonly algId?: string;
  readonly keySpec?: KeySpec;
  /** How a password protects the key, if one does. */
  readonly protection?: string;
  /** The SHA-256 of the SubjectPublicKeyInfo, in hex: the same for both halves and in every format. */
  readonly fingerprint?: string;
  /** What .NET calls the strong name with this key. */
  readonly publicKeyToken?: string;
  /** The file's certificate for this key. Its thumbprint is the SHA-1 that Windows shows. */
  readonly certificate?: Readonly<Record<'subject' | 'issuer' | 'validFrom' | 'validTo' | 'thumbprint', string>>;
  /** How many keys and certificates the file holds. */
  readonly count: number;
  /** Each of them, if there are several. */
  readonly entries?: readonly EntryInfo[];
  /** Remarks on a reading that is in doubt. */
  readonly notes: readonly string[];
}

/** NIST's name for a curve of the core. Released programs know the two small ones by Node's names. */
const curveName = (bits: number): string => ({ 192: 'prime192v1', 224: 'secp224r1' })[bits] ?? `P-${bits}`;

/** The size of a curve that only Node has is in its name, as in `secp256k1` and `brainpoolP384r1`. */
function sizeOf(material: Material): Pick<KeyInfo, 'bits' | 'curve' | 'exponent'> {
  if (!hasNumbers(material)) {
    if (material.symmetricKeySize) return { bits: 8 * material.symmetricKeySize };
    const { modulusLength, namedCurve } = material.asymmetricKeyDetails ?? {};
    return { bits: modulusLength ?? (Number(/\d{3}/.exec(namedCurve ?? '')) || undefined), curve: namedCurve };
  }
  if (material.kind === 'rsa') return { bits: bitLength(material.n), exponent: String(toBigInt(material.e)) };
  return { bits: material.bits, curve: algorithmOf(material) === 'EC' ? curveName(material.bits) : undefined };
}

function tokenOf({ material, algId, strongName }: LoadedKey): string | undefined {
  const signs = algId === CALG_RSA_SIGN && hasNumbers(material) && material.kind === 'rsa';
  const publicKey = strongName ?? (signs ? writeStrongNameKey(material.publicHalf()) : undefined);
  return publicKey && publicKeyToken(publicKey);
}

/** A certificate that cannot be read takes nothing away from the key. */
function describeCertificate(entry: Entry | undefined): KeyInfo['certificate'] {
  return ifReadable(() => {
    const der = entry?.certificate?.();
    if (!der) return undefined;
    const { subject, issuer, validFrom, validTo, fingerprint } = inOpenSsl(
      () => new (nodeCrypto().X509Certificate)(der.raw),
    );
    const oneLine = (name = ''): string => name.replaceAll('\n', ', ');
    return {
      subject: oneLine(subject),
      issuer: oneLine(issuer),
      validFrom,
      validTo,
      thumbprint: fingerprint.replaceAll(':', ''),
    };
  });
}

function certificateOf({ entry, entries, material }: LoadedKey): KeyInfo['certificate'] {
  if (entry.certificate) return describeCertificate(entry);
  const isOwn = certifies(material);
  const fits = ({ certificate }: Entry): boolean | undefined => {
    const der = certificate?.();
    return der && isOwn(der);
  };
  return describeCertificate(entries.find((candidate) => ifReadable(() => fits(candidate))));
}

function typeOf(material: Material): KeyInfo['type'] {
  return algorithmOf(material) === 'symmetric' ? 'secret' : isSecret(material) ? 'private' : 'public';
}

function withoutGaps<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

function describeEntry(entry: Entry, index: number, loaded: LoadedKey): EntryInfo {
  const material = entry === loaded.entry ? loaded.material : ifReadable(entry.load)?.material;
  const { subject, thumbprint } = describeCertificate(entry) ?? {};
  const type = material ? typeOf(material) : entry.isPrivate ? 'private' : 'public';
  const info: EntryInfo = {
    index: index + 1,
    kind: entry.certificate ? 'certificate' : `${type} key`,
    algorithm: material && algorithmOf(material),
    bits: material && hasNumbers(material) ? sizeOf(material).bits : undefined,
    name: entry.attributes?.name,
    subject,
    thumbprint,
  };
  if (material && material !== loaded.material && hasNumbers(material)) material.wipe();
  return withoutGaps(info);
}

function describeKey(loaded: LoadedKey): KeyInfo {
  const { format, structure, inputFormat, material, algId, keySpec, protection, entries, notes } = loaded;
  const algorithm = algorithmOf(material);
  const spki = algorithm === 'symmetric' ? undefined : standardDer(publicHalf(material));
  return withoutGaps({
    format,
    structure,
    inputFormat,
    algorithm,
    type: typeOf(material),
    ...sizeOf(material),
    algId: algId === undefined ? undefined : formatDword(algId, { names: ['CALG_*'] }),
    keySpec,
    protection,
    fingerprint: spki && asBuffer(HASHES.SHA256.digest(spki)).toString('hex'),
    publicKeyToken: tokenOf(loaded),
    certificate: spki && certificateOf(loaded),
    count: entries.length,
    entries: entries.length > 1 ? entries.map((entry, index) => describeEntry(entry, index, loaded)) : undefined,
    notes,
  });
}

/** Says what a key file's content is. */
export function inspectKey(input: Uint8Array | string, options: ReadKeyOptions = {}): KeyInfo {
  return withKey(input, options, describeKey);
}
