// The parameters of a session key.
import { copy } from '../../win32/bytes.js';
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_DATA, NTE_BAD_TYPE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { blobData, bytesData, dwordData } from '../param-data.js';
import type { KeyParams } from './key-param.js';
import { CHAINING_MODES, type SessionKey } from './session-key.js';

/** Windows was seen to take 23 bytes and to refuse 25, whatever its documentation says of 128 bits in all. */
const MAX_SALT_SIZE = 24;

/** DES and AES take no salt; setting one succeeds and leaves it empty (seen on Windows with AES). */
function setSalt(key: SessionKey, salt: () => Uint8Array): void {
  if (key.algorithm.keySize) return;
  key.salt = copy(salt());
  key.rekey();
}

function desOnly({ algorithm }: SessionKey): void {
  if (!algorithm.parity) fail(NTE_BAD_TYPE, `KP_KEYVAL is for DES keys, and this key is ${algorithm.names[0]}`);
}

/** The parameters that only session keys have. */
export const SESSION_PARAMS: KeyParams<SessionKey> = {
  [c.KP_BLOCKLEN]: { get: (key) => 8 * key.algorithm.blockSize },
  [c.KP_IV]: {
    get: (key) => key.iv,
    set: (key, data) => key.setIv(bytesData(data, key.iv.length)),
  },
  [c.KP_SALT]: {
    get: (key) => key.salt,
    set: (key, data) => setSalt(key, () => bytesData(data, key.context.provider.saltSize)),
  },
  [c.KP_SALT_EX]: {
    set(key, data) {
      const salt = blobData(data);
      if (salt.length > MAX_SALT_SIZE)
        fail(NTE_BAD_DATA, `a salt has at most ${MAX_SALT_SIZE} bytes, and this one has ${salt.length}`);
      setSalt(key, () => salt);
    },
  },
  [c.KP_PADDING]: {
    get: () => c.PKCS5_PADDING,
    set(_key, data) {
      if (dwordData(data) !== c.PKCS5_PADDING) fail(NTE_BAD_DATA, "Microsoft's providers pad only with PKCS5_PADDING");
    },
  },
  [c.KP_MODE]: {
    get: (key) => key.mode,
    set(key, data) {
      const mode = dwordData(data);
      if (key.context.provider.checksModeEarly && !CHAINING_MODES[mode])
        fail(NTE_BAD_DATA, `mode ${mode} is not CBC (1), ECB (2) or CFB (4)`);
      key.mode = mode;
    },
  },
  [c.KP_MODE_BITS]: {
    get: (key) => key.modeBits,
    set(key, data) {
      key.modeBits = dwordData(data);
    },
  },
  [c.KP_EFFECTIVE_KEYLEN]: {
    get: (key) => key.effectiveBits,
    set(key, data) {
      if (key.algorithm.core !== 'RC2')
        fail(NTE_BAD_TYPE, `only RC2 has an effective key length, and this key is ${key.algorithm.names[0]}`);
      const bits = dwordData(data);
      const { name, maxEffectiveBits } = key.context.provider;
      if (bits < 1 || bits > maxEffectiveBits)
        fail(NTE_BAD_DATA, `on "${name}" the effective key length is 1 to ${maxEffectiveBits} bits, not ${bits}`);
      key.effectiveBits = bits;
      key.rekey();
    },
  },
  [c.KP_KEYVAL]: {
    // CryptGetKeyParam gives these bytes only for an exportable key.
    get(key) {
      desOnly(key);
      return key.bytes;
    },
    set(key, data) {
      desOnly(key);
      key.bytes.set(bytesData(data, key.bytes.length));
      key.rekey();
    },
  },
};
