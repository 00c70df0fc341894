// BCryptEncrypt and BCryptDecrypt, which hand each kind of key to its own module.
import { NT, required } from '../../win32/buffers.js';
import { BCRYPT_ASYMMETRIC_ENCRYPTION_INTERFACE, BCRYPT_BLOCK_PADDING } from '../../win32/constants/cng.js';
import type { CoreState } from '../../win32/state.js';
import type { Out } from '../../win32/types.js';
import type { RsaKey } from '../keys/rsa.js';
import { invalid } from '../status.js';
import { runAuthenticated } from './authenticated.js';
import { checkFlags } from './checks.js';
import type { CipherCall } from './cipher-call.js';
import { cannot, finalizedKey, KEY, type KeyObject, resolve } from './objects.js';
import { runRsa } from './rsa-encryption.js';
import { runUnauthenticated } from './unauthenticated.js';

/** The pages make it an error to give neither input nor output. Seen on Windows: with a length of 0 it is none. */
function withBuffer(call: CipherCall): CipherCall {
  return call.input || call.output || call.length === 0 ? call : invalid('pbInput and pbOutput are both null');
}

/** In an authenticated mode such a call is no size query either: it has no payload, and makes or checks the tag. */
function withoutNulls(call: CipherCall): CipherCall {
  return call.input || call.output ? call : { ...call, length: 0, output: new Uint8Array(0) };
}

function run(key: KeyObject, call: CipherCall): void {
  if (key.type === 'cipher') {
    checkFlags(call.flags, BCRYPT_BLOCK_PADDING);
    const { mode } = key.settings;
    if (mode === 'gcm' || mode === 'ccm') runAuthenticated(key, mode, withoutNulls(call));
    else runUnauthenticated(key, withBuffer(call));
  } else if (key.type === 'pair' && key.provider.algorithm.class === BCRYPT_ASYMMETRIC_ENCRYPTION_INTERFACE) {
    runRsa(finalizedKey(key) as RsaKey, withBuffer(call));
  } else {
    cannot(key, call.encrypt ? 'encrypt' : 'decrypt');
  }
}

function entryPoint(encrypt: boolean) {
  return (
    state: CoreState,
    hKey: number,
    input: Uint8Array | null,
    length: number,
    info: object | null,
    iv: Uint8Array | null,
    _cbIV: number,
    output: Uint8Array | null,
    _cbOutput: number,
    pcbResult: Out | null,
    flags: number,
  ): void => {
    const key = resolve(state, KEY, hKey, 'hKey');
    run(key, { encrypt, input, length, info, iv, output, flags, result: required(NT, pcbResult, 'pcbResult') });
  };
}

/** Encrypts with a symmetric or an RSA key. */
export const BCryptEncrypt = entryPoint(true);

/** Decrypts with a symmetric or an RSA key. */
export const BCryptDecrypt = entryPoint(false);
