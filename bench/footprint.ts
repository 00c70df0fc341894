// What the package costs besides its work: start-up time, and memory and time as the work grows.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import type { Growth } from './growth.js';
import { buildScript, FOLDER, PLAIN_ENVIRONMENT } from './programs.js';

const STARTS = 25;

/** The milliseconds that a process takes to print one digest, loading its module in one way. */
export interface StartTimes {
  readonly way: string;
  /** Whether `NODE_EXTRA_CA_CERTS` was set, which makes Node itself much slower to start. */
  readonly extraRoots: boolean;
  readonly plain: number;
  readonly ours: number;
}

const WAYS = [
  { way: 'import', extension: 'mjs', load: (name: string) => `import * as m from '${name}';` },
  { way: 'require', extension: 'cjs', load: (name: string) => `const m = require('${name}');` },
];

const DIGEST_PROGRAMS = {
  'node:crypto': "console.log(m.createHash('sha1').update('abc').digest('hex'));",
  wincrypt: `const [provider, hash, digest] = [m.out(), m.out(), Buffer.alloc(20)];
m.CryptAcquireContextW(provider, null, null, m.PROV_RSA_FULL, m.CRYPT_VERIFYCONTEXT);
m.CryptCreateHash(provider.value, m.CALG_SHA1, 0, 0, hash);
m.CryptHashData(hash.value, Buffer.from('abc'), 3, 0);
m.CryptGetHashParam(hash.value, m.HP_HASHVAL, digest, m.out(20), 0);
console.log(digest.toString('hex'));`,
};

function node(args: string[], roots?: string): string {
  return execFileSync(process.execPath, args, {
    cwd: FOLDER,
    env: { ...PLAIN_ENVIRONMENT, NODE_EXTRA_CA_CERTS: roots },
    encoding: 'utf8',
  });
}

function timeDigest(
  { extension, load }: (typeof WAYS)[number],
  name: keyof typeof DIGEST_PROGRAMS,
  roots?: string,
): number {
  const path = join(FOLDER, `start.${extension}`);
  writeFileSync(path, `${load(name)}\n${DIGEST_PROGRAMS[name]}`);
  const start = performance.now();
  const printed = node([path], roots);
  const elapsed = performance.now() - start;
  if (printed.trim() !== hash('sha1', 'abc')) throw new Error(`${name} printed ${printed}`);
  return elapsed;
}

/** The best of many starts of each kind, taken in turn. */
export function measureStart(): StartTimes[] {
  mkdirSync(FOLDER, { recursive: true });
  const bundle = join(FOLDER, 'roots.pem');
  writeFileSync(bundle, rootCertificates.join('\n'));
  return [undefined, bundle].flatMap((roots) =>
    WAYS.map((way) => {
      const turn = (): number[] => [timeDigest(way, 'node:crypto', roots), timeDigest(way, 'wincrypt', roots)];
      const turns = Array.from({ length: STARTS }, turn);
      const [plain, ours] = [0, 1].map((side) => Math.min(...turns.map((times) => times[side])));
      return { way: way.way, extraRoots: roots !== undefined, plain, ours };
    }),
  );
}

/** Runs growth.ts. */
export function measureGrowth(): Growth {
  return JSON.parse(node(['--expose-gc', buildScript('growth.ts')]));
}
