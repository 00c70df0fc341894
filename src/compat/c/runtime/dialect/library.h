/* Where a program that `wincrypt cc` builds gets Microsoft's C library rather than this system's. The driver turns
   a name such as `rand` in the user's files into `wincrypt_dialect_rand`, wherever a header of ours has that. */
WINCRYPT_EXPORT int wincrypt_has_ansi_arguments(void) { return 1; }

/* The driver takes an L off each literal, also where a macro of the system's wrote it. */
#undef LONG_MIN
#undef LONG_MAX
#undef ULONG_MAX
#undef INT64_C
#undef UINT64_C
#undef INTMAX_C
#undef UINTMAX_C
#define LONG_MIN INT_MIN
#define LONG_MAX INT_MAX
#define ULONG_MAX UINT_MAX
#define INT64_C(value) value##LL
#define UINT64_C(value) value##ULL
#define INTMAX_C INT64_C
#define UINTMAX_C UINT64_C

/* Widths and sizes that reach a program's results. */
typedef int wincrypt_dialect_int_fast16_t, wincrypt_dialect_int_fast32_t, wincrypt_dialect_clock_t;
typedef unsigned wincrypt_dialect_uint_fast16_t, wincrypt_dialect_uint_fast32_t;
WINCRYPT_INLINE int wincrypt_dialect_labs(int value) { return abs(value); }
WINCRYPT_INLINE int wincrypt_dialect_ftell(FILE *file) { return ftell(file) > INT_MAX ? (errno = EINVAL, -1) : (int)ftell(file); }
#undef FILENAME_MAX
#undef BUFSIZ
#define FILENAME_MAX 260
#define BUFSIZ 512
/* A buffer of that size is too small for this system's library, which keeps its own. */
WINCRYPT_INLINE void wincrypt_dialect_setbuf(FILE *file, char *buffer) { if (!buffer) setbuf(file, NULL); }

/* Microsoft's clock counts the milliseconds since the start, busy or not. */
#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC 1000
#define CLK_TCK CLOCKS_PER_SEC
WINCRYPT_SHARED uint64_t wincrypt_start;
__attribute__((constructor(101))) static void wincrypt_start_clock(void) { wincrypt_start = wincrypt_milliseconds(); }
WINCRYPT_INLINE int wincrypt_dialect_clock(void) { return (int)(wincrypt_milliseconds() - wincrypt_start); }

/* Programs derive keys from these numbers, so they are Microsoft's. */
#undef RAND_MAX
#define RAND_MAX 0x7fff
WINCRYPT_SHARED unsigned wincrypt_seed = 1;
WINCRYPT_INLINE void wincrypt_dialect_srand(unsigned seed) { wincrypt_seed = seed; }
WINCRYPT_INLINE int wincrypt_dialect_rand(void) { return (wincrypt_seed = wincrypt_seed * 214013 + 2531011) >> 16 & RAND_MAX; }

/* The commands of cmd.exe that only dress the console. */
WINCRYPT_REPLACE(int, system, (const char *command)) {
  fflush(NULL);
  if (command && !_strnicmp(command, "pause", 5)) return strchr(command, '>') ? 0 : puts("Press any key to continue . . ."), fflush(stdout), getchar(), 0;
  return command && (!_stricmp(command, "cls") || !_strnicmp(command, "chcp ", 5)) ? 0 : WINCRYPT_LIBC(system)(command);
}

/* Unix keeps 8 bits of an exit code. An error such as 0x80090300 must not turn into success. */
WINCRYPT_REPLACE(void, exit, (int code)) { WINCRYPT_LIBC(exit)(code && !(code & 0xff) ? EXIT_FAILURE : code); }

/* The older spellings, which a program for this system might define itself. */
WINCRYPT_INLINE char *wincrypt_dialect_gets(char *to) { return gets_s(to, INT_MAX); }
#define itoa _itoa
#define ltoa _itoa
#define ultoa _ultoa
#define strlwr _strlwr
#define strupr _strupr
#define strrev _strrev
#define wcslwr _wcslwr
#define wcsupr _wcsupr

WINCRYPT_INLINE unsigned wincrypt_rotl(unsigned value, int count) { return value << (count & 31) | value >> (-count & 31); }
WINCRYPT_INLINE uint64_t wincrypt_rotl64(uint64_t value, int count) { return value << (count & 63) | value >> (-count & 63); }
#define _rotl wincrypt_rotl
#define _rotl64 wincrypt_rotl64
#define _rotr(value, count) _rotl(value, -(count))
#define _rotr64(value, count) _rotl64(value, -(count))
#define _lrotl _rotl
#define _lrotr _rotr

/* For the handler of an `__except`, which never runs. */
#define EXCEPTION_EXECUTE_HANDLER 1
#define EXCEPTION_CONTINUE_SEARCH 0
#define EXCEPTION_CONTINUE_EXECUTION (-1)
#define GetExceptionCode() 0u
#define GetExceptionInformation() ((struct _EXCEPTION_POINTERS *)0)

/* These two had one argument fewer before 2015. */
WINCRYPT_SHARED wchar_t *wincrypt_rest;
#ifndef __cplusplus
#define WINCRYPT_WCSTOK(text, set, rest, ...) wincrypt_wcstok(text, set, rest)
#define wcstok(...) WINCRYPT_WCSTOK(__VA_ARGS__, &wincrypt_rest, 0)
#undef swprintf
#define swprintf(to, second, ...) \
  __builtin_choose_expr(__builtin_classify_type(second) == __builtin_classify_type(L""), _swprintf, wincrypt_swprintf)(to, second, ##__VA_ARGS__)
#else
extern "C++" {
inline wchar_t *wcstok(wchar_t *text, const wchar_t *set) { return wincrypt_wcstok(text, set, &wincrypt_rest); }

/* What the driver makes of a declaration that a goto passes: `type` declares it, and a slot is built in its place. */
template <class Value> struct wincrypt_slot { typedef Value type; Value value; };
template <class Value> struct wincrypt_slot<const Value> : wincrypt_slot<Value> {};
template <class Value> Value wincrypt_decay(Value value);
struct wincrypt_place { void *address; };
inline void *operator new(size_t, wincrypt_place place) { return place.address; }
}
#endif
