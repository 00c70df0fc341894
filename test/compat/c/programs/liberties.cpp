// What only Microsoft's C++ accepts.
__declspec(noinline) static int __cdecl twice(_In_ int value) { return 2 * value; }
#include <stdio.h>
#include <windows.h>
#include <algorithm>
#include <string>

#define LOG(format, ...) printf(__FUNCTION__ ": " format "\n", __VA_ARGS__)
#define FIELD(object, name) object##.##name
__declspec(align(32)) struct Aligned { int value; };

_Success_(return != 0) static BYTE xor(__in_bcount(size) const BYTE *bytes, __in DWORD size, __out_opt DWORD *count,
                                       _Outptr_result_bytebuffer_maybenull_(*count) BYTE **rest) {
  return size ? *bytes ^ xor(bytes + 1, size - 1, count, rest) : 0;
}

static void widen(uint64_t &value) throw(...) { value <<= 32; }

static void name(char *text) { LOG("%s", text); }

static void skips(bool early) {
  int calls = 0;
  if (early) goto done;
  DWORD count = ++calls, *pointer = &count, unset;
  const int size = 2 + sizeof(WORD);
  BYTE bytes[size] = {1, 2, -1};
  const char text[] = "abc", *const middle = text + 1;
  WORD words[] = {4, 5, 6};
  struct { DWORD size; LPCSTR name; } record = {sizeof record, "r"};
  const DWORD later = twice(count);
  auto sum = later + words[2];
  unsigned long direct(count + 6);
  int twice(int);
  unset = 0;
  printf("%lu %d %d %s %d %lu %lu %lu\n", *pointer, bytes[2], bytes[3], middle, (int)(sizeof text + sizeof words), record.size, sum, direct + unset);
done:
  count = 8;
  LOG("%d %lu", calls, count);
}

struct Failure : public std::exception {
  Failure() : exception("derived") {}
  const char *what() const override { return exception::what(); }
};

static void throws() {
  // Neither <memory> nor <limits> was included.
  auto copy = std::make_shared<boolean>(std::numeric_limits<boolean>::digits);
  try { throw Failure(); } catch (const std::exception &error) { printf("%d %s ", *copy, error.what()); }
  try { throw std::exception("made"); } catch (const std::exception &error) { puts(error.what()); }
}

template <class T = int> T zero() { return 0; }

void main() {
  const BYTE bytes[] = {1, 2, 4};
  byte one = 1;
  Aligned aligned = {3};
  printf("%d %d %d %d\n", xor(bytes, 3, NULL, NULL), (int)alignof(Aligned), FIELD(aligned, value), (int)(1i64 << 40 >> 38));
  printf("%d %d %d\n", (int)min(sizeof bytes, one + 1), (std::max)(1, 2), (int)sizeof DWORD);
  ULONGLONG large = (std::max)(sizeof one, 2ULL);
  widen(large);
  printf("%I64x\n", large);
  name("literal");
  skips(true);
  skips(false);
  throws();
  LOG("no arguments");
  if (one) return;
  puts("never");
}
