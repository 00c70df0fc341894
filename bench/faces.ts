// One small call through each face, beside the same program under Wine with the real module or DLL.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, ROOT, run, scratchFolder } from '../test/support/files.js';
import { compileExe, runExe, runScript } from '../test/wine/support/index.js';

const SCRIPT = join(ROOT, 'bench/faces/call.cjs');
const SOURCE = join(ROOT, 'bench/faces/call.c');

/** Calls a second. A side that cannot run here has none. */
export interface FaceRates {
  readonly face: string;
  readonly here: number | undefined;
  readonly wine: number | undefined;
}

function rateOf(
  what: string,
  program: () => { status: number | null; stdout: string; stderr: string },
): number | undefined {
  console.error(`${what}...`);
  try {
    const { status, stdout, stderr } = program();
    if (status !== 0) throw new Error(stderr);
    return Number(stdout);
  } catch (error) {
    console.error(`${what} is skipped. ${(error as Error).message}`);
    return undefined;
  }
}

function runHere(): ReturnType<typeof cli> {
  const library = join(scratchFolder(), 'call.so');
  const built = run('sh', [
    '-c',
    `cc -O2 -shared -fPIC ${cli(['cflags']).stdout.trim()} "$0" -o "$1"`,
    SOURCE,
    library,
  ]);
  return built.status === 0 ? cli(['run', library]) : built;
}

/** Runs each program here and then under Wine. */
export function measureFaces(): FaceRates[] {
  // A copy, since the stand-ins are not swapped in for the package's own files.
  const script = join(scratchFolder(), 'call.cjs');
  copyFileSync(SCRIPT, script);
  const modules = ['ffi-napi', 'koffi'].map((face) => ({
    face,
    here: rateOf(face, () => run(process.execPath, ['--import', 'wincrypt/register', script, face], { cwd: ROOT })),
    wine: rateOf(`${face} under Wine`, () => runScript(SCRIPT, [face])),
  }));
  const here = rateOf('C', runHere);
  return [...modules, { face: 'C', here, wine: rateOf('C under Wine', () => runExe(compileExe(SOURCE, ['-O2']))) }];
}
