// Processes that use one key store at the same time.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from '../support/files.js';

/** Starts a program with the package's names in scope, and a `go()` that returns once all have been started. */
export function start(home: string, body: string) {
  const source = `import * as w from 'wincrypt'; import { readSync, writeSync } from 'node:fs';
    const [prov, key] = [w.out(), w.out()];
    const go = () => { w.GetLastError(); writeSync(1, '>'); readSync(0, Buffer.alloc(1)); }; ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', source], {
    cwd: ROOT,
    env: { ...process.env, WINCRYPT_HOME: home },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  return { child, ready: once(child.stdout, 'data'), done: once(child, 'close').then(() => output.slice(1)) };
}

/** Lets programs go at once, and gives what each wrote. */
export async function race(home: string, bodies: string[]) {
  const racers = bodies.map((body) => start(home, body));
  await Promise.all(racers.map(({ ready }) => ready));
  for (const { child } of racers) child.stdin.end('!');
  return Promise.all(racers.map(({ done }) => done));
}
