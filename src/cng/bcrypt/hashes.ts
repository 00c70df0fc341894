// Hashes, HMAC, AES-CMAC and AES-GMAC.
import { input, NT, required } from '../../win32/buffers.js';
import { BCRYPT_HASH_REUSABLE_FLAG } from '../../win32/constants/cng.js';
import { STATUS_INVALID_HANDLE, STATUS_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import type { Out } from '../../win32/types.js';
import { createHmac } from '../hmac.js';
import { BLOCK } from '../modes/block.js';
import type { Hasher } from '../primitives/types.js';
import { invalid } from '../status.js';
import { type HashEntry, inRange, type MacEntry } from './algorithms.js';
import { checkFlags, checkObjectBuffer, handOver } from './checks.js';
import { HASH, type HashObject, resolve, resolveProvider } from './objects.js';
import type { Provider } from './provider.js';

type HashProvider = Provider<HashEntry | MacEntry>;

/** The algorithm behind a handle that must be a hash or a MAC. */
export function resolveHashProvider(state: CoreState, handle: number, name = 'hAlgorithm'): HashProvider {
  return resolveProvider(state, handle, name, ['hash', 'mac'], 'hash');
}

/** The size of an algorithm's digest or tag. */
export function digestSize(algorithm: HashEntry | MacEntry): number {
  return algorithm.kind === 'hash' ? algorithm.hash.digestSize : BLOCK;
}

/** Starts a MAC, or the HMAC of a hash. */
export function startMac(algorithm: HashEntry | MacEntry, secret: Uint8Array): Hasher {
  if (algorithm.kind === 'hash') return createHmac(algorithm.hash, secret);
  return inRange(algorithm.keyBits, 8 * secret.length)
    ? algorithm.create(secret)
    : invalid(`${algorithm.name} takes a secret of 16, 24 or 32 bytes, not ${secret.length}`);
}

/** Starts a hash, or with a secret a MAC. */
export function startHash({ algorithm, isKeyed }: HashProvider, secret: Uint8Array): Hasher {
  if (isKeyed || algorithm.kind === 'mac') return startMac(algorithm, secret);
  if (secret.length > 0) invalid('a secret needs an algorithm opened with BCRYPT_ALG_HANDLE_HMAC_FLAG');
  return algorithm.hash.create();
}

/** The state of a hash that is not yet finished. */
export function runningHash(hash: HashObject): Hasher {
  return hash.running ?? fail(STATUS_INVALID_HANDLE, 'the hash is finished, and can only be destroyed');
}

/** Finishes a hash. A reusable one starts again, with the same secret. */
export function finishHash(hash: HashObject): Uint8Array {
  const running = runningHash(hash);
  const digest = running.digest();
  running.wipe();
  hash.running = hash.restart?.clone();
  return digest;
}

function digestBuffer({ algorithm }: HashProvider, pbOutput: Uint8Array | null): Uint8Array {
  const [output, size] = [required(NT, pbOutput, 'pbOutput'), digestSize(algorithm)];
  return output.length === size ? output : invalid(`cbOutput must be exactly ${size}, not ${output.length}`);
}

/** Starts a hash or a MAC. */
export function BCryptCreateHash(
  state: CoreState,
  hAlgorithm: number,
  phHash: Out | null,
  pbHashObject: Uint8Array | null,
  cbHashObject: number,
  pbSecret: Uint8Array | null,
  cbSecret: number,
  dwFlags: number,
): void {
  const provider = resolveHashProvider(state, hAlgorithm);
  const result = required(NT, phHash, 'phHash');
  checkFlags(dwFlags, BCRYPT_HASH_REUSABLE_FLAG);
  checkObjectBuffer(provider.algorithm, pbHashObject, cbHashObject);
  const running = startHash(provider, input(NT, pbSecret, cbSecret, 'pbSecret'));
  const restart = (dwFlags | provider.flags) & BCRYPT_HASH_REUSABLE_FLAG ? running.clone() : undefined;
  result.value = state.handles.add(HASH, { type: 'hash', provider, running, restart });
}

/** Adds bytes to a hash. */
export function BCryptHashData(
  state: CoreState,
  hHash: number,
  pbInput: Uint8Array | null,
  cbInput: number,
  dwFlags: number,
): void {
  const running = runningHash(resolve(state, HASH, hHash, 'hHash'));
  checkFlags(dwFlags);
  running.update(input(NT, pbInput, cbInput, 'pbInput'));
}

/** Finishes a hash into a buffer of exactly its size. A wrong size leaves the hash as it was. */
export function BCryptFinishHash(
  state: CoreState,
  hHash: number,
  pbOutput: Uint8Array | null,
  _cbOutput: number,
  dwFlags: number,
): void {
  const hash = resolve(state, HASH, hHash, 'hHash');
  runningHash(hash);
  checkFlags(dwFlags);
  handOver(digestBuffer(hash.provider, pbOutput), finishHash(hash));
}

/** Copies a hash with its state. */
export function BCryptDuplicateHash(
  state: CoreState,
  hHash: number,
  phNewHash: Out | null,
  pbHashObject: Uint8Array | null,
  cbHashObject: number,
  dwFlags: number,
): void {
  const hash = resolve(state, HASH, hHash, 'hHash');
  const running = runningHash(hash);
  const result = required(NT, phNewHash, 'phNewHash');
  checkFlags(dwFlags);
  checkObjectBuffer(hash.provider.algorithm, pbHashObject, cbHashObject);
  result.value = state.handles.add(HASH, { ...hash, running: running.clone(), restart: hash.restart?.clone() });
}

/** Destroys a hash. Seen on Windows: unlike the other calls, it takes a bad handle for a bad parameter. */
export function BCryptDestroyHash(state: CoreState, hHash: number): void {
  const hash = resolve(state, HASH, hHash, 'hHash', STATUS_INVALID_PARAMETER);
  hash.running?.wipe();
  hash.restart?.wipe();
  state.handles.remove(hHash);
}

/** Computes a hash or a MAC in one call. */
export function BCryptHash(
  state: CoreState,
  hAlgorithm: number,
  pbSecret: Uint8Array | null,
  cbSecret: number,
  pbInput: Uint8Array | null,
  cbInput: number,
  pbOutput: Uint8Array | null,
  _cbOutput: number,
): void {
  const provider = resolveHashProvider(state, hAlgorithm);
  const output = digestBuffer(provider, pbOutput);
  const data = input(NT, pbInput, cbInput, 'pbInput');
  const hasher = startHash(provider, input(NT, pbSecret, cbSecret, 'pbSecret'));
  hasher.update(data);
  handOver(output, hasher.digest());
  hasher.wipe();
}
