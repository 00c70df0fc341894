// npm run fuzz -- [--minutes 10] [--seed N] [--target NAME]
// Beyond the checks of the short run, each input must end within a second of processor time and 256 MB. The work is
// done in a child process, so that a hang or a crash is a finding too.
import assert from 'node:assert';
import { fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const MAX_MICROSECONDS = 1_000_000;
const MAX_GROWTH = 256 << 20;
const HANG_MS = 30_000;

const { values } = parseArgs({
  options: { minutes: { type: 'string', default: '10' }, seed: { type: 'string' }, target: { type: 'string' } },
});

function withinLimits(work: () => void): void {
  const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  work();
  const { user, system } = process.cpuUsage(cpu);
  assert(user + system < MAX_MICROSECONDS, `it took ${Math.round((user + system) / 1000)} ms`);
  assert(process.memoryUsage.rss() - memory < MAX_GROWTH, 'it took more than 256 MB');
}

async function work(): Promise<void> {
  // By `require`, as mocha does it: `import` would miss the names that the CommonJS sources pass on with `export *`.
  const { runSeed, TARGETS } = createRequire(import.meta.url)('./targets.js');
  const targets = values.target ? [values.target] : Object.keys(TARGETS);
  assert(targets[0] in TARGETS, `the targets are ${Object.keys(TARGETS).join(', ')}`);
  const [first, end] = [Number(values.seed ?? Date.now() % 1e9), Date.now() + 60_000 * Number(values.minutes)];
  const inputs = Object.fromEntries(targets.map((target) => [target, 0]));
  const findings = new Set<string>();
  let seed = first;
  do {
    for (const target of targets) {
      await new Promise((resolve) => process.send(`${target}, seed ${seed}`, resolve));
      try {
        inputs[target] += runSeed(target, seed, withinLimits);
      } catch (error) {
        const kind = String((error.cause ?? error).stack)
          .split('\n', 2)
          .join()
          .replace(/\d+/g, '');
        if (!findings.has(kind)) console.error(error.message, '\n', (error.cause ?? error).stack, '\n');
        findings.add(kind);
      }
    }
    seed++;
  } while (Date.now() < end);
  console.log(`Seeds ${first} to ${seed - 1}. Inputs:`, inputs, `\n${findings.size} findings`);
  process.exit(findings.size > 0 ? 1 : 0);
}

function supervise(): void {
  const child = fork(fileURLToPath(import.meta.url), process.argv.slice(2));
  let running = 'start-up';
  const watchdog = setTimeout(() => child.kill('SIGKILL'), HANG_MS);
  child.on('message', (message) => {
    running = String(message);
    watchdog.refresh();
  });
  child.on('exit', (code, signal) => {
    clearTimeout(watchdog);
    if (signal) console.error(`${running}: ${signal === 'SIGKILL' ? 'it hung' : `it crashed with ${signal}`}`);
    process.exitCode = code ?? 1;
  });
}

if (process.send) await work();
else supervise();
