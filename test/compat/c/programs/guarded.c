/* __try, __finally and __leave, on every way out. It is both C and C++. */
#include <windows.h>
#include <stdio.h>

static const char *WINAPI returns(int early) {
  const char *value = "first";
  __try {
    __try {
      if (early) return value;
      printf("body ");
    } __finally {
      value = "changed";
      printf("inner%d ", AbnormalTermination() != 0);
    }
  } __finally {
    printf("outer%d ", AbnormalTermination() != 0);
  }
  return value;
}

static void loops(void) {
  int round, step;
  for (round = 0; round < 5; round++)
    __try {
      for (step = 0;; step++) if (step) break; else continue;
      switch (round) {
        case 0: continue;
        case 1: break;
        case 2: __leave;
        default: goto inside;
      }
      printf("end ");
      continue;
    inside:
      do __try { break; } __finally { printf("do "); } while (1);
      break;
    } __finally {
      printf("f%d ", round);
    }
  printf("after%d\n", round);
}

static void jumps(int way) {
  int result = 0;
again:
  if (way > 2) __try { return; } __finally { printf("void "); }
  else __try {
    int result = 9; /* The __finally block must not see this one. */
    if (way++ == 0) goto again;
    while (result) __leave;
    printf("never ");
  } __finally {
    printf("r%d ", result);
  }
  printf("out ");
}

int main(void) {
  printf("%s\n", returns(1));
  printf("%s\n", returns(0));
  loops();
  jumps(0);
  jumps(3);
  __try {
    return printf("last "), 4;
  } __finally {
    printf("word\n");
  }
}
