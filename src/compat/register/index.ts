// `wincrypt/register`: with `node --import wincrypt/register app.js`, a program that asks for ffi-napi, koffi or a DPAPI
// addon gets the stand-in. Nothing is loaded until it asks.
import Module from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../package-folder.js';
import type { Ref } from '../ffi/ref.js';
import { currentJest, type Jest, replaceIn } from '../marshal/jest.js';
import { findPeer, loadPeer } from '../marshal/peers.js';
import { wideTypes } from './wchar.js';

/** The entry of ours that stands in for each package. */
const STAND_INS = new Map([
  ['ffi-napi', 'ffi'],
  ['ffi', 'ffi'],
  ['koffi', 'koffi'],
  ['koffi/indirect', 'koffi'],
  ['win-dpapi', 'dpapi'],
  ['@primno/dpapi', 'dpapi'],
]);

/** The companions of `ffi` that no longer build. A `-di` package is the same code, to be handed ref-napi. */
const COMPANIONS = [
  'ref',
  ...['struct', 'array', 'union', 'wchar'].flatMap((kind) => [`ref-${kind}`, `ref-${kind}-napi`]),
];
const companions = new Map<string, unknown>();

function substitute(request: string, failure: unknown): unknown {
  const [, kind] = request.split('-');
  const ref = loadPeer<Ref>('ref-napi', `A program that requires ${request}`);
  if (!kind) return ref;
  const make = kind === 'wchar' ? wideTypes : findPeer<(ref: Ref) => unknown>(`ref-${kind}-di`);
  if (!make) throw new Error(`${request} does not load. Run: npm install ref-${kind}-di`, { cause: failure });
  if (!companions.has(kind)) companions.set(kind, make(ref));
  return companions.get(kind);
}

/** The package itself if `load` gives it, or else its substitute. */
function companion(request: string, load: () => unknown): unknown {
  try {
    return load();
  } catch (failure) {
    return substitute(request, failure);
  }
}

type Resolve = (name: string, context: { conditions: readonly string[] }) => unknown;

/** What this file uses of `node:module` beyond the types of Node 20. */
interface Loader {
  _load(request: string, ...rest: unknown[]): unknown;
  registerHooks?(hooks: { resolve(...args: [...Parameters<Resolve>, next: Resolve]): unknown }): void;
}

const loader = Module as unknown as Loader;

/** A packaged program may name its copy of a package by the full path of the folder. */
function packageOf(request: string): string {
  return isAbsolute(request) ? request.replaceAll('\\', '/').replace(/^.*\/node_modules\/|\/$/g, '') : request;
}

// Node 20 has no public hook for `require`.
function hookRequire(): void {
  const load = loader._load;
  loader._load = function (request, ...rest) {
    const entry = STAND_INS.get(packageOf(request));
    if (entry) return load.call(this, packagePath(`dist/${entry}.js`), ...rest);
    const real = (): unknown => load.call(this, request, ...rest);
    return COMPANIONS.includes(request) ? companion(request, real) : real();
  };
}

/** Jest has a loader of its own, whose hooks are mocks. */
function hookJest(runner: Jest): void {
  for (const [name, entry] of STAND_INS)
    replaceIn(runner, name, () => runner.requireActual(packagePath(`dist/${entry}.js`)));
  for (const name of COMPANIONS)
    replaceIn(runner, name, () => companion(name, () => loadPeer(name, 'The program', findPeer)));
}

function hookImport(): void {
  const urls = [...STAND_INS].map(([name, entry]) => [name, pathToFileURL(packagePath(`dist/${entry}.mjs`)).href]);
  if (loader.registerHooks) {
    const targets: Record<string, string> = Object.assign(Object.create(null), Object.fromEntries(urls));
    loader.registerHooks({
      resolve: (name, context, next) => next((context.conditions.includes('import') && targets[name]) || name, context),
    });
    return;
  }
  // Older hooks run from source, on a thread of their own. That thread too loads what `--require` names, and crashes if
  // it registers hooks in turn. It is the only one without a parent port.
  const { isMainThread, parentPort } = process.getBuiltinModule('node:worker_threads');
  if (!isMainThread && !parentPort) return;
  const hook = `const urls = new Map(${JSON.stringify(urls)});
export const resolve = (name, context, next) => next(urls.get(name) ?? name, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

if (currentJest) {
  hookJest(currentJest);
} else {
  hookRequire();
  hookImport();
}
