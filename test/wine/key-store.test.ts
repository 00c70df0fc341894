// Windows refuses to rename over a file that another process has open, which Unix never does.
import { expect } from 'chai';
import { runSource } from './support/index.js';

const PROGRAM = `
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createDiskKeyStore } from 'wincrypt';
const store = createDiskKeyStore();
const id = (name) => ({ scope: 'user', family: 'rsa', name });
if (process.argv[2] === 'reader') {
  store.create(id('reading'));
  while (!store.read(id('done'))) for (const name of ['box', 'churn']) store.read(id(name));
} else {
  store.create(id('box'));
  const reader = spawn(process.execPath, [process.argv[1], 'reader'], { stdio: 'ignore' });
  while (!store.read(id('reading'))) await new Promise((resolve) => setTimeout(resolve, 50));
  let done = 0;
  try {
    for (let round = 0; round < 40; round++)
      done += store.write(id('box'), 'one', Uint8Array.of(round)) + store.create(id('churn')) + store.delete(id('churn'));
  } finally {
    store.create(id('done'));
  }
  console.log(done, (await once(reader, 'exit'))[0]);
}`;

describe('the key store in Windows Node', () => {
  it('writes, creates and deletes while another process reads', () => {
    expect(runSource(PROGRAM)).to.include({ stdout: '120 0\n', status: 0 });
  });
});
