// `wincrypt message` against `openssl cms -stream`, each as a whole process on one large file.
import { spawnSync } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../test/support/files.js';
import { PLAIN_ENVIRONMENT } from './programs.js';
import { figure, table } from './report.js';

const MIB = 2 ** 20;
const KEY = join(ROOT, 'fixtures/messages/rsa.pem');
const ROOT_CERTIFICATE = join(ROOT, 'fixtures/messages/root.crt');
const PEAK = "process.on('exit', () => process.stderr.write('peak ' + process.resourceUsage().maxRSS));";

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakMib: number;
}

/** The shell's `times` gives the processor time, which a busy machine disturbs less than the clock. */
function costOf(folder: string, command: readonly string[]): Cost {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...PLAIN_ENVIRONMENT, WINCRYPT_HOME: folder },
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds),
  );
  const peakMib = Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024;
  return { seconds: (performance.now() - start) / 1000, cpuSeconds: times[2] + times[3], peakMib };
}

/** The table of rates for content of so many MiB. Both programs read OpenSSL's messages, and write to the null device. */
export function measureMessages(mebibytes = 1024): string {
  if (spawnSync('openssl', ['version']).error) return 'Messages are not measured: the `openssl` command is missing.';
  const folder = mkdtempSync(join(tmpdir(), 'wincrypt-bench-'));
  const peak = pathToFileURL(join(folder, 'peak.mjs'));
  const ours = (...args: string[]): Cost =>
    costOf(folder, [process.execPath, '--import', peak.href, join(ROOT, 'dist/cli.js'), 'message', ...args]);
  const theirs = (output: string, ...args: string[]): Cost =>
    costOf(folder, ['openssl', 'cms', '-stream', '-binary', '-out', output, ...args]);
  const [writing, reading] = [
    ['-in', 'content', '-outform', 'der'],
    ['-in', 'message', '-inform', 'der'],
  ];
  const sign = ['-sign', ...writing, '-nodetach', '-md', 'sha256', '-signer', KEY];
  const encrypt = ['-encrypt', ...writing, '-aes256', '-recip', KEY];
  try {
    writeFileSync(peak, PEAK);
    for (let count = 0; count < mebibytes; count++)
      appendFileSync(join(folder, 'content'), randomFillSync(Buffer.alloc(MIB)));
    const rows: [string, Cost, Cost][] = [
      ['Sign, SHA-256', ours('sign', 'content', '--key', KEY, '-o', devNull), theirs(devNull, ...sign)],
      ['Encrypt, AES-256', ours('encrypt', 'content', '--cert', KEY, '-o', devNull), theirs(devNull, ...encrypt)],
    ];
    theirs('message', ...sign);
    rows.push([
      'Verify',
      ours('verify', 'message', '--root', ROOT_CERTIFICATE),
      theirs(devNull, '-verify', ...reading, '-CAfile', ROOT_CERTIFICATE),
    ]);
    theirs('message', ...encrypt);
    rows.push([
      'Decrypt',
      ours('decrypt', 'message', '--key', KEY, '-o', devNull),
      theirs(devNull, '-decrypt', ...reading, '-recip', KEY),
    ]);
    return table([
      [
        `Message of ${mebibytes} MiB`,
        'wincrypt, MiB/s',
        'openssl cms, MiB/s',
        'Ratio',
        'By processor time',
        'Peak memory, MiB',
      ],
      ...rows.map(([title, wincrypt, openssl]) => [
        title,
        figure(mebibytes / wincrypt.seconds),
        figure(mebibytes / openssl.seconds),
        (openssl.seconds / wincrypt.seconds).toFixed(2),
        (openssl.cpuSeconds / wincrypt.cpuSeconds).toFixed(2),
        figure(wincrypt.peakMib),
      ]),
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
