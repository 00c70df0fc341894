// One provider context, with the calls that the throwing functions are made of.

import { blobHeader } from '../../cng/legacy-blobs/header.js';
import { findProfile, PROFILE_NAMES, type Profile } from '../../csp/profiles.js';
import type { Provider } from '../../csp/providers.js';
import { defaultEmulator, type Emulator, emulatorOfProfile } from '../../emulator.js';
import { dword, out } from '../../win32/buffers.js';
import { asBuffer, pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import type { FailureReport } from '../../win32/failure.js';
import { decodeText, untilNul } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { badArgument, badRecipe, windowsError } from './errors.js';
import { findName, PROVIDER_NAMES, plainName, unknownName } from './names.js';
import type { KeyPlan, SecretBytes } from './plan.js';
import type { ProviderRecipe } from './recipe.js';

/** A container to open in place of a temporary context. */
export interface ContainerChoice {
  readonly name: string;
  readonly machine: boolean;
  /** `CRYPT_NEWKEYSET` or `CRYPT_DELETEKEYSET`. */
  readonly flags?: number;
}

/** The most that one call is given, since a length is a `DWORD`. */
export const MAX_PIECE = 1 << 30;
/** Where the key starts in a PLAINTEXTKEYBLOB. */
const RAW_KEY_OFFSET = 12;

/** The emulator that a recipe asks for. One of another profile shares the default emulator's containers. */
function emulatorOf({ emulator, profile }: ProviderRecipe): Emulator {
  if (emulator !== undefined && typeof emulator?.lastFailure !== 'function') {
    badArgument('emulator', 'what createEmulator() returns', emulator);
  }
  if (profile === undefined) return emulator ?? defaultEmulator();
  if (!PROFILE_NAMES.includes(profile)) badRecipe(`the profile must be one of ${PROFILE_NAMES.join(', ')}`);
  if (emulator && emulator.profile !== profile)
    badRecipe(`the emulator's profile is ${emulator.profile}, not ${profile}`);
  return emulator ?? emulatorOfProfile(profile);
}

/** The name and type to give `CryptAcquireContext`. What the profile lacks is left for that call to refuse. */
function providerOf(
  profile: Profile,
  given: unknown,
  needs: readonly number[],
): Pick<Provider, 'type'> & { name: string | null } {
  if (given === undefined || given === null) {
    const fitting = profile.defaults.find(({ offers }) => needs.every((id) => offers.has(id)));
    return { name: null, type: fitting?.type ?? c.PROV_RSA_FULL };
  }
  const wanted = typeof given === 'string' ? (findName(PROVIDER_NAMES, given) ?? given) : given;
  if (typeof wanted === 'number' && Number.isInteger(wanted) && wanted >= 0 && wanted < 2 ** 32)
    return { name: null, type: wanted };
  // XP has the AES provider under a longer name; either name means whichever the profile has.
  const key = (name: string): string => plainName(name).replace('(prototype)', '');
  const isWanted = ({ name }: Provider): boolean => typeof wanted === 'string' && key(name) === key(wanted);
  return (
    profile.providers.find(isWanted) ??
    findProfile('win10').providers.find(isWanted) ??
    unknownName('provider', PROVIDER_NAMES, given)
  );
}

/** An open context. Closing it also destroys every hash and key that was made in it. */
export class Context {
  readonly calls: Emulator;
  readonly handle: number;
  readonly #hashes = new Set<number>();
  readonly #keys = new Set<number>();
  #closed = false;

  /** `needs` are the ALG_IDs by which a provider is chosen, if the recipe names none. */
  constructor(recipe: ProviderRecipe, needs: readonly number[], container?: ContainerChoice) {
    this.calls = emulatorOf(recipe);
    const { name, type } = providerOf(findProfile(this.calls.profile), recipe.provider, needs);
    const flags = container
      ? (container.machine ? c.CRYPT_MACHINE_KEYSET : 0) | (container.flags ?? 0)
      : c.CRYPT_VERIFYCONTEXT;
    this.handle = this.open((result) =>
      this.calls.CryptAcquireContextW(result, container?.name ?? null, name, type, flags),
    );
  }

  /** The table of the provider that was opened. */
  get provider(): Provider {
    const { charset, providers } = findProfile(this.calls.profile);
    const bytes = this.read((buffer, size) => this.calls.CryptGetProvParam(this.handle, c.PP_NAME, buffer, size, 0));
    const name = untilNul(decodeText(bytes, charset));
    return providers.find((provider) => provider.name === name) as Provider;
  }

  /** Throws the explanation of a call that failed. */
  check(succeeded: boolean): void {
    if (!succeeded) throw windowsError(this.calls.lastFailure() as FailureReport);
  }

  /** Makes a call that opens a handle, and returns the handle. */
  open(call: (result: Out) => boolean): number {
    const result = out();
    this.check(call(result));
    return result.value;
  }

  /** Makes a call that opens a key, which `close` will destroy. */
  openKey(call: (result: Out) => boolean): number {
    const key = this.open(call);
    this.#keys.add(key);
    return key;
  }

  /** Makes a call twice, for the size and then for the bytes. */
  read(call: (buffer: Uint8Array | null, size: Out) => boolean): Buffer {
    const size = out();
    this.check(call(null, size));
    const buffer = Buffer.alloc(size.value);
    this.check(call(buffer, size));
    return buffer.subarray(0, size.value);
  }

  /** Starts a hash. */
  createHash(algorithm: number, key = 0): number {
    const hash = this.open((result) => this.calls.CryptCreateHash(this.handle, algorithm, key, 0, result));
    this.#hashes.add(hash);
    return hash;
  }

  /** Adds bytes to a hash. */
  hashData(hash: number, data: Uint8Array): void {
    for (let start = 0; start < data.length; start += MAX_PIECE) {
      const piece = data.subarray(start, start + MAX_PIECE);
      this.check(this.calls.CryptHashData(hash, piece, piece.length, 0));
    }
  }

  /** Finishes a hash. */
  hashValue(hash: number): Buffer {
    return this.read((buffer, size) => this.calls.CryptGetHashParam(hash, c.HP_HASHVAL, buffer, size, 0));
  }

  /** Imports a blob, and wipes it. */
  importKey(blob: Uint8Array, flags = 0): number {
    try {
      return this.openKey((result) => this.calls.CryptImportKey(this.handle, blob, blob.length, 0, flags, result));
    } finally {
      blob.fill(0);
    }
  }

  /** Imports the bytes of a session key. */
  importRawKey(algorithm: number, bytes: Uint8Array, flags: number): number {
    return this.importKey(pack(blobHeader(c.PLAINTEXTKEYBLOB, algorithm), bytes.length, bytes), flags);
  }

  /** Derives or imports a session key and sets its parameters. */
  createKey(plan: KeyPlan, { bytes, isKey }: SecretBytes, moreFlags = 0): number {
    const flags = plan.flags | moreFlags;
    let key: number;
    if (isKey) {
      key = this.importRawKey(plan.cipher.id, bytes, flags & ~c.KEY_LENGTH_MASK);
    } else {
      const hash = this.createHash(plan.hash);
      this.hashData(hash, bytes);
      key = this.openKey((result) => this.calls.CryptDeriveKey(this.handle, plan.cipher.id, hash, flags, result));
      this.#hashes.delete(hash);
      this.check(this.calls.CryptDestroyHash(hash));
    }
    if (plan.salt) this.check(this.calls.CryptSetKeyParam(key, c.KP_SALT_EX, { pbData: plan.salt }, 0));
    if (plan.effectiveBits) this.setKeyParam(key, c.KP_EFFECTIVE_KEYLEN, dword(plan.effectiveBits));
    if (plan.mode) this.setKeyParam(key, c.KP_MODE, dword(plan.mode));
    if (plan.iv && plan.iv !== 'leading') this.setKeyParam(key, c.KP_IV, plan.iv);
    return key;
  }

  /** Destroys a key before the context closes. */
  destroyKey(key: number): void {
    this.#keys.delete(key);
    this.check(this.calls.CryptDestroyKey(key));
  }

  /** The bytes of an exportable session key, and after them its salt if that is wanted. */
  keyBytes(key: number, withSalt: boolean): Buffer {
    const { calls } = this;
    const blob = this.read((buffer, size) => calls.CryptExportKey(key, 0, c.PLAINTEXTKEYBLOB, 0, buffer, size));
    const salts = withSalt
      ? [this.read((buffer, size) => calls.CryptGetKeyParam(key, c.KP_SALT, buffer, size, 0))]
      : [];
    const bytes = pack(blob.subarray(RAW_KEY_OFFSET), ...salts);
    for (const part of [blob, ...salts]) part.fill(0);
    return asBuffer(bytes);
  }

  /** Sets a parameter that is bytes. */
  setKeyParam(key: number, param: number, value: Uint8Array): void {
    this.check(this.calls.CryptSetKeyParam(key, param, value, 0));
  }

  /** Runs `work`, and releases the context if it throws. */
  guard<T>(work: (context: Context) => T): T {
    try {
      return work(this);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Runs `work`, and then releases the context. */
  use<T>(work: (context: Context) => T): T {
    const result = this.guard(work);
    this.close();
    return result;
  }

  /** Destroys the hashes and keys, and releases the context. Safe to call twice. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const hash of this.#hashes) this.calls.CryptDestroyHash(hash);
    for (const key of this.#keys) this.calls.CryptDestroyKey(key);
    this.calls.CryptReleaseContext(this.handle, 0);
  }
}
