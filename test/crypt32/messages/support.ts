// Short ways to make and open messages, with the keys of fixtures/messages.
import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { convertKey } from '../../../src/formats/keyfiles/index.js';
import * as w from '../../../src/index.js';
import { session } from '../../support/capi.js';
import { ROOT, scratchFolder } from '../../support/files.js';

export const ENCODING = w.X509_ASN_ENCODING | w.PKCS_7_ASN_ENCODING;
export const LEGACY = ['-provider', 'legacy', '-provider', 'default'];
export const pathOf = (name: string) => join(ROOT, 'fixtures/messages', name);
export const fixture = (name: string) => readFileSync(pathOf(name));
export const CONTENT = fixture('content.txt');
export const certificateBytes = (name: string) => new X509Certificate(fixture(`${name}.pem`)).raw;
export const algorithm = (pszObjId: string) => ({ pszObjId });

/** Writes bytes to a new file, and gives its path. */
export function saved(bytes: Uint8Array | string, name = 'file') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

export function messages(options: w.EmulatorOptions = {}) {
  const base = session(null, w.PROV_RSA_FULL, options);
  const { api, ok, read, made } = base;
  const opened = <T>(result: T) => {
    expect(Boolean(result), api.explainLastError()).to.equal(true);
    return result;
  };
  const store = opened(api.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null));
  const certificate = (bytes: Uint8Array) => opened(api.CertCreateCertificateContext(ENCODING, bytes, bytes.length));

  /** A certificate in `store` with its key open: an EC key in NCrypt, and others in a provider unless `viaNCrypt`. */
  function identity(name: string, viaNCrypt = name === 'ec') {
    const [bytes, context] = [certificateBytes(name), w.out(null)];
    ok(api.CertAddEncodedCertificateToStore(store, ENCODING, bytes, bytes.length, w.CERT_STORE_ADD_ALWAYS, context));
    const blob = convertKey(fixture(`${name}.pem`), viaNCrypt ? 'der' : 'capi');
    const key = { hCryptProv: 0, dwKeySpec: name === 'dsa' ? w.AT_SIGNATURE : w.AT_KEYEXCHANGE };
    if (viaNCrypt) {
      const provider = made((handle) => api.NCryptOpenStorageProvider(handle, null, 0) === 0);
      const type = w.NCRYPT_PKCS8_PRIVATE_KEY_BLOB;
      key.hCryptProv = made(
        (handle) => api.NCryptImportKey(provider, 0, type, null, handle, blob, blob.length, 0) === 0,
      );
      key.dwKeySpec = w.CERT_NCRYPT_KEY_SPEC;
    } else {
      key.hCryptProv = base.acquire(null, w.CRYPT_VERIFYCONTEXT, null, name === 'dsa' ? w.PROV_DSS : w.PROV_RSA_FULL);
      base.importKey(blob, 0, 0, key.hCryptProv);
    }
    ok(api.CertSetCertificateContextProperty(context.value, w.CERT_KEY_CONTEXT_PROP_ID, 0, key));
    const { pCertInfo } = context.value;
    const signer = (more = {}) => ({ pCertInfo, ...key, HashAlgorithm: algorithm(w.szOID_OIWSEC_sha1), ...more });
    return { context: context.value, info: pCertInfo, blob: { pbData: bytes }, key, signer };
  }

  const update = (message: number, bytes: Uint8Array, final = true) =>
    api.CryptMsgUpdate(message, bytes, bytes.length, final);
  const param = (message: number, type: number, index = 0) =>
    read((buffer, size) => api.CryptMsgGetParam(message, type, index, buffer, size));
  const signPara = (context, more = {}) => ({
    dwMsgEncodingType: ENCODING,
    pSigningCert: context,
    HashAlgorithm: algorithm(w.szOID_OIWSEC_sha1),
    rgpMsgCert: [context],
    ...more,
  });
  const encryptPara = (oid: string, more = {}) => ({
    dwMsgEncodingType: ENCODING,
    ContentEncryptionAlgorithm: algorithm(oid),
    ...more,
  });
  const verifyPara = { dwMsgAndCertEncodingType: ENCODING };
  const decryptPara = { dwMsgAndCertEncodingType: ENCODING, rghCertStore: [store] };
  const lengths = (pieces: Uint8Array[]) => pieces.map(({ length }) => length);
  const tryVerify = (blob: Uint8Array, index = 0, para = {}) =>
    api.CryptVerifyMessageSignature({ ...verifyPara, ...para }, index, blob, blob.length, null, w.out(), null);

  return {
    ...base,
    store,
    opened,
    certificate,
    identity,
    update,
    param,
    signPara,
    encryptPara,
    verifyPara,
    decryptPara,
    tryVerify,
    count: (message: number, type: number) => param(message, type).readUInt32LE(),
    struct(message: number, type: number, index = 0) {
      const value = {};
      ok(api.CryptMsgGetParam(message, type, index, value, w.out()));
      return value;
    },
    /** A stream's info, and what its callback has been given. */
    stream(cbContent = w.CMSG_INDEFINITE_LENGTH) {
      const calls: { bytes: Buffer; final: boolean }[] = [];
      const pfnStreamOutput = (_, bytes, _length, final) => calls.push({ bytes: Buffer.from(bytes), final }) > 0;
      return { info: { cbContent, pfnStreamOutput }, calls, all: () => Buffer.concat(calls.map(({ bytes }) => bytes)) };
    },
    toEncode: (type: number, info, flags = 0, inner = null, stream = null) =>
      opened(api.CryptMsgOpenToEncode(ENCODING, flags, type, info, inner, stream)),
    toDecode: (flags = 0, type = 0, stream = null) =>
      opened(api.CryptMsgOpenToDecode(ENCODING, flags, type, 0, null, stream)),
    /** Encodes, and checks that the length was foretold. */
    encode(type: number, info, content: Uint8Array = CONTENT, flags = 0, inner = null) {
      const message = opened(api.CryptMsgOpenToEncode(ENCODING, flags, type, info, inner, null));
      ok(update(message, content));
      const blob = param(message, w.CMSG_CONTENT_PARAM);
      expect(api.CryptMsgCalculateEncodedLength(ENCODING, flags, type, info, inner, content.length)).to.equal(
        blob.length,
      );
      ok(api.CryptMsgClose(message));
      return blob;
    },
    decode(blob: Uint8Array, flags = 0, type = 0) {
      const message = opened(api.CryptMsgOpenToDecode(ENCODING, flags, type, 0, null, null));
      ok(update(message, blob));
      return message;
    },
    sign: (para, pieces: Uint8Array[] = [CONTENT], detached = false) =>
      read((buffer, size) =>
        api.CryptSignMessage(para, detached, pieces.length, pieces, lengths(pieces), buffer, size),
      ),
    verify: (blob: Uint8Array, index = 0, para = {}) =>
      read((buffer, size) =>
        api.CryptVerifyMessageSignature({ ...verifyPara, ...para }, index, blob, blob.length, buffer, size, null),
      ),
    verifyDetached: (blob: Uint8Array, pieces: Uint8Array[], index = 0) =>
      api.CryptVerifyDetachedMessageSignature(
        verifyPara,
        index,
        blob,
        blob.length,
        pieces.length,
        pieces,
        lengths(pieces),
        null,
      ),
    encrypt: (para, recipients, content: Uint8Array = CONTENT) =>
      read((buffer, size) =>
        api.CryptEncryptMessage(para, recipients.length, recipients, content, content.length, buffer, size),
      ),
    decrypt: (blob: Uint8Array, para = decryptPara) =>
      read((buffer, size) => api.CryptDecryptMessage(para, blob, blob.length, buffer, size, null)),
  };
}
