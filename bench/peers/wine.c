/* The jobs of ../rows.ts that are set against C, through advapi32, for Wine. serve.ts describes the protocol. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <wincrypt.h>

#define BULK_SIZE (1 << 20)
#define SHORT_SIZE 64
#define PASSWORD_SIZE 12
#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define CHECK(call) ((call) ? (void)0 : (printf("%s failed: 0x%08lX\n", #call, GetLastError()), exit(1)))

static const struct { const char *name; ALG_ID id; DWORD keySize; } algorithms[] = {
    {"MD2", CALG_MD2, 0},  {"MD4", CALG_MD4, 0},  {"MD5", CALG_MD5, 0}, {"SHA1", CALG_SHA1, 0},
    {"SHA256", CALG_SHA_256, 0}, {"RC4", CALG_RC4, 16}, {"RC2", CALG_RC2, 16}, {"DES", CALG_DES, 8},
    {"3DES", CALG_3DES, 24}, {"AES", CALG_AES_128, 16},
};

static HCRYPTPROV provider;
static HCRYPTKEY rsaKey, sessionKey;
static ALG_ID algId;
static BYTE data[BULK_SIZE], result[256];

static HCRYPTHASH hashOf(DWORD length) {
  HCRYPTHASH hash;
  CHECK(CryptCreateHash(provider, algId, 0, 0, &hash));
  CHECK(CryptHashData(hash, data, length, 0));
  return hash;
}

static const BYTE *hashing(DWORD length) {
  HCRYPTHASH hash = hashOf(length);
  DWORD size = sizeof result;
  CHECK(CryptGetHashParam(hash, HP_HASHVAL, result, &size, 0));
  CHECK(CryptDestroyHash(hash));
  return result;
}

static const BYTE *hashJob(void) { return hashing(BULK_SIZE); }

static const BYTE *digestJob(void) { return hashing(SHORT_SIZE); }

static const BYTE *encryptJob(void) {
  DWORD size = BULK_SIZE;
  CHECK(CryptEncrypt(sessionKey, 0, FALSE, 0, data, &size, BULK_SIZE));
  return data;
}

static const BYTE *decryptJob(void) {
  DWORD size = BULK_SIZE;
  CHECK(CryptDecrypt(sessionKey, 0, FALSE, 0, data, &size));
  return data;
}

static const BYTE *deriveJob(void) {
  HCRYPTHASH hash = hashOf(PASSWORD_SIZE);
  HCRYPTKEY key;
  DWORD size = SHORT_SIZE;
  CHECK(CryptDeriveKey(provider, CALG_AES_256, hash, 0, &key));
  memcpy(result, data, SHORT_SIZE);
  CHECK(CryptEncrypt(key, 0, TRUE, 0, result, &size, sizeof result));
  CHECK(CryptDestroyKey(key));
  CHECK(CryptDestroyHash(hash));
  return result;
}

static const BYTE *signJob(void) {
  HCRYPTHASH hash = hashOf(SHORT_SIZE);
  DWORD size = sizeof result;
  CHECK(CryptSignHashW(hash, AT_KEYEXCHANGE, NULL, 0, result, &size));
  CHECK(CryptDestroyHash(hash));
  return result;
}

static const BYTE *verifyJob(void) {
  HCRYPTHASH hash = hashOf(SHORT_SIZE);
  CHECK(CryptVerifySignatureW(hash, result, sizeof result, rsaKey, NULL, 0));
  CHECK(CryptDestroyHash(hash));
  return result;
}

typedef const BYTE *(*Job)(void);

static const struct { const char *kind; Job job; } jobs[] = {
    {"hash", hashJob},     {"digest", digestJob}, {"encrypt", encryptJob}, {"decrypt", decryptJob},
    {"derive", deriveJob}, {"sign", signJob},     {"verify", verifyJob},
};

static void importSessionKey(DWORD size) {
  struct { BLOBHEADER header; DWORD size; BYTE key[32]; } blob = {{PLAINTEXTKEYBLOB, CUR_BLOB_VERSION, 0, algId}, size, {0}};
  DWORD bits = 8 * size;
  memcpy(blob.key, data, size);
  CHECK(CryptImportKey(provider, (BYTE *)&blob, sizeof blob - sizeof blob.key + size, 0, 0, &sessionKey));
  if (algId == CALG_RC2) CHECK(CryptSetKeyParam(sessionKey, KP_EFFECTIVE_KEYLEN, (BYTE *)&bits, 0));
}

static Job prepare(const char *kind, const char *algorithm) {
  Job job = NULL;
  for (size_t i = 0; i < BULK_SIZE; i++) data[i] = i % 251;
  for (size_t i = 0; i < COUNT(algorithms); i++) {
    if (strcmp(algorithms[i].name, algorithm) != 0) continue;
    algId = algorithms[i].id;
    if (algorithms[i].keySize > 0) importSessionKey(algorithms[i].keySize);
  }
  for (size_t i = 0; i < COUNT(jobs); i++) {
    if (strcmp(jobs[i].kind, kind) == 0) job = jobs[i].job;
  }
  if (job == verifyJob) signJob();
  return job;
}

static double now(void) {
  LARGE_INTEGER count, frequency;
  QueryPerformanceCounter(&count);
  QueryPerformanceFrequency(&frequency);
  return 1000.0 * count.QuadPart / frequency.QuadPart;
}

static double rate(Job job, double milliseconds) {
  double start = now(), elapsed;
  long count = 0;
  do {
    for (long batch = 1 + (count >> 3); batch > 0; batch--, count++) job();
    elapsed = now() - start;
  } while (elapsed < milliseconds);
  return 1000.0 * count / elapsed;
}

int main(void) {
  char line[80], kind[16], algorithm[16];
  double milliseconds;
  Job job = NULL;
  FILE *blob = fopen("RSA.blob", "rb");
  CHECK(blob != NULL);
  CHECK(CryptAcquireContextW(&provider, NULL, NULL, PROV_RSA_AES, CRYPT_VERIFYCONTEXT));
  CHECK(CryptImportKey(provider, data, fread(data, 1, sizeof data, blob), 0, 0, &rsaKey));
  fclose(blob);
  while (fgets(line, sizeof line, stdin)) {
    if (sscanf(line, "prepare %15s %15s", kind, algorithm) == 2) {
      job = prepare(kind, algorithm);
      const BYTE *first = job ? job() : NULL;
      if (!first) printf("none");
      for (int i = 0; first && i < 16; i++) printf("%02x", first[i]);
    } else if (job && sscanf(line, "run %lf", &milliseconds) == 1) {
      printf("%f", rate(job, milliseconds));
    }
    printf("\n");
    fflush(stdout);
  }
  return 0;
}
