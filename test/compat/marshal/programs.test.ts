// One program in each face imports a PFX file and exits. In a new process it finds the certificate and signs.
import { verify, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fromHex } from '../../support/bytes.js';
import { compileLibrary, sourceFile } from '../../support/c.js';
import { openssl, ROOT, run, scratchFolder } from '../../support/files.js';
import { has } from '../../support/tools.js';

const program = (name: string) => join(ROOT, 'test/compat/marshal/programs', name);
const CERTIFICATE = join(ROOT, 'fixtures/key-files/rsa.crt');
const FACES = {
  koffi: () => ['--import', 'wincrypt/register', program('signer-koffi.mjs')],
  'ffi-napi': () => ['--import', 'wincrypt/register/win32', program('signer-ffi.cjs')],
  C: () => [join(ROOT, 'dist/cli.js'), 'run', compileLibrary(program('signer.c'))],
};

function importAndSign(command: string[]): Record<string, string> {
  const env = { WINCRYPT_HOME: scratchFolder() };
  const [, printed] = [[join(ROOT, 'fixtures/key-files/rsa-rc2-40.pfx')], []].map((args) => {
    const { status, stdout, stderr } = run(process.execPath, [...command, ...args], { env });
    expect(status, stdout + stderr).to.equal(0);
    return stdout;
  });
  return Object.fromEntries(
    printed
      .trim()
      .split('\n')
      .map((line) => line.split(/ (.*)/)),
  );
}

describe('a program that signs with a certificate from MY', () => {
  const certificate = new X509Certificate(readFileSync(CERTIFICATE));
  let seen: Record<string, string>;
  before(() => {
    seen = importAndSign([program('signer.mjs')]);
  });

  it('reads the certificate, and signs, in JavaScript', () => {
    expect(seen).to.include({
      subject: 'O=Example, CN=Test key',
      serial: fromHex(certificate.serialNumber).reverse().toString('hex'),
      extension: '2',
      algorithm: '1.3.14.3.2.26 -1',
      bad: '?=b',
      stores: '1',
      // CERT_TRUST_IS_UNTRUSTED_ROOT and CERT_E_UNTRUSTEDROOT.
      chain: '20 800b0109 0',
      key: 'E',
    });
    expect(verify('sha1', Buffer.from('abc'), certificate.publicKey, fromHex(seen.signature).reverse())).to.equal(true);
  });

  it('writes messages that OpenSSL verifies', function () {
    if (!has('openssl')) this.skip();
    const command = ['cms', '-verify', '-binary', '-noverify', '-inform', 'der', '-certfile', CERTIFICATE];
    expect(String(openssl([...command, '-content', sourceFile('abc', 'content')], fromHex(seen.detached)))).to.equal(
      'abc',
    );
    expect(String(openssl(command, fromHex(seen.streamed)))).to.equal('abc');
  });

  for (const [face, command] of Object.entries(FACES)) {
    it(`gives the same through ${face}`, function () {
      if (face === 'C' && !has('cc')) this.skip();
      expect(importAndSign(command())).to.deep.equal(seen);
    });
  }
});
