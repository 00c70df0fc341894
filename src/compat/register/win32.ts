// `wincrypt/register/win32`: `wincrypt/register`, and the program sees `win32` as its platform. Node and the loaders of
// native code would break if they believed that, so the answer depends on the file that asks.
import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hostPlatform } from '../../win32/node.js';
import { useWindowsLongs, withWindowsLongs } from '../ffi/copies.js';
import { currentJest, replaceIn } from '../marshal/jest.js';
import { findPeer, loadPeer } from '../marshal/peers.js';
import './index.js';

/** Packages that find or load native code, their own or another's. */
const LOADERS = new Set([
  '@mapbox/node-pre-gyp',
  'bindings',
  'detect-libc',
  'ffi',
  'ffi-napi',
  'koffi',
  'node-gyp-build',
  'node-gyp-build-optional-packages',
  'node-pre-gyp',
  'pkg-prebuilds',
  'ref',
  'ref-napi',
  'tsx',
]);

/** Node reads the named exports of its own modules from here, on behalf of a program's `import`. */
const EXPORT_READER = 'node:internal/bootstrap/realm';
const PACKAGE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** Whether a package has native code, by the marks of node-gyp, node-pre-gyp, napi-rs and per-platform packages. */
function hasNativeCode(folder: string): boolean {
  let manifest: Record<string, object | undefined>;
  try {
    manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  } catch {
    return false;
  }
  const { gypfile, binary, napi, optionalDependencies = {} } = manifest;
  return Boolean(gypfile || binary || napi) || Object.keys(optionalDependencies).some(isForThisMachine);
}

const isForThisMachine = (name: string): boolean => name.includes(`${hostPlatform()}-${process.arch}`);

function needsTruth(file: string): boolean {
  if (file.startsWith('node:')) return file !== EXPORT_READER;
  const [folder, name] = PACKAGE.exec(file.startsWith('file:') ? fileURLToPath(file) : file) ?? [];
  return folder !== undefined && (LOADERS.has(name) || hasNativeCode(folder));
}

/** The file of the code that called `callee`. */
function callerOf(callee: () => unknown): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.stackTraceLimit = 3;
    Error.captureStackTrace(holder, callee);
    // Built-in functions such as Reflect.get have no file.
    return holder.stack?.map((site) => site.getFileName()).find(Boolean) ?? '';
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

const truthful = new Map<string, boolean>();

/** A function that gives `pretence` to the program, and `truth` to those that need it. */
function byCaller<T>(truth: T, pretence: T): () => T {
  return function answer() {
    const file = callerOf(answer);
    if (!truthful.has(file)) truthful.set(file, needsTruth(file));
    return truthful.get(file) ? truth : pretence;
  };
}

/** The folders that every Windows has in its environment, and that programs join to a name without a test. */
function windowsFolders(temporary: string): Record<string, string> {
  const { HOME, XDG_CONFIG_HOME, XDG_DATA_HOME } = process.env;
  const home = HOME || temporary;
  return {
    ...Object.fromEntries(['SystemRoot', 'SYSTEMROOT', 'windir', 'WINDIR'].map((name) => [name, 'C:\\Windows'])),
    USERPROFILE: home,
    APPDATA: XDG_CONFIG_HOME || join(home, '.config'),
    LOCALAPPDATA: XDG_DATA_HOME || join(home, '.local/share'),
    TEMP: temporary,
    TMP: temporary,
  };
}

function poseAsWindows(): void {
  const os = process.getBuiltinModule('node:os');
  const posing = { platform: byCaller(hostPlatform(), 'win32'), type: byCaller(os.type(), 'Windows_NT') };
  Reflect.set(process, Symbol.for('wincrypt.hostPlatform'), hostPlatform());
  Object.defineProperty(process, 'platform', { get: posing.platform });
  for (const [name, folder] of Object.entries(windowsFolders(os.tmpdir()))) process.env[name] ??= folder;
  if (currentJest) {
    // A test has a `process` of its own, but shares `os` with Jest.
    for (const name of ['os', 'node:os']) replaceIn(currentJest, name, () => ({ ...os, ...posing }));
    replaceIn(currentJest, 'ref-napi', () => withWindowsLongs(loadPeer('ref-napi', 'The program', findPeer)));
  } else {
    Object.assign(os, posing);
    syncBuiltinESMExports();
    useWindowsLongs();
  }
}

if (hostPlatform() !== 'win32') poseAsWindows();
