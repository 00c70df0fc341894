/* The work of work.cjs in C. Prints, for each kind of work, how many certificates it passes a second. */
#include <windows.h>
#include <wincrypt.h>
#include <stdio.h>

#define COUNT 1000
#define PASSES 10
static HCERTSTORE store;
static BYTE hash[20];

static int enumerate(void) {
  int count = 0;
  for (PCCERT_CONTEXT each = NULL; (each = CertEnumCertificatesInStore(store, each));) count++;
  return count;
}

static int find(DWORD type, const void *para) {
  PCCERT_CONTEXT found = CertFindCertificateInStore(store, X509_ASN_ENCODING, 0, type, para, NULL);
  CertFreeCertificateContext(found);
  return found ? COUNT : 0;
}

static int by_hash(void) { return find(CERT_FIND_SHA1_HASH, &(CRYPT_HASH_BLOB){sizeof hash, hash}); }
static int by_subject(void) { return find(CERT_FIND_SUBJECT_STR, L"plain"); }

static double seconds(void) {
  LARGE_INTEGER ticks, rate;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&rate);
  return (double)ticks.QuadPart / rate.QuadPart;
}

static void measure(int (*work)(void)) {
  double best = 1e9;
  if (work() != COUNT) exit(1);
  for (double end = seconds() + 1, start; (start = seconds()) < end;) {
    for (int pass = 0; pass < PASSES; pass++) work();
    double taken = seconds() - start;
    if (taken < best) best = taken;
  }
  printf("%.0f\n", PASSES * COUNT / best);
}

static void add(const char *name, int copies) {
  BYTE bytes[4096];
  DWORD size = fread(bytes, 1, sizeof bytes, fopen(name, "rb"));
  for (int copy = 0; copy < copies; copy++) {
    memcpy(bytes + size - 4, &copy, 4);
    CertAddEncodedCertificateToStore(store, X509_ASN_ENCODING, bytes, size, CERT_STORE_ADD_ALWAYS, NULL);
  }
}

int main(int count, char **files) {
  DWORD size = sizeof hash;
  store = CertOpenStore(CERT_STORE_PROV_MEMORY, 0, 0, 0, NULL);
  add(files[1], 1);
  PCCERT_CONTEXT last = CertEnumCertificatesInStore(store, NULL);
  CertGetCertificateContextProperty(last, CERT_SHA1_HASH_PROP_ID, hash, &size);
  add(files[2], COUNT - 1);
  measure(enumerate);
  measure(by_hash);
  measure(by_subject);
  HCERTSTORE member = store;
  store = CertOpenStore(CERT_STORE_PROV_COLLECTION, 0, 0, 0, NULL);
  CertAddStoreToCollection(store, member, 0, 0);
  measure(enumerate);
}
