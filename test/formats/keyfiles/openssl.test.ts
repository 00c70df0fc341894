// Every expected value here is what the `openssl` command writes or reads.
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { expect } from 'chai';
import { convertKey, inspectKey, readKey, writeKey } from '../../../src/formats/keyfiles/index.js';
import { openssl } from '../../support/files.js';
import { needs } from '../../support/tools.js';
import { expectRefusal, expectSameKey, fixture, fixturePath, LEGACY, pair, saved } from './support.js';

const words = (text) => text.split(' ').filter(Boolean);
const from = (name, command, ...rest) =>
  openssl([...words(command), '-in', fixturePath(`${name}.pem`), ...rest, ...LEGACY]);
const PASSWORD = { password: 'secret' };

describe('key files against OpenSSL', () => {
  needs('openssl');

  for (const name of ['rsa', 'dsa']) {
    const keys = pair(name);

    it(`reads and writes the ${name} MSBLOB and plain PVK byte for byte`, () => {
      for (const [options, key, format] of [
        ['-outform MSBLOB', keys.private, 'capi'],
        ['-outform MSBLOB -pubout', keys.public, 'capi'],
        ['-outform PVK -pvk-none', keys.private, 'pvk'],
      ]) {
        const theirs = from(name, `${name} ${options}`);
        expectSameKey(readKey(theirs), key);
        expect(writeKey(key, format)).to.deep.equal(theirs);
      }
    });

    for (const [strength, protection] of [
      ['strong', 'RC4-128 (PVK)'],
      ['weak', 'RC4-40 (PVK)'],
    ]) {
      it(`opens a ${strength} ${name} PVK`, () => {
        const file = from(name, `${name} -outform PVK -pvk-${strength} -passout pass:secret`);
        expectSameKey(readKey(file, PASSWORD), keys.private);
        expect(inspectKey(file, PASSWORD)).to.include({ format: 'pvk', protection });
        expectRefusal(() => readKey(file), 'ERR_PASSWORD_REQUIRED');
        expectRefusal(() => readKey(file, { password: 'Secret' }), 'ERR_PASSWORD_WRONG');
      });
    }

    it(`writes a protected ${name} PVK that OpenSSL opens`, () => {
      const file = saved(writeKey(keys.private, 'pvk', { password: 'sécret' }));
      const open = (password) =>
        openssl([name, '-inform', 'PVK', '-in', file, '-passin', `pass:${password}`, ...LEGACY]);
      expectSameKey(createPrivateKey(open('sécret')), keys.private);
      expect(() => open('other')).to.throw();
    });
  }

  it('agrees on the blob of a key whose size is not whole bytes', () => {
    const pem = openssl(['genrsa', '1031']);
    const theirs = openssl(['rsa', '-outform', 'MSBLOB'], pem);
    expect(convertKey(pem, 'capi')).to.deep.equal(theirs);
    expectSameKey(readKey(theirs), createPrivateKey(pem));
  });

  const withCertificate = (options, password = 'secret') =>
    openssl([
      ...words(`pkcs12 -export ${options}`),
      '-inkey',
      fixturePath('rsa.pem'),
      '-in',
      fixturePath('rsa.crt'),
      '-passout',
      `pass:${password}`,
      ...LEGACY,
    ]);

  for (const options of [
    '-legacy',
    '',
    '-keypbe PBE-SHA1-RC2-40 -certpbe PBE-SHA1-RC2-40 -macalg sha1',
    '-keypbe PBE-SHA1-RC2-128 -certpbe PBE-SHA1-RC4-40 -macalg md5',
    '-keypbe PBE-SHA1-RC4-128 -certpbe PBE-SHA1-2DES -macalg sha512',
    '-keypbe NONE -certpbe NONE -nomaciter',
    '-legacy -nomac',
    '-legacy -keysig -LMK -CSP Provider -name Friendly',
  ]) {
    it(`opens the PFX of pkcs12 -export ${options}`, () => {
      const file = withCertificate(options);
      expectSameKey(readKey(file, PASSWORD), pair('rsa').private);
      const info = inspectKey(file, PASSWORD);
      expect(info.certificate.subject).to.equal('O=Example, CN=Test key');
      expect(info.keySpec).to.equal(options.includes('-keysig') ? 'signature' : undefined);
      expectRefusal(() => readKey(file, { password: 'wrong' }), 'ERR_PASSWORD_WRONG');
    });
  }

  for (const options of ['-legacy', '']) {
    it(`opens a PFX ${options} with an empty password, or one that is not ASCII`, () => {
      expectSameKey(readKey(withCertificate(options, '')), pair('rsa').private);
      expectSameKey(readKey(withCertificate(options, 'пä€🔑'), { password: 'пä€🔑' }), pair('rsa').private);
    });
  }

  for (const name of ['dsa', 'ec']) {
    it(`opens a legacy PFX with a ${name} key`, () => {
      const file = from(name, 'pkcs12 -export -legacy -nocerts -passout pass:secret');
      expectSameKey(readKey(file, PASSWORD), pair(name).private);
    });
  }

  it('gives the public key of a PFX that has only a certificate', () => {
    const file = openssl([...words('pkcs12 -export -legacy -nokeys -passout pass:secret -in'), fixturePath('rsa.crt')]);
    expectSameKey(readKey(file, PASSWORD), pair('rsa').public);
  });

  for (const [name, command] of [
    ['rsa', 'pkcs8 -topk8'],
    ['rsa', 'pkcs8 -topk8 -v2 des3 -v2prf hmacWithSHA1 -outform DER'],
    ['rsa', 'pkcs8 -topk8 -v2 rc2-40-cbc'],
    ['rsa', 'pkcs8 -topk8 -v2 aes128 -v2prf hmacWithSHA512'],
    ['rsa', 'pkcs8 -topk8 -v1 PBE-MD5-DES'],
    ['dh', 'pkcs8 -topk8 -v1 PBE-SHA1-RC2-64'],
    ['rsa', 'rsa -traditional -des'],
    ['dsa', 'pkey -traditional -des3'],
    ['ec', 'ec -aes256'],
  ]) {
    it(`opens the ${name} key of ${command}`, () => {
      const file = from(name, `${command} -passout pass:secret`);
      expectSameKey(readKey(file, PASSWORD), pair(name).private);
      expectRefusal(() => readKey(file), 'ERR_PASSWORD_REQUIRED');
    });
  }

  it('writes protected PKCS #8 that OpenSSL opens', () => {
    const file = writeKey(pair('ec').private, 'pem', PASSWORD);
    expect(String(file)).to.contain('BEGIN ENCRYPTED PRIVATE KEY');
    expectSameKey(createPrivateKey(openssl(words('pkey -passin pass:secret'), file)), pair('ec').private);
  });

  for (const [name, half, command] of [
    ['rsa', 'private', 'rsa -traditional'],
    ['rsa', 'public', 'rsa -RSAPublicKey_out'],
    ['dsa', 'private', 'pkey -traditional'],
    ['ec', 'private', 'ec -no_public'],
    ['ec', 'public', 'ec -pubout -conv_form compressed'],
    ['dh', 'public', 'pkey -pubout'],
  ]) {
    it(`reads the ${name} key of ${command}, as PEM and as DER`, () => {
      expectSameKey(readKey(from(name, command)), pair(name)[half]);
      expectSameKey(
        readKey(from(name, `${command.replace('pkey -traditional', 'dsa')} -outform DER`)),
        pair(name)[half],
      );
    });
  }

  it('writes PEM and DER as OpenSSL does', () => {
    for (const name of ['rsa', 'dsa', 'dh', 'ec']) {
      expect(writeKey(pair(name).private, 'pem')).to.deep.equal(fixture(`${name}.pem`));
      expect(writeKey(pair(name).private, 'der', { publicOnly: true })).to.deep.equal(
        from(name, 'pkey -pubout -outform DER'),
      );
    }
    expect(writeKey(pair('rsa').private, 'pem', { pkcs1: true })).to.deep.equal(from('rsa', 'rsa -traditional'));
  });

  it('takes the key of a certificate, a request and a PKCS #7 file', () => {
    const certificate = fixturePath('rsa.crt');
    for (const file of [
      fixture('rsa.crt'),
      openssl(['x509', '-text', '-in', certificate]),
      openssl(['x509', '-outform', 'DER', '-in', certificate]),
      openssl([...words('req -new -subj /CN=x -key'), fixturePath('rsa.pem')]),
      openssl([...words('crl2pkcs7 -nocrl -outform DER -certfile'), certificate]),
    ]) {
      expectSameKey(readKey(file), pair('rsa').public);
    }
    const thumbprint = String(openssl(['x509', '-noout', '-fingerprint', '-sha1', '-in', certificate])).replaceAll(
      ':',
      '',
    );
    expect(thumbprint).to.contain(`=${inspectKey(fixture('rsa.crt')).certificate.thumbprint}\n`);
  });

  it('carries keys that Windows has no blob for between PEM, DER and JWK', () => {
    for (const options of ['ED25519', 'EC -pkeyopt ec_paramgen_curve:secp256k1']) {
      const pem = openssl(words(`genpkey -algorithm ${options}`));
      expectSameKey(readKey(convertKey(convertKey(pem, 'der'), 'jwk')), createPrivateKey(pem));
      expectSameKey(readKey(convertKey(pem, 'pem', { publicOnly: true })), createPublicKey(pem));
      expectRefusal(() => convertKey(pem, 'cng'), 'ERR_KEY_CONVERSION', 'choose from pem, der, jwk');
    }
  });
});
