import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { encrypt } from '../../src/toolkit/simple/index.js';
import { ramp } from '../support/bytes.js';
import { cli, openssl, ROOT, run, scratchFolder } from '../support/files.js';
import { has } from '../support/tools.js';
import { referenceEncrypt } from '../toolkit/identify/reference.js';

const CLI = join(ROOT, 'dist/cli.js');
const RECIPE = ['--provider', 'base', '--hash', 'md5', '--cipher', 'rc2'];
const PLAINTEXT = Buffer.from('An old note, long enough for several blocks.\x1b[2J');
const CIPHERTEXT = referenceEncrypt({ provider: 'base', hash: 'md5', cipher: 'rc2' }, Buffer.from('sécret'), PLAINTEXT);

describe('wincrypt encrypt and decrypt', () => {
  let cwd: string;
  const at = (name) => join(cwd, name);
  const decrypt = (args, options = {}) => cli(['decrypt', ...RECIPE, ...args], { cwd, ...options });
  beforeEach(() => {
    cwd = scratchFolder();
    fs.writeFileSync(at('old.dat'), CIPHERTEXT);
  });

  it('encrypts as Windows does, from standard input to standard output', () => {
    expect(cli(['encrypt', ...RECIPE, '-p', 'sécret', '-o', '/dev/stdout'], { input: PLAINTEXT }).bytes).to.deep.equal(
      CIPHERTEXT,
    );
  });

  it('streams a large file with a raw key as OpenSSL does, also through base64', function () {
    if (!has('openssl')) this.skip();
    const [data, key, iv] = [Buffer.alloc(700_001, ramp(251)), '11'.repeat(24), '22'.repeat(8)];
    const recipe = ['--cipher', '3des', '--key', key, '--iv', iv];
    const text = openssl(['enc', '-des-ede3-cbc', '-K', key, '-iv', iv, '-base64'], data);
    expect(cli(['encrypt', ...recipe, '--output-format', 'base64'], { input: data }).bytes.equals(text)).to.equal(true);
    expect(cli(['decrypt', ...recipe], { input: text }).bytes.equals(data)).to.equal(true);
  });

  it('takes the password from the environment, or from a file as Windows saves it', () => {
    fs.writeFileSync(at('pw'), '\ufeffsécret\r\n', 'utf16le');
    expect(decrypt(['old.dat', '--password-file', 'pw']).bytes).to.deep.equal(PLAINTEXT);
    expect(decrypt(['old.dat'], { env: { WINCRYPT_PASSWORD: 'sécret' } }).bytes).to.deep.equal(PLAINTEXT);
    expect(decrypt(['old.dat', '--password-env', 'PW'], { env: { PW: 'sécret' } }).bytes).to.deep.equal(PLAINTEXT);
    fs.writeFileSync(at('pw'), 'sécret \r\n');
    expect(decrypt(['old.dat', '--password-file', 'pw']).stderr).to.include('has blanks around the password');
  });

  it('writes nothing and harms nothing on a wrong password', () => {
    fs.writeFileSync(at('kept'), 'kept');
    fs.writeFileSync(at('large.dat'), Buffer.alloc(9 << 20, CIPHERTEXT));
    for (const args of [['old.dat', '-o', 'kept'], ['old.dat', '-o', 'new'], ['old.dat'], ['large.dat']]) {
      const { status, stdout, stderr } = decrypt([...args, '-p', 'wrong']);
      expect([status, stdout.length]).to.deep.equal([1, 0]);
      expect(stderr).to.include('NTE_BAD_DATA').and.not.include('wrong');
    }
    expect(fs.readdirSync(cwd)).to.have.members(['old.dat', 'kept', 'large.dat']);
    expect(fs.readFileSync(at('kept'), 'utf8')).to.equal('kept');
  });

  it('exits with 2 for a mistake in the command line', () => {
    const cases = [
      [['old.dat', '-p', 'sécret', '-o', './old.dat'], 'same file'],
      [['old.dat', '-p', 'sécret', '--mode', 'gcm'], 'choose from cbc'],
      [['old.dat'], 'a password is needed'],
      [['--password-file', '-'], 'cannot carry both'],
    ];
    for (const [args, message] of cases) {
      const { status, stderr } = decrypt(args);
      expect(status).to.equal(2);
      expect(stderr).to.include(message);
    }
    expect(fs.readFileSync(at('old.dat'))).to.deep.equal(CIPHERTEXT);
  });

  it('refuses a password or a name that would lose its protection', () => {
    expect(cli(['encrypt', 'old.dat', '--password-env', 'PW'], { cwd, env: { PW: '' } }).stderr).to.include('is empty');
    const script = `"$0" "$1" encrypt old.dat -p "$(printf 'caf\\351')" -o new`;
    expect(run('sh', ['-c', script, process.execPath, CLI], { cwd }).stderr).to.include('argument 4 is not UTF-8');
    expect(fs.readdirSync(cwd)).to.deep.equal(['old.dat']);
  });

  it('reads a password file in the code page that is named', () => {
    // The second is also valid UTF-8.
    for (const [page, hex] of [
      ['cp1251', 'efe0f0eeebfc'],
      ['cp936', 'c4a3'],
    ]) {
      fs.writeFileSync(at('pw'), Buffer.from(`${hex}0d0a`, 'hex'));
      const input = referenceEncrypt(
        { provider: 'base', hash: 'md5', cipher: 'rc2' },
        Buffer.from(hex, 'hex'),
        PLAINTEXT,
      );
      const { bytes, stderr } = decrypt(['--password-file', 'pw', '--password-encoding', page], { input });
      expect([bytes, stderr]).to.deep.equal([PLAINTEXT, '']);
    }
  });

  it('warns of pieces and of an IV, and says what it assumed when it fails', () => {
    expect(decrypt(['-p', 'sécret'], { input: Buffer.concat([CIPHERTEXT, CIPHERTEXT]) }).stderr).to.include(
      `--piece-size ${PLAINTEXT.length}`,
    );
    expect(cli(['decrypt', 'old.dat', '-p', 'sécret', '--hash', 'md5'], { cwd }).stderr).to.match(
      /assumed: --cipher aes-256.*identify/,
    );
    expect(
      decrypt(['-p', 'sécret'], { input: Buffer.concat([Buffer.from('an IV...'), CIPHERTEXT.subarray(8)]) }).stderr,
    ).to.include('--iv');
    expect(decrypt(['--key', 'old.dat']).stderr).to.include('--key-file');
  });

  it('names a SIMPLEBLOB file with no password, and opens it with a private key that has one', () => {
    const keys = join(ROOT, 'fixtures/key-files');
    fs.writeFileSync(
      at('blob.dat'),
      encrypt(PLAINTEXT, { rsaKey: fs.readFileSync(join(keys, 'rsa.crt')), wrapper: 'simpleblob' }),
    );
    expect(cli(['identify', 'blob.dat'], { cwd }).stderr).to.match(/SIMPLEBLOB.*AES-256.*-bit RSA.*--key-file/);
    expect(
      cli(['decrypt', 'blob.dat', '--key-file', join(keys, 'rsa.pvk'), '-p', 'secret'], { cwd }).bytes,
    ).to.deep.equal(PLAINTEXT);
  });

  it('removes its draft when a signal ends it', async () => {
    const child = spawn(process.execPath, [CLI, 'encrypt', '-p', 'pw', '-o', 'new'], { cwd });
    child.stdin.on('error', () => {}).write(Buffer.alloc(1 << 20));
    while (fs.readdirSync(cwd).length < 2 && child.exitCode === null) await sleep(10);
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).to.deep.equal([null, 'SIGTERM']);
    expect(fs.readdirSync(cwd)).to.deep.equal(['old.dat']);
  });

  describe('on a terminal', () => {
    before(function () {
      if (process.platform !== 'linux' || !fs.existsSync('/usr/bin/script')) this.skip();
    });

    /** Runs a command under a pseudo-terminal, and answers each prompt. */
    async function typing(command, answers) {
      const env = { ...process.env, NODE: process.execPath, CLI };
      const child = spawn('script', ['-qec', `"$NODE" "$CLI" ${command}`, '/dev/null'], { cwd, env });
      let screen = '';
      child.stdout.on('data', (chunk) => {
        screen += chunk;
        if (/Password[ a-z]*: $/.test(screen)) child.stdin.write(`${answers.shift()}\r`);
      });
      const [status] = await once(child, 'close');
      return { status, screen };
    }

    it('asks without echo while standard input carries the data, and escapes what it shows', async () => {
      const { status, screen } = await typing(`decrypt ${RECIPE.join(' ')} < old.dat`, ['sécrex\x7ft']);
      expect(status).to.equal(0);
      expect(screen).to.include('several blocks.\\u001b[2J').and.not.include('sécre');
    });

    it('asks twice before it encrypts, and shows progress', async () => {
      expect((await typing('encrypt old.dat -o new', ['one', 'two'])).screen).to.include('differ');
      expect(fs.existsSync(at('new'))).to.equal(false);
      expect((await typing('encrypt old.dat -o new', ['one', 'one'])).screen).to.include('(100%)');
    });
  });
});
