import { expect } from 'chai';
import { cli } from '../support/files.js';

describe('wincrypt explain', () => {
  for (const code of ['NTE_BAD_KEYSET', 'nte_bad_keyset', '0x80090016', '80090016', '-2146893802', '2148073494']) {
    it(`reads ${code}`, () => {
      const { status, stdout } = cli(['explain', code]);
      expect(status).to.equal(0);
      expect(stdout).to.include('NTE_BAD_KEYSET (0x80090016, -2146893802').and.include('CRYPT_NEWKEYSET');
    });
  }

  for (const [text, name] of [
    ['Keyset does not exist', 'NTE_BAD_KEYSET'],
    ['System.Security.Cryptography.CryptographicException: Bad Data.\r\n', 'NTE_BAD_DATA'],
    ['key not valid for use', 'NTE_BAD_KEY_STATE'],
    ['Fehler 0x80090008: Ungültiger Algorithmus', 'NTE_BAD_ALGID'],
  ]) {
    it(`reads the message of ${name}`, () => expect(cli(['explain', text]).stdout.split(' ')[0]).to.equal(name));
  }

  it('unwraps an HRESULT that holds a Win32 code', () => {
    const answer = JSON.parse(cli(['explain', '0x800700EA', '--json']).stdout);
    expect(answer).to.include({ name: 'ERROR_MORE_DATA', code: 234, wrappedBy: 'HRESULT_FROM_WIN32' });
  });

  it('exits with 1 for an unknown code and 2 for something that is no code', () => {
    expect(cli(['explain', '0x12345678']).status).to.equal(1);
    expect(cli(['explain', 'BAD_KEYSET']).stderr).to.include('did you mean NTE_BAD_KEYSET');
    expect(cli(['explain', '99999999999']).status).to.equal(2);
  });
});
