/* `long` has 32 bits, in types, literals, conversions and scanf; the platform's macros; the signs of error codes. */
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if !defined(_WIN32) || !defined(_WIN64) || defined(__linux__) || defined(__LP64__)
#error "not Windows"
#endif

/* Without <windows.h> these names are the program's, and so are those that only Unix has. */
typedef struct { long a; unsigned long int b; long unsigned c; long const long d; } RECORD;
static int index = 3;
static long random(long seed) { return seed * 2; }

static void scans(void) {
  struct { unsigned long value, guard; } pair = {0, 7};
  long negative = 0;
  __int64 large = 0;
  short small = 0;
  char word[8], rest[8], letter;
  wchar_t wide[8];
  double real;
  int count, position;
  count = sscanf("deadbeef -12 1099511627776 70", "%lx %ld %I64d %hd", &pair.value, &negative, &large, &small);
  printf("%d %lx %lu %ld %I64d %d\n", count, pair.value, pair.guard, negative, large, small);
  count = sscanf("0a1B key=v-1,2.5%", "%2lx%*2x %7[^=]%c%7[a-z0-9-],%lf%%%n", &pair.value, word, &letter, rest, &real, &position);
  printf("%d %lu %s %c %s %.1f %d\n", count, pair.value, word, letter, rest, real, position);
  count = swscanf(L"wide narrow 9", L"%s %S %lu", wide, word, &pair.value);
  printf("%d %ls %s %lu\n", count, wide, word, pair.value);
  count = sscanf_s("fits toolongforit", "%s %s", word, (unsigned)sizeof word, rest, (unsigned)sizeof rest);
  printf("%d %s [%s]\n", count, word, rest);
  printf("%d %d %d\n", sscanf("", "%d", &count), sscanf("x", "%d", &count), sscanf("1", "%d %d", &count, &count));
}

#include <windows.h>

int main(void) {
  unsigned long hash = 5381, length = 4, *same = (DWORD *)&length;
  int round;
  for (round = 0; round < 20; round++) hash = hash * 33UL + round;
  printf("%d %d %d %d %d\n", (int)sizeof(long), (int)sizeof(RECORD), (int)sizeof 1L, (int)sizeof 4294967296L, (int)sizeof(long long));
  printf("%lu %lx %lx %d %d\n", hash, ~0UL >> 4, (0x80000000L << 1) + *same, -1L < 1U, 0xFFFFFFFFL > 0);
  printf("%ld %lu %I64x\n", LONG_MAX, ULONG_MAX, UINT64_C(1) << 40);
  printf("%lx %lx %ld %ld\n", strtoul("-1", NULL, 10), strtoul("1ffffffff", NULL, 16), strtol("-9999999999", NULL, 10), random(index));
  printf("%d %d %d %d %d %d\n", (int)sizeof labs(1), (int)sizeof ftell(stdin), (int)sizeof(uint_fast32_t), (int)sizeof clock(), BUFSIZ, FILENAME_MAX);
  round = clock();
  Sleep(20);
  printf("%d %d\n", (int)CLOCKS_PER_SEC, clock() - round > 9);
  srand(1);
  printf("%d", rand());
  printf(" %d %d\n", rand(), RAND_MAX);
  printf("%d %d %d %d\n", NTE_BAD_DATA < 0, CRYPT_E_NOT_FOUND < 0, E_INVALIDARG < 0, _WIN32_WINNT >= _WIN32_WINNT_WIN7);
  SetLastError(NTE_BAD_KEY);
  printf("%d\n", GetLastError() == NTE_BAD_KEY);
  scans();
  return 0;
}
