// What the readers of all formats produce and the writers take.
import type { KeyObject } from 'node:crypto';
import type { AsymmetricKey } from '../../cng/blobs/index.js';
import type { Der } from '../asn1/der.js';
import type { BagAttributes } from '../pkcs12/bags.js';
import { refuse } from './errors.js';

/** What a Windows key is for: `AT_KEYEXCHANGE` or `AT_SIGNATURE`, and for a curve ECDH or ECDSA. */
export type KeySpec = 'exchange' | 'signature';

/** A key's numbers where the core has its algorithm, and otherwise Node's object. */
export type Material = AsymmetricKey | KeyObject;

/** A key, with what its file says about it that a `KeyObject` cannot hold. */
export interface FoundKey {
  readonly material: Material;
  /** The structure that held it, for people. */
  readonly structure: string;
  readonly keySpec?: KeySpec;
  /** The `ALG_ID` of a CryptoAPI blob. */
  readonly algId?: number;
  /** How a password protected it. */
  readonly protection?: string;
  /** The public key of a strong name, as `sn -p` writes it. */
  readonly strongName?: Uint8Array;
}

/** One key of a file. Only the one that is chosen is decrypted and checked. */
export interface Entry {
  readonly isPrivate: boolean;
  /** The certificate, if the entry is one. */
  readonly certificate?: () => Der | undefined;
  /** What a PFX says about the entry. */
  readonly attributes?: BagAttributes;
  load(): FoundKey;
}

/** What a file is and holds. */
export interface Contents {
  readonly format: 'pem' | 'der' | 'jwk' | 'xml' | 'capi' | 'cng' | 'snk' | 'pvk' | 'pfx' | 'sst';
  readonly entries: readonly Entry[];
}

/** A key to be written, with the file that it came from and the choices for the new one. */
export interface Job extends Omit<FoundKey, 'structure'> {
  readonly entry?: Entry;
  readonly entries?: readonly Entry[];
  /** The entries of a file of certificates that is to go with the key. */
  readonly added?: readonly Entry[];
  readonly pkcs1?: boolean;
  readonly password?: string;
  readonly onNote?: (note: string) => void;
}

/** The most keys, certificates or PEM blocks of one file. */
export const MAX_ENTRIES = 1024;

/** Refuses a file of too many parts. */
export function checkCount(count: number): void {
  if (count > MAX_ENTRIES) refuse('ERR_KEY_LIMIT', `the file has over ${MAX_ENTRIES} parts, which is the limit`);
}

/** The contents of a file that can hold just one key. */
export function single(format: Contents['format'], load: () => FoundKey): Contents {
  return { format, entries: [{ isPrivate: false, load }] };
}

/** Whether the core holds the key's numbers. */
export function hasNumbers(material: Material): material is AsymmetricKey {
  return 'kind' in material;
}

/** Whether the key must be kept secret. */
export function isSecret(material: Material): boolean {
  return hasNumbers(material) ? material.isPrivate : material.type !== 'public';
}

/** The name of a key's algorithm: `RSA`, `DSA`, `DH`, `EC`, `symmetric`, or Node's name in capitals. */
export function algorithmOf(material: Material): string {
  if (hasNumbers(material))
    return 'curve' in material ? (material.curve.prime ? 'EC' : 'X25519') : material.kind.toUpperCase();
  return material.type === 'secret' ? 'symmetric' : (material.asymmetricKeyType ?? 'unknown').toUpperCase();
}
