// `wincrypt/dpapi`: import or require it in place of `win-dpapi` or `@primno/dpapi`.
import { defaultEmulator } from '../../emulator.js';
import type { CRYPT_DATA_BLOB } from '../../generated/structs.js';
import { CryptError } from '../../toolkit/simple/errors.js';
import { bytesArg, isBytes, wrongType } from '../../win32/arguments.js';
import { CRYPTPROTECT_LOCAL_MACHINE } from '../../win32/constants/protection.js';

/** Whose master key protects the data. */
export type DataProtectionScope = 'CurrentUser' | 'LocalMachine';

/** The two functions of the addons. */
export interface DpapiBindings {
  protectData: typeof protectData;
  unprotectData: typeof unprotectData;
}

function convert(name: 'CryptProtectData' | 'CryptUnprotectData', args: readonly unknown[]): Buffer {
  if (args.length !== 3) throw new RangeError('3 arguments are required: the data, the entropy or null, and the scope');
  const [data, entropy, scope] = args;
  if (!isBytes(data)) return wrongType('data', 'a Uint8Array', data);
  const extra = bytesArg(entropy, 'optionalEntropy');
  if (typeof scope !== 'string') return wrongType('scope', "'CurrentUser' or 'LocalMachine'", scope);
  // Both addons take any other text for the user's scope.
  const flags = scope.toLowerCase() === 'localmachine' ? CRYPTPROTECT_LOCAL_MACHINE : 0;
  const emulator = defaultEmulator();
  const result: CRYPT_DATA_BLOB = {};
  if (emulator[name]({ pbData: data }, null, extra && { pbData: extra }, null, null, flags, result)) {
    return result.pbData as Buffer;
  }
  const code = emulator.GetLastError();
  // Programs match on the start of @primno/dpapi's message.
  const message = `Encryption/Decryption failed. Error code: ${code}. ${emulator.explainLastError()}`;
  throw new CryptError(emulator.lastFailure()?.name ?? 'unknown error', message, code, name);
}

type Arguments = [data: Uint8Array, optionalEntropy: Uint8Array | null, scope: DataProtectionScope];

/** Encrypts data as `CryptProtectData` does, under the default key store's master key. */
export function protectData(...args: Arguments): Buffer {
  return convert('CryptProtectData', args);
}

/** Opens what `protectData` or `CryptProtectData` returned with the same key store. Throws a `CryptError` if it cannot. */
export function unprotectData(...args: Arguments): Buffer {
  return convert('CryptUnprotectData', args);
}

/** Always true. */
export const isPlatformSupported: boolean = true;

/** The functions as @primno/dpapi groups them. */
export const Dpapi: DpapiBindings = { protectData, unprotectData };

export default Object.assign(Dpapi, { Dpapi, isPlatformSupported });
