// Writes src/generated/ from the signature table: the struct interfaces, each DLL's checking stubs, and the functions
// that lead to them. Stubs are code rather than a walk over the table, so a call costs no look-up.
import { type EntryPoint, entryPoints } from '../src/win32/signatures/index.js';
import { withStructChecks } from './struct-checks.js';
import { STUB_IMPORTS, stub, TYPE_IMPORTS } from './stubs.js';
import { declaration, structTypes } from './types.js';

const BANNER = '// Generated from src/win32/signatures by the build. Do not edit.\n';

/** The folder that implements each DLL's functions. Each is loaded when one of its functions is first called. */
const FOLDERS: Record<string, string> = {
  advapi32: 'capi',
  bcrypt: 'cng/bcrypt',
  crypt32: 'crypt32',
  ncrypt: 'ncrypt',
};

/** The DLL with whose stubs an entry point is loaded. Those of kernel32 and coredll go with advapi32's. */
const homeOf = (entry: EntryPoint): string => entry.dlls.find((dll) => dll in FOLDERS) ?? 'advapi32';

/** A letter for each parameter, for the functions that only pass them on: every program parses all of those. */
const shortNames = (entry: EntryPoint): string[] =>
  Object.keys(entry.params).map((_, index) => String.fromCharCode(0x61 + index));

const entries = entryPoints();
/** Every exported name. The bare name of an A and W pair is the W form. */
const named = entries.flatMap((entry) => [
  { name: entry.name, entry },
  ...(entry.forms && entry.charset === 'wide' ? [{ name: entry.baseName, entry }] : []),
]);

function stubsFile(dll: string): string {
  const stubs = entries.filter((entry) => homeOf(entry) === dll).map(stub);
  const imports = `${STUB_IMPORTS}import * as dll from '../${FOLDERS[dll]}/index.js';\n`;
  return `${imports}\n${withStructChecks(stubs.join(''))}`;
}

function callsFile(dlls: readonly string[]): string {
  const loader = (dll: string): string => {
    const type = `typeof import('./${dll}.js')`;
    return `let ${dll}: ${type} | undefined;\nconst load_${dll} = (): ${type} => (${dll} = require('./${dll}.js'));\n`;
  };
  const binding = (entry: EntryPoint): string => {
    const args = shortNames(entry);
    const stubs = `(${homeOf(entry)} ?? load_${homeOf(entry)}())`;
    return `    ${entry.name}: (${args.join(', ')}) => ${stubs}.${entry.name}(${['state', ...args].join(', ')}),\n`;
  };
  const aliases = named.filter(({ name, entry }) => name !== entry.name);
  return `${TYPE_IMPORTS}import type { CspState } from '../csp/state.js';

/** Windows' functions, with their names, argument order and lengths. */
export interface Calls {
${named.map(({ name, entry }) => `  /** ${entry.summary} */\n  ${name}${declaration(entry, 'structs.')};\n`).join('')}}

${dlls.map(loader).join('')}
/** Binds every function to one emulator's state. */
export function bindCalls(state: CspState): Calls {
  const calls: Omit<Calls, ${aliases.map(({ name }) => `'${name}'`).join(' | ')}> = {
${entries.map(binding).join('')}  };
  return Object.assign(calls, {
${aliases.map(({ name, entry }) => `    ${name}: calls.${entry.name},\n`).join('')}  });
}
`;
}

/** Each function as an export of its own, bound at its first call to what `source` of `module` returns. */
function exportsFile(source: string, module: string): string {
  const forward = ({ name, entry }: (typeof named)[number], index: number): string => {
    const args = shortNames(entry).join(', ');
    return `let $${index}: Calls['${name}'] | undefined;
/** ${entry.summary} */
export const ${name}: Calls['${name}'] = (${args}) => ($${index} ??= ${source}().${name})(${args});
`;
  };
  const imports = `import { ${source} } from '${module}';\nimport type { Calls } from './calls.js';\n`;
  return imports + named.map(forward).join('');
}

/** The generated files, by path. */
export function generateCalls(): Record<string, string> {
  const dlls = [...new Set(entries.map(homeOf))];
  const files = {
    structs: structTypes(),
    ...Object.fromEntries(dlls.map((dll) => [dll, stubsFile(dll)])),
    calls: callsFile(dlls),
    'default-calls': exportsFile('defaultEmulator', '../emulator.js'),
    'native-calls': exportsFile('defaultNative', '../compat/native/dlls.js'),
  };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/generated/${name}.ts`, BANNER + text]));
}
