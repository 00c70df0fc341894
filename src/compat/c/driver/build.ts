// `wincrypt cc`: the system's compiler preprocesses each file, we translate the result, and it compiles and links that.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import type { ProfileName } from '../../../csp/profiles.js';
import { hostPlatform } from '../../../win32/node.js';
import { printable, quote } from '../../../win32/text.js';
import { CODE_FLAGS, includeFolder, LINK_FLAGS, lastFolderFlags, profileMacros } from '../flags.js';
import { type BuildOptions, parseOptions } from './options.js';
import { Sources } from './sources.js';
import { translate } from './translate.js';

/** What Visual C++ 2019 defines for a 64-bit target. */
const MACROS = ['WINCRYPT_DIALECT', 'WIN32', '_WIN32', '_WIN64', '_MSC_VER=1929', '_MSC_FULL_VER=192930133']
  .concat(process.arch === 'arm64' ? ['_M_ARM64'] : ['_M_X64=100', '_M_AMD64=100'])
  .map((macro) => `-D${macro}`);

/** What Microsoft's compiler does without being asked, and what it lets pass. */
const LENIENCE = {
  all: '-fPIC -fwrapv -fms-extensions -fno-delete-null-pointer-checks -Wno-multichar -Wno-format',
  c: '-std=gnu17 -fcommon -Wno-pointer-sign -Wno-error=implicit-int -Wno-error=implicit-function-declaration',
  cpp: '-std=gnu++17 -fpermissive -Wno-write-strings -Wno-narrowing -Wno-conversion-null -Wno-pointer-arith -Wno-register',
  clang: '-fno-ms-compatibility -fno-strict-return -Wno-parentheses -Wno-microsoft -Wno-reserved-user-defined-literal',
};

/** C++ headers, each with the names that call for it: ours that are slow, and those that Microsoft's <iostream> brings. */
const ON_DEMAND: readonly (readonly [header: string, names: RegExp])[] = [
  ['wincrypt/streams.h', /^(?:[io]?fstream|(?:w|basic_)[io]?(?:f|string)?stream|wc(?:out|err|log|in)|to_wstring)$/],
  ['wincrypt/codecvt.h', /^(?:codecvt_utf8(?:_utf16)?|filesystem)$/],
  ['wincrypt/standard.h', /^(?:exception|stou?l|(?:runtime|logic)_error)$/],
  ['memory', /^(?:(?:shared|unique)_ptr|make_(?:shared|unique))$/],
  ['algorithm', /^(?:(?:find|remove)(?:_if)?|reverse|count)$/],
  ['iterator', /^back_inserter$/],
  ['limits', /^numeric_limits$/],
  ['cmath', /^(?:ceil|floor|pow|sqrt)$/],
];

/** A step failed, and the compiler or the driver has said why. */
class StepFailed extends Error {}

/** Runs the C or C++ compiler, which `CC` or `CXX` may name. */
function compiler(isCpp: boolean, args: readonly string[], output: 'inherit' | 'pipe' = 'inherit'): string {
  const variable = isCpp ? 'CXX' : 'CC';
  // Under `make CC="wincrypt cc"` the variable names this command.
  const named = /\bwincrypt\b.* cc\b/.test(process.env[variable] ?? '') ? '' : process.env[variable]?.trim();
  const [command, ...first] = (named || (isCpp ? 'c++' : 'cc')).split(/\s+/);
  const { status, error, stdout } = spawnSync(command, [...first, ...args], { stdio: ['ignore', output, 'inherit'] });
  if (error) throw new Error(`Cannot run ${quote(command)}. Install GCC or Clang, or name one in ${variable}`);
  if (status !== 0) throw new StepFailed();
  return String(stdout);
}

function flagsFor(isCpp: boolean, options: BuildOptions): string[] {
  const macros = compiler(isCpp, ['-dM', '-E', '-x', 'c', '/dev/null'], 'pipe');
  const [clang, gcc] = ['__clang_major__', '__GNUC__'].map((name) =>
    Number(macros.split(` ${name} `)[1]?.split('\n')[0]),
  );
  const lenience = [LENIENCE.all, isCpp ? LENIENCE.cpp : LENIENCE.c, ...(clang ? [LENIENCE.clang] : [])];
  // Programs leave fields unset and get away with it on a fresh stack. Node has used this one.
  if (clang >= 16 || gcc >= 12) lenience.push('-ftrivial-auto-var-init=zero');
  const isForOther = (flag: string): boolean => flag.startsWith('-std=') && flag.includes('++') !== isCpp;
  return [...CODE_FLAGS, ...lenience.join(' ').split(' '), ...options.common.filter((flag) => !isForOther(flag))];
}

/** Takes one source file as far as the options say, and at most to an object. */
function compile(
  source: BuildOptions['sources'][number],
  options: BuildOptions,
  scratch: string,
  output?: string,
): void {
  const { file, isCpp } = source;
  mkdirSync(scratch);
  const sources = new Sources(scratch, options.includeFolders, options.inputPage);
  const [main, ...forced] = [file, ...options.forcedIncludes].map((each) => sources.copy(each));
  const wanted = ON_DEMAND.filter(([, names]) => isCpp && [...sources.names].some((name) => names.test(name)));
  const prelude = sources.prelude(['wincrypt/crt.h', ...wanted.map(([header]) => header)]);
  const [flags, language] = [flagsFor(isCpp, options), isCpp ? 'c++' : 'c'];
  const preprocessed = join(scratch, 'preprocessed');
  compiler(isCpp, [
    ...[...flags, ...options.preprocessor, '-U_FORTIFY_SOURCE', '-iquote', dirname(file)],
    ...['-isystem', includeFolder(), ...lastFolderFlags(includeFolder())],
    // This lets a macro be called `xor`.
    ...(isCpp && sources.names.has('xor') ? ['-fno-operator-names'] : []),
    ...[prelude, ...forced].flatMap((header) => ['-include', header]),
    ...['-E', '-x', language, main, '-o', preprocessed],
  ]);
  const { output: translated, diagnostics } = translate(readFileSync(preprocessed), isCpp, options.literalPage);
  for (const { file, line, severity, message } of diagnostics) {
    process.stderr.write(`${printable(`${Buffer.from(file, 'latin1')}:${line}: ${severity}: ${message}`)}\n`);
  }
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new StepFailed();
  if (options.stop === '-E') {
    if (output) writeFileSync(output, translated);
    else process.stdout.write(translated);
    return;
  }
  // The first line names the file to the linker and the debugger.
  writeFileSync(preprocessed, `# 1 ${JSON.stringify(file)}\n`);
  appendFileSync(preprocessed, translated);
  const step = [options.stop ?? '-c', '-x', isCpp ? 'c++-cpp-output' : 'cpp-output', preprocessed];
  compiler(isCpp, [...flags, ...step, '-o', output ?? `${parse(file).name}${options.stop === '-S' ? '.s' : '.o'}`]);
}

function link(objects: readonly string[], options: BuildOptions): void {
  // An object of an earlier step may be C++.
  const isCpp =
    options.sources.some((source) => source.isCpp) || options.linker.some((arg) => /\.(?:o|obj|a)$/.test(arg));
  // A function that nothing defines fails the build by name, as on Windows. macOS has it so by default.
  const complete =
    hostPlatform() === 'darwin' || options.common.some((flag) => flag.startsWith('-fsanitize')) ? [] : ['-Wl,-z,defs'];
  const flags = ['-shared', ...LINK_FLAGS, ...complete, ...options.common];
  compiler(isCpp, [...flags, ...objects, ...options.linker, '-lm', '-ldl', '-pthread', '-o', options.output ?? 'a.so']);
}

/** Builds as a compiler would with these arguments. Gives false once the reason has been written to standard error. */
export function build(args: readonly string[], profile: ProfileName): boolean {
  if (hostPlatform() === 'win32') throw new Error('wincrypt cc is for Unix. On Windows, build with its own compiler');
  const options = parseOptions([...MACROS, ...profileMacros(profile), ...args]);
  const { sources, stop, output, linker } = options;
  if (sources.length === 0 && (stop || linker.length === 0)) throw new Error('Name at least one C or C++ file');
  if (stop && output && sources.length > 1) throw new Error(`With ${stop} and -o, name one source file`);
  for (const file of [...sources.map((source) => source.file), ...options.forcedIncludes]) {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(`${quote(file)} is not a file`);
    if (output && resolve(output) === resolve(file)) throw new Error(`The output would overwrite ${quote(file)}`);
  }
  const scratch = mkdtempSync(join(tmpdir(), 'wincrypt-cc-'));
  try {
    const objects = sources.map((source, index) => {
      const object = join(scratch, String(index), `${parse(source.file).name}.o`);
      compile(source, options, dirname(object), stop ? output : object);
      return object;
    });
    if (!stop) link(objects, options);
    return true;
  } catch (error) {
    if (error instanceof StepFailed) return false;
    throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
