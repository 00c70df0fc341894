import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { CONTENT, fixture, pathOf, saved } from '../crypt32/messages/support.js';
import { cli, scratchFolder } from '../support/files.js';

const message = (args: string[], input?: Uint8Array | string) => cli(['message', ...args], { input });
const ROOT = ['--root', pathOf('root.crt')];

describe('wincrypt message', () => {
  it('signs as OpenSSL does', () => {
    expect(message(['sign', '-k', pathOf('rsa.pem'), '-a', 'sha1'], CONTENT).bytes).to.deep.equal(fixture('plain.p7s'));
  });

  it('tells a valid signature from a trusted signer, and writes the content only for both', () => {
    const output = join(scratchFolder(), 'out');
    const untrusted = message(['verify', pathOf('streamed.p7s'), '-o', output, '--json']);
    expect(JSON.parse(untrusted.stdout)).to.include({ signatureValid: true, trusted: false });
    expect([untrusted.status, existsSync(output)]).to.deep.equal([3, false]);
    expect(message(['verify', pathOf('streamed.p7s'), '-o', output, ...ROOT]).status).to.equal(0);
    expect(readFileSync(output)).to.deep.equal(CONTENT);
  });

  it('keeps the old output when the content has been changed', () => {
    const [blob, output] = [fixture('plain.p7s'), saved('old')];
    blob[blob.indexOf(CONTENT)] ^= 1;
    const { status, stdout } = message(['verify', '-o', output, ...ROOT], blob);
    expect([status, String(readFileSync(output)), readdirSync(dirname(output)).length]).to.deep.equal([1, 'old', 1]);
    expect(stdout).to.match(/Signature: +NOT VALID.*\n +Trust: +trusted/);
  });

  it('decrypts a mail that was saved as UTF-16', () => {
    const mail = `\ufeffSubject: é\r\nContent-Type:\r\n application/pkcs7-mime\r\n\r\n${fixture('rc2.p7m').toString('base64')}\r\n`;
    expect(message(['decrypt', '-k', pathOf('second.pem')], Buffer.from(mail, 'utf16le')).bytes).to.deep.equal(CONTENT);
  });

  it('lists recipients of every kind', () => {
    const { cipher, recipients } = JSON.parse(message(['inspect', pathOf('mixed.p7m'), '--json']).stdout);
    expect([cipher, ...recipients.map(({ kind }) => kind)]).to.deep.equal([
      'aes-128',
      'key transport',
      'key agreement',
      'mail list',
    ]);
  });
});
