import type * as Crypto from 'node:crypto';

let crypto: typeof Crypto | undefined;

/** `node:crypto`, loaded on first use. */
export function nodeCrypto(): typeof Crypto {
  crypto ??= process.getBuiltinModule('node:crypto');
  return crypto;
}
