import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ramp, toHex } from '../support/bytes.js';
import { flip } from '../support/capi.js';
import { cli, openssl, ROOT, scratchFolder } from '../support/files.js';
import { has } from '../support/tools.js';

const KEYS = join(ROOT, 'fixtures/key-files');
const PEM = readFileSync(join(KEYS, 'rsa.pem'));
const DATA = ramp(700_000);

function workspace() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'data'), DATA);
  const wincrypt = (args: string[], input?: Uint8Array | string) =>
    cli(args, { cwd, input, env: { WINCRYPT_HOME: join(cwd, 'home') } });
  const succeed = (args: string[], input?: Uint8Array | string) => {
    const result = wincrypt(args, input);
    expect(result.status, result.stderr).to.equal(0);
    return result;
  };
  return { cwd, wincrypt, succeed };
}

describe('wincrypt hash', () => {
  it('hashes files and standard input, and goes on past a file that is missing', () => {
    const { cwd, wincrypt, succeed } = workspace();
    expect(succeed(['hash', '--hash', 'MD4'], 'abc').stdout).to.equal('a448017aaf21d8525fc10ae87aa6729d  -\n');
    const { status, stdout, stderr } = wincrypt(['hash', 'missing', 'data']);
    expect([status, stdout]).to.eql([1, `${createHash('sha256').update(DATA).digest('hex')}  data\n`]);
    expect(stderr).to.include('"missing"');
    expect(wincrypt(['hash', '--algorithm', 'md6', 'data']))
      .to.include({ status: 2 })
      .and.have.property('stderr')
      .that.includes('sha1');
    expect(existsSync(join(cwd, 'home'))).to.equal(false);
  });
});

describe('wincrypt sign and verify', () => {
  it("write OpenSSL's signature reversed, with the description after the data", () => {
    const { wincrypt, succeed } = workspace();
    expect(succeed(['sign', 'data', '--key', join(KEYS, 'rsa.pvk'), '--password', 'secret']).bytes).to.eql(
      flip(sign('sha256', DATA, PEM)),
    );
    const described = succeed(['sign', '-k', join(KEYS, 'rsa.blob'), '-a', 'md5', '--description', 'Test'], DATA).bytes;
    expect(wincrypt(['sign', 'data', '-k', join(KEYS, 'dsa.pem')]).stderr).to.include('only the hash sha1');
    expect(described).to.eql(flip(sign('md5', Buffer.concat([DATA, Buffer.from('Test', 'utf16le')]), PEM)));
  });

  it('name the hash of an ECDSA signature', () => {
    const { cwd, wincrypt } = workspace();
    const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
    writeFileSync(join(cwd, 'key'), publicKey.export({ type: 'spki', format: 'pem' }));
    expect(wincrypt(['verify', 'data', '-', '-k', 'key'], sign('sha384', DATA, privateKey)).stderr).to.include(
      'use --hash sha384',
    );
  });

  it('read a signature as people paste it, and say why one fails', () => {
    const { cwd, wincrypt, succeed } = workspace();
    const [key, theirs] = [['--key', join(KEYS, 'rsa.crt'), '--hash', 'sha1'], sign('sha1', DATA, PEM)];
    writeFileSync(join(cwd, 'pasted'), `\ufeff${toHex(flip(theirs)).replace(/../g, '$& ')}\r\n`, 'utf16le');
    expect(succeed(['verify', 'data', 'pasted', ...key]).stdout).to.match(/^OK/);
    expect(wincrypt(['verify', '--signature', 'pasted', ...key], 'other')).to.include({ status: 1, stdout: '' });
    expect(wincrypt(['verify', 'data', '-s', '-', ...key], theirs).stderr).to.match(/NTE_BAD_SIGNATURE.*big-endian/);
    for (const args of [
      ['verify', 'data'],
      ['verify', '-', '-'],
      ['sign', 'data', '-o', 'data'],
    ])
      expect(wincrypt([...args, ...key]).status).to.equal(2);
  });
});

describe('wincrypt containers', () => {
  it('makes keys that outlive the process, and that OpenSSL verifies with', function () {
    if (!has('openssl')) this.skip();
    const { cwd, wincrypt, succeed } = workspace();
    expect(wincrypt(['sign', 'data', '-c', '../box']).stderr).to.match(/NTE_BAD_KEYSET.*containers create/s);
    succeed(['containers', 'create', '../box', '--bits', '1024']);
    expect(wincrypt(['containers', 'create', '../BOX']).stderr).to.include('NTE_EXISTS');
    succeed(['sign', 'data', '--container', '../box', '-o', 'signature']);
    succeed(['verify', 'data', 'signature', '--container', '../box']);
    succeed(['containers', 'export', '../box', '-o', 'public']);
    writeFileSync(join(cwd, 'reversed'), flip(readFileSync(join(cwd, 'signature'))));
    const check = [
      'dgst',
      '-sha256',
      '-keyform',
      'MSBLOB',
      '-verify',
      join(cwd, 'public'),
      '-signature',
      join(cwd, 'reversed'),
    ];
    expect(String(openssl(check, DATA))).to.include('Verified OK');
    expect(succeed(['containers', 'list', '--long']).stdout).to.equal(
      '../box\trsa\texchange: 1024-bit RSA\tsignature: 1024-bit RSA\n',
    );
    succeed(['containers', 'delete', '../box']);
    expect(wincrypt(['containers', 'delete', '../box']).status).to.equal(1);
  });

  it('imports a key, escapes names, and leaves nothing when a key cannot be made', () => {
    const { wincrypt, succeed } = workspace();
    expect(wincrypt(['containers', 'create', 'odd', '--bits', '1001']).stderr).to.include('steps of 8');
    succeed(['containers', 'create', '鍵\x1b[2J', '--key', join(KEYS, 'rsa.pem')]);
    expect(succeed(['sign', 'data', '-c', '鍵\x1b[2J']).bytes).to.eql(flip(sign('sha256', DATA, PEM)));
    expect(succeed(['containers', 'list']).stdout).to.equal('鍵\\u001b[2J\n');
    succeed(['containers', 'create', 'dss', '--provider', 'dss', '--machine', '--bits', '512']);
    expect(JSON.parse(succeed(['containers', 'list', '--json', '--machine']).stdout)).to.eql([
      { name: 'dss', scope: 'machine', family: 'dss', keys: { signature: '512-bit DSA' } },
    ]);
  });

  it('warns of a damaged container, and deletes it only by force', () => {
    const { cwd, wincrypt, succeed } = workspace();
    succeed(['containers', 'create', 'box', '--empty']);
    const folder = join(cwd, 'home/containers/user/rsa');
    writeFileSync(join(folder, readdirSync(folder)[0], 'container.json'), '{');
    expect(succeed(['containers', 'list']).stderr).to.match(/container\.json" is damaged/);
    expect(wincrypt(['containers', 'delete', 'box']).stderr).to.include('NTE_KEYSET_ENTRY_BAD');
    succeed(['containers', 'delete', 'box', '--force']);
    expect(readdirSync(folder)).to.eql([]);
  });
});
