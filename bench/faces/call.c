/* Prints how many times a second CryptHashData takes 64 bytes, as call.cjs does. */
#include <stdio.h>
#include <time.h>
#include <windows.h>
#include <wincrypt.h>

int main(void) {
  HCRYPTPROV provider;
  HCRYPTHASH hash;
  BYTE message[64] = {0};
  double best = 0;
  if (!CryptAcquireContextW(&provider, NULL, NULL, PROV_RSA_FULL, CRYPT_VERIFYCONTEXT)) return 1;
  if (!CryptCreateHash(provider, CALG_SHA1, 0, 0, &hash)) return 1;
  for (int turn = 0; turn < 8; turn++) {
    clock_t start = clock();
    int count = 0;
    for (; count % 1000 > 0 || clock() - start < CLOCKS_PER_SEC / 10; count++) {
      if (!CryptHashData(hash, message, sizeof message, 0)) return 1;
    }
    double rate = (double)count * CLOCKS_PER_SEC / (clock() - start);
    if (rate > best) best = rate;
  }
  printf("%.0f\n", best);
  return 0;
}
