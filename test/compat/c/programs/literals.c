/* Narrow literals are in the ANSI code page. The tests save this file in several encodings. */
#include <windows.h>
#include <stdio.h>

#define WORDS "é€"

static void show(const void *text, size_t size) {
  for (; size; size--) printf("%02x", *(const BYTE *)text), text = (const BYTE *)text + 1;
  printf("\n");
}
#define SHOW(literal) show(literal, sizeof(literal))

int main(void) {
  SHOW(WORDS "a\u00fc1\\u00fc");
  SHOW(TEXT("é€"));
  SHOW(L"" WORDS);
  printf("%d %x\n", 'é', L'€');
  return 0;
}
