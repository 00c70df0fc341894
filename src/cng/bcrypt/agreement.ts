// Agreeing on a secret, and deriving bytes from it.
import { deliver, NT, required } from '../../win32/buffers.js';
import { pack, reversed } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import { quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import type { AsymmetricKey } from '../blobs/index.js';
import { createHmac } from '../hmac.js';
import { digestFrom, withMac } from '../kdf/blocks.js';
import { deriveSp80056a } from '../kdf/nist.js';
import { tls10Prf, tls12Prf } from '../kdf/tls-prf.js';
import { agreeDh } from '../keys/dh.js';
import { agreeEcdh } from '../keys/ec.js';
import { HASHES } from '../primitives/hashes.js';
import type { Hasher, HashName } from '../primitives/types.js';
import { inCore, invalid } from '../status.js';
import { checkFlags, nameArg } from './checks.js';
import { checkDerivedLength, hkdfFromList } from './derivation.js';
import { KdfParameters } from './kdf-parameters.js';
import { cannot, finalizedKey, KEY, resolve, SECRET, type Secret } from './objects.js';

/** `room` is the size of the caller's buffer, or undefined in a size query. The result is cut to fit. */
type Derivation = (secret: Secret, parameters: KdfParameters, room: number | undefined, flags: number) => Uint8Array;

const TLS_SEED_SIZE = 64;
const TLS_SECRET_SIZE = 48;
const TLS_10_FAMILY = [c.TLS1_0_PROTOCOL_VERSION, c.TLS1_1_PROTOCOL_VERSION, c.DTLS1_0_PROTOCOL_VERSION];
/** The hash of SP800_56A_CONCAT, for which Microsoft's page lists no parameter, by the size of the curve. Otherwise it is SHA-256. */
const MATCHING_HASHES: Readonly<Record<number, HashName | undefined>> = { 384: 'SHA384', 521: 'SHA512' };

function digestAround(hasher: Hasher, secret: Uint8Array, parameters: KdfParameters): Uint8Array {
  const parts = [...parameters.all('KDF_SECRET_PREPEND'), secret, ...parameters.all('KDF_SECRET_APPEND')];
  return withMac(hasher, (start) => digestFrom(start, ...parts));
}

const deriveTls: Derivation = ({ bytes }, parameters) => {
  const [label, random] = [parameters.required('KDF_TLS_PRF_LABEL'), parameters.required('KDF_TLS_PRF_SEED')];
  if (random.length !== TLS_SEED_SIZE) invalid(`KDF_TLS_PRF_SEED takes ${TLS_SEED_SIZE} bytes, not ${random.length}`);
  const [seed, protocol] = [pack(label, random), parameters.number('KDF_TLS_PRF_PROTOCOL', 4) ?? TLS_10_FAMILY[0]];
  if (TLS_10_FAMILY.includes(protocol)) return tls10Prf(bytes, seed, TLS_SECRET_SIZE);
  if (protocol !== c.TLS1_2_PROTOCOL_VERSION) fail(STATUS_NOT_SUPPORTED, `${hex32(protocol)} is not TLS 1.0 to 1.2`);
  return tls12Prf(parameters.hash(HASHES.SHA256), bytes, seed, TLS_SECRET_SIZE);
};

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  [c.BCRYPT_KDF_RAW_SECRET]: ({ bytes }) => reversed(bytes),
  [c.BCRYPT_KDF_HASH]: ({ bytes }, parameters) =>
    digestAround(parameters.hash(HASHES.SHA1).create(), bytes, parameters),
  [c.BCRYPT_KDF_HMAC]({ bytes }, parameters, _room, flags) {
    const given = parameters.optional('KDF_HMAC_KEY');
    if (given && flags) invalid('KDF_HMAC_KEY cannot be combined with KDF_USE_SECRET_AS_HMAC_KEY_FLAG');
    const key = flags ? bytes : (given ?? new Uint8Array(0));
    return digestAround(createHmac(parameters.hash(HASHES.SHA1), key), bytes, parameters);
  },
  [c.BCRYPT_KDF_TLS_PRF]: deriveTls,
  [c.BCRYPT_KDF_SP80056A_CONCAT]({ bytes, matchingHash }, parameters, room) {
    const hash = parameters.hash(matchingHash);
    checkDerivedLength(room ?? hash.digestSize);
    return deriveSp80056a(hash, bytes, parameters.otherInfo(), room ?? hash.digestSize);
  },
  [c.BCRYPT_KDF_HKDF]({ bytes }, parameters, room) {
    const hash = parameters.hash();
    return hkdfFromList(hash, bytes, parameters, room ?? hash.digestSize);
  },
};

function agree(own: AsymmetricKey, peer: AsymmetricKey): Secret {
  if (own.kind === 'ecdh' && peer.kind === 'ecdh') {
    return { bytes: agreeEcdh(own, peer), matchingHash: HASHES[MATCHING_HASHES[own.curve.bits] ?? 'SHA256'] };
  }
  if (own.kind === 'dh' && peer.kind === 'dh') return { bytes: agreeDh(own, peer), matchingHash: HASHES.SHA256 };
  return invalid('one key is for DH and the other for ECDH');
}

/** Agrees on a secret, which outlives both keys. */
export function BCryptSecretAgreement(
  state: CoreState,
  hPrivKey: number,
  hPubKey: number,
  phAgreedSecret: Out | null,
  dwFlags: number,
): void {
  const objects = [resolve(state, KEY, hPrivKey, 'hPrivKey'), resolve(state, KEY, hPubKey, 'hPubKey')];
  const result = required(NT, phAgreedSecret, 'phAgreedSecret');
  checkFlags(dwFlags);
  const [own, peer] = objects.map((key) =>
    key.type === 'pair' && key.provider.algorithm.class === c.BCRYPT_SECRET_AGREEMENT_INTERFACE
      ? finalizedKey(key)
      : cannot(key, 'agree on a secret'),
  );
  result.value = state.handles.add(
    SECRET,
    inCore(() => agree(own, peer)),
  );
}

/** Derives bytes from an agreed secret. Seen on Windows: a short buffer is no error, and gets the start of the key. */
export function BCryptDeriveKey(
  state: CoreState,
  hSharedSecret: number,
  pwszKDF: string | null,
  pParameterList: object | null,
  pbDerivedKey: Uint8Array | null,
  _cbDerivedKey: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const secret = resolve(state, SECRET, hSharedSecret, 'hSharedSecret');
  const name = nameArg(pwszKDF, 'pwszKDF');
  required(NT, pcbResult, 'pcbResult');
  checkFlags(dwFlags, c.KDF_USE_SECRET_AS_HMAC_KEY_FLAG);
  if (!Object.hasOwn(DERIVATIONS, name)) fail(STATUS_NOT_SUPPORTED, `${quote(name)} is not a BCRYPT_KDF_* name`);
  const key = DERIVATIONS[name](secret, new KdfParameters(pParameterList), pbDerivedKey?.length, dwFlags);
  try {
    // Only TLS's master secret must fit whole.
    deliver(NT, pbDerivedKey, pcbResult, name === c.BCRYPT_KDF_TLS_PRF ? key : key.subarray(0, pbDerivedKey?.length));
  } finally {
    key.fill(0);
  }
}

/** Destroys an agreed secret, and erases it. */
export function BCryptDestroySecret(state: CoreState, hSecret: number): void {
  resolve(state, SECRET, hSecret, 'hSecret').bytes.fill(0);
  state.handles.remove(hSecret);
}
