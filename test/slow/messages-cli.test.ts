import { expect } from 'chai';
import { CONTENT, certificateBytes, fixture, LEGACY, pathOf, saved } from '../crypt32/messages/support.js';
import { cli, openssl, scratchFolder } from '../support/files.js';
import { needs } from '../support/tools.js';

const message = (args: string[], input?: Uint8Array | string, env = {}) => cli(['message', ...args], { input, env });
const [RSA, ROOT] = [pathOf('rsa.pem'), pathOf('root.crt')];
const LARGE = Buffer.alloc(9 << 20, 'content ');

describe('wincrypt message and OpenSSL', () => {
  needs('openssl');

  it('open each other in BER from a pipe and in DER from a file', () => {
    const signed = message(['sign', '-k', pathOf('ec.pem'), '--signing-time', '--key-id'], LARGE).bytes;
    expect(openssl(['cms', '-verify', '-binary', '-inform', 'der', '-CAfile', ROOT], signed).equals(LARGE)).to.equal(
      true,
    );
    for (const more of [
      ['--oaep', 'sha256'],
      ['--cipher', 'rc4-128'],
      ['--cipher', 'rc2-40'],
    ]) {
      const sealed = message([
        'encrypt',
        saved(LARGE.subarray(0, 300000)),
        '--cert',
        RSA,
        '--output-format',
        'pem',
        ...more,
      ]).bytes;
      expect(openssl(['cms', '-decrypt', ...LEGACY, '-inform', 'pem', '-recip', RSA], sealed)).to.have.length(300000);
    }
    const mail = openssl(['cms', '-encrypt', '-binary', '-stream', '-des3', RSA], LARGE);
    const bareKey = saved(openssl(['pkey', '-in', RSA]));
    expect(message(['decrypt', '-k', bareKey], mail).bytes.equals(LARGE)).to.equal(true);
  });

  it('verifies a multipart mail with either line end, and no changed one', () => {
    const verify = (mail: string) => message(['verify', '--root', ROOT, '-o', '-'], mail);
    const mail = String(openssl(['smime', '-sign', '-signer', RSA], 'one\ntwo\n'));
    for (const end of ['\n', '\r\n']) expect(verify(mail.replace(/\r?\n/g, end)).stdout).to.equal('one\r\ntwo\r\n');
    expect(verify(String(openssl(['cms', '-sign', '-binary', '-signer', RSA], 'one\ntwo\n'))).stdout).to.equal(
      'one\ntwo\n',
    );
    expect(verify(mail.replace('two', 'too'))).to.include({ status: 1, stdout: '' });
  });

  it('lets nothing of a large forged message into a pipe', () => {
    const blob = openssl(['cms', '-sign', '-binary', '-nodetach', '-outform', 'der', '-signer', RSA], LARGE);
    blob[5000] ^= 1;
    expect(message(['verify', '--signature-only', '-o', '-'], blob)).to.include({ status: 1, stdout: '' });
  });

  it('takes keys, recipients and roots from the stores', () => {
    const env = { WINCRYPT_HOME: scratchFolder() };
    for (const args of [[RSA], [ROOT, '-s', 'Root']])
      expect(cli(['certs', 'import', ...args], { env }).status).to.equal(0);
    const signature = saved(message(['sign', '--detached'], CONTENT, env).bytes);
    expect(message(['verify', signature, '--content', '-'], CONTENT, env).status).to.equal(0);
    expect(message(['verify', signature, '--content', '-', '--at', '2001-01-01'], CONTENT, env).stdout).to.match(
      /CERT_E_EXPIRED/,
    );
    const sealed = message(['encrypt', '-s', 'MY', '--recipient', 'test RSA'], CONTENT, env).bytes;
    expect(message(['decrypt'], sealed, env).bytes).to.deep.equal(CONTENT);
  });

  it('trusts a signer that is named itself, and not one that a CRL revokes', () => {
    const verify = (...args: string[]) => message(['verify', pathOf('plain.p7s'), ...args]);
    expect([RSA, pathOf('ec.pem')].map((file) => verify('--root', file).status)).to.deep.equal([0, 3]);
    expect(verify('--root', saved(Buffer.concat([fixture('root.crt'), fixture('revoked.crl')]))).stdout).to.match(
      /REVOKED/,
    );
  });

  it('names the cause of each failure', () => {
    for (const [args, input, status, cause] of [
      [['verify'], fixture('detached.p7s'), 2, /--content/],
      [['verify'], fixture('rc2.p7m'), 1, /is enveloped.*message decrypt/],
      [['verify'], fixture('plain.p7s').subarray(0, 500), 1, /cut short/],
      [['inspect'], certificateBytes('rsa'), 1, /not a PKCS #7 message/],
      [['decrypt', '-k', RSA], fixture('rc2.p7m'), 1, /which is for\n {2}serial number 0083 of CN=Test Root/],
      [['encrypt', '--cert', pathOf('ec.pem')], CONTENT, 1, /only RSA/],
    ] as const) {
      const result = message([...args], input);
      expect([result.status, result.stdout], result.stderr).to.deep.equal([status, '']);
      expect(result.stderr).to.match(cause);
    }
  });
});
