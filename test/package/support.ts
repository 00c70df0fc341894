// Projects outside the checkout, with the package installed as users get it.
import { generateKeyPairSync, hash, verify } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, run, scratchFolder } from '../support/files.js';

/** Runs a program that must succeed, and gives its output. */
export function succeed(command: string, args: string[], cwd = ROOT, env = {}): string {
  const { status, stdout, stderr } = run(command, args, { cwd, env });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout;
}

/** Writes files into a project, by default a new one. */
export function project(files: Record<string, string>, folder = scratchFolder()): string {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A new project in which `npm install` has been given these arguments. */
export function install(...args: string[]): string {
  const folder = project({ 'package.json': '{ "private": true }\n' });
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], folder);
  return folder;
}

let packed: string | undefined;

/** What `npm pack` makes of the checkout. */
export function tarball(): string {
  if (!packed) {
    const folder = scratchFolder();
    succeed('npm', ['pack', '--pack-destination', folder]);
    packed = join(folder, readdirSync(folder)[0]);
  }
  return packed;
}

const pem = {
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
};
const RSA = generateKeyPairSync('rsa', { modulusLength: 1024, ...pem });
const EC = generateKeyPairSync('ec', { namedCurve: 'P-256', ...pem });

/** The body of a function that has `w` and `simple` in scope. It touches each part that is loaded late. */
export const JOB = `
const message = new Uint8Array([97, 98, 99]);
const blob = simple.convertKey(${JSON.stringify(EC.privateKey)}, 'cng');
const [key, size, ecdsa, digest] = [w.out(), w.out(), Buffer.alloc(64), simple.hash(message, 'sha256')];
const status = w.BCryptImportKeyPair(w.BCRYPT_ECDSA_P256_ALG_HANDLE, 0, w.BCRYPT_ECCPRIVATE_BLOB, key, blob, blob.length, 0)
  || w.BCryptSignHash(key.value, null, digest, 32, ecdsa, 64, size, 0)
  || w.BCryptVerifySignature(key.value, null, digest, 32, ecdsa, 64, 0);
if (status !== 0 || w.CryptDestroyKey(0) || !w.explainLastError().includes('ERROR_INVALID_PARAMETER')) throw new Error(w.explainLastError());
const rsa = simple.sign(message, { key: ${JSON.stringify(RSA.privateKey)}, hash: 'sha1' });
const derived = simple.deriveKey({ password: '\\u5341', passwordEncoding: 'cp950', hash: 'md5', cipher: 'rc4' });
console.log('RESULT', ...[simple.hash(message, 'md4'), derived, rsa, ecdsa].map((bytes) => Buffer.from(bytes).toString('hex')));
`;

/** The job as a CommonJS program. */
export const REQUIRING = `const w = require('wincrypt'); const simple = require('wincrypt/simple');${JOB}`;
/** The job as an ES module. */
export const IMPORTING = `import * as w from 'wincrypt'; import * as simple from 'wincrypt/simple';${JOB}`;

/** Checks what the job printed against RFC 1320 and OpenSSL. */
export function expectResult(output: string): void {
  const [md4, derived, rsa, ecdsa] = (/RESULT (.*)/.exec(output)?.[1] ?? output)
    .split(' ')
    .map((hex) => Buffer.from(hex, 'hex'));
  expect({
    md4: md4.toString('hex'),
    derived,
    rsa: verify('sha1', Buffer.from('abc'), RSA.publicKey, rsa.reverse()),
    ecdsa: verify('sha256', Buffer.from('abc'), { key: EC.publicKey, dsaEncoding: 'ieee-p1363' }, ecdsa),
  }).to.eql({
    md4: 'a448017aaf21d8525fc10ae87aa6729d',
    derived: hash('md5', Buffer.of(0xa4, 0x51), 'buffer'),
    rsa: true,
    ecdsa: true,
  });
}
