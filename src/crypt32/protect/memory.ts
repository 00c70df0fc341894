// CryptProtectMemory and CryptUnprotectMemory: encryption in place, with nothing added and so nothing checked.
import { hmacOf } from '../../cng/hmac.js';
import { BLOCK_CIPHERS } from '../../cng/primitives/ciphers.js';
import { HASHES } from '../../cng/primitives/hashes.js';
import { randomBytes } from '../../cng/primitives/random.js';
import type { CspState } from '../../csp/state.js';
import { input, WIN32 } from '../../win32/buffers.js';
import { copy } from '../../win32/bytes.js';
import { ERROR_INVALID_PARAMETER } from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/protection.js';
import { fail, hex32 } from '../../win32/failure.js';
import { statePart } from '../../win32/state.js';
import { encodeText } from '../../win32/text.js';
import { ensureMasterKey, MASTER_KEY_SIZE } from './master-key.js';

const processKey = statePart(() => randomBytes(MASTER_KEY_SIZE));

/** For each flag, a copy of the secret that those who may open the memory share. */
const SECRETS: Readonly<Record<number, ((state: CspState) => Uint8Array) | undefined>> = {
  [c.CRYPTPROTECTMEMORY_SAME_PROCESS]: (state) => copy(processKey(state)),
  [c.CRYPTPROTECTMEMORY_CROSS_PROCESS]: ({ keyStore }) => ensureMasterKey(keyStore, 'machine'),
  [c.CRYPTPROTECTMEMORY_SAME_LOGON]: ({ keyStore }) => ensureMasterKey(keyStore, 'user'),
};

const inPlace =
  (direction: 'encrypt' | 'decrypt') =>
  (state: CspState, pDataIn: Uint8Array | null, cbDataIn: number, dwFlags: number): void => {
    const secretOf =
      SECRETS[dwFlags] ??
      fail(ERROR_INVALID_PARAMETER, `dwFlags is ${hex32(dwFlags)}, not one CRYPTPROTECTMEMORY_ flag`);
    if (cbDataIn % c.CRYPTPROTECTMEMORY_BLOCK_SIZE !== 0) {
      fail(ERROR_INVALID_PARAMETER, `cbDataIn is ${cbDataIn}, not a multiple of CRYPTPROTECTMEMORY_BLOCK_SIZE (16)`);
    }
    const data = input(WIN32, pDataIn, cbDataIn, 'pDataIn');
    const secret = secretOf(state);
    const key = hmacOf(HASHES.SHA256, secret, encodeText('wincrypt memory key', 'ansi'));
    const cipher = BLOCK_CIPHERS.AES.create(key);
    cipher[direction]('cbc', new Uint8Array(c.CRYPTPROTECTMEMORY_BLOCK_SIZE), data, data);
    cipher.wipe();
    key.fill(0);
    secret.fill(0);
  };

/** Encrypts memory in place. */
export const CryptProtectMemory = inPlace('encrypt');

/** Decrypts memory in place. Under another flag or key it succeeds and gives other bytes, as on Windows. */
export const CryptUnprotectMemory = inPlace('decrypt');
