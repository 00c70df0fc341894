// Exercises contexts, callbacks and files through `wincrypt/native`, and the stand-ins' way to the real DLLs.
import { openSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as w from 'wincrypt/native';

const require = createRequire(import.meta.url);
const der = Buffer.from(process.argv[2], 'hex');
const seen = {};

const store = w.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null);
const added = w.out();
w.CertAddEncodedCertificateToStore(store, 1, der, der.length, w.CERT_STORE_ADD_NEW, added);
const cert = w.CertEnumCertificatesInStore(store, null);
seen.same = [
  cert === added.value,
  cert.hCertStore === store,
  w.CertDuplicateStore(store) === store,
  Object.isFrozen(cert),
];
w.CertSaveStore(store, 1, w.CERT_STORE_SAVE_AS_STORE, w.CERT_STORE_SAVE_TO_FILE, openSync('saved.sst', 'w'), 0);
seen.saved = readFileSync('saved.sst').includes(der);
const size = () => w.CertGetCertificateContextProperty(cert, w.CERT_SHA1_HASH_PROP_ID, null, w.out());
seen.lifetime = [
  w.CertFreeCertificateContext(cert),
  size(),
  w.CertFreeCertificateContext(cert),
  size(),
  w.GetLastError(),
];
seen.forged = w.CertDuplicateCertificateContext({ ...cert });
for (const _ of [1, 2]) w.CertCloseStore(store, 0);
seen.open = w.defaultNative().openHandles();

seen.stores = [];
w.CertEnumSystemStore(w.CERT_SYSTEM_STORE_LOCAL_MACHINE, null, seen.stores, (name, _flags, _info, _reserved, list) =>
  list.push(name),
);
const bad = w.out();
seen.bad = [w.CertStrToNameW(1, 'CN=a, bogus=b', w.CERT_X500_NAME_STR, null, null, w.out(), bad), bad.value];
seen.oid = w.CryptFindOIDInfo(w.CRYPT_OID_INFO_OID_KEY, w.szOID_OIWSEC_sha1, 0).Algid;
const [provider, key] = [w.out(), w.out()];
seen.ncrypt = [
  w.NCryptOpenStorageProvider(provider, null, 0),
  w.NCryptCreatePersistedKey(provider.value, key, 'RSA', null, 0, 0),
  w.NCryptFreeObject(key.value),
];

const [koffi, ffi] = ['koffi', 'ffi'].map((name) => require(`wincrypt/${name}`));
const kernel32 = koffi.load('kernel32.dll');
const viaKoffi = Object.fromEntries(
  [
    'uint GetCurrentProcessId()',
    'uint GetFileAttributesA(str)',
    'uint GetLastError()',
    'size_t LocalAlloc(uint, size_t)',
    'size_t LocalFree(size_t)',
  ].map((prototype) => [/(\w+)\(/.exec(prototype)[1], kernel32.func(prototype)]),
);
const viaFfi = ffi.Library('kernel32', {
  GetCurrentProcessId: ['uint', []],
  GetFileAttributesA: ['uint', ['string'], { abi: ffi.FFI_WIN64 }],
  GetLastError: ['uint', []],
  LocalAlloc: ['size_t', ['uint', 'size_t']],
  LocalFree: ['size_t', ['size_t']],
});
seen.real = [viaKoffi, viaFfi].map((k, index) => {
  k.GetFileAttributesA(index ? 'no\\such folder' : 'no such file');
  return [k.GetLastError(), k.GetCurrentProcessId() === process.pid, k.LocalFree(k.LocalAlloc(0, 8))];
});
console.log(JSON.stringify(seen));
