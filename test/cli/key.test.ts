import { createHash, createPrivateKey } from 'node:crypto';
import { closeSync, copyFileSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { expectSameKey, fixture, fixturePath, LEGACY, pair } from '../formats/keyfiles/support.js';
import { cli, openssl, scratchFolder } from '../support/files.js';
import { has } from '../support/tools.js';

const key = (args, options?) => cli(['key', ...args], options);
const modeOf = (path) => statSync(path).mode & 0o777;
const PFX = fixturePath('rsa-rc2-40.pfx');

describe('wincrypt key', () => {
  it('inspects a PFX, and prints none of the private numbers', () => {
    const spki = pair('rsa').public.export({ format: 'der', type: 'spki' });
    const fingerprint = createHash('sha256').update(spki).digest('hex');
    const { status, stdout } = key(['inspect', PFX, '--password', 'secret']);
    expect(status).to.equal(0);
    expect(stdout).to.contain('RSA private key, 2048 bits').and.contain('CN=Test key').and.contain(fingerprint);
    expect(stdout.replace(fingerprint, '')).not.to.match(/[\w+/]{41}/);
    const json = JSON.parse(key(['inspect', '-', '--json'], { input: fixture('rsa.blob') }).stdout);
    expect(json).to.include({ format: 'capi', algorithm: 'RSA', type: 'private', bits: 2048, fingerprint });
  });

  it('writes a private key owner-only, over a readable file and through a redirection', () => {
    const output = join(scratchFolder(), 'key.pem');
    writeFileSync(output, 'old', { mode: 0o644 });
    expect(key(['convert', PFX, '-p', 'secret', '--to', 'pem', '-o', output]).status).to.equal(0);
    expect([readFileSync(output), modeOf(output)]).to.deep.equal([fixture('rsa.pem'), 0o600]);
    const descriptor = openSync(`${output}2`, 'w', 0o644);
    key(['convert', output, '--to', 'capi'], { stdio: ['ignore', descriptor, 'pipe'] });
    closeSync(descriptor);
    expect([readFileSync(`${output}2`), modeOf(`${output}2`)]).to.deep.equal([fixture('rsa.blob'), 0o600]);
  });

  it('writes the public half, with the password from the environment', () => {
    const result = key(['convert', fixturePath('rsa.pvk'), '--to', 'CAPI', '--public'], {
      env: { WINCRYPT_PASSWORD: 'secret' },
    });
    expect(result.bytes).to.deep.equal(fixture('rsa-public.blob'));
  });

  it('protects the output, and warns when --password did not', function () {
    if (!has('openssl')) this.skip();
    const output = join(scratchFolder(), 'key.pvk');
    const convert = ['convert', fixturePath('rsa.pem'), '--to', 'pvk', '-o', output];
    expect(key([...convert, '--password', 'other']).stderr).to.contain('--out-password');
    expect(key([...convert, '--out-password', 'other'])).to.include({ status: 0, stderr: '' });
    expect(readFileSync(output).readUInt32LE(12)).to.equal(1);
    const opened = openssl(['rsa', '-inform', 'PVK', '-in', output, '-passin', 'pass:other', ...LEGACY]);
    expectSameKey(createPrivateKey(opened), pair('rsa').private);
  });

  it('leaves nothing behind when it fails, and never writes over its input', () => {
    const folder = scratchFolder();
    const input = join(folder, 'old.pfx');
    copyFileSync(PFX, input);
    const wrong = key(['convert', input, '-p', 'hunter2', '--to', 'pem', '-o', join(folder, 'key.pem')]);
    expect(wrong.status).to.equal(1);
    expect(wrong.stderr).to.contain('password is wrong').and.not.contain('hunter2');
    expect(key(['convert', input, '-p', 'secret', '--to', 'pem', '-o', input]).status).to.equal(2);
    expect([readdirSync(folder), readFileSync(input)]).to.deep.equal([['old.pfx'], fixture('rsa-rc2-40.pfx')]);
  });

  it("takes the format from the output's extension, and lists the entries of the PFX that it wrote", () => {
    const output = join(scratchFolder(), 'KEY.P12');
    const convert = ['convert', fixturePath('rsa.blob'), '--cert', fixturePath('rsa.crt'), '-o'];
    expect(key([...convert, output])).to.include({ status: 0, stderr: '' });
    expect(key(['inspect', output]).stdout).to.match(
      / 1 {2}private key, RSA 2048\n +2 {2}certificate, RSA 2048, \w{40}, O=Example/,
    );
    expect(key([...convert, `${output}.txt`]))
      .to.include({ status: 2 })
      .and.have.property('stderr')
      .that.contains('--to');
  });

  it('explains a missing password and an unknown format', () => {
    expect(key(['inspect', PFX]).stderr).to.contain('--password');
    const unknown = key(['convert', PFX, '--to', 'ppk']);
    expect(unknown.status).to.equal(2);
    expect(unknown.stderr).to.contain('pem, der, jwk, xml, capi, cng, snk, pvk');
  });
});
