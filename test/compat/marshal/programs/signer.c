/* One of four programs that do the same through different faces. See signer.mjs. */
#include <windows.h>
#include <wincrypt.h>
#include <ncrypt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ENCODING (X509_ASN_ENCODING | PKCS_7_ASN_ENCODING)
#define MUST(call) ((call) ? (void)0 : (printf("%s: %08x\n", #call, (unsigned)GetLastError()), exit(1)))

static void hex(const BYTE *bytes, DWORD length) {
  while (length--) printf("%02x", *bytes++);
}

static PCCERT_CONTEXT find(HCERTSTORE store) {
  return CertFindCertificateInStore(store, ENCODING, 0, CERT_FIND_SUBJECT_STR, L"test key", NULL);
}

static void import(HCERTSTORE my, const char *path) {
  static BYTE bytes[8192];
  CRYPT_DATA_BLOB pfx = {(DWORD)fread(bytes, 1, sizeof bytes, fopen(path, "rb")), bytes};
  HCERTSTORE store = PFXImportCertStore(&pfx, L"secret", 0);
  PCCERT_CONTEXT each = NULL;
  MUST(store);
  while ((each = CertEnumCertificatesInStore(store, each))) MUST(CertAddCertificateContextToStore(my, each, CERT_STORE_ADD_NEW, NULL));
  MUST(CertCloseStore(store, CERT_CLOSE_STORE_CHECK_FLAG));
}

static BOOL WINAPI on_store(const void *name, DWORD flags, PCERT_SYSTEM_STORE_INFO info, void *reserved, void *seen) {
  if (((const WCHAR *)name)[0] == L'R') *(int *)seen += 1;
  return (void)flags, (void)info, (void)reserved, TRUE;
}

static BOOL WINAPI on_output(const void *argument, BYTE *bytes, DWORD length, BOOL final) {
  hex(bytes, length);
  if (final) printf("\n");
  return argument == (const void *)7;
}

static PCCERT_CONTEXT WINAPI on_signer(void *store, DWORD encoding, PCERT_INFO id, HCERTSTORE carried) {
  return (void)carried, CertGetSubjectCertificateFromStore(store, encoding, id);
}

static void describe(PCCERT_CONTEXT cert) {
  PCERT_INFO info = cert->pCertInfo;
  PCERT_EXTENSION found = CertFindExtension(szOID_BASIC_CONSTRAINTS2, info->cExtension, info->rgExtension);
  const char *text = "CN=a, ?=b", *bad = NULL;
  char name[100];
  DWORD size = 0;
  int seen = 0;
  CertNameToStrA(ENCODING, &info->Subject, CERT_X500_NAME_STR, name, sizeof name);
  printf("subject %s\nserial ", name);
  hex(info->SerialNumber.pbData, info->SerialNumber.cbData);
  printf("\nextension %d\n", (int)(found - info->rgExtension));
  printf("algorithm %s %d\n", CertAlgIdToOID(CALG_SHA1), (int)CertVerifyTimeValidity(&(FILETIME){0, 0}, info));
  MUST(!CertStrToNameA(ENCODING, text, CERT_X500_NAME_STR, NULL, NULL, &size, &bad));
  MUST(CertEnumSystemStore(CERT_SYSTEM_STORE_CURRENT_USER, NULL, &seen, on_store));
  printf("bad %s\nstores %d\n", bad, seen);
}

static void sign(PCCERT_CONTEXT cert, HCERTSTORE my) {
  HCRYPTPROV_OR_NCRYPT_KEY_HANDLE provider;
  HCRYPTHASH hash;
  BYTE out[2048];
  DWORD spec, size = sizeof out, sizes[] = {1, 2};
  const BYTE *pieces[] = {(const BYTE *)"a", (const BYTE *)"bc"};
  BOOL owned;
  PCCERT_CONTEXT signer;
  MUST(CryptAcquireCertificatePrivateKey(cert, 0, NULL, &provider, &spec, &owned) && owned);
  MUST(CryptCreateHash(provider, CALG_SHA1, 0, 0, &hash) && CryptHashData(hash, (const BYTE *)"abc", 3, 0));
  MUST(CryptSignHashW(hash, spec, NULL, 0, out, &size));
  printf("signature "), hex(out, size);

  CRYPT_SIGN_MESSAGE_PARA para = {sizeof para, ENCODING, cert, {szOID_OIWSEC_sha1}};
  CRYPT_VERIFY_MESSAGE_PARA verify = {sizeof verify, ENCODING, 0, on_signer, my};
  size = sizeof out;
  MUST(CryptSignMessage(&para, TRUE, 2, pieces, sizes, out, &size));
  printf("\ndetached "), hex(out, size);
  MUST(CryptVerifyDetachedMessageSignature(&verify, 0, out, size, 2, pieces, sizes, &signer) && signer->cbCertEncoded == cert->cbCertEncoded);
  CertFreeCertificateContext(signer);

  CMSG_SIGNER_ENCODE_INFO one = {sizeof one, cert->pCertInfo, {provider}, spec, {szOID_OIWSEC_sha1}};
  CERT_BLOB carried = {cert->cbCertEncoded, cert->pbCertEncoded};
  CMSG_SIGNED_ENCODE_INFO info = {sizeof info, 1, &one, 1, &carried};
  CMSG_STREAM_INFO stream = {CMSG_INDEFINITE_LENGTH, on_output, (void *)7};
  printf("\nstreamed ");
  HCRYPTMSG message = CryptMsgOpenToEncode(ENCODING, 0, CMSG_SIGNED, &info, NULL, &stream);
  MUST(message && CryptMsgUpdate(message, pieces[0], 1, FALSE) && CryptMsgUpdate(message, pieces[1], 2, TRUE));
  MUST(CryptMsgClose(message) && CryptDestroyHash(hash) && CryptReleaseContext(provider, 0));
}

static void judge(PCCERT_CONTEXT cert) {
  CERT_CHAIN_PARA para = {sizeof para};
  CERT_CHAIN_POLICY_PARA policy = {sizeof policy};
  CERT_CHAIN_POLICY_STATUS status = {sizeof status};
  PCCERT_CHAIN_CONTEXT chain;
  MUST(CertGetCertificateChain(NULL, cert, &cert->pCertInfo->NotBefore, NULL, &para, 0, NULL, &chain));
  MUST(chain->rgpChain[0]->rgpElement[0]->pCertContext == cert);
  MUST(CertVerifyCertificateChainPolicy(CERT_CHAIN_POLICY_BASE, chain, &policy, &status));
  printf("chain %x %x %d\n", (unsigned)chain->TrustStatus.dwErrorStatus, (unsigned)status.dwError, (int)status.lElementIndex);
  CertFreeCertificateChain(chain);
}

static void list_keys(void) {
  NCRYPT_PROV_HANDLE provider;
  NCRYPT_KEY_HANDLE key;
  NCryptKeyName *name;
  void *state = NULL;
  MUST(!NCryptOpenStorageProvider(&provider, NULL, 0));
  MUST(!NCryptCreatePersistedKey(provider, &key, L"ECDSA_P256", L"k", 0, 0) && !NCryptFinalizeKey(key, 0));
  while (!NCryptEnumKeys(provider, NULL, &name, &state, 0)) {
    if (name->pszName[0] == L'k') printf("key %c\n", (char)name->pszAlgid[0]);
    MUST(!NCryptFreeBuffer(name));
  }
  MUST(!NCryptFreeBuffer(state) && !NCryptDeleteKey(key, 0) && !NCryptFreeObject(provider));
}

/* Each round finds and frees ten times, and makes one context that then dies. */
BOOL churn(int rounds) {
  HCERTSTORE my = CertOpenSystemStoreA(0, "MY");
  for (rounds *= 10; rounds--;) {
    PCCERT_CONTEXT cert = find(my);
    MUST(cert);
    if (rounds % 10 == 0) MUST(CertFreeCertificateContext(CertCreateCertificateContext(ENCODING, cert->pbCertEncoded, cert->cbCertEncoded)));
    CertFreeCertificateContext(cert);
  }
  return CertCloseStore(my, CERT_CLOSE_STORE_CHECK_FLAG);
}

int main(int count, char **args) {
  HCERTSTORE my = CertOpenSystemStoreA(0, "MY");
  if (count > 1) {
    import(my, args[1]);
  } else {
    PCCERT_CONTEXT cert = find(my);
    MUST(cert);
    describe(cert), sign(cert, my), judge(cert), list_keys();
    CertFreeCertificateContext(cert);
  }
  MUST(CertCloseStore(my, CERT_CLOSE_STORE_CHECK_FLAG));
  return 0;
}
