import { createRequire } from 'node:module';
import { resolve } from 'node:path';

/**
 * Loads an optional package, or gives `undefined` if it is not installed. The program's own copy comes before ours:
 * its types and its version are the ones that the program uses.
 */
export function findPeer<T>(name: string): T | undefined {
  const main = process.argv[1];
  for (const importer of [...(main ? [resolve(main)] : []), __filename]) {
    const require = createRequire(importer);
    let path: string;
    try {
      path = require.resolve(name);
    } catch {
      continue;
    }
    // By path, since `wincrypt/register` answers to the name.
    return require(path) as T;
  }
  return undefined;
}

/** Loads an optional package that `user` cannot work without, or says what to install. */
export function loadPeer<T>(name: string, user: string): T {
  let peer: T | undefined;
  try {
    peer = findPeer<T>(name);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.split('\n')[0] : String(cause);
    throw new Error(`${user} needs ${name}, which does not load (${reason}). Run: npm install ${name}`, { cause });
  }
  if (peer === undefined) throw new Error(`${user} needs the package ${name}. Run: npm install ${name}`);
  return peer;
}
