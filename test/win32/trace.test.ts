import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { cli } from '../support/files.js';

describe('tracing', () => {
  const lines = [];
  const calls = w.createEmulator({ trace: (line) => lines.push(line.replace(/0x0[\dA-F]{7}/g, 'H')) });
  const [prov, hash, key] = [w.out(), w.out(), w.out()];
  const secret = Buffer.from('hunter22');
  before(() => {
    calls.CryptAcquireContext(prov, null, w.MS_DEF_PROV, w.PROV_RSA_FULL, w.CRYPT_VERIFYCONTEXT | w.CRYPT_SILENT);
    calls.CryptCreateHash(prov.value, w.CALG_MD5, 0, 0, hash);
    calls.CryptHashData(hash.value, secret, 8, 0);
    calls.CryptDeriveKey(prov.value, w.CALG_RC2, hash.value, (56 << 16) | w.CRYPT_NO_SALT, key);
    calls.CryptSetKeyParam(key.value, w.KP_MODE, w.dword(w.CRYPT_MODE_ECB), 0);
    calls.CryptEncrypt(key.value, 0, true, 0, Buffer.from(secret), w.out(8), 8);
    calls.BCryptHash(w.BCRYPT_SHA1_ALG_HANDLE, null, 0, secret, 8, Buffer.alloc(20), 20);
    calls.CryptStringToBinaryW('aHVudGVyMjI=', 0, w.CRYPT_STRING_BASE64, null, w.out(), null, null);
    calls.CryptProtectData({ pbData: secret }, 'a\x1b[2J', null, null, null, 0, {});
    expect(() => calls.CryptHashData(hash.value, 'hunter22', 8, 0)).to.throw(TypeError);
  });

  it('names flags and parameters, and gives sizes and results', () => {
    expect(lines.slice(0, 5)).to.deep.equal([
      'CryptAcquireContextW(phProv=&, szContainer=NULL, szProvider="Microsoft Base Cryptographic Provider v1.0", dwProvType=PROV_RSA_FULL, dwFlags=CRYPT_VERIFYCONTEXT | CRYPT_SILENT) = TRUE, *phProv=H',
      'CryptCreateHash(hProv=H, Algid=CALG_MD5, hKey=0, dwFlags=0, phHash=&) = TRUE, *phHash=H',
      'CryptHashData(hHash=H, pbData=<8 bytes>, dwDataLen=8, dwFlags=0) = TRUE',
      'CryptDeriveKey(hProv=H, Algid=CALG_RC2, hBaseData=H, dwFlags=CRYPT_NO_SALT | (56 << 16), phKey=&) = TRUE, *phKey=H',
      'CryptSetKeyParam(hKey=H, dwParam=KP_MODE, pbData=&CRYPT_MODE_ECB, dwFlags=0) = TRUE',
    ]);
    expect(lines[6]).to.match(/^BCryptHash\(hAlgorithm=BCRYPT_SHA1_ALG_HANDLE, .* = STATUS_SUCCESS$/);
  });

  it('explains a failure', () => {
    expect(lines[5])
      .to.include('pdwDataLen=&8, dwBufLen=8) = FALSE, *pdwDataLen=16; ERROR_MORE_DATA')
      .and.include('Call again');
  });

  it('shows no secret, even one passed in the wrong place, and no control character', () => {
    expect(lines).to.have.length(10);
    expect(lines[9]).to.include('pbData=<string>').and.include('threw TypeError');
    for (const text of ['hunter', 'aHVudGVy', '68756e', '\x1b']) expect(lines.join()).not.to.include(text);
  });

  it('follows contexts by number, shows returned values, and hides passwords', () => {
    const seen = [];
    const traced = w.createEmulator({
      trace: (line) => seen.push(line.replace(/0x0[\dA-F]{7}/g, 'H').replace(/CONTEXT \d+/g, 'CONTEXT n')),
    });
    const bytes = readFileSync('fixtures/certificates/root.cer');
    const cert = traced.CertCreateCertificateContext(1, bytes, bytes.length);
    traced.PFXImportCertStore({ pbData: bytes }, 'hunter22', 0);
    traced.CertVerifyTimeValidity(new Date(0), { NotBefore: cert.pCertInfo.NotBefore, NotAfter: new Date(1e13) });
    traced.CertCompareIntegerBlob({ pbData: secret }, {});
    expect(seen[0]).to.match(/ = <CERT_CONTEXT n>$/);
    expect(seen[1]).to.match(/szPassword=<8 characters>.* = 0; \w+ \(0x/);
    expect(seen[2]).to.match(/^CertVerifyTimeValidity\(pTimeToVerify=1970-01-01T00:00:00.000Z, .* = -1$/);
    expect(seen[3]).to.equal('CertCompareIntegerBlob(pInt1={pbData=<8 bytes>}, pInt2={}) = FALSE');
  });

  it('is turned on by WINCRYPT_TRACE, and writes to standard error', () => {
    const run = (value) =>
      cli(['encrypt', '-p', 'hunter22', '--profile', 'winxp'], { input: 'x', env: { WINCRYPT_TRACE: value } });
    expect(run('1').stderr).to.include('wincrypt: CryptDeriveKey(').and.not.include('hunter');
    expect(run('0').stderr).to.equal('');
  });
});
