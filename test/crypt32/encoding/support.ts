import { expect } from 'chai';
import * as c from '../../../src/index.js';

export const api = c.createEmulator();
export const ok = (result) => expect(result, api.explainLastError()).to.equal(true);
export const failsWith = (result, code) => expect([result, api.GetLastError()]).to.deep.equal([false, code]);

export function decode(type, bytes, flags = 0) {
  const result = c.out();
  ok(
    api.CryptDecodeObjectEx(
      c.X509_ASN_ENCODING,
      type,
      bytes,
      bytes.length,
      flags | c.CRYPT_DECODE_ALLOC_FLAG,
      null,
      result,
      c.out(),
    ),
  );
  return result.value;
}

export function encode(type, value, flags = 0) {
  const result = c.out();
  ok(
    api.CryptEncodeObjectEx(
      c.X509_ASN_ENCODING | c.PKCS_7_ASN_ENCODING,
      type,
      value,
      flags | c.CRYPT_ENCODE_ALLOC_FLAG,
      null,
      result,
      c.out(),
    ),
  );
  return result.value;
}

export function nameText(blob, flags = c.CERT_X500_NAME_STR) {
  const buffer = Buffer.alloc(2 * api.CertNameToStrW(1, blob, flags, null, 0));
  api.CertNameToStrW(1, blob, flags, buffer, buffer.length / 2);
  return buffer.toString('utf16le').slice(0, -1);
}

export function nameBlob(text, flags = c.CERT_X500_NAME_STR) {
  const [buffer, size] = [Buffer.alloc(512), c.out(512)];
  ok(api.CertStrToNameW(1, text, flags, null, buffer, size, null));
  return { pbData: buffer.subarray(0, size.value) };
}
