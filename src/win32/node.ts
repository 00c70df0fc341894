import type * as Crypto from 'node:crypto';

let crypto: typeof Crypto | undefined;

/** `node:crypto`, loaded on first use. */
export function nodeCrypto(): typeof Crypto {
  crypto ??= process.getBuiltinModule('node:crypto');
  return crypto;
}

// `wincrypt/register/win32` changes what programs see, and leaves the truth here for copies of wincrypt that load later.
const platform: NodeJS.Platform = Reflect.get(process, Symbol.for('wincrypt.hostPlatform')) ?? process.platform;

/** The platform that this process really runs on. */
export function hostPlatform(): NodeJS.Platform {
  return platform;
}
