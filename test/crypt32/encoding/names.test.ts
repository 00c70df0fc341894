// What Microsoft's pages say, and what the tests of Wine and .NET assert on Windows.
import { expect } from 'chai';
import fc from 'fast-check';
import * as c from '../../../src/index.js';
import { toHex } from '../../support/bytes.js';
import { api, decode, encode, failsWith, nameBlob, nameText, ok } from './support.js';

const X500 = c.CERT_X500_NAME_STR;
const wide = (text) => ({ pbData: Buffer.from(text, 'utf16le') });
const rdns = (...lists) => ({ rgRDN: lists.map((rgRDNAttr) => ({ rgRDNAttr })) });

describe('CertNameToStr', () => {
  const name = nameBlob(' c = US ; ST=WA + L="a,b", OID.1.2.3=# ab 01,CN=');

  it('writes each form, separator and order', () => {
    expect([1, 2, 3].map((form) => nameText(name, form))).to.eql([
      'US, WA + "a,b", #AB01, ""',
      '2.5.4.6=US, 2.5.4.8=WA + 2.5.4.7="a,b", 1.2.3=#AB01, 2.5.4.3=""',
      'C=US, S=WA + L="a,b", OID.1.2.3=#AB01, CN=""',
    ]);
    const flags =
      c.CERT_NAME_STR_REVERSE_FLAG |
      c.CERT_NAME_STR_NO_QUOTING_FLAG |
      c.CERT_NAME_STR_NO_PLUS_FLAG |
      c.CERT_NAME_STR_CRLF_FLAG;
    expect(nameText(name, flags)).to.equal('\r\n#AB01\r\nWA a,b\r\nUS');
    expect(nameText(name, flags | c.CERT_NAME_STR_SEMICOLON_FLAG | c.CERT_NAME_STR_COMMA_FLAG)).to.equal(
      '; #AB01; WA a,b; US',
    );
  });

  it('cuts the text for a short buffer, and in the A form hides it', () => {
    const [a, w] = [Buffer.alloc(6, '#'), Buffer.alloc(12, '#')];
    expect([api.CertNameToStrA(1, name, X500, a, 5), String(a)]).to.eql([1, '\0=US\0#']);
    expect([api.CertNameToStrW(1, name, X500, w, 5), w.toString('utf16le', 0, 10), w[10]]).to.eql([5, 'C=US\0', 0x23]);
    expect([api.CertNameToStrA(0, name, X500, a, 5), api.GetLastError()]).to.eql([1, c.ERROR_FILE_NOT_FOUND]);
  });

  it('gives a text that encodes to the same name', () => {
    const value = fc.string({ unit: fc.constantFrom(...'a ,+="<#;\n\r\té€') });
    const property = fc.property(fc.array(value, { maxLength: 3 }), (values) => {
      const pbData = encode(
        c.X509_UNICODE_NAME,
        rdns(...values.map((text) => [{ pszObjId: c.szOID_COMMON_NAME, Value: wide(text) }])),
      );
      expect(nameBlob(nameText({ pbData })).pbData).to.eql(pbData);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('reads a T61 string as UTF-8 if it can be, and never quotes one value', () => {
    const text = (type, bytes) => {
      const buffer = Buffer.alloc(20);
      return buffer.toString('utf16le', 0, 2 * api.CertRDNValueToStrW(type, { pbData: bytes }, buffer, 10) - 2);
    };
    expect(['utf8', 'latin1'].map((how: BufferEncoding) => text(c.CERT_RDN_T61_STRING, Buffer.from('é,', how)))).to.eql(
      ['é,', 'é,'],
    );
    expect([c.CERT_RDN_ANY_TYPE, 99].map((type) => text(type, Buffer.from('a')))).to.eql(['', '']);
  });
});

describe('CertStrToName', () => {
  it('chooses the type of string by key and by flag', () => {
    const flags = [0, c.CERT_NAME_STR_ENABLE_T61_UNICODE_FLAG, c.CERT_NAME_STR_ENABLE_UTF8_UNICODE_FLAG];
    expect(flags.map((flag) => toHex(nameBlob('CN=@', flag).pbData.subarray(11)))).to.eql([
      '1e020040',
      '140140',
      '0c0140',
    ]);
    const forced = decode(
      c.X509_NAME,
      nameBlob('CN=a, C=US, E=a@bü.de', c.CERT_NAME_STR_FORCE_UTF8_DIR_STR_FLAG | c.CERT_NAME_STR_ENABLE_PUNYCODE_FLAG)
        .pbData,
    );
    expect(forced.rgRDN.map(({ rgRDNAttr }) => rgRDNAttr[0].dwValueType)).to.eql([13, 4, 7]);
    expect(String(forced.rgRDN[2].rgRDNAttr[0].Value.pbData)).to.equal('a@xn--b-eha.de');
  });

  it('points at the first bad character, judges the text before the encoding type, and clears the last error', () => {
    const rest = c.out('');
    for (const [text, code, from] of [
      ['CN=a, E=bé', c.CRYPT_E_INVALID_IA5_STRING, 'é'],
      ['C="a@"', c.CRYPT_E_INVALID_PRINTABLE_STRING, '@"'],
      ['1.2=#1', c.CRYPT_E_INVALID_X500_STRING, '#1'],
      ['CN=a', c.ERROR_FILE_NOT_FOUND, null],
    ] as const) {
      failsWith(api.CertStrToNameA(0, text, X500, null, null, c.out(), rest), code);
      expect(rest.value).to.equal(from);
    }
    ok(api.CertStrToNameA(1, 'CN=1+2', c.CERT_NAME_STR_NO_PLUS_FLAG, null, null, c.out(), null));
    expect(api.GetLastError()).to.equal(0);
  });
});

describe('X509_UNICODE_NAME', () => {
  it('reads a value whose size is 0 up to its NUL', () => {
    const name = rdns([{ pszObjId: '2.5.4.3', Value: { ...wide('ab\0c'), cbData: 0 } }]);
    expect(nameText({ pbData: encode(c.X509_UNICODE_NAME, name) })).to.equal('CN=ab');
  });

  it('tells in the length which character of which attribute of which RDN is bad', () => {
    const [size, printable] = [
      c.out(),
      (text) => ({ pszObjId: '2.5.4.3', dwValueType: c.CERT_RDN_PRINTABLE_STRING, Value: wide(text) }),
    ];
    const name = rdns([printable('a')], [printable('a'), printable('ab@')]);
    failsWith(api.CryptEncodeObject(1, c.X509_UNICODE_NAME, name, null, size), c.CRYPT_E_INVALID_PRINTABLE_STRING);
    expect(size.value).to.equal((1 << 22) | (1 << 16) | 2);
  });
});
