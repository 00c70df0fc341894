import { sizedArg } from '../../win32/arguments.js';
import { input, NT } from '../../win32/buffers.js';
import { ByteReader } from '../../win32/bytes.js';
import * as c from '../../win32/constants/cng.js';
import { STATUS_ACCESS_DENIED, STATUS_INVALID_PARAMETER, STATUS_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import type { CoreState } from '../../win32/state.js';
import { quote } from '../../win32/text.js';
import { decodeGroupParameters } from '../blobs/group.js';
import { hkdfExtract } from '../kdf/hkdf.js';
import { findCurve } from '../keys/ec.js';
import { checkGroup, type GroupKey } from '../keys/group-key.js';
import { Gmac } from '../modes/gmac.js';
import { inCore, invalid } from '../status.js';
import { type Algorithm, describeRange, inRange, MODE_NAMES, XTS_UNIT_SIZES } from './algorithms.js';
import { checkFlags, hashNamed, nameArg } from './checks.js';
import { noSuchProperty, settingsOf } from './get-property.js';
import { runningHash } from './hashes.js';
import { checkPairSize } from './key-pairs.js';
import { type CngObject, type KeyPair, providerOf, resolveObject } from './objects.js';
import { findPseudoProvider, MAX_EFFECTIVE_BITS } from './provider.js';
import type { KdfKey } from './symmetric-key.js';

/** The caller's value, to be read as whatever the property holds. */
class Value {
  constructor(
    private readonly pointer: unknown,
    private readonly length: number,
  ) {}

  get bytes(): Uint8Array {
    return input(NT, sizedArg(NT, this.pointer, this.length, 'pbInput'), this.length, 'pbInput');
  }

  get dword(): number {
    if (this.bytes.length !== 4) invalid(`the property is a DWORD, but cbInput is ${this.length}`);
    return new ByteReader(this.bytes, STATUS_INVALID_PARAMETER).dword();
  }

  /** Seen on Windows: a string ends at its NUL, whatever `cbInput` says. */
  get text(): string {
    if (typeof this.pointer !== 'string') sizedArg(NT, this.pointer, this.length, 'pbInput');
    return nameArg(this.pointer, 'pbInput');
  }
}

/** Tells whether the property applies to the object. */
type Setter = (object: CngObject, value: Value, algorithm: Algorithm) => boolean;

function checkUnfinalized(pair: KeyPair): void {
  if (pair.key) invalid('the key pair is already finalised');
}

const setMode: Setter = (object, value, algorithm) => {
  const settings = settingsOf(object);
  if (!settings || algorithm.kind !== 'cipher') return false;
  const { text } = value;
  settings.mode =
    algorithm.modes.find((mode) => MODE_NAMES[mode] === text) ??
    fail(STATUS_NOT_SUPPORTED, `${algorithm.name} has no mode ${quote(text)}`);
  return true;
};

const setMessageBlock: Setter = (object, value, algorithm) => {
  const settings = settingsOf(object);
  if (settings?.mode === 'xts') {
    if (!inRange(XTS_UNIT_SIZES, value.dword)) invalid(`an XTS data unit has ${describeRange(XTS_UNIT_SIZES)} bytes`);
    settings.dataUnit = value.dword;
    return true;
  }
  if (settings?.mode !== 'cfb' || algorithm.kind !== 'cipher') return false;
  const [size, blockSize] = [value.dword, algorithm.block?.blockSize];
  if (size !== 1 && size !== blockSize) invalid(`CFB feeds back 1 or ${blockSize} bytes, not ${size}`);
  settings.fullFeedback = size > 1;
  return true;
};

const setEffectiveBits: Setter = (object, value, algorithm) => {
  const settings = settingsOf(object);
  if (!settings || algorithm.name !== c.BCRYPT_RC2_ALGORITHM) return false;
  const bits = value.dword;
  if (bits < 1 || bits > MAX_EFFECTIVE_BITS) invalid(`RC2 has 1 to ${MAX_EFFECTIVE_BITS} effective bits, not ${bits}`);
  settings.effectiveBits = bits;
  if (object.type === 'cipher') object.reschedule();
  return true;
};

function vectorsOf(object: CngObject): Uint8Array[] {
  if (object.type === 'cipher') return object.register.length > 0 ? [object.register] : [];
  if (object.type !== 'hash') return [];
  return [runningHash(object), object.restart].filter((mac) => mac instanceof Gmac).map((mac) => mac.nonce);
}

const setVector: Setter = (object, value) => {
  const vectors = vectorsOf(object);
  for (const vector of vectors) {
    if (value.bytes.length !== vector.length) invalid(`the IV takes ${vector.length} bytes, not ${value.bytes.length}`);
    vector.set(value.bytes);
  }
  return vectors.length > 0;
};

const setKeyLength: Setter = (object, value) => {
  if (object.type !== 'pair') return false;
  const bits = value.dword;
  // Seen on Windows: a finalised key still accepts the size that it has.
  if (bits === object.bits) return true;
  checkUnfinalized(object);
  if (object.group) invalid(`the key's parameters are for ${object.bits} bits`);
  checkPairSize(object.provider.algorithm, object.curve, bits);
  object.bits = bits;
  return true;
};

const setCurve: Setter = (object, value, algorithm) => {
  const takesCurve = algorithm.name === c.BCRYPT_ECDSA_ALGORITHM || algorithm.name === c.BCRYPT_ECDH_ALGORITHM;
  if (!takesCurve || (object.type !== 'provider' && object.type !== 'pair')) return false;
  const curve = findCurve(value.text) ?? fail(STATUS_NOT_SUPPORTED, `the emulator has no curve ${quote(value.text)}`);
  if (!curve.prime && algorithm.name === c.BCRYPT_ECDSA_ALGORITHM) {
    fail(STATUS_NOT_SUPPORTED, `${curve.name} is only for agreeing on secrets`);
  }
  if (object.type === 'pair') {
    checkUnfinalized(object);
    object.bits = curve.bits;
  }
  object.curve = curve;
  return true;
};

function groupSetter(kind: GroupKey['kind']): Setter {
  return (object, value) => {
    if (object.type !== 'pair' || object.provider.algorithm.keyKind !== kind) return false;
    checkUnfinalized(object);
    const group = decodeGroupParameters(value.bytes, kind);
    if (group.bits !== object.bits) invalid(`cbKeyLength says ${group.bits} bits, but the key has ${object.bits}`);
    inCore(() => checkGroup(group));
    object.group = group;
    return true;
  };
}

function hkdfSetter(set: (key: KdfKey, value: Value) => void): Setter {
  return (object, value, algorithm) => {
    if (object.type !== 'kdf' || algorithm.name !== c.BCRYPT_HKDF_ALGORITHM) return false;
    if (object.extracted) invalid('the HKDF key is already finalised');
    set(object, value);
    return true;
  };
}

/** Without a salt the secret is taken as already extracted. */
function finalizeHkdf(key: KdfKey, salt?: Uint8Array): void {
  const hash = key.hash ?? invalid(`${c.BCRYPT_HKDF_HASH_ALGORITHM} must be set first`);
  key.extracted = true;
  if (!salt) return;
  const extracted = hkdfExtract(hash, salt, key.secret);
  key.wipe();
  key.secret = extracted;
}

const SETTERS: Readonly<Record<string, Setter>> = {
  [c.BCRYPT_CHAINING_MODE]: setMode,
  [c.BCRYPT_MESSAGE_BLOCK_LENGTH]: setMessageBlock,
  [c.BCRYPT_EFFECTIVE_KEY_LENGTH]: setEffectiveBits,
  [c.BCRYPT_INITIALIZATION_VECTOR]: setVector,
  [c.BCRYPT_KEY_LENGTH]: setKeyLength,
  [c.BCRYPT_ECC_CURVE_NAME]: setCurve,
  [c.BCRYPT_DH_PARAMETERS]: groupSetter('dh'),
  [c.BCRYPT_DSA_PARAMETERS]: groupSetter('dsa'),
  [c.BCRYPT_HKDF_HASH_ALGORITHM]: hkdfSetter((key, value) => {
    key.hash = hashNamed(value.text);
  }),
  [c.BCRYPT_HKDF_SALT_AND_FINALIZE]: hkdfSetter((key, value) => finalizeHkdf(key, value.bytes)),
  [c.BCRYPT_HKDF_PRK_AND_FINALIZE]: hkdfSetter((key, value) => {
    if (value.bytes.length > 0) invalid("the property takes no data: the key's own secret is the pseudorandom key");
    finalizeHkdf(key);
  }),
};

/** Sets a property of an algorithm, hash or key. */
export function BCryptSetProperty(
  state: CoreState,
  hObject: number,
  pszProperty: string | null,
  pbInput: object | string | null,
  cbInput: number,
  dwFlags: number,
): void {
  const object = resolveObject(state, hObject);
  const name = nameArg(pszProperty, 'pszProperty');
  if (findPseudoProvider(hObject)) fail(STATUS_ACCESS_DENIED, 'a pseudo-handle cannot be changed; open the algorithm');
  checkFlags(dwFlags);
  const value = new Value(pbInput, cbInput);
  const applied = Object.hasOwn(SETTERS, name) && SETTERS[name](object, value, providerOf(object).algorithm);
  if (!applied) noSuchProperty(object, name, 'set on');
}
