// The package under test runners, bundlers, compilers, pnpm and Bun, and the snippets of docs/toolchains.md.
import { cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../support/files.js';
import { sharedVectors } from '../support/shared.js';
import { expectResult, IMPORTING, install, JOB, project, REQUIRING, succeed, tarball } from './support.js';

const BUN = `@oven/bun-${process.platform}-${process.arch === 'arm64' ? 'aarch64' : process.arch}`;
const TOOLS = [
  ...[BUN, 'esbuild', 'jest@30', '@vercel/ncc', 'pnpm@10', 'typescript@5', 'vitest@3', 'webpack@5', 'webpack-cli@6'],
  ...['@types/node@20', 'ref-napi@3'],
];

const ENTRIES = Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `wincrypt${entry.slice(1)}`);

const TYPED = `import * as w from 'wincrypt'; import * as simple from 'wincrypt/simple';
import ffi from 'wincrypt/ffi'; import koffi from 'wincrypt/koffi';
${ENTRIES.map((entry, index) => `export type * as entry${index} from '${entry}';`).join('\n')}
// @ts-expect-error
export const wrong = () => w.CryptHashData(0, 'text', 4, 0);
w.SetLastError(5);
if (ffi.Library('kernel32', { GetLastError: ['int', []] }).GetLastError() !== koffi.load('kernel32').func('int GetLastError()')()) throw 0;
${JOB}`;

/** A test's body may not hold `import` lines. */
const inTest = (program: string): string => program.replace(/;\n/, ";\ntest('the job', () => {\n").concat('});');

describe('the toolchains', () => {
  let folder: string;
  const shell = (line: string, cwd = folder): string => {
    const PATH = [join(folder, 'node_modules/.bin'), join(folder, 'node_modules', BUN, 'bin'), process.env.PATH];
    return succeed('bash', ['-eo', 'pipefail', '-c', line], cwd, { PATH: PATH.join(delimiter), NO_COLOR: '1' });
  };

  before(() => {
    folder = install('--ignore-scripts', tarball(), ...TOOLS);
    project(
      {
        'job.cjs': REQUIRING,
        'job.mjs': IMPORTING,
        'job.test.js': inTest(REQUIRING),
        'job.spec.mjs': `import { test } from 'vitest'; ${inTest(IMPORTING)}`,
        'koffi.test.js': `jest.mock('koffi', () => require('wincrypt/koffi'));
          test('koffi', () => {
            const [koffi, bytes] = [require('koffi'), new Uint8Array(16)];
            expect(koffi.load('bcrypt.dll').func('int BCryptGenRandom(void *, _Out_ uint8_t *, uint32_t, uint32_t)')(null, bytes, 16, 2)).toBe(0);
            expect(bytes.some(Boolean)).toBe(true);
          });`,
        'setup.test.js': `test('ffi', () => {
            const kernel32 = require('ffi-napi').Library('kernel32', { GetLastError: ['int', []] });
            expect([process.platform, kernel32.GetLastError()]).toEqual(['win32', 0]);
          });`,
        'typed.ts': TYPED,
        'typed.mts': TYPED,
      },
      folder,
    );
  });

  const RUNNERS = {
    Jest: 'jest job.test.js koffi.test.js 2>&1',
    'Jest, with register as a setup file':
      'jest --setupFiles wincrypt/register/win32 -- job.test.js setup.test.js 2>&1',
    Vitest: 'vitest run job.spec.mjs',
    'Bun, by import': 'bun job.mjs',
    'Bun, by require': 'bun job.cjs',
    'TypeScript 5, commonjs': 'tsc --strict --target es2022 --module commonjs --types node typed.ts && node typed.js',
    'TypeScript 5, node16':
      'tsc --strict --module node16 --types node typed.ts typed.mts && node typed.js && node typed.mjs',
    'TypeScript 7, nodenext and preserve': `for module in nodenext preserve; do
      "${ROOT}/node_modules/.bin/tsc" --strict --module $module --types node typed.mts; done; node typed.mjs`,
  };
  for (const [name, line] of Object.entries(RUNNERS)) it(`run the job under ${name}`, () => expectResult(shell(line)));

  const BUNDLERS = {
    'esbuild, to CommonJS': ['esbuild job.cjs --bundle --platform=node --outfile=out/main.cjs', 'main.cjs'],
    'esbuild, to ESM': [
      'esbuild job.mjs --bundle --platform=node --format=esm --minify --outfile=out/main.mjs',
      'main.mjs',
    ],
    webpack: [
      'webpack ./job.mjs --target node --mode production --no-optimization-minimize --fail-on-warnings -o out',
      'main.js',
    ],
    ncc: ['ncc build job.cjs -o out', 'index.cjs'],
  };
  for (const [name, [line, main]] of Object.entries(BUNDLERS)) {
    it(`run the job bundled by ${name}, away from node_modules`, () => {
      const away = scratchFolder();
      shell(`rm -rf out && ${line}`);
      cpSync(join(folder, 'out'), away, { recursive: true });
      expectResult(succeed(process.execPath, [main], away));
    });
  }

  it('run the job and an FFI program installed by pnpm', () => {
    const app = project({ 'package.json': '{}', 'job.mjs': IMPORTING });
    shell(`pnpm add --store-dir .store "${tarball()}" ref-napi@3 ref-struct-di@1`, app);
    cpSync(join(ROOT, 'examples/ffi-napi/tour.cjs'), join(app, 'tour.cjs'));
    shell(`node --import wincrypt/register tour.cjs | diff - "${ROOT}/fixtures/examples/ffi-napi.txt"`, app);
    expectResult(shell('node job.mjs', app));
  });

  it('pass the published vectors on Bun', function () {
    if (sharedVectors('public-cases').length === 0) this.skip();
    const suites = 'test/capi/published-vectors.test.ts test/cng/bcrypt/vectors.test.ts';
    expect(shell(`bun node_modules/mocha/bin/_mocha --no-config ${suites}`, ROOT)).to.match(/[1-9]\d+ passing/);
  });

  it("run the manual's snippets", () => {
    const page = readFileSync(join(ROOT, 'docs/toolchains.md'), 'utf8');
    for (const [, language, code] of page.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
      if (language === 'bash') shell(code);
      else project({ [/^\/\/ (.*)/.exec(code)[1]]: code }, folder);
    }
  });
});
