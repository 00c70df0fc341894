import type * as Crypto from 'node:crypto';

let crypto: typeof Crypto | undefined;

/** `node:crypto`, loaded on first use. */
export function nodeCrypto(): typeof Crypto {
  crypto ??= process.getBuiltinModule('node:crypto');
  return crypto;
}

// Read at load, which is before `wincrypt/register/win32` changes what programs see.
const { platform } = process;

/** The platform that this process really runs on. */
export function hostPlatform(): NodeJS.Platform {
  return platform;
}
