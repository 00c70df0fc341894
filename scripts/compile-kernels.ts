// Compiles the AssemblyScript kernels into a module of src/generated/, where esbuild and tsx both find them.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const COMPILER = dirname(require.resolve('assemblyscript/package.json'));
const SOURCES = 'src/cng/primitives/assembly';
const TARGET = 'src/generated/kernels.ts';
const OPTIONS = ['--optimizeLevel', '3', '--shrinkLevel', '0', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

/** A first line that changes with the sources, the compiler and this script. */
function header(): string {
  const inputs = [
    ...readdirSync(SOURCES).map((name) => join(SOURCES, name)),
    join(COMPILER, 'package.json'),
    __filename,
  ];
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(readFileSync(input));
  return `// Compiled from ${SOURCES} (${hash.digest('hex').slice(0, 16)}). Do not edit.\n`;
}

// In a process of its own, because tsx would spend longer reading the compiler than the compiler spends working.
function compile(...features: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'wincrypt-kernels-'));
  try {
    const output = join(folder, 'kernels.wasm');
    const command = [join(COMPILER, 'bin/asc.js'), `${SOURCES}/index.ts`, '-o', output, ...OPTIONS, ...features];
    execFileSync(process.execPath, command, { stdio: 'inherit' });
    return readFileSync(output, 'base64');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The generated module by its path, or nothing if it is up to date: compiling takes seconds. */
export function compileKernels(): Record<string, string> {
  const firstLine = header();
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(firstLine)) return {};
  return {
    [TARGET]: `${firstLine}
/** The WebAssembly module, in base64. */
export const WITH_SIMD: string = '${compile('--enable', 'simd')}';

/** The same for processors on which V8 has no SIMD. */
export const WITHOUT_SIMD: string = '${compile()}';
`,
  };
}
