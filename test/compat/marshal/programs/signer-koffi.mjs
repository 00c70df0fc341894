// signer.mjs as a koffi program for Windows, whose DWORD is `unsigned long` and whose text is `wchar_t`.
import { readFileSync } from 'node:fs';
import koffi from 'koffi';

const ENCODING = 0x10001;
const CHECK = 2;
const SHA1 = { pszObjId: '1.3.14.3.2.26', Parameters: { cbData: 0, pbData: null } };

koffi.alias('DWORD', 'unsigned long');
koffi.pointer('STORE', koffi.opaque());
koffi.struct('BLOB', { cbData: 'DWORD', pbData: 'void *' });
koffi.struct('BITS', { cbData: 'DWORD', pbData: 'void *', cUnusedBits: 'DWORD' });
koffi.struct('TIME', { low: 'DWORD', high: 'DWORD' });
koffi.struct('ALGORITHM', { pszObjId: 'char *', Parameters: 'BLOB' });
koffi.struct('EXTENSION', { pszObjId: 'char *', fCritical: 'int', Value: 'BLOB' });
koffi.struct('INFO', {
  ...{ dwVersion: 'DWORD', SerialNumber: 'BLOB', SignatureAlgorithm: 'ALGORITHM', Issuer: 'BLOB', NotBefore: 'TIME' },
  ...{ NotAfter: 'TIME', Subject: 'BLOB', KeyAlgorithm: 'ALGORITHM', Key: 'BITS', IssuerId: 'BITS', SubjectId: 'BITS' },
  ...{ cExtension: 'DWORD', rgExtension: 'void *' },
});
koffi.struct('CERT', {
  type: 'DWORD',
  pbCertEncoded: 'void *',
  cbCertEncoded: 'DWORD',
  pCertInfo: 'void *',
  store: 'STORE',
});
koffi.proto('int __stdcall OnStore(const wchar_t *name, DWORD flags, void *info, void *reserved, void *argument)');
koffi.proto('int __stdcall OnOutput(uintptr_t argument, void *bytes, DWORD length, int final)');
koffi.proto('void * __stdcall OnSigner(STORE argument, DWORD encoding, void *id, void *carried)');
koffi.struct('SIGN', {
  cbSize: 'DWORD',
  type: 'DWORD',
  cert: 'void *',
  hash: 'ALGORITHM',
  rest: koffi.array('uint8_t', 80),
});
koffi.struct('VERIFY', {
  cbSize: 'DWORD',
  type: 'DWORD',
  provider: 'uintptr_t',
  find: 'OnSigner *',
  argument: 'STORE',
});
koffi.struct('SIGNER', {
  cbSize: 'DWORD',
  info: 'void *',
  provider: 'uintptr_t',
  spec: 'DWORD',
  hash: 'ALGORITHM',
  rest: koffi.array('uint8_t', 40),
});
koffi.struct('SIGNED', {
  cbSize: 'DWORD',
  cSigners: 'DWORD',
  signers: 'SIGNER *',
  cCerts: 'DWORD',
  certs: 'BLOB *',
  cCrls: 'DWORD',
  crls: 'void *',
});
koffi.struct('STREAM', { length: 'DWORD', output: 'OnOutput *', argument: 'uintptr_t' });
koffi.struct('CHAIN_PARA', { cbSize: 'DWORD', usage: koffi.array('uint64_t', 3) });
koffi.struct('CHAIN', { cbSize: 'DWORD', errors: 'DWORD', info: 'DWORD', count: 'DWORD', parts: 'void *' });
koffi.struct('ELEMENT', { cbSize: 'DWORD', cert: 'void *' });
koffi.struct('POLICY', { cbSize: 'DWORD', flags: 'DWORD', extra: 'void *' });
koffi.struct('STATUS', { cbSize: 'DWORD', error: 'DWORD', chain: 'long', element: 'long', extra: 'void *' });
koffi.struct('KEY_NAME', { name: 'wchar_t *', algorithm: 'wchar_t *' });

const bind = (dll, prototypes) => prototypes.map((text) => [/(\w+)\(/.exec(text)[1], koffi.load(dll).func(text)]);
const w = Object.fromEntries([
  ...bind('kernel32.dll', ['DWORD GetLastError()']),
  ...bind('crypt32.dll', [
    'STORE CertOpenSystemStoreW(void *, const wchar_t *)',
    'bool CertCloseStore(STORE, DWORD)',
    'STORE PFXImportCertStore(BLOB *, const wchar_t *, DWORD)',
    'void *CertEnumCertificatesInStore(STORE, void *)',
    'void *CertCreateCertificateContext(DWORD, void *, DWORD)',
    'bool CertAddCertificateContextToStore(STORE, void *, DWORD, void *)',
    'void *CertFindCertificateInStore(STORE, DWORD, DWORD, DWORD, str16, void *)',
    'void *CertGetSubjectCertificateFromStore(STORE, DWORD, void *)',
    'bool CertFreeCertificateContext(void *)',
    'DWORD CertNameToStrW(DWORD, BLOB *, DWORD, _Out_ wchar_t *, DWORD)',
    'void *CertFindExtension(str, DWORD, void *)',
    'const char *CertAlgIdToOID(DWORD)',
    'long CertVerifyTimeValidity(TIME *, void *)',
    'bool CertStrToNameA(DWORD, void *, DWORD, void *, void *, _Inout_ DWORD *, _Out_ char **)',
    'bool CertEnumSystemStore(DWORD, void *, void *, OnStore *)',
    'bool CryptAcquireCertificatePrivateKey(void *, DWORD, void *, _Out_ uintptr_t *, _Out_ DWORD *, _Out_ int *)',
    'bool CryptSignMessage(SIGN *, int, DWORD, const char **, DWORD *, _Out_ void *, _Inout_ DWORD *)',
    'bool CryptVerifyDetachedMessageSignature(VERIFY *, DWORD, void *, DWORD, DWORD, void **, DWORD *, _Out_ void **)',
    'void *CryptMsgOpenToEncode(DWORD, DWORD, DWORD, SIGNED *, str, STREAM *)',
    'bool CryptMsgUpdate(void *, str, DWORD, bool)',
    'bool CryptMsgClose(void *)',
    'bool CertGetCertificateChain(void *, void *, TIME *, void *, CHAIN_PARA *, DWORD, void *, _Out_ void **)',
    'bool CertVerifyCertificateChainPolicy(uintptr_t, void *, POLICY *, _Inout_ STATUS *)',
    'void CertFreeCertificateChain(void *)',
  ]),
  ...bind('advapi32.dll', [
    'bool CryptCreateHash(uintptr_t, DWORD, uintptr_t, DWORD, _Out_ uintptr_t *)',
    'bool CryptHashData(uintptr_t, str, DWORD, DWORD)',
    'bool CryptSignHashW(uintptr_t, DWORD, void *, DWORD, _Out_ void *, _Inout_ DWORD *)',
    'bool CryptReleaseContext(uintptr_t, DWORD)',
  ]),
  ...bind('ncrypt.dll', [
    'long NCryptOpenStorageProvider(_Out_ uintptr_t *, str16, DWORD)',
    'long NCryptCreatePersistedKey(uintptr_t, _Out_ uintptr_t *, str16, str16, DWORD, DWORD)',
    'long NCryptFinalizeKey(uintptr_t, DWORD)',
    'long NCryptEnumKeys(uintptr_t, str16, _Out_ void **, _Inout_ void **, DWORD)',
    'long NCryptFreeBuffer(void *)',
    'long NCryptDeleteKey(uintptr_t, DWORD)',
  ]),
]);

function must(result) {
  if (!result) throw new Error(`error ${w.GetLastError().toString(16)}`);
  return result;
}

const hex = (pointer, length) => (length ? Buffer.from(koffi.decode(pointer, 'uint8_t', length)).toString('hex') : '');
const sized = (type, fields) => ({ ...koffi.decode(Buffer.alloc(256), type), cbSize: koffi.sizeof(type), ...fields });
const same = (a, b) => koffi.address(a) === koffi.address(b);
const find = (store) => must(w.CertFindCertificateInStore(store, ENCODING, 0, 0x80007, 'test key', null));

function importPfx(my, path) {
  const bytes = readFileSync(path);
  const store = must(w.PFXImportCertStore({ cbData: bytes.length, pbData: bytes }, 'secret', 0));
  for (let each = w.CertEnumCertificatesInStore(store, null); each; each = w.CertEnumCertificatesInStore(store, each)) {
    must(w.CertAddCertificateContextToStore(my, each, 1, null));
  }
  must(w.CertCloseStore(store, CHECK));
}

function describe(cert) {
  const { pCertInfo } = koffi.decode(cert, 'CERT');
  const info = koffi.decode(pCertInfo, 'INFO');
  const [name, text, bad] = [['\0'.repeat(100)], Buffer.from('CN=a, ?=b\0'), [null]];
  w.CertNameToStrW(ENCODING, info.Subject, 3, name, 100);
  const found = w.CertFindExtension('2.5.29.19', info.cExtension, info.rgExtension);
  let seen = 0;
  must(!w.CertStrToNameA(ENCODING, text, 3, null, null, [0], bad));
  const onStore = (store) => {
    if (/^Root$/i.test(store)) seen++;
    return 1;
  };
  must(w.CertEnumSystemStore(0x10000, null, null, onStore));
  console.log(`subject ${name[0]}\nserial ${hex(info.SerialNumber.pbData, info.SerialNumber.cbData)}`);
  console.log('extension', Number(koffi.address(found) - koffi.address(info.rgExtension)) / koffi.sizeof('EXTENSION'));
  console.log('algorithm', w.CertAlgIdToOID(0x8004), w.CertVerifyTimeValidity({ low: 0, high: 0 }, pCertInfo));
  console.log(`bad ${bad[0]}\nstores ${seen}`);
}

function sign(cert, my) {
  const [provider, spec, owned, hash, signer, size, out] = [[0], [0], [0], [0], [null], [2048], Buffer.alloc(2048)];
  must(w.CryptAcquireCertificatePrivateKey(cert, 0, null, provider, spec, owned) && owned[0]);
  must(w.CryptCreateHash(provider[0], 0x8004, 0, 0, hash) && w.CryptHashData(hash[0], 'abc', 3, 0));
  must(w.CryptSignHashW(hash[0], spec[0], null, 0, out, size));
  console.log('signature', out.toString('hex', 0, size[0]));

  size[0] = out.length;
  must(w.CryptSignMessage(sized('SIGN', { type: ENCODING, cert, hash: SHA1 }), 1, 2, ['a', 'bc'], [1, 2], out, size));
  console.log('detached', out.toString('hex', 0, size[0]));
  const verify = sized('VERIFY', {
    type: ENCODING,
    find: (...args) => w.CertGetSubjectCertificateFromStore(...args.slice(0, 3)),
    argument: my,
  });
  must(
    w.CryptVerifyDetachedMessageSignature(
      verify,
      0,
      out,
      size[0],
      2,
      [Buffer.from('a'), Buffer.from('bc')],
      [1, 2],
      signer,
    ),
  );
  must(koffi.decode(signer[0], 'CERT').cbCertEncoded > 0 && w.CertFreeCertificateContext(signer[0]));

  const { pCertInfo, pbCertEncoded, cbCertEncoded } = koffi.decode(cert, 'CERT');
  const one = sized('SIGNER', { info: pCertInfo, provider: provider[0], spec: spec[0], hash: SHA1 });
  const info = sized('SIGNED', {
    cSigners: 1,
    signers: [one],
    cCerts: 1,
    certs: [{ cbData: cbCertEncoded, pbData: pbCertEncoded }],
  });
  const parts = [];
  const output = koffi.register(
    (argument, bytes, length) => Number(parts.push(hex(bytes, length)) && argument === 7),
    'OnOutput *',
  );
  const message = must(w.CryptMsgOpenToEncode(ENCODING, 0, 2, info, null, { length: 0xffffffff, output, argument: 7 }));
  must(w.CryptMsgUpdate(message, 'a', 1, false) && w.CryptMsgUpdate(message, 'bc', 2, true));
  console.log('streamed', parts.join(''));
  must(w.CryptMsgClose(message) && w.CryptReleaseContext(provider[0], 0));
  koffi.unregister(output);
}

function judge(cert) {
  const [chain, status] = [[null], sized('STATUS')];
  const { NotBefore } = koffi.decode(koffi.decode(cert, 'CERT').pCertInfo, 'INFO');
  must(w.CertGetCertificateChain(null, cert, NotBefore, null, sized('CHAIN_PARA'), 0, null, chain));
  // A simple chain starts as the whole one does.
  const first = (holder) => koffi.decode(koffi.decode(holder, 'CHAIN').parts, 'void *');
  must(same(koffi.decode(first(first(chain[0])), 'ELEMENT').cert, cert));
  must(w.CertVerifyCertificateChainPolicy(1, chain[0], sized('POLICY'), status));
  console.log('chain', koffi.decode(chain[0], 'CHAIN').errors.toString(16), status.error.toString(16), status.element);
  w.CertFreeCertificateChain(chain[0]);
}

function listKeys() {
  const [provider, key, found, state] = [[0], [0], [null], [null]];
  must(!w.NCryptOpenStorageProvider(provider, null, 0));
  must(!w.NCryptCreatePersistedKey(provider[0], key, 'ECDSA_P256', 'k', 0, 0) && !w.NCryptFinalizeKey(key[0], 0));
  while (!w.NCryptEnumKeys(provider[0], null, found, state, 0)) {
    const { name, algorithm } = koffi.decode(found[0], 'KEY_NAME');
    if (name === 'k') console.log('key', algorithm[0]);
    must(!w.NCryptFreeBuffer(found[0]));
  }
  must(!w.NCryptFreeBuffer(state[0]) && !w.NCryptDeleteKey(key[0], 0));
}

export function churn(rounds) {
  const my = w.CertOpenSystemStoreW(null, 'MY');
  for (let round = 0; round < rounds; round++) {
    const cert = find(my);
    const { pbCertEncoded, cbCertEncoded } = koffi.decode(cert, 'CERT');
    if (round % 10 === 0)
      w.CertFreeCertificateContext(must(w.CertCreateCertificateContext(ENCODING, pbCertEncoded, cbCertEncoded)));
    w.CertFreeCertificateContext(cert);
  }
  return w.CertCloseStore(my, CHECK);
}

if (process.argv[1].endsWith('signer-koffi.mjs')) {
  const my = w.CertOpenSystemStoreW(null, 'MY');
  if (process.argv[2]) {
    importPfx(my, process.argv[2]);
  } else {
    const cert = find(my);
    for (const step of [describe, sign, judge, listKeys]) step(cert, my);
    w.CertFreeCertificateContext(cert);
  }
  must(w.CertCloseStore(my, CHECK));
}
