// Enumerating and searching a memory store from JavaScript, beside the same program in C under Wine.
import { join } from 'node:path';
import { ROOT, run } from '../test/support/files.js';
import { has } from '../test/support/tools.js';
import { compileExe, runExe, windowsPath } from '../test/wine/support/index.js';
import { figure, table } from './report.js';

const TITLES = [
  'Enumerate',
  'Find by thumbprint',
  'Find by a part of the subject',
  'Enumerate a collection, as a system store is',
];
const FILES = ['plain.cer', 'server.cer'].map((name) => join(ROOT, 'fixtures/certificates', name));

function ratesOf({ status, stdout, stderr }: { status: number | null; stdout: string; stderr: string }): number[] {
  if (status !== 0) throw new Error(`the benchmark of stores failed: ${stderr}`);
  return stdout.split('\n', TITLES.length).map((rate) => Number(rate) / 1e6);
}

/** Measures both sides, and gives the table. */
export function measureStores(): string {
  const here = ratesOf(run(process.execPath, [join(ROOT, 'bench/stores/work.cjs'), ...FILES], { cwd: ROOT }));
  const canCompare = has('wine') && has('x86_64-w64-mingw32-gcc');
  const wine = canCompare
    ? ratesOf(runExe(compileExe(join(ROOT, 'bench/stores/work.c'), ['-O2']), FILES.map(windowsPath)))
    : [];
  return table([
    ['In a store of 1,000', 'wincrypt, million certificates per s', 'Wine', 'Ratio'],
    ...TITLES.map((title, row) => [
      title,
      figure(here[row]),
      figure(wine[row]),
      figure(wine[row] && here[row] / wine[row]),
    ]),
  ]);
}
