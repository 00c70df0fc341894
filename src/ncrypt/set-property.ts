import type { CspState } from '../csp/state.js';
import { Der } from '../formats/asn1/der.js';
import type { filled } from '../generated/structs.js';
import type { KeyStore } from '../store/key-store.js';
import { sizedArg } from '../win32/arguments.js';
import { input, NCRYPT } from '../win32/buffers.js';
import { asBuffer, copy, pack } from '../win32/bytes.js';
import { complete } from '../win32/complete.js';
import { BCRYPT_KEY_LENGTH } from '../win32/constants/cng.js';
import { NTE_BAD_KEY, NTE_BAD_KEY_STATE, NTE_INVALID_PARAMETER, NTE_NOT_SUPPORTED } from '../win32/constants/errors.js';
import * as c from '../win32/constants/ncrypt.js';
import { fail, hex32 } from '../win32/failure.js';
import { encodeString, encodeText, quote, untilNul } from '../win32/text.js';
import { checkSize, draftKey, symmetricKey } from './algorithms.js';
import { setCoreProperty } from './bcrypt.js';
import { readBlob } from './blobs.js';
import { checkStillStored } from './delete.js';
import { CORE_PROPERTIES, checkPropertyFlags, LOCAL_PROPERTIES, noSuchProperty } from './get-property.js';
import { keyOf, NCRYPT_PROVIDER, nameOf, notNull } from './handles.js';
import { StorageKey, wipeObject } from './key.js';
import { LASTING_POLICY, touch } from './life.js';
import { keyOfPkcs8 } from './pkcs8.js';
import { type KeyAttributes, updateRecord } from './records.js';

const ALL_POLICIES = LASTING_POLICY | c.NCRYPT_ALLOW_ARCHIVING_FLAG | c.NCRYPT_ALLOW_PLAINTEXT_ARCHIVING_FLAG;
const UI_FLAGS = c.NCRYPT_UI_PROTECT_KEY_FLAG | c.NCRYPT_UI_FORCE_HIGH_PROTECTION_FLAG;
const MAX_OWN_PROPERTIES = 64;
const SECRET_BLOB = /PRIVATEBLOB$|^PKCS8_PRIVATEKEY$|^CipherKeyBlob$/;

type Change = (attributes: { -readonly [Name in keyof KeyAttributes]: KeyAttributes[Name] }) => unknown;

/** Sets a property of the handle, and returns the change to what is stored with the key, if there is one. */
type Setter = (key: StorageKey, value: Uint8Array) => Change | undefined;

function dwordOf(value: Uint8Array, known = 0xffffffff): number {
  if (value.length !== 4) fail(NTE_INVALID_PARAMETER, `the property is a DWORD, but cbInput is ${value.length}`);
  const number = asBuffer(value).readUInt32LE();
  return number & ~known ? fail(NTE_INVALID_PARAMETER, `the property has no bits ${hex32(number & ~known)}`) : number;
}

function checkUnfinalized({ finalized }: StorageKey): void {
  if (finalized) fail(NTE_BAD_KEY_STATE, 'the property can only be set before NCryptFinalizeKey');
}

/** A symmetric key takes other bytes, and keeps its mode. */
function rekey(key: StorageKey, object: StorageKey['object']): undefined {
  if (object.type === 'cipher' && key.object.type === 'cipher') Object.assign(object.settings, key.object.settings);
  key.replace(object);
}

const setLength: Setter = (key, value) => {
  const [bits, { object, offer }] = [dwordOf(value), key];
  // Seen on Windows: an imported key accepts the call.
  if (key.imported || bits === object.bits) return;
  checkUnfinalized(key);
  checkSize(offer, bits);
  if (object.type !== 'pair') rekey(key, draftKey(offer, bits));
  // The provider has more sizes of RSA than bcrypt.dll.
  else if (offer.group === c.NCRYPT_RSA_ALGORITHM_GROUP) object.bits = bits;
  else setCoreProperty(object, BCRYPT_KEY_LENGTH, value);
};

const setExportPolicy: Setter = (key, value) => {
  const policy = dwordOf(value, ALL_POLICIES);
  return (attributes) => {
    if (key.sealed && policy & ~attributes.exportPolicy) {
      fail(NTE_NOT_SUPPORTED, 'the Export Policy of a key that is stored or came from a PFX can only be narrowed');
    }
    attributes.exportPolicy = policy;
  };
};

const keep =
  (name: string): Setter =>
  (_key, value) =>
  ({ settings }) =>
    settings.set(name, copy(value));

const SETTERS = new Map<string, Setter>([
  [c.NCRYPT_LENGTH_PROPERTY, setLength],
  [c.NCRYPT_EXPORT_POLICY_PROPERTY, setExportPolicy],
  [c.NCRYPT_KEY_USAGE_PROPERTY, (_key, value) => (attributes) => Object.assign(attributes, { usage: dwordOf(value) })],
  [c.NCRYPT_CERTIFICATE_PROPERTY, keep(c.NCRYPT_CERTIFICATE_PROPERTY)],
  // No key has a password here, so only the fact that one was given is kept.
  [c.NCRYPT_PIN_PROPERTY, (key) => void key.local.set(c.NCRYPT_PIN_PROPERTY, new Uint8Array(0))],
  [
    c.NCRYPT_UI_POLICY_PROPERTY,
    (key, value) => {
      checkUnfinalized(key);
      return keep(c.NCRYPT_UI_POLICY_PROPERTY)(key, value);
    },
  ],
  [
    c.NCRYPT_KDF_SECRET_VALUE,
    (key, value) => {
      if (key.object.type !== 'kdf') noSuchProperty(c.NCRYPT_KDF_SECRET_VALUE, 'set on');
      checkUnfinalized(key);
      key.imported = true;
      return rekey(key, symmetricKey(key.offer, value));
    },
  ],
]);

/** A private blob, set under the name of its type, becomes the key that finalising stores. */
function setBlob(key: StorageKey, type: string, blob: Uint8Array): undefined {
  checkUnfinalized(key);
  const { offer, object: draft } = key;
  const { object, offer: held } =
    type === c.NCRYPT_PKCS8_PRIVATE_KEY_BLOB
      ? keyOfPkcs8(Der.parse(blob), offer.group === c.NCRYPT_ECDSA_ALGORITHM_GROUP ? 'ecdsa' : 'ecdh')
      : new StorageKey(readBlob(type, blob, true, draft.type === 'pair' ? draft.curve : undefined));
  const sameCurve = object.type === 'pair' && draft.type === 'pair' && object.curve === (draft.curve ?? object.curve);
  if (held !== offer && !(held.group === offer.group && sameCurve)) {
    wipeObject(object);
    fail(NTE_BAD_KEY, `the blob holds a key of ${held.algorithm.name}, not of ${offer.algorithm.name}`);
  }
  key.imported = true;
  return rekey(key, object);
}

function setOwn(name: string, value: Uint8Array): Change {
  if (name.length > c.NCRYPT_MAX_PROPERTY_NAME)
    fail(NTE_INVALID_PARAMETER, `a property's name has at most ${c.NCRYPT_MAX_PROPERTY_NAME} characters`);
  return ({ own }) => {
    if (!own.has(name) && own.size >= MAX_OWN_PROPERTIES)
      fail(NTE_INVALID_PARAMETER, `a key has at most ${MAX_OWN_PROPERTIES} properties of a program's own`);
    own.set(name, copy(value));
  };
}

function setOnKey(key: StorageKey, name: string, value: Uint8Array): Change | undefined {
  if (SECRET_BLOB.test(name)) return setBlob(key, name, value);
  const coreName = CORE_PROPERTIES.get(name);
  if (!coreName) return (SETTERS.get(name) ?? noSuchProperty(name, 'set on'))(key, value);
  setCoreProperty(key.object, coreName, value);
  // .NET sets the mode for each use of a key, so it is stored only if it is chosen while the key is made.
  return name === c.NCRYPT_CHAINING_MODE_PROPERTY && !key.finalized ? keep(name)(key, value) : undefined;
}

/** Changes what is stored now, which another handle may have changed too, unless another key has taken the name. */
function persist(store: KeyStore, key: StorageKey, change: Change): void {
  const { home } = key;
  if (!home || !key.finalized) return;
  if (home.family !== 'cng') {
    const after = { ...key, settings: new Map(), own: new Map() };
    change(after);
    if (
      after.exportPolicy === key.exportPolicy &&
      after.usage === key.usage &&
      after.settings.size + after.own.size === 0
    )
      return;
    fail(NTE_NOT_SUPPORTED, `the CryptoAPI container ${quote(home.name)} has no room for properties`);
  }
  updateRecord(store, home, (record) => {
    checkStillStored(store, home, key);
    change(record);
    touch(record.settings);
    key.settings = record.settings;
  });
}

function bytesOf(name: string, pbInput: object | string | null, cbInput: number): Uint8Array {
  if (name === c.NCRYPT_UI_POLICY_PROPERTY) {
    const policy = complete<filled.NCRYPT_UI_POLICY>('NCRYPT_UI_POLICY', notNull(pbInput, 'pbInput'), {}, NCRYPT);
    const texts = [policy.pszCreationTitle, policy.pszFriendlyName, policy.pszDescription].map((text) =>
      untilNul(text ?? ''),
    );
    return pack(dwordOf(pack(policy.dwFlags), UI_FLAGS), encodeText(texts.join('\0'), 'wide'));
  }
  if (typeof pbInput === 'string') return encodeString(pbInput, 'wide');
  // As in bcrypt.dll, the name of a mode ends at its NUL, whatever cbInput says.
  const length = name === c.NCRYPT_CHAINING_MODE_PROPERTY ? ((pbInput as Uint8Array | null)?.length ?? 0) : cbInput;
  return input(NCRYPT, sizedArg(NCRYPT, pbInput, length, 'pbInput'), length, 'pbInput');
}

/** Sets a property of a provider or a key. A stored key's own properties are stored with or without `NCRYPT_PERSIST_FLAG`. */
export function NCryptSetProperty(
  state: CspState,
  hObject: number,
  pszProperty: string | null,
  pbInput: object | string | null,
  cbInput: number,
  dwFlags: number,
): void {
  const object = state.handles.get(NCRYPT_PROVIDER, hObject) ?? keyOf(state, hObject, 'hObject');
  const name = nameOf(pszProperty, 'pszProperty');
  checkPropertyFlags(name, dwFlags, c.NCRYPT_PERSIST_FLAG | c.NCRYPT_PERSIST_ONLY_FLAG);
  const value = bytesOf(name, pbInput, cbInput);
  if (value.length > c.NCRYPT_MAX_PROPERTY_DATA)
    fail(NTE_INVALID_PARAMETER, `a property has at most ${c.NCRYPT_MAX_PROPERTY_DATA} bytes`);
  const isOwn = (dwFlags & c.NCRYPT_PERSIST_ONLY_FLAG) !== 0;
  if (LOCAL_PROPERTIES.includes(name) && !isOwn) {
    object.local.set(name, copy(value));
    return;
  }
  const key = 'offer' in object ? object : noSuchProperty(name, 'set on');
  const change = isOwn ? setOwn(name, value) : setOnKey(key, name, value);
  if (!change) return;
  persist(state.keyStore, key, change);
  change(key);
}
