// CryptGetKeyParam and CryptSetKeyParam: the parameters of every key, and the way to the tables of each kind.
import * as c from '../../win32/constants/capi.js';
import { NTE_BAD_DATA, NTE_BAD_KEY, NTE_BAD_TYPE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { dwordData } from '../param-data.js';
import type { Key } from './key.js';
import type { KeyParam, KeyParams } from './key-param.js';
import { PAIR_PARAMS } from './pair-params.js';
import { SESSION_PARAMS } from './session-params.js';

const EXPORT_BITS = c.CRYPT_EXPORT | c.CRYPT_ARCHIVE;

const COMMON_PARAMS: KeyParams<Key> = {
  [c.KP_ALGID]: { get: (key) => (key.kind === 'agreed' ? c.CALG_AGREEDKEY_ANY : key.algorithm.id) },
  [c.KP_KEYLEN]: {
    get: (key) => (key.kind === 'pair' ? key.bits : 8 * (key.kind === 'agreed' ? key.secret : key.bytes).length),
  },
  [c.KP_PERMISSIONS]: {
    get: (key) => key.permissions,
    // Export can be neither granted nor taken away: taking it away reports success and changes nothing (seen on Windows).
    set(key, data) {
      const wanted = dwordData(data);
      if (wanted & EXPORT_BITS & ~key.permissions)
        fail(NTE_BAD_DATA, 'CRYPT_EXPORT cannot be added to a key that was made without CRYPT_EXPORTABLE');
      key.permissions = ((wanted & ~EXPORT_BITS) | (key.permissions & EXPORT_BITS)) >>> 0;
    },
  },
};

const KIND_PARAMS: Readonly<Record<Key['kind'], KeyParams<Key>>> = {
  session: SESSION_PARAMS,
  pair: PAIR_PARAMS,
  agreed: {},
};

function accessor<V extends 'get' | 'set'>(key: Key, param: number, verb: V): NonNullable<KeyParam<Key>[V]> {
  const found = (COMMON_PARAMS[param] ?? KIND_PARAMS[key.kind][param])?.[verb];
  if (found) return found;
  if (SESSION_PARAMS[param]?.[verb])
    fail(NTE_BAD_KEY, `key parameter ${param} belongs to session keys, and this is not one`);
  return fail(NTE_BAD_TYPE, `this key has no parameter ${param} to ${verb}`);
}

/** The value of a key's parameter. */
export function getKeyParam(key: Key, param: number): number | Uint8Array {
  return accessor(key, param, 'get')(key);
}

/** Sets a key's parameter. */
export function setKeyParam(key: Key, param: number, data: object | null): void {
  accessor(key, param, 'set')(key, data);
}
