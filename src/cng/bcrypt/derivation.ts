// Deriving bytes from a key, a hash or a password.
import { input, NT, required } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_INVALID_HANDLE, STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import type { Out } from '../../win32/types.js';
import { capiKdf, expandsForAes } from '../kdf/capi.js';
import { hkdfExpand, hkdfExtract, hkdfMaxLength } from '../kdf/hkdf.js';
import { deriveSp80056a, deriveSp800108, SP800_108_MAX_LENGTH } from '../kdf/nist.js';
import { derivePbkdf2, derivePbkdf2WithMac } from '../kdf/pbkdf2.js';
import { tls10Prf, tls12Prf } from '../kdf/tls-prf.js';
import type { HashAlgorithm } from '../primitives/types.js';
import { invalid } from '../status.js';
import type { HashEntry, MacEntry } from './algorithms.js';
import { checkFlags, handOver } from './checks.js';
import { digestSize, finishHash, resolveHashProvider, runningHash, startMac } from './hashes.js';
import { KdfParameters } from './kdf-parameters.js';
import { cannot, HASH, KEY, resolve, resolveProvider } from './objects.js';
import type { KdfKey } from './symmetric-key.js';

type Derivation = (key: KdfKey, parameters: KdfParameters, length: number, flags: number) => Uint8Array;

/** The most that PBKDF2 does in one call: iterations times blocks of output. */
const MAX_PBKDF2_ROUNDS = 100_000_000;

const MAX_PBKDF2_INPUT = 1 << 20;
const DEFAULT_ITERATIONS = 10000;
const SEPARATOR = Uint8Array.of(0);
const NOTHING = new Uint8Array(0);

/** Refuses to derive nothing, or more than a derivation can give. */
export function checkDerivedLength(length: number, longest = SP800_108_MAX_LENGTH): void {
  if (length === 0 || length > longest) invalid(`cbDerivedKey is ${length}, and must be 1 to ${longest}`);
}

function pbkdf2(
  algorithm: HashEntry | MacEntry,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Uint8Array {
  if (Math.max(password.length, salt.length) > MAX_PBKDF2_INPUT)
    invalid(`PBKDF2 takes a password and a salt of at most ${MAX_PBKDF2_INPUT} bytes`);
  if (iterations === 0) invalid('PBKDF2 needs at least one iteration');
  if (iterations * Math.ceil(length / digestSize(algorithm)) > MAX_PBKDF2_ROUNDS) {
    invalid(`${iterations} iterations for ${length} bytes are past the limit of ${MAX_PBKDF2_ROUNDS} rounds`);
  }
  return algorithm.kind === 'hash'
    ? derivePbkdf2(algorithm.hash, password, salt, iterations, length)
    : derivePbkdf2WithMac(startMac(algorithm, password), salt, iterations, length);
}

function fromDigest(hash: HashAlgorithm, digest: Uint8Array, length: number, forAes: boolean): Uint8Array {
  const key = capiKdf(hash, digest, length, forAes && expandsForAes(hash));
  digest.fill(0);
  return key;
}

/** Both steps of HKDF, with the salt and the info of a parameter list. */
export function hkdfFromList(
  hash: HashAlgorithm,
  secret: Uint8Array,
  parameters: KdfParameters,
  length: number,
): Uint8Array {
  checkDerivedLength(length, hkdfMaxLength(hash));
  const info = parameters.optional('KDF_HKDF_INFO') ?? NOTHING;
  const extracted = hkdfExtract(hash, hkdfSalt(parameters) ?? NOTHING, secret);
  const key = hkdfExpand(hash, extracted, info, length);
  extracted.fill(0);
  return key;
}

function hkdfSalt(parameters: KdfParameters): Uint8Array | undefined {
  return parameters.optional('KDF_HKDF_SALT') ?? parameters.optional('KDF_SALT');
}

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  [c.BCRYPT_CAPI_KDF_ALGORITHM]({ secret }, parameters, length, flags) {
    const hash = parameters.hash();
    checkDerivedLength(length, 2 * hash.digestSize);
    return fromDigest(hash, hash.digest(secret), length, flags === c.BCRYPT_CAPI_AES_FLAG);
  },
  [c.BCRYPT_SP800108_CTR_HMAC_ALGORITHM](key, parameters, length) {
    const fixedInput =
      parameters.generic('KDF_LABEL', 'KDF_CONTEXT') ??
      pack(parameters.required('KDF_LABEL'), SEPARATOR, parameters.required('KDF_CONTEXT'));
    return deriveSp800108(key.mac(parameters.mac()), fixedInput, length);
  },
  [c.BCRYPT_SP80056A_CONCAT_ALGORITHM]: ({ secret }, parameters, length) =>
    deriveSp80056a(parameters.hash(), secret, parameters.otherInfo(), length),
  [c.BCRYPT_PBKDF2_ALGORITHM]({ secret }, parameters, length) {
    const algorithm = parameters.mac();
    // Microsoft's page calls the salt required, but its go-crypto-winnative leaves an empty one out.
    const salt = parameters.generic('KDF_SALT') ?? parameters.optional('KDF_SALT') ?? NOTHING;
    const iterations = parameters.number('KDF_ITERATION_COUNT', 8) ?? DEFAULT_ITERATIONS;
    return pbkdf2(algorithm, secret, salt, iterations, length);
  },
  [c.BCRYPT_TLS1_1_KDF_ALGORITHM]: ({ secret }, parameters, length) => tls10Prf(secret, parameters.tlsSeed(), length),
  [c.BCRYPT_TLS1_2_KDF_ALGORITHM]: ({ secret }, parameters, length) =>
    tls12Prf(parameters.hash(), secret, parameters.tlsSeed(), length),
  [c.BCRYPT_HKDF_ALGORITHM]({ secret, hash, extracted }, parameters, length) {
    const salt = hkdfSalt(parameters);
    if (!hash || !extracted) {
      if (hash && !salt) invalid(`set ${c.BCRYPT_HKDF_SALT_AND_FINALIZE} or ${c.BCRYPT_HKDF_PRK_AND_FINALIZE} first`);
      return hkdfFromList(parameters.hash(hash), secret, parameters, length);
    }
    if (salt || parameters.hash(hash) !== hash) invalid('the HKDF key is finalised, and takes no other salt or hash');
    checkDerivedLength(length, hkdfMaxLength(hash));
    return hkdfExpand(hash, secret, parameters.optional('KDF_HKDF_INFO') ?? NOTHING, length);
  },
};

/** Derives bytes from a key that was made on a key derivation algorithm. */
export function BCryptKeyDerivation(
  state: CoreState,
  hKey: number,
  pParameterList: object | null,
  pbDerivedKey: Uint8Array | null,
  cbDerivedKey: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const key = resolve(state, KEY, hKey, 'hKey');
  if (key.type !== 'kdf') cannot(key, 'derive keys');
  const { name } = key.provider.algorithm;
  const [output, result] = [required(NT, pbDerivedKey, 'pbDerivedKey'), required(NT, pcbResult, 'pcbResult')];
  checkFlags(dwFlags, name === c.BCRYPT_CAPI_KDF_ALGORITHM ? c.BCRYPT_CAPI_AES_FLAG : 0);
  checkDerivedLength(cbDerivedKey);
  handOver(output, DERIVATIONS[name](key, new KdfParameters(pParameterList), cbDerivedKey, dwFlags));
  result.value = cbDerivedKey;
}

/** Derives key bytes from a hash as `CryptDeriveKey` does, and finishes the hash. */
export function BCryptDeriveKeyCapi(
  state: CoreState,
  hHash: number,
  hTargetAlg: number,
  pbDerivedKey: Uint8Array | null,
  cbDerivedKey: number,
  dwFlags: number,
): void {
  // Seen on Windows: a NULL hash is a bad parameter here, and a spent one a bad handle.
  if (hHash === 0) invalid('hHash is 0');
  const hash = resolve(state, HASH, hHash, 'hHash');
  runningHash(hash);
  const { algorithm } = hash.provider;
  if (algorithm.kind !== 'hash') fail(STATUS_NOT_SUPPORTED, `CryptoAPI derives no keys from ${algorithm.name}`);
  const target =
    hTargetAlg === 0
      ? undefined
      : resolveProvider(state, hTargetAlg, 'hTargetAlg', ['cipher'], 'be the target of a key', STATUS_INVALID_HANDLE);
  const output = required(NT, pbDerivedKey, 'pbDerivedKey');
  checkFlags(dwFlags);
  checkDerivedLength(cbDerivedKey, 2 * algorithm.hash.digestSize);
  const forAes = target?.algorithm.name === c.BCRYPT_AES_ALGORITHM;
  handOver(output, fromDigest(algorithm.hash, finishHash(hash), cbDerivedKey, forAes));
}

/** Derives bytes from a password with PBKDF2. */
export function BCryptDeriveKeyPBKDF2(
  state: CoreState,
  hPrf: number,
  pbPassword: Uint8Array | null,
  cbPassword: number,
  pbSalt: Uint8Array | null,
  cbSalt: number,
  cIterations: number,
  pbDerivedKey: Uint8Array | null,
  cbDerivedKey: number,
  dwFlags: number,
): void {
  const provider = resolveHashProvider(state, hPrf, 'hPrf');
  if (!provider.isKeyed) invalid('hPrf must be opened with BCRYPT_ALG_HANDLE_HMAC_FLAG');
  const [password, salt] = [input(NT, pbPassword, cbPassword, 'pbPassword'), input(NT, pbSalt, cbSalt, 'pbSalt')];
  const output = required(NT, pbDerivedKey, 'pbDerivedKey');
  checkFlags(dwFlags);
  checkDerivedLength(cbDerivedKey);
  handOver(output, pbkdf2(provider.algorithm, password, salt, cIterations, cbDerivedKey));
}
