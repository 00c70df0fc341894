// Given a PFX file, imports it into MY. Given nothing, finds that certificate and signs with it, in three ways.
// signer.c, signer-koffi.mjs and signer-ffi.cjs do the same through the other faces, and print the same.
import { readFileSync } from 'node:fs';
import * as w from 'wincrypt';

const ENCODING = w.X509_ASN_ENCODING | w.PKCS_7_ASN_ENCODING;
const SHA1 = { pszObjId: w.szOID_OIWSEC_sha1 };
const hex = (bytes) => Buffer.from(bytes).toString('hex');

function must(result) {
  if (!result) throw new Error(w.explainLastError());
  return result;
}

const find = (store) =>
  must(w.CertFindCertificateInStore(store, ENCODING, 0, w.CERT_FIND_SUBJECT_STR, 'test key', null));

function importPfx(my, path) {
  const store = must(w.PFXImportCertStore({ pbData: readFileSync(path) }, 'secret', 0));
  for (let each = w.CertEnumCertificatesInStore(store, null); each; each = w.CertEnumCertificatesInStore(store, each)) {
    must(w.CertAddCertificateContextToStore(my, each, w.CERT_STORE_ADD_NEW, null));
  }
  must(w.CertCloseStore(store, w.CERT_CLOSE_STORE_CHECK_FLAG));
}

function describe({ pCertInfo: info }) {
  const [name, bad] = [Buffer.alloc(100), w.out()];
  const length = w.CertNameToStrA(ENCODING, info.Subject, w.CERT_X500_NAME_STR, name, name.length);
  const found = w.CertFindExtension(w.szOID_BASIC_CONSTRAINTS2, info.cExtension, info.rgExtension);
  let seen = 0;
  must(!w.CertStrToNameA(ENCODING, 'CN=a, ?=b', w.CERT_X500_NAME_STR, null, null, w.out(), bad));
  const onStore = (store) => {
    if (store[0] === 'R') seen++;
    return true;
  };
  must(w.CertEnumSystemStore(w.CERT_SYSTEM_STORE_CURRENT_USER, null, null, onStore));
  console.log(`subject ${name.toString('latin1', 0, length - 1)}\nserial ${hex(info.SerialNumber.pbData)}`);
  console.log('extension', info.rgExtension.indexOf(found));
  console.log('algorithm', w.CertAlgIdToOID(w.CALG_SHA1), w.CertVerifyTimeValidity(new Date(0), info));
  console.log(`bad ${bad.value}\nstores ${seen}`);
}

function sign(cert, my) {
  const [provider, spec, owned, hash, signer] = [w.out(), w.out(), w.out(), w.out(), w.out()];
  const [out, size, pieces] = [Buffer.alloc(2048), w.out(2048), [Buffer.from('a'), Buffer.from('bc')]];
  must(w.CryptAcquireCertificatePrivateKey(cert, 0, null, provider, spec, owned) && owned.value);
  must(
    w.CryptCreateHash(provider.value, w.CALG_SHA1, 0, 0, hash) && w.CryptHashData(hash.value, Buffer.from('abc'), 3, 0),
  );
  must(w.CryptSignHashW(hash.value, spec.value, null, 0, out, size));
  console.log('signature', hex(out.subarray(0, size.value)));

  size.value = out.length;
  must(
    w.CryptSignMessage(
      { dwMsgEncodingType: ENCODING, pSigningCert: cert, HashAlgorithm: SHA1 },
      true,
      2,
      pieces,
      [1, 2],
      out,
      size,
    ),
  );
  console.log('detached', hex(out.subarray(0, size.value)));
  const verify = {
    dwMsgAndCertEncodingType: ENCODING,
    pfnGetSignerCertificate: w.CertGetSubjectCertificateFromStore,
    pvGetArg: my,
  };
  must(
    w.CryptVerifyDetachedMessageSignature(verify, 0, out, size.value, 2, pieces, [1, 2], signer) &&
      signer.value.cbCertEncoded === cert.cbCertEncoded,
  );
  w.CertFreeCertificateContext(signer.value);

  const output = [];
  const info = {
    rgSigners: [{ pCertInfo: cert.pCertInfo, hCryptProv: provider.value, dwKeySpec: spec.value, HashAlgorithm: SHA1 }],
    rgCertEncoded: [{ pbData: cert.pbCertEncoded }],
  };
  const stream = {
    cbContent: w.CMSG_INDEFINITE_LENGTH,
    pfnStreamOutput: (list, bytes) => list.push(hex(bytes ?? [])),
    pvArg: output,
  };
  const message = must(w.CryptMsgOpenToEncode(ENCODING, 0, w.CMSG_SIGNED, info, null, stream));
  must(w.CryptMsgUpdate(message, pieces[0], 1, false) && w.CryptMsgUpdate(message, pieces[1], 2, true));
  console.log('streamed', output.join(''));
  must(w.CryptMsgClose(message) && w.CryptDestroyHash(hash.value) && w.CryptReleaseContext(provider.value, 0));
}

function judge(cert) {
  const [chain, status] = [w.out(), {}];
  must(w.CertGetCertificateChain(0, cert, cert.pCertInfo.NotBefore, 0, {}, 0, null, chain));
  must(chain.value.rgpChain[0].rgpElement[0].pCertContext === cert);
  must(w.CertVerifyCertificateChainPolicy(w.CERT_CHAIN_POLICY_BASE, chain.value, {}, status));
  console.log(
    'chain',
    chain.value.TrustStatus.dwErrorStatus.toString(16),
    status.dwError.toString(16),
    status.lElementIndex,
  );
  w.CertFreeCertificateChain(chain.value);
}

function listKeys() {
  const [provider, key, name, state] = [w.out(), w.out(), w.out(), w.out(null)];
  must(!w.NCryptOpenStorageProvider(provider, null, 0));
  must(!w.NCryptCreatePersistedKey(provider.value, key, 'ECDSA_P256', 'k', 0, 0) && !w.NCryptFinalizeKey(key.value, 0));
  while (!w.NCryptEnumKeys(provider.value, null, name, state, 0)) {
    if (name.value.pszName === 'k') console.log('key', name.value.pszAlgid[0]);
  }
  must(!w.NCryptFreeBuffer(state.value) && !w.NCryptDeleteKey(key.value, 0) && !w.NCryptFreeObject(provider.value));
}

/** Finds and frees. Every tenth time it also makes a context that then dies. */
export function churn(rounds) {
  const my = w.CertOpenSystemStoreA(0, 'MY');
  for (let round = 0; round < rounds; round++) {
    const cert = find(my);
    if (round % 10 === 0)
      w.CertFreeCertificateContext(
        must(w.CertCreateCertificateContext(ENCODING, cert.pbCertEncoded, cert.cbCertEncoded)),
      );
    w.CertFreeCertificateContext(cert);
  }
  return w.CertCloseStore(my, w.CERT_CLOSE_STORE_CHECK_FLAG);
}

if (process.argv[1].endsWith('signer.mjs')) {
  const my = w.CertOpenSystemStoreA(0, 'MY');
  if (process.argv[2]) {
    importPfx(my, process.argv[2]);
  } else {
    const cert = find(my);
    for (const step of [describe, sign, judge, listKeys]) step(cert, my);
    w.CertFreeCertificateContext(cert);
  }
  must(w.CertCloseStore(my, w.CERT_CLOSE_STORE_CHECK_FLAG));
}
