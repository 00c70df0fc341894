// Telling a program that a folder's entries have changed. The program may be waiting in C, so a thread does the looking.
import { fs } from './durable-files.js';

const INTERVAL_MS = 100;

// The descriptor may have been closed, and its number given to a file that must not be written.
const WATCHER = `
const { fstatSync, statSync, writeSync } = require('node:fs');
let { folder, changed, descriptor, event } = require('node:worker_threads').workerData;
setInterval(() => {
  const now = statSync(folder, { throwIfNoEntry: false })?.ctimeMs;
  if (now === changed) return;
  changed = now;
  const { ino, birthtimeMs } = fstatSync(descriptor);
  if (ino !== event.ino || birthtimeMs !== event.birthtimeMs) process.exit();
  writeSync(descriptor, 'x');
}, ${INTERVAL_MS});`;

/** Writes a byte to a descriptor whenever any process adds to a folder or deletes from it. Gives the way to stop. */
export function signalChanges(folder: string, descriptor: number): () => void {
  const { ino, birthtimeMs } = fs().fstatSync(descriptor);
  const changed = fs().statSync(folder, { throwIfNoEntry: false })?.ctimeMs;
  const workerData = { folder, changed, descriptor, event: { ino, birthtimeMs } };
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // It fails only when the descriptor has been closed, and then nobody is waiting.
  const worker = new Worker(WATCHER, { eval: true, execArgv: [], workerData }).on('error', () => {});
  worker.unref();
  return () => void worker.terminate();
}
