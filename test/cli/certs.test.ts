import { createPublicKey, verify, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readCertificateFile } from '../../src/cli/certs/read.js';
import * as w from '../../src/index.js';
import { CA, digest, FIXTURES, NEW_CRL, PLAIN, SERVER, stores } from '../crypt32/certificates/support.js';
import { flip } from '../support/capi.js';
import { cli, ROOT, scratchFolder } from '../support/files.js';

const PFX = join(ROOT, 'fixtures/key-files/rsa-rc2-40.pfx');
const KEY = join(ROOT, 'fixtures/key-files/rsa.pem');
const pem = (bytes: Buffer) => new X509Certificate(bytes).toString();

function workspace() {
  const cwd = scratchFolder();
  const keyStore = w.createDiskKeyStore(join(cwd, 'home'));
  const certs = (args: string[], input?: string) =>
    cli(['certs', ...args], { cwd, input, env: { WINCRYPT_HOME: join(cwd, 'home') } });
  const json = (args: string[], input?: string) => {
    const { status, stdout, stderr } = certs([...args, '--json'], input);
    expect(status, stderr).to.equal(0);
    return JSON.parse(stdout);
  };
  return { cwd, keyStore, certs, json };
}

describe('wincrypt certs', () => {
  it('reads all of the files that were joined, and passes over nothing but padding', () => {
    const s = stores();
    const [sst, p7b] = [1, 2].map((saveAs) => s.save(s.memory(PLAIN), saveAs));
    const read = (...parts: Buffer[]) =>
      readCertificateFile(Buffer.concat(parts)).contents.map(({ encoded }) => encoded);
    expect(read(CA, sst, NEW_CRL, p7b, SERVER, Buffer.from('\r\n\0'))).to.eql([CA, PLAIN, NEW_CRL, PLAIN, SERVER]);
    expect(read(Buffer.from(Buffer.concat([CA, SERVER]).toString('base64')))).to.eql([CA, SERVER]);
    expect(() => read(CA, SERVER.subarray(0, 99))).to.throw(/99 bytes after/);
  });

  it("warns of a store that is new, and of OpenSSL's trust settings", () => {
    const withSettings = Buffer.concat([CA, Buffer.from('300ca00a06082b06010505070301', 'hex')]).toString('base64');
    const block = `-----BEGIN TRUSTED CERTIFICATE-----\n${withSettings}\n-----END TRUSTED CERTIFICATE-----\n`;
    const { stdout, stderr } = workspace().certs(['import', '-', '--store', 'Personal'], block);
    expect(stdout).to.include(digest(CA).toString('hex').toUpperCase());
    expect(stderr).to.include('rejected uses').and.include('"Personal" is new');
  });

  it('imports a PFX once however often it is run, and a program then signs with its key', () => {
    const { keyStore, certs, json } = workspace();
    expect(certs(['import', join(FIXTURES, 'root.cer'), PFX, '-p', 'wrong'])).to.include({ status: 1, stdout: '' });
    const [[first], [second]] = [1, 2].map(() =>
      json(['import', PFX, '-p', 'secret', '--machine', '--provider', 'aes']),
    );
    expect([second, keyStore.list('machine', 'rsa'), keyStore.list('user', 'stores')]).to.eql([
      first,
      [first.key.container],
      [],
    ]);
    const s = stores({ keyStore });
    const [context, info] = [
      s.api.CertEnumCertificatesInStore(s.system('MY', w.CERT_SYSTEM_STORE_LOCAL_MACHINE), null),
      {} as w.CRYPT_KEY_PROV_INFO,
    ];
    s.ok(s.api.CertGetCertificateContextProperty(context, w.CERT_KEY_PROV_INFO_PROP_ID, info, w.out()));
    const prov = s.acquire(info.pwszContainerName, info.dwFlags, info.pwszProvName, info.dwProvType);
    const signature = flip(s.sign(s.hash(w.CALG_SHA_256, 'data', prov), info.dwKeySpec));
    expect(verify('sha256', Buffer.from('data'), createPublicKey(readFileSync(KEY)), signature)).to.equal(true);
    expect(certs(['export', '--machine', '-o', 'out.pfx', '-p', 'new']).stderr).to.include('--exportable');
    json(['delete', first.thumbprint.toLowerCase().replace(/../g, '$& '), '--machine', '--delete-key']);
    expect(keyStore.list('machine', 'rsa')).to.eql([]);
  });

  it('imports PEM with its key from standard input, and exports by the extension', () => {
    const { cwd, certs, json } = workspace();
    const added = json(['import', '-', '--exportable', '--store', 'Mine'], pem(CA) + readFileSync(KEY) + pem(SERVER));
    expect(added.map(({ subject, hasPrivateKey }) => [subject, hasPrivateKey])).to.eql([
      ['E=admin@example.com, CN=Server, O=Müller, C=DE', true],
      ['CN=Sample Root, O="Example, Inc.", C=US', false],
    ]);
    expect(certs(['delete', 'example', '--store', 'mine']).stderr).to.include('names 2 certificates');
    json(['export', 'müller', '-s', 'Mine', '-o', 'one.cer']);
    json(['export', '-s', 'Mine', '-o', 'all.pfx', '-p', 'new']);
    expect([readFileSync(join(cwd, 'one.cer')), statSync(join(cwd, 'all.pfx')).mode & 0o77]).to.eql([SERVER, 0]);
    expect(json(['import', 'all.pfx', '-p', 'new']).map(({ hasPrivateKey }) => hasPrivateKey)).to.have.members([
      true,
      false,
    ]);
  });

  it('lists what is sound in a damaged store, and removes only the damage', () => {
    const { cwd, keyStore, certs, json } = workspace();
    const s = stores({ keyStore });
    s.add(s.system('MY'), CA);
    const family = join(
      cwd,
      'home/containers/user',
      readdirSync(join(cwd, 'home/containers/user')).find((name) => name !== 'stores'),
    );
    const [damaged] = readdirSync(family);
    s.add(s.system('MY'), PLAIN);
    writeFileSync(join(family, damaged, 'container.json'), '');
    const { stdout, stderr } = certs(['list']);
    expect(stdout).to.equal(
      `${digest(PLAIN).toString('hex').toUpperCase()}\t2120-01-01\tno key\tOU=Plain, O=Example\n`,
    );
    expect(stderr).to.match(/is damaged.*--damaged/s);
    json(['delete', '--damaged']);
    expect(s.list(s.system('MY'))).to.eql([PLAIN]);
  });

  it('reads files as people have them, and refuses one with a damaged block', () => {
    const read = (file: Buffer | string) =>
      readCertificateFile(Buffer.from(file)).contents.map(({ encoded }) => encoded);
    const crl = `-----BEGIN X509 CRL-----\n${NEW_CRL.toString('base64')}\n-----END X509 CRL-----`;
    expect(read(Buffer.from(`\ufeffsubject=x\n${pem(CA)}${crl}`.replaceAll('\n', '\r\n'), 'utf16le'))).to.eql([
      CA,
      NEW_CRL,
    ]);
    for (const file of [CA.toString('base64'), CA.toString('hex'), Buffer.concat([CA, Buffer.from('\r\n')])])
      expect(read(file)).to.eql([CA]);
    expect(() => read(pem(CA) + pem(SERVER).slice(0, 300))).to.throw(/cut short/);
    expect(() => read(pem(CA).replace(/\n.{8}/, '\n'))).to.throw(/damaged/);
  });
});
