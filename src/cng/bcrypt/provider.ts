import * as c from '../../win32/constants/cng.js';
import type { Curve } from '../keys/ec.js';
import { type Algorithm, findAlgorithm, type Mode } from './algorithms.js';

/** RC2's greatest effective key length. */
export const MAX_EFFECTIVE_BITS = 1024;

/** What a symmetric key inherits from its algorithm handle, and may then change. */
export interface CipherSettings {
  mode: Mode;
  /** Whether CFB feeds back a whole block rather than a byte. */
  fullFeedback: boolean;
  /** RC2's effective key length. 0 stands for the key's own length. */
  effectiveBits: number;
  /** The size of XTS's data unit in bytes; 0 until it is set. */
  dataUnit: number;
}

/** An open algorithm. */
export class Provider<A extends Algorithm = Algorithm> {
  readonly type = 'provider';
  /** Its own handle, for `BCRYPT_PROVIDER_HANDLE`. */
  handle = 0;
  readonly settings: CipherSettings;
  curve: Curve | undefined;

  constructor(
    readonly algorithm: A,
    /** The flags that it was opened with. */
    readonly flags: number,
  ) {
    const mode = algorithm.kind === 'cipher' ? algorithm.modes[0] : 'none';
    this.settings = { mode, fullFeedback: false, effectiveBits: 0, dataUnit: 0 };
    this.curve = algorithm.kind === 'pair' ? algorithm.curve : undefined;
  }

  /** Whether its hashes take a secret. */
  get isKeyed(): boolean {
    const { kind } = this.algorithm;
    return kind === 'mac' || (kind === 'hash' && (this.flags & c.BCRYPT_ALG_HANDLE_HMAC_FLAG) !== 0);
  }
}

const PSEUDO_NAME = /^BCRYPT_(HMAC_)?(.+?)(?:_(CBC|ECB|CFB|CCM|GCM))?_ALG_HANDLE$/;

let pseudoProviders: ReadonlyMap<number, Provider> | undefined;

// A pseudo-handle's constant says what it opens: BCRYPT_[HMAC_]X[_MODE]_ALG_HANDLE is BCRYPT_X_ALGORITHM.
function listPseudoProviders(): Map<number, Provider> {
  const constants: Record<string, string | number> = c;
  const providers = new Map<number, Provider>();
  for (const [name, handle] of Object.entries(constants)) {
    const [, hmac, base, mode] = PSEUDO_NAME.exec(name) ?? [];
    const algorithm = base && findAlgorithm(String(constants[`BCRYPT_${base}_ALGORITHM`]));
    if (!algorithm) continue;
    const provider = new Provider(algorithm, hmac ? c.BCRYPT_ALG_HANDLE_HMAC_FLAG : 0);
    provider.handle = Number(handle);
    if (mode) provider.settings.mode = mode.toLowerCase() as Mode;
    providers.set(provider.handle, provider);
  }
  return providers;
}

/** What a pseudo-handle stands for. Nothing can change these, so all emulators share them. */
export function findPseudoProvider(handle: number): Provider | undefined {
  if (handle % 16 !== 1) return undefined;
  pseudoProviders ??= listPseudoProviders();
  return pseudoProviders.get(handle);
}
