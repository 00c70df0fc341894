import { isBytes, sizedArg } from '../../win32/arguments.js';
import { deliver, hasRoom, NT, required } from '../../win32/buffers.js';
import { pack } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import { encodeString, quote } from '../../win32/text.js';
import type { Out } from '../../win32/types.js';
import { encodeGroupParameters } from '../blobs/group.js';
import type { GroupKey } from '../keys/group-key.js';
import { BLOCK } from '../modes/block.js';
import { Gmac } from '../modes/gmac.js';
import { bytesFor } from '../numbers.js';
import { type Algorithm, MODE_NAMES, TAG_SIZES } from './algorithms.js';
import { checkFlags, nameArg } from './checks.js';
import { digestSize } from './hashes.js';
import { type CngObject, finalizedKey, providerOf, resolveObject } from './objects.js';
import { oidListBytes, oidListFields } from './oid-list.js';
import type { CipherSettings } from './provider.js';
import { signatureSize } from './signatures.js';

/** A `DWORD`, several of them, a string or bytes. Undefined or false means that the property does not apply. */
type Value = number | readonly number[] | string | Uint8Array | undefined | false;
type Getter = (object: CngObject, algorithm: Algorithm) => Value;

/** Seen on Windows: the chaining mode takes this many bytes, although its name is shorter. */
const MODE_SIZE = 64;
const SIGNING_PADS = c.BCRYPT_SUPPORTED_PAD_ROUTER | c.BCRYPT_SUPPORTED_PAD_PKCS1_SIG | c.BCRYPT_SUPPORTED_PAD_PSS;
const ENCRYPTION_PADS = c.BCRYPT_SUPPORTED_PAD_PKCS1_ENC | c.BCRYPT_SUPPORTED_PAD_OAEP;

/** The settings of a cipher's algorithm handle or key. */
export function settingsOf(object: CngObject): CipherSettings | undefined {
  return providerOf(object).algorithm.kind === 'cipher' && 'settings' in object ? object.settings : undefined;
}

/** Fails because an object does not have a property. */
export function noSuchProperty(object: CngObject, name: string, verb: string): never {
  const what = object.type === 'provider' ? 'algorithm' : object.type === 'hash' ? 'hash' : 'key';
  return fail(
    STATUS_NOT_SUPPORTED,
    `${quote(name)} cannot be ${verb} this ${providerOf(object).algorithm.name} ${what}`,
  );
}

function isHash(algorithm: Algorithm): algorithm is Extract<Algorithm, { kind: 'hash' | 'mac' }> {
  return algorithm.kind === 'hash' || algorithm.kind === 'mac';
}

const keyLength: Getter = (object) => 'bits' in object && object.bits;

const blockLength: Getter = (object, algorithm) => {
  if (algorithm.kind === 'cipher') return algorithm.block?.blockSize ?? 1;
  return object.type === 'pair' && object.provider.algorithm.keyKind === 'rsa' && bytesFor(object.bits);
};

// Documented as write-only, but DHParameters can be read on Windows once the key is finalised.
function groupParameters(kind: GroupKey['kind']): Getter {
  return (object) =>
    object.type === 'pair' &&
    object.provider.algorithm.keyKind === kind &&
    encodeGroupParameters((finalizedKey(object) as GroupKey).group, kind);
}

const GETTERS: Readonly<Record<string, Getter>> = {
  [c.BCRYPT_ALGORITHM_NAME]: (_, algorithm) => algorithm.name,
  [c.BCRYPT_OBJECT_LENGTH]: (_, algorithm) => algorithm.objectSize,
  [c.BCRYPT_PROVIDER_HANDLE]: (object) => object.type !== 'provider' && [object.provider.handle, 0],

  [c.BCRYPT_HASH_LENGTH]: (_, algorithm) => isHash(algorithm) && digestSize(algorithm),
  [c.BCRYPT_HASH_BLOCK_LENGTH]: (_, algorithm) =>
    algorithm.kind === 'hash' ? algorithm.hash.blockSize : algorithm.kind === 'mac' && BLOCK,
  [c.BCRYPT_HASH_OID_LIST]: (_, algorithm) => algorithm.kind === 'hash' && oidListBytes(algorithm.hash),
  [c.BCRYPT_IS_KEYED_HASH]: (object, algorithm) => isHash(algorithm) && Number(providerOf(object).isKeyed),
  [c.BCRYPT_IS_REUSABLE_HASH]: (object, algorithm) =>
    object.type === 'hash'
      ? Number(object.restart !== undefined)
      : isHash(algorithm) && Math.sign(providerOf(object).flags & c.BCRYPT_HASH_REUSABLE_FLAG),

  [c.BCRYPT_KEY_LENGTHS]: (_, algorithm) => algorithm.keyBits,
  [c.BCRYPT_KEY_LENGTH]: keyLength,
  [c.BCRYPT_KEY_STRENGTH]: keyLength,
  [c.BCRYPT_BLOCK_LENGTH]: blockLength,
  [c.BCRYPT_BLOCK_SIZE_LIST]: blockLength,
  [c.BCRYPT_CHAINING_MODE]: (object) => {
    const settings = settingsOf(object);
    return settings && MODE_NAMES[settings.mode].padEnd(MODE_SIZE / 2 - 1, '\0');
  },
  [c.BCRYPT_AUTH_TAG_LENGTH]: (object) => object.type === 'provider' && TAG_SIZES[object.settings.mode],
  [c.BCRYPT_MESSAGE_BLOCK_LENGTH]: (object, algorithm) => {
    const settings = settingsOf(object);
    if (settings?.mode === 'xts') return settings.dataUnit;
    return settings?.mode === 'cfb' && (settings.fullFeedback ? blockLength(object, algorithm) : 1);
  },
  [c.BCRYPT_EFFECTIVE_KEY_LENGTH]: (object, algorithm) =>
    algorithm.name === c.BCRYPT_RC2_ALGORITHM && (settingsOf(object)?.effectiveBits || keyLength(object, algorithm)),
  [c.BCRYPT_INITIALIZATION_VECTOR]: (object) =>
    object.type === 'hash'
      ? object.running instanceof Gmac && object.running.nonce
      : object.type === 'cipher' && object.register.length > 0 && object.register,
  [c.BCRYPT_HKDF_HASH_ALGORITHM]: (object) => object.type === 'kdf' && object.hash?.name,

  [c.BCRYPT_PUBLIC_KEY_LENGTH]: (object) => object.type === 'pair' && object.bits,
  [c.BCRYPT_SIGNATURE_LENGTH]: (object) => object.type === 'pair' && signatureSize(finalizedKey(object)),
  [c.BCRYPT_PADDING_SCHEMES]: (_, { name }) =>
    name === c.BCRYPT_RSA_ALGORITHM
      ? SIGNING_PADS | ENCRYPTION_PADS
      : name === c.BCRYPT_RSA_SIGN_ALGORITHM && SIGNING_PADS,
  [c.BCRYPT_ECC_CURVE_NAME]: (object) => 'curve' in object && object.curve?.name,
  [c.BCRYPT_DH_PARAMETERS]: groupParameters('dh'),
  [c.BCRYPT_DSA_PARAMETERS]: groupParameters('dsa'),
};

function encodeValue(value: Exclude<Value, undefined | false>): Uint8Array {
  if (typeof value === 'string') return encodeString(value, 'wide');
  if (typeof value === 'number') return pack(value);
  return isBytes(value) ? value : pack(...value);
}

/** Reads a property of an algorithm, hash or key. */
export function BCryptGetProperty(
  state: CoreState,
  hObject: number,
  pszProperty: string | null,
  pbOutput: object | null,
  cbOutput: number,
  pcbResult: Out | null,
  dwFlags: number,
): void {
  const object = resolveObject(state, hObject);
  const name = nameArg(pszProperty, 'pszProperty');
  required(NT, pcbResult, 'pcbResult');
  checkFlags(dwFlags);
  const { algorithm } = providerOf(object);
  const value = Object.hasOwn(GETTERS, name) && GETTERS[name](object, algorithm);
  if (value === undefined || value === false) noSuchProperty(object, name, 'read from');
  const bytes = encodeValue(value);
  if (name === c.BCRYPT_HASH_OID_LIST && algorithm.kind === 'hash' && pbOutput && !ArrayBuffer.isView(pbOutput)) {
    hasRoom(NT, bytes.subarray(0, cbOutput), pcbResult, bytes.length);
    Object.assign(pbOutput, oidListFields(algorithm.hash));
  } else {
    deliver(NT, sizedArg(NT, pbOutput, cbOutput, 'pbOutput'), pcbResult, bytes);
  }
}
