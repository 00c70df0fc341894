// signer.mjs as an ffi-napi program for Windows, whose DWORD is `ulong`. It runs under wincrypt/register/win32.
const { readFileSync } = require('node:fs');
const ref = require('ref-napi');
const Struct = require('ref-struct-di')(ref);

const ENCODING = 0x10001;
const CHECK = 2;
const [D, P, H, B] = ['ulong', 'pointer', 'size_t', 'bool'];

const Blob = Struct({ cbData: D, pbData: P });
const Bits = Struct({ cbData: D, pbData: P, cUnusedBits: D });
const Time = Struct({ low: D, high: D });
const Algorithm = Struct({ pszObjId: 'string', Parameters: Blob });
const Extension = Struct({ pszObjId: 'string', fCritical: 'int', Value: Blob });
const Info = Struct({
  ...{ dwVersion: D, SerialNumber: Blob, SignatureAlgorithm: Algorithm, Issuer: Blob, NotBefore: Time, NotAfter: Time },
  ...{
    Subject: Blob,
    KeyAlgorithm: Algorithm,
    Key: Bits,
    IssuerId: Bits,
    SubjectId: Bits,
    cExtension: D,
    rgExtension: P,
  },
});
const CERT = ref.refType(
  Struct({ type: D, pbCertEncoded: P, cbCertEncoded: D, pCertInfo: ref.refType(Info), store: P }),
);
const attributes = { cAuth: D, auth: P, cUnauth: D, unauth: P };
const Sign = Struct({
  cbSize: D,
  type: D,
  cert: CERT,
  hash: Algorithm,
  aux: P,
  cCerts: D,
  certs: P,
  cCrls: D,
  crls: P,
  ...attributes,
  flags: D,
  inner: D,
});
const Verify = Struct({ cbSize: D, type: D, provider: H, find: P, argument: P });
const Signer = Struct({ cbSize: D, info: P, provider: H, spec: D, hash: Algorithm, aux: P, ...attributes });
const Signed = Struct({ cbSize: D, cSigners: D, signers: P, cCerts: D, certs: P, cCrls: D, crls: P });
const Stream = Struct({ length: D, output: P, argument: H });
const ChainPara = Struct({ cbSize: D, match: H, count: D, usages: P });
const listOf = (part) => Struct({ cbSize: D, errors: D, info: D, count: D, parts: ref.refType(ref.refType(part)) });
const Chain = listOf(listOf(Struct({ cbSize: D, cert: CERT })));
const Policy = Struct({ cbSize: D, flags: D, extra: P });
const Status = Struct({ cbSize: D, error: D, chain: 'long', element: 'long', extra: P });
const KeyName = Struct({ name: P, algorithm: P });

// Real programs load it after they have declared their types, too.
const ffi = require('ffi-napi');

const w = {};
ffi.Library('kernel32', { GetLastError: [D, []], lstrlenW: ['int', [P]] }, w);
const CRYPT32 = {
  CertOpenSystemStoreA: [P, [P, 'string'], { abi: ffi.FFI_WIN64 }],
  CertCloseStore: [B, [P, D]],
  PFXImportCertStore: [P, [P, P, D]],
  CertEnumCertificatesInStore: [CERT, [P, CERT]],
  CertCreateCertificateContext: [CERT, [D, P, D]],
  CertAddCertificateContextToStore: [B, [P, CERT, D, P]],
  CertFindCertificateInStore: [CERT, [P, D, D, D, P, CERT]],
  CertGetSubjectCertificateFromStore: [CERT, [P, D, P]],
  CertFreeCertificateContext: [B, [CERT]],
  CertNameToStrA: [D, [D, P, D, P, D]],
  CertFindExtension: [P, ['string', D, P]],
  CertAlgIdToOID: ['string', [D]],
  CertVerifyTimeValidity: ['long', [P, P]],
  CertStrToNameA: [B, [D, P, D, P, P, P, P]],
  CertEnumSystemStore: [B, [D, P, P, ffi.Function('int', [P, D, P, P, P])]],
  CryptAcquireCertificatePrivateKey: [B, [CERT, D, P, P, P, P]],
  CryptSignMessage: [B, [P, 'int', D, P, P, P, P]],
  CryptVerifyDetachedMessageSignature: [B, [P, D, P, D, D, P, P, P]],
  CryptMsgOpenToEncode: [P, [D, D, D, P, 'string', P]],
  CryptMsgUpdate: [B, [P, 'string', D, B]],
  CryptMsgClose: [B, [P]],
  CertGetCertificateChain: [B, [P, CERT, P, P, P, D, P, P]],
  CertVerifyCertificateChainPolicy: [B, [H, P, P, P]],
  CertFreeCertificateChain: ['void', [P]],
};
const ADVAPI32 = {
  CryptCreateHash: [B, [H, D, H, D, P]],
  CryptHashData: [B, [H, 'string', D, D]],
  CryptSignHashW: [B, [H, D, P, D, P, P]],
  CryptReleaseContext: [B, [H, D]],
};
const NCRYPT = {
  NCryptOpenStorageProvider: ['long', [P, P, D]],
  NCryptCreatePersistedKey: ['long', [H, P, P, P, D, D]],
  NCryptFinalizeKey: ['long', [H, D]],
  NCryptEnumKeys: ['long', [H, P, P, P, D]],
  NCryptFreeBuffer: ['long', [P]],
  NCryptDeleteKey: ['long', [H, D]],
};
for (const [dll, functions] of Object.entries({ CRYPT32, ADVAPI32, NCRYPT })) ffi.Library(dll, functions, w);

function must(result) {
  if (!result || result.isNull?.()) throw new Error(`error ${w.GetLastError().toString(16)}`);
  return result;
}

const wide = (text) => Buffer.from(`${text}\0`, 'ucs2');
const textAt = (pointer) => pointer.reinterpret(2 * w.lstrlenW(pointer)).toString('ucs2');
const hex = (pointer, length) => (length ? pointer.reinterpret(length).toString('hex') : '');
const sized = (Type, fields) => new Type({ cbSize: Type.size, ...fields });
const sha1 = () => new Algorithm({ pszObjId: '1.3.14.3.2.26' });
const find = (store) => must(w.CertFindCertificateInStore(store, ENCODING, 0, 0x80007, wide('test key'), null));

function importPfx(my, path) {
  const bytes = readFileSync(path);
  const store = must(w.PFXImportCertStore(new Blob({ cbData: bytes.length, pbData: bytes }).ref(), wide('secret'), 0));
  for (
    let each = w.CertEnumCertificatesInStore(store, null);
    !each.isNull();
    each = w.CertEnumCertificatesInStore(store, each)
  ) {
    must(w.CertAddCertificateContextToStore(my, each, 1, null));
  }
  must(w.CertCloseStore(store, CHECK));
}

function describe(cert) {
  const info = cert.deref().pCertInfo.deref();
  const [name, text, bad] = [Buffer.alloc(100), ref.allocCString('CN=a, ?=b'), ref.alloc('string')];
  w.CertNameToStrA(ENCODING, info.Subject.ref(), 3, name, name.length);
  const found = w.CertFindExtension('2.5.29.19', info.cExtension, info.rgExtension);
  let seen = 0;
  must(!w.CertStrToNameA(ENCODING, text, 3, null, null, ref.alloc(D), bad));
  const onStore = (store) => {
    if (textAt(store)[0] === 'R') seen++;
    return 1;
  };
  must(w.CertEnumSystemStore(0x10000, null, null, onStore));
  console.log(`subject ${name.readCString()}\nserial ${hex(info.SerialNumber.pbData, info.SerialNumber.cbData)}`);
  console.log('extension', (found.address() - info.rgExtension.address()) / Extension.size);
  console.log('algorithm', w.CertAlgIdToOID(0x8004), w.CertVerifyTimeValidity(new Time().ref(), info.ref()));
  console.log(`bad ${bad.deref()}\nstores ${seen}`);
}

function sign(cert, my) {
  const [provider, spec, owned, hash, signer] = [H, D, 'int', H, CERT].map((type) => ref.alloc(type));
  const [out, size, pieces, sizes] = [
    Buffer.alloc(2048),
    ref.alloc(D, 2048),
    Buffer.alloc(16),
    Buffer.of(1, 0, 0, 0, 2, 0, 0, 0),
  ];
  for (const [index, piece] of ['a', 'bc'].entries()) pieces.writePointer(Buffer.from(piece), 8 * index);
  must(w.CryptAcquireCertificatePrivateKey(cert, 0, null, provider, spec, owned) && owned.deref());
  must(w.CryptCreateHash(provider.deref(), 0x8004, 0, 0, hash) && w.CryptHashData(hash.deref(), 'abc', 3, 0));
  must(w.CryptSignHashW(hash.deref(), spec.deref(), null, 0, out, size));
  console.log('signature', hex(out, size.deref()));

  size.writeUInt32LE(out.length);
  must(w.CryptSignMessage(sized(Sign, { type: ENCODING, cert, hash: sha1() }).ref(), 1, 2, pieces, sizes, out, size));
  console.log('detached', hex(out, size.deref()));
  const onSigner = ffi.Callback(CERT, [P, D, P, P], (store, type, id) =>
    w.CertGetSubjectCertificateFromStore(store, type, id),
  );
  const verify = sized(Verify, { type: ENCODING, find: onSigner, argument: my });
  must(w.CryptVerifyDetachedMessageSignature(verify.ref(), 0, out, size.deref(), 2, pieces, sizes, signer));
  must(signer.deref().deref().cbCertEncoded > 0 && w.CertFreeCertificateContext(signer.deref()));

  const { pCertInfo, pbCertEncoded, cbCertEncoded } = cert.deref();
  const one = sized(Signer, { info: pCertInfo, provider: provider.deref(), spec: spec.deref(), hash: sha1() });
  const carried = new Blob({ cbData: cbCertEncoded, pbData: pbCertEncoded });
  const info = sized(Signed, { cSigners: 1, signers: one.ref(), cCerts: 1, certs: carried.ref() });
  const parts = [];
  const output = ffi.Callback(
    B,
    [H, P, D, 'int'],
    (argument, bytes, length) => parts.push(hex(bytes, length)) && argument === 7,
  );
  const stream = new Stream({ length: 0xffffffff, output, argument: 7 });
  const message = must(w.CryptMsgOpenToEncode(ENCODING, 0, 2, info.ref(), null, stream.ref()));
  must(w.CryptMsgUpdate(message, 'a', 1, false) && w.CryptMsgUpdate(message, 'bc', 2, true));
  console.log('streamed', parts.join(''));
  must(w.CryptMsgClose(message) && w.CryptReleaseContext(provider.deref(), 0));
}

function judge(cert) {
  const [cell, status] = [ref.alloc(ref.refType(Chain)), sized(Status)];
  const time = cert.deref().pCertInfo.deref().NotBefore;
  must(w.CertGetCertificateChain(null, cert, time.ref(), null, sized(ChainPara).ref(), 0, null, cell));
  const chain = cell.deref();
  const first = (holder) => holder.deref().parts.deref();
  must(first(first(chain)).deref().cert.address() === cert.address());
  must(w.CertVerifyCertificateChainPolicy(1, chain, sized(Policy).ref(), status.ref()));
  console.log('chain', chain.deref().errors.toString(16), status.error.toString(16), status.element);
  w.CertFreeCertificateChain(chain);
}

function listKeys() {
  const [provider, key, found, state] = [H, H, ref.refType(KeyName), P].map((type) => ref.alloc(type));
  must(!w.NCryptOpenStorageProvider(provider, null, 0));
  must(!w.NCryptCreatePersistedKey(provider.deref(), key, wide('ECDSA_P256'), wide('k'), 0, 0));
  must(!w.NCryptFinalizeKey(key.deref(), 0));
  while (!w.NCryptEnumKeys(provider.deref(), null, found, state, 0)) {
    const { name, algorithm } = found.deref().deref();
    if (textAt(name) === 'k') console.log('key', textAt(algorithm)[0]);
    must(!w.NCryptFreeBuffer(found.deref()));
  }
  must(!w.NCryptFreeBuffer(state.deref()) && !w.NCryptDeleteKey(key.deref(), 0));
}

exports.churn = (rounds) => {
  const my = w.CertOpenSystemStoreA(null, 'MY');
  for (let round = 0; round < rounds; round++) {
    const cert = find(my);
    if (round % 10 === 0) {
      const { pbCertEncoded, cbCertEncoded } = cert.deref();
      w.CertFreeCertificateContext(must(w.CertCreateCertificateContext(ENCODING, pbCertEncoded, cbCertEncoded)));
    }
    w.CertFreeCertificateContext(cert);
  }
  return w.CertCloseStore(my, CHECK);
};

if (require.main === module) {
  const my = w.CertOpenSystemStoreA(null, 'MY');
  if (process.argv[2]) {
    importPfx(my, process.argv[2]);
  } else {
    const cert = find(my);
    for (const step of [describe, sign, judge, listKeys]) step(cert, my);
    w.CertFreeCertificateContext(cert);
  }
  must(w.CertCloseStore(my, CHECK));
}
