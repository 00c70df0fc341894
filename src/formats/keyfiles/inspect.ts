// Describes a key file. Nothing here depends on a private number.
import type { KeyObject } from 'node:crypto';
import { bitLength, toBigInt } from '../../cng/numbers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { asBuffer, reversed } from '../../win32/bytes.js';
import { CALG_RSA_SIGN } from '../../win32/constants/capi.js';
import { nodeCrypto } from '../../win32/node.js';
import { formatDword } from '../../win32/symbols.js';
import type { InputFormat } from '../text/index.js';
import { writeStrongNameKey } from './blobs.js';
import { algorithmOf, type Contents, hasNumbers, isSecret, type KeySpec, type Material } from './model.js';
import { type LoadedKey, type ReadKeyOptions, withKey } from './read.js';
import { toKeyObject } from './standard-der.js';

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
  /** Remarks on a reading that is in doubt. */
  readonly notes: readonly string[];
}

const MAX_CERTIFICATES_SEARCHED = 16;
const TOKEN_SIZE = 8;

const hex = (bytes: Uint8Array): string => asBuffer(bytes).toString('hex');
const spkiOf = (key: KeyObject): Buffer =>
  (key.type === 'private' ? nodeCrypto().createPublicKey(key) : key).export({ format: 'der', type: 'spki' });

function sizeOf(material: Material): Pick<KeyInfo, 'bits' | 'curve' | 'exponent'> {
  if (!hasNumbers(material)) {
    const { modulusLength, namedCurve } = material.asymmetricKeyDetails ?? {};
    return { bits: material.symmetricKeySize ? 8 * material.symmetricKeySize : modulusLength, curve: namedCurve };
  }
  if (material.kind === 'rsa') return { bits: bitLength(material.n), exponent: String(toBigInt(material.e)) };
  return { bits: material.bits, curve: 'curve' in material ? `P-${material.bits}` : undefined };
}

function tokenOf({ material, algId, strongName }: LoadedKey): string | undefined {
  const signs = algId === CALG_RSA_SIGN && hasNumbers(material) && material.kind === 'rsa';
  const publicKey = strongName ?? (signs ? writeStrongNameKey(material.publicHalf()) : undefined);
  return publicKey && hex(reversed(HASHES.SHA1.digest(publicKey).subarray(-TOKEN_SIZE)));
}

function certificateOf({ entry, entries }: LoadedKey, spki: Buffer): KeyInfo['certificate'] {
  const candidates = entry.certificate ? [entry] : entries.filter(({ certificate }) => certificate);
  for (const candidate of candidates.slice(0, MAX_CERTIFICATES_SEARCHED)) {
    try {
      const { publicKey, subject, issuer, validFrom, validTo, fingerprint } = new (nodeCrypto().X509Certificate)(
        candidate.certificate?.() ?? '',
      );
      if (candidate !== entry && !spkiOf(publicKey).equals(spki)) continue;
      const oneLine = (name = ''): string => name.replaceAll('\n', ', ');
      return {
        subject: oneLine(subject),
        issuer: oneLine(issuer),
        validFrom,
        validTo,
        thumbprint: fingerprint.replaceAll(':', ''),
      };
    } catch {
      // A request, or a certificate that OpenSSL cannot read, takes nothing away from the key.
    }
  }
  return undefined;
}

function describeKey(loaded: LoadedKey): KeyInfo {
  const { format, structure, inputFormat, material, algId, keySpec, protection, entries, notes } = loaded;
  const algorithm = algorithmOf(material);
  const spki = algorithm === 'symmetric' ? undefined : spkiOf(toKeyObject(material));
  const info: KeyInfo = {
    format,
    structure,
    inputFormat,
    algorithm,
    type: !spki ? 'secret' : isSecret(material) ? 'private' : 'public',
    ...sizeOf(material),
    algId: algId === undefined ? undefined : formatDword(algId, { names: ['CALG_*'] }),
    keySpec,
    protection,
    fingerprint: spki && hex(HASHES.SHA256.digest(spki)),
    publicKeyToken: tokenOf(loaded),
    certificate: spki && certificateOf(loaded, spki),
    count: entries.length,
    notes,
  };
  return Object.fromEntries(Object.entries(info).filter(([, value]) => value !== undefined)) as unknown as KeyInfo;
}

/** Says what a key file's content is. */
export function inspectKey(input: Uint8Array | string, options: ReadKeyOptions = {}): KeyInfo {
  return withKey(input, options, describeKey);
}
