// What the host's library has. OpenSSL has all of it; BoringSSL, in Electron and Bun, does not.
import { nodeCrypto } from '../../win32/node.js';

function listed(list: () => string[]): (name: string) => boolean {
  let names: ReadonlySet<string> | undefined;
  return (name) => {
    names ??= new Set(list());
    return names.has(name);
  };
}

/** Whether `createCipheriv` knows a name. */
export const hostHasCipher = listed(() => nodeCrypto().getCiphers());

/** Whether `createECDH` knows a name. */
export const hostHasCurve = listed(() => nodeCrypto().getCurves());

/** The result of a call into the host, or nothing if it refuses. The caller then gets the result in another way. */
export function unlessRefused<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
