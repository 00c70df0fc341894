// `wincrypt/register`: with `node --import wincrypt/register app.js`, a program that asks for ffi-napi, ffi or koffi
// gets the stand-in. Nothing is loaded until it asks.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../package-folder.js';
import { ffiStandIn } from '../ffi/module.js';
import { koffiStandIn } from '../koffi/module.js';
import { findPeer, loadPeer } from '../marshal/peers.js';

const FFI = { entry: 'wincrypt/ffi', load: ffiStandIn };
const KOFFI = { entry: 'wincrypt/koffi', load: koffiStandIn };
const STAND_INS = new Map([
  ['ffi-napi', FFI],
  ['ffi', FFI],
  ['koffi', KOFFI],
  ['koffi/indirect', KOFFI],
]);

/** The companions of `ffi` that no longer build. A `-di` package is the same code, to be handed ref-napi. */
const COMPANION = /^ref(?:-(struct|array|union)(?:-napi)?)?$/;
const companions = new Map<string, unknown>();

function companion(request: string, kind: string | undefined, failure: unknown): unknown {
  const ref = loadPeer('ref-napi', `A program that requires ${request}`);
  if (!kind) return ref;
  const make = findPeer<(ref: unknown) => unknown>(`ref-${kind}-di`);
  if (!make) throw new Error(`${request} does not load. Run: npm install ref-${kind}-di`, { cause: failure });
  if (!companions.has(kind)) companions.set(kind, make(ref));
  return companions.get(kind);
}

// Node 20 has no public hook for `require`.
const loader = Module as unknown as { _load(request: string, ...rest: unknown[]): unknown };
const load = loader._load;
loader._load = function (request, ...rest) {
  const standIn = STAND_INS.get(request);
  if (standIn) return standIn.load();
  const match = COMPANION.exec(request);
  if (!match) return load.call(this, request, ...rest);
  try {
    return load.call(this, request, ...rest);
  } catch (failure) {
    return companion(request, match[1], failure);
  }
};

// The hook for `import` runs on a thread of its own, from source.
const entries = [...STAND_INS].map(([name, { entry }]) => [name, entry]);
const hook = `const entries = new Map(${JSON.stringify(entries)});
export const resolve = (name, context, next) =>
  entries.has(name) ? next(entries.get(name), { ...context, parentURL: ${JSON.stringify(pathToFileURL(packagePath('package.json')).href)} }) : next(name, context);`;
Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
