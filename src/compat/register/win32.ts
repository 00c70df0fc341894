// `wincrypt/register/win32`: `wincrypt/register`, and the program sees `win32` as its platform. Node and the loaders of
// native code would break if they believed that, so the answer depends on the file that asks.
import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { hostPlatform } from '../../win32/node.js';
import { useWindowsLongs } from '../ffi/copies.js';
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

const answers = new Map<string, NodeJS.Platform>();

function platform(): NodeJS.Platform {
  const file = callerOf(platform);
  const answer = answers.get(file) ?? (needsTruth(file) ? hostPlatform() : 'win32');
  answers.set(file, answer);
  return answer;
}

if (hostPlatform() !== 'win32') {
  Object.defineProperty(process, 'platform', { get: platform });
  process.getBuiltinModule('node:os').platform = platform;
  syncBuiltinESMExports();
  useWindowsLongs();
}
