// The optional native packages. They cannot be part of our bundles, and are found where the program has them.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { currentJest } from './jest.js';

function locate(name: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(name);
  } catch {
    return undefined;
  }
}

/** Where the main program and where this file would find a package. A bundle in ES format has no `__filename`. */
function places(name: string): (string | undefined)[] {
  const main = process.argv[1] && resolve(process.argv[1]);
  // Resolving the program itself follows a link to it, as Node does.
  const importers = [main && (locate(main, main) ?? main), typeof __filename === 'string' && __filename];
  return importers.map((file) => (file ? locate(name, file) : undefined));
}

/**
 * Loads an optional package, or gives `undefined` if it is not installed. The program's own copy comes before ours:
 * its types and its version are the ones that the program uses.
 */
export function findPeer<T>(name: string): T | undefined {
  const path = places(name).find(Boolean);
  if (path === undefined) return undefined;
  // By path, since `wincrypt/register` answers to the name. A mock of Jest's answers to the path too.
  return (currentJest ? currentJest.requireActual(path) : createRequire(path)(path)) as T;
}

/**
 * Like `findPeer`, but asks for ref-napi by name where the program shares our copy. A bundler or Jest then hands us the
 * very module that the program has, which is not the one that Node would load.
 */
function findThroughToolchain(name: string): unknown {
  if (name !== 'ref-napi') return findPeer(name);
  const [theirs, ours] = places(name);
  if (theirs && ours && theirs !== ours) return findPeer(name);
  try {
    return require('ref-napi');
  } catch {
    return findPeer(name);
  }
}

/** Loads an optional package that `user` cannot work without, or says what to install. */
export function loadPeer<T>(name: string, user: string, find: (name: string) => unknown = findThroughToolchain): T {
  let peer: T | undefined;
  try {
    peer = find(name) as T | undefined;
  } catch (cause) {
    const reason = String((cause as Error)?.message ?? cause).split('\n')[0];
    throw new Error(`${user} needs ${name}, which does not load (${reason}). Run: npm install ${name}`, { cause });
  }
  if (peer === undefined) throw new Error(`${user} needs the package ${name}. Run: npm install ${name}`);
  return peer;
}
