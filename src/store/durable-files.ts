// Owner-only files that survive a crash. Node's modules are fetched on use, so an import of the package stays cheap.
import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import { hostPlatform, nodeCrypto } from '../win32/node.js';

const TEMPORARY_PREFIX = '.tmp-';
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const PATIENCE_MS = 5000;

/** `node:fs`. */
export const fs = (): typeof Fs => process.getBuiltinModule('node:fs');
/** `node:path`. */
export const path = (): typeof Path => process.getBuiltinModule('node:path');

/** The `ENOENT`-style code of a file system error. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/**
 * Runs a file operation. Windows refuses to rename or open a file for as long as another process is reading or
 * replacing it, so there a refusal is tried again for a few seconds.
 */
export function patiently<T>(work: () => T): T {
  const start = Date.now();
  for (;;) {
    try {
      return work();
    } catch (error) {
      const waited = Date.now() - start;
      const isBusy = hostPlatform() === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (!isBusy || waited > PATIENCE_MS) throw error;
      // The pause is random, so that two processes do not stay in step.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * (1 + waited / 100));
    }
  }
}

/** A name in `folder` that nobody else will pick. */
export function temporaryPath(folder: string): string {
  return path().join(folder, TEMPORARY_PREFIX + nodeCrypto().randomUUID());
}

/** Writes a new owner-only file and waits until it is on the disk. */
export function writeDurably(file: string, content: string | Uint8Array): void {
  const descriptor = fs().openSync(file, 'wx', 0o600);
  // Given a string, Node may pass it through its shared Buffer pool.
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  try {
    fs().writeFileSync(descriptor, bytes);
    fs().fsyncSync(descriptor);
  } finally {
    if (bytes !== content) bytes.fill(0);
    fs().closeSync(descriptor);
  }
}

/** Waits until a folder's entries are on the disk, where the system offers that. */
export function syncFolder(folder: string): void {
  if (hostPlatform() === 'win32') return;
  const descriptor = fs().openSync(folder, 'r');
  try {
    fs().fsyncSync(descriptor);
  } catch (error) {
    // Some network and shared-folder file systems cannot sync a folder.
    if (!['EINVAL', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  } finally {
    fs().closeSync(descriptor);
  }
}

/** Makes a folder and its missing parents, owner-only and durably. */
export function makeFolder(folder: string): void {
  if (fs().existsSync(folder)) return;
  const parent = path().dirname(folder);
  if (parent !== folder) makeFolder(parent);
  try {
    fs().mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  syncFolder(parent);
}

/** Removes the drafts that killed processes left in a folder. A recent one may still have its writer. */
export function sweep(folder: string): void {
  for (const name of fs().readdirSync(folder)) {
    if (!name.startsWith(TEMPORARY_PREFIX)) continue;
    const draft = path().join(folder, name);
    const stats = fs().statSync(draft, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) fs().rmSync(draft, { recursive: true, force: true });
  }
}
