import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { KeyFileError } from '../../../src/formats/keyfiles/index.js';
import { ROOT, scratchFolder } from '../../support/files.js';

/** Makes OpenSSL load RC2, RC4 and DES. */
export const LEGACY = ['-provider', 'default', '-provider', 'legacy'];

export const fixturePath = (name: string): string => join(ROOT, 'fixtures/key-files', name);
export const fixture = (name: string): Buffer => readFileSync(fixturePath(name));

/** Both halves of a fixture's key, as Node reads them. */
export function pair(name: string): { private: KeyObject; public: KeyObject } {
  return { private: createPrivateKey(fixture(`${name}.pem`)), public: createPublicKey(fixture(`${name}.pem`)) };
}

/** A file with this content: OpenSSL reads some formats only from a file in which it can seek. */
export function saved(content: Uint8Array | string): string {
  const path = join(scratchFolder(), 'key');
  writeFileSync(path, content);
  return path;
}

/** `equals` alone compares only the public halves. */
export function expectSameKey(actual: KeyObject, expected: KeyObject): void {
  expect(actual.type).to.equal(expected.type);
  const options = { format: 'pem', type: expected.type === 'private' ? 'pkcs8' : 'spki' } as const;
  expect(actual.export(options)).to.equal(expected.export(options));
}

export function expectRefusal(work: () => unknown, code: string, message = ''): void {
  expect(work).to.throw(KeyFileError, message).with.property('code', code);
}

/** Files that others published, from the folder `shared` beside the checkout, each with what its index says. */
export function sharedFiles(pattern: RegExp) {
  const folder = join(ROOT, '../shared/files');
  const index = existsSync(folder) ? JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')) : [];
  return index
    .filter(({ file }) => pattern.test(file))
    .map((entry) => ({
      ...entry,
      password: entry.password ?? undefined,
      content: readFileSync(join(folder, entry.file)),
    }));
}
